package org.knotwork.fem.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.joml.Vector3dc;

/** A mesh whose cells are parts of a coarser one's. It has the same shape in space, curved edges included. */
public final class Subdivision {
    private final CellMesh coarse;
    private final CellMesh mesh;
    private final List<Child> children;

    /** For each new vertex, the weights of the old ones that it lies between. */
    private final List<Map<Integer, Double>> origins = new ArrayList<>();

    /** A new cell, by the reference points of its vertices in its parent. */
    public record Child(int parent, List<double[]> corners) {}

    /** The children must conform. */
    public Subdivision(CellMesh coarse, List<Child> children) {
        this.coarse = coarse;
        this.children = List.copyOf(children);
        Map<Map<Integer, Double>, Integer> numbers = new HashMap<>();
        List<Vector3dc> points = new ArrayList<>();
        List<int[]> cells = new ArrayList<>();
        for (Child child : children) {
            cells.add(child.corners.stream()
                    .mapToInt(corner -> numbers.computeIfAbsent(origin(child.parent, corner), origin -> {
                        origins.add(origin);
                        points.add(coarse.at(child.parent, corner).position());
                        return points.size() - 1;
                    }))
                    .toArray());
        }
        CellMesh flat = new CellMesh(
                CellShape.of(coarse.dimension(), cells.get(0).length == coarse.dimension() + 1),
                points,
                cells,
                children.stream().mapToInt(child -> coarse.region(child.parent)).toArray());
        mesh = flat.curved(edge -> {
            int cell = flat.host(1, edge).cell();
            double[] middle = new double[3];
            for (int vertex : flat.vertices(1, edge)) {
                int corner = Arrays.stream(cells.get(cell)).boxed().toList().indexOf(vertex);
                Arrays.setAll(
                        middle, k -> middle[k] + children.get(cell).corners.get(corner)[k] / 2);
            }
            return coarse.at(children.get(cell).parent, middle).position();
        });
    }

    private Map<Integer, Double> origin(int parent, double[] corner) {
        double[] weights = coarse.shape().weights(corner);
        Map<Integer, Double> origin = new HashMap<>();
        for (int k = 0; k < weights.length; k++) {
            // Thirds differ in their last digit from one cell to the next.
            double weight = (float) weights[k];
            if (weight > 1e-12) {
                origin.put(coarse.entities(parent, 0)[k], weight);
            }
        }
        return origin;
    }

    /** Halves every edge: red refinement. */
    public static Subdivision halved(CellMesh coarse) {
        List<Child> children = new ArrayList<>();
        for (int cell = 0; cell < coarse.cells(); cell++) {
            for (int[][] child : halves(coarse, cell)) {
                children.add(new Child(
                        cell,
                        Arrays.stream(child)
                                .map(pair -> between(coarse.shape(), pair))
                                .toList()));
            }
        }
        return new Subdivision(coarse, children);
    }

    /** Simplices become a box at each of their corners, and boxes simplices round the middles of their faces and their own. */
    public static Subdivision reshaped(CellMesh coarse) {
        CellShape shape = coarse.shape();
        List<List<double[]>> parts = shape.isSimplex() ? boxes(shape) : simplices(shape);
        return new Subdivision(
                coarse,
                IntStream.range(0, coarse.cells())
                        .boxed()
                        .flatMap(cell -> parts.stream().map(corners -> new Child(cell, corners)))
                        .toList());
    }

    private static List<List<double[]>> boxes(CellShape shape) {
        int count = shape.vertices();
        return IntStream.range(0, count)
                .mapToObj(own -> IntStream.range(0, 1 << shape.dimension())
                        .mapToObj(bits -> between(
                                shape,
                                IntStream.range(0, count)
                                        .filter(k -> ((2 * bits + 1) >> k & 1) == 1)
                                        .map(k -> (own + k) % count)
                                        .toArray()))
                        .toList())
                .toList();
    }

    private static List<List<double[]>> simplices(CellShape shape) {
        List<List<double[]>> parts = new ArrayList<>();
        for (int[] face : shape.entities(2)) {
            for (int[] side : CellShape.QUADRILATERAL.facets()) {
                parts.add(List.of(
                                shape.corner(face[side[0]]),
                                shape.corner(face[side[1]]),
                                between(shape, face),
                                shape.middle())
                        .subList(0, shape.dimension() + 1));
            }
        }
        return parts;
    }

    /** Each child's vertices, as the middles of pairs of the parent's. */
    private static List<int[][]> halves(CellMesh coarse, int cell) {
        CellShape shape = coarse.shape();
        List<int[][]> halves = new ArrayList<>();
        for (int corner = 0; corner < shape.vertices(); corner++) {
            int own = corner;
            halves.add(IntStream.range(0, shape.vertices())
                    .mapToObj(other -> new int[] {own, other})
                    .toArray(int[][]::new));
        }
        if (shape == CellShape.TRIANGLE) {
            halves.add(shape.entities(1));
        } else if (shape == CellShape.TETRAHEDRON) {
            // The octahedron in the middle is cut along its shortest diagonal. Edges k and 5 - k are opposite.
            int[][] edges = shape.entities(1);
            int axis = IntStream.range(0, 3)
                    .boxed()
                    .min(Comparator.comparingDouble(k -> coarse.middle(1, coarse.entities(cell, 1)[k])
                            .distance(coarse.middle(1, coarse.entities(cell, 1)[5 - k]))))
                    .orElseThrow();
            int[] ring = {(axis + 1) % 3, (axis + 2) % 3, 5 - (axis + 1) % 3, 5 - (axis + 2) % 3};
            for (int k = 0; k < 4; k++) {
                halves.add(new int[][] {edges[axis], edges[5 - axis], edges[ring[k]], edges[ring[(k + 1) % 4]]});
            }
        }
        return halves;
    }

    private static double[] between(CellShape shape, int[] corners) {
        double[] at = new double[3];
        Arrays.setAll(
                at,
                k -> Arrays.stream(corners)
                                .mapToDouble(corner -> shape.corner(corner)[k])
                                .sum()
                        / corners.length);
        return at;
    }

    public CellMesh mesh() {
        return mesh;
    }

    public int parent(int cell) {
        return children.get(cell).parent;
    }

    /** The parts of a zone of the coarse mesh. */
    public Zone carry(Zone zone) {
        int dimension = zone.dimension();
        Set<Set<Integer>> wanted = new HashSet<>();
        zone.stream()
                .forEach(entity -> wanted.add(Set.copyOf(Arrays.stream(coarse.vertices(dimension, entity))
                        .boxed()
                        .toList())));
        return Zone.of(dimension, IntStream.range(0, mesh.count(dimension)).filter(entity -> {
            Set<Integer> between = new HashSet<>();
            for (int vertex : mesh.vertices(dimension, entity)) {
                between.addAll(origins.get(vertex).keySet());
            }
            return wanted.contains(between);
        }));
    }
}
