package org.knotwork.engine.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.engine.study.Load;
import org.knotwork.engine.study.PointMass;
import org.knotwork.engine.study.StudyFile;
import org.knotwork.engine.study.Support;
import org.knotwork.engine.study.Target;
import org.knotwork.nurbs.NurbsCurve;
import org.knotwork.nurbs.face.Loop;
import org.knotwork.nurbs.face.Trim;
import org.knotwork.nurbs.face.TrimmedFace;
import org.knotwork.nurbs.join.Joints;
import org.knotwork.nurbs.join.Strand;

/** The places of a model's shells at which the theory may have no finite stress. */
public final class Hotspots {
    /** A point is at such a place within this share of the model's diagonal. */
    private static final double REACH = 1e-4;

    /** The radians by which a corner must exceed a straight edge. */
    private static final double REENTRANT = 0.05;

    private final StudyFile study;
    private final Wiring wiring;
    private final Sites sites;
    private final Joints joints;
    private final double reach;

    /**
     * One such place.
     *
     * @param cause completes "at", as in "a re-entrant corner"
     * @param sure whether any stress that it takes part in is unbounded; if not, that depends on angles and supports
     */
    public record Hotspot(Vector3dc place, String cause, boolean sure) {}

    Hotspots(StudyFile study, Wiring wiring, Joints joints, double diagonal) {
        this.study = study;
        this.wiring = wiring;
        this.joints = joints;
        sites = wiring.sites;
        reach = Math.max(REACH * diagonal, 2 * joints.tolerance());
    }

    /** Whether two points are one for this purpose. */
    public boolean coincide(Vector3dc first, Vector3dc second) {
        return first.distance(second) <= reach;
    }

    /** A target that is a point, and that no rod takes, moved on to the shells. */
    public Optional<Target.Point> onShell(Target target) {
        return target instanceof Target.Point at && !wiring.isOnRod(at)
                ? Optional.of(new Target.Point(
                        at.place(), sites.nearest(at.position()).place()))
                : Optional.empty();
    }

    /** Takes a point of the shells. */
    public Optional<Hotspot> at(Vector3dc point) {
        Predicate<Target> here = target ->
                onShell(target).filter(at -> coincide(at.position(), point)).isPresent();
        if (study.loads().stream().flatMap(entry -> entry.point().stream()).anyMatch(here)) {
            return Optional.of(new Hotspot(point, "a point load", true));
        }
        if (study.supports().stream().map(Support::target).anyMatch(here)) {
            return Optional.of(new Hotspot(point, "a point support", false));
        }
        if (study.masses().stream().map(PointMass::point).anyMatch(here)) {
            return Optional.of(new Hotspot(point, "a point mass", false));
        }
        if (Stream.concat(
                        wiring.seats.touches().stream().map(Wire.Site::position),
                        wiring.seats.seats().stream()
                                .flatMap(seat ->
                                        Stream.of(seat.from(), seat.to()).map(seat.wire().line::point)))
                .anyMatch(end -> coincide(end, point))) {
            return Optional.of(new Hotspot(point, "the end of a rod", false));
        }
        return corner(point);
    }

    private Optional<Hotspot> corner(Vector3dc point) {
        List<Double> angles = new ArrayList<>();
        double flat = 0;
        for (Spot spot : sites.nearest(point).spots()) {
            List<Double> own = angles(sites.face(spot.face()).geometry(), point);
            angles.addAll(own);
            flat += own.isEmpty() ? Math.PI : 0;
        }
        if (angles.isEmpty()) {
            return Optional.empty();
        }
        if (ends(joints.free().stream(), point) > 0
                && flat + angles.stream().mapToDouble(Double::doubleValue).sum() > Math.PI + REENTRANT) {
            return Optional.of(new Hotspot(point, "a re-entrant corner", true));
        }
        boolean held = study.supports().stream().anyMatch(support -> endsAt(support.target(), point));
        boolean loaded = study.loads().stream()
                .anyMatch(entry -> entry.load() instanceof Load.LineLoad line && endsAt(line.along(), point));
        boolean joined = ends(
                        joints.joints().stream()
                                .filter(joint -> !joint.isSeam())
                                .map(joint -> joint.strands().get(0)),
                        point)
                > 0;
        boolean kinked = Math.abs(Math.sin(
                        angles.stream().mapToDouble(Double::doubleValue).sum()))
                > REENTRANT;
        return Optional.of(new Hotspot(
                        point,
                        held
                                ? "the end of a support"
                                : loaded ? "the end of a line load" : joined ? "the end of a joint" : "a corner",
                        false))
                .filter(any -> held || loaded || joined || kinked);
    }

    private boolean endsAt(Target target, Vector3dc point) {
        return target instanceof Target.Edges edges
                && !wiring.isOnRod(target)
                && ends(sites.strands(edges.selection()).stream(), point) == 1;
    }

    private long ends(Stream<Strand> strands, Vector3dc point) {
        return strands.flatMap(strand -> Stream.of(Spot.on(strand, strand.from()), Spot.on(strand, strand.to())))
                .filter(end -> coincide(
                        sites.face(end.face())
                                .geometry()
                                .surface()
                                .point(end.parameters().x(), end.parameters().y()),
                        point))
                .count();
    }

    /** Within a face, at each of its vertices that lie at a point. */
    private List<Double> angles(TrimmedFace face, Vector3dc point) {
        List<Double> angles = new ArrayList<>();
        for (Loop loop : face.loops()) {
            NurbsCurve before = loop.trims().get(loop.trims().size() - 1).curve();
            for (Trim trim : loop.trims()) {
                Vector3d[] start =
                        face.surface().frame(trim.curve(), trim.curve().knots().start());
                if (coincide(start[0], point)) {
                    double turn = face.surface()
                            .frame(before, before.knots().end())[1]
                            .angleSigned(start[1], start[2]);
                    // A pole has no tangent.
                    angles.add(Double.isNaN(turn) ? 0 : Math.PI - turn);
                }
                before = trim.curve();
            }
        }
        return angles;
    }
}
