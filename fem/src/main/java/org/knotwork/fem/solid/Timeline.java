package org.knotwork.fem.solid;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.solvers.Monitor;

/** The times of a {@link SteppedSolid}'s run, and the factors on the actions at any time. */
public final class Timeline {
    private final double[] times;
    private final DoubleFunction<double[]> factors;

    /** A method's way from one time to the next, in as many parts as it takes. The first call is from zero to zero. */
    @FunctionalInterface
    public interface Advance {
        SteppedSolid.Step reach(double from, double to);
    }

    /** The times must ascend from above zero. */
    public Timeline(double[] times, DoubleFunction<double[]> factors) {
        for (int i = 0; i < times.length; i++) {
            if (!(times[i] > (i == 0 ? 0 : times[i - 1]) && Double.isFinite(times[i]))) {
                throw new IllegalArgumentException(
                        "The times must ascend from above zero, and " + times[i] + " does not");
            }
        }
        this.times = times.clone();
        this.factors = factors;
    }

    /** A new array. Throws {@link UnsolvableException} unless all are finite. */
    public double[] factors(double time) {
        double[] values = factors.apply(time).clone();
        if (!Arrays.stream(values).allMatch(Double::isFinite)) {
            throw new UnsolvableException(String.format(
                    Locale.ROOT,
                    "a load or a support's displacement is not a finite number at time %.6g. Check its formula.",
                    time));
        }
        return values;
    }

    /** The factors at a share of the straight way between two sets, which may differ in length. */
    public static double[] between(double[] from, double[] to, double share) {
        double[] between = new double[Math.max(from.length, to.length)];
        Arrays.setAll(between, k -> (1 - share) * SolidProblem.factor(from, k) + share * SolidProblem.factor(to, k));
        return between;
    }

    /** Tells the listener of time zero and then of each of the times. */
    public void follow(Advance advance, Consumer<SteppedSolid.Step> listener, Monitor monitor) {
        listener.accept(advance.reach(0, 0));
        for (int k = 0; k < times.length; k++) {
            listener.accept(advance.reach(k == 0 ? 0 : times[k - 1], times[k]));
            monitor.progress((k + 1.0) / times.length);
        }
    }
}
