package org.knotwork.fem.slip;

import org.knotwork.core.analysis.Memory;
import org.knotwork.fem.cells.CellRule;
import org.knotwork.solvers.Workers;

/** A body's functions at its Gauss points, kept because a minimisation asks for them at every iteration. */
final class Quadrature {
    private final int[][] points;
    private final double[][][] functions;
    private final double[][] weights;

    Quadrature(SplineBody body, Workers workers) {
        CellRule rule = body.rule();
        int cells = body.mesh().cells();
        Memory.require(32.0 * cells * rule.size() * body.points(0).length, 8.0 * body.points());
        points = new int[cells][];
        functions = new double[cells][rule.size()][];
        weights = new double[cells][rule.size()];
        workers.forEach(cells, (cell, worker) -> {
            points[cell] = body.points(cell);
            for (int i = 0; i < rule.size(); i++) {
                SplineBody.Sample sample = body.at(cell, rule.point(i));
                functions[cell][i] = sample.functions();
                weights[cell][i] = rule.weight(i) * Math.abs(sample.point().determinant());
            }
        });
    }

    int cells() {
        return points.length;
    }

    /** The Gauss points in a cell. */
    int size() {
        return weights[0].length;
    }

    /** A cell's control points. */
    int[] points(int cell) {
        return points[cell];
    }

    /** As in {@link SplineBody.Sample}. */
    double[] functions(int cell, int index) {
        return functions[cell][index];
    }

    double weight(int cell, int index) {
        return weights[cell][index];
    }

    /** The integral of each function times the spline with some coefficients. */
    double[] moments(double[] coefficients) {
        double[] moments = new double[coefficients.length];
        for (int cell = 0; cell < cells(); cell++) {
            int[] own = points[cell];
            for (int i = 0; i < size(); i++) {
                double[] table = functions[cell][i];
                double value = 0;
                for (int a = 0; a < own.length; a++) {
                    value += table[4 * a] * coefficients[own[a]];
                }
                for (int a = 0; a < own.length; a++) {
                    moments[own[a]] += weights[cell][i] * value * table[4 * a];
                }
            }
        }
        return moments;
    }
}
