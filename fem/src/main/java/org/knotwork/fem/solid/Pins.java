package org.knotwork.fem.solid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.core.term.Unknowns;
import org.knotwork.fem.cells.CellMesh;

/**
 * The supports on vertices as a method of stresses takes them. A stress of finite energy carries no force at a point or along a line
 * in a volume. So a support there may repeat those of the facets, and on a vertex it may also be a <em>pin</em>, which stops a rigid
 * motion and stays idle.
 */
public final class Pins {
    private static final String MEND =
            " Put it on a side of some size, or take a method of displacements, such as rotation-pressure.";

    private final SolidProblem problem;
    private final CellMesh mesh;
    private final List<Pin> pins = new ArrayList<>();
    /** The first unknown in {@link #corners} of each vertex whose supports are compared. */
    private final Map<Integer, Integer> nodes = new HashMap<>();

    private final Holds corners;

    /** What a support adds to the facets' at a vertex. The direction is at right angles to all before it there. */
    public record Pin(int vertex, Vector3dc direction, int support) {}

    /**
     * Throws {@link UnsolvableException} for the loads and supports that no stress can take.
     *
     * @param continuous whether the supports of facets must also agree with each other at their common vertices
     */
    public Pins(SolidProblem problem, boolean continuous) {
        this.problem = problem;
        mesh = problem.mesh();
        requireSides();
        requireNoLines();
        int facets = mesh.dimension() - 1;
        Unknowns unknowns = new Unknowns();
        problem.supports().stream()
                .filter(support -> continuous || support.zone().dimension() < facets)
                .flatMapToInt(support -> mesh.closure(support.zone(), 0).stream())
                .forEach(vertex ->
                        nodes.computeIfAbsent(vertex, absent -> unknowns.offset(unknowns.addBlock(facets + 1))));
        corners = new Holds(unknowns);
        Map<Integer, Span> spans = Span.ofFacets(problem, 0);
        for (int dimension = facets; dimension >= 0; dimension--) {
            for (int index = 0; index < problem.supports().size(); index++) {
                if (problem.supports().get(index).zone().dimension() == dimension) {
                    add(index, spans);
                }
            }
        }
    }

    private void requireSides() {
        for (SolidLoad load : problem.loads()) {
            int dimension = load.zone().dimension();
            if (dimension < mesh.dimension() - 1 && !load.zone().isEmpty()) {
                throw new UnsolvableException("the load at "
                        + mesh.place(dimension, load.zone().entities().get(0))
                        + (dimension == 0 ? " acts on a point" : " acts along a line")
                        + ", where its stress has no finite energy." + MEND);
            }
        }
        for (SolidSupport support : problem.supports()) {
            if (support.zone().dimension() == mesh.dimension()
                    && !support.zone().isEmpty()) {
                throw new UnsolvableException("the support at "
                        + mesh.place(mesh.dimension(), support.zone().entities().get(0))
                        + " holds whole cells, which have no stress to find." + MEND);
            }
        }
    }

    /** The ends of an edge do not speak for it: it could bend between them. */
    private void requireNoLines() {
        Map<Integer, Span> spans = Span.ofFacets(problem, 1);
        for (SolidSupport support : problem.supports()) {
            for (int edge : support.zone().dimension() == 1 ? support.zone().entities() : List.<Integer>of()) {
                Span span = spans.getOrDefault(edge, new Span());
                if (!support.directions().stream().allMatch(direction -> span.contains(direction, 1))) {
                    throw new UnsolvableException("the support at " + mesh.place(1, edge)
                            + " holds a line, along which a method of stresses can take no force." + MEND);
                }
            }
        }
    }

    private void add(int index, Map<Integer, Span> spans) {
        SolidSupport support = problem.supports().get(index);
        for (int vertex : mesh.closure(support.zone(), 0).entities()) {
            Integer node = nodes.get(vertex);
            if (node == null) {
                continue;
            }
            Vector3dc position = mesh.points().get(vertex);
            Span span = spans.computeIfAbsent(vertex, absent -> new Span());
            for (Vector3dc direction : support.directions()) {
                double value = direction.dot(support.ground().apply(position));
                corners.add(
                        node, mesh.dimension(), position, new Holds.Hold(direction, value, support.action(), index));
                if (span.add(direction)) {
                    pins.add(new Pin(vertex, span.axes().get(span.axes().size() - 1), index));
                }
            }
        }
    }

    public List<Pin> all() {
        return List.copyOf(pins);
    }

    /** The ground's displacement along each pin. Throws {@link Holds.Conflict}. */
    public ToDoubleFunction<Pin> ground(double[] factors) {
        double[] given = corners.given(factors);
        return pin -> {
            int node = Objects.requireNonNull(nodes.get(pin.vertex));
            return pin.direction.dot(given[node], given[node + 1], mesh.dimension() == 3 ? given[node + 2] : 0);
        };
    }

    /** What each support exerts: its resultant on the facets, and the forces along its pins. */
    public List<Resultant> reactions(List<Resultant> onFacets, ToDoubleFunction<Pin> forces) {
        List<Resultant> sums = new ArrayList<>(onFacets);
        for (Pin pin : pins) {
            Resultant.Sum own = new Resultant.Sum();
            own.add(mesh.points().get(pin.vertex), pin.direction.mul(forces.applyAsDouble(pin), new Vector3d()));
            sums.set(pin.support, sums.get(pin.support).plus(own.build()));
        }
        return sums;
    }

    /** Throws if there is a pin, since none stays idle in vibration. */
    public void requireNone() {
        if (!pins.isEmpty()) {
            throw refusal(pins.get(0), "would be shaken in vibration", " Leave it out, since a free body needs none.");
        }
    }

    /** For a pin under loads that are out of balance. */
    public UnsolvableException loaded(Pin pin) {
        return refusal(pin, "would carry a force", "");
    }

    /** For a pin that the others leave no motion to stop. */
    public UnsolvableException redundant(Pin pin) {
        return refusal(pin, "does more than stop a rigid motion", "");
    }

    private UnsolvableException refusal(Pin pin, String cause, String mend) {
        return new UnsolvableException("the support at " + mesh.place(0, pin.vertex) + " " + cause
                + ", and a method of stresses can take no force at a point." + (mend.isEmpty() ? MEND : mend));
    }
}
