package org.knotwork.core.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.knotwork.core.constraint.Ground;
import org.knotwork.core.constraint.Hold;
import org.knotwork.core.constraint.Pins;
import org.knotwork.core.term.Axis;
import org.knotwork.core.term.Conditions;
import org.knotwork.core.term.Loading;
import org.knotwork.core.term.Term;
import org.knotwork.core.term.Unknowns;
import org.knotwork.nurbs.Box;
import org.knotwork.nurbs.DisjointSets;

/** What an analysis works on: unknowns, the terms between them, and the supports that tie them to the ground. */
public final class Structure {
    private final Unknowns unknowns = new Unknowns();
    private final List<Term> terms = new ArrayList<>();
    private final List<Restraint> restraints = new ArrayList<>();
    private final Loading loading = new Loading(unknowns);
    private final List<Term> masses = new ArrayList<>();
    private final Pins pins = new Pins();
    private final List<int[]> links = new ArrayList<>();
    final BitSet fixed = new BitSet();

    public Unknowns unknowns() {
        return unknowns;
    }

    public Pins pins() {
        return pins;
    }

    /** Whether all of some control points are held along an axis. */
    public boolean isFixed(int[] blocks, Axis axis) {
        return Arrays.stream(blocks).allMatch(block -> fixed.get(unknowns.offset(block) + axis.ordinal()));
    }

    /** For each block, the number from 0 of the connected part that it belongs to. */
    public int[] parts() {
        DisjointSets joined = new DisjointSets(unknowns.blockSizes().length);
        for (Term term : terms) {
            for (int element = 0; element < term.elements(); element++) {
                int[] blocks = term.blocks(element);
                for (int block : blocks) {
                    joined.join(blocks[0], block);
                }
            }
        }
        links.forEach(blocks -> Arrays.stream(blocks).forEach(block -> joined.join(blocks[0], block)));
        return joined.numbering();
    }

    public Loading loading() {
        return loading;
    }

    /** Adds a term that no rigid motion strains. */
    public void add(Term term) {
        terms.add(term);
    }

    /** Notes that some blocks hang together by an element that is no term, because it has a solver of its own. */
    public void link(int[] blocks) {
        links.add(blocks);
    }

    /** Adds a support that holds nothing yet. */
    public Restraint restraint(Ground ground) {
        if (ground.moves()) {
            loading.impose();
        }
        restraints.add(new Restraint(this, ground));
        return restraints.get(restraints.size() - 1);
    }

    List<Restraint> restraints() {
        return List.copyOf(restraints);
    }

    /** Adds inertia: a term whose tangent at zero is a mass matrix. It is not among the {@link #terms}. */
    public void addMass(Term mass) {
        masses.add(mass);
    }

    /** Gives the fixed unknowns of a state their values. */
    public void impose(double[] state, Conditions conditions, boolean linear) {
        restraints.forEach(restraint -> restraint.impose(state, conditions, linear));
    }

    /** All terms, the supports among them. */
    public List<Term> terms() {
        return List.copyOf(terms);
    }

    public List<Hold> supports() {
        return restraints.stream()
                .flatMap(restraint -> restraint.holds.stream())
                .toList();
    }

    public List<Term> masses() {
        return List.copyOf(masses);
    }

    /** For each unknown, whether a support sets its value. */
    public boolean[] fixed() {
        boolean[] flags = new boolean[unknowns.size()];
        fixed.stream().forEach(unknown -> flags[unknown] = true);
        return flags;
    }

    /** Throws {@link MechanismException} if the supports leave a rigid motion free. */
    public void requireHeld() {
        List<FreeMotions.Motion> free = FreeMotions.of(this);
        if (!free.isEmpty()) {
            throw new MechanismException(free);
        }
    }

    /** The root of the mean square of a state's displacements, in sizes of the structure. */
    public double length(double[] state) {
        List<Unknowns.Point> points = unknowns.points();
        return Math.sqrt(points.stream()
                                .mapToDouble(point ->
                                        unknowns.vector(state, point.block()).lengthSquared())
                                .sum()
                        / points.size())
                / size();
    }

    /** The diagonal of the control points' box. */
    public double size() {
        Box.Builder box = new Box.Builder();
        unknowns.points().forEach(point -> box.add(point.position()));
        return box.build().diagonal();
    }
}
