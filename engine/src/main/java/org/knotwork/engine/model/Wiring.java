package org.knotwork.engine.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.engine.study.Load;
import org.knotwork.engine.study.PointMass;
import org.knotwork.engine.study.RodEntry;
import org.knotwork.engine.study.StudyFile;
import org.knotwork.engine.study.Support;
import org.knotwork.engine.study.Target;
import org.knotwork.engine.text.Words;
import org.knotwork.nurbs.project.SurfaceProjector;
import org.knotwork.rods.Rotations;
import org.knotwork.rods.section.RodSection;

/** A study's wires with all that is known of them before any mesh: their seats on shells, their junctions and their axes. */
final class Wiring {
    /** The sine of the angle within which a direction lies along a curve. */
    private static final double ALONG = 0.01;

    /** A section that reaches this share of the way to its curve's centre of curvature gets a warning. */
    private static final double STUBBY = 0.34;

    /** So does a tube whose bend is softer than a rod's by this factor. */
    private static final double OVAL = 1.3;

    private static final int MOST_TOLD = 3;

    final Wires wires;
    final Seats seats;
    final Junctions junctions;
    final Sites sites;
    final double tolerance;
    private final double size;
    private final Consumer<String> warnings;
    private final Map<Wire, DoubleFunction<Vector3dc>> ups = new HashMap<>();
    private final Map<Wire, List<Seats.Seat>> seatsOf;

    /** Refuses a wire that cannot carry its section. */
    Wiring(
            StudyFile study,
            Wires wires,
            Sites sites,
            double tolerance,
            double size,
            Consumer<String> warnings,
            Runnable checkpoint) {
        this.wires = wires;
        this.sites = sites;
        this.tolerance = tolerance;
        this.size = size;
        this.warnings = warnings;
        wires.requireLength(tolerance);
        seats = new Seats(wires.all(), sites, tolerance, checkpoint);
        seatsOf = seats.seats().stream().collect(Collectors.groupingBy(Seats.Seat::wire));
        junctions = new Junctions(wires.all(), seats, tolerance, warnings, checkpoint);
        wires.all().forEach(wire -> ups.put(wire, wire.entry().upIsNormal() ? normals(wire) : carried(wire)));
        checkBends();
        study.supports().stream()
                .map(Support::target)
                .filter(this::isOnRod)
                .filter(Target.Point.class::isInstance)
                .forEach(point -> at((Target.Point) point).attached = true);
        study.masses().stream().map(PointMass::point).filter(this::isOnRod).forEach(this::at);
        for (Load.Entry entry : study.loads()) {
            entry.point().filter(this::isOnRod).ifPresent(this::at);
        }
        study.hinges().forEach(point -> at(point).hinge = true);
        checkNearMisses();
    }

    List<Seats.Seat> seatsOf(Wire wire) {
        return seatsOf.getOrDefault(wire, List.of());
    }

    DoubleFunction<Vector3dc> up(Wire wire) {
        return Objects.requireNonNull(ups.get(wire));
    }

    /** Curves are, and edges in a study without shells. A point is unless a shell is nearer. */
    boolean isOnRod(Target target) {
        if (target instanceof Target.Point point) {
            return wires.nearest(point.position())
                    .filter(site -> !sites.hasShells()
                            || site.gap() <= sites.nearest(point.position()).gap() + tolerance)
                    .isPresent();
        }
        return target instanceof Target.Curves || (target instanceof Target.Edges && !sites.hasShells());
    }

    /** The nearest place on a wire, with a warning if that is not near. There must be wires. */
    Wire.Site site(Target.Point point) {
        Wire.Site site = wires.nearest(point.position()).orElseThrow();
        RodSection section = site.wire().entry().section();
        if (site.gap()
                > Math.max(
                        Sites.OFF * size,
                        1.01 * (section.radius() + section.offset().length()))) {
            warnings.accept(point.place()
                    .says("the point lies " + Words.number(site.gap(), 3) + " off the rods; the nearest point, "
                            + Words.point(site.position(), size) + ", is used."));
        }
        return site;
    }

    /** It is made if it is not there, which must be before the mesh. */
    Junctions.Junction at(Target.Point point) {
        Wire.Site site = site(point);
        return junctions.at(site.wire(), site.distance());
    }

    private DoubleFunction<Vector3dc> carried(Wire wire) {
        RodEntry entry = wire.entry();
        Vector3d tangent = wire.line.tangent(0);
        if (entry.up().isEmpty() && !entry.section().isAlikeAllRound()) {
            throw wire.refusal(
                    "needs 'up', because its section is not the same all round",
                    "Give the direction of the height at its start, as in 'up: "
                            + (Math.abs(tangent.z) < 0.7 ? "[0, 0, 1]'" : "[1, 0, 0]'"));
        }
        Vector3dc up = entry.up()
                .orElse(Math.hypot(tangent.x, tangent.y) > 10 * ALONG ? new Vector3d(0, 0, 1) : new Vector3d(1, 0, 0));
        if (new Vector3d(up).normalize().cross(tangent).length() < ALONG) {
            throw wire.refusal(
                    "starts along 'up', at " + Words.point(wire.line.point(0), size),
                    "Give it an entry of its own, with a direction across it");
        }
        DoubleFunction<Vector3dc> carried = wire.line.carried(up);
        double length = wire.line.length();
        if (!entry.section().isAlikeAllRound() && junctions.at(wire, 0).equals(junctions.at(wire, length))) {
            Vector3d back = Rotations.between(wire.line.tangent(length), tangent, carried.apply(0))
                    .transform(new Vector3d(carried.apply(length)));
            double twist = back.angle(carried.apply(0));
            if (twist > ALONG) {
                warnings.accept(wire.name()
                        + ": carried round this closed curve without twist, the section comes back turned by "
                        + Words.number(Math.toDegrees(twist), 2) + " degrees.");
            }
        }
        return carried;
    }

    private DoubleFunction<Vector3dc> normals(Wire wire) {
        List<Seats.Seat> own = seatsOf(wire);
        if (own.stream().mapToDouble(seat -> seat.to() - seat.from()).sum() < wire.line.length() - 10 * tolerance) {
            throw wire.refusal(
                    "does not lie on a shell all the way, so it has no normal to follow", "Give 'up' as a direction");
        }
        return distance -> {
            Seats.Seat seat = own.stream()
                    .min(Comparator.comparingDouble(one -> Math.max(one.from() - distance, distance - one.to())))
                    .orElseThrow();
            SurfaceProjector.Foot foot = sites.foot(seat.face().id(), wire.line.point(distance));
            Vector3d[][] at = seat.face().geometry().surface().derivatives(foot.u(), foot.v(), 1);
            Vector3d normal = at[1][0].cross(at[0][1]).normalize();
            if (!normal.isFinite()) {
                throw wire.refusal(
                        "passes a point where face " + seat.face().id() + " has no normal", "Give 'up' as a direction");
            }
            return normal;
        };
    }

    private void checkBends() {
        List<Wire> stubby = new ArrayList<>();
        List<Wire> oval = new ArrayList<>();
        for (Wire wire : wires.all()) {
            RodSection section = wire.entry().section();
            for (double distance :
                    wire.entry().isCable() || !section.hasStress() ? new double[0] : wire.line.vertices()) {
                double curvature = wire.line.meanCurvature(distance, section.radius() / 2);
                Vector3d inward = Rotations.axes(wire.line.tangent(distance), up(wire).apply(distance))
                        .transformTranspose(wire.line.curvature(distance))
                        .normalize();
                if (curvature * section.radius() < 1e-9) {
                    continue;
                }
                double reach = inward.isFinite()
                        ? section.profile().reach(inward.y, inward.z)
                                + section.offset().dot(new Vector2d(inward.y, inward.z))
                        : 0;
                if (reach * curvature >= 1 - 1e-9) {
                    throw wire.refusal(
                            "bends with a radius of " + Words.number(1 / curvature, 3) + " at "
                                    + Words.point(wire.line.point(distance), size) + ", but its section reaches "
                                    + Words.number(reach, 3) + " inwards, so it is too large for the curvature",
                            "Use a smaller section, or make that bend wider or a sharp kink");
                }
                // Von Karman's flexibility factor of a pipe bend, as the piping codes round it.
                double mean = section.radius() - section.profile().wall() / 2;
                if (section.profile().wall() > 0
                        && 1.65 * mean * mean * curvature
                                > OVAL * section.profile().wall()) {
                    oval.add(wire);
                } else if (reach * curvature > STUBBY) {
                    stubby.add(wire);
                }
            }
        }
        if (!stubby.isEmpty()) {
            warnings.accept(
                    Wire.named(stubby)
                            + ": the section is deep beside the radius of a bend, where the stress on the inside is higher than a rod's by a third or more.");
        }
        if (!oval.isEmpty()) {
            warnings.accept(
                    Wire.named(oval)
                            + ": a tube this thin flattens in a bend this tight, and is softer and more stressed there than a rod. Model the bend as a shell.");
        }
    }

    /** A free end that lies within the section of what it is not joined to was probably meant to be. */
    private void checkNearMisses() {
        List<String> misses = new ArrayList<>();
        for (Junctions.Junction junction : junctions.all()) {
            Wire.Site end = junction.sites.get(0);
            Wire wire = end.wire();
            if (junction.sites.size() > 1
                    || junction.attached
                    || (end.distance() > 0 && end.distance() < wire.line.length())) {
                continue;
            }
            Set<Wire> joined = junctions.of(wire).values().stream()
                    .flatMap(other -> other.sites.stream())
                    .map(Wire.Site::wire)
                    .collect(Collectors.toSet());
            double radius = wire.entry().section().radius();
            Optional<String> miss = wires.nearest(
                            end.position(),
                            other ->
                                    !other.equals(wire) && !(joined.contains(other) && wire.line.length() < 4 * radius))
                    .filter(site -> site.gap()
                            < Math.max(radius, site.wire().entry().section().radius()))
                    .map(site ->
                            Words.number(site.gap(), 3) + " from " + site.wire().name())
                    .or(() -> Optional.of(end.position())
                            .filter(point -> sites.hasShells())
                            .map(sites::nearest)
                            .filter(near -> near.gap() < radius)
                            .map(near -> Words.number(near.gap(), 3) + " from face "
                                    + near.spots().get(0).face()));
            miss.ifPresent(
                    words -> misses.add(wire.name() + " ends " + words + ", at " + Words.point(end.position(), size)));
        }
        if (!misses.isEmpty()) {
            warnings.accept(String.join("; ", misses.subList(0, Math.min(MOST_TOLD, misses.size())))
                    + (misses.size() > MOST_TOLD ? "; and so do " + (misses.size() - MOST_TOLD) + " more ends" : "")
                    + ". That is within the section, but is not joined; a joinTolerance above the gap would join it.");
        }
    }
}
