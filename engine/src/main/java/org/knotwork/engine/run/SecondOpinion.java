package org.knotwork.engine.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knotwork.api.AnalysisException;
import org.knotwork.api.BadInputException;
import org.knotwork.api.CancelledException;
import org.knotwork.api.CrossCheck;
import org.knotwork.api.Estimate;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.engine.study.RodEntry;
import org.knotwork.engine.study.Shell;
import org.knotwork.engine.study.StudyFile;
import org.knotwork.engine.study.Timing;
import org.knotwork.engine.text.Words;
import org.knotwork.solvers.TooLargeException;

/** Solves a study again by a method that shares no kinematics, quadrature or coupling with its own, and compares the two. */
final class SecondOpinion {
    /** Below this share of a value, or of the field of a small one, a difference is never worth a warning. */
    private static final double NEGLIGIBLE = 2e-3;

    /** The accuracy of the other method, unless the study asks for a coarser one. */
    private static final double SETTLED = 0.01;

    /** A difference within so many of the other method's errors is a near miss. */
    private static final double NEAR = 3;

    /** Under a point force each halving adds the same to a displacement. Two meshes may be so many of their last changes apart. */
    private static final double DRIFTS = 3;

    /** Of an explicit scheme. */
    private static final double MOST_STEPS = 50_000;

    private final StudyFile study;
    private final Trials trials;
    private final Refinement first;
    private Optional<Refinement> sheared = Optional.empty();

    SecondOpinion(StudyFile study, Trials trials, Refinement first) {
        this.study = study;
        this.trials = trials;
        this.first = first;
    }

    /** Empty, with a warning, if there is none to be had. */
    Optional<CrossCheck> find() {
        StudyRun run = first.answer().run();
        List<Optional<CrossCheck>> found = new ArrayList<>();
        try {
            run.watch().aside(() -> found.add(Optional.of(compare())));
            return found.get(0);
        } catch (AnalysisException | BadInputException | UnsolvableException | TooLargeException failed) {
            run.warn("there is no cross-check: "
                    + String.valueOf(failed.getMessage()).replace(study.place().says(""), ""));
        } catch (OutOfMemoryError full) {
            run.warn("there is no cross-check: " + Trials.FULL);
        } catch (CancelledException cancelled) {
            throw first.answer().interrupted();
        }
        return Optional.empty();
    }

    private String method() {
        if (study.shells().isEmpty()) {
            if (study.hasCables()) {
                throw new AnalysisException("no second method takes cables.");
            }
            if (study.nodal().isEmpty() && explicitSteps() > MOST_STEPS) {
                throw new AnalysisException("the explicit scheme of petrov-galerkin would need about "
                        + Words.number(explicitSteps(), 2) + " steps for such stiff rods.");
            }
            return study.nodal().isPresent() ? "cosserat" : "petrov-galerkin";
        }
        if (!study.isMeshed()) {
            return "hu-washizu";
        }
        boolean inelastic = study.shells().stream()
                .anyMatch(shell -> shell.onMesh().inelastic().isPresent());
        return !inelastic
                ? "reissner-mindlin"
                : study.shells().get(0).method() == Shell.Method.DG ? "hu-washizu" : "dg";
    }

    /** A step is no longer than the sections' vibration in shear allows. */
    private double explicitSteps() {
        return study.analysis().timing().map(Timing::duration).orElse(0.0)
                * study.rods().stream()
                        .map(RodEntry::section)
                        .mapToDouble(section ->
                                Math.sqrt(section.against(1) / Math.min(section.inertiaY(), section.inertiaZ())))
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0);
    }

    /** With nothing that belongs to the study's own method or mesh. */
    private Refinement solved(String method, double accuracy) {
        String list = study.shells().isEmpty() ? "rods" : "shells";
        Map<String, String> settings = new LinkedHashMap<>();
        List<String> dropped =
                new ArrayList<>(List.of("mesh", "coupling", "crossCheck", "analysis.solver", "analysis.scheme"));
        for (int i = 0; i < (study.shells().isEmpty() ? study.rods() : study.shells()).size(); i++) {
            String entry = list + "." + i + ".";
            settings.put(entry + "method", method);
            Stream.of("element", "elements", "integration", "norm", "strainModes", "shapeFactor", "penalty", "variant")
                    .forEach(key -> dropped.add(entry + key));
        }
        dropped.stream().filter(study::has).forEach(key -> settings.put(key, ""));
        settings.put("accuracy", Words.number(100 * accuracy) + "%");
        StudyFile other = study.with(settings);
        return new Refinement(other, trials.of(other), Optional.empty(), false).settled();
    }

    private CrossCheck compare() {
        double accuracy = Math.max(SETTLED, study.accuracy().share().orElse(0.0));
        Set<String> own = Set.copyOf(first.answer().run().warnings());
        CrossCheck check = compare(accuracy);
        // An estimate is no bound, so a near miss is looked at again before it is called one.
        if (!check.agrees()
                && check.pairs().stream()
                        .allMatch(pair -> pair.agrees()
                                || Math.abs(pair.difference()) - pair.theory()
                                        < NEAR * pair.estimate().error().orElse(0))) {
            check = compare(accuracy / (2 * NEAR));
        }
        first.answer().run().warnings().retainAll(own);
        List<String> apart = check.pairs().stream()
                .filter(pair -> !pair.agrees())
                .map(pair -> (pair.isProbe() ? "the probe '" + pair.name() + "'" : "the " + pair.label()) + " is "
                        + Words.number(pair.other(), 4) + " and not " + Words.number(pair.value(), 4))
                .toList();
        if (!apart.isEmpty()) {
            first.answer()
                    .run()
                    .warn("the cross-check disagrees by more than the two errors and the theories explain. By "
                            + check.method()
                            + ", " + Words.list(apart.subList(0, Math.min(3, apart.size())), "and")
                            + (apart.size() > 3 ? "; " + (apart.size() - 3) + " more differ" : "")
                            + ". Look at the joints and supports, and ask for a finer 'accuracy'.");
        }
        return check;
    }

    private CrossCheck compare(double accuracy) {
        String method = method();
        Refinement second = solved(method, accuracy);
        Solved main = first.answer();
        FieldSizes sizes = new FieldSizes(main);
        List<CrossCheck.Pair> pairs = main.figures().stream()
                .filter(figure -> figure.loadCase()
                        .equals(figure.written() ? figure.probe().loadCase().orElse("") : ""))
                .filter(figure -> !Double.isNaN(read(second, figure)))
                .map(figure -> pair(figure, main.value(figure), read(second, figure), second, sizes))
                .toList();
        return new CrossCheck(
                method,
                second.answer().run().model().mesh(),
                second.answer().run().unknowns(),
                pairs);
    }

    private CrossCheck.Pair pair(Figure figure, double value, double other, Refinement second, FieldSizes sizes) {
        boolean singular = Stream.of(first, second)
                        .anyMatch(run -> estimate(run, figure).singularity().isPresent())
                && (figure.quantity().isLocal() || figure.probe().mode() > 0);
        double allowed = leeway(first, figure)
                + leeway(second, figure)
                + NEGLIGIBLE
                        * Math.max(
                                Math.abs(value), (figure.probe().mode() > 0 ? 1 : FieldSizes.SMALL) * sizes.of(figure));
        double theory = !singular && Math.abs(other - value) > allowed ? theory(figure, value) : 0;
        boolean zero = Math.max(Math.abs(value), Math.abs(other))
                <= Math.min(2 * allowed, FieldSizes.SMALL * sizes.of(figure));
        return new CrossCheck.Pair(
                figure.probe().name(),
                figure.written(),
                study.units().name(figure.quantity().dimension()),
                value,
                other,
                estimate(second, figure),
                theory,
                singular
                        ? CrossCheck.Verdict.SINGULAR
                        : Math.abs(other - value) > allowed + theory
                                ? CrossCheck.Verdict.DISAGREES
                                : zero ? CrossCheck.Verdict.ZERO : CrossCheck.Verdict.AGREES);
    }

    private static double leeway(Refinement of, Figure figure) {
        return of.change(figure) * (estimate(of, figure).singularity().isPresent() ? DRIFTS : 1);
    }

    private static Estimate estimate(Refinement of, Figure figure) {
        return of.errors().estimates().getOrDefault(figure.key(), Estimate.NONE);
    }

    /** Each study has its own probes, and its own place for the largest displacement. */
    private static double read(Refinement from, Figure figure) {
        return from.answer().figures().stream()
                .filter(one -> one.key().equals(figure.key()))
                .mapToDouble(from.answer()::value)
                .findFirst()
                .orElse(Double.NaN);
    }

    /** The meshes deform in shear. What that changes is measured, on splines with the same joints. */
    private double theory(Figure figure, double value) {
        if (study.shells().stream().noneMatch(shell -> shell.method() == Shell.Method.KIRCHHOFF_LOVE)) {
            return 0;
        }
        if (sheared.isEmpty()) {
            Map<String, String> settings = new LinkedHashMap<>(Map.of("crossCheck", "false"));
            IntStream.range(0, study.shells().size())
                    .forEach(i -> settings.put("shells." + i + ".method", "reissner-mindlin"));
            Stream.of("analysis.solver").filter(study::has).forEach(key -> settings.put(key, ""));
            StudyFile other = study.with(settings);
            sheared = Optional.of(new Refinement(other, trials.of(other), Optional.empty(), false).settled());
        }
        return Math.abs(read(sheared.get(), figure) - value) + leeway(sheared.get(), figure);
    }
}
