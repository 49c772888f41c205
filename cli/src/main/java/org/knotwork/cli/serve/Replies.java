package org.knotwork.cli.serve;

import com.fasterxml.jackson.databind.util.RawValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knotwork.api.Contour;
import org.knotwork.api.Drawing;
import org.knotwork.api.Entity;
import org.knotwork.api.Preview;
import org.knotwork.api.Probe;
import org.knotwork.api.Result;
import org.knotwork.api.Vector3;

/** The API's values as maps, lists and arrays. */
final class Replies {
    private Replies() {}

    static Map<String, Object> entity(Entity entity) {
        return Map.of("kind", entity.kind().name().toLowerCase(Locale.ROOT), "id", entity.id());
    }

    private static double[] vector(Vector3 vector) {
        return new double[] {vector.x(), vector.y(), vector.z()};
    }

    static Map<String, Object> mark(Preview.Mark mark) {
        Map<String, Object> reply = new LinkedHashMap<>(Map.of(
                "key",
                mark.key(),
                "entities",
                mark.entities().stream().map(Replies::entity).toList()));
        mark.point().ifPresent(point -> reply.put("point", vector(point)));
        mark.direction().ifPresent(direction -> reply.put("direction", vector(direction)));
        return reply;
    }

    /** Each owner comes with the count of the next triangles that are its. */
    static Map<String, Object> drawing(Drawing drawing) {
        int[] triangles = drawing.triangles();
        List<Map<String, Object>> owners = new ArrayList<>();
        int first = 0;
        for (int next = 1; next <= triangles.length / 3; next++) {
            if (next == triangles.length / 3 || !drawing.owner(next).equals(drawing.owner(first))) {
                owners.add(Map.of("entity", entity(drawing.owner(first)), "triangles", next - first));
                first = next;
            }
        }
        return Map.of(
                "points",
                drawing.points(),
                "triangles",
                triangles,
                "owners",
                owners,
                "lines",
                drawing.lines().stream().map(Replies::line).toList());
    }

    private static Map<String, Object> line(Drawing.Line line) {
        Map<String, Object> reply = new LinkedHashMap<>(Map.of(
                "points",
                line.points(),
                "role",
                line.role().name().toLowerCase(Locale.ROOT).replace('_', '-')));
        line.entity().ifPresent(entity -> reply.put("entity", entity(entity)));
        return reply;
    }

    static Map<String, Object> contour(Contour contour) {
        return Map.of(
                "field",
                contour.field(),
                "unit",
                contour.unit(),
                "least",
                contour.least(),
                "greatest",
                contour.greatest(),
                "values",
                nullable(Arrays.stream(contour.values()).boxed()),
                "colours",
                contour.colours(),
                "legend",
                IntStream.rangeClosed(0, 8).map(i -> Contour.colour(i / 8.0)).toArray());
    }

    static Map<String, Object> result(int handle, Result result) {
        return Map.of(
                "result", handle,
                "summary", raw(result.summary().toJson()),
                "probeUnits", result.summary().probes().stream().collect(Collectors.toMap(Probe::name, Probe::unit)),
                "states",
                        result.states().stream()
                                .map(state -> Map.of("name", state.name(), "mode", state.isMode()))
                                .toList(),
                "mainState", result.states().indexOf(result.mainState()),
                "fields", result.mainState().fields(),
                "curve",
                        result.curve().stream()
                                .map(column -> Map.of(
                                        "name",
                                        column.name(),
                                        "unit",
                                        column.unit(),
                                        "values",
                                        nullable(column.values().stream())))
                                .toList());
    }

    /** JSON has no word for what is no number. */
    private static List<@Nullable Double> nullable(Stream<Double> values) {
        return values.<@Nullable Double>map(value -> value.isNaN() ? null : value)
                .toList();
    }

    /** JSON that the engine has written, on one line. */
    static Object raw(String json) {
        return new RawValue(json.replaceAll("\\R\\s*+", ""));
    }
}
