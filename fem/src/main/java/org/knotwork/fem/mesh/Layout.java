package org.knotwork.fem.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/** The pieces of one face as fixed edges of triangles in its parameters, which are scaled to about its lengths. */
final class Layout {
    /** A pole is divided into so many fans for the whole range of its parameter. */
    private static final int FANS = 8;

    final Chart chart;
    final Triangles triangles;

    /** The mesh's node of each point, or none yet. */
    final List<Integer> nodes = new ArrayList<>(Collections.nCopies(3, Triangles.NONE));

    private final Vector2d scale = new Vector2d();
    private final Map<List<Integer>, Border> borders = new HashMap<>();

    /** By the mesh's nodes. A triangle with two corners on a pole is dropped, and its neighbour's side takes over its border. */
    private final Map<List<Integer>, Border> atPoles = new HashMap<>();

    private final Map<Integer, Set<Piece>> pieces = new HashMap<>();
    private final List<int[]> rim = new ArrayList<>();
    private final List<int[]> imprinted = new ArrayList<>();
    private final double reach;

    Layout(Skeleton skeleton, Chart chart) {
        this.chart = chart;
        reach = skeleton.reach;
        Vector2d least = new Vector2d(chart.knots(0).start(), chart.knots(1).start());
        Vector2d range = new Vector2d(chart.knots(0).length(), chart.knots(1).length());
        for (int k = 0; k < 16; k++) {
            Vector3d[] tangents = chart.tangents(new Vector2d(k % 4 + 0.5, Math.floorDiv(k, 4) + 0.5)
                    .div(4)
                    .mul(range)
                    .add(least));
            scale.add(tangents[0].length() / 16, tangents[1].length() / 16);
        }
        triangles =
                new Triangles(new Vector2d(least).mul(scale), least.add(range).mul(scale));
    }

    /** Throws {@link Triangles.Crossed} where straight sides are too long to keep two curves apart. */
    void lay(Skeleton skeleton) {
        skeleton.loops(chart).forEach(this::loop);
        for (Piece.Use use : skeleton.inside(chart)) {
            int from = known(use.corner(0));
            for (int k = 0; k < use.piece().count; k++) {
                int to = k + 1 == use.piece().count ? known(use.corner(k + 1)) : add(use.corner(k + 1));
                Border border = Objects.requireNonNull(use.corner(k).border());
                side(from, to, border, use.piece(), imprinted);
                note(to, from, border.part(1, 0));
                from = to;
            }
        }
        Stream.concat(rim.stream(), imprinted.stream()).forEach(edge -> triangles.fix(edge[0], edge[1]));
        triangles.keepWithin(rim);
    }

    /** Those that end at some points; all if there are none. */
    Set<Piece> piecesAt(int[] points) {
        Set<Piece> found = Arrays.stream(points)
                .boxed()
                .flatMap(point -> pieces.getOrDefault(point, Set.of()).stream())
                .collect(Collectors.toSet());
        return found.isEmpty() ? pieces.values().stream().flatMap(Set::stream).collect(Collectors.toSet()) : found;
    }

    Vector2d foot(int point) {
        return new Vector2d(triangles.points.get(point)).div(scale);
    }

    Vector2d scaled(Vector2dc foot) {
        return new Vector2d(foot).mul(scale);
    }

    @Nullable
    Border border(int from, int to) {
        return borders.getOrDefault(List.of(from, to), atPoles.get(List.of(nodes.get(from), nodes.get(to))));
    }

    private int add(Cell.Corner corner) {
        nodes.add(corner.node());
        return triangles.insert(scaled(corner.foot()));
    }

    /** A node that is on a seam stands twice. */
    private int known(Cell.Corner corner) {
        return IntStream.range(0, nodes.size())
                .filter(point ->
                        nodes.get(point) == corner.node() && chart.length(foot(point), corner.foot()) < 10 * reach)
                .boxed()
                .min(Comparator.comparingDouble(
                        point -> triangles.points.get(point).distance(scaled(corner.foot()))))
                .orElseGet(() -> add(corner));
    }

    private void side(int from, int to, @Nullable Border border, Piece piece, List<int[]> among) {
        among.add(new int[] {from, to});
        if (border != null) {
            note(from, to, border);
        }
        IntStream.of(from, to)
                .forEach(point ->
                        pieces.computeIfAbsent(point, absent -> new HashSet<>()).add(piece));
    }

    private void note(int from, int to, Border border) {
        borders.put(List.of(from, to), border);
        if (chart.isPole(foot(from)) || chart.isPole(foot(to))) {
            atPoles.put(List.of(nodes.get(from), nodes.get(to)), border);
        }
    }

    private void loop(List<Piece.Use> uses) {
        List<Cell.Corner> corners = new ArrayList<>();
        List<Piece> owners = new ArrayList<>();
        for (int i = 0; i < uses.size(); i++) {
            Piece.Use use = uses.get(i);
            IntStream.range(0, use.piece().count).forEach(k -> corners.add(use.corner(k)));
            Cell.Corner end = use.corner(use.piece().count);
            Vector2dc next = uses.get((i + 1) % uses.size()).corner(0).foot();
            double range = new Vector2d(next)
                    .sub(end.foot())
                    .div(chart.knots(0).length(), chart.knots(1).length())
                    .length();
            int fans = chart.isPole(end.foot()) && chart.isPole(next) ? (int) Math.ceil(FANS * range - 1e-3) : 0;
            for (int k = 0; k < fans; k++) {
                corners.add(
                        new Cell.Corner(end.node(), end.foot().lerp(next, (double) k / fans, new Vector2d()), null));
            }
            owners.addAll(Collections.nCopies(corners.size() - owners.size(), use.piece()));
        }
        int[] points = corners.stream().mapToInt(this::add).toArray();
        for (int k = 0; k < points.length; k++) {
            side(points[k], points[(k + 1) % points.length], corners.get(k).border(), owners.get(k), rim);
        }
    }

    /** Asks for shorter sides where a curve comes much nearer to another than its sides are long. Returns whether it has. */
    boolean relieve(Sizing sizing) {
        boolean asked = false;
        for (int[] edge : Stream.concat(
                        rim.stream(), imprinted.stream().flatMap(one -> Stream.of(one, new int[] {one[1], one[0]})))
                .toList()) {
            int apex = triangles.apex(edge[0], edge[1]);
            if (apex == Triangles.NONE || triangles.isFixed(apex, edge[0]) || triangles.isFixed(apex, edge[1])) {
                continue;
            }
            Vector3d start = chart.point(foot(edge[0]));
            Vector3d run = chart.point(foot(edge[1])).sub(start);
            Vector3d across = chart.point(foot(apex));
            double share = across.sub(start, new Vector3d()).dot(run) / run.lengthSquared();
            double width = start.fma(share, run).distance(across);
            asked |= share > 0
                    && share < 1
                    && width > reach
                    && width < 0.25 * run.length()
                    && sizing.add(across, 3 * width);
        }
        return asked;
    }
}
