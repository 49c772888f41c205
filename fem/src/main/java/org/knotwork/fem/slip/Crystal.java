package org.knotwork.fem.slip;

import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.UnsolvableException;

/**
 * What Lame's constants do not say of a Cosserat material with one slip system (Blesgen and Amendola, eqs. 4 to 6 and 10).
 *
 * @param coupleModulus mu_c, a stress, which ties the micro-rotation to the material's rotation
 * @param curvatureModulus mu_2, a force: half the shear modulus times the square of the internal length
 * @param yieldStress sigma_Y, the resolved shear stress at which slip starts
 * @param hardening rho, a stress: the yield stress grows by twice this for a unit of accumulated slip
 * @param direction m, of the slip; it is made a unit vector
 * @param normal n, of the slip plane and so at right angles to m; likewise
 */
public record Crystal(
        double coupleModulus,
        double curvatureModulus,
        double yieldStress,
        double hardening,
        Vector3dc direction,
        Vector3dc normal) {
    /** Directions typed with four digits are at right angles to within this cosine. */
    private static final double SQUARE = 1e-3;

    /** Throws {@link UnsolvableException}. */
    public Crystal {
        if (!(coupleModulus > 0 && curvatureModulus >= 0 && yieldStress >= 0 && hardening >= 0)
                || !Double.isFinite(coupleModulus + curvatureModulus + yieldStress + hardening)) {
            throw new UnsolvableException(
                    "the couple modulus must be positive, and the curvature modulus, the yield stress and the hardening finite and not negative.");
        }
        direction = direction.normalize(new Vector3d());
        Vector3d across = normal.normalize(new Vector3d());
        if (!(Math.abs(across.dot(direction)) <= SQUARE)) {
            throw new UnsolvableException(
                    "the slip direction must lie in the slip plane. Give it and the plane's normal as two vectors at right angles.");
        }
        normal = across.fma(-across.dot(direction), direction).normalize();
    }
}
