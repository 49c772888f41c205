package org.knotwork.fem.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** Fills a face's layout with triangles that are even in space, by splitting, flipping and smoothing, and pairs them where that is fair. */
final class Filler {
    /** A side is split above this share of the wanted length. */
    private static final double LONG = 1.4;

    /** No new point sees a fixed edge under more than this angle. */
    private static final double CROWDS = 2.1;

    /** The most by which a corner of two paired triangles may miss a right angle. */
    private static final double SKEWED = 0.8;

    private static final int MOST_ROUNDS = 40;
    private static final int SWEEPS = 30;
    private static final int SMOOTHINGS = 3;

    private final Layout layout;
    private final Triangles triangles;
    private final Chart chart;
    private final Sizing sizing;
    private final List<Vector3d> places = new ArrayList<>();
    private final List<Double> sizes = new ArrayList<>();
    private final int firstFree;

    Filler(Layout layout, Sizing sizing, Runnable checkpoint) {
        this.layout = layout;
        triangles = layout.triangles;
        chart = layout.chart;
        this.sizing = sizing.within(chart.face().geometry().surface().controlBox());
        firstFree = triangles.points.size();
        IntStream.range(0, firstFree).forEach(this::note);
        flip();
        for (int round = 0; round < MOST_ROUNDS && split(); round++) {
            checkpoint.run();
            flip();
            smooth();
            flip();
        }
        for (int round = 0; round < SMOOTHINGS; round++) {
            checkpoint.run();
            smooth();
            flip();
        }
    }

    private void note(int point) {
        places.add(chart.point(layout.foot(point)));
        sizes.add(sizing.at(chart, layout.foot(point)));
    }

    private double excess(int a, int b) {
        return 2 * chart.length(layout.foot(a), layout.foot(b)) / (sizes.get(a) + sizes.get(b));
    }

    /** The longest first, and none beside one that has just been split. */
    private boolean split() {
        record Stretched(int a, int b, double excess) {}
        int before = triangles.points.size();
        triangles.inner().stream()
                .map(edge -> new Stretched(edge[0], edge[1], excess(edge[0], edge[1])))
                .filter(edge -> edge.excess > LONG)
                .sorted(Comparator.comparingDouble(edge -> -edge.excess))
                .toList()
                .forEach(edge -> {
                    int[] apexes = {triangles.apex(edge.a, edge.b), triangles.apex(edge.b, edge.a)};
                    Vector2d foot = layout.foot(edge.a).lerp(layout.foot(edge.b), 0.5);
                    if (Math.max(apexes[0], apexes[1]) < before
                            && (edge.excess > 3 * LONG || !crowds(chart.point(foot), apexes, edge.a, edge.b))
                            && !(chart.isPole(layout.foot(apexes[0])) && chart.isPole(layout.foot(edge.a)))) {
                        int point = triangles.point(layout.scaled(foot));
                        note(point);
                        triangles.split(edge.a, edge.b, point);
                    }
                });
        return triangles.points.size() > before;
    }

    private boolean crowds(Vector3dc place, int[] apexes, int... ends) {
        return Arrays.stream(apexes)
                .anyMatch(apex -> Arrays.stream(ends)
                        .anyMatch(end -> triangles.isFixed(apex, end)
                                && places.get(apex)
                                                .sub(place, new Vector3d())
                                                .angle(places.get(end).sub(place, new Vector3d()))
                                        > CROWDS));
    }

    /** Towards Delaunay's triangles in the surface's own lengths at each edge. */
    private void flip() {
        List<int[]> open = triangles.inner();
        for (int sweep = 0; sweep < SWEEPS && !open.isEmpty(); sweep++) {
            List<int[]> next = new ArrayList<>();
            for (int[] edge : open) {
                int a = edge[0];
                int b = edge[1];
                int left = triangles.apex(a, b);
                int right = triangles.apex(b, a);
                if (left != Triangles.NONE
                        && right != Triangles.NONE
                        && !triangles.isFixed(a, b)
                        && isWide(a, b, left, right)
                        && triangles.flip(a, b)) {
                    next.addAll(List.of(
                            new int[] {a, left}, new int[] {left, b}, new int[] {b, right}, new int[] {right, a}));
                }
            }
            open = next;
        }
    }

    private boolean isWide(int a, int b, int left, int right) {
        Vector3d[] tangents = chart.tangents(layout.foot(a)
                .add(layout.foot(b))
                .add(layout.foot(left))
                .add(layout.foot(right))
                .div(4));
        IntFunction<Vector3d> flat =
                point -> new Vector3d(tangents[0]).mul(layout.foot(point).x).fma(layout.foot(point).y, tangents[1]);
        IntToDoubleFunction angle =
                apex -> flat.apply(a).sub(flat.apply(apex)).angle(flat.apply(b).sub(flat.apply(apex)));
        return angle.applyAsDouble(left) + angle.applyAsDouble(right) > Math.PI + 1e-3;
    }

    private void smooth() {
        for (int point = firstFree; point < triangles.points.size(); point++) {
            Vector2d sum = new Vector2d();
            double weights = 0;
            for (int other : triangles.fan(point).keySet()) {
                double weight = places.get(other).distance(places.get(point)) / sizes.get(other);
                sum.fma(weight, chart.facing(layout.foot(other), layout.foot(point)));
                weights += weight;
            }
            Vector2dc old = triangles.points.get(point);
            Vector3d place = places.get(point);
            double worst = worst(point);
            triangles.points.set(point, layout.scaled(sum.div(weights)).lerp(old, 0.3));
            places.set(point, chart.point(layout.foot(point)));
            if (worst(point) > Math.min(worst, 0.7)) {
                sizes.set(point, sizing.at(chart, layout.foot(point)));
            } else {
                triangles.points.set(point, old);
                places.set(point, place);
            }
        }
    }

    /** Of the triangles at a point: 1 for an even one, and negative for one that is folded. Those on a pole have no area. */
    private double worst(int point) {
        double worst = 1;
        for (Map.Entry<Integer, Integer> edge : triangles.fan(point).entrySet()) {
            Vector3d first = places.get(edge.getKey()).sub(places.get(point), new Vector3d());
            Vector3d second = places.get(edge.getValue()).sub(places.get(point), new Vector3d());
            double squares = first.lengthSquared() + second.lengthSquared() + first.distanceSquared(second);
            boolean onPole = Math.max(edge.getKey(), edge.getValue()) < firstFree
                    && layout.nodes.get(edge.getKey()).equals(layout.nodes.get(edge.getValue()));
            worst = Math.min(
                    worst,
                    triangles.side(point, edge.getKey(), edge.getValue()) <= 0
                            ? -1
                            : onPole ? 1 : Math.sqrt(12) * first.cross(second).length() / squares);
        }
        return worst;
    }

    private double skew(int... corners) {
        return IntStream.range(0, 4)
                .mapToDouble(k -> Math.abs(Math.PI / 2
                        - places.get(corners[(k + 1) % 4])
                                .sub(places.get(corners[k]), new Vector3d())
                                .angle(places.get(corners[(k + 3) % 4]).sub(places.get(corners[k]), new Vector3d()))))
                .max()
                .orElseThrow();
    }

    /** Adds the inner points to the mesh's nodes. */
    List<Cell> cells(List<Vector3dc> nodes, boolean pairs) {
        for (int point = firstFree; point < places.size(); point++) {
            layout.nodes.add(nodes.size());
            nodes.add(places.get(point));
        }
        record Pair(int[] corners, double skew) {}
        List<int[]> shapes = new ArrayList<>();
        for (Pair pair : (pairs ? triangles.inner() : List.<int[]>of())
                .stream()
                        .map(edge -> new int[] {
                            edge[0], triangles.apex(edge[1], edge[0]), edge[1], triangles.apex(edge[0], edge[1])
                        })
                        .filter(four -> isProper(four)
                                && triangles.side(four[0], four[1], four[3]) > 0
                                && triangles.side(four[2], four[3], four[1]) > 0)
                        .map(four -> new Pair(four, skew(four)))
                        .filter(one -> one.skew < SKEWED)
                        .sorted(Comparator.comparingDouble(Pair::skew))
                        .toList()) {
            int[] four = pair.corners;
            if (triangles.apex(four[0], four[2]) != Triangles.NONE
                    && triangles.apex(four[2], four[0]) != Triangles.NONE) {
                triangles.remove(four[0], four[2], four[3]);
                triangles.remove(four[2], four[0], four[1]);
                shapes.add(four);
            }
        }
        shapes.addAll(triangles.all());
        return shapes.stream()
                .filter(this::isProper)
                .sorted(Comparator.comparingDouble(
                        shape -> triangles.points.get(shape[0]).y()))
                .map(shape -> new Cell(
                        chart,
                        IntStream.range(0, shape.length)
                                .mapToObj(k -> new Cell.Corner(
                                        layout.nodes.get(shape[k]),
                                        layout.foot(shape[k]),
                                        layout.border(shape[k], shape[(k + 1) % shape.length])))
                                .toList()))
                .toList();
    }

    private boolean isProper(int[] corners) {
        return Arrays.stream(corners).map(layout.nodes::get).distinct().count() == corners.length;
    }
}
