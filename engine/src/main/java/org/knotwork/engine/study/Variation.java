package org.knotwork.engine.study;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knotwork.api.BadInputException;
import org.knotwork.engine.text.Words;

/**
 * One key of a study's {@code sweep}.
 *
 * @param values as YAML
 */
public record Variation(String key, List<String> values) {
    static final int MOST_POINTS = 100_000;

    private static final String NUMBER = "([-+]?(?:\\d++(?:\\.\\d++)?|\\.\\d++)(?:[eE][-+]?\\d++)?)";
    private static final Pattern RANGE = Pattern.compile(NUMBER + " *+([^.:]{0,20}?) *\\.\\. *+" + NUMBER
            + " *+([^.:]{0,20}?) *(?:: *+" + NUMBER + " *+([^.:]{0,20})|/ *+(\\d{1,9})( *+/ *+log)?)?");
    private static final String FORMS = "a list, or a range such as 2..5, 1..3:0.5 or 1..3/20";
    private static final int DIGITS = 12;

    static List<Variation> of(Node study) {
        Node sweep =
                study.child("sweep").filter(node -> !node.isEmpty()).orElse(new Node.Mapping(study.place(), Map.of()));
        if (!(sweep instanceof Node.Mapping mapping)) {
            throw sweep.isNot("values under each key to vary, as in {shells.0.thickness: [1, 2, 3]}");
        }
        return mapping.entries().entrySet().stream()
                .map(entry -> of(entry.getKey(), entry.getValue()))
                .toList();
    }

    /** From the command line, where a list needs no brackets. */
    static Variation of(String key, String text, String file) {
        Node node = YamlTree.ofSetting("[" + text + "]", new Place(file, 0, key));
        boolean bracketed = node.asList().size() == 1 && node.asList().get(0) instanceof Node.Sequence;
        return of(key, bracketed ? node.asList().get(0) : node);
    }

    private static Variation of(String key, Node node) {
        Set<String> values = new LinkedHashSet<>();
        for (Node item : node.asList()) {
            for (String value : item instanceof Node.Scalar word
                            && word.text().matches("[-+.\\d][^\\\\]*\\.\\..*")
                            && !word.text().startsWith("..")
                    ? range(word)
                    : List.of(YamlText.flow(item, false))) {
                if (!values.add(value)) {
                    throw node.refusal(
                            "the value " + value + " comes twice",
                            "Give each once, with a decimal point and no decimal comma");
                }
            }
            if (values.size() > MOST_POINTS) {
                throw tooMany(node.place());
            }
        }
        if (values.isEmpty()) {
            throw node.refusal("there is no value", "Write " + FORMS);
        }
        return new Variation(key.replace('[', '.').replace("]", ""), List.copyOf(values));
    }

    static BadInputException tooMany(Place place) {
        return place.refusal("a sweep may have " + MOST_POINTS + " points", "Give fewer values");
    }

    private static List<String> range(Node.Scalar node) {
        Matcher range = RANGE.matcher(node.text());
        if (!range.matches()) {
            throw node.isNot(FORMS);
        }
        List<String> units = Stream.of(range.group(2), range.group(4), range.group(6))
                .filter(unit -> unit != null && !unit.isEmpty())
                .distinct()
                .toList();
        if (units.size() > 1) {
            throw node.refusal("the range has two units", "Give one, as in 1..3 mm/20");
        }
        double from = Double.parseDouble(range.group(1));
        double to = Double.parseDouble(range.group(3));
        boolean counted = range.group(7) != null;
        boolean log = range.group(8) != null;
        double step = range.group(5) == null ? 1 : Math.abs(Double.parseDouble(range.group(5)));
        double steps = counted ? Integer.parseInt(range.group(7)) - 1 : Math.abs(to - from) / step;
        if (!(steps < MOST_POINTS) || !Double.isFinite(to - from)) {
            throw tooMany(node.place());
        }
        if (Math.rint(steps) < 1 || Math.abs(steps - Math.rint(steps)) > 1e-6) {
            throw node.refusal(
                    "its steps do not lead from one end of the range to the other",
                    "Give a step that fits, as in 1..2:0.25, or a count, as in 1..2/5");
        }
        if (log && !(to / from > 0 && Double.isFinite(to / from))) {
            throw node.refusal("a logarithmic range cannot reach or cross zero", "Give two ends of the same sign");
        }
        int last = (int) Math.rint(steps);
        return IntStream.rangeClosed(0, last)
                .mapToDouble(k -> log ? from * Math.pow(to / from, (double) k / last) : from + (to - from) * k / last)
                .map(value -> !log && Math.abs(value) < 1e-12 * Math.abs(to - from) ? 0 : value)
                .mapToObj(value -> Words.number(value, DIGITS) + (units.isEmpty() ? "" : " " + units.get(0)))
                .toList();
    }
}
