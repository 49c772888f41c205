package org.knotwork.engine.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.knotwork.api.Estimate;
import org.knotwork.engine.study.Quantity;

/** The errors of one answer, and which of them the study's accuracy is about. */
final class Assessment {
    /** No estimate claims more digits of a value, or of the field of one that is zero, than the solvers vouch for. */
    private static final double DIGITS = 2e-6;

    private static final double FIELD_DIGITS = 1e-9;

    /** A value counts as zero below this share of its field, and if it is small and within three errors of zero. */
    private static final double ZERO = 1e-4;

    final Solved main;

    /** Those of which the other mesh has a value. */
    final List<Entry> entries = new ArrayList<>();

    /**
     * @param share of the figure's size that the error is
     * @param ofSteps whether most of it comes from reading between steps, which no mesh mends
     * @param change what the other meshes show, also of a figure without a limit
     */
    record Entry(Figure figure, double value, Estimate estimate, double share, boolean ofSteps, double change) {
        boolean converges() {
            return estimate.error().isPresent();
        }
    }

    /** Takes the error that other meshes show of a figure, and the causes for those that have no limit. */
    Assessment(Solved main, List<Figure> figures, ToDoubleFunction<Figure> shown, Map<Figure.Key, String> singular) {
        this.main = main;
        FieldSizes sizes = new FieldSizes(main);
        for (Figure figure : figures) {
            main.run().watch().checkpoint();
            double value = main.value(figure);
            double field = sizes.of(figure);
            boolean rigid = figure.quantity() == Quantity.FREQUENCY && value < 1e-3 * field;
            double between = main.betweenSteps(figure.probe());
            double error = Math.max(
                    shown.applyAsDouble(figure) + between,
                    rigid ? value : Math.max(DIGITS * Math.abs(value), FIELD_DIGITS * field));
            boolean zero = rigid
                    || Math.abs(value) < ZERO * field
                    || Math.abs(value) < Math.min(3 * error, FieldSizes.SMALL * field);
            if (singular.containsKey(figure.key())) {
                entries.add(new Entry(
                        figure,
                        value,
                        new Estimate(OptionalDouble.empty(), Optional.of(singular.get(figure.key()))),
                        0,
                        false,
                        error));
            } else if (Double.isFinite(error)) {
                entries.add(new Entry(
                        figure,
                        value,
                        new Estimate(OptionalDouble.of(error), Optional.empty()),
                        error == 0 || rigid ? 0 : error / (zero ? field : Math.max(error, Math.abs(value))),
                        between > error / 3,
                        error));
            }
        }
    }

    /** The probes that depend on the mesh and have a limit; without any, the summary's own figures. The worst comes first. */
    List<Entry> targets() {
        Predicate<Entry> probe =
                entry -> entry.figure.written() && entry.converges() && entry.figure.quantity() != Quantity.MASS;
        return entries.stream()
                .filter(
                        entries.stream().anyMatch(probe)
                                ? probe
                                : entry -> !entry.figure.written() && entry.converges())
                .sorted(Comparator.comparingDouble(entry -> -entry.share))
                .toList();
    }

    /** The largest share among the targets. */
    double worst() {
        return targets().stream().findFirst().map(Entry::share).orElse(0.0);
    }
}
