package org.knotwork.core.patch;

import org.knotwork.solvers.dense.Kernels;
import org.knotwork.solvers.path.Sums;

/**
 * An element's tangent as sum factorisation leaves it: for each two fields and each entry of a block, a table by the pairs
 * of B-splines in v, in the lower triangle, and by all pairs in u. Scratch space for one thread.
 */
final class PairSums {
    /** The number of pairs in v. */
    final int pairs;

    /** The padded number of pairs in u. */
    final int width;

    final double[] values;
    private final Shape shape;
    private final int fields;
    private final int table;

    // The tangent of the tensor-product functions, and that with the unknowns' rows, where some functions are extended.
    private double[] tensor = {};
    private double[] half = {};

    PairSums(Shape shape, int fields) {
        this.shape = shape;
        this.fields = fields;
        pairs = shape.widthV * (shape.widthV + 1) / 2;
        width = (shape.widthU * shape.widthU + Kernels.TILE_LENGTH - 1) / Kernels.TILE_LENGTH * Kernels.TILE_LENGTH;
        table = (pairs + 1) * width;
        values = new double[9 * fields * fields * table];
    }

    int place(int entry, int pair) {
        return entry * table + pair * width;
    }

    /** Adds it to the lower triangle of a matrix of the element's unknowns. */
    void addTo(double[] matrix, int stride) {
        Layout.Blend blend = shape.blend;
        if (blend == null) {
            unpack(matrix, stride);
            return;
        }
        int size = 3 * fields * shape.weights.length;
        if (tensor.length == 0) {
            tensor = new double[size * size];
            half = new double[3 * fields * shape.patch.functionsPerElement() * size];
        }
        Sums.clear(tensor, 0, tensor.length);
        unpack(tensor, size);
        mirror(size);
        int rows = 3 * fields * shape.count();
        Sums.clear(half, 0, rows * size);
        for (int a = 0; a < size / 3; a++) {
            extendRows(blend, a, size);
        }
        for (int row = 0; row < rows; row++) {
            extendColumns(blend, row, row * size, matrix, row * stride);
        }
    }

    private void unpack(double[] matrix, int stride) {
        int count = shape.weights.length;
        for (int set = 0; set < fields * fields; set++) {
            int rowField = set / fields;
            int columnField = set % fields;
            // The part above the diagonal stands in for the pairs that were not formed.
            int rowStep = rowField < columnField ? 1 : stride;
            int columnStep = rowField < columnField ? stride : 1;
            int corner = 3 * count * (rowField * rowStep + columnField * columnStep);
            for (int a = 0, pair = 0; a < shape.widthV; a++) {
                for (int b = 0; b <= a; b++, pair++) {
                    if (rowField >= columnField || b < a) {
                        unpackPair(
                                place(9 * set, pair),
                                a * shape.widthU,
                                b * shape.widthU,
                                matrix,
                                corner,
                                rowStep,
                                columnStep);
                    }
                }
            }
        }
    }

    private void unpackPair(
            int start, int firstRow, int firstColumn, double[] matrix, int corner, int rowStep, int columnStep) {
        int along = shape.widthU;
        double[] weights = shape.weights;
        for (int a = 0; a < along; a++) {
            for (int b = 0; b < along; b++) {
                double weight = weights[firstRow + a] * weights[firstColumn + b];
                int from = start + a * along + b;
                int to = corner + 3 * ((firstRow + a) * rowStep + (firstColumn + b) * columnStep);
                addRow(weight, from, matrix, to, columnStep);
                addRow(weight, from + 3 * table, matrix, to + rowStep, columnStep);
                addRow(weight, from + 6 * table, matrix, to + 2 * rowStep, columnStep);
            }
        }
    }

    private void addRow(double weight, int from, double[] matrix, int to, int step) {
        matrix[to] += weight * values[from];
        matrix[to + step] += weight * values[from + table];
        matrix[to + 2 * step] += weight * values[from + 2 * table];
    }

    private void mirror(int size) {
        for (int row = 1; row < size; row++) {
            for (int column = 0; column < row; column++) {
                tensor[column * size + row] = tensor[row * size + column];
            }
        }
    }

    private void extendRows(Layout.Blend blend, int function, int size) {
        int[] places = blend.places()[function % shape.weights.length];
        double[] factors = blend.factors()[function % shape.weights.length];
        int from = 3 * function * size;
        for (int k = 0; k < places.length; k++) {
            int to = 3 * (function / shape.weights.length * shape.count() + places[k]) * size;
            double factor = factors[k];
            for (int i = 0; i < 3 * size; i++) {
                half[to + i] += factor * tensor[from + i];
            }
        }
    }

    private void extendColumns(Layout.Blend blend, int row, int start, double[] matrix, int target) {
        for (int field = 0, from = start; field < fields; field++) {
            for (int b = 0; b < shape.weights.length; b++, from += 3) {
                int[] places = blend.places()[b];
                double[] factors = blend.factors()[b];
                for (int k = 0; k < places.length; k++) {
                    int column = 3 * (field * shape.count() + places[k]);
                    if (column <= row) {
                        matrix[target + column] += factors[k] * half[from];
                        matrix[target + column + 1] += factors[k] * half[from + 1];
                        matrix[target + column + 2] += factors[k] * half[from + 2];
                    }
                }
            }
        }
    }
}
