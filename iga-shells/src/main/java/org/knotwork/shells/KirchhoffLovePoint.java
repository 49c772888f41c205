package org.knotwork.shells;

import org.joml.Vector3d;
import org.knotwork.core.patch.Jet;
import org.knotwork.core.patch.Shape;
import org.knotwork.core.patch.Shape.Derivative;

/**
 * The kinematics of a Kirchhoff-Love shell at one point (Kiendl, Bletzinger, Linhard and Wüchner 2009; Zou, Hughes,
 * Scott, Sauer and Savitha 2021, section 3), as scratch space for one thread.
 *
 * <p>All derivatives are taken along the {@link LocalAxes}, so the undeformed metric is the identity and strains are
 * Cartesian at once. Strains are formed from the displacement, never as a difference of two metrics, which would lose
 * the digits of a small strain. Pairs of indices run 11, 22, 12.
 */
final class KirchhoffLovePoint extends ShellPoint {
    private static final Derivative[] SECOND = {Derivative.UU, Derivative.UV, Derivative.VV};

    private final BendingLimit limit;

    /** The two slopes and the three covariant second derivatives on the current surface, as factors on a field's derivatives. */
    final double[][] slopes = new double[2][Shape.DERIVATIVES];

    final double[][] hessians = new double[3][Shape.DERIVATIVES];

    // The current surface: tangents, their duals, normal, and second derivatives.
    final Vector3d[] tangents = vectors(2);
    final Vector3d[] duals = vectors(2);
    final Vector3d normal = new Vector3d();
    final Vector3d[] bends = vectors(3);

    private final Vector3d[] displacementSlopes = vectors(2);
    private final Vector3d[] displacementBends = vectors(3);
    private final Vector3d[] byParameters = vectors(3);
    private final Vector3d turn = new Vector3d();
    private final Vector3d work = new Vector3d();

    KirchhoffLovePoint(Shape shape, ShellSection section, BendingLimit limit) {
        super(shape, section, 1, ShellSection.COMPONENTS);
        this.limit = limit;
    }

    @Override
    void strain(Jet state, boolean linear) {
        for (int pair = 0; pair < 3; pair++) {
            bends[pair].set(atRest[pair]);
            curvature[pair] = -bends[pair].dot(axes.normal);
        }
        gatherDisplacement(state);
        if (linear) {
            setLinear();
        } else {
            setFinite();
        }
    }

    @Override
    double bendingShare(double area) {
        return limit.share(area, sharpness);
    }

    @Override
    void addStep(Jet step) {
        gatherDisplacement(step);
        Vector3d u1 = displacementSlopes[0];
        Vector3d u2 = displacementSlopes[1];
        strains[0] += tangents[0].dot(u1);
        strains[1] += tangents[1].dot(u2);
        strains[2] += tangents[0].dot(u2) + tangents[1].dot(u1);
        turn.set(duals[0]).mul(-normal.dot(u1)).fma(-normal.dot(u2), duals[1]);
        for (int pair = 0; pair < 3; pair++) {
            strains[3 + pair] -= (pair == 2 ? 2 : 1) * (bends[pair].dot(turn) + displacementBends[pair].dot(normal));
        }
    }

    private void setLinear() {
        Vector3d u1 = displacementSlopes[0];
        Vector3d u2 = displacementSlopes[1];
        strains[0] = axes.first.dot(u1);
        strains[1] = axes.second.dot(u2);
        strains[2] = axes.first.dot(u2) + axes.second.dot(u1);
        turn.set(axes.first).mul(-axes.normal.dot(u1)).fma(-axes.normal.dot(u2), axes.second);
        tangents[0].set(axes.first);
        tangents[1].set(axes.second);
        duals[0].set(axes.first);
        duals[1].set(axes.second);
        normal.set(axes.normal);
        curvatureChange();
    }

    private void setFinite() {
        Vector3d u1 = displacementSlopes[0];
        Vector3d u2 = displacementSlopes[1];
        strains[0] = axes.first.dot(u1) + u1.lengthSquared() / 2;
        strains[1] = axes.second.dot(u2) + u2.lengthSquared() / 2;
        strains[2] = axes.first.dot(u2) + axes.second.dot(u1) + u1.dot(u2);
        axes.first.add(u1, tangents[0]);
        axes.second.add(u2, tangents[1]);

        // The change of the tangents' cross product, and from it the change of the unit normal.
        u1.cross(tangents[1], turn).add(axes.first.cross(u2, work));
        double area = axes.normal.add(turn, normal).length();
        double growth = (2 * axes.normal.dot(turn) + turn.lengthSquared()) / (area + 1);
        turn.fma(-growth, axes.normal).div(area);
        normal.div(area);
        tangents[1].cross(normal, duals[0]).div(area);
        normal.cross(tangents[0], duals[1]).div(area);
        curvatureChange();
        for (int pair = 0; pair < 3; pair++) {
            bends[pair].add(displacementBends[pair]);
        }
    }

    @Override
    void measure() {
        axes.set(shape);
        for (int k = 0; k < 3; k++) {
            shape.surface(SECOND[k], byParameters[k]);
        }
        alongAxes(atRest);
        double distortion = 0;
        for (Vector3d bend : atRest) {
            distortion += Math.abs(bend.dot(axes.first)) + Math.abs(bend.dot(axes.second));
        }
        sharpness = limit.sharpness(shape, axes, distortion);
    }

    private void gatherDisplacement(Jet state) {
        for (int k = 0; k < 3; k++) {
            state.get(0, SECOND[k], byParameters[k]);
        }
        alongAxes(displacementBends);
        axes.toFirst(
                state.get(0, Derivative.U, displacementSlopes[0]), state.get(0, Derivative.V, displacementSlopes[1]));
    }

    private void alongAxes(Vector3d[] out) {
        LocalAxes.second(byParameters, axes.u1, axes.v1, axes.u1, axes.v1, out[0]);
        LocalAxes.second(byParameters, axes.u2, axes.v2, axes.u2, axes.v2, out[1]);
        LocalAxes.second(byParameters, axes.u1, axes.v1, axes.u2, axes.v2, out[2]);
    }

    private void curvatureChange() {
        for (int pair = 0; pair < 3; pair++) {
            strains[3 + pair] = -(bends[pair].dot(turn) + displacementBends[pair].dot(normal));
        }
        strains[5] *= 2;
    }

    /** The work of the moments on the factors of one derivative. */
    double moment(double[] resultants, int derivative) {
        return resultants[3] * hessians[0][derivative]
                + resultants[4] * hessians[1][derivative]
                + 2 * resultants[5] * hessians[2][derivative];
    }

    /** Fills {@link #slopes} and {@link #hessians}, after the surface has been set. */
    void differentiate() {
        slope(slopes[0], axes.u1, axes.v1);
        slope(slopes[1], axes.u2, axes.v2);
        covariant(0, axes.u1, axes.v1, axes.u1, axes.v1);
        covariant(1, axes.u2, axes.v2, axes.u2, axes.v2);
        covariant(2, axes.u1, axes.v1, axes.u2, axes.v2);
    }

    private static void slope(double[] out, double u, double v) {
        out[0] = 0;
        out[1] = u;
        out[2] = v;
    }

    private void covariant(int pair, double ua, double va, double ub, double vb) {
        double christoffel1 = duals[0].dot(bends[pair]);
        double christoffel2 = duals[1].dot(bends[pair]);
        double[] out = hessians[pair];
        slope(out, -christoffel1 * axes.u1 - christoffel2 * axes.u2, -christoffel1 * axes.v1 - christoffel2 * axes.v2);
        out[3] = ua * ub;
        out[4] = ua * vb + va * ub;
        out[5] = va * vb;
    }
}
