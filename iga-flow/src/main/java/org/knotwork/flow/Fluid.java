package org.knotwork.flow;

import org.knotwork.flow.body.Site;

/**
 * A Newtonian solvent with an Oldroyd-B polymer in it (eqs. 56 and 58). Stresses are xx, yy and xy, and gradients are in the
 * order of {@link Site#velocityGradient}.
 *
 * @param relaxationTime 0 for a Newtonian fluid, whose viscosity is then the sum of the two
 */
public record Fluid(double solventViscosity, double polymerViscosity, double relaxationTime) {
    public static Fluid newtonian(double viscosity) {
        return new Fluid(viscosity, 0, 0);
    }

    public boolean remembers() {
        return polymerViscosity > 0 && relaxationTime > 0;
    }

    /** In slow flow. */
    public double viscosity() {
        return solventViscosity + polymerViscosity;
    }

    /** The part that answers a change of the flow at once. */
    double instantViscosity() {
        return remembers() ? solventViscosity : viscosity();
    }

    double modulus() {
        return polymerViscosity / relaxationTime;
    }

    /** Eq. 67, in place. */
    void euler(double[] stress, double[] l, double time) {
        double xx = stress[0] + modulus();
        double yy = stress[1] + modulus();
        double xy = stress[2];
        stress[0] += time * (2 * (l[0] * xx + l[1] * xy) - stress[0] / relaxationTime);
        stress[1] += time * (2 * (l[2] * xy + l[3] * yy) - stress[1] / relaxationTime);
        stress[2] += time * (l[2] * xx + l[1] * yy + (l[0] + l[3]) * xy - stress[2] / relaxationTime);
    }
}
