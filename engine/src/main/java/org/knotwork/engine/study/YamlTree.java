package org.knotwork.engine.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.knotwork.api.BadInputException;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Turns YAML 1.2 into {@link Node}s. Building from the parser's events bounds nesting and what aliases expand to. */
final class YamlTree {
    private static final int DEEPEST = 32;
    private static final int MOST_VALUES = 500_000;

    private final Iterator<Event> events;
    private final boolean hasLines;
    private final Map<String, Node> anchors = new HashMap<>();
    private int values;

    private YamlTree(String text, boolean hasLines) {
        this.hasLines = hasLines;
        events = new Parse(settings()).parseString(text).iterator();
    }

    static LoadSettings settings() {
        return LoadSettings.builder().setCodePointLimit(StudyText.MOST_BYTES).build();
    }

    /** A whole file. */
    static Node ofFile(String text, Place place) {
        return parse(Slips.mended(text), place, true);
    }

    /** One value that stands in no file. */
    static Node ofSetting(String text, Place place) {
        return parse(text, place, false);
    }

    private static Node parse(String text, Place place, boolean hasLines) {
        try {
            return new YamlTree(text, hasLines).document(place);
        } catch (MarkedYamlEngineException broken) {
            throw syntaxError(broken, text, place, hasLines);
        } catch (YamlEngineException | IllegalArgumentException broken) {
            throw place.refusal(
                    "this is not YAML text (" + broken.getMessage() + ")", "Save the study as plain text in UTF-8");
        }
    }

    private static BadInputException syntaxError(
            MarkedYamlEngineException broken, String text, Place place, boolean hasLines) {
        int line = broken.getProblemMark().map(Mark::getLine).orElse(0);
        Place at = hasLines ? new Place(place.file(), line + 1, "") : place;
        // The parser may stumble a line late, or at the end of what began wrongly.
        for (int suspect : new int[] {
            line, line - 1, broken.getContextMark().map(Mark::getLine).orElse(line)
        }) {
            Optional<BadInputException> slip = text.lines()
                    .skip(Math.max(0, suspect))
                    .findFirst()
                    .flatMap(words ->
                            Slips.in(words, hasLines ? new Place(place.file(), Math.max(0, suspect) + 1, "") : place));
            if (slip.isPresent()) {
                return slip.get();
            }
        }
        String context = broken.getContextMark()
                .filter(mark -> hasLines && mark.getLine() != line)
                .map(mark -> ", in what begins on line " + (mark.getLine() + 1))
                .orElse("");
        return at.refusal(
                "the YAML is broken: " + broken.getProblem() + context,
                "Check the brackets, commas, quotes and indentation");
    }

    private Node document(Place place) {
        Node root = new Node.Scalar(place, "", false);
        while (events.hasNext()) {
            Event event = events.next();
            if (event instanceof NodeEvent) {
                Node next = node(event, place, 0);
                if (!root.isEmpty() && !next.isEmpty()) {
                    throw new Place(place.file(), line(event), place.key())
                            .refusal("a second document begins", "Give each study a file of its own");
                }
                root = next.isEmpty() ? root : next;
            }
        }
        return root;
    }

    private Node node(Event event, Place place, int depth) {
        count(place, depth);
        if (event instanceof AliasEvent alias) {
            Node known = anchors.get(alias.getAlias().getValue());
            if (known == null) {
                throw place.refusal(
                        "no anchor '&" + alias.getAlias() + "' is complete before this alias", "Define it first");
            }
            return copy(known, place, depth);
        }
        Node node = event instanceof ScalarEvent scalar
                ? scalar(scalar, place)
                : event.getEventId() == Event.ID.SequenceStart ? sequence(place, depth) : mapping(place, depth);
        ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), node));
        return node;
    }

    private static Node scalar(ScalarEvent scalar, Place place) {
        if (scalar.isPlain()) {
            Slips.refuseCurly(scalar.getValue(), place);
        }
        boolean nothing = scalar.isPlain() && scalar.getValue().matches("~|null|Null|NULL");
        return new Node.Scalar(place, nothing ? "" : scalar.getValue().strip(), !scalar.isPlain());
    }

    private Node sequence(Place place, int depth) {
        List<Node> items = new ArrayList<>();
        for (Event event = events.next(); event.getEventId() != Event.ID.SequenceEnd; event = events.next()) {
            items.add(node(event, place.child(items.size(), line(event)), depth + 1));
        }
        return new Node.Sequence(place, items);
    }

    private Node mapping(Place place, int depth) {
        Map<String, Node> entries = new LinkedHashMap<>();
        Node last = null;
        for (Event event = events.next(); event.getEventId() != Event.ID.MappingEnd; event = events.next()) {
            if (!(event instanceof ScalarEvent key)) {
                throw new Place(place.file(), line(event), place.key())
                        .refusal("a key is not a plain word", "Check the brackets");
            }
            Slips.refuseCurly(key.isPlain() ? key.getValue() : "", new Place(place.file(), line(event), place.key()));
            Node value = node(events.next(), place.child(key.getValue(), line(event)), depth + 1);
            Slips.refuseSplitNumber(key.getValue(), value, last);
            last = value;
            Node before = entries.put(key.getValue(), value);
            if (before != null) {
                throw Keys.duplicate(key.getValue(), before, value);
            }
        }
        return new Node.Mapping(place, entries);
    }

    /** An alias is a copy, so that a setting or an error concerns one place only. */
    private Node copy(Node node, Place place, int depth) {
        count(place, depth);
        if (node instanceof Node.Sequence sequence) {
            List<Node> items = new ArrayList<>();
            sequence.items()
                    .forEach(item -> items.add(
                            copy(item, place.child(items.size(), item.place().line()), depth + 1)));
            return new Node.Sequence(place, items);
        }
        if (node instanceof Node.Mapping mapping) {
            Map<String, Node> entries = new LinkedHashMap<>();
            mapping.entries()
                    .forEach((key, value) -> entries.put(
                            key, copy(value, place.child(key, value.place().line()), depth + 1)));
            return new Node.Mapping(place, entries);
        }
        Node.Scalar scalar = (Node.Scalar) node;
        return new Node.Scalar(place, scalar.text(), scalar.quoted());
    }

    private void count(Place place, int depth) {
        if (depth > DEEPEST || ++values > MOST_VALUES) {
            throw new Place(place.file(), place.line(), "")
                    .refusal(
                            "a study may nest " + DEEPEST + " levels deep and have " + MOST_VALUES
                                    + " values, those of aliases included",
                            "Make it smaller");
        }
    }

    private int line(Event event) {
        return hasLines ? event.getStartMark().map(mark -> mark.getLine() + 1).orElse(0) : 0;
    }
}
