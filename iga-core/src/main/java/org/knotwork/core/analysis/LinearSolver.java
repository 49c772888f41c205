package org.knotwork.core.analysis;

import org.knotwork.core.term.Unknowns;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/** What solves the equations of a {@link LinearStatic}. Both steps throw {@link UnsolvableException} if they fail. */
@FunctionalInterface
public interface LinearSolver {

    /** The sparse factorisation, which takes any structure. */
    LinearSolver DIRECT = DirectSolver::once;

    /** The inverse of one stiffness, to several digits. */
    @FunctionalInterface
    interface Inverse {
        /** Overwrites forces with the displacements that they cause. */
        void solve(double[] forces, Monitor monitor);
    }

    /** Takes a stiffness whose fixed unknowns are uncoupled. */
    Inverse prepare(SymmetricMatrix stiffness, Unknowns unknowns, Workers workers, Monitor monitor);
}
