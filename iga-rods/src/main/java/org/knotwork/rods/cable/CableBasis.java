package org.knotwork.rods.cable;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.knotwork.core.patch.Combination;
import org.knotwork.core.term.Unknowns;
import org.knotwork.nurbs.BandMatrix;
import org.knotwork.nurbs.KnotVector;

/**
 * The functions of a cable, on its unstretched length. Each discretisation is a space of B-splines whose coefficients are
 * combinations of the unknowns: those themselves, fewer of them where outliers are removed, or Hermite's points and directors.
 */
public final class CableBasis {
    final KnotVector knots;
    final Discretisation discretisation;
    private final Unknowns unknowns;
    private final int[] spans;

    /** For each B-spline, its coefficient. */
    private final Combination[] coefficients;

    /** For each B-spline, the block that stands for it; -1 for one that is removed. Hermite's alternate point and director. */
    private final int[] blocks;

    private final int[][] elementBlocks;
    private final Vector3d[] atRest;

    /** The five of Nguyen, Roccia, Schillinger and Gebhardt (table 1). All but the first are cubic Hermite splines. */
    public enum Discretisation {
        SPLINE,

        /** With directors of any length. */
        HERMITE,

        /** With unit directors, by Lagrange multipliers. */
        MULTIPLIERS,

        /** With unit directors, whose forces are projected on the sphere's tangents. */
        NULL_SPACE,

        /** With unit directors, by a penalty. */
        PENALTY;

        boolean hasUnitDirectors() {
            return this != SPLINE && this != HERMITE;
        }
    }

    /**
     * Adds the unknowns.
     *
     * @param knots at least once differentiable; cubic with double knots for Hermite's splines
     * @param vanishing for the start and for the end, the lowest of the even derivatives that are zero there; 0 for none
     * @param drawn the shape that displacements count from
     */
    public CableBasis(
            Unknowns unknowns,
            KnotVector knots,
            Discretisation discretisation,
            int[] vanishing,
            DoubleFunction<Vector3d> drawn) {
        this.unknowns = unknowns;
        this.knots = knots;
        this.discretisation = discretisation;
        spans = knots.spans();
        blocks = new int[knots.size()];
        coefficients = new Combination[blocks.length];
        for (int end = 0; end < 2; end++) {
            for (int order : orders(vanishing[end])) {
                blocks[end == 0 ? order : blocks.length - 1 - order] = -1;
            }
        }
        atRest = fit(drawn);
        for (int j = 0; j < blocks.length; j++) {
            blocks[j] =
                    blocks[j] < 0 ? -1 : isDirector(j) ? unknowns.addDirector(atRest[j]) : unknowns.addPoint(atRest[j]);
        }
        for (int j = 0; j < blocks.length; j++) {
            coefficients[j] = discretisation == Discretisation.SPLINE ? Combination.of(blocks[j]) : hermite(j);
        }
        for (int end = 0; end < 2; end++) {
            for (int order : orders(vanishing[end])) {
                remove(end, order);
            }
        }
        elementBlocks = Arrays.stream(spans)
                .mapToObj(span -> IntStream.rangeClosed(span - knots.degree(), span)
                        .flatMap(j -> Arrays.stream(coefficients[j].blocks()))
                        .sorted()
                        .distinct()
                        .toArray())
                .toArray(int[][]::new);
    }

    private int[] orders(int lowest) {
        return IntStream.iterate(
                        lowest,
                        order -> order > 0 && order < knots.degree() && 2 * order + 2 < blocks.length,
                        order -> order + 2)
                .toArray();
    }

    private boolean isDirector(int function) {
        return discretisation != Discretisation.SPLINE && function % 2 == 1;
    }

    /** A coefficient lies on its node's tangent, at its own Greville point. */
    private Combination hermite(int function) {
        int first = function / 2 * 2;
        double node = knots.knot(first + 2);
        double greville = (knots.knot(function + 1) + knots.knot(function + 2) + knots.knot(function + 3)) / 3;
        return new Combination(new int[] {blocks[first], blocks[first + 1]}, new double[] {1, greville - node});
    }

    /** The extraction of eq. 24: a derivative at an end has only the coefficients up to its order. */
    private void remove(int end, int order) {
        int degree = knots.degree();
        double[] all = knots.evaluate(spans[end * (spans.length - 1)], end * knots.end(), order);
        IntUnaryOperator function = k -> end == 0 ? k : blocks.length - 1 - k;
        IntToDoubleFunction derivative = k -> all[order * (degree + 1) + (end == 0 ? k : degree - k)];
        coefficients[function.applyAsInt(order)] = Combination.sum(
                IntStream.range(0, order)
                        .mapToObj(k -> coefficients[function.applyAsInt(k)])
                        .toList(),
                IntStream.range(0, order)
                        .mapToDouble(k -> -derivative.applyAsDouble(k) / derivative.applyAsDouble(order))
                        .toArray());
    }

    /** For each function, its vector in the spline that interpolates a shape at Greville's points. */
    private Vector3d[] fit(DoubleFunction<Vector3d> shape) {
        int degree = knots.degree();
        double[] greville = knots.greville();
        BandMatrix matrix = new BandMatrix(greville.length, degree);
        double[] values = new double[3 * greville.length];
        for (int i = 0; i < greville.length; i++) {
            int span = knots.span(greville[i]);
            double[] functions = knots.evaluate(span, greville[i], 0);
            Vector3d point = shape.apply(greville[i]);
            for (int k = 0; k <= degree; k++) {
                matrix.add(i, span - degree + k, functions[k]);
            }
            System.arraycopy(new double[] {point.x, point.y, point.z}, 0, values, 3 * i, 3);
        }
        matrix.solve(values, 1, 3);
        Vector3d[] vectors = new Vector3d[greville.length];
        Arrays.setAll(vectors, j -> new Vector3d(values[3 * j], values[3 * j + 1], values[3 * j + 2]));
        for (int j = 1; j < vectors.length && isDirector(j); j += 2) {
            vectors[j].sub(vectors[j - 1]).div(greville[j] - greville[j - 1]);
            vectors[j - 1].fma(knots.knot(j + 1) - greville[j - 1], vectors[j]);
        }
        return vectors;
    }

    /** Gives the cable's unknowns in a state the values that make it follow a shape. */
    public void follow(DoubleFunction<Vector3d> shape, double[] state) {
        Vector3d[] vectors = fit(shape);
        for (int j = 0; j < blocks.length; j++) {
            if (blocks[j] >= 0) {
                unknowns.put(
                        (isDirector(j) && discretisation.hasUnitDirectors() ? vectors[j].normalize() : vectors[j])
                                .sub(atRest[j]),
                        blocks[j],
                        state);
            }
        }
    }

    int elements() {
        return spans.length;
    }

    /** Ascending. */
    int[] blocks(int element) {
        return elementBlocks[element];
    }

    /** The point at the start or at the end. */
    public int endBlock(boolean start) {
        return blocks[start ? 0 : blocks.length - (discretisation == Discretisation.SPLINE ? 1 : 2)];
    }

    /** Of one of Hermite's nodes. */
    Unknowns.Point director(int node) {
        return new Unknowns.Point(blocks[2 * node + 1], atRest[2 * node + 1]);
    }

    double start(int element) {
        return knots.knot(spans[element]);
    }

    double length(int element) {
        return knots.spanLength(spans[element]);
    }

    /** For each derivative up to an order, a factor on each of the element's blocks. */
    double[][] functions(int element, double share, int order) {
        int degree = knots.degree();
        double[] splines = knots.evaluate(spans[element], start(element) + share * length(element), order);
        double[][] functions = new double[order + 1][blocks(element).length];
        for (int k = 0; k <= degree; k++) {
            Combination coefficient = coefficients[spans[element] - degree + k];
            for (int a = 0; a < coefficient.blocks().length; a++) {
                int at = Arrays.binarySearch(blocks(element), coefficient.blocks()[a]);
                for (int d = 0; d <= order; d++) {
                    functions[d][at] += coefficient.factors()[a] * splines[d * (degree + 1) + k];
                }
            }
        }
        return functions;
    }

    /** The value at rest of what some factors on an element's blocks give. */
    Vector3d atRest(int element, double[] factors) {
        Vector3d sum = new Vector3d();
        int[] own = blocks(element);
        for (int a = 0; a < own.length; a++) {
            sum.fma(factors[a], unknowns.atRest(own[a]));
        }
        return sum;
    }
}
