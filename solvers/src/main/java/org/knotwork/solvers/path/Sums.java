package org.knotwork.solvers.path;

/** Arithmetic on whole vectors. */
public final class Sums {
    private static final double[] ZEROS = new double[1024];

    private Sums() {}

    /** Sets a range to zero by copying, which is quick before the compiler has come, and whatever it is told. */
    public static void clear(double[] vector, int from, int to) {
        for (int at = from; at < to; at += ZEROS.length) {
            System.arraycopy(ZEROS, 0, vector, at, Math.min(ZEROS.length, to - at));
        }
    }

    /** A new vector: the first plus a multiple of the second. */
    public static double[] plus(double[] first, double factor, double[] second) {
        double[] sum = first.clone();
        add(sum, factor, second);
        return sum;
    }

    public static void add(double[] sum, double factor, double[] more) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * more[i];
        }
    }

    public static double[] times(double factor, double[] vector) {
        return plus(new double[vector.length], factor, vector);
    }

    public static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }
}
