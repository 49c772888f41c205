package org.knotwork.solvers.path;

import java.util.Optional;

/** Equations R(x, load) = 0. Entries of x that the load prescribes are set by each call, and have no residual. */
public interface Equations {
    double[] residual(double[] x, double load);

    /**
     * Factorises the tangent, and returns the residual; empty if the tangent is singular.
     *
     * @param before the iterate that a linear step led from to x, for a tangent that wants to extrapolate from it
     */
    Optional<double[]> linearise(double[] x, double load, double[] before);

    /** The change of x that removes a residual, by the last tangent. */
    double[] correction(double[] residual);

    /** The inner product of two changes of x. A change of length 1 is as large as the whole problem. */
    double dot(double[] first, double[] second);

    default double length(double[] x) {
        return Math.sqrt(dot(x, x));
    }

    /** The length beside which a last correction must be small, in an iteration from a start to x. */
    default double scale(double[] start, double[] x) {
        return length(x);
    }
}
