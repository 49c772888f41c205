package org.knotwork.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.knotwork.api.Expectation;
import org.knotwork.api.Knotwork;
import org.knotwork.api.Probe;
import org.knotwork.api.Progress;
import org.knotwork.engine.text.Words;

/**
 * Runs the studies of test-geometries and writes their results as a page of the manual. A study's source is what follows
 * "Reference:" in its opening comment. A probe that is known to miss has its reference in a comment, after "misses:".
 */
final class VerificationPage {
    private static final Pattern MISSES = Pattern.compile("name: ([^,]+),.*# misses: (\\S+)");

    /** Of a study with more probes, only the one that is farthest off is listed. */
    private static final int MOST_LISTED = 5;

    private static final String HEAD = """
            # Verification

            `benchmarks/run verification` writes this page from the studies in `test-geometries/`. Each holds within the tolerance
            in its file, but for the rows marked as a miss. A study with more than %d probes shows the one that uses most of its
            tolerance. Those in `benchmarks/` are run with both theories, Kirchhoff-Love (KL) and Reissner-Mindlin (RM).
            [Real files](real-files.md) has the comparison with CalculiX, and [the tables of the solid methods](solid-results.md) have
            those of their papers.
            """.formatted(MOST_LISTED);

    private final Knotwork knotwork = Knotwork.load();
    private final StringBuilder page = new StringBuilder(HEAD);

    private VerificationPage() {}

    static String of(Path examples) throws IOException {
        VerificationPage writer = new VerificationPage();
        for (Path folder : sorted(examples, Files::isDirectory)) {
            writer.page
                    .append("\n## ")
                    .append(folder.getFileName())
                    .append(
                            "\n\n| case | source | probe | reference | result | deviation |\n|---|---|---|---|---|---|\n");
            for (Path study : sorted(folder, file -> file.toString().endsWith(".yaml"))) {
                writer.add(study, folder.endsWith("benchmarks"));
            }
        }
        return writer.page.toString();
    }

    private static List<Path> sorted(Path folder, Predicate<Path> wanted) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(wanted).sorted().toList();
        }
    }

    private void add(Path study, boolean both) throws IOException {
        String text = Files.readString(study);
        String comment = text.lines()
                .takeWhile(line -> line.startsWith("#"))
                .map(line -> line.substring(1).strip())
                .collect(Collectors.joining(" "));
        if (!comment.contains("Reference:")) {
            throw new IllegalStateException(study + " names no reference");
        }
        Map<String, Double> misses = new HashMap<>();
        MISSES.matcher(text).results().forEach(found -> misses.put(found.group(1), Double.valueOf(found.group(2))));
        String lead = String.valueOf(study.getFileName()).replace(".yaml", "") + " | "
                + comment.replaceFirst(".*?Reference: ", "").replaceFirst("\\.$", "");
        for (String theory : both ? List.of("KL ", "RM ") : List.of("")) {
            long start = System.nanoTime();
            Map<String, String> settings =
                    new HashMap<>(theory.equals("RM ") ? Map.of("shells.0.method", "reissner-mindlin") : Map.of());
            if (!knotwork.readStudy(study, settings).refines()) {
                settings.put("accuracy", "off");
            }
            List<Probe> probes = knotwork.run(knotwork.readStudy(study, settings), Progress.NONE)
                    .summary()
                    .probes();
            Benchmarks.print("%6.1f s  %s%s", (System.nanoTime() - start) / 1e9, theory, study.getFileName());
            List<Probe> checked = probes.stream()
                    .filter(probe -> probe.expectation().isPresent())
                    .toList();
            boolean many = checked.size() > MOST_LISTED;
            Probe worst = checked.stream()
                    .max(Comparator.comparingDouble(VerificationPage::used))
                    .orElseThrow();
            for (Probe probe : probes) {
                Double missed = misses.get(probe.name());
                if (missed != null
                        || (many ? probe.equals(worst) : probe.expectation().isPresent())) {
                    double reference = missed != null
                            ? missed
                            : probe.expectation().orElseThrow().value();
                    boolean miss = missed != null ? Math.abs(probe.value() / missed - 1) > 0.02 : probe.isMissed();
                    page.append("| %s | %s | %s | %s | %s |\n"
                            .formatted(
                                    lead,
                                    theory + probe.name() + (many && missed == null ? ", of " + checked.size() : ""),
                                    Words.number(reference, 7),
                                    Words.number(probe.value()),
                                    (reference == 0
                                                    ? ""
                                                    : Words.number(100 * Math.abs(probe.value() / reference - 1), 2)
                                                            + "%")
                                            + (miss ? ", **a miss**" : "")));
                    lead = " | ";
                }
            }
        }
    }

    private static double used(Probe probe) {
        Expectation expected = probe.expectation().orElseThrow();
        return Math.abs(probe.value() - expected.value()) / expected.tolerance();
    }
}
