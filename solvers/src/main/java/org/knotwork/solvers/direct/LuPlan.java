package org.knotwork.solvers.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.knotwork.solvers.TooLargeException;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.sparse.BlockPattern;

/** The fronts of an LU factorisation before any pivot is delayed: those of the pattern joined with its transpose. */
final class LuPlan {
    /** The work of a subtree that one thread does alone is at most this share of all. */
    private static final double SUBTREE_SHARE = 1.0 / 32;

    /** Less work than this is over before a second thread has woken. */
    private static final double SMALL_WORK = 2e6;

    /** The pattern by rows. */
    final int[] starts;

    final int[] columns;

    /** The fronts in postorder. */
    final Shape[] shapes;

    /** The first and last fronts of subtrees that do not depend on each other. */
    final List<int[]> subtrees = new ArrayList<>();

    final double flops;

    /**
     * One front.
     *
     * @param unknowns its pivots, then the later unknowns that they touch
     * @param inParent where those later ones lie among the parent's unknowns
     * @param entries the entries of the matrix that enter here
     * @param places for each of them its row here, and in the upper 16 bits its column
     */
    record Shape(int[] unknowns, int pivots, int[] children, int[] inParent, int[] entries, int[] places) {}

    LuPlan(int[][] columnsOfRows, int[] lengths, Workers workers) {
        int size = lengths.length;
        if (Arrays.stream(lengths).asLongStream().sum() > Integer.MAX_VALUE / 2) {
            throw new TooLargeException("the matrix has more than 2^30 entries. Use fewer elements or a lower degree.");
        }
        starts = new int[size + 1];
        for (int row = 0; row < size; row++) {
            starts[row + 1] = starts[row] + lengths[row];
        }
        columns = new int[starts[size]];
        for (int row = 0; row < size; row++) {
            System.arraycopy(columnsOfRows[row], 0, columns, starts[row], lengths[row]);
        }
        SymbolicFactor symbolic = SymbolicFactor.analyse(symmetrised(), new boolean[size], workers);
        flops = 2 * symbolic.flops();
        shapes = shapes(symbolic.fronts);
        findSubtrees(symbolic.fronts);
    }

    private BlockPattern symmetrised() {
        int size = starts.length - 1;
        int[] counts = new int[size];
        for (int row = 0; row < size; row++) {
            for (int at = starts[row]; at < starts[row + 1]; at++) {
                counts[Math.max(row, columns[at])]++;
            }
        }
        int[][] earlier = new int[size][];
        Arrays.setAll(earlier, row -> new int[counts[row]]);
        for (int row = 0; row < size; row++) {
            for (int at = starts[row]; at < starts[row + 1]; at++) {
                int later = Math.max(row, columns[at]);
                earlier[later][--counts[later]] = Math.min(row, columns[at]);
            }
        }
        Arrays.fill(counts, 1);
        BlockPattern.Builder builder = BlockPattern.builder(counts);
        for (int row = 0; row < size; row++) {
            builder.connectToEarlier(row, earlier[row]);
        }
        return builder.build();
    }

    private Shape[] shapes(Front[] fronts) {
        int size = starts.length - 1;
        int[] frontOf = new int[size];
        for (Front front : fronts) {
            LuFront.requireHeight(front.blocks.length);
            for (int i = 0; i < front.pivots; i++) {
                frontOf[front.blocks[i]] = front.index;
            }
        }
        int[] counts = new int[fronts.length];
        for (int row = 0; row < size; row++) {
            for (int at = starts[row]; at < starts[row + 1]; at++) {
                counts[Math.min(frontOf[row], frontOf[columns[at]])]++;
            }
        }
        Shape[] all = new Shape[fronts.length];
        for (Front front : fronts) {
            int count = counts[front.index];
            int[] children =
                    Arrays.stream(front.children).mapToInt(child -> child.index).toArray();
            int[] inParent = new int[front.blocks.length - front.pivots];
            all[front.index] =
                    new Shape(front.blocks, front.pivots, children, inParent, new int[count], new int[count]);
        }
        // Until the fronts' own numbers are known, an entry's place holds its row in the matrix.
        for (int row = size - 1; row >= 0; row--) {
            for (int at = starts[row + 1] - 1; at >= starts[row]; at--) {
                int front = Math.min(frontOf[row], frontOf[columns[at]]);
                all[front].entries[--counts[front]] = at;
                all[front].places[counts[front]] = row;
            }
        }
        int[] local = new int[size];
        for (Shape shape : all) {
            locate(shape, all, local);
        }
        return all;
    }

    private void locate(Shape shape, Shape[] all, int[] local) {
        for (int i = 0; i < shape.unknowns.length; i++) {
            local[shape.unknowns[i]] = i;
        }
        for (int i = 0; i < shape.entries.length; i++) {
            shape.places[i] = local[shape.places[i]] | local[columns[shape.entries[i]]] << Character.SIZE;
        }
        for (int index : shape.children) {
            Shape child = all[index];
            Arrays.setAll(child.inParent, i -> local[child.unknowns[child.pivots + i]]);
        }
    }

    private void findSubtrees(Front[] fronts) {
        double[] work = new double[fronts.length];
        int[] first = new int[fronts.length];
        double total = 0;
        for (Front front : fronts) {
            total += front.work();
            work[front.index] = front.work();
            first[front.index] = front.index;
            for (Front child : front.children) {
                work[front.index] += work[child.index];
                first[front.index] = Math.min(first[front.index], first[child.index]);
            }
        }
        for (int last = fronts.length - 1; last >= 0; last--) {
            if (work[last] <= Math.max(SMALL_WORK, SUBTREE_SHARE * total)) {
                subtrees.add(new int[] {first[last], last});
                last = first[last];
            }
        }
    }

    /** The matrix as it is assembled and as it is scaled, this plan, the factors, and the fronts under way. */
    long bytes(int threads) {
        long factors = 0;
        long waiting = 0;
        long peak = 0;
        for (Shape shape : shapes) {
            long height = shape.unknowns.length;
            long others = shape.inParent.length;
            factors += height * height - others * others + (long) shape.pivots * (LuFront.PANEL + 6) + 3 * height;
            peak = Math.max(peak, waiting + height * height + others * others);
            waiting += others * others;
            for (int child : shape.children) {
                waiting -= (long) shapes[child].inParent.length * shapes[child].inParent.length;
            }
        }
        // The subtrees' updates all wait for the fronts above them.
        long subtreePeak = 0;
        for (int[] subtree : subtrees) {
            Shape root = shapes[subtree[1]];
            peak += (long) root.inParent.length * root.inParent.length;
            subtreePeak = Math.max(subtreePeak, 2L * root.unknowns.length * root.unknowns.length);
        }
        return Double.BYTES * (factors + peak + (threads - 1) * subtreePeak)
                + 36L * columns.length
                + 120L * starts.length;
    }
}
