package org.knotwork.fem.symmetric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.core.term.Unknowns;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.solid.SolidLoad;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidSupport;
import org.knotwork.fem.symmetric.ArnoldWintherSolid.Tractions;
import org.knotwork.nurbs.DisjointSets;

/**
 * The unknowns (Carstensen et al. 2008, section 2.5), and which of them the tractions prescribe. A cell sees its displacements
 * first, x and y at each vertex, and then the stresses of its vertices, its edges and itself. A vertex's block is as large as its
 * sectors need, which is why this is no {@link org.knotwork.fem.element.Numbering}.
 */
final class StressSpace {
    static final int DISPLACEMENTS = 6;

    final SolidProblem problem;
    final CellMesh mesh;
    final Supports supports;
    final Unknowns unknowns = new Unknowns();
    final Vertex[] vertices;
    final boolean[] fixed;

    /** For corner k of a cell, at {@code 3 * cell + k}. */
    private final int[] sectors;

    StressSpace(SolidProblem problem, Tractions tractions) {
        this.problem = problem;
        mesh = problem.mesh();
        supports = new Supports(problem);
        requireJoined();
        sectors = new int[3 * mesh.cells()];
        int[] counts = findSectors();
        Map<Integer, List<Vertex.Condition>> conditions = conditions(tractions);
        vertices = new Vertex[mesh.count(0)];
        Arrays.setAll(vertices, vertex -> new Vertex(counts[vertex], conditions.getOrDefault(vertex, List.of())));
        IntStream.range(0, mesh.cells()).forEach(cell -> unknowns.addBlock(DISPLACEMENTS));
        Arrays.stream(vertices).forEach(vertex -> unknowns.addBlock(vertex.size()));
        IntStream.range(0, mesh.count(1)).forEach(edge -> unknowns.addBlock(Edge.MOMENTS));
        IntStream.range(0, mesh.cells()).forEach(cell -> unknowns.addBlock(3));
        fixed = new boolean[unknowns.size()];
        for (int vertex = 0; vertex < vertices.length; vertex++) {
            for (int k = 0; k < vertices[vertex].size(); k++) {
                fixed[first(0, vertex) + k] = vertices[vertex].isBound(k);
            }
        }
        for (int edge : mesh.boundary().entities()) {
            for (int moment = 0; moment < (tractions == Tractions.MEANS ? 2 : Edge.MOMENTS); moment++) {
                fixed[first(1, edge) + moment] =
                        moment % 2 < supports.free(edge).size();
            }
        }
    }

    private void requireJoined() {
        int[] edges = new int[mesh.count(0)];
        for (int edge : mesh.boundary().entities()) {
            for (int vertex : mesh.vertices(1, edge)) {
                if (++edges[vertex] > 2) {
                    throw new UnsolvableException("parts touch in just the point "
                            + mesh.place(0, vertex)
                            + ", through which arnold-winther passes no force. Join them along an edge, or part them.");
                }
            }
        }
    }

    /** Whether the whole stress is continuous from one cell to another. */
    private boolean areAlike(int cell, int other) {
        var own = problem.material(cell);
        var next = problem.material(other);
        return own.shear() == next.shear()
                && own.lame() == next.lame()
                && own.expansion() == next.expansion()
                && problem.loads().stream()
                        .filter(SolidLoad.Warming.class::isInstance)
                        .map(load -> load.zone().entities())
                        .allMatch(cells -> (Collections.binarySearch(cells, cell) < 0)
                                == (Collections.binarySearch(cells, other) < 0));
    }

    /** Returns how many each vertex has. */
    private int[] findSectors() {
        DisjointSets sets = new DisjointSets(sectors.length);
        for (int edge = 0; edge < mesh.count(1); edge++) {
            CellMesh.Host host = mesh.host(1, edge);
            mesh.across(edge)
                    .filter(other -> areAlike(host.cell(), other.cell()))
                    .ifPresent(other ->
                            IntStream.range(0, 2).forEach(end -> sets.join(corner(host, end), corner(other, end))));
        }
        int[] counts = new int[mesh.count(0)];
        for (int corner = 0; corner < sectors.length; corner++) {
            int root = sets.root(corner);
            sectors[corner] = root == corner ? counts[mesh.entities(corner / 3, 0)[corner % 3]]++ : sectors[root];
        }
        return counts;
    }

    private static int corner(CellMesh.Host side, int end) {
        return 3 * side.cell() + CellShape.TRIANGLE.entities(1)[side.index()][end];
    }

    private Map<Integer, List<Vertex.Condition>> conditions(Tractions tractions) {
        Map<Integer, List<Vertex.Condition>> conditions = new HashMap<>();
        for (int edge = 0; edge < mesh.count(1); edge++) {
            CellMesh.Host host = mesh.host(1, edge);
            for (int end = 0; end < 2; end++) {
                int sector = sectors[corner(host, end)];
                int other = mesh.across(edge).isPresent()
                        ? sectors[corner(mesh.across(edge).orElseThrow(), end)]
                        : -1;
                if (other == sector || (other < 0 && tractions != Tractions.FULL)) {
                    continue;
                }
                Vector3d normal = mesh.at(host.cell(), CellShape.TRIANGLE.corner(corner(host, end) % 3))
                        .area(CellShape.TRIANGLE, host.index())
                        .normalize();
                for (Vector3dc direction : other < 0 ? supports.free(edge) : SolidSupport.axes(2)) {
                    conditions
                            .computeIfAbsent(mesh.vertices(1, edge)[end], absent -> new ArrayList<>())
                            .add(new Vertex.Condition(edge, sector, other, normal, direction));
                }
            }
        }
        return conditions;
    }

    private int block(int dimension, int entity) {
        return mesh.cells() + (dimension > 0 ? mesh.count(0) : 0) + (dimension > 1 ? mesh.count(1) : 0) + entity;
    }

    /** The first unknown of the stress on a vertex, an edge or a cell. */
    int first(int dimension, int entity) {
        return unknowns.offset(block(dimension, entity));
    }

    int[] blocks(int cell) {
        int[] blocks = new int[8];
        blocks[0] = cell;
        for (int k = 0; k < 6; k++) {
            blocks[1 + k] = block(k / 3, mesh.entities(cell, k / 3)[k % 3]);
        }
        blocks[7] = block(2, cell);
        return blocks;
    }

    /** For each block. */
    boolean[] stressBlocks() {
        boolean[] flags = new boolean[block(2, mesh.cells())];
        Arrays.fill(flags, mesh.cells(), flags.length, true);
        return flags;
    }

    /** The coefficients of the stress for each of a cell's unknowns after its displacements, as a column. */
    DMatrixRMaj basis(int cell) {
        DMatrixRMaj dual = StressBasis.of(mesh, cell, supports::edge);
        int[] own = mesh.entities(cell, 0);
        int others = StressBasis.SIZE - StressBasis.FIRST_MOMENT;
        DMatrixRMaj values = new DMatrixRMaj(
                StressBasis.SIZE,
                others + Arrays.stream(own).map(v -> vertices[v].size()).sum());
        int column = 0;
        for (int corner = 0; corner < 3; corner++) {
            Vertex vertex = vertices[own[corner]];
            for (int unknown = 0; unknown < vertex.size(); unknown++, column++) {
                for (int k = 0; k < 3; k++) {
                    values.set(3 * corner + k, column, vertex.share(sectors[3 * cell + corner], k, unknown));
                }
            }
        }
        for (int k = 0; k < others; k++) {
            values.set(StressBasis.FIRST_MOMENT + k, column + k, 1);
        }
        return CommonOps_DDRM.mult(dual, values, null);
    }
}
