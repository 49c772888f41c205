package org.knotwork.engine.study;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.knotwork.api.BadInputException;
import org.knotwork.engine.text.Spelling;
import org.knotwork.engine.text.Words;

/** A group of keys that has none but the valid ones, in any letter case. */
final class Keys {
    private final Node node;
    private final Map<String, Node> values = new LinkedHashMap<>();

    private final Form.Group group;

    Keys(Node node, Form.Group group) {
        this.node = node;
        this.group = group;
        List<String> valid = group.keys();
        if (!(node instanceof Node.Mapping mapping)) {
            throw node.isNot("a group of keys, from " + Words.list(valid, "and"));
        }
        mapping.entries().forEach((key, value) -> {
            String known = valid.stream()
                    .filter(key::equalsIgnoreCase)
                    .findFirst()
                    .orElseThrow(() -> unknown(key, value, valid));
            Node before = values.put(known, value);
            if (before != null) {
                throw duplicate(key, before, value);
            }
        });
    }

    static BadInputException duplicate(String key, Node first, Node second) {
        return second.refusal(
                "duplicate key '" + key + "', first given on line "
                        + first.place().line(),
                "Keep one of the two");
    }

    private static BadInputException unknown(String key, Node value, List<String> valid) {

        if (value.isEmpty() && key.contains(":")) {
            return value.refusal("'" + key + "' is read as one word", "Put a space after the colon");
        }
        return value.refusal(
                "unknown key '" + key + "'; the nearest valid key is '" + Spelling.nearest(key, valid) + "'",
                "The keys here are " + String.join(", ", valid));
    }

    Node node() {
        return node;
    }

    Place place() {
        return node.place();
    }

    boolean has(String key) {
        return values.containsKey(key);
    }

    boolean hasAny(Form.Group some) {
        return some.keys().stream().anyMatch(this::has);
    }

    boolean hasAny(String... keys) {
        return Arrays.stream(keys).anyMatch(this::has);
    }

    Optional<Node> optional(String key) {
        return Optional.ofNullable(values.get(key));
    }

    /** The value of a key that must be there; the example is a value for it. */
    Node required(String key, String example) {
        return optional(key)
                .orElseThrow(() -> node.refusal(
                        "the key '" + key + "' is missing", "Add it, as in '" + key + ": " + example + "'"));
    }

    /** The value of a key that is known to be there. */
    Node get(String key) {
        return optional(key).orElseThrow();
    }

    /** Within the range that its form has. */
    Optional<Integer> whole(String key) {
        Form.Whole range = (Form.Whole) group.form(key);
        return optional(key).map(value -> value.integer(range.least(), range.most()));
    }

    /** One of the words that its form has, as that spells it. */
    Optional<String> word(String key) {
        return optional(key).map(value -> value.word((Form.Choice) group.form(key)));
    }

    boolean says(String key, String word) {
        return word(key).filter(word::equals).isPresent();
    }

    /** The items under a key; none if it is absent. */
    List<Node> list(String key) {
        return optional(key).map(Node::asList).orElse(List.of());
    }

    String oneOf(Form.Group some) {
        return oneOf(some.keys().toArray(String[]::new));
    }

    /** The one of some keys that is there. */
    String oneOf(String... keys) {
        List<String> given = Arrays.stream(keys).filter(this::has).toList();
        if (given.isEmpty()) {
            throw node.refusal("a key is missing", "Add one of " + Words.list(List.of(keys), "or"));
        }
        if (given.size() > 1) {
            throw get(given.get(1))
                    .refusal(
                            Words.list(given, "and") + " cannot stand in one entry",
                            "Keep one, or give each an entry of its own");
        }
        return given.get(0);
    }

    void refuse(String cause, String mend, Form.Group some) {
        refuse(cause, mend, some.keys().toArray(String[]::new));
    }

    /** Refuses keys that are valid in this group, but not beside its other values. */
    void refuse(String cause, String mend, String... keys) {
        for (String key : keys) {
            if (has(key)) {
                throw get(key).refusal(cause, mend);
            }
        }
    }
}
