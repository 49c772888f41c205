package org.knotwork.fem.symmetric;

import java.util.Arrays;
import org.knotwork.core.analysis.Memory;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.direct.Ldlt;
import org.knotwork.solvers.direct.SingularMatrixException;
import org.knotwork.solvers.direct.SymbolicFactor;
import org.knotwork.solvers.krylov.Fgmres;
import org.knotwork.solvers.krylov.Operator;
import org.knotwork.solvers.krylov.Stop;
import org.knotwork.solvers.path.Sums;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/**
 * Solves the saddle point without a search for pivots. With each cell on a very soft bed its displacements can be eliminated
 * first, which leaves a definite matrix of the stresses, and no displacement in a separator. That factor only preconditions: the
 * answer is that of the equations without the bed.
 */
final class MixedSolver {
    /** The bed of a cell over its shear modulus. The root of the round-off balances the two errors of the factor. */
    private static final double BED = 1e-8;

    private static final int ROUNDS = 8;
    private static final Stop CYCLE = new Stop(1e-6, 80);

    /** A correction below this share of the solution ends the refinement. */
    private static final double SETTLED = 1e-10;

    /** One that stays above this share spoils the answer. */
    private static final double SPOILT = 1e-5;

    private final SymmetricMatrix matrix;
    private final boolean[] fixed;
    private final Workers workers;
    private final Ldlt factor;

    /** The size of each unknown that has a unit of energy, whatever the units and the cell's size (Carstensen et al. 2008, section 2.5). */
    private final double[] scales;

    MixedSolver(MixedForm form, Workers workers, Monitor monitor) {
        this.workers = workers;
        StressSpace space = form.space;
        matrix = form.matrix;
        fixed = space.fixed;
        scales = new double[fixed.length];
        double[] diagonal = matrix.diagonal();
        int displacements = StressSpace.DISPLACEMENTS * space.mesh.cells();
        Arrays.setAll(
                scales,
                k -> 1
                        / Math.sqrt(
                                k < displacements
                                        ? space.problem
                                                .material(k / StressSpace.DISPLACEMENTS)
                                                .shear()
                                        : -diagonal[k]));
        SymmetricMatrix bedded = matrix.copy();
        form.addMass(bedded, cell -> BED * space.problem.material(cell).shear() / form.area(cell));
        bedded.fix(fixed);
        SymbolicFactor symbolic = SymbolicFactor.analyse(matrix.pattern(), space.stressBlocks(), workers);
        Memory.require(symbolic.bytes() + 4 * matrix.pattern().bytes(), fixed.length);
        factor = new Ldlt(symbolic, workers, 1);
        try {
            factor.factor(bedded, monitor);
        } catch (SingularMatrixException singular) {
            throw singular();
        }
    }

    synchronized double[] solve(double[] forces, double[] prescribed) {
        Operator product = (x, y) -> {
            matrix.multiply(scaled(x), y);
            Arrays.setAll(y, k -> fixed[k] ? 0 : y[k] * scales[k]);
        };
        Operator inverse = (x, y) -> {
            workers.checkpoint();
            Arrays.setAll(y, k -> x[k] / scales[k]);
            factor.solve(y);
            Arrays.setAll(y, k -> y[k] / scales[k]);
        };
        double[] state = prescribed.clone();
        double change = 1;
        for (int round = 0; round < ROUNDS && change > SETTLED; round++) {
            double[] residual = scaled(Sums.plus(forces, -1, matrix.times(state)));
            var outcome = Fgmres.cycle(product, inverse, residual, CYCLE, Monitor.NONE);
            double[] step = outcome.solution();
            Sums.add(state, 1, scaled(step));
            double size = 0;
            for (int k = 0; k < state.length; k++) {
                size += Math.pow(state[k] / scales[k], 2);
            }
            // A cycle that stalls makes a small step too.
            change = outcome.converged() ? Math.sqrt(Sums.dot(step, step) / Math.max(Double.MIN_NORMAL, size)) : 1;
        }
        if (!(change <= SPOILT)) {
            throw singular();
        }
        return state;
    }

    private double[] scaled(double[] vector) {
        double[] result = new double[vector.length];
        Arrays.setAll(result, k -> fixed[k] ? 0 : vector[k] * scales[k]);
        return result;
    }

    private static UnsolvableException singular() {
        return new UnsolvableException(
                "the equations are singular to working precision. Look for parts that are barely held, and model a very slender section as a shell.");
    }
}
