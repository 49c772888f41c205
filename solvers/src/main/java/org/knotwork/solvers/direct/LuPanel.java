package org.knotwork.solvers.direct;

/**
 * Some consecutive pivots of an LU factorisation.
 *
 * @param rows the matrix's rows of the pivots, then the later ones that they touch
 * @param columns the same for the columns
 * @param lower each pivot's column over those rows: of U down to the pivot, and of L below it
 * @param upper each pivot's row of U over the later columns
 */
record LuPanel(int[] rows, int[] columns, double[][] lower, double[][] upper) {
    /** Solves with L in place. */
    void forward(double[] right, double[] scratch) {
        for (int i = 0; i < rows.length; i++) {
            scratch[i] = right[rows[i]];
        }
        for (int k = 0; k < lower.length; k++) {
            LuFront.subtract(scratch, scratch[k], lower[k], k + 1);
        }
        for (int i = 0; i < rows.length; i++) {
            right[rows[i]] = scratch[i];
        }
    }

    /** Solves with U for the pivots' columns, once the later ones are known. */
    void backward(double[] right, double[] solution, double[] scratch) {
        int count = lower.length;
        for (int j = count; j < columns.length; j++) {
            scratch[j] = solution[columns[j]];
        }
        for (int k = 0; k < count; k++) {
            double[] row = upper[k];
            double sum = right[rows[k]];
            for (int j = 0; j < row.length; j++) {
                sum -= row[j] * scratch[count + j];
            }
            scratch[k] = sum;
        }
        for (int k = count - 1; k >= 0; k--) {
            double[] column = lower[k];
            double value = scratch[k] / column[k];
            solution[columns[k]] = value;
            for (int i = 0; i < k; i++) {
                scratch[i] -= value * column[i];
            }
        }
    }
}
