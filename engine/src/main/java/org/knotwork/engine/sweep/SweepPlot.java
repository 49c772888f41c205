package org.knotwork.engine.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.knotwork.api.Sweep;
import org.knotwork.engine.picture.CurvePicture;
import org.knotwork.engine.study.Variants;
import org.knotwork.engine.study.Variation;

/** The figures of a sweep against the key with the most values, with a line for each combination of the other keys. */
final class SweepPlot {
    private static final Pattern NUMBER =
            Pattern.compile("([-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?) *+(.*)");
    private static final int PANELS = 3;

    /** The ratio of the ends from which on an axis is logarithmic, if most values are near the lower one. */
    private static final double WIDE = 100;

    private final SweepTable table;
    private final Variation along;
    private final Map<String, Double> places = new HashMap<>();
    private String across;
    private List<String> labels = List.of();

    SweepPlot(SweepTable table) {
        this.table = table;
        along = table.variants().variations().stream()
                .max(Comparator.comparing((Variation one) ->
                                one.values().size() > 1 && unit(one).isPresent())
                        .thenComparing(one -> one.values().size()))
                .orElseThrow();
        List<String> values = along.values().stream().map(Variants::plain).toList();
        across = along.key()
                + unit(along)
                        .filter(unit -> !unit.isEmpty())
                        .map(unit -> ", " + unit)
                        .orElse("");
        if (unit(along).isEmpty()) {
            labels = values;
            values.forEach(value -> places.put(value, (double) places.size()));
            return;
        }
        values.forEach(value ->
                places.put(value, Double.parseDouble(NUMBER.matcher(value).replaceFirst("$1"))));
        List<Double> sorted = places.values().stream().sorted().toList();
        double most = sorted.get(sorted.size() - 1);
        if (sorted.get(0) > 0 && most >= WIDE * sorted.get(0) && sorted.get(sorted.size() / 2) < most / 5) {
            places.replaceAll((value, place) -> Math.log10(place));
            across = "log10 of " + across;
        }
    }

    /** Empty unless all values are numbers with the same one. */
    private static Optional<String> unit(Variation variation) {
        List<Optional<String>> units = variation.values().stream()
                .map(value -> NUMBER.matcher(Variants.plain(value)))
                .map(parts -> parts.matches() && Math.abs(Double.parseDouble(parts.group(1))) < 1e100
                        ? Optional.of(parts.group(2))
                        : Optional.<String>empty())
                .distinct()
                .toList();
        return units.size() == 1 ? units.get(0) : Optional.empty();
    }

    byte[] png() {
        List<Sweep.Row> rows = table.rows();
        Map<String, List<Integer>> series = new LinkedHashMap<>();
        for (int point = 0; point < rows.size(); point++) {
            series.computeIfAbsent(
                            rows.get(point).settings().entrySet().stream()
                                    .filter(setting -> !setting.getKey().equals(along.key()))
                                    .map(SweepPlot::words)
                                    .collect(Collectors.joining(", ")),
                            name -> new ArrayList<>())
                    .add(point);
        }
        List<String> headings = table.outcomes().stream()
                .flatMap(one -> one.plotted().stream())
                .distinct()
                .toList();
        List<CurvePicture.Panel> panels = headings.stream()
                .limit(PANELS)
                .map(heading -> new CurvePicture.Panel(
                        across,
                        heading,
                        series.entrySet().stream()
                                .map(one -> line(one.getKey(), one.getValue(), heading, rows))
                                .toList(),
                        labels,
                        false))
                .toList();
        long lacking =
                rows.stream().filter(row -> row.status() != Sweep.Status.OK).count();
        return CurvePicture.png(
                String.valueOf(table.variants().file().getFileName()),
                (lacking > 0 ? lacking + " of " + rows.size() + " points have no answer. " : "")
                        + (headings.size() > PANELS || series.size() > CurvePicture.LINES ? "Not all is drawn. " : "")
                        + "The values are in sweep.csv.",
                panels);
    }

    /** The key has little room, so a number gets the last word of its name, and a file none of its folders. */
    private static String words(Map.Entry<String, String> setting) {
        return setting.getKey().equalsIgnoreCase("geometry")
                ? setting.getValue().replaceFirst(".*[/\\\\]", "")
                : (NUMBER.matcher(setting.getValue()).matches()
                                ? setting.getKey().replaceFirst(".*\\.(?=\\D)", "") + " "
                                : "")
                        + setting.getValue();
    }

    private CurvePicture.Line line(String name, List<Integer> points, String heading, List<Sweep.Row> rows) {
        ToDoubleFunction<Integer> x =
                point -> places.getOrDefault(rows.get(point).settings().get(along.key()), 0.0);
        ToDoubleFunction<Integer> y =
                point -> table.outcomes().get(point).figures().getOrDefault(heading, Double.NaN);
        List<Integer> known = points.stream()
                .filter(point -> Double.isFinite(y.applyAsDouble(point)))
                .sorted(Comparator.comparingDouble(x))
                .toList();
        return new CurvePicture.Line(
                name.isEmpty() ? heading : name,
                known.stream().mapToDouble(x).toArray(),
                known.stream().mapToDouble(y).toArray());
    }
}
