package org.knotwork.engine.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;

/**
 * Triangles with values at their points, for viewing. The arrays are read, not copied.
 *
 * @param points x, y and z of each, undeformed
 * @param triangles three points each
 * @param faces for each triangle, the id of its CAD face; 0 on a rod
 * @param curves for each triangle of a rod, the id of its curve, or minus that of its edge; else 0
 * @param outlines the edges, as chains of points
 */
public record Facets(
        double[] points, int[] triangles, int[] faces, int[] curves, List<int[]> outlines, List<Field> fields) {
    /**
     * Values at the points.
     *
     * @param components their names; none for a scalar
     */
    public record Field(String name, List<String> components, double[] values) {
        public static final List<String> VECTOR = List.of("X", "Y", "Z");
        public static final List<String> TENSOR = List.of("11", "22", "12");

        /** The length of a vector at each point. */
        public double[] magnitudes() {
            double[] lengths = new double[values.length / 3];
            Arrays.setAll(lengths, i -> Vector3d.length(values[3 * i], values[3 * i + 1], values[3 * i + 2]));
            return lengths;
        }
    }

    /** Several sets as one. A field is zero on those that lack it. */
    public static Facets joined(List<Facets> parts) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        IntStream.Builder triangles = IntStream.builder();
        List<int[]> outlines = new ArrayList<>();
        int first = 0;
        for (Facets part : parts) {
            int offset = first;
            Arrays.stream(part.triangles).forEach(point -> triangles.add(point + offset));
            part.outlines.forEach(outline -> outlines.add(
                    Arrays.stream(outline).map(point -> point + offset).toArray()));
            first += part.points.length / 3;
        }
        List<Field> fields = new ArrayList<>();
        Map<String, Field> named = new LinkedHashMap<>();
        parts.forEach(part -> part.fields.forEach(field -> named.putIfAbsent(field.name, field)));
        for (Field field : named.values()) {
            double[] values = parts.stream()
                    .flatMapToDouble(part -> Arrays.stream(part.fields.stream()
                            .filter(own -> own.name.equals(field.name))
                            .findFirst()
                            .map(Field::values)
                            .orElseGet(
                                    () -> new double[part.points.length / 3 * Math.max(1, field.components.size())])))
                    .toArray();
            fields.add(new Field(field.name, field.components, values));
        }
        return new Facets(
                parts.stream()
                        .flatMapToDouble(part -> Arrays.stream(part.points))
                        .toArray(),
                triangles.build().toArray(),
                parts.stream().flatMapToInt(part -> Arrays.stream(part.faces)).toArray(),
                parts.stream().flatMapToInt(part -> Arrays.stream(part.curves)).toArray(),
                outlines,
                fields);
    }

    /** With one more scalar field. */
    public Facets with(String name, double[] values) {
        return new Facets(
                points,
                triangles,
                faces,
                curves,
                outlines,
                Stream.concat(fields.stream(), Stream.of(new Field(name, List.of(), values)))
                        .toList());
    }

    public Field field(String name) {
        return fields.stream()
                .filter(field -> field.name.equals(name))
                .findFirst()
                .orElseThrow();
    }
}
