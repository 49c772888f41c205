package org.knotwork.fem.mesh;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/** A triangle or a quadrilateral on one face. Its corners run anticlockwise about the face's normal, and side k starts at corner k. */
public final class Cell {
    /** How far towards the middle a normal is taken, so that it is this cell's at a crease or a pole. */
    private static final double INWARD = 1e-6;

    private final Chart chart;
    private final List<Corner> corners;

    /** @param border of the side that starts here; none inside the face */
    record Corner(int node, Vector2dc foot, @Nullable Border border) {
        Corner with(@Nullable Border other) {
            return new Corner(node, foot, other);
        }
    }

    /** What the cells on both sides of an edge have in common. */
    public record Edge(int low, int high, Object carrier) {}

    Cell(Chart chart, List<Corner> corners) {
        this.chart = chart;
        this.corners = List.copyOf(corners);
    }

    public Chart chart() {
        return chart;
    }

    public int face() {
        return chart.face().id();
    }

    public int size() {
        return corners.size();
    }

    Corner corner(int k) {
        return corners.get(k % corners.size());
    }

    /** Corners count round and round. */
    public int node(int k) {
        return corner(k).node;
    }

    public Optional<Border> border(int side) {
        return Optional.ofNullable(corner(side).border);
    }

    public Edge edge(int side) {
        Border border = corner(side).border;
        return new Edge(
                Math.min(node(side), node(side + 1)),
                Math.max(node(side), node(side + 1)),
                border == null ? chart : border.course);
    }

    /** The parameters of a corner; on a pole, those that face the cell. */
    public Vector2dc foot(int k) {
        return chart.facing(corner(k).foot, corner(k + 1).foot.lerp(corner(k + size() - 1).foot, 0.5, new Vector2d()));
    }

    /** The parameters at a share of a side. */
    private Vector2d foot(int side, double share) {
        Border border = corner(side).border;
        return border == null ? chart.along(corner(side).foot, corner(side + 1).foot, share) : border.foot(share);
    }

    /** The parameters half way along a side. */
    public Vector2d middleOfSide(int side) {
        Border border = corner(side).border;
        return border == null ? chart.between(corner(side).foot, corner(side + 1).foot, 0.5) : border.foot(0.5);
    }

    /** At barycentric coordinates of a triangle: the point on the flat one, with the curves of its sides blended in (Szabo and Babuska). */
    public Vector3d flat(double[] weights, boolean curved) {
        Vector3d place = new Vector3d();
        for (int k = 0; k < 3; k++) {
            place.fma(weights[k], chart.point(foot(k)));
            double product = weights[k] * weights[(k + 1) % 3];
            double share = (1 + weights[(k + 1) % 3] - weights[k]) / 2;
            border(k)
                    .filter(border -> curved && product > 1e-9)
                    .ifPresent(border -> place.fma(
                            product / (share * (1 - share)),
                            border.point(share).sub(border.point(0).lerp(border.point(1), share))));
        }
        return place;
    }

    /** The parameters of the nearest point to that, so a stretched surface does not bend its cells. */
    public Vector2d foot(double[] weights) {
        Vector2d guess = new Vector2d();
        for (int k = 0; k < 3; k++) {
            if (weights[(k + 2) % 3] < 1e-9 && (corner(k).border != null || weights[(k + 1) % 3] < 1e-9)) {
                return weights[(k + 1) % 3] < 1e-9 ? new Vector2d(foot(k)) : foot(k, weights[(k + 1) % 3]);
            }
            guess.fma(weights[k], foot(k));
        }
        return chart.nearest(flat(weights, true), guess);
    }

    public Vector2d middle() {
        Vector2d sum = new Vector2d();
        IntStream.range(0, size()).forEach(k -> sum.add(foot(k)));
        return sum.div(size());
    }

    /** Of the exact surface, at parameters in the cell or on its rim. */
    public Vector3d normal(Vector2dc at) {
        return chart.normal(at.lerp(middle(), INWARD, new Vector2d()));
    }
}
