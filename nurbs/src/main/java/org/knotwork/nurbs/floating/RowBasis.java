package org.knotwork.nurbs.floating;

import java.util.stream.IntStream;

/**
 * The smoothest B-splines on some breaks, clamped or periodic. Span {@code e} lies between breaks {@code e} and
 * {@code e + 1}, and carries the functions {@code e} to {@code e + degree}. On a closed row those numbers run on past the
 * last function, and {@link #wrap} brings them back.
 */
public final class RowBasis {
    private final int degree;
    private final boolean closed;
    private final double[] breaks;

    /** By span, function and power of the share of the span. Rows are evaluated far more often than they change. */
    private final double[] powers;

    public RowBasis(int degree, boolean closed, double[] breaks) {
        this.degree = degree;
        this.closed = closed;
        this.breaks = breaks.clone();
        if (degree < 1 || spans() < leastSpans()) {
            throw new IllegalArgumentException("A row of degree " + degree + " cannot have " + spans() + " spans");
        }
        powers = new double[spans() * (degree + 1) * (degree + 1)];
        for (int span = 0; span < spans(); span++) {
            if (!(breaks[span] < breaks[span + 1])) {
                throw new IllegalArgumentException("The breaks do not ascend at " + breaks[span]);
            }
            expand(span);
        }
    }

    /** Equal spans from 0 to 1. */
    public static RowBasis uniform(int degree, boolean closed, int spans) {
        return new RowBasis(
                degree,
                closed,
                IntStream.rangeClosed(0, spans)
                        .mapToDouble(k -> (double) k / spans)
                        .toArray());
    }

    /** The recurrence of Cox and de Boor on polynomials, in place. */
    private void expand(int span) {
        int order = degree + 1;
        int first = span * order * order;
        double length = breaks[span + 1] - breaks[span];
        powers[first] = 1;
        for (int k = 1; k <= degree; k++) {
            for (int r = k; r >= 0; r--) {
                int own = first + r * order;
                double rise = r > 0 ? 1 / (knot(span + r) - knot(span + r - k)) : 0;
                double fall = r < k ? 1 / (knot(span + r + 1) - knot(span + r + 1 - k)) : 0;
                for (int m = k; m >= 0; m--) {
                    double sum = fall
                            * ((knot(span + r + 1) - breaks[span]) * powers[own + m]
                                    - (m > 0 ? length * powers[own + m - 1] : 0));
                    if (r > 0) {
                        int before = own - order + m;
                        sum += rise
                                * ((breaks[span] - knot(span + r - k)) * powers[before]
                                        + (m > 0 ? length * powers[before - 1] : 0));
                    }
                    powers[own + m] = sum;
                }
            }
        }
    }

    public int degree() {
        return degree;
    }

    public boolean isClosed() {
        return closed;
    }

    public int spans() {
        return breaks.length - 1;
    }

    /** With fewer, a function of a closed row would meet itself. */
    public int leastSpans() {
        return closed ? degree + 1 : 1;
    }

    /** The number of distinct functions. */
    public int size() {
        return closed ? spans() : spans() + degree;
    }

    public double[] breaks() {
        return breaks.clone();
    }

    public double start() {
        return breaks[0];
    }

    public double end() {
        return breaks[spans()];
    }

    /** A break, for any index: beyond the ends they repeat or go round. */
    public double knot(int index) {
        int spans = spans();
        if (index >= 0 && index <= spans) {
            return breaks[index];
        }
        return closed
                ? breaks[Math.floorMod(index, spans)] + Math.floorDiv(index, spans) * (end() - start())
                : index < 0 ? start() : end();
    }

    public int wrap(int function) {
        return closed ? Math.floorMod(function, spans()) : function;
    }

    /** The nearest parameter of an open row, and the same one of a closed row, within the breaks. */
    public double within(double parameter) {
        double period = end() - start();
        return Math.max(
                start(),
                Math.min(end(), closed ? parameter - period * Math.floor((parameter - start()) / period) : parameter));
    }

    /** The span that holds a parameter, or the nearest. */
    public int span(double parameter) {
        return interval(breaks, parameter);
    }

    /** The interval between ascending values that holds another, or the nearest. */
    public static int interval(double[] ascending, double value) {
        int low = 0;
        int high = ascending.length - 1;
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (value < ascending[middle]) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return low;
    }

    /** The mean of a function's inner knots. On a closed row it may lie before the start. */
    public double greville(int function) {
        double sum = 0;
        for (int k = 0; k < degree; k++) {
            sum += knot(function - k);
        }
        return sum / degree;
    }

    /** Writes the span's functions, and their derivatives by the parameter, from an offset on. */
    public void evaluate(int span, double parameter, double[] values, double[] slopes, int offset) {
        double inverse = 1 / (breaks[span + 1] - breaks[span]);
        double share = (parameter - breaks[span]) * inverse;
        for (int r = 0, at = span * (degree + 1) * (degree + 1); r <= degree; r++, at += degree + 1) {
            double value = powers[at + degree];
            double slope = 0;
            for (int m = degree - 1; m >= 0; m--) {
                slope = slope * share + value;
                value = value * share + powers[at + m];
            }
            values[offset + r] = value;
            slopes[offset + r] = slope * inverse;
        }
    }

    /** The factor on a power of the share of a span, in the function {@code span + r}. */
    double power(int span, int r, int exponent) {
        return powers[(span * (degree + 1) + r) * (degree + 1) + exponent];
    }

    /** The same degree and closure on other breaks. */
    public RowBasis on(double[] otherBreaks) {
        return new RowBasis(degree, closed, otherBreaks);
    }
}
