package org.knotwork.nurbs;

import static org.knotwork.nurbs.Homogeneous.WIDTH;

import java.util.Arrays;
import java.util.List;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * An immutable NURBS surface. Control points are listed with {@code u} running fastest: point {@code (i, j)} is
 * number {@code i + j * u().size()}. The normal is the {@code u} tangent crossed with the {@code v} tangent.
 */
public final class NurbsSurface {
    private final KnotVector u;
    private final KnotVector v;
    private final double[] packed;

    private NurbsSurface(KnotVector u, KnotVector v, double[] packed) {
        this.u = u;
        this.v = v;
        this.packed = Homogeneous.validated(packed, (long) u.size() * v.size());
    }

    public static NurbsSurface of(KnotVector u, KnotVector v, List<? extends Vector3dc> points, double... weights) {
        return new NurbsSurface(u, v, Homogeneous.pack(points, weights));
    }

    public static NurbsSurface polynomial(KnotVector u, KnotVector v, List<? extends Vector3dc> points) {
        double[] weights = new double[points.size()];
        Arrays.fill(weights, 1);
        return of(u, v, points, weights);
    }

    /** The surface on knots as files give them, which may be unclamped or repeated too often. */
    public static NurbsSurface clamping(
            int degreeU,
            double[] knotsU,
            int degreeV,
            double[] knotsV,
            List<? extends Vector3dc> points,
            double[] weights) {
        KnotVector u = BasisChange.clampedBasis(degreeU, knotsU);
        KnotVector v = BasisChange.clampedBasis(degreeV, knotsV);
        int rows = knotsV.length - degreeV - 1;
        double[] packed =
                Homogeneous.validated(Homogeneous.pack(points, weights), (long) rows * (knotsU.length - degreeU - 1));
        packed = new BasisChange(degreeU, knotsU, u).apply(packed, rows, WIDTH);
        return new NurbsSurface(u, v, new BasisChange(degreeV, knotsV, v).apply(packed, 1, WIDTH * u.size()));
    }

    public KnotVector u() {
        return u;
    }

    public KnotVector v() {
        return v;
    }

    public KnotVector knots(Direction direction) {
        return direction == Direction.U ? u : v;
    }

    public Vector3d controlPoint(int i, int j) {
        return Homogeneous.point(packed, i + j * u.size());
    }

    public double weight(int i, int j) {
        return Homogeneous.weight(packed, i + j * u.size());
    }

    public boolean isRational() {
        return Homogeneous.isRational(packed);
    }

    /** The box of the control points, which holds the surface. */
    public Box controlBox() {
        return Homogeneous.box(packed);
    }

    public Vector3d point(double atU, double atV) {
        return derivatives(atU, atV, 0)[0][0];
    }

    /** Entry {@code [k][l]} is differentiated {@code k} times by u and {@code l} times by v, for k + l up to order. */
    public Vector3d[][] derivatives(double atU, double atV, int order) {
        return derivatives(u.span(atU), v.span(atV), atU, atV, order);
    }

    /** The same from given spans, for one-sided values on a knot (Piegl and Tiller 1997, eq. 4.20). */
    public Vector3d[][] derivatives(int spanU, int spanV, double atU, double atV, int order) {
        double[] sums = homogeneousDerivatives(spanU, spanV, atU, atV, order);
        Vector3d[][] result = new Vector3d[order + 1][];
        for (int k = 0; k <= order; k++) {
            result[k] = new Vector3d[order + 1 - k];
            for (int l = 0; k + l <= order; l++) {
                int at = WIDTH * (k * (order + 1) + l);
                Vector3d value = new Vector3d(sums[at], sums[at + 1], sums[at + 2]);
                for (int i = 0; i <= k; i++) {
                    for (int j = i == 0 ? 1 : 0; j <= l; j++) {
                        double weight = sums[WIDTH * (i * (order + 1) + j) + 3];
                        value.fma(
                                -Homogeneous.binomial(k, i) * Homogeneous.binomial(l, j) * weight,
                                result[k - i][l - j]);
                    }
                }
                result[k][l] = value.div(sums[3]);
            }
        }
        return result;
    }

    private double[] homogeneousDerivatives(int spanU, int spanV, double atU, double atV, int order) {
        int widthU = u.degree() + 1;
        int widthV = v.degree() + 1;
        double[] basisU = u.evaluate(spanU, atU, order);
        double[] basisV = v.evaluate(spanV, atV, order);
        double[] sums = new double[WIDTH * (order + 1) * (order + 1)];
        for (int j = 0; j < widthV; j++) {
            int row = WIDTH * (spanU - u.degree() + (spanV - v.degree() + j) * u.size());
            for (int k = 0; k <= order; k++) {
                double x = 0;
                double y = 0;
                double z = 0;
                double w = 0;
                for (int i = 0, at = row; i < widthU; i++, at += WIDTH) {
                    double factor = basisU[k * widthU + i];
                    x += factor * packed[at];
                    y += factor * packed[at + 1];
                    z += factor * packed[at + 2];
                    w += factor * packed[at + 3];
                }
                for (int l = 0, at = WIDTH * k * (order + 1); k + l <= order; l++, at += WIDTH) {
                    double factor = basisV[l * widthV + j];
                    sums[at] += factor * x;
                    sums[at + 1] += factor * y;
                    sums[at + 2] += factor * z;
                    sums[at + 3] += factor * w;
                }
            }
        }
        return sums;
    }

    /** The curve that runs in one direction while the other parameter has the given value. */
    public NurbsCurve curveAlong(Direction running, double other) {
        KnotVector along = knots(running);
        KnotVector across = knots(running.other());
        int span = across.span(other);
        double[] basis = across.evaluate(span, other, 0);
        double[] result = new double[WIDTH * along.size()];
        for (int k = 0; k < basis.length; k++) {
            int line = span - across.degree() + k;
            for (int i = 0; i < along.size(); i++) {
                int from = WIDTH * (running == Direction.U ? i + line * u.size() : line + i * u.size());
                for (int c = 0; c < WIDTH; c++) {
                    result[WIDTH * i + c] += basis[k] * packed[from + c];
                }
            }
        }
        return new NurbsCurve(along, result);
    }

    /** The same surface in bases that hold it: more knots, higher degrees, a part of the domain, or all three. */
    public NurbsSurface on(KnotVector targetU, KnotVector targetV) {
        double[] result = packed;
        if (!targetU.equals(u)) {
            result = new BasisChange(u, targetU).apply(result, v.size(), WIDTH);
        }
        if (!targetV.equals(v)) {
            result = new BasisChange(v, targetV).apply(result, 1, WIDTH * targetU.size());
        }
        return new NurbsSurface(targetU, targetV, result);
    }

    /** The piece on a rectangle of parameters, which keep their meaning. */
    public NurbsSurface part(double fromU, double toU, double fromV, double toV) {
        return on(u.restricted(u.clamp(fromU), u.clamp(toU)), v.restricted(v.clamp(fromV), v.clamp(toV)));
    }

    /** One parameter run backwards on the same domain, which turns the normal over. */
    public NurbsSurface reversed(Direction direction) {
        return direction == Direction.U
                ? new NurbsSurface(u.reversed(), v, Homogeneous.reversed(packed, v.size(), WIDTH))
                : new NurbsSurface(u, v.reversed(), Homogeneous.reversed(packed, 1, WIDTH * u.size()));
    }

    /** The parameters swapped, which turns the normal over. */
    public NurbsSurface transposed() {
        double[] result = new double[packed.length];
        for (int j = 0; j < v.size(); j++) {
            for (int i = 0; i < u.size(); i++) {
                System.arraycopy(packed, WIDTH * (i + j * u.size()), result, WIDTH * (j + i * v.size()), WIDTH);
            }
        }
        return new NurbsSurface(v, u, result);
    }

    /** The same surface with its domain stretched on to another. */
    public NurbsSurface mapped(double fromU, double toU, double fromV, double toV) {
        return new NurbsSurface(u.mapped(fromU, toU), v.mapped(fromV, toV), packed);
    }

    /** The image under an affine map. */
    public NurbsSurface transformed(Matrix4dc placement) {
        return new NurbsSurface(u, v, Homogeneous.transformed(packed, placement));
    }

    /** Along a curve of the parameter plane: the point, the unit tangent and the unit normal; not numbers where it has none. */
    public Vector3d[] frame(NurbsCurve curve, double t) {
        Vector3d[] plane = curve.derivatives(t, 1);
        Vector3d[][] at = derivatives(plane[0].x, plane[0].y, 1);
        return new Vector3d[] {
            at[0][0],
            new Vector3d(at[1][0]).mul(plane[1].x).fma(plane[1].y, at[0][1]).normalize(),
            at[1][0].cross(at[0][1]).normalize()
        };
    }
}
