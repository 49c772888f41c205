package org.knotwork.engine.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.knotwork.api.Probe;
import org.knotwork.api.State;
import org.knotwork.core.analysis.Equilibrium;
import org.knotwork.core.analysis.LinearStatic;
import org.knotwork.core.analysis.Phases.Phase;
import org.knotwork.engine.study.Analysis;
import org.knotwork.engine.study.Cases;
import org.knotwork.engine.study.ProbeRequest;

/** A static analysis of every load case and combination: a linear one on one factorisation, or with cables each by itself. */
final class StaticRun implements Solved {
    private final StudyRun run;
    private final Views views;
    private final Probing probing;
    private Optional<LinearStatic> linear;
    private final Map<String, Snapshot> solved = new LinkedHashMap<>();
    private final Snapshot main;

    StaticRun(StudyRun run) {
        this.run = run;
        probing = new Probing(run);
        Optional<Function<double[], Equilibrium>> own = new Solvers(run).ownStatics();
        linear = own.isPresent() ? Optional.empty() : Optional.of(run.linear());
        Function<double[], Equilibrium> analysis = own.isPresent() ? own.get() : linear.orElseThrow()::solve;
        Cases cases = run.study().cases();
        cases.named().forEach((name, factors) -> solved.put(name, new Snapshot(analysis.apply(factors))));
        main = solved.values().stream()
                .filter(one -> Arrays.equals(one.equilibrium().factors(), cases.main()))
                .findFirst()
                .orElseGet(() -> new Snapshot(analysis.apply(cases.main())));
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
        return probing;
    }

    @Override
    public Map<String, Snapshot> cases() {
        Map<String, Snapshot> all = new LinkedHashMap<>(Map.of("", main));
        all.putAll(solved);
        return all;
    }

    @Override
    public Optional<LinearStatic> linear() {
        return linear;
    }

    @Override
    public double value(ProbeRequest probe, String loadCase) {
        return probing.value(probe, probe.quantity(), solved.getOrDefault(loadCase, main));
    }

    @Override
    public double effort() {
        return run.study().hasCables() ? Analysis.STEPS * (1 + solved.size()) : 1 + solved.size() / 8.0;
    }

    private CaseSummary checked(String name, Errors errors) {
        Solved stand = errors.stand().orElse(this);
        run.watch().checkpoint();
        Snapshot snapshot = solved.getOrDefault(name, main);
        double largest = views.peak(snapshot.state(), run.workers()).size();
        if (!name.isEmpty() || !solved.containsValue(snapshot)) {
            Checks checks = new Checks(run, name.isEmpty() ? "" : "case " + name + ": ");
            Snapshot other = Objects.requireNonNull(stand.cases().get(name));
            checks.statics(snapshot, largest);
            checks.thickness(stand.run(), other);
            checks.linearity(stand.linear(), other.equilibrium(), largest, "'analysis: {type: nonlinear}'");
        }
        return CaseSummary.of(
                run,
                name,
                snapshot.equilibrium(),
                largest,
                run.study().probes().stream()
                        .filter(probe -> probe.loadCase().orElse(name).equals(name))
                        .<Probe>map(probe -> new Reading(
                                probe, value(probe, name), run.study().units(), errors.of(probe, name)))
                        .toList());
    }

    @Override
    public RunResult result(Errors errors) {
        run.watch().begin(Phase.OUTPUT);
        CaseSummary figures = checked("", errors);
        List<CaseSummary> each =
                solved.keySet().stream().map(name -> checked(name, errors)).toList();
        List<Probe> probes = run.probes(probe -> value(probe, probe.loadCase().orElse("")), errors);
        // The result outlives the factor.
        linear = Optional.empty();
        List<State> states = new ArrayList<>(List.of(views.state(
                solved.entrySet().stream()
                        .filter(one -> one.getValue().equals(main))
                        .map(Map.Entry::getKey)
                        .findFirst()
                        .orElse(solved.isEmpty() ? "static" : "all cases together"),
                () -> main)));
        solved.forEach((name, snapshot) ->
                states.addAll(snapshot.equals(main) ? List.of() : List.of(views.state(name, () -> snapshot))));
        return new RunResult(
                run,
                run.summary(figures, RunSummary.Extras.ofCases(each), probes, errors),
                Optional.empty(),
                new RunResult.Shown(List.copyOf(states), 0, List.of()),
                (out, workers) -> {
                    views.write("result", run.title(), main, out, workers);
                    solved.forEach((name, snapshot) ->
                            views.write("result-" + name, run.title() + ", " + name, snapshot, out, workers));
                });
    }
}
