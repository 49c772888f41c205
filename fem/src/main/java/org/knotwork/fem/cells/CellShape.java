package org.knotwork.fem.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A reference cell. A simplex has vertex 0 at the origin and vertex k + 1 at the end of axis k. A box is the unit square or
 * cube, and bit k of a vertex's number is its coordinate k. An <em>entity</em> is a vertex, an edge, a face or the cell; a
 * <em>facet</em> is one of the dimension below the cell's. Reference points always have three coordinates.
 */
public enum CellShape {
    TRIANGLE(2, true),
    QUADRILATERAL(2, false),
    TETRAHEDRON(3, true),
    HEXAHEDRON(3, false);

    private final int dimension;
    private final boolean simplex;

    @SuppressWarnings("ImmutableEnumChecker") // Written once, and never changed by callers.
    private final int[][][] entities;

    CellShape(int dimension, boolean simplex) {
        this.dimension = dimension;
        this.simplex = simplex;
        entities = IntStream.rangeClosed(0, dimension).mapToObj(this::list).toArray(int[][][]::new);
    }

    private int[][] list(int ofDimension) {
        List<int[]> found = new ArrayList<>();
        for (int set = 1; set < 1 << vertices(); set++) {
            int members = set;
            int[] chosen = IntStream.range(0, vertices())
                    .filter(vertex -> (members >> vertex & 1) == 1)
                    .toArray();
            int varying = Arrays.stream(chosen).reduce(0, (bits, vertex) -> bits | (vertex ^ chosen[0]));
            if (simplex
                    ? chosen.length == ofDimension + 1
                    : chosen.length == 1 << ofDimension && Integer.bitCount(varying) == ofDimension) {
                found.add(chosen);
            }
        }
        found.sort(Arrays::compare);
        return found.toArray(int[][]::new);
    }

    public static CellShape of(int dimension, boolean simplex) {
        return values()[2 * (dimension - 2) + (simplex ? 0 : 1)];
    }

    public int dimension() {
        return dimension;
    }

    public boolean isSimplex() {
        return simplex;
    }

    public int vertices() {
        return simplex ? dimension + 1 : 1 << dimension;
    }

    /** The vertices of each entity, ascending, and the entities in the order of a dictionary. Not to be changed. */
    public int[][] entities(int ofDimension) {
        return entities[ofDimension];
    }

    public int[][] facets() {
        return entities[dimension - 1];
    }

    public double[] corner(int vertex) {
        double[] at = new double[3];
        for (int k = 0; k < dimension; k++) {
            at[k] = simplex ? (vertex == k + 1 ? 1 : 0) : vertex >> k & 1;
        }
        return at;
    }

    public double[] middle(int ofDimension, int entity) {
        int[] corners = entities[ofDimension][entity];
        double[] at = new double[3];
        for (int vertex : corners) {
            double[] corner = corner(vertex);
            Arrays.setAll(at, k -> at[k] + corner[k]);
        }
        Arrays.setAll(at, k -> at[k] / corners.length);
        return at;
    }

    public double[] middle() {
        return middle(dimension, 0);
    }

    /** Axis k of an entity's own coordinates, which start at its first vertex. */
    public double[] tangent(int ofDimension, int entity, int k) {
        int[] corners = entities[ofDimension][entity];
        double[] from = corner(corners[0]);
        double[] to = corner(corners[simplex ? k + 1 : 1 << k]);
        Arrays.setAll(to, i -> to[i] - from[i]);
        return to;
    }

    /** Outward. Its length is the facet's measure over that of the facet's own reference cell. */
    public double[] normal(int facet) {
        double[] a = tangent(dimension - 1, facet, 0);
        double[] b = dimension == 2 ? new double[] {0, 0, 1} : tangent(2, facet, 1);
        double[] normal = {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
        double[] rim = middle(dimension - 1, facet);
        double[] centre = middle();
        double sign = Math.signum(IntStream.range(0, 3)
                .mapToDouble(k -> normal[k] * (rim[k] - centre[k]))
                .sum());
        Arrays.setAll(normal, k -> sign * normal[k]);
        return normal;
    }

    /** The linear or multilinear function of each vertex, with its three derivatives at {@code 3 * vertex}. */
    public void weights(double[] at, double[] values, double[] gradients) {
        Arrays.fill(gradients, 0, 3 * vertices(), 0);
        if (simplex) {
            values[0] = 1;
            for (int k = 0; k < dimension; k++) {
                values[0] -= at[k];
                values[k + 1] = at[k];
                gradients[k] = -1;
                gradients[3 * (k + 1) + k] = 1;
            }
            return;
        }
        for (int vertex = 0; vertex < vertices(); vertex++) {
            double x = (vertex & 1) == 0 ? 1 - at[0] : at[0];
            double y = (vertex & 2) == 0 ? 1 - at[1] : at[1];
            double z = dimension == 2 ? 1 : (vertex & 4) == 0 ? 1 - at[2] : at[2];
            values[vertex] = x * y * z;
            gradients[3 * vertex] = (vertex & 1) == 0 ? -y * z : y * z;
            gradients[3 * vertex + 1] = (vertex & 2) == 0 ? -x * z : x * z;
            gradients[3 * vertex + 2] = dimension == 2 ? 0 : (vertex & 4) == 0 ? -x * y : x * y;
        }
    }

    public double[] weights(double[] at) {
        double[] values = new double[vertices()];
        weights(at, values, new double[3 * vertices()]);
        return values;
    }

    /** A point of the cell near one that may be outside. */
    public double[] inside(double[] at) {
        double[] near = new double[3];
        Arrays.setAll(near, k -> k < dimension ? Math.max(0, simplex ? at[k] : Math.min(1, at[k])) : 0);
        double sum = simplex ? Math.max(1, near[0] + near[1] + near[2]) : 1;
        Arrays.setAll(near, k -> near[k] / sum);
        return near;
    }
}
