package org.knotwork.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knotwork.api.Knotwork;
import org.knotwork.api.Progress;
import org.knotwork.engine.picture.CurvePicture;

/** Error against time for the splines and the methods on meshes, and the one-point element's gain on the plastic channel. */
record MeshBenchmark(Path root) {
    private static final int ROUNDS = 3;

    /** In seconds: meshes grow until a run takes so long, and each method is first run for so long. */
    private static final double LONGEST = 0.4;

    private static final double WARMING = 3;

    /** The error at which the times are compared. */
    private static final double WANTED = 0.005;

    private static final List<Method> SHELLS = List.of(
            new Method("kirchhoff-love", 4),
            new Method("reissner-mindlin", 4),
            new Method("hu-washizu", 0),
            new Method("dg", 2),
            new Method("dg", 3));

    /** The degree is 0 for a method that has none. */
    private record Method(String keyword, int degree) {
        String words() {
            return keyword + (degree > 0 ? ", " + degree : "");
        }

        String mesh(int elements) {
            return "{elements: " + elements + (degree > 0 ? ", degree: " + degree : "") + "}";
        }
    }

    /** With the limits of its first probe without shear and with it. */
    private record Case(String name, String study, double thin, double sheared, List<Method> methods) {}

    private record Run(double seconds, double value) {}

    void run() throws IOException {
        List<CurvePicture.Panel> panels = Stream.of(
                        // Kirchhoff-Love's converged value, and that of Dornisch, Klinkel and Simeon (2013).
                        new Case("The roof", "papers/roof-with-shear", -0.3005925, -0.3020247, SHELLS),
                        hemisphere(),
                        // Chinosi and Lovadina's closed form.
                        new Case(
                                "The clamped square",
                                "meshes/dg-square",
                                8.138021e-5,
                                9.254092e-5,
                                Stream.concat(SHELLS.stream(), Stream.of(new Method("hu-zhang", 3)))
                                        .toList()))
                .map(this::panel)
                .toList();
        Files.write(
                root.resolve("docs/meshes.png"),
                CurvePicture.png("Error against time", "Warm runs on even meshes. Each name has its degree.", panels));
        channel();
    }

    /** A wall that shears has no limit under a point force, so all methods are held to the thin one. */
    private Case hemisphere() {
        String study = "benchmarks/hemisphere-open-linear";
        double limit = solve(study, Map.of("accuracy", "0.005%")).value;
        return new Case("The hemisphere", study, limit, limit, SHELLS);
    }

    private Run solve(String study, Map<String, String> settings) {
        Knotwork knotwork = Knotwork.load();
        long start = System.nanoTime();
        double value = knotwork.run(
                        knotwork.readStudy(root.resolve("test-geometries/" + study + ".yaml"), settings), Progress.NONE)
                .summary()
                .probes()
                .get(0)
                .value();
        return new Run((System.nanoTime() - start) / 1e9, value);
    }

    private CurvePicture.Panel panel(Case problem) {
        List<CurvePicture.Line> lines = new ArrayList<>();
        double first = Double.NaN;
        for (Method method : problem.methods) {
            List<Run> errors = errors(problem, method);
            // The first mesh from which on all finer ones are good enough.
            double seconds = IntStream.range(0, errors.size())
                    .filter(k -> errors.stream().skip(k).allMatch(run -> run.value <= WANTED))
                    .mapToDouble(k -> errors.get(k).seconds)
                    .findFirst()
                    .orElse(Double.NaN);
            first = lines.isEmpty() ? seconds : first;
            Benchmarks.print(
                    "%-20s %-20s %.3g s to %.1f%%, %.1f times the first method's; last error %.2g%%",
                    problem.name,
                    method.words(),
                    seconds,
                    100 * WANTED,
                    seconds / first,
                    100 * errors.get(errors.size() - 1).value);
            lines.add(new CurvePicture.Line(
                    method.words(),
                    errors.stream().mapToDouble(run -> Math.log10(run.seconds)).toArray(),
                    errors.stream()
                            .mapToDouble(run -> Math.log10(Math.max(1e-6, run.value)))
                            .toArray()));
        }
        return new CurvePicture.Panel(
                "log10 of the seconds", problem.name + ": log10 of the relative error", lines, List.of(), false);
    }

    /** Each with its relative error for a value. */
    private List<Run> errors(Case problem, Method method) {
        IntFunction<Run> on = elements -> solve(
                problem.study,
                Map.of("shells.0.method", method.keyword, "mesh", method.mesh(elements), "accuracy", "off"));
        double limit = method.keyword.equals("kirchhoff-love") ? problem.thin : problem.sheared;
        for (double warmed = 0; warmed < WARMING; ) {
            warmed += on.apply(8).seconds;
        }
        List<Run> errors = new ArrayList<>();
        for (int elements = 2; errors.isEmpty() || errors.get(errors.size() - 1).seconds < LONGEST; elements *= 2) {
            int count = elements;
            List<Run> runs =
                    Stream.generate(() -> on.apply(count)).limit(ROUNDS).toList();
            errors.add(new Run(
                    Ratios.median(runs.stream().mapToDouble(Run::seconds)), Math.abs(runs.get(0).value / limit - 1)));
        }
        return errors;
    }

    private void channel() {
        Ratios gain = new Ratios("The plastic channel: full integration / one point", Double.POSITIVE_INFINITY);
        for (int round = 0; round < 2; round++) {
            Run full = solve("meshes/plastic-channel", Map.of("shells.0.element", "hw-fi"));
            Run one = solve("meshes/plastic-channel", Map.of());
            Benchmarks.check("the peak force by one point", one.value, full.value, 0.03);
            Benchmarks.print(
                    "The peak force is %.5g by one point, and %.5g by full integration", one.value, full.value);
            gain.add(full.seconds, one.seconds);
        }
        Ratios.head();
        Ratios.print(gain);
    }
}
