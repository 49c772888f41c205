package org.knotwork.flow;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.knotwork.flow.body.Adaptation;
import org.knotwork.flow.body.Body;
import org.knotwork.flow.body.Health;
import org.knotwork.flow.body.Pairing;
import org.knotwork.flow.body.Regulation;
import org.knotwork.flow.body.Relaying;
import org.knotwork.flow.body.Sizes;
import org.knotwork.flow.bounds.Feed;
import org.knotwork.flow.bounds.Wall;
import org.knotwork.nurbs.floating.FloatingRow;
import org.knotwork.solvers.Workers;

/** What is done to a body between two steps: fluid is fed in, knots come and go, and the rows float. */
final class Upkeep {
    private final FlowProblem problem;
    private final Workers workers;
    private final Regulation regulation;
    private final List<Sizes.Spot> carried;
    private final List<Sizes.Spot> onSubstrates;

    Upkeep(FlowProblem problem, Workers workers) {
        this.problem = problem;
        this.workers = workers;
        regulation = new Regulation(problem.grain().coarsest(), workers);
        List<Vector2dc> inflow = problem.source().map(Feed::places).orElse(List.of());
        carried = spots(
                problem.walls().all().stream()
                        .filter(wall -> !wall.isSubstrate())
                        .toList(),
                inflow,
                problem.grain());
        onSubstrates =
                spots(problem.walls().all().stream().filter(Wall::isSubstrate).toList(), inflow, problem.grain());
    }

    /** A wall that ends at the inflow is no lip. */
    static List<Sizes.Spot> spots(List<Wall> walls, List<Vector2dc> inflow, Grain grain) {
        return walls.stream()
                .flatMap(wall -> wall.spots(grain.finest(), grain.coarsest()).stream())
                .filter(spot -> inflow.stream().allMatch(place -> place.distance(spot.place()) > grain.layer()))
                .toList();
    }

    private Sizes sizes(double time, List<Vector2dc> fronts) {
        Vector2dc nozzle = problem.nozzle().apply(time);
        Grain grain = problem.grain();
        return new Sizes(
                grain.finest(),
                grain.coarsest(),
                Stream.of(
                                carried.stream(),
                                onSubstrates.stream()
                                        .map(spot ->
                                                new Sizes.Spot(spot.place().sub(nozzle, new Vector2d()), spot.size())),
                                fronts.stream().map(front -> new Sizes.Spot(front, 2 * grain.finest())))
                        .flatMap(Function.identity())
                        .toList());
    }

    Regulation.Paired floated(Regulation.Paired now) {
        return regulation.of(now);
    }

    /**
     * For the shape that the body will have a little later. The layers then lean back at first, and as far forwards when they next
     * float. If they always leant one way, curved rows would creep sideways in proportion. It is for rings: round a lip, the velocity of one
     * instant does not tell a later shape.
     */
    Regulation.Paired floated(Regulation.Paired now, double ahead) {
        Regulation.Paired later = new Regulation.Paired(now.body().moved(ahead), now.pairing());
        return Optional.of(later)
                .filter(this::isSound)
                .map(this::floated)
                .map(done -> new Regulation.Paired(
                        now.body().with(FloatingRow.LEVEL, done.body().gather(FloatingRow.LEVEL)), done.pairing()))
                .filter(this::isSound)
                .orElseGet(() -> floated(now));
    }

    /** Takes where the rows meet walls. Where a change of knots would fold the map it is put off; empty if that does not help. */
    Optional<Regulation.Paired> adapted(
            Regulation.Paired now, List<double[]> entering, double time, List<Vector2dc> fronts) {
        Sizes sizes = sizes(time, fronts);
        for (int attempt = 0; attempt < 3; attempt++) {
            Regulation.Paired adapted = fed(Adaptation.knots(now.body(), now.pairing(), sizes, workers), entering);
            List<Vector2dc> folds =
                    Health.of(adapted.body(), adapted.pairing(), workers).folds();
            if (folds.isEmpty()) {
                return Optional.of(adapted);
            }
            sizes = sizes.sparing(folds);
        }
        return Optional.empty();
    }

    /** Empty if that would fold the map. */
    Optional<Regulation.Paired> relaid(Body body, double time, List<Vector2dc> fronts) {
        Body laid = Relaying.of(
                body,
                sizes(time, fronts),
                problem.grain().density(),
                problem.source().isPresent(),
                workers);
        return Optional.of(floated(new Regulation.Paired(laid, new Pairing(laid, workers))))
                .filter(this::isSound);
    }

    private boolean isSound(Regulation.Paired paired) {
        return Health.of(paired.body(), paired.pairing(), workers).folds().isEmpty();
    }

    Regulation.Paired fed(Body body, List<double[]> entering) {
        List<double[]> stresses = IntStream.rangeClosed(0, body.layers())
                .mapToObj(row -> DoubleStream.concat(
                                Arrays.stream(entering.get(Math.max(0, row - 1))),
                                Arrays.stream(entering.get(Math.min(body.layers() - 1, row))))
                        .toArray())
                .toList();
        Body fed = Adaptation.quadrature(
                problem.source()
                        .map(feed -> Adaptation.fed(body, feed.places(), stresses))
                        .orElse(body),
                problem.grain().density(),
                workers);
        return new Regulation.Paired(fed, new Pairing(fed, workers));
    }
}
