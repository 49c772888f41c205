package org.knotwork.engine.solid;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3dc;
import org.knotwork.api.Vector3;
import org.knotwork.engine.study.Dimension;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellPlace;
import org.knotwork.fem.solid.SolidState;

/**
 * One state of an answer, in global axes and by the words that probes use.
 *
 * @param totals what belongs to the whole body, and under {@link #key} what belongs to a support
 * @param sizes against which a total of each dimension is judged that is zero
 * @param motion for a state that has a displacement, in the mesh's axes
 */
record Shot(
        String name,
        boolean isMode,
        Sampler sampler,
        Map<String, Double> totals,
        Map<Dimension, Double> sizes,
        Optional<SolidState> motion) {
    /** Gives the same names at every point. */
    interface Sampler {
        Map<String, Double> at(int cell, double[] at);
    }

    static String key(String keyword, Optional<Integer> support) {
        return keyword + support.map(index -> "@" + index).orElse("");
    }

    static void put(Map<String, Double> values, String stem, String letters, Vector3dc vector) {
        IntStream.range(0, 3).forEach(k -> values.put(stem + letters.charAt(k), vector.get(k)));
    }

    Vector3 vector(String stem, Optional<Integer> support) {
        double[] parts = Stream.of("X", "Y", "Z")
                .mapToDouble(letter -> totals.getOrDefault(key(stem + letter, support), 0.0))
                .toArray();
        return new Vector3(parts[0], parts[1], parts[2]);
    }

    /** The mean of the cells of a region that share the point; of several regions, the one that is largest in size. */
    Map<String, Double> at(CellMesh mesh, List<CellPlace> places) {
        Map<String, Double> values = new LinkedHashMap<>();
        places.stream()
                .collect(Collectors.groupingBy(place -> mesh.region(place.cell()), TreeMap::new, Collectors.toList()))
                .values()
                .forEach(own -> {
                    Map<String, Double> mean = new LinkedHashMap<>();
                    own.forEach(place -> sampler.at(place.cell(), place.at())
                            .forEach((name, value) -> mean.merge(name, value / own.size(), Double::sum)));
                    mean.forEach(
                            (name, value) -> values.merge(name, value, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a));
                });
        return values;
    }
}
