package org.knotwork.engine.solid;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knotwork.engine.picture.CurvePicture;
import org.knotwork.engine.run.Curve;
import org.knotwork.engine.run.Watch;
import org.knotwork.engine.study.Dimension;
import org.knotwork.engine.study.SolidProbe;
import org.knotwork.engine.study.SolidQuantity;
import org.knotwork.engine.study.SolidStudy;
import org.knotwork.engine.study.Stages;
import org.knotwork.engine.study.Timing;
import org.knotwork.engine.study.When;
import org.knotwork.engine.text.Words;
import org.knotwork.fem.solid.SteppedSolid;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.path.Sums;

/** The steps of a nonlinear or a dynamic run: a row of the curve for each, and whole shots for some. */
final class Steps {
    /** About so many steps of a load path are kept whole. */
    private static final int FRAMES = 20;

    private final SolidStudy study;
    private final Gauges gauges;
    private final Shots shots;
    private final Optional<Timing> timing;
    private final List<Curve.Column> own;
    private final List<Trace> traces;
    private final Curve curve;
    private final double[] times;
    private final Map<Integer, Shot> kept = new TreeMap<>();
    private int iterations;
    private double unstable = Double.NaN;

    private record Trace(SolidProbe probe, SolidQuantity quantity) {}

    /** Takes the factor on the number of time steps. */
    Steps(SolidStudy study, Gauges gauges, Shots shots, double pace) {
        this.study = study;
        this.gauges = gauges;
        this.shots = shots;
        timing = study.analysis().common().timing().map(given -> given.paced(pace));
        String energy = study.units().name(Dimension.MOMENT);
        own = timing.isPresent()
                ? List.of(
                        new Curve.Column("time", "s"),
                        new Curve.Column("kineticEnergy", energy),
                        new Curve.Column("strainEnergy", energy),
                        new Curve.Column("work", energy))
                : List.of(new Curve.Column("loadFactor", ""), new Curve.Column("strainEnergy", energy));
        traces = study.probes().stream()
                .flatMap(probe -> Stream.of(probe.quantity(), watched(probe))
                        .distinct()
                        .map(quantity -> new Trace(probe, quantity)))
                .filter(trace -> own.stream().noneMatch(column -> column.name().equals(trace.quantity.keyword())))
                .toList();
        curve = new Curve(Stream.concat(
                        own.stream(),
                        traces.stream()
                                .map(trace -> new Curve.Column(
                                        trace.probe.name()
                                                + (trace.quantity == trace.probe.quantity()
                                                        ? ""
                                                        : "." + trace.quantity.keyword()),
                                        study.units().name(trace.quantity.dimension()))))
                .toList());
        Stages stages = study.analysis().stages();
        int count = timing.map(Timing::steps)
                .orElse(stages.isEmpty() ? study.analysis().common().steps() : stages.steps());
        times = IntStream.rangeClosed(1, count)
                .mapToDouble(step -> timing.map(Timing::duration).orElse(1.0) * step / count)
                .toArray();
    }

    private static SolidQuantity watched(SolidProbe probe) {
        return probe.when()
                .filter(when -> when.kind() == When.Kind.CROSSING || when.kind() == When.Kind.LIMIT)
                .flatMap(when -> SolidQuantity.named(when.watched().keyword()))
                .orElse(probe.quantity());
    }

    void follow(SteppedSolid solid, Workers workers, Watch watch) {
        solid.run(times, this::factors, this::add, workers, watch);
    }

    private double[] factors(double time) {
        if (timing.isPresent()) {
            return study.cases().at(time);
        }
        return study.analysis().stages().isEmpty()
                ? Sums.times(time, study.cases().main())
                : study.analysis().stages().at(time);
    }

    private void add(SteppedSolid.Step step) {
        int number = curve.size();
        Map<String, Double> figures = new HashMap<>(step.figures());
        figures.put(own.get(0).name(), step.time());
        Shot shot = shots.of("step " + number + ", " + words(step.time()), step.state(), figures);
        curve.add(
                step.time(),
                DoubleStream.concat(
                                own.stream()
                                        .mapToDouble(column -> Objects.requireNonNull(
                                                shot.totals().get(column.name()))),
                                traces.stream().mapToDouble(trace -> gauges.read(trace.probe, trace.quantity, shot)))
                        .toArray());
        iterations += step.iterations();
        unstable = Double.isNaN(unstable) && figures.getOrDefault("unstableModes", 0.0) > 0 ? step.time() : unstable;
        int stride = Math.max(1, times.length / timing.map(Timing::frames).orElse(FRAMES));
        if ((number - 1) % stride != 0) {
            kept.remove(number - 1);
        }
        kept.put(number, shot);
    }

    String words(double time) {
        return timing.isPresent() ? "time " + Words.number(time, 5) + " s" : "load factor " + Words.number(time, 5);
    }

    /** Where the equilibrium was first unstable. */
    Optional<String> unstable() {
        return Optional.of(unstable).filter(Double::isFinite).map(this::words);
    }

    /** By their numbers. */
    Map<Integer, Shot> kept() {
        return kept;
    }

    Curve curve() {
        return curve;
    }

    int iterations() {
        return iterations;
    }

    List<CurvePicture.Panel> panels() {
        return curve.panels(own.size(), timing.isPresent());
    }

    private int column(SolidProbe probe, SolidQuantity quantity) {
        int index = own.stream().map(Curve.Column::name).toList().indexOf(quantity.keyword());
        return index >= 0 ? index : own.size() + traces.indexOf(new Trace(probe, quantity));
    }

    /** Takes the shift of {@link Curve#shifted}. */
    double read(SolidProbe probe, int shift) {
        Curve on = curve.shifted(shift);
        return on.at(
                column(probe, probe.quantity()),
                probe.when()
                        .map(when -> on.place(when, column(probe, watched(probe)), probe.name()))
                        .orElse(curve.size() - 1.0));
    }

    /** The error of reading between steps. */
    double between(SolidProbe probe) {
        return Math.max(Math.abs(read(probe, -1) - read(probe, 0)), Math.abs(read(probe, 1) - read(probe, 0)));
    }
}
