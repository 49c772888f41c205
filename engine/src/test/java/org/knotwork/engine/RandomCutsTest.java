package org.knotwork.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.knotwork.api.Summary;
import org.knotwork.nurbs.Box;
import org.knotwork.nurbs.NurbsSurface;

/** The roof of Scordelis and Lo, cut into trimmed faces by random lines, each through one of the faces so far. */
class RandomCutsTest {
    private static final NurbsSurface ROOF = Sheets.roof().mapped(0, 1, 0, 1);

    /** The converged value of Zou et al. (2021), as recomputed for Kirchhoff-Love theory. */
    private static final double SAG = -0.3005925;

    static double sag(long seed, String mesh) {
        Random random = new Random(seed);
        List<List<Vector2d>> polygons = new ArrayList<>(
                List.of(List.of(new Vector2d(0, 0), new Vector2d(1, 0), new Vector2d(1, 1), new Vector2d(0, 1))));
        for (int cuts = 1 + random.nextInt(6); cuts > 0; cuts--) {
            List<Vector2d> polygon = polygons.remove(random.nextInt(polygons.size()));
            int first = random.nextInt(polygon.size());
            int steps = 1 + random.nextInt(polygon.size() - 1);
            Vector2d from = onSide(polygon, first, random);
            Vector2d to = onSide(polygon, first + steps, random);
            polygons.add(half(polygon, from, first, steps, to));
            polygons.add(half(polygon, to, first + steps, polygon.size() - steps, from));
        }
        Sheets model = new Sheets();
        for (List<Vector2d> polygon : polygons) {
            Box.Builder builder = new Box.Builder();
            polygon.forEach(corner -> builder.add(new Vector3d(corner, 0)));
            Box box = builder.build();
            double[] corners = polygon.stream()
                    .flatMapToDouble(corner -> DoubleStream.of(corner.x, corner.y))
                    .toArray();
            model.add(
                    ROOF.part(
                            box.min().x(),
                            box.max().x(),
                            box.min().y(),
                            box.max().y()),
                    List.of(Sheets.polygon(corners)));
        }
        Summary summary = model.run("mesh: " + mesh + """

                materials: {concrete: {E: 4.32e8, nu: 0}}
                shells: {faces: all, thickness: 0.25, material: concrete}
                supports: [{edges: [{z: 0}, {z: 50}], fix: [x, y]}, {point: [25, 0, 25], fix: [z]}]
                loads: {faces: all, traction: [-90, 0, 0]}
                probes: {at: [19.151111, 16.06969, 25], quantity: ux}
                """);
        assertThat(summary.reaction().x()).isCloseTo(90 * 50 * 25 * Math.toRadians(80), withinPercentage(1e-5));
        return summary.probes().get(0).value();
    }

    private static Vector2d onSide(List<Vector2d> polygon, int side, Random random) {
        return polygon.get(side % polygon.size())
                .lerp(polygon.get((side + 1) % polygon.size()), 0.02 + 0.96 * random.nextDouble(), new Vector2d());
    }

    private static List<Vector2d> half(List<Vector2d> polygon, Vector2d from, int side, int steps, Vector2d to) {
        List<Vector2d> half = new ArrayList<>(List.of(from));
        IntStream.rangeClosed(1, steps).forEach(step -> half.add(polygon.get((side + step) % polygon.size())));
        half.add(to);
        return half;
    }

    @Property(tries = 12, seed = "7", shrinking = net.jqwik.api.ShrinkingMode.OFF)
    void theCutRoofSagsAsTheWholeOne(@ForAll long seed) {
        assertThat(sag(seed, "{size: 4}")).isCloseTo(SAG, withinPercentage(0.2));
    }

    @Tag("long")
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(longs = {11, 222, 3333, 44444, 555555, 6666666})
    void soItDoesOnTheAutomaticMesh(long seed) {
        assertThat(sag(seed, "{}")).isCloseTo(SAG, withinPercentage(0.1));
    }
}
