package org.knotwork.fem.dynamics;

import org.knotwork.fem.material.Rubber;
import org.knotwork.solvers.path.Sums;

/**
 * The stress of Hille, Betsch and Franke, eqs. 54 and 109, by the measures tr C, tr G and J. The multipliers of C and G are
 * multiples of the identity for every {@link Rubber}, so the rest of those tensors does no work.
 *
 * @param conserves whether the multipliers are discrete derivatives, or else the plain midpoint rule's
 */
record InvariantLaw(boolean conserves) implements StressLaw {
    @Override
    public int measures() {
        return 3;
    }

    @Override
    public double[][] gradients(double[] middle) {
        double[] twice = Tensors.cross(middle, middle);
        return new double[][] {Sums.times(2, middle), Tensors.cross(twice, middle), Sums.times(0.5, twice)};
    }

    @Override
    public double[][] rates(double[] middle, double[] change, double[][] gradients) {
        if (!conserves) {
            return new double[][] {middle, Sums.times(0.5, gradients[1]), Sums.times(0.5, gradients[2])};
        }
        double[] mixed = Tensors.cross(middle, change);
        double[] areas = Sums.plus(gradients[1], 1, Tensors.cross(mixed, middle));
        Sums.add(areas, 1, Tensors.cross(gradients[2], change));
        return new double[][] {Sums.plus(gradients[0], 1, change), areas, Sums.plus(gradients[2], 0.5, mixed)};
    }

    /** The plain midpoint rule has no memory: its changes are those from rest to the middle of the step. */
    @Override
    public double change(int measure, double[] middle, double[] change, double[][] gradients) {
        if (conserves) {
            return Sums.dot(gradients[measure], change);
        }
        return switch (measure) {
            case 0 -> Sums.dot(middle, middle) - 3;
            case 1 -> Sums.dot(gradients[2], gradients[2]) - 3;
            default -> Tensors.determinant(middle) - 1;
        };
    }

    @Override
    public void respond(Rubber rubber, double[] before, double[] changes, double[] multipliers, double[] moduli) {
        for (int k = 0; k < 3; k++) {
            Invariant invariant = Invariant.ALL.get(k);
            if (conserves) {
                Invariant.Slope slope = invariant.meanSlope(rubber, invariant.of(before), changes[k]);
                multipliers[k] = slope.value();
                moduli[4 * k] = slope.rate();
            } else {
                Rubber.Part part = invariant.part(rubber, changes[k]);
                multipliers[k] = part.slope();
                moduli[4 * k] = part.curvature();
            }
        }
    }

    @Override
    public double[] curvature(double[] f, double[] multipliers) {
        double[] right = new double[9];
        double[] left = new double[9];
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                right[3 * i + j] = f[i] * f[j] + f[3 + i] * f[3 + j] + f[6 + i] * f[6 + j];
                left[3 * i + j] = f[3 * i] * f[3 * j] + f[3 * i + 1] * f[3 * j + 1] + f[3 * i + 2] * f[3 * j + 2];
            }
        }
        double areas = 2 * multipliers[1];
        double diagonal = 2 * multipliers[0] + areas * Sums.dot(f, f);
        double[] sum = new double[81];
        for (int i = 0; i < 3; i++) {
            for (int k = 0; k < 3; k++) {
                for (int j = 0; j < 3; j++) {
                    for (int l = 0; l < 3; l++) {
                        double entry = areas * (2 * f[3 * i + j] * f[3 * k + l] - f[3 * i + l] * f[3 * k + j]);
                        if (i == k) {
                            entry += (j == l ? diagonal : 0) - areas * right[3 * j + l];
                        }
                        if (j == l) {
                            entry -= areas * left[3 * i + k];
                        } else if (i != k) {
                            double sign = (k == (i + 1) % 3) == (l == (j + 1) % 3) ? 1 : -1;
                            entry += sign * multipliers[2] * f[3 * (3 - i - k) + 3 - j - l];
                        }
                        sum[9 * (3 * i + j) + 3 * k + l] = entry;
                    }
                }
            }
        }
        return sum;
    }
}
