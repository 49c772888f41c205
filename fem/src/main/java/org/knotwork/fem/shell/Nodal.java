package org.knotwork.fem.shell;

import java.util.Arrays;
import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.knotwork.core.constraint.Dual;
import org.knotwork.core.constraint.DualVector;
import org.knotwork.core.patch.Combination;
import org.knotwork.core.term.Contribution;

/**
 * A vector at a node, as a function of the unknowns: a position, or a director of unit length.
 *
 * <p>A director is the direction of a vector of three unknowns, whose length has a spring of its own. At a kink, two such vectors
 * are made orthonormal, and each wall's director is fixed in their frame. So a node has the five or six freedoms of the papers,
 * and the others store no energy of the shell.
 */
final class Nodal {
    final int[] blocks;
    final Vector3dc rest;

    /** What the blocks are changes of; none for a vector that is used as it is. */
    final List<Vector3dc> axes;

    /** A vector's change since rest, and its derivatives by rows; none stand for the identity. */
    record Moved(Vector3dc change, double @Nullable [] slopes) {
        /** For a small change of the unknowns that start at an index. */
        Vector3d along(double[] step, int at) {
            if (slopes == null) {
                return new Vector3d(step[at], step[at + 1], step[at + 2]);
            }
            double[] sum = new double[3];
            for (int i = 0, width = slopes.length / 3; i < slopes.length; i++) {
                sum[i / width] += slopes[i] * step[at + i % width];
            }
            return new Vector3d(sum);
        }
    }

    Nodal(int[] blocks, Vector3dc rest, List<Vector3dc> axes) {
        this.blocks = blocks;
        this.rest = rest;
        this.axes = axes;
    }

    static Nodal plain(int block, Vector3dc rest) {
        return new Nodal(new int[] {block}, rest, List.of());
    }

    List<Combination> inputs() {
        return Arrays.stream(blocks).mapToObj(Combination::of).toList();
    }

    /** A director as a formula of the changes of its {@link #inputs}. */
    DualVector of(DualVector[] changes) {
        DualVector first = changes[0].plus(axes.get(0)).normalized();
        if (axes.size() == 1) {
            return first.times(rest.dot(axes.get(0)));
        }
        DualVector other = changes[1].plus(axes.get(1));
        DualVector second = other.plus(-1, first.times(first.dot(other))).normalized();
        return first.times(rest.dot(axes.get(0)))
                .plus(rest.dot(axes.get(1)), second)
                .plus(rest.dot(axes.get(0).cross(axes.get(1), new Vector3d())), first.cross(second));
    }

    Moved at(double[] state, int at) {
        Vector3d given = new Vector3d(state[at], state[at + 1], state[at + 2]);
        if (axes.isEmpty()) {
            return new Moved(given, null);
        }
        double[] slopes = new double[9 * blocks.length];
        if (axes.size() == 1) {
            double sign = rest.dot(axes.get(0));
            double length = given.add(axes.get(0)).length();
            given.div(length);
            Arrays.setAll(slopes, i -> sign * ((i % 4 == 0 ? 1 : 0) - given.get(i / 3) * given.get(i % 3)) / length);
            return new Moved(given.sub(axes.get(0)).mul(sign), slopes);
        }
        DualVector director = of(DualVector.variables(Arrays.copyOfRange(state, at, at + 6), false));
        Arrays.setAll(slopes, i -> director.component(i / 6).slope(i % 6));
        return new Moved(
                new Vector3d(
                                director.x().value(),
                                director.y().value(),
                                director.z().value())
                        .sub(rest),
                slopes);
    }

    /** Adds the second derivatives of a fixed force's work on the vector. */
    void addCurvature(double[] state, int at, Vector3dc force, Contribution out) {
        if (axes.size() == 1) {
            Vector3d unit = new Vector3d(state[at], state[at + 1], state[at + 2]).add(axes.get(0));
            double factor = rest.dot(axes.get(0)) / unit.lengthSquared();
            double along = unit.normalize().dot(force);
            for (int k = 0; k < 9; k++) {
                int i = k / 3;
                int j = k % 3;
                out.tangent()[(at + i) * out.stride() + at + j] += factor
                        * (along * (3 * unit.get(i) * unit.get(j) - (i == j ? 1 : 0))
                                - force.get(i) * unit.get(j)
                                - force.get(j) * unit.get(i));
            }
        } else if (axes.size() == 2) {
            Dual work = of(DualVector.variables(Arrays.copyOfRange(state, at, at + 6), true))
                    .dot(force);
            for (int k = 0; k < 36; k++) {
                out.tangent()[(at + k / 6) * out.stride() + at + k % 6] += work.curvature(k / 6, k % 6);
            }
        }
    }
}
