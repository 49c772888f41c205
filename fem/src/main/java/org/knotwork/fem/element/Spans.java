package org.knotwork.fem.element;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.joml.Vector3d;
import org.knotwork.fem.cells.CellRule;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.solvers.path.Sums;

/**
 * Bases of spaces of polynomial vectors. A member lists its coefficients at {@code component * count + polynomial}. On a simplex
 * the polynomials are {@link Dubiner}'s and the bases are orthonormal, which keeps high degrees well conditioned.
 */
final class Spans {
    /** What is left of a dependent member is round-off, and of any other far more than this. */
    private static final double DEPENDENT = 1e-8;

    private Spans() {}

    /** All vectors up to a degree. */
    static List<double[]> full(int dimension, int degree) {
        return units(dimension, Dubiner.count(dimension, degree), Dubiner.count(dimension, degree));
    }

    private static List<double[]> units(int dimension, int used, int count) {
        List<double[]> span = new ArrayList<>();
        for (int k = 0; k < dimension * used; k++) {
            double[] member = new double[dimension * count];
            member[k % dimension * count + k / dimension] = 1;
            span.add(member);
        }
        return span;
    }

    /** All vectors of the degree below, and x times its scalars (Raviart and Thomas) or x across its vectors (Nedelec). */
    static List<double[]> trimmed(int dimension, int degree, boolean across) {
        if (degree < 1) {
            return List.of();
        }
        int lower = Dubiner.count(dimension, degree - 1);
        Dubiner polynomials = new Dubiner(dimension, degree);
        int count = polynomials.size();
        int first = Dubiner.count(dimension, degree - 2);
        int ways = across && dimension == 3 ? 3 : 1;
        double[][] more = new double[ways * (lower - first)][dimension * count];
        CellRule rule = CellRule.of(CellShape.of(dimension, true), 2 * degree);
        for (int point = 0; point < rule.size(); point++) {
            double[] values = polynomials.values(rule.point(point));
            for (int k = 0; k < more.length; k++) {
                Vector3d factor = new Vector3d(rule.point(point));
                if (across) {
                    factor.cross(new Vector3d().setComponent(2 - k % ways, 1));
                }
                factor.mul(rule.weight(point) * values[first + k / ways]);
                for (int component = 0; component < dimension; component++) {
                    for (int top = lower; top < count; top++) {
                        more[k][component * count + top] += factor.get(component) * values[top];
                    }
                }
            }
        }
        List<double[]> span = units(dimension, lower, count);
        span.addAll(orthonormal(new ArrayList<>(Arrays.asList(more))));
        return span;
    }

    /** Gram and Schmidt's, always on the longest that is left. */
    private static List<double[]> orthonormal(List<double[]> left) {
        List<double[]> basis = new ArrayList<>();
        while (!left.isEmpty()) {
            double[] longest = left.stream()
                    .max(Comparator.comparingDouble(member -> Sums.dot(member, member)))
                    .orElseThrow();
            double length = Math.sqrt(Sums.dot(longest, longest));
            if (length < DEPENDENT) {
                break;
            }
            left.remove(longest);
            double[] unit = Sums.times(1 / length, longest);
            left.forEach(member -> Sums.add(member, -Sums.dot(member, unit), unit));
            basis.add(unit);
        }
        return basis;
    }

    /** The lowest space on a box, by values at the nodes: each component is linear along its own axis, or along the others. */
    static List<double[]> box(Lagrange nodes, boolean across) {
        int dimension = nodes.shape().dimension();
        List<double[]> span = new ArrayList<>();
        for (int component = 0; component < dimension; component++) {
            int barred = across ? 1 << component : ~(1 << component);
            for (int powers = 0; powers < 1 << dimension; powers++) {
                if ((powers & barred) == 0) {
                    double[] member = new double[dimension * nodes.size()];
                    for (int node = 0; node < nodes.size(); node++) {
                        double[] at = nodes.node(node);
                        int bits = (int) (at[0] + 2 * at[1] + 4 * at[2]);
                        member[component * nodes.size() + node] = (bits & powers) == powers ? 1 : 0;
                    }
                    span.add(member);
                }
            }
        }
        return span;
    }
}
