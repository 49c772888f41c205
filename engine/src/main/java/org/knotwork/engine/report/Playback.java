package org.knotwork.engine.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.knotwork.engine.output.Json;
import org.knotwork.engine.picture.FlowPicture;
import org.locationtech.jts.geom.Envelope;

/** The frames of a flow for the report's player, packed as a {@link ReportScene} is. */
public final class Playback {
    /** About the most numbers of a report, unless the last frame alone has more. */
    private static final int MOST = 2_500_000;

    private Playback() {}

    /** Takes the fields with their units. Of the velocity it keeps the size alone. */
    public static String json(
            Envelope window, Map<String, String> units, List<FlowPicture.Shot> shots, Runnable checkpoint) {
        List<String> names =
                units.keySet().stream().filter(name -> !name.matches("v.")).toList();
        int stride = 1
                + (int) (shots.stream()
                                .mapToLong(shot ->
                                        (long) shot.places().size() * (2 + names.size()) + shot.triangles().length)
                                .sum()
                        / MOST);
        List<FlowPicture.Shot> kept = IntStream.range(0, shots.size())
                .filter(k -> (shots.size() - 1 - k) % stride == 0)
                .mapToObj(shots::get)
                .toList();
        List<Json> fields = new ArrayList<>();
        for (String name : names) {
            checkpoint.run();
            List<double[]> frames =
                    kept.stream().map(shot -> shot.fields().apply(name)).toList();
            // The peaks at a lip have no limit, and would take all the colours.
            double[] sorted =
                    frames.stream().flatMapToDouble(Arrays::stream).sorted().toArray();
            int spared = name.equals("v") ? 0 : sorted.length / 200;
            double least = sorted[spared];
            double greatest = sorted[sorted.length - 1 - spared];
            fields.add(new Json()
                    .with("name", name)
                    .with("unit", units.getOrDefault(name, ""))
                    .with("least", least)
                    .with("greatest", greatest)
                    .with(
                            "frames",
                            frames.stream()
                                    .map(values -> ReportScene.packed(
                                            Arrays.stream(values)
                                                    .map(value -> Math.max(least, Math.min(greatest, value)))
                                                    .toArray(),
                                            least,
                                            greatest))
                                    .toList()));
        }
        return new Json()
                .with("window", List.of(window.getMinX(), window.getMinY(), window.getMaxX(), window.getMaxY()))
                .with("colours", ReportScene.colours())
                .with("fields", fields)
                .with("frames", kept.stream().map(Playback::frame).toList())
                .text();
    }

    private static Json frame(FlowPicture.Shot shot) {
        int count = shot.places().size();
        return new Json()
                .with("name", shot.name())
                .with("places", line(shot.places()))
                .with(
                        "triangles",
                        count < ReportScene.NONE
                                ? ReportScene.packed(
                                        Arrays.stream(shot.triangles())
                                                .asDoubleStream()
                                                .toArray(),
                                        0,
                                        ReportScene.NONE - 1)
                                : ReportScene.indices(shot.triangles()))
                .with(
                        "rows",
                        shot.rows().stream()
                                .map(chain -> List.of(chain[0], chain.length, chain[chain.length - 1]))
                                .toList())
                .with("walls", shot.walls().stream().map(Playback::line).toList());
    }

    private static List<Json> line(List<Vector2d> places) {
        return IntStream.range(0, 2)
                .mapToObj(axis ->
                        places.stream().mapToDouble(place -> place.get(axis)).toArray())
                .map(values -> ReportScene.packed(
                        values,
                        Arrays.stream(values).min().orElseThrow(),
                        Arrays.stream(values).max().orElseThrow()))
                .toList();
    }
}
