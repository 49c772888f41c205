package org.knotwork.fem.body;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.mesh.Border;
import org.knotwork.fem.mesh.Cell;
import org.knotwork.fem.mesh.SurfaceMesh;

/** A mesh of CAD faces as the profile of a solid: its cells and sides by their faces and edges, and its normals. */
public final class Outline {
    /** The weight that settles an offset in the directions that no normal has. */
    private static final double SETTLING = 1e-6;

    private final SurfaceMesh surface;
    private final Map<Cell.Edge, List<SurfaceMesh.Side>> edges;
    private final Map<Integer, Integer> numbers = new LinkedHashMap<>();
    private final NamedMesh named;

    /** Takes the names of faces and of edges by their ids. */
    public Outline(SurfaceMesh surface, IntFunction<List<String>> faceNames, IntFunction<List<String>> edgeNames) {
        this.surface = surface;
        edges = surface.edges();
        List<int[]> cells = surface.cells().stream()
                .map(cell -> (cell.size() == 3 ? IntStream.of(0, 1, 2) : IntStream.of(0, 1, 3, 2))
                        .map(k -> numbers.computeIfAbsent(cell.node(k), absent -> numbers.size()))
                        .toArray())
                .toList();
        CellMesh flat = new CellMesh(
                CellShape.of(2, cells.get(0).length == 3),
                numbers.keySet().stream().map(surface.nodes()::get).toList(),
                cells);
        Vector3dc[] middles = new Vector3dc[flat.count(1)];
        Map<Integer, List<Integer>> onEdges = new TreeMap<>();
        Map<Integer, List<Integer>> onFaces = new TreeMap<>();
        for (int index = 0; index < cells.size(); index++) {
            Cell cell = surface.cells().get(index);
            onFaces.computeIfAbsent(cell.face(), absent -> new ArrayList<>()).add(index);
            for (int k = 0; k < cell.size(); k++) {
                int edge = edge(flat, cell, k);
                if (middles[edge] == null) {
                    Vector2dc foot = cell.middleOfSide(k);
                    middles[edge] = cell.border(k)
                            .map(border -> border.point(0.5))
                            .orElseGet(() -> cell.chart().point(foot));
                }
                cell.border(k)
                        .map(Border::strand)
                        .filter(strand -> !strand.isInside())
                        .ifPresent(strand -> onEdges.computeIfAbsent(
                                        cell.chart()
                                                .face()
                                                .geometry()
                                                .trims()
                                                .get(strand.trim())
                                                .edge(),
                                        absent -> new ArrayList<>())
                                .add(edge));
            }
        }
        List<Piece> pieces = new ArrayList<>();
        onFaces.forEach(
                (id, own) -> pieces.add(new Piece(Piece.Role.ITSELF, id, faceNames.apply(id), new Zone(2, own))));
        onEdges.forEach(
                (id, own) -> pieces.add(new Piece(Piece.Role.ITSELF, id, edgeNames.apply(id), new Zone(1, own))));
        named = new NamedMesh(flat.curved(edge -> middles[edge]), pieces).completed();
    }

    private int vertex(Cell cell, int corner) {
        return Objects.requireNonNull(numbers.get(cell.node(corner)));
    }

    private int edge(CellMesh mesh, Cell cell, int side) {
        return mesh.find(1, vertex(cell, side), vertex(cell, side + 1));
    }

    public NamedMesh named() {
        return named;
    }

    /** The first face's, somewhere on it. */
    public Vector3d normal() {
        Cell cell = surface.cells().get(0);
        return cell.normal(cell.middle());
    }

    /** A place where more than two faces meet. */
    public Optional<Vector3dc> branch() {
        return edges.entrySet().stream()
                .filter(edge -> edge.getValue().size() > 2)
                .map(edge -> surface.nodes().get(edge.getKey().low()))
                .findFirst();
    }

    /** For each vertex and then each edge's middle, the step to the surface at a distance of 1, mitred at kinks. */
    public List<Vector3dc> offsets() {
        CellMesh mesh = named.mesh();
        int[] signs = orientation();
        Map<Integer, List<Vector3d>> normals = new HashMap<>();
        for (int index = 0; index < signs.length; index++) {
            Cell cell = surface.cells().get(index);
            for (int k = 0; k < cell.size(); k++) {
                Map<Integer, Vector2dc> places = Map.of(
                        vertex(cell, k),
                        new Vector2d(cell.foot(k)),
                        mesh.count(0) + edge(mesh, cell, k),
                        cell.middleOfSide(k));
                int sign = signs[index];
                places.forEach((node, at) -> normals.computeIfAbsent(node, absent -> new ArrayList<>())
                        .add(cell.normal(at).mul(sign)));
            }
        }
        return IntStream.range(0, normals.size())
                .mapToObj(node -> mitre(Objects.requireNonNull(normals.get(node))))
                .toList();
    }

    /** The vector whose component along each normal is 1, as nearly as can be. */
    private static Vector3dc mitre(List<Vector3d> normals) {
        Matrix3d sum = new Matrix3d().scale(SETTLING * normals.size());
        Vector3d right = new Vector3d();
        for (Vector3d normal : normals) {
            sum.add(new Matrix3d(normal, normal, normal).scale(normal));
            right.fma(1 + SETTLING, normal);
        }
        return sum.invert().transform(right);
    }

    /** For each cell, whether its face's normal agrees with the first of its part. */
    private int[] orientation() {
        int[] signs = new int[surface.cells().size()];
        for (int seed = 0; seed < signs.length; seed++) {
            Deque<Integer> waiting = new ArrayDeque<>();
            if (signs[seed] == 0) {
                signs[seed] = 1;
                waiting.add(seed);
            }
            while (!waiting.isEmpty()) {
                int index = waiting.pop();
                Cell cell = surface.cells().get(index);
                for (int k = 0; k < cell.size(); k++) {
                    for (SurfaceMesh.Side side : edges.getOrDefault(cell.edge(k), List.of())) {
                        if (signs[side.cell()] == 0) {
                            boolean against = surface.cells().get(side.cell()).node(side.index()) != cell.node(k);
                            signs[side.cell()] = against ? signs[index] : -signs[index];
                            waiting.add(side.cell());
                        }
                    }
                }
            }
        }
        return signs;
    }
}
