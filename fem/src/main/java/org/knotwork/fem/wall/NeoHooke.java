package org.knotwork.fem.wall;

import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.material.IsotropicMaterial;

/** The rubber of Gruttmann and Wagner (2025), eq. 33, whose thickness follows in closed form. It may be incompressible. */
public record NeoHooke(IsotropicMaterial elastic) implements PlaneLaw {
    @Override
    public int memory() {
        return 0;
    }

    @Override
    public double respond(Vector3dc strain, double[] memory, int at, Vector3d stress, Matrix3d tangent) {
        double mu = elastic.constants().g12();
        double nu = elastic.constants().nu12();
        double ratio = nu / (1 - nu);
        // The square of the area's stretch less one, and the square of the thickness's stretch.
        double swelling = 2 * (strain.x() + strain.y()) + 4 * strain.x() * strain.y() - strain.z() * strain.z();
        double across = 1 / (1 + ratio * swelling);
        Vector3d inverse = new Vector3d(1 + 2 * strain.y(), 1 + 2 * strain.x(), -strain.z())
                .div(swelling > -1 ? 1 + swelling : Double.NaN);
        stress.set(1, 1, 0).fma(-across, inverse).mul(mu);
        double a = inverse.x;
        double b = inverse.y;
        double c = inverse.z;
        tangent.set(a * a, c * c, a * c, c * c, b * b, b * c, a * c, b * c, (a * b + c * c) / 2);
        for (int i = 0; i < 9; i++) {
            tangent.set(
                    i / 3,
                    i % 3,
                    2
                            * mu
                            * across
                            * (tangent.get(i / 3, i % 3)
                                    + ratio * across * (1 + swelling) * inverse.get(i / 3) * inverse.get(i % 3)));
        }
        double volume = (1 - ratio) * swelling * across;
        double bulk = nu < 0.5 ? nu / (1 - 2 * nu) * (volume - Math.log1p(volume)) : 0;
        return mu / 2 * (2 * (strain.x() + strain.y()) - ratio * swelling * across - Math.log1p(volume) + bulk);
    }
}
