package org.knotwork.flow.bounds;

import java.util.Arrays;
import java.util.stream.Stream;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.knotwork.flow.body.Body;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/**
 * A penalty on one component of the velocity at a point of the outline.
 *
 * @param values of the nodes' functions there
 * @param grip the force for each unit of speed by which the target is missed, over the fluid's viscosity
 */
public record Tie(int[] nodes, double[] values, Vector2dc place, Vector2dc direction, double grip, double target) {
    /** The grip of a prescribed velocity, which is then missed by about its inverse. */
    static final double RIGID = 1e10;

    static Tie rigid(Body body, int[] function, Vector2dc direction, Vector2dc velocity) {
        return new Tie(
                new int[] {body.node(function[0], function[1])},
                new double[] {1},
                body.row(function[0]).controlPoint(function[1]),
                direction,
                RIGID,
                direction.dot(velocity));
    }

    /** Ties for both components. */
    static Stream<Tie> both(Body body, int[] function, Vector2dc velocity) {
        return Stream.of(new Vector2d(1, 0), new Vector2d(0, 1)).map(axis -> rigid(body, function, axis, velocity));
    }

    /** By how much a velocity, with x and y for each node, exceeds the target. */
    public double excess(double[] velocity) {
        double sum = -target;
        for (int k = 0; k < nodes.length; k++) {
            sum += values[k] * (direction.x() * velocity[2 * nodes[k]] + direction.y() * velocity[2 * nodes[k] + 1]);
        }
        return sum;
    }

    public void addTo(SymmetricMatrix matrix, double[] force, double viscosity) {
        int size = 2 * nodes.length;
        double[] shape = new double[size];
        Arrays.setAll(shape, k -> values[k / 2] * direction.get(k % 2));
        double[] local = new double[size * size];
        for (int i = 0; i < size; i++) {
            force[2 * nodes[i / 2] + i % 2] += viscosity * grip * target * shape[i];
            for (int k = 0; k <= i; k++) {
                local[i * size + k] = viscosity * grip * shape[i] * shape[k];
            }
        }
        matrix.add(nodes, local, size);
    }
}
