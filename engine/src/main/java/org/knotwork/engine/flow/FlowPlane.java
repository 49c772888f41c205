package org.knotwork.engine.flow;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.engine.study.Place;
import org.knotwork.engine.text.Words;
import org.knotwork.flow.bounds.Course;
import org.knotwork.nurbs.NurbsCurve;
import org.knotwork.nurbs.tessellation.Polyline;

/** The plane of a flow, whose axes lie as near to the global ones as they can. */
record FlowPlane(Vector3dc origin, Vector3dc across, Vector3dc up) {
    /** The turn in radians between two pieces of a curve. */
    private static final double TURN = 0.01;

    /** Through points that lie all round a face; empty if they are on one line. */
    static Optional<FlowPlane> through(List<Vector3d> points) {
        Vector3d first = points.get(0);
        Vector3d along = points.stream()
                .max(Comparator.comparingDouble(first::distance))
                .orElseThrow()
                .sub(first, new Vector3d());
        Vector3d normal = points.stream()
                .map(point -> point.sub(first, new Vector3d()).cross(along))
                .max(Comparator.comparingDouble(Vector3d::length))
                .orElseThrow()
                .normalize();
        Vector3d across = Math.abs(normal.x) < 0.9 ? new Vector3d(1, 0, 0) : new Vector3d(0, 1, 0);
        across.fma(-across.dot(normal), normal).normalize();
        Vector3d up = new Vector3d(normal).cross(across);
        return Optional.of(new FlowPlane(
                        new Vector3d(normal).mul(normal.dot(first)),
                        across,
                        up.mul(Math.signum(up.get(up.maxComponent())))))
                .filter(plane -> normal.isFinite());
    }

    static List<Vector3d> points(NurbsCurve curve) {
        return Polyline.of(curve, TURN);
    }

    Vector3d normal() {
        return across.cross(up, new Vector3d());
    }

    /** How far a point is from it. */
    double off(Vector3dc point) {
        return Math.abs(normal().dot(point.sub(origin, new Vector3d())));
    }

    /** Of a point or a vector, since the origin is on the normal. */
    Vector2d flat(Vector3dc any) {
        return new Vector2d(across.dot(any), up.dot(any));
    }

    /** The same for a vector that must lie in the plane. */
    Vector2d within(Vector3dc vector, Place place, String what) {
        if (Math.abs(normal().dot(vector)) > 1e-3 * vector.length()) {
            throw place.refusal(
                    what + " leaves the plane of the fluid, whose normal is " + Words.point(normal(), 1),
                    "Give only the part within the plane");
        }
        return flat(vector);
    }

    Vector3d vector(double x, double y) {
        return new Vector3d(across).mul(x).fma(y, up);
    }

    Vector3d point(double x, double y) {
        return vector(x, y).add(origin);
    }

    String words(Vector2dc place) {
        return Words.point(point(place.x(), place.y()), 1e3 * place.length(), 4);
    }

    Course course(NurbsCurve curve) {
        return new Course(points(curve).stream().map(this::flat).toList());
    }
}
