package org.knotwork.fem.dynamics;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.knotwork.core.analysis.Memory;
import org.knotwork.core.analysis.Phases;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.direct.UnsymmetricMatrix;
import org.knotwork.solvers.path.Sums;

/**
 * Newton's method for the steps of one run. Energy is kept only as well as the equations are solved, so it goes on to near
 * round-off. A factorisation is used for as long as the corrections shrink fast, in later steps too.
 */
final class StepSolver {
    /** The last correction's share of the step's change. It is still applied, so the error is far smaller. */
    private static final double CONVERGED = 1e-10;

    /** A correction below this share of the body's size and travel is nothing. */
    private static final double NOTHING = 1e-15;

    /** Within this multiple of those two, corrections that have stopped shrinking are round-off. */
    private static final double ROUND_OFF = 100;

    /** An old factorisation must shrink each correction to this share of the one before. */
    private static final double FAST = 0.02;

    private static final int MOST_TANGENTS = 20;
    private static final int MOST_HALVINGS = 4;

    private final UnsymmetricMatrix matrix;
    private final Phases phases;
    private final double size;
    private final double otherBytes;
    private @Nullable UnaryOperator<double[]> inverse;
    private boolean measured;

    /** The duration for which the factorisation may start the next step; zero if for none. */
    private double servedDuration;

    private int iterations;
    private double[] correction;

    StepSolver(Body body, double otherBytes, Workers workers, Phases phases) {
        this.phases = phases;
        this.otherBytes = otherBytes;
        matrix = new UnsymmetricMatrix(body.size(), workers);
        size = body.problem.mesh().bounds().diagonal();
        correction = new double[body.size()];
    }

    /** All corrections so far. */
    int iterations() {
        return iterations;
    }

    /** The last finite one, which shows where a failure lies. */
    double[] correction() {
        return correction;
    }

    /** The turned change of the displacements; empty if the iteration fails. */
    Optional<double[]> solve(StepEquations equations) {
        // A guess from the velocities would carry on the fastest vibrations, which a step does not resolve.
        double[] change = new double[correction.length];
        if (Math.abs(servedDuration / equations.duration - 1) < FAST / 10) {
            double[] guess = change.clone();
            if (settles(equations, guess, Double.POSITIVE_INFINITY)) {
                return Optional.of(guess);
            }
        }
        servedDuration = 0;
        double[] earlier = change;
        for (int tangents = 1, halvings = 0; tangents <= MOST_TANGENTS; tangents++) {
            double[] step = newtonStep(equations, change, earlier);
            if (step == null) {
                if (tangents == 1 || ++halvings > MOST_HALVINGS) {
                    break;
                }
                change = Sums.times(0.5, Sums.plus(change, 1, earlier));
                continue;
            }
            earlier = change;
            change = Sums.plus(change, 1, step);
            double length = Body.largest(step);
            if (length <= Math.max(FAST * Body.largest(change), tolerance(equations, change))) {
                double[] guess = change.clone();
                if (settles(equations, guess, length)) {
                    servedDuration = tangents <= 2 ? equations.duration : 0;
                    return Optional.of(guess);
                }
            }
        }
        return Optional.empty();
    }

    /** Null if the tangent is singular, or the strains are beyond the material's range. */
    private double @Nullable [] newtonStep(StepEquations equations, double[] change, double[] earlier) {
        inverse = null;
        phases.begin(Phases.Phase.ASSEMBLE).progress(0);
        double[] residual = equations.linearise(change, earlier, matrix);
        phases.begin(Phases.Phase.FACTOR).progress(0);
        if (!measured) {
            Memory.require(otherBytes + matrix.bytes(), change.length);
            measured = true;
        }
        inverse = matrix.factor().orElse(null);
        return correct(equations.right(change, residual));
    }

    private double @Nullable [] correct(double[] right) {
        if (inverse == null) {
            return null;
        }
        phases.begin(Phases.Phase.SOLVE).progress(0);
        double[] step = inverse.apply(right);
        iterations++;
        if (!Double.isFinite(Body.largest(step))) {
            return null;
        }
        correction = step;
        return step;
    }

    /** Corrects a change in place with the true residual and the factorisation at hand, and tells whether that converged. */
    private boolean settles(StepEquations equations, double[] change, double lastLength) {
        double before = lastLength;
        while (true) {
            phases.begin(Phases.Phase.ASSEMBLE).progress(0);
            double[] step = correct(equations.right(change, equations.residual(change)));
            if (step == null) {
                return false;
            }
            Sums.add(change, 1, step);
            double length = Body.largest(step);
            double tolerance = tolerance(equations, change);
            if (length <= tolerance) {
                return true;
            }
            if (!(length < FAST * before)) {
                return length <= ROUND_OFF * tolerance && before <= ROUND_OFF * tolerance;
            }
            before = length;
        }
    }

    private double tolerance(StepEquations equations, double[] change) {
        return CONVERGED * Body.largest(change) + NOTHING * (size + Body.largest(equations.from.displacements));
    }
}
