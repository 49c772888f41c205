package org.knotwork.fem.slip;

import java.util.Arrays;
import org.knotwork.fem.slip.Options.Smoothing;

/**
 * The slip's history, and the last term of eq. 13 of Blesgen and Amendola. The modulus of the step's slip is taken at the control
 * points, as the paper takes it at its nodes. That is exact where the slip has one sign, and it makes kappa a spline too.
 */
final class Dissipation {
    /** A slip beyond this share of the rounding has a sense that it can reverse. */
    private static final double EDGE = 0.5;

    private final CosseratModel model;
    private final double rounding;
    private final boolean huber;

    /** Gamma and kappa at the start of the step. */
    private final double[] anchors;

    private final double[] kappa;

    /** The integral of each function times the hardened yield stress. */
    private final double[] strengths;

    Dissipation(CosseratModel model) {
        this.model = model;
        rounding = model.rounding;
        huber = model.options.smoothing() == Smoothing.HUBER;
        anchors = new double[model.volumes.length];
        kappa = new double[anchors.length];
        strengths = new double[anchors.length];
        Arrays.setAll(strengths, point -> model.crystal.yieldStress() * model.volumes[point]);
    }

    double anchor(int point) {
        return anchors[point];
    }

    double[] kappa() {
        return kappa.clone();
    }

    private double slip(double[] state, int point) {
        return state[model.slip(point)] - anchors[point];
    }

    private double modulus(double slip) {
        double size = Math.abs(slip);
        if (size > rounding) {
            return huber ? size - rounding / 2 : size;
        }
        return steepness() * slip * slip / 2;
    }

    private double slope(double slip) {
        return Math.abs(slip) > rounding ? Math.signum(slip) : steepness() * slip;
    }

    private double steepness() {
        return (huber ? 1 : 2) / rounding;
    }

    /** Returns the dissipated energy, and adds its gradient. */
    double add(double[] state, double[] gradient) {
        double sum = 0;
        for (int point = 0; point < anchors.length; point++) {
            double slip = slip(state, point);
            sum += strengths[point] * modulus(slip);
            gradient[model.slip(point)] += strengths[point] * slope(slip);
        }
        return sum;
    }

    /** The second derivative at each control point, if none slips. */
    double[] stuck() {
        return Arrays.stream(strengths).map(strength -> strength * steepness()).toArray();
    }

    /** About the elastic stiffness against the slip of one control point. */
    double spring(int point) {
        return model.shear * model.volumes[point];
    }

    /**
     * The second derivatives to expect on the next step: the secant to where each slip would go against its {@link #spring}
     * alone. The tangent would be 10,000 times off at a point that is about to start or stop.
     */
    double[] curvatures(double[] state, double[] gradient) {
        double[] curvatures = stuck();
        for (int point = 0; point < anchors.length; point++) {
            double slip = slip(state, point);
            double resisting = strengths[point] * slope(slip);
            double pull = spring(point) * slip + resisting - gradient[model.slip(point)];
            double target = pull / (spring(point) + curvatures[point]);
            boolean inside = Math.abs(slip) <= rounding;
            boolean goesOn = !inside && pull * Math.signum(slip) > strengths[point] + spring(point) * rounding;
            if (goesOn || Math.abs(target) > rounding) {
                curvatures[point] = 0;
            } else if (!inside) {
                curvatures[point] = Math.max(0, (resisting - curvatures[point] * target) / (slip - target));
            }
        }
        return curvatures;
    }

    /** Stops each slip that a trial would reverse, and tells whether there was one. */
    boolean restrain(double[] from, double[] trial) {
        boolean any = false;
        for (int point = 0; point < anchors.length; point++) {
            double before = slip(from, point);
            double after = slip(trial, point);
            if (strengths[point] > 0 && Math.abs(before) >= rounding * EDGE && after * Math.signum(before) < 0) {
                trial[model.slip(point)] = anchors[point];
                any = true;
            }
        }
        return any;
    }

    /**
     * Ends a step by eq. 12. Huber's function is a stiff spring in series with a slider, and only the slider's travel is kept:
     * otherwise a body below yield would creep by a share of epsilon at every step.
     */
    void commit(double[] state) {
        for (int point = 0; point < anchors.length; point++) {
            double slip = slip(state, point);
            double kept = huber ? Math.copySign(Math.max(0, Math.abs(slip) - rounding), slip) : slip;
            anchors[point] += kept;
            kappa[point] -= Math.abs(kept);
        }
        double[] moments = model.quadrature.moments(kappa);
        Crystal crystal = model.crystal;
        Arrays.setAll(
                strengths,
                point -> crystal.yieldStress() * model.volumes[point] - 2 * crystal.hardening() * moments[point]);
    }
}
