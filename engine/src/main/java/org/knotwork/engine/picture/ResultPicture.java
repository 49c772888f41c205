package org.knotwork.engine.picture;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntPredicate;
import org.joml.Matrix3dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.engine.picture.Lettering.Type;

/**
 * The deformed shape coloured by a quantity. The displacements are magnified by a round factor to about a tenth of the
 * model's size, and the view is the best one from which the maximum can be seen.
 */
public final class ResultPicture {
    private static final int WIDTH = 1400;
    private static final int HEIGHT = 900;
    private static final Frame VIEW = new Frame(0, Sheet.HEAD, WIDTH - 250, HEIGHT - Sheet.HEAD);
    private static final Frame SHAPE = new Frame(100, VIEW.top() + 40, VIEW.width() - 140, VIEW.height() - 110);
    private static final Frame LEGEND = new Frame(VIEW.right() + 14, VIEW.top() + 20, 226, VIEW.height());

    /** The most that a magnified displacement is of the model's diagonal. */
    private static final double SHOWN = 0.12;

    /** A view that shows the maximum is taken if it has this share of the best view's merit. */
    private static final double GOOD_ENOUGH = 0.5;

    private static final int MOST_VIEWS_TRIED = 24;

    /** A least value below this share of the greatest is zero. */
    private static final double ROUND_OFF = 1e-9;

    /** Light, so that colours can still be read off the legend. */
    private static final double SHADOW = 0.42;

    /**
     * What is drawn. The arrays are read, not copied.
     *
     * @param points x, y and z of each point of the undeformed shape
     * @param displacements x, y and z for each point, in the unit of the points
     * @param values one for each point, in {@code unit}; with no unit, they are those of a shape that has no size
     * @param triangles three points each
     * @param outlines polylines as numbers of points
     * @param finite whether the displacements hold large rotations, so that a share of them would be another shape
     */
    public record Content(
            String title,
            String quantity,
            String unit,
            double[] points,
            double[] displacements,
            double[] values,
            int[] triangles,
            List<int[]> outlines,
            boolean finite) {

        public Content {
            outlines = List.copyOf(outlines);
            if (values.length == 0 || points.length != 3 * values.length || displacements.length != points.length) {
                throw new IllegalArgumentException("a picture needs points, each with a displacement and a value");
            }
            if (triangles.length % 3 != 0) {
                throw new IllegalArgumentException("a triangle needs three points");
            }
            requireFinite(points, "a point");
            requireFinite(displacements, "a displacement");
            requireFinite(values, "a value");
            requirePoints(triangles, values.length);
            for (int[] outline : outlines) {
                requirePoints(outline, values.length);
            }
        }

        private static void requireFinite(double[] numbers, String what) {
            for (double number : numbers) {
                if (!Double.isFinite(number)) {
                    throw new IllegalArgumentException(what + " of the picture is " + number);
                }
            }
        }

        private static void requirePoints(int[] indices, int count) {
            for (int index : indices) {
                if (index < 0 || index >= count) {
                    throw new IllegalArgumentException("the picture has no point " + index);
                }
            }
        }
    }

    /** Three local axes at a point of the undeformed shape. */
    public record Triad(Vector3dc position, Matrix3dc axes) {}

    private static final double TRIAD = 34;

    private final Content content;
    private final Canvas canvas = new Canvas(WIDTH, HEIGHT);
    private final double size;
    private final double longest;
    private final Legend legend;
    private final int peak;

    private ResultPicture(Content content) {
        this.content = content;
        size = Projection.bounds(content.points).diagonal();
        double[] moves = content.displacements;
        double[] values = content.values;
        double squared = 0;
        int highest = 0;
        int lowest = 0;
        for (int i = 0; i < values.length; i++) {
            int at = 3 * i;
            squared = Math.max(
                    squared, moves[at] * moves[at] + moves[at + 1] * moves[at + 1] + moves[at + 2] * moves[at + 2]);
            highest = values[i] > values[highest] ? i : highest;
            lowest = values[i] < values[lowest] ? i : lowest;
        }
        longest = Math.sqrt(squared);
        legend = new Legend(
                Math.abs(values[lowest]) < ROUND_OFF * values[highest] ? 0 : values[lowest], values[highest]);
        peak = highest;
    }

    /** With local axes, and a sentence more under the title. */
    public static byte[] png(Content content, List<Triad> triads, String remark) {
        return new ResultPicture(content).draw(Lettering.load(), triads, remark);
    }

    static byte[] png(Content content, CompletableFuture<Lettering> lettering) {
        return new ResultPicture(content).draw(lettering, List.of(), "");
    }

    /** A large displacement is left as it is, unless it would dwarf the model. */
    public static double magnification(double size, double longest) {
        double wanted = SHOWN * size / longest;
        return !(wanted > 0 && Double.isFinite(wanted)) || (wanted < 1 && longest <= size)
                ? 1
                : Legend.roundDown(wanted);
    }

    private byte[] draw(CompletableFuture<Lettering> loading, List<Triad> triads, String remark) {
        double magnification = Math.max(content.finite ? 1 : 0, magnification(size, longest));
        double[] moved = content.points.clone();
        for (int i = 0; i < moved.length; i++) {
            moved[i] += magnification * content.displacements[i];
        }
        Camera camera = camera(new Mesh(moved, content.triangles));
        Projection projection = Projection.fitting(camera, SHAPE, moved, content.points);
        double[] after = projection.onCanvas(moved);
        Raster raster = new Raster(VIEW, after, content.triangles);
        raster.shade(canvas, shader(new Shading(new Mesh(after, content.triangles))));
        if (longest > 0) {
            outline(raster, projection.onCanvas(content.points), 1, Colours.FAINT, point -> true);
        }
        // A line that is on no triangle runs inside a rod, and would show through a thin wall.
        BitSet onSurface = new BitSet();
        Arrays.stream(content.triangles).forEach(onSurface::set);
        outline(raster, after, 1.3, Colours.INK, point -> onSurface.isEmpty() || onSurface.get(point));

        for (int axis = 0; axis < 3; axis++) {
            for (Triad triad : triads) {
                Vector3dc from = triad.position;
                Vector3d to = triad.axes
                        .getColumn(axis, new Vector3d())
                        .mul(TRIAD / projection.scale())
                        .add(from);
                double[] ends = projection.onCanvas(new double[] {from.x(), from.y(), from.z(), to.x, to.y, to.z});
                canvas.stroke(ends[0], ends[1], ends[3], ends[4], 2.2);
            }
            canvas.paint(Sheet.AXIS_COLOURS.get(axis));
        }
        Lettering lettering = loading.join();
        Sheet.head(canvas, lettering, content.title, note(magnification) + remark);
        Sheet.triad(canvas, lettering, camera, Sheet.triadIn(VIEW));
        legend.draw(canvas, lettering, LEGEND, content.quantity, content.unit);
        if (!legend.isUniform()) {
            markPeak(lettering, raster, after[3 * peak], after[3 * peak + 1], after[3 * peak + 2]);
        }
        return canvas.png();
    }

    private String note(double magnification) {
        if (longest == 0) {
            return content.quantity.equals("displacement") ? "Nothing moves." : "";
        }
        String scale = magnification == 1 ? "to true scale" : "× " + Legend.number(magnification, 1);
        return (content.unit.isEmpty() ? "The shape's size is arbitrary" : "Displacements drawn " + scale)
                + (content.outlines.isEmpty() ? "" : ". Undeformed outline in grey") + ".";
    }

    private Camera camera(Mesh deformed) {
        List<Viewpoints.Ranked> views = Viewpoints.rank(deformed, SHAPE);
        for (Viewpoints.Ranked view : views.subList(0, MOST_VIEWS_TRIED)) {
            if (legend.isUniform() || view.merit() < GOOD_ENOUGH * views.get(0).merit()) {
                break;
            }
            Camera camera = view.camera();
            if (!deformed.blocks(deformed.point(peak).fma(size / WIDTH, camera.toEye()), camera.toEye())) {
                return camera;
            }
        }
        return views.get(0).camera();
    }

    /** Pale contour lines at the legend's ticks show the field's form where the colours change slowly. */
    private Raster.Shader shader(Shading shading) {
        double step = legend.isUniform() ? 0 : legend.step();
        return (triangle, x, y) -> {
            shading.select(triangle, x, y);
            double value = shading.value(content.values);
            int colour = legend.colour(value);
            double level = step * Math.rint(value / step);
            if (level > legend.least() + step / 100 && level < legend.greatest() - step / 100) {
                double pixels = Math.abs(value - level) / shading.slope(content.values);
                colour = pixels < 1 ? Colours.mix(colour, Colours.PAPER, 0.36 * (1 - pixels)) : colour;
            }
            return shading.lit(colour, SHADOW);
        };
    }

    private void outline(Raster raster, double[] points, double thickness, int colour, IntPredicate drawn) {
        for (int[] polyline : content.outlines) {
            if (polyline.length > 0 && drawn.test(polyline[0])) {
                raster.stroke(canvas, points, polyline, thickness);
            }
        }
        canvas.paint(colour);
    }

    /** The label goes where it hides least of the shape. */
    private void markPeak(Lettering lettering, Raster raster, double x, double y, double z) {
        String place = raster.shows(x, y, z + 1) ? "" : " (hidden)";
        String text = lettering.fitted(
                ("max " + legend.text(legend.greatest()) + " " + content.unit).strip() + place, Type.BODY, 400);
        int width = (int) lettering.width(text, Type.BODY) + 18;
        int height = 28;
        Frame best = new Frame((int) x - width / 2, (int) y - 2 * height, width, height);
        double leastCost = Double.POSITIVE_INFINITY;
        for (int k = 0; k < 36; k++) {
            double angle = Math.PI * (k - 2) / 6;
            int ring = k / 12;
            double middleX = x + (30 + 35 * ring + width / 2.0) * Math.cos(angle);
            double middleY = y + (30 + 35 * ring + height / 2.0) * Math.sin(angle);
            Frame box = new Frame((int) middleX - width / 2, (int) middleY - height / 2, width, height);
            Frame axes = Sheet.triadIn(VIEW);
            if (VIEW.inset(4).holds(box) && (box.left() > axes.right() || box.bottom() < axes.top())) {
                double cost = hiddenShare(raster, box.inset(-4)) + 0.1 * ring;
                best = cost < leastCost ? box : best;
                leastCost = Math.min(leastCost, cost);
            }
        }
        canvas.dot(x, y, 14).paint(Colours.PAPER);
        canvas.stroke(x, y, best.left() + width / 2.0, best.top() + height / 2.0, 1.5);
        canvas.dot(x, y, 10).box(best, 6).paint(Colours.ALERT);
        canvas.box(best.inset(1), 5).paint(Colours.PAPER);
        lettering.write(canvas, text, Type.BODY, best.left() + 9, best.top() + height / 2.0, Colours.INK);
    }

    private static double hiddenShare(Raster raster, Frame box) {
        int hidden = 0;
        for (int y = box.top(); y < box.bottom(); y += 4) {
            for (int x = box.left(); x < box.right(); x += 4) {
                hidden += raster.triangleAt(x, y) == Raster.NOTHING ? 0 : 16;
            }
        }
        return (double) hidden / (box.width() * box.height());
    }
}
