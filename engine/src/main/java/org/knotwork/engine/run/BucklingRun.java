package org.knotwork.engine.run;

import java.util.List;
import java.util.Optional;
import org.knotwork.api.AnalysisException;
import org.knotwork.core.analysis.Buckling;
import org.knotwork.core.analysis.Equilibrium;
import org.knotwork.core.analysis.Phases.Phase;
import org.knotwork.engine.study.Analysis;
import org.knotwork.engine.study.ProbeRequest;
import org.knotwork.engine.study.StudyFile;
import org.knotwork.engine.text.Words;
import org.knotwork.solvers.path.Sums;

/** A linear buckling analysis, and the imperfection that a nonlinear one takes from it. */
final class BucklingRun implements Solved {
    private static final int MODES = 4;

    /** Buckling is not linear if the shape has changed by this share of the model before it. */
    private static final double DEFORMED = 0.1;

    /** The share of a mode's forces without a potential that gets a warning. */
    private static final double SKEW = 0.1;

    private final StudyRun run;
    private final Views views;
    private final Equilibrium loaded;
    private final List<Buckling.Mode> modes;
    private final List<Mode> shown;

    BucklingRun(StudyRun run) {
        this.run = run;
        StudyFile study = run.study();
        int probed = study.probes().stream().mapToInt(ProbeRequest::mode).max().orElse(0);
        loaded = new Solvers(run).linear(study.cases().main());
        modes = modes(run, loaded, study.analysis().modes().orElse(Math.max(probed, MODES)), probed);
        shown = modes.stream()
                .map(mode -> new Mode(mode.factor(), Snapshot.ofShape(study, mode.shape())))
                .toList();
        views = new Views(run);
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
        return shown;
    }

    @Override
    public double value(ProbeRequest probe, String loadCase) {
        return probe.mode() > modes.size()
                ? Double.NaN
                : modes.get(probe.mode() - 1).factor();
    }

    @Override
    public double effort() {
        return 4 + modes.size() / 8.0;
    }

    @Override
    public RunResult result(Errors errors) {
        run.watch().begin(Phase.OUTPUT);
        double largest = views.largest(loaded.state(), run.workers());
        Buckling.Mode first = modes.get(0);
        new Checks(run, "mode 1: ").thickness(first.shape());
        if (modes.stream().allMatch(mode -> mode.factor() < 0)) {
            run.warn("all " + modes.size()
                    + " factors are negative: they are for the loads reversed. As given, the loads buckle the model at no factor below "
                    + Words.number(-modes.get(modes.size() - 1).factor(), 3) + ".");
        }
        if (Math.abs(first.factor()) * largest > DEFORMED * run.model().diagonal()) {
            run.warn("at the first factor the model has already moved by "
                    + Words.number(
                            100
                                    * Math.abs(first.factor())
                                    * largest
                                    / run.model().diagonal(),
                            2) + "% of its size, which linear buckling ignores. Use 'analysis: {type: nonlinear}'.");
        }
        if (first.skew() > SKEW) {
            run.warn(
                    "a pressure up to a free edge, or a moment, does work that depends on the path. The factors leave that part out, and say nothing of flutter.");
        }
        RunSummary summary = run.summary(
                CaseSummary.of(run, "", loaded, largest, List.of()),
                RunSummary.Extras.ofBuckling(
                        modes.stream().map(Buckling.Mode::factor).toList()),
                run.probes(probe -> value(probe, ""), errors),
                errors);
        List<double[]> shapes = modes.stream()
                .map(mode -> Sums.times(1 / views.largest(mode.shape(), run.workers()), mode.shape()))
                .toList();
        return views.modes(
                summary,
                shapes,
                Optional.empty(),
                0,
                mode -> "buckling mode " + (mode + 1) + " at the factor "
                        + Words.number(modes.get(mode).factor(), 5));
    }

    private static List<Buckling.Mode> modes(StudyRun run, Equilibrium loaded, int wanted, int needed) {
        List<Buckling.Mode> modes = new Solvers(run).buckling(loaded, wanted);
        if (modes.isEmpty()) {
            throw run.study()
                    .analysis()
                    .place()
                    .refusal(
                            "the loads stress nothing, so there is no buckling",
                            "Check that they are not zero, and do not act straight on a support");
        }
        String few = "this mesh has only " + modes.size()
                + " buckling factors under these loads. Ask for fewer, or use more elements.";
        if (modes.size() < needed) {
            throw new AnalysisException(run.study().place().says(few));
        }
        if (modes.size() < wanted) {
            run.warn(few);
        }
        return modes;
    }

    /** The displacements that make the perfect model of a run the imperfect one. */
    static double[] imperfection(StudyRun perfect, Analysis.Imperfection wanted) {
        Buckling.Mode mode = modes(
                        perfect, perfect.linear().solve(perfect.study().cases().main()), wanted.mode(), wanted.mode())
                .get(wanted.mode() - 1);
        if (mode.factor() < 0) {
            perfect.warnings()
                    .add(wanted.place()
                            .says("mode " + wanted.mode() + " has the factor " + Words.number(mode.factor(), 3)
                                    + ", so it is one of the loads reversed. A buckling analysis lists the others."));
        }
        return Sums.times(
                wanted.amplitude() / new Views(perfect).largest(mode.shape(), perfect.workers()), mode.shape());
    }
}
