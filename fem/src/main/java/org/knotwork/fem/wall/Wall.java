package org.knotwork.fem.wall;

import org.knotwork.solvers.path.Sums;

/**
 * What a point of a shell answers to its strains. These come in eights, in the wall's axes: the stretches 11, 22 and twice 12, the
 * changes of curvature likewise, and the two transverse shears. Matrices are stored by rows.
 */
public interface Wall {
    int STRAINS = 8;

    double thickness();

    /** At rest. The caller must not change it. */
    double[] stiffness();

    /** Whether it is that at any strain. */
    default boolean isLinear() {
        return false;
    }

    /** How many numbers a point remembers of its past; they start as zeros. */
    default int memory() {
        return 0;
    }

    /** Takes what the point remembered at the last converged step. */
    Response respond(double[] strains, double[] before);

    /**
     * The state of a point.
     *
     * @param energy stored and spent, for each unit of area
     * @param after what the point remembers if this step is kept
     * @param surfaces the stresses 11, 22 and 12 at the bottom and then at the top; none where they follow from the resultants
     */
    record Response(double energy, double[] resultants, double[] tangent, double[] after, double[] surfaces) {
        private static final double[] NONE = {};

        /** Of any linear law. */
        public static Response linear(double[] matrix, double[] strains) {
            double[] resultants = times(matrix, strains);
            return new Response(Sums.dot(resultants, strains) / 2, resultants, matrix, NONE, NONE);
        }

        public static double[] times(double[] matrix, double[] vector) {
            double[] product = new double[vector.length];
            for (int i = 0, at = 0; i < vector.length; i++) {
                for (double entry : vector) {
                    product[i] += matrix[at++] * entry;
                }
            }
            return product;
        }
    }
}
