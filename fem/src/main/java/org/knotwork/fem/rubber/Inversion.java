package org.knotwork.fem.rubber;

import java.util.Arrays;
import org.joml.Matrix3d;
import org.joml.Vector3d;

/**
 * Finds whether a displacement inverts a cell anywhere, and not just at some points. The deformation gradient is linear, so its
 * determinant is a cubic that lies between its Bernstein coefficients. Where those leave doubt, the cell is halved.
 */
final class Inversion {
    private static final int DEPTH = 18;

    private Inversion() {}

    static boolean inverts(Spaces spaces, int cell, double[] state) {
        double[] local = spaces.local(cell, state);
        Matrix3d[] corners = new Matrix3d[4];
        Arrays.setAll(
                corners,
                vertex -> spaces.displacementGradient(cell, Spaces.SHAPE.corner(vertex), local)
                        .add(new Matrix3d()));
        return !isPositive(corners, DEPTH);
    }

    /** From the deformation gradients at the vertices. Doubt that outlasts the halvings counts as no. */
    static boolean isPositive(Matrix3d[] corners, int depth) {
        if (!Arrays.stream(corners).allMatch(corner -> corner.determinant() > 0)) {
            return false;
        }
        if (hasPositiveCoefficients(corners)) {
            return true;
        }
        int[] widest = {0, 1};
        for (int[] edge : Spaces.SHAPE.entities(1)) {
            widest = difference(corners, edge) > difference(corners, widest) ? edge : widest;
        }
        Matrix3d middle = new Matrix3d(corners[widest[0]]).lerp(corners[widest[1]], 0.5);
        for (int end : widest) {
            Matrix3d[] half = corners.clone();
            half[end] = middle;
            if (depth == 0 || !isPositive(half, depth - 1)) {
                return false;
            }
        }
        return true;
    }

    private static double difference(Matrix3d[] corners, int[] edge) {
        double[] entries = new Matrix3d(corners[edge[0]]).sub(corners[edge[1]]).get(new double[9]);
        return Arrays.stream(entries).map(entry -> entry * entry).sum();
    }

    private static boolean hasPositiveCoefficients(Matrix3d[] corners) {
        // A coefficient is known by how often it has each vertex: a number with four digits in base 4.
        double[] coefficients = new double[256];
        Vector3d area = new Vector3d();
        Vector3d column = new Vector3d();
        for (int a = 0; a < 4; a++) {
            for (int b = 0; b < 4; b++) {
                corners[a].getColumn(0, area).cross(corners[b].getColumn(1, column));
                for (int c = 0; c < 4; c++) {
                    coefficients[(1 << 2 * a) + (1 << 2 * b) + (1 << 2 * c)] +=
                            area.dot(corners[c].getColumn(2, column));
                }
            }
        }
        return Arrays.stream(coefficients).allMatch(coefficient -> coefficient >= 0);
    }
}
