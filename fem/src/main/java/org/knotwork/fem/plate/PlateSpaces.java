package org.knotwork.fem.plate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.knotwork.core.term.Unknowns;
import org.knotwork.fem.mesh.Cell;
import org.knotwork.fem.mesh.SurfaceMesh;
import org.knotwork.fem.shell.Basis;

/**
 * The unknowns of a plate. Moments have a Lagrange node for each of their degree's: at a corner its three components are shared, on a
 * side the two that act on it, and all others are the cell's own. That is the paper's space, in a nodal basis.
 */
final class PlateSpaces {
    final Unknowns unknowns = new Unknowns();
    final Basis high;
    final Basis low;
    final FluxBasis fluxes;
    final boolean fourFields;

    /** Where the deflections, the rotations and the shear forces start among a cell's unknowns, and how many there are. */
    final int deflections;

    final int rotations;
    final int shears;
    final int size;

    /** By cell, for each of its unknowns. The two sides of an edge count its flux in opposite senses. */
    final int[][] blocks;

    final int[][] indices;
    final double[][] signs;

    /** For each of the higher degree's nodes, the side that it is inside of, or -1. */
    final int[] sideOf;

    private final BitSet late = new BitSet();
    private final Map<List<Object>, Integer> shared = new HashMap<>();
    private int filled;
    private int used;

    PlateSpaces(SurfaceMesh mesh, int degree, boolean fourFields) {
        this.fourFields = fourFields;
        high = Basis.triangle(degree);
        low = Basis.triangle(degree - 1);
        fluxes = new FluxBasis(degree - 1);
        deflections = 3 * high.size();
        rotations = deflections + (fourFields ? low : high).size();
        shears = rotations + (fourFields ? 2 * low.size() : 0);
        size = shears + (fourFields ? fluxes.size : 0);
        sideOf = new int[high.size()];
        Arrays.fill(sideOf, -1);
        IntStream.range(0, 3)
                .forEach(side -> Arrays.stream(high.side(side), 1, degree).forEach(node -> sideOf[node] = side));
        blocks = new int[mesh.cells().size()][size];
        indices = new int[blocks.length][size];
        signs = new double[blocks.length][size];
        for (int c = 0; c < blocks.length; c++) {
            number(c, mesh.cells().get(c));
        }
    }

    /** What all cells at a node have in common. */
    List<Object> key(int index, Cell cell, int node) {
        for (int side = 0; side < 3; side++) {
            int[] along = high.side(side);
            for (int k = 0; k + 1 < along.length; k++) {
                if (along[k] == node) {
                    return k == 0
                            ? List.of(cell.node(side))
                            : List.of(
                                    cell.edge(side), cell.node(side) < cell.node(side + 1) ? k : along.length - 1 - k);
                }
            }
        }
        return List.of(index, node);
    }

    private void number(int c, Cell cell) {
        filled = 0;
        used = 0;
        Arrays.fill(signs[c], 1);
        for (int node = 0; node < high.size(); node++) {
            add(c, List.of("moment", key(c, cell, node)), sideOf[node] < 0 ? 3 : 2, false);
            if (sideOf[node] >= 0) {
                add(c, List.of("along", c, node), 1, false);
            }
        }
        for (int node = 0; !fourFields && node < high.size(); node++) {
            add(c, List.of("deflection", key(c, cell, node)), 1, true);
        }
        while (filled < shears) {
            add(c, List.of("own", c, filled), 3, true);
        }
        for (int k = 0; fourFields && k < 3 * fluxes.perSide; k++) {
            int side = k / fluxes.perSide;
            List<Object> key = List.of(
                    "flux",
                    cell.edge(side),
                    cell.node(side) < cell.node(side + 1)
                            ? k % fluxes.perSide
                            : fluxes.perSide - 1 - k % fluxes.perSide);
            signs[c][filled] = shared.containsKey(key) ? -1 : 1;
            add(c, key, 1, false);
        }
        while (filled < size) {
            add(c, List.of("own", c, filled), 2, false);
        }
        blocks[c] = Arrays.copyOf(blocks[c], used);
    }

    private void add(int cell, List<Object> key, int count, boolean last) {
        int block = shared.computeIfAbsent(key, absent -> unknowns.addMultipliers(count));
        late.set(block, last);
        blocks[cell][used++] = block;
        for (int k = 0; k < count; k++) {
            indices[cell][filled++] = unknowns.offset(block) + k;
        }
    }

    /** The blocks that have no stiffness of their own, and so are eliminated after their neighbours. */
    boolean[] late() {
        boolean[] flags = new boolean[shared.size()];
        late.stream().forEach(block -> flags[block] = true);
        return flags;
    }

    double[] local(int cell, double[] state) {
        return IntStream.range(0, size)
                .mapToDouble(k -> signs[cell][k] * state[indices[cell][k]])
                .toArray();
    }
}
