package org.knotwork.fem.slip;

import java.util.Arrays;
import org.joml.Matrix3d;
import org.joml.Matrix3dc;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.fem.slip.Options.Variant;

/** A micro-rotation by its parameters, for one thread. Equations are those of Blesgen and Amendola. */
final class Rotation {
    /** Euler angles are not trusted where the cosine of the second is below this. */
    private static final double GIMBAL = 0.1;

    final Matrix3d matrix = new Matrix3d();

    /** For each parameter, the rotation vector in space that a unit of it adds. */
    final Vector3d[] spins;

    private final Variant variant;
    private final double[] values;
    private double square = 1;

    Rotation(Variant variant) {
        this.variant = variant;
        values = new double[size(variant)];
        spins = new Vector3d[values.length];
        Arrays.setAll(spins, j -> new Vector3d());
    }

    static int size(Variant variant) {
        return variant == Variant.EULER_ANGLES ? 3 : 4;
    }

    private boolean isEuler() {
        return variant == Variant.EULER_ANGLES;
    }

    /** Eq. 1 or eq. 37, from entries that lie a stride apart. */
    void set(double[] from, int first, int stride) {
        for (int j = 0; j < values.length; j++) {
            values[j] = from[first + j * stride];
        }
        if (isEuler()) {
            setAngles();
            return;
        }
        double w = values[0];
        double x = values[1];
        double y = values[2];
        double z = values[3];
        square = w * w + x * x + y * y + z * z;
        double s = 2 / square;
        matrix.setRow(0, 1 - s * (y * y + z * z), s * (x * y - w * z), s * (x * z + w * y));
        matrix.setRow(1, s * (x * y + w * z), 1 - s * (x * x + z * z), s * (y * z - w * x));
        matrix.setRow(2, s * (x * z - w * y), s * (y * z + w * x), 1 - s * (x * x + y * y));
        spins[0].set(-x, -y, -z).mul(s);
        spins[1].set(w, z, -y).mul(s);
        spins[2].set(-z, w, x).mul(s);
        spins[3].set(y, -x, w).mul(s);
    }

    private void setAngles() {
        double c1 = Math.cos(values[0]);
        double s1 = Math.sin(values[0]);
        double c2 = Math.cos(values[1]);
        double s2 = Math.sin(values[1]);
        double c3 = Math.cos(values[2]);
        double s3 = Math.sin(values[2]);
        matrix.setRow(0, c2 * c1, c2 * s1, -s2);
        matrix.setRow(1, s3 * s2 * c1 - c3 * s1, s3 * s2 * s1 + c3 * c1, s3 * c2);
        matrix.setRow(2, c3 * s2 * c1 + s3 * s1, c3 * s2 * s1 - s3 * c1, c3 * c2);
        spins[0].set(s2, -s3 * c2, -c3 * c2);
        spins[1].set(0, -c3, s3);
        spins[2].set(-1, 0, 0);
    }

    boolean isDegenerate() {
        return isEuler() && Math.cos(values[1]) < GIMBAL;
    }

    /** The curvature energy is 2 mu_2 times this quadratic form of the parameters' gradients: eq. 25 or eq. 38. */
    double metric(int j, int k) {
        if (variant == Variant.SIMPLIFIED_QUATERNIONS) {
            return j == k ? 1 : 0;
        }
        return spins[j].dot(spins[k]);
    }

    /**
     * The curvature energy where the rotation was set. Eq. 39 lacks the product of the first and third angles' gradients.
     *
     * @param fields from {@code first}, each parameter's value and gradient
     * @param duals receives, added, the derivatives by those
     */
    double curvature(double modulus, double[] fields, int first, double[] duals) {
        double energy = 0;
        for (int at = first + 1; at < first + 4; at++) {
            double slopes = 0;
            double radial = 0;
            for (int j = 0; j < values.length; j++) {
                slopes += fields[at + 4 * j] * fields[at + 4 * j];
                radial += fields[at + 4 * j] * values[j];
            }
            if (variant == Variant.QUATERNIONS) {
                double factor = 8 * modulus / square;
                double share = radial / square;
                energy += factor * (slopes - share * radial);
                for (int j = 0; j < 4; j++) {
                    double slope = fields[at + 4 * j];
                    duals[at + 4 * j] += 2 * factor * (slope - share * values[j]);
                    duals[first + 4 * j] +=
                            2 * factor * ((2 * share * share - slopes / square) * values[j] - share * slope);
                }
                continue;
            }
            energy += 2 * modulus * slopes;
            for (int j = 0; j < values.length; j++) {
                duals[at + 4 * j] += 4 * modulus * fields[at + 4 * j];
            }
            if (isEuler()) {
                double cross = -4 * modulus * spins[0].x;
                energy += cross * fields[at] * fields[at + 8];
                duals[at] += cross * fields[at + 8];
                duals[at + 8] += cross * fields[at];
                duals[first + 4] -= 4 * modulus * Math.cos(values[1]) * fields[at] * fields[at + 8];
            }
        }
        return energy;
    }

    /** The square of the quaternion's length less 1; zero for angles. */
    double excess() {
        return square - 1;
    }

    /** The derivative of {@link #excess}. */
    double excessBy(int j) {
        return isEuler() ? 0 : 2 * values[j];
    }

    /** The couple in space that does the work of some forces on the parameters. */
    Vector3d couple(double[] forces, int first) {
        Matrix3d gram = new Matrix3d().zero();
        Vector3d sum = new Vector3d();
        for (int j = 0; j < spins.length; j++) {
            gram.add(outer(spins[j], spins[j], new Matrix3d()));
            sum.fma(forces[first + j], spins[j]);
        }
        return gram.invert().transform(sum);
    }

    /** The rotation vector, of at most half a turn. */
    Vector3d vector() {
        Quaterniond q = new Quaterniond().setFromNormalized(matrix);
        Vector3d axis = new Vector3d(q.x, q.y, q.z);
        double sine = axis.length();
        return sine == 0 ? axis : axis.mul(Math.copySign(2, q.w) * Math.atan2(sine, Math.abs(q.w)) / sine);
    }

    /** Of the parameters that give a rotation, those nearest to the ones set. */
    double[] nearest(Matrix3dc r) {
        if (isEuler()) {
            double[] angles = {
                Math.atan2(r.m10(), r.m00()),
                Math.atan2(-r.m20(), Math.hypot(r.m00(), r.m10())),
                Math.atan2(r.m21(), r.m22())
            };
            // Past a quarter turn about y the second set goes on smoothly, and is then seen to be degenerate.
            double[] second = {angles[0] + Math.PI, Math.PI - angles[1], angles[2] + Math.PI};
            return unwind(angles) <= unwind(second) ? angles : second;
        }
        Quaterniond q = new Quaterniond().setFromNormalized(r);
        double sign = Math.copySign(1, q.w * values[0] + q.x * values[1] + q.y * values[2] + q.z * values[3]);
        return new double[] {sign * q.w, sign * q.x, sign * q.y, sign * q.z};
    }

    /** Adds the whole turns that bring angles nearest to the ones set, and returns the distance that is left. */
    private double unwind(double[] angles) {
        double distance = 0;
        for (int j = 0; j < angles.length; j++) {
            angles[j] += 2 * Math.PI * Math.rint((values[j] - angles[j]) / (2 * Math.PI));
            distance += Math.abs(values[j] - angles[j]);
        }
        return distance;
    }

    static Matrix3d outer(Vector3dc a, Vector3dc b, Matrix3d into) {
        into.setColumn(0, a.x() * b.x(), a.y() * b.x(), a.z() * b.x());
        into.setColumn(1, a.x() * b.y(), a.y() * b.y(), a.z() * b.y());
        return into.setColumn(2, a.x() * b.z(), a.y() * b.z(), a.z() * b.z());
    }

    /** The sum of the cross products of two matrices' columns: the work of b on a spin of a. */
    static Vector3d moment(Matrix3d a, Matrix3d b, Vector3d into) {
        return into.set(
                a.m01 * b.m02 - a.m02 * b.m01 + a.m11 * b.m12 - a.m12 * b.m11 + a.m21 * b.m22 - a.m22 * b.m21,
                a.m02 * b.m00 - a.m00 * b.m02 + a.m12 * b.m10 - a.m10 * b.m12 + a.m22 * b.m20 - a.m20 * b.m22,
                a.m00 * b.m01 - a.m01 * b.m00 + a.m10 * b.m11 - a.m11 * b.m10 + a.m20 * b.m21 - a.m21 * b.m20);
    }

    static double dot(Matrix3d a, Matrix3d b) {
        return a.m00 * b.m00
                + a.m01 * b.m01
                + a.m02 * b.m02
                + a.m10 * b.m10
                + a.m11 * b.m11
                + a.m12 * b.m12
                + a.m20 * b.m20
                + a.m21 * b.m21
                + a.m22 * b.m22;
    }
}
