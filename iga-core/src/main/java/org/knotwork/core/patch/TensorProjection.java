package org.knotwork.core.patch;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.knotwork.nurbs.BandMatrix;
import org.knotwork.nurbs.Direction;
import org.knotwork.nurbs.KnotVector;
import org.knotwork.nurbs.quadrature.Rule;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;

/** The projection on a whole rectangle, where the Gram matrix is a Kronecker product and two banded solves invert it. */
final class TensorProjection implements SmoothedField {
    private final KnotVector knotsU;
    private final KnotVector knotsV;
    private final int[] spansU;
    private final int[] spansV;
    private final int components;
    private final double[] coefficients;

    TensorProjection(
            PatchQuadrature analysis,
            int components,
            Function<Shape, Source> sources,
            Workers workers,
            Monitor monitor) {
        this.components = components;
        Patch patch = analysis.patch();
        knotsU = lowered(patch.surface().u());
        knotsV = lowered(patch.surface().v());
        spansU = knotsU.spans();
        spansV = knotsV.spans();
        List<Rule> rulesU = analysis.positiveRules(Direction.U);
        List<Rule> rulesV = analysis.positiveRules(Direction.V);
        double[][][] basesU = PatchQuadrature.tabulate(knotsU, rulesU, 0);
        double[][][] basesV = PatchQuadrature.tabulate(knotsV, rulesV, 0);
        PatchQuadrature quadrature = new PatchQuadrature(patch, rulesU, rulesV);

        // Each row of elements integrates along u on its own: [row][point in v][function in u, component].
        double[][][] strips = new double[rulesV.size()][][];
        workers.forEach(strips.length, (row, worker) -> {
            strips[row] =
                    strip(quadrature, sources, row, basesU, rulesV.get(row).size());
            monitor.progress((double) row / strips.length);
        });
        int width = knotsU.size() * components;
        coefficients = new double[knotsV.size() * width];

        for (int row = 0; row < strips.length; row++) {
            for (int q = 0; q < strips[row].length; q++) {
                for (int j = 0; j <= knotsV.degree(); j++) {
                    addScaled(
                            basesV[row][q][j],
                            strips[row][q],
                            coefficients,
                            (spansV[row] - knotsV.degree() + j) * width);
                }
            }
        }
        gram(knotsU, rulesU, basesU).solve(coefficients, knotsV.size(), components);
        gram(knotsV, rulesV, basesV).solve(coefficients, 1, width);
    }

    private double[][] strip(
            PatchQuadrature quadrature, Function<Shape, Source> sources, int row, double[][][] basesU, int pointsV) {
        double[][] strip = new double[pointsV][knotsU.size() * components];
        PatchQuadrature.Cursor cursor = quadrature.cursor();
        Source source = sources.apply(cursor.shape());
        for (int column = 0; column < spansU.length; column++) {
            int points = cursor.enter(column + row * spansU.length);
            source.enter();
            for (int q = 0; q < points; q++) {
                double weight = cursor.weight(q);
                cursor.shape(q);
                addAlongU(weight, basesU[column][q / pointsV], source.at(weight), strip[q % pointsV], spansU[column]);
            }
        }
        return strip;
    }

    private void addAlongU(double weight, double[] basis, double[] values, double[] sums, int span) {
        for (int i = 0; i < basis.length; i++) {
            addScaled(weight * basis[i], values, sums, (span - knotsU.degree() + i) * components);
        }
    }

    private static void addScaled(double factor, double[] values, double[] sums, int at) {
        for (int k = 0; k < values.length; k++) {
            sums[at + k] += factor * values[k];
        }
    }

    static KnotVector lowered(KnotVector knots) {
        int[] multiplicities = Arrays.stream(knots.multiplicities())
                .map(m -> Math.min(m, knots.degree()))
                .toArray();
        return KnotVector.of(knots.degree() - 1, knots.breaks(), multiplicities);
    }

    private static BandMatrix gram(KnotVector knots, List<Rule> rules, double[][][] bases) {
        BandMatrix gram = new BandMatrix(knots.size(), knots.degree());
        int[] spans = knots.spans();
        for (int s = 0; s < spans.length; s++) {
            int first = spans[s] - knots.degree();
            for (int q = 0; q < bases[s].length; q++) {
                double[] values = bases[s][q];
                for (int i = 0; i < values.length; i++) {
                    for (int j = 0; j < values.length; j++) {
                        gram.add(first + i, first + j, rules.get(s).weight(q) * values[i] * values[j]);
                    }
                }
            }
        }
        return gram;
    }

    @Override
    public double[] at(Location location) {

        int spanU = spansU[location.element() % spansU.length];
        int spanV = spansV[location.element() / spansU.length];
        double u = location.u();
        double v = location.v();
        double[] inU = knotsU.evaluate(spanU, u, 0);
        double[] inV = knotsV.evaluate(spanV, v, 0);
        double[] values = new double[components];
        for (int j = 0; j < inV.length; j++) {
            int at = ((spanV - knotsV.degree() + j) * knotsU.size() + spanU - knotsU.degree()) * components;
            for (int i = 0; i < inU.length; i++) {
                for (int k = 0; k < components; k++) {
                    values[k] += inU[i] * inV[j] * coefficients[at++];
                }
            }
        }
        return values;
    }
}
