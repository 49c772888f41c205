package org.knotwork.fem.dynamics;

import org.knotwork.fem.material.RubberPoint;

/**
 * Tensors as arrays. A general one has nine entries, row after row. A symmetric one has six: xx, yy, zz, and the root of two
 * times yz, xz and xy (Mandel's notation), so that strains and stresses look alike and their product is the plain one.
 */
final class Tensors {
    private static final double ROOT_HALF = Math.sqrt(0.5);

    private Tensors() {}

    /** The cross product of general tensors (Hille, Betsch and Franke, eq. 2). That of a with a is twice its cofactor. */
    static double[] cross(double[] a, double[] b) {
        double[] product = new double[9];
        RubberPoint.addCross(1, a, b, product);
        return product;
    }

    /** The same of symmetric ones (eq. A.8). */
    static double[] symmetricCross(double[] a, double[] b) {
        double[] product = new double[6];
        for (int i = 0; i < 3; i++) {
            int j = (i + 1) % 3;
            int k = (i + 2) % 3;
            product[i] = a[j] * b[k] + a[k] * b[j] - a[3 + i] * b[3 + i];
            product[3 + i] =
                    ROOT_HALF * (a[3 + j] * b[3 + k] + a[3 + k] * b[3 + j]) - a[i] * b[3 + i] - a[3 + i] * b[i];
        }
        return product;
    }

    static double determinant(double[] a) {
        return a[0] * (a[4] * a[8] - a[5] * a[7])
                - a[1] * (a[3] * a[8] - a[5] * a[6])
                + a[2] * (a[3] * a[7] - a[4] * a[6]);
    }

    /** The symmetric part of the transpose of one general tensor times another. */
    static double[] symmetricProduct(double[] a, double[] b) {
        double[] product = new double[6];
        for (int row = 0; row < 9; row += 3) {
            for (int i = 0; i < 3; i++) {
                int j = row + (i + 1) % 3;
                int k = row + (i + 2) % 3;
                product[i] += a[row + i] * b[row + i];
                product[3 + i] += ROOT_HALF * (a[j] * b[k] + a[k] * b[j]);
            }
        }
        return product;
    }

    /** A general tensor times a symmetric one. */
    static double[] times(double[] general, double[] symmetric) {
        double[] product = new double[9];
        for (int row = 0; row < 9; row += 3) {
            for (int i = 0; i < 3; i++) {
                int j = (i + 1) % 3;
                int k = (i + 2) % 3;
                product[row + i] = general[row + i] * symmetric[i]
                        + ROOT_HALF * (general[row + j] * symmetric[3 + k] + general[row + k] * symmetric[3 + j]);
            }
        }
        return product;
    }

    /** A multiple of one of the six symmetric unit tensors. */
    static double[] unit(int component, double size) {
        double[] unit = new double[6];
        unit[component] = size;
        return unit;
    }

    /** A symmetric or a general tensor plus the identity, as a new array. */
    static double[] plusIdentity(double[] a) {
        double[] sum = a.clone();
        for (int i = 0; i < 3; i++) {
            sum[a.length == 6 ? i : 4 * i] += 1;
        }
        return sum;
    }

    /** Of a symmetric tensor. */
    static double trace(double[] a) {
        return a[0] + a[1] + a[2];
    }
}
