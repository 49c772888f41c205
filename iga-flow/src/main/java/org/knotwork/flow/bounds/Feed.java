package org.knotwork.flow.bounds;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.knotwork.flow.body.Body;
import org.knotwork.flow.body.Site;

/**
 * The inflow, through the start of the rows.
 *
 * @param places where each row starts
 * @param normal the unit vector into the fluid
 * @param isPiston whether the side moves on with the fluid, so that none is added
 * @param factor on the velocities, in time
 */
public record Feed(
        List<Vector2dc> places,
        List<Vector2dc> velocities,
        Vector2dc normal,
        boolean isPiston,
        DoubleUnaryOperator factor) {
    /**
     * With the profile of a long channel, which for Oldroyd-B is a parabola too. It is scaled so that the discrete flow rate is
     * the mean speed times the width.
     *
     * @param slips the lengths of the walls at the first and the last row; infinite where nothing rubs
     */
    public static Feed of(Body body, double speed, double[] slips, boolean isPiston, DoubleUnaryOperator factor) {
        List<Vector2dc> places =
                body.rows().stream().<Vector2dc>map(row -> row.controlPoint(0)).toList();
        Vector2d across = places.get(body.layers()).sub(places.get(0), new Vector2d());
        double width = across.length();
        Vector2dc normal = new Vector2d(across.y, -across.x).normalize();
        List<Vector2d> shape = new ArrayList<>();
        double rate = 0;
        for (int row = 0; row <= body.layers(); row++) {
            Vector2d tangent = isPiston
                    ? new Vector2d(normal)
                    : body.row(row).tangent(body.row(row).basis().start());
            double share = places.get(row).sub(places.get(0), new Vector2d()).dot(across) / width / width;
            shape.add(tangent.mul(
                    (isPiston ? 1 : profile(share, slips[0] / width, slips[1] / width)) / tangent.dot(normal)));
            if (row > 0) {
                rate += Body.cross(
                                new Vector2d(shape.get(row)).add(shape.get(row - 1)),
                                places.get(row).sub(places.get(row - 1), new Vector2d()))
                        / 2;
            }
        }
        double scale = speed * width / rate;
        return new Feed(
                places, shape.stream().<Vector2dc>map(one -> one.mul(scale)).toList(), normal, isPiston, factor);
    }

    /** The parabola with Navier's condition at both ends. */
    private static double profile(double share, double first, double last) {
        if (Double.isInfinite(first)) {
            return Double.isInfinite(last) ? 1 : profile(1 - share, last, first);
        }
        double slope = Double.isInfinite(last) ? 2 : (1 + 2 * last) / (1 + first + last);
        return slope * (first + share) - share * share;
    }

    public double width() {
        return places.get(0).distance(places.get(places.size() - 1));
    }

    public List<Tie> ties(Body body, double time) {
        return IntStream.range(0, places.size())
                .boxed()
                .flatMap(row -> Tie.both(
                        body, new int[] {row, 0}, velocities.get(row).mul(factor.applyAsDouble(time), new Vector2d())))
                .toList();
    }

    /** The gradient in a layer of the entering fluid, in the order of {@link Site#velocityGradient}. */
    public double[] gradient(int layer, double time) {
        Vector2d step = places.get(layer + 1).sub(places.get(layer), new Vector2d());
        double shear = factor.applyAsDouble(time)
                * (velocities.get(layer + 1).dot(normal) - velocities.get(layer).dot(normal))
                / Body.cross(normal, step);
        return new double[] {
            -shear * normal.x() * normal.y(),
            shear * normal.x() * normal.x(),
            -shear * normal.y() * normal.y(),
            shear * normal.x() * normal.y()
        };
    }
}
