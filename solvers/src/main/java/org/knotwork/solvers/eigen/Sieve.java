package org.knotwork.solvers.eigen;

import java.util.function.DoubleToIntFunction;
import java.util.function.UnaryOperator;
import org.ejml.dense.row.CommonOps_DDRM;
import org.knotwork.solvers.eigen.EigenException.Reason;

/**
 * Takes a {@link Kernel} out of the shifted inverse without knowing its vectors. With A = K + shift M, each pass of
 * I - shift A^-1 M multiplies a mode by lambda / (lambda + shift), which is zero on the kernel. The order of the other modes is
 * kept if the shift lies well below them all, and that is proved by counting pivots.
 *
 * @param zeros the size of the kernel
 * @param highest above this an eigenvalue is the kernel's round-off, or a constraint's
 */
record Sieve(int zeros, double shift, int passes, double highest) {
    /** How far the shift stays below a bound that is known to have only the kernel under it. */
    private static final double BELOW = 4;

    /** The least ratio of the shift to what counts as zero. Solving leaves a trace of the kernel in inverse proportion. */
    private static final double CLEAR = 30;

    private static final double LOWERING = 10;

    /** About how far the wanted eigenvalues may lie above the guess. */
    private static final double REACH = 100;

    private static final double INFINITE = 1e4;

    /** Takes the count of eigenvalues below a bound, which is negative if the factorisation fails. */
    static Sieve of(Kernel kernel, DoubleToIntFunction countBelow) {
        int zeros = countBelow.applyAsInt(kernel.zero());
        for (double bound = kernel.low(); zeros >= 0 && bound > BELOW * CLEAR * kernel.zero(); bound /= LOWERING) {
            if (countBelow.applyAsInt(bound) == zeros) {
                double shift = bound / BELOW;
                // One pass leaves the kernel at its round-off over the shift squared, which must stay below the wanted
                // modes.
                boolean once = shift / kernel.zero() > REACH * kernel.low() / shift;
                return new Sieve(zeros, shift, once ? 1 : 2, INFINITE * kernel.high());
            }
        }
        throw new EigenException(Reason.ROUNDED, "No gap parts the zero eigenvalues from the others");
    }

    /** Overwrites some solutions, given what overwrites forces with theirs. */
    void sift(Vectors solutions, Mass mass, UnaryOperator<Vectors> solve) {
        for (int pass = 0; pass < passes; pass++) {
            solutions.add(-shift, solve.apply(mass.times(solutions)), CommonOps_DDRM.identity(solutions.count()));
        }
    }

    /** The eigenvalue of the pencil for one of the sifted inverse, by an iteration that falls to the larger root. */
    double eigenvalue(double inverted) {
        if (!(inverted * highest > 1)) {
            return Double.POSITIVE_INFINITY;
        }
        double value = 1 / inverted;
        for (double before = Double.POSITIVE_INFINITY; value < before && value > BELOW * shift; ) {
            before = value;
            value = Math.pow(value / (value + shift), passes) / inverted - shift;
        }
        return Math.max(value, BELOW * shift);
    }
}
