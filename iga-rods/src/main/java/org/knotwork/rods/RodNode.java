package org.knotwork.rods;

import java.util.List;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Matrix3dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.patch.Combination;
import org.knotwork.core.term.Axis;
import org.knotwork.core.term.Unknowns;

/**
 * A point of a rod with its rotation. That is held as the images of the three global axes, in three blocks of directors. So
 * at rest every node has the same rotation, and rods are joined rigidly by sharing a node, or with a pin by sharing its point.
 *
 * @param triad the first of the three blocks
 */
public record RodNode(int point, int triad) {
    /** A new node. */
    public static RodNode at(Unknowns unknowns, Vector3dc position) {
        return pinnedTo(unknowns, unknowns.addPoint(position));
    }

    /** A new rotation on a point that is already there. */
    public static RodNode pinnedTo(Unknowns unknowns, int point) {
        int triad = unknowns.addDirector(Axis.X.direction());
        unknowns.addDirector(Axis.Y.direction());
        unknowns.addDirector(Axis.Z.direction());
        return new RodNode(point, triad);
    }

    public Combination displacement() {
        return Combination.of(point);
    }

    /** The change of a vector that turns with the node. */
    public Combination turning(Vector3dc atRest) {
        return new Combination(
                new int[] {triad, triad + 1, triad + 2}, new double[] {atRest.x(), atRest.y(), atRest.z()});
    }

    /** The displacement of a point that is fixed to the node by a lever. */
    public Combination displacement(Vector3dc lever) {
        return Combination.sum(List.of(displacement(), turning(lever)), 1, 1);
    }

    /** The changes of the three axes. */
    public List<Combination> directors() {
        return IntStream.range(triad, triad + 3).mapToObj(Combination::of).toList();
    }

    /** The rotation less the identity. */
    public Matrix3d turn(Unknowns unknowns, double[] state) {
        return new Matrix3d(
                unknowns.vector(state, triad), unknowns.vector(state, triad + 1), unknowns.vector(state, triad + 2));
    }

    /** Sets three columns as the entries of the three directors. */
    public void put(Matrix3dc columns, Unknowns unknowns, double[] state) {
        for (int k = 0; k < 3; k++) {
            unknowns.put(columns.getColumn(k, new Vector3d()), triad + k, state);
        }
    }
}
