package org.knotwork.shells;

import java.util.Arrays;
import org.knotwork.core.patch.PatchQuadrature;
import org.knotwork.core.patch.PatchTerm;
import org.knotwork.core.patch.Shape;

/** The strain energy of a Kirchhoff-Love shell on one patch, for displacements and rotations of any size. */
record KirchhoffLoveTerm(PatchQuadrature quadrature, ShellSection section, Heating heating, BendingLimit limit)
        implements PatchTerm {

    /** About the largest diagonal entry of an element's tangent at zero. */
    double largestStiffness(int element) {
        PatchQuadrature.Cursor cursor = quadrature.cursor();
        int points = cursor.enter(element);
        KirchhoffLovePoint point = new KirchhoffLovePoint(section, limit);
        double[] rest = new double[3 * cursor.functions()];
        double[] sums = new double[cursor.functions()];
        for (int q = 0; q < points; q++) {
            Shape shape = cursor.shape(q);
            point.set(element, shape, rest, true);
            point.differentiate(shape);
            double area = cursor.weight(q) * point.axes.area;
            double bending = area * limit.share(element, point, area) * section.bendingStiffness();
            for (int a = 0; a < sums.length; a++) {
                for (double[] slope : point.slopes) {
                    sums[a] += area * section.membraneStiffness() * slope[a] * slope[a];
                }
                for (double[] hessian : point.hessians) {
                    sums[a] += bending * hessian[a] * hessian[a];
                }
            }
        }
        return Arrays.stream(sums).max().orElseThrow();
    }

    @Override
    public Integrator integrator() {
        return new KirchhoffLoveIntegrator(quadrature, section, heating, limit);
    }
}
