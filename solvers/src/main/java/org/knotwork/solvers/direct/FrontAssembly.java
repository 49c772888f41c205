package org.knotwork.solvers.direct;

import static org.knotwork.solvers.direct.Front.PANEL;

import java.util.Arrays;
import org.knotwork.solvers.path.Sums;
import org.knotwork.solvers.sparse.BlockPattern;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/** Sums a front from its children's update matrices (the extend-add of Liu, 1992) and from the matrix itself. */
final class FrontAssembly {
    /** Rows of a child moved together, sharing one look-up for each column. */
    private static final int BUNDLE = 4;

    private FrontAssembly() {}

    /** Sets the rows [from, to), which are whole panels, to the sum of the children's update matrices. */
    static void gatherChildren(FrontValues values, FrontValues[] all, int from, int to) {
        Front front = values.front;
        int skipped = front.split * PANEL;
        Sums.clear(values.factor, values.factorRow(from), values.factorRow(to));
        Sums.clear(values.update, values.updateRow(from) + skipped, values.updateRow(to) + skipped);
        for (int i = 0; i < front.children.length; i++) {
            FrontValues child = all[front.children[i].index];
            int[] rows = front.childRows[i];
            int pivotColumns = countBelow(rows, front.split);
            int end = countBelow(rows, to);
            int row = countBelow(rows, from);
            while (row < end) {
                if (row % BUNDLE == 0 && row + BUNDLE <= end) {
                    addBundle(values, child, rows, row, pivotColumns);
                    row += BUNDLE;
                } else {
                    addRow(values, child, rows, row, 0, pivotColumns);
                    row++;
                }
            }
        }
    }

    private static int countBelow(int[] ascending, int limit) {
        int found = Arrays.binarySearch(ascending, limit);
        return found >= 0 ? found : -found - 1;
    }

    private static void addRow(FrontValues parent, FrontValues child, int[] rows, int row, int from, int pivotColumns) {
        int source = sourceRow(child, row);
        int inFactor = parent.factorRow(rows[row]);
        int inUpdate = parent.updateRow(rows[row]);
        for (int column = from; column <= row; column++) {
            double value = child.update[source + column * PANEL];
            if (column < pivotColumns) {
                parent.factor[inFactor + rows[column] * PANEL] += value;
            } else {
                parent.update[inUpdate + rows[column] * PANEL] += value;
            }
        }
    }

    private static int sourceRow(FrontValues child, int row) {
        return child.updateRow(child.front.split + row) + child.front.split * PANEL;
    }

    private static void addBundle(FrontValues parent, FrontValues child, int[] rows, int row, int pivotColumns) {
        int source = sourceRow(child, row);
        int middle = Math.min(pivotColumns, row + 1);
        addColumns(
                child.update,
                source,
                rows,
                0,
                middle,
                parent.factor,
                parent.factorRow(rows[row]),
                parent.factorRow(rows[row + 1]),
                parent.factorRow(rows[row + 2]),
                parent.factorRow(rows[row + 3]));
        addColumns(
                child.update,
                source,
                rows,
                middle,
                row + 1,
                parent.update,
                parent.updateRow(rows[row]),
                parent.updateRow(rows[row + 1]),
                parent.updateRow(rows[row + 2]),
                parent.updateRow(rows[row + 3]));
        for (int r = 1; r < BUNDLE; r++) {
            addRow(parent, child, rows, row + r, row + 1, pivotColumns);
        }
    }

    private static void addColumns(
            double[] source,
            int start,
            int[] columns,
            int from,
            int to,
            double[] target,
            int first,
            int second,
            int third,
            int fourth) {
        for (int column = from; column < to; column++) {
            int at = start + column * PANEL;
            int shift = columns[column] * PANEL;
            target[first + shift] += source[at];
            target[second + shift] += source[at + 1];
            target[third + shift] += source[at + 2];
            target[fourth + shift] += source[at + 3];
        }
    }

    /** Adds the matrix's entries in the pivot columns, and the ones of the padding. */
    static void addMatrix(FrontValues values, SymmetricMatrix matrix, int[] rowOfBlock) {
        Front front = values.front;
        front.locateBlocks(matrix.pattern(), rowOfBlock);
        for (int i = 0; i < front.links.length; i += 2) {
            addLink(values, matrix, front.links[i], front.links[i + 1], rowOfBlock);
        }
        for (int row = front.pivots; row < front.split; row++) {
            values.factor[values.factorRow(row) + row * PANEL] = 1;
        }
    }

    private static void addLink(FrontValues values, SymmetricMatrix matrix, int rowBlock, int link, int[] rowOfBlock) {
        BlockPattern pattern = matrix.pattern();
        int columnBlock = pattern.column(link);
        // The ordering may have taken the block above the diagonal, and then its transpose is wanted.
        boolean transposed = rowOfBlock[rowBlock] < rowOfBlock[columnBlock];
        int lower = transposed ? columnBlock : rowBlock;
        int left = transposed ? rowBlock : columnBlock;
        int rowStep = transposed ? 1 : pattern.width(rowBlock);
        int columnStep = transposed ? pattern.width(rowBlock) : 1;
        int columns = pattern.blockSize(left);
        int first = pattern.firstValue(link);
        for (int r = pattern.blockSize(lower) - 1; r >= 0; r--) {
            int target = values.factorRow(rowOfBlock[lower] + r) + rowOfBlock[left] * PANEL;
            int source = first + r * rowStep;
            for (int end = target + columns * PANEL; target != end; target += PANEL, source += columnStep) {
                values.factor[target] += matrix.value(source);
            }
        }
    }
}
