package org.knotwork.fem.equilibrium;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.term.Unknowns;
import org.knotwork.fem.element.Numbering;
import org.knotwork.fem.solid.Holds;
import org.knotwork.fem.solid.Holds.Hold;
import org.knotwork.fem.solid.Resultant;
import org.knotwork.fem.solid.RigidMotion;
import org.knotwork.fem.solid.SolidSupport;
import org.knotwork.fem.solid.Span;

/** The supports on facets. They prescribe the traces, which is natural for the stress; along a free direction its traction is given. */
final class FacetSupports {
    private static final double ROUND_OFF = 1e-12;

    private final HybridSpaces spaces;
    private final Traces traces;
    private final Map<Integer, Held> held = new TreeMap<>();

    /**
     * The reduced element's slope lies along the normal, which several supports may hold between them. So here it is a whole vector, at
     * twice the number of its facet.
     */
    private final Holds slopes;

    /**
     * A held facet.
     *
     * @param positions the modes of the position
     * @param sloped whether the reduced element's slope is held. Under a slanting roller it stays free: the true one along the normal is
     *     then not the ground's.
     */
    private record Held(Span span, List<Vector3d> positions, boolean sloped) {}

    /** Adds them to the holds. */
    FacetSupports(HybridSpaces spaces, Holds holds) {
        this.spaces = spaces;
        traces = spaces.traces;
        Span.ofFacets(spaces.problem, spaces.axes - 1).forEach((facet, span) -> {
            Held own = new Held(
                    span,
                    List.of(traces.positions(facet)),
                    traces.reduced && span.contains(traces.direction(facet, 2), 1));
            held.put(facet, own);
            if (own.sloped) {
                holds.add(traces.first(facet) + 2, own.positions.get(0), 0, 0);
            }
        });
        Unknowns vectors = new Unknowns();
        IntStream.range(0, traces.reduced ? spaces.mesh.count(1) : 0).forEach(facet -> vectors.addBlock(2));
        slopes = new Holds(vectors);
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
        Vector3dc middle = traces.positions(facet)[0];
        Vector3d[] ground = traces.project(facet, support.ground());
        int axes = spaces.axes;
        for (Vector3dc direction : support.directions()) {
            for (int mode = 0; mode < traces.modes; mode++) {
                Hold hold = new Hold(direction, direction.dot(ground[mode]), support.action(), index);
                if (traces.reduced && mode == 1) {
                    // A ground without a slope leaves round-off, which is no disagreement.
                    double slope = Math.abs(hold.value()) > ROUND_OFF * ground[0].length() ? hold.value() : 0;
                    slopes.add(2 * facet, 2, middle, new Hold(direction, slope, support.action(), index));
                } else {
                    holds.add(traces.first(facet) + mode * axes, axes, middle, hold);
                }
            }
        }
    }

    /** The outer unknowns that these and all other holds prescribe, and zero for the rest. Throws {@link Holds.Conflict}. */
    double[] given(Holds holds, double[] factors) {
        double[] given = holds.given(factors);
        double[] vectors = slopes.given(factors);
        held.forEach((facet, own) -> {
            if (own.sloped) {
                given[traces.first(facet) + 2] =
                        traces.direction(facet, 2).dot(vectors[2 * facet], vectors[2 * facet + 1], 0);
            }
        });
        return given;
    }

    boolean holds(int facet) {
        return held.containsKey(facet);
    }

    /** The rigid motions of a body that none of its held traces feels. */
    List<RigidMotion> free(int body) {
        List<ToDoubleFunction<RigidMotion>> restraints = new ArrayList<>();
        held.forEach((facet, own) -> {
            for (int k = 0; k < traces.modes && spaces.bodyOf(facet) == body; k++) {
                int mode = k;
                List<Vector3dc> directions = !traces.reduced || mode == 0
                        ? own.span.axes()
                        : own.sloped ? List.of(traces.direction(facet, 2)) : List.of();
                directions.forEach(direction -> restraints.add(
                        motion -> motion.on(mode, own.positions.get(mode)).dot(direction)));
            }
        });
        return RigidMotion.free(spaces.mesh, spaces.parts.get(body), restraints);
    }

    /** Whether a facet's supports fix the volume that it sweeps. */
    boolean seals(int facet) {
        Held own = held.get(facet);
        if (own == null) {
            return false;
        }
        var host = spaces.mesh.host(spaces.axes - 1, facet);
        Vector3d[] areas = traces.areas(host.cell(), host.index());
        return Arrays.stream(areas).allMatch(area -> own.span.contains(area, areas[0].length()));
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
        double[] bending = new double[traces.reduced ? 2 * spaces.mesh.count(1) : 0];
        double[] arms = new double[bending.length];
        held.forEach((facet, own) -> {
            int first = traces.first(facet);
            System.arraycopy(unbalanced, first, means, first, axes);
            for (int unknown = axes; unknown < axes * traces.modes; unknown++) {
                int axis = unknown % axes;
                double lever = own.positions.get(unknown / axes).get(axis)
                        - own.positions.get(0).get(axis);
                if (!traces.reduced) {
                    levers[first + unknown] = lever;
                } else if (own.sloped) {
                    arms[2 * facet + axis] = lever;
                    bending[2 * facet + axis] =
                            unbalanced[first + 2] * traces.direction(facet, 2).get(axis);
                }
            }
        });
        List<Resultant> forces = holds.reactions(count, means, levers);
        List<Resultant> moments = holds.reactions(count, unbalanced, levers);
        List<Resultant> couples = slopes.reactions(count, bending, arms);
        return IntStream.range(0, count)
                .mapToObj(support -> new Resultant(
                        forces.get(support).force(),
                        moments.get(support).plus(couples.get(support)).moment(),
                        forces.get(support).size()))
                .toList();
    }
}
