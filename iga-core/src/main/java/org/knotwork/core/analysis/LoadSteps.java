package org.knotwork.core.analysis;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.knotwork.solvers.path.PathEquations;
import org.knotwork.solvers.path.PathFollower;

/** A load path in steps of the load alone, each of which is cut until it converges. */
public abstract class LoadSteps implements LoadPath {
    private static final int MOST_HALVINGS = 10;

    /** Two load factors are one within this. */
    private static final double SAME = 1e-9;

    private double load;
    private int iterations;
    private int unstable;
    private boolean doubtful;

    /**
     * How a step has ended.
     *
     * @param unstable the number of negative eigenvalues of the tangent's symmetric part
     * @param skewed whether loads do work that depends on the path, so that this number decides nothing
     * @param trouble the last correction
     */
    public record Attempt(boolean converged, int iterations, int unstable, boolean skewed, double[] trouble) {}

    /** Moves on to a higher load factor; after a failure the state is that before. */
    protected abstract Attempt advance(double from, double to);

    /** At the state that was last reached. */
    protected abstract Equilibrium equilibrium(double reached);

    @Override
    public final Equilibrium atRest() {
        return equilibrium(0);
    }

    @Override
    public final Equilibrium solve(
            PathFollower.Control control,
            int steps,
            double[] stations,
            BiConsumer<PathFollower.Point, Equilibrium> listener) {
        DoubleStream.concat(
                        IntStream.rangeClosed(1, steps).mapToDouble(step -> (double) step / steps),
                        Arrays.stream(stations).filter(station -> station < 1 - SAME))
                .sorted()
                .filter(station -> station > load + SAME)
                .forEachOrdered(station -> reach(station, 0, listener));
        return equilibrium(load);
    }

    private void reach(double to, int halvings, BiConsumer<PathFollower.Point, Equilibrium> listener) {
        Attempt attempt = advance(load, to);
        iterations += attempt.iterations;
        if (attempt.converged) {
            load = to;
            Equilibrium reached = equilibrium(load);
            int count = attempt.skewed ? PathEquations.UNKNOWN : attempt.unstable;
            doubtful = attempt.skewed && attempt.unstable > 0;
            listener.accept(
                    new PathFollower.Point(reached.state(), load, iterations, count, count > unstable), reached);
            unstable = Math.max(0, count);
            iterations = 0;
        } else if (halvings == MOST_HALVINGS) {
            throw new PathFollower.Lost(attempt.trouble, false);
        } else {
            reach((load + to) / 2, halvings + 1, listener);
            reach(to, halvings + 1, listener);
        }
    }

    @Override
    public final boolean isDoubtful() {
        return doubtful;
    }
}
