package org.knotwork.engine.picture;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.knotwork.solvers.Workers;
import org.locationtech.jts.geom.Envelope;

/** A plane flow, coloured by its speed, with its rows and its walls: the last frame as a picture, and all as an animation. */
public final class FlowPicture {
    private static final int WIDTH = 1100;
    private static final int MOST_HEIGHT = 620;
    private static final int FOOT = 76;
    private static final int BAR = 420;
    private static final int HUNDREDTHS = 10;

    private final String title;
    private final Envelope window;
    private final String lengthUnit;
    private final String unit;
    private final List<Shot> shots;
    private final Lettering lettering = Lettering.load().join();
    private final Legend legend;
    private final double scale;
    private final Frame view;

    /**
     * One frame.
     *
     * @param rows chains of the places
     * @param fields gives one by its name
     */
    public record Shot(
            String name,
            List<Vector2d> places,
            int[] triangles,
            List<int[]> rows,
            List<List<Vector2d>> walls,
            Function<String, double[]> fields) {}

    public FlowPicture(String title, Envelope window, String lengthUnit, String speedUnit, List<Shot> shots) {
        this.title = title;
        this.window = window;
        this.lengthUnit = lengthUnit;
        this.unit = speedUnit;
        this.shots = shots;
        legend = new Legend(
                0,
                shots.stream()
                        .flatMapToDouble(shot -> Arrays.stream(shot.fields.apply("v")))
                        .max()
                        .orElse(0));
        scale = Math.min((WIDTH - 2 * Sheet.MARGIN) / window.getWidth(), MOST_HEIGHT / window.getHeight());
        int width = (int) (scale * window.getWidth());
        view = new Frame((WIDTH - width) / 2, Sheet.HEAD, width, (int) (scale * window.getHeight()) + 1);
    }

    public byte[] png() {
        return draw(shots.get(shots.size() - 1)).png();
    }

    public byte[] gif(Workers workers) {
        int[] palette = new int[256];
        Arrays.setAll(
                palette,
                k -> k < 32
                        ? Colours.mix(Colours.PAPER, Colours.INK, k / 31.0)
                        : k < 160
                                ? Colours.scale((k - 32) / 127.0)
                                : Colours.mix(Colours.scale(k % 48 / 47.0), Colours.PAPER, k < 208 ? 0.2 : 0.45));
        Gif gif = new Gif(WIDTH, view.bottom() + FOOT, palette);
        byte[][] frames = new byte[shots.size()][];
        workers.forEach(
                frames.length,
                (k, worker) -> frames[k] =
                        gif.frame(draw(shots.get(k)).pixels(), k + 1 < frames.length ? HUNDREDTHS : 15 * HUNDREDTHS));
        return gif.file(List.of(frames));
    }

    private Vector2d pixel(Vector2dc place) {
        return new Vector2d(
                view.left() + scale * (place.x() - window.getMinX()),
                view.bottom() - scale * (place.y() - window.getMinY()));
    }

    private Canvas draw(Shot shot) {
        Canvas canvas = new Canvas(WIDTH, view.bottom() + FOOT);
        List<Vector2d> points = shot.places.stream().map(this::pixel).toList();
        double[] speeds = shot.fields.apply("v");
        for (int k = 0; k < shot.triangles.length; k += 3) {
            fill(canvas, points, speeds, Arrays.copyOfRange(shot.triangles, k, k + 3));
        }
        // Rows that are too close to tell apart would only pale the colours.
        int layers = shot.rows.size() - 1;
        double spacing =
                points.get(shot.rows.get(0)[0]).distance(points.get(shot.rows.get(layers)[0])) / layers;
        IntStream.range(1, layers)
                .filter(row -> row % (int) Math.ceil(10 / spacing) == 0)
                .forEach(row -> trace(
                        canvas,
                        Arrays.stream(shot.rows.get(row)).mapToObj(points::get).toList(),
                        0));
        canvas.paint(Colours.PAPER);
        shot.walls.forEach(wall -> trace(canvas, wall.stream().map(this::pixel).toList(), 2));
        canvas.paint(Colours.INK);
        for (Frame margin : List.of(
                new Frame(0, 0, WIDTH, view.top()),
                new Frame(0, view.bottom(), WIDTH, FOOT),
                new Frame(0, 0, view.left(), view.bottom()),
                new Frame(view.right(), 0, WIDTH - view.right(), view.bottom()))) {
            canvas.fill(margin, Colours.PAPER);
        }
        synchronized (lettering) {
            Sheet.head(canvas, lettering, title, shot.name);
            key(canvas);
        }
        return canvas;
    }

    private void trace(Canvas canvas, List<Vector2d> chain, double thickness) {
        Envelope shown = new Envelope(view.left(), view.right(), view.top(), view.bottom());
        for (int k = 1; k < chain.size(); k++) {
            Vector2d from = chain.get(k - 1);
            Vector2d to = chain.get(k);
            int parts = shown.intersects(new Envelope(from.x, to.x, from.y, to.y))
                    ? (int) Math.min(2000, 1 + from.distance(to) / 16)
                    : 0;
            for (int part = 0; part < parts; part++) {
                Vector2d start = from.lerp(to, (double) part / parts, new Vector2d());
                Vector2d end = from.lerp(to, (part + 1.0) / parts, new Vector2d());
                canvas.stroke(start.x, start.y, end.x, end.y, thickness);
            }
        }
    }

    private void fill(Canvas canvas, List<Vector2d> points, double[] values, int[] corners) {
        Vector2d a = points.get(corners[0]);
        Vector2d b = points.get(corners[1]);
        Vector2d c = points.get(corners[2]);
        double area = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
        for (int y = (int) Math.max(view.top(), Math.min(a.y, Math.min(b.y, c.y)));
                y < Math.min(view.bottom(), Math.max(a.y, Math.max(b.y, c.y)));
                y++) {
            for (int x = (int) Math.max(view.left(), Math.min(a.x, Math.min(b.x, c.x)));
                    x < Math.min(view.right(), Math.max(a.x, Math.max(b.x, c.x)));
                    x++) {
                double second = ((x + 0.5 - a.x) * (c.y - a.y) - (y + 0.5 - a.y) * (c.x - a.x)) / area;
                double third = ((b.x - a.x) * (y + 0.5 - a.y) - (b.y - a.y) * (x + 0.5 - a.x)) / area;
                if (second > -1e-9 && third > -1e-9 && second + third < 1 + 1e-9) {
                    canvas.set(
                            x,
                            y,
                            legend.colour((1 - second - third) * values[corners[0]]
                                    + second * values[corners[1]]
                                    + third * values[corners[2]]));
                }
            }
        }
    }

    /** The colours, and a ruler. */
    private void key(Canvas canvas) {
        int top = view.bottom() + 22;
        for (int x = 0; x < BAR; x++) {
            canvas.fill(new Frame(Sheet.MARGIN + x, top, 1, 14), legend.colour(legend.greatest() * x / (BAR - 1)));
        }
        for (int k = 0;
                !legend.isUniform() && k * legend.step() <= legend.greatest();
                k += legend.greatest() > 7 * legend.step() ? 2 : 1) {
            lettering.writeCentred(
                    canvas,
                    legend.text(k * legend.step()),
                    Lettering.Type.BODY,
                    Sheet.MARGIN + BAR * k * legend.step() / legend.greatest(),
                    top + 30,
                    Colours.QUIET);
        }
        lettering.write(canvas, "speed, " + unit, Lettering.Type.BODY, Sheet.MARGIN + BAR + 14, top + 7, Colours.INK);
        double length = Legend.roundDown(200 / scale);
        canvas.fill(
                new Frame(WIDTH - Sheet.MARGIN - (int) (length * scale), top + 6, (int) (length * scale), 3),
                Colours.INK);
        lettering.writeCentred(
                canvas,
                Legend.number(length, 2) + " " + lengthUnit,
                Lettering.Type.BODY,
                WIDTH - Sheet.MARGIN - length * scale / 2,
                top + 30,
                Colours.QUIET);
    }
}
