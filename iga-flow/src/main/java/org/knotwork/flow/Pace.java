package org.knotwork.flow;

import java.util.OptionalDouble;

/**
 * How the fluid is discretised in time.
 *
 * @param step if it is fixed
 * @param tolerance otherwise, the share by which the velocity of the material may change in a step
 * @param floats whether the rows are regulated and their knots adapted; if not, this is plain Lagrangian isogeometric analysis
 * @param floatEvery after how many steps that is done; 0 for whenever the layers have been sheared enough
 */
public record Pace(Scheme scheme, OptionalDouble step, double tolerance, boolean floats, int floatEvery) {

    /** Each takes one solution for a step. */
    public enum Scheme {
        /** Of second order: the step goes with the velocity of its middle, to which the last velocity has moved the body. */
        MIDPOINT,
        /** The paper's, of first order. */
        EULER;

        /** The usual one. */
        public double tolerance() {
            return this == MIDPOINT ? 0.02 : 0.001;
        }
    }
}
