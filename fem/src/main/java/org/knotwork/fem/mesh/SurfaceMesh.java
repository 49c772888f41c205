package org.knotwork.fem.mesh;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.joml.Vector3dc;

/** Cells that meet at whole sides and share their nodes, across joints too. The nodes lie on the exact faces. */
public record SurfaceMesh(List<Vector3dc> nodes, List<Cell> cells) {
    /** A side of a cell, by their numbers. */
    public record Side(int cell, int index) {}

    /** The sides at each edge, in the order of the cells. */
    public Map<Cell.Edge, List<Side>> edges() {
        Map<Cell.Edge, List<Side>> edges = new LinkedHashMap<>();
        for (int c = 0; c < cells.size(); c++) {
            for (int k = 0; k < cells.get(c).size(); k++) {
                edges.computeIfAbsent(cells.get(c).edge(k), absent -> new ArrayList<>(2))
                        .add(new Side(c, k));
            }
        }
        return edges;
    }

    /** Each cell becomes four like it. */
    public SurfaceMesh halved() {
        Splitter splitter = new Splitter(this);
        cells.forEach(cell -> {
            if (cell.size() == 3) {
                splitter.triangles(cell);
            } else {
                splitter.quadrilaterals(cell);
            }
        });
        return splitter.mesh();
    }

    /** Each cell becomes a quadrilateral at each of its corners. */
    SurfaceMesh quartered() {
        Splitter splitter = new Splitter(this);
        cells.forEach(splitter::quadrilaterals);
        return splitter.mesh();
    }

    /** Each quadrilateral is cut along its shorter diagonal, or where they are alike, from its first corner. */
    SurfaceMesh triangulated() {
        List<Cell> all = new ArrayList<>();
        for (Cell cell : cells) {
            if (cell.size() == 3) {
                all.add(cell);
                continue;
            }
            int k = length(cell, 0, 2) > 1.2 * length(cell, 1, 3) ? 1 : 0;
            for (int half = k; half < k + 4; half += 2) {
                all.add(new Cell(
                        cell.chart(),
                        List.of(
                                cell.corner(half),
                                cell.corner(half + 1),
                                cell.corner(half + 2).with(null))));
            }
        }
        return new SurfaceMesh(nodes, all);
    }

    /** Between two corners. */
    public double length(Cell cell, int from, int to) {
        return nodes.get(cell.node(from)).distance(nodes.get(cell.node(to)));
    }

    private int longest(Cell cell) {
        return IntStream.range(0, 3)
                .boxed()
                .max(Comparator.comparingDouble(k -> length(cell, k, k + 1)))
                .orElseThrow();
    }

    /** Halves the longest side of some triangles, and of as many others as it takes to leave no hanging node (Rivara). */
    public SurfaceMesh bisected(BitSet marked) {
        Map<Cell.Edge, List<Side>> edges = edges();
        Set<Cell.Edge> split = new HashSet<>();
        Deque<Integer> waiting = marked.stream().boxed().collect(Collectors.toCollection(ArrayDeque::new));
        while (!waiting.isEmpty()) {
            Cell cell = cells.get(waiting.pop());
            Cell.Edge edge = cell.edge(longest(cell));
            if (split.add(edge)) {
                edges.getOrDefault(edge, List.of()).forEach(side -> waiting.add(side.cell));
            }
        }
        Splitter splitter = new Splitter(this);
        cells.forEach(cell -> splitter.bisect(cell, longest(cell), split));
        return splitter.mesh();
    }
}
