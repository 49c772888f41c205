package org.knotwork.fem.form;

import java.util.function.IntFunction;
import org.knotwork.fem.cells.CellPoint;
import org.knotwork.fem.cells.CellRule;
import org.knotwork.fem.element.Tabulation;
import org.knotwork.solvers.path.Sums;

/** A cell's matrix as a sum over the points of a rule, at which all functions are tabulated once. */
final class Quadrature extends Kernel {
    final CellRule rule;
    private final double[][][] left;
    private final double[][][] right;
    private final Tabulation[] tables;

    Quadrature(Form form, int degree) {
        super(form);
        rule = CellRule.of(form.test().element().shape(), degree);
        left = form.test().reference(rule);
        right = symmetric ? left : form.other().reference(rule);
        tables = form.weights().stream()
                .map(weight -> new Tabulation(weight, rule))
                .toArray(Tabulation[]::new);
    }

    /** Into a matrix of zeros, with one geometry for all points. */
    void sum(CellPoint point, double[][] weights, double[] matrix) {
        double[] geometry = geometry(point);
        accumulate(index -> geometry, weights, matrix);
    }

    /** The same with the map at each point of the rule. */
    void sum(IntFunction<CellPoint> points, double[][] weights, double[] matrix) {
        accumulate(index -> geometry(points.apply(index)), weights, matrix);
    }

    private void accumulate(IntFunction<double[]> geometries, double[][] weights, double[] matrix) {
        int first = form.test().parts();
        int second = form.other().parts();
        double[][] mapped = new double[first][columns];
        for (int point = 0; point < rule.size(); point++) {
            double weight = rule.weight(point);
            for (int k = 0; k < tables.length; k++) {
                weight *= Sums.dot(tables[k].values(point), weights[k]);
            }
            double[] geometry = geometries.apply(point);
            for (int a = 0; a < first; a++) {
                double[] line = mapped[a];
                for (int b = 0; b < second; b++) {
                    double factor = weight * geometry[a * second + b];
                    double[] values = right[point][b];
                    for (int column = 0; column < columns; column++) {
                        line[column] = (b == 0 ? 0 : line[column]) + factor * values[column];
                    }
                }
            }
            add(left[point], mapped, matrix);
        }
        for (int row = 0; row < rows && symmetric; row++) {
            for (int column = 0; column < row; column++) {
                matrix[column * columns + row] = matrix[row * columns + column];
            }
        }
    }

    private void add(double[][] tests, double[][] mapped, double[] matrix) {
        for (int part = 0; part < tests.length; part += 3) {
            int count = Math.min(3, tests.length - part);
            double[] first = mapped[part];
            double[] second = mapped[part + Math.min(1, count - 1)];
            double[] third = mapped[part + count - 1];
            for (int row = 0; row < rows; row++) {
                int start = row * columns;
                int end = symmetric ? row + 1 : columns;
                double a = tests[part][row];
                if (count == 1) {
                    for (int k = 0; k < end; k++) {
                        matrix[start + k] += a * first[k];
                    }
                } else if (count == 2) {
                    double b = tests[part + 1][row];
                    for (int k = 0; k < end; k++) {
                        matrix[start + k] += a * first[k] + b * second[k];
                    }
                } else {
                    double b = tests[part + 1][row];
                    double c = tests[part + 2][row];
                    for (int k = 0; k < end; k++) {
                        matrix[start + k] += a * first[k] + b * second[k] + c * third[k];
                    }
                }
            }
        }
    }
}
