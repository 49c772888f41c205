package org.knotwork.nurbs;

import java.util.List;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** Control points packed as {@code wx, wy, wz, w}, in which a NURBS is a plain spline. */
final class Homogeneous {
    static final int WIDTH = 4;

    /** The fourth power of a larger number, as in the squared length of a normal, would be near overflow. */
    private static final double LARGEST = 1e60;

    private Homogeneous() {}

    static double[] pack(List<? extends Vector3dc> points, double[] weights) {
        if (weights.length != points.size()) {
            throw new IllegalArgumentException(points.size() + " control points have " + weights.length + " weights");
        }
        double[] packed = new double[WIDTH * weights.length];
        for (int i = 0; i < weights.length; i++) {
            put(packed, i, points.get(i), weights[i]);
        }
        return packed;
    }

    private static void put(double[] packed, int index, Vector3dc point, double weight) {
        packed[WIDTH * index] = weight * point.x();
        packed[WIDTH * index + 1] = weight * point.y();
        packed[WIDTH * index + 2] = weight * point.z();
        packed[WIDTH * index + 3] = weight;
    }

    static double[] validated(double[] packed, long count) {
        if (packed.length != WIDTH * count) {
            throw new IllegalArgumentException(
                    "the knots call for " + count + " control points, not " + packed.length / WIDTH);
        }
        for (int i = 0; i < packed.length; i++) {
            if (!Double.isFinite(packed[i])) {
                throw new IllegalArgumentException("control point " + (i / WIDTH + 1) + " is not finite");
            }
            if (Math.abs(packed[i]) > LARGEST) {
                throw new IllegalArgumentException(
                        "it is endless or damaged: control point " + (i / WIDTH + 1) + " lies beyond 1e60");
            }
            if (i % WIDTH == 3 && packed[i] <= 0) {
                throw new IllegalArgumentException("weight " + (i / WIDTH + 1) + " is not positive");
            }
        }
        return packed;
    }

    static Vector3d point(double[] packed, int index) {
        double weight = weight(packed, index);
        int at = WIDTH * index;
        return new Vector3d(packed[at] / weight, packed[at + 1] / weight, packed[at + 2] / weight);
    }

    static double weight(double[] packed, int index) {
        return packed[WIDTH * index + 3];
    }

    static boolean isRational(double[] packed) {
        for (int i = 1; i < packed.length / WIDTH; i++) {
            if (Math.abs(weight(packed, i) - weight(packed, 0)) > Tolerance.ROUND_OFF * weight(packed, 0)) {
                return true;
            }
        }
        return false;
    }

    static double[] transformed(double[] packed, Matrix4dc placement) {
        double[] result = new double[packed.length];
        for (int i = 0; i < packed.length / WIDTH; i++) {
            put(result, i, placement.transformPosition(point(packed, i)), weight(packed, i));
        }
        return result;
    }

    /** Reverses the middle index of {@code [outer][point][inner]}. */
    static double[] reversed(double[] packed, int outer, int inner) {
        int count = packed.length / (outer * inner);
        double[] result = new double[packed.length];
        for (int o = 0; o < outer; o++) {
            for (int i = 0; i < count; i++) {
                System.arraycopy(packed, (o * count + i) * inner, result, (o * count + count - 1 - i) * inner, inner);
            }
        }
        return result;
    }

    static Box box(double[] packed) {
        Box.Builder box = new Box.Builder();
        for (int i = 0; i < packed.length / WIDTH; i++) {
            box.add(point(packed, i));
        }
        return box.build();
    }

    static double binomial(int n, int k) {
        double result = 1;
        for (int i = 1; i <= k; i++) {
            result = result * (n - k + i) / i;
        }
        return result;
    }
}
