package org.knotwork.solvers.direct;

import static org.knotwork.solvers.direct.Front.PANEL;
import static org.knotwork.solvers.direct.Front.STRIP;

import java.util.Arrays;
import org.knotwork.solvers.Workers;

/**
 * Solves with L, D and L' along the tree of fronts. Each front has a vector over its rows: going up it sums its
 * children's, and going down it fills them in. So subtrees run side by side without sharing an entry.
 */
final class Substitution {

    private final FrontValues[] values;
    private final Schedule schedule;

    private final double[][] vectors;

    Substitution(FrontValues[] values, Schedule schedule) {
        this.values = values;
        this.schedule = schedule;
        vectors = new double[values.length][];

        for (int index = 0; index < values.length; index++) {
            vectors[index] = new double[values[index].front.panels() * PANEL];
        }
    }

    void solve(double[] global, Workers workers) {
        Front[][] subtrees = schedule.subtrees;
        workers.forEach(subtrees.length, (task, worker) -> ascend(subtrees[task], global));
        ascend(schedule.top, global);
        descend(schedule.top, global);
        workers.forEach(subtrees.length, (task, worker) -> descend(subtrees[task], global));
    }

    private void ascend(Front[] fronts, double[] global) {
        for (Front front : fronts) {
            FrontValues own = values[front.index];
            double[] x = vectors[front.index];
            Arrays.fill(x, 0);
            for (int i = 0; i < front.pivots; i++) {
                x[i] = global[own.unknowns[i]];
            }
            for (int i = 0; i < front.children.length; i++) {
                Front child = front.children[i];
                addChild(vectors[child.index], child.split, front.childRows[i], x);
            }
            for (int row = 0; row < front.height; row += STRIP) {
                subtractFromRows(own.factor, own.factorRow(row), Math.min(row, front.pivots), x, row);
                if (row < front.split) {
                    solveTriangle(own.factor, own.factorRow(row), x, row);
                }
            }
            for (int i = 0; i < front.pivots; i++) {
                x[i] /= own.pivots[i];
            }
        }
    }

    private void descend(Front[] fronts, double[] global) {
        for (int index = fronts.length - 1; index >= 0; index--) {
            Front front = fronts[index];
            FrontValues own = values[front.index];
            double[] x = vectors[front.index];
            for (int row = (front.height - 1) / STRIP * STRIP; row >= 0; row -= STRIP) {
                if (row < front.split) {
                    solveTransposedTriangle(own.factor, own.factorRow(row), x, row);
                }
                subtractFromColumns(own.factor, own.factorRow(row), Math.min(row, front.pivots), x, row);
            }
            for (int i = 0; i < front.pivots; i++) {
                global[own.unknowns[i]] = x[i];
            }
            for (int i = 0; i < front.children.length; i++) {
                Front child = front.children[i];
                fillChild(vectors[child.index], child.split, front.childRows[i], x);
            }
        }
    }

    private static void addChild(double[] child, int split, int[] rows, double[] x) {
        for (int i = 0; i < rows.length; i++) {
            x[rows[i]] += child[split + i];
        }
    }

    private static void fillChild(double[] child, int split, int[] rows, double[] x) {
        for (int i = 0; i < rows.length; i++) {
            child[split + i] = x[rows[i]];
        }
    }

    private static void solveTriangle(double[] factor, int start, double[] x, int row) {
        for (int j = 0; j < STRIP; j++) {
            for (int i = j + 1; i < STRIP; i++) {
                x[row + i] -= factor[start + (row + j) * PANEL + i] * x[row + j];
            }
        }
    }

    private static void solveTransposedTriangle(double[] factor, int start, double[] x, int row) {
        for (int j = STRIP - 1; j >= 0; j--) {
            for (int i = j + 1; i < STRIP; i++) {
                x[row + j] -= factor[start + (row + j) * PANEL + i] * x[row + i];
            }
        }
    }

    /** Subtracts a strip's rows of L times the first entries of x from those rows of x. */
    private static void subtractFromRows(double[] factor, int start, int columns, double[] x, int row) {
        double sum0 = 0;
        double sum1 = 0;
        double sum2 = 0;
        double sum3 = 0;
        double sum4 = 0;
        double sum5 = 0;
        double sum6 = 0;
        double sum7 = 0;
        for (int column = 0; column < columns; column++) {
            int at = start + column * PANEL;
            double known = x[column];
            sum0 += factor[at] * known;
            sum1 += factor[at + 1] * known;
            sum2 += factor[at + 2] * known;
            sum3 += factor[at + 3] * known;
            sum4 += factor[at + 4] * known;
            sum5 += factor[at + 5] * known;
            sum6 += factor[at + 6] * known;
            sum7 += factor[at + 7] * known;
        }
        x[row] -= sum0;
        x[row + 1] -= sum1;
        x[row + 2] -= sum2;
        x[row + 3] -= sum3;
        x[row + 4] -= sum4;
        x[row + 5] -= sum5;
        x[row + 6] -= sum6;
        x[row + 7] -= sum7;
    }

    /** Subtracts the transpose of a strip's rows of L times those rows of x from the first entries of x. */
    private static void subtractFromColumns(double[] factor, int start, int columns, double[] x, int row) {
        double x0 = x[row];
        double x1 = x[row + 1];
        double x2 = x[row + 2];
        double x3 = x[row + 3];
        double x4 = x[row + 4];
        double x5 = x[row + 5];
        double x6 = x[row + 6];
        double x7 = x[row + 7];
        for (int column = 0; column < columns; column++) {
            int at = start + column * PANEL;
            double low = factor[at] * x0 + factor[at + 1] * x1 + factor[at + 2] * x2 + factor[at + 3] * x3;
            double high = factor[at + 4] * x4 + factor[at + 5] * x5 + factor[at + 6] * x6 + factor[at + 7] * x7;
            x[column] -= low + high;
        }
    }
}
