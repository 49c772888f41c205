package org.knotwork.solvers.direct;

import org.knotwork.solvers.Workers;
import org.knotwork.solvers.ordering.Graph;
import org.knotwork.solvers.ordering.NestedDissection;
import org.knotwork.solvers.ordering.Sweep;
import org.knotwork.solvers.sparse.BlockPattern;

/**
 * All that a factorisation knows from the pattern alone: the order of elimination, the fronts, and their cost. It is
 * immutable, the same for any number of threads, and serves any number of matrices.
 */
public final class SymbolicFactor {
    /** The objects and array headers of one front. */
    private static final int BYTES_PER_FRONT = 320;

    final BlockPattern pattern;
    final boolean[] multiplierBlocks;
    final Front[] fronts;
    private final long entries;
    private final double flops;
    private final int threads;

    private SymbolicFactor(BlockPattern pattern, boolean[] multiplierBlocks, Workers workers, boolean dissects) {
        this.pattern = pattern;
        this.multiplierBlocks = multiplierBlocks;
        threads = workers.threads();
        Graph graph = Graph.of(pattern);
        Sweep sweep = new Sweep(graph);
        EliminationTree tree = new EliminationTree(
                graph,
                dissects ? NestedDissection.order(graph, multiplierBlocks, workers) : sweep.order(multiplierBlocks));
        if (dissects && sweep.estimatedEntries() < tree.entries()) {
            EliminationTree band = new EliminationTree(graph, sweep.order(multiplierBlocks));
            tree = band.entries() < tree.entries() ? band : tree;
        }
        fronts = FrontTree.build(pattern, graph, tree);
        entries = tree.entries();
        flops = tree.flops();
    }

    /**
     * Orders a pattern, by nested dissection or as a band if that fills less, and finds the structure of its factor.
     *
     * @param multiplierBlocks for each block, whether it holds Lagrange multipliers. Such a block is eliminated after
     *     all its neighbours that do not, so that its pivot is the constraint's flexibility and not its tiny diagonal.
     */
    public static SymbolicFactor analyse(BlockPattern pattern, boolean[] multiplierBlocks, Workers workers) {
        if (multiplierBlocks.length != pattern.blocks()) {
            throw new IllegalArgumentException("Expected a multiplier flag for each of " + pattern.blocks()
                    + " blocks, not " + multiplierBlocks.length);
        }
        return new SymbolicFactor(pattern, multiplierBlocks.clone(), workers, true);
    }

    /** The same as a band without a search, for a long and narrow pattern that is factorised only a few times. */
    public static SymbolicFactor asBand(BlockPattern pattern, boolean[] multiplierBlocks, Workers workers) {
        return new SymbolicFactor(pattern, multiplierBlocks.clone(), workers, false);
    }

    /** The structural non-zeros of L, diagonal included. */
    public long entries() {
        return entries;
    }

    /** The numbers stored for L: its entries, the zeros of joined supernodes, and padding. */
    public long storedEntries() {
        long sum = 0;
        for (Front front : fronts) {
            sum += front.factorSize();
        }
        return sum;
    }

    /** The operations that the entries need: the sum of the squared column heights. */
    public double flops() {
        return flops;
    }

    /**
     * The memory of this object and an {@link Ldlt} on as many threads as analysed it, which is also their peak. The
     * matrix is not included.
     */
    public long bytes() {
        Schedule schedule = new Schedule(fronts, threads);
        long stacks = threads * schedule.workerStackSize + schedule.sharedStackSize;
        long doubles = storedEntries() + stacks + (long) threads * FrontElimination.SCRATCH_SIZE + pattern.size();
        long integers = (long) threads * pattern.blocks() + pattern.size();
        for (Front front : fronts) {
            doubles += front.split + (long) front.panels() * Front.PANEL;
            integers += front.blocks.length + front.links.length + front.height - front.split + 2L * front.panels();
        }
        return doubles * Double.BYTES + integers * Integer.BYTES + (long) fronts.length * BYTES_PER_FRONT;
    }
}
