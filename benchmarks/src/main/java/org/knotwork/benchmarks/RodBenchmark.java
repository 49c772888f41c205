package org.knotwork.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.knotwork.engine.text.Words;

/** Cold runs of one rod on ever more elements, and of a large frame in turns with CalculiX. */
final class RodBenchmark {
    private static final int RUNS = 3;
    private static final int[] ELEMENTS = {1_000, 10_000, 30_000, 100_000};

    /** A cubic lattice with so many columns along x and y, and one storey more, has 5,304 members. */
    private static final int BAYS = 12;

    /** By the direct stiffness method with Timoshenko's beams, which benchmarks/frame_sway.py works out. */
    private static final double SWAY = 0.001003909;

    private static final String STEEL = "units: m\nmaterials: {steel: {E: 210 GPa, nu: 0.3, density: 7850}}\n";

    private final Path launcher;
    private final Path scratch;

    RodBenchmark(Path root, Path scratch) {
        launcher = root.resolve("knotwork");
        this.scratch = scratch;
    }

    private ColdRun solve(Path study, String... more) {
        return ColdRun.of(Stream.concat(
                        Stream.of(launcher, "run", study, "--json", "--out", scratch.resolve("out")), Stream.of(more))
                .toArray());
    }

    void oneRod() throws IOException {
        Path study = Files.writeString(scratch.resolve("rod.yaml"), STEEL + """
                rods: [{between: [[0, 0, 0], [1, 0.5, 0.2]], material: steel, section: {circle: {diameter: 0.02}}}]
                supports: [{point: [0, 0, 0], fix: clamped}]
                loads: [{gravity: [0, 0, -9.81]}]
                probes: [{name: tip, at: [1, 0.5, 0.2], quantity: uz}]
                accuracy: off
                """);
        ColdRun exact = solve(study);
        Benchmarks.print(
                "One rod; medians of %d runs. One element takes %.1f s and %.0f MB.",
                RUNS, exact.seconds(), exact.megabytes());
        Benchmarks.print(
                "%9s %8s %8s %16s %16s %10s",
                "elements", "seconds", "MB", "s per 1000 more", "MB per 1000 more", "tip error");
        ColdRun before = exact;
        int fewer = 0;
        for (int elements : ELEMENTS) {
            List<ColdRun> runs = IntStream.range(0, RUNS)
                    .mapToObj(i -> solve(study, "--set", "mesh.elements=" + elements))
                    .toList();
            ColdRun median = new ColdRun(
                    ColdRun.median(runs, ColdRun::seconds),
                    ColdRun.median(runs, ColdRun::megabytes),
                    runs.get(0).out());
            double more = (elements - fewer) / 1e3;
            Benchmarks.print(
                    "%9d %8.1f %8.0f %16.2f %16.0f %10.1e",
                    elements,
                    median.seconds(),
                    median.megabytes(),
                    (median.seconds() - before.seconds()) / more,
                    (median.megabytes() - before.megabytes()) / more,
                    Math.abs(median.number("tip") / exact.number("tip") - 1));
            before = median;
            fewer = elements;
        }
    }

    private static List<Vector3d[]> members() {
        List<Vector3d[]> members = new ArrayList<>();
        for (int i = 0; i < BAYS * BAYS * (BAYS + 1); i++) {
            int row = i / BAYS;
            int storey = row / BAYS + 1;
            Vector3d joint = new Vector3d(i % BAYS, row % BAYS, storey);
            for (int axis = 0; axis < 3; axis++) {
                if (joint.get(axis) > 0) {
                    members.add(new Vector3d[] {new Vector3d(joint).setComponent(axis, joint.get(axis) - 1), joint});
                }
            }
        }
        return members;
    }

    void frame() throws IOException {
        List<Vector3d[]> members = members();
        Vector3d corner = members.get(members.size() - 1)[1];
        Files.writeString(scratch.resolve("frame.igs"), iges(members));
        Path study = Files.writeString(
                scratch.resolve("frame.yaml"),
                STEEL
                        + "geometry: frame.igs\nrods: {curves: all, material: steel, section: {rectangle: {width: 0.04, height: 0.04}}}\n"
                        + "supports:\n"
                        + members.stream()
                                .filter(ends -> ends[0].z == 0)
                                .map(ends -> "- {point: " + Words.point(ends[0], 1) + ", fix: clamped}\n")
                                .collect(Collectors.joining())
                        + "loads: {point: %s, force: [1000, 0, 0]}\nprobes: {name: sway, at: %<s, quantity: ux}\n"
                                .formatted(Words.point(corner, 1)));
        Files.writeString(scratch.resolve("frame.inp"), deck(members, corner));
        List<ColdRun> own = new ArrayList<>();
        List<ColdRun> peer = new ArrayList<>();
        for (int i = 0; i < RUNS; i++) {
            own.add(solve(study));
            peer.add(ColdRun.of(
                    "env",
                    "-C",
                    scratch,
                    "OMP_NUM_THREADS=" + Runtime.getRuntime().availableProcessors(),
                    "ccx",
                    "frame"));
        }
        String[] printed =
                Files.readString(scratch.resolve("frame.dat")).strip().split("\\s+", -1);
        double ratio = own.get(0).number("sway") / Double.parseDouble(printed[printed.length - 3]);
        if (!(Math.abs(own.get(0).number("sway") / SWAY - 1) < 1e-5)) {
            throw new IllegalStateException("the sway is " + own.get(0).number("sway") + ", not " + SWAY);
        }
        double seconds = ColdRun.median(own, ColdRun::seconds);
        double memory = ColdRun.median(own, ColdRun::megabytes);
        Benchmarks.print(
                "A frame of %d members: %.1f s and %.0f MB, which are %.2f and %.2f times CalculiX's; its sway is %.3f times CalculiX's",
                members.size(),
                seconds,
                memory,
                seconds / ColdRun.median(peer, ColdRun::seconds),
                memory / ColdRun.median(peer, ColdRun::megabytes),
                ratio);
    }

    /** A line for each member, in metres. */
    private static String iges(List<Vector3d[]> members) {
        StringBuilder directory = new StringBuilder();
        StringBuilder parameters = new StringBuilder();
        for (int i = 0; i < members.size(); i++) {
            directory
                    .append(record("%8d%8d%48s00000000".formatted(110, i + 1, ""), 'D', 2 * i + 1))
                    .append(record("%8d%16s%8d%8d".formatted(110, "", 1, 0), 'D', 2 * i + 2));
            String line = Stream.of(members.get(i))
                    .map(end -> end.x + "," + end.y + "," + end.z)
                    .collect(Collectors.joining(",", "110,", ";"));
            parameters.append(record("%-64s%8d".formatted(line, 2 * i + 1), 'P', i + 1));
        }
        return record("A cubic lattice", 'S', 1)
                + record(",,,,,,32,38,6,308,15,,1.0,6,1HM,1,1.0,,1.0E-6;", 'G', 1)
                + directory
                + parameters
                + record("S%7dG%7dD%7dP%7d".formatted(1, 1, 2 * members.size(), members.size()), 'T', 1);
    }

    private static String record(String text, char section, int number) {
        return "%-72s%c%7d\n".formatted(text, section, number);
    }

    /** One quadratic beam for each member. CalculiX makes it a brick, which is too stiff at the joints. */
    private static String deck(List<Vector3d[]> members, Vector3d corner) {
        Map<Vector3d, Integer> nodes = new LinkedHashMap<>();
        Function<Vector3d, Integer> number = point -> nodes.computeIfAbsent(point, absent -> nodes.size() + 1);
        StringBuilder elements = new StringBuilder();
        for (int i = 0; i < members.size(); i++) {
            Vector3d[] ends = members.get(i);
            elements.append("*ELEMENT,TYPE=B32R,ELSET=%s\n%d,%d,%d,%d\n"
                    .formatted(
                            ends[0].z == ends[1].z ? "BEAMS" : "COLUMNS",
                            i + 1,
                            number.apply(ends[0]),
                            number.apply(new Vector3d(ends[0]).lerp(ends[1], 0.5)),
                            number.apply(ends[1])));
        }
        return nodes.entrySet().stream()
                        .map(node ->
                                node.getValue() + "," + node.getKey().x + "," + node.getKey().y + "," + node.getKey().z)
                        .collect(Collectors.joining("\n", "*NODE\n", "\n"))
                + elements
                + nodes.entrySet().stream()
                        .filter(node -> node.getKey().z == 0)
                        .map(node -> node.getValue() + ",1,6")
                        .collect(Collectors.joining("\n", "*BOUNDARY\n", "\n"))
                + """
                *NSET,NSET=CORNER
                %d
                *MATERIAL,NAME=STEEL
                *ELASTIC
                210e9,0.3
                *DENSITY
                7850
                *BEAM SECTION,ELSET=BEAMS,MATERIAL=STEEL,SECTION=RECT
                0.04,0.04
                0,0,1
                *BEAM SECTION,ELSET=COLUMNS,MATERIAL=STEEL,SECTION=RECT
                0.04,0.04
                1,0,0
                *STEP
                *STATIC
                *CLOAD
                CORNER,1,1000
                *NODE PRINT,NSET=CORNER
                U
                *END STEP
                """.formatted(number.apply(corner));
    }
}
