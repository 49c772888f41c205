package org.knotwork.nurbs;

/** Interpolation at the Greville points of a continuous basis, one direction of a tensor product at a time. */
public final class Collocation {
    private Collocation() {}

    /** Turns values into coefficients in their place, along the middle index of {@code [outer][function][inner]}. */
    public static void solve(KnotVector basis, double[] values, int outer, int inner) {
        int degree = basis.degree();
        double[] sites = basis.greville();
        BandMatrix matrix = new BandMatrix(sites.length, degree);
        for (int i = 0; i < sites.length; i++) {
            int span = Math.min(i + degree, basis.span(sites[i]));
            double[] row = basis.evaluate(span, sites[i], 0);
            for (int j = 0; j <= degree; j++) {
                matrix.add(i, span - degree + j, row[j]);
            }
        }
        matrix.solve(values, outer, inner);
    }
}
