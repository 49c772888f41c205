package org.knotwork.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Pairs of figures, each from one round, and a limit for the median of their ratios. */
final class Ratios {
    private static final String ROW = "%-58s %9s %9s %6s %13s %6s %s";

    private final String what;
    private final double limit;
    private final List<double[]> pairs = new ArrayList<>();

    /** The limit is infinite for a figure that is only shown. */
    Ratios(String what, double limit) {
        this.what = what;
        this.limit = limit;
    }

    void add(double own, double yardstick) {
        pairs.add(new double[] {own, yardstick});
    }

    static double median(DoubleStream figures) {
        double[] sorted = figures.sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    static void head() {
        Benchmarks.print(
                ROW, "medians of paired runs; times in seconds", "own", "yardstick", "ratio", "spread", "target", "");
    }

    String row() {
        double[] ratios =
                pairs.stream().mapToDouble(pair -> pair[0] / pair[1]).sorted().toArray();
        double ratio = median(Arrays.stream(ratios));
        return String.format(
                Locale.ROOT,
                ROW,
                what,
                String.format(Locale.ROOT, "%.3g", median(pairs.stream().mapToDouble(pair -> pair[0]))),
                String.format(Locale.ROOT, "%.3g", median(pairs.stream().mapToDouble(pair -> pair[1]))),
                String.format(Locale.ROOT, "%.2f", ratio),
                String.format(Locale.ROOT, "%.2f to %.2f", ratios[0], ratios[ratios.length - 1]),
                Double.isFinite(limit) ? limit : "",
                !Double.isFinite(limit) ? "" : ratio <= limit ? "met" : "MISSED");
    }

    static void print(Ratios... rows) {
        Stream.of(rows).forEach(row -> Benchmarks.print("%s", row.row()));
    }
}
