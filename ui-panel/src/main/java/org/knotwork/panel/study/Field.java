package org.knotwork.panel.study;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.knotwork.api.Draft;

/**
 * One row of a form.
 *
 * @param key from the study's top; for a variant, that of the group in which one of its choices is a key
 * @param unit of a plain number, with L, F, M and S for the study's length, force, mass and stress
 * @param choices of a variant, each with the value that it starts with; of a word, with none
 * @param hint what an empty one means, or an example
 */
record Field(String key, String label, Type type, String unit, Map<String, String> choices, String hint) {
    private static final Map<String, List<String>> UNITS = Map.of(
            "m",
            List.of("m", "N", "kg", "Pa"),
            "mm",
            List.of("mm", "N", "t", "MPa"),
            "in",
            List.of("in", "lbf", "lbf*s2/in", "psi"));

    enum Type {
        /** A number with or without a unit, or any YAML. */
        VALUE,
        /** Text that is taken as it is. */
        NAME,
        VECTOR,
        WORD,
        VARIANT,
        /** The key's own last part. */
        TITLE
    }

    static String join(String group, String key) {
        return group.isEmpty() || key.isEmpty() ? group + key : group + "." + key;
    }

    String unitIn(Draft draft) {
        List<String> names =
                UNITS.getOrDefault(draft.word("units").toLowerCase(Locale.ROOT), List.of("?", "?", "?", "?"));
        return Pattern.compile("[LFMS]").matcher(unit).replaceAll(found -> names.get("LFMS".indexOf(found.group())));
    }

    /** Of a variant, the choice that the study has; else empty. */
    String chosen(Draft draft) {
        return choices.keySet().stream()
                .filter(choice -> draft.keys(key).stream().anyMatch(choice::equalsIgnoreCase))
                .findFirst()
                .orElse("");
    }

    /** What its boxes show. */
    List<String> read(Draft draft) {
        return switch (type) {
            case VALUE -> List.of(draft.word(key).matches("(\\d+)?") ? draft.value(key) : draft.word(key));
            case NAME, WORD -> List.of(draft.word(key).isEmpty() ? draft.value(key) : draft.word(key));
            case VECTOR ->
                IntStream.range(0, 3).mapToObj(k -> draft.word(key + "." + k)).toList();
            case VARIANT -> List.of(chosen(draft));
            case TITLE -> List.of(key.substring(key.indexOf('.') + 1));
        };
    }

    Draft write(Draft draft, List<String> typed) {
        String first = typed.get(0).strip();
        return switch (type) {
            case VALUE -> draft.with(key, first);
            case NAME, WORD ->
                draft.with(
                        key,
                        first.isEmpty()
                                ? ""
                                : type == Type.WORD && first.startsWith("[") ? first : Draft.quoted(first));
            case VECTOR ->
                draft.with(
                        key,
                        String.join("", typed).isBlank()
                                ? ""
                                : typed.stream()
                                        .map(part -> part.isBlank()
                                                ? "0"
                                                : part.matches("[\\d ]+") ? part : Draft.quoted(part))
                                        .collect(Collectors.joining(", ", "[", "]")));
            case VARIANT ->
                without(first.equals("gravity") ? Entries.aimless(draft, key) : draft)
                        .with(join(key, first), choices.getOrDefault(first, ""));
            case TITLE -> Entries.renamed(draft, key, first);
        };
    }

    private Draft without(Draft draft) {
        return chosen(draft).isEmpty() ? draft : draft.with(join(key, chosen(draft)), "");
    }
}
