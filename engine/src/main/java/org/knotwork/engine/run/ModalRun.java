package org.knotwork.engine.run;

import java.util.Arrays;
import java.util.Map;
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
final class ModalRun {
    /** How many modes follow the rigid ones where the study does not say. */
    private static final int ELASTIC = 6;

    /** A rigid mode's frequency is below this share of the first elastic one. */
    private static final double RIGID = 0.01;

    private ModalRun() {}

    static RunResult of(StudyRun run) {
        StudyFile study = run.study();
        Assemblage model = run.model();
        if (study.analysis().preload().isEmpty() && study.cases().main().length > 0) {
            run.warn(
                    "a modal analysis is about the unloaded state, so the loads have no effect. To vibrate under them, add 'preload: linear' to 'analysis'.");
        }
        new PartWords(model).looseParts().ifPresent(run::warn);
        // What lets a cable turn freely makes a pendulum of it.
        int rigid = study.hasCables() ? 0 : FreeMotions.of(model.structure()).size();
        int probed = study.probes().stream().mapToInt(ProbeRequest::mode).max().orElse(0);
        Views views = new Views(run);
        Optional<Equilibrium> preload = study.analysis()
                .preload()
                .map(type -> preload(
                        run, views, type == Analysis.Type.STATIC, study.cases().main()));
        model.addMass();
        Modal.Solution solution = Modal.solve(
                model.structure(),
                preload,
                study.analysis().modes().orElse(Math.max(probed, rigid + ELASTIC)),
                run.workers(),
                run.watch());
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
                preload.map(loaded ->
                                CaseSummary.of(run, "", loaded, views.largest(loaded.state(), run.workers()), Map.of()))
                        .orElse(CaseSummary.UNLOADED),
                RunSummary.Extras.ofModes(
                        Arrays.stream(frequencies).boxed().toList(),
                        solution.effectiveMasses().stream()
                                .map(FileInspection::vector)
                                .toList()),
                run.probes(probe -> probe.quantity() == Quantity.FREQUENCY
                        ? frequencies[probe.mode() - 1]
                        : probe.quantity().of(solution.effectiveMasses().get(probe.mode() - 1))));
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
        LinearStatic analysis = run.linear();
        Equilibrium loaded = analysis.solve(factors);
        new Checks(run, "the preload: ")
                .linearity(
                        Optional.of(analysis), loaded, views.largest(loaded.state(), run.workers()), "a nonlinear one");
        return loaded;
    }
}
