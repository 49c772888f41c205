package org.knotwork.solvers.sparse;

import java.util.Arrays;
import org.knotwork.solvers.path.Sums;

/**
 * The values of a symmetric matrix on a fixed {@link BlockPattern}, of which the lower triangle is stored. Threads may
 * add to it at once while they touch disjoint sets of blocks.
 */
public final class SymmetricMatrix {
    /** Receives scalar entries. */
    @FunctionalInterface
    public interface EntryVisitor {
        void visit(int row, int column, double value);
    }

    private final BlockPattern pattern;
    private final double[] values;

    /** A matrix of zeros. */
    public SymmetricMatrix(BlockPattern pattern) {
        this(pattern, new double[pattern.valueCount()]);
    }

    private SymmetricMatrix(BlockPattern pattern, double[] values) {
        this.pattern = pattern;
        this.values = values;
    }

    public BlockPattern pattern() {
        return pattern;
    }

    public void clear() {
        Sums.clear(values, 0, values.length);
    }

    public SymmetricMatrix copy() {
        return new SymmetricMatrix(pattern, values.clone());
    }

    /** A copy of the rows and columns of one of the pattern's {@link BlockPattern#components}. */
    public SymmetricMatrix copy(int[] component) {
        SymmetricMatrix part = new SymmetricMatrix(pattern.of(component));
        int filled = 0;
        for (int block : component) {
            int length = pattern.blockSize(block) * pattern.width(block);
            System.arraycopy(values, pattern.firstValue(pattern.firstLink(block)), part.values, filled, length);
            filled += length;
        }
        return part;
    }

    /** Whether another has the same pattern and, to the bit, the same values. */
    public boolean matches(SymmetricMatrix other) {
        return pattern.matches(other.pattern) && Arrays.equals(values, other.values);
    }

    /** The stored value at a place given by {@link BlockPattern#firstValue} and {@link BlockPattern#width}. */
    public double value(int index) {
        return values[index];
    }

    /**
     * Adds a dense symmetric matrix over the unknowns of the blocks, in the order given. Only its lower triangle is
     * read: entry (r, c), c &lt;= r, at {@code local[r * stride + c]}. Blocks may repeat; ascending ones are fastest.
     *
     * @throws IllegalArgumentException if the pattern does not connect two of the blocks
     */
    public void add(int[] blocks, double[] local, int stride) {
        int localRow = 0;
        boolean ascending = true;
        for (int i = 0; i < blocks.length; i++) {
            ascending &= i == 0 || blocks[i - 1] < blocks[i];
            if (ascending) {
                addAscendingRow(blocks, i, local, localRow * stride, stride);
            } else {
                addUnorderedRow(blocks, i, local, localRow * stride, stride);
            }
            localRow += pattern.blockSize(blocks[i]);
        }
    }

    /** Consecutive blocks are neighbours in both matrices, so each run of them is located once and added as a whole. */
    private void addAscendingRow(int[] blocks, int last, double[] local, int rowStart, int stride) {
        int row = blocks[last];
        int height = pattern.blockSize(row);
        int width = pattern.width(row);
        int link = pattern.firstLink(row);
        int source = rowStart;
        int first = 0;
        while (first <= last) {
            int end = first + 1;
            while (end <= last && blocks[end] == blocks[end - 1] + 1) {
                end++;
            }
            link = requireLink(row, blocks[first], link);
            int lastLink = link + end - 1 - first;
            if (lastLink >= pattern.firstLink(row + 1) || pattern.column(lastLink) != blocks[end - 1]) {
                throw notConnected(row, "all of blocks " + blocks[first] + " to " + blocks[end - 1]);
            }
            int length = pattern.offset(blocks[end - 1] + 1) - pattern.offset(blocks[first]);
            int target = pattern.firstValue(link);
            int done = height == 3 ? length - (end > last ? height : 0) : 0;
            addThreeRuns(local, source, stride, target, width, done);
            for (int r = 0; r < height && done < length; r++) {
                addRun(
                        local,
                        source + r * stride + done,
                        target + r * width + done,
                        (end > last ? length - height + r + 1 : length) - done);
            }
            source += length;
            link = lastLink + 1;
            first = end;
        }
    }

    private void addThreeRuns(double[] local, int source, int stride, int target, int width, int length) {
        for (int c = 0; c < length; c++) {
            values[target + c] += local[source + c];
            values[target + width + c] += local[source + stride + c];
            values[target + 2 * width + c] += local[source + 2 * stride + c];
        }
    }

    private void addRun(double[] local, int source, int target, int length) {
        for (int c = 0; c < length; c++) {
            values[target + c] += local[source + c];
        }
    }

    private void addUnorderedRow(int[] blocks, int last, double[] local, int rowStart, int stride) {
        int row = blocks[last];
        int height = pattern.blockSize(row);
        int source = rowStart;
        for (int i = 0; i <= last; i++) {
            int column = blocks[i];
            int high = Math.max(row, column);
            int target = pattern.firstValue(requireLink(high, Math.min(row, column), pattern.firstLink(high)));
            int width = pattern.width(high);
            int length = pattern.blockSize(column);
            // A block that meets its own repeat receives both the local block and its mirror image.
            boolean direct = row >= column;
            boolean mirrored = row <= column && i < last;
            for (int r = 0; r < height; r++) {
                if (direct) {
                    addRun(local, source + r * stride, target + r * width, row == column ? r + 1 : length);
                }
                if (mirrored) {
                    for (int c = row == column ? r : 0; c < length; c++) {
                        values[target + c * width + r] += local[source + r * stride + c];
                    }
                }
            }
            source += length;
        }
    }

    private int requireLink(int row, int column, int from) {
        int link = pattern.find(row, column, from);
        if (link < 0) {
            throw notConnected(row, "block " + column);
        }
        return link;
    }

    private static IllegalArgumentException notConnected(int row, String columns) {
        return new IllegalArgumentException("The pattern does not connect block " + row + " to " + columns);
    }

    public void addDiagonal(int unknown, double value) {
        int block = pattern.blockOf(unknown);
        values[diagonalIndex(block, unknown - pattern.offset(block))] += value;
    }

    /** A copy of the diagonal. */
    public double[] diagonal() {
        double[] diagonal = new double[pattern.size()];
        for (int block = 0; block < pattern.blocks(); block++) {
            for (int r = 0; r < pattern.blockSize(block); r++) {
                diagonal[pattern.offset(block) + r] = values[diagonalIndex(block, r)];
            }
        }
        return diagonal;
    }

    private int diagonalIndex(int block, int r) {
        return pattern.firstValue(pattern.firstLink(block + 1) - 1) + r * pattern.width(block) + r;
    }

    /** An entry of either triangle; zero outside the pattern. */
    public double get(int row, int column) {
        if (column > row) {
            return get(column, row);
        }
        int rowBlock = pattern.blockOf(row);
        int columnBlock = pattern.blockOf(column);
        int link = pattern.find(rowBlock, columnBlock, pattern.firstLink(rowBlock));
        if (link < 0) {
            return 0;
        }
        int r = row - pattern.offset(rowBlock);
        return values[pattern.firstValue(link) + r * pattern.width(rowBlock) + column - pattern.offset(columnBlock)];
    }

    /** Adds {@code factor} times a matrix of the same pattern. */
    public void addScaled(double factor, SymmetricMatrix samePattern) {
        if (!pattern.matches(samePattern.pattern)) {
            throw new IllegalArgumentException("The two matrices have different patterns");
        }
        double[] other = samePattern.values;
        for (int i = 0; i < values.length; i++) {
            values[i] += factor * other[i];
        }
    }

    /** A x, as a new array. */
    public double[] times(double[] x) {
        double[] product = new double[x.length];
        multiply(x, product);
        return product;
    }

    /** Sets y = A x, for two different arrays. */
    public void multiply(double[] x, double[] y) {
        requireSize(x.length);
        requireSize(y.length);
        if (x == y) {
            throw new IllegalArgumentException("The product cannot overwrite its factor");
        }
        Arrays.fill(y, 0);
        for (int block = 0; block < pattern.blocks(); block++) {
            for (int r = 0; r < pattern.blockSize(block); r++) {
                multiplyRow(block, r, x, y);
            }
        }
    }

    private void multiplyRow(int block, int r, double[] x, double[] y) {
        int row = pattern.offset(block) + r;
        int link = pattern.firstLink(block);
        int endLink = pattern.firstLink(block + 1);
        int index = pattern.firstValue(link) + r * pattern.width(block);
        double own = x[row];
        double sum = 0;
        while (link < endLink) {
            int first = pattern.column(link);
            int next = first;
            while (link < endLink && pattern.column(link) == next) {
                link++;
                next++;
            }
            int end = Math.min(row, pattern.offset(next));
            for (int column = pattern.offset(first); column < end; column++) {
                double value = values[index++];
                sum += value * x[column];
                y[column] += value * own;
            }
        }
        y[row] += sum + values[index] * own;
    }

    /**
     * Uncouples the marked unknowns: zeroes their rows and columns off the diagonal. A positive diagonal entry stays,
     * which keeps the matrix's scale; any other becomes 1.
     */
    public void fix(boolean[] fixed) {
        requireSize(fixed.length);
        boolean[] touched = new boolean[pattern.blocks()];
        for (int block = 0; block < touched.length; block++) {
            for (int r = 0; r < pattern.blockSize(block); r++) {
                if (fixed[pattern.offset(block) + r]) {
                    touched[block] = true;
                    int index = diagonalIndex(block, r);
                    values[index] = values[index] > 0 ? values[index] : 1;
                }
            }
            fixRow(block, touched, fixed);
        }
    }

    private void fixRow(int block, boolean[] touched, boolean[] fixed) {
        for (int link = pattern.firstLink(block); link < pattern.firstLink(block + 1); link++) {
            int other = pattern.column(link);
            if (!touched[block] && !touched[other]) {
                continue;
            }
            for (int r = 0; r < pattern.blockSize(block); r++) {
                for (int c = 0; c < pattern.blockSize(other); c++) {
                    int row = pattern.offset(block) + r;
                    int column = pattern.offset(other) + c;
                    if (row != column && (fixed[row] || fixed[column])) {
                        values[pattern.firstValue(link) + r * pattern.width(block) + c] = 0;
                    }
                }
            }
        }
    }

    /** Visits the {@link BlockPattern#entries} of the lower triangle, zeros included, by rows and then by columns. */
    public void forEachEntry(EntryVisitor visitor) {
        for (int block = 0; block < pattern.blocks(); block++) {
            for (int r = 0; r < pattern.blockSize(block); r++) {
                int row = pattern.offset(block) + r;
                for (int link = pattern.firstLink(block); link < pattern.firstLink(block + 1); link++) {
                    int first = pattern.offset(pattern.column(link));
                    int length = Math.min(pattern.blockSize(pattern.column(link)), row + 1 - first);
                    for (int c = 0; c < length; c++) {
                        visitor.visit(row, first + c, values[pattern.firstValue(link) + r * pattern.width(block) + c]);
                    }
                }
            }
        }
    }

    private void requireSize(int length) {
        if (length != pattern.size()) {
            throw new IllegalArgumentException("Expected " + pattern.size() + " unknowns, not " + length);
        }
    }
}
