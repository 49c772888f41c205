package org.knotwork.engine.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3dc;
import org.knotwork.engine.select.Geometry;
import org.knotwork.engine.select.Selector;
import org.knotwork.engine.study.FlowStudy;
import org.knotwork.engine.study.Target;
import org.knotwork.engine.text.Words;
import org.knotwork.flow.Region;
import org.knotwork.flow.body.Body;
import org.knotwork.flow.bounds.Border;
import org.knotwork.flow.bounds.Course;
import org.knotwork.flow.bounds.Drift;
import org.knotwork.flow.bounds.HeldSide;
import org.knotwork.flow.bounds.Wall;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;

/** The study's {@code walls} on the plane of the fluid. */
final class FlowWalls {
    private static final GeometryFactory FACTORY = new GeometryFactory();

    private final FlowStudy study;
    private final FluidFace face;
    private final List<Wall> walls = new ArrayList<>();
    private final List<HeldSide> held = new ArrayList<>();

    FlowWalls(FlowStudy study, Geometry geometry, FluidFace face, Consumer<String> warnings) {
        this.study = study;
        this.face = face;
        Selector curves = Selector.ofCurves(geometry, geometry.model().curves(), warnings);
        List<List<Chain.Link>> links = List.of(new ArrayList<>(), new ArrayList<>());
        for (int k = 0; k < study.walls().size(); k++) {
            FlowStudy.WallEntry entry = study.walls().get(k);
            List<Course> own = entry.target() instanceof Target.Edges edges
                    ? face.edges(edges.selection())
                    : curves(entry, geometry, curves.select(((Target.Curves) entry.target()).selection()));
            for (Course course : own) {
                if (entry.symmetry().isPresent()) {
                    mirror(entry, course);
                } else if (course.length() > face.tolerance()) {
                    links.get(entry.isSubstrate() ? 1 : 0).add(new Chain.Link(k, course));
                }
            }
        }
        // A wall's far parts take their side from those that the fluid is on.
        List<Chain> chains = links.stream()
                .flatMap(group -> Chain.of(group, face.tolerance()).stream())
                .map(chain -> face.region().isLeftOf(chain.course(face.tolerance())) ? chain : chain.reversed())
                .toList();
        org.locationtech.jts.geom.Geometry inside = inside(
                outline(), Math.max(10 * face.tolerance(), 2e-3 * face.region().narrowest()));
        for (int k = 0; k < study.walls().size(); k++) {
            int owner = k;
            List<Course> own = chains.stream()
                    .flatMap(chain -> chain.of(owner).stream())
                    .map(run -> run.course(face.tolerance()))
                    .toList();
            if (!own.isEmpty()) {
                add(study.walls().get(k), own, inside);
            }
        }
    }

    List<Wall> walls() {
        return walls;
    }

    List<HeldSide> held() {
        return held;
    }

    private List<Course> curves(FlowStudy.WallEntry entry, Geometry geometry, Set<Integer> ids) {
        return geometry.model().curves().stream()
                .filter(curve -> ids.contains(curve.id()))
                .map(curve -> {
                    if (FlowPlane.points(curve.curve()).stream()
                            .anyMatch(point -> face.plane().off(point) > 10 * face.tolerance())) {
                        throw entry.place()
                                .refusal(
                                        "curve " + curve.id() + " is not in the plane of the fluid",
                                        "Move it there, or leave it out of the selection");
                    }
                    return face.plane().course(curve.curve());
                })
                .toList();
    }

    private void mirror(FlowStudy.WallEntry entry, Course course) {
        Border border = face.region().borders().stream()
                .filter(one -> face.liesOn(face.region().side(one), course))
                .findFirst()
                .filter(any -> face.isStraight(course))
                .orElseThrow(() -> entry.place()
                        .refusal(
                                "a line of symmetry is one whole, straight side of the fluid, and these edges are not",
                                "Select such a side, or write 'slip: free' in place of 'symmetry'"));
        Vector2dc normal =
                course.end().sub(course.start(), new Vector2d()).normalize().perpendicular();
        Vector3dc named = entry.symmetry().orElseThrow();
        if (named.length() > 0 && Math.abs(face.plane().flat(named).dot(normal)) < 1 - 1e-6) {
            throw entry.place()
                    .refusal(
                            "the edges do not lie across that axis",
                            "Name the normal of their plane, or write 'symmetry: true'");
        }
        if (border == Border.START && study.inflow().isPresent()) {
            throw entry.place().refusal("this side is the inflow", "Select another");
        }
        held.add(new HeldSide(border, Optional.of(normal), Drift.REST));
    }

    private List<Course> outline() {
        Region region = face.region();
        return region.isRing()
                ? List.of(region.first(), region.last())
                : List.of(new Course(Stream.of(
                                region.first(),
                                region.side(Border.END),
                                region.last().reversed(),
                                region.side(Border.START).reversed())
                        .flatMap(side -> side.points().stream())
                        .toList()));
    }

    /** What lies deeper than a margin within an outline. */
    static org.locationtech.jts.geom.Geometry inside(List<Course> outline, double margin) {
        List<LinearRing> rings = outline.stream().map(FlowWalls::ring).toList();
        return FACTORY.createPolygon(rings.get(0), rings.stream().skip(1).toArray(LinearRing[]::new))
                .buffer(-margin);
    }

    static LinearRing ring(Course loop) {
        Coordinate[] points = loop.coordinates();
        points[points.length - 1] = points[0];
        return FACTORY.createLinearRing(points);
    }

    /** A point of some curves in an area. */
    static Optional<Vector2d> within(Stream<Course> courses, org.locationtech.jts.geom.Geometry area) {
        return courses.map(
                        course -> FACTORY.createLineString(course.coordinates()).intersection(area))
                .filter(part -> !part.isEmpty())
                .map(part -> new Vector2d(part.getCoordinate().x, part.getCoordinate().y))
                .findFirst();
    }

    private void add(FlowStudy.WallEntry entry, List<Course> courses, org.locationtech.jts.geom.Geometry inside) {
        within(courses.stream(), inside).ifPresent(place -> {
            throw entry.place()
                    .refusal(
                            "the fluid starts inside this wall, near "
                                    + face.plane().words(place),
                            "Trim face " + face.id() + " back to the wall, or select other curves");
        });
        Wall wall = new Wall(courses, entry.isSubstrate(), entry.slip(), surface(entry, courses));
        walls.add(wall);
        // A rim that sticks all round needs no penalty.
        face.region().borders().stream()
                .filter(border -> face.region().isRing()
                        && wall.slip() == 0
                        && study.nozzle().isEmpty())
                .filter(border -> courses.stream()
                        .anyMatch(course -> face.liesOn(face.region().side(border), course)))
                .forEach(border -> held.add(new HeldSide(border, Optional.empty(), wall.surface())));
    }

    private Drift surface(FlowStudy.WallEntry entry, List<Course> courses) {
        FlowPlane plane = face.plane();
        if (plane.flat(entry.spin()).length() > 1e-3 * entry.spin().length()) {
            throw entry.place()
                    .refusal(
                            "the spin is not about the normal of the fluid's plane",
                            "Give it along " + Words.point(plane.normal(), 1));
        }
        Drift turning = entry.spin().length() == 0
                ? Drift.REST
                : Drift.about(
                        entry.about().map(plane::flat).orElseGet(() -> centre(courses.get(0))),
                        entry.spin().dot(plane.normal()));
        Drift drift = new Drift(
                plane.within(entry.velocity(), entry.place(), "the velocity").add(turning.velocity()), turning.spin());
        for (Course course : courses) {
            for (int k = 0; k + 1 < course.points().size(); k++) {
                Vector2d middle = course.points().get(k).lerp(course.points().get(k + 1), 0.5, new Vector2d());
                if (!(Math.abs(Body.cross(course.direction(k), drift.at(middle)))
                        <= 1e-3 * drift.at(middle).length())) {
                    throw entry.place()
                            .refusal(
                                    "a wall can move only along itself, and this one would leave its place",
                                    "Give a straight wall a velocity along it, or spin a circle about its centre. Any other motion is the path of a 'nozzle'");
                }
            }
        }
        return drift;
    }

    /** Of the circle through three of its points. */
    private static Vector2d centre(Course course) {
        int last = course.points().size() - 1;
        Coordinate[] points = course.coordinates();
        Coordinate centre =
                org.locationtech.jts.geom.Triangle.circumcentre(points[0], points[last / 3], points[2 * last / 3]);
        return new Vector2d(centre.x, centre.y);
    }
}
