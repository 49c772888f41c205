package org.knotwork.fem.element;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Dubiner's (1991) orthogonal polynomials on the unit segment, triangle or tetrahedron, by rising degree. Each has a mean square of
 * 1, so the first is 1. Immutable.
 */
public final class Dubiner {
    private final int dimension;
    private final int degree;
    private final int[][] orders;
    private final double[] scales;

    /** There are none of a negative degree. */
    public Dubiner(int dimension, int degree) {
        this.dimension = dimension;
        this.degree = degree;
        List<int[]> found = new ArrayList<>();
        for (int third = 0; third <= (dimension > 2 ? degree : 0); third++) {
            for (int second = 0; second <= (dimension > 1 ? degree - third : 0); second++) {
                for (int first = 0; first + second + third <= degree; first++) {
                    found.add(new int[] {first, second, third});
                }
            }
        }
        found.sort(Comparator.comparingInt(order -> order[0] + order[1] + order[2]));
        orders = found.toArray(int[][]::new);
        scales = new double[orders.length];
        for (int function = 0; function < scales.length; function++) {
            double square = 1;
            int sum = 0;
            for (int k = 0; k < dimension; k++) {
                sum += orders[function][k];
                square *= (2.0 * sum + k + 1) / (k + 1);
            }
            scales[function] = Math.sqrt(square);
        }
    }

    /** The dimension of the polynomials up to a degree. */
    public static int count(int dimension, int degree) {
        int count = degree < 0 ? 0 : 1;
        for (int k = 1; k <= dimension; k++) {
            count = count * (degree + k) / k;
        }
        return count;
    }

    public int size() {
        return orders.length;
    }

    public double[] values(double[] at) {
        double[] values = new double[size()];
        evaluate(at, values, new double[3 * size()]);
        return values;
    }

    /** Overwrites the values, and three derivatives of each. */
    public void evaluate(double[] at, double[] values, double[] gradients) {
        Arrays.fill(gradients, 0, 3 * size(), 0);
        System.arraycopy(scales, 0, values, 0, size());
        double room = 1;
        for (int k = dimension - 1; k >= 0; k--) {
            double[][] tables = new double[k == 0 ? 1 : Math.max(0, degree + 1)][];
            for (int below = 0; below < tables.length && degree >= 0; below++) {
                tables[below] = jacobi(2 * below + k, degree - below, 2 * at[k] - room, room);
            }
            for (int function = 0; function < orders.length; function++) {
                int[] order = orders[function];
                double[] table = tables[(k > 0 ? order[0] : 0) + (k > 1 ? order[1] : 0)];
                int i = 3 * order[k];
                for (int axis = k; axis < dimension; axis++) {
                    double slope = axis == k ? 2 * table[i + 1] : table[i + 1] - table[i + 2];
                    gradients[3 * function + axis] =
                            gradients[3 * function + axis] * table[i] + values[function] * slope;
                }
                values[function] *= table[i];
            }
            room -= at[k];
        }
    }

    /** For each n, v^n P_n(u / v) of the weights (alpha, 0) and its derivatives by u and v, with no division by v. */
    private static double[] jacobi(int alpha, int last, double u, double v) {
        double[] table = new double[3 * last + 3];
        table[0] = 1;
        if (last > 0) {
            table[4] = (alpha + 2) / 2.0;
            table[5] = alpha / 2.0;
            table[3] = table[4] * u + table[5] * v;
        }
        for (int n = 2; n <= last; n++) {
            double twice = 2 * n + alpha;
            double under = 2 * n * (n + alpha) * (twice - 2);
            double a = (twice - 1) * twice * (twice - 2) / under;
            double b = (twice - 1) * alpha * alpha / under;
            double c = 2 * (n + alpha - 1) * (n - 1) * twice / under;
            double linear = a * u + b * v;
            int i = 3 * n;
            table[i] = linear * table[i - 3] - c * v * v * table[i - 6];
            table[i + 1] = linear * table[i - 2] + a * table[i - 3] - c * v * v * table[i - 5];
            table[i + 2] = linear * table[i - 1] + b * table[i - 3] - c * v * (v * table[i - 4] + 2 * table[i - 6]);
        }
        return table;
    }
}
