package org.knotwork.engine.model;

import java.util.Collection;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.api.BadInputException;
import org.knotwork.engine.study.RodEntry;
import org.knotwork.engine.text.Words;
import org.knotwork.nurbs.Box;
import org.knotwork.nurbs.model.FreeCurve;
import org.knotwork.nurbs.project.CurveProjector;
import org.knotwork.rods.Centreline;

/**
 * A curve that a study makes a rod of. Two are the same only if they are one object.
 */
public final class Wire {
    final FreeCurve source;
    final Centreline line;
    final Box box;

    /** For an edge of a shell, the face that it is taken on; else 0. */
    final int face;

    private final boolean edge;
    private final RodEntry entry;

    Wire(FreeCurve source, boolean edge, int face, RodEntry entry) {
        this.source = source;
        this.edge = edge;
        this.face = face;
        this.entry = entry;
        line = new Centreline(source.curve());
        box = source.curve().controlBox();
    }

    /** A curve no longer than this is a point, where gaps up to a tolerance are joined. */
    public static double shortest(double tolerance) {
        return Junctions.GRAIN * tolerance;
    }

    /** Among the curves, or among the edges. */
    public int id() {
        return source.id();
    }

    public boolean isEdge() {
        return edge;
    }

    public RodEntry entry() {
        return entry;
    }

    /** As in "curve 3". */
    public String name() {
        return (edge ? "edge " : "curve ") + id();
    }

    /** As in "curves 3 and 4 and edge 7". */
    public static String named(Collection<Wire> wires) {
        return Stream.of(false, true)
                .map(edges -> Map.entry(
                        edges ? "edge" : "curve",
                        wires.stream()
                                .filter(wire -> wire.edge == edges)
                                .map(Wire::id)
                                .distinct()
                                .sorted()
                                .toList()))
                .filter(group -> !group.getValue().isEmpty())
                .map(group -> Words.named(group.getKey(), group.getValue()))
                .collect(Collectors.joining(" and "));
    }

    BadInputException refusal(String cause, String mend) {
        return entry.place().refusal(name() + " " + cause, mend);
    }

    /** The nearest place on it. */
    Site nearest(Vector3dc point) {
        CurveProjector.Foot foot = new CurveProjector(source.curve()).project(point);
        return new Site(this, line.distance(foot.parameter()), foot.distance());
    }

    /** A place on a wire, and how far that is from the point that it was sought for. */
    record Site(Wire wire, double distance, double gap) {
        Vector3d position() {
            return wire.line.point(distance);
        }
    }
}
