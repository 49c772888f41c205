package org.knotwork.fem.mimetic;

import java.util.Arrays;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellShape;

/** One cell with straight edges. Its entities are oriented by their rising vertices, and ordered as {@link CellShape} has them. */
public final class Simplex {
    private final CellShape shape;

    /** From the first, which keeps the digits of a small cell far from the origin. */
    private final Vector3dc[] corners;

    /** The gradients of the barycentric coordinates. */
    private final Vector3dc[] slopes;

    private final double volume;

    public Simplex(CellMesh mesh, int cell) {
        shape = mesh.shape();
        if (!shape.isSimplex()) {
            throw new IllegalArgumentException("cochains need triangles or tetrahedra, not a " + shape);
        }
        int[] vertices = mesh.entities(cell, 0);
        corners = new Vector3dc[vertices.length];
        Arrays.setAll(
                corners, k -> mesh.points().get(vertices[k]).sub(mesh.points().get(vertices[0]), new Vector3d()));
        Vector3dc[] axes = {corners[1], corners[2], corners.length == 4 ? corners[3] : new Vector3d(0, 0, 1)};
        double determinant = axes[0].cross(axes[1], new Vector3d()).dot(axes[2]);
        slopes = new Vector3dc[corners.length];
        Vector3d first = new Vector3d();
        for (int k = 1; k < corners.length; k++) {
            slopes[k] = axes[k % 3].cross(axes[(k + 1) % 3], new Vector3d()).div(determinant);
            first.sub(slopes[k]);
        }
        slopes[0] = first;
        volume = Math.abs(determinant) / factorial(shape.dimension());
    }

    static int factorial(int number) {
        return number <= 1 ? 1 : number * factorial(number - 1);
    }

    public CellShape shape() {
        return shape;
    }

    public double volume() {
        return volume;
    }

    /** The gradient of a vertex's barycentric coordinate. */
    public Vector3dc slope(int vertex) {
        return slopes[vertex];
    }

    /** The Whitney form of each entity of a dimension at some barycentric coordinates: eq. 6.5, for forms of any degree. */
    public Vector3d[] whitney(int degree, double[] weights) {
        return Arrays.stream(shape.entities(degree))
                .map(entity -> {
                    Vector3d sum = new Vector3d();
                    for (int i = 0; i <= degree; i++) {
                        Vector3dc[] others = Arrays.stream(without(entity, i))
                                .mapToObj(this::slope)
                                .toArray(Vector3dc[]::new);
                        sum.fma((i % 2 == 0 ? 1 : -1) * weights[entity[i]], wedge(others));
                    }
                    return sum.mul(factorial(degree));
                })
                .toArray(Vector3d[]::new);
    }

    static int[] without(int[] vertices, int place) {
        int[] rest = new int[vertices.length - 1];
        Arrays.setAll(rest, k -> vertices[k < place ? k : k + 1]);
        return rest;
    }

    /** The exterior product of up to three vectors. */
    static Vector3d wedge(Vector3dc... factors) {
        return switch (factors.length) {
            case 0 -> new Vector3d(1, 0, 0);
            case 1 -> new Vector3d(factors[0]);
            case 2 -> factors[0].cross(factors[1], new Vector3d());
            default -> new Vector3d(factors[0].cross(factors[1], new Vector3d()).dot(factors[2]), 0, 0);
        };
    }

    /** The oriented length, area or volume of some vertices, whose product with a constant form is that form's integral. */
    Vector3d extent(int[] vertices) {
        Vector3dc[] sides = new Vector3dc[vertices.length - 1];
        Arrays.setAll(sides, k -> corners[vertices[k + 1]].sub(corners[vertices[0]], new Vector3d()));
        return wedge(sides).div(factorial(sides.length));
    }

    /** The signed measure of the part of an entity's Voronoi dual that the cell gives. It is 1 for the cell itself. */
    double dual(int[] vertices) {
        if (vertices.length == corners.length) {
            return 1;
        }
        Vector3dc centre = circumcentre(vertices);
        double sum = 0;
        for (int vertex = 0; vertex < corners.length; vertex++) {
            if (Arrays.binarySearch(vertices, vertex) < 0) {
                int[] larger = Arrays.copyOf(vertices, vertices.length + 1);
                larger[vertices.length] = vertex;
                Arrays.sort(larger);
                Vector3d step = circumcentre(larger).sub(centre);
                sum += Math.copySign(step.length(), step.dot(corners[vertex].sub(centre, new Vector3d())))
                        * dual(larger);
            }
        }
        return sum / (corners.length - vertices.length);
    }

    /** Each further vertex moves the centre at right angles to the vertices before it. */
    private Vector3d circumcentre(int[] vertices) {
        Vector3dc origin = corners[vertices[0]];
        Vector3d centre = new Vector3d();
        Vector3d[] normals = new Vector3d[vertices.length];
        for (int k = 1; k < vertices.length; k++) {
            Vector3d side = corners[vertices[k]].sub(origin, new Vector3d());
            normals[k] = new Vector3d(side);
            for (int before = 1; before < k; before++) {
                normals[k].fma(-normals[k].dot(normals[before]), normals[before]);
            }
            normals[k].normalize();
            centre.fma((side.lengthSquared() / 2 - side.dot(centre)) / side.dot(normals[k]), normals[k]);
        }
        return centre.add(origin);
    }
}
