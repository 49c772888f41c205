package org.knotwork.solvers.minimise;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.direct.Ldlt;
import org.knotwork.solvers.direct.SingularMatrixException;
import org.knotwork.solvers.direct.SymbolicFactor;
import org.knotwork.solvers.path.Sums;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/** A quadratic function that need not be convex, and nearly its least value in a ball or a box. Each step factorises directly. */
final class QuadraticModel {
    /** A step's length may miss the ball's radius by this share. */
    private static final double NEAR = 0.05;

    /** The barrier is lowered until it withholds less than this share of the gain. */
    private static final double WITHHELD = 1e-2;

    private static final int MOST_STEPS = 80;

    private final SymmetricMatrix hessian;
    private final SymmetricMatrix shifted;
    private final SymmetricMatrix mass;
    private final double[] weights;
    private final boolean[] fixed;
    private final Ldlt factor;
    private double[] gradient = {};

    QuadraticModel(SymmetricMatrix mass, boolean[] fixed, Workers workers) {
        this.mass = mass;
        this.fixed = fixed;
        hessian = new SymmetricMatrix(mass.pattern());
        shifted = new SymmetricMatrix(mass.pattern());
        weights = mass.diagonal();
        factor = new Ldlt(
                SymbolicFactor.analyse(
                        mass.pattern(), new boolean[mass.pattern().blocks()], workers),
                workers);
    }

    void set(Function<SymmetricMatrix, double[]> linearise) {
        gradient = linearise.apply(hessian);
    }

    double value(double[] step) {
        return Sums.dot(step, Sums.plus(gradient, 0.5, hessian.times(step)));
    }

    double length(double[] step) {
        return Math.sqrt(Sums.dot(step, mass.times(step)));
    }

    int unstable() {
        return factorWith(matrix -> {});
    }

    /** Factorises the Hessian with something added, and returns the number of pivots that are not positive. */
    private int factorWith(Consumer<SymmetricMatrix> more) {
        shifted.clear();
        shifted.addScaled(1, hessian);
        more.accept(shifted);
        shifted.fix(fixed);
        try {
            factor.factor(shifted, Monitor.NONE);
        } catch (SingularMatrixException singular) {
            return 1;
        }
        return factor.negativePivots();
    }

    private double[] descent(double[] slope) {
        double[] step = new double[slope.length];
        Arrays.setAll(step, i -> fixed[i] ? 0 : -slope[i]);
        factor.solve(step);
        return step;
    }

    private double steepness() {
        return IntStream.range(0, fixed.length)
                .filter(i -> !fixed[i])
                .mapToDouble(i -> Math.abs(gradient[i]))
                .sum();
    }

    /** By Newton's method on the shift that makes the step as long as the radius (Moré and Sorensen 1983). */
    double[] leastInBall(double radius) {
        double[] best = new double[fixed.length];
        double low = 0;
        double high = Double.POSITIVE_INFINITY;
        double shift = 0;
        for (int i = 0; i < MOST_STEPS && low < (1 - 1e-3) * high && steepness() > 0; i++) {
            double now = shift;
            double next = Double.NaN;
            if (factorWith(matrix -> matrix.addScaled(now, mass)) > 0) {
                low = shift;
            } else {
                double[] step = descent(gradient);
                double length = length(step);
                if (length <= (1 + NEAR) * radius && (shift == 0 || length >= (1 - NEAR) * radius)) {
                    return step;
                }
                best = length < radius ? step : best;
                low = length > radius ? shift : low;
                high = length > radius ? high : shift;
                double[] pushed = mass.times(step);
                next = shift - (length / radius - 1) * length * length / Sums.dot(pushed, descent(pushed));
            }
            shift = next > low && next < high
                    ? next
                    : Double.isFinite(high)
                            ? Math.max(high / 8, Math.sqrt(low * high))
                            : Math.max(4 * low, steepness() / radius);
        }
        return best;
    }

    /** Newton's step if that is a minimum inside, and else by a logarithmic barrier that is lowered step by step. */
    double[] leastInBox(double radius) {
        if (factorWith(matrix -> {}) == 0) {
            double[] newton = descent(gradient);
            if (Arrays.stream(newton).allMatch(entry -> Math.abs(entry) <= radius)) {
                return newton;
            }
        }
        double total = Arrays.stream(weights).sum();
        double[] x = new double[fixed.length];
        double barrier = radius * steepness() / total;
        for (int i = 0; i < MOST_STEPS && barrier > 0; i++) {
            double[] next = barrierStep(x, radius, barrier);
            boolean centred =
                    withBarrier(x, radius, barrier) - withBarrier(next, radius, barrier) < 0.1 * barrier * total;
            x = next;
            if (centred && barrier * total < -WITHHELD * value(x)) {
                break;
            }
            barrier /= centred ? 6 : 1;
        }
        return x;
    }

    private double withBarrier(double[] x, double radius, double barrier) {
        return value(x)
                - barrier
                        * IntStream.range(0, x.length)
                                .mapToDouble(i -> weights[i] * Math.log1p(-x[i] * x[i] / (radius * radius)))
                                .sum();
    }

    private double[] barrierStep(double[] x, double radius, double barrier) {
        double[] slope = Sums.plus(gradient, 1, hessian.times(x));
        double[] curvature = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            double room = radius * radius - x[i] * x[i];
            slope[i] += 2 * barrier * weights[i] * x[i] / room;
            curvature[i] = 2 * barrier * weights[i] * (radius * radius + x[i] * x[i]) / (room * room);
        }
        double[] multiple = {1};
        while (factorWith(matrix ->
                        IntStream.range(0, x.length).forEach(i -> matrix.addDiagonal(i, multiple[0] * curvature[i])))
                > 0) {
            multiple[0] *= 4;
            if (multiple[0] > 1e30) {
                return x;
            }
        }
        double[] step = descent(slope);
        double share = 1;
        for (int i = 0; i < x.length; i++) {
            share = step[i] == 0 ? share : Math.min(share, 0.95 * (Math.copySign(radius, step[i]) - x[i]) / step[i]);
        }
        double start = withBarrier(x, radius, barrier);
        for (int i = 0; i < 30; i++, share /= 2) {
            double[] next = Sums.plus(x, share, step);
            if (withBarrier(next, radius, barrier) <= start) {
                return next;
            }
        }
        return x;
    }
}
