package org.knotwork.fem.solid;

import java.util.Arrays;
import java.util.List;
import org.knotwork.core.analysis.Memory;
import org.knotwork.core.analysis.Modal;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.core.term.Assembler;
import org.knotwork.core.term.Term;
import org.knotwork.fem.element.Numbering;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.direct.Ldlt;
import org.knotwork.solvers.direct.SingularMatrixException;
import org.knotwork.solvers.direct.SymbolicFactor;
import org.knotwork.solvers.eigen.Eigenpairs;
import org.knotwork.solvers.eigen.Pencil;
import org.knotwork.solvers.path.Sums;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/** The factorised equations of a symmetric linear form on a mesh, of which only the tangent is asked. */
public final class CellSystem {
    private static final int ROUNDS = 8;

    /** A correction below this share of the solution ends the iterative refinement. */
    private static final double SETTLED = 1e-9;

    /** One that stays above this share spoils the answer. */
    private static final double SPOILT = 1e-4;

    private final Holds holds;
    private final boolean[] fixed;
    private final SymmetricMatrix whole;
    private final Ldlt factor;

    /** Throws {@link UnsolvableException}. */
    public CellSystem(Numbering numbering, Term form, Holds holds, Workers workers, Phases phases) {
        this.holds = holds;
        fixed = holds.fixed();
        whole = assemble(numbering, form, holds, workers, phases.begin(Phases.Phase.ASSEMBLE));
        SymmetricMatrix matrix = whole.copy();
        matrix.fix(fixed);
        Monitor monitor = phases.begin(Phases.Phase.FACTOR);
        SymbolicFactor symbolic = SymbolicFactor.analyse(matrix.pattern(), numbering.late(), workers);
        Memory.require(symbolic.bytes() + 2 * matrix.pattern().bytes(), fixed.length);
        factor = new Ldlt(symbolic, workers, 1);
        try {
            factor.factor(matrix, monitor);
        } catch (SingularMatrixException singular) {
            throw singular();
        }
        phases.begin(Phases.Phase.SOLVE);
    }

    /** A form's matrix on the turned unknowns. */
    public static SymmetricMatrix assemble(
            Numbering numbering, Term form, Holds holds, Workers workers, Monitor monitor) {
        Assembler assembler = new Assembler(numbering.unknowns(), List.of(holds.turned(form)), workers);
        var pattern = assembler.pattern();
        Memory.require(2.0 * pattern.bytes(), numbering.size());
        SymmetricMatrix matrix = new SymmetricMatrix(pattern);
        assembler.tangent(new double[numbering.size()], matrix, monitor);
        return matrix;
    }

    /** The lowest eigenpairs of a definite form and a mass, with unturned vectors. */
    public static Eigenpairs modes(
            Numbering numbering, Term form, Term mass, Holds holds, int count, Workers workers, Phases phases) {
        SymmetricMatrix stiffness = assemble(numbering, form, holds, workers, phases.begin(Phases.Phase.ASSEMBLE));
        SymmetricMatrix inertia = new SymmetricMatrix(stiffness.pattern());
        new Assembler(numbering.unknowns(), List.of(holds.turned(mass)), workers)
                .tangent(new double[numbering.size()], inertia, Monitor.NONE);
        Eigenpairs pairs = Modal.lowest(
                new Pencil(stiffness, inertia, holds.fixed(), numbering.late(), stiffness::times),
                count,
                false,
                workers,
                phases);
        Arrays.setAll(pairs.vectors(), k -> holds.unturned(pairs.vectors()[k]));
        return pairs;
    }

    /** The state under forces, with the holds at some factors. Throws {@link UnsolvableException}. */
    public double[] solve(double[] forces, double[] factors) {
        double[] turned = holds.turned(forces);
        double[] state = new double[fixed.length];
        holds.impose(state, factors);
        double change = 1;
        for (int round = 0; round < ROUNDS && change > SETTLED; round++) {
            double[] step = Sums.plus(turned, -1, whole.times(state));
            Arrays.setAll(step, i -> fixed[i] ? 0 : step[i]);
            factor.solve(step);
            Sums.add(state, 1, step);
            change = Math.sqrt(Sums.dot(step, step) / Math.max(Double.MIN_NORMAL, Sums.dot(state, state)));
        }
        if (!(change <= SPOILT)) {
            throw singular();
        }
        return holds.unturned(state);
    }

    /** The change of the free unknowns under forces, unrefined: for a caller whose residual is better than the matrix's. */
    public double[] correction(double[] forces) {
        double[] step = holds.turned(forces);
        Arrays.setAll(step, i -> fixed[i] ? 0 : step[i]);
        factor.solve(step);
        return holds.unturned(step);
    }

    /** The matrix times a state: the inner forces. */
    public double[] times(double[] state) {
        return holds.unturned(whole.times(holds.turned(state)));
    }

    private static UnsolvableException singular() {
        return new UnsolvableException(
                "the equations are singular to working precision. Look for parts that hang on one point or edge, and take Poisson's ratio further from 0.5.");
    }
}
