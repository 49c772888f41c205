package org.knotwork.core.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.joml.Vector3d;
import org.knotwork.core.term.Conditions;
import org.knotwork.core.term.Unknowns;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.path.Newton;
import org.knotwork.solvers.path.Sums;

/**
 * Equilibria of a structure that has no stiffness until it is loaded, as a slack cable has none. It starts from a guess.
 * Where Newton's method fails, springs to the last iterate damp it, and are released as it settles.
 */
public final class Settling extends LoadSteps {
    /** The share of a step over which the change of the loads is differenced. */
    private static final double DIFFERENCE = 2e-5;

    private static final double[] SLOPE = {-1.5, 2, -0.5};

    /** The farthest that a damped iteration moves a point, as a share of the model. */
    private static final double LONGEST = 0.05;

    /** A damped iteration has settled once it moves by less than this share of the model. */
    private static final double SETTLED = 1e-10;

    /** The weakest damping, as a share of the largest stiffness. */
    private static final double WEAKEST = 1e-15;

    /** Once it moves by less than this share, Newton's method is tried again every so many iterations. */
    private static final double NEAR = 1e-3;

    private static final int TRY_EVERY = 10;

    /** An unstable equilibrium lies on the path if the tangent has foretold the step to this share. */
    private static final double FORETOLD = 0.2;

    /** Only after so many iterations is an unstable equilibrium taken. */
    private static final int PATIENCE = 40;

    private static final int MOST_DAMPED = 400;

    private final Forces forces;
    private final Tangent tangent;
    private final DoubleFunction<double[]> factors;
    private final Balance balance;
    private final double size;
    private final double[] weights;
    private double[] state;
    private boolean wasUnstable;

    /**
     * Throws {@link MechanismException} if the structure is free to slide. One that is free to turn may hang.
     *
     * @param factors the size of each action at a load factor
     * @param guess a state near the first step's equilibrium
     */
    public Settling(
            Structure structure, DoubleFunction<double[]> factors, double[] guess, Workers workers, Phases phases) {
        List<FreeMotions.Motion> slides = FreeMotions.of(structure).stream()
                .filter(motion -> !motion.turns())
                .toList();
        if (!slides.isEmpty()) {
            throw new MechanismException(slides);
        }
        this.factors = factors;
        balance = new Balance(structure, factors, workers, phases);
        forces = balance.forces;
        tangent = balance.tangent;
        size = structure.size();
        state = guess.clone();
        weights = new double[guess.length];
        Unknowns unknowns = structure.unknowns();
        double spacing = size / unknowns.points().size();
        unknowns.points().forEach(point -> unknowns.put(new Vector3d(1), point.block(), weights));
        unknowns.directors()
                .forEach(director -> unknowns.put(new Vector3d(spacing * spacing), director.block(), weights));
    }

    @Override
    protected Attempt advance(double from, double to) {
        double[] guess = state.clone();
        if (from > 0 && balance.linearise(guess, from, state).isPresent()) {
            // Differences of the second order, and one-sided, since a stage may begin here.
            double[] forcing = new double[state.length];
            for (int k = 0; k < SLOPE.length; k++) {
                double[] ahead = state.clone();
                Sums.add(forcing, SLOPE[k] / DIFFERENCE, balance.residual(ahead, from + k * DIFFERENCE * (to - from)));
                Sums.add(guess, SLOPE[k] / DIFFERENCE, Sums.plus(ahead, -1, state));
            }
            Sums.add(guess, 1, balance.correction(forcing));
        }
        int iterations = 0;
        if (forces.unknowns.largestDisplacement(Sums.plus(guess, -1, state)) < 4 * LONGEST * size) {
            Newton.Outcome outcome = newton(state, guess, to);
            iterations = outcome.iterations();
            boolean foretold = balance.length(Sums.plus(outcome.x(), -1, guess))
                    < FORETOLD * balance.length(Sums.plus(guess, -1, state));
            if (outcome.converged() && (tangent.unstable() == 0 || (from > 0 && (wasUnstable || foretold)))) {
                return accept(outcome, iterations);
            }
        }
        return damped(to, iterations);
    }

    /** The last tangent is of an iterate, whose tension can be far off, so an instability is checked at the end itself. */
    private Newton.Outcome newton(double[] start, double[] guess, double load) {
        Newton.Outcome outcome = Newton.solve(balance, start, guess, load);
        if (outcome.converged() && tangent.unstable() > 0) {
            balance.linearise(outcome.x(), load, outcome.x());
        }
        return outcome;
    }

    private Attempt accept(Newton.Outcome outcome, int iterations) {
        state = outcome.x();
        wasUnstable = tangent.unstable() > 0;
        return new Attempt(true, iterations, tangent.unstable(), tangent.isSkewed(), outcome.correction());
    }

    private Attempt damped(double load, int undamped) {
        int done = undamped;
        double[] x = state.clone();
        balance.at(x, load);
        double[] before = x;
        double[] step = new double[x.length];
        double damping = 0;
        for (int iteration = 1; iteration <= MOST_DAMPED; iteration++) {
            double[] residual = tangent.assemble(x, balance.at(x, load).with(before));
            double stiffest = Arrays.stream(tangent.matrix().diagonal()).max().orElseThrow();
            double weakest = WEAKEST * stiffest;
            double added = 0;
            double moved = Double.POSITIVE_INFINITY;
            for (damping = damping < 8 * weakest ? 0 : damping / 8;
                    !(moved <= LONGEST * size);
                    damping = Math.max(weakest, 3 * damping)) {
                if (!(damping < stiffest / WEAKEST)) {
                    return new Attempt(false, done + iteration, 0, false, step);
                }
                damp(damping - added);
                added = damping;
                if (tangent.factor() && tangent.unstable() == 0) {
                    step = tangent.correction(residual);
                    moved = forces.unknowns.largestDisplacement(step);
                }
            }
            damping = added;
            before = x;
            x = Sums.plus(x, 1, step);
            if (moved < NEAR * size && (damping == 0 || iteration % TRY_EVERY == 0)) {
                // A direction of falling energy that nothing stirs keeps the damping high, but is no reason to go on
                // for ever.
                Newton.Outcome outcome = newton(before, x, load);
                done += outcome.iterations();
                boolean near = forces.unknowns.largestDisplacement(Sums.plus(outcome.x(), -1, x)) < LONGEST * size;
                if (outcome.converged() && near && (tangent.unstable() == 0 || iteration >= PATIENCE)) {
                    return accept(outcome, done + iteration);
                }
            }
            // What the damping still holds back must be nothing beside the forces.
            if (moved <= SETTLED * size && damping <= 64 * weakest) {
                state = x;
                return new Attempt(true, done + iteration, 0, tangent.isSkewed(), step);
            }
        }
        return new Attempt(false, done + MOST_DAMPED, 0, false, step);
    }

    private void damp(double more) {
        for (int i = 0; i < weights.length; i++) {
            tangent.matrix().addDiagonal(i, forces.fixed[i] ? 0 : more * weights[i]);
        }
    }

    @Override
    protected Equilibrium equilibrium(double reached) {
        Conditions conditions = Conditions.of(factors.apply(reached));
        return forces.equilibrium(state, conditions.factors(), forces.internal(state, conditions, Monitor.NONE));
    }
}
