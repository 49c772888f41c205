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
import static org.knotwork.engine.study.Form.words;

import org.knotwork.engine.study.Form.Group;
import org.knotwork.engine.study.Form.Items;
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
                    may("strength", STRENGTH, "For the index of Tsai and Wu"))
            .and(ORTHOTROPIC);

    static final Group PLY = group(
            may("thickness", Dimension.LENGTH, "Of the wall or the ply"),
            may("material", TEXT, "A name from materials"),
            may("angle", Dimension.ANGLE, "Of the fibres, from direction"));

    static final Group SHELL = group(must("faces", SELECTION, "The mid-surfaces"))
            .and(PLY)
            .and(
                    may("method", choice(Shell.Method.values()), "The theory; kirchhoff-love by default"),
                    may("direction", vector(Dimension.NUMBER), "In space; it gives the first local axis"),
                    may("plies", either(new Items(PLY, 1, MOST_PLIES), PLY), "Of a laminate, from the bottom"),
                    may("symmetric", FLAG, "Whether the plies are mirrored at the top of the last"));

    static final Form COUPLING_METHOD = choice(Coupling.Method.values());
    static final Group COUPLING = group(
            may("method", COUPLING_METHOD, "How joints are held; projected by default"),
            may("exponent", words("p-1", "p", "p+1"), "Of the projected penalty; p+1 by default"),
            may("crossPoints", FLAG, "Whether the ends of joints are tied"));

    private ShellGrammar() {}
}
