package org.knotwork.flow;

/**
 * Advances the polymer stress over a time in which the velocity's gradient L is constant.
 *
 * <p>With the modulus G, the tensor S = stress + G I is its old value, deformed and faded, plus the integral of G F F' over the
 * faded ages within the step, where F = exp(L age). Two Gauss points for that weight take the integral. This is exact in simple
 * shear for any step, and keeps S positive.
 */
final class Relaxation {
    /** The factor on the elastic stiffness in {@link #stiffen}. From 1 on, a step of any length is stable. */
    private static final double DAMPING = 1.5;

    private final double modulus;
    private final double time;
    private final double faded;
    private final double meanAge;
    private final double spread;

    Relaxation(Fluid fluid, double time) {
        this.time = time;
        modulus = fluid.modulus();
        double z = time / fluid.relaxationTime();
        faded = Math.exp(-z);
        boolean brief = z < 1e-3;
        meanAge = time * (brief ? 0.5 - z / 12 : 1 / z - 1 / Math.expm1(z));
        spread = time * Math.sqrt(brief ? 1.0 / 12 : 1 / (z * z) - faded / ((1 - faded) * (1 - faded)));
    }

    /** In place. */
    void advance(double[] stress, double[] l) {
        // A projection on to new points may have undershot.
        double lift = Math.max(0, -least(stress));
        double xx = faded * (stress[0] + modulus + lift);
        double yy = faded * (stress[1] + modulus + lift);
        double xy = faded * stress[2];
        double fresh = (1 - faded) * modulus / 2;
        stress[0] = -modulus;
        stress[1] = -modulus;
        stress[2] = 0;
        addDeformed(stress, l, time, xx, yy, xy);
        addDeformed(stress, l, meanAge - spread, fresh, fresh, 0);
        addDeformed(stress, l, meanAge + spread, fresh, fresh, 0);
    }

    /** The least eigenvalue of S. */
    private double least(double[] stress) {
        double half = (stress[0] - stress[1]) / 2;
        return modulus + (stress[0] + stress[1]) / 2 - Math.sqrt(half * half + stress[2] * stress[2]);
    }

    /** Adds F S F'. The trace of L, which is an error of the discretisation, is left out. */
    private static void addDeformed(double[] sum, double[] l, double age, double xx, double yy, double xy) {
        double stretch = (l[0] - l[3]) / 2;
        double q = (stretch * stretch + l[1] * l[2]) * age * age;
        double even = 1 + q / 2 * (1 + q / 12 * (1 + q / 30 * (1 + q / 56)));
        double odd = age * (1 + q / 6 * (1 + q / 20 * (1 + q / 42 * (1 + q / 72))));
        double a = even + odd * stretch;
        double b = odd * l[1];
        double c = odd * l[2];
        double d = even - odd * stretch;
        sum[0] += a * a * xx + 2 * a * b * xy + b * b * yy;
        sum[1] += c * c * xx + 2 * c * d * xy + d * d * yy;
        sum[2] += a * c * xx + (a * d + b * c) * xy + b * d * yy;
    }

    /**
     * A symmetric stand-in for the change of the advanced stress with L, which is {@code viscosity (L + L') + L M}.
     *
     * @param tension receives M
     * @return the viscosity
     */
    double stiffen(double[] advanced, double[] tension) {
        double least = least(advanced);
        double factor = DAMPING * faded * time;
        tension[0] = factor * (advanced[0] + modulus - least);
        tension[1] = factor * (advanced[1] + modulus - least);
        tension[2] = factor * advanced[2];
        return factor * least + (1 - faded) * meanAge * modulus;
    }
}
