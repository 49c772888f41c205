package org.knotwork.solvers.path;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/**
 * Follows the solutions of equations from load 0 to load 1, by steps of the load and, where those fail, of arc length.
 *
 * <p>Newton's method converges readily on a branch that the path never comes to. So a step is also cut if it disagrees
 * with the tangents at its ends, or if it changes the stability anywhere but at a limit point.
 */
public final class PathFollower {
    /** A step is at most this many times as long as the tangent at either end foretells. */
    private static final double JUMP = 4;

    /** The cosine of the widest angle between a step of the load and the tangent that it sets out on. */
    private static final double ALIGNED = 0.5;

    /** The longest step of the load, and of arc length, for a whole problem of length 1. */
    private static final double LONGEST = 0.25;

    private static final double LONGEST_ARC = 0.03;

    /** A step is no longer cut below this share of the load reached, or at the start of the whole. */
    private static final double FINEST = 4e-3;

    private static final double FINEST_AT_START = 1e-12;

    /** How far the path should turn in one step of arc length, in radians. Twice as far is refused. */
    private static final double TURN = 0.15;

    /** An arc is no longer cut below these shares of the last one: at a bifurcation, and at all. */
    private static final double AT_BIFURCATION = 0.1;

    private static final double SHORTEST_ARC = 1e-4;

    /** A change of x below this may be round-off, as where supports take all of a thermal load. */
    private static final double STILL = 1e-9;

    private static final int EASY = 6;
    private static final int MOST_ARCS = 500;

    private final PathEquations equations;
    private final Consumer<Point> listener;
    private final double nominal;
    private Point last;
    private double[] rate;
    private double[] travel;
    private double lastRise = 1;
    private double[] trouble;
    private int iterations;

    /** What sets the steps. */
    public enum Control {
        AUTO,
        LOAD,
        ARC_LENGTH
    }

    /**
     * A solution.
     *
     * @param iterations since the one before, those of refused steps included
     * @param unstable the number of directions in which it is
     * @param bifurcated whether that number has changed though the load has not turned back
     */
    public record Point(double[] x, double load, int iterations, int unstable, boolean bifurcated) {}

    /** The path was lost after the last point. */
    public static final class Lost extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final double[] trouble;
        private final boolean endless;

        public Lost(double[] trouble, boolean endless) {
            super(endless ? "The path does not reach the full load" : "Newton's method does not converge");
            this.trouble = trouble;
            this.endless = endless;
        }

        /** The last change of x that was tried. */
        public double[] trouble() {
            return trouble;
        }

        /** Whether the steps still converged, but there were too many. */
        public boolean isEndless() {
            return endless;
        }
    }

    /** Starts at x = 0. The listener hears each later point. */
    public PathFollower(PathEquations equations, int size, int steps, Consumer<Point> listener) {
        this.equations = equations;
        this.listener = listener;
        nominal = 1.0 / steps;
        double[] rest = new double[size];
        trouble = rest;
        travel = rest;
        last = new Point(rest, 0, 0, 0, false);
        if (equations.linearise(rest, 0, rest).isEmpty()) {
            throw new Lost(rest, false);
        }
        rate = equations.rate(rest, 0);
    }

    /** Returns the point at load 1, or throws {@link Lost}. Steps of the load also end at each of the stations. */
    public Point follow(Control control, double[] stations) {
        boolean moves = equations.length(rate) > STILL;
        if ((control != Control.ARC_LENGTH || !moves) && byLoad(stations)) {
            return last;
        }
        if (control == Control.LOAD || !moves) {
            throw new Lost(trouble, false);
        }
        byArcLength();
        return last;
    }

    private boolean byLoad(double[] stations) {
        double size = nominal;
        while (last.load < 1) {
            double from = last.load * (1 + 1e-9);
            double station = DoubleStream.concat(
                            Arrays.stream(stations), DoubleStream.of(Math.floor(from / nominal + 1) * nominal))
                    .filter(load -> load > from && load < 1 - 1e-9)
                    .min()
                    .orElse(1);
            size = Math.min(size, LONGEST / equations.length(rate));
            double load = last.load + 1.2 * size >= station ? station : last.load + size;
            double taken = load - last.load;
            boolean finest = taken <= Math.max(FINEST * last.load, FINEST_AT_START);
            if (stepTo(load, finest)) {
                size = last.bifurcated ? nominal : Math.min(nominal, (last.iterations <= EASY ? 2 : 1.2) * size);
            } else if (finest) {
                return false;
            } else {
                size = taken / (last.load == 0 ? 8 : 3);
            }
        }
        return true;
    }

    private boolean stepTo(double load, boolean mayBifurcate) {
        double rise = load - last.load;
        Newton.Outcome outcome = counted(Newton.solve(equations, last.x, Sums.plus(last.x, rise, rate), load));
        if (!outcome.converged()) {
            return false;
        }
        double[] step = Sums.plus(outcome.x(), -1, last.x);
        double[] ahead = equations.rate(outcome.x(), load);
        double foretold = Math.abs(rise) * Math.min(equations.length(rate), equations.length(ahead));
        boolean changes = isCounted() && equations.unstable() != last.unstable;
        boolean felt = equations.length(step) > STILL;
        boolean strays = Math.signum(rise) * equations.dot(step, rate)
                        < ALIGNED * equations.length(step) * equations.length(rate)
                || rise * equations.dot(step, ahead) < 0;
        if ((felt && (strays || equations.length(step) > JUMP * foretold)) || (changes && !mayBifurcate)) {
            trouble = step;
            return false;
        }
        accept(outcome, ahead, changes);
        return true;
    }

    private void byArcLength() {
        double peak = Math.max(last.load, nominal);
        double scale = last.load == 0 ? nominal * equations.length(rate) : equations.length(last.x);
        double sense = 1;
        double arc = last.load == 0 ? 1 : TURN;
        double good = arc;
        for (int steps = 0; steps < MOST_ARCS; ) {
            // Displacement and load count by their largest values so far, so the curve is followed as it would be
            // drawn.
            peak = Math.max(peak, Math.abs(last.load));
            scale = Math.max(scale, equations.length(last.x));
            Metric metric = new Metric(1 / (scale * scale), 1 / (peak * peak));
            double speed = metric.length(rate);
            arc = Math.min(arc, speed * Math.min(nominal, LONGEST_ARC / equations.length(rate)));
            double rise = sense * arc / speed;
            if (last.load + rise > 1 && stepTo(1, arc <= AT_BIFURCATION * good)) {
                return;
            }
            double turn = last.load + rise > 1 ? Double.NaN : arcBy(rise, metric, arc <= AT_BIFURCATION * good);
            if (!Double.isNaN(turn)) {
                steps++;
                sense = Math.signum(metric.dot(travel, lastRise, rate));
                arc *= Math.min(last.iterations <= EASY ? 2 : 1.2, TURN / turn);
                arc = last.bifurcated ? Math.max(arc, good) : arc;
                good = Math.max(arc, 0.7 * good);
            } else if (arc < SHORTEST_ARC * good) {
                throw new Lost(trouble, false);
            } else {
                arc /= 2.5;
            }
        }
        throw new Lost(travel, true);
    }

    /** Returns the angle that the path has turned by, or no number if the step is refused. */
    private double arcBy(double rise, Metric metric, boolean shortest) {
        Newton.Outcome outcome = counted(Newton.solve(
                equations,
                last.x,
                Sums.plus(last.x, rise, rate),
                last.load + rise,
                new Newton.Plane(equations, Sums.times(metric.ofX, rate), metric.ofLoad)));
        if (!outcome.converged() || outcome.load() >= 1) {
            return Double.NaN;
        }
        double[] step = Sums.plus(outcome.x(), -1, last.x);
        double risen = outcome.load() - last.load;
        double[] ahead = equations.rate(outcome.x(), outcome.load());
        double chord = Math.sqrt(metric.ofX * equations.dot(step, step) + metric.ofLoad * risen * risen);
        double leaving = metric.dot(step, risen, rate) / chord / metric.length(rate);
        double arriving = metric.dot(step, risen, ahead) / chord / metric.length(ahead);
        double turn = Math.acos(Math.min(1, Math.abs(leaving))) + Math.acos(Math.min(1, Math.abs(arriving)));
        boolean bifurcates =
                isCounted() && Math.abs(equations.unstable() - last.unstable) != (arriving * rise < 0 ? 1 : 0);
        if (turn > (shortest ? 6 : 2) * TURN || (bifurcates && !shortest)) {
            trouble = step;
            return Double.NaN;
        }
        accept(outcome, ahead, bifurcates);
        return turn;
    }

    private boolean isCounted() {
        return equations.unstable() != PathEquations.UNKNOWN && last.unstable != PathEquations.UNKNOWN;
    }

    private Newton.Outcome counted(Newton.Outcome outcome) {
        iterations += outcome.iterations();
        trouble = outcome.correction();
        return outcome;
    }

    private void accept(Newton.Outcome outcome, double[] ahead, boolean bifurcated) {
        travel = Sums.plus(outcome.x(), -1, last.x);
        lastRise = outcome.load() - last.load;
        rate = ahead;
        last = new Point(outcome.x(), outcome.load(), iterations, equations.unstable(), bifurcated);
        iterations = 0;
        listener.accept(last);
    }

    /** The weights of x and of the load in a squared length. */
    private final class Metric {
        private final double ofX;
        private final double ofLoad;

        Metric(double ofX, double ofLoad) {
            this.ofX = ofX;
            this.ofLoad = ofLoad;
        }

        /** Of a step with the tangent that has some rate and a unit of load. */
        double dot(double[] step, double rise, double[] tangent) {
            return ofX * equations.dot(step, tangent) + ofLoad * rise;
        }

        double length(double[] tangent) {
            return Math.sqrt(dot(tangent, 1, tangent));
        }
    }
}
