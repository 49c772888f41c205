package org.knotwork.core.analysis;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.knotwork.core.term.Unknowns;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.direct.Ldlt;
import org.knotwork.solvers.direct.SingularMatrixException;
import org.knotwork.solvers.direct.SymbolicFactor;
import org.knotwork.solvers.sparse.BlockPattern;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/**
 * The sparse factorisation for a series of studies. It keeps its last factor for as long as memory allows. A matrix that is
 * the same to the bit gets that factor again, and one of the same pattern its ordering and its memory; so nothing has to
 * know what a change of the study touches. For one analysis at a time.
 */
public final class DirectSolver implements LinearSolver {
    private SoftReference<@Nullable Kept> kept = new SoftReference<>(null);
    private int orderings;
    private int factorisations;

    private record Kept(SymmetricMatrix matrix, boolean[] multipliers, Ldlt factor) {}

    @Override
    public Inverse prepare(SymmetricMatrix stiffness, Unknowns unknowns, Workers workers, Monitor monitor) {
        boolean[] multipliers = unknowns.multiplierBlocks();
        Kept last = take(stiffness.pattern(), multipliers, workers);
        orderings += last == null ? 1 : 0;
        Ldlt factor = last == null ? emptyFactor(stiffness.pattern(), unknowns, workers, 1) : last.factor;
        if (last == null || !last.matrix.matches(stiffness)) {
            factorisations++;
            factorise(factor, stiffness, unknowns, monitor);
        }
        kept = new SoftReference<>(new Kept(stiffness, multipliers, factor));
        int own = factorisations;
        return (forces, unwatched) -> {
            if (own != factorisations) {
                throw new IllegalStateException("the solver has gone on to another matrix");
            }
            factor.solve(forces);
        };
    }

    /** Keeps nothing. */
    static Inverse once(SymmetricMatrix stiffness, Unknowns unknowns, Workers workers, Monitor monitor) {
        Ldlt factor = emptyFactor(stiffness.pattern(), unknowns, workers, 1);
        factorise(factor, stiffness, unknowns, monitor);
        return (forces, unwatched) -> factor.solve(forces);
    }

    private static void factorise(Ldlt factor, SymmetricMatrix stiffness, Unknowns unknowns, Monitor monitor) {
        try {
            factor.factor(stiffness, monitor);
        } catch (SingularMatrixException singular) {
            throw LinearStatic.illConditioned();
        }
        if (factor.negativePivots() != unknowns.multipliers()) {
            throw LinearStatic.illConditioned();
        }
    }

    /** Gives up the last factor, which a failure or a cancellation would spoil, and returns it if it fits. */
    private @Nullable Kept take(BlockPattern pattern, boolean[] multipliers, Workers workers) {
        Kept last = kept.get();
        kept.clear();
        return last != null
                        && last.matrix.pattern().matches(pattern)
                        && Arrays.equals(last.multipliers, multipliers)
                        && last.factor.passTo(workers)
                ? last
                : null;
    }

    /** How many patterns it has ordered. */
    public int orderings() {
        return orderings;
    }

    /** How many matrices it has factorised. */
    public int factorisations() {
        return factorisations;
    }

    static Ldlt emptyFactor(BlockPattern pattern, Unknowns unknowns, Workers workers, int uses) {
        SymbolicFactor symbolic = SymbolicFactor.analyse(pattern, unknowns.multiplierBlocks(), workers);
        Memory.require(symbolic.bytes() + pattern.bytes(), unknowns.size());
        return new Ldlt(symbolic, workers, uses);
    }
}
