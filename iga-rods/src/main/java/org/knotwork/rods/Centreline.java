package org.knotwork.rods;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.nurbs.KnotVector;
import org.knotwork.nurbs.NurbsCurve;
import org.knotwork.nurbs.quadrature.Gauss;
import org.knotwork.nurbs.quadrature.Rule;

/** A CAD curve measured by its length, with its kinks and how far it turns. Safe for several threads. */
public final class Centreline {
    /** The table has a vertex at least every so many radians. */
    private static final double STEP = 0.05;

    /** A tangent that jumps by more radians than this is a kink. */
    private static final double KINK = 1e-3;

    private static final int DEEPEST = 12;
    private static final Rule RULE = Gauss.rule(6);

    private final NurbsCurve curve;
    private final List<Piece> pieces = new ArrayList<>();
    private final double[] starts;
    private final double size;

    /** Whether each span is a straight line at one speed. */
    private final boolean even;

    private final List<Double> knots = new ArrayList<>();
    private final List<Double> kinks = new ArrayList<>();

    /** A smooth part of a span, with the length and the turning before it and at its end. */
    private record Piece(
            int span, double from, double to, double start, double end, double turnedBefore, double turned) {}

    public Centreline(NurbsCurve curve) {
        this.curve = curve;
        KnotVector basis = curve.knots();
        size = curve.controlBox().diagonal();
        even = basis.degree() == 1 && !curve.isRational();
        double nothing = 1e-12 * size + curve.controlBox().roundOff();
        for (int span : basis.spans()) {
            double from = basis.knot(span);
            double to = basis.knot(span + 1);
            if (length(span, from, to) <= nothing) {
                continue;
            }
            if (!pieces.isEmpty()) {
                Piece last = pieces.get(pieces.size() - 1);
                knots.add(last.end);
                if (angle(tangent(last.span, last.to), tangent(span, from)) > KINK) {
                    kinks.add(last.end);
                }
            }
            int parts = even ? 1 : 2 * basis.degree();
            for (int i = 0; i < parts; i++) {
                add(
                        span,
                        from + (to - from) * i / parts,
                        i == parts - 1 ? to : from + (to - from) * (i + 1) / parts,
                        0);
            }
        }
        starts = pieces.stream().mapToDouble(Piece::start).toArray();
    }

    private void add(int span, double from, double to, int depth) {
        double middle = (from + to) / 2;
        Vector3d between = tangent(span, middle);
        double turn = angle(tangent(span, from), between) + angle(between, tangent(span, to));
        if (turn > STEP && depth < DEEPEST) {
            add(span, from, middle, depth + 1);
            add(span, middle, to, depth + 1);
        } else {
            double turned = pieces.isEmpty() ? 0 : pieces.get(pieces.size() - 1).turned;
            pieces.add(new Piece(span, from, to, length(), length() + length(span, from, to), turned, turned + turn));
        }
    }

    private static double angle(Vector3dc first, Vector3dc second) {
        return Math.atan2(first.cross(second, new Vector3d()).length(), first.dot(second));
    }

    private double length(int span, double from, double to) {
        return even ? speed(span, from) * (to - from) : RULE.on(from, to).integrate(t -> speed(span, t));
    }

    private double speed(int span, double t) {
        return curve.derivatives(span, t, 1)[1].length();
    }

    /** Where the curve stops, as at a repeated control point, it is that close by. */
    private Vector3d tangent(int span, double t) {
        double width = curve.knots().spanLength(span);
        Vector3d along = curve.derivatives(span, t, 1)[1];
        if (along.length() * width < 1e-7 * size) {
            along = curve.derivatives(
                            span, t + Math.copySign(1e-4 * width, curve.knots().knot(span) + 0.6 * width - t), 1)[1];
        }
        return along.normalize();
    }

    public NurbsCurve curve() {
        return curve;
    }

    /** Zero for a curve that is a point, which has nothing else. */
    public double length() {
        return pieces.isEmpty() ? 0 : pieces.get(pieces.size() - 1).end;
    }

    /** The distances of the inner knots. */
    public List<Double> knots() {
        return Collections.unmodifiableList(knots);
    }

    /** Those of them at which the tangent jumps. */
    public List<Double> kinks() {
        return Collections.unmodifiableList(kinks);
    }

    private int index(double distance) {
        int found = Arrays.binarySearch(starts, distance);
        return Math.max(0, found >= 0 ? found : -found - 2);
    }

    /** By Newton's method within a bracket. */
    public double parameter(double distance) {
        Piece piece = pieces.get(index(distance));
        double wanted = Math.max(0, Math.min(distance, piece.end) - piece.start);
        double low = piece.from;
        double high = piece.to;
        double t = low + (high - low) * wanted / (piece.end - piece.start);
        for (int i = 0; i < 60 && !even; i++) {
            double excess = length(piece.span, piece.from, t) - wanted;
            if (Math.abs(excess) <= 1e-14 * length()) {
                break;
            }
            low = excess < 0 ? t : low;
            high = excess < 0 ? high : t;
            t -= excess / speed(piece.span, t);
            t = t > low && t < high ? t : (low + high) / 2;
        }
        return t;
    }

    public double distance(double parameter) {
        int low = 0;
        for (int high = pieces.size() - 1; low < high; ) {
            int middle = (low + high + 1) / 2;
            boolean before = pieces.get(middle).from <= parameter;
            low = before ? middle : low;
            high = before ? high : middle - 1;
        }
        Piece piece = pieces.get(low);
        return parameter >= piece.to
                ? piece.end
                : piece.start + length(piece.span, piece.from, Math.max(piece.from, parameter));
    }

    public Vector3d point(double distance) {
        return curve.derivatives(span(distance), parameter(distance), 0)[0];
    }

    /** The span of the curve's knots; on a knot, the one after it. */
    int span(double distance) {
        return pieces.get(index(distance)).span;
    }

    /** Of unit length; on a kink, the one after it. */
    public Vector3d tangent(double distance) {
        return tangent(span(distance), parameter(distance));
    }

    /** The derivative of the tangent by the distance. */
    public Vector3d curvature(double distance) {
        Vector3d[] at = curve.derivatives(span(distance), parameter(distance), 2);
        double squared = at[1].lengthSquared();
        Vector3d bending = at[2].fma(-at[1].dot(at[2]) / squared, at[1]).div(squared);
        return bending.isFinite() ? bending : new Vector3d();
    }

    /** The radians that the tangent has turned through up to a distance, without the kinks. */
    public double turning(double distance) {
        Piece piece = pieces.get(index(distance));
        return piece.turnedBefore
                + (piece.turned - piece.turnedBefore)
                        * Math.max(0, Math.min(1, (distance - piece.start) / (piece.end - piece.start)));
    }

    /** The turning for each unit of length, over a stretch round a distance. */
    public double meanCurvature(double distance, double width) {
        double from = Math.max(0, distance - width / 2);
        double to = Math.min(length(), distance + width / 2);
        return (turning(to) - turning(from)) / (to - from);
    }

    /** Distances between which the curve turns little. */
    public double[] vertices() {
        return DoubleStream.concat(Arrays.stream(starts), DoubleStream.of(length()))
                .toArray();
    }

    /**
     * A direction carried along from the start without twist, by two reflections a step (Wang, Jüttler, Zheng and Liu 2008),
     * and round each kink by the least rotation.
     */
    public DoubleFunction<Vector3dc> carried(Vector3dc up) {
        Vector3d[] atStarts = new Vector3d[pieces.size()];
        Vector3d heading = tangent(0);
        Vector3d now = Rotations.axes(heading, up).getColumn(2, new Vector3d());
        for (int i = 0; i < atStarts.length; i++) {
            Piece piece = pieces.get(i);
            atStarts[i] = Rotations.between(heading, tangent(piece.span, piece.from), now)
                    .transform(now, new Vector3d());
            now = carried(piece, atStarts[i], piece.to);
            heading = tangent(piece.span, piece.to);
        }
        return distance ->
                carried(pieces.get(index(distance)), atStarts[index(distance)], even ? 0 : parameter(distance));
    }

    private Vector3d carried(Piece piece, Vector3d up, double t) {
        if (piece.turned - piece.turnedBefore < 1e-12) {
            return up;
        }
        Vector3d start = tangent(piece.span, piece.from);
        Vector3d chord = curve.derivatives(piece.span, t, 0)[0].sub(curve.derivatives(piece.span, piece.from, 0)[0]);
        // A chord that is all round-off has no direction.
        Vector3d mirror = chord.length() > 1e-6 * (piece.end - piece.start) ? chord.normalize() : new Vector3d(start);
        Vector3d second = tangent(piece.span, t).sub(start.reflect(mirror));
        Vector3d carried = new Vector3d(up).reflect(mirror);
        return second.length() > 1e-6 ? carried.reflect(second.normalize()) : new Vector3d(up);
    }
}
