package org.knotwork.engine.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.knotwork.api.CancelledException;
import org.knotwork.api.Convergence;
import org.knotwork.api.Probe;
import org.knotwork.engine.model.MeshPlan;
import org.knotwork.engine.study.Quantity;
import org.knotwork.engine.study.StudyFile;
import org.knotwork.engine.text.Words;

/** Solves a study, estimates its errors, and refines its mesh where they come from until they are as small as it asks. */
final class Refinement {
    /** The unknowns of the answer, and the work of all meshes together: for the default accuracy, and for one that is written. */
    private static final CompanionChoice.Cost UNASKED = new CompanionChoice.Cost(120_000, 900_000);

    private static final CompanionChoice.Cost ASKED = new CompanionChoice.Cost(400_000, 8_000_000);

    /** A round aims at this share of the allowed error, and at most multiplies the unknowns by this. */
    private static final double AIM = 0.6;

    private static final double GROWTH = 3;

    /** It ends after so many rounds in which the worst error has not fallen below this share of the least before. */
    private static final int PATIENCE = 3;

    private static final double PROGRESS = 0.8;

    /** So many of the worst targets steer a round, and so many states are mapped. */
    private static final int STEERING = 8;

    /** From so many unknowns on, the map takes fewer points of each element. */
    private static final int LARGE = 20_000;

    /** A coarser mesh stands in for the answer's if their energies agree within this share. */
    private static final double ALIKE = 0.01;

    /** A mesh that is not to be refined gets a warning beyond this error. */
    private static final double COARSE = 0.05;

    /** In a brief run, a coarser mesh vouches for the automatic one if it puts every error, the energy's too, below this share of the accuracy. */
    private static final double EASILY = 0.2;

    private final StudyFile study;
    private final boolean brief;
    private final Trials trials;
    private final CompanionChoice choice;
    private final Singularities singularities;
    private final CompanionChoice.Cost limit;
    private final Map<Integer, Convergence.Mesh> meshes = new TreeMap<>();
    private Solved answer;
    private Errors errors = Errors.NONE;
    private Optional<Assessment> assessed = Optional.empty();
    private String obstacle = "";

    /** Solves the study's own mesh. A brief run, such as a sweep's, is wanted only for its summary. */
    Refinement(StudyFile study, Trials trials, Optional<Path> folder, boolean brief) {
        this.brief = brief;
        this.study = study;
        this.trials = trials;
        choice = new CompanionChoice(study, trials);
        singularities = new Singularities(trials, choice);
        CompanionChoice.Cost usual = study.accuracy().written() ? ASKED : UNASKED;
        limit = study.mesh()
                .maxUnknowns()
                .map(most -> new CompanionChoice.Cost(most, Double.POSITIVE_INFINITY))
                .orElse(usual);
        answer = trials.first(folder);
    }

    Solved answer() {
        return answer;
    }

    Errors errors() {
        return errors;
    }

    /** The error of a figure, or for one without a limit what it would be. Zero if nothing is estimated. */
    double change(Figure figure) {
        return assessed.stream()
                .flatMap(assessment -> assessment.entries.stream())
                .filter(entry -> entry.figure().key().equals(figure.key()))
                .mapToDouble(Assessment.Entry::change)
                .filter(Double::isFinite)
                .findFirst()
                .orElse(0);
    }

    /** Refines as far as it should and can, and returns this. */
    Refinement settled() {
        if (study.accuracy().estimates()) {
            // Only the first mesh has written steps. One with a factor has none, and must not be held on to.
            Supplier<CancelledException> interrupted =
                    answer.linear().isPresent() ? CancelledException::new : answer::interrupted;
            try {
                answer.run().watch().aside(study.isMeshed() ? this::halve : this::refine);
            } catch (CancelledException cancelled) {
                throw interrupted.get();
            } catch (OutOfMemoryError full) {
                obstacle = Trials.FULL;
            }
            warn();
        }
        return this;
    }

    private void halve() {
        obstacle =
                new Halving(study, trials, (assessment, all) -> accept(assessment, all, Optional.empty())).from(answer);
    }

    private void refine() {
        double least = Double.POSITIVE_INFINITY;
        int idle = 0;
        for (Optional<MeshPlan> next = assess(answer); next.isPresent(); ) {
            double worst = assessed.orElseThrow().worst();
            idle = worst < PROGRESS * least ? 0 : idle + 1;
            least = Math.min(least, worst);
            if (idle == PATIENCE) {
                obstacle = "smaller elements no longer lessen it. Look for a singular point on the report's map.";
                return;
            }
            obstacle = "";
            next = trials.on(next.get(), 1).flatMap(this::assess);
        }
    }

    /** Takes an answer in place of the one before, if it can be compared. Returns the next mesh, if it needs one. */
    private Optional<MeshPlan> assess(Solved solved) {
        double share = study.accuracy().share().orElse(Double.POSITIVE_INFINITY);
        List<Figure> figures = solved.figures();
        Set<String> own = Set.copyOf(solved.run().warnings());
        boolean thorough = assessed.isPresent() || study.accuracy().written();
        if (brief && assessed.isEmpty() && isEasilyMet(solved, figures, share)) {
            solved.run().warnings().retainAll(own);
            return Optional.empty();
        }
        Optional<Companions> found =
                thorough ? choice.finer(solved, affordable()).or(() -> choice.coarser(solved)) : choice.usual(solved);
        if (found.isEmpty()) {
            return Optional.empty();
        }
        Companions companions = found.get();
        accept(companions, figures);
        if (!thorough && !companions.isFiner() && assessed.orElseThrow().worst() > share) {
            // Coarser meshes overstate the error, so a finer one has its say before any is refined.
            companions = choice.finer(solved, affordable()).orElse(companions);
            accept(companions, figures);
        }
        // What has been read at places of its own choice is no fault of the study's.
        solved.run().warnings().retainAll(own);
        boolean met = assessed.orElseThrow().worst() <= share;
        if (met && brief) {
            return Optional.empty();
        }
        ErrorSources sources = new ErrorSources(
                solved, companions.near(), !met ? 4 : solved.run().unknowns() > LARGE ? 2 : 3);
        solved.views().show(new ErrorMap(sources, mapped(), solved.run().model()));
        return met ? Optional.empty() : next(sources, share);
    }

    /** A coarser mesh costs a tenth of a finer one, and overstates the error. It cannot see a layer of shear that both miss. */
    private boolean isEasilyMet(Solved solved, List<Figure> figures, double share) {
        if (study.mesh().isFixed()
                || !study.rods().isEmpty()
                || choice.shears()
                || solved.linear().isEmpty()) {
            return false;
        }
        Optional<Companions> coarser = choice.oneCoarser(solved).filter(found -> found.isWithin(EASILY * share));
        coarser.ifPresent(found -> accept(found, figures));
        return coarser.isPresent();
    }

    /** For a finer mesh. */
    private CompanionChoice.Cost affordable() {
        return new CompanionChoice.Cost(
                Math.pow(CompanionChoice.STEP, 2) * Math.max(limit.unknowns(), UNASKED.unknowns() / 2),
                limit.work() - trials.work());
    }

    private void accept(Companions companions, List<Figure> figures) {
        Solved main = companions.main();
        Assessment assessment =
                new Assessment(main, figures, companions::error, singularities.find(companions, figures));
        accept(
                assessment,
                Stream.concat(companions.far().stream(), Stream.of(companions.near(), main))
                        .toList(),
                Optional.of(companions.near())
                        .filter(near -> near.run().unknowns() < main.run().unknowns()
                                && assessment.entries.stream()
                                        .filter(entry -> entry.figure().quantity() == Quantity.STRAIN_ENERGY)
                                        .allMatch(entry ->
                                                companions.difference(entry.figure()) <= ALIKE * entry.value())));
    }

    /** Takes the meshes that were compared, and one that can stand in for the answer's. */
    private void accept(Assessment assessment, List<Solved> compared, Optional<Solved> stand) {
        Solved main = assessment.main;
        List<Figure> plotted = main.figures().stream()
                .filter(figure -> figure.written() != study.probes().isEmpty()
                        && figure.loadCase().equals(figure.probe().loadCase().orElse("")))
                .toList();
        compared.forEach(solved -> {
            Map<String, Double> values = new LinkedHashMap<>();
            plotted.forEach(figure -> values.put(figure.probe().name(), solved.value(figure)));
            values.values().removeIf(value -> value.isNaN());
            meshes.put(
                    solved.run().unknowns(), new Convergence.Mesh(solved.run().unknowns(), values));
        });
        errors = new Errors(
                assessment.entries.stream()
                        .collect(Collectors.toMap(entry -> entry.figure().key(), Assessment.Entry::estimate)),
                assessment.entries.stream()
                        .filter(entry -> !entry.figure().written()
                                && entry.figure().loadCase().isEmpty())
                        .<Probe>map(entry -> new Reading(
                                entry.figure().probe(),
                                entry.figure().quantity() == Quantity.U ? largest(main) : entry.value(),
                                study.units(),
                                entry.estimate()))
                        .toList(),
                new Convergence(
                        study.accuracy().share().stream()
                                .mapToDouble(Double::doubleValue)
                                .findAny(),
                        assessment.targets().stream()
                                .mapToDouble(Assessment.Entry::share)
                                .findFirst(),
                        List.copyOf(meshes.values())),
                stand,
                Optional.empty());
        answer = main;
        assessed = Optional.of(assessment);
    }

    private static double largest(Solved solved) {
        return solved.views()
                .peak(
                        Objects.requireNonNull(solved.cases().get("")).state(),
                        solved.run().workers())
                .size();
    }

    /** One figure of each state that a target is read in. A rigid mode has no strains. */
    private List<Figure> mapped() {
        Assessment assessment = assessed.orElseThrow();
        Map<Object, Figure> states = new LinkedHashMap<>();
        assessment.targets().stream()
                .filter(entry -> entry.figure().probe().mode() == 0 || entry.share() > 0)
                .map(Assessment.Entry::figure)
                .forEach(figure -> states.putIfAbsent(
                        List.of(figure.loadCase(), figure.probe().mode()), figure));
        return states.isEmpty() && !answer.cases().isEmpty()
                ? List.of(assessment.entries.get(assessment.entries.size() - 1).figure())
                : states.values().stream().limit(STEERING).toList();
    }

    private Optional<MeshPlan> next(ErrorSources sources, double share) {
        if (study.analysis().timing().isPresent()) {
            obstacle =
                    "a dynamic analysis keeps its mesh and its steps. Use a shorter 'timeStep', or smaller elements.";
            return Optional.empty();
        }
        List<Assessment.Entry> missed = assessed.orElseThrow().targets().stream()
                .filter(entry -> entry.share() > share && !entry.ofSteps())
                .limit(STEERING)
                .toList();
        if (missed.isEmpty()) {
            obstacle = "it is read between load steps that are too far apart. Raise 'analysis.steps'.";
            return Optional.empty();
        }
        int unknowns = answer.run().unknowns();
        // The next round solves its own mesh and a finer one.
        double most = Math.min(
                limit.unknowns(),
                (limit.work() - trials.work()) / answer.effort() / (1 + Math.pow(CompanionChoice.STEP, 2)));
        Marking marking = new Marking(answer.run(), sources.cells, Math.min(most, GROWTH * unknowns) - unknowns);
        missed.forEach(entry -> marking.reduce(sources.of(entry.figure()), AIM * share / entry.share()));
        Optional<MeshPlan> plan = marking.plan()
                .filter(found -> most > 1.05 * unknowns)
                .map(found -> Optional.of(choice.layered(answer, found))
                        .filter(layered -> layered.unknowns() <= most)
                        .orElse(found));
        obstacle = most < 2 * unknowns
                ? "the mesh has come to its limit, at " + unknowns + " unknowns. Raise 'mesh.maxUnknowns' to go on."
                : "the elements there are as small as the arithmetic allows. Look for a singular point on the report's map.";
        return plan;
    }

    private void warn() {
        StudyRun run = answer.run();
        if (assessed.isEmpty()) {
            run.warn("the errors are unknown, because no second mesh could be solved: "
                    + (obstacle.isEmpty() ? trials.failure() : obstacle));
            return;
        }
        Assessment assessment = assessed.get();
        Map<String, List<String>> singular = new LinkedHashMap<>();
        assessment.entries.stream()
                .filter(entry -> entry.figure().written()
                        && entry.figure()
                                .loadCase()
                                .equals(entry.figure().probe().loadCase().orElse("")))
                .forEach(entry -> entry.estimate()
                        .singularity()
                        .ifPresent(cause -> singular.computeIfAbsent(cause, absent -> new ArrayList<>())
                                .add("'" + entry.figure().probe().name() + "'")));
        singular.forEach((cause, names) -> run.warn(Words.named("the probe", names) + ": does not converge here; "
                + cause + ". The value is that of this mesh only."));
        Optional<Double> asked = study.accuracy().share();
        if (assessment.worst() > asked.orElse(COARSE)) {
            String error = " error of " + assessment.targets().get(0).figure().words() + " is estimated at "
                    + (assessment.worst() < 1
                            ? Words.number(100 * assessment.worst(), 2) + "%"
                            : "its whole size or more");
            run.warnings()
                    .add(study.accuracy()
                            .place()
                            .says(asked.map(share -> "the accuracy of " + Words.number(100 * share)
                                            + "% is not reached. The" + error + ", and "
                                            + (obstacle.isEmpty()
                                                    ? "a finer mesh cannot be solved: " + trials.failure()
                                                    : obstacle))
                                    .orElse("the" + error
                                            + (study.analysis().timing().isPresent()
                                                    ? ". Use a shorter 'timeStep', or smaller elements."
                                                    : ". Use smaller elements, or add 'accuracy: 1%'."))));
        }
    }
}
