package org.knotwork.engine.study;

import static org.knotwork.engine.study.Form.FLAG;
import static org.knotwork.engine.study.Form.SELECTION;
import static org.knotwork.engine.study.Form.TEXT;
import static org.knotwork.engine.study.Form.choice;
import static org.knotwork.engine.study.Form.either;
import static org.knotwork.engine.study.Form.group;
import static org.knotwork.engine.study.Form.may;
import static org.knotwork.engine.study.Form.must;
import static org.knotwork.engine.study.Form.vector;
import static org.knotwork.engine.study.Form.whole;
import static org.knotwork.engine.study.Form.words;

import org.knotwork.engine.study.Form.Group;
import org.knotwork.engine.study.Form.Items;
import org.knotwork.fem.plate.HuZhangPlate;
import org.knotwork.fem.shell.HuWashizuShell;
import org.knotwork.shells.Coupling;

/** The keys of solid materials, of shells and of their joints. */
final class ShellGrammar {
    static final int MOST_PLIES = 500;

    static final Group STRENGTH = group(
            must("Xt", Dimension.STRESS, "In tension along the fibres"),
            must("Xc", Dimension.STRESS, "In compression along the fibres"),
            must("Yt", Dimension.STRESS, "In tension across the fibres"),
            must("Yc", Dimension.STRESS, "In compression across the fibres"),
            must("S", Dimension.STRESS, "In shear"));

    static final Group ORTHOTROPIC = group(
            may("E1", Dimension.STRESS, "Young's modulus along the fibres"),
            may("E2", Dimension.STRESS, "Young's modulus across the fibres"),
            may("nu12", Dimension.NUMBER, "The major Poisson's ratio"),
            may("G12", Dimension.STRESS, "The shear modulus in the plane"),
            may("G13", Dimension.STRESS, "The transverse shear modulus along the fibres; G12 by default"),
            may("G23", Dimension.STRESS, "The transverse shear modulus across the fibres"),
            may("alpha1", Dimension.EXPANSION, "Thermal expansion along the fibres"),
            may("alpha2", Dimension.EXPANSION, "Thermal expansion across the fibres"));

    static final Group MATERIAL = group(
                    may("E", Dimension.STRESS, "Young's modulus"),
                    may("nu", Dimension.NUMBER, "Poisson's ratio"),
                    may("density", Dimension.DENSITY, "For weight and inertia"),
                    may("alpha", Dimension.EXPANSION, "Thermal expansion"),
                    may("strength", STRENGTH, "For the index of Tsai and Wu"),
                    may("yield", Dimension.STRESS, "Where it starts to flow, by von Mises; for the methods on meshes"),
                    may("hardening", Dimension.STRESS, "The rise of the yield stress for a unit of plastic strain"),
                    may(
                            "model",
                            words("linear", "neo-hooke"),
                            "neo-hooke is a rubber at large strains, for the methods on meshes"))
            .and(ORTHOTROPIC);

    static final Group PLY = group(
            may("thickness", Dimension.LENGTH, "Of the wall or the ply"),
            may("material", TEXT, "A name from materials"),
            may("angle", Dimension.ANGLE, "Of the fibres, from direction"));

    static final Group INCLUSION = group(
            must("material", TEXT, "Of the balls"),
            must("diameter", Dimension.LENGTH, "Of the balls"),
            may("spacing", Dimension.LENGTH, "Between their centres; the thickness by default"),
            may("elements", whole(2, 16), "Along each edge of a cell; 6 by default"));

    static final Group QUADRILATERAL = group(
            may(
                    "element",
                    choice(HuWashizuShell.Element.values()),
                    "hu-washizu: hw-ri by default; the others are for comparison"),
            may("strainModes", whole(0, 13), "hu-washizu: the further fields of strain; 13 by default"),
            may("shapeFactor", Dimension.NUMBER, "hu-washizu: c in those fields; 0 by default"));

    static final Group INELASTIC = group(
            may("thicknessPoints", whole(2, 32), "Of a plastic or a rubber wall; 6 by default"),
            may("inclusion", INCLUSION, "Balls of another material in the wall, solved cell by cell"));

    static final Group SHELL = group(must("faces", SELECTION, "The mid-surfaces"))
            .and(PLY)
            .and(
                    may("method", choice(Shell.Method.values()), "The theory; kirchhoff-love by default"),
                    may("direction", vector(Dimension.NUMBER), "In space; it gives the first local axis"),
                    may("plies", either(new Items(PLY, 1, MOST_PLIES), PLY), "Of a laminate, from the bottom"),
                    may("symmetric", FLAG, "Whether the plies are mirrored at the top of the last"),
                    may("penalty", Dimension.NUMBER, "dg: on the jumps; 2 by default"),
                    may(
                            "variant",
                            choice(HuZhangPlate.Variant.values()),
                            "hu-zhang: three fields or four; tfsrm by default"))
            .and(QUADRILATERAL)
            .and(INELASTIC);

    static final Form COUPLING_METHOD = choice(Coupling.Method.values());
    static final Group COUPLING = group(
            may("method", COUPLING_METHOD, "How joints are held; projected by default"),
            may("exponent", words("p-1", "p", "p+1"), "Of the projected penalty; p+1 by default"),
            may("crossPoints", FLAG, "Whether the ends of joints are tied"));

    private ShellGrammar() {}
}
