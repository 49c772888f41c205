package org.knotwork.fem.body;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.cells.Zone;

/**
 * Sweeps quadrilaterals into hexahedra and triangles into tetrahedra, in layers, with edges that follow the sweep. A prism is cut
 * by the order of its profile's vertices, so neighbours agree. On an axis of revolution it loses the tetrahedra without volume.
 */
public final class Sweeper {
    /** A point is on the axis within this share of the profile's size. */
    private static final double ON_AXIS = 1e-6;

    private static final int[][] TETRAHEDRA = {{0, 1, 2, 5}, {0, 1, 4, 5}, {0, 3, 4, 5}};
    private static final int[][] HEXAHEDRON = {{0, 1, 2, 3, 4, 5, 6, 7}};

    private final CellMesh profile;
    private final Sweep sweep;
    private final double[] levels;
    private final boolean closed;
    private final boolean[] still;
    private final List<Node> nodes = new ArrayList<>();
    private final List<Prism> prisms = new ArrayList<>();

    private record Node(int vertex, int level) {}

    private record Prism(int cell, int layer) {}

    private record Group(int piece, Piece.Role role, int level) {}

    private Sweeper(CellMesh profile, Sweep sweep, double[] levels) {
        this.profile = profile;
        this.sweep = sweep;
        this.levels = levels;
        closed = sweep instanceof Sweep.Revolution && levels[levels.length - 1] - levels[0] > 2 * Math.PI - 1e-9;
        still = still(profile, sweep);
    }

    private static boolean[] still(CellMesh profile, Sweep sweep) {
        boolean[] still = new boolean[profile.count(0)];
        double near = ON_AXIS * profile.bounds().diagonal();
        for (int vertex = 0; vertex < still.length; vertex++) {
            still[vertex] = sweep instanceof Sweep.Revolution turn
                    && turn.velocity(profile.points().get(vertex)).length() < near;
        }
        return still;
    }

    /** Whether hexahedra would collapse. */
    public static boolean touchesAxis(CellMesh profile, Sweep sweep) {
        boolean[] still = still(profile, sweep);
        return IntStream.range(0, still.length).anyMatch(vertex -> still[vertex]);
    }

    /**
     * The solid, with pieces for its cells and for the facets of its boundary.
     *
     * @param levels the travel at the ends of the layers, ascending; a full turn closes
     * @param regions for a cell of the profile and a layer, or -1 where there is nothing
     * @param backwards whether the sweep counts as starting at the last level
     */
    public static NamedMesh of(
            NamedMesh profile, Sweep sweep, double[] levels, IntBinaryOperator regions, boolean backwards) {
        Sweeper sweeper = new Sweeper(profile.mesh(), sweep, levels);
        CellMesh mesh = sweeper.mesh(regions);
        return new NamedMesh(mesh, sweeper.pieces(profile.pieces(), mesh, backwards));
    }

    private CellMesh mesh(IntBinaryOperator regionOf) {
        int corners = profile.shape().vertices();
        int layers = levels.length - 1;
        int[][] numbers = new int[levels.length][profile.count(0)];
        Arrays.stream(numbers).forEach(level -> Arrays.fill(level, -1));
        List<int[]> cells = new ArrayList<>();
        IntStream.Builder regions = IntStream.builder();
        for (int cell = 0; cell < profile.cells(); cell++) {
            for (int layer = 0; layer < layers; layer++) {
                int region = regionOf.applyAsInt(cell, layer);
                int[] prism = new int[region < 0 ? 0 : 2 * corners];
                for (int k = 0; k < prism.length; k++) {
                    int vertex = profile.entities(cell, 0)[k % corners];
                    int level = still[vertex] ? 0 : (layer + k / corners) % (closed ? layers : layers + 1);
                    if (numbers[level][vertex] < 0) {
                        numbers[level][vertex] = nodes.size();
                        nodes.add(new Node(vertex, level));
                    }
                    prism[k] = numbers[level][vertex];
                }
                for (int[] part : region < 0 ? new int[0][] : corners == 3 ? TETRAHEDRA : HEXAHEDRON) {
                    int[] vertices = Arrays.stream(part).map(k -> prism[k]).toArray();
                    if (corners == 4 || Arrays.stream(vertices).distinct().count() == 4) {
                        cells.add(vertices);
                        regions.add(region);
                        prisms.add(new Prism(cell, layer));
                    }
                }
            }
        }
        CellMesh flat = new CellMesh(
                CellShape.of(3, corners == 3),
                nodes.stream()
                        .map(node -> sweep.at(node.vertex, profile.points().get(node.vertex), levels[node.level]))
                        .toList(),
                cells,
                regions.build().toArray());
        Vector3dc[] middles = new Vector3dc[profile.count(1)];
        Arrays.setAll(middles, edge -> profile.middle(1, edge));
        return flat.curved(edge ->
                middle(flat.vertices(1, edge), prisms.get(flat.host(1, edge).cell()), middles));
    }

    private Vector3dc middle(int[] ends, Prism prism, Vector3dc[] middles) {
        Node from = nodes.get(ends[0]);
        Node to = nodes.get(ends[1]);
        double travel =
                (travel(still[from.vertex] ? to : from, prism) + travel(still[to.vertex] ? from : to, prism)) / 2;
        if (from.vertex == to.vertex) {
            return sweep.at(from.vertex, profile.points().get(from.vertex), travel);
        }
        int edge = profile.find(1, from.vertex, to.vertex);
        return sweep.at(profile.count(0) + edge, middles[edge], travel);
    }

    private double travel(Node node, Prism prism) {
        return levels[node.level == prism.layer ? prism.layer : prism.layer + 1];
    }

    private List<Piece> pieces(List<Piece> given, CellMesh mesh, boolean backwards) {
        Map<List<Integer>, List<Integer>> owners = new HashMap<>();
        for (int k = 0; k < given.size(); k++) {
            for (int entity : given.get(k).zone().entities()) {
                owners.computeIfAbsent(List.of(given.get(k).zone().dimension(), entity), absent -> new ArrayList<>())
                        .add(k);
            }
        }
        Map<Group, List<Integer>> groups = new LinkedHashMap<>();
        for (int cell = 0; cell < mesh.cells(); cell++) {
            for (int piece : owners.getOrDefault(List.of(2, prisms.get(cell).cell), List.of())) {
                groups.computeIfAbsent(new Group(piece, Piece.Role.ITSELF, 0), absent -> new ArrayList<>())
                        .add(cell);
            }
        }
        for (int facet : mesh.boundary().entities()) {
            int cell = mesh.host(2, facet).cell();
            Prism prism = prisms.get(cell);
            List<Node> own =
                    Arrays.stream(mesh.vertices(2, facet)).mapToObj(nodes::get).toList();
            int[] vertices = own.stream().mapToInt(Node::vertex).distinct().toArray();
            boolean wall = vertices.length == 2;
            boolean first = own.stream().anyMatch(node -> !still[node.vertex] && node.level == prism.layer);
            Piece.Role role = wall ? Piece.Role.WALL : first != backwards ? Piece.Role.START : Piece.Role.END;
            int level = wall ? mesh.region(cell) : prism.layer;
            for (int piece : owners.getOrDefault(
                    wall ? List.of(1, profile.find(1, vertices)) : List.of(2, prism.cell), List.of())) {
                groups.computeIfAbsent(new Group(piece, role, level), absent -> new ArrayList<>())
                        .add(facet);
            }
        }
        return groups.entrySet().stream()
                .map(group -> new Piece(
                        group.getKey().role,
                        given.get(group.getKey().piece).id(),
                        given.get(group.getKey().piece).names(),
                        new Zone(group.getKey().role == Piece.Role.ITSELF ? 3 : 2, group.getValue())))
                .toList();
    }
}
