package org.knotwork.solvers.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.knotwork.solvers.TooLargeException;

/**
 * Which blocks of a symmetric matrix may be non-zero. A block is a group of consecutive unknowns, such as those of one
 * control point.
 *
 * <p>The lower triangle is kept by block rows. Each row has a run of <em>links</em>, one for each block column, in
 * ascending order and ending with the diagonal. The values of each scalar row lie side by side, so that consecutive
 * blocks of an element matrix are added in one sweep. Diagonal blocks take a full square, of which the part above the
 * diagonal stays zero.
 */
public final class BlockPattern {
    private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

    /** A scan of this many links beats a binary search, and spans the gap between two rows of a spline stencil. */
    private static final int SHORT_SCAN = 10;

    private final int[] offsets;
    private final int[] firstLinks;
    private final int[] columns;
    private final int[] firstValues;
    private final int[] widths;
    private final int valueCount;
    private final long entries;

    private BlockPattern(int[] offsets, int[] firstLinks, int[] columns) {
        this.offsets = offsets;
        this.firstLinks = firstLinks;
        this.columns = columns;
        firstValues = new int[columns.length];
        widths = new int[blocks()];
        long values = 0;
        long aboveDiagonal = 0;
        for (int row = 0; row < widths.length; row++) {
            widths[row] = layOutRow(row, (int) values);
            long size = blockSize(row);
            values += size * widths[row];
            aboveDiagonal += size * (size - 1) / 2;
            requireArrayLength(values);
        }
        valueCount = (int) values;
        entries = values - aboveDiagonal;
    }

    private int layOutRow(int row, int start) {
        int width = 0;
        for (int link = firstLinks[row]; link < firstLinks[row + 1]; link++) {
            firstValues[link] = start + width;
            width += blockSize(columns[link]);
        }
        return width;
    }

    private static void requireArrayLength(long length) {
        if (length > LONGEST_ARRAY) {
            throw new TooLargeException("the matrix has more than 2^31 entries. Use fewer elements or a lower degree.");
        }
    }

    /** Starts a pattern whose block {@code i} has {@code blockSizes[i]} unknowns, at least one. */
    public static Builder builder(int[] blockSizes) {
        return new Builder(blockSizes);
    }

    public int blocks() {
        return offsets.length - 1;
    }

    /** The number of scalar unknowns. */
    public int size() {
        return offsets[offsets.length - 1];
    }

    /** The block's first unknown. */
    public int offset(int block) {
        return offsets[block];
    }

    public int blockSize(int block) {
        return offsets[block + 1] - offsets[block];
    }

    /** The block that holds an unknown. */
    public int blockOf(int unknown) {
        if (unknown < 0 || unknown >= size()) {
            throw new IndexOutOfBoundsException("Unknown " + unknown + " is not among the " + size() + " unknowns");
        }
        int found = Arrays.binarySearch(offsets, unknown);
        return found >= 0 ? found : -found - 2;
    }

    /** The number of scalar entries in the lower triangle, diagonal included. */
    public long entries() {
        return entries;
    }

    /** The memory of the pattern and of one matrix on it. */
    public long bytes() {
        return (long) Double.BYTES * valueCount + Integer.BYTES * (2L * columns.length + 3L * offsets.length);
    }

    /** The first link of a block row; {@code firstLink(blocks())} is the number of links. */
    public int firstLink(int row) {
        return firstLinks[row];
    }

    /** The block column of a link. */
    public int column(int link) {
        return columns[link];
    }

    /** Where the top left entry of a link is among a matrix's values. */
    public int firstValue(int link) {
        return firstValues[link];
    }

    /** The distance among a matrix's values between two scalar rows of a block row. */
    public int width(int row) {
        return widths[row];
    }

    /** The blocks of each connected component, ascending, and the components in the order of their first blocks. */
    public List<int[]> components() {
        int[] parents = IntStream.range(0, blocks()).toArray();
        for (int row = 0; row < parents.length; row++) {
            for (int link = firstLinks[row]; link < firstLinks[row + 1]; link++) {
                int first = root(parents, row);
                int second = root(parents, columns[link]);
                parents[Math.max(first, second)] = Math.min(first, second);
            }
        }
        Map<Integer, IntStream.Builder> members = new LinkedHashMap<>();
        for (int block = 0; block < parents.length; block++) {
            members.computeIfAbsent(root(parents, block), root -> IntStream.builder())
                    .add(block);
        }
        return members.values().stream().map(blocks -> blocks.build().toArray()).toList();
    }

    private static int root(int[] parents, int block) {
        int at = block;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }

    /** The pattern of one of the {@link #components} alone, whose block i is {@code component[i]} here. */
    public BlockPattern of(int[] component) {
        if (component.length == blocks()) {
            return this;
        }
        int[] ownOffsets = new int[component.length + 1];
        int[] ownLinks = new int[component.length + 1];
        IntStream.Builder ownColumns = IntStream.builder();
        for (int i = 0; i < component.length; i++) {
            int row = component[i];
            ownOffsets[i + 1] = ownOffsets[i] + blockSize(row);
            ownLinks[i + 1] = ownLinks[i] + firstLinks[row + 1] - firstLinks[row];
            for (int link = firstLinks[row]; link < firstLinks[row + 1]; link++) {
                int column = Arrays.binarySearch(component, columns[link]);
                if (column < 0) {
                    throw new IllegalArgumentException(
                            "Block " + row + " is connected to block " + columns[link] + ", outside the component");
                }
                ownColumns.add(column);
            }
        }
        return new BlockPattern(ownOffsets, ownLinks, ownColumns.build().toArray());
    }

    /** Whether the other pattern has the same blocks and links. */
    public boolean matches(BlockPattern other) {
        return this == other
                || (Arrays.equals(offsets, other.offsets)
                        && Arrays.equals(firstLinks, other.firstLinks)
                        && Arrays.equals(columns, other.columns));
    }

    int valueCount() {
        return valueCount;
    }

    /** The row's link to a column not above it, looked for from the link {@code from} on; negative if there is none. */
    int find(int row, int column, int from) {
        // The row ends with its diagonal, which stops the scan.
        for (int link = from; link < from + SHORT_SCAN; link++) {
            if (columns[link] >= column) {
                return columns[link] == column ? link : -1;
            }
        }
        return Arrays.binarySearch(columns, from, firstLinks[row + 1], column);
    }

    /** Collects cliques, then merges those of each block into its row. */
    public static final class Builder {
        private final int[] offsets;
        private final int[] cliqueCounts;
        private final List<int[]> cliques = new ArrayList<>();
        private final List<Star> stars = new ArrayList<>();

        private record Star(int centre, int[] others) {}

        private Builder(int[] blockSizes) {
            offsets = new int[blockSizes.length + 1];
            cliqueCounts = new int[blockSizes.length];
            for (int block = 0; block < blockSizes.length; block++) {
                if (blockSizes[block] < 1) {
                    throw new IllegalArgumentException(
                            "Block " + block + " has size " + blockSizes[block] + "; it needs at least one unknown");
                }
                offsets[block + 1] = Math.addExact(offsets[block], blockSizes[block]);
            }
        }

        /** Couples each of the blocks, in any order and with repeats, to every other. Keeps the array until built. */
        public Builder connect(int[] blocks) {
            for (int block : blocks) {
                if (block < 0 || block >= cliqueCounts.length) {
                    throw new IllegalArgumentException(
                            "Block " + block + " is not among the " + cliqueCounts.length + " blocks");
                }
                cliqueCounts[block]++;
            }
            cliques.add(blocks);
            return this;
        }

        /** Couples a block to those of the others that come before it, and not these to each other. Keeps the array. */
        public Builder connectToEarlier(int block, int[] others) {
            cliqueCounts[block]++;
            stars.add(new Star(block, others));
            return this;
        }

        /** The pattern of the cliques so far, and of every diagonal block. */
        public BlockPattern build() {
            int blocks = cliqueCounts.length;
            int[][][] cliquesOf = new int[blocks][][];
            for (int block = 0; block < blocks; block++) {
                cliquesOf[block] = new int[cliqueCounts[block]][];
            }
            int[] filled = new int[blocks];
            for (int[] clique : cliques) {
                enlist(clique, cliquesOf, filled);
            }
            for (Star star : stars) {
                cliquesOf[star.centre][filled[star.centre]++] = star.others;
            }
            int[] firstLinks = new int[blocks + 1];
            int[] columns = new int[blocks];
            long[] marks = new long[blocks / Long.SIZE + 1];
            int[] markedWords = new int[marks.length];
            for (int row = 0; row < blocks; row++) {
                long room = (long) firstLinks[row] + row + 1;
                if (room > columns.length) {
                    requireArrayLength(room);
                    columns = Arrays.copyOf(columns, (int) Math.min(LONGEST_ARRAY, 2 * room));
                }
                int words = 0;
                for (int[] clique : cliquesOf[row]) {
                    words = mark(clique, row, marks, markedWords, words);
                }
                int end = drain(marks, markedWords, words, columns, firstLinks[row]);
                columns[end] = row;
                firstLinks[row + 1] = end + 1;
            }
            return new BlockPattern(offsets, firstLinks, Arrays.copyOf(columns, firstLinks[blocks]));
        }

        private static void enlist(int[] clique, int[][][] cliquesOf, int[] filled) {
            for (int block : clique) {
                cliquesOf[block][filled[block]++] = clique;
            }
        }

        /** Sets the bits of the clique's blocks before the row. With a bit set only the few words need sorting. */
        private static int mark(int[] clique, int row, long[] marks, int[] markedWords, int wordsSoFar) {
            int words = wordsSoFar;
            for (int block : clique) {
                if (block < row) {
                    int word = block >> 6;
                    if (marks[word] == 0) {
                        markedWords[words++] = word;
                    }
                    marks[word] |= 1L << block;
                }
            }
            return words;
        }

        private static int drain(long[] marks, int[] markedWords, int words, int[] columns, int start) {
            Arrays.sort(markedWords, 0, words);
            int end = start;
            for (int i = 0; i < words; i++) {
                int word = markedWords[i];
                for (long bits = marks[word]; bits != 0; bits &= bits - 1) {
                    columns[end++] = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
                }
                marks[word] = 0;
            }
            return end;
        }
    }
}
