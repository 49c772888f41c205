package org.knotwork.fem.solid;

import org.knotwork.solvers.path.Sums;

/** The least-squares fit of some functions to values at a cell's quadrature points, by way of an orthonormal basis. */
public final class Projection {
    private final double[] weights;
    private final int size;

    /** Cholesky's factor of the functions' products. */
    private final double[] factor;

    private final double[][] basis;

    /** Takes the functions' values at each point. */
    public Projection(double[][] values, double[] weights) {
        this.weights = weights;
        size = values[0].length;
        factor = new double[size * size];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column <= row; column++) {
                double sum = 0;
                for (int q = 0; q < weights.length; q++) {
                    sum += weights[q] * values[q][row] * values[q][column];
                }
                for (int k = 0; k < column; k++) {
                    sum -= factor[row * size + k] * factor[column * size + k];
                }
                factor[row * size + column] = column == row ? Math.sqrt(sum) : sum / factor[column * size + column];
            }
        }
        basis = new double[size][weights.length];
        for (int q = 0; q < weights.length; q++) {
            for (int row = 0; row < size; row++) {
                double sum = values[q][row];
                for (int k = 0; k < row; k++) {
                    sum -= factor[row * size + k] * basis[k][q];
                }
                basis[row][q] = sum / factor[row * size + row];
            }
        }
    }

    /** The fit in the orthonormal basis, so that the product of two such arrays is the integral of that of the fits. */
    public double[] moments(double[] samples) {
        double[] moments = new double[size];
        for (int k = 0; k < size; k++) {
            for (int q = 0; q < samples.length; q++) {
                moments[k] += weights[q] * basis[k][q] * samples[q];
            }
        }
        return moments;
    }

    /** The fit as a multiple of each function. */
    public double[] coefficients(double[] samples) {
        double[] result = moments(samples);
        for (int row = size - 1; row >= 0; row--) {
            for (int k = row + 1; k < size; k++) {
                result[row] -= factor[k * size + row] * result[k];
            }
            result[row] /= factor[row * size + row];
        }
        return result;
    }

    /** The fit at the points. */
    public double[] fitted(double[] samples) {
        double[] moments = moments(samples);
        double[] fitted = new double[samples.length];
        for (int k = 0; k < size; k++) {
            Sums.add(fitted, moments[k], basis[k]);
        }
        return fitted;
    }
}
