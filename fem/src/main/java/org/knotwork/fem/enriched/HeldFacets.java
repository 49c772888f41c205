package org.knotwork.fem.enriched;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.Station;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.solid.DisplacementSpace;
import org.knotwork.fem.solid.Holds;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidSupport;
import org.knotwork.solvers.Workers;

/**
 * The facets whose bubbles would move along a direction that a support holds. Each such bubble is prescribed, so that as much
 * volume passes the facet as the ground moves through it (Harper et al. (2020), eq. 20). Of a ground that is given along some
 * directions only, the others count as linear.
 */
final class HeldFacets {
    /** A sine or cosine below this is zero. */
    private static final double NEGLIGIBLE = 1e-6;

    private static final int DEGREE = 5;

    private final DisplacementSpace space;
    private final CellMesh mesh;
    private final int dimension;
    private final Map<Integer, List<Held>> facets = new TreeMap<>();

    /** A held direction, and the unit vector by which it leaves the span of the facet's earlier ones. */
    private record Held(SolidSupport support, Vector3dc direction, Vector3dc beyond) {}

    HeldFacets(DisplacementSpace space, List<Vector3dc> normals, List<SolidSupport> supports) {
        this.space = space;
        mesh = space.mesh();
        dimension = mesh.dimension() - 1;
        for (SolidSupport support : supports) {
            for (int facet : mesh.closure(support.zone(), dimension).entities()) {
                List<Held> held = facets.computeIfAbsent(facet, absent -> new ArrayList<>());
                for (Vector3dc direction : support.directions()) {
                    Vector3d rest = new Vector3d(direction);
                    held.forEach(earlier -> rest.fma(-rest.dot(earlier.beyond), earlier.beyond));
                    if (rest.length() > NEGLIGIBLE) {
                        held.add(new Held(support, direction, rest.normalize()));
                    }
                }
            }
        }
        facets.entrySet()
                .removeIf(facet -> facet.getValue().stream()
                        .allMatch(held -> Math.abs(held.beyond.dot(normals.get(facet.getKey()))) < NEGLIGIBLE));
    }

    /** Holds the bubbles at zero. */
    void hold(Holds holds) {
        for (int facet : facets.keySet()) {
            holds.add(space.numbering().first(1, dimension, facet), mesh.middle(dimension, facet), 0, 0);
        }
    }

    /** A state that is zero but for these bubbles. */
    double[] matching(List<Vector3dc> normals, double[] factors, Workers workers) {
        double[] state = new double[space.numbering().size()];
        double[] unitFluxes = new double[mesh.count(dimension)];
        int vertices = mesh.shape().vertices();
        mesh.integrate(new Zone(dimension, List.copyOf(facets.keySet())), DEGREE, station -> {
            workers.checkpoint();
            int facet = station.entity();
            double[] values = space.values(station.at());
            Vector3d missing = new Vector3d();
            for (Held held : facets.getOrDefault(facet, List.of())) {
                double asked = SolidProblem.factor(factors, held.support.action())
                        * held.direction.dot(uninterpolated(held.support, station, values));
                missing.fma((asked - held.direction.dot(missing)) / held.direction.dot(held.beyond), held.beyond);
            }
            state[space.numbering().first(1, dimension, facet)] += station.weight() * missing.dot(station.normal());
            unitFluxes[facet] += station.weight()
                    * values[vertices + mesh.host(dimension, facet).index()]
                    * normals.get(facet).dot(station.normal());
        });
        facets.keySet().forEach(facet -> state[space.numbering().first(1, dimension, facet)] /= unitFluxes[facet]);
        return state;
    }

    /** What the facet's vertices leave of a ground's displacement. */
    private Vector3d uninterpolated(SolidSupport support, Station station, double[] values) {
        Vector3d rest = new Vector3d(support.ground().apply(station.position()));
        for (int vertex :
                mesh.shape().facets()[mesh.host(dimension, station.entity()).index()]) {
            rest.fma(
                    -values[vertex],
                    support.ground().apply(mesh.points().get(mesh.entities(station.cell(), 0)[vertex])));
        }
        return rest;
    }
}
