package org.knotwork.engine.flow;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.knotwork.api.BadInputException;
import org.knotwork.engine.select.Geometry;
import org.knotwork.engine.select.Selector;
import org.knotwork.engine.study.FlowStudy;
import org.knotwork.engine.study.Place;
import org.knotwork.engine.study.Selection;
import org.knotwork.engine.text.Words;
import org.knotwork.flow.Region;
import org.knotwork.flow.bounds.Course;
import org.knotwork.nurbs.Direction;
import org.knotwork.nurbs.NurbsCurve;
import org.knotwork.nurbs.NurbsSurface;
import org.knotwork.nurbs.face.Trim;
import org.knotwork.nurbs.model.Edge;
import org.knotwork.nurbs.model.Face;

/** The CAD face of a flow, with its plane and its four sides or two rims. */
final class FluidFace {
    /** A vertex that turns inwards by more than this many radians may be a corner. */
    private static final double CORNER = 0.3;

    /** Any further one must be blunter than this share of the fourth. */
    private static final double BLUNTER = 0.75;

    private static final int GRID = 8;

    private final FlowStudy study;
    private final Geometry geometry;
    private final Face face;
    private final Selector edges;
    private final FlowPlane plane;
    private final double tolerance;
    private final Region region;

    FluidFace(FlowStudy study, Geometry geometry, Consumer<String> warnings) {
        this.study = study;
        this.geometry = geometry;
        Set<Integer> ids =
                Selector.ofFaces(geometry, warnings).select(study.fluid().face());
        if (ids.size() > 1) {
            throw study.fluid()
                    .face()
                    .place()
                    .refusal(
                            "the fluid is one face, and this selects " + Words.named("face", ids),
                            "Select one, or join them in the CAD model");
        }
        face = geometry.model().faces().stream()
                .filter(one -> ids.contains(one.id()))
                .findFirst()
                .orElseThrow();
        edges = Selector.ofEdges(geometry, List.of(face), warnings);
        List<NurbsCurve> rim = curves(face.geometry().trims().stream()
                .filter(trim -> trim.kind() == Trim.Kind.BOUNDARY)
                .map(Trim::edge)
                .collect(Collectors.toSet()));
        List<Vector3d> points = Stream.concat(rim.stream().flatMap(curve -> FlowPlane.points(curve).stream()), inner())
                .toList();
        double size = points.stream().mapToDouble(points.get(0)::distance).max().orElseThrow();
        tolerance = Math.max(1e-5 * size, Math.min(geometry.model().resolution(), 1e-3 * size));
        plane = FlowPlane.through(points).orElseThrow(() -> refusal("has no area", "Select another face"));
        Vector3d farthest =
                points.stream().max(Comparator.comparingDouble(plane::off)).orElseThrow();
        if (plane.off(farthest) > 10 * tolerance) {
            throw refusal(
                    "is not planar: at " + Words.point(farthest, 1e3 * size, 4) + " it is "
                            + Words.number(plane.off(farthest), 2) + " off its plane",
                    "Draw a flat section through the fluid, and select that");
        }
        region = region(courses(rim).stream()
                .map(loop -> loop.area() > 0 ? loop : loop.reversed())
                .sorted(Comparator.comparingDouble(loop -> -loop.area()))
                .toList());
    }

    private Stream<Vector3d> inner() {
        NurbsSurface surface = face.geometry().surface();
        double[] us = surface.knots(Direction.U).subdivided(GRID);
        return Arrays.stream(us)
                .boxed()
                .flatMap(u -> Arrays.stream(surface.knots(Direction.V).subdivided(GRID))
                        .mapToObj(v -> surface.point(u, v)));
    }

    int id() {
        return face.id();
    }

    FlowPlane plane() {
        return plane;
    }

    Region region() {
        return region;
    }

    /** The distance within which two points are one. */
    double tolerance() {
        return tolerance;
    }

    private BadInputException refusal(String fault, String mend) {
        return study.fluid().face().place().refusal("face " + face.id() + " " + fault, mend);
    }

    private List<NurbsCurve> curves(Set<Integer> ids) {
        return geometry.model().edges().stream()
                .filter(edge -> ids.contains(edge.id()))
                .map(Edge::curve)
                .toList();
    }

    private List<Course> courses(List<NurbsCurve> curves) {
        return Chain.of(
                        curves.stream()
                                .map(curve -> new Chain.Link(0, plane.course(curve)))
                                .filter(link -> link.course().length() > tolerance)
                                .toList(),
                        tolerance)
                .stream()
                .map(chain -> chain.course(tolerance))
                .toList();
    }

    /** Of this face, joined where they meet. */
    List<Course> edges(Selection selection) {
        return courses(curves(edges.select(selection)));
    }

    /** Whether a curve lies on another all along. */
    boolean liesOn(Course part, Course whole) {
        return IntStream.rangeClosed(0, 50).allMatch(k -> whole.distance(part.at(k / 50.0)) <= 10 * tolerance);
    }

    boolean isStraight(Course course) {
        return !course.isClosed() && liesOn(course, new Course(List.of(course.start(), course.end())));
    }

    private Region region(List<Course> loops) {
        if (loops.size() > 2 || !loops.stream().allMatch(Course::isClosed) || loops.isEmpty()) {
            throw refusal(
                    "is neither four-sided nor a ring: it has "
                            + (loops.size() > 2 ? loops.size() - 1 + " holes" : "an open rim"),
                    "Draw it with four sides and no hole, or as a ring");
        }
        Course outer = loops.get(0);
        if (loops.size() == 2) {
            study.inflow().ifPresent(inflow -> {
                throw inflow.place()
                        .refusal(
                                "face " + face.id() + " is a ring, which has no end to flow in through",
                                "Remove 'inflow', or draw the fluid with four sides");
            });
            int start = vertex(loops.get(1), outer.start());
            return new Region(outer, loops.get(1).part(start, start), List.of());
        }
        Optional<Course> inlet = study.inflow().map(this::inlet);
        List<Integer> corners = corners(
                outer,
                inlet.stream()
                        .flatMap(side -> Stream.of(vertex(outer, side.start()), vertex(outer, side.end())))
                        .toList());
        List<Course> sides = IntStream.range(0, 4)
                .mapToObj(k -> outer.part(corners.get(k), corners.get((k + 1) % 4)))
                .toList();
        int first = inlet.map(
                        side -> (side(sides, side, study.inflow().orElseThrow().place()) + 1) % 4)
                .orElseGet(() -> chosen(sides));
        return new Region(
                sides.get(first),
                sides.get((first + 2) % 4).reversed(),
                List.of(sides.get((first + 3) % 4).reversed(), sides.get((first + 1) % 4)));
    }

    private Course inlet(FlowStudy.Inflow inflow) {
        List<Course> found = edges(inflow.edges());
        if (found.size() > 1 || !isStraight(found.get(0))) {
            throw inflow.edges()
                    .place()
                    .refusal(
                            "the inflow is one straight side, and these edges are not",
                            "Select the edges of one straight end of the face");
        }
        return found.get(0);
    }

    private int chosen(List<Course> sides) {
        Selection along = study.fluid()
                .along()
                .orElseThrow(() -> study.fluid()
                        .place()
                        .refusal(
                                "without an inflow, nothing says which way the fluid is sheared",
                                "Add 'along' with an edge that runs with the flow"));
        Set<Integer> found = edges(along).stream()
                .map(edge -> side(sides, edge, along.place()) % 2)
                .collect(Collectors.toSet());
        if (found.size() > 1) {
            throw along.place().refusal("these edges run in both directions", "Select one");
        }
        return found.iterator().next();
    }

    private int side(List<Course> sides, Course edge, Place place) {
        return IntStream.range(0, sides.size())
                .filter(k -> liesOn(edge, sides.get(k)))
                .findFirst()
                .orElseThrow(
                        () -> place.refusal("these edges go round a corner of the face", "Select those of one side"));
    }

    private static int vertex(Course loop, Vector2dc place) {
        return IntStream.range(0, loop.points().size() - 1)
                .boxed()
                .min(Comparator.comparingDouble(k -> loop.points().get(k).distance(place)))
                .orElseThrow();
    }

    /** The given vertices and the sharpest others, four in all and in the loop's order. */
    private List<Integer> corners(Course loop, List<Integer> given) {
        List<Integer> found = Stream.concat(
                        given.stream(),
                        IntStream.range(0, loop.points().size() - 1)
                                .filter(k -> loop.turn(k) > CORNER && !given.contains(k))
                                .boxed()
                                .sorted(Comparator.comparingDouble(k -> -loop.turn(k))))
                .toList();
        List<Integer> sharp = found.size() <= 4
                ? found
                : IntStream.range(0, found.size())
                        .filter(k -> k < 4 || loop.turn(found.get(k)) > BLUNTER * loop.turn(found.get(3)))
                        .mapToObj(found::get)
                        .toList();
        if (sharp.size() != 4) {
            throw refusal(
                    "is neither four-sided nor a ring: it has "
                            + (sharp.isEmpty()
                                    ? "no corner"
                                    : sharp.size() + " corners, at "
                                            + Words.list(
                                                    sharp.stream()
                                                            .map(k -> plane.words(loop.points()
                                                                    .get(k)))
                                                            .toList(),
                                                    "and")),
                    sharp.size() < 4
                            ? "Cut both ends of the fluid off square"
                            : "Round or chamfer all but the four at the two ends of the fluid");
        }
        return sharp.stream().sorted().toList();
    }
}
