package org.knotwork.engine.study;

import static org.knotwork.engine.study.Form.TEXT;
import static org.knotwork.engine.study.Form.choice;
import static org.knotwork.engine.study.Form.either;
import static org.knotwork.engine.study.Form.exactly;
import static org.knotwork.engine.study.Form.group;
import static org.knotwork.engine.study.Form.may;
import static org.knotwork.engine.study.Form.must;
import static org.knotwork.engine.study.Form.vector;
import static org.knotwork.engine.study.Form.whole;
import static org.knotwork.engine.study.Form.words;

import org.knotwork.engine.study.Form.Field;
import org.knotwork.engine.study.Form.Group;
import org.knotwork.engine.study.Form.Measure;
import org.knotwork.rods.cable.CableBasis;
import org.knotwork.solvers.minimise.TrustRegion;

/** The keys of rods and cables. */
final class RodGrammar {
    private static final Group ROUND = group(must("diameter", Dimension.LENGTH, "The outer one"));
    private static final Group SQUARE =
            group(must("width", Dimension.LENGTH, "Along the local y"), must("height", Dimension.LENGTH, "Along up"));
    private static final Field WALL = must("wall", Dimension.LENGTH, "Its thickness");

    static final Group STIFFNESSES = group(
            may("EA", Dimension.FORCE, "Against stretching"),
            may("GA", Dimension.FORCE, "Against shear along both y and z"),
            may("GAy", Dimension.FORCE, "Against shear along y"),
            may("GAz", Dimension.FORCE, "Against shear along z"),
            may("GJ", Dimension.BENDING, "Against twisting"),
            may("EI", Dimension.BENDING, "Against bending about both y and z"),
            may("EIy", Dimension.BENDING, "Against bending about y"),
            may("EIz", Dimension.BENDING, "Against bending about z"));

    static final Group STIFFNESS = STIFFNESSES.and(
            may(
                    "matrix",
                    exactly(6, exactly(6, new Measure(Dimension.NUMBER))),
                    "In the order of EA, GAy, GAz, GJ, EIy and EIz"),
            may("mass", Dimension.LINE_MASS, "For each unit of length"),
            may("diameter", Dimension.LENGTH, "For pictures and for the loads of a fluid"));

    /** A shape's sizes are in the order that its profile takes them. */
    static final Group SECTION = group(
            may("circle", ROUND, "A round bar"),
            may("tube", ROUND.and(WALL), "A round tube"),
            may("rectangle", SQUARE, "A flat bar"),
            may("box", SQUARE.and(WALL), "A rectangular tube"),
            may(
                    "I",
                    SQUARE.and(
                            must("web", Dimension.LENGTH, "Its thickness"),
                            must("flange", Dimension.LENGTH, "Its thickness")),
                    "A beam with two flanges"),
            may("stiffness", STIFFNESS, "Any section, by its stiffnesses"));

    static final Group OFFSET =
            group(may("width", Dimension.LENGTH, "Along the local y"), may("height", Dimension.LENGTH, "Along up"));

    static final Group CABLE = group(
            may("length", Dimension.LENGTH, "Of a cable: unstretched, if it is not the curve's"),
            may("discretisation", choice(CableBasis.Discretisation.values()), "Of a cable; spline by default"),
            may("continuity", whole(1, Grammar.MOST_DEGREE - 1), "Of a cable's splines; the highest by default"),
            may("outliers", words("kept", "removed"), "The spurious highest modes of a cable's splines"));

    static final Group ROD = group(
                    Grammar.CURVES,
                    Grammar.EDGES,
                    may("between", Grammar.BOX, "The two ends of a straight rod"),
                    may("material", TEXT, "A name from materials"),
                    must("section", SECTION, "One shape, or stiffness"),
                    may(
                            "up",
                            either(vector(Dimension.NUMBER), words("normal")),
                            "The direction of the height at the start"),
                    may(
                            "offset",
                            either(new Measure(Dimension.LENGTH), OFFSET),
                            "Of the section's centre from the curve"),
                    may("method", choice(RodEntry.Method.values()), "The theory; cosserat by default"),
                    may("joints", words("rigid", "pinned"), "Whether its joints pass moments"),
                    may("elements", whole(1, Grammar.MOST_ELEMENTS), "On each of its curves"),
                    may(
                            "element",
                            words("r12-quadratic", "r12-linear", "r3-so3", "se3"),
                            "Of the petrov-galerkin method"),
                    may("integration", words("reduced", "full"), "Of the petrov-galerkin and the geodesic method"),
                    may("norm", choice(TrustRegion.Norm.values()), "Of the geodesic method's trust region"))
            .and(CABLE);

    private RodGrammar() {}
}
