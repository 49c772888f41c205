package org.knotwork.engine.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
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

    /** Takes two or three meshes from the coarsest on. */
    private Assessment assess(Solved answer, List<Solved> meshes, double safety) {
        Set<String> own = Set.copyOf(answer.run().warnings());
        Function<Figure, Changes> changes = figure -> Changes.of(
                meshes.stream().mapToDouble(mesh -> mesh.value(figure)).toArray());
        FieldSizes sizes = new FieldSizes(answer);
        List<Figure> figures = answer.figures();
        Map<Figure.Key, String> singular = new HashMap<>();
        for (Figure figure : figures) {
            Changes steps = changes.apply(figure);
            new MeshSingularities(answer)
                    .of(
                            figure,
                            Math.abs(steps.latest()),
                            steps.persist(Math.max(Math.abs(answer.value(figure)), sizes.of(figure))))
                    .ifPresent(cause -> singular.put(figure.key(), cause));
        }
        Assessment assessment = new Assessment(
                answer, figures, figure -> safety * changes.apply(figure).error(), singular);
        answer.run().warnings().retainAll(own);
        accept.accept(assessment, meshes);
        return assessment;
    }
}
