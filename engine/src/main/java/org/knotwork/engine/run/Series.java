package org.knotwork.engine.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knotwork.api.AnalysisException;
import org.knotwork.api.CancelledException;
import org.knotwork.api.Probe;
import org.knotwork.api.State;
import org.knotwork.core.analysis.Equilibrium;
import org.knotwork.core.analysis.Phases;
import org.knotwork.engine.output.ResultFolder;
import org.knotwork.engine.output.Vtu;
import org.knotwork.engine.picture.CurvePicture;
import org.knotwork.engine.study.ProbeRequest;
import org.knotwork.engine.study.Quantity;
import org.knotwork.engine.study.Target;
import org.knotwork.engine.study.When;
import org.knotwork.engine.text.Words;

/**
 * The steps of a nonlinear or a dynamic run: a row of the curve for each, and whole fields for some. With a folder, those
 * are written at once.
 */
final class Series {
    private final StudyRun run;
    private final Views views;
    private final Probing probing;
    private final List<Curve.Column> own;
    private final List<Trace> traces;
    private final Curve curve;
    private final boolean timed;
    private final Optional<ResultFolder> folder;
    private final List<Frame> frames = new ArrayList<>();
    private @Nullable Snapshot last;
    private int iterations;

    /** A quantity that a probe needs at every step. */
    private record Trace(ProbeRequest probe, Quantity quantity) {
        /** The same for all traces that have the same values. */
        List<Object> key() {
            return List.of(
                    quantity,
                    probe.at().map(Target.Point::position),
                    probe.face(),
                    probe.curve(),
                    probe.ply(),
                    probe.side(),
                    probe.support());
        }
    }

    /** The state is kept only until it is written. */
    private record Frame(int step, double time, Optional<Equilibrium> waiting) {
        String file() {
            return Vtu.step(step);
        }
    }

    /** Takes the columns that the analysis fills in. The first is the load factor or the time. */
    Series(StudyRun run, Views views, List<Curve.Column> own) {
        this.run = run;
        this.views = views;
        this.own = own;
        probing = new Probing(run);
        timed = run.study().analysis().timing().isPresent();
        Map<List<Object>, Trace> distinct = new LinkedHashMap<>();
        for (ProbeRequest probe : run.study().probes()) {
            Stream.concat(Stream.of(probe.quantity()), probe.when().stream().map(When::watched))
                    .filter(quantity -> quantity != Quantity.MASS && ownColumn(quantity) < 0)
                    .map(quantity -> new Trace(probe, quantity))
                    .forEach(trace -> distinct.putIfAbsent(trace.key(), trace));
        }
        traces = List.copyOf(distinct.values());
        curve = new Curve(Stream.concat(
                        own.stream(),
                        traces.stream()
                                .map(trace -> new Curve.Column(
                                        trace.probe.name()
                                                + (trace.quantity == trace.probe.quantity()
                                                        ? ""
                                                        : "." + trace.quantity.keyword()),
                                        run.study().units().name(trace.quantity.dimension()))))
                .toList());
        folder = run.folder().map(path -> new ResultFolder(path, run.study().inputs()));
    }

    private int ownColumn(Quantity quantity) {
        return own.stream().map(Curve.Column::name).toList().indexOf(quantity.keyword());
    }

    private int column(ProbeRequest probe, Quantity quantity) {
        return ownColumn(quantity) >= 0
                ? ownColumn(quantity)
                : own.size() + traces.stream().map(Trace::key).toList().indexOf(new Trace(probe, quantity).key());
    }

    Curve curve() {
        return curve;
    }

    Snapshot last() {
        return Objects.requireNonNull(last);
    }

    /** The parameter ascends along the curve. */
    void add(double parameter, Snapshot snapshot, double[] values, int moreIterations, boolean whole) {
        double[] row = DoubleStream.concat(
                        Arrays.stream(values),
                        traces.stream().mapToDouble(trace -> probing.value(trace.probe, trace.quantity, snapshot)))
                .toArray();
        curve.add(parameter, row);
        last = snapshot;
        iterations += moreIterations;
        if (whole) {
            keepLast();
        }
    }

    private void keepLast() {
        int step = curve.size() - 1;
        if (!frames.isEmpty() && frames.get(frames.size() - 1).step == step) {
            return;
        }
        // The load factor may fall, and ParaView's time may not.
        Frame frame = new Frame(
                step,
                timed ? curve.at(0, step) : step,
                folder.isPresent() ? Optional.empty() : Optional.of(last().equilibrium()));
        frames.add(frame);
        run.model()
                .meshed()
                .filter(any -> folder.isEmpty())
                .ifPresent(meshed ->
                        meshed.keep(last().state(), last().equilibrium().factors()));
        folder.ifPresent(known -> run.watch()
                .writing(() -> known.add(out -> {
                    out.accept(frame.file(), Vtu.of(views.stresses(last(), run.workers())));
                    writeIndex(out);
                })));
    }

    private void writeIndex(BiConsumer<String, byte[]> out) {
        out.accept(
                "steps.pvd",
                Vtu.series(frames.stream()
                        .map(frame -> Map.entry(frame.step, frame.time))
                        .toList()));
        out.accept("curve.csv", curve.csv());
    }

    /** "load factor 0.5" or "time 0.1 s". */
    String reached() {
        return reached(curve.size() - 1);
    }

    private String reached(int step) {
        return (timed ? "time " : "load factor ") + Words.number(curve.at(0, step), 5) + (timed ? " s" : "");
    }

    /** Writes what there is, and returns the message with what was kept. */
    String abandon(String message) {
        String all = run.study()
                .place()
                .says(message
                        + folder.map(known -> " The " + (curve.size() - 1) + " converged steps are kept in "
                                        + known.path() + ".")
                                .orElse(""));
        folder.ifPresent(known -> run.watch()
                .writing(() -> result(List.of(), Errors.NONE).failed(all).write(known.path())));
        return all;
    }

    CancelledException interrupted() {
        folder.ifPresent(ResultFolder::stayAside);
        return new CancelledException(abandon("interrupted at " + reached()
                + (curve.size() > 1 ? ", with the largest displacement " + run.where(last().state()) : "") + "."));
    }

    /** Takes the checks that the answer must pass. */
    Solved solved(Runnable checks) {
        try {
            run.study().probes().forEach(probe -> place(probe, curve));
        } catch (AnalysisException unread) {
            throw new AnalysisException(abandon(String.valueOf(unread.getMessage())));
        }
        return new Ended(this, run, views, probing, checks);
    }

    private record Ended(Series series, StudyRun run, Views views, Probing probing, Runnable checks) implements Solved {
        @Override
        public Map<String, Snapshot> cases() {
            return Map.of("", series.last());
        }

        @Override
        public double value(ProbeRequest probe, String loadCase) {
            return run.study().probes().contains(probe)
                    ? series.read(probe)
                    : probing.value(probe, probe.quantity(), series.last());
        }

        @Override
        public double betweenSteps(ProbeRequest probe) {
            return probe.when().isEmpty()
                    ? 0
                    : IntStream.of(-1, 1)
                            .mapToDouble(
                                    by -> Math.abs(series.read(probe, series.curve.shifted(by)) - series.read(probe)))
                            .max()
                            .orElseThrow();
        }

        @Override
        public double effort() {
            return 1 + series.iterations / 2.0 + series.curve.size() / 8.0;
        }

        @Override
        public RunResult result(Errors errors) {
            run.watch().begin(Phases.Phase.OUTPUT);
            checks.run();
            return series.result(run.probes(series::read, errors), errors);
        }

        @Override
        public CancelledException interrupted() {
            return series.interrupted();
        }
    }

    private double read(ProbeRequest probe) {
        return read(probe, curve);
    }

    private double read(ProbeRequest probe, Curve on) {
        return on.at(column(probe, probe.quantity()), place(probe, on));
    }

    private double place(ProbeRequest probe, Curve on) {
        return probe.when()
                .map(when -> on.place(when, column(probe, when.watched()), probe.name()))
                .orElse(curve.size() - 1.0);
    }

    private RunResult result(List<Probe> probes, Errors errors) {
        keepLast();
        Snapshot end = last();
        CaseSummary figures = CaseSummary.of(
                run,
                "",
                end.equilibrium(),
                views.peak(end.state(), run.workers()).size(),
                List.of());
        List<State> states = frames.stream()
                .filter(frame -> frame.waiting.isPresent() || frame.step == curve.size() - 1)
                .map(frame -> views.state(
                        "step " + frame.step + ", " + reached(frame.step),
                        () -> frame.step == curve.size() - 1 ? end : new Snapshot(frame.waiting.orElseThrow())))
                .toList();
        return new RunResult(
                run,
                run.summary(figures, RunSummary.Extras.ofSteps(curve.size() - 1, iterations), probes, errors),
                folder,
                new RunResult.Shown(states, states.size() - 1, curve.columns()),
                (out, workers) -> {
                    frames.forEach(frame -> frame.waiting.ifPresent(
                            state -> out.accept(frame.file(), Vtu.of(views.stresses(new Snapshot(state), workers)))));
                    writeIndex(out);
                    views.write("result", run.title() + ", " + reached(), end, out, workers);
                    out.accept("curve.png", CurvePicture.png(run.title(), curve.panels(own.size(), timed)));
                });
    }
}
