package org.knotwork.solvers.ordering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.knotwork.solvers.Workers;

/**
 * Orders a graph for elimination by nested dissection (George, 1973): a separator comes after the two sides that it
 * parts, and each side is ordered likewise until it is small enough for {@link MinimumDegree}. The pieces of one
 * generation are cut in parallel. Each owns a fixed range of the order and depends on nothing but its own graph, so
 * the result is the same for any number of threads.
 */
public final class NestedDissection {
    private static final int LEAF_SIZE = 64;

    /** A hub has this many times the mean number of neighbours, and more than a separator is likely to have vertices. */
    private static final int HUB_FACTOR = 8;

    private final int[] order;
    private final MinimumDegree[] leafOrderings;

    private NestedDissection(Graph graph, int threads) {
        order = new int[graph.size()];
        leafOrderings = new MinimumDegree[threads];
        for (int worker = 0; worker < threads; worker++) {
            leafOrderings[worker] = new MinimumDegree(graph);
        }
    }

    /**
     * The vertices in the order of their elimination.
     *
     * @param late marks the vertices that must follow all their unmarked neighbours
     */
    public static int[] order(Graph whole, boolean[] late, Workers workers) {
        Twins twins = new Twins(whole);
        Graph graph = twins.merged;
        NestedDissection dissection = new NestedDissection(graph, workers.threads());
        int[] all = new int[graph.size()];
        for (int vertex = 0; vertex < all.length; vertex++) {
            all[vertex] = vertex;
        }
        List<Piece> generation = List.of(new Piece(graph, all, 0));
        while (!generation.isEmpty()) {
            List<Piece> pieces = generation;
            Piece[][] children = new Piece[pieces.size()][];
            workers.forEach(children.length, (i, worker) -> children[i] = dissection.divide(pieces.get(i), worker));
            generation = new ArrayList<>();
            for (Piece[] ofPiece : children) {
                generation.addAll(Arrays.asList(ofPiece));
            }
        }
        return LateVertices.postpone(whole, twins.expanded(dissection.order), late);
    }

    /** Orders a piece's separator and the small parts that it leaves, and returns the large ones. */
    private Piece[] divide(Piece piece, int worker) {
        Graph graph = piece.graph;
        if (graph.size() <= LEAF_SIZE) {
            leafOrderings[worker].order(piece.vertices, order, piece.first);
            return new Piece[0];
        }
        Search search = new Search(graph).from(0);
        if (search.reached < graph.size()) {
            return split(piece, components(search), new int[0], worker);
        }
        Cut cut = hubsApart(graph);
        if (cut.weights[Cut.SEPARATOR] == 0) {
            cut = Separators.find(graph, search);
            if (cut.cost() == Double.POSITIVE_INFINITY) {
                leafOrderings[worker].order(piece.vertices, order, piece.first);
                return new Piece[0];
            }
        }
        return split(piece, List.of(cut.members(0), cut.members(1)), cut.members(Cut.SEPARATOR), worker);
    }

    /** Finishes a search that has covered one component. */
    private static List<int[]> components(Search search) {
        List<int[]> components = new ArrayList<>();
        components.add(Arrays.copyOf(search.queue, search.reached));
        for (int vertex = 0; vertex < search.levels.length; vertex++) {
            if (search.levels[vertex] == Search.UNREACHED) {
                int first = search.reached;
                search.from(vertex);
                components.add(Arrays.copyOfRange(search.queue, first, search.reached));
            }
        }
        for (int[] component : components) {
            Arrays.sort(component);
        }
        return components;
    }

    /** Hubs belong to any good separator, and would make all distances short. The rest is left as one side. */
    private static Cut hubsApart(Graph graph) {
        int size = graph.size();
        double limit = HUB_FACTOR * Math.max(Math.sqrt(size), (double) graph.starts[size] / size);
        byte[] parts = new byte[size];
        for (int vertex = 0; vertex < size; vertex++) {
            parts[vertex] = graph.degree(vertex) > limit ? Cut.SEPARATOR : 0;
        }
        return new Cut(graph, parts);
    }

    private Piece[] split(Piece piece, List<int[]> sides, int[] separator, int worker) {
        int[] numbers = new int[piece.vertices.length];
        for (int vertex : separator) {
            numbers[vertex] = -1;
        }
        List<Piece> large = new ArrayList<>();
        int first = piece.first;
        for (int[] side : sides) {
            int[] vertices = new int[side.length];
            for (int i = 0; i < side.length; i++) {
                numbers[side[i]] = i;
                vertices[i] = piece.vertices[side[i]];
            }
            if (side.length <= LEAF_SIZE) {
                leafOrderings[worker].order(vertices, order, first);
            } else {
                large.add(new Piece(piece.graph.subgraph(side, numbers), vertices, first));
            }
            first += side.length;
        }
        for (int vertex : separator) {
            order[first++] = piece.vertices[vertex];
        }
        return large.toArray(new Piece[0]);
    }

    /** A subgraph, the original numbers of its vertices, and the start of its range in the order. */
    private record Piece(Graph graph, int[] vertices, int first) {}
}
