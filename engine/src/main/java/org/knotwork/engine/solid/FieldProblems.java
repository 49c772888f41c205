package org.knotwork.engine.solid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.Phases;
import org.knotwork.engine.study.Dimension;
import org.knotwork.engine.study.SolidAction;
import org.knotwork.engine.study.SolidAnalysis;
import org.knotwork.engine.study.SolidEntry;
import org.knotwork.engine.study.SolidStudy;
import org.knotwork.engine.study.Substance;
import org.knotwork.engine.text.Words;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.field.AcousticCavity;
import org.knotwork.fem.field.Cavity;
import org.knotwork.fem.field.CavityProblem;
import org.knotwork.fem.field.HeatFlow;
import org.knotwork.fem.field.HeatHistory;
import org.knotwork.fem.field.HeatProblem;
import org.knotwork.fem.field.HeatState;
import org.knotwork.solvers.Workers;

/** Heat flow and cavity modes on one mesh. */
final class FieldProblems {
    /** In metres for each second. */
    private static final double LIGHT = 299_792_458;

    /** Of a heat flow at a time, unless the study says how many. */
    private static final int HEAT_MODES = 30;

    /** Those left out must have died down to this share. */
    private static final double DECAYED = 1e-3;

    private FieldProblems() {}

    static Trial heat(Zones zones, Workers workers, Phases phases) {
        SolidStudy study = zones.study();
        Body body = zones.body();
        Gauges gauges = new Gauges(zones);
        HeatFlow flow = new HeatFlow(
                heatProblem(zones),
                (HeatFlow.Scheme) study.choice().variant(),
                study.choice().degree());
        SolidAnalysis analysis = study.analysis();
        HeatState state = analysis.time()
                .map(time -> {
                    HeatHistory history = flow.history(
                            at -> analysis.initial()
                                    * analysis.profile()
                                            .applyAsDouble(body.frame().global(at)),
                            analysis.common().modes().orElse(HEAT_MODES),
                            workers,
                            phases);
                    double left = history.neglected(time);
                    if (left > DECAYED) {
                        zones.warnings()
                                .accept(
                                        analysis.common()
                                                .place()
                                                .says(
                                                        "at this time the modes that are left out may still hold "
                                                                + Words.number(100 * left, 2)
                                                                + "% of the first gap to the steady state, which the estimates do not cover. Raise 'modes'."));
                    }
                    return history.at(time);
                })
                .orElseGet(() -> flow.solve(workers, phases));
        Map<String, Double> totals = new HashMap<>();
        for (int support = 0; support < study.supports().size(); support++) {
            totals.put(
                    Shot.key("heatFlow", Optional.of(support)), state.inflows().get(support) * body.depth());
        }
        Shot shot = new Shot(
                "result",
                false,
                (cell, at) -> withVector(
                        Map.of("temperature", state.temperature(cell, at)),
                        "heatFlux",
                        body.frame().outward(state.flux(cell, at))),
                totals,
                Map.of(
                        Dimension.POWER,
                        totals.values().stream().mapToDouble(Math::abs).sum()
                                + Math.abs(state.supplied()) * body.depth()),
                Optional.empty());
        return new Trial(zones, gauges, flow.unknowns(), List.of(shot), Optional.empty(), Optional.empty());
    }

    private static Map<String, Double> withVector(Map<String, Double> first, String name, Vector3dc vector) {
        Map<String, Double> values = new LinkedHashMap<>(first);
        values.put(name, vector.length());
        Shot.put(values, name, "XYZ", vector);
        return values;
    }

    private static HeatProblem heatProblem(Zones zones) {
        SolidStudy study = zones.study();
        Frame frame = zones.body().frame();
        Function<SolidAction, HeatProblem.Condition> condition = load -> new HeatProblem.Condition(
                load.target()
                        .map(target -> zones.onBoundary(target, load.place(), "this heat"))
                        .orElseGet(() -> zones.within(load.material())),
                at -> load.size().applyAsDouble(frame.global(at)));
        Function<SolidAction.Kind, Stream<SolidAction>> loads =
                kind -> study.loads().stream().filter(load -> load.kind() == kind);
        return new HeatProblem(
                zones.body().mesh(),
                study.solids().stream()
                        .map(SolidEntry::material)
                        .map(material -> new HeatProblem.Conductor(
                                material.number("conductivity", 0),
                                material.number("density", 0) * material.number("specificHeat", 0)))
                        .toList(),
                study.supports().stream()
                        .map(hold -> new HeatProblem.Condition(
                                zones.onBoundary(hold.target(), hold.place(), "a temperature"),
                                at -> hold.temperature() * hold.profile().applyAsDouble(frame.global(at))))
                        .toList(),
                loads.apply(SolidAction.Kind.HEAT_FLUX).map(condition).toList(),
                loads.apply(SolidAction.Kind.HEAT_SOURCE).map(condition).toList(),
                loads.apply(SolidAction.Kind.FILM)
                        .map(load ->
                                new HeatProblem.Film(condition.apply(load).zone(), load.coefficient(), load.size()))
                        .toList());
    }

    static Trial cavity(Zones zones, Workers workers, Phases phases) {
        SolidStudy study = zones.study();
        Body body = zones.body();
        boolean acoustic = study.solids().get(0).material().numbers().containsKey("soundSpeed");
        double speed = acoustic
                ? study.solids().get(0).material().number("soundSpeed", 0)
                : LIGHT / study.units().inSi(Dimension.LENGTH);
        CavityProblem problem = new CavityProblem(
                body.mesh(),
                study.solids().stream()
                        .map(solid -> medium(study, solid.material(), acoustic))
                        .toList(),
                Zone.of(
                        body.mesh().dimension() - 1,
                        study.supports().stream()
                                .flatMapToInt(
                                        hold -> zones.onBoundary(hold.target(), hold.place(), "a wall").stream())),
                study.analysis().bloch().map(body.frame()::inward));
        Cavity.Form form = (Cavity.Form) study.choice().variant();
        List<Shot> shots = new ArrayList<>();
        ObjDoubleConsumer<Shot.Sampler> add = (sampler, eigenvalue) -> {
            double frequency = speed * Math.sqrt(eigenvalue) / (2 * Math.PI);
            shots.add(new Shot(
                    "mode " + (shots.size() + 1) + " at " + Words.number(frequency, 4) + " Hz",
                    true,
                    sampler,
                    Map.of("frequency", frequency),
                    Map.of(),
                    Optional.empty()));
        };
        int unknowns;
        if (acoustic) {
            AcousticCavity cavity =
                    new AcousticCavity(problem, form, study.choice().degree());
            unknowns = cavity.unknowns();
            cavity.modes(Figure.modes(study), workers, phases)
                    .forEach(mode ->
                            add.accept((cell, at) -> Map.of("field", mode.pressure(cell, at)), mode.eigenvalue()));
        } else {
            Cavity cavity = new Cavity(problem, form, study.choice().degree());
            unknowns = cavity.unknowns();
            cavity.modes(Figure.modes(study), workers, phases)
                    .forEach(mode -> add.accept(
                            (cell, at) ->
                                    withVector(Map.of(), "field", body.frame().outward(mode.field(cell, at))),
                            mode.eigenvalue()));
        }
        return new Trial(zones, new Gauges(zones), unknowns, shots, Optional.empty(), Optional.empty());
    }

    /** For sound, the compressibility and the density over those of the first entry. */
    private static CavityProblem.Medium medium(SolidStudy study, Substance material, boolean acoustic) {
        if (!acoustic) {
            return new CavityProblem.Medium(material.number("permittivity", 1), material.number("permeability", 1));
        }
        Substance first = study.solids().get(0).material();
        double density = material.number("density", 1) / first.number("density", 1);
        return new CavityProblem.Medium(
                Math.pow(first.number("soundSpeed", 0) / material.number("soundSpeed", 0), 2) / density, density);
    }
}
