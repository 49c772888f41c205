package org.knotwork.fem.solid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellRule;

/**
 * A state of first order whose stress is recovered from its cells' means (after Zienkiewicz and Zhu 1992). Each vertex fits a
 * quadratic to the cells round it, within one region, and a cell blends those of its vertices. So the stress is continuous
 * but between regions, and of second order up to the surface where the means are. On irregular meshes it stays of first order,
 * with a smaller error. All else is the given state's. Fits are made when first needed,
 * and any thread may read it.
 */
public final class Recovery implements SolidState {
    private final CellMesh mesh;
    private final SolidState raw;
    private final CellRule rule;
    private final int[][] cellsAt;

    /** The vertices on the surface of a region. */
    private final BitSet outer = new BitSet();

    private final AtomicReferenceArray<StressFit.Sample> samples;

    /** By vertex and region. */
    private final Map<Long, StressFit> fits = new ConcurrentHashMap<>();

    /** The mesh's edges are taken as straight, as the methods of first order take them. */
    public Recovery(CellMesh mesh, SolidState raw) {
        this.mesh = mesh.straight();
        this.raw = raw;
        rule = CellRule.of(mesh.shape(), 2);
        samples = new AtomicReferenceArray<>(mesh.cells());
        int[] counts = new int[mesh.count(0)];
        for (int cell = 0; cell < mesh.cells(); cell++) {
            for (int vertex : mesh.entities(cell, 0)) {
                counts[vertex]++;
            }
        }
        cellsAt = new int[counts.length][];
        Arrays.setAll(cellsAt, vertex -> new int[counts[vertex]]);
        for (int cell = 0; cell < mesh.cells(); cell++) {
            for (int vertex : mesh.entities(cell, 0)) {
                cellsAt[vertex][--counts[vertex]] = cell;
            }
        }
        int dimension = mesh.dimension() - 1;
        for (int facet = 0; facet < mesh.count(dimension); facet++) {
            int region = mesh.region(mesh.host(dimension, facet).cell());
            if (mesh.across(facet)
                    .map(other -> mesh.region(other.cell()) != region)
                    .orElse(true)) {
                Arrays.stream(mesh.vertices(dimension, facet)).forEach(outer::set);
            }
        }
    }

    @Override
    public Matrix3d stress(int cell, double[] at) {
        int[] vertices = mesh.entities(cell, 0);
        double[] weights = mesh.shape().weights(at);
        Vector3dc position = mesh.at(cell, at).position();
        int region = mesh.region(cell);
        Matrix3d stress = new Matrix3d().zero();
        for (int k = 0; k < vertices.length; k++) {
            int vertex = vertices[k];
            if (weights[k] != 0) {
                fits.computeIfAbsent((long) region * cellsAt.length + vertex, absent -> fit(vertex, region))
                        .addTo(stress, weights[k], position);
            }
        }
        return stress;
    }

    /** A quadratic needs three layers of cells, which two rings give only to an inner vertex. */
    private StressFit fit(int vertex, int region) {
        List<List<StressFit.Sample>> rings = new ArrayList<>();
        Set<Integer> cells = new HashSet<>();
        Set<Integer> vertices = new HashSet<>(List.of(vertex));
        List<Integer> front = List.of(vertex);
        while (rings.size() < (outer.get(vertex) ? 3 : 2)) {
            List<StressFit.Sample> ring = new ArrayList<>();
            List<Integer> next = new ArrayList<>();
            for (int from : front) {
                for (int cell : cellsAt[from]) {
                    if (mesh.region(cell) == region && cells.add(cell)) {
                        ring.add(sample(cell));
                        for (int to : mesh.entities(cell, 0)) {
                            if (vertices.add(to)) {
                                next.add(to);
                            }
                        }
                    }
                }
            }
            rings.add(ring);
            front = next;
        }
        return new StressFit(mesh.shape(), mesh.points().get(vertex), rings);
    }

    private StressFit.Sample sample(int cell) {
        StressFit.Sample known = samples.get(cell);
        if (known == null) {
            known = new StressFit.Sample(mesh, cell, rule, raw);
            samples.set(cell, known);
        }
        return known;
    }

    @Override
    public Vector3d displacement(int cell, double[] at) {
        return raw.displacement(cell, at);
    }

    @Override
    public Map<String, Double> extras(int cell, double[] at) {
        return raw.extras(cell, at);
    }

    @Override
    public double strainEnergy() {
        return raw.strainEnergy();
    }

    @Override
    public Resultant load() {
        return raw.load();
    }

    @Override
    public List<Resultant> reactions() {
        return raw.reactions();
    }
}
