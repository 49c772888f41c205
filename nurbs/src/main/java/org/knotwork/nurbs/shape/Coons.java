package org.knotwork.nurbs.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.joml.Vector3d;
import org.knotwork.nurbs.KnotVector;
import org.knotwork.nurbs.NurbsCurve;
import org.knotwork.nurbs.NurbsSurface;

/**
 * The bilinearly blended patch in four curves (Piegl and Tiller 1997, section 10.5). Control points and weights are blended
 * apart, which keeps rational sides exact and every weight positive.
 */
public final class Coons {
    /** Knots of opposite sides that are this near are one, or they would leave a sliver of a span. */
    private static final double SAME_KNOT = 1e-7;

    private Coons() {}

    /** Each curve starts where the one before it ends. The first is the side v = 0 of the unit square, in the direction of u. */
    public static NurbsSurface patch(List<NurbsCurve> loop) {
        if (loop.size() != 4) {
            throw new IllegalArgumentException("a Coons patch has four sides, not " + loop.size());
        }
        NurbsCurve[] rows = alike(loop.get(0), loop.get(2).reversed());
        NurbsCurve[] columns = alike(loop.get(3).reversed(), loop.get(1));
        double[] inU = rows[0].knots().greville();
        double[] inV = columns[0].knots().greville();
        List<Vector3d> points = new ArrayList<>();
        double[] weights = new double[inU.length * inV.length];
        for (int j = 0; j < inV.length; j++) {
            for (int i = 0; i < inU.length; i++) {
                double u = inU[i];
                double v = inV[j];
                Vector3d corners = rows[0].startPoint()
                        .lerp(rows[0].endPoint(), u)
                        .lerp(rows[1].startPoint().lerp(rows[1].endPoint(), u), v);
                weights[points.size()] = ((1 - v) * rows[0].weight(i) + v * rows[1].weight(i))
                        * ((1 - u) * columns[0].weight(j) + u * columns[1].weight(j));
                points.add(rows[0].controlPoint(i)
                        .lerp(rows[1].controlPoint(i), v)
                        .add(columns[0].controlPoint(j).lerp(columns[1].controlPoint(j), u))
                        .sub(corners));
            }
        }
        return NurbsSurface.of(rows[0].knots(), columns[0].knots(), points, weights);
    }

    private static NurbsCurve[] alike(NurbsCurve first, NurbsCurve second) {
        NurbsCurve one = standard(first, new double[] {0, 1});
        NurbsCurve other = standard(second, one.knots().breaks());
        KnotVector common = one.knots().union(other.knots());
        return new NurbsCurve[] {one.on(common), other.on(common)};
    }

    /** On 0 to 1 with a weight of 1 at both ends, by a Moebius change of the parameter (Lee and Lucian 1991). */
    private static NurbsCurve standard(NurbsCurve curve, double[] preferred) {
        KnotVector old = curve.knots().mapped(0, 1);
        double ratio = Math.pow(curve.weight(old.size() - 1) / curve.weight(0), 1.0 / old.degree());
        List<Vector3d> points = new ArrayList<>();
        double[] weights = new double[old.size()];
        for (int i = 0; i < weights.length; i++) {
            points.add(curve.controlPoint(i));
            weights[i] = curve.weight(i) / curve.weight(0);
            for (int k = 1; k <= old.degree(); k++) {
                weights[i] /= 1 + (ratio - 1) * old.knot(i + k);
            }
        }
        double[] knots = Arrays.stream(old.knots())
                .map(t -> ratio * t / (1 - t + ratio * t))
                .map(t -> Arrays.stream(preferred)
                        .filter(knot -> Math.abs(knot - t) < SAME_KNOT)
                        .findFirst()
                        .orElse(t))
                .toArray();
        return NurbsCurve.clamping(old.degree(), knots, points, weights);
    }
}
