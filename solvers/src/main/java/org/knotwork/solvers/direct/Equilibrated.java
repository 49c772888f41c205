package org.knotwork.solvers.direct;

import java.util.Arrays;
import java.util.Optional;
import org.knotwork.solvers.Workers;

/**
 * A matrix by rows, scaled so that the magnitudes in each row and column sum to about one (Sinkhorn and Knopp, 1967).
 * Unlike a scaling by the largest entries, that does not depend on the units of a saddle point's blocks. The scales are
 * powers of two, which round nothing.
 */
final class Equilibrated {
    private static final int MOST_SWEEPS = 100;

    /** The sweeps end when no scale changes by more than this factor. */
    private static final double SETTLED = 1.15;

    final double[] entries;
    final double[] rowScales;
    final double[] columnScales;
    private final int[] starts;
    private final int[] columns;

    private Equilibrated(int[] starts, int[] columns, double[] entries) {
        this.starts = starts;
        this.columns = columns;
        this.entries = entries;
        rowScales = new double[starts.length - 1];
        columnScales = new double[rowScales.length];
        Arrays.fill(columnScales, 1);
    }

    /** Scales the entries in place. Empty if a row or column is all zero, or an entry is not finite. */
    static Optional<Equilibrated> of(int[] starts, int[] columns, double[] entries, Workers workers) {
        Equilibrated matrix = new Equilibrated(starts, columns, entries);
        double change = Double.POSITIVE_INFINITY;
        for (int sweep = 0; sweep < MOST_SWEEPS && change > SETTLED; sweep++) {
            workers.checkpoint();
            change = matrix.sweep();
            if (!Double.isFinite(change)) {
                return Optional.empty();
            }
        }
        matrix.scale();
        return Optional.of(matrix);
    }

    /** Returns the largest factor by which a column's scale changed. */
    private double sweep() {
        double[] sums = new double[rowScales.length];
        for (int row = 0; row < sums.length; row++) {
            double sum = 0;
            for (int at = starts[row], end = starts[row + 1]; at < end; at++) {
                sum += Math.abs(entries[at]) * columnScales[columns[at]];
            }
            if (!(sum > 0)) {
                return Double.NaN;
            }
            double scale = 1 / sum;
            rowScales[row] = scale;
            for (int at = starts[row], end = starts[row + 1]; at < end; at++) {
                sums[columns[at]] += Math.abs(entries[at]) * scale;
            }
        }
        double change = 1;
        for (int column = 0; column < sums.length; column++) {
            double sum = sums[column] * columnScales[column];
            change = Math.max(change, sum < 1 ? 1 / sum : sum);
            columnScales[column] = 1 / sums[column];
        }
        return change;
    }

    private void scale() {
        for (int i = 0; i < rowScales.length; i++) {
            rowScales[i] = powerOfTwo(rowScales[i]);
            columnScales[i] = powerOfTwo(columnScales[i]);
        }
        for (int row = 0; row < rowScales.length; row++) {
            for (int at = starts[row], end = starts[row + 1]; at < end; at++) {
                entries[at] = entries[at] * rowScales[row] * columnScales[columns[at]];
            }
        }
    }

    private static double powerOfTwo(double near) {
        return Double.longBitsToDouble(Double.doubleToRawLongBits(near * Math.sqrt(2)) & 0x7FF0000000000000L);
    }

    /**
     * Sets the residual of a solution and returns its backward error, entry by entry (Oettli and Prager, 1964).
     *
     * @param floor is added to each row's terms, so that one whose terms are all round-off does not count
     */
    double residual(double[] right, double[] solution, double floor, double[] residual) {
        double error = 0;
        for (int row = 0; row < right.length; row++) {
            double sum = right[row];
            double terms = Math.abs(sum) + floor;
            for (int at = starts[row], end = starts[row + 1]; at < end; at++) {
                double term = entries[at] * solution[columns[at]];
                sum -= term;
                terms += Math.abs(term);
            }
            residual[row] = sum;
            if (Math.abs(sum) > error * terms) {
                error = Math.abs(sum) / terms;
            }
        }
        return error;
    }
}
