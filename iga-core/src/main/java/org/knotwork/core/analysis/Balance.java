package org.knotwork.core.analysis;

import java.util.Optional;
import java.util.function.DoubleFunction;
import org.knotwork.core.term.Conditions;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.path.Equations;

/** The equations of a structure's equilibrium at a finite state, with the size of each action by the load factor. */
class Balance implements Equations {
    final Forces forces;
    final Tangent tangent;
    private final DoubleFunction<double[]> factors;
    private final Phases phases;

    Balance(Structure structure, DoubleFunction<double[]> factors, Workers workers, Phases phases) {
        this.factors = factors;
        this.phases = phases;
        phases.begin(Phases.Phase.ASSEMBLE);
        forces = new Forces(structure, false, workers);
        tangent = new Tangent(forces, forces.pattern(), phases);
    }

    /** Also sets what the supports prescribe of the state. */
    final Conditions at(double[] x, double load) {
        Conditions conditions = Conditions.of(factors.apply(load));
        forces.structure.impose(x, conditions, false);
        return conditions;
    }

    @Override
    public final double[] residual(double[] x, double load) {
        return forces.unbalanced(x, at(x, load), phases.begin(Phases.Phase.SOLVE));
    }

    @Override
    public final Optional<double[]> linearise(double[] x, double load, double[] before) {
        return Optional.of(tangent.assemble(x, at(x, load).with(before))).filter(residual -> tangent.factor());
    }

    @Override
    public final double[] correction(double[] residual) {
        return tangent.correction(residual);
    }

    @Override
    public final double dot(double[] first, double[] second) {
        return tangent.dot(first, second);
    }
}
