package org.knotwork.fem.field;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.knotwork.core.analysis.Memory;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.core.term.Assembler;
import org.knotwork.core.term.Term;
import org.knotwork.core.term.Unknowns;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.sparse.BlockPattern;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/** Sums symmetric matrices that are given cell by cell, all on one pattern. */
final class Assembly {
    private final Unknowns unknowns;
    private final int cells;
    private final IntFunction<int[]> blocks;
    private final Workers workers;
    private final BlockPattern pattern;

    /** Throws {@link UnsolvableException} if so many matrices do not fit into the memory. */
    Assembly(Unknowns unknowns, int cells, IntFunction<int[]> blocks, int matrices, Workers workers) {
        this.unknowns = unknowns;
        this.cells = cells;
        this.blocks = blocks;
        this.workers = workers;
        BlockPattern.Builder builder = BlockPattern.builder(unknowns.blockSizes());
        IntStream.range(0, cells).mapToObj(blocks).forEach(builder::connect);
        pattern = builder.build();
        Memory.require((double) matrices * pattern.bytes(), unknowns.size());
    }

    SymmetricMatrix zeros() {
        return new SymmetricMatrix(pattern);
    }

    /** A cell's matrix is square and row by row. A smaller one is that of the cell's first unknowns. */
    SymmetricMatrix sum(IntFunction<double[]> matrices, Monitor monitor) {
        Term term = new Term() {
            @Override
            public int elements() {
                return cells;
            }

            @Override
            public int[] blocks(int element) {
                return blocks.apply(element);
            }

            @Override
            public Integrator integrator() {
                return (cell, state, request, out) -> {
                    double[] local = matrices.apply(cell);
                    int size = (int) Math.sqrt(local.length);
                    for (int row = 0; row < size; row++) {
                        System.arraycopy(local, row * size, out.tangent(), row * out.stride(), row + 1);
                    }
                };
            }
        };
        SymmetricMatrix matrix = zeros();
        new Assembler(unknowns, List.of(term), workers).tangent(new double[unknowns.size()], matrix, monitor);
        return matrix;
    }
}
