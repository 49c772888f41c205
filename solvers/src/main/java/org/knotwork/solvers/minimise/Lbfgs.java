package org.knotwork.solvers.minimise;

import org.jspecify.annotations.Nullable;
import org.knotwork.solvers.krylov.Operator;
import org.knotwork.solvers.path.Sums;

/**
 * The limited-memory BFGS method (Liu and Nocedal 1989) with a line search for the strong Wolfe conditions. The caller takes it
 * step by step, so that it decides when to stop and may change the first inverse Hessian on the way.
 */
public final class Lbfgs {
    /** The share of the gain that the slope foretells which a step must bring. */
    private static final double DECREASE = 1e-4;

    /** The share of the slope that may be left after a step. */
    private static final double CURVATURE = 0.9;

    private static final double GROWTH = 4;

    /** A trial keeps this share of the bracket from its ends. */
    private static final double MARGIN = 0.1;

    private static final int MOST_TRIALS = 60;
    private static final int MOST_BENT_TRIALS = 8;

    private final Objective objective;
    private final SecantPairs pairs;
    private Trial current;
    private int iterations;
    private double foretold = Double.POSITIVE_INFINITY;

    /** A function with its gradient. */
    @FunctionalInterface
    public interface Objective {
        /** Fills the gradient and returns the value, which is infinite where the point is not allowed. */
        double evaluate(double[] point, double[] gradient);

        /** The round-off in a value. A step that changes it by less is judged by its slopes (Hager and Zhang 2005). */
        default double noise(double value) {
            return 1e-12 * Math.abs(value);
        }

        /**
         * For a function with creases, which a straight step would overshoot: moves a trial point back on to those that it has
         * crossed (Andrew and Gao 2007), and tells whether there were any.
         */
        default boolean restrain(double[] from, double[] trial) {
            return false;
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Trial(double length, double[] point, double value, double[] gradient) {}

    /** The pairs may come from an earlier minimisation, and this one goes on with them. */
    public Lbfgs(Objective objective, double[] start, SecantPairs pairs) {
        this.objective = objective;
        this.pairs = pairs;
        current = trial(0, start.clone());
    }

    /** Not to be changed. */
    public double[] point() {
        return current.point;
    }

    public double value() {
        return current.value;
    }

    /** Not to be changed. */
    public double[] gradient() {
        return current.gradient;
    }

    public int iterations() {
        return iterations;
    }

    /** Twice the gain that the last step's quadratic model foretold; infinite before the first. */
    public double foretold() {
        return foretold;
    }

    /**
     * Takes one step. Returns false, and stays, if no lower point is found even with the pairs forgotten.
     *
     * @param first and {@code scaled} as in {@link SecantPairs#times}
     */
    public boolean step(Operator first, boolean scaled) {
        Trial next = descend(first, scaled);
        if (next == null && pairs.size() > 0) {
            pairs.clear();
            next = descend(first, scaled);
        }
        if (next == null) {
            return false;
        }
        pairs.add(Sums.plus(next.point, -1, current.point), Sums.plus(next.gradient, -1, current.gradient));
        current = next;
        iterations++;
        return true;
    }

    private @Nullable Trial descend(Operator first, boolean scaled) {
        double[] direction = Sums.times(-1, pairs.times(current.gradient, first, scaled));
        double slope = Sums.dot(direction, current.gradient);
        if (!(slope < 0) || !Double.isFinite(current.value)) {
            return null;
        }
        foretold = -slope;
        double length = 1;
        for (int tried = 0; tried < MOST_BENT_TRIALS; tried++, length /= 2) {
            double[] point = Sums.plus(current.point, length, direction);
            if (!objective.restrain(current.point, point)) {
                break;
            }
            double[] chord = Sums.plus(point, -1, current.point);
            double along = Sums.dot(chord, current.gradient);
            if (along < 0) {
                Trial bent = trial(1, point);
                if (gains(bent, along, Sums.dot(chord, bent.gradient))) {
                    return bent;
                }
            }
        }
        return search(direction, slope, length);
    }

    /** Widens a bracket and then narrows it by secants on the slope (Nocedal and Wright 2006, section 3.5). */
    private @Nullable Trial search(double[] direction, double slope, double firstLength) {
        double low = 0;
        double lowSlope = slope;
        double high = Double.POSITIVE_INFINITY;
        double highSlope = Double.NaN;
        double length = firstLength;
        for (int tried = 0; tried < MOST_TRIALS; tried++) {
            Trial trial = trial(length, Sums.plus(current.point, length, direction));
            double there = Double.isFinite(trial.value) ? Sums.dot(direction, trial.gradient) : Double.NaN;
            boolean gains = gains(trial, slope, there);
            if (gains && Math.abs(there) <= -CURVATURE * slope) {
                return trial;
            }
            if (gains && there < 0) {
                low = length;
                lowSlope = there;
            } else {
                high = length;
                highSlope = there;
            }
            // Every third trial halves the bracket, since secants creep where the slope has a knee.
            double share = highSlope > 0 && tried % 3 != 2 ? lowSlope / (lowSlope - highSlope) : 0.5;
            length = Double.isInfinite(high)
                    ? GROWTH * length
                    : low + (high - low) * Math.max(MARGIN, Math.min(1 - MARGIN, share));
        }
        return null;
    }

    private boolean gains(Trial trial, double slope, double there) {
        double change = trial.value - current.value;
        return Math.abs(change) <= objective.noise(current.value)
                ? there <= (2 * DECREASE - 1) * slope
                : change <= DECREASE * trial.length * slope;
    }

    private Trial trial(double length, double[] point) {
        double[] gradient = new double[point.length];
        return new Trial(length, point, objective.evaluate(point, gradient), gradient);
    }
}
