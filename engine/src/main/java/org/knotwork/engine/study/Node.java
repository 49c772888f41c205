package org.knotwork.engine.study;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.knotwork.api.BadInputException;
import org.knotwork.engine.text.Spelling;
import org.knotwork.engine.text.Words;

/** A value of the study file with its place, before it has a meaning. */
sealed interface Node {
    Place place();

    /** A word or a number. Its text is empty where the file gives no value. */
    record Scalar(Place place, String text, boolean quoted) implements Node {}

    record Sequence(Place place, List<Node> items) implements Node {}

    /** The entries keep the file's order. */
    record Mapping(Place place, Map<String, Node> entries) implements Node {}

    default BadInputException refusal(String cause, String mend) {
        return place().refusal(cause, mend);
    }

    /** The error for a value of the wrong shape. */
    default BadInputException isNot(String wanted) {
        String found = this instanceof Scalar scalar
                ? (scalar.text.isEmpty() ? "there is no value" : "'" + scalar.text + "' does not fit here")
                : (this instanceof Sequence ? "a list" : "a group of keys") + " does not fit here";
        return refusal(found, "Write " + wanted);
    }

    default boolean isEmpty() {
        return this instanceof Scalar scalar && scalar.text.isEmpty();
    }

    /** The text of a scalar that has some. */
    default String text(String wanted) {
        if (this instanceof Scalar scalar && !isEmpty()) {
            return scalar.text;
        }
        throw isNot(wanted);
    }

    default boolean is(String keyword) {
        return this instanceof Scalar scalar && scalar.text.equalsIgnoreCase(keyword);
    }

    /** The value of a key in any letter case, if this is a group that has it. */
    default Optional<Node> child(String key) {
        return this instanceof Mapping mapping
                ? mapping.entries.entrySet().stream()
                        .filter(entry -> entry.getKey().equalsIgnoreCase(key))
                        .map(Map.Entry::getValue)
                        .findFirst()
                : Optional.empty();
    }

    /** The items of a list. No value is an empty list, and any other value is a list of one. */
    default List<Node> asList() {
        return this instanceof Sequence sequence ? sequence.items : isEmpty() ? List.of() : List.of(this);
    }

    default boolean flag() {
        return choice(new Boolean[] {true, false}, String::valueOf);
    }

    default int integer(int least, int most) {
        String wanted = "a whole number from " + least + " to " + most;
        String text = text(wanted);
        if (text.matches("\\+?\\d{1,9}(\\.0*)?")) {
            int value = (int) Double.parseDouble(text);
            if (value >= least && value <= most) {
                return value;
            }
        }
        throw isNot(wanted);
    }

    /** The constant whose name, in lower case and with hyphens, this is. */
    default <T extends Enum<T>> T choice(T[] choices) {
        return choice(choices, Node::keyword);
    }

    static String keyword(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** One of a form's words, as that spells it. */
    default String word(Form.Choice form) {
        return choice(form.words().toArray(String[]::new), word -> word);
    }

    /** One of some keywords, in any letter case. */
    default <T> T choice(T[] choices, Function<T, String> keyword) {
        List<String> words = Arrays.stream(choices).map(keyword).toList();
        String text = text(Words.list(words, "or"));
        return Arrays.stream(choices)
                .filter(choice -> is(keyword.apply(choice)))
                .findFirst()
                .orElseThrow(() -> refusal(
                        "'" + text + "' is not known; the nearest is '" + Spelling.nearest(text, words) + "'",
                        "Write " + Words.list(words, "or")));
    }
}
