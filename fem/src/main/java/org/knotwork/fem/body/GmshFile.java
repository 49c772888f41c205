package org.knotwork.fem.body;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.cells.Zone;

/**
 * Reads Gmsh's text formats 2.2 and 4.1, with elements of first or second order. Each of Gmsh's curves, surfaces and volumes
 * becomes a piece, with its number as id, and the names of its physical groups, or the numbers of those without one, as names.
 */
public final class GmshFile {
    private static final int[] SEGMENT = {0, 1};
    private static final int[] TRIANGLE = {0, 1, 1, 2, 2, 0};
    private static final int[] QUADRANGLE = {0, 1, 1, 2, 2, 3, 3, 0};
    private static final int[] TETRAHEDRON = {0, 1, 1, 2, 2, 0, 3, 0, 3, 2, 3, 1};
    private static final int[] HEXAHEDRON = {0, 1, 0, 3, 0, 4, 1, 2, 1, 5, 2, 3, 2, 6, 3, 7, 4, 5, 4, 7, 5, 6, 6, 7};

    /** From the order of a {@link CellShape}'s corners to Gmsh's, which goes round. */
    private static final int[] ROUND = {0, 1, 3, 2, 4, 5, 7, 6};

    private final List<String> lines;
    private final double scale;
    private final Runnable checkpoint;
    private final Map<Owner, String> physical = new HashMap<>();
    private final Map<Owner, Set<Integer>> groups = new HashMap<>();
    private final Map<Integer, Vector3dc> nodes = new HashMap<>();
    private final List<Element> elements = new ArrayList<>();
    private int line;

    /** A fault of the file. Neither the cause nor the mend ends in a full stop. */
    public static final class Unreadable extends RuntimeException {
        private static final long serialVersionUID = 1;

        /** From 1; 0 for the whole file. */
        public final int line;

        public final String mend;

        Unreadable(int line, String cause, String mend) {
            super(cause);
            this.line = line;
            this.mend = mend;
        }
    }

    private record Owner(int dimension, int tag) {}

    /** @param ends of each edge, in the order of the nodes at their middles */
    private record Type(int dimension, int corners, List<Integer> ends) {
        Type(int dimension, int corners, int... ends) {
            this(dimension, corners, Arrays.stream(ends).boxed().toList());
        }
    }

    private record Element(int line, Type type, int owner, List<Integer> nodes) {}

    private GmshFile(List<String> lines, double scale, Runnable checkpoint) {
        this.lines = lines;
        this.scale = scale;
        this.checkpoint = checkpoint;
    }

    /** Multiplies its coordinates by a scale. Throws {@link Unreadable}. */
    public static NamedMesh read(Path file, double scale, Runnable checkpoint) {
        try {
            String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
            return new GmshFile(text.replace("\uFEFF", "").lines().toList(), scale, checkpoint).read();
        } catch (IOException failure) {
            throw new Unreadable(0, "the file cannot be read (" + failure.getMessage() + ")", "Check its permissions");
        }
    }

    private NamedMesh read() {
        double version = 0;
        try {
            while (line < lines.size()) {
                String section = lines.get(line++).strip();
                if (section.equals("$MeshFormat")) {
                    version = version();
                } else if (version == 0) {
                    continue;
                } else if (section.equals("$PhysicalNames")) {
                    names();
                } else if (section.equals("$Entities")) {
                    entities();
                } else if (section.equals("$PartitionedEntities")) {
                    throw new Unreadable(line, "the mesh is partitioned", "Save it whole");
                } else if (section.equals("$Nodes")) {
                    nodes(version > 3);
                } else if (section.equals("$Elements")) {
                    elements(version > 3);
                }
            }
        } catch (NumberFormatException | IndexOutOfBoundsException garbled) {
            throw new Unreadable(
                    Math.min(line, lines.size()), "the file is cut short or garbled here", "Save it from Gmsh again");
        }
        if (version == 0) {
            throw new Unreadable(0, "this is no Gmsh mesh: it has no $MeshFormat", "Save it from Gmsh as a .msh file");
        }
        return mesh();
    }

    private String[] words() {
        checkpoint.run();
        return lines.get(line++).strip().split("\\s+", -1);
    }

    private int[] numbers() {
        return Arrays.stream(words()).mapToInt(Integer::parseInt).toArray();
    }

    private double version() {
        String[] words = words();
        if (!words[1].equals("0") || !words[0].matches("2(\\.\\d)?|4\\.1")) {
            throw new Unreadable(
                    line,
                    "the mesh is in " + (words[1].equals("0") ? "" : "the binary form of ") + "format " + words[0],
                    "Save it as text in format 4.1 or 2.2, as 'gmsh FILE -save -format msh41 -o OUT.msh' does");
        }
        return Double.parseDouble(words[0]);
    }

    private void names() {
        for (int left = numbers()[0]; left > 0; left--) {
            String[] words = lines.get(line++).strip().split("\\s+", 3);
            physical.put(new Owner(Integer.parseInt(words[0]), Integer.parseInt(words[1])), words[2].replace("\"", ""));
        }
    }

    private void entities() {
        int[] counts = numbers();
        for (int dimension = 0; dimension < 4; dimension++) {
            for (int left = counts[dimension]; left > 0; left--) {
                String[] words = words();
                int at = dimension == 0 ? 4 : 7;
                for (int k = 1; k <= Integer.parseInt(words[at]); k++) {
                    group(dimension, Integer.parseInt(words[0]), Math.abs(Integer.parseInt(words[at + k])));
                }
            }
        }
    }

    private void group(int dimension, int owner, int tag) {
        groups.computeIfAbsent(new Owner(dimension, owner), absent -> new LinkedHashSet<>())
                .add(tag);
    }

    private void nodes(boolean inBlocks) {
        for (int left = numbers()[0]; left > 0; left--) {
            List<Integer> tags = new ArrayList<>();
            for (int count = inBlocks ? numbers()[3] : 0; count > 0; count--) {
                tags.add(numbers()[0]);
            }
            for (int k = 0; k < (inBlocks ? tags.size() : 1); k++) {
                String[] words = words();
                Vector3d point = new Vector3d(Arrays.stream(words)
                        .skip(inBlocks ? 0 : 1)
                        .mapToDouble(Double::parseDouble)
                        .toArray());
                if (!point.isFinite()) {
                    throw new NumberFormatException();
                }
                nodes.put(inBlocks ? tags.get(k) : Integer.parseInt(words[0]), point.mul(scale));
            }
        }
    }

    /** In format 2.2, whether each entity lies wholly in its physical groups. Some writers put all elements in one. */
    private boolean hasEntities() {
        int start = line;
        Map<List<Integer>, Map<Integer, Set<List<Integer>>>> members = new HashMap<>();
        for (int left = numbers()[0]; left > 0; left--) {
            int[] head = numbers();
            if (head[2] > 1) {
                members.computeIfAbsent(List.of(head[1], head[4]), absent -> new HashMap<>())
                        .computeIfAbsent(head[3], absent -> new HashSet<>())
                        .add(Arrays.stream(head).skip(3L + head[2]).boxed().toList());
            }
        }
        line = start;
        return !members.isEmpty()
                && members.values().stream()
                        .allMatch(own -> Set.copyOf(own.values()).size() == 1);
    }

    private void elements(boolean inBlocks) {
        boolean entities = inBlocks || hasEntities();
        for (int left = numbers()[0]; left > 0; left--) {
            int[] head = numbers();
            if (inBlocks) {
                for (int count = head[3]; count > 0; count--) {
                    add(head[2], head[1], numbers(), 1);
                }
            } else {
                int owner = entities && head[2] > 1 && head[4] != 0 ? head[4] : head[2] > 0 ? head[3] : 0;
                add(head[1], owner, head, 3 + head[2]);
                if (head[2] > 0 && head[3] != 0) {
                    group(type(head[1]).dimension, owner, head[3]);
                }
            }
        }
    }

    private void add(int code, int owner, int[] numbers, int first) {
        Type type = type(code);
        List<Integer> own = Arrays.stream(numbers).skip(first).boxed().toList();
        if (own.size() < type.corners + type.ends.size() / 2 || !nodes.keySet().containsAll(own)) {
            throw new Unreadable(
                    line, "an element lacks nodes, or has one that is not in the file", "Save it from Gmsh again");
        }
        elements.add(new Element(line, type, owner, own));
    }

    private Type type(int code) {
        return switch (code) {
            case 15 -> new Type(0, 1);
            case 1 -> new Type(1, 2);
            case 8 -> new Type(1, 2, SEGMENT);
            case 2 -> new Type(2, 3);
            case 9 -> new Type(2, 3, TRIANGLE);
            case 3 -> new Type(2, 4);
            case 10, 16 -> new Type(2, 4, QUADRANGLE);
            case 4 -> new Type(3, 4);
            case 11 -> new Type(3, 4, TETRAHEDRON);
            case 5 -> new Type(3, 8);
            case 12, 17 -> new Type(3, 8, HEXAHEDRON);
            default ->
                throw new Unreadable(
                        line,
                        "elements of type " + code + " are prisms, pyramids or of an order above 2",
                        "Mesh it in tetrahedra alone or hexahedra alone, of order 1 or 2");
        };
    }

    private NamedMesh mesh() {
        int dimension =
                elements.stream().mapToInt(one -> one.type.dimension).max().orElse(0);
        if (dimension < 2) {
            throw new Unreadable(
                    0,
                    "the mesh has no surface or volume elements",
                    "Mesh it, and put its volumes in a physical group");
        }
        Map<Integer, Integer> numbers = new LinkedHashMap<>();
        // Format 2.2 repeats an element for each of its groups.
        Map<Set<Integer>, Integer> known = new HashMap<>();
        List<int[]> cells = new ArrayList<>();
        Map<Set<Integer>, Vector3dc> middles = new HashMap<>();
        for (Element element :
                elements.stream().filter(one -> one.type.dimension == dimension).toList()) {
            int count = element.type.corners;
            if (!cells.isEmpty() && cells.get(0).length != count) {
                throw new Unreadable(
                        element.line,
                        "the mesh has cells of two shapes",
                        "Mesh it in one shape, or set Mesh.SubdivisionAlgorithm");
            }
            int[] cell = IntStream.range(0, count)
                    .map(k -> element.nodes.get(count == dimension + 1 ? k : ROUND[k]))
                    .map(tag -> numbers.computeIfAbsent(tag, absent -> numbers.size()))
                    .toArray();
            if (known.putIfAbsent(Set.copyOf(element.nodes.subList(0, count)), cells.size()) == null) {
                cells.add(cell);
            }
            for (int k = 0; k < element.type.ends.size() / 2; k++) {
                middles.put(
                        Set.copyOf(Stream.of(2 * k, 2 * k + 1)
                                .map(end -> numbers.get(element.nodes.get(element.type.ends.get(end))))
                                .toList()),
                        nodes.get(element.nodes.get(count + k)));
            }
        }
        CellMesh flat = new CellMesh(
                CellShape.of(dimension, cells.get(0).length == dimension + 1),
                numbers.keySet().stream()
                        .map(tag -> Objects.requireNonNull(nodes.get(tag)))
                        .toList(),
                cells);
        CellMesh mesh = middles.isEmpty()
                ? flat
                : flat.curved(edge -> middles.getOrDefault(
                        Set.copyOf(Arrays.stream(flat.vertices(1, edge)).boxed().toList()), flat.middle(1, edge)));
        return new NamedMesh(mesh, pieces(mesh, numbers, known));
    }

    private List<Piece> pieces(CellMesh mesh, Map<Integer, Integer> numbers, Map<Set<Integer>, Integer> cells) {
        Map<Owner, List<Integer>> entities = new LinkedHashMap<>();
        for (Element element : elements) {
            int dimension = element.type.dimension;
            List<Integer> corners = element.nodes.subList(0, element.type.corners);
            int entity = dimension == mesh.dimension()
                    ? cells.getOrDefault(Set.copyOf(corners), -1)
                    : mesh.find(
                            dimension,
                            corners.stream()
                                    .mapToInt(tag -> numbers.getOrDefault(tag, -2))
                                    .toArray());
            Owner owner = new Owner(dimension, element.owner);
            if (entity >= 0) {
                entities.computeIfAbsent(owner, absent -> new ArrayList<>()).add(entity);
            } else if (dimension > 0 && groups.containsKey(owner)) {
                throw new Unreadable(
                        element.line,
                        "this element of a physical group is no side of any cell",
                        "Put every volume in a physical group, and join the geometry with BooleanFragments or Coherence");
            }
        }
        return entities.entrySet().stream()
                .map(own -> new Piece(
                        Piece.Role.ITSELF,
                        own.getKey().tag,
                        groups.getOrDefault(own.getKey(), Set.of()).stream()
                                .map(tag -> physical.getOrDefault(
                                        new Owner(own.getKey().dimension, tag), String.valueOf(tag)))
                                .toList(),
                        new Zone(own.getKey().dimension, own.getValue())))
                .toList();
    }
}
