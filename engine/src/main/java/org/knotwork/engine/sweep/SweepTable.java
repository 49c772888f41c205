package org.knotwork.engine.sweep;

import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knotwork.api.Sweep;
import org.knotwork.engine.output.Csv;
import org.knotwork.engine.study.Variants;
import org.knotwork.engine.study.Variation;
import org.knotwork.engine.text.Words;

/** A row for each point of a sweep. */
record SweepTable(Variants variants, List<Outcome> outcomes) {
    private static final int DIGITS = 10;

    private record Line(Map<String, String> settings, Sweep.Status status, String message) implements Sweep.Row {}

    List<Sweep.Row> rows() {
        return IntStream.range(0, outcomes.size())
                .<Sweep.Row>mapToObj(point -> {
                    Map<String, String> settings = variants.settings(point);
                    settings.replaceAll((key, value) -> Variants.plain(value));
                    return new Line(
                            Collections.unmodifiableMap(settings),
                            outcomes.get(point).status(),
                            outcomes.get(point).message());
                })
                .toList();
    }

    byte[] csv() {
        List<String> headings = outcomes.stream()
                .flatMap(one -> one.figures().keySet().stream())
                .distinct()
                .toList();
        StringBuilder text = new StringBuilder();
        line(text, variants.variations().stream().map(Variation::key), "status", headings.stream(), "message");
        List<Sweep.Row> rows = rows();
        for (int point = 0; point < rows.size(); point++) {
            Outcome outcome = outcomes.get(point);
            line(
                    text,
                    rows.get(point).settings().values().stream(),
                    outcome.status().name().toLowerCase(Locale.ROOT).replace('_', '-'),
                    headings.stream()
                            .map(heading -> outcome.figures().getOrDefault(heading, Double.NaN))
                            .map(value -> value.isNaN() ? "" : Words.number(value, DIGITS)),
                    outcome.message());
        }
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }

    private static void line(
            StringBuilder text, Stream<String> keys, String status, Stream<String> figures, String message) {
        text.append(Stream.of(keys, Stream.of(status), figures, Stream.of(message))
                        .flatMap(Function.identity())
                        .map(Csv::cell)
                        .collect(Collectors.joining(",")))
                .append('\n');
    }
}
