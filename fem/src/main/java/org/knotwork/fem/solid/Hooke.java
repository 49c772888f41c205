package org.knotwork.fem.solid;

import org.joml.Matrix3d;
import org.joml.Matrix3dc;
import org.knotwork.fem.material.SolidMaterial;

/**
 * A material's linear law in the directions that a mesh has: stress = 2 shear e + (lame tr e - thermal T) I.
 *
 * @param lame in plane stress the reduced one. Otherwise it is infinite if the material is incompressible.
 * @param swelling the strain in each of those directions that a degree gives where they are free of stress
 */
public record Hooke(SolidMaterial material, Extent extent, double shear, double lame, double swelling) {
    static Hooke of(SolidMaterial material, Extent extent) {
        double shear = material.shear();
        double ratio = material.poissonsRatio();
        return new Hooke(
                material,
                extent,
                shear,
                extent == Extent.PLANE_STRESS ? 2 * shear * ratio / (1 - ratio) : material.lame(),
                material.expansion() * (extent == Extent.PLANE_STRAIN ? 1 + ratio : 1));
    }

    /** The mean stress for a unit of dilation, both in the directions of the mesh. */
    public double bulk() {
        return lame + 2 * shear / extent.dimension();
    }

    /** The pressure that a degree gives where nothing can move. */
    public double thermal() {
        return swelling == 0 ? 0 : (2 * shear + extent.dimension() * lame) * swelling;
    }

    /** The whole stress, from the displacement's gradient, a dilation that may differ from its trace, and a temperature. */
    public Matrix3d stress(Matrix3dc gradient, double dilation, double temperature) {
        Matrix3d stress = gradient.transpose(new Matrix3d()).add(gradient).scale(shear);
        double normal = lame * dilation - thermal() * temperature;
        stress.m00 += normal;
        stress.m11 += normal;
        stress.m22 += normal;
        return completed(stress, temperature);
    }

    /** Sets the stress across a plane from those in it, and returns the matrix. In a volume it changes nothing. */
    public Matrix3d completed(Matrix3d stress, double temperature) {
        if (extent != Extent.VOLUME) {
            stress.m22 = extent == Extent.PLANE_STRESS
                    ? 0
                    : material.poissonsRatio() * (stress.m00 + stress.m11)
                            - material.youngsModulus() * material.expansion() * temperature;
        }
        return stress;
    }

    /** The elastic energy in a unit of volume under a whole stress. */
    public double energy(Matrix3dc stress) {
        double mises = SolidMaterial.vonMises(stress);
        double mean = (stress.m00() + stress.m11() + stress.m22()) / 3;
        return mises * mises / (6 * shear) + mean * mean / (2 * material.lame() + 4 * shear / 3);
    }
}
