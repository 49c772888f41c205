package org.knotwork.fem.symmetric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.core.term.Unknowns;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.Station;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.solid.Holds;
import org.knotwork.fem.solid.SolidLoad;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidSupport;

/**
 * Sorts the boundary by its supports. Along a held direction the displacement enters the form; along a free one the traction is
 * prescribed. A support on a vertex becomes a <em>pin</em>, which may stop a rigid motion but carry no force.
 */
final class Supports {
    /** Directions at a smaller angle are one, as in {@link Holds}. */
    private static final double PARALLEL = 1e-6;

    /** The quadrature points of the held edges, which are the first nodes of {@link #holds}. */
    final List<Station> stations = new ArrayList<>();

    /** The nodes after them. */
    final List<Pin> pins = new ArrayList<>();

    final Unknowns nodes = new Unknowns();
    final Holds holds = new Holds(nodes);

    private final SolidProblem problem;
    private final CellMesh mesh;
    private final Map<Integer, List<Vector3dc>> heldEdges = new HashMap<>();

    /** Holds the vertices of all supports, to find those that disagree. */
    private final Holds meetings;

    record Pin(int vertex, Vector3dc direction) {}

    Supports(SolidProblem problem) {
        this.problem = problem;
        mesh = problem.mesh();
        requireBoundary();
        Unknowns vertices = new Unknowns();
        mesh.points().forEach(point -> vertices.addBlock(2));
        meetings = new Holds(vertices);
        Map<Integer, Integer> firstNodes = new HashMap<>();
        Map<Integer, List<Vector3dc>> heldVertices = new HashMap<>();
        // Edges come first, so that a pin on a held edge adds only what that leaves free.
        for (int dimension = 1; dimension >= 0; dimension--) {
            for (int index = 0; index < problem.supports().size(); index++) {
                Zone zone = problem.supports().get(index).zone();
                if (zone.dimension() == dimension) {
                    if (dimension == 1) {
                        holdEdges(index, firstNodes);
                    }
                    holdVertices(index, heldVertices);
                }
            }
        }
    }

    private void requireBoundary() {
        for (SolidSupport support : problem.supports()) {
            Zone zone = support.zone();
            if (zone.dimension() == 2 && !zone.isEmpty()) {
                throw new UnsolvableException(
                        "arnold-winther cannot take a support on a whole face. Hold edges of the boundary, or use rotation-pressure.");
            }
            refuseInner(zone, "support");
        }
        for (SolidLoad load : problem.loads()) {
            if (load.zone().dimension() == 0 && !load.zone().isEmpty()) {
                throw new UnsolvableException(
                        "arnold-winther cannot take the load on the point "
                                + place(mesh.points().get(load.zone().entities().get(0)))
                                + ", where the stress would be infinite. Spread it over an edge of the boundary, or use rotation-pressure.");
            }
            refuseInner(load.zone(), "load");
        }
    }

    private void refuseInner(Zone zone, String what) {
        for (int edge : zone.entities()) {
            if (zone.dimension() == 1 && mesh.across(edge).isPresent()) {
                throw new UnsolvableException(
                        "arnold-winther cannot take the " + what + " on the inner edge at "
                                + place(mesh.middle(1, edge))
                                + ", since its tractions are continuous there. Put it on the boundary, or use rotation-pressure.");
            }
        }
    }

    static String place(Vector3dc point) {
        return String.format(Locale.ROOT, "(%.6g, %.6g) of the section", point.x(), point.y());
    }

    private void holdEdges(int index, Map<Integer, Integer> firstNodes) {
        SolidSupport support = problem.supports().get(index);
        Map<Integer, Integer> seen = new HashMap<>();
        mesh.integrate(support.zone(), StressBasis.EDGE_DEGREE, station -> {
            int node = firstNodes.computeIfAbsent(station.entity(), absent -> stations.size())
                    + seen.merge(station.entity(), 1, Integer::sum)
                    - 1;
            if (node == stations.size()) {
                stations.add(station);
                nodes.addBlock(2);
            }
            for (Vector3dc direction : support.directions()) {
                hold(holds, node, station.position(), index, direction);
                widen(heldEdges, station.entity(), direction);
            }
        });
    }

    private void holdVertices(int index, Map<Integer, List<Vector3dc>> held) {
        SolidSupport support = problem.supports().get(index);
        for (int vertex : mesh.closure(support.zone(), 0).entities()) {
            for (Vector3dc direction : support.directions()) {
                hold(meetings, vertex, mesh.points().get(vertex), index, direction);
                if (widen(held, vertex, direction) && support.zone().dimension() == 0) {
                    pins.add(new Pin(vertex, direction));
                    hold(holds, nodes.addBlock(2), mesh.points().get(vertex), index, direction);
                }
            }
        }
    }

    private void hold(Holds into, int node, Vector3dc position, int index, Vector3dc direction) {
        SolidSupport support = problem.supports().get(index);
        double value = direction.dot(support.ground().apply(position));
        into.add(2 * node, 2, position, new Holds.Hold(direction, value, support.action(), index));
    }

    /** Whether the direction is new to the entity. */
    private static boolean widen(Map<Integer, List<Vector3dc>> held, int entity, Vector3dc direction) {
        List<Vector3dc> known = held.computeIfAbsent(entity, absent -> new ArrayList<>());
        boolean isNew = known.isEmpty()
                || (known.size() == 1 && Math.abs(Edge.right(known.get(0)).dot(direction)) >= PARALLEL);
        if (isNew) {
            known.add(direction);
        }
        return isNew;
    }

    /** The directions along which an edge's traction is prescribed: none, the first of its {@link #edge}, or both. */
    List<Vector3dc> free(int edge) {
        List<Vector3dc> held = heldEdges.getOrDefault(edge, List.of());
        if (held.size() == 2 || mesh.across(edge).isPresent()) {
            return List.of();
        }
        return held.isEmpty() ? SolidSupport.axes(2) : List.of(Edge.right(held.get(0)));
    }

    Edge edge(int edge) {
        List<Vector3dc> free = free(edge);
        return Edge.of(mesh, edge, free.isEmpty() ? new Vector3d(1, 0, 0) : free.get(0), free.size() == 1);
    }

    /** The held part of the ground's displacement at each node. Throws {@link Holds.Conflict}. */
    List<Vector3d> ground(double[] factors) {
        meetings.impose(new double[2 * mesh.count(0)], factors);
        double[] turned = new double[nodes.size()];
        holds.impose(turned, factors);
        double[] given = holds.unturned(turned);
        Vector3d[] vectors = new Vector3d[given.length / 2];
        Arrays.setAll(vectors, node -> new Vector3d(given[2 * node], given[2 * node + 1], 0));
        return List.of(vectors);
    }
}
