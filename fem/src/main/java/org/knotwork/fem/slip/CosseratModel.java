package org.knotwork.fem.slip;

import java.util.Arrays;
import java.util.List;
import org.knotwork.fem.material.SolidMaterial;
import org.knotwork.fem.slip.Options.Variant;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.solvers.Workers;

/** A discretised problem: all that stays the same from step to step. A state has the law's fields at each control point. */
final class CosseratModel {
    /** The default rounding of the dissipation, as a share of the elastic shear at yield. It adds that share to the compliance. */
    private static final double ROUNDING = 1e-4;

    /** The shear at yield that stands in where there is no yield stress. */
    private static final double SMALL_STRAIN = 1e-3;

    /** Eq. 38 gains by shortening the quaternion; with this factor a radian over the body shortens it by about 1e-3. */
    private static final double AGAINST_CURVATURE = 100;

    /** The round-off in a strain, with room for its growth in sums. */
    private static final double ROUND_OFF = 1e-14;

    final SplineBody body;
    final SolidProblem problem;
    final Crystal crystal;
    final Options options;
    final Prescribed prescribed;
    final DeadLoads loads;
    final Quadrature quadrature;

    /** The unknowns of a control point. */
    final int width;

    /** The largest shear modulus. */
    final double shear;

    /** Lambda. */
    final double penalty;

    /** Epsilon. */
    final double rounding;

    /** The integral of each control point's function. */
    final double[] volumes;

    private final double stiffest;
    private final double finest;

    CosseratModel(
            SplineBody body,
            SolidProblem problem,
            Crystal crystal,
            Prescribed prescribed,
            List<Couple> couples,
            Options options,
            Workers workers) {
        this.body = body;
        this.problem = problem;
        this.crystal = crystal;
        this.options = options;
        this.prescribed = prescribed;
        width = CosseratLaw.width(options.variant());
        quadrature = new Quadrature(body, workers);
        loads = new DeadLoads(body, problem.loads(), couples, options.variant());
        double[] ones = new double[body.points()];
        Arrays.fill(ones, 1);
        volumes = quadrature.moments(ones);
        double largestShear = 0;
        double largestLame = 0;
        double steepest = 0;
        for (int cell = 0; cell < quadrature.cells(); cell++) {
            SolidMaterial material = problem.material(cell);
            largestShear = Math.max(largestShear, material.shear());
            largestLame = Math.max(largestLame, material.lame());
            double[] functions = quadrature.functions(cell, 0);
            for (int k = 0; k < functions.length; k++) {
                steepest = Math.max(steepest, k % 4 == 0 ? 0 : Math.abs(functions[k]));
            }
        }
        shear = largestShear;
        finest = 1 / steepest;
        double curvature = crystal.curvatureModulus();
        penalty = options.penalty() > 0
                ? options.penalty()
                : shear + crystal.coupleModulus() + AGAINST_CURVATURE * curvature / (body.size() * body.size());
        rounding = options.width() > 0
                ? options.width()
                : ROUNDING * (crystal.yieldStress() > 0 ? crystal.yieldStress() / shear : SMALL_STRAIN);
        stiffest = shear + largestLame + crystal.coupleModulus() + penalty + curvature / (finest * finest);
    }

    int size() {
        return width * body.points();
    }

    /** Where a control point's slip is in a state. */
    int slip(int point) {
        return width * point + width - 1;
    }

    CosseratLaw law() {
        return new CosseratLaw(crystal, options.variant());
    }

    double[] rest() {
        double[] state = new double[size()];
        for (int point = 0; point < body.points() && options.variant() != Variant.EULER_ANGLES; point++) {
            state[width * point + CosseratLaw.TURN] = 1;
        }
        return state;
    }

    /** The energy of the round-off in the strains of a state, below which nothing can be resolved. */
    double floor(double[] state) {
        double farthest = 0;
        for (int k = 0; k < state.length; k++) {
            farthest = Math.max(farthest, k % width < CosseratLaw.TURN ? Math.abs(state[k]) : 0);
        }
        double strain = ROUND_OFF * (1 + farthest / finest);
        return stiffest * Arrays.stream(volumes).sum() * strain * strain;
    }
}
