package org.knotwork.rods;

import org.joml.Matrix3d;
import org.joml.Matrix3dc;
import org.joml.Quaterniond;
import org.joml.Quaterniondc;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** The maps between rotation vectors and unit quaternions, and their derivatives (Eugster and Harsch 2023, section 4). */
public final class Rotations {
    /** Below this angle a series replaces the quotients. */
    private static final double SMALL = 0.05;

    private Rotations() {}

    public static Quaterniond exp(Vector3dc vector) {
        double angle = vector.length();
        double scale = angle < 1e-8 ? 0.5 : Math.sin(angle / 2) / angle;
        return new Quaterniond(scale * vector.x(), scale * vector.y(), scale * vector.z(), Math.cos(angle / 2));
    }

    /** The shorter way, of at most a half turn, whichever sign the quaternion has. */
    public static Vector3d log(Quaterniondc rotation) {
        Vector3d axis = new Vector3d(rotation.x(), rotation.y(), rotation.z());
        double sine = axis.length();
        return axis.mul(Math.copySign(
                sine < 1e-8 ? 2 : 2 * Math.atan2(sine, Math.abs(rotation.w())) / sine, rotation.w()));
    }

    /** From the rate of a rotation vector to the spin in the turned axes (eq. 35). */
    public static Matrix3d tangent(Vector3dc vector) {
        double angle = vector.length();
        double a = angle * angle;
        return angle < SMALL
                ? polynomial(
                        vector,
                        -(0.5 - a / 24 * (1 - a / 30 * (1 - a / 56))),
                        1.0 / 6 - a / 120 * (1 - a / 42 * (1 - a / 72)))
                : polynomial(
                        vector, -2 * Math.pow(Math.sin(angle / 2), 2) / a, (angle - Math.sin(angle)) / (a * angle));
    }

    /** The inverse of {@link #tangent} (eq. 33). It has none at a full turn. */
    public static Matrix3d inverseTangent(Vector3dc vector) {
        double angle = vector.length();
        double a = angle * angle;
        return polynomial(
                vector,
                0.5,
                angle < SMALL
                        ? 1.0 / 12 + a / 720 * (1 + a / 42 * (1 + a / 40))
                        : (1 - angle / 2 / Math.tan(angle / 2)) / a);
    }

    /** The identity plus multiples of crossing with a vector once and twice. */
    private static Matrix3d polynomial(Vector3dc vector, double once, double twice) {
        Matrix3d cross =
                new Matrix3d(0, vector.z(), -vector.y(), -vector.z(), 0, vector.x(), vector.y(), -vector.x(), 0);
        return new Matrix3d(cross)
                .scale(twice)
                .add(new Matrix3d().scaling(once))
                .mul(cross)
                .add(new Matrix3d());
    }

    /** The same rotation by at most a half turn (eq. 43). */
    public static Vector3d shortened(Vector3dc vector) {
        double angle = vector.length();
        return new Vector3d(vector).mul(angle <= Math.PI ? 1 : 1 - 2 * Math.PI / angle);
    }

    /** The vector that a matrix's skew part crosses with. */
    public static Vector3d axial(Matrix3dc matrix) {
        return new Vector3d(matrix.m12() - matrix.m21(), matrix.m20() - matrix.m02(), matrix.m01() - matrix.m10())
                .mul(0.5);
    }

    /** The least rotation from one unit vector to another. For opposite ones it is about the third, which lies across them. */
    public static Matrix3d between(Vector3dc from, Vector3dc to, Vector3dc across) {
        Vector3d axis = from.cross(to, new Vector3d());
        double angle = Math.atan2(axis.length(), from.dot(to));
        return exp((axis.length() > 1e-12 ? axis.normalize() : axis.set(across)).mul(angle))
                .get(new Matrix3d());
    }

    /** Right-handed unit axes: x along the tangent, and z as near to {@code up} as it can be. */
    public static Matrix3d axes(Vector3dc tangent, Vector3dc up) {
        Vector3d x = new Vector3d(tangent).normalize();
        Vector3d y = up.cross(x, new Vector3d()).normalize();
        return new Matrix3d(x, y, x.cross(y, new Vector3d()));
    }
}
