package org.knotwork.solvers.direct;

import static org.knotwork.solvers.direct.Front.PANEL;
import static org.knotwork.solvers.direct.Front.STRIP;

import org.knotwork.solvers.dense.Kernels;

/**
 * One thread's dense arithmetic for the blocked LDLT of a front (Golub and Van Loan, 2013, sections 4.1 and 4.2).
 *
 * <p>The pivots are taken in <em>stages</em> of {@link #STAGE} columns. A stage first turns its columns into L, panel
 * by panel, and then subtracts their product from all later columns. Both steps are tile products of -L D, kept in
 * scratch, with L; only the substitution within a strip is scalar. Each entry sees the same operations in the same
 * order however the rows are shared out, so the result does not depend on the threads.
 */
final class FrontElimination {
    static final int STAGE = 12 * PANEL;

    /** Rows handled together: their -L D stays in the second-level cache while the rest of L passes by once. */
    static final int BAND = 4 * PANEL;

    /** Columns multiplied at once: two panels of them fit the first-level cache. */
    private static final int DEPTH = 6 * PANEL;

    static final int SCRATCH_SIZE = BAND * STAGE;

    private final Kernels kernels;

    /** The stage's columns of -L D for one band, panel after panel. */
    private final double[] scaled = new double[SCRATCH_SIZE];

    /** A strip's diagonal block of L by rows, with the reciprocal pivots on its diagonal. */
    private final double[] triangle = new double[STRIP * STRIP];

    FrontElimination(Kernels kernels) {
        this.kernels = kernels;
    }

    /** Computes L in the stage's columns for rows [from, to), whole panels. The stage's own rows come first, in order. */
    void factorRows(FrontValues values, int stage, int from, int to) {
        int end = Math.min(stage + STAGE, values.front.split);
        for (int band = from; band < to; band += BAND) {
            int bandEnd = Math.min(to, band + BAND);
            for (int column = stage; column < Math.min(end, bandEnd); column += STRIP) {
                factorStrip(values, stage, column, band, bandEnd);
            }
        }
    }

    private void factorStrip(FrontValues values, int stage, int column, int band, int bandEnd) {
        double[] factor = values.factor;
        int pivotRows = values.factorRow(column) + stage * PANEL;
        if (column < band) {
            loadTriangle(values, column);
        }
        for (int row = Math.max(band, column / PANEL * PANEL); row < bandEnd; row += PANEL) {
            int tile = values.factorRow(row) + column * PANEL;
            int scratch = (row - band) * STAGE;
            if (column > stage) {
                kernels.addTile(scaled, scratch, factor, pivotRows, factor, tile, column - stage);
            }
            int first = 0;
            if (row <= column) {
                factorDiagonal(values, column);
                loadTriangle(values, column);
                first = column - row + STRIP;
            }
            for (int r = first; r < PANEL; r++) {
                substitute(factor, tile + r, scratch + (column - stage) * PANEL + r);
            }
        }
    }

    private static void factorDiagonal(FrontValues values, int column) {
        double[] factor = values.factor;
        int corner = values.factorRow(column) + column * PANEL;
        for (int j = 0; j < STRIP; j++) {
            int own = corner + j * PANEL;
            double pivot = factor[own + j];
            if (!Double.isFinite(pivot) || !Double.isFinite(1 / pivot)) {
                // Padding fails only by taking up a non-finite number from the real pivots before it.
                throw new SingularMatrixException(
                        values.unknowns[Math.min(column + j, values.unknowns.length - 1)], pivot);
            }
            values.pivots[column + j] = pivot;
            for (int k = j + 1; k < STRIP; k++) {
                double multiplier = factor[own + k] / pivot;
                for (int i = k; i < STRIP; i++) {
                    factor[corner + k * PANEL + i] -= factor[own + i] * multiplier;
                }
                factor[own + k] = multiplier;
            }
        }
    }

    private void loadTriangle(FrontValues values, int column) {
        int corner = values.factorRow(column) + column * PANEL;
        for (int i = 0; i < STRIP; i++) {
            for (int j = 0; j < i; j++) {
                triangle[i * STRIP + j] = values.factor[corner + j * PANEL + i];
            }
            triangle[i * STRIP + i] = 1 / values.pivots[column + i];
        }
    }

    /** Forward substitution for one row of a strip, written out so that the row stays in registers. */
    private void substitute(double[] factor, int at, int to) {
        double x0 = factor[at];
        double x1 = factor[at + PANEL] - x0 * triangle[8];
        double x2 = factor[at + 2 * PANEL] - x0 * triangle[16] - x1 * triangle[17];
        double x3 = factor[at + 3 * PANEL] - x0 * triangle[24] - x1 * triangle[25] - x2 * triangle[26];
        double x4 =
                factor[at + 4 * PANEL] - x0 * triangle[32] - x1 * triangle[33] - x2 * triangle[34] - x3 * triangle[35];
        double x5 = factor[at + 5 * PANEL]
                - x0 * triangle[40]
                - x1 * triangle[41]
                - x2 * triangle[42]
                - x3 * triangle[43]
                - x4 * triangle[44];
        double x6 = factor[at + 6 * PANEL]
                - x0 * triangle[48]
                - x1 * triangle[49]
                - x2 * triangle[50]
                - x3 * triangle[51]
                - x4 * triangle[52]
                - x5 * triangle[53];
        double x7 = factor[at + 7 * PANEL]
                - x0 * triangle[56]
                - x1 * triangle[57]
                - x2 * triangle[58]
                - x3 * triangle[59]
                - x4 * triangle[60]
                - x5 * triangle[61]
                - x6 * triangle[62];
        factor[at] = x0 * triangle[0];
        scaled[to] = -x0;
        factor[at + PANEL] = x1 * triangle[9];
        scaled[to + PANEL] = -x1;
        factor[at + 2 * PANEL] = x2 * triangle[18];
        scaled[to + 2 * PANEL] = -x2;
        factor[at + 3 * PANEL] = x3 * triangle[27];
        scaled[to + 3 * PANEL] = -x3;
        factor[at + 4 * PANEL] = x4 * triangle[36];
        scaled[to + 4 * PANEL] = -x4;
        factor[at + 5 * PANEL] = x5 * triangle[45];
        scaled[to + 5 * PANEL] = -x5;
        factor[at + 6 * PANEL] = x6 * triangle[54];
        scaled[to + 6 * PANEL] = -x6;
        factor[at + 7 * PANEL] = x7 * triangle[63];
        scaled[to + 7 * PANEL] = -x7;
    }

    /** Subtracts the stage's L D L' from the later columns of rows [from, to): whole panels, at most a band. */
    void updateRows(FrontValues values, int stage, int from, int to) {
        Front front = values.front;
        int depth = Math.min(STAGE, front.pivots - stage);
        for (int row = from; row < to; row += PANEL) {
            scale(values, values.factorRow(row) + stage * PANEL, stage, depth, (row - from) * STAGE);
        }
        int end = Math.min(to, front.height);
        for (int column = Math.min(stage + STAGE, front.split); column < end; column += STRIP) {
            int lines = values.factorRow(column) + stage * PANEL;
            boolean inFactor = column < front.split;
            double[] target = inFactor ? values.factor : values.update;
            for (int k = 0; k < depth; k += DEPTH) {
                for (int row = Math.max(from, column / PANEL * PANEL); row < to; row += PANEL) {
                    int tile = (inFactor ? values.factorRow(row) : values.updateRow(row)) + column * PANEL;
                    kernels.addTile(
                            scaled,
                            (row - from) * STAGE + k * PANEL,
                            values.factor,
                            lines + k * PANEL,
                            target,
                            tile,
                            Math.min(DEPTH, depth - k));
                }
            }
        }
    }

    private void scale(FrontValues values, int source, int stage, int depth, int target) {
        double[] factor = values.factor;
        for (int k = 0; k < depth; k++) {
            double pivot = -values.pivots[stage + k];
            for (int r = 0; r < PANEL; r++) {
                scaled[target + k * PANEL + r] = factor[source + k * PANEL + r] * pivot;
            }
        }
    }
}
