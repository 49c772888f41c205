package org.knotwork.fem.hodge;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.knotwork.fem.kit.Fields;
import org.knotwork.fem.kit.Table;
import org.knotwork.nurbs.quadrature.Gauss;
import org.knotwork.nurbs.quadrature.Rule;
import org.knotwork.solvers.direct.UnsymmetricMatrix;

/** Why spaces must form a complex: s + u' = 0 and s' = f on (-1, 1), for u = 1 - |x|^p, with one stable pair and two others. */
class SegmentTest {
    private static final Rule RULE = Gauss.rule(16);

    /** Lagrange's function of a node on the unit segment. */
    private static double shape(int degree, int node, double t) {
        double value = 1;
        for (int other = 0; other <= degree; other++) {
            value *= other == node ? 1 : (degree * t - other) / (node - other);
        }
        return value;
    }

    /** A central difference is exact up to degree 2. */
    private static double slope(int degree, int node, double t) {
        return (shape(degree, node, t + 1) - shape(degree, node, t - 1)) / 2;
    }

    /** Over the unit segment, with points crowded towards both ends, where the flux is a root. */
    private static double integral(DoubleUnaryOperator function) {
        double sum = 0;
        for (int k = 0; k < RULE.size(); k++) {
            double t = Math.pow(RULE.point(k), 4) / 2;
            sum += 2
                    * Math.pow(RULE.point(k), 3)
                    * RULE.weight(k)
                    * (function.applyAsDouble(t) + function.applyAsDouble(1 - t));
        }
        return sum;
    }

    /** The degrees of the continuous flux and of u, which if it is continuous is zero at the ends. */
    private record Pair(int flux, int value, double power, int n) {
        double x(int cell, double t) {
            return 2 * (cell + t) / n - 1;
        }

        double sigma(int cell, double t) {
            return power * Math.signum(x(cell, t)) * Math.pow(Math.abs(x(cell, t)), power - 1);
        }

        int unknown(int cell, int node) {
            return value == 1 && (cell + node) % n == 0 ? -1 : flux * n + 1 + cell + node - value;
        }

        double[] solve() {
            double h = 2.0 / n;
            double[] side = new double[flux * n + 1 + n - value];
            UnsymmetricMatrix matrix = new UnsymmetricMatrix(side.length);
            for (int index = 0; index < n * (flux + 1); index++) {
                int cell = index / (flux + 1);
                int i = index % (flux + 1);
                for (int j = 0; j <= flux; j++) {
                    int node = j;
                    matrix.add(
                            flux * cell + i,
                            flux * cell + j,
                            h * integral(t -> shape(flux, i, t) * shape(flux, node, t)));
                    if (j <= value && unknown(cell, j) >= 0) {
                        double pairing = integral(t -> slope(flux, i, t) * shape(value, node, t));
                        matrix.add(flux * cell + i, unknown(cell, j), -pairing);
                        matrix.add(unknown(cell, j), flux * cell + i, pairing);
                    }
                }
                if (i <= value && unknown(cell, i) >= 0) {
                    // By parts, since the load is singular.
                    side[unknown(cell, i)] += sigma(cell, 1) * shape(value, i, 1)
                            - sigma(cell, 0) * shape(value, i, 0)
                            - slope(value, i, 0)
                                    / h
                                    * (Math.pow(Math.abs(x(cell, 1)), power) - Math.pow(Math.abs(x(cell, 0)), power));
                }
            }
            return matrix.factor().orElseThrow().apply(side);
        }

        /** Of the flux, of u, and of u taken on each cell at its left end. */
        double[] errors() {
            double[] state = solve();
            double[] squares = new double[3];
            for (int index = 0; index < n; index++) {
                int cell = index;
                squares[0] += integral(t -> {
                    double gap = sigma(cell, t);
                    for (int node = 0; node <= flux; node++) {
                        gap -= state[flux * cell + node] * shape(flux, node, t);
                    }
                    return gap * gap;
                });
                squares[1] += integral(t -> {
                    double gap = 1 - Math.pow(Math.abs(x(cell, t)), power);
                    for (int node = 0; node <= value; node++) {
                        gap -= unknown(cell, node) < 0 ? 0 : state[unknown(cell, node)] * shape(value, node, t);
                    }
                    return gap * gap;
                });
                double left = unknown(cell, 0) < 0 ? 0 : state[unknown(cell, 0)];
                squares[2] += integral(t -> Math.pow(1 - Math.pow(Math.abs(x(cell, t)), power) - left, 2));
            }
            return Arrays.stream(squares)
                    .map(square -> Math.sqrt(2 * square / n))
                    .toArray();
        }
    }

    private static void row(Table table, int value, double power, double... references) {
        String name = (value == 0 ? "P1-P0" : "P1-P1") + ", p = " + power;
        double[] first = new Pair(1, value, power, 10).errors();
        double[] coarse = new Pair(1, value, power, 80).errors();
        double[] fine = new Pair(1, value, power, 160).errors();
        for (int k = 0; k < 2; k++) {
            int which = k * (1 + value);
            String field = List.of("flux", "u", "u in steps").get(which);
            table.within(name + ": error of " + field, first[which], references[k], 0.02);
            table.within(name + ": rate of " + field, Fields.rate(coarse[which], fine[which]), references[2 + k], 0.02);
        }
        if (value == 1) {
            table.report(name + ": error of the linear u", first[1]);
        }
    }

    @Test
    void givesThePapersErrors() {
        try (Table table = new Table(
                "weak-symmetry",
                "Stable and unstable pairs on a segment",
                "Arnold, Falk and Winther (2006), section 2, tables 1 and 2: errors on 10 cells, and rates from 80 to 160. The printed errors of u"
                        + " for P1-P1 are not those of the linear u, but of steps with its value at each cell's left end.")) {
            row(table, 0, 3.5, 4.78e-2, 1.18e-1, 2, 1);
            row(table, 0, 1.25, 1.75e-1, 8.47e-2, 0.75, 1);
            row(table, 1, 3.5, 2.09e-2, 2.38e-1, 2, 1);
            row(table, 1, 1.25, 3.96e-1, 2.24e-1, 0.25, 0.28);
            table.near(
                    "P2-P0, p = 3.5: the flux does not converge",
                    Fields.rate(new Pair(2, 0, 3.5, 40).errors()[0], new Pair(2, 0, 3.5, 80).errors()[0]),
                    0,
                    0.05);
        }
    }
}
