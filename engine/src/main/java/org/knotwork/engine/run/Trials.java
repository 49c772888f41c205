package org.knotwork.engine.run;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.knotwork.api.AnalysisException;
import org.knotwork.api.BadInputException;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.core.term.Unknowns;
import org.knotwork.engine.model.Assemblage;
import org.knotwork.engine.model.MeshPlan;
import org.knotwork.engine.model.Reuse;
import org.knotwork.engine.study.Plausibility;
import org.knotwork.engine.study.StudyFile;
import org.knotwork.fem.mesh.SurfaceMesh;
import org.knotwork.importers.CadFile;
import org.knotwork.solvers.TooLargeException;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.path.Sums;

/** Solves one study on one mesh after another. */
final class Trials {
    static final String FULL = "Java runs out of memory. Give it more with its -Xmx option.";

    private final StudyFile study;
    private final CadFile file;
    private final Watch watch;
    private final Workers workers;
    private Reuse reuse;
    private String failure = "";
    private double work;

    /** Where the first imperfection is largest, and its displacement there. */
    private Vector3dc @Nullable [] bulge;

    Trials(StudyFile study, CadFile file, Reuse reuse, Watch watch, Workers workers) {
        this.study = study;
        this.file = file;
        this.reuse = reuse;
        this.watch = watch;
        this.workers = workers;
    }

    /** On the study's own mesh. Its failures are the run's. */
    Solved first(Optional<Path> folder) {
        return solve(Optional.empty(), Optional.empty(), 1, folder);
    }

    /** Takes a factor on the number of time steps. Empty if that mesh has no answer. */
    Optional<Solved> on(MeshPlan plan, double pace) {
        return on(Optional.of(plan), Optional.empty(), pace);
    }

    /** For a method on meshes, with so many times the rod elements and the time steps of a known answer. */
    Optional<Solved> on(Solved known, SurfaceMesh mesh, double factor) {
        return on(
                Optional.of(known.run().model().plan().scaled(factor)),
                Optional.of(mesh),
                known.run().pace() * factor);
    }

    /** The same for another study of the same geometry. */
    Trials of(StudyFile other) {
        return new Trials(other, file, reuse.next(), watch, workers);
    }

    private Optional<Solved> on(Optional<MeshPlan> plan, Optional<SurfaceMesh> mesh, double pace) {
        reuse = reuse.next();
        try {
            return Optional.of(solve(plan, mesh, pace, Optional.empty()));
        } catch (AnalysisException | BadInputException | UnsolvableException | TooLargeException failed) {
            failure = String.valueOf(failed.getMessage()).replace(study.place().says(""), "");
        } catch (OutOfMemoryError full) {
            failure = FULL;
        }
        return Optional.empty();
    }

    /** Why the last mesh without an answer had none. */
    String failure() {
        return failure;
    }

    /** The unknowns times the effort, of all meshes up to now. */
    double work() {
        return work;
    }

    private Solved solve(Optional<MeshPlan> plan, Optional<SurfaceMesh> mesh, double pace, Optional<Path> folder) {
        Set<String> warnings = new LinkedHashSet<>(file.warnings());
        warnings.addAll(Plausibility.of(study));
        Function<Assemblage.Variant, StudyRun> build = variant -> new StudyRun(
                study,
                new Assemblage(
                        study, file, reuse, variant, warnings::add, workers, watch.begin(Phases.Phase.DISCRETIZE)),
                watch,
                workers,
                warnings,
                folder,
                reuse.solver(),
                pace);
        StudyRun perfect = build.apply(new Assemblage.Variant(plan, plan.isPresent(), Optional.empty(), mesh));
        Proportions.check(perfect);
        Solved solved = study.analysis()
                .imperfection()
                .map(wanted -> alike(perfect.model().structure().unknowns(), BucklingRun.imperfection(perfect, wanted)))
                .map(shape -> build.apply(new Assemblage.Variant(
                        Optional.of(perfect.model().plan()), plan.isPresent(), Optional.of(shape), mesh)))
                .orElse(perfect)
                .solve();
        work += solved.run().unknowns() * solved.effort();
        return solved;
    }

    /** Which of two equal bulges decides a mode's sign is up to round-off, so later meshes follow the first. */
    private double[] alike(Unknowns unknowns, double[] shape) {
        if (bulge == null) {
            Unknowns.Point farthest = unknowns.farthest(shape);
            bulge = new Vector3dc[] {farthest.position(), unknowns.vector(shape, farthest.block())};
        }
        Vector3dc place = bulge[0];
        Unknowns.Point nearest = Collections.min(
                unknowns.points(),
                Comparator.comparingDouble(point -> point.position().distance(place)));
        return unknowns.vector(shape, nearest.block()).dot(bulge[1]) < 0 ? Sums.times(-1, shape) : shape;
    }
}
