package org.knotwork.nurbs;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A clamped knot vector with its degree, and so a B-spline basis. An inner knot may stand up to {@code degree + 1}
 * times, which makes the basis discontinuous there.
 *
 * <p>Span {@code s} is the interval from knot {@code s} to knot {@code s + 1}. The functions that do not vanish on it
 * are those from {@code s - degree} to {@code s}.
 */
public final class KnotVector {
    private final int degree;
    private final double[] knots;

    public KnotVector(int degree, double... knots) {
        if (degree < 0 || knots.length < 2L * degree + 2) {
            throw new IllegalArgumentException(
                    "degree " + degree + " needs at least " + (2L * degree + 2) + " knots, not " + knots.length);
        }
        for (int i = 0; i < knots.length; i++) {
            if (!Double.isFinite(knots[i]) || (i > 0 && knots[i] < knots[i - 1])) {
                throw new IllegalArgumentException("knot " + (i + 1) + " is not finite or less than the one before");
            }
            if (i > degree && knots[i] == knots[i - degree - 1]) {
                throw new IllegalArgumentException("knot " + knots[i] + " stands more than degree + 1 times");
            }
        }
        if (knots[0] != knots[degree] || knots[knots.length - 1] != knots[knots.length - 1 - degree]) {
            throw new IllegalArgumentException("the first and the last knot must each stand degree + 1 times");
        }
        this.degree = degree;
        this.knots = new double[knots.length];
        for (int i = 0; i < knots.length; i++) {
            this.knots[i] = knots[i] + 0.0; // turns -0.0 into 0.0, which sorting and equality tell apart
        }
    }

    /** The smoothest basis on equal spans. */
    public static KnotVector uniform(int degree, int spans, double start, double end) {
        double[] breaks = new double[spans + 1];
        for (int i = 0; i < spans; i++) {
            breaks[i] = start + (end - start) * i / spans;
        }
        breaks[spans] = end;
        return smooth(degree, breaks);
    }

    /** The smoothest basis on the given span ends. */
    public static KnotVector smooth(int degree, double... breaks) {
        return of(
                degree, breaks, IntStream.generate(() -> 1).limit(breaks.length).toArray());
    }

    /** The basis with the given multiplicity at each break. Those of the two ends are ignored. */
    public static KnotVector of(int degree, double[] breaks, int[] multiplicities) {
        double[] knots = new double[breaks.length * (degree + 1)];
        int count = 0;
        for (int i = 0; i < breaks.length; i++) {
            int times = i == 0 || i == breaks.length - 1 ? degree + 1 : multiplicities[i];
            Arrays.fill(knots, count, count + times, breaks[i]);
            count += times;
        }
        return new KnotVector(degree, Arrays.copyOf(knots, count));
    }

    public int degree() {
        return degree;
    }

    /** The number of basis functions. */
    public int size() {
        return knots.length - degree - 1;
    }

    public double knot(int index) {
        return knots[index];
    }

    public double[] knots() {
        return knots.clone();
    }

    public double start() {
        return knots[0];
    }

    public double end() {
        return knots[knots.length - 1];
    }

    public double length() {
        return end() - start();
    }

    public double spanLength(int span) {
        return knots[span + 1] - knots[span];
    }

    /** The nearest parameter within the domain. */
    public double clamp(double parameter) {
        return Math.max(start(), Math.min(end(), parameter));
    }

    /** The spans that are not empty, ascending. */
    public int[] spans() {
        int[] spans = new int[size() - degree];
        int count = 0;
        for (int s = degree; s < size(); s++) {
            if (knots[s] < knots[s + 1]) {
                spans[count++] = s;
            }
        }
        return Arrays.copyOf(spans, count);
    }

    /** The distinct knots, both ends included. */
    public double[] breaks() {
        int[] spans = spans();
        double[] breaks = new double[spans.length + 1];
        for (int i = 0; i < spans.length; i++) {
            breaks[i] = knots[spans[i]];
        }
        breaks[spans.length] = end();
        return breaks;
    }

    /** The breaks, with each span cut into equal steps between them. */
    public double[] subdivided(int steps) {
        double[] breaks = breaks();
        double[] points = new double[(breaks.length - 1) * steps + 1];
        for (int i = 0; i < points.length - 1; i++) {
            int span = i / steps;
            points[i] = breaks[span] + (breaks[span + 1] - breaks[span]) * (i % steps) / steps;
        }
        points[points.length - 1] = end();
        return points;
    }

    /** How often each of the {@link #breaks()} stands. */
    public int[] multiplicities() {
        int[] spans = spans();
        int[] multiplicities = new int[spans.length + 1];
        for (int i = 0; i < spans.length; i++) {
            multiplicities[i] = spans[i] - (i == 0 ? -1 : spans[i - 1]);
        }
        multiplicities[spans.length] = degree + 1;
        return multiplicities;
    }

    /** The span that holds the parameter: on a knot the one after it, outside the domain the nearest. */
    public int span(double parameter) {
        return lastKnotUpTo(knots, degree, size() - 1, parameter);
    }

    /** Like {@link #span}, but on a knot the span before it. */
    public int spanBefore(double parameter) {
        return span(Math.nextDown(parameter));
    }

    static int lastKnotUpTo(double[] knots, int first, int last, double parameter) {
        int low = first;
        int high = last;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (knots[middle] <= parameter) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /** The mean of each function's inner knots. */
    public double[] greville() {
        double[] points = new double[size()];
        for (int i = 0; i < points.length; i++) {
            // Summing offsets keeps the mean of equal knots exactly on that knot.
            double offsets = 0;
            for (int k = 2; k <= degree; k++) {
                offsets += knots[i + k] - knots[i + 1];
            }
            points[i] = degree == 0 ? (knots[i] + knots[i + 1]) / 2 : knots[i + 1] + offsets / degree;
        }
        return points;
    }

    /**
     * Evaluates the polynomials of one span, also outside it, by the recurrences of de Boor (1972).
     *
     * @param out receives derivative {@code k} of function {@code span - degree + j} at {@code k * (degree + 1) + j}
     */
    public void evaluate(int span, double parameter, int order, double[] out) {
        int width = degree + 1;
        Arrays.fill(out, 0, (order + 1) * width, 0);
        out[0] = 1;
        for (int d = 1; d <= degree; d++) {
            int derivative = degree - d + 1;
            if (derivative <= order) {
                System.arraycopy(out, 0, out, derivative * width, d);
            }
            double carried = 0;
            for (int j = 0; j < d; j++) {
                double low = knots[span - d + 1 + j];
                double high = knots[span + 1 + j];
                double share = out[j] / (high - low);
                out[j] = carried + (high - parameter) * share;
                carried = (parameter - low) * share;
            }
            out[d] = carried;
        }
        for (int k = 1; k <= Math.min(order, degree); k++) {
            int row = k * width;
            for (int d = degree - k + 1; d <= degree; d++) {
                double carried = 0;
                for (int j = 0; j < d; j++) {
                    double share = d * out[row + j] / (knots[span + 1 + j] - knots[span - d + 1 + j]);
                    out[row + j] = carried - share;
                    carried = share;
                }
                out[row + d] = carried;
            }
        }
    }

    /** As {@link #evaluate(int, double, int, double[])}, into a new array. */
    public double[] evaluate(int span, double parameter, int order) {
        double[] out = new double[(order + 1) * (degree + 1)];
        evaluate(span, parameter, order, out);
        return out;
    }

    /** The basis with these inner knots added. */
    public KnotVector inserted(double... added) {
        double[] merged = Arrays.copyOf(knots, knots.length + added.length);
        System.arraycopy(added, 0, merged, knots.length, added.length);
        Arrays.sort(merged);
        return new KnotVector(degree, merged);
    }

    /** The basis of a degree at least as high with the same continuity at every knot. */
    public KnotVector elevated(int newDegree) {
        if (newDegree < degree) {
            throw new IllegalArgumentException("degree " + degree + " cannot be raised to " + newDegree);
        }
        return of(
                newDegree,
                breaks(),
                Arrays.stream(multiplicities()).map(m -> m + newDegree - degree).toArray());
    }

    /** k-refinement (Hughes, Cottrell and Bazilevs 2005): the degree first, so that the added knots are smooth. */
    public KnotVector refined(int newDegree, double... added) {
        return elevated(newDegree).inserted(added);
    }

    /**
     * The basis on a part of the domain. A knot within {@link Tolerance#KNOT} of a new end takes the end's place, so
     * that no sliver of a span is left.
     */
    public KnotVector restricted(double from, double to) {
        double near = Math.min(Tolerance.KNOT * length(), (to - from) / 4);
        return clamped(degree, knots, snapped(from, near), snapped(to, near));
    }

    private double snapped(double parameter, double near) {
        int span = span(parameter);
        if (Math.abs(parameter - knots[span]) <= near) {
            return knots[span];
        }
        return Math.abs(knots[span + 1] - parameter) <= near ? knots[span + 1] : parameter;
    }

    /** The clamped basis from {@code from} to {@code to} that has the given knots inside. */
    static KnotVector clamped(int degree, double[] knots, double from, double to) {
        if (!(from < to)) {
            throw new IllegalArgumentException("the parameter range " + from + " to " + to + " is empty");
        }
        double[] result = new double[knots.length + 2 * degree + 2];
        Arrays.fill(result, 0, degree + 1, from);
        int count = degree + 1;
        for (double knot : knots) {
            if (knot > from && knot < to && knot != result[count - degree - 1]) {
                result[count++] = knot;
            }
        }
        Arrays.fill(result, count, count + degree + 1, to);
        return new KnotVector(degree, Arrays.copyOf(result, count + degree + 1));
    }

    /** The mirror image on the same domain: {@code t} becomes {@code start + end - t}. */
    public KnotVector reversed() {
        double[] result = new double[knots.length];
        for (int i = 0; i < knots.length; i++) {
            double knot = knots[knots.length - 1 - i];
            result[i] = knot == start() ? end() : clamp(start() + (end() - knot));
        }
        return new KnotVector(degree, result);
    }

    /** The same basis stretched on to another domain. */
    public KnotVector mapped(double from, double to) {
        double[] result = new double[knots.length];
        for (int i = 0; i < knots.length; i++) {
            result[i] = knots[i] == end() ? to : Math.min(to, from + (to - from) * ((knots[i] - start()) / length()));
        }
        return new KnotVector(degree, result);
    }

    /** The smallest basis that holds this one and another on the same domain. */
    public KnotVector union(KnotVector other) {
        int common = Math.max(degree, other.degree);
        double[] first = elevated(common).knots;
        double[] second = other.elevated(common).knots;
        double[] merged = new double[first.length + second.length];
        int count = 0;
        for (int i = 0, j = 0; i < first.length || j < second.length; ) {
            double a = i < first.length ? first[i] : Double.POSITIVE_INFINITY;
            double b = j < second.length ? second[j] : Double.POSITIVE_INFINITY;
            merged[count++] = Math.min(a, b);
            i += a <= b ? 1 : 0;
            j += b <= a ? 1 : 0;
        }
        return new KnotVector(common, Arrays.copyOf(merged, count));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof KnotVector that && degree == that.degree && Arrays.equals(knots, that.knots);
    }

    @Override
    public int hashCode() {
        return 31 * degree + Arrays.hashCode(knots);
    }

    @Override
    public String toString() {
        return "degree " + degree + " " + Arrays.toString(knots);
    }
}
