package org.knotwork.engine.flow;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.knotwork.engine.study.FlowProbe;
import org.knotwork.flow.FlowFields;
import org.knotwork.flow.FlowState;
import org.knotwork.flow.body.Body;
import org.knotwork.flow.bounds.Course;
import org.knotwork.flow.bounds.Wall;

/**
 * What is kept of a flow at one time.
 *
 * @param rows as {@link FlowFields#rows} gives them
 * @param readings those of {@link #OWN}, and then of the probes; not a number where a probe is outside the fluid
 */
record FlowFrame(Vector2dc nozzle, boolean isRing, List<double[]> rows, double[] readings) {
    static final List<String> OWN = List.of("time", "timeStep", "area", "feedForce");

    static FlowFrame of(FlowModel model, FlowState state, FlowFields fields) {
        return new FlowFrame(
                fields.nozzle(),
                state.body().isClosed(),
                fields.rows(),
                DoubleStream.concat(
                                DoubleStream.of(
                                        state.time(), state.step(), state.body().area(), fields.feedForce()),
                                model.study().probes().stream()
                                        .mapToDouble(probe ->
                                                read(model, probe, fields).orElse(Double.NaN)))
                        .toArray());
    }

    private static OptionalDouble read(FlowModel model, FlowProbe probe, FlowFields fields) {
        FlowPlane plane = model.face().plane();
        Vector2dc place = probe.at().map(plane::flat).orElse(new Vector2d());
        return switch (probe.kind()) {
            case AREA -> OptionalDouble.of(fields.body().area());
            case FEED_FORCE -> OptionalDouble.of(fields.feedForce());
            case SWELL_RATIO ->
                fields.width(place).stream()
                        .flatMap(width -> fields.opening().stream().map(opening -> width / opening))
                        .findFirst();
            case STRAND_HEIGHT -> height(model, place, fields);
            default ->
                fields.at(place).stream()
                        .mapToDouble(values -> {
                            Vector3d velocity = plane.vector(
                                    values[FlowFields.Value.VX.ordinal()], values[FlowFields.Value.VY.ordinal()]);
                            return probe.kind() == FlowProbe.Kind.PRESSURE
                                    ? values[FlowFields.Value.PRESSURE.ordinal()]
                                    : probe.kind() == FlowProbe.Kind.V
                                            ? velocity.length()
                                            : velocity.get(probe.kind().ordinal());
                        })
                        .findFirst();
        };
    }

    /** From the nearest point of a substrate, along its normal, to where that first leaves the fluid. */
    private static OptionalDouble height(FlowModel model, Vector2dc place, FlowFields fields) {
        Course substrate = model.problem().walls().all().stream()
                .filter(Wall::isSubstrate)
                .flatMap(wall -> wall.courses().stream())
                .min(Comparator.comparingDouble(course -> course.distance(place)))
                .orElseThrow();
        double share = substrate.nearest(place);
        Vector2d foot = substrate.at(share);
        Vector2d along = substrate.tangent(share);
        DoubleStream.Builder heights = DoubleStream.builder();
        for (Course loop : fields.outline()) {
            for (int k = 1; k < loop.points().size(); k++) {
                Vector2d from = loop.points().get(k - 1).sub(foot, new Vector2d());
                Vector2d to = loop.points().get(k).sub(foot, new Vector2d());
                if (from.dot(along) > 0 && to.dot(along) <= 0) {
                    heights.add(Body.cross(along, from.lerp(to, from.dot(along) / (from.dot(along) - to.dot(along)))));
                }
            }
        }
        return heights.build().filter(height -> height > 0).min();
    }

    double time() {
        return readings[0];
    }

    /** One number of every point, row after row. */
    double[] values(FlowFields.Value value) {
        return rows.stream()
                .flatMapToDouble(row -> IntStream.range(0, row.length / FlowFields.VALUES)
                        .mapToDouble(k -> row[FlowFields.VALUES * k + value.ordinal()]))
                .toArray();
    }

    /** The points of each row; those of a ring come back to the first. */
    List<int[]> chains() {
        List<int[]> chains = new ArrayList<>();
        int first = 0;
        for (double[] row : rows) {
            int count = row.length / FlowFields.VALUES;
            int offset = first;
            chains.add(IntStream.range(0, isRing ? count + 1 : count)
                    .map(k -> offset + k % count)
                    .toArray());
            first += count;
        }
        return chains;
    }

    /** Zips each two rows together in the order of their levels. */
    int[] triangles() {
        double[] levels = Arrays.stream(values(FlowFields.Value.LEVEL))
                .map(level -> isRing ? level - Math.floor(level) : level)
                .toArray();
        List<int[]> chains = chains().stream()
                .map(chain -> isRing ? fromLowest(chain, levels) : chain)
                .toList();
        IntStream.Builder corners = IntStream.builder();
        for (int layer = 0; layer + 1 < chains.size(); layer++) {
            int[] below = chains.get(layer);
            int[] above = chains.get(layer + 1);
            for (int i = 0, k = 0; i + 1 < below.length || k + 1 < above.length; ) {
                boolean lower = next(below, i, levels) <= next(above, k, levels);
                corners.add(above[k]).add(below[i]).add(lower ? below[++i] : above[++k]);
            }
        }
        return corners.build().toArray();
    }

    private static double next(int[] chain, int at, double[] levels) {
        return at + 1 == chain.length
                ? Double.POSITIVE_INFINITY
                : levels[chain[at + 1]] + (chain[at + 1] == chain[0] ? 1 : 0);
    }

    private static int[] fromLowest(int[] chain, double[] levels) {
        int count = chain.length - 1;
        int lowest = IntStream.range(0, count)
                .boxed()
                .min(Comparator.comparingDouble(k -> levels[chain[k]]))
                .orElseThrow();
        return IntStream.rangeClosed(0, count)
                .map(k -> chain[(lowest + k) % count])
                .toArray();
    }

    void write(DataOutput out) throws IOException {
        FlowState.write(out, new double[] {nozzle.x(), nozzle.y()});
        FlowState.write(out, readings);
        for (double[] row : rows) {
            FlowState.write(out, row);
        }
    }

    static FlowFrame read(DataInput in, Body body) throws IOException {
        Vector2dc nozzle = new Vector2d(FlowState.numbers(in));
        double[] readings = FlowState.numbers(in);
        List<double[]> rows = new ArrayList<>();
        while (rows.size() <= body.layers()) {
            rows.add(FlowState.numbers(in));
        }
        return new FlowFrame(nozzle, body.isClosed(), rows, readings);
    }
}
