package org.knotwork.engine.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Replaces one value of a study, or adds it. No value removes the key or the item. */
final class Setting {
    private static final int MOST_STEPS = 32;

    private final String[] steps;
    private final Place place;
    private final Node value;

    /** Whether it is from the command line, where a material's name that is not there is a slip. */
    private final boolean typed;

    private Setting(String file, String key, String[] steps, String text, boolean typed) {
        this.typed = typed;
        this.steps = steps;
        place = new Place(file, 0, String.join(".", steps));
        if (steps.length > MOST_STEPS || List.of(steps).contains("")) {
            throw place.refusal("'" + key + "' is no key", "Write one such as mesh.degree or shells.0.thickness");
        }
        value = YamlTree.ofSetting(text, place);
    }

    static Node apply(Node study, String key, String text) {
        return new Setting(
                        study.place().file(),
                        key,
                        key.replace('[', '.').replace("]", "").split("\\.", -1),
                        text,
                        true)
                .into(study, 0);
    }

    static Node apply(Node study, List<String> steps, String text) {
        return new Setting(
                        study.place().file(),
                        String.join(".", steps),
                        steps.isEmpty() ? new String[] {""} : steps.toArray(String[]::new),
                        text,
                        false)
                .into(study, 0);
    }

    private Node into(Node node, int step) {
        if (step == steps.length) {
            return value;
        }
        boolean isIndex =
                steps[step].matches("\\d{1,9}") && !(step == 1 && steps[0].matches("(?i)materials|combinations"));
        if (node instanceof Node.Sequence || isIndex) {
            return intoList(node, step, isIndex ? Integer.parseInt(steps[step]) : -1);
        }
        if (!(node instanceof Node.Mapping) && !node.isEmpty()) {
            throw place.refusal(node.place().key() + " is a single value with no keys", "Set it whole");
        }
        Map<String, Node> entries =
                new LinkedHashMap<>(node instanceof Node.Mapping mapping ? mapping.entries() : Map.of());
        String key = entries.containsKey(steps[step])
                ? steps[step]
                : entries.keySet().stream()
                        .filter(steps[step]::equalsIgnoreCase)
                        .findFirst()
                        .orElse(steps[step]);
        if (typed
                && step == 1
                && steps.length > 2
                && steps[0].equalsIgnoreCase("materials")
                && !entries.containsKey(key)) {
            throw place.refusal(
                    "there is no material '" + key + "'", "Name one of the study's, or set a new one whole");
        }
        if (removes(step) && entries.remove(key) != null) {
            return new Node.Mapping(node.place(), entries);
        }
        entries.put(key, into(entries.getOrDefault(key, absent(node, key)), step + 1));
        return new Node.Mapping(node.place(), entries);
    }

    private Node intoList(Node node, int step, int index) {
        List<Node> items = new ArrayList<>(node.asList());
        if (index < 0 || index > items.size()) {
            throw place.refusal(
                    node.place().key() + " is a list of " + items.size() + ", with no item '" + steps[step] + "'",
                    "Count its items from 0; " + items.size() + " adds one");
        }
        if (index == items.size()) {
            items.add(absent(node, index));
        }
        if (removes(step)) {
            items.remove(index);
        } else {
            items.set(index, into(items.get(index), step + 1));
        }
        return new Node.Sequence(node.place(), items);
    }

    private boolean removes(int step) {
        return step == steps.length - 1 && value.isEmpty();
    }

    private static Node absent(Node parent, Object name) {
        return new Node.Scalar(parent.place().child(name, 0), "", false);
    }
}
