package org.knotwork.solvers.path;

import java.util.Arrays;

/** The explicit pair of orders 5 and 4 of Dormand and Prince (1980), with steps that follow its estimate of the error. */
public final class RungeKutta {
    private static final double[] TIMES = {0, 0.2, 0.3, 0.8, 8.0 / 9, 1, 1};

    /** The last row is the step itself. */
    private static final double[][] STAGES = {
        {},
        {0.2},
        {3.0 / 40, 9.0 / 40},
        {44.0 / 45, -56.0 / 15, 32.0 / 9},
        {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
        {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
        {35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84}
    };

    private static final double[] ERROR = {
        71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40
    };

    private final Problem problem;
    private final double tolerance;
    private final double[] scales;
    private double[] value;
    private double time;
    private double step = Double.POSITIVE_INFINITY;

    /** What is integrated. */
    public interface Problem {
        double[] rate(double time, double[] value);

        /** Hears each accepted step, and may change its value to other coordinates of the same state. */
        void accept(double[] value);
    }

    /** Starts at time 0. Each entry may err in a step by the tolerance times the sum of its size and its scale. */
    public RungeKutta(Problem problem, double[] start, double[] scales, double tolerance) {
        this.problem = problem;
        this.scales = scales;
        this.tolerance = tolerance;
        value = start.clone();
    }

    public double[] value() {
        return value;
    }

    /** Returns the number of steps, or -1 if they would have to be shorter than the least. */
    public int advanceTo(double end, double least) {
        int steps = 0;
        while (time < end) {
            double taken = Math.min(step, end - time);
            double[][] rates = new double[TIMES.length][];
            double[] next = value;
            double[] error = new double[value.length];
            for (int stage = 0; stage < rates.length; stage++) {
                next = value.clone();
                for (int k = 0; k < stage; k++) {
                    Sums.add(next, taken * STAGES[stage][k], rates[k]);
                }
                rates[stage] = problem.rate(time + TIMES[stage] * taken, next);
                Sums.add(error, taken * ERROR[stage], rates[stage]);
            }
            Arrays.setAll(error, i -> error[i] / (tolerance * (scales[i] + Math.abs(value[i]))));
            double size = Math.sqrt(Sums.dot(error, error) / error.length);
            double fitting =
                    taken * (Double.isNaN(size) ? 0.1 : Math.max(0.1, Math.min(5, 0.9 * Math.pow(size, -0.2))));
            if (size <= 1) {
                step = taken < step ? Math.max(fitting, Math.min(step, 5 * taken)) : fitting;
                time = taken == end - time ? end : time + taken;
                problem.accept(next);
                value = next;
                steps++;
            } else if (fitting < least) {
                return -1;
            } else {
                step = fitting;
            }
        }
        return steps;
    }
}
