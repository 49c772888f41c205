package org.knotwork.engine.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.knotwork.api.AnalysisException;
import org.knotwork.api.CancelledException;
import org.knotwork.core.analysis.Equilibrium;
import org.knotwork.core.analysis.LoadPath;
import org.knotwork.core.analysis.NonlinearStatic;
import org.knotwork.engine.study.Analysis;
import org.knotwork.engine.study.Dimension;
import org.knotwork.engine.study.Quantity;
import org.knotwork.engine.study.UnitSystem;
import org.knotwork.engine.study.When;
import org.knotwork.engine.text.Words;
import org.knotwork.solvers.path.PathFollower;
import org.knotwork.solvers.path.Sums;

/** A nonlinear static analysis, which says where its path has turned back or lost its stability. */
final class NonlinearRun {
    private final StudyRun run;
    private final LoadPath analysis;
    private final List<PathFollower.Point> bifurcations = new ArrayList<>();
    private PathFollower.@Nullable Point last;
    private double highest;
    private double doubted = Double.NaN;
    private boolean turned;
    private double travelled;

    private NonlinearRun(StudyRun run, double[] factors) {
        this.run = run;
        analysis = new Solvers(run).path(factors);
    }

    static Solved of(StudyRun run) {
        Views views = new Views(run);
        UnitSystem units = run.study().units();
        Series series = new Series(
                run,
                views,
                List.of(
                        new Curve.Column("loadFactor", ""),
                        new Curve.Column("largestDisplacement", units.keyword()),
                        new Curve.Column("strainEnergy", units.name(Dimension.MOMENT)),
                        new Curve.Column("iterations", ""),
                        new Curve.Column("unstable", "")));
        NonlinearRun path = new NonlinearRun(run, run.study().cases().main());
        series.add(0, new Snapshot(path.analysis.atRest()), new double[5], 0, true);
        try {
            path.follow((point, equilibrium) -> series.add(
                    path.travelled,
                    new Snapshot(equilibrium),
                    new double[] {
                        point.load(),
                        views.largest(point.x(), run.workers()),
                        equilibrium.strainEnergy(),
                        point.iterations(),
                        point.unstable()
                    },
                    point.iterations(),
                    true));

        } catch (PathFollower.Lost lost) {
            throw new AnalysisException(series.abandon(path.words(lost)));
        } catch (CancelledException cancelled) {
            throw series.interrupted();
        }
        double[] turns = series.curve().turns(0);
        if (turns.length > 0) {
            run.warn(
                    "the load turns back at the " + (turns.length > 1 ? "factors " : "factor ")
                            + Words.list(
                                    Arrays.stream(turns)
                                            .mapToObj(place ->
                                                    Words.number(series.curve().at(0, place), 4))
                                            .toList(),
                                    "and")
                            + ". Under a growing load the model snaps through at the first; the result is the state after that.");
        }
        return series.solved(() -> {
            new Checks(run)
                    .statics(series.last(), series.curve().at(1, series.curve().size() - 1));
            new Checks(run).thickness(run, series.last());
        });
    }

    /** The equilibrium that another analysis starts from. */
    static Equilibrium preload(StudyRun run, double[] factors) {
        return settle(run, factors, "the preload: ");
    }

    /** The end of a path whose steps are not kept. Takes what a failure's message begins with. */
    static Equilibrium settle(StudyRun run, double[] factors, String prefix) {
        NonlinearRun path = new NonlinearRun(run, factors);
        try {
            Equilibrium loaded = path.follow((point, equilibrium) -> {});
            if (path.turned) {
                run.warn("the preload snaps the model through, and the analysis starts from the state after that.");
            }
            return loaded;
        } catch (PathFollower.Lost lost) {
            throw new AnalysisException(run.study().place().says(prefix + path.words(lost)));
        }
    }

    private Equilibrium follow(BiConsumer<PathFollower.Point, Equilibrium> listener) {
        Analysis asked = run.study().analysis();
        double[] stations = run.study().probes().stream()
                .flatMap(probe -> probe.when().stream())
                .filter(when -> when.kind() == When.Kind.CROSSING && when.watched() == Quantity.LOAD_FACTOR)
                .mapToDouble(When::value)
                .toArray();
        run.watch().reach(0);
        Equilibrium end = analysis.solve(asked.control(), new Solvers(run).steps(), stations, (point, equilibrium) -> {
            double[] step = last == null ? point.x() : Sums.plus(point.x(), -1, last.x());
            // A path on which nothing moves is measured by its load.
            travelled += run.model().structure().length(step) + 1e-12 * Math.abs(point.load() - load());
            turned |= point.load() < highest;
            highest = Math.max(highest, point.load());
            last = point;
            if (point.bifurcated()) {
                bifurcations.add(point);
            }
            doubted = analysis.isDoubtful() ? (Double.isNaN(doubted) ? point.load() : doubted) : Double.NaN;
            run.watch().reach(highest);
            listener.accept(point, equilibrium);
        });
        if (!bifurcations.isEmpty()) {
            run.warn("the path passes a bifurcation at the load factor "
                    + Words.number(bifurcations.get(0).load(), 3)
                    + ", where a real structure would buckle away from it. "
                    + (analysis instanceof NonlinearStatic
                            ? "Add 'imperfection: {mode: 1, amplitude: ...}' to 'analysis'."
                            : run.study().hasCables()
                                    ? "If no cable should be in compression, its elements are too long; else add a small load to the side."
                                    : "Add a small load to the side."));
        }
        if (!Double.isNaN(doubted)) {
            run.warn(
                    "from the load factor " + Words.number(doubted, 3)
                            + " on, the model may be unstable. That cannot be told here, because a moment, or a pressure up to a free edge, does work that depends on the path. A nonlinear dynamic analysis would show it.");
        }
        return end;
    }

    private double load() {
        return last == null ? 0 : last.load();
    }

    private String words(PathFollower.Lost lost) {
        String load = "the load factor " + Words.number(load(), 5);
        if (lost.isEndless()) {
            return "the path does not come to the full load: it rises to " + Words.number(highest, 5)
                    + " at most, and was left at " + load + ", moving most " + run.where(lost.trouble())
                    + ". Apply less load.";
        }
        boolean byLoad = run.study().analysis().control() == PathFollower.Control.LOAD;
        return "the steps stop converging at " + load
                + (turned ? ", after it had reached " + Words.number(highest, 5) : "")
                + ", with the largest corrections " + run.where(lost.trouble())
                + ". "
                + (!(analysis instanceof NonlinearStatic)
                        ? "Use more steps or smaller elements. At a limit point, only the method cosserat goes on."
                        : byLoad
                                ? "If that is a limit point, 'control: arc-length' goes on past it."
                                : "Apply less load, use smaller elements there, or add an imperfection.");
    }
}
