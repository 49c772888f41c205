package org.knotwork.fem.cells;

import org.joml.Matrix3d;
import org.joml.Matrix3dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * A cell's map at one point. A plane mesh lies in z = 0, and its Jacobian has a 1 for z. JOML indexes a matrix by column first:
 * {@code jacobian.get(k, i)} is the derivative of x_i by reference coordinate k.
 *
 * @param determinant negative in about half the simplices, whose vertices ascend whichever way that turns them
 */
public record CellPoint(Vector3dc position, Matrix3dc jacobian, Matrix3dc inverse, double determinant) {
    CellPoint(Vector3dc position, Matrix3dc jacobian) {
        this(position, jacobian, jacobian.invert(new Matrix3d()), jacobian.determinant());
    }

    /** Turns some gradients of three entries each by the reference coordinates into those by x, y and z. */
    public void gradients(double[] reference, double[] physical) {
        Matrix3dc m = inverse;
        for (int at = 0; at < reference.length; at += 3) {
            double a = reference[at];
            double b = reference[at + 1];
            double c = reference[at + 2];
            physical[at] = a * m.m00() + b * m.m01() + c * m.m02();
            physical[at + 1] = a * m.m10() + b * m.m11() + c * m.m12();
            physical[at + 2] = a * m.m20() + b * m.m21() + c * m.m22();
        }
    }

    /** The image of a reference vector. */
    public Vector3d along(double[] reference) {
        return jacobian.transform(new Vector3d(reference));
    }

    /** Outward, and as long as the facet's area is for a unit of its own reference cell (Nanson's formula). */
    public Vector3d area(CellShape shape, int facet) {
        return inverse.transformTranspose(new Vector3d(shape.normal(facet))).mul(Math.abs(determinant));
    }

    /** The length, area or volume of an entity for a unit of its own reference cell; 1 for a vertex. */
    public double measure(CellShape shape, int dimension, int entity) {
        if (dimension == shape.dimension()) {
            return Math.abs(determinant);
        }
        if (dimension == 2) {
            return area(shape, entity).length();
        }
        return dimension == 0 ? 1 : along(shape.tangent(1, entity, 0)).length();
    }
}
