package org.knotwork.solvers.eigen;

/**
 * Says that the zero eigenvalues of a {@link Pencil} are not wanted, however many they are, and between which scales the others
 * lie. Multipliers may then have a definite block of their own, and the unknowns with mass need no stiffness.
 *
 * @param low best a little below the lowest eigenvalue that is not zero; too high a guess costs factorisations
 * @param high about the highest eigenvalue or above it, which fixes what counts as zero
 */
public record Kernel(double low, double high) {
    /** The eigenvalues that count as zero, over their expected round-off. */
    private static final double MARGIN = 100;

    public Kernel {
        if (!(low > 0 && high > 0 && Double.isFinite(low + high))) {
            throw new IllegalArgumentException("Expected two positive scales, not " + low + " and " + high);
        }
    }

    /** Eigenvalues below this count as zero. */
    public double zero() {
        return MARGIN * Math.ulp(1.0) * high;
    }
}
