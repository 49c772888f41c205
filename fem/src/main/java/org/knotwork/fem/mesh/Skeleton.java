package org.knotwork.fem.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.nurbs.DisjointSets;
import org.knotwork.nurbs.KnotVector;
import org.knotwork.nurbs.face.Loop;
import org.knotwork.nurbs.face.Trim;
import org.knotwork.nurbs.join.Joints;
import org.knotwork.nurbs.join.Strand;
import org.knotwork.nurbs.model.Face;
import org.locationtech.jts.algorithm.RobustLineIntersector;
import org.locationtech.jts.geom.Coordinate;

/** The curves of some faces as pieces between vertices. Gaps are closed here: what is within reach is one vertex. */
final class Skeleton {
    /** In tolerances: how near is the same place, and how long a stretch of a trim that is in no strand may be for a gap. */
    private static final double REACH = 3;

    private static final double GAP = 20;

    final Map<Integer, Chart> charts = new LinkedHashMap<>();
    final List<Vector3dc> vertices = new ArrayList<>();
    final List<Piece> pieces = new ArrayList<>();
    final double reach;
    private final double tolerance;
    private final Map<Integer, List<Lane>> lanes = new HashMap<>();
    private final Map<Course, List<Piece>> cut = new LinkedHashMap<>();

    /** One strand of a course. */
    private record Lane(Course course, int index) {
        Strand strand() {
            return course.strands.get(index);
        }
    }

    /** Pieces shorter than {@code speck} are absorbed by their neighbours. */
    Skeleton(List<Face> faces, Joints joints, List<Strand> ribs, double speck, Runnable checkpoint) {
        tolerance = joints.tolerance();
        reach = REACH * tolerance;
        faces.forEach(face -> charts.put(face.id(), new Chart(face)));
        joints.joints().forEach(joint -> add(new Course(joint.strands(), joint, this::chart)));
        joints.free().forEach(strand -> add(alone(strand)));
        Map<Course, SortedSet<Double>> breaks = new HashMap<>();
        for (Chart chart : charts.values()) {
            checkpoint.run();
            complete(chart);
            Stream.concat(
                            Creases.of(chart).stream(),
                            ribs.stream()
                                    .filter(rib -> rib.face() == chart.face().id()))
                    .map(this::alone)
                    .filter(this::isNew)
                    .forEach(this::add);
        }
        for (Chart chart : charts.values()) {
            checkpoint.run();
            meet(on(chart), breaks);
        }
        cut.forEach((course, own) -> {
            double from = 0;
            for (double place : breaks.getOrDefault(course, new TreeSet<>())) {
                if (place > from + reach && place < course.length() - reach) {
                    own.add(new Piece(course, from, place));
                    from = place;
                }
            }
            own.add(new Piece(course, from, course.length()));
            pieces.addAll(own);
        });
        weld(Math.max(reach, speck));
    }

    Chart chart(int face) {
        return Objects.requireNonNull(charts.get(face));
    }

    private Course alone(Strand strand) {
        return new Course(List.of(strand), null, this::chart);
    }

    private void add(Course course) {
        cut.put(course, new ArrayList<>());
        for (int k = 0; k < course.strands.size(); k++) {
            lanes.computeIfAbsent(course.strands.get(k).face(), absent -> new ArrayList<>())
                    .add(new Lane(course, k));
        }
    }

    private List<Lane> on(Chart chart) {
        return lanes.getOrDefault(chart.face().id(), List.of());
    }

    private List<Lane> on(Chart chart, int trim) {
        return on(chart).stream()
                .filter(lane -> lane.strand().trim() == trim)
                .sorted(Comparator.comparingDouble(lane -> lane.strand().from()))
                .toList();
    }

    /** What the joints have left of a trim is a free edge, unless it is short. */
    private void complete(Chart chart) {
        List<Trim> trims = chart.face().geometry().trims();
        for (int index = 0; index < trims.size(); index++) {
            KnotVector knots = trims.get(index).curve().knots();
            double[] ends = Stream.of(
                            DoubleStream.of(knots.start()),
                            on(chart, index).stream()
                                    .flatMapToDouble(lane -> DoubleStream.of(
                                            lane.strand().from(), lane.strand().to())),
                            DoubleStream.of(knots.end()))
                    .flatMapToDouble(Function.identity())
                    .toArray();
            for (int k = 0; k < ends.length && trims.get(index).kind() != Trim.Kind.POLE; k += 2) {
                if (ends[k + 1] - ends[k] > 1e-9 * knots.length()) {
                    Course rest =
                            alone(new Strand(chart.face().id(), trims.get(index).curve(), ends[k], ends[k + 1], index));
                    if (rest.length() > GAP * tolerance) {
                        add(rest);
                    }
                }
            }
        }
    }

    /** A crease may be a joint already. */
    private boolean isNew(Course crease) {
        return DoubleStream.of(0.27, 0.5, 0.73)
                .mapToObj(share -> crease.point(share * crease.length()))
                .anyMatch(point -> on(crease.charts.get(0)).stream()
                        .allMatch(lane ->
                                lane.course.point(lane.course.nearest(point)).distance(point) > reach));
    }

    /** Breaks the courses of a face where one that runs inside it ends on another, or crosses it. */
    private void meet(List<Lane> all, Map<Course, SortedSet<Double>> breaks) {
        Map<Lane, List<Coordinate>> lines = new HashMap<>();
        for (Lane inner : all.stream().filter(lane -> lane.strand().isInside()).toList()) {
            for (Lane other : all) {
                List<Vector3d> points =
                        new ArrayList<>(List.of(inner.course.point(0), inner.course.point(inner.course.length())));
                if (other.course != inner.course && other.strand().isInside()) {
                    points.addAll(crossings(
                            inner,
                            lines.computeIfAbsent(inner, Skeleton::line),
                            other,
                            lines.computeIfAbsent(other, Skeleton::line)));
                }
                points.addAll(List.of(other.course.point(0), other.course.point(other.course.length())));
                for (Vector3d point : points) {
                    for (Course course : List.of(inner.course, other.course)) {
                        double place = course.nearest(point);
                        if (course.point(place).distance(point) <= reach) {
                            breaks.computeIfAbsent(course, absent -> new TreeSet<>())
                                    .add(place);
                        }
                    }
                }
            }
        }
    }

    private static List<Coordinate> line(Lane lane) {
        return Arrays.stream(lane.course.places())
                .mapToObj(place -> lane.course.foot(lane.index, place))
                .map(foot -> new Coordinate(foot.x, foot.y))
                .toList();
    }

    private static List<Vector3d> crossings(Lane one, List<Coordinate> first, Lane other, List<Coordinate> second) {
        List<Vector3d> found = new ArrayList<>();
        RobustLineIntersector meeting = new RobustLineIntersector();
        for (int i = 1; i < first.size(); i++) {
            for (int j = 1; j < second.size(); j++) {
                meeting.computeIntersection(first.get(i - 1), first.get(i), second.get(j - 1), second.get(j));
                if (meeting.hasIntersection()) {
                    Vector3d point = one.course
                            .charts
                            .get(one.index)
                            .point(new Vector2d(meeting.getIntersection(0).x, meeting.getIntersection(0).y));
                    for (int pass = 0; pass < 6; pass++) {
                        Course onto = pass % 2 == 0 ? one.course : other.course;
                        point = onto.point(onto.nearest(point));
                    }
                    found.add(point);
                }
            }
        }
        return found;
    }

    /** Ends are one vertex if they follow each other round a face, or if one is inside the face and the other within reach. */
    private void weld(double shortest) {
        for (int i = 0; i < pieces.size(); i++) {
            pieces.get(i).start = 2 * i;
            pieces.get(i).end = 2 * i + 1;
        }
        List<Vector3d> ends = pieces.stream()
                .flatMap(piece -> Stream.of(piece.course.point(piece.from), piece.course.point(piece.to)))
                .toList();
        DisjointSets same = new DisjointSets(ends.size());
        pieces.stream().filter(piece -> piece.length() <= shortest).forEach(piece -> same.join(piece.start, piece.end));
        for (Chart chart : charts.values()) {
            List<Piece.Use> uses = new ArrayList<>(inside(chart));
            for (List<Piece.Use> loop : loops(chart)) {
                uses.addAll(loop);
                IntStream.range(0, loop.size())
                        .forEach(k -> same.join(
                                loop.get(k).last(),
                                loop.get((k + 1) % loop.size()).first()));
            }
            int[] all = uses.stream()
                    .flatMapToInt(use -> IntStream.of(use.first(), use.last()))
                    .toArray();
            inside(chart).stream()
                    .flatMapToInt(use -> IntStream.of(use.first(), use.last()))
                    .forEach(end -> Arrays.stream(all)
                            .filter(other -> ends.get(other).distance(ends.get(end)) <= 2 * reach)
                            .forEach(other -> same.join(end, other)));
        }
        Map<Integer, Integer> numbers = new HashMap<>();
        IntUnaryOperator number = end -> numbers.computeIfAbsent(same.root(end), root -> {
            vertices.add(ends.get(end));
            return vertices.size() - 1;
        });
        for (Piece piece : pieces) {
            piece.start = number.applyAsInt(piece.start);
            piece.end = number.applyAsInt(piece.end);
        }
        pieces.removeIf(piece -> piece.length() <= shortest);
        cut.values().forEach(own -> own.removeIf(piece -> piece.length() <= shortest));
    }

    private List<Piece.Use> uses(Lane lane) {
        boolean forward = lane.course.isForward(lane.index);
        List<Piece.Use> uses = new ArrayList<>();
        cut.getOrDefault(lane.course, List.of())
                .forEach(piece -> uses.add(forward ? uses.size() : 0, new Piece.Use(piece, lane.index, forward)));
        return uses;
    }

    /** In the trim's direction; none on a pole. */
    List<Piece.Use> along(Chart chart, int trim) {
        return on(chart, trim).stream().flatMap(lane -> uses(lane).stream()).toList();
    }

    List<Piece.Use> inside(Chart chart) {
        return along(chart, Strand.INSIDE);
    }

    /** Each with the face on its left. */
    List<List<Piece.Use>> loops(Chart chart) {
        List<List<Piece.Use>> loops = new ArrayList<>();
        int first = 0;
        for (Loop loop : chart.face().geometry().loops()) {
            loops.add(IntStream.range(first, first + loop.trims().size())
                    .boxed()
                    .flatMap(trim -> along(chart, trim).stream())
                    .toList());
            first += loop.trims().size();
        }
        return loops;
    }
}
