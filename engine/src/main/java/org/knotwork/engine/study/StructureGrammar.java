package org.knotwork.engine.study;

import static org.knotwork.engine.study.Form.FLAG;
import static org.knotwork.engine.study.Form.NOTHING;
import static org.knotwork.engine.study.Form.PERCENTAGE;
import static org.knotwork.engine.study.Form.TEXT;
import static org.knotwork.engine.study.Form.choice;
import static org.knotwork.engine.study.Form.either;
import static org.knotwork.engine.study.Form.entries;
import static org.knotwork.engine.study.Form.group;
import static org.knotwork.engine.study.Form.list;
import static org.knotwork.engine.study.Form.may;
import static org.knotwork.engine.study.Form.must;
import static org.knotwork.engine.study.Form.vector;
import static org.knotwork.engine.study.Form.whole;
import static org.knotwork.engine.study.Form.words;

import java.util.stream.Stream;
import org.knotwork.core.patch.QuadratureChoice;
import org.knotwork.engine.study.Form.Field;
import org.knotwork.engine.study.Form.Group;
import org.knotwork.engine.study.Form.Measure;
import org.knotwork.engine.study.Form.Named;
import org.knotwork.solvers.path.PathFollower;

/** The keys of a study of shells and rods, with its analysis and its probes. */
final class StructureGrammar {
    private static final Form FACTORS = new Named(new Measure(Dimension.NUMBER));
    private static final Form MODE = whole(1, Grammar.MOST_MODES);
    private static final Form ID = whole(1, Grammar.MOST_ID);

    static final Group MESH = group(
            may("degree", whole(2, Grammar.MOST_DEGREE), "Of the splines"),
            may("size", Dimension.LENGTH, "The longest element"),
            may("elements", whole(1, Grammar.MOST_ELEMENTS), "In each direction of each face, or on each curve"),
            may("halvings", whole(0, 6), "How often all elements are then halved"),
            may("maxUnknowns", whole(1, 100_000_000), "About the size at which refinement stops"),
            may("quadrature", choice(QuadratureChoice.values()), "The rule; auto by default"));

    static final Group STAGE = group(
            must(
                    "apply",
                    either(TEXT, list(TEXT), FACTORS),
                    "The cases that it brings in, or the factor that each is to reach"),
            may("steps", whole(1, Grammar.MOST_LOAD_STEPS), "Of this stage"));

    static final Group IMPERFECTION = group(
            may("mode", MODE, "The buckling mode that is added to the shape"),
            must("amplitude", Dimension.LENGTH, "Its largest displacement"));

    static final Group DAMPING = group(
            may("mass", Dimension.FREQUENCY, "Rayleigh's factor on the mass"),
            may("stiffness", Dimension.TIME, "Rayleigh's factor on the stiffness"),
            may("ratio", either(PERCENTAGE, new Measure(Dimension.NUMBER)), "The share of critical damping"),
            may("frequencies", entries(new Measure(Dimension.FREQUENCY)), "One or two, at which the ratio is met"));

    static final Group TIMING = group(
            may("duration", Dimension.TIME, "Dynamic: how long it runs"),
            may("steps", whole(1, Grammar.MOST_TIME_STEPS), "Of the time, or of the load"),
            may("timeStep", Dimension.TIME, "Dynamic: in place of steps"),
            may("nonlinear", FLAG, "Dynamic: whether displacements may be large"),
            may("damping", DAMPING, "Dynamic: Rayleigh's damping"),
            may("spectralRadius", Dimension.NUMBER, "Dynamic: from 0, which damps the highest modes at once, to 1"),
            may("scheme", words("implicit", "explicit"), "Dynamic: explicit is by central differences, for hu-washizu"),
            may("velocity", vector(Dimension.VELOCITY), "Dynamic: of the whole model at the start"),
            may("spin", vector(Dimension.SPIN), "Dynamic: of the whole model at the start"),
            may("about", Grammar.POINT, "Dynamic: the centre of the spin"),
            may("start", words("undeformed", "static"), "Dynamic: the state at time 0"),
            may("frames", whole(1, 10_000), "Dynamic: about how many steps are written whole"));

    /** The keys that only some types of analysis have. */
    static final Group OF_SOME = group(
                    may("solver", choice(Analysis.Solver.values()), "Static: direct by default"),
                    may("stages", entries(STAGE), "Nonlinear: the order of the load cases"),
                    may("control", choice(PathFollower.Control.values()), "Nonlinear: what a step holds fixed"),
                    may("imperfection", IMPERFECTION, "Nonlinear: a flaw of the shape"),
                    may("modes", MODE, "Modal and buckling: how many"),
                    may("preload", words("linear", "nonlinear"), "Modal: how the loads are applied first"))
            .and(TIMING);

    static final Group ANALYSIS = group(
                    may("type", choice(Analysis.Type.values()), "What is asked; static by default"),
                    may("case", TEXT, "The case or combination of the main result"))
            .and(OF_SOME);

    private static final Group PLACES = new Group(Stream.of("ux", "uy", "uz", "u", "x", "y", "z")
            .map(key -> may(key, Dimension.LENGTH, "Where this has that value at the probe's point"))
            .toList());
    static final Field PASS = may("pass", whole(1, 10_000), "Which of the times that it comes there");
    static final Group TIME_MARKS =
            group(may("time", Dimension.TIME, "At this time")).and(PLACES);
    static final Group LOAD_MARKS = group(
                    may("load", Dimension.NUMBER, "At this load factor"),
                    may("limit", whole(1, 10_000), "At this turning point of the load"))
            .and(PLACES);

    static final Group PROBE = group(
                    may("name", TEXT, "For the results; the quantity by default"),
                    must("quantity", choice(Quantity.values(), Quantity::keyword), "What it reads"),
                    may("at", Grammar.POINT, "It reads the nearest point of the undeformed model"),
                    may("face", ID, "The one that is meant on a joint"),
                    may("curve", ID, "The one that is meant on a joint"),
                    may("mode", MODE, "From 1"),
                    may("ply", ID, "From 1 at the bottom"),
                    may("side", choice(ProbeRequest.Side.values()), "Of the wall or the ply; top by default"),
                    may("support", TEXT, "The name of the one whose reaction it reads"),
                    may("case", TEXT, "The case or combination that it reads"),
                    may(
                            "when",
                            either(words("max", "min"), LOAD_MARKS.and(PASS), TIME_MARKS.and(PASS)),
                            "The place among the steps; the end by default"))
            .and(Grammar.EXPECTATION);

    static final Group PICTURES = group(may("axes", FLAG, "Whether pictures show the local axes of rods"));

    static final Group STUDY = Grammar.HEAD.and(
            may("joinTolerance", Dimension.LENGTH, "The widest gap that is still joined"),
            may("materials", new Named(ShellGrammar.MATERIAL), "Each under its name"),
            may("shells", entries(ShellGrammar.SHELL), "Faces with their walls"),
            may("rods", entries(RodGrammar.ROD), "Curves with their sections"),
            may("hinges", either(list(Grammar.POINT), NOTHING), "The joints of rods that pass no moment"),
            may("supports", entries(ActionGrammar.SUPPORT), "What holds the model"),
            may("loads", entries(ActionGrammar.LOAD), "What acts on the model"),
            may("masses", entries(ActionGrammar.MASS), "At points"),
            may("combinations", either(new Named(FACTORS), NOTHING), "Under each name, a factor for each load case"),
            may("mesh", either(MESH, NOTHING), "What is left out is chosen"),
            may(
                    "coupling",
                    either(ShellGrammar.COUPLING_METHOD, ShellGrammar.COUPLING, NOTHING),
                    "For comparing methods; the default needs no choice"),
            may("analysis", either(ANALYSIS, NOTHING), "What is asked"),
            may("crossCheck", FLAG, "Whether to solve it again by an independent method, and compare"),
            may("probes", entries(PROBE), "The values to report"),
            may("pictures", PICTURES, "What they show"));

    private StructureGrammar() {}
}
