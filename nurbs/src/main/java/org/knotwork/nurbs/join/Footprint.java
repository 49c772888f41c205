package org.knotwork.nurbs.join;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import org.joml.Vector3d;
import org.knotwork.nurbs.BandMatrix;
import org.knotwork.nurbs.Direction;
import org.knotwork.nurbs.KnotVector;
import org.knotwork.nurbs.NurbsCurve;
import org.knotwork.nurbs.NurbsSurface;
import org.knotwork.nurbs.project.SurfaceProjector;

/** Fits the curves in a face's parameter plane that lie under a stretch of a track: one between each two seams. */
final class Footprint {
    /** A foot that moves more than this share of the domain in one step may have jumped a seam or a pole. */
    private static final double STRIDE = 0.1;

    /** A footprint is taken for a straight line if that moves it less than this share of the tolerance. */
    private static final double STRAIGHT = 0.05;

    /** Other footprints are fitted to this share of the tolerance. */
    private static final double FIT = 1e-3;

    private static final int DEGREE = 5;
    private static final int DEEPEST = 14;
    private static final int FEWEST_SAMPLES = 8;

    /** A walk that needs more follows no curve: its feet jump about, as on a surface with a stray control point. */
    private static final int MOST_HALVINGS = 400;

    private final Track track;
    private final Sheet sheet;
    private final NurbsSurface surface;
    private final DoubleFunction<SurfaceProjector.Foot> feet;
    private final double tolerance;
    private int halvings;

    /** The parameters, as x and y, under a parameter of the track. */
    private record Step(double t, Vector3d foot) {}

    private Footprint(Track track, Sheet sheet, DoubleFunction<SurfaceProjector.Foot> feet, double tolerance) {
        this.feet = feet;
        this.track = track;
        this.sheet = sheet;
        surface = sheet.surface();
        this.tolerance = tolerance;
    }

    /** Contacts from the run to new tracks on the inside of the face. */
    static List<Contact> of(Runs.Run run, Sheet sheet, DoubleFunction<SurfaceProjector.Foot> feet, double tolerance) {
        Track track = run.stretch().track();
        Footprint footprint = new Footprint(track, sheet, feet, tolerance);
        double grain = track.grain(tolerance);
        List<Contact> contacts = new ArrayList<>();
        for (List<Step> walk : footprint.walks(run.stretch())) {
            Stretch above = new Stretch(track, walk.get(0).t, walk.get(walk.size() - 1).t);
            Optional<NurbsCurve> found = above.length() > grain / 2
                    ? footprint.line(walk).or(() -> footprint.spline(walk, above))
                    : Optional.empty();
            if (found.isPresent()) {
                NurbsCurve curve = found.get();
                List<Tracer.Vertex> polyline = Tracer.trace(
                        sheet, curve, curve.knots().start(), curve.knots().end(), tolerance);
                Track under = new Track(sheet, curve, Strand.INSIDE, polyline);
                if (sheet == track.sheet()) {
                    under.markUnderOwnRim();
                }
                // A short edge that stands upright on the face is within reach of it too.
                if (above.isAsLongAs(under.whole())) {
                    contacts.add(new Contact(above, under.whole(), true, grain, run.firm()));
                }
            }
        }
        return contacts;
    }

    private List<List<Step>> walks(Stretch run) {
        List<List<Step>> walks = new ArrayList<>();
        walks.add(new ArrayList<>(List.of(step(run.from()))));
        double[] samples = run.samples(FEWEST_SAMPLES);
        for (int i = 1; i < samples.length; i++) {
            walkTo(step(samples[i]), walks);
        }
        return walks;
    }

    private Step step(double t) {
        SurfaceProjector.Foot foot = feet.apply(t);
        return new Step(t, new Vector3d(foot.u(), foot.v(), 0));
    }

    private void walkTo(Step next, List<List<Step>> walks) {
        List<Step> walk = walks.get(walks.size() - 1);
        Step last = walk.get(walk.size() - 1);
        double middle = (last.t + next.t) / 2;
        if (Math.abs(next.foot.x - last.foot.x) <= STRIDE * surface.u().length()
                && Math.abs(next.foot.y - last.foot.y) <= STRIDE * surface.v().length()) {
            walk.add(next);
        } else if (new Stretch(track, last.t, next.t).length() > Runs.PRECISION * tolerance
                && last.t < middle
                && middle < next.t) {
            walkTo(step(middle), walks);
            walkTo(next, walks);
        } else {
            walks.add(new ArrayList<>(List.of(next)));
        }
    }

    /** A parameter line if the walk is one, and else any straight line. */
    private Optional<NurbsCurve> line(List<Step> walk) {
        Vector3d start = walk.get(0).foot;
        Vector3d end = walk.get(walk.size() - 1).foot;
        Vector3d middle = walk.get(walk.size() / 2).foot;
        for (Direction fixed : Direction.values()) {
            int axis = fixed.ordinal();
            KnotVector knots = surface.knots(fixed);
            int span = knots.span(middle.get(axis));
            for (double level : new double[] {knots.knot(span), knots.knot(span + 1), middle.get(axis)}) {
                if (walk.stream().allMatch(step -> isAt(step, new Vector3d(step.foot).setComponent(axis, level)))) {
                    return segment(
                            new Vector3d(start).setComponent(axis, level), new Vector3d(end).setComponent(axis, level));
                }
            }
        }
        boolean straight = walk.stream()
                .allMatch(step -> isAt(
                        step, new Vector3d(start).lerp(end, Segments.clamped(Segments.share(step.foot, start, end)))));
        return straight ? segment(start, end) : Optional.empty();
    }

    private boolean isAt(Step step, Vector3d parameters) {
        // Half way too, because the two sides of a closed surface are one place.
        Vector3d point = sheet.point(step.foot);
        return point.distance(sheet.point(parameters)) <= STRAIGHT * tolerance
                && point.distance(sheet.point(new Vector3d(parameters).lerp(step.foot, 0.5))) <= STRAIGHT * tolerance;
    }

    private Optional<NurbsCurve> segment(Vector3d start, Vector3d end) {
        Vector3d step = new Vector3d(end).sub(start);
        return step.lengthSquared() > 0
                ? Optional.of(NurbsCurve.line(onSide(start, step), onSide(end, step)))
                : Optional.empty();
    }

    /** An end that the search left just short of a side of the domain is put on it. */
    private Vector3d onSide(Vector3d end, Vector3d step) {
        Vector3d moved = new Vector3d(end);
        for (Direction direction : Direction.values()) {
            int axis = direction.ordinal();
            KnotVector knots = surface.knots(direction);
            double side = end.get(axis) - knots.start() < knots.end() - end.get(axis) ? knots.start() : knots.end();
            if (Math.abs(side - end.get(axis)) < FIT * Math.abs(step.get(axis))
                    && sheet.point(end).distance(sheet.point(new Vector3d(end).setComponent(axis, side)))
                            <= FIT * tolerance) {
                moved.setComponent(axis, side);
            }
        }
        return moved;
    }

    /** Polynomial pieces that interpolate the feet, with the track's own parameter. */
    private Optional<NurbsCurve> spline(List<Step> walk, Stretch above) {
        NavigableMap<Double, Vector3d> known = new TreeMap<>();
        walk.forEach(step -> known.put(step.t, step.foot));
        List<NurbsCurve> pieces = new ArrayList<>();
        halvings = 0;
        fit(above, known, 0, pieces);
        if (halvings > MOST_HALVINGS) {
            return Optional.empty();
        }
        double[] breaks = new double[pieces.size() + 1];
        int[] multiplicities = new int[breaks.length];
        Arrays.fill(multiplicities, DEGREE);
        breaks[0] = above.from();
        List<Vector3d> points = new ArrayList<>(List.of(pieces.get(0).startPoint()));
        for (int i = 0; i < pieces.size(); i++) {
            breaks[i + 1] = pieces.get(i).knots().end();
            for (int k = 1; k <= DEGREE; k++) {
                points.add(pieces.get(i).controlPoint(k));
            }
        }
        return Optional.of(NurbsCurve.polynomial(KnotVector.of(DEGREE, breaks, multiplicities), points));
    }

    private void fit(Stretch part, NavigableMap<Double, Vector3d> known, int depth, List<NurbsCurve> pieces) {
        NurbsCurve piece = interpolate(part, known);
        boolean good = true;
        double[] checks = part.samples(2 * DEGREE);
        for (int i = 0; good && i < checks.length; i++) {
            good = sheet.point(piece.point(checks[i])).distance(sheet.point(foot(checks[i], known))) <= FIT * tolerance;
        }
        if (good || depth == DEEPEST || halvings > MOST_HALVINGS || part.length() < STRAIGHT * tolerance) {
            pieces.add(piece);
            return;
        }
        // A kink of the track is at a vertex, so those are tried first.
        double[] stations = part.stations();
        double middle = stations[stations.length / 2];
        boolean atVertex = stations.length > 2
                && Math.min(middle - part.from(), part.to() - middle) > FIT * FIT * (part.to() - part.from());
        middle = atVertex ? middle : (part.from() + part.to()) / 2;
        halvings += atVertex ? 0 : 1;
        fit(new Stretch(track, part.from(), middle), known, atVertex ? depth : depth + 1, pieces);
        fit(new Stretch(track, middle, part.to()), known, atVertex ? depth : depth + 1, pieces);
    }

    /** At the Chebyshev-Lobatto points. */
    private NurbsCurve interpolate(Stretch part, NavigableMap<Double, Vector3d> known) {
        KnotVector knots = KnotVector.uniform(DEGREE, 1, part.from(), part.to());
        BandMatrix matrix = new BandMatrix(DEGREE + 1, DEGREE);
        double[] values = new double[2 * (DEGREE + 1)];
        for (int i = 0; i <= DEGREE; i++) {
            double t =
                    i == DEGREE ? part.to() : part.from() + knots.length() * (1 - Math.cos(Math.PI * i / DEGREE)) / 2;
            double[] basis = knots.evaluate(DEGREE, t, 0);
            for (int k = 0; k <= DEGREE; k++) {
                matrix.add(i, k, basis[k]);
            }
            Vector3d foot = foot(t, known);
            values[2 * i] = foot.x;
            values[2 * i + 1] = foot.y;
        }
        matrix.solve(values, 1, 2);
        List<Vector3d> points = new ArrayList<>();
        for (int i = 0; i <= DEGREE; i++) {
            points.add(
                    new Vector3d(surface.u().clamp(values[2 * i]), surface.v().clamp(values[2 * i + 1]), 0));
        }
        return NurbsCurve.polynomial(knots, points);
    }

    /** Downhill from the feet on either side, which keeps it on their side of a seam. */
    private Vector3d foot(double t, NavigableMap<Double, Vector3d> known) {
        Map.Entry<Double, Vector3d> before = Objects.requireNonNullElse(known.floorEntry(t), known.firstEntry());
        Map.Entry<Double, Vector3d> after = Objects.requireNonNullElse(known.ceilingEntry(t), known.lastEntry());
        double width = after.getKey() - before.getKey();
        if (width == 0) {
            return before.getValue();
        }
        Vector3d guess = new Vector3d(before.getValue()).lerp(after.getValue(), (t - before.getKey()) / width);
        SurfaceProjector.Foot foot = sheet.projector().projectNear(track.point(t), guess.x, guess.y);
        return new Vector3d(foot.u(), foot.v(), 0);
    }
}
