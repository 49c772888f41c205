package org.knotwork.rods.nodal;

import org.joml.Matrix3d;
import org.joml.Quaterniond;
import org.joml.Quaterniondc;
import org.joml.Vector3d;
import org.knotwork.rods.Lagrange;
import org.knotwork.rods.Rotations;

/** How an element's cross-sections follow from those at its nodes (Eugster and Harsch 2023, sections 4.3 to 4.5). */
public enum Interpolation {
    /** Polynomials for the position and for each entry of the rotation, which between the nodes is not quite one. */
    R12,

    /** The geodesic of positions and that of rotations, each by itself (Sander 2009, eq. 29). */
    R3_SO3,

    /** The screw motion from one node to the other, which has constant strains. */
    SE3;

    /**
     * A cross-section, with the derivatives of its position and its rotation by the share of the element. Those are in its own
     * axes.
     */
    record Cut(Vector3d position, Matrix3d axes, Vector3d tangent, Vector3d curvature) {}

    Cut at(Pose[] nodes, double share) {
        if (this == R12) {
            return polynomial(nodes, share);
        }
        Vector3d turn = turn(nodes);
        Quaterniondc first = nodes[0].rotation();
        Quaterniond rotation = first.mul(Rotations.exp(new Vector3d(turn).mul(share)), new Quaterniond());
        Vector3d chord = new Vector3d(nodes[1].position()).sub(nodes[0].position());
        Matrix3d axes = rotation.get(new Matrix3d());
        if (this == R3_SO3) {
            return new Cut(
                    new Vector3d(nodes[0].position()).fma(share, chord), axes, axes.transformTranspose(chord), turn);
        }
        Vector3d tangent = Rotations.inverseTangent(turn).transformTranspose(first.transformInverse(chord));
        Vector3d ahead =
                Rotations.tangent(new Vector3d(turn).mul(share)).transformTranspose(new Vector3d(tangent).mul(share));
        return new Cut(first.transform(ahead).add(nodes[0].position()), axes, tangent, turn);
    }

    /** The rotation from the first node to the second, in the axes of either. */
    static Vector3d turn(Pose[] nodes) {
        return Rotations.log(nodes[0].rotation().conjugate(new Quaterniond()).mul(nodes[1].rotation()));
    }

    private static Cut polynomial(Pose[] nodes, double share) {
        double[][] functions = Lagrange.lobatto(nodes.length - 1).at(share);
        Vector3d position = new Vector3d();
        Vector3d tangent = new Vector3d();
        Matrix3d axes = new Matrix3d().zero();
        Matrix3d slope = new Matrix3d().zero();
        for (int a = 0; a < nodes.length; a++) {
            position.fma(functions[0][a], nodes[a].position());
            tangent.fma(functions[1][a], nodes[a].position());
            Matrix3d own = nodes[a].rotation().get(new Matrix3d());
            axes.add(new Matrix3d(own).scale(functions[0][a]));
            slope.add(own.scale(functions[1][a]));
        }
        return new Cut(
                position,
                axes,
                axes.transformTranspose(tangent),
                Rotations.axial(new Matrix3d(axes).transpose().mul(slope)));
    }
}
