package org.knotwork.fem.slip;

import org.knotwork.core.analysis.UnsolvableException;

/**
 * How the energy of a step is written and minimised. Equations are those of Blesgen and Amendola.
 *
 * @param passes 2 for a predictor over the micro-rotations before the corrector over everything; 1 for the corrector alone
 * @param memory the pairs that L-BFGS keeps
 * @param tolerance of the stopping rule
 * @param width epsilon, the slip over which the modulus is rounded; 0 takes 1e-4 of the elastic shear strain at yield
 * @param penalty Lambda, a stress, on the length of the quaternion; 0 takes one from the moduli and the body's size
 */
public record Options(
        Variant variant,
        int passes,
        int memory,
        double tolerance,
        Smoothing smoothing,
        double width,
        double penalty,
        Preconditioner preconditioner,
        Stop stop) {
    public static final Options DEFAULT =
            new Options(Variant.QUATERNIONS, 2, 7, 1e-8, Smoothing.HUBER, 0, 0, Preconditioner.STIFFNESS, Stop.ENERGY);

    /** How a micro-rotation is written. */
    public enum Variant {
        /** Algorithm 1: the angles of eq. 1, with the curvature of eq. 5. They fail at a quarter turn about y. */
        EULER_ANGLES,
        /** Algorithm 2a: the map of eq. 37, with the same curvature. */
        QUATERNIONS,
        /** Algorithm 2b: the curvature of eq. 38. It is a quarter of the others', so this is another material. */
        SIMPLIFIED_QUATERNIONS
    }

    /** What stands for the modulus of the slip in the dissipation. */
    public enum Smoothing {
        /** A parabola that meets the straight lines with their slope. */
        HUBER,
        /** Remark 1. It is not convex, and can stay elastic up to twice the yield stress. */
        PAPER
    }

    /** The first inverse Hessians. With all but the first, the corrector takes the predictor's pairs and the scaling of eq. 33. */
    public enum Preconditioner {
        /** The predictor inverts Z with the couple modulus added; the corrector inverts the material stiffness of all fields. */
        STIFFNESS,
        /** The predictor inverts Z, the Laplace matrix of eq. 36. */
        INVERSE_Z,
        /** The predictor multiplies by Z, as the paper's text has it. */
        Z,
        /** Only eq. 33, in both passes. */
        SCALING
    }

    /** When a step has converged. */
    public enum Stop {
        /** The error in the energy norm, estimated by the stiffness, is below the tolerance times the solution. */
        ENERGY,
        /** Eq. 29, which depends on the units and the mesh, and can stop on a plateau. */
        PAPER
    }

    /** Throws {@link UnsolvableException}. */
    public Options {
        if (passes < 1 || passes > 2 || memory < 1) {
            throw new UnsolvableException("the minimisation takes 1 or 2 passes, and a memory of at least 1.");
        }
        if (!(tolerance > 0 && tolerance < 1 && width >= 0 && penalty >= 0 && Double.isFinite(width + penalty))) {
            throw new UnsolvableException(
                    "the tolerance must be between 0 and 1, and the smoothing's width and the penalty finite and not negative.");
        }
    }

    public Options withVariant(Variant other) {
        return new Options(other, passes, memory, tolerance, smoothing, width, penalty, preconditioner, stop);
    }

    public Options withPasses(int other) {
        return new Options(variant, other, memory, tolerance, smoothing, width, penalty, preconditioner, stop);
    }

    public Options withMemory(int other) {
        return new Options(variant, passes, other, tolerance, smoothing, width, penalty, preconditioner, stop);
    }

    public Options withStop(Stop rule, double itsTolerance) {
        return new Options(variant, passes, memory, itsTolerance, smoothing, width, penalty, preconditioner, rule);
    }

    public Options withSmoothing(Smoothing other, double itsWidth) {
        return new Options(variant, passes, memory, tolerance, other, itsWidth, penalty, preconditioner, stop);
    }

    public Options withPenalty(double other) {
        return new Options(variant, passes, memory, tolerance, smoothing, width, other, preconditioner, stop);
    }

    public Options withPreconditioner(Preconditioner other) {
        return new Options(variant, passes, memory, tolerance, smoothing, width, penalty, other, stop);
    }
}
