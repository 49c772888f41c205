package org.knotwork.rods.nodal;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.knotwork.core.analysis.Equilibrium;
import org.knotwork.core.analysis.LoadSteps;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.term.Conditions;
import org.knotwork.solvers.minimise.TrustRegion;
import org.knotwork.solvers.path.Sums;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/** Statics of a {@link Framework} of geodesic elements under dead forces, as the minimum of its energy (Sander 2009). */
public final class NodalMinimum extends LoadSteps implements TrustRegion.Objective {
    private final Framework framework;
    private final double[] full;
    private final TrustRegion.Norm norm;
    private final Phases phases;
    private final SymmetricMatrix mass;

    /** For each unknown, what a step of 1 is: a radian, or the model's size. */
    private final double[] scales;

    private Pose[] configuration;
    private Conditions conditions = Conditions.UNLOADED;
    private List<TrustRegion.Iteration> history = List.of();

    /** Takes the full size of each action. Throws {@link MechanismException} if the structure is free to move. */
    public NodalMinimum(Framework framework, double[] full, TrustRegion.Norm norm, Phases phases) {
        framework.structure.requireHeld();
        this.framework = framework;
        this.full = full;
        this.norm = norm;
        this.phases = phases;
        configuration = framework.atRest();
        double size = framework.structure.size();
        scales = IntStream.range(0, framework.fixed.length)
                .mapToDouble(i -> framework.turns[i / 3] ? 1 : size)
                .toArray();
        mass = new SymmetricMatrix(framework.pattern());
        ToDoubleFunction<Element> length =
                element -> element.rod.breaks()[element.index + 1] - element.rod.breaks()[element.index];
        double total = framework.elements.stream().mapToDouble(length).sum();
        for (int e = 0; e < framework.elements.size(); e++) {
            double share = length.applyAsDouble(framework.elements.get(e)) / total;
            mass.add(
                    framework.slots(e),
                    IntStream.range(0, 144)
                            .mapToDouble(i -> i / 12 == i % 12 ? share / 3 : i / 12 % 6 == i % 6 ? share / 6 : 0)
                            .toArray(),
                    12);
        }
    }

    @Override
    protected Attempt advance(double from, double to) {
        Pose[] start = configuration;
        conditions = Conditions.of(Sums.times(to, full));
        double[] imposed = framework.toSupports(configuration, conditions, false);
        if (framework.turnsFar(Sums.times(to - from, full))) {
            return new Attempt(false, 0, 0, false, framework.spread(imposed, configuration, 1));
        }
        configuration = framework.moved(configuration, imposed);
        TrustRegion.Outcome outcome = TrustRegion.minimise(
                this, norm, mass, framework.fixed, framework.workers(), phases.begin(Phases.Phase.SOLVE));
        history = outcome.iterations();
        boolean good = outcome.converged()
                && IntStream.range(0, framework.elements.size()).allMatch(this::runsForward);
        configuration = good ? configuration : start;
        return new Attempt(
                good,
                history.size(),
                outcome.unstable(),
                false,
                framework.spread(scaled(outcome.step()), configuration, 1));
    }

    /** The solver may pass through cross-sections that are turned over, but must not end with one (eq. 9). */
    private boolean runsForward(int element) {
        return Arrays.stream(framework.elements.get(element).strains(framework.poses(element, configuration)))
                .allMatch(strains -> strains[0] > -1);
    }

    /** The iterations of the last step. */
    public List<TrustRegion.Iteration> history() {
        return history;
    }

    private double[] scaled(double[] step) {
        return IntStream.range(0, step.length)
                .mapToDouble(i -> scales[i] * step[i])
                .toArray();
    }

    @Override
    public double[] linearise(SymmetricMatrix hessian) {
        hessian.clear();
        framework.assemble(
                framework.linearise(configuration, element -> null),
                configuration,
                conditions,
                true,
                (slots, values) -> {
                    int count = 3 * slots.length;
                    Arrays.setAll(
                            values,
                            i -> values[i] * scales[3 * slots[i / count / 3]] * scales[3 * slots[i % count / 3]]);
                    hessian.add(slots, values, count);
                });
        return scaled(framework.residual(configuration, conditions));
    }

    @Override
    public double after(double[] step) {
        Pose[] moved = framework.moved(configuration, scaled(step));
        return framework.strainEnergy(moved) - framework.work(moved, conditions);
    }

    @Override
    public void move(double[] step) {
        configuration = framework.moved(configuration, scaled(step));
    }

    @Override
    protected Equilibrium equilibrium(double reached) {
        return framework.equilibrium(configuration, Conditions.of(Sums.times(reached, full)));
    }
}
