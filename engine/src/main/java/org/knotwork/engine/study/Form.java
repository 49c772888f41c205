package org.knotwork.engine.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** What a value of a study may look like. The readers take their keys, words and ranges from it, and so does the schema. */
sealed interface Form {
    Form TEXT = new Plain(List.of("string", "number"));
    Form FLAG = new Plain(List.of("boolean"));
    Form NOTHING = new Plain(List.of("null"));
    Form PERCENTAGE = new Percentage();
    Form SELECTION = new AnySelection();

    /** Any value of some of JSON's types. */
    record Plain(List<String> types) implements Form {}

    /** A number, plain or with a unit. */
    record Measure(Dimension dimension) implements Form {}

    record Percentage() implements Form {}

    /** It stands for itself, because it may hold lists of itself. */
    record AnySelection() implements Form {}

    record Whole(int least, int most) implements Form {}

    record Choice(List<String> words) implements Form {}

    record Items(Form item, int least, int most) implements Form {}

    record Either(List<Form> forms) implements Form {}

    /** Values under names that the user chooses. */
    record Named(Form value) implements Form {}

    /** A key with its meaning, as an editor shows it. */
    record Field(String key, Form form, String about, boolean required) {}

    /** Keys that are known beforehand. */
    record Group(List<Field> fields) implements Form {
        List<String> keys() {
            return fields.stream().map(Field::key).toList();
        }

        Form form(String key) {
            return fields.get(keys().indexOf(key)).form;
        }

        /** Some of its keys, in the order given. */
        Group only(String... some) {
            return new Group(Arrays.stream(some)
                    .map(key -> fields.get(keys().indexOf(key)))
                    .toList());
        }

        Group and(Field... more) {
            return and(group(more));
        }

        Group and(Group more) {
            List<Field> all = new ArrayList<>(fields);
            all.addAll(more.fields);
            return new Group(List.copyOf(all));
        }
    }

    static Group group(Field... fields) {
        return new Group(List.of(fields));
    }

    static Field may(String key, Form form, String about) {
        return new Field(key, form, about, false);
    }

    static Field must(String key, Form form, String about) {
        return new Field(key, form, about, true);
    }

    static Field may(String key, Dimension dimension, String about) {
        return may(key, new Measure(dimension), about);
    }

    static Field must(String key, Dimension dimension, String about) {
        return must(key, new Measure(dimension), about);
    }

    static Form whole(int least, int most) {
        return new Whole(least, most);
    }

    static Form words(String... words) {
        return new Choice(List.of(words));
    }

    /** The words that {@link Node#choice(Enum[])} takes. */
    static Form choice(Enum<?>[] constants) {
        return choice(constants, Node::keyword);
    }

    static <T> Form choice(T[] choices, Function<T, String> keyword) {
        return new Choice(Arrays.stream(choices).map(keyword).toList());
    }

    static Form either(Form... forms) {
        return new Either(List.of(forms));
    }

    static Form list(Form item) {
        return new Items(item, 0, Integer.MAX_VALUE);
    }

    static Form exactly(int count, Form item) {
        return new Items(item, count, count);
    }

    static Form vector(Dimension dimension) {
        return exactly(3, new Measure(dimension));
    }

    /** What {@link Node#asList()} takes: a list, one item alone, or no value. */
    static Form entries(Form item) {
        return either(list(item), item, NOTHING);
    }
}
