package org.knotwork.flow.bounds;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.knotwork.flow.body.Body;
import org.knotwork.nurbs.floating.RowBasis;
import org.locationtech.jts.geom.Coordinate;

/** A chain of short straight pieces in the plane, measured by length. */
public final class Course {
    private final List<Vector2dc> points;
    private final double[] lengths;

    /** Leaves out a point that repeats the one before it. */
    public Course(List<? extends Vector2dc> chain) {
        double size = chain.stream().mapToDouble(chain.get(0)::distance).max().orElse(0);
        List<Vector2dc> kept = new ArrayList<>();
        for (Vector2dc point : chain) {
            if (kept.isEmpty() || kept.get(kept.size() - 1).distance(point) > 1e-7 * size) {
                kept.add(point);
            }
        }
        points = List.copyOf(kept);
        lengths = new double[points.size()];
        for (int k = 1; k < lengths.length; k++) {
            lengths[k] = lengths[k - 1] + points.get(k).distance(points.get(k - 1));
        }
    }

    public List<Vector2dc> points() {
        return points;
    }

    public double length() {
        return lengths[lengths.length - 1];
    }

    public double lengthTo(int point) {
        return lengths[point];
    }

    public Vector2dc start() {
        return points.get(0);
    }

    public Vector2dc end() {
        return points.get(points.size() - 1);
    }

    public boolean isClosed() {
        return start().distance(end()) < 1e-6 * length();
    }

    /** At a share of the length. */
    public Vector2d at(double share) {
        int k = RowBasis.interval(lengths, share * length());
        return points.get(k)
                .lerp(
                        points.get(k + 1),
                        (share * length() - lengths[k]) / (lengths[k + 1] - lengths[k]),
                        new Vector2d());
    }

    /** The unit vector from a point to the next. */
    public Vector2d direction(int piece) {
        return points.get(piece + 1).sub(points.get(piece), new Vector2d()).normalize();
    }

    /** That of the piece at a share of the length. */
    public Vector2d tangent(double share) {
        return direction(RowBasis.interval(lengths, share * length()));
    }

    /** The angle by which it turns to the left at a point; 0 at an open end. */
    public double turn(int point) {
        int last = points.size() - 1;
        return point % last > 0
                ? direction(point - 1).angle(direction(point))
                : isClosed() ? direction(last - 1).angle(direction(0)) : 0;
    }

    public Course reversed() {
        List<Vector2dc> back = new ArrayList<>(points);
        Collections.reverse(back);
        return new Course(back);
    }

    /** Between two of its points; if it is closed, forwards round it, and all the way if they are the same. */
    public Course part(int from, int to) {
        int last = points.size() - 1;
        return new Course(IntStream.rangeClosed(from, to > from ? to : to + last)
                .mapToObj(k -> points.get(k > last ? k - last : k))
                .toList());
    }

    /** The share of the length at which it comes nearest to a place. */
    public double nearest(Vector2dc place) {
        double least = Double.POSITIVE_INFINITY;
        double found = 0;
        for (int k = 0; k + 1 < points.size(); k++) {
            Vector2d direction = direction(k);
            double along = Math.max(
                    0, Math.min(lengths[k + 1] - lengths[k], direction.dot(place) - direction.dot(points.get(k))));
            double distance = direction.mul(along).add(points.get(k)).distance(place);
            found = distance < least ? lengths[k] + along : found;
            least = Math.min(least, distance);
        }
        return found / length();
    }

    public Vector2d foot(Vector2dc place) {
        return at(nearest(place));
    }

    public double distance(Vector2dc place) {
        return foot(place).distance(place);
    }

    /** Of a closed one; positive if it runs anticlockwise. */
    public double area() {
        return IntStream.range(1, points.size())
                        .mapToDouble(k -> Body.cross(
                                points.get(k - 1).sub(start(), new Vector2d()),
                                points.get(k).sub(start(), new Vector2d())))
                        .sum()
                / 2;
    }

    public Coordinate[] coordinates() {
        return points.stream()
                .map(point -> new Coordinate(point.x(), point.y()))
                .toArray(Coordinate[]::new);
    }
}
