package org.knotwork.fem.cells;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * Triangles that shrink towards corners and keep their angles, by newest-vertex bisection: the algorithm GRADMESH of Carstensen,
 * Günther, Reininghaus and Thiele (2008), section 4.2.
 */
public final class Grading {
    /** A boundary that turns by less than this at a vertex is taken for a curve, which its edges only approach. */
    public static final double SMOOTH = Math.toRadians(25);

    /** No cell is cut that is smaller than this share of the coordinates, which would leave its shape too few digits. */
    private static final double FINEST = 1e-8;

    private final CellMesh coarse;
    private final Map<List<Integer>, Integer> middles = new HashMap<>();
    private List<Piece> pieces = new ArrayList<>();

    /** A vertex by its number, and its reference point in a coarse cell. */
    private record Tip(int number, Vector3dc at) {
        double[] reference() {
            return new double[] {at.x(), at.y(), 0};
        }
    }

    /** Its next cut goes from the newest vertex to the middle of the other two. */
    private record Piece(int parent, Tip left, Tip right, Tip newest) {
        List<Tip> tips() {
            return List.of(left, right, newest);
        }

        List<List<Integer>> edges() {
            return List.of(edge(left, right), edge(right, newest), edge(newest, left));
        }

        private static List<Integer> edge(Tip from, Tip to) {
            return List.of(Math.min(from.number, to.number), Math.max(from.number, to.number));
        }
    }

    private Grading(CellMesh coarse) {
        this.coarse = coarse;
        for (int cell = 0; cell < coarse.cells(); cell++) {
            int[] vertices = coarse.entities(cell, 0);
            List<Tip> tips = IntStream.range(0, 3)
                    .mapToObj(k ->
                            new Tip(vertices[k], new Vector3d(coarse.shape().corner(k))))
                    .toList();
            int top = IntStream.range(0, 3)
                    .boxed()
                    .max(Comparator.comparingDouble(k -> coarse.points()
                            .get(vertices[(k + 1) % 3])
                            .distance(coarse.points().get(vertices[(k + 2) % 3]))))
                    .orElseThrow();
            pieces.add(new Piece(cell, tips.get((top + 1) % 3), tips.get((top + 2) % 3), tips.get(top)));
        }
    }

    /**
     * Cuts the triangles that have their middle or a vertex within the reach of a corner, until their diameter is at most
     * {@code size * (distance / reach)^exponent}, with the distance from the corner to their middle. Others are cut only to
     * conform. Cutting ends at a hundred-millionth of the mesh's coordinates.
     *
     * @param exponent from 0 to below 1
     */
    public static Subdivision towards(
            CellMesh mesh, List<Vector3dc> corners, double size, double exponent, double reach) {
        if (mesh.shape() != CellShape.TRIANGLE || !(size > 0 && reach > 0 && exponent >= 0 && exponent < 1)) {
            throw new IllegalArgumentException(
                    "grading takes triangles, a positive size and reach, and an exponent from 0 to below 1");
        }
        double finest = FINEST
                * mesh.points().stream().mapToDouble(Vector3dc::length).max().orElse(0);
        Grading grading = new Grading(mesh);
        List<Piece> fresh = grading.pieces;
        while (!fresh.isEmpty()) {
            for (Piece piece : fresh) {
                if (grading.isCoarse(piece, corners, size, exponent, reach, finest)) {
                    piece.edges().forEach(grading::middle);
                }
            }
            fresh = grading.conform();
        }
        return new Subdivision(
                mesh,
                grading.pieces.stream()
                        .map(piece -> new Subdivision.Child(
                                piece.parent,
                                piece.tips().stream().map(Tip::reference).toList()))
                        .toList());
    }

    private boolean isCoarse(
            Piece piece, List<Vector3dc> corners, double size, double exponent, double reach, double finest) {
        List<Vector3dc> points = piece.tips().stream()
                .map(tip -> coarse.at(piece.parent, tip.reference()).position())
                .toList();
        Vector3d middle = new Vector3d();
        double diameter = 0;
        for (int k = 0; k < 3; k++) {
            middle.fma(1.0 / 3, points.get(k));
            diameter = Math.max(diameter, points.get(k).distance(points.get((k + 1) % 3)));
        }
        for (Vector3dc corner : corners) {
            double distance = corner.distance(middle);
            if (distance < reach + diameter
                    && (distance < reach || points.stream().anyMatch(point -> corner.distance(point) < reach))
                    && diameter > Math.max(finest, size * Math.pow(distance / reach, exponent))) {
                return true;
            }
        }
        return false;
    }

    private int middle(List<Integer> edge) {
        return middles.computeIfAbsent(edge, absent -> coarse.count(0) + middles.size());
    }

    /** Cuts until no edge has a vertex at its middle, and returns the pieces that this made. */
    private List<Piece> conform() {
        List<Piece> old = pieces;
        List<Piece> fresh = new ArrayList<>();
        for (int known = -1; known < middles.size(); ) {
            known = middles.size();
            List<Piece> whole = new ArrayList<>();
            List<Piece> parts = new ArrayList<>();
            old.forEach(piece -> cut(piece, whole, parts));
            fresh.forEach(piece -> cut(piece, parts, parts));
            old = whole;
            fresh = parts;
        }
        pieces = old;
        pieces.addAll(fresh);
        return fresh;
    }

    private void cut(Piece piece, List<Piece> whole, List<Piece> parts) {
        List<List<Integer>> edges = piece.edges();
        if (edges.stream().noneMatch(middles::containsKey)) {
            whole.add(piece);
            return;
        }
        Tip middle = new Tip(middle(edges.get(0)), piece.left.at.lerp(piece.right.at, 0.5, new Vector3d()));
        cut(new Piece(piece.parent, piece.newest, piece.left, middle), parts, parts);
        cut(new Piece(piece.parent, piece.right, piece.newest, middle), parts, parts);
    }

    /** Where the boundary of a plane mesh turns into the body by more than {@link #SMOOTH}, by the curved edges' tangents. */
    public static List<Vector3dc> reentrantCorners(CellMesh mesh) {
        if (mesh.dimension() != 2) {
            throw new IllegalArgumentException("corners are those of a plane mesh");
        }
        CellShape shape = mesh.shape();
        double[] angles = new double[mesh.count(0)];
        for (int cell = 0; cell < mesh.cells(); cell++) {
            for (int corner = 0; corner < shape.vertices(); corner++) {
                CellPoint point = mesh.at(cell, shape.corner(corner));
                List<Vector3d> away = new ArrayList<>();
                for (int edge = 0; edge < shape.entities(1).length; edge++) {
                    int[] ends = shape.entities(1)[edge];
                    if (ends[0] == corner || ends[1] == corner) {
                        away.add(point.along(shape.tangent(1, edge, 0)).mul(ends[0] == corner ? 1 : -1));
                    }
                }
                angles[mesh.entities(cell, 0)[corner]] += away.get(0).angle(away.get(1));
            }
        }
        return mesh.closure(mesh.boundary(), 0).stream()
                .filter(vertex -> angles[vertex] > Math.PI + SMOOTH)
                .mapToObj(mesh.points()::get)
                .toList();
    }
}
