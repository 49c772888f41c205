package org.knotwork.fem.dynamics;

import java.util.Arrays;
import org.knotwork.fem.material.Rubber;
import org.knotwork.solvers.path.Sums;

/**
 * The strain variables of a point in one array: C and G as symmetric {@link Tensors}, then J. Each is kept less its value at
 * rest, which saves the digits of small strains.
 */
final class Strains {
    static final int C = 0;
    static final int G = 6;
    static final int J = 12;
    static final int SIZE = 13;

    private Strains() {}

    /** Those that belong to C less the identity: G = cof C and J the root of det C. */
    static double[] of(double[] c) {
        double[] strains = Arrays.copyOf(c, SIZE);
        double[] twice = Tensors.symmetricCross(c, c);
        double trace = Tensors.trace(c);
        for (int i = 0; i < 6; i++) {
            strains[G + i] = (i < 3 ? trace : 0) - c[i] + twice[i] / 2;
        }
        double determinant = trace + Tensors.trace(twice) / 2 + Sums.dot(twice, c) / 6;
        strains[J] = determinant / (1 + Math.sqrt(1 + determinant));
        return strains;
    }

    /** Their changes in a step, from F at its middle and the change of F (Hille, Betsch and Franke, eq. 53). */
    static double[] changes(double[] middle, double[] change) {
        double[] changes = new double[SIZE];
        double[] half = Tensors.symmetricProduct(middle, change);
        double[] areas = Tensors.symmetricCross(Tensors.symmetricProduct(middle, middle), half);
        for (int i = 0; i < 6; i++) {
            changes[C + i] = 2 * half[i];
            changes[G + i] = 2 * areas[i];
        }
        changes[J] = Sums.dot(Tensors.cross(middle, middle), change) / 2;
        return changes;
    }

    /** The stored energy of a unit of volume. */
    static double energy(Rubber rubber, double[] strains) {
        double sum = 0;
        for (Invariant invariant : Invariant.ALL) {
            sum += invariant.energy(rubber, invariant.of(strains));
        }
        return sum;
    }
}
