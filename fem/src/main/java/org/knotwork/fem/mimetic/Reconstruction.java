package org.knotwork.fem.mimetic;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.joml.Vector3d;
import org.knotwork.fem.cells.CellRule;
import org.knotwork.fem.cells.CellShape;

/** How a cochain becomes a form again, which fixes the inner product of cochains (Bochev and Hyman, section 6). */
public enum Reconstruction {
    /** Eq. 6.2: an entity's Voronoi dual over its own measure. It is diagonal, and definite only if the duals are positive. */
    COVOLUME,
    /** Eq. 6.4: constant round each vertex, on an equal share of the cell, with the values of the entities that meet there. */
    MIMETIC,
    /** Eq. 6.6: the Whitney forms, which alone are conforming. */
    WHITNEY;

    /** A cell's share of the inner product of the cochains of a degree, whose values are integrals and not means. */
    public DMatrixRMaj inner(Simplex cell, int degree) {
        CellShape shape = cell.shape();
        int[][] entities = shape.entities(degree);
        DMatrixRMaj matrix = new DMatrixRMaj(entities.length, entities.length);
        if (this == COVOLUME) {
            for (int i = 0; i < entities.length; i++) {
                matrix.set(
                        i, i, cell.dual(entities[i]) / cell.extent(entities[i]).length());
            }
            return matrix;
        }
        // Both rules have a point of equal weight for each vertex. The constant round a vertex is Whitney's form at it.
        CellRule exact = CellRule.of(shape, 2);
        for (int vertex = 0; vertex < shape.vertices(); vertex++) {
            Vector3d[] forms =
                    cell.whitney(degree, shape.weights(this == MIMETIC ? shape.corner(vertex) : exact.point(vertex)));
            for (int i = 0; i < forms.length; i++) {
                for (int j = 0; j < forms.length; j++) {
                    matrix.add(i, j, cell.volume() / shape.vertices() * forms[i].dot(forms[j]));
                }
            }
        }
        return matrix;
    }

    /** A cell's share of D' M D for cochains of a degree below the cell's. */
    public DMatrixRMaj stiffness(Simplex cell, int degree) {
        CellShape shape = cell.shape();
        int[][] lower = shape.entities(degree);
        int[][] upper = shape.entities(degree + 1);
        DMatrixRMaj incidence = new DMatrixRMaj(upper.length, lower.length);
        for (int i = 0; i < upper.length; i++) {
            for (int place = 0; place <= degree + 1; place++) {
                int face = Arrays.binarySearch(lower, Simplex.without(upper[i], place), Arrays::compare);
                incidence.set(i, face, place % 2 == 0 ? 1 : -1);
            }
        }
        return CommonOps_DDRM.multTransA(
                incidence, CommonOps_DDRM.mult(inner(cell, degree + 1), incidence, null), null);
    }
}
