package org.knotwork.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.knotwork.api.AnalysisException;
import org.knotwork.api.Knotwork;
import org.knotwork.api.Probe;
import org.knotwork.api.Progress;
import org.knotwork.api.Result;
import org.knotwork.api.State;
import org.knotwork.api.Summary;
import org.knotwork.engine.text.Words;

/** Runs the long flows of benchmarks/flow, holds them to their targets, and writes the results as a page of the manual. */
final class FlowPage {
    private static final String HEAD = """
            # Results of the long flows

            `benchmarks/run flow` writes this page and its pictures from the studies in `benchmarks/flow/`, which follow Hille, Kumar and
            De Lorenzis (2023). It fails if a target is missed. Times are those of the whole command, with its error estimate and files, on
            [two cores](performance.md). Each run leaves its report and its animation in `benchmarks/target/flow/`.
            """;

    private static final double TURN = 2 * Math.PI / 7.5;
    private static final String RELAXATION = ".relaxationTime";

    private final Path root;
    private final StringBuilder page = new StringBuilder(HEAD);
    private final List<String> missed = new ArrayList<>();

    private record Timed(Result result, Path folder, double seconds) {
        Probe probe(String name) {
            return result.summary().probes().stream()
                    .filter(probe -> probe.name().equals(name))
                    .findFirst()
                    .orElseThrow();
        }

        String words(String name) {
            return Words.number(probe(name).value(), 4) + " "
                    + probe(name).estimate().words();
        }

        /** In percent. */
        String deviation(String name) {
            return Words.number(
                            100
                                    * (probe(name).value()
                                                    / probe(name)
                                                            .expectation()
                                                            .orElseThrow()
                                                            .value()
                                            - 1),
                            2) + "%";
        }

        String cost() {
            return result.summary().unknowns() + " | " + result.summary().steps() + " | " + Math.round(seconds);
        }
    }

    private FlowPage(Path root) {
        this.root = root;
    }

    static void write(Path root) throws IOException {
        FlowPage writer = new FlowPage(root);
        Files.createDirectories(root.resolve("docs/flow"));
        writer.couette();
        writer.die();
        writer.printing();
        Files.writeString(root.resolve("docs/flow-results.md"), writer.page);
        if (!writer.missed.isEmpty()) {
            throw new IllegalStateException("missed: " + writer.missed);
        }
    }

    private void require(boolean holds, String target) {
        if (!holds) {
            missed.add(target);
        }
    }

    private Timed run(String study, String name, Map<String, String> settings) {
        Knotwork knotwork = Knotwork.load();
        Path folder = root.resolve("benchmarks/target/flow/" + name);
        long start = System.nanoTime();
        Result result = knotwork.run(
                knotwork.readStudy(root.resolve("benchmarks/flow/" + study + ".yaml"), settings), Progress.NONE);
        Summary summary = result.write(folder);
        Timed timed = new Timed(result, folder, (System.nanoTime() - start) / 1e9);
        Benchmarks.print(
                "%6.1f s  %s  %s %s",
                timed.seconds,
                name,
                summary.seconds().entrySet().stream()
                        .map(phase -> phase.getKey() + " " + Math.round(phase.getValue()))
                        .toList(),
                summary.warnings());
        summary.probes().forEach(probe -> require(!probe.isMissed(), probe.name() + " of " + name));
        return timed;
    }

    private void show(Timed run, String file, String words) throws IOException {
        String name = run.folder.getFileName() + file.substring(file.indexOf('.'));
        Files.copy(run.folder.resolve(file), root.resolve("docs/flow/" + name), StandardCopyOption.REPLACE_EXISTING);
        page.append("\n![").append(words).append("](flow/").append(name).append(")\n");
    }

    /** Relative, in the mean square over the triangles' corners, each by its triangle's area. */
    private static double error(State state, String field, DoubleBinaryOperator exact) {
        double[] points = state.drawing().points();
        int[] corners = state.drawing().triangles();
        double[] values = state.contour(field).values();
        double[] sums = new double[2];
        for (int k = 0; k < corners.length; k++) {
            int first = k - k % 3;
            Vector3d[] at = IntStream.range(0, 3)
                    .mapToObj(j -> new Vector3d(points[3 * corners[first + j]], points[3 * corners[first + j] + 1], 0))
                    .toArray(Vector3d[]::new);
            double wanted = exact.applyAsDouble(at[k % 3].x, at[k % 3].y);
            double area = at[1].sub(at[0]).cross(at[2].sub(at[0])).length();
            sums[0] += area * Math.pow(values[corners[k]] - wanted, 2);
            sums[1] += area * wanted * wanted;
        }
        return Math.sqrt(sums[0] / sums[1]);
    }

    /** The greatest in each five turns. The first turn is left out, in which the polymer's stress grows. */
    private static double[] errors(Timed run, String field, DoubleBinaryOperator exact) {
        return IntStream.range(0, 5)
                .mapToDouble(fifth -> run.result.states().subList(Math.max(4, 20 * fifth), 20 * fifth + 21).stream()
                        .mapToDouble(state -> error(state, field, exact))
                        .max()
                        .orElseThrow())
                .toArray();
    }

    private void row(String name, double[] errors, String cost) {
        page.append("| ")
                .append(name)
                .append(Arrays.stream(errors)
                        .mapToObj(error -> " | " + Words.number(100 * error, 2) + "%")
                        .collect(Collectors.joining()))
                .append(" | ")
                .append(cost)
                .append(" |\n");
    }

    private void couette() throws IOException {
        page.append("""

                ## Taylor-Couette flow

                25 turns on 36 x 24 elements of degree 2. The errors are relative to the closed form, in the mean square over the area, and the
                greatest of four frames a turn. The velocity's is to stay below 1% and not grow, the pressure's below 5%, and the Newtonian
                run is to take under 600 s.

                | error of | turns 1 to 5 | to 10 | to 15 | to 20 | to 25 | unknowns | steps | seconds |
                |---|---|---|---|---|---|---|---|---|
                """);
        Timed newtonian = run("couette", "couette-newtonian", Map.of("materials.solution" + RELAXATION, "0"));
        Timed oldroyd = run("couette", "couette", Map.of());
        for (Timed run : List.of(newtonian, oldroyd)) {
            double[] errors = errors(run, "vx", (x, y) -> -y * (10 - 0.1 / (x * x + y * y)));
            row((run.equals(oldroyd) ? "Oldroyd-B" : "Newtonian") + " velocity", errors, run.cost());
            require(
                    Arrays.stream(errors).allMatch(error -> error < 0.01 && error < 1.5 * errors[0]),
                    "the velocity of " + run.folder.getFileName());
        }
        double[] pressure = errors(oldroyd, "pressure", (x, y) -> 0.003 / Math.pow(x * x + y * y, 2) - 7.5);
        row("Oldroyd-B pressure", pressure, "| |");
        require(Arrays.stream(pressure).allMatch(error -> error < 0.05), "the pressure");
        require(newtonian.seconds < 600, "the time of Couette flow");
        try {
            run(
                    "couette",
                    "couette-plain",
                    Map.of("materials.solution" + RELAXATION, "0", "analysis.floating", "false"));
            require(false, "the breakdown of plain splines");
        } catch (AnalysisException broken) {
            double time = Double.parseDouble(
                    String.valueOf(broken.getMessage()).replaceFirst("(?s).*? at ([\\d.]+) s .*", "$1"));
            page.append("\nWithout floating, the Newtonian run breaks down after ")
                    .append(Words.number(time / TURN, 2))
                    .append(" turns.\n");
        }
    }

    private void die() throws IOException {
        page.append("""

                ## Die swell

                Half of a slit 0.4 mm wide and 10 mm long, behind a 4:1 contraction, on 16 layers. The solvent has a ninth of the viscosity. The
                swell is read 1.2 mm past the lip after 3 s. The Newtonian one is to lie between 1.14 and 1.22 and take under 300 s, the swell is
                to grow from Wi = 1 to 2.5, and the area is to be kept within 1%. Poiseuille's flow in the slit alone needs a feed force of 10.8 N/mm.

                | Weissenberg number | swell ratio | feed force, N/mm | area off by | unknowns | steps | seconds |
                |---|---|---|---|---|---|---|
                """);
        List<Timed> runs = new ArrayList<>();
        for (int halves = 0; halves <= 5; halves++) {
            String number = Words.number(halves / 2.0);
            Timed run = run(
                    "die", "die-wi-" + number, Map.of("materials.melt" + RELAXATION, String.valueOf(halves / 60.0)));
            page.append(String.join(
                            " | ",
                            "| " + number,
                            run.words("swell"),
                            run.words("feed"),
                            run.deviation("area"),
                            run.cost()))
                    .append(" |\n");
            runs.add(run);
        }
        require(
                Math.abs(runs.get(0).probe("swell").value() - 1.18) < 0.04 && runs.get(0).seconds < 300,
                "the Newtonian swell");
        require(runs.get(5).probe("swell").value() > runs.get(2).probe("swell").value(), "the growth of the swell");
        show(runs.get(0), "result.png", "The Newtonian jet");
        show(runs.get(5), "result.png", "The jet at a Weissenberg number of 2.5");
    }

    private void printing() throws IOException {
        page.append("""

                ## Printing

                A nozzle 0.4 mm wide, 0.5 mm above the bed, moves at 2.4 mm/s and lays 0.8 mm2/s of the melt with a relaxation time of 0.05 s.
                On a flat bed the strand's height is to be their ratio, 0.3333 mm. It is read 2.5 mm behind the nozzle.

                | case | height, mm | feed force, N/mm | area off by | unknowns | steps | seconds |
                |---|---|---|---|---|---|---|
                """);
        Map<String, Timed> runs = new LinkedHashMap<>();
        for (String name : List.of("flat", "vibrating", "uneven", "obstacle")) {
            Timed run = run("print-" + name, "print-" + name, Map.of());
            page.append(String.join(
                            " | ",
                            "| " + name,
                            run.words("height"),
                            run.words("feed"),
                            run.deviation("area"),
                            run.cost()))
                    .append(" |\n");
            runs.put(name, run);
        }
        for (Map.Entry<String, Timed> run : runs.entrySet()) {
            show(
                    run.getValue(),
                    run.getKey().equals("obstacle") ? "flow.gif" : "result.png",
                    "The strand: " + run.getKey());
        }
    }
}
