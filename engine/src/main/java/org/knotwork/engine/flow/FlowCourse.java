package org.knotwork.engine.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.jspecify.annotations.Nullable;
import org.knotwork.engine.study.FlowProbe;
import org.knotwork.engine.study.FlowStudy;
import org.knotwork.engine.text.Words;
import org.knotwork.flow.Breakdown;
import org.knotwork.flow.FlowFields;
import org.knotwork.flow.FlowState;
import org.knotwork.flow.Stepper;
import org.knotwork.flow.bounds.Course;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.operation.valid.IsSimpleOp;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/** The steps of a flow on one mesh, with its frames and the doubts that they raise. */
final class FlowCourse {
    /** The shear of the layers, and the share of the area, from which on the answer is in doubt. */
    private static final double SKEW = 1.5;

    private static final double AREA = 0.01;

    private final FlowModel model;
    private final FlowStudy study;
    private final Stepper stepper;
    private final double[] times;
    private final List<FlowFrame> frames = new ArrayList<>();
    private final Map<String, String> doubts = new LinkedHashMap<>();
    private @Nullable FlowState state;

    /** The run cannot go on. The message has the time, the place and the mend. */
    static final class Stopped extends RuntimeException {
        private static final long serialVersionUID = 1;

        Stopped(String message) {
            super(message);
        }
    }

    FlowCourse(FlowModel model, Stepper stepper) {
        this.model = model;
        this.stepper = stepper;
        study = model.study();
        double duration = study.analysis().duration();
        int count = study.analysis().frames();
        double[] asked = DoubleStream.concat(
                        DoubleStream.of(0, duration), study.probes().stream().mapToDouble(FlowProbe::time))
                .toArray();
        times = DoubleStream.concat(
                        Arrays.stream(asked),
                        IntStream.range(1, count)
                                .mapToDouble(k -> duration * k / count)
                                .filter(time -> Arrays.stream(asked)
                                        .allMatch(other -> Math.abs(other - time) > 1e-3 * duration / count)))
                .sorted()
                .distinct()
                .toArray();
    }

    FlowModel model() {
        return model;
    }

    List<FlowFrame> frames() {
        return frames;
    }

    Collection<String> doubts() {
        return doubts.values();
    }

    Optional<Checkpoint.Saved> saved() {
        return Optional.ofNullable(state).map(now -> new Checkpoint.Saved(now, frames, doubts));
    }

    FlowState state() {
        return Objects.requireNonNull(state);
    }

    double time() {
        return state == null ? 0 : state.time();
    }

    void resume(Checkpoint.Saved saved) {
        state = saved.state();
        frames.addAll(saved.frames());
        doubts.putAll(saved.doubts());
    }

    boolean isDone() {
        return frames.size() == times.length;
    }

    /** Takes one step, or keeps the frame that is due. */
    void go() {
        try {
            if (state == null) {
                state = stepper.start(
                        model.rest(),
                        study.analysis().duration() / study.analysis().frames());
            } else if (state.time() < times[frames.size()]) {
                state = stepper.advance(state, times[frames.size()]);
            } else {
                keep();
            }
        } catch (Breakdown broken) {
            throw stopped(broken);
        }
    }

    /** Adds the state at which the run has ended early, if that can be solved. */
    void keepLast() {
        if (state != null && (frames.isEmpty() || frames.get(frames.size() - 1).time() < state.time())) {
            try {
                frames.add(FlowFrame.of(model, state, stepper.look(state)));
            } catch (Breakdown unsolvable) {
                doubts.put("last", "the state at which the run ended cannot be shown.");
            }
        }
    }

    private String where(Vector2dc place) {
        return "at " + Words.number(time(), 5) + " s near "
                + model.face().plane().words(place);
    }

    private Stopped stopped(Breakdown broken) {
        String where = where(broken.place().add(model.problem().nozzle().apply(time())));
        String mend = !study.analysis().pace().floats()
                ? "Remove 'floating: false'."
                : !model.problem().grain().adapts()
                        ? "Remove 'mesh.elements', so that knots can come and go."
                        : "Round any sharp corner there, give the wall a little 'slip', or change 'mesh.layers'. Rows cannot follow an eddy, or a front that rolls over.";
        return new Stopped(
                switch (broken.why()) {
                    case LOOSE ->
                        "nothing holds the fluid at " + Words.number(time(), 5)
                                + " s, so it could move as a whole. Let it start on a wall with friction, or add an inflow.";
                    case FOLD ->
                        state == null
                                ? "the rows cannot be laid into face "
                                        + model.face().id() + ": they cross near "
                                        + model.face().plane().words(broken.place())
                                        + ". Round the face's corners there, or give a smaller 'mesh.size'."
                                : "the map folds " + where + ", however short the step. " + mend;
                    case UNSTABLE -> "the flow goes unstable " + where + ", however short the step. " + mend;
                });
    }

    private void keep() {
        FlowFields fields = stepper.look(state());
        frames.add(FlowFrame.of(model, state(), fields));
        double layer = model.problem().grain().layer();
        List<Course> outline = fields.outline();
        Coordinate crossing = outline.stream()
                .map(loop -> new IsSimpleOp(DouglasPeuckerSimplifier.simplify(
                                new GeometryFactory()
                                        .createLineString(FlowWalls.ring(loop).getCoordinates()),
                                layer / 4))
                        .getNonSimpleLocation())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        if (crossing != null) {
            throw new Stopped(
                    "the fluid runs into itself " + where(new Vector2d(crossing.x, crossing.y))
                            + ", and has no contact with itself. End the run earlier, or draw the earlier layer as a substrate.");
        }
        FlowWalls.within(model.walls(fields.nozzle()), FlowWalls.inside(outline, layer))
                .ifPresent(place -> doubts.putIfAbsent(
                        "wall",
                        "the fluid is deeper than a layer in a wall " + where(place)
                                + ". Use more 'mesh.layers', or round that wall."));
        if (fields.skew() > SKEW) {
            doubts.putIfAbsent(
                    "skew",
                    "from " + Words.number(time(), 3) + " s on the layers are sheared by over " + SKEW
                            + " times their thickness, and the results are not to be trusted. Let the rows float, and more often.");
        }
        double drift = state().body().area() / (model.rest().area() + model.fed(time())) - 1;
        if (Math.abs(drift) > AREA) {
            doubts.putIfAbsent(
                    "area",
                    "by " + Words.number(time(), 3) + " s the area is " + Words.number(100 * drift, 2)
                            + "% off what has flowed in. Use shorter time steps.");
        }
        double reynolds = study.fluid().density().orElse(0.0)
                * state().body().speed()
                * layer
                * state().body().layers()
                / model.problem().fluid().viscosity();
        if (reynolds > 1) {
            doubts.putIfAbsent(
                    "inertia",
                    "the Reynolds number is " + Words.number(reynolds, 2)
                            + ", and inertia is left out. Check the viscosity and its unit.");
        }
    }

    /** A probe's values in all frames. */
    double[] history(FlowProbe probe) {
        int column = FlowFrame.OWN.size() + study.probes().indexOf(probe);
        return frames.stream().mapToDouble(frame -> frame.readings()[column]).toArray();
    }

    /** The frame in which a probe is read; empty if it is outside the fluid there. */
    OptionalInt frameOf(FlowProbe probe) {
        double[] history = history(probe);
        return IntStream.range(0, history.length)
                .filter(k -> Double.isFinite(history[k])
                        && (probe.extreme() != 0 || frames.get(k).time() == probe.time()))
                .reduce((first, second) -> probe.extreme() * (history[second] - history[first]) > 0 ? second : first);
    }
}
