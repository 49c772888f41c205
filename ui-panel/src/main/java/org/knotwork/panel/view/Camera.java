package org.knotwork.panel.view;

import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * A parallel view, with z up.
 *
 * @param centre the point in the middle of the view
 * @param reach the length that half of the view's shorter side shows
 */
record Camera(double yaw, double pitch, Vector3dc centre, double reach) {
    static final Camera FIRST = new Camera(0.6, 0.5, new Vector3d(), 1);

    /** Into right, up, and towards the eye. */
    Matrix4d rotation() {
        return new Matrix4d().rotateX(pitch - Math.PI / 2).rotateZ(-yaw);
    }

    /** Into pixels, with y down and z towards the eye. */
    Matrix4d onto(double width, double height) {
        double scale = Math.min(width, height) / 2 / reach;
        return new Matrix4d()
                .translate(width / 2, height / 2, 0)
                .scale(scale, -scale, scale)
                .mul(rotation())
                .translate(centre.negate(new Vector3d()));
    }

    Camera turned(double toYaw, double toPitch) {
        return new Camera(toYaw, toPitch, centre, reach);
    }

    /** The model follows a drag of so many pixels. */
    Camera panned(double x, double y, double width, double height) {
        return new Camera(
                yaw,
                pitch,
                onto(width, height).invert().transformPosition(new Vector3d(width / 2 - x, height / 2 - y, 0)),
                reach);
    }

    /** What is under a pixel stays there. */
    Camera zoomed(double factor, double x, double y, double width, double height) {
        Vector3d under = onto(width, height).invert().transformPosition(new Vector3d(x, y, 0));
        return new Camera(yaw, pitch, under.lerp(centre, factor), reach * factor);
    }

    Camera fitted(double[] points) {
        Vector3d low = new Vector3d(Double.POSITIVE_INFINITY);
        Vector3d high = new Vector3d(Double.NEGATIVE_INFINITY);
        for (int i = 0; i < points.length / 3; i++) {
            low.min(Scene.point(points, i));
            high.max(Scene.point(points, i));
        }
        return points.length == 0 || low.equals(high)
                ? this
                : new Camera(yaw, pitch, new Vector3d(low).lerp(high, 0.5), 0.54 * low.distance(high));
    }
}
