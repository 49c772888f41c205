package org.knotwork.engine.run;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.knotwork.api.Column;
import org.knotwork.api.State;
import org.knotwork.api.Summary;
import org.knotwork.engine.output.ResultFolder;
import org.knotwork.engine.report.Report;
import org.knotwork.engine.report.ReportScene;
import org.knotwork.solvers.Workers;

/**
 * The summary of a run, and its states and files, which are worked out when they are asked for.
 */
public final class RunResult implements Answer {
    private final StudyRun run;
    private final RunSummary summary;
    private final Optional<ResultFolder> begun;
    private final Shown shown;
    private final Files files;

    /** All but the summary and the report. */
    interface Files {
        void write(BiConsumer<String, byte[]> out, Workers workers);
    }

    /** What there is to look at. */
    record Shown(List<State> states, int main, List<Column> curve) {}

    /** Takes the folder that the run has already written steps to. */
    RunResult(StudyRun run, RunSummary summary, Optional<ResultFolder> begun, Shown shown, Files files) {
        this.run = run;
        this.summary = summary;
        this.begun = begun;
        this.shown = shown;
        this.files = files;
    }

    RunResult failed(String message) {
        return new RunResult(run, summary.failed(message), begun, shown, files);
    }

    @Override
    public Summary summary() {
        return summary;
    }

    @Override
    public List<State> states() {
        return shown.states;
    }

    @Override
    public State mainState() {
        return shown.states.get(shown.main);
    }

    @Override
    public List<Column> curve() {
        return shown.curve;
    }

    @Override
    public Summary write(Path path, Watch watch) {
        long start = System.nanoTime();
        ResultFolder folder = begun.filter(known -> known.path().equals(path))
                .orElseGet(() -> new ResultFolder(path, run.study().inputs()));

        RunSummary[] written = {summary};
        synchronized (run) {
            try (Workers workers = watch.workers()) {
                folder.finish(out -> {
                    Map<String, byte[]> pictures = new LinkedHashMap<>();
                    files.write(
                            (name, content) -> {
                                watch.checkpoint();
                                out.accept(name, content);
                                if (Report.PICTURES.containsKey(name)) {
                                    pictures.put(name, content);
                                }
                            },
                            workers);
                    String scene = ReportScene.json(this, watch::checkpoint);
                    written[0] = summary.withOutput(start);
                    out.accept(
                            ResultFolder.REPORT,
                            Report.html(
                                    new Report.Subject(
                                            run.title(),
                                            Assumptions.of(run),
                                            run.study().text().get()),
                                    written[0],
                                    summary.failure(),
                                    scene,
                                    pictures));
                    out.accept(ResultFolder.SUMMARY, (written[0].toJson() + "\n").getBytes(StandardCharsets.UTF_8));
                });
            }
        }
        return written[0];
    }
}
