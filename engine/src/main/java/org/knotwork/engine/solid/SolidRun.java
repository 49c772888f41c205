package org.knotwork.engine.solid;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.knotwork.api.AnalysisException;
import org.knotwork.api.BadInputException;
import org.knotwork.api.Convergence;
import org.knotwork.api.CrossCheck;
import org.knotwork.api.Probe;
import org.knotwork.api.Summary;
import org.knotwork.api.Vector3;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.engine.inspect.FileInspection;
import org.knotwork.engine.run.Answer;
import org.knotwork.engine.run.CaseSummary;
import org.knotwork.engine.run.Reading;
import org.knotwork.engine.run.RunSummary;
import org.knotwork.engine.run.Watch;
import org.knotwork.engine.study.Plausibility;
import org.knotwork.engine.study.Selection;
import org.knotwork.engine.study.SolidAction;
import org.knotwork.engine.study.SolidAnalysis;
import org.knotwork.engine.study.SolidChoice;
import org.knotwork.engine.study.SolidHold;
import org.knotwork.engine.study.SolidProbe;
import org.knotwork.engine.study.SolidQuantity;
import org.knotwork.engine.study.SolidStudy;
import org.knotwork.engine.study.Target;
import org.knotwork.engine.text.Words;
import org.knotwork.importers.CadFile;
import org.knotwork.solvers.TooLargeException;
import org.knotwork.solvers.Workers;

/** One run of a study of solids: its answer, the checks on that, any second opinion, and its summary. */
public final class SolidRun {
    /** Beyond this share of the model's size a displacement is no longer small. */
    private static final double LARGE = 0.1;

    /** Loads and reactions must cancel to this share of their sizes. */
    private static final double BALANCE = 1e-3;

    private final SolidStudy study;
    private final CadFile file;
    private final Watch watch;
    private final Workers workers;
    private final Set<String> warnings = new LinkedHashSet<>();

    private SolidRun(SolidStudy study, CadFile file, Watch watch, Workers workers) {
        this.study = study;
        this.file = file;
        this.watch = watch;
        this.workers = workers;
    }

    /** With a folder, the steps of a run that fails are written there. The file is not looked at for a Gmsh mesh. */
    public static Answer run(SolidStudy study, CadFile file, Optional<Path> folder, Watch watch) {
        try (Workers workers = watch.workers()) {
            return new SolidRun(study, file, watch, workers).result(folder);
        }
    }

    private Ladder ladder(SolidStudy of) {
        watch.begin(Phases.Phase.DISCRETIZE);
        return new Ladder(new Trials(of, new Bodies(of, file, warnings::add, watch::checkpoint), watch, workers));
    }

    private Answer result(Optional<Path> folder) {
        warnings.addAll(Plausibility.of(study));
        warnings.addAll(study.choice().warnings());
        try {
            Ladder ladder = ladder(study);
            warnings.addAll(ladder.warnings());
            check(ladder.answer());
            Optional<CrossCheck> second = study.crossCheck() ? secondOpinion(ladder) : Optional.empty();
            watch.begin(Phases.Phase.OUTPUT);
            return new SolidResult(
                    ladder.answer(), summary(ladder.answer(), ladder.entries(), ladder.convergence(), second));
        } catch (Trials.Stopped stopped) {
            int steps = stopped.sofar.steps().orElseThrow().curve().size() - 1;
            String message = study.place()
                    .says(stopped.getMessage()
                            + folder.map(path -> " The " + steps + " converged steps are kept in " + path + ".")
                                    .orElse(""));
            folder.ifPresent(path -> watch.writing(() -> new SolidResult(
                            stopped.sofar,
                            summary(stopped.sofar, List.of(), Convergence.NONE, Optional.empty())
                                    .failed(message))
                    .write(path)));
            throw new AnalysisException(message);
        }
    }

    private void warn(String message) {
        warnings.add(study.place().says(message));
    }

    private void check(Trial trial) {
        Body body = trial.body();
        SolidAnalysis.Kind kind = study.analysis().kind();
        int parts = Arrays.stream(body.parts()).max().orElseThrow() + 1;
        if (parts > 1) {
            warn("the solid is in " + parts + " parts that share no "
                    + (body.mesh().dimension() == 2 ? "edge" : "face")
                    + ". Where they should, raise 'joinTolerance', or in Gmsh join them with BooleanFragments.");
        }
        study.analysis().common().timing().map(study.cases()::missedBy).ifPresent(warnings::addAll);
        if (kind == SolidAnalysis.Kind.MODAL && !study.loads().isEmpty()) {
            warn("the loads have no effect on the modes of a solid.");
        }
        for (SolidAction load : study.shape().isSwept() ? study.loads() : List.<SolidAction>of()) {
            if (load.target().orElse(null) instanceof Target.Faces faces
                    && faces.selection() instanceof Selection.All
                    && kind.isMechanical()) {
                warnings.add(load.place()
                        .says("this acts on every side of the solid. For one of them write start, end or walls."));
            }
        }
        trial.steps()
                .flatMap(Steps::unstable)
                .ifPresent(where ->
                        warn("from " + where + " on the equilibrium is unstable, so a real part would have buckled."));
        if (kind == SolidAnalysis.Kind.STATIC || kind == SolidAnalysis.Kind.NONLINEAR) {
            (kind.hasSteps() ? List.of(trial.main()) : trial.shots()).forEach(shot -> checkEquilibrium(trial, shot));
        }
    }

    private void checkEquilibrium(Trial trial, Shot shot) {
        Body body = trial.body();
        double largest = trial.gauges().largest(shot);
        double forces = trial.gauges().size(SolidQuantity.REACTION_X, shot);
        Vector3 load = shot.vector("load", Optional.empty());
        Vector3 reaction = shot.vector("reaction", Optional.empty());
        if (!Double.isFinite(largest)
                || !(Vector3d.distance(load.x(), load.y(), load.z(), -reaction.x(), -reaction.y(), -reaction.z())
                        <= BALANCE * forces)) {
            throw new UnsolvableException(
                    "the reactions do not balance the loads, so the answer cannot be trusted. Look for very thin cells, and take Poisson's ratio further from 0.5.");
        }
        if (forces == 0) {
            warn("nothing loads the solid.");
        }
        if (trial.steps().isEmpty() && largest > LARGE * body.diagonal()) {
            warn(
                    "the largest displacement is " + Words.number(100 * largest / body.diagonal(), 2)
                            + "% of the model's size, and a static analysis holds only for small ones. Compare with 'analysis: {type: nonlinear}'.");
        }
        for (int entry = 0; entry < study.supports().size(); entry++) {
            SolidHold hold = study.supports().get(entry);
            if (hold.target() instanceof Target.Point
                    && shot.vector("reaction", Optional.of(entry)).length() > BALANCE * forces) {
                warnings.add(
                        hold.place()
                                .says(
                                        "a point of a solid cannot carry a force, so the displacements depend on the mesh. Hold a face or an edge."));
            }
        }
    }

    private Optional<CrossCheck> secondOpinion(Ladder first) {
        List<Ladder> second = new ArrayList<>();
        try {
            SolidChoice other = study.choice()
                    .other()
                    .orElseThrow(() -> new UnsolvableException("no second method can take this study."));
            watch.aside(() -> second.add(ladder(study.by(other))));
        } catch (UnsolvableException | TooLargeException | BadInputException failure) {
            warn("there is no cross-check: " + failure.getMessage());
            return Optional.empty();
        }
        Trial other = second.get(0).answer();
        List<CrossCheck.Pair> pairs = new ArrayList<>();
        for (int k = 0; k < first.entries().size(); k++) {
            Ladder.Entry own = first.entries().get(k);
            Ladder.Entry theirs = second.get(0).entries().get(k);
            if (own.figure().written() && k >= study.probes().size()) {
                continue;
            }
            double room = own.estimate().error().orElse(0.005 * Math.abs(own.value()))
                    + theirs.estimate().error().orElse(0.005 * Math.abs(theirs.value()));
            CrossCheck.Verdict verdict = own.estimate()
                            .singularity()
                            .or(theirs.estimate()::singularity)
                            .isPresent()
                    ? CrossCheck.Verdict.SINGULAR
                    : Math.abs(own.value() - theirs.value()) > room
                            ? CrossCheck.Verdict.DISAGREES
                            : Math.abs(own.value()) < room ? CrossCheck.Verdict.ZERO : CrossCheck.Verdict.AGREES;
            Probe read = reading(own);
            pairs.add(new CrossCheck.Pair(
                    read.name(),
                    own.figure().written(),
                    read.unit(),
                    own.value(),
                    theirs.value(),
                    theirs.estimate(),
                    0,
                    verdict));
            if (verdict == CrossCheck.Verdict.DISAGREES) {
                warn("the cross-check by " + other.study().choice().method().word() + " gives "
                        + Words.number(theirs.value()) + " for " + own.figure().words()
                        + ", which the errors do not explain. Ask for a finer 'accuracy'.");
            }
        }
        return Optional.of(
                new CrossCheck(other.study().choice().method().word(), other.words(), other.unknowns(), pairs));
    }

    private Probe reading(Ladder.Entry entry) {
        SolidProbe probe = entry.figure().probe();
        return new Reading(
                probe.name(),
                probe.quantity().keyword(),
                entry.value(),
                study.units().name(probe.quantity().dimension()),
                probe.expectation(),
                entry.estimate());
    }

    private CaseSummary summary(Trial trial, String name, List<Probe> readings) {
        Shot shot = trial.of(name);
        if (shot.isMode() || trial.setup().isEmpty()) {
            return CaseSummary.UNLOADED;
        }
        return new CaseSummary(
                name,
                shot.vector("load", Optional.empty()),
                shot.vector("reaction", Optional.empty()),
                shot.totals().getOrDefault("strainEnergy", 0.0),
                trial.gauges().largest(shot),
                IntStream.range(0, study.supports().size())
                        .<Summary.Reaction>mapToObj(entry -> new CaseSummary.Resultant(
                                study.supports().get(entry).name(),
                                shot.vector("reaction", Optional.of(entry)),
                                shot.vector("reactionMoment", Optional.of(entry)),
                                FileInspection.vector(trial.setup().get().centre(entry))))
                        .toList(),
                readings);
    }

    private RunSummary summary(
            Trial trial, List<Ladder.Entry> entries, Convergence convergence, Optional<CrossCheck> second) {
        SolidAnalysis.Kind kind = study.analysis().kind();
        List<Double> frequencies = trial.shots().stream()
                .filter(Shot::isMode)
                .map(shot -> shot.totals().getOrDefault("frequency", 0.0))
                .toList();
        RunSummary.Extras extras =
                switch (kind) {
                    case STATIC ->
                        RunSummary.Extras.ofCases(study.cases().named().keySet().stream()
                                .map(name -> summary(
                                        trial,
                                        name,
                                        entries.stream()
                                                .filter(entry -> entry.figure()
                                                        .loadCase()
                                                        .equals(name))
                                                .map(this::reading)
                                                .toList()))
                                .toList());
                    case MODAL ->
                        RunSummary.Extras.ofModes(
                                frequencies,
                                trial.shots().stream()
                                        .map(shot -> shot.vector("effectiveMass", Optional.empty()))
                                        .toList());
                    case NONLINEAR, DYNAMIC ->
                        RunSummary.Extras.ofSteps(
                                trial.steps().orElseThrow().curve().size() - 1,
                                trial.steps().orElseThrow().iterations());
                    case HEAT, CAVITY -> RunSummary.Extras.ofField(frequencies);
                };
        boolean weighs = kind.isMechanical()
                && study.solids().stream()
                        .allMatch(solid -> solid.material().numbers().containsKey("density"));
        return new RunSummary(
                study.units(),
                trial.unknowns(),
                trial.words(),
                weighs ? OptionalDouble.of(trial.main().totals().getOrDefault("mass", 0.0)) : OptionalDouble.empty(),
                summary(trial, "", List.of()),
                extras,
                entries.stream().limit(study.probes().size()).map(this::reading).toList(),
                entries.stream()
                        .filter(entry -> !entry.figure().written())
                        .map(this::reading)
                        .toList(),
                convergence,
                second,
                List.copyOf(warnings),
                watch.seconds(),
                Optional.empty());
    }
}
