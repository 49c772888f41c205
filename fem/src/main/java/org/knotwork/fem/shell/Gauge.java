package org.knotwork.fem.shell;

import java.util.Arrays;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.knotwork.core.term.Conditions;
import org.knotwork.fem.wall.Wall;
import org.knotwork.solvers.path.Sums;

/**
 * Some strains of an element with their law. Each strain is a sum of inner products of a few fields, such as a tangent or a
 * director, and each field is a weighted sum of the element's nodal vectors. So every derivative is exact and the same for all elements.
 */
final class Gauge {
    /** For each field, a factor on each nodal vector. */
    final double[][] fields;

    /** For each strain a symmetric matrix over the fields, half of whose quadratic form it is. None for a jump. */
    final double[][] products;

    final Law law;

    /** On the energy: an area, or the stiffness against a jump. */
    final double weight;

    private volatile int @Nullable [][] entries;

    /** From the strains to an energy and its derivatives. */
    interface Law {
        Wall.Response respond(double[] strains, Conditions conditions, boolean linear);
    }

    Gauge(double[][] fields, int strains, double weight, Law law) {
        this.fields = fields;
        this.weight = weight;
        this.law = law;
        products = new double[strains][fields.length * fields.length];
    }

    /** A spring on the change of one field. */
    static Gauge jump(double[] field, double stiffness) {
        double[] identity = {1, 0, 0, 0, 1, 0, 0, 0, 1};
        return new Gauge(
                new double[][] {field},
                0,
                stiffness,
                (strains, conditions, linear) -> Wall.Response.linear(identity, strains));
    }

    int strains() {
        return products.length == 0 ? 3 : products.length;
    }

    /** Adds a multiple of the inner product of two fields to a strain. */
    void add(int strain, double factor, int first, int second) {
        products[strain][first * fields.length + second] += factor;
        products[strain][second * fields.length + first] += factor;
    }

    /** The same for two sums of fields. */
    void add(int strain, double factor, double[] first, double[] second) {
        for (int f = 0; f < first.length; f++) {
            for (int g = 0; first[f] != 0 && g < second.length; g++) {
                add(strain, factor * first[f] * second[g], f, g);
            }
        }
    }

    /** The six strains of stretching and bending, from the two tangents and the director's two slopes along perpendicular axes. */
    void addStretches(double[][] tangents, double[][] slopes) {
        for (int k = 0; k < 2; k++) {
            add(k, 0.5, tangents[k], tangents[k]);
            add(3 + k, 1, tangents[k], slopes[k]);
            add(5, 1, tangents[k], slopes[1 - k]);
        }
        add(2, 1, tangents[0], tangents[1]);
    }

    /** Three numbers for each field. */
    double[] gather(Vector3dc[] vectors) {
        double[] sums = new double[3 * fields.length];
        for (int f = 0; f < fields.length; f++) {
            for (int i = 0; i < vectors.length; i++) {
                double factor = fields[f][i];
                sums[3 * f] += factor * vectors[i].x();
                sums[3 * f + 1] += factor * vectors[i].y();
                sums[3 * f + 2] += factor * vectors[i].z();
            }
        }
        return sums;
    }

    /** Where each product is not zero: the row in the second byte, and the column in the first. The products must be complete. */
    int[][] entries() {
        int[][] known = entries;
        if (known == null) {
            known = new int[products.length][];
            int[] found = new int[fields.length * fields.length];
            for (int k = 0; k < known.length; k++) {
                int count = 0;
                for (int at = 0; at < found.length; at++) {
                    found[count] = ((at / fields.length) << Byte.SIZE) | (at % fields.length);
                    count += products[k][at] == 0 ? 0 : 1;
                }
                known[k] = Arrays.copyOf(found, count);
            }
            entries = known;
        }
        return known;
    }

    /** About the bytes that it takes. */
    long bytes() {
        return 200
                + (24 + 8L * fields[0].length) * fields.length
                + (48 + 10L * fields.length * fields.length) * products.length;
    }

    /** The derivatives of each strain by the fields, where those have some values. */
    double[][] slopes(double[] values) {
        double[][] slopes = new double[strains()][values.length];
        for (int k = 0; k < slopes.length; k++) {
            if (products.length == 0) {
                slopes[k][k] = 1;
                continue;
            }
            double[] own = slopes[k];
            for (int entry : entries()[k]) {
                int f = 3 * (entry >> Byte.SIZE);
                int g = entry & 0xff;
                double factor = products[k][f / 3 * fields.length + g];
                own[f] += factor * values[3 * g];
                own[f + 1] += factor * values[3 * g + 1];
                own[f + 2] += factor * values[3 * g + 2];
            }
        }
        return slopes;
    }

    static double[] times(double[][] rows, double[] vector) {
        double[] product = new double[rows.length];
        Arrays.setAll(product, k -> Sums.dot(rows[k], vector));
        return product;
    }

    /** With the slopes half way, no difference of large squares is taken. */
    double[] strains(double[] rest, double[] change, boolean linear) {
        return times(slopes(linear ? rest : Sums.plus(rest, 0.5, change)), change);
    }
}
