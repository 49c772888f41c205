package org.knotwork.engine.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.knotwork.api.Probe;
import org.knotwork.api.State;
import org.knotwork.core.analysis.Equilibrium;
import org.knotwork.core.analysis.LinearStatic;
import org.knotwork.core.analysis.Phases.Phase;
import org.knotwork.engine.study.Cases;
import org.knotwork.solvers.Monitor;

/** A static analysis of every load case and combination: a linear one on one factorisation, or with cables each by itself. */
final class StaticRun {
    private StaticRun() {}

    static RunResult of(StudyRun run) {
        Probing probing = new Probing(run);
        Optional<Function<double[], Equilibrium>> own = new Solvers(run).ownStatics();
        Optional<LinearStatic> linear = own.isPresent() ? Optional.empty() : Optional.of(run.linear());
        Function<double[], Equilibrium> analysis = own.orElseGet(() -> linear.orElseThrow()::solve);
        Cases cases = run.study().cases();
        Map<String, Snapshot> solved = new LinkedHashMap<>();
        cases.named().forEach((name, factors) -> solved.put(name, new Snapshot(analysis.apply(factors))));
        Snapshot main = solved.values().stream()
                .filter(one -> Arrays.equals(one.equilibrium().factors(), cases.main()))
                .findFirst()
                .orElseGet(() -> new Snapshot(analysis.apply(cases.main())));
        Monitor monitor = run.watch().begin(Phase.OUTPUT);
        Views views = new Views(run);
        BiFunction<String, Snapshot, CaseSummary> checked = (name, snapshot) -> {
            monitor.progress(0);
            double largest = views.largest(snapshot.state(), run.workers());
            if (!name.isEmpty() || !solved.containsValue(snapshot)) {
                Checks checks = new Checks(run, name.isEmpty() ? "" : "case " + name + ": ");
                checks.statics(snapshot, largest);
                checks.linearity(linear, snapshot.equilibrium(), largest, "'analysis: {type: nonlinear}'");
            }
            Map<String, Double> values = new LinkedHashMap<>();
            run.study().probes().stream()
                    .filter(probe -> probe.loadCase().orElse(name).equals(name))
                    .forEach(probe -> values.put(probe.name(), probing.value(probe, probe.quantity(), snapshot)));
            return CaseSummary.of(run, name, snapshot.equilibrium(), largest, values);
        };
        CaseSummary figures = checked.apply("", main);
        List<CaseSummary> each = solved.entrySet().stream()
                .map(entry -> checked.apply(entry.getKey(), entry.getValue()))
                .toList();
        List<Probe> probes = run.probes(probe -> Objects.requireNonNull(each.stream()
                .filter(one -> probe.loadCase().equals(Optional.of(one.name())))
                .findFirst()
                .orElse(figures)
                .probes()
                .get(probe.name())));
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
                run.summary(figures, RunSummary.Extras.ofCases(each), probes),
                Optional.empty(),
                new RunResult.Shown(List.copyOf(states), 0, List.of()),
                (out, workers) -> {
                    views.write("result", run.title(), main, out, workers);
                    solved.forEach((name, snapshot) ->
                            views.write("result-" + name, run.title() + ", " + name, snapshot, out, workers));
                });
    }
}
