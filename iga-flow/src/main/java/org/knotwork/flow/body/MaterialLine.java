package org.knotwork.flow.body;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.knotwork.nurbs.floating.RowBasis;
import org.knotwork.nurbs.quadrature.Gauss;
import org.knotwork.nurbs.quadrature.Rule;

/**
 * The quadrature points of one row, which are Gauss points of its parent parameter and so move with the material (section
 * 2.4.1). Each has a polymer stress for the layer below it and one for the layer above. Immutable.
 */
public final class MaterialLine {
    /** The numbers of a point: xx, yy and xy for each side. */
    public static final int WIDTH = 6;

    private final double[] breaks;
    private final Rule rule;
    private final double[] stress;

    /** Keeps the arrays. The stress is empty for a fluid without a memory. */
    public MaterialLine(double[] breaks, int pointsPerSpan, double[] stress) {
        this.breaks = breaks;
        this.rule = Gauss.rule(pointsPerSpan);
        this.stress = stress;
    }

    /** Free of stress, with each span of a basis cut into equal parts. */
    public static MaterialLine of(RowBasis basis, int density, boolean remembers) {
        int order = basis.degree() + 1;
        return new MaterialLine(
                divided(basis, span -> density),
                order,
                new double[remembers ? WIDTH * order * density * basis.spans() : 0]);
    }

    /** The breaks of a basis, with each span cut into some equal parts. */
    public static double[] divided(RowBasis basis, IntUnaryOperator parts) {
        DoubleStream.Builder all = DoubleStream.builder();
        for (int span = 0; span < basis.spans(); span++) {
            int count = parts.applyAsInt(span);
            for (int k = 0; k < count; k++) {
                all.add(basis.knot(span) + (basis.knot(span + 1) - basis.knot(span)) * k / count);
            }
        }
        return all.add(basis.end()).build().toArray();
    }

    public double[] breaks() {
        return breaks.clone();
    }

    public int size() {
        return (breaks.length - 1) * rule.size();
    }

    public double parameter(int point) {
        int span = point / rule.size();
        return breaks[span] + rule.point(point % rule.size()) * (breaks[span + 1] - breaks[span]);
    }

    public double weight(int point) {
        int span = point / rule.size();
        return rule.weight(point % rule.size()) * (breaks[span + 1] - breaks[span]);
    }

    /** One of the two or three points that are nearest to a parameter. */
    public int near(double parameter) {
        int span = RowBasis.interval(breaks, parameter);
        double share = (parameter - breaks[span]) / (breaks[span + 1] - breaks[span]);
        return span * rule.size() + Math.max(0, Math.min(rule.size() - 1, (int) (share * rule.size())));
    }

    public double[] stress() {
        return stress.clone();
    }

    /** Writes xx, yy and xy. */
    public void stress(int point, int side, double[] out) {
        System.arraycopy(stress, WIDTH * point + 3 * side, out, 0, 3);
    }

    /** Adds a multiple of the stress between the points. */
    void addStress(double parameter, int side, double factor, double[] sum, int offset) {
        int span = RowBasis.interval(breaks, parameter);
        for (int g = 0; g < rule.size(); g++) {
            double share = factor * lagrange(g, (parameter - breaks[span]) / (breaks[span + 1] - breaks[span]));
            for (int k = 0; k < 3; k++) {
                sum[offset + k] += share * stress[WIDTH * (span * rule.size() + g) + 3 * side + k];
            }
        }
    }

    public MaterialLine with(double[] otherStress) {
        return new MaterialLine(breaks, rule.size(), otherStress);
    }

    /** The line with its breaks renamed, for a row that has a new parameter. */
    MaterialLine renamed(DoubleUnaryOperator parameter) {
        return new MaterialLine(Arrays.stream(breaks).map(parameter).toArray(), rule.size(), stress);
    }

    /** With one more span before the first, of even stress. */
    MaterialLine preceded(double start, double[] entering) {
        if (!(start < breaks[0])) {
            return this;
        }
        DoubleStream added =
                IntStream.range(0, stress.length == 0 ? 0 : WIDTH * rule.size()).mapToDouble(k -> entering[k % WIDTH]);
        return new MaterialLine(
                DoubleStream.concat(DoubleStream.of(start), Arrays.stream(breaks))
                        .toArray(),
                rule.size(),
                DoubleStream.concat(added, Arrays.stream(stress)).toArray());
    }

    /** Projects the stress on to other spans of the same parameters. It is unchanged where they are the same or finer. */
    MaterialLine on(double[] others) {
        int order = rule.size();
        double[] projected = new double[stress.length == 0 ? 0 : WIDTH * order * (others.length - 1)];
        for (int span = 0; projected.length > 0 && span + 1 < others.length; span++) {
            int old = RowBasis.interval(breaks, others[span]);
            if (breaks[old] == others[span] && breaks[old + 1] == others[span + 1]) {
                System.arraycopy(stress, WIDTH * order * old, projected, WIDTH * order * span, WIDTH * order);
                continue;
            }
            for (; old + 1 < breaks.length && breaks[old] < others[span + 1]; old++) {
                project(old, others[span], others[span + 1], projected, WIDTH * order * span);
            }
        }
        return new MaterialLine(others, order, projected);
    }

    /** Lagrange's polynomials on Gauss points are orthogonal, so the projection needs no matrix. */
    private void project(int old, double from, double to, double[] projected, int offset) {
        int order = rule.size();
        double low = Math.max(from, breaks[old]);
        double high = Math.min(to, breaks[old + 1]);
        for (int g = 0; g < order; g++) {
            double at = low + rule.point(g) * (high - low);
            for (int a = 0; a < order; a++) {
                double test = rule.weight(g)
                        * (high - low)
                        * lagrange(a, (at - from) / (to - from))
                        / (rule.weight(a) * (to - from));
                for (int b = 0; b < order; b++) {
                    double factor = test * lagrange(b, (at - breaks[old]) / (breaks[old + 1] - breaks[old]));
                    for (int k = 0; k < WIDTH; k++) {
                        projected[offset + WIDTH * a + k] += factor * stress[WIDTH * (old * order + b) + k];
                    }
                }
            }
        }
    }

    private double lagrange(int point, double share) {
        double product = 1;
        for (int other = 0; other < rule.size(); other++) {
            product *= other == point ? 1 : (share - rule.point(other)) / (rule.point(point) - rule.point(other));
        }
        return product;
    }
}
