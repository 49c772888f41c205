package org.knotwork.fem.material;

import org.joml.Matrix3d;
import org.joml.Matrix3dc;

/**
 * An isotropic material. A linear method takes its constants of small strains, and a finite one its rubber.
 *
 * @param expansion the strain for a degree of temperature
 */
public record SolidMaterial(Rubber rubber, double density, double expansion) {
    /** Without mass. At finite strain it is neo-Hookean. */
    public static SolidMaterial ofLame(double shear, double lame) {
        return new SolidMaterial(new Rubber.NeoHookean(shear, lame), 0, 0);
    }

    /** The same from Young's modulus and Poisson's ratio, which may be 1/2. */
    public static SolidMaterial of(double modulus, double ratio) {
        return ofLame(modulus / (2 + 2 * ratio), modulus * ratio / ((1 + ratio) * (1 - 2 * ratio)));
    }

    public SolidMaterial withDensity(double other) {
        return new SolidMaterial(rubber, other, expansion);
    }

    public SolidMaterial withExpansion(double other) {
        return new SolidMaterial(rubber, density, other);
    }

    public double shear() {
        return rubber.shear();
    }

    /** Infinite if incompressible. */
    public double lame() {
        return rubber.lame();
    }

    public boolean isIncompressible() {
        return Double.isInfinite(lame());
    }

    public double poissonsRatio() {
        return isIncompressible() ? 0.5 : lame() / (2 * (lame() + shear()));
    }

    public double youngsModulus() {
        return 2 * shear() * (1 + poissonsRatio());
    }

    /** The equivalent stress of von Mises, of the symmetric part. */
    public static double vonMises(Matrix3dc stress) {
        Matrix3d s = stress.transpose(new Matrix3d()).add(stress).scale(0.5);
        double normal = Math.pow(s.m00 - s.m11, 2) + Math.pow(s.m11 - s.m22, 2) + Math.pow(s.m22 - s.m00, 2);
        return Math.sqrt(normal / 2 + 3 * (s.m01 * s.m01 + s.m02 * s.m02 + s.m12 * s.m12));
    }
}
