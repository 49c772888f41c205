package org.knotwork.engine.run;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.knotwork.core.analysis.Buckling;
import org.knotwork.core.analysis.CentralDifference;
import org.knotwork.core.analysis.Dynamic;
import org.knotwork.core.analysis.Equilibrium;
import org.knotwork.core.analysis.LoadPath;
import org.knotwork.core.analysis.Midpoint;
import org.knotwork.core.analysis.Modal;
import org.knotwork.core.analysis.NonlinearStatic;
import org.knotwork.core.analysis.Settling;
import org.knotwork.core.analysis.Structure;
import org.knotwork.core.analysis.TimeScheme;
import org.knotwork.engine.model.Assemblage;
import org.knotwork.engine.model.Rods;
import org.knotwork.engine.study.Analysis;
import org.knotwork.engine.study.Load;
import org.knotwork.engine.study.RodEntry;
import org.knotwork.engine.study.StudyFile;
import org.knotwork.rods.nodal.NodalMinimum;
import org.knotwork.rods.nodal.NodalModes;
import org.knotwork.rods.nodal.NodalMotion;
import org.knotwork.rods.nodal.NodalNewton;
import org.knotwork.solvers.path.Sums;

/** Chooses what solves a study: the analyses that are written against terms, or those that a rod method brings. */
record Solvers(StudyRun run) {
    /** Takes the full size of each action. */
    LoadPath path(double[] full) {
        StudyFile study = run.study();
        Structure structure = run.model().structure();
        Rods rods = run.model().rods();
        if (study.hasCables()) {
            DoubleFunction<double[]> factors =
                    study.stages().isEmpty() ? load -> Sums.times(load, full) : study.stages()::at;
            return new Settling(
                    structure,
                    factors,
                    rods.guess(Optional.of(factors.apply(1.0 / steps()))),
                    run.workers(),
                    run.watch());
        }
        if (study.nodal().isPresent()) {
            RodEntry entry = study.nodal().get();
            return entry.method() == RodEntry.Method.GEODESIC
                    ? new NodalMinimum(
                            rods.framework(run.workers()), full, entry.nodal().norm(), run.watch())
                    : new NodalNewton(rods.framework(run.workers()), full, run.watch());
        }
        if (rods.hasPins()) {
            // It refuses a linkage.
            run.linear();
        }
        return new NonlinearStatic(structure, full, run.workers(), run.watch());
    }

    /** Of the load, in a path. A cable's first guess knows no drag, so a flow is raised in steps even for a static run. */
    int steps() {
        if (run.study().analysis().type() != Analysis.Type.NONLINEAR
                && run.study().loads().stream()
                        .anyMatch(entry -> entry.load() instanceof Load.Immersed fluid && !fluid.buoyant())) {
            return Math.max(Analysis.STEPS, run.study().analysis().steps());
        }
        return run.study().stages().isEmpty()
                ? run.study().analysis().steps()
                : run.study().stages().steps();
    }

    /** A static analysis by the size of each action, where that is not the linear one of the terms. */
    Optional<Function<double[], Equilibrium>> ownStatics() {
        if (run.study().hasCables()) {
            return Optional.of(factors -> NonlinearRun.settle(run, factors, ""));
        }
        return run.model()
                .meshed()
                .flatMap(meshed -> meshed.ownStatics(run.watch(), run.model().supportCentres()))
                .or(() -> run.study()
                        .nodal()
                        .map(entry -> NodalNewton.linear(run.model().rods().framework(run.workers()), run.watch())));
    }

    /** The equilibrium of the linear theory, for the analyses that start from one. */
    Equilibrium linear(double[] factors) {
        return ownStatics().orElseGet(() -> run.linear()::solve).apply(factors);
    }

    private Optional<NodalModes> nodalModes() {
        return run.study()
                .nodal()
                .map(entry -> new NodalModes(run.model().rods().framework(run.workers()), run.watch()));
    }

    /** The structure must have its mass. */
    Modal.Solution vibration(Optional<Equilibrium> preload, int modes) {
        return nodalModes()
                .map(own -> own.vibration(run.model().rods().pointMasses(), preload, modes))
                .orElseGet(() -> Modal.solve(run.model().structure(), preload, modes, run.workers(), run.watch()));
    }

    List<Buckling.Mode> buckling(Equilibrium loaded, int modes) {
        return nodalModes()
                .map(own -> own.buckling(loaded, modes))
                .orElseGet(() -> Buckling.solve(run.model().structure(), loaded, modes, run.workers(), run.watch()));
    }

    /** The structure must have its mass. */
    TimeScheme motion(Dynamic.Plan plan, double[] start, double[] velocity) {
        Assemblage model = run.model();
        if (run.study().hasCables()) {
            return new Midpoint(model.structure(), plan, start, velocity, run.workers(), run.watch());
        }
        if (run.study().analysis().timing().orElseThrow().explicit()) {
            if (model.structure().unknowns().multipliers() > 0) {
                throw run.study()
                        .analysis()
                        .place()
                        .refusal(
                                "the explicit scheme cannot hold a point between nodes",
                                "Hold a corner or an edge, or use the implicit one");
            }
            return new CentralDifference(model.structure(), plan, start, velocity, run.workers(), run.watch());
        }
        return run.study().nodal().isPresent()
                ? new NodalMotion(
                        model.rods().framework(run.workers()),
                        plan,
                        start,
                        velocity,
                        model.rods().pointMasses(),
                        run.watch())
                : new Dynamic(model.structure(), plan, start, velocity, run.workers(), run.watch());
    }
}
