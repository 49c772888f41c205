package org.knotwork.engine.study;

import static org.knotwork.engine.study.Form.FLAG;
import static org.knotwork.engine.study.Form.NOTHING;
import static org.knotwork.engine.study.Form.PERCENTAGE;
import static org.knotwork.engine.study.Form.SELECTION;
import static org.knotwork.engine.study.Form.TEXT;
import static org.knotwork.engine.study.Form.choice;
import static org.knotwork.engine.study.Form.either;
import static org.knotwork.engine.study.Form.entries;
import static org.knotwork.engine.study.Form.exactly;
import static org.knotwork.engine.study.Form.group;
import static org.knotwork.engine.study.Form.list;
import static org.knotwork.engine.study.Form.may;
import static org.knotwork.engine.study.Form.must;
import static org.knotwork.engine.study.Form.vector;
import static org.knotwork.engine.study.Form.whole;
import static org.knotwork.engine.study.Form.words;

import org.knotwork.engine.study.Form.Group;
import org.knotwork.engine.study.Form.Measure;
import org.knotwork.engine.study.Form.Named;
import org.knotwork.flow.Pace;

/** The keys of the study of a flow. */
final class FlowGrammar {
    static final int MOST_STEPS = 10_000_000;

    static final Group OLDROYD = group(
            may("solventViscosity", Dimension.VISCOSITY, "Of an Oldroyd-B fluid"),
            may("polymerViscosity", Dimension.VISCOSITY, "Of an Oldroyd-B fluid"),
            may("relaxationTime", Dimension.TIME, "Of an Oldroyd-B fluid"));

    static final Group MATERIAL = group(
                    may("viscosity", Dimension.VISCOSITY, "Of a Newtonian fluid"),
                    may("density", Dimension.DENSITY, "For its weight"))
            .and(OLDROYD);

    static final Group FLUID = group(
            must("faces", SELECTION, "One planar face, with four sides or as a ring"),
            must("material", TEXT, "A name from materials"),
            may("along", SELECTION, "An edge that the rows float along, where there is no inflow"));

    static final Group INFLOW = group(
            must("edges", SELECTION, "The side that is fed"),
            must("speed", Dimension.VELOCITY, "The mean over that side"),
            may("piston", FLAG, "Whether the side moves along, and no new fluid comes"),
            Grammar.HISTORY);

    static final Group WALL = group(
            Grammar.CURVES,
            Grammar.EDGES,
            may("substrate", FLAG, "Whether it stays behind when the nozzle moves"),
            may("slip", either(new Measure(Dimension.LENGTH), words("free")), "Navier's slip length; none by default"),
            may("symmetry", either(words("x", "y", "z"), FLAG), "Makes a side of the fluid a mirror line"),
            may("velocity", vector(Dimension.VELOCITY), "With which it takes the fluid along"),
            may("spin", vector(Dimension.SPIN), "With which it takes the fluid along"),
            may("about", Grammar.POINT, "The centre of the spin"));

    static final Group NOZZLE = group(must(
            "path",
            either(list(exactly(4, new Measure(Dimension.NUMBER))), TEXT),
            "Rows of a time and x, y and z, or the name of a CSV file with them"));

    static final Group LOAD = group(ActionGrammar.GRAVITY);

    static final Group MESH = group(
            may("degree", whole(2, 4), "Of the splines along the rows"),
            may("layers", whole(2, 128), "Across the rows; an even number"),
            may("elements", whole(6, 5000), "A fixed count along each row"),
            may("size", Dimension.LENGTH, "Of an element along the rows"),
            may("density", whole(1, 16), "Of the material points"),
            may("pressure", words("taylor-hood", "subdivision"), "The pair of velocity and pressure"));

    static final Group ANALYSIS = group(
            must("type", words("flow"), "What is asked"),
            must("duration", Dimension.TIME, "How long it runs"),
            may("frames", whole(1, 1000), "How many are written"),
            may("scheme", choice(Pace.Scheme.values()), "Of a time step; midpoint by default"),
            may("timeStep", Dimension.TIME, "A fixed one; automatic by default"),
            may("tolerance", PERCENTAGE, "Of the automatic time step"),
            may("floating", FLAG, "False gives plain Lagrangian splines"),
            may("floatEvery", whole(1, MOST_STEPS), "A fixed number of steps; as needed by default"));

    static final Group WHEN = group(must("time", Dimension.TIME, "At this time"));

    static final Group PROBE = group(
                    may("name", TEXT, "For the results; the quantity by default"),
                    must("quantity", choice(FlowProbe.Kind.values(), FlowProbe.Kind::keyword), "What it reads"),
                    may("at", Grammar.POINT, "A place in space, which does not move"),
                    may("when", either(words("max", "min"), WHEN), "The frame; the last by default"))
            .and(Grammar.EXPECTATION);

    static final Group PICTURES = group(may("box", Grammar.BOX, "The two corners of what they show"));

    static final Group STUDY = Grammar.HEAD.and(
            must("materials", new Named(MATERIAL), "Each under its name"),
            must("fluid", FLUID, "Where it is at the start; this makes the study a flow"),
            may("inflow", INFLOW, "What feeds it"),
            may("walls", entries(WALL), "What holds it"),
            may("nozzle", NOZZLE, "How all walls but the substrate move"),
            may("loads", entries(LOAD), "Gravity"),
            may("mesh", either(MESH, NOTHING), "What is left out is chosen"),
            must("analysis", ANALYSIS, "The time and its steps"),
            may("probes", entries(PROBE), "The values to report"),
            may("pictures", either(PICTURES, NOTHING), "What they show"));

    private FlowGrammar() {}
}
