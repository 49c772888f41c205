package org.knotwork.engine.run;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.joml.Matrix3d;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.knotwork.engine.model.Rods;
import org.knotwork.engine.model.Wire;
import org.knotwork.engine.text.Words;
import org.knotwork.rods.Member;
import org.knotwork.rods.Rotations;
import org.knotwork.solvers.path.Sums;

/** Warns where the elements of rods are too long for the state that they have come to. */
record RodChecks(StudyRun run, Consumer<String> warnings) {
    /** The share of the largest moment by which two elements may disagree where they meet. */
    private static final double JUMP = 0.05;

    /** The radians that an element may bend through, for each degree. A cable, whose elements can lock, has far less. */
    private static final double BENT = 0.4;

    private static final double BENT_CABLE = 0.1;

    /** Of a longer rod, only about so many elements are looked at. */
    private static final int MOST = 2000;

    /** A moment is too small to matter below this share of what the largest force would make across its section. */
    private static final double SLIGHT = 0.1;

    void resolution(Snapshot snapshot) {
        Rods rods = run.model().rods();
        Map<Wire, Double> jumps = new LinkedHashMap<>();
        Set<Wire> bent = new LinkedHashSet<>();
        double largest = 0;
        for (Wire wire : rods.wires()) {
            Member member = rods.member(wire);
            double[] breaks = member.breaks();
            for (int element = 0; element < breaks.length - 1; element += 1 + breaks.length / MOST) {
                Member.Station start = member.station(element, breaks[element]);
                Member.Station end = member.station(element, breaks[element + 1]);
                if (!snapshot.isLinear()
                        && angle(start, end, wire, snapshot.state())
                                > member.degree() * (wire.entry().isCable() ? BENT_CABLE : BENT)) {
                    bent.add(wire);
                }

                if (wire.entry().isCable() || member.degree() == 1 || !rods.isSmooth(wire)) {
                    continue;
                }
                double[] forces = snapshot.of(member).at(start);
                largest = Math.max(
                        largest,
                        Math.max(moment(forces), moment(snapshot.of(member).at(end))));
                largest = Math.max(largest, SLIGHT * member.section().radius() * new Vector3d(forces).length());
                if (!rods.marks(wire).contains(breaks[element])) {
                    jumps.merge(
                            wire,
                            moment(Sums.plus(
                                    forces, -1, snapshot.of(member).at(member.station(element - 1, breaks[element])))),
                            Math::max);
                }
            }
        }
        // Where nothing is strained, all moments are round-off.
        double noise = rods.wires().stream()
                .map(rods::member)
                .mapToDouble(member ->
                        1e-9 * member.section().against(0) * member.section().radius())
                .max()
                .orElse(0);
        double allowed = Math.max(noise, JUMP * largest);
        jumps.values().removeIf(jump -> jump <= allowed);
        if (!bent.isEmpty()) {
            warnings.accept(
                    Wire.named(bent)
                            + ": an element is bent further than it can follow well. Use smaller ones, as with 'mesh: {halvings: 1}'.");
        } else if (!jumps.isEmpty()) {
            warnings.accept(Wire.named(jumps.keySet()) + ": the moment jumps between elements by "
                    + Words.number(100 * Collections.max(jumps.values()) / largest, 2)
                    + "% of its largest value. Use smaller ones, as with 'mesh: {halvings: 1}'.");
        }
    }

    private static double moment(double[] forces) {
        return Vector3d.length(forces[3], forces[4], forces[5]);
    }

    /** Between the two sections' rotations; of a cable, between their tangents. */
    private static double angle(Member.Station start, Member.Station end, Wire wire, double[] state) {
        Matrix3d first = start.turn(state, false).add(new Matrix3d());
        Matrix3d second = end.turn(state, false).add(new Matrix3d());
        return wire.entry().isCable()
                ? first.mul(start.axes())
                        .getColumn(0, new Vector3d())
                        .angle(second.mul(end.axes()).getColumn(0, new Vector3d()))
                : Rotations.log(new Quaterniond()
                                .setFromNormalized(first.transpose().mul(second))
                                .normalize())
                        .length();
    }
}
