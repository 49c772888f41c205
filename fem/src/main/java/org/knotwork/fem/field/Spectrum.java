package org.knotwork.fem.field;

import java.util.function.Supplier;
import org.knotwork.core.analysis.Memory;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.eigen.EigenException;
import org.knotwork.solvers.eigen.EigenSolver;
import org.knotwork.solvers.eigen.Eigenpairs;
import org.knotwork.solvers.eigen.Pencil;

/** The eigensolver with refusals in the words of heat flow and cavities. */
final class Spectrum {
    private Spectrum() {}

    /** Throws {@link UnsolvableException}. */
    static Eigenpairs lowest(Pencil pencil, int count, Workers workers, Monitor factoring, Supplier<Monitor> solving) {
        if (count < 1) {
            throw new UnsolvableException("no mode was asked for. Ask for one at least.");
        }
        try {
            EigenSolver solver = new EigenSolver(pencil, workers);
            Memory.require(solver.bytes(Math.min(count, solver.available())), pencil.held().length);
            solver.factor(factoring);
            return solver.lowest(count, solving.get());
        } catch (EigenException failure) {
            UnsolvableException refusal = new UnsolvableException(explain(failure.reason()));
            refusal.initCause(failure);
            throw refusal;
        }
    }

    private static String explain(EigenException.Reason reason) {
        String mend =
                " Look for slivers and for cells far smaller than the body, lower the contrast between the materials,"
                        + " or use a lower degree.";
        return switch (reason) {
            case TOO_MANY -> "more modes were asked for than this mesh has. Ask for fewer modes, or use more cells.";
            case CROWDED ->
                "hundreds of modes lie too close together to tell which are the lowest. Ask for fewer modes.";
            case MISCOUNTED -> "the check that no mode is missing failed, so the list cannot be trusted." + mend;
            case NOT_DEFINITE, ROUNDED -> "round-off swamps the lowest modes, so none can be trusted." + mend;
        };
    }
}
