package org.knotwork.nurbs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.joml.Vector3d;

/** A surface's unit normal as a spline with the same denominator, so that any offset is a sum of control points. */
final class NormalFit {
    private static final double TOLERANCE = 2e-4;
    private static final int LEAST_DEGREE = 3;
    private static final int MOST_ROUNDS = 8;
    private static final int MOST_POINTS = 40_000;
    private static final int CHECKS = 5;

    private NormalFit() {}

    /** In the surface's own basis if that is near enough, and otherwise in a finer one that holds the surface. */
    static NurbsSurface of(NurbsSurface surface) {
        KnotVector u = surface.u();
        KnotVector v = surface.v();
        for (int round = 0; round <= MOST_ROUNDS && (round == 0 || u.size() * v.size() <= MOST_POINTS); round++) {
            NurbsSurface fitted = interpolant(surface.on(u, v));
            KnotVector finerU = halvedWhereOff(surface, fitted, Direction.U);
            KnotVector finerV = halvedWhereOff(surface, fitted, Direction.V);
            if (finerU.equals(u) && finerV.equals(v)) {
                return fitted;
            }
            u = round == 0 && !finerU.equals(u) ? rougher(u) : finerU;
            v = round == 0 && !finerV.equals(v) ? rougher(v) : finerV;
        }
        throw new IllegalArgumentException(
                "the surface cannot be thickened, since it has a crease or a very sharp bend");
    }

    /** The normal has one continuous derivative fewer than its surface. */
    private static KnotVector rougher(KnotVector knots) {
        KnotVector raised = knots.elevated(Math.max(LEAST_DEGREE, knots.degree()));
        return KnotVector.of(
                raised.degree(),
                raised.breaks(),
                Arrays.stream(raised.multiplicities())
                        .map(times -> Math.max(times, Math.min(raised.degree(), times + 1)))
                        .toArray());
    }

    private static Vector3d normal(NurbsSurface surface, double u, double v) {
        Vector3d[][] at = surface.derivatives(u, v, 1);
        Vector3d normal = at[1][0].cross(at[0][1], new Vector3d());
        double along = at[1][0].length() * surface.u().length();
        double across = at[0][1].length() * surface.v().length();
        if (!(normal.length() * surface.u().length() * surface.v().length()
                > Tolerance.KNOT * (along * along + across * across))) {
            throw new IllegalArgumentException("the surface cannot be thickened, since it has a point with no normal");
        }
        return normal.normalize();
    }

    private static NurbsSurface interpolant(NurbsSurface surface) {
        double[] inU = surface.u().greville();
        double[] inV = surface.v().greville();
        double[] weights = new double[inU.length * inV.length];
        Arrays.setAll(weights, k -> surface.weight(k % inU.length, k / inU.length));
        NurbsSurface denominator = NurbsSurface.polynomial(
                surface.u(),
                surface.v(),
                Arrays.stream(weights).mapToObj(Vector3d::new).toList());
        double[] values = new double[3 * weights.length];
        for (int k = 0; k < weights.length; k++) {
            double u = inU[k % inU.length];
            double v = inV[k / inU.length];
            Vector3d value = normal(surface, u, v).mul(denominator.point(u, v).x);
            for (int c = 0; c < 3; c++) {
                values[3 * k + c] = value.get(c);
            }
        }
        Collocation.solve(surface.u(), values, inV.length, 3);
        Collocation.solve(surface.v(), values, 1, 3 * inU.length);
        List<Vector3d> points = new ArrayList<>();
        for (int k = 0; k < weights.length; k++) {
            points.add(new Vector3d(values[3 * k], values[3 * k + 1], values[3 * k + 2]).div(weights[k]));
        }
        return NurbsSurface.of(surface.u(), surface.v(), points, weights);
    }

    /** Judged along the lines on which the other direction interpolates, with a third of the tolerance. */
    private static KnotVector halvedWhereOff(NurbsSurface surface, NurbsSurface fitted, Direction direction) {
        KnotVector along = fitted.knots(direction);
        double[] checks = along.subdivided(CHECKS);
        BitSet off = new BitSet();
        for (double level : fitted.knots(direction.other()).greville()) {
            NurbsCurve line = fitted.curveAlong(direction, level);
            for (double t : checks) {
                Vector3d exact = direction == Direction.U ? normal(surface, t, level) : normal(surface, level, t);
                if (line.point(t).distance(exact) > TOLERANCE / 3) {
                    off.set(along.span(t));
                }
            }
        }
        return along.inserted(off.stream()
                .mapToDouble(span -> along.knot(span) + along.spanLength(span) / 2)
                .toArray());
    }
}
