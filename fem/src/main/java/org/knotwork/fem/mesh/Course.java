package org.knotwork.fem.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.knotwork.nurbs.Box;
import org.knotwork.nurbs.KnotVector;
import org.knotwork.nurbs.join.Joint;
import org.knotwork.nurbs.join.Strand;

/** A curve that the mesh must follow, with its strand on each face that it lies on. Places on it are lengths along the first. */
final class Course {
    private static final int FEWEST = 16;
    private static final int DEEPEST = 5;

    /** In radians, between two samples. */
    private static final double TURN = 0.04;

    final List<Strand> strands;
    final List<Chart> charts;
    private final @Nullable Joint joint;
    private final double[] parameters;
    private final double[] lengths;
    private final List<Vector3d> points;

    Course(List<Strand> strands, @Nullable Joint joint, IntFunction<Chart> charts) {
        this.strands = strands;
        this.joint = joint;
        this.charts =
                strands.stream().map(strand -> charts.apply(strand.face())).toList();
        Strand lead = strands.get(0);
        KnotVector knots = lead.curve().part(lead.from(), lead.to()).knots();
        double[] even = knots.subdivided(Math.max(2, FEWEST / knots.spans().length));
        DoubleStream.Builder all = DoubleStream.builder();
        for (int i = 1; i < even.length; i++) {
            sample(even[i - 1], even[i], 0, all);
        }
        parameters = all.add(lead.to()).build().toArray();
        points = Arrays.stream(parameters)
                .mapToObj(t -> chart().point(foot(lead, t)))
                .toList();
        lengths = new double[parameters.length];
        for (int i = 1; i < lengths.length; i++) {
            lengths[i] = lengths[i - 1] + points.get(i).distance(points.get(i - 1)) + Double.MIN_NORMAL;
        }
    }

    private Chart chart() {
        return charts.get(0);
    }

    private void sample(double from, double to, int depth, DoubleStream.Builder all) {
        Strand lead = strands.get(0);
        Vector3d middle = chart().point(foot(lead, (from + to) / 2));
        Vector3d first = middle.sub(chart().point(foot(lead, from)), new Vector3d());
        Vector3d second = chart().point(foot(lead, to)).sub(middle);
        if (depth < DEEPEST && (first.angle(second) > TURN || Math.abs(first.length() / second.length() - 1) > TURN)) {
            sample(from, (from + to) / 2, depth + 1, all);
            sample((from + to) / 2, to, depth + 1, all);
        } else {
            all.add(from).add((from + to) / 2);
        }
    }

    private static Vector2d foot(Strand strand, double t) {
        Vector3d at = strand.curve().point(t);
        return new Vector2d(at.x, at.y);
    }

    double length() {
        return lengths[lengths.length - 1];
    }

    /** The places of its samples, between which it is nearly straight. */
    double[] places() {
        return lengths.clone();
    }

    /** A straight line between the rows of an ascending table. */
    static double table(double[] from, double[] to, double value) {
        int found = Arrays.binarySearch(from, value);
        if (found >= 0) {
            return to[found];
        }
        int k = Math.max(0, Math.min(from.length - 2, -found - 2));
        return to[k] + (to[k + 1] - to[k]) * Math.max(0, Math.min(1, (value - from[k]) / (from[k + 1] - from[k])));
    }

    /** The parameters on the face of one of its strands. */
    Vector2d foot(int strand, double place) {
        double t = table(lengths, parameters, place);
        return foot(strands.get(strand), joint == null ? t : joint.match(0, t, strand));
    }

    Vector3d point(double place) {
        return chart().point(foot(0, place));
    }

    /** Whether a strand's own parameter grows with the place. */
    boolean isForward(int strand) {
        return joint == null || joint.runTheSameWay(0, strand);
    }

    Box box() {
        Box.Builder box = new Box.Builder();
        points.forEach(box::add);
        return box.build();
    }

    /** The place that is nearest to a point. */
    double nearest(Vector3dc point) {
        double least = Double.POSITIVE_INFINITY;
        int best = 1;
        for (int i = 1; i < lengths.length; i++) {
            double distance = points.get(i - 1)
                    .lerp(points.get(i), share(i, point, points.get(i - 1)), new Vector3d())
                    .distance(point);
            best = distance < least ? i : best;
            least = Math.min(least, distance);
        }
        double place =
                lengths[best - 1] + share(best, point, points.get(best - 1)) * (lengths[best] - lengths[best - 1]);
        // The curve bulges from its chord.
        Vector3d direction =
                points.get(best).sub(points.get(best - 1), new Vector3d()).normalize();
        for (int pass = 0; pass < 2 && direction.isFinite(); pass++) {
            place = Math.max(
                    0, Math.min(length(), place - point(place).sub(point).dot(direction)));
        }
        return place;
    }

    private double share(int chord, Vector3dc point, Vector3dc start) {
        Vector3d run = points.get(chord).sub(start, new Vector3d());
        return Math.max(0, Math.min(1, (run.dot(point) - run.dot(start)) / (run.lengthSquared() + Double.MIN_NORMAL)));
    }
}
