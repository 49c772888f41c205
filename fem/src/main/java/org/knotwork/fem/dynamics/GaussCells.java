package org.knotwork.fem.dynamics;

import java.util.Arrays;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellPoint;
import org.knotwork.fem.cells.CellRule;
import org.knotwork.fem.element.Lagrange;
import org.knotwork.fem.element.Tabulation;
import org.knotwork.fem.solid.FiniteStrain;
import org.knotwork.nurbs.quadrature.Gauss;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.path.Sums;

/**
 * A mesh's hexahedra at their Gauss points, of which each direction has one more than the degree. The mixed fields are kept by
 * their values there. Immutable, and its arrays are not to be changed.
 */
final class GaussCells {
    /** A corner whose Jacobian is below this share of its cell's is nearly flat at rest, and its sign tells nothing. */
    private static final double FLAT = 0.1;

    final CellRule rule;
    final Tabulation table;

    /** The mixed fields' element, which is one degree lower. */
    final Lagrange mixed;

    private final double[] abscissae;
    private final Cell[] cells;

    /** One cell. */
    static final class Cell {
        /** Each point's volume. */
        final double[] weights;

        /** The nodes' gradients at each point, and after those at each corner that is not flat. */
        final double[][] gradients;

        /** An orthonormal basis of the mixed fields, each function by its values at the points. */
        final double[][] basis;

        private Cell(double[] weights, double[][] gradients, double[][] basis) {
            this.weights = weights;
            this.gradients = gradients;
            this.basis = basis;
        }

        /** Replaces one component of the points' values by its L2 projection on the mixed fields. */
        void project(double[][] values, int component) {
            double[] sums = new double[basis.length];
            for (int a = 0; a < basis.length; a++) {
                for (int q = 0; q < weights.length; q++) {
                    sums[a] += weights[q] * basis[a][q] * values[q][component];
                }
            }
            for (int q = 0; q < weights.length; q++) {
                double value = 0;
                for (int a = 0; a < basis.length; a++) {
                    value += sums[a] * basis[a][q];
                }
                values[q][component] = value;
            }
        }

        /** Whether each point and corner keeps a positive volume all the way from some upright displacements to others. */
        boolean staysUpright(double[] start, double[] end) {
            for (double[] at : gradients) {
                if (!FiniteStrain.staysUpright(
                        Tensors.plusIdentity(gradient(start, at)), Tensors.plusIdentity(gradient(end, at)))) {
                    return false;
                }
            }
            return true;
        }
    }

    GaussCells(CellMesh mesh, Lagrange element, Workers workers) {
        rule = CellRule.of(mesh.shape(), 2 * element.degree() + 1);
        table = new Tabulation(element, rule);
        mixed = Lagrange.discontinuous(mesh.shape(), element.degree() - 1);
        abscissae = Gauss.rule(element.degree() + 1).points();
        Tabulation ofMixed = new Tabulation(mixed, rule);
        double[][] corners = new double[mesh.shape().vertices()][];
        Arrays.setAll(corners, k -> element.gradients(mesh.shape().corner(k)));
        cells = new Cell[mesh.cells()];
        workers.forEach(cells.length, (cell, worker) -> cells[cell] = measure(mesh, cell, ofMixed, corners));
    }

    private Cell measure(CellMesh mesh, int cell, Tabulation ofMixed, double[][] corners) {
        double[] weights = new double[rule.size()];
        double[][] gradients = new double[weights.length + corners.length][corners[0].length];
        double volume = 0;
        for (int q = 0; q < weights.length; q++) {
            CellPoint point = mesh.at(cell, rule.point(q));
            weights[q] = rule.weight(q) * Math.abs(point.determinant());
            volume += rule.weight(q) * point.determinant();
            point.gradients(table.gradients(q), gradients[q]);
        }
        int count = weights.length;
        for (int k = 0; k < corners.length; k++) {
            CellPoint point = mesh.at(cell, mesh.shape().corner(k));
            if (point.determinant() / volume > FLAT) {
                point.gradients(corners[k], gradients[count++]);
            }
        }
        double[][] basis = new double[mixed.size()][];
        for (int a = 0; a < basis.length; a++) {
            double[] function = new double[weights.length];
            for (int q = 0; q < weights.length; q++) {
                function[q] = ofMixed.values(q)[a];
            }
            for (int b = 0; b < a; b++) {
                Sums.add(function, -integral(weights, function, basis[b]), basis[b]);
            }
            basis[a] = Sums.times(1 / Math.sqrt(integral(weights, function, function)), function);
        }
        return new Cell(weights, Arrays.copyOf(gradients, count), basis);
    }

    private static double integral(double[] weights, double[] first, double[] second) {
        double sum = 0;
        for (int q = 0; q < weights.length; q++) {
            sum += weights[q] * first[q] * second[q];
        }
        return sum;
    }

    Cell cell(int cell) {
        return cells[cell];
    }

    /** The gradient of a cell's nodal vectors, as a general tensor. */
    static double[] gradient(double[] local, double[] gradients) {
        double[] sum = new double[9];
        for (int node = 3; node < gradients.length; node += 3) {
            for (int i = 0; i < 3; i++) {
                // Differences keep the digits of a body that has flown far.
                double value = local[node + i] - local[i];
                sum[3 * i] += value * gradients[node];
                sum[3 * i + 1] += value * gradients[node + 1];
                sum[3 * i + 2] += value * gradients[node + 2];
            }
        }
        return sum;
    }

    /** The polynomial through the points' values, at a reference point. That gives a mixed field exactly. */
    double[] interpolate(double[][] values, double[] at) {
        double[] sum = new double[values[0].length];
        for (int q = 0; q < values.length; q++) {
            double share = 1;
            for (int axis = 0; axis < 3; axis++) {
                double own = rule.point(q)[axis];
                for (double other : abscissae) {
                    share *= Math.abs(own - other) < 0.1 ? 1 : (at[axis] - other) / (own - other);
                }
            }
            Sums.add(sum, share, values[q]);
        }
        return sum;
    }
}
