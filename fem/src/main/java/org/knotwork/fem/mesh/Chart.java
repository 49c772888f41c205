package org.knotwork.fem.mesh;

import java.util.ArrayList;
import java.util.List;
import org.joml.Matrix2d;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.nurbs.KnotVector;
import org.knotwork.nurbs.NurbsSurface;
import org.knotwork.nurbs.face.Trim;
import org.knotwork.nurbs.model.Face;

/** A face's map from its parameters into space, as the mesher needs it. */
public final class Chart {
    /** Parameters within this share of the domain of a pole's side are on it. */
    private static final double ON_POLE = 1e-9;

    private static final int EVENINGS = 3;
    private static final int DESCENTS = 6;

    private final Face face;
    private final NurbsSurface surface;
    private final List<Pole> poles = new ArrayList<>();

    /** A side that is one point: the parameter that is constant on it, and its value. */
    private record Pole(int axis, double value, double reach) {}

    Chart(Face face) {
        this.face = face;
        surface = face.geometry().surface();
        for (Trim trim : face.geometry().trims()) {
            if (trim.kind() == Trim.Kind.POLE) {
                Vector3d run = trim.curve().endPoint().sub(trim.curve().startPoint());
                int axis = Math.abs(run.x) / surface.u().length()
                                < Math.abs(run.y) / surface.v().length()
                        ? 0
                        : 1;
                poles.add(new Pole(
                        axis,
                        trim.curve().startPoint().get(axis),
                        ON_POLE * knots(axis).length()));
            }
        }
    }

    public Face face() {
        return face;
    }

    KnotVector knots(int axis) {
        return axis == 0 ? surface.u() : surface.v();
    }

    public Vector3d point(Vector2dc at) {
        return surface.point(surface.u().clamp(at.x()), surface.v().clamp(at.y()));
    }

    private Vector3d[][] derivatives(Vector2dc at, int order) {
        return surface.derivatives(surface.u().clamp(at.x()), surface.v().clamp(at.y()), order);
    }

    /** Those by u and by v. */
    public Vector3d[] tangents(Vector2dc at) {
        Vector3d[][] all = derivatives(at, 1);
        return new Vector3d[] {all[1][0], all[0][1]};
    }

    /** Not a number on a pole. */
    public Vector3d normal(Vector2dc at) {
        Vector3d[] tangents = tangents(at);
        return tangents[0].cross(tangents[1]).normalize();
    }

    /** The larger principal curvature; zero where there is no normal. */
    double curvature(Vector2dc at) {
        Vector3d[][] d = derivatives(facing(at, at), 2);
        Vector3d normal = d[1][0].cross(d[0][1], new Vector3d());
        double area = normal.lengthSquared();
        normal.normalize();
        double l = normal.dot(d[2][0]);
        double m = normal.dot(d[1][1]);
        double n = normal.dot(d[0][2]);
        double mean =
                (l * d[0][1].lengthSquared() - 2 * m * d[1][0].dot(d[0][1]) + n * d[1][0].lengthSquared()) / (2 * area);
        double larger = Math.abs(mean) + Math.sqrt(Math.max(0, mean * mean - (l * n - m * m) / area));
        return Double.isFinite(larger) && !isPole(at) ? larger : 0;
    }

    boolean isPole(Vector2dc at) {
        return poles.stream().anyMatch(pole -> Math.abs(at.get(pole.axis) - pole.value) <= pole.reach);
    }

    /** A pole has many parameters. This picks those from which the way to another point is straight. */
    public Vector2dc facing(Vector2dc at, Vector2dc other) {
        for (Pole pole : poles) {
            if (Math.abs(at.get(pole.axis) - pole.value) <= pole.reach) {
                return new Vector2d(other).setComponent(pole.axis, pole.value);
            }
        }
        return at;
    }

    /** On the straight line in the parameters. */
    Vector2d along(Vector2dc from, Vector2dc to, double share) {
        return facing(from, to).lerp(facing(to, from), share, new Vector2d());
    }

    /** The same by a share of the length in space, however the parameters are stretched. */
    Vector2d between(Vector2dc from, Vector2dc to, double share) {
        Vector3d start = point(from);
        Vector3d end = point(to);
        double t = share;
        for (int pass = 0; pass < EVENINGS; pass++) {
            Vector3d there = point(along(from, to, t));
            double before = there.distance(start) / t;
            double after = there.distance(end) / (1 - t);
            double next = share * after / (share * after + (1 - share) * before);
            t = Double.isNaN(next) ? t : Math.max(share / 3, Math.min(1 - (1 - share) / 3, (t + 2 * next) / 3));
        }
        return along(from, to, t);
    }

    /** Downhill from a guess. */
    Vector2d nearest(Vector3dc target, Vector2dc guess) {
        Vector2d at = new Vector2d(guess);
        for (int i = 0; i < DESCENTS; i++) {
            Vector3d[] slopes = tangents(at);
            Vector3d off = target.sub(point(at), new Vector3d());
            double mixed = slopes[0].dot(slopes[1]);
            Vector2d next = new Matrix2d(slopes[0].lengthSquared(), mixed, mixed, slopes[1].lengthSquared())
                    .invert()
                    .transform(new Vector2d(off.dot(slopes[0]), off.dot(slopes[1])))
                    .add(at);
            at = next.isFinite() && point(next).distance(target) <= off.length() ? next : at;
        }
        return at;
    }

    /** Of the straight line in the parameters, roughly. Its ends may be one point, as across a closed face. */
    double length(Vector2dc from, Vector2dc to) {
        Vector3d middle = point(along(from, to, 0.5));
        return middle.distance(point(from)) + middle.distance(point(to));
    }
}
