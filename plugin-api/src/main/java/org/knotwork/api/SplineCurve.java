package org.knotwork.api;

import java.util.List;

/**
 * A NURBS curve.
 *
 * @param degree at least 1
 * @param knots ascending, with each end {@code degree + 1} times
 * @param points the control points, not multiplied by their weights
 * @param weights one for each point, or none for a polynomial curve
 */
public record SplineCurve(int degree, List<Double> knots, List<Vector3> points, List<Double> weights) {
    /** Copies the lists. They are checked when the shapes are opened. */
    public SplineCurve {
        knots = List.copyOf(knots);
        points = List.copyOf(points);
        weights = List.copyOf(weights);
    }

    /** A straight line. */
    public static SplineCurve line(Vector3 from, Vector3 to) {
        return new SplineCurve(1, List.of(0.0, 0.0, 1.0, 1.0), List.of(from, to), List.of());
    }
}
