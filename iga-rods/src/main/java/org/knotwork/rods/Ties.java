package org.knotwork.rods;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.Structure;
import org.knotwork.core.constraint.Dual;
import org.knotwork.core.constraint.Gap;
import org.knotwork.core.constraint.Spring;
import org.knotwork.core.constraint.WeakConstraint;
import org.knotwork.core.patch.Combination;
import org.knotwork.core.term.Axis;

/** The joints that no shared node makes. None resists a rigid motion of any size. */
public final class Ties {
    private Ties() {}

    /** Takes about the stiffness of the structure there, which only scales the equations. */
    public static WeakConstraint rigid(
            Structure structure, WeakConstraint.Measure measure, List<Gap> gaps, double stiffness) {
        return WeakConstraint.atPoints(
                structure.unknowns(),
                measure,
                gaps,
                new Spring(stiffness, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY));
    }

    /** Makes two displacements the same. */
    public static void pin(Structure structure, Combination first, Combination second, double stiffness) {
        Combination apart = Combination.sum(List.of(first, second), 1, -1);
        structure.add(rigid(
                structure,
                WeakConstraint.Measure.LENGTH,
                Stream.of(Axis.values())
                        .map(axis -> Gap.component(apart, axis.direction()))
                        .toList(),
                stiffness));
    }

    /** Keeps the angle between a direction on one node and one on another, as the cross of a universal joint does. */
    public static void keepAngle(
            Structure structure,
            RodNode first,
            Vector3dc onFirst,
            RodNode second,
            Vector3dc onSecond,
            double stiffness) {
        Gap angle = new Gap(
                List.of(first.turning(onFirst), second.turning(onSecond)),
                inputs -> inputs[0].plus(onFirst).dot(inputs[1].plus(onSecond)));
        structure.add(rigid(structure, WeakConstraint.Measure.ANGLE, List.of(angle), stiffness));
    }

    /**
     * Makes a node follow the rigid motion that best fits some points, which must not lie on one line. So its force and its
     * moment are spread over them, and they are not stiffened.
     */
    public static void footing(
            Structure structure,
            RodNode node,
            List<Vector3dc> places,
            List<Combination> displacements,
            double stiffness) {
        Vector3d middle = new Vector3d();
        places.forEach(place -> middle.fma(1.0 / places.size(), place));
        double spread = places.stream().mapToDouble(middle::distanceSquared).sum();
        double[] even = DoubleStream.generate(() -> 1.0 / places.size())
                .limit(places.size())
                .toArray();
        pin(
                structure,
                node.displacement(new Vector3d(middle).sub(structure.unknowns().atRest(node.point()))),
                Combination.sum(displacements, even),
                stiffness);
        List<Combination> inputs = new ArrayList<>(node.directors());
        Vector3d[] atRest = new Vector3d[3];
        for (Axis axis : Axis.values()) {
            int k = axis.ordinal();
            double[] shares = places.stream()
                    .mapToDouble(place -> (place.get(k) - middle.get(k)) / spread)
                    .toArray();
            inputs.add(Combination.sum(displacements, shares));
            atRest[k] = new Vector3d();
            IntStream.range(0, shares.length)
                    .forEach(j -> atRest[k].fma(shares[j], new Vector3d(places.get(j)).sub(middle)));
        }
        List<Gap> gaps = Stream.of(Axis.values())
                .map(about -> new Gap(
                        inputs,
                        vectors -> IntStream.range(0, 3)
                                .mapToObj(k -> vectors[k]
                                        .plus(Axis.values()[k].direction())
                                        .cross(vectors[3 + k].plus(atRest[k]))
                                        .dot(about.direction()))
                                .reduce(Dual::plus)
                                .orElseThrow()))
                .toList();
        structure.add(rigid(structure, WeakConstraint.Measure.ANGLE, gaps, stiffness * spread / places.size()));
    }
}
