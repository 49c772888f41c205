package org.knotwork.solvers.minimise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/** The Riemannian trust-region method (Sander 2009, section 6). Unknowns are scaled so that a step of 1 is a large one. */
public final class TrustRegion {
    /** A step is refused below this share of the gain that the model foretold, and the region grows above the other. */
    private static final double POOR = 0.01;

    private static final double GOOD = 0.9;

    /** A gain below this share of the value cannot be told from round-off, so it is taken on trust. */
    private static final double NOISE = 1e-13;

    private static final double CONVERGED = 1e-12;

    /** Below this, steps that have stopped shrinking are round-off. */
    private static final double ROUND_OFF = 1e-8;

    /** A small mean square allows a large entry, which would jump to another valley. */
    private static final double WILD = 1;

    private static final int MOST_ITERATIONS = 2000;

    private TrustRegion() {}

    /** A function with a current point, and steps in the tangent space there. */
    public interface Objective {
        /** Replaces what the matrix held by the Hessian of the function lifted to the tangent space, and returns the gradient. */
        double[] linearise(SymmetricMatrix hessian);

        /** The value after a step, which is not taken. */
        double after(double[] step);

        void move(double[] step);
    }

    /** The shape of the region. */
    public enum Norm {
        /** The largest entry (eq. 34). */
        MAX,
        /** The root of the mean square, weighted by a mass matrix. */
        L2
    }

    /** One iteration, with the value after it and its step's largest entry. */
    public record Iteration(boolean accepted, double value, double correction) {}

    /** Where it has ended, with the last step and the number of negative eigenvalues there. */
    public record Outcome(boolean converged, List<Iteration> iterations, double[] step, int unstable) {}

    /** The first region has the radius 1. The mass matrix gives a step of all ones a mean square of about 1. */
    public static Outcome minimise(
            Objective objective, Norm norm, SymmetricMatrix mass, boolean[] fixed, Workers workers, Monitor monitor) {
        QuadraticModel model = new QuadraticModel(mass, fixed, workers);
        List<Iteration> iterations = new ArrayList<>();
        double[] step = new double[fixed.length];
        double value = objective.after(step);
        double radius = 1;
        double before = Double.POSITIVE_INFINITY;
        for (boolean moved = true; iterations.size() < MOST_ITERATIONS && radius > CONVERGED; ) {
            monitor.progress(0);
            if (moved) {
                model.set(objective::linearise);
            }
            step = norm == Norm.MAX ? model.leastInBox(radius) : model.leastInBall(radius);
            double foretold = -model.value(step);
            double next = objective.after(step);
            double largest = Arrays.stream(step).map(Math::abs).max().orElse(0);
            boolean unseen = Math.abs(foretold) <= NOISE * Math.abs(value) || largest < ROUND_OFF;
            double ratio = unseen ? 1 : largest > WILD ? 0 : (value - next) / foretold;
            moved = ratio >= POOR;
            if (moved) {
                objective.move(step);
                value = next;
                radius *= ratio > GOOD && radius < 1 ? 2 : 1;
            } else {
                radius = Math.min(radius, norm == Norm.MAX ? largest : model.length(step)) / 2;
            }
            iterations.add(new Iteration(moved, value, largest));
            if (moved
                    && (largest < CONVERGED
                            || (largest < ROUND_OFF && largest > before / 2 && largest < radius / 10))) {
                return new Outcome(true, iterations, step, model.unstable());
            }
            before = largest;
        }
        return new Outcome(false, iterations, step, 0);
    }
}
