package org.knotwork.core.analysis;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.knotwork.core.term.Assembler;
import org.knotwork.core.term.Conditions;
import org.knotwork.core.term.Term;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.path.Sums;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/**
 * Motion in time with the inertia by the midpoint rule and the stresses by the trapezoidal rule (Nguyen, Roccia,
 * Schillinger and Gebhardt, section 2.2). It is of second order and does not damp. Where all terms {@link Term#averages
 * average}, it keeps linear and angular momentum exactly, and the energy nearly.
 */
public final class Midpoint implements TimeScheme {
    private static final int MOST_HALVINGS = 8;
    private static final int MOST_ITERATIONS = 30;

    /** A step has converged once a correction is below this share of the model. */
    private static final double CONVERGED = 1e-13;

    /** Or below this one, if the corrections have reached their round-off and stopped shrinking. */
    private static final double ROUND_OFF = 1e-10;

    /** The tangent is kept while corrections shrink by this factor. */
    private static final double QUICK = 0.03;

    /** The share of a step over which a support's velocity is differenced. */
    private static final double MOMENT = 1e-3;

    private final Forces forces;
    private final Dynamic.Plan plan;
    private final Phases phases;
    private final SymmetricMatrix mass;
    private final Tangent tangent;
    private final Assembler all;
    private final Assembler unaveraged;
    private final Assembler unaveragedLoads;
    private final boolean[] multipliers;
    private final double size;
    private double[] state;
    private double[] velocity;

    /** The last step's mean of all forces, inertia included. Only the supports' unknowns have any. */
    private double[] unbalanced;

    private double work;
    private int iterations;

    /** Takes the state and the velocity at time 0. The plan's spectral radius has no effect. */
    public Midpoint(
            Structure structure,
            Dynamic.Plan plan,
            double[] start,
            double[] startVelocity,
            Workers workers,
            Phases phases) {
        this.plan = plan;
        this.phases = phases;
        Monitor assembling = phases.begin(Phases.Phase.ASSEMBLE);
        forces = new Forces(structure, false, workers);
        mass = forces.mass(forces.pattern(), start, assembling);
        tangent = new Tangent(forces, mass.pattern(), phases);
        all = forces.withFollowers();
        unaveraged = forces.unaveraged(true);
        unaveragedLoads = forces.unaveraged(false);
        size = structure.size();
        multipliers = new boolean[start.length];
        boolean[] blocks = forces.unknowns.multiplierBlocks();
        for (int block = 0; block < blocks.length; block++) {
            Arrays.fill(multipliers, forces.unknowns.offset(block), forces.unknowns.offset(block + 1), blocks[block]);
        }
        state = start.clone();
        unbalanced = forces.unbalanced(state, at(state, 0), assembling);
        velocity = forces.free(startVelocity.clone());
    }

    @Override
    public void run(Consumer<Dynamic.Instant> listener) {
        for (int i = 0; i <= plan.steps(); i++) {
            phases.begin(Phases.Phase.SOLVE);
            double time = plan.duration() * i / plan.steps();
            double[] before = velocity;
            iterations = 0;
            if (i > 0) {
                advance(time, plan.duration() / plan.steps(), 0);
            }
            double[] now = state;
            double[] rest = unbalanced;
            Conditions conditions = Conditions.of(plan.factors().apply(time));
            double energy = forces.internal(now, conditions, Monitor.NONE).energy();
            listener.accept(new Dynamic.Instant(
                    i,
                    time,
                    now,
                    kinetic(velocity),
                    energy,
                    work,
                    kinetic(Sums.plus(velocity, -1, before)),
                    iterations,
                    () -> forces.equilibrium(
                            now,
                            conditions.factors(),
                            new Assembler.Sum(energy, Sums.plus(rest, 1, forces.external(now, conditions))))));
        }
    }

    /** The mass times the velocity, now. */
    public double[] momentum() {
        return mass.times(velocity);
    }

    private double kinetic(double[] rate) {
        return Sums.dot(rate, mass.times(rate)) / 2;
    }

    private Conditions at(double[] x, double time) {
        Conditions conditions = Conditions.of(plan.factors().apply(time));
        forces.structure.impose(x, conditions, false);
        return conditions;
    }

    private void advance(double time, double step, int halvings) {
        Stride stride = new Stride(time, step);
        if (stride.solve()) {

            work += stride.work();
            velocity = stride.velocity();
            state = stride.x;
            unbalanced = Sums.times(0.5, stride.residual);
        } else if (halvings == MOST_HALVINGS) {
            throw new Dynamic.Diverged(stride.correction);
        } else {
            advance(time - step / 2, step / 2, halvings + 1);
            advance(time, step / 2, halvings + 1);
        }
    }

    /** One step. Its equations are twice the mean forces over it. */
    private final class Stride {
        private final double step;
        private final Conditions earlier;
        private final Conditions later;
        private final double[] carried;
        private final double[] driven;
        private double[] x;
        private double[] residual = {};
        private double[] correction = {};

        Stride(double time, double step) {
            this.step = step;
            earlier = Conditions.of(plan.factors().apply(time - step));
            carried = Sums.plus(
                    unaveraged
                            .sum(state, Term.Request.RESIDUAL, earlier, null, Monitor.NONE)
                            .residual(),
                    -1,
                    forces.structure.loading().deadForces(earlier));
            // Constraints hold at the end of the step, not in the mean.
            Arrays.setAll(carried, i -> multipliers[i] ? 0 : carried[i]);
            x = Sums.plus(state, step, velocity);
            later = at(x, time);
            double[] ahead = x.clone();
            double[] behind = x.clone();
            at(ahead, time + MOMENT * step);
            at(behind, time - MOMENT * step);
            driven = Sums.times(0.5 / (MOMENT * step), Sums.plus(ahead, -1, behind));
        }

        double[] velocity() {
            double[] rate = new double[x.length];
            Arrays.setAll(
                    rate,
                    i -> multipliers[i] ? 0 : forces.fixed[i] ? driven[i] : 2 * (x[i] - state[i]) / step - velocity[i]);
            return rate;
        }

        double work() {
            double[] loads = Sums.plus(
                    forces.external(x, conditions(null)),
                    1,
                    forces.structure.loading().deadForces(earlier));
            Sums.add(
                    loads,
                    -1,
                    unaveragedLoads
                            .sum(state, Term.Request.RESIDUAL, earlier, null, Monitor.NONE)
                            .residual());
            return Sums.dot(loads, Sums.plus(x, -1, state)) / 2;
        }

        boolean solve() {
            double[] before = state;
            double last = Double.POSITIVE_INFINITY;
            boolean fresh = true;
            for (int i = 0; i < MOST_ITERATIONS; i++) {
                if (!evaluate(fresh, before)) {
                    return false;
                }
                correction = tangent.symmetricCorrection(residual);
                iterations++;
                double moved = forces.unknowns.largestDisplacement(correction) / size;
                before = x;
                x = Sums.plus(x, 1, correction);
                if (i > 0 && (moved < CONVERGED || (moved < ROUND_OFF && fresh && moved > last / 2))) {
                    return true;
                }
                if (!(moved < 1)) {
                    return false;
                }
                fresh = moved > QUICK * last;
                last = moved;
            }
            return false;
        }

        private double[] meanVelocity() {
            return Sums.times(1 / step, Sums.plus(x, -1, state));
        }

        private double[] acceleration() {
            return Sums.times(1 / step, Sums.plus(velocity(), -1, velocity));
        }

        private Conditions conditions(double @Nullable [] before) {
            double damping = 2 * plan.stiffnessDamping();
            return new Conditions(
                    later.factors(),
                    before,
                    damping == 0
                            ? null
                            : new Conditions.Creep(
                                    Sums.times(damping, meanVelocity()),
                                    Sums.times(damping / step, Sums.plus(later.factors(), -1, earlier.factors())),
                                    1 + damping / step),
                    new Conditions.Step(state, earlier.factors(), acceleration(), step));
        }

        private boolean evaluate(boolean withTangent, double[] before) {
            Conditions conditions = conditions(withTangent ? before : null);
            residual = withTangent
                    ? tangent.assemble(x, conditions)
                    : Sums.plus(
                            all.sum(x, Term.Request.RESIDUAL, conditions, null, Monitor.NONE)
                                    .residual(),
                            -1,
                            forces.structure.loading().deadForces(later));
            Sums.add(residual, 1, carried);
            Sums.add(residual, 2, mass.times(Sums.plus(acceleration(), plan.massDamping(), meanVelocity())));
            if (withTangent) {
                tangent.matrix().addScaled((4 / step + 2 * plan.massDamping()) / step, mass);
            }
            return !withTangent || tangent.factor();
        }
    }
}
