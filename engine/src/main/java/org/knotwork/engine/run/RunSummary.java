package org.knotwork.engine.run;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.knotwork.api.Convergence;
import org.knotwork.api.CrossCheck;
import org.knotwork.api.Probe;
import org.knotwork.api.Summary;
import org.knotwork.api.Vector3;
import org.knotwork.core.analysis.Phases;
import org.knotwork.engine.output.Json;
import org.knotwork.engine.study.Dimension;
import org.knotwork.engine.study.Quantity;
import org.knotwork.engine.study.UnitSystem;

/**
 * The figures of a run.
 *
 * @param failure why it ended early, in which case the figures are those of its last step
 */
public record RunSummary(
        UnitSystem system,
        int unknowns,
        String mesh,
        OptionalDouble mass,
        CaseSummary main,
        Extras extras,
        List<Probe> probes,
        List<Probe> figures,
        Convergence convergence,
        Optional<CrossCheck> crossCheck,
        List<String> warnings,
        Map<String, Double> seconds,
        Optional<String> failure)
        implements Summary {
    /** What only one type of analysis has. */
    public record Extras(
            List<Double> frequencies,
            List<Vector3> effectiveMasses,
            List<Double> bucklingFactors,
            List<CaseSummary> cases,
            int steps,
            int iterations,
            Optional<Json> flow,
            boolean hasForces) {
        Extras(
                List<Double> frequencies,
                List<Vector3> effectiveMasses,
                List<Double> bucklingFactors,
                List<CaseSummary> cases,
                int steps,
                int iterations) {
            this(frequencies, effectiveMasses, bucklingFactors, cases, steps, iterations, Optional.empty(), true);
        }

        /** Of a heat flow or a cavity. */
        public static Extras ofField(List<Double> frequencies) {
            return new Extras(
                    frequencies,
                    Collections.nCopies(frequencies.size(), new Vector3(0, 0, 0)),
                    List.of(),
                    List.of(),
                    0,
                    0,
                    Optional.empty(),
                    false);
        }

        public static Extras ofCases(List<CaseSummary> cases) {
            return new Extras(List.of(), List.of(), List.of(), List.copyOf(cases), 0, 0);
        }

        public static Extras ofModes(List<Double> frequencies, List<Vector3> effectiveMasses) {
            return new Extras(frequencies, effectiveMasses, List.of(), List.of(), 0, 0);
        }

        static Extras ofBuckling(List<Double> factors) {
            return new Extras(List.of(), List.of(), factors, List.of(), 0, 0);
        }

        public static Extras ofSteps(int steps, int iterations) {
            return new Extras(List.of(), List.of(), List.of(), List.of(), steps, iterations);
        }
    }

    public RunSummary {
        probes = List.copyOf(probes);
        warnings = List.copyOf(warnings);
        seconds = Collections.unmodifiableMap(new LinkedHashMap<>(seconds));
    }

    /** Takes what only a flow has. */
    public static RunSummary ofFlow(
            UnitSystem units,
            int unknowns,
            String mesh,
            int steps,
            Json flow,
            List<Probe> probes,
            Convergence convergence,
            List<String> warnings,
            Map<String, Double> seconds) {
        return new RunSummary(
                units,
                unknowns,
                mesh,
                OptionalDouble.empty(),
                CaseSummary.UNLOADED,
                new Extras(List.of(), List.of(), List.of(), List.of(), steps, 0, Optional.of(flow), false),
                probes,
                List.of(),
                convergence,
                Optional.empty(),
                warnings,
                seconds,
                Optional.empty());
    }

    @Override
    public boolean isFlow() {
        return extras.flow.isPresent();
    }

    @Override
    public boolean hasForces() {
        return extras.hasForces;
    }

    /** The same with the time since a reading of {@link System#nanoTime} added to the output's. */
    public RunSummary withOutput(long start) {
        Map<String, Double> all = new LinkedHashMap<>(seconds);
        all.merge(Watch.name(Phases.Phase.OUTPUT), (System.nanoTime() - start) / 1e9, Double::sum);
        return new RunSummary(
                system,
                unknowns,
                mesh,
                mass,
                main,
                extras,
                probes,
                figures,
                convergence,
                crossCheck,
                warnings,
                all,
                failure);
    }

    public RunSummary failed(String message) {
        return new RunSummary(
                system,
                unknowns,
                mesh,
                mass,
                main,
                extras,
                probes,
                figures,
                convergence,
                crossCheck,
                warnings,
                seconds,
                Optional.of(message));
    }

    @Override
    public String units() {
        return system.keyword();
    }

    @Override
    public String forceUnit() {
        return system.name(Dimension.FORCE);
    }

    @Override
    public String massUnit() {
        return system.name(Dimension.MASS);
    }

    @Override
    public Vector3 load() {
        return main.load();
    }

    @Override
    public Vector3 reaction() {
        return main.reaction();
    }

    @Override
    public double largestDisplacement() {
        return main.largestDisplacement();
    }

    @Override
    public List<Reaction> supports() {
        return main.supports();
    }

    @Override
    public List<Double> frequencies() {
        return extras.frequencies;
    }

    @Override
    public List<Vector3> effectiveMasses() {
        return extras.effectiveMasses;
    }

    @Override
    public List<Double> bucklingFactors() {
        return extras.bucklingFactors;
    }

    @Override
    public List<LoadCase> cases() {
        return List.copyOf(extras.cases);
    }

    @Override
    public int steps() {
        return extras.steps;
    }

    @Override
    public int iterations() {
        return extras.iterations;
    }

    private static Json withProbes(Json json, List<Probe> probes) {
        Json values = new Json();
        Json errors = new Json();
        Json singular = new Json();
        for (Probe probe : probes) {
            values.with(probe.name(), probe.value());
            probe.estimate().error().ifPresent(error -> errors.with(probe.name(), error));
            probe.estimate().singularity().ifPresent(words -> singular.with(probe.name(), words));
        }
        return json.with("probes", values).with("errors", errors).with("singular", singular);
    }

    private static Json json(CrossCheck check) {
        Function<Boolean, Json> values = probes -> {
            Json all = new Json();
            check.pairs().stream()
                    .filter(pair -> pair.isProbe() == probes)
                    .forEach(pair -> all.with(pair.name(), pair.other()));
            return all;
        };
        return new Json()
                .with("method", check.method())
                .with("mesh", check.mesh())
                .with("unknowns", check.unknowns())
                .with("agrees", check.agrees())
                .with("probes", values.apply(true))
                .with("figures", values.apply(false))
                .with(
                        "pairs",
                        check.pairs().stream()
                                .map(pair -> new Json()
                                        .with("name", pair.label())
                                        .with("unit", pair.unit())
                                        .with("value", pair.value())
                                        .with("other", pair.other())
                                        .with("error", pair.estimate().error())
                                        .with("difference", pair.difference())
                                        .with("words", pair.words()))
                                .toList());
    }

    private List<OptionalDouble> errors(Quantity quantity) {
        return figures.stream()
                .filter(one -> one.quantity().equals(quantity.keyword()))
                .map(one -> one.estimate().error())
                .toList();
    }

    @Override
    public String toJson() {
        Json times = new Json();
        seconds.forEach((phase, time) -> times.with(phase, Math.round(time * 1e4) / 1e4));
        Json cases = new Json();
        extras.cases.forEach(one -> cases.with(one.name(), withProbes(one.addTo(new Json()), one.readings())));
        Json json = new Json().with("status", failure.isPresent() ? "failed" : "ok");
        failure.ifPresent(message -> json.with("message", message));
        main.addTo(json.with("units", units())
                        .with("unknowns", unknowns)
                        .with("mesh", mesh)
                        .with("mass", mass))
                .with(
                        "strainEnergyError",
                        estimate(Quantity.STRAIN_ENERGY.keyword()).error())
                .with("largestDisplacementError", estimate(Quantity.U.keyword()).error());
        extras.flow.ifPresent(flow -> json.with("flow", flow));
        crossCheck.ifPresent(check -> json.with("crossCheck", json(check)));
        return withProbes(json, probes)
                .with(
                        "missed",
                        probes.stream().filter(Probe::isMissed).map(Probe::name).toList())
                .with("accuracy", new Json().with("asked", convergence.asked()).with("reached", convergence.reached()))
                .with(
                        "convergence",
                        convergence.meshes().stream()
                                .map(one -> new Json()
                                        .with("unknowns", one.unknowns())
                                        .with("values", one.values()))
                                .toList())
                .with("frequencies", frequencies())
                .with("frequencyErrors", errors(Quantity.FREQUENCY))
                .with("effectiveMasses", effectiveMasses())
                .with("bucklingFactors", bucklingFactors())
                .with("bucklingFactorErrors", errors(Quantity.BUCKLING_FACTOR))
                .with("cases", cases)
                .with("steps", steps())
                .with("iterations", iterations())
                .with("warnings", warnings)
                .with("seconds", times)
                .text();
    }
}
