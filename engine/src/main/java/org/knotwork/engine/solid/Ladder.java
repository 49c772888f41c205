package org.knotwork.engine.solid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.knotwork.api.BadInputException;
import org.knotwork.api.Convergence;
import org.knotwork.api.Estimate;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.engine.run.Changes;
import org.knotwork.engine.study.SolidQuantity;
import org.knotwork.engine.study.SolidStudy;
import org.knotwork.engine.text.Words;
import org.knotwork.solvers.TooLargeException;

/** Solves a study on ever finer meshes until its figures are as accurate as it asks, and estimates their errors. */
final class Ladder {
    /** No estimate claims more digits of a value, or of the field of one that is zero, than the solvers vouch for. */
    private static final double DIGITS = 2e-6;

    private static final double FIELD_DIGITS = 1e-9;

    /** A value counts as zero below this share of its field, or below the second and within three errors of zero. */
    private static final double ZERO = 1e-4;

    private static final double SMALL = 0.05;

    /** An error above this share gets a warning also where no accuracy is asked. */
    private static final double DOUBTFUL = 0.05;

    /** The least ratio of two meshes' cells at a probe, for an estimate. */
    private static final double COARSER = 1.3;

    private final SolidStudy study;
    private final Trials trials;
    private final List<Figure> figures;
    private final List<Rung> rungs = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<Figure, Entry> entries = new LinkedHashMap<>();
    private Trial answer;

    private record Rung(int unknowns, double[] values) {}

    /** @param share of the figure's size that the error is; 0 for one without a limit */
    record Entry(Figure figure, double value, Estimate estimate, double share) {}

    /** Throws {@link UnsolvableException} if the first mesh fails. */
    Ladder(Trials trials) {
        this.trials = trials;
        study = trials.study();
        figures = Figure.of(study);
        answer = trials.at(0, warnings::add);
        rungs.add(rung(answer));
        assess(0, 0);
        if (study.accuracy().estimates()) {
            String cause = climb();
            judge(cause);
        }
    }

    private Rung rung(Trial trial) {
        return new Rung(
                trial.unknowns(), figures.stream().mapToDouble(trial::value).toArray());
    }

    /** Returns why it has stopped short, if it has. */
    private String climb() {
        Optional<Double> share = study.accuracy()
                .share()
                .filter(any -> study.analysis().common().timing().isEmpty());
        double limit =
                study.mesh().maxUnknowns().map(Integer::doubleValue).orElseGet(() -> Methods.mostUnknowns(study));
        double growth = 0.85 * Math.pow(2, answer.body().mesh().dimension());
        int level = 0;
        try {
            if (growth * answer.unknowns() > limit && trials.bodies().canCoarsen()) {
                Trial coarser = aside(-1);
                if (isCoarser(coarser)) {
                    rungs.add(0, rung(coarser));
                    assess(1, 1.5);
                    return atLimit();
                }
            }
            // An estimate is worth going somewhat beyond a limit that the study has not set.
            while (growth * rungs.get(level).unknowns
                    <= (level == 0 && study.mesh().maxUnknowns().isEmpty() ? 2 * limit : limit)) {
                level++;
                if (share.isEmpty()) {
                    rungs.add(rung(aside(level)));
                    assess(0, 2);
                    return "Make the cells smaller"
                            + (study.analysis().common().timing().isPresent() ? ", and the time step." : ".");
                }
                Set<String> own = new LinkedHashSet<>();
                Trial finer = trials.at(level, own::add);
                rungs.add(rung(finer));
                answer = finer;
                warnings.clear();
                warnings.addAll(own);
                assess(level, 1);
                if (worst().map(Entry::share).orElse(0.0) <= share.get()) {
                    return "";
                }
            }
            return atLimit();
        } catch (UnsolvableException | TooLargeException | BadInputException failure) {
            return "Another mesh has failed: " + failure.getMessage();
        }
    }

    /** Narrow places and small holes may keep their cells, and then the two meshes show nothing of the error there. */
    private boolean isCoarser(Trial other) {
        return 2 * other.unknowns() < answer.unknowns()
                && study.probes().stream()
                        .filter(probe -> probe.quantity().scope() == SolidQuantity.Scope.SLOPE)
                        .allMatch(probe -> other.gauges().cellSize(probe)
                                > COARSER * answer.gauges().cellSize(probe));
    }

    private Trial aside(int level) {
        List<Trial> solved = new ArrayList<>();
        trials.watch().aside(() -> solved.add(trials.at(level, warning -> {})));
        return solved.get(0);
    }

    private String atLimit() {
        return "The mesh has come to its limit, at " + answer.unknowns()
                + " unknowns. Raise 'mesh.maxUnknowns' to go on.";
    }

    /** Takes the answer's place among the rungs. */
    private void assess(int own, double safety) {
        for (int k = 0; k < figures.size(); k++) {
            Figure figure = figures.get(k);
            int index = k;
            double value = rungs.get(own).values[k];
            entries.put(
                    figure,
                    rungs.size() == 1
                            ? new Entry(figure, value, Estimate.NONE, 0)
                            : entry(
                                    figure,
                                    value,
                                    Changes.of(rungs.stream()
                                            .mapToDouble(rung -> rung.values[index])
                                            .toArray()),
                                    safety));
        }
    }

    private Entry entry(Figure figure, double value, Changes changes, double safety) {
        double field = answer.field(figure);
        Optional<String> singular = new Corners(answer).of(figure, changes, Math.max(Math.abs(value), SMALL * field));
        if (singular.isPresent()) {
            return new Entry(figure, value, new Estimate(OptionalDouble.empty(), singular), 0);
        }
        boolean rigid = figure.quantity() == SolidQuantity.FREQUENCY && value < 1e-3 * field;
        double between = answer.steps()
                .filter(any -> figure.written())
                .map(steps -> steps.between(figure.probe()))
                .orElse(0.0);
        double error = Math.max(
                safety * changes.error() + between,
                rigid ? value : Math.max(DIGITS * Math.abs(value), FIELD_DIGITS * field));
        boolean zero = Math.abs(value) < Math.max(ZERO * field, Math.min(3 * error, SMALL * field));
        return new Entry(
                figure,
                value,
                new Estimate(OptionalDouble.of(error), Optional.empty()),
                error == 0 || rigid ? 0 : error / (zero ? field : Math.max(error, Math.abs(value))));
    }

    /** Of the probes that have a limit; without any, of the summary's own figures. */
    private Optional<Entry> worst() {
        List<Entry> known = entries.values().stream()
                .filter(entry -> entry.estimate.error().isPresent())
                .toList();
        Predicate<Entry> probe = entry -> entry.figure.written() && entry.figure.quantity() != SolidQuantity.MASS;
        return known.stream()
                .filter(known.stream().anyMatch(probe) ? probe : entry -> !entry.figure.written())
                .max(Comparator.comparingDouble(Entry::share));
    }

    private void judge(String cause) {
        if (rungs.size() == 1) {
            warnings.add(study.place().says("there are no error estimates. " + cause));
        }
        worst().filter(entry -> entry.share > study.accuracy().share().orElse(DOUBTFUL))
                .ifPresent(entry -> warnings.add(study.place()
                        .says("the error of " + entry.figure.words() + " is estimated at "
                                + Words.number(100 * entry.share, 2) + "%"
                                + study.accuracy()
                                        .share()
                                        .map(asked -> ", and " + Words.number(100 * asked) + "% is asked")
                                        .orElse("")
                                + ". " + cause)));
        entries.values().stream()
                .filter(entry -> entry.figure.written()
                        && entry.figure
                                .loadCase()
                                .equals(entry.figure.probe().loadCase().orElse("")))
                .forEach(entry -> entry.estimate
                        .singularity()
                        .ifPresent(why -> warnings.add(entry.figure
                                .probe()
                                .place()
                                .says("'" + entry.figure.probe().name() + "' does not converge: " + why + "."))));
    }

    Trial answer() {
        return answer;
    }

    Set<String> warnings() {
        return warnings;
    }

    /** In the order of {@link Figure#of}. */
    List<Entry> entries() {
        return List.copyOf(entries.values());
    }

    Convergence convergence() {
        if (rungs.size() == 1) {
            return Convergence.NONE;
        }
        int plotted = study.probes().isEmpty() ? figures.size() : study.probes().size();
        return new Convergence(
                study.accuracy().share().stream()
                        .mapToDouble(Double::doubleValue)
                        .findFirst(),
                worst().stream().mapToDouble(Entry::share).findFirst(),
                rungs.stream()
                        .map(rung -> {
                            Map<String, Double> values = new LinkedHashMap<>();
                            IntStream.range(0, plotted)
                                    .forEach(k ->
                                            values.put(figures.get(k).probe().name(), rung.values[k]));
                            return new Convergence.Mesh(rung.unknowns, values);
                        })
                        .toList());
    }
}
