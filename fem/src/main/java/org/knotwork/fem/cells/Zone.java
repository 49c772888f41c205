package org.knotwork.fem.cells;

import java.util.List;
import java.util.stream.IntStream;

/** Some entities of one dimension of a mesh, by their numbers, ascending and each once. */
public record Zone(int dimension, List<Integer> entities) {
    public Zone {
        entities = entities.stream().distinct().sorted().toList();
    }

    public static Zone of(int dimension, IntStream entities) {
        return new Zone(dimension, entities.boxed().toList());
    }

    public boolean isEmpty() {
        return entities.isEmpty();
    }

    public IntStream stream() {
        return entities.stream().mapToInt(Integer::intValue);
    }
}
