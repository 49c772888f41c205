package org.knotwork.engine.flow;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knotwork.api.AnalysisException;
import org.knotwork.api.CancelledException;
import org.knotwork.api.Convergence;
import org.knotwork.api.Estimate;
import org.knotwork.api.Probe;
import org.knotwork.core.analysis.Phases;
import org.knotwork.engine.output.Json;
import org.knotwork.engine.run.Reading;
import org.knotwork.engine.run.RunSummary;
import org.knotwork.engine.run.Watch;
import org.knotwork.engine.select.Geometry;
import org.knotwork.engine.study.FlowProbe;
import org.knotwork.engine.study.FlowStudy;
import org.knotwork.engine.text.Words;
import org.knotwork.flow.FlowState;
import org.knotwork.flow.Stepper;
import org.knotwork.importers.CadFile;
import org.knotwork.solvers.Workers;

/** One run of a flow: its steps, its checkpoints, and a second run on a coarser mesh for the errors. */
public final class FlowRun {
    private static final long CHECKPOINT_NANOS = 5_000_000_000L;

    /** The share of the progress that the coarser run has. */
    private static final double COARSE_SHARE = 0.2;

    /** The estimate is this many times the difference of the two runs, at its greatest in so many frames, since one may cross the other. */
    private static final double SAFETY = 1.5;

    private static final int FRAMES = 5;
    private static final double DOUBTFUL = 0.1;

    private final FlowStudy study;
    private final Watch watch;
    private final Workers workers;
    private final Set<String> warnings = new LinkedHashSet<>();
    private final FluidFace face;
    private final FlowWalls walls;
    private final FlowCourse main;
    private final Optional<FlowFiles> files;
    private final Optional<Checkpoint> checkpoint;

    private FlowRun(FlowStudy study, CadFile file, Optional<Path> folder, Watch watch, Workers workers) {
        this.study = study;
        this.watch = watch;
        this.workers = workers;
        watch.begin(Phases.Phase.DISCRETIZE);
        file.warnings().forEach(warning -> warnings.add(study.geometry() + ": " + warning));
        Geometry geometry = Geometry.of(file, Geometry.scale(file, study.units(), study.geometryUnit()));
        face = new FluidFace(study, geometry, warnings::add);
        walls = new FlowWalls(study, geometry, face, warnings::add);
        FlowModel model = FlowModel.of(study, face, walls, false);
        main = new FlowCourse(model, new Stepper(model.problem(), workers, watch));
        files = folder.map(path -> new FlowFiles(path, model));
        checkpoint = folder.map(path -> new Checkpoint(path, model));
    }

    /** With a folder, frames and checkpoints are written there as they come. */
    public static FlowResult run(FlowStudy study, CadFile file, Optional<Path> folder, Watch watch) {
        try (Workers workers = watch.workers()) {
            return new FlowRun(study, file, folder, watch, workers).result();
        }
    }

    private void warn(String message) {
        warnings.add(study.place().says(message));
    }

    private boolean estimates() {
        return study.accuracy().estimates()
                && !study.probes().isEmpty()
                && study.mesh().layers() >= 4;
    }

    private FlowResult result() {
        checkpoint.flatMap(file -> file.read(this::warn)).ifPresent(main::resume);
        try {
            follow();
            study.probes().forEach(this::requireRead);
            return result(estimates() ? coarse() : Optional.empty(), Optional.empty());
        } catch (FlowCourse.Stopped stopped) {
            watch.writing(main::keepLast);
            checkpoint.ifPresent(Checkpoint::remove);
            throw new AnalysisException(abandon(String.valueOf(stopped.getMessage()), ""));
        } catch (CancelledException cancelled) {
            files.ifPresent(FlowFiles::stayAside);
            save();
            throw new CancelledException(abandon(
                    "interrupted at " + Words.number(main.time(), 5) + " s.", " The same run goes on from there."));
        }
    }

    private void follow() {
        long saved = System.nanoTime();
        while (!main.isDone()) {
            watch.reach((estimates() ? 1 - COARSE_SHARE : 1)
                    * main.time()
                    / study.analysis().duration());
            int before = main.frames().size();
            main.go();
            if (main.frames().size() > before) {
                files.ifPresent(known -> watch.writing(() -> known.keep(main.frames())));
            }
            if (System.nanoTime() - saved > CHECKPOINT_NANOS) {
                save();
                saved = System.nanoTime();
            }
        }
    }

    private void save() {
        checkpoint.ifPresent(file -> watch.writing(() -> main.saved().ifPresent(file::write)));
    }

    private void requireRead(FlowProbe probe) {
        if (main.frameOf(probe).isEmpty()) {
            throw new FlowCourse.Stopped("the probe '" + probe.name() + "' cannot be read: "
                    + (probe.kind() == FlowProbe.Kind.SWELL_RATIO ? "the fluid is in no die, or " : "")
                    + "its point is not "
                    + (probe.kind().ordinal() < FlowProbe.Kind.SWELL_RATIO.ordinal() ? "in" : "beside") + " the fluid "
                    + (probe.extreme() == 0 ? "at " + Words.number(probe.time()) + " s" : "in any frame")
                    + ". Move it, or change the time.");
        }
    }

    /** Writes what there is, and returns the message with what was kept. */
    private String abandon(String message, String advice) {
        Optional<FlowFiles> kept = files.filter(any -> !main.frames().isEmpty());
        String all = study.place()
                .says(message
                        + kept.map(known -> " The " + main.frames().size() + " frames so far are kept in "
                                        + known.path() + "." + advice)
                                .orElse(""));
        kept.ifPresent(known ->
                watch.writing(() -> result(Optional.empty(), Optional.of(all)).write(known.path())));
        return all;
    }

    private Optional<FlowCourse> coarse() {
        FlowModel model = FlowModel.of(study, face, walls, true);
        FlowCourse course =
                new FlowCourse(model, new Stepper(model.problem(), workers, phase -> watch.begin(Phases.Phase.SOLVE)));
        try {
            while (!course.isDone()) {
                watch.reach(
                        1 - COARSE_SHARE * (1 - course.time() / study.analysis().duration()));
                course.go();
            }
            return Optional.of(course);
        } catch (FlowCourse.Stopped stopped) {
            warn("there are no error estimates, because the run on "
                    + model.problem().grain().layers() + " layers that they come from ended at "
                    + Words.number(course.time(), 3) + " s. Compare with more 'mesh.layers'.");
            return Optional.empty();
        }
    }

    private Probe reading(FlowProbe probe, Optional<FlowCourse> coarse) {
        int frame = main.frameOf(probe).orElseThrow();
        double[] own = main.history(probe);
        OptionalDouble error = coarse.stream()
                .map(course -> course.history(probe))
                .filter(other -> Double.isFinite(other[frame]))
                .flatMapToDouble(other -> IntStream.rangeClosed(
                                Math.max(0, frame - Math.min(FRAMES - 1, frame / 4)), frame)
                        .mapToDouble(k -> SAFETY * Math.abs(own[k] - other[k])))
                .filter(Double::isFinite)
                .max();
        if (probe.kind() == FlowProbe.Kind.AREA) {
            double lost = Math.abs(own[frame]
                    - main.model().rest().area()
                    - main.model().fed(main.frames().get(frame).time()));
            error = error.stream().map(difference -> difference + lost).findFirst();
        }
        return new Reading(
                probe.name(),
                probe.kind().keyword(),
                own[frame],
                study.units().name(probe.kind().dimension()),
                probe.expectation(),
                new Estimate(error, Optional.empty()));
    }

    /** A value within its error of zero has no share to speak of. */
    private Convergence convergence(List<Probe> probes, FlowCourse coarse) {
        ToDoubleFunction<Probe> share = probe -> probe.estimate().error().orElseThrow() / Math.abs(probe.value());
        Optional<Probe> worst = probes.stream()
                .filter(probe -> probe.estimate().error().isPresent() && share.applyAsDouble(probe) < 1)
                .max(Comparator.comparingDouble(share));
        worst.filter(probe ->
                        share.applyAsDouble(probe) > study.accuracy().share().orElse(DOUBTFUL))
                .ifPresent(probe -> warn("the error of the probe '" + probe.name() + "' is estimated at "
                        + Words.number(100 * share.applyAsDouble(probe), 2)
                        + "%. A flow keeps its mesh, so use more 'mesh.layers'."));
        return new Convergence(
                study.accuracy().share().stream()
                        .mapToDouble(Double::doubleValue)
                        .findFirst(),
                worst.stream().mapToDouble(share).findFirst(),
                Stream.of(coarse, main)
                        .map(course -> {
                            Map<String, Double> values = new LinkedHashMap<>();
                            study.probes()
                                    .forEach(probe -> course.frameOf(probe)
                                            .ifPresent(
                                                    frame -> values.put(probe.name(), course.history(probe)[frame])));
                            return new Convergence.Mesh(course.state().counts().mostUnknowns(), values);
                        })
                        .toList());
    }

    private FlowResult result(Optional<FlowCourse> coarse, Optional<String> failure) {
        main.doubts().forEach(this::warn);
        FlowState.Counts counts = main.state().counts();
        study.analysis().pace().step().stream()
                .filter(step -> counts.steps()
                        > main.time() / step * 1.05 + main.frames().size())
                .forEach(step -> warn("the time step was too long to be stable, and was shortened to "
                        + Words.number(main.time() / counts.steps(), 2) + " s on average."));
        List<Probe> probes = failure.isPresent()
                ? List.of()
                : study.probes().stream().map(probe -> reading(probe, coarse)).toList();
        Convergence convergence =
                coarse.map(course -> convergence(probes, course)).orElse(Convergence.NONE);
        RunSummary summary = RunSummary.ofFlow(
                study.units(),
                counts.mostUnknowns(),
                main.model().mesh(),
                counts.steps(),
                new Json()
                        .with("time", main.time())
                        .with("frames", main.frames().size())
                        .with("cuts", counts.cuts())
                        .with("relayings", counts.relayings()),
                probes,
                convergence,
                List.copyOf(warnings),
                watch.seconds());
        return new FlowResult(
                main.model(),
                List.copyOf(main.frames()),
                failure.map(summary::failed).orElse(summary),
                files,
                checkpoint.filter(any -> failure.isEmpty()));
    }
}
