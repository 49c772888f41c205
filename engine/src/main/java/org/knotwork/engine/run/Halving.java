package org.knotwork.engine.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.knotwork.engine.study.StudyFile;

/**
 * Refines a method on a mesh, each time to about four times the cells. The last change is the estimate, which holds where the error
 * falls at least in proportion to the cells' size.
 *
 * @param accept hears each answer with its errors, and the meshes that those come from
 */
record Halving(StudyFile study, Trials trials, BiConsumer<Assessment, List<Solved>> accept) {
    /** For the default accuracy, for one that is written, and beside a mesh that stays. */
    private static final CompanionChoice.Cost UNASKED = new CompanionChoice.Cost(450_000, 1_500_000);

    private static final CompanionChoice.Cost ASKED = new CompanionChoice.Cost(900_000, 8_000_000);
    private static final CompanionChoice.Cost FIXED = new CompanionChoice.Cost(120_000, 600_000);

    /** Of the change before the last, in case two meshes agree by chance. */
    private static final double EARLIER = 0.1;

    /** The same where the change has turned round, so that the meshes do not yet follow a rate. */
    private static final double REVERSED = 0.35;

    /** The largest share of a change that the next is taken to have. */
    private static final double SLOWEST = 0.75;

    /** A stress whose change keeps this share of the one before, and is over a hundredth of it, has no limit. */
    private static final double PERSISTS = 0.95;

    /** Returns why it has stopped short, if it has and no mesh has failed. */
    String from(Solved first) {
        Optional<Double> share =
                study.accuracy().share().filter(any -> study.analysis().timing().isEmpty());
        CompanionChoice.Cost limit = study.mesh()
                .maxUnknowns()
                .map(most -> new CompanionChoice.Cost(most, Double.POSITIVE_INFINITY))
                .orElse(share.isEmpty() ? FIXED : study.accuracy().written() ? ASKED : UNASKED);
        if (!affords(first, limit)) {
            Optional<Solved> coarser =
                    first.run().model().meshed().orElseThrow().coarser().flatMap(mesh -> trials.on(first, mesh, 0.5));
            if (coarser.isPresent()) {
                assess(first, List.of(coarser.get(), first), 1.5);
                return atLimit(first);
            }
        }
        List<Solved> last = List.of(first);
        do {
            Solved known = last.get(last.size() - 1);
            Optional<Solved> finer = trials.on(
                    known,
                    known.run()
                            .model()
                            .meshed()
                            .orElseThrow()
                            .finer(Optional.ofNullable(known.cases().get("")).map(Snapshot::state)),
                    2);
            if (finer.isEmpty()) {
                return "";
            }
            last = Stream.concat(last.stream().skip(Math.max(0, last.size() - 2)), finer.stream())
                    .toList();
            if (share.isEmpty()) {
                assess(first, last, 2);
                return "a dynamic analysis keeps its mesh and its steps. Use a shorter 'timeStep', or smaller elements.";
            }
            if (assess(finer.get(), last, 1).worst() <= share.get()) {
                return "";
            }
        } while (affords(last.get(last.size() - 1), limit));
        return atLimit(last.get(last.size() - 1));
    }

    private static boolean affords(Solved known, CompanionChoice.Cost limit) {
        return new CompanionChoice.Cost(
                        4.0 * known.run().unknowns(), 4 * known.run().unknowns() * known.effort())
                .isWithin(limit);
    }

    private static String atLimit(Solved last) {
        return "the mesh has come to its limit, at " + last.run().unknowns()
                + " unknowns. Raise 'mesh.maxUnknowns' to go on.";
    }

    /** Where the changes shrink by less than half, those still to come add up to more than the last. */
    private static double error(double latest, double earlier) {
        double ratio = earlier == 0 ? 0 : Math.min(SLOWEST, latest / earlier);
        return Math.max(
                Math.abs(latest) * Math.max(1, ratio / (1 - ratio)),
                (ratio < 0 ? REVERSED : EARLIER) * Math.abs(earlier));
    }

    /** Takes two or three meshes from the coarsest on. */
    private Assessment assess(Solved answer, List<Solved> meshes, double safety) {
        Set<String> own = Set.copyOf(answer.run().warnings());
        int last = meshes.size() - 1;
        ToDoubleBiFunction<Figure, Integer> change = (figure, to) ->
                to == 0 ? 0 : meshes.get(to).value(figure) - meshes.get(to - 1).value(figure);
        List<Figure> figures = answer.figures();
        Map<Figure.Key, String> singular = new HashMap<>();
        for (Figure figure : figures) {
            double latest = change.applyAsDouble(figure, last);
            boolean persists = last == 2
                    && latest / change.applyAsDouble(figure, last - 1) > PERSISTS
                    && Math.abs(latest)
                            > 0.01 * Math.max(Math.abs(answer.value(figure)), new FieldSizes(answer).of(figure));
            new MeshSingularities(answer)
                    .of(figure, Math.abs(latest), persists)
                    .ifPresent(cause -> singular.put(figure.key(), cause));
        }
        Assessment assessment = new Assessment(
                answer,
                figures,
                figure -> safety * error(change.applyAsDouble(figure, last), change.applyAsDouble(figure, last - 1)),
                singular);
        answer.run().warnings().retainAll(own);
        accept.accept(assessment, meshes);
        return assessment;
    }
}
