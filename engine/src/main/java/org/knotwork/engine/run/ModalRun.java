package org.knotwork.engine.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.knotwork.core.analysis.Equilibrium;
import org.knotwork.core.analysis.FreeMotions;
import org.knotwork.core.analysis.LinearStatic;
import org.knotwork.core.analysis.Modal;
import org.knotwork.core.analysis.Phases.Phase;
import org.knotwork.engine.inspect.FileInspection;
import org.knotwork.engine.model.Assemblage;
import org.knotwork.engine.study.Analysis;
import org.knotwork.engine.study.ProbeRequest;
import org.knotwork.engine.study.Quantity;
import org.knotwork.engine.study.StudyFile;
import org.knotwork.engine.text.Words;

/** A modal analysis. Its picture shows the first mode that strains the model. */
final class ModalRun implements Solved {
    /** How many modes follow the rigid ones where the study does not say. */
    private static final int ELASTIC = 6;

    /** A rigid mode's frequency is below this share of the first elastic one. */
    private static final double RIGID = 0.01;

    private final StudyRun run;
    private final Views views;
    private final int rigid;
    private final Optional<Equilibrium> preload;
    private final Modal.Solution solution;
    private final List<Mode> modes = new ArrayList<>();

    ModalRun(StudyRun run) {
        this.run = run;
        StudyFile study = run.study();
        Assemblage model = run.model();
        if (study.analysis().preload().isEmpty() && study.cases().main().length > 0) {
            run.warn(
                    "a modal analysis is about the unloaded state, so the loads have no effect. To vibrate under them, add 'preload: linear' to 'analysis'.");
        }
        new PartWords(model).looseParts().ifPresent(run::warn);
        // What lets a cable turn freely makes a pendulum of it.
        rigid = study.hasCables() ? 0 : FreeMotions.of(model.structure()).size();
        int probed = study.probes().stream().mapToInt(ProbeRequest::mode).max().orElse(0);
        views = new Views(run);
        Views own = views;
        preload = study.analysis()
                .preload()
                .map(type -> preload(
                        run, own, type == Analysis.Type.STATIC, study.cases().main()));
        model.addMass();
        solution =
                new Solvers(run).vibration(preload, study.analysis().modes().orElse(Math.max(probed, rigid + ELASTIC)));
        solution.shapes()
                .forEach(shape ->
                        modes.add(new Mode(solution.frequencies()[modes.size()], Snapshot.ofShape(study, shape))));
    }

    @Override
    public StudyRun run() {
        return run;
    }

    @Override
    public Views views() {
        return views;
    }

    @Override
    public Probing probing() {
        return new Probing(run);
    }

    @Override
    public List<Mode> modes() {
        return modes;
    }

    @Override
    public double value(ProbeRequest probe, String loadCase) {
        return probe.quantity() == Quantity.FREQUENCY
                ? solution.frequencies()[probe.mode() - 1]
                : probe.quantity().of(solution.effectiveMasses().get(probe.mode() - 1));
    }

    @Override
    public double effort() {
        return 2
                + modes.size() / 8.0
                + (run.study().analysis().iterates()
                        ? 2 * run.study().analysis().steps()
                        : 0);
    }

    @Override
    public RunResult result(Errors errors) {
        double[] frequencies = solution.frequencies();
        run.watch().begin(Phase.OUTPUT);
        if (rigid >= frequencies.length) {
            run.warn("all " + frequencies.length + " modes are among the model's " + rigid
                    + " rigid motions. Raise 'analysis.modes' above that.");
        } else {
            if (rigid > 0 && frequencies[rigid - 1] > RIGID * frequencies[rigid]) {
                run.warn("the " + rigid + " rigid modes do not stand clear of mode " + (rigid + 1)
                        + ". Look in the mode shapes for a part that hangs on a very short joint.");
            }
            new Checks(run, "mode " + frequencies.length + ": ")
                    .thickness(solution.shapes().get(frequencies.length - 1));
        }
        int shown = Math.min(rigid, frequencies.length - 1);
        RunSummary summary = run.summary(
                preload.map(loaded -> CaseSummary.of(
                                run, "", loaded, views.largest(loaded.state(), run.workers()), List.of()))
                        .orElse(CaseSummary.UNLOADED),
                RunSummary.Extras.ofModes(
                        Arrays.stream(frequencies).boxed().toList(),
                        solution.effectiveMasses().stream()
                                .map(FileInspection::vector)
                                .toList()),
                run.probes(probe -> value(probe, ""), errors),
                errors);
        return views.modes(
                summary,
                solution.shapes(),
                preload.filter(loaded -> !loaded.linear()).map(Equilibrium::state),
                shown,
                mode -> "mode " + (mode + 1)
                        + (mode < rigid && preload.isEmpty()
                                ? ", rigid"
                                : " at " + Words.number(frequencies[mode], 5) + " Hz"));
    }

    /** The checked equilibrium that another analysis starts from. */
    static Equilibrium preload(StudyRun run, Views views, boolean linear, double[] factors) {
        if (!linear) {
            return NonlinearRun.preload(run, factors);
        }
        if (run.study().nodal().isPresent()) {
            return new Solvers(run).linear(factors);
        }
        LinearStatic analysis = run.linear();
        Equilibrium loaded = analysis.solve(factors);
        new Checks(run, "the preload: ")
                .linearity(
                        Optional.of(analysis), loaded, views.largest(loaded.state(), run.workers()), "a nonlinear one");
        return loaded;
    }
}
