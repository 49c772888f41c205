package org.knotwork.core.term;

import org.knotwork.solvers.Workers;

/**
 * Something mechanical with an energy: a shell, a joint, a weak support. It is a sum of elements, each of which depends
 * on a few blocks of {@link Unknowns}. A term knows nothing of the analysis that asks.
 */
public interface Term {
    int elements();

    /** The blocks that an element depends on; one may stand twice. The caller must not change the array. */
    int[] blocks(int element);

    /** A new integrator, with the scratch space for one thread. */
    Integrator integrator();

    /**
     * Whether, given a {@link Conditions.Step}, the residual is twice the mean force over that step. Of any other term it is
     * the force at the end, to which the analysis adds that at the start.
     */
    default boolean averages() {
        return false;
    }

    /** Hears that a finite state has converged. Only a material that remembers its past does anything with that. */
    default void commit(double[] state, Conditions conditions, Workers workers) {}

    /** What an analysis asks for. */
    enum Request {
        /** Energy and residual of the theory linearised at zero. The residual is the tangent at zero times the state. */
        LINEAR,
        /** Energy and residual at a finite state. */
        RESIDUAL,
        /** Energy, residual and tangent at a finite state. */
        TANGENT,
        /** The tangent's first-order change from rest, through the stresses and loads of the linear theory alone. */
        STRESS,
        /** As the residual, the tangent's skew part times {@link Contribution#other}. Asked only of loads. */
        SKEW;

        /** Whether strains are those of the linear theory. */
        public boolean isLinear() {
            return this == LINEAR || this == STRESS;
        }

        /** Whether a matrix is wanted. Of one that is not symmetric, that is the symmetric part. */
        public boolean hasMatrix() {
            return this == TANGENT || this == STRESS;
        }
    }

    /** Computes elements, one at a time. */
    interface Integrator {
        /** Adds to a cleared contribution; {@code state} holds the unknowns of the element's blocks, in order. */
        void integrate(int element, double[] state, Request request, Contribution out);
    }
}
