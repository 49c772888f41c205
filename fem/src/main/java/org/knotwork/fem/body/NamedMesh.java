package org.knotwork.fem.body;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.Subdivision;
import org.knotwork.fem.cells.Zone;
import org.knotwork.nurbs.DisjointSets;

/** A mesh with its pieces. One of triangles or quadrilaterals may lie anywhere in space, until it is swept or laid flat. */
public record NamedMesh(CellMesh mesh, List<Piece> pieces) {
    /** The cosine of the angle beyond which unnamed facets are of different pieces. */
    private static final double CREASE = Math.cos(Math.toRadians(30));

    public List<Piece> pieces(int dimension) {
        return pieces.stream()
                .filter(piece -> piece.zone().dimension() == dimension)
                .toList();
    }

    /** For each cell, the id of its piece. */
    public int[] owners() {
        int[] owners = new int[mesh.cells()];
        pieces(mesh.dimension()).forEach(piece -> piece.zone().stream().forEach(cell -> owners[cell] = piece.id()));
        return owners;
    }

    public NamedMesh on(CellMesh sameNumbering) {
        return new NamedMesh(sameNumbering, pieces);
    }

    public NamedMesh on(Subdivision finer) {
        return on(finer.mesh(), finer::carry);
    }

    /** Takes what gives each zone's place in the other mesh. */
    public NamedMesh on(CellMesh other, UnaryOperator<Zone> carry) {
        return new NamedMesh(
                other,
                pieces.stream()
                        .map(piece -> piece.on(carry.apply(piece.zone())))
                        .filter(piece -> !piece.zone().isEmpty())
                        .toList());
    }

    /** With the same numbering, under a rigid motion. */
    public NamedMesh moved(UnaryOperator<Vector3dc> motion) {
        return on(new CellMesh(
                        mesh.shape(),
                        mesh.points().stream().map(motion).toList(),
                        IntStream.range(0, mesh.cells())
                                .mapToObj(cell -> mesh.entities(cell, 0))
                                .toList(),
                        IntStream.range(0, mesh.cells()).map(mesh::region).toArray())
                .curved(edge -> motion.apply(mesh.middle(1, edge))));
    }

    /** Takes a region for each cell, and leaves out those with a negative one. */
    public NamedMesh inRegions(int[] regions) {
        int[] kept = IntStream.range(0, regions.length)
                .filter(cell -> regions[cell] >= 0)
                .toArray();
        if (kept.length == regions.length) {
            return on(mesh.withRegions(regions));
        }
        Map<Integer, Integer> numbers = new LinkedHashMap<>();
        List<int[]> cells = Arrays.stream(kept)
                .mapToObj(cell -> Arrays.stream(mesh.entities(cell, 0))
                        .map(old -> numbers.computeIfAbsent(old, absent -> numbers.size()))
                        .toArray())
                .toList();
        List<Integer> olds = List.copyOf(numbers.keySet());
        CellMesh flat = new CellMesh(
                mesh.shape(),
                olds.stream().map(mesh.points()::get).toList(),
                cells,
                Arrays.stream(kept).map(cell -> regions[cell]).toArray());
        CellMesh part = flat.curved(edge -> mesh.middle(
                1,
                mesh.find(
                        1, Arrays.stream(flat.vertices(1, edge)).map(olds::get).toArray())));
        return on(
                part,
                zone -> Zone.of(
                        zone.dimension(),
                        zone.stream()
                                .map(entity -> zone.dimension() == mesh.dimension()
                                        ? Arrays.binarySearch(kept, entity)
                                        : part.find(
                                                zone.dimension(),
                                                Arrays.stream(mesh.vertices(zone.dimension(), entity))
                                                        .map(old -> numbers.getOrDefault(old, -2))
                                                        .toArray()))
                                .filter(entity -> entity >= 0)));
    }

    /** With a piece for each smooth stretch of the boundary that has none. */
    public NamedMesh completed() {
        int dimension = mesh.dimension() - 1;
        Set<Integer> named = pieces(dimension).stream()
                .flatMap(piece -> piece.zone().entities().stream())
                .collect(Collectors.toSet());
        int[] loose =
                mesh.boundary().stream().filter(facet -> !named.contains(facet)).toArray();
        DisjointSets smooth = new DisjointSets(loose.length);
        Map<Integer, Integer> atRidge = new HashMap<>();
        for (int k = 0; k < loose.length; k++) {
            for (int ridge : mesh.closure(new Zone(dimension, List.of(loose[k])), dimension - 1)
                    .entities()) {
                Integer other = atRidge.put(ridge, k);
                if (other != null && Math.abs(lie(loose[k]).dot(lie(loose[other]))) > CREASE) {
                    smooth.join(k, other);
                }
            }
        }
        List<Piece> all = new ArrayList<>(pieces);
        IntStream.range(0, loose.length)
                .boxed()
                .collect(Collectors.groupingBy(
                        smooth::root, LinkedHashMap::new, Collectors.mapping(k -> loose[k], Collectors.toList())))
                .values()
                .forEach(facets -> all.add(new Piece(Piece.Role.ITSELF, 0, List.of(), new Zone(dimension, facets))));
        return new NamedMesh(mesh, all);
    }

    /** A side's direction or a face's normal, of either sign. */
    private Vector3d lie(int facet) {
        List<Vector3dc> corners = Arrays.stream(mesh.vertices(mesh.dimension() - 1, facet))
                .mapToObj(mesh.points()::get)
                .toList();
        Vector3d along = corners.get(1).sub(corners.get(0), new Vector3d());
        return (corners.size() == 2 ? along : along.cross(corners.get(2).sub(corners.get(0), new Vector3d())))
                .normalize();
    }
}
