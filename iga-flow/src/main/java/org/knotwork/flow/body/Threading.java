package org.knotwork.flow.body;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.knotwork.nurbs.floating.FloatingRow;
import org.knotwork.nurbs.floating.RowBasis;
import org.knotwork.nurbs.floating.RowFit;

/** Fits a row to a line that is known at every level, with spans of the wanted lengths. */
public final class Threading {
    private static final int SAMPLES = 8;

    /** Spans start at this share of the length at which they are split, and turn by at most this many radians. */
    private static final double SHARE = 0.75;

    private static final double TURN = 0.25;

    private final DoubleFunction<double[]> line;
    private final double[] levels;
    private final List<Vector2d> points;
    private final double[] lengths;

    /**
     * @param line gives the channels at a level
     * @param levels from its start to its end, close enough together to measure it by
     */
    public Threading(DoubleFunction<double[]> line, double[] levels) {
        this.line = line;
        this.levels = levels;
        points = Arrays.stream(levels).mapToObj(line).map(Vector2d::new).toList();
        lengths = new double[levels.length];
        for (int k = 1; k < lengths.length; k++) {
            lengths[k] = lengths[k - 1] + points.get(k).distance(points.get(k - 1));
        }
    }

    /** On so many equal spans. */
    public FloatingRow evenly(int degree, boolean closed, int spans) {
        return fit(degree, closed, lengths, spans);
    }

    public FloatingRow graded(int degree, boolean closed, Sizes sizes) {
        double[] spans = spansUpTo(sizes);
        return fit(degree, closed, spans, Math.max(2 * degree + 2, (int) Math.ceil(spans[spans.length - 1])));
    }

    private FloatingRow fit(int degree, boolean closed, double[] measure, int spans) {
        RowBasis basis = new RowBasis(
                degree,
                closed,
                IntStream.rangeClosed(0, spans)
                        .mapToDouble(k -> between(measure, lengths, measure[measure.length - 1] * k / spans))
                        .toArray());
        double[] parameters = MaterialLine.divided(basis, span -> SAMPLES);
        return RowFit.of(
                basis,
                parameters,
                Arrays.stream(parameters)
                        .mapToObj(length -> line.apply(between(lengths, levels, length)))
                        .toArray(double[][]::new));
    }

    /** Straight lines between the rows of a table. */
    public static double between(double[] from, double[] to, double value) {
        int k = RowBasis.interval(from, value);
        return to[k] + (to[k + 1] - to[k]) * (value - from[k]) / (from[k + 1] - from[k]);
    }

    /** How many spans are wanted up to each point. */
    private double[] spansUpTo(Sizes sizes) {
        int last = lengths.length - 1;
        double[] wanted = new double[last + 1];
        for (int k = 0; k <= last; k++) {
            wanted[k] = sizes.at(points.get(k));
            int before = RowBasis.interval(lengths, lengths[k] - sizes.finest());
            int after = RowBasis.interval(lengths, lengths[k] + sizes.finest()) + 1;
            if (before < k && after > k) {
                double turn = Math.abs(new Vector2d(points.get(k))
                        .sub(points.get(before))
                        .angle(new Vector2d(points.get(after)).sub(points.get(k))));
                wanted[k] = Math.min(
                        wanted[k], Math.max(sizes.finest(), TURN * (lengths[after] - lengths[before]) / 2 / turn));
            }
            wanted[k] = k == 0
                    ? wanted[k]
                    : Math.min(wanted[k], wanted[k - 1] + Sizes.GROWTH * (lengths[k] - lengths[k - 1]));
        }
        for (int k = last - 1; k >= 0; k--) {
            wanted[k] = Math.min(wanted[k], wanted[k + 1] + Sizes.GROWTH * (lengths[k + 1] - lengths[k]));
        }
        double[] spans = new double[last + 1];
        for (int k = 1; k <= last; k++) {
            spans[k] = spans[k - 1] + 2 * (lengths[k] - lengths[k - 1]) / (SHARE * (wanted[k] + wanted[k - 1]));
        }
        return spans;
    }
}
