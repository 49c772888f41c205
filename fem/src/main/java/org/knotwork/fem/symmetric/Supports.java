package org.knotwork.fem.symmetric;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.core.term.Unknowns;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.Station;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.solid.Holds;
import org.knotwork.fem.solid.Pins;
import org.knotwork.fem.solid.RigidMotion;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidSupport;
import org.knotwork.fem.solid.Span;

/**
 * Sorts the boundary by its supports. Along a held direction the displacement enters the form; along a free one the traction is
 * prescribed.
 */
final class Supports {

    /** The quadrature points of the held edges, which are the nodes of {@link #holds}. */
    final List<Station> stations = new ArrayList<>();

    final Pins pins;
    private final Unknowns nodes = new Unknowns();
    final Holds holds = new Holds(nodes);
    private final SolidProblem problem;
    private final CellMesh mesh;
    private final Map<Integer, Span> spans;

    /** Throws {@link UnsolvableException}. */
    Supports(SolidProblem problem) {
        this.problem = problem;
        mesh = problem.mesh();
        pins = new Pins(problem, true);
        spans = Span.ofFacets(problem, 1);
        problem.loads().forEach(load -> refuseInner(load.zone(), "load"));
        Map<Integer, Integer> firstNodes = new HashMap<>();
        for (int index = 0; index < problem.supports().size(); index++) {
            Zone zone = problem.supports().get(index).zone();
            refuseInner(zone, "support");
            if (zone.dimension() == 1) {
                holdEdges(index, firstNodes);
            }
        }
    }

    private void refuseInner(Zone zone, String what) {
        for (int edge : zone.entities()) {
            if (zone.dimension() == 1 && mesh.across(edge).isPresent()) {
                throw new UnsolvableException(
                        "arnold-winther cannot take the " + what + " on the inner edge at "
                                + mesh.place(1, edge)
                                + ", since its tractions are continuous there. Put it on the boundary, or use rotation-pressure.");
            }
        }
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
                double value = direction.dot(support.ground().apply(station.position()));
                holds.add(2 * node, 2, station.position(), new Holds.Hold(direction, value, support.action(), index));
            }
        });
    }

    /** The directions along which an edge's traction is prescribed: none, the first of its {@link #edge}, or both. */
    List<Vector3dc> free(int edge) {
        List<Vector3dc> held = spans.getOrDefault(edge, new Span()).axes();
        if (held.size() == 2 || mesh.across(edge).isPresent()) {
            return List.of();
        }
        return held.isEmpty() ? SolidSupport.axes(2) : List.of(Edge.right(held.get(0)));
    }

    Edge edge(int edge) {
        List<Vector3dc> free = free(edge);
        return Edge.of(mesh, edge, free.isEmpty() ? new Vector3d(1, 0, 0) : free.get(0), free.size() == 1);
    }

    /** Throws if a body is incompressible and none of its edges can move outwards. An iteration would not notice. */
    void requirePressure() {
        BitSet sealed = new BitSet();
        spans.keySet().forEach(sealed::set);
        stations.stream()
                .filter(station ->
                        !spans.getOrDefault(station.entity(), new Span()).contains(station.normal(), 1))
                .forEach(station -> sealed.clear(station.entity()));
        List<Zone> enclosed = problem.enclosed(sealed::get);
        if (!enclosed.isEmpty()) {
            throw new UnsolvableException(
                    "the body at " + mesh.place(2, enclosed.get(0).entities().get(0))
                            + " is incompressible and held all round, so nothing decides its pressure. Free an edge, or take Poisson's ratio below 0.5.");
        }
    }

    /** Throws if the supports leave a body a rigid motion, which an iteration would not notice either. */
    void requireHeld() {
        int[] parts = mesh.parts();
        Map<Integer, List<ToDoubleFunction<RigidMotion>>> restraints = new HashMap<>();
        for (SolidSupport support : problem.supports()) {
            mesh.integrate(
                    support.zone(),
                    2,
                    station -> support.directions()
                            .forEach(direction -> restraints
                                    .computeIfAbsent(parts[station.cell()], absent -> new ArrayList<>())
                                    .add(motion -> motion.at(station.position()).dot(direction))));
        }
        for (Zone body : Zone.grouped(2, parts)) {
            int cell = body.entities().get(0);
            if (!RigidMotion.free(mesh, body, restraints.getOrDefault(parts[cell], List.of()))
                    .isEmpty()) {
                throw new UnsolvableException("the body at " + mesh.place(2, cell)
                        + " can move as a whole. Hold it along both axes, and against turning.");
            }
        }
    }
}
