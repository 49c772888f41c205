package org.knotwork.fem.slip;

import java.util.Arrays;
import org.knotwork.core.analysis.Memory;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.direct.Ldlt;
import org.knotwork.solvers.direct.SingularMatrixException;
import org.knotwork.solvers.direct.SymbolicFactor;
import org.knotwork.solvers.krylov.Operator;
import org.knotwork.solvers.path.Sums;
import org.knotwork.solvers.sparse.BlockPattern;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/**
 * The factorised material stiffness of all fields at some earlier state, with the dissipation's curvatures on its diagonal. It
 * starts a step, preconditions the corrector, and measures a gradient in units of energy.
 */
final class Stiffness {
    /** A slip whose stiffness has changed by less than this factor is as it was. */
    private static final double ALIKE = 2;

    private static final int USES = 50;

    private final StepEnergy energy;
    private final boolean[] fixed;
    private final SymmetricMatrix whole;
    private final Ldlt factor;

    /** Those in the factor; none if there is no factor of the present matrix. */
    private double[] curvatures = {};

    Stiffness(StepEnergy energy, Workers workers) {
        this.energy = energy;
        fixed = energy.model.prescribed.fixed;
        BlockPattern pattern = energy.assembler.pattern();
        Memory.require(2.0 * pattern.bytes(), fixed.length);
        SymbolicFactor symbolic = SymbolicFactor.analyse(pattern, new boolean[pattern.blocks()], workers);
        Memory.require(symbolic.bytes() + 2.0 * pattern.bytes(), fixed.length);
        whole = new SymmetricMatrix(pattern);
        factor = new Ldlt(symbolic, workers, USES);
    }

    void assemble(double[] state, Monitor monitor) {
        energy.assembler.tangent(state, whole, monitor);
        curvatures = new double[0];
    }

    /** Whether the factor is that for some curvatures, near enough. */
    boolean suits(double[] wanted) {
        for (int point = 0; point < curvatures.length; point++) {
            double spring = energy.history.spring(point);
            double ratio = (spring + wanted[point]) / (spring + curvatures[point]);
            if (ratio > ALIKE || ratio < 1 / ALIKE) {
                return false;
            }
        }
        return curvatures.length > 0;
    }

    /** Factorises, unless the factor suits already. */
    void adapt(double[] wanted, Monitor monitor) {
        if (suits(wanted)) {
            return;
        }
        SymmetricMatrix matrix = whole.copy();
        for (int point = 0; point < wanted.length; point++) {
            matrix.addDiagonal(energy.model.slip(point), wanted[point]);
        }
        matrix.fix(fixed);
        curvatures = new double[0];
        boolean definite;
        try {
            factor.factor(matrix, monitor);
            definite = factor.negativePivots() == 0;
        } catch (SingularMatrixException singular) {
            definite = false;
        }
        if (!definite) {
            throw new StepFailure(
                    "the stiffness is singular to working precision. See that the supports stop every rigid motion, and bring the moduli nearer to each other.");
        }
        curvatures = wanted;
    }

    /** The state whose fixed unknowns are a target's, and whose free ones have followed from another by the linear equations. */
    double[] followed(double[] from, double[] target) {
        double[] forces = whole.times(Sums.plus(target, -1, from));
        Arrays.setAll(forces, k -> fixed[k] ? 0 : forces[k]);
        factor.solve(forces);
        return Sums.plus(target, -1, forces);
    }

    /** The inverse, mended on its diagonal for the slips that have started or stopped since it was factorised. */
    Operator inverse(double[] wanted) {
        CosseratModel model = energy.model;
        double[] damping = new double[wanted.length];
        double[] added = new double[wanted.length];
        for (int point = 0; point < wanted.length; point++) {
            double then = energy.history.spring(point) + curvatures[point];
            double now = energy.history.spring(point) + wanted[point];
            damping[point] = now > ALIKE * then ? then / now : 1;
            added[point] = now > ALIKE * then ? 1 / now : then > ALIKE * now ? 1 / now - 1 / then : 0;
        }
        return (x, y) -> {
            System.arraycopy(x, 0, y, 0, x.length);
            for (int point = 0; point < damping.length; point++) {
                y[model.slip(point)] *= damping[point];
            }
            factor.solve(y);
            for (int point = 0; point < damping.length; point++) {
                int at = model.slip(point);
                y[at] = damping[point] * y[at] + added[point] * x[at];
            }
        };
    }
}
