package org.knotwork.flow;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.joml.Vector2dc;
import org.jspecify.annotations.Nullable;
import org.knotwork.core.analysis.Phases;
import org.knotwork.flow.body.Body;
import org.knotwork.flow.body.Health;
import org.knotwork.flow.body.MaterialLine;
import org.knotwork.flow.body.Pairing;
import org.knotwork.flow.body.Regulation;
import org.knotwork.flow.body.Site;
import org.knotwork.flow.bounds.WallContact;
import org.knotwork.nurbs.floating.FloatingRow;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.direct.SingularMatrixException;
import org.knotwork.solvers.path.Sums;

/**
 * Takes a flow through time. A step that folds the map or goes unstable is cut and tried again. What a step gives depends on
 * the state alone, and not on the threads or on what came before.
 */
public final class Stepper {
    /** The strain that any point may take in a step, over the tolerance. */
    private static final double STRAIN = 20;

    /** The shear after which the rows float. */
    private static final double SHEAR = 0.5;

    /** The most steps until then that are reckoned with. */
    private static final int MOST_AHEAD = 1000;

    /** The change of the velocity in a step beyond which that has gone unstable, unless it is a jump. */
    private static final double WILD = 0.2;

    /** Of the step that the strain allows. A change that is still too large there is a jump, as at a kink of a path. */
    private static final double JUMP = 0.03;

    /** Of the time in which the fastest point crosses the finest span. Nothing shorter is tried. */
    private static final double SHORTEST = 1e-4;

    private static final double GROWTH = 1.3;

    /** The angle between two inner rows at which they are laid anew, and the steps before that is tried again. */
    private static final double WEDGE = 0.4;

    private static final int RESPITE = 15;

    /** So they are at this ratio of two layers' thicknesses. On streamlines, the layer that has left a wall has a third of the next. */
    private static final double PINCH = 0.15;

    private final FlowProblem problem;
    private final Pace pace;
    private final Workers workers;
    private final Phases phases;
    private final Instant instant;
    private final Upkeep upkeep;
    private Regulation.@Nullable Paired last;

    /** The greatest rate of deformation, where that is, and the greatest rate at which the polymer's stress answers. */
    private record Strained(Body body, double rate, Vector2dc place, double stiffness) {}

    public Stepper(FlowProblem problem, Workers workers, Phases phases) {
        this.phases = phases;
        this.problem = problem;
        this.workers = workers;
        pace = problem.pace();
        instant = new Instant(problem, workers, phases);
        upkeep = new Upkeep(problem, workers);
    }

    /** Takes a body at rest and the time between two looks at it. */
    public FlowState start(Body rest, double interval) {
        List<double[]> entering = Collections.nCopies(rest.layers(), new double[3]);
        Regulation.Paired now = new Regulation.Paired(rest, new Pairing(rest, workers));
        if (pace.floats()) {
            now = upkeep.floated(upkeep.fed(rest, entering));
        }
        sound(now.body(), now.pairing());
        // The first solution only tells how fast the flow is.
        Body moving = instant.solve(now.body(), now.pairing(), new Instant.When(0, 1e-3 * interval, 0, 1e3 * interval))
                .body();
        for (int round = 0; round < (adapts() && problem.feed().isPresent() ? 2 : 1); round++) {
            Regulation.Paired before = new Regulation.Paired(moving, now.pairing());
            now = adapts() && problem.feed().isPresent()
                    ? upkeep.relaid(moving, 0, List.of()).orElse(before)
                    : before;
            moving = instant.solve(
                            now.body(),
                            now.pairing(),
                            new Instant.When(0, 1e-3 * interval, 0, closing(moving.speed(), interval)))
                    .body();
        }
        double step =
                Math.min(interval, pace.step().orElse(pace.tolerance() / strained(moving, now.pairing(), 0).rate));
        return new FlowState(moving, 0, step, moving.speed(), 0, 0, new FlowState.Counts(0, 0, 0, 0, 0), entering);
    }

    private boolean adapts() {
        return pace.floats() && problem.grain().adapts();
    }

    private double closing(double speed, double most) {
        return Math.min(most, 0.5 * problem.grain().finest() / speed);
    }

    private Pairing pairing(Body body) {
        if (last == null || last.body() != body) {
            last = new Regulation.Paired(body, new Pairing(body, workers));
        }
        return last.pairing();
    }

    /** The fields at the time of a state. */
    public FlowFields look(FlowState state) {
        Pairing pairing = pairing(state.body());
        // At a kink of the nozzle's path, such as its end, the velocity is that with which it has arrived.
        Instant.When when = new Instant.When(
                state.time(),
                (state.time() > 0 ? -1e-3 : 1e-3) * state.step(),
                0,
                Math.max(state.step(), closing(state.speed(), 100 * state.step())));
        return new FlowFields(
                problem,
                state.time(),
                pairing,
                instant.solve(state.body(), pairing, when),
                Health.of(state.body(), pairing, workers).skew());
    }

    /**
     * One step towards a time, which the last of them meets exactly.
     *
     * @throws Breakdown if cutting it does not help
     */
    public FlowState advance(FlowState from, double until) {
        FlowState state = from;
        double shortest = Math.min(
                SHORTEST * Math.min(until, problem.grain().finest() / state.speed()),
                pace.step().orElse(until) / 1000);
        double wanted = state.step();
        for (int cuts = 0; ; cuts++) {
            double count = Math.ceil((until - state.time()) / wanted - 1e-6);
            double step = (until - state.time()) / Math.max(1, count);
            try {
                return step(state, step, count <= 1 ? until : state.time() + step, wanted, shortest, cuts);
            } catch (Breakdown failed) {
                wanted = step / 4;
                if (failed.why() == Breakdown.Cause.LOOSE || wanted < shortest) {
                    throw failed;
                }
                if (adapts() && cuts == 0) {
                    state = tended(state);
                }
            }
        }
    }

    /** Ever shorter steps would creep up to a fold, and never gather the shear after which knots come and go and the rows float. */
    private FlowState tended(FlowState state) {
        Regulation.Paired now = new Regulation.Paired(state.body(), pairing(state.body()));
        last = upkeep.floated(
                upkeep.adapted(now, state.entering(), state.time(), List.of()).orElse(now));
        FlowState.Counts counts = state.counts();
        Optional<Regulation.Paired> relaid = counts.steps() >= counts.relaidAt() + RESPITE
                ? upkeep.relaid(last.body(), state.time(), List.of())
                : Optional.empty();
        last = relaid.orElse(last);
        return new FlowState(
                last.body(),
                state.time(),
                state.step(),
                state.speed(),
                state.quickening(),
                0,
                relaid.isEmpty()
                        ? counts
                        : new FlowState.Counts(
                                counts.steps(),
                                counts.cuts(),
                                counts.relayings() + 1,
                                counts.steps(),
                                counts.mostUnknowns()),
                state.entering());
    }

    private FlowState step(FlowState state, double step, double end, double wanted, double shortest, int cuts) {
        Pairing pairing = pairing(state.body());
        double lead = pace.scheme() == Pace.Scheme.MIDPOINT ? step / 2 : 0;
        Body middle = state.body().moved(lead);
        if (lead > 0) {
            sound(middle, pairing);
        }
        Instant.Answer answer;
        try {
            answer = instant.solve(
                    middle,
                    pairing,
                    new Instant.When(state.time(), step, lead, Math.max(step, closing(state.speed(), 100 * wanted))));
        } catch (SingularMatrixException singular) {
            throw new Breakdown(Breakdown.Cause.UNSTABLE, strained(middle, pairing, 0).place);
        }
        Strained strained = strained(answer.body(), pairing, step);
        double change = change(Stokes.carried(middle), Stokes.carried(answer.body()), state.speed());
        double allowed = STRAIN * pace.tolerance() / strained.rate;
        double most = Math.min(allowed, 1 / strained.stiffness);
        if (!(step * strained.rate < (pace.step().isPresent() ? 2 : 3 * STRAIN * pace.tolerance()))
                || !(change < WILD || step < JUMP * allowed)
                || !(most > shortest)) {
            throw new Breakdown(Breakdown.Cause.UNSTABLE, strained.place);
        }
        Body moved = state.body()
                .with(Body.VX, answer.body().gather(Body.VX))
                .with(Body.VY, answer.body().gather(Body.VY))
                .withLines(strained.body.lines())
                .moved(step);
        Health health = sound(moved, pairing);
        FlowState.Counts before = state.counts();
        double shear = state.shear() + step * strained.rate;
        boolean floats = pace.floats()
                && (pace.floatEvery() > 0 ? (before.steps() + 1) % pace.floatEvery() == 0 : shear > SHEAR);
        List<double[]> entering = entering(state, step, lead);
        phases.begin(Phases.Phase.DISCRETIZE);
        last = kept(new Regulation.Paired(moved, pairing), entering, end, floats, answer.contact());
        if (floats) {
            last = !moved.isClosed()
                    ? upkeep.floated(last)
                    : upkeep.floated(
                            last,
                            step
                                    / 2
                                    * (pace.floatEvery() > 0
                                            ? pace.floatEvery()
                                            : Math.min(MOST_AHEAD, Math.ceil(SHEAR / (step * strained.rate)))));
        }
        boolean wavy = floats
                && adapts()
                && (health.wedge() > WEDGE || health.pinch() < PINCH)
                && before.steps() >= before.relaidAt() + RESPITE;
        Optional<Regulation.Paired> relaid =
                wavy ? upkeep.relaid(last.body(), end, answer.contact().fronts()) : Optional.empty();
        last = relaid.orElse(last);
        double next = pace.step().isPresent()
                ? Math.min(pace.step().getAsDouble(), 1 / strained.stiffness)
                : Math.min(
                        Math.min(most, feeding(last.body(), end)),
                        Math.max(JUMP * allowed, pace.tolerance() / Math.min(change / step, state.quickening())));
        return new FlowState(
                last.body(),
                end,
                Math.min(GROWTH * wanted, Math.min(next, until(end))),
                Math.max(state.speed(), moved.speed()),
                change / step,
                floats ? 0 : shear,
                new FlowState.Counts(
                        before.steps() + 1,
                        before.cuts() + cuts,
                        before.relayings() + (relaid.isPresent() ? 1 : 0),
                        wavy ? before.steps() : before.relaidAt(),
                        Math.max(before.mostUnknowns(), answer.solution().unknowns().length)),
                entering);
    }

    /** No step is longer than the run so far, which keeps it finite where nothing moves. */
    private double until(double end) {
        return pace.step().orElse(end);
    }

    /** The time in which half of the first span of a row enters. */
    private double feeding(Body body, double time) {
        return problem.source()
                .map(feed -> IntStream.rangeClosed(0, body.layers())
                        .mapToDouble(row -> {
                            FloatingRow own = body.row(row);
                            return 0.5
                                    * own.controlPoint(0)
                                            .distance(own.point(own.basis().knot(1)))
                                    / (feed.velocities().get(row).length()
                                            * feed.factor().applyAsDouble(time));
                        })
                        .min()
                        .orElseThrow())
                .orElse(Double.POSITIVE_INFINITY);
    }

    private Regulation.Paired kept(
            Regulation.Paired moved, List<double[]> entering, double time, boolean floats, WallContact contact) {
        Regulation.Paired fed = floats && adapts()
                ? upkeep.adapted(moved, entering, time, contact.fronts()).orElse(moved)
                : moved;
        if (fed == moved && problem.source().isPresent()) {
            fed = upkeep.fed(moved.body(), entering);
            sound(fed.body(), fed.pairing());
        }
        return fed;
    }

    private List<double[]> entering(FlowState state, double step, double lead) {
        return problem.source()
                .filter(feed -> problem.fluid().remembers())
                .map(feed -> IntStream.range(0, state.entering().size())
                        .mapToObj(layer -> {
                            double[] stress = state.entering().get(layer).clone();
                            new Relaxation(problem.fluid(), step)
                                    .advance(stress, feed.gradient(layer, state.time() + lead));
                            return stress;
                        })
                        .toList())
                .orElse(state.entering());
    }

    private Health sound(Body body, Pairing pairing) {
        Health health = Health.of(body, pairing, workers);
        if (!health.folds().isEmpty()) {
            throw new Breakdown(Breakdown.Cause.FOLD, health.folds().get(0));
        }
        return health;
    }

    /** As a share of the velocity, or of a tenth of the greatest speed where the flow has died down. */
    private static double change(double[] before, double[] after, double speed) {
        double[] difference = Sums.plus(after, -1, before);
        return Math.sqrt(Sums.dot(difference, difference)
                / Math.max(
                        Double.MIN_NORMAL, Math.max(Sums.dot(after, after), 0.01 * speed * speed * after.length / 2)));
    }

    /** Advances the stress with the body's velocity. */
    private Strained strained(Body body, Pairing pairing, double step) {
        Fluid fluid = problem.fluid();
        boolean explicit = pace.scheme() == Pace.Scheme.EULER;
        double[][] stresses = body.lines().stream().map(MaterialLine::stress).toArray(double[][]::new);
        double[] squares = new double[stresses.length];
        Vector2dc[] places = new Vector2dc[stresses.length];
        Site.sweep(body, pairing, workers, site -> {
            Relaxation relaxation = fluid.remembers() && !explicit ? new Relaxation(fluid, step) : null;
            double[] l = new double[4];
            double[] stress = new double[3];
            while (site.next()) {
                site.velocityGradient(l);
                double square = l[0] * l[0] + l[1] * l[1] + l[2] * l[2] + l[3] * l[3];
                if (!(square < squares[site.row])) {
                    squares[site.row] = square;
                    places[site.row] = site.position();
                }
                if (fluid.remembers()) {
                    body.lines().get(site.row).stress(site.point(), site.side, stress);
                    if (relaxation == null) {
                        fluid.euler(stress, l, step);
                    } else {
                        relaxation.advance(stress, l);
                    }
                    System.arraycopy(
                            stress, 0, stresses[site.row], MaterialLine.WIDTH * site.point() + 3 * site.side, 3);
                }
            }
        });
        int row = IntStream.range(0, squares.length)
                .boxed()
                .max(Comparator.comparingDouble(index -> squares[index]))
                .orElseThrow();
        double stiffness = explicit && fluid.remembers()
                ? 1 / fluid.relaxationTime()
                        + (fluid.modulus()
                                        + Arrays.stream(stresses)
                                                .flatMapToDouble(Arrays::stream)
                                                .max()
                                                .orElse(0))
                                / fluid.solventViscosity()
                : 0;
        return new Strained(
                body.withLines(IntStream.range(0, squares.length)
                        .mapToObj(index -> body.lines().get(index).with(stresses[index]))
                        .toList()),
                Math.sqrt(squares[row]),
                places[row],
                stiffness);
    }
}
