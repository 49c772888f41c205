package org.knotwork.panel.view;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.api.Entity;

/**
 * A drawn scene, which knows what lies where. Places are given in the screen's units.
 *
 * @param ratio the pixels in one of those
 * @param at the scene's points in pixels
 * @param owners the triangle at each pixel, or -1
 */
record Picture(
        Scene scene, Camera camera, BufferedImage image, double ratio, double[] at, float[] depth, int[] owners) {
    /** How far from the pointer a line, and the end of one, is still picked. */
    private static final double REACH = 7;

    private static final double SNAP = 12;

    /** A place on a line, at rest. */
    record Foot(Optional<Entity> entity, Vector3dc point, double distance) {}

    /** Whether nothing hides a point, in pixels. The pixels round it count too, since a line lies on the rim of its face. */
    static boolean shows(float[] depth, int width, double x, double y, double z) {
        for (int k = 0; k < 9; k++) {
            long column = Math.round(x) + k % 3 - 1;
            long pixel = (Math.round(y) + k / 3 - 1) * width + column;
            if (column < 0 || column >= width || pixel < 0 || pixel >= depth.length || depth[(int) pixel] <= z + 1) {
                return true;
            }
        }
        return false;
    }

    boolean shows(Vector3dc inPixels) {
        return shows(depth, image.getWidth(), inPixels.x(), inPixels.y(), inPixels.z());
    }

    Matrix4d onto() {
        return camera.onto(image.getWidth(), image.getHeight());
    }

    private int triangle(double x, double y) {
        long column = Math.round(ratio * x);
        long row = Math.round(ratio * y);
        return column < 0 || row < 0 || column >= image.getWidth() || row >= image.getHeight()
                ? -1
                : owners[(int) (row * image.getWidth() + column)];
    }

    Optional<Entity> face(double x, double y) {
        return Optional.of(triangle(x, y)).filter(triangle -> triangle >= 0).map(scene.drawing()::owner);
    }

    /** The point of the surface, at rest. */
    Optional<Vector3dc> surface(double x, double y) {
        return Optional.of(triangle(x, y)).filter(triangle -> triangle >= 0).map(triangle -> {
            int[] corners = Arrays.copyOfRange(scene.triangles(), 3 * triangle, 3 * triangle + 3);
            Vector3d shares = new Matrix3d(flat(corners[0]), flat(corners[1]), flat(corners[2]))
                    .invert()
                    .transform(new Vector3d(Math.round(ratio * x), Math.round(ratio * y), 1));
            Vector3d point = new Vector3d();
            IntStream.range(0, 3).forEach(k -> point.fma(shares.get(k), Scene.point(scene.points(), corners[k])));
            return point;
        });
    }

    private Vector3d flat(int point) {
        return new Vector3d(at[3 * point], at[3 * point + 1], 1);
    }

    /** The nearest place that can be seen on some of the lines, or on their ends. */
    Optional<Foot> line(double x, double y, Predicate<Entity> wanted, boolean ends) {
        Vector3d pointer = new Vector3d(ratio * x, ratio * y, 1);
        Foot best = null;
        for (Scene.Stroke stroke : scene.strokes()) {
            int[] chain = stroke.entity().filter(wanted).isPresent() ? stroke.points() : new int[0];
            for (int i = 0; i < chain.length; i += ends ? Math.max(1, chain.length - 1) : 1) {
                int next = chain[ends ? i : Math.min(i + 1, chain.length - 1)];
                Vector3d way = flat(next).sub(flat(chain[i]));
                double share = way.length() == 0
                        ? 0
                        : Math.max(0, Math.min(1, -flat(chain[i]).sub(pointer).dot(way) / way.lengthSquared()));
                double distance = flat(chain[i]).fma(share, way).distance(pointer) / ratio;
                if (distance < (best != null ? best.distance : ends ? SNAP : REACH)
                        && shows(Scene.point(at, chain[i]).lerp(Scene.point(at, next), share))) {
                    best = new Foot(
                            stroke.entity(),
                            Scene.point(scene.points(), chain[i]).lerp(Scene.point(scene.points(), next), share),
                            distance);
                }
            }
        }
        return Optional.ofNullable(best);
    }

    /** A corner, or else a point of a line, or else of a face. */
    Optional<Vector3dc> point(double x, double y) {
        return line(x, y, any -> true, true)
                .or(() -> line(x, y, any -> true, false))
                .map(Foot::point)
                .or(() -> surface(x, y));
    }
}
