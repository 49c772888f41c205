package org.knotwork.fem.rubber;

import org.knotwork.fem.material.Rubber;
import org.knotwork.fem.material.SolidMaterial;

/**
 * How a material resists a change of volume. Without a pressure, that is its own energy U(J) at every point. With one, each point
 * has p C(J) + S(J) instead, where S = s (J - 1)^2 / (2 J) is a barrier against inversion. The cell as a whole has the rest, U - S at
 * its mean volume, whose slope is p: a perturbed Lagrangian. An incompressible cell keeps its volume instead.
 *
 * @param barrier s, a modulus
 */
record VolumeLaw(SolidMaterial material, Constraint constraint, boolean hasPressure, double barrier) {
    /**
     * The pressure's equation for a unit of volume.
     *
     * @param gap by how much the mean of C exceeds what the pressure allows
     * @param compliance the change of that mean for a unit of p
     * @param energy that of the rest
     */
    record Balance(double gap, double compliance, double energy) {}

    static VolumeLaw of(SolidMaterial material, CompatibleStrainSolid.Options options) {
        double barrier = options.barrier() * material.shear();
        if (material.isIncompressible()) {
            return new VolumeLaw(material, options.constraint(), true, barrier);
        }
        // The rest must have a stiffness at the start, so the barrier takes no more than half.
        return new VolumeLaw(
                material,
                options.constraint(),
                material.poissonsRatio() > options.pressureAbove(),
                Math.min(barrier, material.rubber().ofVolume(1).curvature() / 2));
    }

    /** The p of a body free of stress, which is not zero. */
    double atRest() {
        Rubber rubber = material.rubber();
        return hasPressure
                ? -2 * rubber.ofLines(3).slope() - 4 * rubber.ofAreas(3).slope()
                : 0;
    }

    /** The function of J at a point. Its value leaves out p C, which stores nothing. */
    Rubber.Part atPoint(double j, double pressure) {
        if (!hasPressure) {
            return material.rubber().ofVolume(j);
        }
        Rubber.Part c = constraint.at(j);
        return new Rubber.Part(
                0, pressure * c.slope() + barrierSlope(j), pressure * c.curvature() + barrier / (j * j * j));
    }

    /** S(J). */
    double barrierEnergy(double j) {
        return hasPressure ? barrier * (j - 1) * (j - 1) / (2 * j) : 0;
    }

    private double barrierSlope(double j) {
        return barrier * (j - 1) * (j + 1) / (2 * j * j);
    }

    /** From the mean of C in a cell that has a pressure. */
    Balance balance(double mean, double pressure) {
        if (material.isIncompressible()) {
            // The other energies have a slope at rest, and would otherwise count what is left of the gap.
            return new Balance(mean, 0, atRest() * mean);
        }
        double j = constraint.inverse(mean);
        Rubber.Part whole = material.rubber().ofVolume(j);
        Rubber.Part c = constraint.at(j);
        double asked = (whole.slope() - barrierSlope(j)) / c.slope();
        double compliance = c.slope() * c.slope() / (whole.curvature() - barrier / (j * j * j) - asked * c.curvature());
        return new Balance(compliance * (asked - pressure), compliance, whole.value() - barrierEnergy(j));
    }
}
