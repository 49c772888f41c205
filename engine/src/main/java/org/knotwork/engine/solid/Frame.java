package org.knotwork.engine.solid;

import org.joml.Matrix3d;
import org.joml.Matrix3dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.term.Axis;

/** The axes that a mesh has its coordinates in. A plane section lies in their z = 0. */
record Frame(Vector3dc origin, Matrix3dc axes) {
    static final Frame GLOBAL = new Frame(new Vector3d(), new Matrix3d());

    /** A normal that is this near to a coordinate axis is that axis. */
    private static final double ALIGNED = 1e-6;

    /** Of a plane. Its x follows the normal's nearest axis in the order x, y, z. */
    static Frame across(Vector3dc normal, Vector3dc point) {
        Vector3d nearest = Axis.values()[normal.maxComponent()].direction();
        Vector3d z = nearest.cross(normal, new Vector3d()).length() < ALIGNED
                ? nearest
                : normal.mul(Math.signum(nearest.dot(normal)), new Vector3d());
        Vector3d x = Axis.values()[(normal.maxComponent() + 1) % 3].direction();
        x.fma(-x.dot(z), z).normalize();
        return new Frame(z.mul(z.dot(point), new Vector3d()), new Matrix3d(x, z.cross(x, new Vector3d()), z));
    }

    Vector3d local(Vector3dc point) {
        return inward(point.sub(origin, new Vector3d()));
    }

    Vector3d global(Vector3dc point) {
        return outward(point).add(origin);
    }

    /** A global vector in these axes. */
    Vector3d inward(Vector3dc vector) {
        return axes.transformTranspose(vector, new Vector3d());
    }

    Vector3d outward(Vector3dc vector) {
        return axes.transform(vector, new Vector3d());
    }

    Matrix3d outward(Matrix3dc tensor) {
        return axes.mul(tensor, new Matrix3d()).mul(axes.transpose(new Matrix3d()));
    }
}
