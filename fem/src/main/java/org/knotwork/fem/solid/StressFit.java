package org.knotwork.fem.solid;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.joml.Matrix3d;
import org.joml.Matrix3dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellPoint;
import org.knotwork.fem.cells.CellRule;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.solvers.dense.SymmetricEigen;

/**
 * The quadratic stress round a vertex whose means are nearest to those of some cells, the nearer ones counting more. Means
 * cannot show every quadratic: not the bending of a wall that is one cell thick, for one. So the quadratics are split into
 * those that vary between the cells and those that vary mostly within them, and the second kind follow the cells' own slopes.
 */
final class StressFit {
    /** The share of its square that a quadratic must have in the cells' means, to be fitted to them. */
    private static final double VISIBLE = 0.25;

    /**
     * The distance at which a cell's weight has fallen to about 1/e, in standard deviations of a cell at the vertex. For boxes
     * it is 0.8 of their length. The means of simplices scatter more, and need a wider average.
     */
    private static final double BOX_REACH = 2.8;

    private static final double SIMPLEX_REACH = 8;

    /** A least weight keeps the equations regular where the cells grow fast. */
    private static final double LEAST = 1e-5;

    /** A cell's own stress has no curvature to speak of. This weight says so where nothing else does. */
    private static final double FLAT = 0.1;

    /** The row and column of each of a symmetric matrix's entries; the first three are those of a plane. */
    private static final int[] ROWS = {0, 0, 1, 0, 1, 2};

    private static final int[] COLUMNS = {0, 1, 1, 2, 2, 2};
    private static final int ENTRIES = 6;

    private final Vector3dc vertex;
    private final double[] values = new double[ENTRIES];
    private final Vector3d[] gradients = new Vector3d[ENTRIES];

    /** The means over one cell that a fit needs. */
    static final class Sample {
        private final Vector3d centroid = new Vector3d();
        private final Matrix3d covariance = new Matrix3d().zero();
        private final double[] means = new double[ENTRIES];

        /** Its columns span the cell, each by one standard deviation. */
        private final Matrix3d axes;

        /** The change of each entry along each of those. */
        private final double[][] slopes = new double[3][ENTRIES];

        Sample(CellMesh mesh, int cell, CellRule rule, SolidState state) {
            CellPoint[] points = new CellPoint[rule.size()];
            Arrays.setAll(points, q -> mesh.at(cell, rule.point(q)));
            double[] shares = new double[points.length];
            Arrays.setAll(shares, q -> rule.weight(q) * Math.abs(points[q].determinant()));
            double volume = Arrays.stream(shares).sum();
            for (int q = 0; q < points.length; q++) {
                shares[q] /= volume;
                centroid.fma(shares[q], points[q].position());
            }
            Vector3d[] offsets = new Vector3d[points.length];
            for (int q = 0; q < points.length; q++) {
                offsets[q] = points[q].position().sub(centroid, new Vector3d());
                covariance.add(square(offsets[q]).scale(shares[q]));
            }
            axes = root(covariance, mesh.dimension());
            Matrix3d toAxes = axes.invert(new Matrix3d());
            for (int q = 0; q < points.length; q++) {
                Vector3d along = toAxes.transform(offsets[q]);
                Matrix3d stress = state.stress(cell, rule.point(q));
                for (int entry = 0; entry < ENTRIES; entry++) {
                    double part = shares[q] * stress.get(COLUMNS[entry], ROWS[entry]);
                    means[entry] += part;
                    for (int axis = 0; axis < 3; axis++) {
                        slopes[axis][entry] += part * along.get(axis);
                    }
                }
            }
        }
    }

    /** Normal equations, with a row for each term and a right side for each entry of the stress. */
    private static final class Equations {
        private final int terms;
        private final DMatrixRMaj matrix;
        private final DMatrixRMaj sides;

        Equations(int terms) {
            this.terms = terms;
            matrix = new DMatrixRMaj(terms, terms);
            sides = new DMatrixRMaj(terms, ENTRIES);
        }

        void add(double weight, double[] row, double[] entries) {
            for (int a = 0; a < terms; a++) {
                double test = weight * row[a];
                for (int b = 0; b < terms && test != 0; b++) {
                    matrix.data[a * terms + b] += test * row[b];
                }
                for (int entry = 0; entry < entries.length; entry++) {
                    sides.data[a * ENTRIES + entry] += test * entries[entry];
                }
            }
        }
    }

    /** The cells' equations, in coordinates in which those at the vertex are round and have a variance of 1. */
    private static final class Patch {
        private final int dimension;
        private final int terms;
        private final double reach;
        private final Vector3dc origin;
        private final Matrix3d toLocal;
        private final Equations even;
        private final Equations weighted;
        private final Equations slopes;

        Patch(CellShape shape, Vector3dc origin, List<Sample> nearest) {
            dimension = shape.dimension();
            reach = shape.isSimplex() ? SIMPLEX_REACH : BOX_REACH;
            this.origin = origin;
            terms = (dimension + 1) * (dimension + 2) / 2;
            Matrix3d spread = new Matrix3d().zero();
            nearest.forEach(sample -> spread.add(sample.covariance));
            toLocal = root(spread.scale(1.0 / nearest.size()), dimension).invert();
            even = new Equations(terms);
            weighted = new Equations(terms);
            slopes = new Equations(terms);
        }

        void add(Sample sample) {
            Vector3d offset = toLocal.transform(sample.centroid.sub(origin, new Vector3d()));
            double[] centre = {offset.x, offset.y, offset.z};
            double[] axes = toLocal.mul(sample.axes, new Matrix3d()).get(new double[9]);
            double[] mean = new double[terms];
            mean[0] = 1;
            System.arraycopy(centre, 0, mean, 1, dimension);
            for (int term = 1 + dimension; term < terms; term++) {
                mean[term] = centre[ROWS[term - 1 - dimension]] * centre[COLUMNS[term - 1 - dimension]];
            }
            double[] slope = new double[terms];
            for (int axis = 0; axis < dimension; axis++) {
                System.arraycopy(axes, 3 * axis, slope, 1, dimension);
                for (int term = 1 + dimension; term < terms; term++) {
                    int i = ROWS[term - 1 - dimension];
                    int j = COLUMNS[term - 1 - dimension];
                    mean[term] += slope[1 + i] * slope[1 + j];
                    slope[term] = centre[i] * slope[1 + j] + centre[j] * slope[1 + i];
                }
                slopes.add(1, slope, sample.slopes[axis]);
            }
            for (int term = 1 + dimension; term < terms; term++) {
                slopes.matrix.add(term, term, FLAT);
            }
            even.add(1, mean, new double[0]);
            weighted.add(LEAST + Math.pow(1 + offset.lengthSquared() / (6 * reach * reach), -6), mean, sample.means);
        }

        /** A row for each term, and a column for each entry of the stress. */
        DMatrixRMaj solve() {
            SymmetricEigen kinds = SymmetricEigen.of(even.matrix, CommonOps_DDRM.add(even.matrix, slopes.matrix, null));
            DMatrixRMaj basis = kinds.vectors();
            DMatrixRMaj matrix =
                    CommonOps_DDRM.multTransA(basis, CommonOps_DDRM.mult(weighted.matrix, basis, null), null);
            DMatrixRMaj sides = CommonOps_DDRM.multTransA(basis, weighted.sides, null);
            DMatrixRMaj within = CommonOps_DDRM.multTransA(basis, slopes.sides, null);
            for (int k = 0; k < terms && kinds.values()[k] < VISIBLE; k++) {
                for (int other = 0; other < terms; other++) {
                    matrix.set(k, other, other == k ? 1 - kinds.values()[k] : 0);
                }
                System.arraycopy(within.data, k * ENTRIES, sides.data, k * ENTRIES, ENTRIES);
            }
            CommonOps_DDRM.invert(matrix);
            return CommonOps_DDRM.mult(basis, CommonOps_DDRM.mult(matrix, sides, null), null);
        }
    }

    /** The first ring holds the cells at the vertex. */
    StressFit(CellShape shape, Vector3dc vertex, List<List<Sample>> rings) {
        this.vertex = vertex;
        Patch patch = new Patch(shape, vertex, rings.get(0));
        rings.forEach(ring -> ring.forEach(patch::add));
        DMatrixRMaj fit = patch.solve();
        for (int entry = 0; entry < ENTRIES; entry++) {
            values[entry] = fit.get(0, entry);
            gradients[entry] = patch.toLocal.transformTranspose(
                    new Vector3d(fit.get(1, entry), fit.get(2, entry), shape.dimension() == 3 ? fit.get(3, entry) : 0));
        }
    }

    /** Adds the vertex's share at a point. With half of each gradient, the blend of a cell's vertices is exact for quadratics. */
    void addTo(Matrix3d stress, double share, Vector3dc position) {
        Vector3d offset = position.sub(vertex, new Vector3d());
        for (int entry = 0; entry < ENTRIES; entry++) {
            double sum = stress.get(COLUMNS[entry], ROWS[entry])
                    + share * (values[entry] + gradients[entry].dot(offset) / 2);
            stress.set(COLUMNS[entry], ROWS[entry], sum).set(ROWS[entry], COLUMNS[entry], sum);
        }
    }

    private static Matrix3d square(Vector3dc v) {
        return new Matrix3d(v, v, v).scale(v);
    }

    /** Cholesky's lower factor, with a 1 for z in a plane. */
    private static Matrix3d root(Matrix3dc matrix, int dimension) {
        Matrix3d rest = new Matrix3d(matrix);
        Matrix3d root = new Matrix3d();
        for (int k = 0; k < dimension; k++) {
            Vector3d column = rest.getColumn(k, new Vector3d()).div(Math.sqrt(rest.get(k, k)));
            root.setColumn(k, column);
            rest.sub(square(column));
        }
        return root;
    }
}
