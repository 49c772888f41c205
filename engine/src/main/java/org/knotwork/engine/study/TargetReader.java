package org.knotwork.engine.study;

import java.util.EnumMap;
import java.util.Map;
import org.knotwork.core.term.Axis;
import org.knotwork.nurbs.Box;

/** Reads selections, and the targets that are made of them. */
record TargetReader(Quantities quantities) {
    private static final String FORMS =
            "all, an id, a CAD name, {x: 0}, {near: [x, y, z]}, {box: [[x0, y0, z0], [x1, y1, z1]]} or a list of these";

    /** The target under the one of {@code faces}, {@code edges}, {@code curves} and {@code point} that an entry has. */
    Target target(Keys entry) {
        String key = entry.oneOf("faces", "edges", "curves", "point");
        Node node = entry.get(key);
        return switch (key) {
            case "faces" -> new Target.Faces(selection(node, false));
            case "edges" -> new Target.Edges(selection(node, true));
            case "curves" -> new Target.Curves(selection(node, false));
            default -> point(node);
        };
    }

    Target.Point point(Node node) {
        return new Target.Point(node.place(), quantities.vector(node, Dimension.LENGTH));
    }

    Selection selection(Node node, boolean ofEdges) {
        if (node instanceof Node.Sequence sequence) {
            if (sequence.items().isEmpty()) {
                throw node.refusal("an empty list selects nothing", "Write " + FORMS);
            }
            return new Selection.Union(
                    node.place(),
                    sequence.items().stream()
                            .map(item -> selection(item, ofEdges))
                            .toList());
        }
        if (node instanceof Node.Mapping) {
            return byPosition(new Keys(node, Grammar.POSITION));
        }
        String text = node.text(FORMS);
        if (node.is("all")) {
            return new Selection.All(node.place());
        }
        if (ofEdges && node.is("boundary")) {
            return new Selection.Boundary(node.place());
        }
        return text.matches("\\d{1,9}") && !((Node.Scalar) node).quoted()
                ? new Selection.Id(node.place(), Integer.parseInt(text))
                : new Selection.Name(node.place(), text);
    }

    private Selection byPosition(Keys keys) {
        Map<Axis, Double> planes = new EnumMap<>(Axis.class);
        for (Axis axis : Axis.values()) {
            keys.optional(axis.letter()).ifPresent(node -> planes.put(axis, quantities.value(node, Dimension.LENGTH)));
        }
        if (!planes.isEmpty()) {
            keys.refuse("this cannot stand beside a plane", "Put the two selections in a list", "near", "box");
            return new Selection.InPlanes(keys.place(), planes);
        }
        if (keys.oneOf(Grammar.POSITION).equals("near")) {
            return new Selection.Near(keys.place(), quantities.vector(keys.get("near"), Dimension.LENGTH));
        }
        return new Selection.InBox(keys.place(), box(keys.get("box")));
    }

    Box box(Node node) {
        if (node.asList().size() != 2) {
            throw node.refusal("a box has two corners", "Write [[x0, y0, z0], [x1, y1, z1]]");
        }
        Box.Builder box = new Box.Builder();
        node.asList().forEach(corner -> box.add(quantities.vector(corner, Dimension.LENGTH)));
        return box.build();
    }
}
