package org.knotwork.flow.body;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.direct.Ldlt;
import org.knotwork.solvers.direct.SymbolicFactor;
import org.knotwork.solvers.sparse.BlockPattern;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/**
 * A sparse symmetric system that keeps its pattern, its ordering and the factor's memory for as long as the same blocks meet.
 * The ordering depends on those blocks alone, so a run that is resumed orders as an unbroken one does.
 */
public final class KeptSystem {
    /** Up to so many layers, dissecting an open body takes longer than it saves. */
    private static final int NARROW = 32;

    /** A run factorises often enough for the faster kernels to pay. */
    private static final int USES = 1000;

    private final Workers workers;
    private int[] sizes = {};
    private List<int[]> cliques = List.of();
    private @Nullable BlockPattern pattern;
    private @Nullable Ldlt factor;

    public KeptSystem(Workers workers) {
        this.workers = workers;
    }

    /**
     * A matrix of zeros.
     *
     * @param firstMultiplier the block from which on the unknowns are Lagrange multipliers
     */
    public SymmetricMatrix matrix(Body body, int[] blockSizes, int firstMultiplier, List<int[]> meeting) {
        if (pattern == null
                || !Arrays.equals(sizes, blockSizes)
                || !Arrays.deepEquals(cliques.toArray(), meeting.toArray())) {
            BlockPattern.Builder builder = BlockPattern.builder(blockSizes);
            meeting.forEach(builder::connect);
            BlockPattern next = builder.build();
            if (pattern == null || !pattern.matches(next)) {
                boolean[] multipliers = new boolean[blockSizes.length];
                Arrays.fill(multipliers, firstMultiplier, multipliers.length, true);
                boolean narrow = !body.isClosed() && body.layers() <= NARROW;
                factor = new Ldlt(
                        narrow
                                ? SymbolicFactor.asBand(next, multipliers, workers)
                                : SymbolicFactor.analyse(next, multipliers, workers),
                        workers,
                        USES);
                pattern = next;
            }
            sizes = blockSizes;
            cliques = meeting;
        }
        return new SymmetricMatrix(pattern);
    }

    /** Factorises a matrix of the last pattern. */
    public Ldlt factor(SymmetricMatrix matrix) {
        Ldlt kept = Objects.requireNonNull(factor);
        kept.factor(matrix, Monitor.NONE);
        return kept;
    }
}
