package org.knotwork.core.analysis;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.knotwork.core.term.Assembler;
import org.knotwork.core.term.Conditions;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.path.Sums;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/** Motion in time by central differences on lumped masses. Each step of the plan is cut into as many as stability needs. */
public final class CentralDifference implements TimeScheme {
    /** Of the longest stable step at the start, since the structure may stiffen. */
    private static final double SAFETY = 0.85;

    private static final int POWERS = 60;
    private static final double MOST_STEPS = 1e7;

    private final Forces forces;
    private final Dynamic.Plan plan;
    private final Phases phases;
    private final double[] masses;
    private final int cuts;
    private double[] state;
    private double[] rate;

    /** The structure must have no multipliers, and a mass on every unknown that is free. */
    public CentralDifference(
            Structure structure, Dynamic.Plan plan, double[] start, double[] velocity, Workers workers, Phases phases) {
        this.plan = plan;
        this.phases = phases;
        forces = new Forces(structure, plan.linear(), workers);
        double[] ones = new double[start.length];
        Arrays.fill(ones, 1);
        SymmetricMatrix matrix = forces.mass(forces.pattern(), start, phases.begin(Phases.Phase.ASSEMBLE));
        masses = matrix.times(ones);
        state = start.clone();
        rate = forces.free(velocity.clone());
        forces.terms().tangent(plan.linear() ? new double[start.length] : start, matrix, Monitor.NONE);
        double needed = Math.ceil(plan.duration() / plan.steps() * highest(matrix) / (2 * SAFETY));
        if (!(needed * plan.steps() <= MOST_STEPS)) {
            throw new UnsolvableException(
                    "explicit steps would have to be more than ten million. Use the implicit scheme, or larger elements.");
        }
        cuts = (int) Math.max(1, needed);
    }

    /** The highest circular frequency, by the power method. */
    private double highest(SymmetricMatrix stiffness) {
        double[] shape = new Random(1).doubles(masses.length, -1, 1).toArray();
        double square = 0;
        for (int i = 0; i < POWERS; i++) {
            double[] next = accelerated(stiffness.times(shape));
            square = Math.sqrt(Sums.dot(next, next) / Sums.dot(shape, shape));
            shape = Sums.times(1 / square, next);
        }
        return Math.sqrt(square);
    }

    private double[] accelerated(double[] pushing) {
        double[] all = new double[masses.length];
        Arrays.setAll(all, i -> forces.fixed[i] ? 0 : pushing[i] / masses[i]);
        return all;
    }

    private double energy(double[] velocity) {
        return IntStream.range(0, masses.length)
                        .mapToDouble(i -> masses[i] * velocity[i] * velocity[i])
                        .sum()
                / 2;
    }

    @Override
    public void run(Consumer<Dynamic.Instant> listener) {
        double step = plan.duration() / plan.steps() / cuts;
        double damped = plan.massDamping() * step / 2;
        double[] external = new double[state.length];
        double[] acceleration = new double[state.length];
        double[] told = rate;
        double work = 0;
        for (int i = 0; i <= plan.steps() * cuts; i++) {
            Monitor monitor = phases.begin(Phases.Phase.SOLVE);
            double[] half = i == 0 ? rate : Sums.plus(Sums.times(1 - damped, rate), step / 2, acceleration);
            double[] before = state;
            state = Sums.plus(before, i == 0 ? 0 : step, half);
            Conditions conditions = Conditions.of(plan.factors().apply(i * step));
            forces.structure.impose(state, conditions, plan.linear());
            Assembler.Sum internal = forces.internal(state, conditions, monitor);
            if (!Double.isFinite(internal.energy())) {
                throw new Dynamic.Diverged(half);
            }
            forces.commit(state, conditions);
            double[] loads = forces.external(state, conditions);
            work += Sums.dot(Sums.plus(external, 1, loads), Sums.plus(state, -1, before)) / 2;
            external = loads;
            acceleration = accelerated(Sums.plus(loads, -1, internal.residual()));
            rate = i == 0 ? rate : Sums.times(1 / (1 + damped), Sums.plus(half, step / 2, acceleration));
            if (i % cuts == 0) {
                double[] reached = state;
                listener.accept(new Dynamic.Instant(
                        i / cuts,
                        plan.duration() * (i / cuts) / plan.steps(),
                        reached,
                        energy(rate),
                        internal.energy(),
                        work,
                        energy(Sums.plus(rate, -1, told)) / ((double) cuts * cuts),
                        0,
                        () -> forces.equilibrium(reached, conditions.factors(), internal)));
                told = rate;
            }
        }
    }
}
