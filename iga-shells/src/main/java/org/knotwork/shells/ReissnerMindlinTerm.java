package org.knotwork.shells;

import java.util.Arrays;
import org.joml.Matrix2dc;
import org.jspecify.annotations.Nullable;
import org.knotwork.core.patch.Directors;
import org.knotwork.core.patch.JetForces;
import org.knotwork.core.patch.JetTangent;
import org.knotwork.core.patch.PatchQuadrature;
import org.knotwork.core.patch.Shape;
import org.knotwork.core.term.Contribution;
import org.knotwork.core.term.Term;
import org.knotwork.core.term.Term.Request;
import org.knotwork.nurbs.Direction;
import org.knotwork.solvers.path.Sums;

/** The strain energy of a Reissner-Mindlin shell on one patch, for displacements and rotations of any size. */
record ReissnerMindlinTerm(
        PatchQuadrature quadrature,
        Directors directors,
        ShellSection section,
        Heating heating,
        BendingLimit limit,
        Survey survey)
        implements Term {
    private static final int STRAINS = ReissnerMindlinPoint.STRAINS;
    private static final int VARIABLES = ReissnerMindlinPoint.VARIABLES;

    /**
     * The most shear stiffness, over that of an element's bending; an isotropic element gets there at 30 thicknesses (after
     * Lyly, Stenberg and Vihinen 1993). So no mesh locks more than that one, and a finer mesh has the theory exactly.
     */
    private static final double MOST_SHEAR = 3600;

    /** The stiffness of the director's length over that of an element's bending. Its modes lie above all that the mesh has. */
    private static final double GAUGE = 100;

    ReissnerMindlinTerm(
            PatchQuadrature quadrature,
            Directors directors,
            ShellSection section,
            Heating heating,
            BendingLimit limit) {
        this(quadrature, directors, section, heating, limit, new Survey(quadrature));
    }

    @Override
    public int elements() {
        return quadrature.patch().elements();
    }

    @Override
    public int[] blocks(int element) {
        return directors.bothBlocks(element);
    }

    @Override
    public Integrator integrator() {
        return new Points();
    }

    /** About the largest diagonal entry of an element's tangent at zero, among those of one field. */
    double largestStiffness(int element, boolean ofDirectors) {
        PatchQuadrature.Cursor cursor = quadrature.cursor();
        LocalAxes axes = new LocalAxes(section);
        int points = cursor.enter(element);
        double[] sums = new double[cursor.functions()];
        for (int q = 0; q < points; q++) {
            Shape shape = cursor.shape(q);
            double area = cursor.weight(q) * axes.set(shape).area;
            for (int a = 0; a < sums.length; a++) {
                double byU = shape.functions(Shape.Derivative.U)[a];
                double byV = shape.functions(Shape.Derivative.V)[a];
                double slope = Math.pow(axes.u1 * byU + axes.v1 * byV, 2) + Math.pow(axes.u2 * byU + axes.v2 * byV, 2);
                double value = Math.pow(shape.functions(Shape.Derivative.VALUE)[a], 2);
                sums[a] += area
                        * (ofDirectors
                                ? section.bendingStiffness() * slope
                                        + section.shearStiffness().m00() * value
                                : section.membraneStiffness() * slope);
            }
        }
        return Arrays.stream(sums).max().orElseThrow();
    }

    private final class Points implements Integrator {
        private final Survey.Walk walk = survey.new Walk();
        private final ReissnerMindlinPoint point =
                new ReissnerMindlinPoint(walk.cursor.shape(), section, directors, limit);
        private final PointStresses stresses = new PointStresses(
                point,
                section,
                heating,
                6 * quadrature.patch().functionsPerElement(),
                (area, resultants) -> law(area, 1, point.strains, resultants, 1));
        private final double[] slope = new double[VARIABLES];
        private final double[] rows = new double[STRAINS * VARIABLES];
        private final double[] stiffRows = new double[STRAINS * VARIABLES];
        private final double[] hessian = new double[VARIABLES * VARIABLES];
        private final JetForces forces = new JetForces(point.shape, 2);
        private @Nullable JetTangent tangent;

        @Override
        public void integrate(int element, double[] state, Request request, Contribution out) {
            if (tangent == null && request.hasMatrix()) {
                tangent = new JetTangent(point.shape, 2, ReissnerMindlinShell.ORDER);
            }
            JetTangent sum = request.hasMatrix() ? tangent : null;
            int points = walk.enter(element, point);
            stresses.enter(state, request, out);
            for (int q = 0; q < points; q++) {
                double weight = walk.moveTo(q, point);
                boolean stressed = stresses.compute(weight, out);
                if (stressed) {
                    addForces();
                }
                if (sum != null) {
                    Sums.clear(hessian, 0, hessian.length);
                    if (request == Request.TANGENT) {
                        addMaterial(weight * point.axes.area, out.conditions().stiffening());
                    }
                    if (stressed) {
                        point.addGeometric(stresses.stiffening, hessian);
                    }
                    sum.add(hessian);
                }
            }
            forces.flush(out.residual());
            if (sum != null) {
                sum.flush(out);
            }
        }

        /** For {@code count} sets of strains, with component c of set i at c count + i. */
        private void law(double own, double factor, double[] strains, double[] resultants, int count) {
            double area = factor * own;
            section.resultants(area, area * point.bendingShare(own), strains, resultants, count);
            double squared =
                    point.axes.area * point.shape.spanLength(Direction.U) * point.shape.spanLength(Direction.V);
            Matrix2dc shear = section.shearStiffness();
            double share = area
                    * Math.min(
                            1, 2 * MOST_SHEAR * section.bendingStiffness() / (squared * (shear.m00() + shear.m11())));
            for (int i = 6 * count; i < 7 * count; i++) {
                resultants[i] = share * (shear.m00() * strains[i] + shear.m01() * strains[i + count]);
                resultants[i + count] = share * (shear.m01() * strains[i] + shear.m11() * strains[i + count]);
                resultants[i + 2 * count] =
                        area * GAUGE * section.bendingStiffness() / squared * strains[i + 2 * count];
            }
        }

        private void addForces() {
            Arrays.fill(slope, 0);
            for (int c = 0; c < STRAINS; c++) {
                Sums.add(slope, stresses.balancing[c], point.gradients[c]);
            }
            for (int k = 1; k < 6; k++) {
                forces.add(k / 3, k % 3, slope[3 * k], slope[3 * k + 1], slope[3 * k + 2]);
            }
            forces.endPoint();
        }

        private void addMaterial(double area, double factor) {
            for (int c = 0; c < STRAINS; c++) {
                System.arraycopy(point.gradients[c], 0, rows, c * VARIABLES, VARIABLES);
            }
            law(area, factor, rows, stiffRows, VARIABLES);
            // No strain depends on the displacement itself.
            for (int variable = 3; variable < VARIABLES; variable++) {
                setMaterialRow(variable);
            }
        }

        private void setMaterialRow(int i) {
            double stretch1 = rows[i];
            double stretch2 = rows[i + VARIABLES];
            double stretch12 = rows[i + 2 * VARIABLES];
            double bend1 = rows[i + 3 * VARIABLES];
            double bend2 = rows[i + 4 * VARIABLES];
            double twist = rows[i + 5 * VARIABLES];
            double shear1 = rows[i + 6 * VARIABLES];
            double shear2 = rows[i + 7 * VARIABLES];
            double length = rows[i + 8 * VARIABLES];
            for (int j = 3; j <= i; j++) {
                double entry = (stretch1 * stiffRows[j]
                                + stretch2 * stiffRows[j + VARIABLES]
                                + stretch12 * stiffRows[j + 2 * VARIABLES])
                        + (bend1 * stiffRows[j + 3 * VARIABLES]
                                + bend2 * stiffRows[j + 4 * VARIABLES]
                                + twist * stiffRows[j + 5 * VARIABLES])
                        + (shear1 * stiffRows[j + 6 * VARIABLES]
                                + shear2 * stiffRows[j + 7 * VARIABLES]
                                + length * stiffRows[j + 8 * VARIABLES]);
                hessian[i * VARIABLES + j] = entry;
                hessian[j * VARIABLES + i] = entry;
            }
        }
    }
}
