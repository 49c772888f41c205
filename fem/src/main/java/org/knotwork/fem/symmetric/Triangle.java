package org.knotwork.fem.symmetric;

import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellShape;

/**
 * The polynomials of a cell, in the barycentric coordinates of its three vertices (Carstensen, Günther, Reininghaus and Thiele
 * 2008, (2.4)). They go on beyond a chord as far as a curved edge does. A stress has the components xx, yy and xy of each of the
 * ten cubics in turn.
 */
final class Triangle {
    static final int CUBICS = 10;
    static final int COEFFICIENTS = 3 * CUBICS;

    final double diameter;

    private final CellMesh mesh;
    private final int cell;
    private final boolean curved;
    private final Vector3dc origin;
    private final Vector3dc[] slopes;

    Triangle(CellMesh mesh, int cell) {
        this.mesh = mesh;
        this.cell = cell;
        curved = mesh.isCurved(cell);
        diameter = mesh.diameter(cell);
        int[] vertices = mesh.entities(cell, 0);
        origin = mesh.points().get(vertices[0]);
        Vector3d first = mesh.points().get(vertices[1]).sub(origin, new Vector3d());
        Vector3d second = mesh.points().get(vertices[2]).sub(origin, new Vector3d());
        double determinant = first.x * second.y - first.y * second.x;
        Vector3d ofFirst = new Vector3d(second.y, -second.x, 0).div(determinant);
        Vector3d ofSecond = new Vector3d(-first.y, first.x, 0).div(determinant);
        slopes = new Vector3dc[] {new Vector3d(ofFirst).add(ofSecond).negate(), ofFirst, ofSecond};
    }

    /** The barycentric coordinates of the image of a reference point. */
    double[] linear(double[] at) {
        if (!curved) {
            return CellShape.TRIANGLE.weights(at);
        }
        Vector3d offset = mesh.at(cell, at).position().sub(origin, new Vector3d());
        return new double[] {1 + slopes[0].dot(offset), slopes[1].dot(offset), slopes[2].dot(offset)};
    }

    static double[] cubics(double[] linear) {
        double[] values = new double[CUBICS];
        for (int k = 0; k < 3; k++) {
            double own = linear[k];
            double next = linear[(k + 1) % 3];
            values[k] = own;
            values[3 + k] = own * next;
            values[6 + k] = own * next * (own - next);
        }
        values[9] = linear[0] * linear[1] * linear[2];
        return values;
    }

    /** For x and y, the factors of the coefficients in the divergence. */
    double[][] divergence(double[] linear) {
        double[][] rows = new double[2][COEFFICIENTS];
        for (int k = 0; k < 3; k++) {
            double own = linear[k];
            double next = linear[(k + 1) % 3];
            Vector3dc nextSlope = slopes[(k + 1) % 3];
            addSlope(rows, k, 1, slopes[k]);
            addSlope(rows, 3 + k, next, slopes[k]);
            addSlope(rows, 3 + k, own, nextSlope);
            addSlope(rows, 6 + k, next * (2 * own - next), slopes[k]);
            addSlope(rows, 6 + k, own * (own - 2 * next), nextSlope);
            addSlope(rows, 9, next * linear[(k + 2) % 3], slopes[k]);
        }
        return rows;
    }

    private static void addSlope(double[][] rows, int cubic, double factor, Vector3dc slope) {
        rows[0][3 * cubic] += factor * slope.x();
        rows[0][3 * cubic + 2] += factor * slope.y();
        rows[1][3 * cubic + 1] += factor * slope.y();
        rows[1][3 * cubic + 2] += factor * slope.x();
    }

    /** The factors of a stress's components in its traction on an area, along a direction. */
    static double[] traction(Vector3dc direction, Vector3dc area) {
        return new double[] {
            direction.x() * area.x(), direction.y() * area.y(), direction.x() * area.y() + direction.y() * area.x()
        };
    }

    /** Adds a functional of the stress at a point to a row of factors on the coefficients. */
    static void add(double[] row, int first, double[] cubics, double weight, double[] ofComponents) {
        for (int k = 0; k < COEFFICIENTS; k++) {
            row[first + k] += weight * cubics[k / 3] * ofComponents[k % 3];
        }
    }

    static Matrix3d stress(double[] coefficients, double[] linear) {
        double[] cubics = cubics(linear);
        double[] sum = new double[3];
        for (int k = 0; k < COEFFICIENTS; k++) {
            sum[k % 3] += cubics[k / 3] * coefficients[k];
        }
        return new Matrix3d(sum[0], sum[2], 0, sum[2], sum[1], 0, 0, 0, 0);
    }
}
