package org.knotwork.shells;

import java.util.Arrays;
import org.joml.Vector3d;
import org.knotwork.core.patch.Directors;
import org.knotwork.core.patch.Jet;
import org.knotwork.core.patch.Shape;
import org.knotwork.solvers.path.Sums;

/**
 * The kinematics of a Reissner-Mindlin shell at one point (Dornisch, Klinkel and Simeon 2013, eq. 17).
 *
 * <p>The director is the unit vector along a spline field g, so it is exactly inextensible (their eq. 47), and has no
 * singularity however far it turns. With the tangents a, the shears are {@code a_k . g / |g|} and the curvatures the
 * symmetric part of {@code a_k . g_l / |g|}, each less its value at rest. No rigid motion changes them. A ninth strain, the
 * change of {@code |g|}, has no physical meaning and keeps that length determinate.
 *
 * <p>Derivatives are by the variables of a {@link JetTangent}: field 0 is the displacement, and field 1 is g.
 */
final class ReissnerMindlinPoint extends ShellPoint {
    static final int STRAINS = 9;
    static final int VARIABLES = 18;

    private static final Shape.Derivative[] SLOPES = {Shape.Derivative.VALUE, Shape.Derivative.U, Shape.Derivative.V};

    /** Where the variables of g begin. */
    private static final int G = 9;

    /** For strains 3 to 7, pairs of a tangent and a vector of g: itself, or its slope along axis 1 or 2. */
    private static final int[][] PRODUCTS = {{0, 1}, {1, 2}, {0, 2, 1, 1}, {0, 0}, {1, 0}};

    final double[][] gradients = new double[STRAINS][VARIABLES];

    private final Directors directors;
    private final BendingLimit limit;
    private final double[][] productGradients = new double[PRODUCTS.length][VARIABLES];
    private final double[] products = new double[PRODUCTS.length];
    private final Vector3d[] tangents = vectors(2);
    private final Vector3d[] fibre = vectors(3);

    /** The change of each field's three vectors. */
    private final Vector3d[] changes = vectors(6);

    private final Jet resting;
    private final double[] slope = new double[VARIABLES];

    private int entered = -1;
    private double inverse;

    ReissnerMindlinPoint(Shape shape, ShellSection section, Directors directors, BendingLimit limit) {
        super(shape, section, 2, STRAINS);
        this.limit = limit;
        this.directors = directors;
        resting = new Jet(shape, 1);
    }

    @Override
    double bendingShare(double area) {
        return limit.share(area, sharpness);
    }

    /** The cosine of the angle between the director and the normal, after a linear state has been set. */
    double uprightness() {
        return inverse * fibre[0].dot(axes.normal);
    }

    @Override
    void measure() {
        if (shape.element() != entered) {
            entered = shape.element();
            resting.load(directors.atRest(entered));
        }
        axes.set(shape);
        for (int k = 0; k < 3; k++) {
            resting.get(0, SLOPES[k], atRest[k]);
        }
        axes.toFirst(atRest[1], atRest[2]);
        sharpness =
                limit.sharpnessByTurning(shape, axes, (atRest[1].length() + atRest[2].length()) / atRest[0].length());
    }

    @Override
    void strain(Jet state, boolean linear) {
        tangents[0].set(axes.first);
        tangents[1].set(axes.second);
        for (int k = 0; k < 3; k++) {
            fibre[k].set(atRest[k]);
        }
        inverse = 1 / fibre[0].length();
        for (int index = 0; index < products.length; index++) {
            products[index] = product(index);
        }
        for (int pair = 0; pair < 3; pair++) {
            curvature[pair] = inverse * products[pair] / (pair == 2 ? 2 : 1);
        }
        if (linear) {
            differentiate();
            Arrays.fill(strains, 0);
            addStep(state);
        } else {
            deform(state);
            differentiate();
        }
    }

    private double product(int index) {
        double sum = 0;
        for (int i = 0; i < PRODUCTS[index].length; i += 2) {
            sum += tangents[PRODUCTS[index][i]].dot(fibre[PRODUCTS[index][i + 1]]);
        }
        return sum;
    }

    private void gather(Jet state) {
        for (int k = 1; k < 6; k++) {
            state.get(k / 3, SLOPES[k % 3], changes[k]);
        }
    }

    /** Strains are formed from the changes, never as a difference of two large values. */
    private void deform(Jet state) {
        gather(state);
        axes.toFirst(changes[1], changes[2]);
        axes.toFirst(changes[4], changes[5]);
        strains[0] = axes.first.dot(changes[1]) + changes[1].lengthSquared() / 2;
        strains[1] = axes.second.dot(changes[2]) + changes[2].lengthSquared() / 2;
        strains[2] = axes.first.dot(changes[2]) + axes.second.dot(changes[1]) + changes[1].dot(changes[2]);
        double squares = 2 * fibre[0].dot(changes[3]) + changes[3].lengthSquared();
        for (int k = 0; k < 3; k++) {
            fibre[k].add(changes[3 + k]);
        }
        double length = fibre[0].length();
        strains[8] = squares / (length + 1 / inverse);
        for (int index = 0; index < PRODUCTS.length; index++) {
            double change = 0;
            for (int i = 0; i < PRODUCTS[index].length; i += 2) {
                int tangent = PRODUCTS[index][i];
                int other = PRODUCTS[index][i + 1];
                change += tangents[tangent].dot(changes[3 + other]) + changes[1 + tangent].dot(fibre[other]);
            }
            strains[3 + index] = (change - products[index] * inverse * strains[8]) / length;
            products[index] += change;
        }
        tangents[0].add(changes[1]);
        tangents[1].add(changes[2]);
        inverse = 1 / length;
    }

    @Override
    void addStep(Jet step) {
        gather(step);
        for (int c = 0; c < STRAINS; c++) {
            double[] row = gradients[c];
            for (int k = 1; k < 6; k++) {
                strains[c] += changes[k].dot(row[3 * k], row[3 * k + 1], row[3 * k + 2]);
            }
        }
    }

    private void differentiate() {
        for (double[] row : gradients) {
            Sums.clear(row, 0, VARIABLES);
        }
        add(gradients[0], 0, 1, 1, tangents[0]);
        add(gradients[1], 0, 2, 1, tangents[1]);
        add(gradients[2], 0, 1, 1, tangents[1]);
        add(gradients[2], 0, 2, 1, tangents[0]);
        for (int index = 0; index < PRODUCTS.length; index++) {
            double[] bare = productGradients[index];
            Sums.clear(bare, 0, VARIABLES);
            for (int i = 0; i < PRODUCTS[index].length; i += 2) {
                add(bare, 0, 1 + PRODUCTS[index][i], 1, fibre[PRODUCTS[index][i + 1]]);
                add(bare, G, PRODUCTS[index][i + 1], 1, tangents[PRODUCTS[index][i]]);
            }
            Sums.add(gradients[3 + index], inverse, bare);
            add(gradients[3 + index], G, 0, -products[index] * inverse * inverse * inverse, fibre[0]);
        }
        add(gradients[8], G, 0, inverse, fibre[0]);
    }

    /** The share of a field's value or parameter slope k in its value or its slope along an axis. */
    private double share(int which, int k) {
        if (which == 0 || k == 0) {
            return which == k ? 1 : 0;
        }
        return which == 1 ? (k == 1 ? axes.u1 : axes.v1) : (k == 1 ? axes.u2 : axes.v2);
    }

    private void add(double[] row, int field, int which, double factor, Vector3d vector) {
        if (which == 0) {
            add(row, field, factor, vector);
        } else {
            add(row, field + 3, factor * share(which, 1), vector);
            add(row, field + 6, factor * share(which, 2), vector);
        }
    }

    private static void add(double[] row, int at, double factor, Vector3d vector) {
        row[at] += factor * vector.x;
        row[at + 1] += factor * vector.y;
        row[at + 2] += factor * vector.z;
    }

    /** Adds the second derivatives of the strains, each times its resultant. */
    void addGeometric(double[] resultants, double[] hessian) {
        addDot(hessian, 1, 0, 1, resultants[0] / 2);
        addDot(hessian, 2, 0, 2, resultants[1] / 2);
        addDot(hessian, 1, 0, 2, resultants[2]);
        Arrays.fill(slope, 0);
        double sum = 0;
        for (int index = 0; index < PRODUCTS.length; index++) {
            double resultant = resultants[3 + index];
            sum += resultant * products[index];
            Sums.add(slope, resultant, productGradients[index]);
            for (int i = 0; i < PRODUCTS[index].length; i += 2) {
                addDot(hessian, 1 + PRODUCTS[index][i], G, PRODUCTS[index][i + 1], resultant * inverse);
            }
        }
        double cube = inverse * inverse * inverse;
        for (int i = 0; i < 3; i++) {
            double own = fibre[0].get(i);
            for (int j = 0; j < VARIABLES; j++) {
                addBoth(hessian, G + i, j, -cube * own * slope[j]);
            }
            for (int j = 0; j < 3; j++) {
                double dyad = own * fibre[0].get(j) * inverse * inverse;
                double identity = i == j ? 1 : 0;
                hessian[(G + i) * VARIABLES + G + j] +=
                        sum * cube * (3 * dyad - identity) + resultants[8] * inverse * (identity - dyad);
            }
        }
    }

    /** The second derivatives of a multiple of a tangent's dot product with a vector of either field. */
    private void addDot(double[] hessian, int tangent, int field, int which, double factor) {
        for (int k = 1; k < 3; k++) {
            for (int l = 0; l < 3; l++) {
                double entry = factor * share(tangent, k) * share(which, l);
                for (int c = 0; entry != 0 && c < 3; c++) {
                    addBoth(hessian, 3 * k + c, field + 3 * l + c, entry);
                }
            }
        }
    }

    private static void addBoth(double[] hessian, int row, int column, double entry) {
        hessian[row * VARIABLES + column] += entry;
        hessian[column * VARIABLES + row] += entry;
    }
}
