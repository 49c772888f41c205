package org.knotwork.fem.shell;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.joml.Matrix2d;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.fem.wall.Wall;
import org.knotwork.solvers.path.Sums;

/** The shape of one quadrilateral in its own axes, and the fields of strain that Gruttmann and Wagner (2025) assume on it. */
final class Quad {
    /** The powers of xi and eta, and the strain, of each varying field: six of the stresses, and thirteen more of the strains. */
    private static final int[][] MODES = {
        {0, 1, 0}, {1, 0, 1}, {0, 1, 3}, {1, 0, 4}, {0, 1, 6}, {1, 0, 7}, {1, 0, 0}, {0, 1, 1}, {1, 0, 2}, {0, 1, 2},
        {1, 1, 0}, {1, 1, 1}, {1, 1, 2}, {2, 1, 0}, {1, 2, 1}, {1, 2, 0}, {2, 1, 1}, {2, 1, 2}, {1, 2, 2}
    };

    /** The integrals of the powers from -1 to 1. */
    private static final double[] POWERS = {2, 0, 2.0 / 3, 0, 2.0 / 5, 0};

    static final int VARYING = 6;

    /** The position's slopes by xi, by eta and by both; then the director and its same slopes. */
    static final double[][] FIELDS = {
        {-0.25, 0.25, 0.25, -0.25, 0, 0, 0, 0},
        {-0.25, -0.25, 0.25, 0.25, 0, 0, 0, 0},
        {0.25, -0.25, 0.25, -0.25, 0, 0, 0, 0},
        {0, 0, 0, 0, 0.25, 0.25, 0.25, 0.25},
        {0, 0, 0, 0, -0.25, 0.25, 0.25, -0.25},
        {0, 0, 0, 0, -0.25, -0.25, 0.25, 0.25},
        {0, 0, 0, 0, 0.25, -0.25, 0.25, -0.25}
    };

    final Vector3dc axis;
    final Vector3dc normal;
    private final Vector2d[] slopes = new Vector2d[3];
    private final double shapeFactor;

    /** The Jacobian is 1, xi and eta times these. */
    private final Vector3d jacobian;

    Quad(Nodal[] corners, UnaryOperator<Vector3dc> axisAcross, double shapeFactor) {
        this.shapeFactor = shapeFactor;
        Vector3d[] inSpace = new Vector3d[3];
        for (int f = 0; f < 3; f++) {
            inSpace[f] = new Vector3d();
            for (int a = 0; a < 4; a++) {
                inSpace[f].fma(FIELDS[f][a], corners[a].rest);
            }
        }
        normal = inSpace[0].cross(inSpace[1], new Vector3d()).normalize();
        axis = axisAcross.apply(normal);
        Vector3d second = normal.cross(axis, new Vector3d());
        Arrays.setAll(slopes, f -> new Vector2d(inSpace[f].dot(axis), inSpace[f].dot(second)));
        jacobian = new Vector3d(cross(0, 1), cross(0, 2), cross(2, 1));
    }

    private double cross(int first, int second) {
        return slopes[first].x * slopes[second].y - slopes[first].y * slopes[second].x;
    }

    double area() {
        return 4 * jacobian.x;
    }

    double jacobian(double xi, double eta) {
        return jacobian.dot(1, xi, eta);
    }

    /** Adds the eight strains at a point to a gauge's first, with the transverse shears of Dvorkin and Bathe (eq. 10). */
    void addStrains(double xi, double eta, Gauge gauge) {
        Matrix2d inverse = new Matrix2d(
                        new Vector2d(slopes[0]).fma(eta, slopes[2]), new Vector2d(slopes[1]).fma(xi, slopes[2]))
                .invert();
        double[][] tangents = new double[2][];
        double[][] turns = new double[2][];
        for (int k = 0; k < 2; k++) {
            double byXi = inverse.get(k, 0);
            double byEta = inverse.get(k, 1);
            double byBoth = eta * byXi + xi * byEta;
            tangents[k] = new double[] {byXi, byEta, byBoth};
            turns[k] = new double[] {0, 0, 0, 0, byXi, byEta, byBoth};
            gauge.add(6 + k, byXi, new double[] {1, 0, eta}, new double[] {0, 0, 0, 1});
            gauge.add(6 + k, byXi, new double[] {eta, 0, 1}, new double[] {0, 0, 0, 0, 0, 1});
            gauge.add(6 + k, byEta, new double[] {0, 1, xi}, new double[] {0, 0, 0, 1});
            gauge.add(6 + k, byEta, new double[] {0, xi, 1}, new double[] {0, 0, 0, 0, 1});
        }
        gauge.addStretches(tangents, turns);
    }

    /** The one that a varying field is of, along the element's own lines. */
    static int strain(int mode) {
        return MODES[mode][2];
    }

    /** The column of eq. 9 that takes a varying field to the element's axes. */
    double[] column(int mode, boolean ofStress) {
        int row = MODES[mode][2];
        double[] column = new double[Wall.STRAINS];
        if (row >= 6) {
            column[6] = slopes[row - 6].x;
            column[7] = slopes[row - 6].y;
            return column;
        }
        Vector2d p = slopes[row % 3 % 2];
        Vector2d q = slopes[row % 3 == 0 ? 0 : 1];
        double factor = row % 3 == 2 && ofStress ? 2 : 1;
        int at = row - row % 3;
        column[at] = factor * p.x * q.x;
        column[at + 1] = factor * p.y * q.y;
        column[at + 2] = factor * (p.x * q.y + p.y * q.x) / (ofStress ? 2 : 1);
        return column;
    }

    /** A field is a power less something lower: the centroid's coordinate, or the shape factor times one. This is the factor on that. */
    private double lower(int mode) {
        int[] powers = MODES[mode];
        return mode < VARYING
                ? -(powers[0] * jacobian.y + powers[1] * jacobian.z) / (3 * jacobian.x)
                : powers[0] + powers[1] == 3 ? -shapeFactor : 0;
    }

    /** The power of xi or eta in a field's leading term, or in its lower one. */
    private static int exponent(int mode, int axis, boolean leading) {
        return leading ? MODES[mode][axis] : mode < VARYING ? 0 : MODES[mode][axis] % 2;
    }

    double function(int mode, double xi, double eta) {
        return raised(xi, exponent(mode, 0, true)) * raised(eta, exponent(mode, 1, true))
                + lower(mode) * raised(xi, exponent(mode, 0, false)) * raised(eta, exponent(mode, 1, false));
    }

    private static double raised(double base, int exponent) {
        return exponent == 2 ? base * base : exponent == 1 ? base : 1;
    }

    /** The integral of the product of two fields' functions over the element, in closed form (Appendix A). */
    double moment(int first, int second) {
        double sum = 0;
        for (int k = 0; k < 4; k++) {
            int a = exponent(first, 0, k < 2) + exponent(second, 0, k % 2 == 0);
            int b = exponent(first, 1, k < 2) + exponent(second, 1, k % 2 == 0);
            sum += (k < 2 ? 1 : lower(first))
                    * (k % 2 == 0 ? 1 : lower(second))
                    * jacobian.dot(POWERS[a] * POWERS[b], POWERS[a + 1] * POWERS[b], POWERS[a] * POWERS[b + 1]);
        }
        return sum;
    }

    /** Adds the means and the varying parts of the strains, as the assumed stresses see them, to a gauge's first 8 and next 6. */
    void addProjections(Gauge gauge, boolean withMeans) {
        DMatrixRMaj pairing = new DMatrixRMaj(VARYING, VARYING);
        double[][] stresses = new double[VARYING][];
        Arrays.setAll(stresses, mode -> column(mode, true));
        for (int k = 0; k < VARYING * VARYING; k++) {
            pairing.set(
                    k,
                    k / 12 == k % 6 / 2 ? moment(k / 6, k % 6) * Sums.dot(stresses[k / 6], column(k % 6, false)) : 0);
        }
        CommonOps_DDRM.invert(pairing);
        for (Vector3d point : Basis.BILINEAR.rule(3)) {
            Gauge there = new Gauge(FIELDS, Wall.STRAINS, 0, gauge.law);
            addStrains(point.x, point.y, there);
            double area = jacobian(point.x, point.y);
            for (int strain = 0; strain < Wall.STRAINS; strain++) {
                if (withMeans) {
                    Sums.add(gauge.products[strain], area / area(), there.products[strain]);
                }
                for (int mode = 2 * (strain / 3); mode < 2 * (strain / 3) + 2; mode++) {
                    int pair = mode - mode % 2;
                    double seen = pairing.get(mode, pair) * function(pair, point.x, point.y) * stresses[pair][strain]
                            + pairing.get(mode, pair + 1)
                                    * function(pair + 1, point.x, point.y)
                                    * stresses[pair + 1][strain];
                    Sums.add(gauge.products[Wall.STRAINS + mode], area * seen, there.products[strain]);
                }
            }
        }
    }

    /** The stiffness of the six varying strains for a unit of area, with so many more fields condensed (eq. 24 to 27). */
    double[] stabiliser(double[] tangent, int more) {
        int size = VARYING + more;
        double[][] columns = new double[size][];
        Arrays.setAll(columns, mode -> column(mode, false));
        double[] matrix = new double[size * size];
        for (int a = 0; a < size; a++) {
            double[] answer = Wall.Response.times(tangent, columns[a]);
            for (int b = 0; b <= a; b++) {
                matrix[a * size + b] = Sums.dot(answer, columns[b]) * moment(a, b) / area();
                matrix[b * size + a] = matrix[a * size + b];
            }
        }
        return condensed(matrix, new double[size], VARYING);
    }

    /** Eliminates all but the first unknowns from a symmetric matrix and a vector, in place, and returns what is left of the matrix. */
    static double[] condensed(double[] matrix, double[] vector, int kept) {
        int size = vector.length;
        for (int pivot = size - 1; pivot >= kept; pivot--) {
            for (int row = 0; row < pivot; row++) {
                double factor = matrix[row * size + pivot] / matrix[pivot * size + pivot];
                vector[row] -= factor * vector[pivot];
                for (int column = 0; column < pivot; column++) {
                    matrix[row * size + column] -= factor * matrix[pivot * size + column];
                }
            }
        }
        double[] left = new double[kept * kept];
        Arrays.setAll(left, k -> matrix[k / kept * size + k % kept]);
        return left;
    }
}
