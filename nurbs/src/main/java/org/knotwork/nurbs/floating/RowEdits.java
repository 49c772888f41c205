package org.knotwork.nurbs.floating;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.joml.Vector2dc;

/** Local changes of a row's knots, which carry all its channels along (Hille, Kumar and De Lorenzis 2023, section 2.4.3). */
public final class RowEdits {
    /**
     * A row without one of its breaks.
     *
     * @param shift no point of the row has moved further than this, and all along it
     */
    public record Removal(FloatingRow row, Vector2dc shift) {}

    private RowEdits() {}

    /** The same curve and fields with one more break, which lies inside a span. */
    public static FloatingRow inserted(FloatingRow row, double parameter) {
        RowBasis basis = row.basis();
        int span = basis.span(parameter);
        RowBasis finer = basis.on(DoubleStream.concat(Arrays.stream(basis.breaks()), DoubleStream.of(parameter))
                .sorted()
                .toArray());
        double[][] channels = new double[row.channels()][finer.size()];
        int first = basis.isClosed() ? span + 1 : 0;
        for (int channel = 0; channel < channels.length; channel++) {
            for (int i = first; i < first + finer.size(); i++) {
                double share = i <= span ? 1 : i > span + basis.degree() ? 0 : share(basis, i, parameter);
                double value = (share > 0 ? share * row.coefficient(channel, i) : 0)
                        + (share < 1 ? (1 - share) * row.coefficient(channel, i - 1) : 0);
                store(channels, channel, i, value);
            }
        }
        return new FloatingRow(finer, channels);
    }

    private static double share(RowBasis coarse, int function, double parameter) {
        double from = coarse.knot(function - coarse.degree());
        return (parameter - from) / (coarse.knot(function) - from);
    }

    private static void store(double[][] channels, int channel, int function, double value) {
        int size = channels[channel].length;
        channels[channel][Math.floorMod(function, size)] = value - FloatingRow.turns(channel, function, size);
    }

    /**
     * Removes an inner break so that inserting it again would move the control points least in the maximum norm. They then
     * all move equally far, to alternate sides.
     */
    public static Removal removed(FloatingRow row, int index) {
        RowBasis basis = row.basis();
        int degree = basis.degree();
        int span = index - 1;
        RowBasis coarser = basis.on(IntStream.rangeClosed(0, basis.spans())
                .filter(k -> k != index)
                .mapToDouble(basis::knot)
                .toArray());
        double[][] channels = new double[row.channels()][coarser.size()];
        double[] shifts = new double[row.channels()];
        int first = basis.isClosed() ? span + 1 : 0;
        for (int channel = 0; channel < channels.length; channel++) {
            // The insertion run backwards, without a shift and for a unit one.
            double[] plain = new double[degree + 1];
            double[] unit = new double[degree + 1];
            plain[0] = row.coefficient(channel, span);
            for (int r = 1; r <= degree; r++) {
                double share = share(coarser, span + r, basis.knot(index));
                plain[r] = (row.coefficient(channel, span + r) - (1 - share) * plain[r - 1]) / share;
                unit[r] = ((r % 2 == 0 ? 1 : -1) - (1 - share) * unit[r - 1]) / share;
            }
            shifts[channel] = (row.coefficient(channel, span + degree + 1) - plain[degree]) / unit[degree];
            for (int i = first; i < first + coarser.size(); i++) {
                int r = i - span;
                store(
                        channels,
                        channel,
                        i,
                        r > 0 && r < degree
                                ? plain[r] + shifts[channel] * unit[r]
                                : row.coefficient(channel, r <= 0 ? i : i + 1));
            }
        }
        return new Removal(
                new FloatingRow(coarser, channels), new Vector2d(shifts[FloatingRow.X], shifts[FloatingRow.Y]));
    }

    /**
     * Lengthens the first span of an open row backwards to a point. The curve goes on as its polynomial does, but for the new
     * start. The other channels keep their coefficients.
     */
    public static FloatingRow extended(FloatingRow row, Vector2dc start) {
        RowBasis basis = row.basis();
        double[] breaks = basis.breaks();
        Vector2d tangent = row.tangent(breaks[0]);
        breaks[0] -= Math.max(0, row.controlPoint(0).sub(start).dot(tangent) / tangent.lengthSquared());
        RowBasis longer = basis.on(breaks);
        double[][] channels =
                IntStream.range(0, row.channels()).mapToObj(row::channel).toArray(double[][]::new);
        for (int channel : new int[] {FloatingRow.X, FloatingRow.Y}) {
            channels[channel][0] = start.get(channel);
            for (int i = 1; i < basis.degree(); i++) {
                double[] blossom = row.polynomial(channel, 0);
                for (int k = 0, left = basis.degree(); left > 0; k++, left--) {
                    double share = (longer.knot(i - k) - basis.start()) / (basis.knot(1) - basis.start());
                    for (int m = 0; m < left; m++) {
                        blossom[m] = (blossom[m] * (left - m) + share * blossom[m + 1] * (m + 1)) / left;
                    }
                }
                channels[channel][i] = blossom[0];
            }
        }
        return new FloatingRow(longer, channels);
    }
}
