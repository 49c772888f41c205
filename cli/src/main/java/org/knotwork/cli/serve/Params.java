package org.knotwork.cli.serve;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.knotwork.api.Vector3;

/** The parameters of a request, or a group within them. Whatever is missing, unknown or of the wrong type is refused by name. */
final class Params {
    /** Far beyond any model, and its square is still a number. */
    private static final double FARTHEST = 1e100;

    private final JsonNode node;
    private final String place;

    Params(JsonNode node, String place, String... known) {
        this.node = node;
        this.place = place;
        if (!node.isObject() && !node.isMissingNode()) {
            throw new Fault(Fault.BAD_PARAMETERS, place + " must be an object");
        }
        node.properties().stream()
                .map(Map.Entry::getKey)
                .filter(key -> !List.of(known).contains(key))
                .findFirst()
                .ifPresent(key -> {
                    throw wrong(key, "is not known; the keys here are " + List.of(known));
                });
    }

    Fault wrong(String key, String words) {
        return new Fault(Fault.BAD_PARAMETERS, place + "." + key + " " + words);
    }

    boolean has(String key) {
        return node.hasNonNull(key);
    }

    JsonNode get(String key, Predicate<JsonNode> fits, String wanted) {
        if (!has(key) || !fits.test(node.get(key))) {
            throw wrong(key, "must be " + wanted);
        }
        return node.get(key);
    }

    String text(String key) {
        return get(key, JsonNode::isTextual, "a string").asText();
    }

    Path path(String key) {
        try {
            return Path.of(text(key));
        } catch (InvalidPathException invalid) {
            throw wrong(key, "cannot be a file name: " + invalid.getReason());
        }
    }

    int integer(String key) {
        return get(key, JsonNode::isInt, "a whole number").asInt();
    }

    double number(String key) {
        return get(key, JsonNode::isNumber, "a number").asDouble();
    }

    /** False if it is absent. */
    boolean flag(String key) {
        return has(key) && get(key, JsonNode::isBoolean, "true or false").asBoolean();
    }

    /** Empty if it is absent. */
    List<JsonNode> list(String key) {
        return has(key) ? get(key, JsonNode::isArray, "a list").valueStream().toList() : List.of();
    }

    List<Double> numbers(String key) {
        return numbers(list(key), key);
    }

    private List<Double> numbers(List<JsonNode> items, String key) {
        if (!items.stream().allMatch(item -> item.isNumber() && Double.isFinite(item.asDouble()))) {
            throw wrong(key, "must hold numbers");
        }
        return items.stream().map(JsonNode::asDouble).toList();
    }

    Vector3 point(String key) {
        return point(get(key, JsonNode::isArray, "[x, y, z]"), key);
    }

    List<Vector3> points(String key) {
        return list(key).stream().map(item -> point(item, key)).toList();
    }

    private Vector3 point(JsonNode item, String key) {
        List<Double> xyz = numbers(item.valueStream().toList(), key);
        if (xyz.size() != 3 || !item.isArray()) {
            throw wrong(key, "must have x, y and z for a point");
        }
        if (xyz.stream().anyMatch(value -> Math.abs(value) > FARTHEST)) {
            throw wrong(key, "must have coordinates below " + FARTHEST);
        }
        return new Vector3(xyz.get(0), xyz.get(1), xyz.get(2));
    }

    Params group(String key, String... known) {
        return new Params(get(key, JsonNode::isObject, "an object"), place + "." + key, known);
    }

    List<Params> groups(String key, String... known) {
        List<JsonNode> items = list(key);
        return IntStream.range(0, items.size())
                .mapToObj(i -> new Params(items.get(i), place + "." + key + "." + i, known))
                .toList();
    }
}
