package org.knotwork.solvers.eigen;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.jspecify.annotations.Nullable;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.dense.Kernels;
import org.knotwork.solvers.direct.Ldlt;
import org.knotwork.solvers.direct.SingularMatrixException;
import org.knotwork.solvers.direct.SymbolicFactor;
import org.knotwork.solvers.eigen.EigenException.Reason;
import org.knotwork.solvers.sparse.BlockPattern;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/**
 * One connected part of a pencil, with the factor of K - shift M.
 *
 * <p>Rounding the entries of K moves its lowest eigenvalues by about the unit round-off times the ratio of the traces
 * of K and M. The shift lies a small multiple of that, the <em>blur</em>, below zero. So it is as near to the lowest
 * modes as a definite matrix allows, whatever the units and however thin the shell. A {@link Kernel} that is not
 * wanted puts a {@link Sieve} in charge of the shift.
 */
final class Part {
    /** The blur over the eigenvalues' expected round-off, and its growth each time that it proves too small. */
    private static final double MARGIN = 30;

    private static final int MOST_SHIFTS = 4;

    /** An eigenvalue this far above the ratio of the traces is that of a constraint or a motion without mass. */
    private static final double INFINITE = 1e8;

    /** About the operations of a Lanczos run for each unknown. */
    private static final double WORK_PER_UNKNOWN = 2e5;

    /** The numbers in the pencil of the unknowns here. */
    final int[] unknowns;

    final Vectors.Space space;
    final Mass mass;

    private final Pencil pencil;
    private final int[] blocks;
    private final boolean[] held;
    private final SymbolicFactor symbolic;
    private final int multipliers;
    private final int moving;
    private final double traceRatio;
    private @Nullable Ldlt factor;
    private @Nullable Sieve sieve;
    private double blur;
    private boolean shifted;
    private int factorisations;

    /** Orders the part's blocks, and takes no memory for the factor yet. */
    Part(Pencil pencil, int[] blocks, double[] stiffnessDiagonal, Workers workers) {
        this.pencil = pencil;
        this.blocks = blocks;
        BlockPattern whole = pencil.stiffness().pattern();
        unknowns = IntStream.of(blocks)
                .flatMap(block -> IntStream.range(whole.offset(block), whole.offset(block + 1)))
                .toArray();
        space = new Vectors.Space(unknowns.length, Kernels.forWork(WORK_PER_UNKNOWN * unknowns.length), workers);
        SymmetricMatrix ownMass = own(pencil.mass());
        BlockPattern pattern = ownMass.pattern();
        held = pick(pencil.held(), unknowns);
        boolean[] multiplierBlocks = pick(pencil.multiplierBlocks(), blocks);
        mass = new Mass(ownMass, held, space);
        symbolic = SymbolicFactor.analyse(pattern, multiplierBlocks, workers);
        multipliers = (int) IntStream.range(0, held.length)
                .filter(i -> !held[i] && multiplierBlocks[pattern.blockOf(i)])
                .count();
        int[] movers = IntStream.range(0, held.length).filter(mass::moves).toArray();
        moving = movers.length;
        double stiffness = IntStream.of(movers)
                .mapToDouble(i -> Math.abs(stiffnessDiagonal[unknowns[i]]))
                .sum();
        // A loose mass has only zero eigenvalues, and any scale serves.
        traceRatio = stiffness == 0
                ? 1
                : stiffness / IntStream.of(movers).mapToDouble(mass::diagonal).sum();
        blur = pencil.kernel().map(Kernel::zero).orElse(MARGIN * Math.ulp(1.0) * traceRatio);
    }

    private SymmetricMatrix own(SymmetricMatrix matrix) {
        return blocks.length == matrix.pattern().blocks() ? matrix : matrix.copy(blocks);
    }

    private static boolean[] pick(boolean[] flags, int[] indices) {
        boolean[] picked = new boolean[indices.length];
        for (int i = 0; i < indices.length; i++) {
            picked[i] = flags[indices[i]];
        }
        return picked;
    }

    /** The number of free unknowns with mass. */
    int moving() {
        return moving;
    }

    /** How many eigenvalues may be asked for. The size of a kernel is not known yet, so then it is an upper bound. */
    int available() {
        return pencil.kernel().isPresent() || !pencil.constraining() ? moving : Math.max(0, moving - multipliers);
    }

    SymbolicFactor symbolic() {
        return symbolic;
    }

    int factorisations() {
        return factorisations;
    }

    /** Eigenvalues that differ by less cannot be told apart with the matrix. The shift is its negative. */
    double blur() {
        return blur;
    }

    /** The eigenvalue of the pencil for one of the inverted operator; infinite for that of a constraint. */
    double eigenvalue(double inverted) {
        if (sieve != null) {
            return sieve.eigenvalue(inverted);
        }
        return inverted * INFINITE * traceRatio > 1 ? 1 / inverted - blur : Double.POSITIVE_INFINITY;
    }

    /** Makes the factor that {@link #solve} needs, unless it is there. */
    void shift(Monitor monitor) {
        if (sieve == null && pencil.kernel().isPresent()) {
            sieve = Sieve.of(pencil.kernel().get(), bound -> countAllBelow(bound, fraction -> monitor.progress(0)));
        }
        for (int tries = 1; !shifted; tries++) {
            if (countAllBelow(sieve == null ? -blur : -sieve.shift(), monitor) == 0) {
                shifted = true;
            } else if (tries == MOST_SHIFTS || sieve != null) {
                throw new EigenException(
                        Reason.NOT_DEFINITE, "K + " + blur + " M is not positive definite under the constraints");
            } else {
                blur *= MARGIN;
            }
        }
    }

    /**
     * The number of wanted eigenvalues below a bound by Sylvester's law of inertia, or a negative number if the factorisation
     * fails. It overwrites the factor of the shift.
     */
    int countBelow(double bound, Monitor monitor) {
        return countAllBelow(bound, monitor) - (sieve == null ? 0 : sieve.zeros());
    }

    private int countAllBelow(double bound, Monitor monitor) {
        SymmetricMatrix matrix = pencil.stiffness().copy(blocks);
        matrix.addScaled(-bound, own(pencil.mass()));
        matrix.fix(held);
        shifted = false;
        factorisations++;
        try {
            factor().factor(matrix, monitor);
        } catch (SingularMatrixException singular) {
            return -1;
        }
        return factor().negativePivots() - multipliers;
    }

    /** Overwrites forces, which are zero where unknowns are held, with the inverse of K - shift M times them. */
    Vectors solve(Vectors forces) {
        if (!shifted) {
            throw new IllegalStateException("The factor is not that of the shift");
        }
        substitute(forces);
        if (sieve != null) {
            sieve.sift(forces, mass, this::substitute);
        }
        return forces;
    }

    private Vectors substitute(Vectors forces) {
        forces.panels().forEach(factor()::solveMany);
        return forces;
    }

    /**
     * Eigenvectors in ascending order after one more product with the operator, and orthonormal again. The product fills
     * in the unknowns without mass, and damps motions with next to none (Nour-Omid, Parlett, Ericsson and Jensen, 1987).
     */
    Vectors purified(Vectors found) {
        Vectors images = solve(mass.times(found));
        // Each vector's trace of the lower ones has been blown up, by more than a Gram matrix could resolve.
        images = images.times(inverseTranspose(mass.times(images).dot(found)));
        DMatrixRMaj gram = images.dot(mass.times(images));
        if (!new CholeskyDecompositionInner_DDRM(true).decompose(gram)) {
            throw new EigenException(Reason.ROUNDED, "The eigenvectors are not independent");
        }
        return images.times(inverseTranspose(gram));
    }

    /** Of the lower triangle alone. */
    private static DMatrixRMaj inverseTranspose(DMatrixRMaj matrix) {
        DMatrixRMaj lower = matrix.createLike();
        for (int i = 0; i < lower.numRows; i++) {
            System.arraycopy(matrix.data, i * lower.numCols, lower.data, i * lower.numCols, i + 1);
        }
        TriangularSolver_DDRM.invertLower(lower.data, lower.numRows);
        return CommonOps_DDRM.transpose(lower, null);
    }

    private Ldlt factor() {
        if (factor == null) {
            factor = new Ldlt(symbolic, space.workers());
        }
        return factor;
    }
}
