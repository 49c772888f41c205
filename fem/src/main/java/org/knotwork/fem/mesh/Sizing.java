package org.knotwork.fem.mesh;

import java.util.ArrayList;
import java.util.List;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.nurbs.Box;

/** The length of side that is wanted at each place: short at bends and small features, and growing away from them. */
final class Sizing {
    /** Of the length with the distance. */
    private static final double GROWTH = 0.4;

    /** The shortest for the sake of a feature, of a face's curvature and of a focus, as shares of the longest. */
    private static final double FINEST = 1.0 / 32;

    private static final double FINEST_CURVED = 1.0 / 5;
    private static final double FOCUS = 1.0 / 4;

    /** The radians through which a side may turn where a stress is read beside a bent curve. It falls by half within a quarter of the radius. */
    private static final double GAUGE = 0.05;

    final double longest;
    private final double turn;
    private final List<Source> sources;

    private record Source(Vector3dc place, double size) {}

    /** Takes the radians through which a side may turn. */
    Sizing(Fineness fineness, double turn) {
        this(fineness.size(), turn, new ArrayList<>());
        fineness.foci().forEach(focus -> add(focus, FOCUS * longest));
    }

    private Sizing(double longest, double turn, List<Source> sources) {
        this.longest = longest;
        this.turn = turn;
        this.sources = sources;
    }

    /** Returns whether that asks for anything new. */
    boolean add(Vector3dc place, double size) {
        double allowed = Math.max(size, FINEST * longest);
        return at(place) > 1.25 * allowed && sources.add(new Source(place, allowed));
    }

    /** However short that is. */
    void force(Vector3dc place, double size) {
        sources.add(new Source(place, size));
    }

    /** For the bends of a curve, and for its being short. */
    void add(Piece piece, List<Vector3dc> gauges) {
        double[] places = piece.samples();
        add(piece.course.point((piece.from + piece.to) / 2), 1.5 * piece.length());
        for (int i = 1; i + 1 < places.length; i++) {
            Vector3d here = piece.course.point(places[i]);
            double angle = here.sub(piece.course.point(places[i - 1]), new Vector3d())
                    .angle(piece.course.point(places[i + 1]).sub(here));
            double radius = (places[i + 1] - places[i - 1]) / 2 / angle;
            if (angle > 1e-4) {
                add(here, turn * radius);
                gauges.stream()
                        .filter(gauge -> gauge.distance(here) < radius / 4 && at(gauge) > 1.25 * GAUGE * radius)
                        .forEach(gauge -> force(gauge, Math.max(GAUGE * radius, FINEST * FINEST * longest)));
            }
        }
    }

    /** The same within a box, and quicker there. */
    Sizing within(Box box) {
        return new Sizing(
                longest,
                turn,
                sources.stream()
                        .filter(source -> source.size + GROWTH * box.distance(source.place) < longest)
                        .toList());
    }

    double at(Vector3dc place) {
        double size = longest;
        for (Source source : sources) {
            size = Math.min(size, source.size + GROWTH * source.place.distance(place));
        }
        return size;
    }

    double at(Chart chart, Vector2dc foot) {
        return Math.min(at(chart.point(foot)), Math.max(FINEST_CURVED * longest, turn / chart.curvature(foot)));
    }
}
