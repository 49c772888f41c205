package org.knotwork.rods;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.joml.Matrix3dc;
import org.knotwork.core.term.Term;
import org.knotwork.nurbs.quadrature.Gauss;
import org.knotwork.nurbs.quadrature.Rule;
import org.knotwork.rods.section.RodSection;
import org.knotwork.solvers.path.Sums;

/**
 * The strain energy of a geometrically exact rod. Its rotation R from rest is interpolated entry by entry, which is objective
 * (the R12 interpolation of Eugster and Harsch 2023, eq. 23). With as many of Gauss's points as the degree it does not lock.
 *
 * <p>With t the tangent at rest, stretch and shear are {@code R^T r' - (R^T R + I) t / 2}, and
 * the curvature is the skew part of {@code R^T R'}. For a true rotation those are Reissner's strains. An R that
 * is not quite one changes them only in the second order, so the springs that keep it one at the nodes need not be very stiff.
 */
public final class CosseratTerm implements Term, Rod.Law {
    /** The springs over the axial stiffness. A result errs by about the square of the strain over this. */
    private static final double RIGIDITY = 1000;

    /** The vectors are the derivative of the curve, R's three columns, and their derivatives. */
    private static final int[] PAIRS = {
        1, 0, 2, 0, 3, 0, 1, 1, 2, 2, 3, 3, 2, 3, 3, 1, 1, 2, 3, 5, 1, 6, 2, 4, 2, 6, 3, 4, 1, 5
    };

    private static final int[] COLUMN_PAIRS = {0, 0, 1, 1, 2, 2, 1, 2, 2, 0, 0, 1};
    private static final int STRAINS = RodSection.STRAINS;

    private final Rod rod;
    private final int degree;
    private final Rod.Shape[] shapes;
    private final Rule rule;

    /** Adds itself to the rod's structure. */
    public CosseratTerm(Rod rod) {
        this.rod = rod;
        degree = rod.degree();
        rule = Gauss.rule(degree);
        shapes = new Rod.Shape[degree * rod.elements()];
        Arrays.setAll(shapes, i -> rod.shape(i / degree, rule.point(i % degree)));
        rod.structure().add(this);
    }

    @Override
    public int elements() {
        return rod.elements();
    }

    @Override
    public int[] blocks(int element) {
        return rod.blocks(element);
    }

    @Override
    public boolean averages() {
        return true;
    }

    private Products products() {
        Products products = new Products(7, PAIRS, STRAINS, 4 * (degree + 1));
        for (int k = 0; k < 3; k++) {
            products.first[1 + k] = (1 + k) * (degree + 1);
            products.first[4 + k] = (1 + k) * (degree + 1);
            products.atRest[3 + 4 * k] = 1;
        }
        return products;
    }

    private static void moveTo(Rod.Shape shape, Products products) {
        Arrays.setAll(products.functions, i -> i >= 1 && i <= 3 ? shape.functions() : shape.slopes());
        Matrix3dc axes = shape.axes();
        for (int k = 0; k < 3; k++) {
            int next = (k + 1) % 3;
            int last = (k + 2) % 3;
            products.atRest[k] = axes.get(0, k);
            for (int axis = 0; axis < 3; axis++) {
                products.shares[axis][k] = axes.get(axis, k);
                products.shares[axis][3 + k] = -axes.get(axis, k) * axes.get(0, k) / 2;
                products.shares[axis][6 + k] =
                        -(axes.get(axis, next) * axes.get(0, last) + axes.get(axis, last) * axes.get(0, next)) / 2;
                products.shares[3 + axis][9 + k] = axes.get(axis, k) / 2;
                products.shares[3 + axis][12 + k] = -axes.get(axis, k) / 2;
            }
        }
    }

    @Override
    public double[][] strains(int element, double[] state, boolean linear) {
        Products products = products();
        double[] local = new double[12 * (degree + 1)];
        rod.structure().unknowns().gather(blocks(element), state, local);
        double[][] strains = new double[degree][];
        for (int q = 0; q < degree; q++) {
            moveTo(shapes[element * degree + q], products);
            strains[q] = products.strains(local, linear);
        }
        return strains;
    }

    @Override
    public Integrator integrator() {
        Products products = products();
        Products columns = new Products(3, COLUMN_PAIRS, STRAINS, 4 * (degree + 1));
        for (int k = 0; k < 3; k++) {
            columns.functions[k] = new double[] {1};
            columns.atRest[4 * k] = 1;
            columns.shares[k][k] = 0.5;
            columns.shares[3 + k][3 + k] = Math.sqrt(0.5);
        }
        RodSection section = rod.section();
        double[] springs = new double[STRAINS];
        Arrays.fill(springs, RIGIDITY * Math.max(section.against(0), Math.max(section.against(1), section.against(2))));
        Products.Law rigidity = linear(RodSection.diagonal(springs), 0);
        Products.Law plain = linear(section.onCurve(1), 1);
        return (element, state, request, out) -> {
            Products.States states = Products.States.of(state, 12 * (degree + 1), out, UnaryOperator.identity());
            for (int q = 0; q < degree; q++) {
                Rod.Shape shape = shapes[element * degree + q];
                moveTo(shape, products);
                products.add(
                        states,
                        request,
                        shape.stretch() == 1 ? plain : linear(section.onCurve(shape.stretch()), shape.stretch()),
                        rule.weight(q) * shape.speed(),
                        out);
            }
            for (int a = 0; a <= degree; a++) {
                for (int k = 0; k < 3; k++) {
                    columns.first[k] = (1 + k) * (degree + 1) + a;
                }
                columns.add(
                        states,
                        request,
                        rigidity,
                        (rod.breaks()[element + 1] - rod.breaks()[element]) / (degree + 1),
                        out);
            }
        };
    }

    /** Takes how much of the free stretch the first strain has. */
    private Products.Law linear(double[] stiffness, double swelling) {
        return (strains, conditions, stresses, moduli) -> {
            double[] elastic = strains.clone();
            elastic[0] -= swelling * rod.warmth().stretch(conditions);
            System.arraycopy(stiffness, 0, moduli, 0, moduli.length);
            System.arraycopy(RodSection.times(stiffness, elastic), 0, stresses, 0, STRAINS);
            return Sums.dot(stresses, elastic) / 2;
        };
    }
}
