package org.knotwork.fem.kit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.cells.Zone;

/** The structured meshes of the papers' tables. */
public final class Grids {
    private Grids() {}

    /** How a square is cut into triangles. */
    public enum Diagonals {
        RISING,
        FALLING,
        ALTERNATING,
        CRISS_CROSS
    }

    /** The unit square or cube in boxes. */
    public static CellMesh boxes(int... counts) {
        int nx = counts[0];
        int ny = counts[1];
        int nz = counts.length == 3 ? counts[2] : 0;
        List<Vector3dc> points = new ArrayList<>();
        List<int[]> cells = new ArrayList<>();
        for (int k = 0; k <= nz; k++) {
            for (int j = 0; j <= ny; j++) {
                for (int i = 0; i <= nx; i++) {
                    int first = points.size();
                    points.add(new Vector3d((double) i / nx, (double) j / ny, (double) k / Math.max(1, nz)));
                    if (i < nx && j < ny && k < Math.max(1, nz)) {
                        cells.add(IntStream.range(0, 1 << counts.length)
                                .map(v -> first + (v & 1) + (nx + 1) * ((v >> 1 & 1) + (ny + 1) * (v >> 2)))
                                .toArray());
                    }
                }
            }
        }
        return new CellMesh(CellShape.of(counts.length, false), points, cells);
    }

    /** The unit square. Alternating diagonals rise in the first square. */
    public static CellMesh triangles(int nx, int ny, Diagonals diagonals) {
        CellMesh boxes = boxes(nx, ny);
        List<Vector3dc> points = new ArrayList<>(boxes.points());
        List<int[]> cells = new ArrayList<>();
        for (int cell = 0; cell < boxes.cells(); cell++) {
            int[] v = boxes.entities(cell, 0);
            if (diagonals == Diagonals.CRISS_CROSS) {
                for (int[] side : CellShape.QUADRILATERAL.facets()) {
                    cells.add(new int[] {v[side[0]], v[side[1]], points.size()});
                }
                points.add(boxes.middle(2, cell));
            } else if (diagonals == Diagonals.RISING
                    || (diagonals == Diagonals.ALTERNATING && (cell % nx + cell / nx) % 2 == 0)) {
                cells.addAll(List.of(new int[] {v[0], v[1], v[3]}, new int[] {v[0], v[3], v[2]}));
            } else {
                cells.addAll(List.of(new int[] {v[0], v[1], v[2]}, new int[] {v[1], v[3], v[2]}));
            }
        }
        return new CellMesh(CellShape.TRIANGLE, points, cells);
    }

    /** The unit cube, with six tetrahedra round each box's diagonal along (1, 1, 1). */
    public static CellMesh tetrahedra(int nx, int ny, int nz) {
        CellMesh boxes = boxes(nx, ny, nz);
        List<int[]> cells = new ArrayList<>();
        for (int cell = 0; cell < boxes.cells(); cell++) {
            int[] v = boxes.entities(cell, 0);
            for (int[] path : new int[][] {{1, 3}, {1, 5}, {2, 3}, {2, 6}, {4, 5}, {4, 6}}) {
                cells.add(new int[] {v[0], v[path[0]], v[path[1]], v[7]});
            }
        }
        return new CellMesh(CellShape.TETRAHEDRON, boxes.points(), cells);
    }

    /** The unit square or cube with n boxes a side, in any shape. */
    public static CellMesh of(CellShape shape, int n) {
        return switch (shape) {
            case TRIANGLE -> triangles(n, n, Diagonals.RISING);
            case QUADRILATERAL -> boxes(n, n);
            case TETRAHEDRON -> tetrahedra(n, n, n);
            case HEXAHEDRON -> boxes(n, n, n);
        };
    }

    /** The same numbering with moved points, so that zones of the one are zones of the other. Edges are straight. */
    public static CellMesh mapped(CellMesh mesh, UnaryOperator<Vector3dc> map) {
        return new CellMesh(
                mesh.shape(),
                mesh.points().stream().map(map).toList(),
                IntStream.range(0, mesh.cells())
                        .mapToObj(cell -> mesh.entities(cell, 0))
                        .toList(),
                IntStream.range(0, mesh.cells()).map(mesh::region).toArray());
    }

    /** The same with edges that follow the map. */
    public static CellMesh bent(CellMesh mesh, UnaryOperator<Vector3dc> map) {
        return mapped(mesh, map).curved(edge -> map.apply(mesh.middle(1, edge)));
    }

    public static CellMesh scaled(CellMesh mesh, double x, double y, double z) {
        return mapped(mesh, p -> new Vector3d(p).mul(x, y, z));
    }

    /** The unit square onto Cook's membrane; z stays. */
    public static Vector3dc cook(Vector3dc p) {
        return new Vector3d(48 * p.x(), 44 * p.x() + p.y() * (44 - 28 * p.x()), p.z());
    }

    /** Moves each inner point at random by up to a length along each axis. */
    public static CellMesh distorted(CellMesh mesh, double by, long seed) {
        Random random = new Random(seed);
        List<Vector3dc> rim = mesh.closure(mesh.boundary(), 0).stream()
                .mapToObj(mesh.points()::get)
                .toList();
        return mapped(
                mesh,
                p -> rim.contains(p)
                        ? p
                        : new Vector3d(p)
                                .add(
                                        random.nextDouble(-by, by),
                                        random.nextDouble(-by, by),
                                        mesh.dimension() == 3 ? random.nextDouble(-by, by) : 0));
    }

    /** Numbers the points at random, and turns or mirrors each box. The cells keep their order. */
    public static CellMesh shuffled(CellMesh mesh, long seed) {
        Random random = new Random(seed);
        List<Integer> numbers = new ArrayList<>(mesh.all(0).entities());
        Collections.shuffle(numbers, random);
        Vector3dc[] points = new Vector3dc[numbers.size()];
        IntStream.range(0, points.length)
                .forEach(old -> points[numbers.get(old)] = mesh.points().get(old));
        List<int[]> cells = new ArrayList<>();
        int d = mesh.dimension();
        for (int cell = 0; cell < mesh.cells(); cell++) {
            int[] old = mesh.entities(cell, 0);
            int flips = random.nextInt(1 << d);
            int turns = random.nextInt(d);
            cells.add(IntStream.range(0, old.length)
                    .map(v -> mesh.shape().isSimplex() ? v : ((v << turns | v >> (d - turns)) & ((1 << d) - 1)) ^ flips)
                    .map(v -> numbers.get(old[v]))
                    .toArray());
        }
        return new CellMesh(
                mesh.shape(),
                List.of(points),
                cells,
                IntStream.range(0, mesh.cells()).map(mesh::region).toArray());
    }

    /** The cells whose middles pass a test, numbered afresh. */
    public static CellMesh kept(CellMesh mesh, Predicate<Vector3dc> test) {
        Map<Integer, Integer> numbers = new LinkedHashMap<>();
        List<int[]> cells = IntStream.range(0, mesh.cells())
                .filter(cell -> test.test(mesh.middle(mesh.dimension(), cell)))
                .mapToObj(cell -> Arrays.stream(mesh.entities(cell, 0))
                        .map(old -> numbers.computeIfAbsent(old, absent -> numbers.size()))
                        .toArray())
                .toList();
        return new CellMesh(
                mesh.shape(), numbers.keySet().stream().map(mesh.points()::get).toList(), cells);
    }

    /** The facets of the boundary where a coordinate has a value. */
    public static Zone side(CellMesh mesh, int axis, double value) {
        return mesh.where(mesh.boundary(), p -> Math.abs(p.get(axis) - value) < 1e-9);
    }

    public static Zone vertex(CellMesh mesh, double x, double y, double z) {
        return mesh.where(mesh.all(0), p -> p.distance(x, y, z) < 1e-9);
    }
}
