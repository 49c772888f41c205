package org.knotwork.fem.dynamics;

import org.knotwork.fem.material.Rubber;
import org.knotwork.solvers.path.Sums;

/**
 * The stress of a time step as a sum over some measures of strain: each one's gradient by F at the middle of the step, times
 * a multiplier that its change calls for. Since the change is that same gradient times the change of F, the stress's work is
 * the multipliers times the changes, whether or not both are projected on a cell's polynomials.
 */
interface StressLaw {
    int measures();

    /** For each measure, its gradient by F. */
    double[][] gradients(double[] middle);

    /** For each measure, the gradient of its {@link #change} by F at the end of the step. */
    double[][] rates(double[] middle, double[] change, double[][] gradients);

    /** What {@link #respond} takes for one measure. */
    default double change(int measure, double[] middle, double[] change, double[][] gradients) {
        return Sums.dot(gradients[measure], change);
    }

    /**
     * Sets the multipliers, and their derivatives by the changes, row after row.
     *
     * @param before the point's {@link Strains} at the start of the step
     */
    void respond(Rubber rubber, double[] before, double[] changes, double[] multipliers, double[] moduli);

    /** The sum of the measures' second derivatives by F, each times its multiplier: nine rows of nine. */
    double[] curvature(double[] middle, double[] multipliers);
}
