package org.knotwork.fem.cells;

import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Some entities of one dimension of a mesh, by their numbers, ascending and each once. */
public record Zone(int dimension, List<Integer> entities) {
    public Zone {
        entities = entities.stream().distinct().sorted().toList();
    }

    public static Zone of(int dimension, IntStream entities) {
        return new Zone(dimension, entities.boxed().toList());
    }

    /** The entities that have each number, such as those of {@link CellMesh#parts}, which leave none out. */
    public static List<Zone> grouped(int dimension, int[] numbers) {
        return IntStream.range(0, numbers.length)
                .boxed()
                .collect(Collectors.groupingBy(entity -> numbers[entity], TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(entities -> new Zone(dimension, entities))
                .toList();
    }

    public boolean isEmpty() {
        return entities.isEmpty();
    }

    public IntStream stream() {
        return entities.stream().mapToInt(Integer::intValue);
    }
}
