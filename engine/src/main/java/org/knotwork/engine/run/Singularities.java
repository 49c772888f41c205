package org.knotwork.engine.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.patch.Patch;
import org.knotwork.engine.model.Assemblage;
import org.knotwork.engine.model.Hotspots;
import org.knotwork.engine.model.MeshPlan;
import org.knotwork.engine.model.Shells;
import org.knotwork.engine.study.Dimension;
import org.knotwork.engine.study.Load;
import org.knotwork.engine.study.Quantity;
import org.knotwork.engine.study.Support;
import org.knotwork.engine.study.Target;
import org.knotwork.engine.text.Words;
import org.knotwork.shells.ReissnerMindlinShell;

/** Tells which figures have no limit as the elements shrink, and why. The model names the suspects, and the meshes confirm them. */
final class Singularities {
    /** A stress that changes by less than this share from mesh to mesh has no singular part to speak of. */
    private static final double GROWING = 1e-3;

    /** Changes that shrink by less than this factor from mesh to mesh do not add up to a limit within reach. */
    private static final double STALLED = 0.8;

    /** A displacement or an energy has no limit to speak of if each halving of the elements adds this share of it. */
    private static final double DRIFT = 5e-4;

    /** Two modes within this share of each other have no shapes of their own. */
    private static final double DOUBLE = 1e-4;

    private final Trials trials;
    private final CompanionChoice choice;
    private final Map<Figure.Key, Boolean> verdicts = new HashMap<>();

    /** For each suspect that has missed the accuracy: the unknowns of that answer, and its difference from the other mesh. */
    private final Map<Figure.Key, Vector2dc> misses = new HashMap<>();

    /** A force on one point of a shell, and how much farther it moves that point when the elements are halved. */
    private record Prick(Vector3dc place, Vector3dc force, Vector3dc drift, boolean shears, boolean supports) {
        String cause() {
            return (supports ? "a point support" : "a point load")
                    + (shears ? " on a shear-flexible shell" : " along the shell");
        }
    }

    Singularities(Trials trials, CompanionChoice choice) {
        this.trials = trials;
        this.choice = choice;
    }

    /** The place and the cause for each figure that has no limit. */
    Map<Figure.Key, String> find(Companions companions, List<Figure> figures) {
        Solved main = companions.main();
        FieldSizes sizes = new FieldSizes(main);
        Map<Figure.Key, String> found = new HashMap<>();
        Map<Figure, Hotspots.Hotspot> suspects = new LinkedHashMap<>();
        Map<String, List<Prick>> pricks = new HashMap<>();
        for (Figure figure : figures) {
            if (figure.probe().mode() > 0) {
                twin(main, figure).ifPresent(words -> found.put(figure.key(), words));
            } else if (!figure.quantity().isLocal()) {
                drift(
                                companions,
                                figure,
                                pricks.computeIfAbsent(
                                        figure.loadCase(),
                                        name -> main.cases().isEmpty() ? List.of() : pricks(main, name)),
                                sizes)
                        .ifPresent(words -> found.put(figure.key(), words));
            } else if (companions.difference(figure)
                    > GROWING * Math.max(Math.abs(main.value(figure)), GROWING * sizes.of(figure))) {
                main.probing().points(figure.probe()).stream()
                        .findFirst()
                        .flatMap(point -> main.run().model().hotspots().at(point.position()))
                        .ifPresent(spot -> suspects.put(figure, spot));
            }
        }
        confirm(
                companions,
                suspects.keySet().stream()
                        .filter(figure ->
                                !Objects.requireNonNull(suspects.get(figure)).sure()
                                        && !verdicts.containsKey(figure.key()))
                        .toList());
        suspects.forEach((figure, spot) -> {
            if (spot.sure() || verdicts.merge(figure.key(), resists(companions, figure), Boolean::logicalOr)) {
                found.put(
                        figure.key(),
                        "the stress is singular at " + spot.cause() + ", at "
                                + Words.point(spot.place(), main.run().model().diagonal()));
            }
        });
        return found;
    }

    /** Whether a round of refinement for its sake has not even halved its change. A weak singularity shows only on small elements. */
    private boolean resists(Companions companions, Figure figure) {
        StudyRun run = companions.main().run();
        double difference = companions.difference(figure);
        Vector2dc before = misses.remove(figure.key());
        if (run.study()
                        .accuracy()
                        .share()
                        .filter(share -> companions.error(figure)
                                > share * Math.abs(companions.main().value(figure)))
                        .isEmpty()
                || Math.abs(companions.main().value(figure))
                        < FieldSizes.SMALL * new FieldSizes(companions.main()).of(figure)) {
            return false;
        }
        misses.put(figure.key(), new Vector2d(run.unknowns(), difference));
        return before != null && before.x() < run.unknowns() && difference > before.y() / 2;
    }

    /** By three graded meshes, since a coarse even one also climbs towards a finite peak. */
    private void confirm(Companions companions, List<Figure> suspects) {
        if (suspects.isEmpty()) {
            return;
        }
        Solved main = companions.main();
        MeshPlan graded = choice.graded(main);
        boolean own = graded.equals(main.run().model().plan());
        List<Optional<Solved>> ladder = !own
                ? List.of(
                        trials.on(graded.scaled(1 / CompanionChoice.STEP), 1),
                        trials.on(graded, 1),
                        trials.on(graded.scaled(CompanionChoice.STEP), 1))
                : companions.far().isPresent()
                        ? List.of(companions.far(), Optional.of(companions.near()), Optional.of(main))
                        : List.of(
                                trials.on(graded.scaled(1 / companions.factor()), 1),
                                Optional.of(main),
                                Optional.of(companions.near()));
        for (Figure figure : suspects) {
            double[] values = ladder.stream()
                    .flatMap(Optional::stream)
                    .mapToDouble(solved -> solved.value(figure))
                    .toArray();
            verdicts.put(
                    figure.key(),
                    values.length == 3
                            && Math.abs(values[2] - values[1])
                                    > Math.max(
                                            STALLED * Math.abs(values[1] - values[0]), GROWING * Math.abs(values[2])));
        }
    }

    private static Optional<String> twin(Solved main, Figure figure) {
        int mode = figure.probe().mode() - 1;
        double value = main.modes().get(mode).value();
        return IntStream.of(mode - 1, mode + 1)
                .filter(other -> figure.quantity().dimension() == Dimension.MASS
                        && other >= 0
                        && other < main.modes().size())
                .filter(other -> Math.abs(main.modes().get(other).value() - value)
                        <= DOUBLE * Math.max(value, new FieldSizes(main).lowestMode()))
                .mapToObj(other -> "modes " + (mode + 1) + " and " + (other + 1)
                        + " have one frequency, and only the sum of their effective masses is defined")
                .findFirst();
    }

    private static Optional<String> drift(Companions companions, Figure figure, List<Prick> pricks, FieldSizes sizes) {
        Solved main = companions.main();
        Assemblage model = main.run().model();
        Quantity quantity = figure.quantity();
        if (quantity == Quantity.STRAIN_ENERGY) {
            return acting(main, figure.loadCase())
                    .filter(entry -> entry.load() instanceof Load.PointMoment)
                    .flatMap(entry -> entry.point().flatMap(model.hotspots()::onShell).stream())
                    .map(at -> "a moment on one point of a shell, at " + Words.point(at.position(), model.diagonal()))
                    .findFirst()
                    .or(() -> pricks.stream()
                            .filter(prick -> (prick.shears && !prick.supports)
                                    || prick.force.dot(prick.drift) / 2 > DRIFT * sizes.of(figure))
                            .map(prick -> prick.cause() + ", at " + Words.point(prick.place, model.diagonal()))
                            .findFirst())
                    .map(cause -> "the energy is singular under " + cause);
        }
        if (!quantity.isAtPoint() || pricks.isEmpty()) {
            return Optional.empty();
        }
        List<Shells.Point> points = main.probing().points(figure.probe());
        // The largest displacement is sampled, and so may lie beside the load.
        Predicate<Prick> under = prick -> points.stream()
                .anyMatch(point -> model.hotspots().coincide(point.position(), prick.place)
                        || (!figure.written()
                                && point.position().distance(prick.place)
                                        < point.on().patch().elementSize(point.location())));
        return pricks.stream()
                .filter(prick -> {
                    double drift = Math.abs(quantity.of(prick.drift));
                    // A support sinks in, and all else with it.
                    return prick.supports
                            ? drift > DRIFT * sizes.of(figure) && companions.difference(figure) > drift / 10
                            : under.test(prick)
                                    && drift > (prick.shears ? prick.drift.length() / 100 : DRIFT * sizes.of(figure));
                })
                .map(prick -> "the displacement is singular under " + prick.cause() + ", at "
                        + Words.point(prick.place, model.diagonal()))
                .findFirst();
    }

    static Stream<Load.Entry> acting(Solved main, String loadCase) {
        return main.run().study().loads().stream().filter(entry -> factor(main, loadCase, entry) != 0);
    }

    private static double factor(Solved main, String loadCase, Load.Entry entry) {
        return Objects.requireNonNull(main.cases().get(loadCase)).equilibrium().factors()[entry.action()];
    }

    private static List<Prick> pricks(Solved main, String loadCase) {
        List<Prick> pricks = new ArrayList<>();
        acting(main, loadCase).forEach(entry -> {
            if (entry.load() instanceof Load.PointForce load) {
                prick(main, load.point(), new Vector3d(load.force()).mul(factor(main, loadCase, entry)), false)
                        .ifPresent(pricks::add);
            }
        });
        List<Support> supports = main.run().study().supports();
        for (int i = 0; i < supports.size(); i++) {
            Vector3dc force = Objects.requireNonNull(main.cases().get(loadCase))
                    .equilibrium()
                    .reactions()
                    .get(i)
                    .force();
            prick(main, supports.get(i).target(), force, true).ifPresent(pricks::add);
        }
        return pricks;
    }

    /**
     * A force in the plane of a sheet, or across one that yields to shear, moves its point with the logarithm of the elements' size,
     * by about the force over its stiffness and two pi. A wall's stiffness against shear is about a third of that against stretch.
     */
    private static Optional<Prick> prick(Solved main, Target target, Vector3dc force, boolean supports) {
        Assemblage model = main.run().model();
        return model.hotspots().onShell(target).filter(at -> force.length() > 0).map(at -> {
            Shells.Point point = model.shells().points(at).get(0);
            Patch patch = point.on().patch();
            boolean shears = point.on().shell() instanceof ReissnerMindlinShell;
            Vector3d normal = new Vector3d(
                            patch.shapeAt(patch.withNormal(point.location())).areaNormal())
                    .normalize();
            Vector3d drift = new Vector3d(force).mul(2).fma((shears ? 1 : -2) * normal.dot(force), normal);
            return new Prick(
                    at.position(),
                    force,
                    drift.mul(Math.log(2)
                            / (2 * Math.PI * point.on().shell().section().membraneStiffness())),
                    shears,
                    supports);
        });
    }
}
