package org.knotwork.shells;

import java.util.Arrays;
import org.knotwork.core.patch.Jet;
import org.knotwork.core.patch.PatchQuadrature;
import org.knotwork.core.patch.PatchTerm;
import org.knotwork.core.patch.Shape;

/** The strain energy of a Kirchhoff-Love shell on one patch, for displacements and rotations of any size. */
record KirchhoffLoveTerm(
        PatchQuadrature quadrature, ShellSection section, Heating heating, BendingLimit limit, Survey survey)
        implements PatchTerm {
    KirchhoffLoveTerm(PatchQuadrature quadrature, ShellSection section, Heating heating, BendingLimit limit) {
        this(quadrature, section, heating, limit, new Survey(quadrature));
    }

    /** About the largest diagonal entry of an element's tangent at zero. */
    double largestStiffness(int element) {
        PatchQuadrature.Cursor cursor = quadrature.cursor();
        int points = cursor.enter(element);
        KirchhoffLovePoint point = new KirchhoffLovePoint(cursor.shape(), section, limit);
        Jet rest = point.newState();
        double[] sums = new double[cursor.functions()];
        for (int q = 0; q < points; q++) {
            Shape shape = cursor.shape(q);
            point.set(rest, true);
            point.differentiate();
            double area = cursor.weight(q) * point.axes.area;
            for (double[] slope : point.slopes) {
                addSquares(area * section.membraneStiffness(), slope, shape, sums);
            }
            for (double[] hessian : point.hessians) {
                addSquares(area * point.bendingShare(area) * section.bendingStiffness(), hessian, shape, sums);
            }
        }
        return Arrays.stream(sums).max().orElseThrow();
    }

    private static void addSquares(double stiffness, double[] factors, Shape shape, double[] sums) {
        double[] byU = shape.functions(Shape.Derivative.U);
        double[] byV = shape.functions(Shape.Derivative.V);
        double[] byUu = shape.functions(Shape.Derivative.UU);
        double[] byUv = shape.functions(Shape.Derivative.UV);
        double[] byVv = shape.functions(Shape.Derivative.VV);
        for (int a = 0; a < sums.length; a++) {
            double value = factors[1] * byU[a]
                    + factors[2] * byV[a]
                    + factors[3] * byUu[a]
                    + factors[4] * byUv[a]
                    + factors[5] * byVv[a];
            sums[a] += stiffness * value * value;
        }
    }

    @Override
    public Integrator integrator() {
        return new KirchhoffLoveIntegrator(this);
    }
}
