package org.knotwork.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.api.Inspection;
import org.knotwork.api.Knotwork;
import org.knotwork.api.Progress;
import org.knotwork.engine.text.Words;
import org.knotwork.fem.body.GmshFile;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.nurbs.Box;

/** A steel solid that is clamped at its lowest x and pulled and bent by its weight, beside CalculiX on quadratic tetrahedra from Gmsh. */
final class SolidBenchmark {
    private static final int ROUNDS = 3;

    /** In millimetres, and along x and z in millimetres per second squared. */
    private static final double CELL = 4.3;

    private static final double PULL = 1e6;
    private static final double SAG = -1e4;

    private static final String LUG =
            "Box(1) = {0, 0, 0, 200, 100, 40};\nCylinder(2) = {140, 50, 0, 0, 0, 40, 20};\nBooleanDifference{Volume{1}; Delete;}{Volume{2}; Delete;}";

    private static final String STUDY = """
            geometry: %s
            units: mm
            materials: {steel: {E: 210000, nu: 0.3, density: 7.85e-9}}
            solids: [{%s, material: steel}]
            supports: [{faces: {x: %s}, fix: clamped}]
            loads: [{gravity: [%s, 0, %s]}]
            %s
            """;

    /** The edges of CalculiX's C3D10, by their ends. */
    private static final int[][] EDGES = {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}};

    private final Path root;
    private final Path scratch;

    SolidBenchmark(Path root, Path scratch) {
        this.root = root;
        this.scratch = scratch;
    }

    void run(List<Path> files) throws IOException {
        if (files.isEmpty()) {
            speed();
        }
        for (Path file : files) {
            agreement(file.toAbsolutePath());
        }
    }

    /** Both solve the same mesh from a cold start, and write displacements and stresses. */
    private void speed() throws IOException {
        CellMesh mesh = meshed(LUG, CELL, 12);
        Path study = study("solid.msh", "volumes: all", 0, "accuracy: off");
        List<ColdRun> own = new ArrayList<>();
        List<ColdRun> peer = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            own.add(solve(study));
            peer.add(calculix());
        }
        Benchmarks.check(
                "the largest displacement", own.get(0).number("largestDisplacement"), largest(results("DISP")), 1e-3);
        String what = String.format(Locale.ROOT, "a solid of %,d unknowns", 3 * (mesh.count(0) + mesh.count(1)));
        Ratios time = new Ratios(what + ": cold run, to CalculiX", 1);
        Ratios memory = new Ratios("  its memory, in MB", Double.POSITIVE_INFINITY);
        for (int round = 0; round < ROUNDS; round++) {
            time.add(own.get(round).seconds(), peer.get(round).seconds());
            memory.add(own.get(round).megabytes(), peer.get(round).megabytes());
        }
        Ratios.head();
        Ratios.print(time, memory);
    }

    /** Of a face across z. Knotwork chooses its own method and mesh; the stress is the highest in the middle third of the length. */
    private void agreement(Path file) throws IOException {
        Inspection facts = Knotwork.load().inspect(file, Progress.NONE);
        double from = facts.lowCorner().x();
        double length = facts.highCorner().x() - from;
        double thickness = length / 30;
        CellMesh mesh =
                meshed("Merge \"" + file + "\";\nExtrude {0, 0, " + thickness + "} {Surface{1};}", thickness / 2, 90);
        calculix();
        Map<Integer, double[]> stresses = results("STRESS");
        int hottest = IntStream.range(0, mesh.count(0))
                .filter(vertex -> Math.abs(mesh.points().get(vertex).x() - from - length / 2) < length / 6)
                .boxed()
                .max(Comparator.comparingDouble(vertex -> Objects.requireNonNull(stresses.get(vertex + 1))[0]))
                .orElseThrow();
        String at = Words.point(mesh.points().get(hottest), length, 9);
        ColdRun own = solve(study(
                file.toString(),
                "faces: all, extrude: [0, 0, " + thickness + "]",
                from,
                "probes: [{name: stress, quantity: sxx, at: " + at + "}]"));
        double moved = largest(results("DISP"));
        double stress = Objects.requireNonNull(stresses.get(hottest + 1))[0];
        Benchmarks.print(
                "%s, %s mm thick: largest displacement %.6g and by CalculiX %.6g; sxx at %s %.6g and %.6g; %.0f and %d unknowns",
                file.getFileName(),
                thickness,
                own.number("largestDisplacement"),
                moved,
                at,
                own.number("stress"),
                stress,
                own.number("unknowns"),
                3 * (mesh.count(0) + mesh.count(1)));
        Benchmarks.check("the largest displacement", own.number("largestDisplacement"), moved, 0.02);
        Benchmarks.check("the stress", own.number("stress"), stress, 0.02);
    }

    private Path study(String geometry, String solid, double clamp, String more) throws IOException {
        return Files.writeString(
                scratch.resolve("solid.yaml"), STUDY.formatted(geometry, solid, clamp, PULL, SAG, more));
    }

    private ColdRun solve(Path study) {
        return ColdRun.of(root.resolve("knotwork"), "run", study, "--json", "--out", scratch.resolve("out"));
    }

    private ColdRun calculix() {
        return ColdRun.of(
                "env", "-C", scratch, "OMP_NUM_THREADS=" + Runtime.getRuntime().availableProcessors(), "ccx", "solid");
    }

    /** Writes the mesh, and CalculiX's input on it. Takes the size of its cells, and how many go round a circle. */
    private CellMesh meshed(String shape, double size, int round) throws IOException {
        Path script = Files.writeString(
                scratch.resolve("solid.geo"),
                "SetFactory(\"OpenCASCADE\");\n" + shape + "\nMesh.MeshSizeMax = " + size
                        + ";\nMesh.MeshSizeFromCurvature = " + round + ";\nMesh.ElementOrder = 2;\n");
        ColdRun.of("gmsh", "-3", script);
        CellMesh mesh = GmshFile.read(scratch.resolve("solid.msh"), 1, () -> {}).mesh();
        List<Vector3dc> nodes = Stream.concat(
                        mesh.points().stream(), mesh.all(1).stream().mapToObj(edge -> mesh.middle(1, edge)))
                .toList();
        StringBuilder text = new StringBuilder("*NODE, NSET=ALL\n");
        for (int node = 0; node < nodes.size(); node++) {
            Vector3dc at = nodes.get(node);
            text.append(String.format(Locale.ROOT, "%d, %.10e, %.10e, %.10e\n", node + 1, at.x(), at.y(), at.z()));
        }
        text.append("*ELEMENT, TYPE=C3D10, ELSET=ALL\n");
        for (int cell = 0; cell < mesh.cells(); cell++) {
            int[] own = mesh.entities(cell, 0);
            int[] corners = mesh.at(cell, mesh.shape().middle()).determinant() > 0
                    ? own
                    : new int[] {own[1], own[0], own[2], own[3]};
            text.append(cell + 1);
            IntStream.concat(
                            Arrays.stream(corners),
                            Stream.of(EDGES)
                                    .mapToInt(ends -> mesh.count(0) + mesh.find(1, corners[ends[0]], corners[ends[1]])))
                    .forEach(node -> text.append(", ").append(node + 1));
            text.append('\n');
        }
        text.append("*BOUNDARY\n");
        Box bounds = mesh.bounds();
        IntStream.range(0, nodes.size())
                .filter(node -> nodes.get(node).x() < bounds.min().x() + 1e-7 * bounds.diagonal())
                .forEach(node -> text.append(node + 1).append(", 1, 3\n"));
        text.append(
                        "*MATERIAL, NAME=STEEL\n*ELASTIC\n210000, 0.3\n*DENSITY\n7.85e-9\n*SOLID SECTION, ELSET=ALL, MATERIAL=STEEL\n*STEP\n*STATIC\n*DLOAD\n")
                .append(String.format(
                        Locale.ROOT, "ALL, GRAV, %.10e, %.1f, 0, %.1f\n", Math.hypot(PULL, SAG), PULL, SAG))
                .append("*NODE FILE\nU\n*EL FILE\nS\n*END STEP\n");
        Files.writeString(scratch.resolve("solid.inp"), text);
        return mesh;
    }

    /** A block of CalculiX's result file, by node. Its columns have fixed widths. */
    private Map<Integer, double[]> results(String name) throws IOException {
        return Files.readAllLines(scratch.resolve("solid.frd")).stream()
                .dropWhile(line -> !line.startsWith(" -4  " + name))
                .takeWhile(line -> !line.startsWith(" -3"))
                .filter(line -> line.startsWith(" -1"))
                .collect(Collectors.toMap(
                        line -> Integer.parseInt(line.substring(3, 13).strip()),
                        line -> IntStream.range(0, 3)
                                .mapToDouble(k -> Double.parseDouble(line.substring(13 + 12 * k, 25 + 12 * k)))
                                .toArray()));
    }

    private static double largest(Map<Integer, double[]> vectors) {
        return vectors.values().stream()
                .mapToDouble(vector -> new Vector3d(vector).length())
                .max()
                .orElseThrow();
    }
}
