package org.knotwork.fem.mesh;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * Mends cells that are folded or concave, as splitting leaves them beside a curved edge or on a skewed surface. It moves the nodes
 * inside faces, one at a time, to where the worst corner round them is best.
 */
final class Untangler {
    /** The sine of a corner that needs no mending. */
    private static final double FAIR = 0.02;

    private static final int PASSES = 24;

    /** From this pass on, the neighbours of a bad cell's nodes make room. */
    private static final int WIDENING = 4;

    private static final double[] STEPS = {0.6, 0.3, 0.1, 0.02, -0.1, -0.3};

    private final List<Vector3dc> nodes;
    private final List<Cell> cells;

    /** The cells at each node that may move. */
    private final Map<Integer, List<Integer>> around = new HashMap<>();

    private Untangler(SurfaceMesh mesh) {
        nodes = new ArrayList<>(mesh.nodes());
        cells = new ArrayList<>(mesh.cells());
    }

    /** The same mesh if nothing is wrong with it. Some cells may stay as they are. */
    static SurfaceMesh mended(SurfaceMesh mesh) {
        Untangler work = new Untangler(mesh);
        int[] bad = work.bad(IntStream.range(0, mesh.cells().size()));
        if (bad.length == 0) {
            return mesh;
        }
        work.findFree();
        for (int pass = 0; pass < PASSES && bad.length > 0; pass++) {
            int[] near = pass < WIDENING ? bad : work.touching(bad);
            for (int node : work.free(near)) {
                work.move(node);
            }
            bad = work.bad(IntStream.concat(IntStream.of(bad), IntStream.of(work.touching(near)))
                    .distinct());
        }
        return new SurfaceMesh(List.copyOf(work.nodes), List.copyOf(work.cells));
    }

    private int[] bad(IntStream among) {
        return among.filter(cell -> !(worst(cells.get(cell), true) >= FAIR)).toArray();
    }

    /** Those with a corner that is turned over. */
    static List<Cell> folded(SurfaceMesh mesh) {
        Untangler work = new Untangler(mesh);
        return mesh.cells().stream()
                .filter(cell -> !(work.worst(cell, false) > 0))
                .toList();
    }

    private void findFree() {
        BitSet held = new BitSet();
        for (int c = 0; c < cells.size(); c++) {
            Cell cell = cells.get(c);
            for (int k = 0; k < cell.size(); k++) {
                around.computeIfAbsent(cell.node(k), absent -> new ArrayList<>())
                        .add(c);
                if (cell.border(k).isPresent()) {
                    held.set(cell.node(k));
                    held.set(cell.node(k + 1));
                }
            }
        }
        around.keySet().removeIf(held::get);
    }

    private int[] free(int[] some) {
        return IntStream.of(some)
                .flatMap(cell -> IntStream.range(0, cells.get(cell).size()).map(cells.get(cell)::node))
                .filter(around::containsKey)
                .distinct()
                .toArray();
    }

    private int[] touching(int[] some) {
        return IntStream.of(free(some))
                .flatMap(node -> at(node).stream().mapToInt(Integer::intValue))
                .distinct()
                .toArray();
    }

    private List<Integer> at(int node) {
        return around.getOrDefault(node, List.of());
    }

    /** The least area that the two sides at a corner span, or the least sine. Only the area keeps nodes from running together. */
    private double worst(Cell cell, boolean sine) {
        Vector3d normal = cell.normal(cell.middle());
        double worst = Double.POSITIVE_INFINITY;
        for (int k = 0; k < cell.size(); k++) {
            Vector3dc corner = nodes.get(cell.node(k));
            Vector3d next = nodes.get(cell.node(k + 1)).sub(corner, new Vector3d());
            Vector3d last = nodes.get(cell.node(k + cell.size() - 1)).sub(corner, new Vector3d());
            double lengths = sine ? next.length() * last.length() : 1;
            worst = Math.min(worst, next.cross(last).dot(normal) / lengths);
        }
        return worst;
    }

    private void move(int node) {
        List<Cell> before = at(node).stream().map(cells::get).toList();
        List<Vector2dc> others = new ArrayList<>();
        Vector2dc start = new Vector2d();
        for (Cell cell : before) {
            for (int k = 0; k < cell.size(); k++) {
                if (cell.node(k) == node) {
                    start = cell.foot(k);
                } else {
                    others.add(cell.foot(k));
                }
            }
        }
        Vector2d middle = new Vector2d();
        others.forEach(other -> middle.fma(1.0 / others.size(), other));
        others.add(middle);
        Vector2dc best = start;
        double most = put(node, start, before);
        for (int k = 0; k < others.size() * STEPS.length; k++) {
            Vector2d foot = start.lerp(others.get(k / STEPS.length), STEPS[k % STEPS.length], new Vector2d());
            double worst = put(node, foot, before);
            if (worst > most) {
                most = worst;
                best = foot;
            }
        }
        put(node, best, before);
    }

    /** Returns the worst corner of the node's cells. */
    private double put(int node, Vector2dc foot, List<Cell> before) {
        nodes.set(node, before.get(0).chart().point(foot));
        double worst = Double.POSITIVE_INFINITY;
        for (int c = 0; c < before.size(); c++) {
            Cell cell = before.get(c);
            cells.set(
                    at(node).get(c),
                    new Cell(
                            cell.chart(),
                            IntStream.range(0, cell.size())
                                    .mapToObj(k ->
                                            cell.node(k) == node ? new Cell.Corner(node, foot, null) : cell.corner(k))
                                    .toList()));
            worst = Math.min(worst, worst(cells.get(at(node).get(c)), false));
        }
        return worst;
    }
}
