package org.knotwork.engine.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.term.Axis;
import org.knotwork.engine.select.Geometry;
import org.knotwork.engine.select.Selector;
import org.knotwork.engine.select.Walls;
import org.knotwork.engine.study.Selection;
import org.knotwork.engine.study.StudyFile;
import org.knotwork.engine.study.Support;
import org.knotwork.engine.study.Target;
import org.knotwork.engine.text.Words;
import org.knotwork.nurbs.Box;
import org.knotwork.nurbs.NurbsCurve;
import org.knotwork.nurbs.NurbsSurface;
import org.knotwork.nurbs.build.Curves;
import org.knotwork.nurbs.face.Side;
import org.knotwork.nurbs.join.Joints;
import org.knotwork.nurbs.join.Strand;
import org.knotwork.nurbs.measure.CurveMeasure;
import org.knotwork.nurbs.measure.FaceLocator;
import org.knotwork.nurbs.model.Edge;
import org.knotwork.nurbs.model.Face;
import org.knotwork.nurbs.model.FreeCurve;
import org.knotwork.nurbs.model.Origin;
import org.knotwork.nurbs.project.SurfaceProjector;

/** Finds where on the shells a study's targets lie. */
final class Sites {
    /** A point farther from the shells than this share of their diagonal, and than half the wall, gets a warning. */
    static final double OFF = 1e-3;

    private final Walls walls;
    private final Joints joints;
    private final Selector edges;
    private final Map<Integer, Edge> curves = new HashMap<>();
    private final Map<Integer, Face> faces = new LinkedHashMap<>();
    private final Map<Integer, FaceLocator> locators = new HashMap<>();
    private final Map<Integer, Box> boxes = new HashMap<>();
    private final Consumer<String> warnings;

    /** The nearest point of the shells, as that of each face there by ascending id, and how far it is. */
    record Near(List<Spot> spots, Vector3dc place, double gap) {}

    /** Takes the faces whose edges can be selected: the shells, or in a study without any, all. */
    Sites(Geometry geometry, Walls walls, List<Face> used, Joints joints, Consumer<String> warnings) {
        this.walls = walls;
        this.joints = joints;
        this.warnings = warnings;
        edges = Selector.ofEdges(geometry, used, warnings);
        used.forEach(face -> faces.put(face.id(), face));
        geometry.model().edges().forEach(edge -> curves.put(edge.id(), edge));
    }

    boolean hasShells() {
        return !walls.faces().isEmpty();
    }

    Face face(int id) {
        return Objects.requireNonNull(faces.get(id));
    }

    Selector edges() {
        return edges;
    }

    SurfaceProjector.Foot foot(int face, Vector3dc point) {
        return locator(face).nearest(point);
    }

    private FaceLocator locator(int face) {
        return locators.computeIfAbsent(face, id -> new FaceLocator(face(id).geometry()));
    }

    /** Whether the face goes on for more than its wall's thickness all round the middle of a strand. */
    boolean isInland(Strand strand) {
        Face face = face(strand.face());
        Vector3d at = strand.curve().point((strand.from() + strand.to()) / 2);
        Vector3d[][] slopes = face.geometry().surface().derivatives(at.x, at.y, 1);
        Vector3d along = strand.curve().derivatives((strand.from() + strand.to()) / 2, 1)[1];
        double reach = Math.max(walls.entry(face).thickness() / 2, 10 * joints.tolerance());
        boolean acrossU = Math.abs(along.x) * slopes[1][0].length() < Math.abs(along.y) * slopes[0][1].length();
        Vector2d step = acrossU
                ? new Vector2d(reach / slopes[1][0].length(), 0)
                : new Vector2d(0, reach / slopes[0][1].length());
        return locator(face.id()).contains(at.x + step.x, at.y + step.y)
                && locator(face.id()).contains(at.x - step.x, at.y - step.y);
    }

    /** A stretch of a trim in space, with its edge's id: the file's own curve, if the stretch is all of that. */
    FreeCurve curve(Strand strand) {
        NurbsSurface surface = face(strand.face()).geometry().surface();
        DoubleFunction<Vector3d> inSpace = t -> surface.point(
                surface.u().clamp(strand.curve().point(t).x),
                surface.v().clamp(strand.curve().point(t).y));
        NurbsCurve fitted = Curves.fitted(
                inSpace, strand.curve().part(strand.from(), strand.to()).knots().breaks(), joints.tolerance() / 100);
        Edge edge = curves.get(edge(strand));
        boolean whole = edge != null
                && Math.abs(CurveMeasure.length(edge.curve()) - CurveMeasure.length(fitted))
                        <= Junctions.GRAIN * joints.tolerance();
        return new FreeCurve(
                edge(strand),
                edge == null ? "" : edge.name(),
                edge != null && whole ? edge.curve() : fitted,
                Origin.NONE);
    }

    /** The nearest point; on a joint, that of each face there, by ascending id. */
    List<Spot> spots(Target.Point point) {
        Near near = nearest(point.position());
        double size = walls.bounds().diagonal();
        if (near.gap
                > Math.max(
                        OFF * size,
                        0.51 * walls.entry(face(near.spots.get(0).face())).thickness())) {
            warnings.accept(point.place()
                    .says("the point lies " + Words.number(near.gap, 3) + " off the shells; the nearest point, "
                            + Words.point(near.place, size) + ", is used."));
        }
        return near.spots;
    }

    /** There must be shells. */
    Near nearest(Vector3dc point) {
        record Found(Face face, SurfaceProjector.Foot foot) {}
        List<Found> found = new ArrayList<>();
        double least = Double.POSITIVE_INFINITY;
        ToDoubleFunction<Face> toBox = face -> boxes.computeIfAbsent(
                        face.id(), id -> face.geometry().surface().controlBox())
                .distance(point);
        for (Face face : faces.values().stream()
                .sorted(Comparator.comparingDouble(toBox))
                .toList()) {
            if (toBox.applyAsDouble(face) <= least + joints.tolerance()) {
                SurfaceProjector.Foot foot = foot(face.id(), point);
                found.add(new Found(face, foot));
                least = Math.min(least, foot.distance());
            }
        }
        Function<Found, Vector3d> place = one -> one.face.geometry().surface().point(one.foot.u(), one.foot.v());
        Found nearest = found.stream()
                .min(Comparator.comparingDouble(one -> one.foot.distance()))
                .orElseThrow();
        List<Spot> spots = found.stream()
                .filter(one -> place.apply(one).distance(place.apply(nearest)) <= joints.tolerance())
                .map(one -> new Spot(one.face.id(), new Vector2d(one.foot.u(), one.foot.v())))
                .sorted(Comparator.comparingInt(Spot::face))
                .toList();
        return new Near(spots, place.apply(nearest), least);
    }

    /** Each selected stretch once: of a joint or a seam, only one side. */
    List<Strand> strands(Selection selection) {
        Set<Integer> ids = new HashSet<>();
        boolean boundary = false;
        for (Selection part : Selector.parts(selection)) {
            boolean free = part instanceof Selection.Boundary;
            Set<Integer> matched = free ? Set.of() : edges.select(part);
            if (strands(matched, free).isEmpty()) {
                throw free
                        ? part.place()
                                .refusal(
                                        "the selection matches nothing: the shells are closed and have no free edge",
                                        "Select edges, points or faces")
                        : part.place()
                                .refusal(
                                        "the selection matches nothing but " + Words.named("edge", matched)
                                                + ", no longer than the joinTolerance",
                                        "Select a longer edge, or a point");
            }
            ids.addAll(matched);
            boundary |= free;
        }
        return strands(ids, boundary);
    }

    private List<Strand> strands(Set<Integer> ids, boolean boundary) {
        Predicate<Strand> selected = strand -> !strand.isInside() && ids.contains(edge(strand));
        return Stream.concat(
                        joints.free().stream().filter(strand -> boundary || selected.test(strand)),
                        joints.joints().stream()
                                .flatMap(joint -> joint.strands().stream()
                                        .filter(selected)
                                        .limit(1)))
                .toList();
    }

    private int edge(Strand strand) {
        return face(strand.face()).geometry().trims().get(strand.trim()).edge();
    }

    /** Refuses edges that do not each lie in a plane across the axis. */
    void requireFlat(Selection selection, Axis normal) {
        for (Strand strand : strands(selection)) {
            if (!edges.isFlat(Set.of(edge(strand)), normal)) {
                throw selection
                        .place()
                        .refusal(
                                "edge " + edge(strand) + " does not lie in a plane of constant " + normal.letter(),
                                "After 'symmetry', name the normal of the plane that the edges lie in");
            }
        }
    }

    /** The places that a study needs small elements at. */
    Meshing.Foci foci(StudyFile study, Seats seats, Predicate<Target.Point> onRod) {
        List<Spot> points = new ArrayList<>();
        Consumer<Target.Point> focus = point -> points.addAll(onRod.test(point) ? List.of() : spots(point));
        seats.touches().forEach(touch -> points.addAll(nearest(touch.position()).spots));
        List<Spot> notches = new ArrayList<>();
        for (Support support : study.supports()) {
            if (support.target() instanceof Target.Point point) {
                focus.accept(point);
            } else if (support.target() instanceof Target.Edges held) {
                // The end of a support is as singular as the tip of a crack, and all the load passes there.
                points.addAll(looseEnds(strands(held.selection())));
            }
        }
        study.masses().forEach(mass -> focus.accept(mass.point()));
        study.loads().forEach(entry -> entry.point().ifPresent(focus));
        notches.addAll(looseEnds(joints.joints().stream()
                .flatMap(joint -> joint.strands().stream())
                .toList()));
        return new Meshing.Foci(points, notches, seats.ribs());
    }

    /** The ends of strands that no other of them continues, and that are no corners of their face's domain. */
    private List<Spot> looseEnds(List<Strand> strands) {
        List<Spot> loose = new ArrayList<>();
        strands.stream()
                .flatMap(strand -> Stream.of(Spot.on(strand, strand.from()), Spot.on(strand, strand.to())))
                .collect(Collectors.groupingBy(Spot::face, TreeMap::new, Collectors.toList()))
                .forEach((id, ends) -> {
                    NurbsSurface surface = face(id).geometry().surface();
                    List<Vector3d> places = ends.stream()
                            .map(end -> surface.point(
                                    end.parameters().x(), end.parameters().y()))
                            .toList();
                    for (int i = 0; i < ends.size(); i++) {
                        Vector3dc place = places.get(i);
                        Predicate<Vector3d> here = other -> other.distance(place) <= 2 * joints.tolerance();
                        boolean corner = Arrays.stream(Side.values())
                                .map(side -> side.curve(surface))
                                .flatMap(side -> Stream.of(side.startPoint(), side.endPoint()))
                                .anyMatch(here);
                        if (!corner && places.stream().filter(here).count() == 1) {
                            loose.add(ends.get(i));
                        }
                    }
                });
        return loose;
    }
}
