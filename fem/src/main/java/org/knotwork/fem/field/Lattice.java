package org.knotwork.fem.field;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.Zone;
import org.knotwork.nurbs.Box;

/**
 * Which entities of a mesh are copies of others, a period away, and by what angle a Bloch wave has turned there. The vertices of a
 * periodic mesh are numbered afresh, so that a copy has them in the order of its original and with that the same functions.
 */
final class Lattice {
    /** Points closer than this share of the cell's size match. */
    private static final double MATCH = 1e-6;

    /** An angle's sine below this is the round-off of a zero. */
    static final double STRAIGHT = 1e-12;

    private final CellMesh given;
    private final CellMesh mesh;
    private final int[] renumbered;
    private final int[][] originals;
    private final double[][] angles;
    private final boolean[] sides;
    private final double[] turns;

    /** Throws {@link UnsolvableException}. */
    Lattice(CellMesh given, Optional<Vector3dc> bloch) {
        this.given = given;
        int axes = given.dimension();
        turns = new double[bloch.isPresent() ? axes : 0];
        Box box = given.bounds();
        int[][] partners = new int[turns.length][];
        for (int axis = 0; axis < turns.length; axis++) {
            turns[axis] = Math.IEEEremainder(
                    bloch.orElseThrow().get(axis)
                            * (box.max().get(axis) - box.min().get(axis)),
                    2 * Math.PI);
            partners[axis] = partners(box, axis);
        }
        renumbered = renumbering(partners);
        int[] old = new int[renumbered.length];
        IntStream.range(0, old.length).forEach(vertex -> old[renumbered[vertex]] = vertex);
        mesh = bloch.isPresent() ? renumberedMesh(old) : given;
        originals = new int[axes + 1][];
        angles = new double[axes + 1][];
        sides = new boolean[mesh.count(axes - 1)];
        for (int dimension = 0; dimension <= axes; dimension++) {
            originals[dimension] = IntStream.range(0, mesh.count(dimension)).toArray();
            angles[dimension] = new double[mesh.count(dimension)];
            for (int axis = 0; axis < turns.length && dimension < axes; axis++) {
                int[] ofAxis = partners[axis];
                fold(box, dimension, axis, vertex -> renumbered[ofAxis[old[vertex]]]);
            }
        }
    }

    private static boolean isOn(Box box, Vector3dc corner, int axis, Vector3dc point) {
        return Math.abs(point.get(axis) - corner.get(axis))
                <= MATCH * (box.max().get(axis) - box.min().get(axis));
    }

    private static boolean isCopy(Box box, int axis, Vector3dc copy, Vector3dc original) {
        return new Vector3d(copy).setComponent(axis, original.get(axis)).distance(original) <= MATCH * box.diagonal();
    }

    /** For each vertex on the far side of an axis, the one on the near side; for every other, itself. */
    private int[] partners(Box box, int axis) {
        List<Vector3dc> points = given.points();
        // No row of a regular mesh is at right angles to this, so few points have about the same key.
        Vector3dc across =
                new Vector3d(1, Math.sqrt(2), Math.PI).setComponent(axis, 0).normalize();
        int[] near = IntStream.range(0, points.size())
                .filter(vertex -> isOn(box, box.min(), axis, points.get(vertex)))
                .boxed()
                .sorted(Comparator.comparingDouble(vertex -> points.get(vertex).dot(across)))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] keys = Arrays.stream(near)
                .mapToDouble(vertex -> points.get(vertex).dot(across))
                .toArray();
        double reach = 2 * MATCH * box.diagonal();
        int[] partners = IntStream.range(0, points.size()).toArray();
        for (int vertex = 0; vertex < partners.length; vertex++) {
            Vector3dc point = points.get(vertex);
            if (isOn(box, box.max(), axis, point)) {
                partners[vertex] = Arrays.stream(
                                near, place(keys, point.dot(across) - reach), place(keys, point.dot(across) + reach))
                        .boxed()
                        .min(Comparator.comparingDouble(
                                other -> points.get(other).distanceSquared(point)))
                        .filter(other -> isCopy(box, axis, point, points.get(other)))
                        .orElseThrow(() -> unmatched(point));
            }
        }
        return partners;
    }

    private static int place(double[] ascending, double key) {
        int found = Arrays.binarySearch(ascending, key);
        return found < 0 ? -found - 1 : found;
    }

    private UnsolvableException unmatched(Vector3dc point) {
        return new UnsolvableException(
                "a Bloch wave needs a box along the axes whose opposite sides are meshed alike, but"
                        + " nothing matches the mesh at " + given.place(point)
                        + ". Use a periodic mesh, or give no wave vector.");
    }

    /** By the original vertex and then by the sides, an order that a step of one period keeps. */
    private int[] renumbering(int[][] partners) {
        long[] keys = new long[given.points().size()];
        for (int vertex = 0; vertex < keys.length; vertex++) {
            int original = vertex;
            int steps = 0;
            for (int[] ofAxis : partners) {
                steps = 2 * steps + (ofAxis[original] == original ? 0 : 1);
                original = ofAxis[original];
            }
            keys[vertex] = 8L * original + steps;
        }
        long[] sorted = Arrays.stream(keys).sorted().toArray();
        for (int vertex = 0; vertex < keys.length; vertex++) {
            int place = Arrays.binarySearch(sorted, keys[vertex]);
            if ((place > 0 && sorted[place - 1] == keys[vertex])
                    || (place + 1 < keys.length && sorted[place + 1] == keys[vertex])) {
                throw unmatched(given.points().get(vertex));
            }
        }
        return Arrays.stream(keys)
                .mapToInt(key -> Arrays.binarySearch(sorted, key))
                .toArray();
    }

    private CellMesh renumberedMesh(int[] old) {
        CellMesh straight = new CellMesh(
                given.shape(),
                Arrays.stream(old).mapToObj(given.points()::get).toList(),
                IntStream.range(0, given.cells())
                        .mapToObj(cell -> mapped(given.entities(cell, 0), vertex -> renumbered[vertex]))
                        .toList(),
                IntStream.range(0, given.cells()).map(given::region).toArray());
        return straight.curved(edge ->
                given.middle(1, given.find(1, mapped(straight.vertices(1, edge), vertex -> old[vertex]))));
    }

    private static int[] mapped(int[] vertices, IntUnaryOperator map) {
        return Arrays.stream(vertices).map(map).toArray();
    }

    /** Moves the originals that lie on the far side of an axis to the near side. */
    private void fold(Box box, int dimension, int axis, IntUnaryOperator partner) {
        int[] far = onSide(box, box.max(), dimension, axis);
        int[] near = onSide(box, box.min(), dimension, axis);
        int[] images = IntStream.range(0, mesh.count(dimension)).toArray();
        boolean[] met = new boolean[images.length];
        for (int entity : far) {
            images[entity] = mesh.find(dimension, mapped(mesh.vertices(dimension, entity), partner));
            Vector3dc middle = mesh.middle(dimension, entity);
            if (images[entity] < 0 || !isCopy(box, axis, middle, mesh.middle(dimension, images[entity]))) {
                throw unmatched(middle);
            }
            met[images[entity]] = true;
        }
        for (int entity : near) {
            if (!met[entity]) {
                throw unmatched(mesh.middle(dimension, entity));
            }
        }
        if (dimension == mesh.dimension() - 1) {
            if (far.length == 0) {
                throw unmatched(box.max());
            }
            IntStream.concat(Arrays.stream(far), Arrays.stream(near)).forEach(facet -> sides[facet] = true);
        }
        for (int entity = 0; entity < images.length; entity++) {
            int before = originals[dimension][entity];
            originals[dimension][entity] = images[before];
            angles[dimension][entity] += images[before] == before ? 0 : turns[axis];
        }
    }

    private int[] onSide(Box box, Vector3dc corner, int dimension, int axis) {
        return mesh.where(mesh.all(dimension), point -> isOn(box, corner, axis, point)).stream()
                .filter(entity -> isOn(box, corner, axis, mesh.middle(dimension, entity)))
                .toArray();
    }

    /** It has the given mesh's cells in their order. */
    CellMesh mesh() {
        return mesh;
    }

    int original(int dimension, int entity) {
        return originals[dimension][entity];
    }

    double angle(int dimension, int entity) {
        return angles[dimension][entity];
    }

    /** Whether a wave differs from its copies by more than a sign. */
    boolean isComplex() {
        return Arrays.stream(turns).anyMatch(turn -> Math.abs(Math.sin(turn)) > STRAIGHT);
    }

    /** The square of the shortest wave vector that turns by the same angles, with their round-off left out. */
    double shortestSquared() {
        Box box = given.bounds();
        return IntStream.range(0, turns.length)
                .filter(axis -> Math.abs(turns[axis]) > STRAIGHT)
                .mapToDouble(axis ->
                        Math.pow(turns[axis] / (box.max().get(axis) - box.min().get(axis)), 2))
                .sum();
    }

    /** The boundary without the periodic sides. */
    Zone walls() {
        return Zone.of(mesh.dimension() - 1, mesh.boundary().stream().filter(facet -> !sides[facet]));
    }

    /** From the given mesh to the one here. */
    Zone carry(Zone zone) {
        return Zone.of(
                zone.dimension(),
                zone.stream()
                        .map(entity -> mesh.find(
                                zone.dimension(),
                                mapped(given.vertices(zone.dimension(), entity), vertex -> renumbered[vertex]))));
    }

    /** The same for a cell's reference point. */
    double[] carry(int cell, double[] at) {
        double[] weights = given.shape().weights(at);
        double[] carried = new double[3];
        for (int k = 0; k < weights.length; k++) {
            int place = Arrays.binarySearch(mesh.entities(cell, 0), renumbered[given.entities(cell, 0)[k]]);
            if (place > 0) {
                carried[place - 1] = weights[k];
            }
        }
        return carried;
    }
}
