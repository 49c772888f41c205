package org.knotwork.fem.shell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.constraint.DualVector;
import org.knotwork.core.constraint.Gap;
import org.knotwork.core.constraint.WeakConstraint;
import org.knotwork.core.patch.Anchor;
import org.knotwork.core.patch.Combination;

/** A point of a mesh, as each cell there has it. The fibre is that of the first. */
public record MeshAnchor(MeshShell shell, List<Place> places) implements Anchor {
    /** An element bends under a force at a node with about so many times D over its area. */
    private static final double BENDING = 10;

    @Override
    public Combination displacement() {
        return shell.displacement(places);
    }

    @Override
    public Vector3dc position() {
        return shell.frame(places.get(0))[0];
    }

    private double[] weights() {
        return shell.turns.at(places.get(0).at())[0];
    }

    private Nodal director(int node) {
        return shell.directors[places.get(0).cell()][node];
    }

    @Override
    public Vector3dc fibre() {
        double[] weights = weights();
        Vector3d sum = new Vector3d();
        IntStream.range(0, weights.length).forEach(a -> sum.fma(weights[a], director(a).rest));
        return sum.normalize();
    }

    @Override
    public double elementSize() {
        Vector3d[] frame = shell.frame(places.get(0));
        return Math.sqrt(frame[1].cross(frame[2]).length())
                * (shell.shapes.corners == 4 ? 2 : 1.0 / shell.shapes.degree);
    }

    @Override
    public double stiffness(WeakConstraint.Measure measure) {
        Lining lining = shell.lining(places.get(0).cell());
        return measure == WeakConstraint.Measure.ANGLE
                ? lining.stiffness(3)
                : Math.min(lining.stiffness(0), BENDING * lining.stiffness(3) / Math.pow(elementSize(), 2));
    }

    @Override
    public Gap lean(Combination change, Vector3dc atRest) {
        double[] weights = weights();
        int[] near = IntStream.range(0, weights.length)
                .filter(a -> Math.abs(weights[a]) > 1e-9)
                .toArray();
        List<Combination> inputs = new ArrayList<>(List.of(change));
        Arrays.stream(near).forEach(a -> inputs.addAll(director(a).inputs()));
        return new Gap(inputs, changes -> {
            DualVector sum = changes[0].constant(new Vector3d());
            int at = 1;
            for (int a : near) {
                int count = director(a).blocks.length;
                sum = sum.plus(weights[a], director(a).of(Arrays.copyOfRange(changes, at, at + count)));
                at += count;
            }
            return sum.dot(changes[0].plus(atRest));
        });
    }
}
