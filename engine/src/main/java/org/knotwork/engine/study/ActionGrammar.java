package org.knotwork.engine.study;

import static org.knotwork.engine.study.Form.FLAG;
import static org.knotwork.engine.study.Form.TEXT;
import static org.knotwork.engine.study.Form.choice;
import static org.knotwork.engine.study.Form.either;
import static org.knotwork.engine.study.Form.exactly;
import static org.knotwork.engine.study.Form.group;
import static org.knotwork.engine.study.Form.list;
import static org.knotwork.engine.study.Form.may;
import static org.knotwork.engine.study.Form.must;
import static org.knotwork.engine.study.Form.vector;

import java.util.List;
import org.knotwork.core.term.Axis;
import org.knotwork.engine.study.Form.Field;
import org.knotwork.engine.study.Form.Group;
import org.knotwork.engine.study.Form.Measure;

/** The keys of supports, loads and masses. */
final class ActionGrammar {
    private static final Field CASE = may("case", TEXT, "The load case that it belongs to");

    static final Group SEABED = group(
            must("level", Dimension.LENGTH, "Its height against gravity"),
            may("gap", Dimension.LENGTH, "How far below that its barrier lies"));

    static final Group COMPONENTS = group(
            may("x", Dimension.NUMBER, "Along x"),
            may("y", Dimension.NUMBER, "Along y"),
            may("z", Dimension.NUMBER, "Along z"));
    static final Group FOUNDATION = COMPONENTS.and(may("normal", Dimension.FOUNDATION, "Along the normal of faces"));

    static final Form.Choice FIXED =
            new Form.Choice(List.of("x", "y", "z", "pinned", "clamped", "rotation", "rx", "ry", "rz", "twist"));

    static final Group SUPPORT = Grammar.TARGET.and(
            may("fix", either(FIXED, list(FIXED)), "What is held: pinned is x, y and z, and clamped is rotation too"),
            may("symmetry", choice(Axis.values(), Axis::letter), "The normal of a mirror plane"),
            may("seabed", SEABED, "A floor that a cable rests on"),
            may(
                    "spring",
                    either(vector(Dimension.NUMBER), FOUNDATION),
                    "Stiffnesses, for each unit of the target's length or area"),
            may("rotationSpring", Dimension.NUMBER, "A moment for each radian, and on edges for each unit of length"),
            may("displacement", either(Grammar.POINT, COMPONENTS), "Of the ground"),
            may("rotation", vector(Dimension.ANGLE), "Of the ground"),
            may("about", Grammar.POINT, "The centre of the rotation and of the reaction's moment"),
            may("name", TEXT, "For the summary and for probes"),
            CASE,
            Grammar.HISTORY);

    static final Group LIQUID = group(
            must("density", Dimension.DENSITY, "Of the liquid"),
            must("gravity", vector(Dimension.ACCELERATION), "What gives it weight"),
            must("level", Grammar.POINT, "A point of its surface"),
            may("side", choice(ProbeRequest.Side.values()), "That is wet; top by default"));

    static final Group TEMPERATURES = group(
            must("top", Dimension.TEMPERATURE, "On the side of the normal"),
            must("bottom", Dimension.TEMPERATURE, "On the other side"));

    static final Group BUOYANCY = group(
            may("density", Dimension.DENSITY, "Of the fluid; that of air for wind, and else of sea water"),
            may("level", Dimension.LENGTH, "The height of the water's surface"));

    static final Group POWER_LAW = group(
            must("height", Dimension.LENGTH, "At which the factor is 1"),
            must("power", Dimension.NUMBER, "Of the height"));

    static final Group STREAM = BUOYANCY.and(
            must("velocity", vector(Dimension.VELOCITY), "Of the fluid"),
            may(
                    "profile",
                    either(list(exactly(2, new Measure(Dimension.NUMBER))), POWER_LAW),
                    "A factor on the velocity by height"),
            may("drag", Dimension.NUMBER, "The coefficient across the cable"),
            may("friction", Dimension.NUMBER, "The coefficient along the cable"),
            may("addedMass", Dimension.NUMBER, "The coefficient of the fluid that moves along"));

    static final Field GRAVITY =
            may("gravity", vector(Dimension.ACCELERATION), "It acts on the whole model, and stands alone");

    static final Group LOAD_KINDS = group(
            may("traction", vector(Dimension.STRESS), "On faces"),
            may("pressure", Dimension.STRESS, "On faces, positive against their normal"),
            may("hydrostatic", LIQUID, "On faces"),
            may("temperature", either(new Measure(Dimension.TEMPERATURE), TEMPERATURES), "Of faces or rods"),
            may("lineLoad", vector(Dimension.LINE_LOAD), "On edges or curves"),
            may("lineMoment", vector(Dimension.FORCE), "On edges or curves, for each unit of length"),
            may("force", vector(Dimension.FORCE), "The total, spread evenly"),
            may("moment", vector(Dimension.MOMENT), "The total, by the right-hand rule"),
            GRAVITY,
            may("buoyancy", BUOYANCY, "On cables"),
            may("wind", STREAM, "On cables, above the level"),
            may("current", STREAM, "On cables, below the level"));

    static final Group LOAD = Grammar.TARGET
            .and(LOAD_KINDS)
            .and(
                    may("profile", TEXT, "A factor on a traction or a pressure, as a formula of x, y and z"),
                    may("follows", FLAG, "Whether a force or a moment at a point turns with its rod"),
                    CASE,
                    Grammar.HISTORY);

    static final Group MASS = group(
            must("point", Grammar.POINT, "It is at the nearest point of the model"),
            must("mass", Dimension.MASS, "With weight and inertia, and no rotary inertia"));

    private ActionGrammar() {}
}
