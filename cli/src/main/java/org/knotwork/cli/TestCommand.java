package org.knotwork.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knotwork.api.Knotwork;
import org.knotwork.api.Probe;
import org.knotwork.api.Progress;
import org.knotwork.testing.internal.StudyFinder;
import org.knotwork.testing.internal.Verdict;
import picocli.CommandLine;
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

    @Option(names = "--record", description = "Write the present value into each probe that has no expect.")
    private boolean records;

    @Option(names = "--verbose", description = "Show the checks that pass too.")
    private boolean verbose;

    @CommandLine.Mixin
    private Jobs jobs = new Jobs();

    private final List<Verdict> verdicts = Collections.synchronizedList(new ArrayList<>());

    @Override
    public Integer call() throws InterruptedException {
        Knotwork knotwork = Knotwork.load();
        List<Path> studies = StudyFinder.under(paths);
        if (junit != null) {
            JunitReport.requireReplaceable(junit);
        }
        // What is recorded stays, so it must not depend on the memory that another study has left.
        int threads = Math.min(jobs.of(this), records ? 1 : studies.size());
        List<Path> cramped = new ArrayList<>();
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try (ProgressLines lines = new ProgressLines(err())) {
            Progress progress =
                    studies.size() > 1 ? lines.counting(() -> (double) verdicts.size() / studies.size()) : lines;
            Function<Path, Verdict> test = study -> Verdict.of(knotwork, study, records, progress);
            for (Future<Verdict> coming : studies.stream()
                    .map(study -> pool.submit(() -> test.apply(study)))
                    .toList()) {
                Verdict verdict = coming.get();
                if (threads > 1 && verdict.lackedMemory()) {
                    cramped.add(verdict.study());
                } else {
                    show(verdict, lines);
                }
            }
            cramped.forEach(study -> show(Verdict.of(knotwork, study, records, progress), lines));
        } catch (ExecutionException broken) {
            return Failure.of(Objects.requireNonNull(broken.getCause())).report(out(), err(), false);
        } finally {
            pool.shutdownNow();
        }
        long failed = verdicts.stream()
                .filter(verdict -> Failure.status(verdict) != 0)
                .count();
        out().println((verdicts.size() - failed) + " passed, " + failed + " failed");
        if (junit != null) {
            JunitReport.write(verdicts, junit);
        }
        return verdicts.stream().mapToInt(Failure::status).max().orElseThrow();
    }

    private void show(Verdict verdict, ProgressLines lines) {
        verdicts.add(verdict);
        lines.close();
        warn(verdict.warnings());
        List<Probe> checks = verdict.checks();
        long recorded = checks.stream()
                .filter(probe -> probe.expectation().orElseThrow().recorded())
                .count();
        if (verdict.fault().isEmpty()
                && checks.isEmpty()
                && (!records || verdict.probes().isEmpty())) {
            warn(List.of(verdict.study() + ": it runs, but nothing is checked. "
                    + (verdict.probes().isEmpty() ? "Add probes." : "Give its probes an 'expect', or use --record.")));
        }
        String count = checks.size()
                + (checks.size() == 1 ? " check, " : " checks, ")
                + (recorded > 0 ? recorded + " recorded, " : "");
        out().println((Failure.status(verdict) == 0 ? "pass  " : "FAIL  ") + verdict.study() + "  ("
                + (verdict.fault().isPresent() ? "" : count) + Table.number(verdict.seconds(), 2) + " s)");
        Stream.of(
                        Failure.reasons(verdict).stream(),
                        checks.stream()
                                .filter(probe -> verbose && !probe.isMissed())
                                .map(Verdict::line),
                        verdict.probes().stream()
                                .filter(probe -> records && probe.expectation().isEmpty())
                                .map(probe -> probe.name() + ": recorded " + Table.number(probe.value(), 7) + " "
                                        + probe.unit()))
                .flatMap(Function.identity())
                .forEach(line -> out().println("      " + line.strip()));
        out().flush();
    }
}
