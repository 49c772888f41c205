package org.knotwork.panel.view;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.knotwork.api.Contour;

/** Draws a scene with a depth buffer. One instance makes one picture. */
final class Rasteriser {
    private static final int[] PALETTE =
            IntStream.rangeClosed(0, 255).map(i -> Contour.colour(i / 255.0)).toArray();
    private static final int NO_VALUE = Contour.colour(Double.NaN);

    private final Scene scene;
    private final int width;
    private final int height;
    private final int[] pixels;
    private final float[] depth;
    private final int[] owners;
    private final double[] at;
    private final float[] light;

    private Rasteriser(Scene scene, BufferedImage image, double[] at) {
        this.scene = scene;
        this.at = at;
        width = image.getWidth();
        height = image.getHeight();
        pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
        depth = new float[pixels.length];
        owners = new int[pixels.length];
        light = new float[at.length / 3];
        Arrays.fill(pixels, scene.theme().paper());
        Arrays.fill(depth, Float.NEGATIVE_INFINITY);
        Arrays.fill(owners, -1);
    }

    /** Takes the factor on the displacements, the size in the screen's units, and the pixels in one of those. */
    static Picture draw(Scene scene, Camera camera, double factor, int width, int height, double ratio) {
        BufferedImage image = new BufferedImage(
                (int) Math.ceil(ratio * width), (int) Math.ceil(ratio * height), BufferedImage.TYPE_INT_RGB);
        Matrix4d onto = camera.onto(image.getWidth(), image.getHeight());
        Rasteriser painter = new Rasteriser(scene, image, projected(scene, onto, factor));
        painter.illuminate();
        for (int triangle = 0; triangle < scene.triangles().length / 3; triangle++) {
            painter.fill(triangle);
        }
        scene.strokes()
                .forEach(stroke ->
                        painter.stroke(painter.at, stroke.points(), stroke.colour(), ratio * stroke.width(), false));
        if (factor != 0 && scene.moves().length > 0) {
            double[] rest = projected(scene, onto, 0);
            scene.strokes()
                    .forEach(stroke ->
                            painter.stroke(rest, stroke.points(), scene.theme().quiet(), ratio, true));
        }
        return new Picture(scene, camera, image, ratio, painter.at, painter.depth, painter.owners);
    }

    private static double[] projected(Scene scene, Matrix4dc onto, double factor) {
        double[] at = scene.points().clone();
        for (int i = 0; i < scene.moves().length; i++) {
            at[i] += factor * scene.moves()[i];
        }
        Vector3d point = new Vector3d();
        for (int i = 0; i < at.length; i += 3) {
            onto.transformPosition(point.set(at[i], at[i + 1], at[i + 2]));
            at[i] = point.x;
            at[i + 1] = point.y;
            at[i + 2] = point.z;
        }
        return at;
    }

    static int mix(int from, int to, double share) {
        int part = (int) (256 * share);
        return ((from & 0xff00ff) * (256 - part) + (to & 0xff00ff) * part >>> 8 & 0xff00ff)
                | ((from & 0xff00) * (256 - part) + (to & 0xff00) * part >>> 8 & 0xff00);
    }

    private void illuminate() {
        int[] corners = scene.triangles();
        double[] normals = new double[at.length];
        for (int t = 0; t < corners.length; t += 3) {
            Vector3d a = Scene.point(at, corners[t]);
            Vector3d normal = Scene.point(at, corners[t + 1])
                    .sub(a)
                    .cross(Scene.point(at, corners[t + 2]).sub(a));
            for (int k = 0; k < 9; k++) {
                normals[3 * corners[t + k / 3] + k % 3] += normal.get(k % 3);
            }
        }
        for (int i = 0; i < light.length; i++) {
            double facing = Math.abs(Scene.point(normals, i).normalize().dot(-0.1, -0.45, 0.887));
            light[i] = (float) (0.62 + 0.38 * (Double.isNaN(facing) ? 1 : facing));
        }
    }

    private void fill(int triangle) {
        int a = scene.triangles()[3 * triangle];
        int b = scene.triangles()[3 * triangle + 1];
        int c = scene.triangles()[3 * triangle + 2];
        double x = at[3 * a];
        double y = at[3 * a + 1];
        double bx = at[3 * b] - x;
        double by = at[3 * b + 1] - y;
        double cx = at[3 * c] - x;
        double cy = at[3 * c + 1] - y;
        double scale = 1 / (bx * cy - by * cx);
        double[] shares = scene.shares();
        int last = (int) Math.min(height - 1, y + Math.max(0, Math.max(by, cy)));
        for (int row = (int) Math.max(0, Math.ceil(y + Math.min(0, Math.min(by, cy))));
                row <= last && Double.isFinite(scale);
                row++) {
            double first = crossing(row - y, 0, 0, bx, by);
            double second = crossing(row - y, 0, 0, cx, cy);
            double third = crossing(row - y, bx, by, cx, cy);
            double left = x + least(least(first, second), third) - 1e-6;
            double right = Math.min(width - 1, x - least(least(-first, -second), -third) + 1e-6);
            for (int column = (int) Math.max(0, Math.ceil(left)); column <= right; column++) {
                double v = ((column - x) * cy - (row - y) * cx) * scale;
                double w = (bx * (row - y) - by * (column - x)) * scale;
                double u = 1 - v - w;
                float near = (float) (u * at[3 * a + 2] + v * at[3 * b + 2] + w * at[3 * c + 2]);
                int pixel = row * width + column;
                if (near > depth[pixel]) {
                    int tint = shares.length == 0
                            ? scene.tints()[triangle]
                            : tint(u * shares[a] + v * shares[b] + w * shares[c]);
                    depth[pixel] = near;
                    owners[pixel] = triangle;
                    pixels[pixel] = mix(0, tint, Math.min(1, u * light[a] + v * light[b] + w * light[c]));
                }
            }
        }
    }

    private static int tint(double share) {
        return Double.isNaN(share) ? NO_VALUE : PALETTE[Math.max(0, Math.min(255, (int) (255 * share + 0.5)))];
    }

    /** The x at which a side crosses a row; no number if it does not. */
    private static double crossing(double row, double fromX, double fromY, double toX, double toY) {
        double share = (row - fromY) / (toY - fromY);
        return share >= -1e-9 && share <= 1 + 1e-9 ? fromX + share * (toX - fromX) : Double.NaN;
    }

    private static double least(double a, double b) {
        return Double.isNaN(a) || b < a ? b : a;
    }

    private void stroke(double[] points, int[] chain, int colour, double thickness, boolean onlyOnPaper) {
        for (int i = 1; i < chain.length; i++) {
            Vector3d from = Scene.point(points, chain[i - 1]);
            Vector3d way = Scene.point(points, chain[i]).sub(from);
            double start = 0;
            double end = 1;
            for (int axis = 0; axis < 2; axis++) {
                double low = (-thickness - from.get(axis)) / way.get(axis);
                double high = ((axis == 0 ? width : height) + thickness - from.get(axis)) / way.get(axis);
                start = Math.max(start, Math.min(low, high));
                end = Math.min(end, Math.max(low, high));
            }
            double step = 1 / Math.max(1, Math.hypot(way.x, way.y));
            for (double share = start; share <= end; share += step) {
                double x = from.x + share * way.x;
                double y = from.y + share * way.y;
                if (onlyOnPaper || Picture.shows(depth, width, x, y, from.z + share * way.z)) {
                    dot(x, y, thickness / 2, colour, onlyOnPaper);
                }
            }
        }
    }

    private void dot(double x, double y, double radius, int colour, boolean onlyOnPaper) {
        for (int row = (int) Math.max(0, Math.ceil(y - radius)); row < Math.min(height, y + radius); row++) {
            for (int column = (int) Math.max(0, Math.ceil(x - radius));
                    column < Math.min(width, x + radius);
                    column++) {
                if ((!onlyOnPaper || owners[row * width + column] < 0)
                        && Vector2d.lengthSquared(column - x, row - y) <= radius * radius + 0.5) {
                    pixels[row * width + column] = colour;
                }
            }
        }
    }
}
