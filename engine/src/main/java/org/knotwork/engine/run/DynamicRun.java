package org.knotwork.engine.run;

import java.util.List;
import java.util.Optional;
import org.joml.Vector3d;
import org.knotwork.api.AnalysisException;
import org.knotwork.api.CancelledException;
import org.knotwork.core.analysis.Dynamic;
import org.knotwork.core.analysis.Equilibrium;
import org.knotwork.core.analysis.FreeMotions;
import org.knotwork.core.analysis.Structure;
import org.knotwork.core.analysis.TimeScheme;
import org.knotwork.engine.study.Cases;
import org.knotwork.engine.study.Dimension;
import org.knotwork.engine.study.Support;
import org.knotwork.engine.study.Timing;
import org.knotwork.engine.text.Words;

/** A dynamic analysis, with the checks that its steps are short enough. */
final class DynamicRun {
    /** The mean squared sine of half the phase that a step covers; this is about twelve steps to a period. */
    private static final double COARSE = 0.06;

    /** Motion counts once its kinetic energy reaches this share of the strain energy. */
    private static final double MOVING = 0.01;

    /** The share of the largest energy that the steps may make out of nothing. */
    private static final double GAINED = 0.02;

    private final StudyRun run;
    private final Timing timing;
    private final Series series;
    private double jolts;
    private double kinetic;
    private double mostKinetic;
    private double mostStrain;
    private double leastBalance = Double.POSITIVE_INFINITY;
    private double gained;
    private Optional<Equilibrium> strained = Optional.empty();

    private DynamicRun(StudyRun run, Views views) {
        this.run = run;
        timing = run.study().analysis().timing().orElseThrow().paced(run.pace());
        String energy = run.study().units().name(Dimension.MOMENT);
        series = new Series(
                run,
                views,
                List.of(
                        new Curve.Column("time", "s"),
                        new Curve.Column("kineticEnergy", energy),
                        new Curve.Column("strainEnergy", energy),
                        new Curve.Column("work", energy)));
    }

    static Solved of(StudyRun run) {
        Views views = new Views(run);
        return new DynamicRun(run, views).solve(views);
    }

    private Solved solve(Views views) {
        Cases cases = run.study().cases();
        Structure structure = run.model().structure();
        checkHistories();
        new PartWords(run.model()).looseParts().ifPresent(run::warn);
        double[] start = timing.settled()
                ? ModalRun.preload(run, views, timing.linear(), cases.at(0)).state()
                : run.model().rods().guess(Optional.empty());
        run.model().addMass();
        TimeScheme analysis = new Solvers(run)
                .motion(
                        new Dynamic.Plan(
                                timing.linear(),
                                timing.duration(),
                                timing.steps(),
                                timing.spectralRadius(),
                                timing.damping().x(),
                                timing.damping().y(),
                                cases::at),
                        start,
                        structure
                                .unknowns()
                                .rigid(
                                        timing.velocity(),
                                        timing.spin(),
                                        timing.about(),
                                        timing.linear() ? new double[start.length] : start));
        try {
            analysis.run(this::record);

        } catch (Dynamic.Diverged diverged) {
            throw new AnalysisException(series.abandon("the steps stop converging after " + series.reached()
                    + ", with the largest corrections " + run.where(diverged.trouble())
                    + ". Use a shorter 'timeStep', " + (analysis instanceof Dynamic ? "a lower 'spectralRadius', " : "")
                    + "or some damping."));
        } catch (CancelledException cancelled) {
            throw series.curve().size() == 0 ? cancelled : series.interrupted();
        }
        return series.solved(() -> check(views));
    }

    private void record(Dynamic.Instant now) {
        int every = (timing.steps() + timing.frames() - 1) / timing.frames();
        Snapshot snapshot =
                new Snapshot(now.state(), run.study().cases().at(now.time()), timing.linear(), now.equilibrium());
        series.add(
                now.time(),
                snapshot,
                new double[] {now.time(), now.kineticEnergy(), now.strainEnergy(), now.work()},
                now.iterations(),
                now.step() % every == 0);
        jolts += now.jolt();
        kinetic += now.kineticEnergy();
        double balance = now.kineticEnergy() + now.strainEnergy() - now.work();
        leastBalance = Math.min(leastBalance, balance);
        gained = Math.max(gained, balance - leastBalance);
        mostKinetic = Math.max(mostKinetic, now.kineticEnergy());
        if (now.strainEnergy() > mostStrain) {
            mostStrain = now.strainEnergy();
            strained = Optional.of(new Equilibrium(
                    now.state(),
                    run.study().cases().at(now.time()),
                    timing.linear(),
                    mostStrain,
                    new Vector3d(),
                    0,
                    List.of()));
        }
        run.watch().reach((double) now.step() / timing.steps());
    }

    private void checkHistories() {
        run.warnings().addAll(run.study().cases().missedBy(timing));
        for (Support support : run.study().supports()) {
            if (!timing.settled()
                    && support.motion().moves()
                    && run.study().cases().at(0)[support.motion().action()] != 0) {
                throw support.place()
                        .refusal(
                                "the support would jump to its new place at time 0",
                                "Give it a 'history' that starts from 0, or write 'start: static' in 'analysis'");
            }
        }
    }

    private void check(Views views) {
        if (mostKinetic + mostStrain == 0) {
            run.warn("no load acts on the model and it has no velocity, so nothing moves.");
        }
        if (mostKinetic > MOVING * mostStrain && jolts > 4 * COARSE * kinetic) {
            run.warn(
                    "the steps of " + Words.number(timing.duration() / timing.steps(), 3)
                            + " s are too long for much of this motion. Use a shorter 'timeStep', until the result stops changing.");
        }
        // Heat, a moving support and a seabed do work that is not counted.
        boolean accounted =
                !run.model().structure().loading().imposes() && !run.study().hasCables();
        if (accounted && !timing.linear() && gained > GAINED * (mostKinetic + mostStrain)) {
            run.warn("the steps gain " + Words.number(100 * gained / (mostKinetic + mostStrain), 2)
                    + "% of the energy out of nothing, so they are unstable. Use a shorter 'timeStep'.");
        }
        strained.ifPresent(state -> {
            Checks checks = new Checks(run);
            double largest = views.largest(state.state(), run.workers());
            Snapshot snapshot = new Snapshot(state);
            checks.deformation(snapshot, largest);
            checks.thickness(run, snapshot);
            if (timing.linear() && !FreeMotions.of(run.model().structure()).isEmpty()) {
                double turned = timing.spin().length() * timing.duration();
                if (turned > 0.1) {
                    run.warn("the model turns by " + Words.number(Math.toDegrees(turned), 2)
                            + " degrees, and a linear analysis holds for small rotations only. Use 'nonlinear: true'.");
                }
            } else if (timing.linear()) {
                checks.linearity(Optional.of(run.linear()), state, largest, "'nonlinear: true'");
            }
        });
    }
}
