package org.knotwork.core.patch;

import org.jspecify.annotations.Nullable;
import org.knotwork.core.term.Contribution;
import org.knotwork.solvers.dense.Kernels;

/**
 * Sums an element's tangent from the stiffness between the derivatives of vector fields at its points, by sum
 * factorisation. One product with the pairs of B-splines in v sums the points of a line, and one with those in u sums the
 * lines. Only the pairs of v in the lower triangle are formed. Scratch space for one thread.
 *
 * <p>Two derivatives are of one <em>kind</em> as two others if they have the same orders in u. A kind is one sum in the first
 * product, and one term of the second.
 */
public final class JetTangent {
    private static final int PANEL = Kernels.TILE_LENGTH;

    /** The points of a line and the lines that are summed at once. */
    private static final int BATCH = 8;

    /** The entries of a block, and one more, since the kernel takes two at a time. */
    private static final int ENTRIES = 10;

    // The orders of each derivative.
    private static final int[] IN_U = {0, 1, 0, 2, 1, 0};
    private static final int[] IN_V = {0, 0, 1, 0, 1, 2};

    private final Shape shape;
    private final int fields;
    private final int orders;
    private final int derivatives;
    private final Kernels kernels;
    private final PairSums sums;

    // For each kind, its first row and the number of its rows for each point; for each two derivatives, their first
    // row.
    private final int[] firstOfKind;
    private final int[] rowsOfKind;
    private final int[] firstRows;
    private final int[] steps;

    /** For each two fields, a panel whose rows are blocks of 3 by 3. */
    private final double[] blocks;

    /** Panels of the pairs in v, with the same rows. */
    private final double[] pairsV;

    private final double[] @Nullable [] knownV = new double[BATCH][];
    private final double[] products;

    /** For each entry of a block, panels of the pairs in v with a row for each line and kind. */
    private final double[] lineSums;

    /** Panels of the pairs in u, with those rows. */
    private final double[] pairsU;

    private final int panelsV;
    private final int blockPanel;
    private final int linePanel;
    private int line = -1;
    private int points;
    private int lines;
    private boolean summed;

    /** Takes the highest derivative, 1 or 2. */
    public JetTangent(Shape shape, int fields, int order) {
        this.shape = shape;
        this.fields = fields;
        orders = order + 1;
        derivatives = orders * (orders + 1) / 2;
        sums = new PairSums(shape, fields);
        // There are about as many elements as control points, and the other patches gain from warm kernels too.
        kernels = Kernels.forWork(
                shape.patch.unknowns().size() * 20.0 * orders * orders * shape.weights.length * sums.pairs);
        firstOfKind = new int[orders * orders];
        rowsOfKind = new int[firstOfKind.length];
        for (int kind = 0, row = 0; kind < firstOfKind.length; row += BATCH * rowsOfKind[kind++]) {
            firstOfKind[kind] = row;
            rowsOfKind[kind] = (orders - kind / orders) * (orders - kind % orders);
        }
        firstRows = new int[derivatives * derivatives];
        steps = new int[firstRows.length];
        for (int k = 0; k < firstRows.length; k++) {
            int d = k / derivatives;
            int e = k % derivatives;
            int kind = IN_U[d] * orders + IN_U[e];
            firstRows[k] = PANEL * (firstOfKind[kind] + IN_V[d] * (orders - IN_U[e]) + IN_V[e]);
            steps[k] = PANEL * rowsOfKind[kind];
        }
        panelsV = (sums.pairs + PANEL - 1) / PANEL;
        blockPanel = PANEL * BATCH * firstRows.length;
        linePanel = PANEL * BATCH * firstOfKind.length;
        blocks = new double[fields * fields * blockPanel];
        pairsV = new double[panelsV * blockPanel];
        products = new double[orders * orders * panelsV * PANEL];
        lineSums = new double[fields * fields * ENTRIES * panelsV * linePanel];
        pairsU = new double[sums.width / PANEL * linePanel];
    }

    /** Begins the shape's point. All its blocks must then be set in the array that is returned. */
    public double[] nextPoint() {
        if (line != shape.line || points == BATCH) {
            endLine();
            line = shape.line;
            setPairsU();
        }
        if (!shape.same(shape.inV, knownV[points])) {
            knownV[points] = shape.inV;
            setPairsV();
        }
        points++;
        return blocks;
    }

    /**
     * Where the point's block between two derivatives of the first field lies, row by row. They are those of the weighted
     * B-spline sum: see {@link Shape#pullBack}.
     */
    public int place(int derivative, int other) {
        int k = derivative * derivatives + other;
        return firstRows[k] + (points - 1) * steps[k];
    }

    /**
     * Takes a whole point of the first order: a symmetric matrix row by row, which it spoils. Component c of the value or
     * slope k of field f is variable 9 f + 3 k + c.
     */
    public void add(double[] hessian) {
        int variables = 9 * fields;
        for (int at = 0; at < variables * variables; at += 9) {
            shape.pullBackSlopes(hessian, at, 3, 3);
        }
        for (int row = 0; row < variables; row += 9) {
            shape.pullBackSlopes(hessian, row * variables, 3 * variables, 3 * variables);
        }
        nextPoint();
        for (int row = 0; row < 3 * fields; row++) {
            for (int column = 0; column < 3 * fields; column++) {
                int to = (row / 3 * fields + column / 3) * blockPanel + place(row % 3, column % 3);
                for (int i = 0, from = 3 * row * variables + 3 * column; i < 9; i += 3, from += variables) {
                    blocks[to + i] = hessian[from];
                    blocks[to + i + 1] = hessian[from + 1];
                    blocks[to + i + 2] = hessian[from + 2];
                }
            }
        }
    }

    private void setPairsV() {
        double[] basis = shape.inV;
        int width = shape.widthV;
        for (int k = 0; k < orders * orders; k++) {
            int first = k / orders * width;
            int second = k % orders * width;
            for (int a = 0, at = k * panelsV * PANEL; a < width; a++) {
                for (int b = 0; b <= a; b++) {
                    products[at++] = basis[first + a] * basis[second + b];
                }
            }
        }
        for (int k = 0; k < firstRows.length; k++) {
            int from = (IN_V[k / derivatives] * orders + IN_V[k % derivatives]) * panelsV * PANEL;
            for (int panel = 0; panel < panelsV; panel++) {
                System.arraycopy(
                        products,
                        from + panel * PANEL,
                        pairsV,
                        panel * blockPanel + firstRows[k] + points * steps[k],
                        PANEL);
            }
        }
    }

    private void setPairsU() {
        double[] basis = shape.inU;
        int width = shape.widthU;
        int row = lines * firstOfKind.length * PANEL;
        for (int a = 0, pair = 0; a < width; a++) {
            for (int b = 0; b < width; b++, pair++) {
                int at = pair / PANEL * linePanel + row + pair % PANEL;
                double value = basis[b];
                double slope = basis[width + b];
                double bend = basis[2 * width + b];
                for (int order = 0; order < orders; order++, at += orders * PANEL) {
                    double factor = basis[order * width + a];
                    pairsU[at] = factor * value;
                    pairsU[at + PANEL] = factor * slope;
                    if (orders > 2) {
                        pairsU[at + 2 * PANEL] = factor * bend;
                    }
                }
            }
        }
    }

    private void endLine() {
        if (points == 0) {
            return;
        }
        for (int set = 0; set < fields * fields; set++) {
            for (int panel = 0; panel < panelsV; panel++) {
                int to = (set * ENTRIES * panelsV + panel) * linePanel + lines * firstOfKind.length * PANEL;
                for (int kind = 0; kind < firstOfKind.length; kind++) {
                    int row = firstOfKind[kind] * PANEL;
                    kernels.multiply(
                            pairsV,
                            panel * blockPanel + row,
                            blocks,
                            set * blockPanel + row,
                            points * rowsOfKind[kind],
                            ENTRIES,
                            false,
                            lineSums,
                            to + kind * PANEL,
                            panelsV * linePanel);
                }
            }
        }
        points = 0;
        if (++lines == BATCH) {
            sumLines();
        }
    }

    private void sumLines() {
        for (int entry = 0; entry < 9 * fields * fields; entry++) {
            for (int panel = 0; panel < panelsV; panel++) {
                int from = ((entry / 9 * ENTRIES + entry % 9) * panelsV + panel) * linePanel;
                for (int inU = 0; inU < sums.width / PANEL; inU++) {
                    kernels.multiply(
                            pairsU,
                            inU * linePanel,
                            lineSums,
                            from,
                            lines * firstOfKind.length,
                            Math.min(PANEL, sums.pairs - panel * PANEL),
                            summed,
                            sums.values,
                            sums.place(entry, panel * PANEL) + inU * PANEL,
                            sums.width);
                }
            }
        }
        lines = 0;
        summed = true;
    }

    /** Ends an element, whose unknowns are those of the first field and then those of the next. */
    public void flush(Contribution out) {
        endLine();
        if (lines > 0) {
            sumLines();
        }
        if (summed) {
            sums.addTo(out.tangent(), out.stride());
        }
        line = -1;
        summed = false;
    }
}
