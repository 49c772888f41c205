package org.knotwork.fem.mesh;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.knotwork.nurbs.KnotVector;
import org.knotwork.nurbs.NurbsCurve;
import org.knotwork.nurbs.join.Strand;
import org.knotwork.nurbs.outline.Outline;

/** The lines along which a face's own surface has a kink, as far as they lie in the face. */
final class Creases {
    /** In radians, between the normals on the two sides. */
    private static final double KINK = 0.02;

    private static final int SAMPLES = 200;
    private static final int HALVINGS = 40;

    private Creases() {}

    static List<Strand> of(Chart chart) {
        List<Strand> found = new ArrayList<>();
        for (int axis = 0; axis < 2; axis++) {
            KnotVector knots = chart.knots(axis);
            double[] breaks = knots.breaks();
            int[] multiplicities = knots.multiplicities();
            for (int k = 1; k + 1 < breaks.length; k++) {
                Vector3d start = new Vector3d()
                        .setComponent(axis, breaks[k])
                        .setComponent(1 - axis, chart.knots(1 - axis).start());
                Vector3d end = new Vector3d(start)
                        .setComponent(1 - axis, chart.knots(1 - axis).end());
                NurbsCurve line = NurbsCurve.line(start, end).mapped(0, 1);
                if (multiplicities[k] >= knots.degree()
                        && isKinked(chart, line, new Vector2d().setComponent(axis, 1e-9 * knots.length()))) {
                    clip(chart, line, found);
                }
            }
        }
        return found;
    }

    private static Vector2d at(NurbsCurve line, double share) {
        Vector3d point = line.point(share);
        return new Vector2d(point.x, point.y);
    }

    private static boolean isKinked(Chart chart, NurbsCurve line, Vector2dc aside) {
        return DoubleStream.of(0.1, 0.3, 0.5, 0.7, 0.9)
                .anyMatch(share -> chart.normal(at(line, share).add(aside))
                                .angle(chart.normal(at(line, share).sub(aside)))
                        > KINK);
    }

    private static void clip(Chart chart, NurbsCurve line, List<Strand> found) {
        Outline outline = new Outline(chart.face().geometry());
        DoublePredicate inside = share -> outline.contains(at(line, share).x, at(line, share).y);
        for (int k = 0; k < SAMPLES; k++) {
            int first = k;
            while (k < SAMPLES && inside.test((k + 0.5) / SAMPLES)) {
                k++;
            }
            if (k > first) {
                found.add(new Strand(
                        chart.face().id(),
                        line,
                        rim(inside, (first + 0.5) / SAMPLES, Math.max(0, (first - 0.5) / SAMPLES)),
                        rim(inside, (k - 0.5) / SAMPLES, Math.min(1, (k + 0.5) / SAMPLES)),
                        Strand.INSIDE));
            }
        }
    }

    private static double rim(DoublePredicate inside, double within, double beyond) {
        double in = within;
        double out = beyond;
        for (int i = 0; i < HALVINGS; i++) {
            double middle = (in + out) / 2;
            boolean holds = inside.test(middle);
            in = holds ? middle : in;
            out = holds ? out : middle;
        }
        return out;
    }
}
