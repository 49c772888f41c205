package org.knotwork.fem.mimetic;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellRule;
import org.knotwork.fem.cells.CellShape;

/**
 * The operations on cochains that need no metric. A cochain of degree k is an array with a value for each entity of dimension k,
 * which is oriented by its rising vertices. Edges are taken as straight.
 */
final class Cochains {
    private final CellMesh mesh;

    /** For each degree and entity, the entities that lack one of its vertices, in the order of those. */
    private final int[][][] faces;

    public Cochains(CellMesh mesh) {
        if (!mesh.shape().isSimplex()) {
            throw new IllegalArgumentException("cochains need triangles or tetrahedra, not a " + mesh.shape());
        }
        this.mesh = mesh.straight();
        faces = new int[mesh.dimension() + 1][][];
        Arrays.setAll(
                faces,
                degree -> IntStream.range(0, degree == 0 ? 0 : mesh.count(degree))
                        .mapToObj(entity -> IntStream.rangeClosed(0, degree)
                                .map(place ->
                                        mesh.find(degree - 1, Simplex.without(mesh.vertices(degree, entity), place)))
                                .toArray())
                        .toArray(int[][]::new));
    }

    public CellMesh mesh() {
        return mesh;
    }

    /** The de Rham map of eq. 4.1, by a quadrature that is exact for polynomials up to an order. */
    public double[] reduce(int degree, int order, Function<Vector3dc, Vector3dc> form) {
        CellShape shape = mesh.shape();
        CellRule[] rules = new CellRule[shape.entities(degree).length];
        Arrays.setAll(rules, k -> CellRule.on(shape, degree, k, order));
        double[] cochain = new double[mesh.count(degree)];
        for (int entity = 0; entity < cochain.length; entity++) {
            CellMesh.Host host = mesh.host(degree, entity);
            Vector3dc extent = new Simplex(mesh, host.cell()).extent(shape.entities(degree)[host.index()]);
            CellRule rule = rules[host.index()];
            for (int i = 0; i < rule.size(); i++) {
                cochain[entity] += rule.weight(i)
                        * Simplex.factorial(degree)
                        * form.apply(mesh.at(host.cell(), rule.point(i)).position())
                                .dot(extent);
            }
        }
        return cochain;
    }

    /** The incidence matrix D times a cochain of a degree below the mesh's: eqs. 3.1 and 3.4, with the sum from 0. */
    public double[] coboundary(int degree, double[] cochain) {
        double[] result = new double[mesh.count(degree + 1)];
        for (int entity = 0; entity < result.length; entity++) {
            for (int place = 0; place <= degree + 1; place++) {
                result[entity] += (place % 2 == 0 ? 1 : -1) * cochain[faces[degree + 1][entity][place]];
            }
        }
        return result;
    }

    /** The transposed incidence matrix times a chain of a degree above zero. */
    public double[] boundary(int degree, double[] chain) {
        double[] result = new double[mesh.count(degree - 1)];
        for (int entity = 0; entity < chain.length; entity++) {
            for (int place = 0; place <= degree; place++) {
                result[faces[degree][entity][place]] += (place % 2 == 0 ? 1 : -1) * chain[entity];
            }
        }
        return result;
    }

    /**
     * The product of eq. 4.12 with Whitney's forms. Its integral over an entity is the mean, over all orders of the vertices and
     * with their signs, of the first factor on the front face times the second on the back face.
     */
    public double[] wedge(int firstDegree, double[] first, int secondDegree, double[] second) {
        int degree = firstDegree + secondDegree;
        int[][] orders = orders(degree + 1);
        double[] product = new double[mesh.count(degree)];
        for (int entity = 0; entity < product.length; entity++) {
            int[] vertices = mesh.vertices(degree, entity);
            for (int[] order : orders) {
                int[] turned = Arrays.stream(order).map(k -> vertices[k]).toArray();
                product[entity] += sign(turned)
                        * value(first, turned, entity, 0, firstDegree)
                        * value(second, turned, entity, firstDegree, degree)
                        / orders.length;
            }
        }
        return product;
    }

    /** On the face of an entity from one of its vertices to another, in a given order of them. */
    private double value(double[] cochain, int[] order, int entity, int from, int to) {
        int[] face = Arrays.copyOfRange(order, from, to + 1);
        return sign(face) * cochain[face.length == order.length ? entity : mesh.find(to - from, face)];
    }

    private static int sign(int[] order) {
        int sign = 1;
        for (int i = 0; i < order.length; i++) {
            for (int j = 0; j < i; j++) {
                sign *= Integer.signum(order[i] - order[j]);
            }
        }
        return sign;
    }

    /** The permutations of up to four places, among all words of two bits to a place. */
    private static int[][] orders(int places) {
        return IntStream.range(0, 1 << 2 * places)
                .mapToObj(word ->
                        IntStream.range(0, places).map(k -> word >> 2 * k & 3).toArray())
                .filter(order -> sign(order) != 0 && Arrays.stream(order).allMatch(k -> k < places))
                .toArray(int[][]::new);
    }
}
