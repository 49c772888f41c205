package org.knotwork.fem.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** A stretch of a course between two vertices, which all its faces divide alike. */
final class Piece {
    /** Whatever the sizes, a side turns through no more than this many radians, so that a small hole stays open. */
    private static final double MOST_TURN = 1.1;

    private static final int SAMPLES = 12;

    final Course course;
    final double from;
    final double to;
    int start;
    int end;

    /** Its sides; none if it is so short that its ends are one node. */
    int count;

    /** The least that a face has found to need. */
    int fewest = 1;

    double[] places = {};
    int[] nodes = {};
    private double[] sampled = {};
    private double[] sides = {};

    Piece(Course course, double from, double to) {
        this.course = course;
        this.from = from;
        this.to = to;
    }

    double length() {
        return to - from;
    }

    /** Between which it is nearly straight. */
    double[] samples() {
        double margin = 1e-6 * length();
        return DoubleStream.concat(
                        DoubleStream.of(from, to),
                        Arrays.stream(course.places()).filter(place -> place > from + margin && place < to - margin))
                .sorted()
                .toArray();
    }

    /** Works out how many sides it wants, and where. */
    void measure(Sizing sizing, OptionalInt elements) {
        int steps = Math.max(SAMPLES, Math.min(2000, (int) (8 * length() / sizing.longest)));
        sampled = IntStream.rangeClosed(0, steps)
                .mapToDouble(k -> from + length() * k / steps)
                .toArray();
        sides = new double[steps + 1];
        Sizing near = sizing.within(course.box());
        double turned = 0;
        Vector3d heading = null;
        for (int k = 1; k <= steps; k++) {
            double middle = (sampled[k - 1] + sampled[k]) / 2;
            double size = elements.isPresent()
                    ? sizing.longest
                    : IntStream.range(0, course.strands.size())
                            .mapToDouble(strand -> near.at(course.charts.get(strand), course.foot(strand, middle)))
                            .min()
                            .orElseThrow();
            sides[k] = sides[k - 1] + length() / steps / size;
            Vector3d next = course.point(sampled[k]).sub(course.point(sampled[k - 1]));
            turned += heading == null ? 0 : heading.angle(next);
            heading = next;
        }
        fewest = Math.max(fewest, (int) Math.ceil(turned / MOST_TURN));
        count = Math.max(fewest, (int) Math.ceil(sides[steps] - 1e-3));
    }

    /** Places its nodes, and adds the inner ones to the mesh's. */
    void divide(List<Vector3dc> all) {
        places = new double[count + 1];
        nodes = new int[count + 1];
        for (int k = 0; k <= count; k++) {
            places[k] =
                    k == 0 ? from : k == count ? to : Course.table(sides, sampled, sides[sides.length - 1] * k / count);
            nodes[k] = k == 0 ? start : k == count ? end : all.size();
            if (k > 0 && k < count) {
                all.add(course.point(places[k]));
            }
        }
    }

    /** A piece as one of its faces runs along it. */
    record Use(Piece piece, int strand, boolean forward) {
        int first() {
            return forward ? piece.start : piece.end;
        }

        int last() {
            return forward ? piece.end : piece.start;
        }

        /** With the border from there to the next, but for the last. */
        Cell.Corner corner(int k) {
            int at = forward ? k : piece.count - k;
            return new Cell.Corner(
                    piece.nodes[at],
                    piece.course.foot(strand, piece.places[at]),
                    k == piece.count
                            ? null
                            : new Border(
                                    piece.course, strand, piece.places[at], piece.places[forward ? at + 1 : at - 1]));
        }
    }
}
