package org.knotwork.engine.picture;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** Lines on pairs of axes, one above the other. Unlike a chart library, it needs neither AWT nor fonts. */
public final class CurvePicture {
    private static final int WIDTH = 1400;
    private static final int HEIGHT = 900;
    private static final int LEFT = 130;
    private static final int KEY = 260;
    private static final int BELOW = 64;
    private static final int ROW = 26;

    /** A line with no more points than this shows them. */
    private static final int MARKED = 120;

    /** The palette of Okabe and Ito (2008), which the colour-blind can tell apart. */
    private static final List<Integer> COLOURS =
            List.of(0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000);

    /** The most lines of a panel. */
    public static final int LINES = COLOURS.size();

    private final Canvas canvas = new Canvas(WIDTH, HEIGHT);
    private final Lettering lettering = Lettering.load().join();

    /** Points in order. The arrays are read, not copied. */
    public record Line(String name, double[] x, double[] y) {}

    /**
     * Lines with the words for their two axes. Those beyond the palette are left out.
     *
     * @param labels if there are any, the places across are 0, 1 and so on, and have these names
     * @param fromZero whether both axes include zero
     */
    public record Panel(String across, String up, List<Line> lines, List<String> labels, boolean fromZero) {
        public Panel(String across, String up, List<Line> lines) {
            this(across, up, lines, List.of(), true);
        }
    }

    /** Round ends, and the distance between ticks. */
    private record Scale(long first, long last, double step) {
        static Scale of(Stream<double[]> values, boolean fromZero) {
            DoubleSummaryStatistics range =
                    values.flatMapToDouble(Arrays::stream).summaryStatistics();
            // The ticks have four digits, which cannot tell values apart that are nearly alike.
            if (fromZero || !(range.getMax() - range.getMin() > 1e-2 * Math.abs(range.getMax()))) {
                range.accept(0);
            }
            double width = range.getMax() - range.getMin();
            double step = width > 1e-200 ? Legend.roundDown(width / 4) : 1;
            long first = (long) Math.floor(range.getMin() / step + 1e-3);
            return new Scale(first, Math.max(first + 1, (long) Math.ceil(range.getMax() / step - 1e-3)), step);
        }

        double share(double value) {
            return (value / step - first) / (last - first);
        }
    }

    private CurvePicture() {}

    public static byte[] png(String title, List<Panel> panels) {
        return png(title, "The values are in curve.csv.", panels);
    }

    public static byte[] png(String title, String remark, List<Panel> panels) {
        CurvePicture picture = new CurvePicture();
        Sheet.head(picture.canvas, picture.lettering, title, remark);
        int height = (HEIGHT - Sheet.HEAD - 10) / Math.max(1, panels.size());
        for (int i = 0; i < panels.size(); i++) {
            picture.draw(
                    panels.get(i),
                    new Frame(LEFT, Sheet.HEAD + 44 + i * height, WIDTH - LEFT - KEY, height - BELOW - 44));
        }
        return picture.canvas.png();
    }

    private void draw(Panel panel, Frame plot) {
        List<Line> lines = panel.lines.subList(0, Math.min(panel.lines.size(), COLOURS.size()));
        int named = panel.labels.size();
        Scale across =
                named > 0 ? new Scale(-1, named, 1) : Scale.of(lines.stream().map(Line::x), panel.fromZero);
        Scale up = Scale.of(lines.stream().map(Line::y), panel.fromZero);
        DoubleUnaryOperator x = value -> plot.left() + plot.width() * across.share(value);
        DoubleUnaryOperator y = value -> plot.bottom() - plot.height() * up.share(value);
        for (long k = across.first; k <= across.last; k++) {
            int at = (int) x.applyAsDouble(k * across.step);
            canvas.fill(new Frame(at, plot.top(), 1, plot.height()), k == 0 ? Colours.QUIET : Colours.RULE);
            lettering.writeCentred(
                    canvas,
                    named == 0
                            ? Legend.number(k * across.step, 4)
                            : k < 0 || k == named
                                    ? ""
                                    : lettering.fitted(
                                            panel.labels.get((int) k),
                                            Lettering.Type.BODY,
                                            plot.width() / (named + 1) - 8),
                    Lettering.Type.BODY,
                    at,
                    plot.bottom() + 18,
                    Colours.QUIET);
        }
        for (long k = up.first; k <= up.last; k++) {
            int at = (int) y.applyAsDouble(k * up.step);
            String text = Legend.number(k * up.step, 4);
            canvas.fill(new Frame(plot.left(), at, plot.width(), 1), k == 0 ? Colours.QUIET : Colours.RULE);
            lettering.write(
                    canvas,
                    text,
                    Lettering.Type.BODY,
                    plot.left() - 10 - lettering.width(text, Lettering.Type.BODY),
                    at,
                    Colours.QUIET);
        }
        lettering.writeCentred(
                canvas,
                panel.across,
                Lettering.Type.HEADING,
                plot.left() + plot.width() / 2.0,
                plot.bottom() + 46,
                Colours.INK);
        lettering.write(canvas, panel.up, Lettering.Type.HEADING, Sheet.MARGIN, plot.top() - 26, Colours.INK);
        for (int k = 0; k < lines.size(); k++) {
            trace(
                    Arrays.stream(lines.get(k).x).map(x).toArray(),
                    Arrays.stream(lines.get(k).y).map(y).toArray());
            int row = plot.top() + 8 + k * ROW;
            canvas.stroke(plot.right() + 24, row, plot.right() + 48, row, 3).paint(COLOURS.get(k));
            lettering.write(
                    canvas,
                    lettering.fitted(lines.get(k).name, Lettering.Type.BODY, KEY - 66),
                    Lettering.Type.BODY,
                    plot.right() + 58,
                    row,
                    Colours.INK);
        }
    }

    private void trace(double[] x, double[] y) {
        for (int i = 0; i < x.length; i++) {
            int before = Math.max(0, i - 1);
            canvas.stroke(x[before], y[before], x[i], y[i], 2);
            if (x.length <= MARKED) {
                canvas.dot(x[i], y[i], 7);
            }
        }
    }
}
