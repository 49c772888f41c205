package org.knotwork.fem.mesh;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.locationtech.jts.algorithm.CGAlgorithmsDD;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.triangulate.quadedge.TrianglePredicate;

/** Triangles in a plane, kept as the apex that lies left of each directed edge. Some edges are fixed. */
final class Triangles {
    static final int NONE = -1;

    final List<Vector2dc> points = new ArrayList<>();
    private final List<Map<Integer, Integer>> fans = new ArrayList<>();
    private final Set<List<Integer>> fixed = new HashSet<>();

    /** Two fixed edges, or one and a point, are in each other's way. */
    static final class Crossed extends RuntimeException {
        private static final long serialVersionUID = 1;

        /** The points that are concerned. */
        final int[] points;

        Crossed(int... points) {
            this.points = points;
        }
    }

    /** Starts as one triangle round a box, whose corners are the first three points. */
    Triangles(Vector2dc least, Vector2dc greatest) {
        double far = 20 * least.distance(greatest);
        point(new Vector2d(least).add(-far, -far));
        point(new Vector2d(least).add(2 * far, -far));
        point(new Vector2d(least).add(-far, 2 * far));
        add(0, 1, 2);
    }

    int point(Vector2dc place) {
        points.add(place);
        fans.add(new HashMap<>());
        return points.size() - 1;
    }

    /** For each triangle at a point, its next corner and the one after that. */
    Map<Integer, Integer> fan(int point) {
        return fans.get(point);
    }

    int apex(int from, int to) {
        return fans.get(from).getOrDefault(to, NONE);
    }

    void add(int a, int b, int c) {
        fans.get(a).put(b, c);
        fans.get(b).put(c, a);
        fans.get(c).put(a, b);
    }

    void remove(int a, int b, int c) {
        fans.get(a).remove(b);
        fans.get(b).remove(c);
        fans.get(c).remove(a);
    }

    boolean isFixed(int a, int b) {
        return fixed.contains(List.of(Math.min(a, b), Math.max(a, b)));
    }

    /** Exactly: 1 if the third is left of the way from the first to the second, and 0 if it is on it. */
    int side(int a, int b, int c) {
        Vector2dc p = points.get(a);
        Vector2dc q = points.get(b);
        Vector2dc r = points.get(c);
        return CGAlgorithmsDD.orientationIndex(p.x(), p.y(), q.x(), q.y(), r.x(), r.y());
    }

    /** Each once, anticlockwise. */
    List<int[]> all() {
        List<int[]> all = new ArrayList<>();
        for (int a = 0; a < points.size(); a++) {
            for (Map.Entry<Integer, Integer> next : fans.get(a).entrySet()) {
                if (a < next.getKey() && a < next.getValue()) {
                    all.add(new int[] {a, next.getKey(), next.getValue()});
                }
            }
        }
        return all;
    }

    /** The edges between two triangles that are not fixed. */
    List<int[]> inner() {
        List<int[]> all = new ArrayList<>();
        for (int a = 0; a < points.size(); a++) {
            for (int b : fans.get(a).keySet()) {
                if (a < b && apex(b, a) != NONE && !isFixed(a, b)) {
                    all.add(new int[] {a, b});
                }
            }
        }
        return all;
    }

    /** Puts a point that is in no triangle on an edge between two. */
    void split(int a, int b, int point) {
        int left = apex(a, b);
        int right = apex(b, a);
        remove(a, b, left);
        remove(b, a, right);
        add(a, point, left);
        add(point, b, left);
        add(b, point, right);
        add(point, a, right);
    }

    /** Exchanges an edge for the other diagonal, if that folds nothing. */
    boolean flip(int a, int b) {
        int left = apex(a, b);
        int right = apex(b, a);
        if (side(a, right, left) <= 0 || side(b, left, right) <= 0) {
            return false;
        }
        remove(a, b, left);
        remove(b, a, right);
        add(a, right, left);
        add(b, left, right);
        return true;
    }

    private boolean encircles(int a, int b, int c, int other) {
        IntFunction<Coordinate> at =
                k -> new Coordinate(points.get(k).x(), points.get(k).y());
        return TrianglePredicate.isInCircleNormalized(at.apply(a), at.apply(b), at.apply(c), at.apply(other));
    }

    /** Adds a point and keeps the triangles Delaunay's. It must come before any edge is fixed. */
    int insert(Vector2dc place) {
        int a = points.size() - 1;
        int point = point(place);
        int b = fans.get(a).keySet().iterator().next();
        // A walk that always leaves by the same side could go round for ever.
        Random order = new Random(point);
        for (int clear = 0; clear < 3; ) {
            if (side(a, b, point) < 0) {
                int from = b;
                b = a;
                a = from;
                clear = 0;
                if (order.nextBoolean()) {
                    continue;
                }
            }
            int c = apex(a, b);
            a = b;
            b = c;
            clear++;
        }
        int[] corners = {a, b, apex(a, b)};
        int[] touched = IntStream.range(0, 3)
                .filter(k -> side(corners[k], corners[(k + 1) % 3], point) == 0)
                .toArray();
        if (touched.length > 1) {
            throw new Crossed(corners);
        } else if (touched.length == 1) {
            split(corners[touched[0]], corners[(touched[0] + 1) % 3], point);
        } else {
            remove(a, b, corners[2]);
            IntStream.range(0, 3).forEach(k -> add(corners[k], corners[(k + 1) % 3], point));
        }
        Map.copyOf(fans.get(point)).entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .forEach(edge -> mend(edge.getKey(), edge.getValue(), point));
        return point;
    }

    private void mend(int a, int b, int point) {
        int other = apex(b, a);
        if (other != NONE && apex(a, b) == point && encircles(a, b, point, other) && flip(a, b)) {
            mend(a, other, point);
            mend(other, b, point);
        }
    }

    /** Makes an edge of the straight line between two points (Anglada 1997). */
    void fix(int from, int to) {
        if (!fixed.add(List.of(Math.min(from, to), Math.max(from, to)))) {
            throw new Crossed(from, to);
        }
        if (apex(from, to) != NONE) {
            return;
        }
        Map.Entry<Integer, Integer> first = fans.get(from).entrySet().stream()
                .filter(edge -> side(from, to, edge.getKey()) < 0 && side(from, to, edge.getValue()) > 0)
                .findFirst()
                .orElseThrow(() -> new Crossed(from, to));
        int right = first.getKey();
        int left = first.getValue();
        List<Integer> rights = new ArrayList<>(List.of(right));
        List<Integer> lefts = new ArrayList<>(List.of(left));
        remove(from, right, left);
        while (true) {
            int next = apex(left, right);
            if (isFixed(left, right) || next == NONE || (next != to && side(from, to, next) == 0)) {
                throw new Crossed(from, to, left, right);
            }
            remove(left, right, next);
            if (next == to) {
                break;
            } else if (side(from, to, next) > 0) {
                lefts.add(left = next);
            } else {
                rights.add(right = next);
            }
        }
        Collections.reverse(rights);
        fill(from, to, lefts);
        fill(to, from, rights);
    }

    /** Takes the points that are left of an edge, in their order from its start. */
    private void fill(int a, int b, List<Integer> chain) {
        if (chain.isEmpty()) {
            return;
        }
        int best = 0;
        for (int k = 1; k < chain.size(); k++) {
            best = encircles(a, b, chain.get(best), chain.get(k)) ? k : best;
        }
        if (side(a, b, chain.get(best)) <= 0) {
            throw new Crossed(a, b, chain.get(best));
        }
        add(a, b, chain.get(best));
        fill(a, chain.get(best), chain.subList(0, best));
        fill(chain.get(best), b, chain.subList(best + 1, chain.size()));
    }

    /** Keeps only what is reached from the left of some directed edges without crossing one. */
    void keepWithin(List<int[]> rim) {
        Set<List<Integer>> walls =
                rim.stream().map(edge -> List.of(edge[0], edge[1])).collect(Collectors.toSet());
        Set<List<Integer>> reached = new HashSet<>();
        Deque<int[]> waiting = new ArrayDeque<>(rim);
        while (!waiting.isEmpty()) {
            int[] edge = waiting.pop();
            int c = apex(edge[0], edge[1]);
            if (c < 3 || walls.contains(List.of(edge[1], edge[0]))) {
                throw new Crossed(edge);
            }
            if (reached.add(List.of(edge[0], edge[1]))) {
                waiting.push(new int[] {edge[1], c});
                if (!walls.contains(List.of(edge[0], edge[1]))) {
                    waiting.push(new int[] {edge[1], edge[0]});
                }
            }
        }
        all().stream()
                .filter(corners -> !reached.contains(List.of(corners[0], corners[1])))
                .forEach(corners -> remove(corners[0], corners[1], corners[2]));
    }
}
