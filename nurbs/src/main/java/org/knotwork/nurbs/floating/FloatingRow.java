package org.knotwork.nurbs.floating;

import java.util.Arrays;
import org.joml.Vector2d;

/**
 * One row of a floating B-spline: a parent basis with control points, regulation points and any other fields on it, each a
 * <em>channel</em>. The regulation points give the row's <em>level</em>, the coordinate that all rows share (Hille, Kumar and
 * De Lorenzis 2023, eq. 4). It rises by 1 along an open row, and by 1 with each turn of a closed one. Immutable.
 */
public final class FloatingRow {
    public static final int X = 0;
    public static final int Y = 1;
    public static final int LEVEL = 2;

    private final RowBasis basis;
    private final double[][] channels;

    /** Keeps the arrays, which must not change afterwards. */
    public FloatingRow(RowBasis basis, double[]... channels) {
        if (channels.length <= LEVEL || Arrays.stream(channels).anyMatch(channel -> channel.length != basis.size())) {
            throw new IllegalArgumentException(
                    "A row needs x, y and the level for each of its " + basis.size() + " functions");
        }
        this.basis = basis;
        this.channels = channels;
    }

    public RowBasis basis() {
        return basis;
    }

    public int channels() {
        return channels.length;
    }

    public double[] channel(int channel) {
        return channels[channel].clone();
    }

    /** The same row with one channel replaced by an array that it keeps. */
    public FloatingRow with(int channel, double[] coefficients) {
        double[][] changed = channels.clone();
        changed[channel] = coefficients;
        return new FloatingRow(basis, changed);
    }

    /** For a function whose number may have run on round a closed row. */
    public double coefficient(int channel, int function) {
        double[] own = channels[channel];
        return function >= 0 && function < own.length
                ? own[function]
                : own[Math.floorMod(function, own.length)] + turns(channel, function, own.length);
    }

    static int turns(int channel, int function, int size) {
        return channel == LEVEL ? Math.floorDiv(function, size) : 0;
    }

    /** A channel from the span's functions or their derivatives, as {@link RowBasis#evaluate} wrote them. */
    public double sum(int channel, int span, double[] functions, int offset) {
        double sum = 0;
        for (int r = 0; r <= basis.degree(); r++) {
            sum += functions[offset + r] * coefficient(channel, span + r);
        }
        return sum;
    }

    /** All channels at a parameter within the breaks, and after them their derivatives. */
    public double[] at(double parameter) {
        int span = basis.span(parameter);
        double[] values = new double[basis.degree() + 1];
        double[] slopes = new double[values.length];
        basis.evaluate(span, parameter, values, slopes, 0);
        double[] all = new double[2 * channels.length];
        for (int channel = 0; channel < channels.length; channel++) {
            all[channel] = sum(channel, span, values, 0);
            all[channels.length + channel] = sum(channel, span, slopes, 0);
        }
        return all;
    }

    public Vector2d point(double parameter) {
        double[] all = at(parameter);
        return new Vector2d(all[X], all[Y]);
    }

    /** The derivative of the point. */
    public Vector2d tangent(double parameter) {
        double[] all = at(parameter);
        return new Vector2d(all[channels.length + X], all[channels.length + Y]);
    }

    public Vector2d controlPoint(int function) {
        return new Vector2d(coefficient(X, function), coefficient(Y, function));
    }

    /** A channel on one span, by ascending powers of the share of that span. */
    double[] polynomial(int channel, int span) {
        double[] sum = new double[basis.degree() + 1];
        for (int r = 0; r < sum.length; r++) {
            for (int m = 0; m < sum.length; m++) {
                sum[m] += coefficient(channel, span + r) * basis.power(span, r, m);
            }
        }
        return sum;
    }
}
