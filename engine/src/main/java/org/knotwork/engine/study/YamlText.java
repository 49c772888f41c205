package org.knotwork.engine.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.knotwork.api.BadInputException;
import org.knotwork.api.Draft;

/** Writes values as YAML, and changes a study's text no more than a change of its values needs. */
final class YamlText {
    private static final Pattern PLAIN = Pattern.compile("(?:[\\p{L}\\d_./]|[-+][\\d.])[\\p{L}\\d_./*%^+ -]*+");
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d*+)(\\.\\d++)?([eE][-+]?\\d++)?");
    private static final Pattern COMMENT =
            Pattern.compile("(?<![^\\s,\\[{])(?:\"(?:[^\"\\\\]|\\\\.)*+\"|'[^']*+')|(?<!\\S)(#.*)");

    private final List<String> lines;
    private final List<String> out = new ArrayList<>();

    private YamlText(String text) {
        lines = text.lines().toList();
    }

    /** On one line. */
    static String flow(Node node, boolean json) {
        if (node instanceof Node.Sequence sequence) {
            return sequence.items().stream().map(item -> flow(item, json)).collect(Collectors.joining(", ", "[", "]"));
        }
        if (node instanceof Node.Mapping mapping) {
            return mapping.entries().entrySet().stream()
                    .map(entry -> key(entry.getKey(), json) + flow(entry.getValue(), json))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        Node.Scalar scalar = (Node.Scalar) node;
        // Quotes tell a name from an id.
        boolean name = scalar.quoted() && scalar.text().matches("\\d+|null|Null|NULL");
        return node.isEmpty()
                ? "null"
                : !name && (json ? NUMBER : PLAIN).matcher(scalar.text()).matches()
                        ? scalar.text()
                        : Draft.quoted(scalar.text());
    }

    /** A whole study. */
    static String of(Node study) {
        YamlText writer = new YamlText("");
        parts(study).forEach(part -> writer.write("", part.getKey(), part.getValue()));
        return writer.text();
    }

    private static String key(String name, boolean json) {
        return (!json && PLAIN.matcher(name).matches() && name.equals(name.strip()) ? name : Draft.quoted(name)) + ": ";
    }

    /** The text for changed values. Entries that are the same keep their lines; the comments of the others move above them. */
    static String edited(String text, Node.Mapping before, Node.Mapping after) {
        if (text.stripLeading().startsWith("{\"") || text.matches("(?s)\\s*\\{\\s+\".*")) {
            return after.entries().entrySet().stream()
                    .map(entry -> "  " + key(entry.getKey(), true) + flow(entry.getValue(), true))
                    .collect(Collectors.joining(",\n", "{\n", "\n}\n"));
        }
        YamlText editor = new YamlText(text);
        if (isBlock(before, 0)) {
            editor.children(before, after, 0, editor.lines.size(), "");
            if (means(editor.text(), after)) {
                return editor.text();
            }
        }
        // An anchor, or a layout that is not known here, is in the way.
        editor.out.clear();
        editor.comments(0, editor.lines.size(), "");
        return (editor.out.isEmpty() ? "" : editor.text()) + of(after);
    }

    private String text() {
        return String.join("\n", out) + "\n";
    }

    private static boolean means(String text, Node wanted) {
        try {
            return flow(YamlTree.ofFile(text, wanted.place()), false).equals(flow(wanted, false));
        } catch (BadInputException broken) {
            return false;
        }
    }

    /** Each with its key, which is empty for an item. */
    private static List<Map.Entry<String, Node>> parts(Node node) {
        return node instanceof Node.Mapping mapping
                ? List.copyOf(mapping.entries().entrySet())
                : node instanceof Node.Sequence sequence
                        ? sequence.items().stream()
                                .map(item -> Map.entry("", item))
                                .toList()
                        : List.of();
    }

    /** Whether it has parts, and each begins on a line of its own after a given one. */
    private static boolean isBlock(Node node, int line) {
        int last = line;
        for (Map.Entry<String, Node> part : parts(node)) {
            if (part.getValue().place().line() <= last) {
                return false;
            }
            last = part.getValue().place().line();
        }
        return last > line;
    }

    /** Replaces a range of lines, which hold the parts of one value. */
    private void children(Node before, Node after, int from, int to, String indent) {
        List<Map.Entry<String, Node>> old = parts(before);
        Map<Integer, Integer> ends = new HashMap<>();
        Map<Integer, Map.Entry<String, Node>> now = new HashMap<>();
        List<Map.Entry<String, Node>> added = new ArrayList<>();
        for (int i = 0; i < old.size(); i++) {
            ends.put(
                    old.get(i).getValue().place().line(),
                    i + 1 < old.size() ? old.get(i + 1).getValue().place().line() - 1 : to);
        }
        List<Map.Entry<String, Node>> wanted = parts(after);
        for (int i = 0; i < wanted.size(); i++) {
            Map.Entry<String, Node> part = wanted.get(i);
            // An item that was set has no line, and takes the place of the one that it replaces.
            int line = before instanceof Node.Mapping mapping
                    ? Optional.ofNullable(mapping.entries().get(part.getKey()))
                            .map(node -> node.place().line())
                            .orElse(0)
                    : wanted.size() >= old.size() && i < old.size()
                            ? old.get(i).getValue().place().line()
                            : part.getValue().place().line();
            if (!ends.containsKey(line) || now.putIfAbsent(line, part) != null) {
                added.add(part);
            }
        }
        int done = from;
        for (Map.Entry<String, Node> part : old) {
            int line = part.getValue().place().line();
            int end = Objects.requireNonNull(ends.get(line));
            while (end > line && lines.get(end - 1).matches("\\s*(#.*)?")) {
                end--;
            }
            out.addAll(lines.subList(done, line - 1));
            part(part.getValue(), now.get(line), end, indent);
            done = end;
        }
        added.forEach(part -> write(indent, part.getKey(), part.getValue()));
        out.addAll(lines.subList(done, to));
    }

    private void part(Node before, Map.@Nullable Entry<String, Node> after, int end, String indent) {
        int line = before.place().line();
        if (after != null && flow(before, false).equals(flow(after.getValue(), false))) {
            out.addAll(lines.subList(line - 1, end));
        } else if (after != null
                && isBlock(before, line)
                && before.getClass().equals(after.getValue().getClass())
                && !parts(after.getValue()).isEmpty()
                && lines.get(line - 1).matches("[^#]*:\\s*(#.*)?")) {
            out.add(lines.get(line - 1));
            String first = lines.get(parts(before).get(0).getValue().place().line() - 1);
            children(
                    before,
                    after.getValue(),
                    line,
                    end,
                    " ".repeat(first.length() - first.stripLeading().length()));
        } else {
            comments(line - 1, end, indent);
            if (after != null) {
                write(indent, after.getKey(), after.getValue());
            }
        }
    }

    private void comments(int from, int to, String indent) {
        lines.subList(from, to)
                .forEach(line -> COMMENT.matcher(line)
                        .results()
                        .map(found -> found.group(1))
                        .filter(Objects::nonNull)
                        .forEach(comment -> out.add(indent + comment)));
    }

    /** At the top, groups of groups get a line for each. */
    private void write(String indent, String name, Node value) {
        List<Map.Entry<String, Node>> parts = parts(value);
        if (indent.isEmpty()
                && !name.isEmpty()
                && !parts.isEmpty()
                && parts.stream().allMatch(part -> part.getValue() instanceof Node.Mapping)) {
            out.add(key(name, false).strip());
            parts.forEach(part -> write("  ", part.getKey(), part.getValue()));
        } else {
            out.add(indent + (name.isEmpty() ? "- " : key(name, false)) + flow(value, false));
        }
    }
}
