package org.knotwork.engine.study;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.engine.text.Words;

/** Reads numbers, each plain or with a unit of its own, into a study's system of units. */
record Quantities(UnitSystem system) {
    private static final Pattern QUANTITY =
            Pattern.compile("([-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?)\\h*(.*)");

    /** Beyond these sizes, products of a few values would leave the range of a double. */
    private static final double LARGEST = 1e30;

    private static final double LEAST = 1e-30;

    double value(Node node, Dimension dimension) {
        String wanted = dimension.words + ", such as " + dimension.example;
        String text = node.text(wanted).replace('−', '-').replace('–', '-');
        if (text.matches("[-+]?\\d++,\\d.*")) {
            throw node.refusal(
                    "'" + text + "' has a decimal comma", "Write a decimal point, and no separator of thousands");
        }
        Matcher parts = QUANTITY.matcher(text);
        if (!parts.matches()) {
            throw node.isNot(wanted);
        }
        double value = Double.parseDouble(parts.group(1));
        if (!parts.group(2).isEmpty()) {
            value *= unit(node, parts.group(2), dimension);
        }
        if (!(Math.abs(value) <= LARGEST)) {
            throw node.refusal("'" + text + "' is too large", "Check its exponent");
        }
        return value;
    }

    /** The size of a unit in the study's own. */
    double unit(Node node, String name, Dimension dimension) {
        List<Unit> meanings = Unit.parse(name);
        String mend = "Write " + dimension.words + ", such as " + dimension.example;
        if (meanings.isEmpty()) {
            throw node.refusal("'" + name + "' is not a known unit", mend);
        }
        for (Unit unit : meanings) {
            if (unit.measures(dimension)) {
                return unit.size() / system.inSi(dimension);
            }
        }
        String measured = Arrays.stream(Dimension.values())
                .filter(meanings.get(0)::measures)
                .map(other -> "measures " + other.words + ", not ")
                .findFirst()
                .orElse("does not measure ");
        throw node.refusal("the unit '" + name + "' has the wrong dimension: it " + measured + dimension.words, mend);
    }

    double positive(Node node, Dimension dimension) {
        double value = value(node, dimension);
        if (value <= 0) {
            throw node.refusal("must be positive, not " + node.text(""), "Write a value above zero");
        }
        if (value < LEAST) {
            throw node.refusal(Words.number(value) + " is too small", "Check its exponent");
        }
        return value;
    }

    double notNegative(Node node, Dimension dimension) {
        double value = value(node, dimension);
        if (value < 0) {
            throw node.refusal("must not be negative", "Write " + dimension.words + ", such as " + dimension.example);
        }
        return value;
    }

    Vector3dc direction(Node node, Dimension dimension) {
        Vector3dc vector = vector(node, dimension);
        if (!(vector.length() > LEAST)) {
            throw node.refusal("a vector of no length has no direction", "Write one such as [1, 0, 0]");
        }
        return vector;
    }

    /** In radians. */
    Vector3dc angles(Node node, Dimension dimension) {
        return new Vector3d(vector(node, dimension)).mul(Math.PI / 180);
    }

    Vector3dc vector(Node node, Dimension dimension) {
        if (!(node instanceof Node.Sequence sequence)) {
            throw node.isNot("three components, as in [0, 0, -1]");
        }
        List<Node> items = sequence.items();
        if (items.stream()
                .anyMatch(
                        item -> item instanceof Node.Scalar word && word.text().contains(";"))) {
            throw node.refusal(
                    "semicolons stand between the components",
                    "Write [x, y, z], with decimal points and no decimal commas");
        }
        if (items.size() != 3) {
            throw node.refusal(
                    "a vector has three components, not " + items.size(),
                    "Write [x, y, z]" + (items.size() > 3 ? ", with decimal points and no decimal commas" : ""));
        }
        return new Vector3d(
                value(items.get(0), dimension), value(items.get(1), dimension), value(items.get(2), dimension));
    }
}
