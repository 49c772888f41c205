package org.knotwork.solvers.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import org.knotwork.solvers.TooLargeException;

/**
 * Who computes which front, and where its numbers lie.
 *
 * <p>The heaviest subtree is split until they can be shared out evenly (Geist and Ng, 1989). Each subtree is then one thread's task,
 * and the fronts above them, the <em>top</em>, are computed one after another by all threads together.
 *
 * <p>Update matrices lie on two stacks that grow from the ends of one array. A front uses the stack that its children
 * do not, so nothing is moved when they are released. Each worker has such an array for its subtrees; a shared one
 * serves the top and keeps the update matrices of the subtrees' roots.
 */
final class Schedule {
    /** The share of all work that threads may spend waiting for the last subtree. */
    private static final double IDLE_SHARE = 0.05;

    /** Less work than this, about a millisecond's, is not worth sharing. */
    private static final double SMALL_WORK = 5e7;

    /**
     * The factor is cut into arrays, so that its size is not bound by an array's. There is one for each thread to clear, as far
     * as these limits allow: a collector would copy smaller ones, and might find no room for larger ones.
     */
    private static final int LEAST_SLAB = 1 << 21;

    private static final int LARGEST_SLAB = 1 << 24;

    private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

    /** The fronts of each task in postorder, the heaviest task first. */
    final Front[][] subtrees;

    /** The remaining fronts in postorder. */
    final Front[] top;

    /** By front: the array of the factor that holds it, and its start there. */
    final int[] slabOf;

    final long[] factorStarts;
    final long[] slabSizes;

    /** By front: whether its update matrix lies in the shared array and not in its worker's, and its start there. */
    final boolean[] shared;

    final long[] updateStarts;
    final long workerStackSize;
    final long sharedStackSize;

    Schedule(Front[] fronts, int threads) {
        int count = fronts.length;
        shared = new boolean[count];
        boolean[] fromEnd = new boolean[count];
        boolean[] hasParent = new boolean[count];
        for (int index = count - 1; index >= 0; index--) {
            for (Front child : fronts[index].children) {
                fromEnd[child.index] = !fromEnd[index];
                hasParent[child.index] = true;
            }
        }
        subtrees = splitTree(fronts, hasParent, threads);
        List<Front> above = new ArrayList<>();
        for (Front front : fronts) {
            if (shared[front.index]) {
                above.add(front);
            }
        }
        top = above.toArray(new Front[0]);

        updateStarts = new long[count];
        boolean[] kept = new boolean[count];
        long keptSize = 0;
        long largestStack = 0;
        for (Front[] subtree : subtrees) {
            Front root = subtree[subtree.length - 1];
            kept[root.index] = true;
            shared[root.index] = true;
            updateStarts[root.index] = keptSize;
            keptSize += root.updateSize();
            largestStack = Math.max(largestStack, stack(subtree, kept, fromEnd, 0));
        }
        workerStackSize = largestStack;
        sharedStackSize = keptSize + stack(top, kept, fromEnd, keptSize);

        slabOf = new int[count];
        factorStarts = new long[count];
        long entries = 0;
        for (Front front : fronts) {
            entries += front.factorSize();
        }
        slabSizes = cutSlabs(Math.max(LEAST_SLAB, Math.min(LARGEST_SLAB, entries / threads)));
    }

    /** Marks the top as shared, and returns the subtrees below it. */
    private Front[][] splitTree(Front[] fronts, boolean[] hasParent, int threads) {
        int[] firsts = new int[fronts.length];
        double[] works = new double[fronts.length];
        PriorityQueue<Subtree> queue = new PriorityQueue<>();
        double total = 0;
        for (Front front : fronts) {
            int index = front.index;
            firsts[index] = index;
            works[index] = front.work();
            for (Front child : front.children) {
                firsts[index] = Math.min(firsts[index], firsts[child.index]);
                works[index] += works[child.index];
            }
            if (!hasParent[index]) {
                queue.add(new Subtree(index, works[index]));
                total += works[index];
            }
        }
        while (threads > 1 && !queue.isEmpty() && !isBalanced(queue, total, threads)) {
            int root = queue.remove().root;
            shared[root] = true;
            for (Front child : fronts[root].children) {
                queue.add(new Subtree(child.index, works[child.index]));
            }
        }
        Front[][] tasks = new Front[queue.size()][];
        for (int task = 0; task < tasks.length; task++) {
            int root = queue.remove().root;
            tasks[task] = Arrays.copyOfRange(fronts, firsts[root], root + 1);
        }
        return tasks;
    }

    /** Plays through the hand-out of the subtrees, heaviest first, each to the thread that is free first. */
    private static boolean isBalanced(PriorityQueue<Subtree> subtrees, double total, int threads) {
        double heaviest = subtrees.element().work;
        if (heaviest <= SMALL_WORK) {
            return true;
        }
        if (threads * heaviest > (1 + IDLE_SHARE) * total) {
            return false;
        }
        double[] ends = new double[threads];
        double sum = 0;
        for (PriorityQueue<Subtree> waiting = new PriorityQueue<>(subtrees); !waiting.isEmpty(); Arrays.sort(ends)) {
            double work = waiting.remove().work;
            ends[0] += work;
            sum += work;
        }
        return threads * ends[threads - 1] - sum <= IDLE_SHARE * total;
    }

    /** Places the update matrices that are not kept on two stacks from {@code base} on, and returns the room needed. */
    private long stack(Front[] sequence, boolean[] kept, boolean[] fromEnd, long base) {
        long[] used = new long[2];
        long peak = 0;
        for (Front front : sequence) {
            int side = fromEnd[front.index] ? 1 : 0;
            if (!kept[front.index]) {
                updateStarts[front.index] = used[side];
                used[side] += front.updateSize();
            }
            peak = Math.max(peak, used[0] + used[1]);
            for (Front child : front.children) {
                used[1 - side] -= kept[child.index] ? 0 : child.updateSize();
            }
        }
        for (Front front : sequence) {
            if (!kept[front.index]) {
                long depth = updateStarts[front.index];
                updateStarts[front.index] = base + (fromEnd[front.index] ? peak - depth - front.updateSize() : depth);
            }
        }
        return peak;
    }

    private long[] cutSlabs(long wanted) {
        long[] sizes = new long[slabOf.length + 1];
        int slab = 0;
        for (int task = 0; task <= subtrees.length; task++) {
            for (Front front : task < subtrees.length ? subtrees[task] : top) {
                if (sizes[slab] >= wanted) {
                    slab++;
                }
                slabOf[front.index] = slab;
                factorStarts[front.index] = sizes[slab];
                sizes[slab] += front.factorSize();
            }
        }
        return Arrays.copyOf(sizes, slab + 1);
    }

    /** Allocates one of the planned arrays. */
    static double[] allocate(long size) {
        if (size > LONGEST_ARRAY) {
            throw new TooLargeException(
                    "the factorisation needs a dense matrix of more than 2^31 entries. Use fewer elements or a lower degree.");
        }
        return new double[(int) size];
    }

    private record Subtree(int root, double work) implements Comparable<Subtree> {
        @Override
        public int compareTo(Subtree other) {
            return work != other.work ? Double.compare(other.work, work) : Integer.compare(root, other.root);
        }
    }
}
