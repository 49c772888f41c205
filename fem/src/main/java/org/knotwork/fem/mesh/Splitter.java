package org.knotwork.fem.mesh;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.joml.Vector3dc;

/** Makes a finer mesh cell by cell. A new node lies on the face, and on the curve of its side. */
final class Splitter {
    private final List<Vector3dc> nodes;
    private final List<Cell> cells = new ArrayList<>();
    private final Map<Cell.Edge, Integer> middles = new HashMap<>();

    Splitter(SurfaceMesh coarse) {
        nodes = new ArrayList<>(coarse.nodes());
    }

    SurfaceMesh mesh() {
        return Untangler.mended(new SurfaceMesh(List.copyOf(nodes), List.copyOf(cells)));
    }

    private int add(Vector3dc point) {
        nodes.add(point);
        return nodes.size() - 1;
    }

    /** The first half of a side. */
    private static Cell.Corner start(Cell cell, int side) {
        return cell.corner(side)
                .with(cell.border(side).map(border -> border.part(0, 0.5)).orElse(null));
    }

    /** The second half. */
    private Cell.Corner middle(Cell cell, int side) {
        Border border = cell.corner(side).border();
        Vector2d foot = cell.middleOfSide(side);
        int node = middles.computeIfAbsent(
                cell.edge(side), absent -> add(border == null ? cell.chart().point(foot) : border.point(0.5)));
        return new Cell.Corner(node, foot, border == null ? null : border.part(0.5, 1));
    }

    private List<Cell.Corner> middles(Cell cell) {
        return IntStream.range(0, cell.size())
                .mapToObj(side -> middle(cell, side))
                .toList();
    }

    void quadrilaterals(Cell cell) {
        List<Cell.Corner> halves = middles(cell);
        Chart chart = cell.chart();
        Vector2d foot = new Vector2d();
        for (int k = 0; k < cell.size(); k++) {
            foot.add(
                    cell.size() == 3
                            ? chart.between(
                                    halves.get(k).foot(), cell.corner(k + 2).foot(), 1.0 / 3)
                            : chart.between(
                                    halves.get(k).foot(),
                                    halves.get((k + 2) % 4).foot(),
                                    0.5));
        }
        Cell.Corner centre = new Cell.Corner(add(chart.point(foot.div(cell.size()))), foot, null);
        for (int k = 0; k < cell.size(); k++) {
            List<Cell.Corner> corners = new ArrayList<>(List.of(
                    start(cell, k), halves.get(k).with(null), centre, halves.get((k + cell.size() - 1) % cell.size())));
            // Children keep their parent's directions.
            Collections.rotate(corners, k);
            cells.add(new Cell(chart, corners));
        }
    }

    void triangles(Cell cell) {
        List<Cell.Corner> halves = middles(cell);
        for (int k = 0; k < 3; k++) {
            cells.add(
                    new Cell(cell.chart(), List.of(start(cell, k), halves.get(k).with(null), halves.get((k + 2) % 3))));
        }
        cells.add(new Cell(
                cell.chart(), halves.stream().map(half -> half.with(null)).toList()));
    }

    /** Cuts a triangle at one side if that is among those to split, and then its halves at the others. */
    void bisect(Cell cell, int side, Set<Cell.Edge> split) {
        if (!split.contains(cell.edge(side))) {
            cells.add(cell);
            return;
        }
        Cell.Corner half = middle(cell, side);
        bisect(new Cell(cell.chart(), List.of(cell.corner(side + 2), start(cell, side), half.with(null))), 0, split);
        bisect(
                new Cell(
                        cell.chart(),
                        List.of(cell.corner(side + 1), cell.corner(side + 2).with(null), half)),
                0,
                split);
    }
}
