package org.knotwork.engine.run;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.knotwork.api.AnalysisException;
import org.knotwork.api.Probe;
import org.knotwork.core.analysis.LinearSolver;
import org.knotwork.core.analysis.LinearStatic;
import org.knotwork.core.analysis.MechanismException;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.core.term.Unknowns;
import org.knotwork.engine.model.Assemblage;
import org.knotwork.engine.model.FaceShell;
import org.knotwork.engine.model.Meshed;
import org.knotwork.engine.model.Reuse;
import org.knotwork.engine.model.Wire;
import org.knotwork.engine.study.ProbeRequest;
import org.knotwork.engine.study.Quantity;
import org.knotwork.engine.study.StudyFile;
import org.knotwork.engine.text.Words;
import org.knotwork.importers.CadFile;
import org.knotwork.nurbs.measure.FaceLocator;
import org.knotwork.nurbs.project.SurfaceProjector;
import org.knotwork.rods.Member;
import org.knotwork.solvers.Workers;

/**
 * One run of a study: what its analysis works on, and where it reports to.
 *
 * @param folder where steps are written as they converge
 * @param pace a factor on the number of time steps
 */
public record StudyRun(
        StudyFile study,
        Assemblage model,
        Watch watch,
        Workers workers,
        Set<String> warnings,
        Optional<Path> folder,
        LinearSolver solver,
        double pace) {
    public static RunResult run(StudyFile study, CadFile file, Reuse reuse, Optional<Path> folder, Watch watch) {
        return run(study, file, reuse, folder, watch, false);
    }

    /** Where only the summary is wanted there is no map of the error, and a small error may be overstated. */
    public static RunResult run(
            StudyFile study, CadFile file, Reuse reuse, Optional<Path> folder, Watch watch, boolean brief) {
        try (Workers workers = watch.workers()) {
            Trials trials = new Trials(study, file, reuse, watch, workers);
            Refinement refinement = new Refinement(study, trials, folder, brief).settled();
            Errors errors = study.crossChecks()
                    ? refinement.errors().with(new SecondOpinion(study, trials, refinement).find())
                    : refinement.errors();
            return refinement.answer().result(errors);
        }
    }

    Solved solve() {
        return held(() -> switch (study.analysis().type()) {
            case STATIC -> new StaticRun(this);
            case NONLINEAR -> NonlinearRun.of(this);
            case MODAL -> new ModalRun(this);
            case BUCKLING -> new BucklingRun(this);
            case DYNAMIC -> DynamicRun.of(this);
        });
    }

    /** Puts a mechanism into words. */
    <T> T held(Supplier<T> work) {
        try {
            return work.get();
        } catch (MechanismException free) {
            throw new AnalysisException(study.place().says(new PartWords(model).mechanism(free.motions())));
        }
    }

    LinearStatic linear() {
        LinearStatic analysis;
        try {
            analysis = held(() -> new LinearStatic(model.structure(), SolverChoice.of(this), workers, watch));
        } catch (UnsolvableException.Singular singular) {
            throw model.rods().hasPins() ? linkage("") : singular;
        }
        (model.rods().hasPins() ? analysis.mechanism() : Optional.<double[]>empty()).ifPresent(motion -> {
            throw linkage(", which moves most " + where(motion));
        });
        return analysis;
    }

    private AnalysisException linkage(String place) {
        return new AnalysisException(
                study.place()
                        .says(
                                "the pinned joints make the model a mechanism" + place
                                        + ". Add a brace or a support, or make a joint rigid. A plane truss needs supports across its plane too."));
    }

    void warn(String message) {
        warnings.add(study.place().says(message));
    }

    String title() {
        return String.valueOf(study.file().getFileName());
    }

    /** Names the place where a change of the state is largest. */
    String where(double[] change) {
        Unknowns.Point point = model.structure().unknowns().farthest(change);
        if (model.meshed().isPresent()) {
            return "near " + Words.point(point.position(), 1e3 * model.diagonal());
        }
        for (Wire wire : model.rods().wires()) {
            Member member = model.rods().member(wire);
            if (IntStream.range(0, member.breaks().length - 1)
                    .flatMap(element -> Arrays.stream(member.blocks(element)))
                    .anyMatch(block -> block == point.block())) {
                return "on " + wire.name() + " near " + Words.point(point.position(), 1e3 * model.diagonal());
            }
        }
        FaceShell face = model.shells().all().stream()
                .filter(shell -> Arrays.stream(shell.patch().allBlocks()).anyMatch(block -> block == point.block()))
                .findFirst()
                .orElseThrow();
        SurfaceProjector.Foot foot = new FaceLocator(face.face().geometry()).nearest(point.position());
        return "on face " + face.face().id() + " near "
                + Words.point(face.face().geometry().surface().point(foot.u(), foot.v()), 1e3 * model.diagonal());
    }

    List<Probe> probes(ToDoubleFunction<ProbeRequest> value, Errors errors) {
        return study.probes().stream()
                .<Probe>map(probe -> new Reading(
                        probe,
                        probe.quantity() == Quantity.MASS ? model.mass().orElseThrow() : value.applyAsDouble(probe),
                        study.units(),
                        errors.of(probe, probe.loadCase().orElse(""))))
                .toList();
    }

    int unknowns() {
        Unknowns unknowns = model.structure().unknowns();
        return unknowns.size()
                - unknowns.multipliers()
                + model.meshed().map(Meshed::unknowns).orElse(0);
    }

    RunSummary summary(CaseSummary main, RunSummary.Extras extras, List<Probe> probes, Errors errors) {
        return new RunSummary(
                study.units(),
                unknowns(),
                model.mesh(),
                model.mass(),
                main,
                extras,
                probes,
                errors.figures(),
                errors.convergence(),
                errors.crossCheck(),
                List.copyOf(warnings),
                watch.seconds(),
                Optional.empty());
    }
}
