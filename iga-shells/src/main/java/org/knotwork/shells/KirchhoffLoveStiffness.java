package org.knotwork.shells;

import static org.knotwork.shells.ShellPoint.vectors;

import org.joml.Vector3d;
import org.knotwork.core.patch.JetTangent;
import org.knotwork.core.patch.Shape;

/**
 * The second derivatives of the Kirchhoff-Love energy at a point, by each two derivatives d and e of the displacement.
 * Scratch space for one thread.
 *
 * <p>With {@code w_k = n . du,k} for the normal n, the duals {@code a^k} and the covariant second derivative {@code du;ij}, the
 * second fundamental form b varies by {@code n . du;ij}, and for a second variation Du by
 * {@code -(a^k . du;ij) W_k - (a^k . Du;ij) w_k - b_ij a^kl w_k W_l}. So a block is {@code p_de n' + n p_ed'}, with vectors p that
 * hold the bending, its coupling to stretching and the moments' part, plus a membrane part between the slopes alone.
 */
final class KirchhoffLoveStiffness {
    private static final int COUNT = Shape.DERIVATIVES;

    /** The value and the two slopes, which are all that stretching depends on. */
    private static final int LOW = 3;

    final JetTangent tangent;
    private final KirchhoffLovePoint point;
    private final ShellSection section;

    /** For each derivative: the three curvatures from a unit of it along the normal, and their moments and forces. */
    private final Vector3d[] curvatures = vectors(COUNT);

    private final Vector3d[] moments = vectors(COUNT);
    private final Vector3d[] coupled = vectors(COUNT);

    /** For each component of a low derivative: the three stretches from a unit of it, and their forces. */
    private final Vector3d[] stretches = vectors(3 * LOW);

    private final Vector3d[] pulls = vectors(3 * LOW);

    /** For each low derivative, the gradient on the surface. */
    private final Vector3d[] gradients = vectors(LOW);

    private final double[] works = new double[COUNT];

    // One block, as p_de and p_ed.
    private final Vector3d left = new Vector3d();
    private final Vector3d right = new Vector3d();

    KirchhoffLoveStiffness(KirchhoffLovePoint point, ShellSection section) {
        this.point = point;
        this.section = section;
        tangent = new JetTangent(point.shape, 1, KirchhoffLoveShell.ORDER);
    }

    /** Adds the differentiated point, whose factors it spoils, with multiples of the wall's two stiffnesses and under some resultants. */
    void add(double ofForces, double ofMoments, double[] resultants) {
        for (double[] slope : point.slopes) {
            point.shape.pullBack(slope, 0, 1);
        }
        for (double[] hessian : point.hessians) {
            point.shape.pullBack(hessian, 0, 1);
        }
        for (int d = 0; d < COUNT; d++) {
            curvatures[d].set(-point.hessians[0][d], -point.hessians[1][d], -2 * point.hessians[2][d]);
            section.times(2, ofMoments, curvatures[d], moments[d]);
            works[d] = point.moment(resultants, d);
        }
        for (int d = 0; d < LOW; d++) {
            stretch(d, ofForces);
        }
        for (int d = 0; d < COUNT && section.isCoupled(); d++) {
            section.times(1, ShellSection.between(ofForces, ofMoments), curvatures[d], coupled[d]);
        }
        Vector3d n = point.normal;
        double work = resultants[3] * point.bends[0].dot(n)
                + resultants[4] * point.bends[1].dot(n)
                + 2 * resultants[5] * point.bends[2].dot(n);
        double[] blocks = tangent.nextPoint();
        for (int d = 0; d < COUNT; d++) {
            for (int e = 0; e <= d; e++) {
                if (e >= LOW) {
                    setBending(d, e, blocks);
                } else {
                    setMixed(d, e, work, resultants, blocks);
                }
            }
        }
    }

    private void stretch(int d, double ofForces) {
        double slope1 = point.slopes[0][d];
        double slope2 = point.slopes[1][d];
        Vector3d a1 = point.tangents[0];
        Vector3d a2 = point.tangents[1];
        stretches[3 * d].set(slope1 * a1.x, slope2 * a2.x, slope2 * a1.x + slope1 * a2.x);
        stretches[3 * d + 1].set(slope1 * a1.y, slope2 * a2.y, slope2 * a1.y + slope1 * a2.y);
        stretches[3 * d + 2].set(slope1 * a1.z, slope2 * a2.z, slope2 * a1.z + slope1 * a2.z);
        for (int i = 3 * d; i < 3 * d + 3; i++) {
            section.times(0, ofForces, stretches[i], pulls[i]);
        }
        gradients[d].set(point.duals[0]).mul(slope1).fma(slope2, point.duals[1]);
    }

    /** Between two second derivatives there is only bending. */
    private void setBending(int d, int e, double[] blocks) {
        Vector3d n = point.normal;
        double bending = dot(curvatures[d], moments[e]);
        double x = bending * n.x;
        double y = bending * n.y;
        double z = bending * n.z;
        double xy = x * n.y;
        double xz = x * n.z;
        double yz = y * n.z;
        put(blocks, tangent.place(d, e), x * n.x, xy, xz, xy, y * n.y, yz, xz, yz, z * n.z);
        if (e < d) {
            put(blocks, tangent.place(e, d), x * n.x, xy, xz, xy, y * n.y, yz, xz, yz, z * n.z);
        }
    }

    private void setMixed(int d, int e, double work, double[] resultants, double[] blocks) {
        Vector3d n = point.normal;
        double bending = dot(curvatures[d], moments[e]);
        right.zero();
        if (d < LOW) {
            bending += work * dot(gradients[d], gradients[e]);
            right.set(gradients[d]).mul(works[e]);
        }
        Vector3d gradient = gradients[e];
        left.set(
                bending * n.x + works[d] * gradient.x,
                bending * n.y + works[d] * gradient.y,
                bending * n.z + works[d] * gradient.z);
        if (section.isCoupled()) {
            couple(e, d, right);
            if (d < LOW) {
                couple(d, e, left);
            }
        }
        double xx = left.x * n.x + n.x * right.x;
        double xy = left.x * n.y + n.x * right.y;
        double xz = left.x * n.z + n.x * right.z;
        double yx = left.y * n.x + n.y * right.x;
        double yy = left.y * n.y + n.y * right.y;
        double yz = left.y * n.z + n.y * right.z;
        double zx = left.z * n.x + n.z * right.x;
        double zy = left.z * n.y + n.z * right.y;
        double zz = left.z * n.z + n.z * right.z;
        if (d < LOW) {
            double[] slope1 = point.slopes[0];
            double[] slope2 = point.slopes[1];
            double tension = slope1[d] * (resultants[0] * slope1[e] + resultants[2] * slope2[e])
                    + slope2[d] * (resultants[2] * slope1[e] + resultants[1] * slope2[e]);
            Vector3d byX = pulls[3 * e];
            Vector3d byY = pulls[3 * e + 1];
            Vector3d byZ = pulls[3 * e + 2];
            Vector3d stretch = stretches[3 * d];
            xx += dot(stretch, byX) + tension;
            xy += dot(stretch, byY);
            xz += dot(stretch, byZ);
            stretch = stretches[3 * d + 1];
            yx += dot(stretch, byX);
            yy += dot(stretch, byY) + tension;
            yz += dot(stretch, byZ);
            stretch = stretches[3 * d + 2];
            zx += dot(stretch, byX);
            zy += dot(stretch, byY);
            zz += dot(stretch, byZ) + tension;
        }
        put(blocks, tangent.place(d, e), xx, xy, xz, yx, yy, yz, zx, zy, zz);
        if (e < d) {
            put(blocks, tangent.place(e, d), xx, yx, zx, xy, yy, zy, xz, yz, zz);
        }
    }

    private void couple(int stretched, int bent, Vector3d lever) {
        lever.add(
                dot(stretches[3 * stretched], coupled[bent]),
                dot(stretches[3 * stretched + 1], coupled[bent]),
                dot(stretches[3 * stretched + 2], coupled[bent]));
    }

    /** JOML's own goes through an interface, which costs a fresh JVM dearly. */
    private static double dot(Vector3d first, Vector3d second) {
        return first.x * second.x + first.y * second.y + first.z * second.z;
    }

    private static void put(
            double[] blocks,
            int at,
            double xx,
            double xy,
            double xz,
            double yx,
            double yy,
            double yz,
            double zx,
            double zy,
            double zz) {
        blocks[at + 8] = zz;
        blocks[at] = xx;
        blocks[at + 1] = xy;
        blocks[at + 2] = xz;
        blocks[at + 3] = yx;
        blocks[at + 4] = yy;
        blocks[at + 5] = yz;
        blocks[at + 6] = zx;
        blocks[at + 7] = zy;
    }
}
