package org.knotwork.fem.slip;

import java.util.List;
import org.knotwork.core.term.Assembler;
import org.knotwork.core.term.Conditions;
import org.knotwork.core.term.Term;
import org.knotwork.fem.solid.Holds;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.minimise.Lbfgs;
import org.knotwork.solvers.path.Sums;

/** Eq. 13 of Blesgen and Amendola on turned states, for the step that the history is at. */
final class StepEnergy {
    /** The share of an energy that sums and the cancelling of loads may spoil. */
    private static final double NOISE = 1e-11;

    final CosseratModel model;
    final Dissipation history;
    final Assembler assembler;

    StepEnergy(CosseratModel model, Workers workers) {
        this.model = model;
        history = new Dissipation(model);
        assembler = new Assembler(
                model.prescribed.unknowns,
                List.of(model.prescribed.holds.turned(new CosseratTerm(model, history))),
                workers);
    }

    /** Without the loads and the dissipation. */
    Assembler.Sum inner(double[] state) {
        return assembler.sum(state, Term.Request.RESIDUAL, Conditions.UNLOADED, null, Monitor.NONE);
    }

    /** Returns the energy and fills its gradient, that by the fixed unknowns too. */
    double evaluate(double[] state, double[] factors, double[] gradient) {
        Holds holds = model.prescribed.holds;
        Assembler.Sum sum = inner(state);
        double[] outer = new double[state.length];
        double potential = model.loads.add(holds.unturned(state), factors, outer);
        System.arraycopy(Sums.plus(sum.residual(), 1, holds.turned(outer)), 0, gradient, 0, gradient.length);
        return sum.energy() + potential + history.add(state, gradient);
    }

    /**
     * As a function of the unknowns that are not held.
     *
     * @param scale the size of the energies in play
     * @param floor as in {@link CosseratModel#floor}
     */
    Lbfgs.Objective objective(double[] factors, boolean[] held, double scale, double floor) {
        return new Lbfgs.Objective() {
            @Override
            public double evaluate(double[] point, double[] gradient) {
                double value = StepEnergy.this.evaluate(point, factors, gradient);
                for (int k = 0; k < held.length; k++) {
                    gradient[k] = held[k] ? 0 : gradient[k];
                }
                return value;
            }

            @Override
            public double noise(double value) {
                double size = Math.max(scale, Math.abs(value));
                return NOISE * size + Math.sqrt(size) * Math.sqrt(floor);
            }

            @Override
            public boolean restrain(double[] from, double[] trial) {
                return history.restrain(from, trial);
            }
        };
    }
}
