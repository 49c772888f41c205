package org.knotwork.nurbs.join;

import java.util.ArrayList;
import java.util.List;
import org.joml.Vector3d;
import org.knotwork.nurbs.Direction;
import org.knotwork.nurbs.KnotVector;
import org.knotwork.nurbs.NurbsCurve;
import org.knotwork.nurbs.Tolerance;
import org.knotwork.nurbs.outline.Bracket;

/**
 * Chooses the vertices of a polyline along a curve on a face. Each knot of the curve is one, and so is each crossing of
 * a knot line, so that the curve is smooth between neighbours and can part from another curve only at a vertex.
 */
final class Tracer {
    /** A segment is halved while the curve is longer than it by this share: about 20 degrees of arc. */
    private static final double BENT = 0.005;

    /** ... or, a few times, while its middle parameter is this share of it away from its middle. */
    private static final double UNEVEN = 0.15;

    private static final int DEEPEST_UNEVEN = 3;
    private static final int DEEPEST = 16;

    /** A smooth stretch that needs more halvings is noise, as from a coordinate that overflows. */
    private static final int MOST_HALVINGS = 200;

    /** A segment shorter than this share of the tolerance is not halved. */
    private static final double FINEST = 0.05;

    /** Three samples miss some of a segment's sag. */
    private static final double SAG_MARGIN = 1.5;

    /** One segment is trusted to follow so many degrees of a polynomial. */
    private static final int DEGREES_PER_SEGMENT = 4;

    /** Vertices are not put closer together than this share of their span. */
    private static final double APART = 1e-9;

    private final Sheet sheet;
    private final NurbsCurve curve;
    private final double finest;
    private int halvings;
    private final List<Vertex> vertices = new ArrayList<>();

    /** A point of the polyline, with the farthest that the curve is from the segment that ends here. */
    record Vertex(double t, Vector3d point, double sag) {}

    private Tracer(Sheet sheet, NurbsCurve curve, double tolerance) {
        this.sheet = sheet;
        this.curve = curve;
        finest = FINEST * tolerance;
    }

    static List<Vertex> trace(Sheet sheet, NurbsCurve curve, double from, double to, double tolerance) {
        Tracer tracer = new Tracer(sheet, curve, tolerance);
        tracer.vertices.add(new Vertex(from, tracer.point(from), 0));
        double start = from;
        double apart = APART * (to - from);
        for (double knot : curve.knots().breaks()) {
            if (knot > start + apart && knot < to - apart) {
                tracer.addSpan(start, knot);
                start = knot;
            }
        }
        tracer.addSpan(start, to);
        return tracer.vertices;
    }

    private Vector3d point(double t) {
        return sheet.point(curve.point(t));
    }

    private void addSpan(double from, double to) {
        double start = from;
        double apart = APART * (to - from);
        for (double crossing : crossings(from, to)) {
            if (crossing > start + apart && crossing < to - apart) {
                addSmooth(start, crossing);
                start = crossing;
            }
        }
        addSmooth(start, to);
    }

    private List<Double> crossings(double from, double to) {
        List<Double> crossings = new ArrayList<>();
        for (Direction direction : Direction.values()) {
            KnotVector knots = sheet.surface().knots(direction);
            if (knots.size() > knots.degree() + 1) {
                int steps = 2 * curve.knots().degree() - 1;
                for (int i = 0; i < steps; i++) {
                    double start = from + (to - from) * i / steps;
                    addCrossings(knots, direction.ordinal(), start, start + (to - from) / steps, crossings);
                }
            }
        }
        crossings.sort(null);
        return crossings;
    }

    private void addCrossings(KnotVector knots, int axis, double from, double to, List<Double> crossings) {
        double start = curve.point(from).get(axis);
        double end = curve.point(to).get(axis);
        double low = Math.min(start, end);
        double high = Math.max(start, end);
        if (high - low <= Tolerance.KNOT * knots.length()) {
            return;
        }
        double noise = Tolerance.ROUND_OFF * knots.length();
        for (int i = knots.spanBefore(low) + 1; i < knots.size() && knots.knot(i) <= high; i++) {
            double line = knots.knot(i);
            if (line == start || line == end) {
                crossings.add(line == start ? from : to);
            } else if (line > knots.knot(i - 1)) {
                crossings.add(
                        Bracket.root(t -> curve.point(t).get(axis) - line, from, start - line, to, end - line, noise));
            }
        }
    }

    private void addSmooth(double from, double to) {
        int degree = Math.max(
                curve.knots().degree(),
                Math.max(sheet.surface().u().degree(), sheet.surface().v().degree()));
        int steps = (degree + DEGREES_PER_SEGMENT - 1) / DEGREES_PER_SEGMENT;
        for (int i = 1; i <= steps; i++) {
            double end = i == steps ? to : from + (to - from) * i / steps;
            halvings = 0;
            refine(end, point((last().t + end) / 2), point(end), 0);
        }
    }

    private Vertex last() {
        return vertices.get(vertices.size() - 1);
    }

    private void refine(double to, Vector3d middle, Vector3d end, int depth) {
        double from = last().t;
        Vector3d start = last().point;
        Vector3d early = point(from + (to - from) / 4);
        Vector3d late = point(to - (to - from) / 4);
        double firstHalf = start.distance(early) + early.distance(middle);
        double length = firstHalf + middle.distance(late) + late.distance(end);
        boolean rough = length > (1 + BENT) * start.distance(end)
                || (depth < DEEPEST_UNEVEN && Math.abs(firstHalf - length / 2) > UNEVEN * length);
        double half = (from + to) / 2;
        if (rough && length > finest && depth < DEEPEST && from < half && half < to && halvings++ < MOST_HALVINGS) {
            refine(half, early, middle, depth + 1);
            refine(to, late, end, depth + 1);
        } else {
            double sag = Math.max(
                    Segments.distance(middle, start, end),
                    Math.max(Segments.distance(early, start, end), Segments.distance(late, start, end)));
            vertices.add(new Vertex(to, end, SAG_MARGIN * sag));
        }
    }
}
