package org.knotwork.nurbs.join;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.nurbs.KnotVector;
import org.knotwork.nurbs.NurbsCurve;
import org.knotwork.nurbs.project.CurveProjector;

/** Finds where curves in space touch: at an end, where they cross, and where one closes or crosses itself. */
public final class CurveTouches {
    /** A span is halved while its sag is more than this share of its chord. */
    private static final double FLAT = 0.02;

    /** The share of a piece to which a place on it is found. */
    private static final double SETTLED = 1e-13;

    private static final int DEEPEST = 10;
    private static final int STEPS = 12;

    /** Places on one curve that are nearer along it than so many tolerances are one place. */
    private static final double GRAIN = 3;

    private final List<NurbsCurve> curves;
    private final double tolerance;
    private final Map<List<Integer>, List<Touch>> found = new LinkedHashMap<>();
    private final List<Touch> overlaps = new ArrayList<>();

    /** Two curves by their places in the list, the lesser first, with the parameter on each. */
    public record Touch(int first, double onFirst, int second, double onSecond) {}

    /** A nearly straight part of a span, with the length of the chords before it. */
    private record Piece(
            int curve, int span, double from, double to, Vector3d start, Vector3d end, double before, OrientedBox box) {
        double at(double share) {
            return from + Segments.clamped(share) * (to - from);
        }

        double along(double t) {
            return before + start.distance(end) * (t - from) / (to - from);
        }
    }

    /** The checkpoint runs now and then, and may throw to cancel. */
    public CurveTouches(List<NurbsCurve> curves, double tolerance, Runnable checkpoint) {
        this.curves = curves;
        this.tolerance = tolerance;
        List<Piece> pieces = new ArrayList<>();
        List<Piece> firsts = new ArrayList<>();
        List<Piece> lasts = new ArrayList<>();
        for (int curve = 0; curve < curves.size(); curve++) {
            KnotVector knots = curves.get(curve).knots();
            List<Piece> own = new ArrayList<>();
            for (int span : knots.spans()) {
                divide(curve, span, knots.knot(span), knots.knot(span + 1), 0, own);
            }
            pieces.addAll(own);
            firsts.add(own.get(0));
            lasts.add(own.get(own.size() - 1));
        }
        BoxTree<Piece> tree = new BoxTree<>(pieces, Piece::box);
        firsts.forEach(piece -> atEnd(piece, piece.from, tree));
        lasts.forEach(piece -> atEnd(piece, piece.to, tree));
        for (Piece piece : pieces) {
            checkpoint.run();
            tree.near(piece.box, tolerance).stream()
                    .filter(other ->
                            other.curve > piece.curve || (other.curve == piece.curve && other.from > piece.from))
                    // Two lines that touch at an end cannot cross elsewhere.
                    .filter(other ->
                            !(isLine(piece) && isLine(other) && found.containsKey(List.of(piece.curve, other.curve))))
                    .forEach(other -> across(piece, other));
        }
    }

    public List<Touch> touches() {
        return found.values().stream().flatMap(List::stream).toList();
    }

    /** One place for each stretch along which two curves run together. They touch only at its ends. */
    public List<Touch> overlaps() {
        return List.copyOf(overlaps);
    }

    private boolean isLine(Piece piece) {
        return curves.get(piece.curve).knots().size() == 2;
    }

    private Vector3d[] at(int curve, int span, double t) {
        return curves.get(curve).derivatives(span, t, 1);
    }

    private void divide(int curve, int span, double from, double to, int depth, List<Piece> own) {
        List<Vector3d> points = IntStream.rangeClosed(0, 4)
                .mapToObj(i -> at(curve, span, from + (to - from) * i / 4)[0])
                .toList();
        Vector3d start = points.get(0);
        Vector3d end = points.get(4);
        double sag = points.stream()
                .mapToDouble(point -> Segments.distance(point, start, end))
                .max()
                .orElseThrow();
        if (depth < DEEPEST && sag > FLAT * start.distance(end) + tolerance / 10) {
            divide(curve, span, from, (from + to) / 2, depth + 1, own);
            divide(curve, span, (from + to) / 2, to, depth + 1, own);
        } else {
            Piece last = own.isEmpty() ? null : own.get(own.size() - 1);
            own.add(new Piece(
                    curve,
                    span,
                    from,
                    to,
                    start,
                    end,
                    last == null ? 0 : last.along(last.to),
                    OrientedBox.around(points, new Vector3d(end).sub(start), new Vector3d(), sag)));
        }
    }

    private void atEnd(Piece piece, double t, BoxTree<Piece> tree) {
        Vector3d end = t == piece.from ? piece.start : piece.end;
        record Foot(Piece on, double t, double gap) {}
        tree.near(OrientedBox.at(end), tolerance).stream()
                .filter(other -> !isTold(piece, end, other))
                .map(other -> {
                    double s = foot(other, end);
                    return new Foot(other, s, at(other.curve, other.span, s)[0].distance(end));
                })
                .sorted(Comparator.comparingDouble(Foot::gap))
                .forEachOrdered(foot -> offer(piece, t, foot.on, foot.t, true));
    }

    /** Whether two lines have an end in common, and the other has already offered that. */
    private boolean isTold(Piece piece, Vector3d end, Piece other) {
        if (!isLine(piece) || !isLine(other)) {
            return false;
        }
        boolean last = end.equals(piece.end);
        return piece.curve == other.curve
                || (end.equals(other.start) && (last || other.curve < piece.curve))
                || (end.equals(other.end) && last && other.curve < piece.curve);
    }

    private double foot(Piece piece, Vector3dc point) {
        double t = piece.at(Segments.share(point, piece.start, piece.end));
        for (int step = 0; step < STEPS; step++) {
            Vector3d[] here = at(piece.curve, piece.span, t);
            double before = t;
            t = moved(piece, t, -here[0].sub(point).dot(here[1]) / here[1].lengthSquared());
            if (Math.abs(t - before) <= SETTLED * (piece.to - piece.from)) {
                break;
            }
        }
        return t;
    }

    private static double moved(Piece piece, double t, double step) {
        return Double.isFinite(step) ? Math.max(piece.from, Math.min(piece.to, t + step)) : t;
    }

    /** By Gauss-Newton steps from where the chords come nearest. */
    private void across(Piece piece, Piece other) {
        double t = piece.at(Segments.approach(
                piece.start,
                new Vector3d(piece.end).sub(piece.start),
                other.start,
                new Vector3d(other.end).sub(other.start)));
        Vector3d[] here = at(piece.curve, piece.span, t);
        double s = foot(other, here[0]);
        for (int step = 0; step < STEPS; step++) {
            Vector3d[] there = at(other.curve, other.span, s);
            double next = moved(piece, t, Segments.approach(here[0], here[1], there[0], there[1]));
            if (Math.abs(next - t) <= SETTLED * (piece.to - piece.from)) {
                break;
            }
            t = next;
            here = at(piece.curve, piece.span, t);
            s = foot(other, here[0]);
        }
        offer(piece, t, other, s, false);
    }

    private void offer(Piece piece, double t, Piece other, double s, boolean end) {
        Vector3d point = at(piece.curve, piece.span, t)[0];
        boolean same = piece.curve == other.curve;
        if (point.distance(at(other.curve, other.span, s)[0]) > tolerance
                || (same && Math.abs(piece.along(t) - other.along(s)) <= GRAIN * tolerance)) {
            return;
        }
        Touch touch = piece.curve < other.curve || (same && t < s)
                ? new Touch(piece.curve, t, other.curve, s)
                : new Touch(other.curve, s, piece.curve, t);
        List<Touch> known = found.computeIfAbsent(List.of(touch.first, touch.second), absent -> new ArrayList<>());
        if (known.stream().anyMatch(before -> isSame(before, touch))) {
            return;
        }
        // Curves with one tangent stay within the tolerance for a while, which is still one touch.
        Optional<Touch> beside = known.stream()
                .filter(before -> !same && runTogether(before, touch))
                .findFirst();
        if (beside.isEmpty() || end) {
            known.add(touch);
            beside.ifPresent(before -> overlaps.add(new Touch(
                    touch.first,
                    (before.onFirst + touch.onFirst) / 2,
                    touch.second,
                    (before.onSecond + touch.onSecond) / 2)));
        }
    }

    private boolean isSame(Touch one, Touch other) {
        return isNear(curves.get(one.first), one.onFirst, other.onFirst)
                && isNear(curves.get(one.second), one.onSecond, other.onSecond);
    }

    /** Half way too, because the two ends of a closed curve are not one place on it. */
    private boolean isNear(NurbsCurve curve, double t, double s) {
        Vector3d point = curve.point(t);
        return point.distance(curve.point(s)) <= GRAIN * tolerance
                && point.distance(curve.point((t + s) / 2)) <= GRAIN * tolerance;
    }

    private boolean runTogether(Touch one, Touch other) {
        CurveProjector projector = new CurveProjector(curves.get(one.second));
        return !isNear(curves.get(one.first), one.onFirst, other.onFirst)
                && DoubleStream.of(0.2, 0.5, 0.9)
                        .allMatch(share -> projector
                                        .project(curves.get(one.first)
                                                .point(one.onFirst + share * (other.onFirst - one.onFirst)))
                                        .distance()
                                <= 2 * tolerance);
    }
}
