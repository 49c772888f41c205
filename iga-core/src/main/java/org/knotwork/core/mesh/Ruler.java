package org.knotwork.core.mesh;

import java.util.Arrays;
import org.joml.Vector3d;
import org.knotwork.nurbs.Direction;
import org.knotwork.nurbs.KnotVector;
import org.knotwork.nurbs.NurbsSurface;

/**
 * Measures one parameter direction of a surface in space. The direction is cut into short steps; each takes the worst
 * of several lines across the surface, since a knot refines all of them at once. Every sample has a mirror image, so
 * reversing or swapping the parameters gives the same measures.
 */
public final class Ruler {
    private static final int STEPS = 192;
    private static final int LINES = 12;

    private final KnotVector knots;
    private final int stepsPerSpan;
    private final double[] parameters;
    private final double[] distances;
    private final double[] turning;
    private final double[] stretching;
    private final double[] curvatures;

    public Ruler(NurbsSurface surface, Direction direction) {
        knots = surface.knots(direction);
        stepsPerSpan = Math.max(2, STEPS / knots.spans().length);
        parameters = knots.subdivided(stepsPerSpan);
        int steps = parameters.length - 1;
        distances = new double[steps + 1];
        turning = new double[steps];
        stretching = new double[steps];
        curvatures = new double[steps];
        KnotVector across = surface.knots(direction.other());
        double[] lines = across.subdivided(Math.max(1, LINES / across.spans().length));
        NurbsSurface oriented = direction == Direction.U ? surface : surface.transposed();
        for (int step = 0; step < steps; step++) {
            double speed = 0;
            for (int line = 1; line < lines.length; line++) {
                double u = (parameters[step] + parameters[step + 1]) / 2;
                speed = Math.max(speed, measure(step, oriented.derivatives(u, (lines[line - 1] + lines[line]) / 2, 2)));
            }
            distances[step + 1] = distances[step] + speed * (parameters[step + 1] - parameters[step]);
            turning[step] /= speed;
            stretching[step] /= speed;
        }
    }

    /** Raises the step's rates to those at one point, and returns the speed there. */
    private double measure(int step, Vector3d[][] at) {
        double speed = at[1][0].length();
        Vector3d normal = new Vector3d(at[1][0]).cross(at[0][1]);
        double area = normal.length();
        if (area == 0) {
            return speed;
        }
        normal.div(area);
        double e = speed * speed;
        double f = at[1][0].dot(at[0][1]);
        double g = at[0][1].lengthSquared();
        double l = at[2][0].dot(normal);
        double m = at[1][1].dot(normal);
        double n = at[0][2].dot(normal);
        double mean = (l * g - 2 * m * f + n * e) / (2 * area * area);
        double gaussian = (l * n - m * m) / (area * area);
        double tangentTurn = new Vector3d(at[1][0]).cross(at[2][0]).length() / e;
        double normalTurn = Math.sqrt(Math.abs(l * l * g - 2 * l * m * f + m * m * e)) / area;
        turning[step] = Math.max(turning[step], Math.max(tangentTurn, normalTurn));
        stretching[step] = Math.max(stretching[step], Math.abs(at[1][0].dot(at[2][0])) / e);
        curvatures[step] = Math.max(curvatures[step], Math.abs(mean) + Math.sqrt(Math.max(0, mean * mean - gaussian)));
        return speed;
    }

    public KnotVector knots() {
        return knots;
    }

    public double length() {
        return distances[distances.length - 1];
    }

    public double distanceAt(double parameter) {
        return interpolate(parameters, distances, parameter);
    }

    /** The distance for a unit of the parameter. */
    public double speed(double parameter) {
        int i = step(parameters, parameter);
        return (distances[i + 1] - distances[i]) / (parameters[i + 1] - parameters[i]);
    }

    double parameterAt(double distance) {
        return interpolate(distances, parameters, distance);
    }

    /** The angle by which the tangent or the normal turns in a unit of length. */
    public double turning(double distance) {
        return turning[step(distances, distance)];
    }

    /** The share by which the parametrisation's speed changes in a unit of length. */
    public double stretching(double distance) {
        return stretching[step(distances, distance)];
    }

    /** The largest principal curvature on the line across the surface. */
    public double curvature(double distance) {
        return curvatures[step(distances, distance)];
    }

    /** The greatest speed in a span, counted from 0, over the least. */
    double unevenness(int span) {
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (int step = span * stepsPerSpan; step < (span + 1) * stepsPerSpan; step++) {
            least = Math.min(least, distances[step + 1] - distances[step]);
            most = Math.max(most, distances[step + 1] - distances[step]);
        }
        return most / least;
    }

    /** The broken line through ascending {@code from} and their {@code to}. */
    static double interpolate(double[] from, double[] to, double at) {
        int i = step(from, at);
        return to[i] + (to[i + 1] - to[i]) * (at - from[i]) / (from[i + 1] - from[i]);
    }

    /** The interval of some ascending ends that holds a value, or is nearest to it. */
    public static int step(double[] ascending, double at) {
        int found = Arrays.binarySearch(ascending, at);
        return Math.max(0, Math.min(ascending.length - 2, found >= 0 ? found : -found - 2));
    }
}
