package org.knotwork.nurbs.floating;

/** The inverse of a row's level (Hille, Kumar and De Lorenzis 2023, eq. 6). The regulation points must ascend. */
public final class FloatingMap {
    private static final int MOST_ITERATIONS = 60;

    private final RowBasis basis;
    private final double[][] polynomials;
    private final double[] levels;

    public FloatingMap(FloatingRow row) {
        basis = row.basis();
        polynomials = new double[basis.spans()][];
        levels = new double[basis.spans() + 1];
        for (int span = 0; span < basis.spans(); span++) {
            polynomials[span] = row.polynomial(FloatingRow.LEVEL, span);
            levels[span] = polynomials[span][0];
        }
        levels[basis.spans()] = basis.isClosed() ? levels[0] + 1 : row.coefficient(FloatingRow.LEVEL, basis.size() - 1);
    }

    /** The parameter within the row's breaks that has a level; on a closed row, but for whole turns. */
    public double parameter(double level) {
        double wanted = basis.isClosed() ? level - Math.floor(level - levels[0]) : level;
        int span = RowBasis.interval(levels, wanted);
        double[] polynomial = polynomials[span];
        double low = 0;
        double high = 1;
        double share = Math.max(0, Math.min(1, (wanted - levels[span]) / (levels[span + 1] - levels[span])));
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double value = 0;
            double slope = 0;
            for (int m = polynomial.length - 1; m > 0; m--) {
                value = value * share + polynomial[m];
                slope = slope * share + m * polynomial[m];
            }
            double miss = value * share + (polynomial[0] - wanted);
            low = miss < 0 ? share : low;
            high = miss > 0 ? share : high;
            double step = miss == 0 ? 0 : miss / slope;
            boolean inside = share - step >= low && share - step <= high;
            share = inside ? share - step : (low + high) / 2;
            // Newton's next step would be the square of this one.
            if ((inside && Math.abs(step) < 1e-8) || high - low < 1e-15) {
                break;
            }
        }
        return basis.knot(span) + share * (basis.knot(span + 1) - basis.knot(span));
    }
}
