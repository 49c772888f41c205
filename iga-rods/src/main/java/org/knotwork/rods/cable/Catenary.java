package org.knotwork.rods.cable;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** The shape of a perfectly flexible cable between two points, as a first guess. */
public final class Catenary {
    /** The tension is sought between the cable's weight over and times this. */
    private static final double RANGE = 1e7;

    private final double length;

    /** The stretch under a tension of the weight of a unit of length. Forces are in that unit. */
    private final double compliance;

    private Catenary(double length, double compliance) {
        this.length = length;
        this.compliance = compliance;
    }

    /**
     * The position by the unstretched length.
     *
     * @param load for each unit of length; not zero
     * @param floor how far the seabed lies below the first point, along the load; infinite if there is none
     */
    public static DoubleFunction<Vector3d> between(
            Vector3dc from, Vector3dc to, double length, Vector3dc load, double axialStiffness, double floor) {
        Vector3d up = new Vector3d(load).normalize().negate();
        Vector3d chord = new Vector3d(to).sub(from);
        double rise = chord.dot(up);
        Vector3d ahead = new Vector3d(chord).fma(-rise, up);
        double span = ahead.length();
        Vector3d level = span > 1e-9 * length
                ? ahead.div(span)
                : new Vector3d().setComponent(up.minComponent(), 1).cross(up).normalize();
        Catenary catenary = new Catenary(length, load.length() / axialStiffness);
        DoubleFunction<Vector2d> free = catenary.hanging(span, rise);
        boolean touches = IntStream.rangeClosed(0, 200).anyMatch(i -> free.apply(length * i / 200).y < -floor);
        DoubleFunction<Vector2d> shape =
                touches ? catenary.lying(span, Math.max(0, floor), Math.max(0, floor + rise)) : free;
        Vector2d miss = new Vector2d(span, rise).sub(shape.apply(length));
        return s -> {
            Vector2d at = shape.apply(s).fma(s / length, miss);
            return new Vector3d(from).fma(at.x, level).fma(at.y, up);
        };
    }

    /** Takes the horizontal tension and the vertical one at the start. */
    private Vector2d at(double horizontal, double vertical, double s) {
        double first = Math.hypot(horizontal, vertical);
        double last = Math.hypot(horizontal, vertical + s);
        return new Vector2d(
                horizontal * (compliance * s + asinh((vertical + s) / horizontal) - asinh(vertical / horizontal)),
                (2 * vertical + s) * s * (compliance / 2 + 1 / (first + last)));
    }

    private static double asinh(double x) {
        return Math.copySign(Math.log1p(Math.abs(x) + x * x / (1 + Math.hypot(1, x))), x);
    }

    /** Where a rising function is zero, or the nearer end. */
    private static double root(DoubleUnaryOperator function, double from, double to) {
        double low = from;
        double high = to;
        for (int i = 0; i < 64; i++) {
            double middle = (low + high) / 2;
            boolean below = function.applyAsDouble(middle) < 0;
            low = below ? middle : low;
            high = below ? high : middle;
        }
        return (low + high) / 2;
    }

    private double tension(DoubleUnaryOperator overshoot) {
        return length
                * Math.exp(root(
                        log -> overshoot.applyAsDouble(length * Math.exp(log)), -Math.log(RANGE), Math.log(RANGE)));
    }

    private DoubleFunction<Vector2d> hanging(double span, double rise) {
        DoubleUnaryOperator vertical = horizontal ->
                length * Math.sinh(root(x -> at(horizontal, length * Math.sinh(x), length).y - rise, -25, 25));
        double horizontal = tension(h -> at(h, vertical.applyAsDouble(h), length).x - span);
        double start = vertical.applyAsDouble(horizontal);
        return s -> at(horizontal, start, s);
    }

    /** Takes the heights of the two ends over the floor. */
    private DoubleFunction<Vector2d> lying(double span, double first, double second) {
        DoubleFunction<DoubleFunction<Vector2d>> shapes = horizontal -> {
            DoubleUnaryOperator lifted = height -> root(s -> at(horizontal, 0, s).y - height, 0, length);
            double down = lifted.applyAsDouble(first);
            double leaves = Math.max(down, length - lifted.applyAsDouble(second));
            return s -> at(horizontal, -down, Math.min(s, down))
                    .add((1 + compliance * horizontal) * Math.max(0, Math.min(s, leaves) - down), 0)
                    .add(at(horizontal, 0, Math.max(0, s - leaves)));
        };
        return shapes.apply(tension(horizontal -> shapes.apply(horizontal).apply(length).x - span));
    }
}
