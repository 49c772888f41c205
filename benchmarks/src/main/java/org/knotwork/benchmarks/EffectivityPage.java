package org.knotwork.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.knotwork.api.Knotwork;
import org.knotwork.api.Probe;
import org.knotwork.api.Progress;
import org.knotwork.api.Summary;
import org.knotwork.engine.study.StudyFile;
import org.knotwork.engine.study.StudyReader;
import org.knotwork.engine.text.Words;

/** Compares the error estimates of the example studies with their true errors, and writes that as a page of the manual. */
final class EffectivityPage {
    private static final String HEAD = """
            # How good the estimates are

            `benchmarks/run effectivity` writes this page, and fails unless at least 90% of the true errors are below their
            [estimate](accuracy.md), all are below three times it, and the median of estimate over true error is under 5.

            Each study of shells and rods in `test-geometries/` is run as it is written. Those that are linear and leave the mesh to Knotwork are also run on
            coarse fixed meshes. The truth is a run whose elements and time steps are a quarter as long. For a large model they are half as
            long, and if it is linear, a degree higher. The sphere's displacements, the settlement and the rigid modes have closed forms. Masses are left out, and so are
            the probes that are reported as singular. An exact value has an infinite ratio, which counts in the medians.

            """;

    private static final List<String> SHELL_MESHES =
            List.of("{degree: 2, elements: 12}", "{degree: 3, elements: 8}", "{degree: 5, elements: 4}");
    private static final List<String> ROD_MESHES = List.of("{degree: 2, elements: 4}");

    private final List<Row> rows = new ArrayList<>();
    private final List<String> studies = new ArrayList<>();
    private final List<String> singular = new ArrayList<>();

    /** @param mesh empty for the study's own */
    private record Row(String study, String mesh, Probe probe, double error) {
        double ratio() {
            return error == 0
                    ? Double.POSITIVE_INFINITY
                    : probe.estimate().error().orElse(0) / error;
        }
    }

    private EffectivityPage() {}

    static Summary run(Path study, Map<String, String> settings) {
        Knotwork knotwork = Knotwork.load();
        long start = System.nanoTime();
        Summary summary =
                knotwork.run(knotwork.readStudy(study, settings), Progress.NONE).summary();
        Benchmarks.print(
                "%6.1f s  %s %s  %d unknowns; %s",
                (System.nanoTime() - start) / 1e9,
                study.getFileName(),
                settings,
                summary.unknowns(),
                summary.convergence().words());
        return summary;
    }

    static void write(Path root) throws IOException {
        EffectivityPage page = new EffectivityPage();
        References references = new References(root.resolve("benchmarks/target/references"));
        try (Stream<Path> files = Files.walk(root.resolve("test-geometries"))) {
            for (Path study : files.filter(file -> file.toString().endsWith(".yaml")
                            && Stream.of("flow", "meshes", "solids")
                                    .noneMatch(folder -> file.startsWith(root.resolve("test-geometries/" + folder))))
                    .sorted()
                    .toList()) {
                page.add(study, references);
            }
        }
        Files.writeString(root.resolve("docs/effectivity.md"), page.text());
        if (share(page.rows, 1) < 0.9 || share(page.rows, 3) < 1 || median(page.rows) >= 5) {
            throw new IllegalStateException("the estimates miss their targets; see docs/effectivity.md");
        }
    }

    private void add(Path file, References references) throws IOException {
        StudyFile study = StudyReader.read(file, Map.of());
        Summary own = run(file, Map.of());
        Map<String, Double> truth = references.of(file, own);
        String name = String.valueOf(file.getFileName()).replace(".yaml", "");
        studies.add(name);
        add(name, "", own, truth);
        if (study.refines() && !study.accuracy().written() && own.steps() == 0) {
            for (String mesh : study.shells().isEmpty() ? ROD_MESHES : SHELL_MESHES) {
                add(name, mesh, run(file, Map.of("mesh", mesh)), truth);
            }
        }
    }

    private void add(String name, String mesh, Summary summary, Map<String, Double> truth) {
        for (Probe probe : summary.probes()) {
            if (probe.estimate().singularity().isPresent()) {
                singular.add("`" + probe.name() + "` of " + name);
            } else if (!probe.quantity().equals("mass")) {
                Row row = new Row(
                        name, mesh, probe, Math.abs(probe.value() - Objects.requireNonNull(truth.get(probe.name()))));
                rows.add(row);
                if (row.ratio() < 1) {
                    Benchmarks.print(
                            "          %s: %s %s, off by %.2g",
                            probe.name(),
                            Words.number(probe.value(), 8),
                            probe.estimate().words(),
                            row.error);
                }
            }
        }
    }

    /** Of the rows whose true error is within so many estimates. */
    private static double share(List<Row> rows, double estimates) {
        return (double) rows.stream()
                        .filter(row -> row.ratio() * estimates >= 1)
                        .count()
                / rows.size();
    }

    private static double median(List<Row> rows) {
        return rows.stream().mapToDouble(Row::ratio).sorted().toArray()[rows.size() / 2];
    }

    private static String ratio(double value) {
        return value > 1000 ? "over 1000" : Words.number(value, 2);
    }

    private static String least(List<Row> rows) {
        return ratio(rows.stream().mapToDouble(Row::ratio).min().orElseThrow());
    }

    private String group(String name, Predicate<Row> belongs) {
        List<Row> own = rows.stream().filter(belongs).toList();
        return "| %s | %d | %s%% | %s%% | %s | %s |\n"
                .formatted(
                        name,
                        own.size(),
                        Words.number(100 * share(own, 1), 3),
                        Words.number(100 * share(own, 3), 3),
                        least(own),
                        ratio(median(own)));
    }

    private String text() {
        StringBuilder page = new StringBuilder(HEAD)
                .append(
                        "| runs | probes | below the estimate | below three times it | least ratio | median ratio |\n|---|---|---|---|---|---|\n")
                .append(group("**All**", row -> true))
                .append(group("As written", row -> row.mesh.isEmpty()))
                .append(group(
                        "As written, with a true error above 0.0002%",
                        row -> row.mesh.isEmpty() && row.error > 2e-6 * Math.abs(row.probe.value())));
        Stream.of(SHELL_MESHES, ROD_MESHES)
                .forEach(meshes -> meshes.forEach(mesh -> page.append(group(
                        (meshes.equals(ROD_MESHES) ? "Rods on `" : "Shells on `") + mesh + "`",
                        row -> row.mesh.equals(mesh)))));
        page.append("\nReported as singular: ")
                .append(Words.list(new LinkedHashSet<>(singular), "and"))
                .append(
                        ".\n\n## By study\n\nThe ratios are estimate over true error.\n\n| study | probes | least | median | on coarse meshes: least | median |\n|---|---|---|---|---|---|\n");
        studies.forEach(study -> {
            List<Row> written = rows.stream()
                    .filter(row -> row.study.equals(study) && row.mesh.isEmpty())
                    .toList();
            List<Row> coarse = rows.stream()
                    .filter(row -> row.study.equals(study) && !row.mesh.isEmpty())
                    .toList();
            page.append("| ").append(study).append(" | ").append(written.size());
            Stream.of(written, coarse)
                    .forEach(own ->
                            page.append(own.isEmpty() ? " | | " : " | " + least(own) + " | " + ratio(median(own))));
            page.append(" |\n");
        });
        return page.toString();
    }
}
