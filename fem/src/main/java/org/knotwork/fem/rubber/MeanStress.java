package org.knotwork.fem.rubber;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.knotwork.fem.cells.CellMesh;

/**
 * Smooths the mean stress of cells that have a pressure. A quadratic displacement has no unknown on a face, and so hardly feels a
 * pressure that alternates from cell to cell: such a pattern may stay however fine the mesh. Averaging at the vertices takes it
 * out. Regions are kept apart, since the stress jumps between them.
 */
final class MeanStress {
    private MeanStress() {}

    /** Changes the stresses of {@link CellForm#cauchy} in their place. */
    static void smooth(Spaces spaces, double[][] stresses) {
        IntStream.range(0, stresses.length)
                .filter(cell -> spaces.law(cell).hasPressure())
                .boxed()
                .collect(Collectors.groupingBy(spaces.mesh::region))
                .values()
                .forEach(cells -> smooth(spaces, cells, stresses));
    }

    private static void smooth(Spaces spaces, List<Integer> cells, double[][] stresses) {
        CellMesh mesh = spaces.mesh;
        double[] sums = new double[mesh.count(0)];
        double[] volumes = new double[sums.length];
        for (int cell : cells) {
            for (int k = 0; k < 4; k++) {
                sums[mesh.entities(cell, 0)[k]] += spaces.volume(cell) * mean(stresses[cell], k);
                volumes[mesh.entities(cell, 0)[k]] += spaces.volume(cell);
            }
        }
        for (int cell : cells) {
            for (int k = 0; k < 4; k++) {
                int vertex = mesh.entities(cell, 0)[k];
                double more = sums[vertex] / volumes[vertex] - mean(stresses[cell], k);
                for (int i = 0; i < 9; i += 4) {
                    stresses[cell][9 * k + i] += more;
                }
            }
        }
    }

    private static double mean(double[] stresses, int vertex) {
        return (stresses[9 * vertex] + stresses[9 * vertex + 4] + stresses[9 * vertex + 8]) / 3;
    }
}
