package org.knotwork.solvers.ordering;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A graph with each set of vertices that have the same neighbours as one vertex, such as a point and its directors. They are
 * told by a hash, whose rare mistake could only cost a little fill.
 */
final class Twins {
    final Graph merged;

    /** For each vertex, the merged one. */
    private final int[] owners;

    Twins(Graph graph) {
        long[] hashes = new long[graph.size()];
        int[] numbers = new int[graph.size()];
        owners = new int[graph.size()];
        int count = 0;
        for (int vertex = 0; vertex < hashes.length; vertex++) {
            hashes[vertex] = scrambled(vertex);
            for (int edge = graph.starts[vertex]; edge < graph.starts[vertex + 1]; edge++) {
                hashes[vertex] += scrambled(graph.neighbours[edge]);
            }
            int twin = -1;
            for (int edge = graph.starts[vertex]; edge < graph.starts[vertex + 1] && twin < 0; edge++) {
                int other = graph.neighbours[edge];
                twin = other < vertex && hashes[other] == hashes[vertex] ? other : -1;
            }
            numbers[vertex] = twin < 0 ? count++ : -1;
            owners[vertex] = twin < 0 ? numbers[vertex] : owners[twin];
        }
        merged = graph.subgraph(
                IntStream.range(0, numbers.length)
                        .filter(vertex -> numbers[vertex] >= 0)
                        .toArray(),
                numbers);
        for (int vertex = 0; vertex < numbers.length; vertex++) {
            merged.weights[owners[vertex]] += numbers[vertex] < 0 ? graph.weights[vertex] : 0;
        }
    }

    private static long scrambled(int vertex) {
        long bits = (vertex + 1) * 0x9E3779B97F4A7C15L;
        return (bits ^ (bits >>> 31)) * 0xBF58476D1CE4E5B9L;
    }

    /** An order of the merged vertices as one of all. */
    int[] expanded(int[] order) {
        int[] places = new int[order.length];
        Arrays.stream(owners).forEach(owner -> places[owner]++);
        int next = 0;
        for (int owner : order) {
            next += places[owner];
            places[owner] = next - places[owner];
        }
        int[] all = new int[owners.length];
        for (int vertex = 0; vertex < all.length; vertex++) {
            all[places[owners[vertex]]++] = vertex;
        }
        return all;
    }
}
