package org.knotwork.fem.equilibrium;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.element.Element;
import org.knotwork.fem.element.Lagrange;
import org.knotwork.fem.element.Numbering;
import org.knotwork.fem.element.Numbering.Field;
import org.knotwork.fem.element.Orthogonal;
import org.knotwork.fem.element.VectorElement;
import org.knotwork.fem.element.VectorElement.Family;
import org.knotwork.fem.equilibrium.WeakSymmetrySolid.Variant;
import org.knotwork.fem.solid.Pins;
import org.knotwork.fem.solid.SolidProblem;

/**
 * The spaces of a weakly symmetric solid. The stress, the displacement and a discontinuous rotation stay <em>inner</em> to a cell.
 * The <em>outer</em> unknowns are the {@link Traces}, a continuous rotation, a cell's pressure where a material is nearly
 * incompressible, and in vibration what a cell's displacement adds to that of statics.
 */
final class HybridSpaces {
    static final int ROTATION = 1;
    static final int PRESSURE = 2;
    static final int INERTIA = 3;

    /** A bulk modulus above so many shear moduli would cost the matrix too many digits, so pressures become unknowns. */
    private static final double STIFF = 1e3;

    final SolidProblem problem;
    final CellMesh mesh;
    final int axes;
    final int degree;
    final boolean peers;
    final Traces traces;
    final VectorElement fluxes;
    final StressRows rows;
    final Element displacement;
    final Element rotation;
    final boolean pressures;

    /** For each cell, which of the sets that hang together by facets it is in. */
    final int[] bodies;
    /** The cells of each of those. */
    final List<Zone> parts;

    final Pins pins;

    /** For each vertex, a cell of each region and body at it. The rotation of PEERS may jump between those, as the true one does. */
    private final List<List<Integer>> sides = new ArrayList<>();

    private final int slots;

    /** The outer unknowns of statics, which in vibration keep their numbers. */
    final Numbering numbering;

    HybridSpaces(SolidProblem problem, Variant variant, int degree) {
        this.problem = problem;
        this.degree = degree;
        mesh = problem.mesh();
        axes = mesh.dimension();
        pins = new Pins(problem, false);
        CellShape shape = mesh.shape();
        peers = variant == Variant.PEERS;
        traces = new Traces(mesh, variant, degree);
        fluxes = VectorElement.of(peers ? Family.RAVIART_THOMAS : Family.BDM, shape, degree);
        displacement = new Orthogonal(shape, degree - 1);
        rotation = peers ? Lagrange.continuous(shape, 1) : displacement;
        rows = new StressRows(peers ? new PeersRows(fluxes) : fluxes, displacement, rotation);
        pressures = IntStream.range(0, mesh.cells())
                .mapToObj(problem::hooke)
                .anyMatch(hooke -> hooke.bulk() > STIFF * hooke.shear());
        bodies = mesh.parts();
        parts = Zone.grouped(axes, bodies);
        for (int vertex = 0; vertex < mesh.count(0) && peers; vertex++) {
            sides.add(new ArrayList<>());
        }
        for (int cell = 0; cell < mesh.cells() && peers; cell++) {
            for (int vertex : mesh.entities(cell, 0)) {
                if (slot(vertex, cell) < 0) {
                    sides.get(vertex).add(cell);
                }
            }
        }
        slots = sides.stream().mapToInt(List::size).max().orElse(0);
        numbering = numbering(0);
    }

    private int slot(int vertex, int cell) {
        List<Integer> known = sides.get(vertex);
        for (int slot = 0; slot < known.size(); slot++) {
            if (bodies[known.get(slot)] == bodies[cell] && mesh.region(known.get(slot)) == mesh.region(cell)) {
                return slot;
            }
        }
        return -1;
    }

    /** With some more unknowns on each cell. */
    Numbering numbering(int inertias) {
        Element cells = Lagrange.discontinuous(mesh.shape(), 0);
        // Each element only says where its unknowns sit.
        return new Numbering(
                mesh,
                new Field(VectorElement.of(Family.RAVIART_THOMAS, mesh.shape(), 1), traces.perFacet),
                new Field(Lagrange.continuous(mesh.shape(), 1), slots),
                new Field(cells, pressures ? 1 : 0, true),
                new Field(cells, inertias));
    }

    /** Where the continuous rotation at one of a cell's vertices stands among its outer unknowns. */
    int rotationAt(int cell, int index) {
        return numbering.offset(ROTATION) + index * slots + slot(mesh.entities(cell, 0)[index], cell);
    }

    /** The continuous rotation's unknowns are its values times this length, so that all outer unknowns are lengths. */
    double lever(int cell, int index) {
        return mesh.diameter(mesh.host(0, mesh.entities(cell, 0)[index]).cell());
    }

    /** The unknowns of a vertex that no cell uses. */
    IntStream unused(int vertex) {
        return peers
                ? IntStream.range(sides.get(vertex).size(), slots)
                        .map(slot -> numbering.first(ROTATION, 0, vertex) + slot)
                : IntStream.empty();
    }

    /** The components of a rotation: about z, or about x, y and z. */
    int spins() {
        return 2 * axes - 3;
    }

    /** The inner unknowns of a cell's displacement, at {@code function * axes + axis}. */
    int motions() {
        return axes * displacement.size();
    }

    int bodyOf(int facet) {
        return bodies[mesh.host(axes - 1, facet).cell()];
    }

    int bodyCount() {
        return parts.size();
    }
}
