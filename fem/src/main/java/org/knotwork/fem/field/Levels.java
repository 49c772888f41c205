package org.knotwork.fem.field;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.Zone;

/** Finds the parts of a cavity in which a potential has no level, so that a constant there has no gradient and meets no wall. */
final class Levels {
    private Levels() {}

    /** One vertex of each such part. A part that a Bloch wave turns round has no constants. */
    static Zone loose(Lattice lattice, Zone grounded) {
        CellMesh mesh = lattice.mesh();
        List<List<Integer>> edges = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(mesh.count(0))
                .toList();
        for (int edge = 0; edge < mesh.count(1); edge++) {
            for (int end : mesh.vertices(1, edge)) {
                edges.get(lattice.original(0, end)).add(edge);
            }
        }
        boolean[] fixed = new boolean[edges.size()];
        mesh.closure(grounded, 0).stream().forEach(vertex -> fixed[lattice.original(0, vertex)] = true);
        double[] phases = new double[edges.size()];
        Arrays.fill(phases, Double.NaN);
        List<Integer> loose = new ArrayList<>();
        for (int root = 0; root < phases.length; root++) {
            if (lattice.original(0, root) != root || !Double.isNaN(phases[root])) {
                continue;
            }
            phases[root] = 0;
            boolean level = false;
            for (Deque<Integer> open = new ArrayDeque<>(List.of(root)); !open.isEmpty(); ) {
                int vertex = open.pop();
                level |= fixed[vertex];
                for (int edge : edges.get(vertex)) {
                    int[] ends = mesh.vertices(1, edge);
                    int from = lattice.original(0, ends[0]) == vertex ? 0 : 1;
                    int next = lattice.original(0, ends[1 - from]);
                    double phase = phases[vertex] + lattice.angle(0, ends[from]) - lattice.angle(0, ends[1 - from]);
                    if (Double.isNaN(phases[next])) {
                        phases[next] = phase;
                        open.add(next);
                    }
                    level |= Math.abs(Math.sin((phase - phases[next]) / 2)) > Lattice.STRAIGHT;
                }
            }
            if (!level) {
                loose.add(root);
            }
        }
        return new Zone(0, loose);
    }
}
