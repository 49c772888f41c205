package org.knotwork.fem.equilibrium;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.fem.element.Numbering;
import org.knotwork.fem.solid.Holds;
import org.knotwork.fem.solid.Holds.Hold;
import org.knotwork.fem.solid.Resultant;
import org.knotwork.fem.solid.SolidSupport;

/** The supports on facets. They prescribe the traces, which is natural for the stress; along a free direction its traction is given. */
final class FacetSupports {
    /** A unit direction that leaves a span by less than this lies in it. */
    static final double WITHIN = 1e-6;

    private final HybridSpaces spaces;
    private final Traces traces;
    private final Map<Integer, Held> held = new TreeMap<>();

    /** A held facet. */
    static final class Held {
        /** Its directions, made orthonormal. */
        final List<Vector3dc> span = new ArrayList<>();

        final Vector3d[] positions;

        /** The support that holds the reduced element's slope, or -1. */
        private int slope = -1;

        Held(Vector3d[] positions) {
            this.positions = positions;
        }
    }

    /** Adds them to the holds. */
    FacetSupports(HybridSpaces spaces, Holds holds) {
        this.spaces = spaces;
        traces = spaces.traces;
        List<SolidSupport> supports = spaces.problem.supports();
        for (int index = 0; index < supports.size(); index++) {
            SolidSupport support = supports.get(index);
            if (support.zone().dimension() == spaces.axes - 1) {
                for (int facet : support.zone().entities()) {
                    add(facet, support, index, holds);
                }
            }
        }
        for (int vertex = 0; vertex < spaces.mesh.count(0); vertex++) {
            Vector3dc position = spaces.mesh.points().get(vertex);
            spaces.unused(vertex).forEach(unknown -> holds.add(unknown, position, 0, 0));
        }
    }

    private void add(int facet, SolidSupport support, int index, Holds holds) {
        Held own = held.computeIfAbsent(facet, absent -> new Held(traces.positions(facet)));
        Vector3d[] ground = traces.project(facet, support.ground());
        int axes = spaces.axes;
        for (Vector3dc direction : support.directions()) {
            for (int mode = 0; mode < traces.perFacet / axes; mode++) {
                holds.add(
                        traces.first(facet) + mode * axes,
                        axes,
                        own.positions[0],
                        new Hold(direction, direction.dot(ground[mode]), support.action(), index));
            }
            extend(own.span, direction);
        }
        // Under a slanting roller the slope stays free: the true one along the normal is then not the ground's.
        if (traces.reduced
                && own.slope < 0
                && beyond(own.span, traces.direction(facet, 2)).length() < WITHIN) {
            own.slope = index;
            holds.add(
                    traces.first(facet) + 2,
                    own.positions[0],
                    traces.direction(facet, 2).dot(ground[1]),
                    support.action());
        }
    }

    static Vector3d beyond(List<Vector3dc> span, Vector3dc vector) {
        Vector3d rest = new Vector3d(vector);
        span.forEach(axis -> rest.fma(-rest.dot(axis), axis));
        return rest;
    }

    /** Returns whether the direction was new to the span. */
    static boolean extend(List<Vector3dc> span, Vector3dc direction) {
        Vector3d rest = beyond(span, direction);
        return rest.length() >= WITHIN && span.add(rest.normalize());
    }

    /** By facet. */
    Map<Integer, Held> held() {
        return held;
    }

    /** The directions in which a mode of a held facet is prescribed. */
    List<Vector3dc> directions(int facet, Held own, int mode) {
        if (traces.reduced && mode == 1) {
            return own.slope < 0 ? List.of() : List.of(traces.direction(facet, 2));
        }
        return own.span;
    }

    /** Whether a facet's supports fix the volume that it sweeps. */
    boolean seals(int facet) {
        Held own = held.get(facet);
        if (own == null) {
            return false;
        }
        var host = spaces.mesh.host(spaces.axes - 1, facet);
        Vector3d[] areas = traces.areas(host.cell(), host.index());
        return Arrays.stream(areas).allMatch(area -> beyond(own.span, area).length() < WITHIN * areas[0].length());
    }

    /**
     * What each support exerts. The force on a facet's first mode is its resultant, and each mode's moment has that mode of the
     * position for its lever.
     */
    List<Resultant> reactions(Numbering numbering, Holds holds, double[] unbalanced) {
        int axes = spaces.axes;
        int count = spaces.problem.supports().size();
        double[] means = new double[numbering.size()];
        double[] levers = new double[numbering.size()];
        Vector3d[] couples = new Vector3d[count];
        Arrays.setAll(couples, support -> new Vector3d());
        held.forEach((facet, own) -> {
            int first = traces.first(facet);
            System.arraycopy(unbalanced, first, means, first, axes);
            for (int unknown = axes; unknown < traces.perFacet && !traces.reduced; unknown++) {
                levers[first + unknown] =
                        own.positions[unknown / axes].get(unknown % axes) - own.positions[0].get(unknown % axes);
            }
            if (own.slope >= 0) {
                couples[own.slope].fma(
                        unbalanced[first + 2], own.positions[1].cross(traces.direction(facet, 2), new Vector3d()));
            }
        });
        List<Resultant> forces = holds.reactions(count, means, levers);
        List<Resultant> moments = holds.reactions(count, unbalanced, levers);
        List<Resultant> reactions = new ArrayList<>();
        for (int support = 0; support < count; support++) {
            reactions.add(new Resultant(
                    forces.get(support).force(),
                    couples[support].add(moments.get(support).moment()),
                    forces.get(support).size()));
        }
        return reactions;
    }
}
