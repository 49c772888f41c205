package org.knotwork.solvers.path;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method, at a fixed load or on a plane across the path (Riks 1979).
 *
 * <p>Progress is judged by the corrections and not by the residual (Deuflhard 2004): a good step of a thin shell
 * stretches it a little, which raises the residual by orders of magnitude. For the same reason the line search begins
 * only once the corrections have stopped shrinking.
 */
public final class Newton {
    /** The relative size of the last correction. It is still applied, so the error is far smaller. */
    private static final double CONVERGED = 1e-7;

    /** A correction below this share of the whole problem is round-off, even where x is zero. */
    private static final double NOTHING = 1e-14;

    /** Once a correction is this share of the step, the tangent is kept for as long as they shrink by as much. */
    private static final double CLOSE = 0.02;

    private static final int MOST_ITERATIONS = 24;
    private static final int FREE_ITERATIONS = 3;
    private static final int MOST_SEARCHES = 4;
    private static final int MOST_HALVINGS = 3;

    private final Equations equations;
    private final @Nullable Plane plane;
    private double[] x;
    private double load;
    private double[] start = {};
    private int iterations;

    /** A plane of x and the load, by its normal. */
    record Plane(PathEquations path, double[] alongX, double alongLoad) {}

    /**
     * Where the iteration ended.
     *
     * @param iterations every correction, whether it took a new tangent or not
     * @param correction the last one, which shows where a failure lies
     */
    public record Outcome(boolean converged, double[] x, double load, int iterations, double[] correction) {}

    private record Step(double[] x, double load, double length) {}

    private Newton(Equations equations, double[] guess, double load, @Nullable Plane plane) {
        this.equations = equations;
        this.plane = plane;
        this.load = load;
        x = guess.clone();
    }

    /** From a guess that a linear step from {@code start} has made. */
    public static Outcome solve(Equations equations, double[] start, double[] guess, double load) {
        return new Newton(equations, guess, load, null).iterate(start);
    }

    /** The same on the plane through the guess. */
    static Outcome solve(Equations equations, double[] start, double[] guess, double load, Plane plane) {
        return new Newton(equations, guess, load, plane).iterate(start);
    }

    private Outcome iterate(double[] from) {
        start = from;
        double[] before = start;
        Step step = new Step(Sums.plus(x, -1, start), 0, Double.POSITIVE_INFINITY);
        // After a shortened step or one on an old tangent, a slender body may be so stressed that the next tangent is
        // far too
        // stiff. Its small corrections would pass for convergence.
        boolean trusted = true;
        for (int searches = 0; iterations < MOST_ITERATIONS && searches <= MOST_SEARCHES; ) {
            Optional<double[]> residual = equations.linearise(x, load, before);
            if (residual.isEmpty()) {
                break;
            }
            double[] rate = plane == null ? new double[0] : plane.path.rate(x, load);
            Step next = step(residual.get(), rate);
            if (!(next.length < 1)) {
                break;
            }
            boolean stalls = iterations >= FREE_ITERATIONS && next.length > step.length && !isSettled(next);
            step = next;
            before = x;
            searches += stalls ? 1 : 0;
            apply(stalls ? search(step, rate) : 1, step);
            boolean telling = trusted;
            trusted = !stalls;
            if (!telling) {
                // The next correction is not measured against this one.
                step = new Step(step.x, step.load, Double.POSITIVE_INFINITY);
            }
            double bound = CLOSE * equations.length(Sums.plus(x, -1, start));
            while (!isSettled(step) && step.length < bound) {
                Step chord = step(equations.residual(x, load), rate);
                if (!isSettled(chord) && !(chord.length < CLOSE * step.length)) {
                    break;
                }
                step = chord;
                before = x;
                trusted = false;
                apply(1, step);
            }
            if (isSettled(step)) {
                return new Outcome(true, x, load, iterations, step.x);
            }
        }
        return new Outcome(false, x, load, iterations, step.x);
    }

    private boolean isSettled(Step step) {
        return step.length <= CONVERGED * equations.scale(start, x) + NOTHING;
    }

    private Step step(double[] residual, double[] rate) {
        double[] change = equations.correction(residual);
        double more = 0;
        if (plane != null) {
            more = -equations.dot(plane.alongX, change) / (equations.dot(plane.alongX, rate) + plane.alongLoad);
            Sums.add(change, more, rate);
        }
        return new Step(change, more, equations.length(change));
    }

    private void apply(double share, Step step) {
        x = Sums.plus(x, share, step.x);
        load += share * step.load;
        iterations++;
    }

    /** The largest share of a step after which the same tangent asks for a smaller one. */
    private double search(Step step, double[] rate) {
        double share = 1;
        for (int i = 0; i < MOST_HALVINGS; i++, share /= 2) {
            double[] residual = equations.residual(Sums.plus(x, share, step.x), load + share * step.load);
            if (step(residual, rate).length < (1 - share / 2) * step.length) {
                break;
            }
        }
        return share;
    }
}
