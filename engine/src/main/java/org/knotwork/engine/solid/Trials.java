package org.knotwork.engine.solid;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.knotwork.api.AnalysisException;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.engine.run.Watch;
import org.knotwork.engine.study.SolidAnalysis;
import org.knotwork.engine.study.SolidMethod;
import org.knotwork.engine.study.SolidStudy;
import org.knotwork.fem.solid.Holds;
import org.knotwork.fem.solid.LinearSolid;
import org.knotwork.fem.solid.SolidState;
import org.knotwork.fem.solid.SteppedSolid;
import org.knotwork.solvers.Workers;

/** Solves a study on the mesh of any level. */
record Trials(SolidStudy study, Bodies bodies, Watch watch, Workers workers) {
    /** A path or a history that has ended early, with the steps so far. */
    static final class Stopped extends UnsolvableException {
        private static final long serialVersionUID = 1;

        final transient Trial sofar;

        Stopped(String message, Trial sofar) {
            super(message);
            this.sofar = sofar;
        }
    }

    /** Throws {@link UnsolvableException}. */
    Trial at(int level, Consumer<String> warnings) {
        watch.begin(Phases.Phase.DISCRETIZE);
        if (study.choice().method() == SolidMethod.COSSERAT_PLASTICITY) {
            Crystals crystal = new Crystals(study, bodies, level);
            return mechanical(
                    new Setup(new Zones(study, crystal.body(), warnings), Optional.of(crystal::measure)),
                    level,
                    crystal::solid);
        }
        Zones zones = new Zones(study, bodies.at(level), warnings);
        return switch (study.analysis().kind()) {
            case HEAT -> FieldProblems.heat(zones, workers, watch);
            case CAVITY -> FieldProblems.cavity(zones, workers, watch);
            default -> mechanical(new Setup(zones, Optional.empty()), level, Methods::stepped);
        };
    }

    private Trial mechanical(Setup setup, int level, Function<Setup, SteppedSolid> stepper) {
        Zones zones = setup.zones();
        Gauges gauges = new Gauges(zones);
        Shots shots = new Shots(setup);
        SolidAnalysis.Kind kind = study.analysis().kind();
        if (kind == SolidAnalysis.Kind.STATIC || kind == SolidAnalysis.Kind.NONLINEAR) {
            setup.requireHeld();
        }
        try {
            return kind.hasSteps()
                    ? stepped(stepper.apply(setup), setup, gauges, new Steps(study, gauges, shots, Math.pow(2, level)))
                    : linear(setup, gauges, shots);
        } catch (Holds.Conflict conflict) {
            throw study.supports()
                    .get(setup.entry(conflict.second))
                    .place()
                    .refusal(
                            "this and '"
                                    + study.supports()
                                            .get(setup.entry(conflict.first))
                                            .name() + "' give the point "
                                    + zones.body().words(conflict.position) + " different displacements",
                            "Let them agree where they meet, or keep them apart");
        }
    }

    private Trial linear(Setup setup, Gauges gauges, Shots shots) {
        LinearSolid solid = Methods.linear(study.choice(), setup.problem());
        List<Shot> all = new ArrayList<>();
        if (study.analysis().kind() == SolidAnalysis.Kind.MODAL) {
            solid.modes(Figure.modes(study), workers, watch)
                    .forEach(mode -> all.add(shots.ofMode(all.size() + 1, mode)));
        } else {
            Function<double[], SolidState> solver = solid.factorise(workers, watch)
                    .andThen(state -> Methods.smoothed(study.choice(), setup.problem(), state));
            all.add(shots.of("result", solver.apply(study.cases().main()), Map.of()));
            study.cases().named().forEach((name, factors) -> all.add(shots.of(name, solver.apply(factors), Map.of())));
        }
        return new Trial(setup.zones(), gauges, solid.unknowns(), all, Optional.of(setup), Optional.empty());
    }

    private Trial stepped(SteppedSolid solid, Setup setup, Gauges gauges, Steps steps) {
        Supplier<Trial> sofar = () -> new Trial(
                setup.zones(),
                gauges,
                solid.unknowns(),
                List.copyOf(steps.kept().values()),
                Optional.of(setup),
                Optional.of(steps));
        try {
            steps.follow(solid, workers, watch);
            study.probes().forEach(probe -> steps.read(probe, 0));
        } catch (UnsolvableException | AnalysisException failure) {
            throw steps.kept().isEmpty() ? failure : new Stopped(String.valueOf(failure.getMessage()), sofar.get());
        }
        return sofar.get();
    }
}
