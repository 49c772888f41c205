package org.knotwork.fem.equilibrium;

import java.util.List;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.solvers.path.Sums;

/**
 * The small system A x + B' w = b, B x = c with a definite A, by A = L L' and L^-1 B' = Q R. What it condenses is a Gram matrix, so
 * that stays semi-definite under round-off.
 */
final class DenseSaddle {
    private final double[][] lower;
    private final double[][] basis;

    /** R by columns. */
    private final double[][] upper;

    /** Overwrites the lower triangle of A, and the rows of B. */
    DenseSaddle(double[][] matrix, List<double[]> constraints) {
        lower = matrix;
        for (int row = 0; row < lower.length; row++) {
            double[] line = lower[row];
            for (int column = 0; column < row; column++) {
                line[column] = (line[column] - dot(line, lower[column], 0, column)) / lower[column][column];
            }
            line[row] = root(line[row] - dot(line, line, 0, row));
        }
        basis = constraints.toArray(double[][]::new);
        upper = new double[basis.length][];
        for (int k = 0; k < basis.length; k++) {
            forward(basis[k]);
            upper[k] = new double[k + 1];
            project(basis[k], k, upper[k]);
            project(basis[k], k, upper[k]);
            upper[k][k] = root(dot(basis[k], basis[k]));
            basis[k] = Sums.times(1 / upper[k][k], basis[k]);
        }
    }

    private static double root(double pivot) {
        if (!(pivot > 0)) {
            throw new UnsolvableException(
                    "a cell is too flat for its stresses to be found. Mesh again, without slivers.");
        }
        return Math.sqrt(pivot);
    }

    static double dot(double[] first, double[] second) {
        return dot(first, second, 0, first.length);
    }

    /** In four sums, which do not wait for each other. */
    private static double dot(double[] first, double[] second, int from, int to) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = from;
        for (; i + 3 < to; i += 4) {
            a += first[i] * second[i];
            b += first[i + 1] * second[i + 1];
            c += first[i + 2] * second[i + 2];
            d += first[i + 3] * second[i + 3];
        }
        for (; i < to; i++) {
            a += first[i] * second[i];
        }
        return a + b + c + d;
    }

    private void forward(double[] vector) {
        int first = 0;
        while (first < vector.length && vector[first] == 0) {
            first++;
        }
        for (int row = first; row < vector.length; row++) {
            vector[row] = (vector[row] - dot(lower[row], vector, first, row)) / lower[row][row];
        }
    }

    private void project(double[] vector, int count, double[] parts) {
        for (int k = 0; k < count; k++) {
            double part = dot(basis[k], vector);
            Sums.add(vector, -part, basis[k]);
            parts[k] += part;
        }
    }

    /** Overwrites b with a vector whose product with another such is b' x for c = 0, and returns w. */
    double[] condense(double[] side) {
        double[] parts = new double[basis.length];
        forward(side);
        project(side, basis.length, parts);
        return multipliers(parts);
    }

    private double[] multipliers(double[] parts) {
        for (int k = parts.length - 1; k >= 0; k--) {
            parts[k] /= upper[k][k];
            for (int i = 0; i < k; i++) {
                parts[i] -= upper[k][i] * parts[k];
            }
        }
        return parts;
    }

    /** Overwrites b with x, and returns w. The entries of c beyond its end are zero. */
    double[] solve(double[] side, double[] given) {
        double[] parts = new double[basis.length];
        double[] along = new double[basis.length];
        forward(side);
        // Twice, so that a large rigid motion in b leaves no round-off that breaks the constraints.
        project(side, basis.length, parts);
        project(side, basis.length, parts);
        for (int k = 0; k < along.length; k++) {
            along[k] = ((k < given.length ? given[k] : 0) - dot(upper[k], along, 0, k)) / upper[k][k];
            Sums.add(side, along[k], basis[k]);
            parts[k] -= along[k];
        }
        for (int row = side.length - 1; row >= 0; row--) {
            double value = side[row] / lower[row][row];
            side[row] = value;
            for (int column = 0; column < row; column++) {
                side[column] -= lower[row][column] * value;
            }
        }
        return multipliers(parts);
    }
}
