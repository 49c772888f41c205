package org.knotwork.engine.solid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Vector3dc;
import org.knotwork.core.term.Axis;
import org.knotwork.engine.output.Facets;
import org.knotwork.fem.body.Piece;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellPoint;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.solvers.path.Sums;

/** What is shown of a body, with the places at which its points are read. Values are averaged where cells of one piece meet. */
final class Skin {
    /** Facets are cut as finely as keeps them below about so many triangles, up to the second number of cuts a side. */
    private static final int TRIANGLES = 30_000;

    private static final int MOST_CUTS = 4;

    /** The fields that stand together in a file, under its name for them. */
    private static final Map<String, List<String>> GROUPS = Map.of(
            "displacement", List.of("ux", "uy", "uz"),
            "stress", List.of("sxx", "syy", "szz", "sxy", "syz", "sxz"),
            "velocity", List.of("vx", "vy", "vz"),
            "heatFlux", List.of("heatFluxX", "heatFluxY", "heatFluxZ"),
            "field", List.of("fieldX", "fieldY", "fieldZ"));

    private final Body body;
    private final CellMesh mesh;
    private final int[] owners;
    private final Map<List<Integer>, Integer> numbers = new HashMap<>();
    private final List<Vector3dc> points = new ArrayList<>();
    private final List<Sample> samples = new ArrayList<>();
    private final List<Integer> corners = new ArrayList<>();
    private final List<Integer> faces = new ArrayList<>();
    private final List<int[]> outlines = new ArrayList<>();

    private record Sample(int point, int cell, List<Double> at) {}

    private Skin(Body body) {
        this.body = body;
        mesh = body.mesh();
        owners = body.named().owners();
    }

    /** The boundary of a volume, or a section itself, in triangles. */
    static Skin outside(Body body) {
        Skin skin = new Skin(body);
        CellMesh mesh = body.mesh();
        Set<Integer> left = new HashSet<>((mesh.dimension() == 2 ? mesh.all(2) : mesh.boundary()).entities());
        int cuts = (int) Math.max(
                2,
                Math.min(
                        MOST_CUTS,
                        Math.sqrt(
                                (double) TRIANGLES / left.size() / (mesh.shape().isSimplex() ? 1 : 2))));
        List<Piece> pieces = body.named().pieces(2);
        for (int piece = 0; piece < pieces.size(); piece++) {
            int first = skin.corners.size();
            for (int face : pieces.get(piece).zone().entities()) {
                if (left.remove(face)) {
                    skin.add(piece, mesh.host(2, face), cuts);
                }
            }
            skin.outline(first);
        }
        return skin;
    }

    /** The cells, with their vertices in VTK's order. */
    static Skin cells(Body body) {
        Skin skin = new Skin(body);
        CellMesh mesh = body.mesh();
        boolean simplex = mesh.shape().isSimplex();
        for (int cell = 0; cell < mesh.cells(); cell++) {
            boolean mirrored = mesh.at(cell, mesh.shape().middle()).determinant() < 0;
            for (int k : simplex ? new int[] {0, 1, 2, 3} : new int[] {0, 1, 3, 2, 4, 5, 7, 6}) {
                int corner = mirrored && (k < 2 || !simplex) ? k ^ 1 : k;
                skin.corners.add(skin.point(
                        List.of(mesh.region(cell), mesh.entities(cell, 0)[corner]),
                        cell,
                        mesh.shape().corner(corner)));
            }
            skin.faces.add(skin.owners[cell]);
        }
        return skin;
    }

    private int point(List<Integer> key, int cell, double[] at) {
        int point = numbers.computeIfAbsent(key, absent -> {
            points.add(body.frame().global(mesh.at(cell, at).position()));
            return points.size() - 1;
        });
        samples.add(new Sample(point, cell, List.of(at[0], at[1], at[2])));
        return point;
    }

    private void add(int piece, CellMesh.Host host, int cuts) {
        CellShape shape = mesh.shape();
        double[] origin = shape.corner(shape.entities(2)[host.index()][0]);
        double[] first = shape.tangent(2, host.index(), 0);
        double[] second = shape.tangent(2, host.index(), 1);
        CellPoint middle = mesh.at(host.cell(), shape.middle(2, host.index()));
        boolean turned = middle.along(first)
                        .cross(middle.along(second))
                        .dot(mesh.dimension() == 2 ? Axis.Z.direction() : middle.area(shape, host.index()))
                < 0;
        int[][] grid = new int[cuts + 1][cuts + 1];
        for (int i = 0; i <= cuts; i++) {
            for (int j = 0; j <= (shape.isSimplex() ? cuts - i : cuts); j++) {
                double[] at = Sums.plus(Sums.plus(origin, (double) i / cuts, first), (double) j / cuts, second);
                grid[i][j] = point(key(piece, host.cell(), shape.weights(at), cuts), host.cell(), at);
            }
        }
        for (int i = 0; i < cuts; i++) {
            for (int j = 0; j < (shape.isSimplex() ? cuts - i : cuts); j++) {
                triangle(grid[i][j], grid[i + 1][j], grid[i][j + 1], turned, host.cell());
                if (!shape.isSimplex() || i + j + 1 < cuts) {
                    triangle(grid[i + 1][j], grid[i + 1][j + 1], grid[i][j + 1], turned, host.cell());
                }
            }
        }
    }

    /** The same from all cells of a piece and a region: the vertices that the point lies between, with their weights. */
    private List<Integer> key(int piece, int cell, double[] weights, int cuts) {
        List<Integer> key = new ArrayList<>(List.of(piece, mesh.region(cell)));
        Map<Integer, Integer> shares = new TreeMap<>();
        IntStream.range(0, weights.length)
                .filter(k -> weights[k] > 1e-9)
                .forEach(k -> shares.put(mesh.entities(cell, 0)[k], (int) Math.round(weights[k] * cuts * cuts)));
        key.addAll(shares.keySet());
        key.addAll(shares.values());
        return key;
    }

    private void triangle(int a, int b, int c, boolean turned, int cell) {
        corners.addAll(List.of(a, turned ? c : b, turned ? b : c));
        faces.add(Math.max(1, owners[cell]));
    }

    /** The sides that only one of the latest triangles has. */
    private void outline(int first) {
        Set<List<Integer>> open = new LinkedHashSet<>();
        for (int at = first; at < corners.size(); at++) {
            int from = corners.get(at);
            int to = corners.get(at % 3 == 2 ? at - 2 : at + 1);
            if (!open.remove(List.of(to, from))) {
                open.add(List.of(from, to));
            }
        }
        open.forEach(side -> outlines.add(new int[] {side.get(0), side.get(1)}));
    }

    /** Each field of a shot at each point. */
    Map<String, double[]> values(Shot shot, Runnable checkpoint) {
        Map<String, double[]> fields = new LinkedHashMap<>();
        int[] counts = new int[points.size()];
        samples.forEach(sample -> counts[sample.point]++);
        for (Sample sample : samples) {
            checkpoint.run();
            shot.sampler()
                    .at(sample.cell, new double[] {sample.at.get(0), sample.at.get(1), sample.at.get(2)})
                    .forEach((name, value) ->
                            fields.computeIfAbsent(name, absent -> new double[counts.length])[sample.point] +=
                                    value / counts[sample.point]);
        }
        List.of("x", "y", "z").forEach(fields::remove);
        return fields;
    }

    /** Point by point; zeros for a field that there is not. */
    double[] together(Map<String, double[]> values, List<String> names) {
        double[] all = new double[names.size() * points.size()];
        double[] none = new double[points.size()];
        Arrays.setAll(all, i -> values.getOrDefault(names.get(i % names.size()), none)[i / names.size()]);
        return all;
    }

    double[] displacements(Map<String, double[]> values) {
        return together(values, Objects.requireNonNull(GROUPS.get("displacement")));
    }

    /** Takes what to put after the name of each field. */
    List<Facets.Field> fields(Map<String, double[]> values, String suffix) {
        Map<String, double[]> left = new LinkedHashMap<>(values);
        List<Facets.Field> fields = new ArrayList<>();
        new TreeMap<>(GROUPS).forEach((name, parts) -> {
            if (left.containsKey(parts.get(0))) {
                List<String> components = parts.size() == 3
                        ? Facets.Field.VECTOR
                        : parts.stream()
                                .map(part -> part.substring(1).toUpperCase(Locale.ROOT))
                                .toList();
                fields.add(new Facets.Field(name + suffix, components, together(values, parts)));
                parts.forEach(left::remove);
                left.remove(name.equals("displacement") ? "u" : name);
            }
        });
        left.forEach((name, own) -> fields.add(new Facets.Field(name + suffix, List.of(), own)));
        return fields;
    }

    Facets facets(List<Facets.Field> fields) {
        return new Facets(
                points.stream()
                        .flatMapToDouble(point -> DoubleStream.of(point.x(), point.y(), point.z()))
                        .toArray(),
                corners.stream().mapToInt(Integer::intValue).toArray(),
                faces.stream().mapToInt(Integer::intValue).toArray(),
                new int[faces.size()],
                outlines,
                fields);
    }
}
