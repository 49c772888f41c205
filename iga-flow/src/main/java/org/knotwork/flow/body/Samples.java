package org.knotwork.flow.body;

import org.knotwork.nurbs.floating.RowBasis;

/** A basis at a list of parameters. */
public final class Samples {
    public final double[] parameters;
    public final int[] spans;

    /** Of the degree + 1 functions at each parameter. */
    public final double[] values;

    public final double[] slopes;

    /** Keeps the array. */
    public Samples(RowBasis basis, double[] parameters) {
        int order = basis.degree() + 1;
        this.parameters = parameters;
        spans = new int[parameters.length];
        values = new double[order * parameters.length];
        slopes = new double[values.length];
        int span = 0;
        for (int k = 0; k < parameters.length; k++) {
            if (parameters[k] < basis.knot(span) || parameters[k] >= basis.knot(span + 1)) {
                span = basis.span(parameters[k]);
            }
            spans[k] = span;
            basis.evaluate(span, parameters[k], values, slopes, order * k);
        }
    }
}
