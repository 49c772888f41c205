package org.knotwork.engine.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.knotwork.engine.select.Walls;
import org.knotwork.engine.study.StudyFile;
import org.knotwork.engine.text.Words;
import org.knotwork.nurbs.face.Trim;
import org.knotwork.nurbs.face.TrimmedFace;
import org.knotwork.nurbs.model.Face;

/** A face narrower than the tolerance is a gap like any other, which the joint of its neighbours bridges. */
final class Slivers {
    /** How many points of each trim's span measure a face's perimeter. */
    private static final int PERIMETER_STEPS = 4;

    private Slivers() {}

    static List<Face> without(
            Walls walls, List<Double> areas, double tolerance, StudyFile study, Consumer<String> warnings) {
        Map<Boolean, List<Face>> byWidth = IntStream.range(0, areas.size())
                .boxed()
                .collect(Collectors.partitioningBy(
                        i -> 4 * areas.get(i)
                                > tolerance * perimeter(walls.faces().get(i).geometry()),
                        Collectors.mapping(walls.faces()::get, Collectors.toList())));
        List<Face> wide = byWidth.getOrDefault(true, List.of());
        List<Integer> slivers =
                byWidth.getOrDefault(false, List.of()).stream().map(Face::id).toList();
        if (wide.isEmpty() && !areas.isEmpty()) {
            throw study.place()
                    .refusal(
                            "every face is narrower than the joinTolerance of " + Words.number(tolerance),
                            "Give a smaller one, or select other faces");
        }
        if (!slivers.isEmpty()) {
            warnings.accept(Words.named("face", slivers) + ": left out as narrower than the joinTolerance of "
                    + Words.number(tolerance, 3) + "; the neighbours are joined across.");
        }
        return wide;
    }

    private static double perimeter(TrimmedFace face) {
        double length = 0;
        for (Trim trim : face.trims()) {
            int steps = Math.max(
                    PERIMETER_STEPS, 4 * PERIMETER_STEPS / trim.curve().knots().spans().length);
            List<Vector3d> points = Arrays.stream(trim.curve().knots().subdivided(steps))
                    .mapToObj(trim.curve()::point)
                    .map(at -> face.surface().point(at.x, at.y))
                    .toList();
            length += IntStream.range(1, points.size())
                    .mapToDouble(i -> points.get(i).distance(points.get(i - 1)))
                    .sum();
        }
        return length;
    }
}
