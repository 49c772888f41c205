package org.knotwork.fem.shell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.knotwork.nurbs.DisjointSets;

/** The nodes of a mesh as results are shown: each stands once for every smooth region that it belongs to. */
public final class Vertices {
    /** In one cell of each. */
    public final List<Place> places = new ArrayList<>();

    /** By cell and node. */
    final int[][] numbers;

    /** The cells round each. */
    final List<List<Integer>> cells = new ArrayList<>();

    final BitSet onRim = new BitSet();
    private final MeshShell shell;

    /** A region ends at each edge, joint and crease, because stresses may jump there. */
    public Vertices(MeshShell shell) {
        this.shell = shell;
        DisjointSets regions = new DisjointSets(shell.elements());
        shell.mesh.edges().values().stream()
                .filter(sides -> shell.cell(sides.get(0).cell())
                        .border(sides.get(0).index())
                        .isEmpty())
                .forEach(
                        sides -> sides.forEach(side -> regions.join(sides.get(0).cell(), side.cell())));
        Map<List<Integer>, Integer> known = new HashMap<>();
        numbers = new int[shell.elements()][shell.shapes.size()];
        for (int c = 0; c < numbers.length; c++) {
            for (int a = 0; a < numbers[c].length; a++) {
                numbers[c][a] =
                        known.computeIfAbsent(List.of(regions.root(c), shell.keys[c][a]), absent -> places.size());
                if (numbers[c][a] == places.size()) {
                    places.add(new Place(c, shell.shapes.node(a)));
                    cells.add(new ArrayList<>());
                }
                cells.get(numbers[c][a]).add(c);
            }
        }
        outlines().stream().flatMapToInt(Arrays::stream).forEach(onRim::set);
    }

    /** Three vertices each, cell by cell. */
    public int[] triangles() {
        int[] pattern = shell.shapes.triangles();
        return Arrays.stream(numbers)
                .flatMapToInt(own -> Arrays.stream(pattern).map(a -> own[a]))
                .toArray();
    }

    /** The id of each triangle's face. */
    public int[] faces() {
        int each = shell.shapes.triangles().length / 3;
        return IntStream.range(0, each * numbers.length)
                .map(triangle -> shell.cell(triangle / each).face())
                .toArray();
    }

    /** The sides that lie on curves. */
    public List<int[]> outlines() {
        return IntStream.range(0, numbers.length)
                .boxed()
                .flatMap(c -> IntStream.range(0, shell.shapes.corners)
                        .filter(side -> shell.cell(c).border(side).isPresent())
                        .mapToObj(side -> Arrays.stream(shell.shapes.side(side))
                                .map(a -> numbers[c][a])
                                .toArray()))
                .toList();
    }
}
