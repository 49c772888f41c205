package org.knotwork.fem.solid;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** The directions along which some supports hold a place, made orthonormal. */
public final class Span {
    /** A direction that leaves the span by a smaller angle lies in it, as in {@link Holds}. */
    private static final double WITHIN = 1e-6;

    private final List<Vector3dc> axes = new ArrayList<>();

    /** Returns whether the direction was new. */
    public boolean add(Vector3dc direction) {
        return !contains(direction, 1) && axes.add(beyond(direction).normalize());
    }

    /** Whether what a vector has beyond the span is negligible beside a length. */
    public boolean contains(Vector3dc vector, double length) {
        return beyond(vector).length() < WITHIN * length;
    }

    private Vector3d beyond(Vector3dc vector) {
        Vector3d rest = new Vector3d(vector);
        axes.forEach(axis -> rest.fma(-rest.dot(axis), axis));
        return rest;
    }

    /** In the order in which they came. */
    public List<Vector3dc> axes() {
        return List.copyOf(axes);
    }

    /** Of each entity of a dimension that is, or bounds, a held facet. */
    public static Map<Integer, Span> ofFacets(SolidProblem problem, int dimension) {
        Map<Integer, Span> spans = new TreeMap<>();
        for (SolidSupport support : problem.supports()) {
            if (support.zone().dimension() == problem.mesh().dimension() - 1) {
                for (int entity :
                        problem.mesh().closure(support.zone(), dimension).entities()) {
                    support.directions().forEach(spans.computeIfAbsent(entity, absent -> new Span())::add);
                }
            }
        }
        return spans;
    }
}
