package org.knotwork.engine.picture;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix3dc;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.engine.picture.Lettering.Type;

/** The six forces of some rods, each drawn across their lines in a panel of its own. */
public final class DiagramPicture {
    private static final int WIDTH = 1800;
    private static final int HEIGHT = 1150;
    private static final int CAPTION = 52;

    /** The largest ordinate, in pixels. */
    private static final double ORDINATE = 46;

    /** A force below this share of the largest is round-off. */
    private static final double NOTHING = 1e-7;

    private static final List<String> NAMES = List.of("axialForce", "shearY", "shearZ", "torque", "momentY", "momentZ");

    /** For each force, the local axis that its positive values are drawn along, with its sign. Moments lie on the stretched side. */
    private static final int[] SIDES = {2, 1, 2, 2, 2, -1};

    /** Beyond so many lines they are thin, and their areas are hatched and not filled; beyond five times that, only outlined. */
    private static final int CROWD = 200;

    private static final int POSITIVE = 0x0072b2;
    private static final int NEGATIVE = 0xd55e00;

    private final Canvas canvas = new Canvas(WIDTH, HEIGHT);
    private final Lettering lettering = Lettering.load().join();
    private final List<List<Section>> lines;
    private final double[] points;

    /** A cross-section with its local axes and its six forces. */
    public record Section(Vector3dc position, Matrix3dc axes, double[] forces) {}

    private DiagramPicture(List<List<Section>> lines) {
        this.lines = lines;
        points = sections()
                .map(Section::position)
                .flatMapToDouble(at -> DoubleStream.of(at.x(), at.y(), at.z()))
                .toArray();
    }

    private Stream<Section> sections() {
        return lines.stream().flatMap(List::stream);
    }

    public static byte[] png(String title, List<List<Section>> lines, String forceUnit, String momentUnit) {
        DiagramPicture picture = new DiagramPicture(lines);
        Sheet.head(
                picture.canvas,
                picture.lettering,
                title,
                "Forces in the rods' local axes: positive in blue, negative in orange. Each panel has its own scale.");
        int width = (WIDTH - 2 * Sheet.MARGIN) / 3;
        int height = (HEIGHT - Sheet.HEAD) / 2;
        Camera camera = picture.camera(new Frame(0, 0, width, height));
        for (int force = 0; force < NAMES.size(); force++) {
            picture.panel(
                    force,
                    force < 3 ? forceUnit : momentUnit,
                    camera,
                    new Frame(Sheet.MARGIN + force % 3 * width, Sheet.HEAD + force / 3 * height, width - 16, height));
        }
        Sheet.triad(
                picture.canvas,
                picture.lettering,
                camera,
                new Frame(WIDTH - Sheet.TRIAD - 8, 26, Sheet.TRIAD, Sheet.HEAD));
        return picture.canvas.png();
    }

    /** Lines have no area to judge a view by, so it is that of the triangles between them and one point. */
    private Camera camera(Frame frame) {
        int[] fan = IntStream.range(1, points.length / 3)
                .flatMap(i -> IntStream.of(0, i - 1, i))
                .toArray();
        Camera best = Viewpoints.rank(new Mesh(points, fan), frame).get(0).camera();
        boolean mirrored = best.right().get(best.right().maxComponent()) < -0.999;
        return mirrored ? Camera.looking(best.toEye().negate(new Vector3d()), best.up()) : best;
    }

    private void panel(int force, String unit, Camera camera, Frame frame) {
        double size = Projection.bounds(points).diagonal();
        double strongest = sections()
                .mapToDouble(section -> IntStream.range(0, 6)
                        .mapToDouble(k -> Math.abs(section.forces[k]) / (k < 3 ? 1 : size))
                        .max()
                        .orElseThrow())
                .max()
                .orElseThrow();
        double noise = NOTHING * strongest * (force < 3 ? 1 : size);
        DoubleSummaryStatistics range = sections()
                .mapToDouble(section -> Math.abs(section.forces[force]) > noise ? section.forces[force] : 0)
                .summaryStatistics();
        double largest = Math.max(-range.getMin(), range.getMax());
        canvas.fill(new Frame(frame.left(), frame.top(), frame.width(), 1), Colours.RULE);
        lettering.write(canvas, NAMES.get(force), Type.HEADING, frame.left(), frame.top() + 20, Colours.INK);
        lettering.write(
                canvas,
                largest == 0
                        ? "none"
                        : Legend.number(range.getMin(), 4) + " to " + Legend.number(range.getMax(), 4) + " " + unit,
                Type.BODY,
                frame.left() + 130,
                frame.top() + 20,
                Colours.QUIET);
        Projection projection = Projection.fitting(
                camera,
                new Frame(frame.left(), frame.top() + CAPTION / 2, frame.width(), frame.height() - CAPTION / 2)
                        .inset((int) ORDINATE + 8),
                points);
        double[] at = projection.onCanvas(points);
        double reach = ORDINATE * Math.min(1, 6 / Math.sqrt(lines.size()));
        for (int sign = -1; sign <= 1 && largest > 0; sign += 2) {
            int colour = sign > 0 ? POSITIVE : NEGATIVE;
            if (lines.size() <= 5 * CROWD) {
                ordinates(force, at, camera, reach / largest, sign, true);
                canvas.paint(Colours.mix(colour, Colours.PAPER, 0.6));
            }
            ordinates(force, at, camera, reach / largest, sign, false);
            canvas.paint(colour);
        }
        int first = 0;
        for (List<Section> line : lines) {
            for (int i = 3 * (first + 1); i < 3 * (first + line.size()); i += 3) {
                canvas.stroke(at[i - 3], at[i - 2], at[i], at[i + 1], lines.size() > CROWD ? 0.6 : 1.6);
            }
            first += line.size();
        }
        canvas.paint(Colours.INK);
    }

    /** Adds to the stencil the hatching or the outline of the values of one sign. */
    private void ordinates(int force, double[] at, Camera camera, double scale, int sign, boolean hatched) {
        int index = 0;
        for (List<Section> line : lines) {
            Vector2d across = null;
            Vector3d before = null;
            for (Section section : line) {
                Vector2d along = onCanvas(camera, section.axes.getColumn(0, new Vector3d()));
                Vector2d side = across == null
                        ? onCanvas(camera, section.axes.getColumn(Math.abs(SIDES[force]), new Vector3d()))
                                .mul(SIDES[force])
                        : across;
                across = along.length() > 1e-3 ? along.normalize().perpendicular() : new Vector2d(0, 1);
                across.mul(across.dot(side) < -1e-6 ? -1 : 1);
                double value = scale * section.forces[force];
                Vector3d tip =
                        new Vector3d(at[index] + value * across.x, at[index + 1] + value * across.y, value * sign);
                if (before != null) {
                    strip(
                            new Vector2d(at[index - 3], at[index - 2]),
                            before,
                            new Vector2d(at[index], at[index + 1]),
                            tip,
                            hatched);
                }
                before = tip;
                index += 3;
            }
        }
    }

    /** Between two feet and their tips, whose z is positive where they are to be drawn. */
    private void strip(Vector2dc from, Vector3dc fromTip, Vector2dc to, Vector3dc toTip, boolean hatched) {
        int steps = 1
                + (int) (Math.max(from.distance(to), Math.hypot(toTip.x() - fromTip.x(), toTip.y() - fromTip.y()))
                        / (hatched ? (lines.size() > CROWD ? 4 : 1) : 6));
        for (int i = 0; i < steps; i++) {
            Vector3d tip = new Vector3d(fromTip).lerp(toTip, (double) i / steps);
            Vector3d next = new Vector3d(fromTip).lerp(toTip, (i + 1.0) / steps);
            Vector2d foot = new Vector2d(from).lerp(to, (double) i / steps);
            if (tip.z + next.z > 0.05) {
                canvas.stroke(tip.x, tip.y, hatched ? foot.x : next.x, hatched ? foot.y : next.y, 1.6);
            }
        }
    }

    private static Vector2d onCanvas(Camera camera, Vector3dc direction) {
        return new Vector2d(direction.dot(camera.right()), -direction.dot(camera.up()));
    }
}
