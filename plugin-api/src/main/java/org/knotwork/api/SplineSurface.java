package org.knotwork.api;

import java.util.List;

/**
 * A NURBS surface. Its normal is the u tangent crossed with the v tangent.
 *
 * @param degreeU at least 1
 * @param degreeV at least 1
 * @param knotsU ascending, with each end {@code degreeU + 1} times
 * @param knotsV likewise
 * @param points the control points with u running fastest, not multiplied by their weights
 * @param weights one for each point, or none for a polynomial surface
 */
public record SplineSurface(
        int degreeU,
        int degreeV,
        List<Double> knotsU,
        List<Double> knotsV,
        List<Vector3> points,
        List<Double> weights) {
    /** Copies the lists. They are checked when the shapes are opened. */
    public SplineSurface {
        knotsU = List.copyOf(knotsU);
        knotsV = List.copyOf(knotsV);
        points = List.copyOf(points);
        weights = List.copyOf(weights);
    }
}
