package org.knotwork.nurbs.floating;

import org.knotwork.nurbs.BandMatrix;

/** Fits a row to samples by least squares. */
public final class RowFit {
    /** The weight that makes an open row pass through its first and last sample, but for round-off. */
    private static final double HELD = 1e9;

    private RowFit() {}

    /**
     * The level is not fitted but read at the Greville points, so that it ascends as the samples' does.
     *
     * @param parameters ascending from the basis's start to its end, several to a span
     * @param samples the channels at each of them
     */
    public static FloatingRow of(RowBasis basis, double[] parameters, double[][] samples) {
        int size = basis.size();
        int count = samples[0].length;
        int last = parameters.length - 1;
        BandMatrix gram = new BandMatrix(size, basis.isClosed() ? 2 * basis.degree() + 1 : basis.degree());
        double[] sums = new double[size * count];
        double[] values = new double[basis.degree() + 1];
        double[] slopes = new double[values.length];
        for (int k = 0; k <= last; k++) {
            int span = basis.span(parameters[k]);
            basis.evaluate(span, parameters[k], values, slopes, 0);
            double weight = (parameters[Math.min(last, k + 1)] - parameters[Math.max(0, k - 1)])
                    * (!basis.isClosed() && k % last == 0 ? HELD : 1);
            for (int r = 0; r < values.length; r++) {
                for (int c = 0; c < values.length; c++) {
                    gram.add(place(basis, span + r), place(basis, span + c), weight * values[r] * values[c]);
                }
                for (int channel = 0; channel < count; channel++) {
                    sums[place(basis, span + r) * count + channel] += weight * values[r] * samples[k][channel];
                }
            }
        }
        gram.solve(sums, 1, count);
        double[][] channels = new double[count][size];
        for (int i = 0; i < size; i++) {
            boolean end = !basis.isClosed() && (i == 0 || i == size - 1);
            for (int channel = 0; channel < count; channel++) {
                channels[channel][i] = end
                        ? samples[i == 0 ? 0 : last][channel]
                        : channel == FloatingRow.LEVEL
                                ? level(basis, basis.greville(i), parameters, samples)
                                : sums[place(basis, i) * count + channel];
            }
        }
        return new FloatingRow(basis, channels);
    }

    /** A closed row is folded in two, which keeps its matrix a band. */
    private static int place(RowBasis basis, int function) {
        int i = basis.wrap(function);
        return !basis.isClosed() ? i : 2 * i < basis.size() ? 2 * i : 2 * (basis.size() - i) - 1;
    }

    private static double level(RowBasis basis, double parameter, double[] parameters, double[][] samples) {
        double within = basis.within(parameter);
        int k = RowBasis.interval(parameters, within);
        double share = (within - parameters[k]) / (parameters[k + 1] - parameters[k]);
        return (1 - share) * samples[k][FloatingRow.LEVEL]
                + share * samples[k + 1][FloatingRow.LEVEL]
                + Math.rint((parameter - within) / (basis.end() - basis.start()));
    }
}
