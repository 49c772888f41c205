package org.knotwork.rods;

import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.knotwork.core.term.Unknowns;
import org.knotwork.nurbs.NurbsCurve;

/**
 * A curve divided into elements, each with nodes at Lobatto's points. Where an element lies in one span of the curve, its
 * functions span the curve's own rational basis with the degree raised, so the geometry is exact.
 */
public final class RodLayout {
    /** An element whose speed varies by more than this factor is interpolated by length, and not by the curve's parameter. */
    private static final double UNEVEN = 1.3;

    final Centreline line;
    final double[] breaks;
    final int degree;

    /** For each element, an entry for each of its nodes. */
    final RodNode[] nodes;

    final double[] weights;
    final double[] distances;

    /**
     * Adds the nodes that are not given.
     *
     * @param exact whether to use the curve's basis where that can be done; else nodes are spaced by length
     * @param given the node at an end of an element, by twice the element's number and one more for its far end
     */
    public RodLayout(
            Unknowns unknowns,
            Centreline line,
            double[] breaks,
            int degree,
            boolean exact,
            Map<Integer, RodNode> given) {
        this.line = line;
        this.breaks = breaks;
        this.degree = degree;
        int count = (breaks.length - 1) * (degree + 1);
        nodes = new RodNode[count];
        weights = new double[count];
        distances = new double[count];
        Vector3d[] positions = new Vector3d[count];
        for (int element = 0; element < breaks.length - 1; element++) {
            sample(element, exact, positions);
        }
        // A joint may lie beside the curve by the tolerance. The nodes up to the next one share that out.
        NavigableMap<Double, Vector3d> shifts = new TreeMap<>();
        given.forEach((end, node) -> {
            int at = end / 2 * (degree + 1) + end % 2 * degree;
            nodes[at] = node;
            shifts.put(distances[at], new Vector3d(unknowns.atRest(node.point())).sub(positions[at]));
        });
        for (int i = 0; i < count; i++) {
            if (nodes[i] == null) {
                nodes[i] = i > 0 && i % (degree + 1) == 0
                        ? nodes[i - 1]
                        : RodNode.at(unknowns, positions[i].add(shift(shifts, distances[i])));
            }
        }
    }

    private static Vector3d shift(NavigableMap<Double, Vector3d> shifts, double distance) {
        Map.Entry<Double, Vector3d> before = shifts.floorEntry(distance);
        Map.Entry<Double, Vector3d> after = shifts.higherEntry(distance);
        return before == null || after == null
                ? new Vector3d()
                : new Vector3d(before.getValue())
                        .lerp(after.getValue(), (distance - before.getKey()) / (after.getKey() - before.getKey()));
    }

    private void sample(int element, boolean exact, Vector3d[] positions) {
        NurbsCurve curve = line.curve();
        double start = breaks[element];
        double length = breaks[element + 1] - start;
        int span = line.span(start + length / 2);
        double from = Math.max(line.parameter(start), curve.knots().knot(span));
        double to = Math.min(line.parameter(start + length), curve.knots().knot(span + 1));
        DoubleSummaryStatistics speeds = DoubleStream.of(from, (from + to) / 2, to)
                .map(t -> curve.derivatives(span, t, 1)[1].length())
                .summaryStatistics();
        boolean own = exact
                && curve.knots().degree() <= degree
                && line.span(start + 1e-9 * length) == span
                && line.span(start + (1 - 1e-9) * length) == span
                && speeds.getMax() < UNEVEN * speeds.getMin();
        for (int a = 0, at = element * (degree + 1); a <= degree; a++, at++) {
            double share = Lagrange.lobatto(degree).point(a);
            double t = from + share * (to - from);
            distances[at] =
                    a == degree ? breaks[element + 1] : own && a > 0 ? line.distance(t) : start + share * length;
            positions[at] = own ? curve.derivatives(span, t, 0)[0] : line.point(distances[at]);
            weights[at] = own ? weight(curve, span, t) : 1;
        }
    }

    private static double weight(NurbsCurve curve, int span, double t) {
        int own = curve.knots().degree();
        double[] functions = curve.knots().evaluate(span, t, 0);
        return IntStream.rangeClosed(0, own)
                .mapToDouble(j -> functions[j] * curve.weight(span - own + j))
                .sum();
    }

    /** An element's functions, and then their derivatives by the share. */
    double[][] functions(int element, double share) {
        double[][] functions = Lagrange.lobatto(degree).at(share);
        double sum = 0;
        double slope = 0;
        for (int a = 0; a <= degree; a++) {
            functions[0][a] *= weights[element * (degree + 1) + a];
            functions[1][a] *= weights[element * (degree + 1) + a];
            sum += functions[0][a];
            slope += functions[1][a];
        }
        for (int a = 0; a <= degree; a++) {
            functions[0][a] /= sum;
            functions[1][a] = (functions[1][a] - functions[0][a] * slope) / sum;
        }
        return functions;
    }

    /** The distance at a share of an element, or its derivative, for functions or their derivatives. */
    double distance(int element, double[] functions) {
        double sum = 0;
        for (int a = 0; a <= degree; a++) {
            sum += functions[a] * (distances[element * (degree + 1) + a] - breaks[element]);
        }
        return sum;
    }

    double share(int element, double distance) {
        double share = (distance - breaks[element]) / (breaks[element + 1] - breaks[element]);
        for (int step = 0; step < 4 && share > 0 && share < 1; step++) {
            double[][] functions = functions(element, share);
            share -= (distance(element, functions[0]) + breaks[element] - distance) / distance(element, functions[1]);
        }
        return Math.max(0, Math.min(1, share));
    }
}
