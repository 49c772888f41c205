package org.knotwork.engine.study;

import static org.knotwork.engine.study.Form.FLAG;
import static org.knotwork.engine.study.Form.NOTHING;
import static org.knotwork.engine.study.Form.SELECTION;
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

import java.util.List;
import org.knotwork.engine.study.Form.Field;
import org.knotwork.engine.study.Form.Group;
import org.knotwork.engine.study.Form.Measure;
import org.knotwork.engine.study.Form.Named;
import org.knotwork.fem.slip.Options;

/** The keys of a study of solids or plane sections. */
final class SolidGrammar {
    private static final Form DIRECTION = vector(Dimension.NUMBER);
    private static final Field PROFILE = may("profile", TEXT, "A factor, as a formula of x, y and z");

    static final Group MOONEY_RIVLIN = group(
            must("a", Dimension.STRESS, "On tr C, also called C10"),
            must("b", Dimension.STRESS, "On tr cof C, also called C01"),
            may("c", Dimension.STRESS, "On the change of volume; without it the rubber is incompressible"));

    static final Group MODIFIED_MOONEY_RIVLIN = group(
            must("alpha", Dimension.STRESS, "On the square of tr C"),
            must("beta", Dimension.STRESS, "On the square of tr cof C"),
            must("epsilon1", Dimension.STRESS, "On the change of volume"),
            must("epsilon2", Dimension.NUMBER, "Half the power of the volume"));

    static final Group SLIP = group(
            must("direction", DIRECTION, "Of the slip"),
            must("normal", DIRECTION, "Of its plane"),
            must("coupleModulus", Dimension.STRESS, "Against a micro-rotation that differs from the material's"),
            must("curvatureModulus", Dimension.FORCE, "Against a micro-rotation that varies"),
            may("yield", Dimension.STRESS, "The shear stress at which it starts; 0 by default"),
            may("hardening", Dimension.STRESS, "Half the rise of that for a unit of slip"));

    static final Group MATERIAL = ShellGrammar.MATERIAL
            .only("E", "nu", "density", "alpha")
            .and(
                    may("model", words("linear", "neo-hooke"), "Either is neo-hooke at finite strain"),
                    may("mooneyRivlin", MOONEY_RIVLIN, "A rubber, in place of E and nu"),
                    may("modifiedMooneyRivlin", MODIFIED_MOONEY_RIVLIN, "A rubber, in place of E and nu"),
                    may("slip", SLIP, "One slip system, for cosserat-plasticity"),
                    may("conductivity", Dimension.CONDUCTIVITY, "For heat flow"),
                    may("specificHeat", Dimension.SPECIFIC_HEAT, "For heat flow at a time"),
                    may("permittivity", Dimension.NUMBER, "Of a cavity, relative; 1 by default"),
                    may("permeability", Dimension.NUMBER, "Of a cavity, relative; 1 by default"),
                    may("soundSpeed", Dimension.VELOCITY, "It makes a cavity acoustic"));

    static final Group REVOLUTION = group(
            must("axis", either(words("x", "y", "z"), DIRECTION), "Its direction"),
            may("through", Grammar.POINT, "A point of the axis; the origin by default"),
            may("angle", Dimension.ANGLE, "By the right-hand rule; 360 by default"));

    static final Group SHAPES = group(
            may(
                    "extrude",
                    either(new Measure(Dimension.LENGTH), Grammar.POINT),
                    "A length along the normal, or a vector"),
            may("revolve", REVOLUTION, "About an axis in the faces' plane"),
            may("thicken", Dimension.LENGTH, "The thickness; half of it to each side by default"),
            may("plane", words("strain", "stress"), "The faces themselves, as a section"));

    static final Group TUNING = group(
            may(
                    "method",
                    choice(SolidMethod.values(), Node::keyword),
                    "Chosen from the material and the analysis by default"),
            may("variant", new Form.Choice(SolidMethod.allVariants()), "Of the method"),
            may("penalty", Dimension.NUMBER, "compatible-strain: over the shear modulus"),
            may("cellPressure", FLAG, "compatible-strain: whether a compressible rubber has a pressure in each cell"),
            may(
                    "barrier",
                    Dimension.NUMBER,
                    "compatible-strain: against collapse within a cell, over the shear modulus"),
            may("passes", whole(1, 2), "cosserat-plasticity: 2 finds the rotations first"),
            may("memory", whole(1, 100), "cosserat-plasticity: the pairs that L-BFGS keeps"),
            may("smoothing", choice(Options.Smoothing.values()), "cosserat-plasticity: of the dissipation's kink"),
            may(
                    "preconditioner",
                    choice(Options.Preconditioner.values()),
                    "cosserat-plasticity: the first inverse Hessian"));

    static final Group SOLID = group(
                    may("faces", SELECTION, "That it is made from"),
                    may("volumes", SELECTION, "Of a Gmsh mesh"),
                    must("material", TEXT, "A name from materials"))
            .and(SHAPES)
            .and(
                    may("start", Dimension.NUMBER, "The length or angle at which the sweep starts"),
                    may("thickness", Dimension.LENGTH, "Of a plane section; 1 by default"))
            .and(TUNING);

    static final Group TARGET = group(
            may("faces", SELECTION, "Of the solid: also start, end and walls"),
            may("edges", SELECTION, "Of the faces: the walls that they sweep"),
            may("point", Grammar.POINT, "It is at the nearest vertex of the mesh"));

    static final Form.Choice FIXED = new Form.Choice(List.of("x", "y", "z", "pinned", "clamped"));

    static final Group SUPPORT = TARGET.and(
                    may("fix", either(FIXED, list(FIXED)), "What is held: pinned and clamped are x, y and z"),
                    may(
                            "symmetry",
                            either(words("x", "y", "z"), FLAG),
                            "The normal of a mirror plane, or true for each face's own"),
                    may("microRotation", either(vector(Dimension.ANGLE), words("polar")), "For cosserat-plasticity"),
                    may("temperature", Dimension.TEMPERATURE, "For heat flow"),
                    may("wall", words("magnetic", "open"), "Of a cavity, whose others conduct or are rigid"),
                    PROFILE)
            .and(ActionGrammar.SUPPORT.only("displacement", "rotation", "about", "name", "case", "history"));

    static final Group FILM = group(
            must("coefficient", Dimension.FILM, "Of heat transfer"),
            must("ambient", Dimension.TEMPERATURE, "The temperature beyond the film"));

    static final Group HEAT_LOADS = group(
            may("heatFlux", Dimension.HEAT_FLUX, "Into the body"),
            may("heatSource", Dimension.HEAT_SOURCE, "Within the body"),
            may("film", FILM, "Convection"));

    static final Group LOAD_KINDS = ActionGrammar.LOAD_KINDS
            .only("traction", "pressure", "hydrostatic", "lineLoad", "force", "moment", "gravity")
            .and(
                    may("bodyForce", vector(Dimension.FOUNDATION), "For each unit of volume"),
                    may("temperature", Dimension.TEMPERATURE, "A rise within the body"),
                    may("bodyCouple", vector(Dimension.STRESS), "On the micro-rotation, for each unit of volume"),
                    may("surfaceCouple", vector(Dimension.LINE_LOAD), "On the micro-rotation, for each unit of area"))
            .and(HEAT_LOADS);

    static final Group LOAD = TARGET.and(LOAD_KINDS)
            .and(may("material", TEXT, "The one that a load within the body is limited to"), PROFILE)
            .and(ActionGrammar.LOAD.only("case", "history"));

    static final Group MESH = group(
                    may("degree", whole(1, 7), "Of the method"),
                    may("layers", whole(1, 10_000), "Of cells along the sweep"),
                    may("grading", Dimension.NUMBER, "Of triangles at re-entrant corners: from 0 for none to 0.95"))
            .and(StructureGrammar.MESH.only("size", "elements", "halvings", "maxUnknowns"));

    static final Group ANALYSIS = group(
                    may("type", choice(SolidAnalysis.Kind.values()), "What is asked; static by default"),
                    PROFILE,
                    may("time", Dimension.TIME, "Heat: since the start; steady by default"),
                    may("initial", Dimension.TEMPERATURE, "Heat: the temperature at the start"),
                    may("bloch", DIRECTION, "Cavity: the wave vector of a periodic box, in radians per length"))
            .and(StructureGrammar.ANALYSIS.only(
                    "case", "modes", "stages", "steps", "duration", "timeStep", "velocity", "spin", "about", "frames"))
            .and(may("nonlinear", FLAG, "Dynamic: it always is"));

    static final Group PROBE = group(
                    must("quantity", choice(SolidQuantity.values(), SolidQuantity::keyword), "What it reads"))
            .and(StructureGrammar.PROBE.only("name", "at", "mode", "support", "case", "when"))
            .and(may("material", TEXT, "The one that is meant where two meet"))
            .and(Grammar.EXPECTATION);

    static final Group STUDY = Grammar.HEAD
            .and(
                    may("materials", new Named(MATERIAL), "Each under its name"),
                    may("solids", entries(SOLID), "Volumes or plane sections"),
                    may("supports", entries(SUPPORT), "What holds the model"),
                    may("loads", entries(LOAD), "What acts on the model"),
                    may("mesh", either(MESH, NOTHING), "What is left out is chosen"),
                    may("analysis", either(ANALYSIS, NOTHING), "What is asked"),
                    may("probes", entries(PROBE), "The values to report"))
            .and(StructureGrammar.STUDY.only("joinTolerance", "combinations", "crossCheck"));

    private SolidGrammar() {}
}
