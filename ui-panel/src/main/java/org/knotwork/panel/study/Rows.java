package org.knotwork.panel.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.knotwork.api.Draft;

/** Collects the fields of one form. Keys count from its entry. */
final class Rows {
    final Draft draft;
    final String entry;
    private final List<Field> fields = new ArrayList<>();

    Rows(Draft draft, String entry) {
        this.draft = draft;
        this.entry = entry;
    }

    boolean has(String key) {
        return !draft.value(Field.join(entry, key)).isEmpty();
    }

    boolean says(String key, String word) {
        return draft.word(Field.join(entry, key)).equalsIgnoreCase(word);
    }

    String word(String key) {
        return draft.word(Field.join(entry, key)).toLowerCase(Locale.ROOT);
    }

    List<String> keys(String key) {
        return draft.keys(Field.join(entry, key));
    }

    private Rows add(String key, String label, Field.Type type, String unit, Map<String, String> choices, String hint) {
        fields.add(new Field(Field.join(entry, key), label, type, unit, choices, hint));
        return this;
    }

    Rows value(String key, String label, String unit, String hint) {
        return add(key, label, Field.Type.VALUE, unit, Map.of(), hint);
    }

    Rows name(String key, String label) {
        return add(key, label, Field.Type.NAME, "", Map.of(), "");
    }

    Rows title() {
        return add("", "Name", Field.Type.TITLE, "", Map.of(), "");
    }

    /** A value of another shape, such as {@code {z: 5}}, gets one box. */
    Rows vector(String key, String label, String unit) {
        boolean fits = !has(key)
                || (keys(key).equals(List.of("0", "1", "2"))
                        && keys(key).stream()
                                .noneMatch(k -> word(Field.join(key, k)).isEmpty()));
        return add(key, label, fits ? Field.Type.VECTOR : Field.Type.VALUE, unit, Map.of(), "");
    }

    /** The hint is what holds if none is chosen. */
    Rows word(String key, String label, String hint, List<String> words) {
        Map<String, String> choices = new LinkedHashMap<>(Map.of("", ""));
        words.forEach(word -> choices.put(word, ""));
        return add(key, label, Field.Type.WORD, "", choices, hint);
    }

    Rows word(String key, String label, String hint, String words) {
        return word(key, label, hint, List.of(words.split(" ")));
    }

    /** Takes each choice and then the value that it starts with, and returns the one that the study has. */
    String variant(String key, String label, String... choicesAndValues) {
        Map<String, String> choices = new LinkedHashMap<>();
        for (int i = 0; i < choicesAndValues.length; i += 2) {
            choices.put(choicesAndValues[i], choicesAndValues[i + 1]);
        }
        add(key, label, Field.Type.VARIANT, "", choices, "");
        return fields.get(fields.size() - 1).chosen(draft);
    }

    /** With a row for each further key that the entry has, so that none is out of reach. */
    List<Field> fields() {
        for (String key : entry.isEmpty() || entry.startsWith("hinges") ? List.<String>of() : keys("")) {
            String whole = (Field.join(entry, key) + ".").toLowerCase(Locale.ROOT);
            if (fields.stream()
                    .noneMatch(field ->
                            (field.key() + ".").toLowerCase(Locale.ROOT).startsWith(whole))) {
                value(key, key, "", "");
            }
        }
        return List.copyOf(fields);
    }
}
