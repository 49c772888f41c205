package org.knotwork.flow;

import java.util.stream.IntStream;
import org.knotwork.flow.body.Body;
import org.knotwork.flow.body.Pairing;
import org.knotwork.flow.body.Samples;
import org.knotwork.flow.body.Site;
import org.knotwork.nurbs.floating.RowBasis;
import org.knotwork.solvers.Workers;

/**
 * The pressure's space (section 3.3). It lives on every second row, with that row's floating map, and is linear across two
 * layers. Its functions are numbered after the body's nodes.
 */
public final class Pressures {
    /** How it is coarser than the velocity along the rows. */
    public enum Pair {
        /** A degree lower on the same knots. */
        TAYLOR_HOOD,
        /** The same degree on every second knot. */
        SUBDIVISION,
        /** No pressure, and so no incompressibility, as in the patch test. */
        NONE
    }

    private final RowBasis[] bases;
    private final int[] firsts;
    private final int order;

    /** For each row, on the one or two rows of pressure that reach it. */
    private final Samples[][] samples;

    /** For each point of an odd row, the weight of the row above. */
    private final double[][] shares;

    Pressures(Body body, Pairing pairing, Pair pair, Workers workers) {
        int rows = body.layers() + 1;
        bases = new RowBasis[pair == Pair.NONE ? 0 : body.layers() / 2 + 1];
        firsts = new int[bases.length + 1];
        firsts[0] = body.nodes();
        for (int k = 0; k < bases.length; k++) {
            bases[k] = basis(body.row(2 * k).basis(), pair);
            firsts[k + 1] = firsts[k] + bases[k].size();
        }
        order = bases.length == 0 ? 0 : bases[0].degree() + 1;
        samples = new Samples[rows][0];
        shares = new double[rows][0];
        workers.forEach(order == 0 ? 0 : rows, (row, worker) -> {
            if (row % 2 == 0) {
                samples[row] = new Samples[] {new Samples(bases[row / 2], pairing.own(row).parameters)};
                return;
            }
            Site below = new Site(body, pairing, row, Pairing.BELOW);
            Site above = new Site(body, pairing, row, Pairing.ABOVE);
            samples[row] = new Samples[] {
                new Samples(bases[row / 2], below.partners.parameters),
                new Samples(bases[row / 2 + 1], above.partners.parameters)
            };
            // By distance and not by halves, so that a pressure that rises evenly across two unequal layers is in the
            // space.
            shares[row] = new double[below.own.spans.length];
            while (below.next() && above.next()) {
                shares[row][below.point()] = below.determinant() / (below.determinant() + above.determinant());
            }
        });
    }

    private static RowBasis basis(RowBasis row, Pair pair) {
        if (pair == Pair.TAYLOR_HOOD || row.spans() < 2 * row.leastSpans()) {
            return new RowBasis(row.degree() - (pair == Pair.TAYLOR_HOOD ? 1 : 0), row.isClosed(), row.breaks());
        }
        return row.on(IntStream.rangeClosed(0, row.spans())
                .filter(k -> k == row.spans() || (k % 2 == 0 && k + 1 < row.spans()))
                .mapToDouble(row::knot)
                .toArray());
    }

    /** The nodes and the functions of pressure together. */
    int blocks() {
        return firsts[bases.length];
    }

    /** Of the functions at each point of a row. */
    int count(int row) {
        return order * samples[row].length;
    }

    /** Whether a point has other functions than the one before it. */
    boolean changes(int row, int point) {
        for (Samples one : samples[row]) {
            if (one.spans[point] != one.spans[point - 1]) {
                return true;
            }
        }
        return false;
    }

    int block(int row, int point, int function) {
        int which = function / order;
        return firsts[row / 2 + which]
                + bases[row / 2 + which].wrap(samples[row][which].spans[point] + function % order);
    }

    void values(int row, int point, double[] out) {
        for (int which = 0; which < samples[row].length; which++) {
            double weight = row % 2 == 0 ? 1 : which == 0 ? 1 - shares[row][point] : shares[row][point];
            for (int r = 0; r < order; r++) {
                out[which * order + r] = weight * samples[row][which].values[order * point + r];
            }
        }
    }

    /** From the unknowns of a solution. */
    double at(int row, int point, double[] solution) {
        double[] values = new double[count(row)];
        values(row, point, values);
        double sum = 0;
        for (int k = 0; k < values.length; k++) {
            sum += values[k] * solution[firsts[0] + block(row, point, k)];
        }
        return sum;
    }

    /** The same anywhere on an even row. */
    double along(int row, double parameter, double[] solution) {
        Samples one = new Samples(bases[row / 2], new double[] {parameter});
        return IntStream.range(0, order)
                .mapToDouble(r ->
                        one.values[r] * solution[firsts[0] + firsts[row / 2] + bases[row / 2].wrap(one.spans[0] + r)])
                .sum();
    }
}
