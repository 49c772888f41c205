package org.knotwork.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.knotwork.api.CancelledException;
import org.knotwork.api.Knotwork;
import org.knotwork.api.Probe;
import org.knotwork.api.Study;
import org.knotwork.api.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "test",
        description = "Runs every study under the paths, and checks each expect. It writes no results.",
        footer = "%nExample: knotwork test studies --junit report.xml")
final class TestCommand extends BaseCommand {
    @Parameters(paramLabel = "PATH", arity = "1..*", description = "Study files, and folders to search for them.")
    private List<Path> paths = new ArrayList<>();

    @Option(names = "--junit", paramLabel = "FILE", description = "Write a JUnit XML report.")
    private @Nullable Path junit;

    @Override
    public Integer call() {
        Knotwork knotwork = Knotwork.load();
        List<Verdict> verdicts = new ArrayList<>();
        for (Path study : StudyFinder.under(paths)) {
            Verdict verdict = test(knotwork, study);
            verdicts.add(verdict);
            warn(verdict.warnings());
            String checks = verdict.status() > Failure.MISSED
                    ? ""
                    : verdict.checks() + (verdict.checks() == 1 ? " check, " : " checks, ");
            out().println((verdict.status() == 0 ? "pass  " : "FAIL  ") + study + "  (" + checks
                    + Table.number(verdict.seconds(), 2) + " s)");
            verdict.reasons().forEach(reason -> out().println("      " + reason));
            out().flush();
        }
        long failed = verdicts.stream().filter(verdict -> verdict.status() != 0).count();
        out().println((verdicts.size() - failed) + " passed, " + failed + " failed");
        if (junit != null) {
            JunitReport.write(verdicts, junit);
        }
        return verdicts.stream().mapToInt(Verdict::status).max().orElseThrow();
    }

    private Verdict test(Knotwork knotwork, Path study) {
        long start = System.nanoTime();
        try (ProgressLines progress = new ProgressLines(err())) {
            Study read = knotwork.readStudy(study, Map.of());
            // No expectation is about an estimate.
            Summary summary = knotwork.run(
                            read.refines() ? read : knotwork.readStudy(study, Map.of("accuracy", "off")), progress)
                    .summary();
            List<String> misses = summary.probes().stream()
                    .filter(Probe::isMissed)
                    .map(Verdict::miss)
                    .toList();
            long checks = summary.probes().stream()
                    .filter(probe -> probe.expectation().isPresent())
                    .count();
            return new Verdict(
                    study,
                    misses.isEmpty() ? 0 : Failure.MISSED,
                    misses,
                    summary.warnings(),
                    checks,
                    (System.nanoTime() - start) / 1e9);
        } catch (CancelledException interrupted) {
            throw interrupted;
        } catch (RuntimeException thrown) {
            Failure failure = Failure.of(thrown);
            return new Verdict(
                    study,
                    failure.status(),
                    List.of(failure.message()),
                    List.of(),
                    0,
                    (System.nanoTime() - start) / 1e9);
        }
    }
}
