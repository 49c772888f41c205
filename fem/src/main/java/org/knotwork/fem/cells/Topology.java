package org.knotwork.fem.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The entities of one dimension, found from the cells' vertices. */
final class Topology {
    /** For each cell, its entities in the shape's order. */
    final int[][] ofCell;

    /** For each entity, the first cell that has it. */
    final List<CellMesh.Host> hosts = new ArrayList<>();

    /** For each entity that several cells have, the last of them. */
    final Map<Integer, CellMesh.Host> others = new HashMap<>();

    private final Map<Key, Integer> numbers = new HashMap<>();

    private record Key(int first, int second, int third, int fourth) {
        static Key of(int[] vertices) {
            int[] sorted = Arrays.copyOf(vertices, 4);
            Arrays.fill(sorted, vertices.length, 4, -1);
            Arrays.sort(sorted);
            return new Key(sorted[0], sorted[1], sorted[2], sorted[3]);
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Key key
                    && first == key.first
                    && second == key.second
                    && third == key.third
                    && fourth == key.fourth;
        }

        /** A record's own would put the neighbours of a grid into few buckets. */
        @Override
        public int hashCode() {
            return ((first * 0x9E3779B1 + second) * 0x9E3779B1 + third) * 0x9E3779B1 + fourth;
        }
    }

    Topology(CellShape shape, int[][] cells, int points, int dimension) {
        int[][] local = shape.entities(dimension);
        ofCell = dimension == 0 ? cells : new int[cells.length][local.length];
        if (dimension == 0) {
            CellMesh.Host[] first = new CellMesh.Host[points];
            for (int cell = cells.length - 1; cell >= 0; cell--) {
                for (int k = 0; k < local.length; k++) {
                    first[cells[cell][k]] = new CellMesh.Host(cell, k);
                }
            }
            if (Arrays.asList(first).contains(null)) {
                throw new IllegalArgumentException("a point belongs to no cell");
            }
            hosts.addAll(List.of(first));
            return;
        }
        for (int cell = 0; cell < cells.length; cell++) {
            for (int k = 0; k < local.length; k++) {
                Integer known = dimension == shape.dimension()
                        ? null
                        : numbers.putIfAbsent(Key.of(pick(cells[cell], local[k])), hosts.size());
                ofCell[cell][k] = known == null ? hosts.size() : known;
                if (known == null) {
                    hosts.add(new CellMesh.Host(cell, k));
                } else if (dimension == shape.dimension() - 1) {
                    others.put(known, new CellMesh.Host(cell, k));
                }
            }
        }
    }

    static int[] pick(int[] cell, int[] local) {
        int[] picked = new int[local.length];
        Arrays.setAll(picked, i -> cell[local[i]]);
        return picked;
    }

    int find(int[] vertices) {
        return numbers.getOrDefault(Key.of(vertices), -1);
    }
}
