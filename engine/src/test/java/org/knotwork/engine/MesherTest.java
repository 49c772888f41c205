package org.knotwork.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.knotwork.fem.mesh.Cell;
import org.knotwork.fem.mesh.Mesher;
import org.knotwork.fem.mesh.SurfaceMesh;
import org.knotwork.nurbs.shape.Surfaces;

/** Areas and lengths are closed forms. A mesh is conforming if the sides with one cell add up to the free edges alone. */
class MesherTest {
    private static SurfaceMesh mesh(Sheets faces, double size, boolean quadrilaterals) {
        Mesher mesher = faces.mesher(size, 0);
        SurfaceMesh mesh = quadrilaterals ? mesher.quadrilaterals() : mesher.triangles();
        assertThat(mesh.cells()).allMatch(cell -> cell.size() == (quadrilaterals ? 4 : 3));
        return mesh;
    }

    /** The length of the edges, by the number of their cells. */
    private static Map<Integer, Double> lengths(SurfaceMesh mesh) {
        return mesh.edges().values().stream()
                .collect(Collectors.groupingBy(
                        List::size,
                        Collectors.summingDouble(sides -> mesh.length(
                                mesh.cells().get(sides.get(0).cell()),
                                sides.get(0).index(),
                                sides.get(0).index() + 1))));
    }

    /** Fails if a corner is folded. */
    private static double area(SurfaceMesh mesh) {
        double sum = 0;
        for (Cell cell : mesh.cells()) {
            for (int k = 0; k < cell.size(); k++) {
                Vector3dc at = mesh.nodes().get(cell.node(k));
                Vector3d span = mesh.nodes()
                        .get(cell.node(k + 1))
                        .sub(at, new Vector3d())
                        .cross(mesh.nodes().get(cell.node(k + cell.size() - 1)).sub(at, new Vector3d()));
                assertThat(span.dot(cell.normal(cell.middle()))).as("at %s", at).isPositive();
                sum += span.length() / (cell.size() == 3 ? 6 : 4);
            }
        }
        return sum;
    }

    @ParameterizedTest
    @CsvSource({
        "true, 0.3",
        "true, 0.25",
        "true, 0.17",
        "false, 0.3",
        "false, 0.25",
        "false, 0.33",
        "true, 0.21",
        "false, 0.41",
        "false, 0.37"
    })
    void aSphereIsClosedAcrossItsSeamAndPoles(boolean quadrilaterals, double size) {
        SurfaceMesh mesh = mesh(
                new Sheets().add(Surfaces.sphere(2, 0, 2 * Math.PI, -Math.PI / 2, Math.PI / 2)), size, quadrilaterals);
        assertThat(lengths(mesh)).containsOnlyKeys(2);
        assertThat(mesh.nodes()).allMatch(node -> Math.abs(node.length() - 2) < 1e-12);
        assertThat(area(mesh)).isCloseTo(16 * Math.PI, withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRibIsImprintedOnTheInsideOfAPlate(boolean quadrilaterals) {
        SurfaceMesh mesh = mesh(
                new Sheets().add(Sheets.flat(0, 10, 0, 6)).add(Sheets.plane(2, 1, 0, 4, 3, 0, 0, 0, 2)),
                0.9,
                quadrilaterals);
        assertThat(lengths(mesh).get(3)).isCloseTo(5, withinPercentage(1e-6));
        assertThat(lengths(mesh).get(1)).isCloseTo(32 + 9, withinPercentage(1e-6));
        assertThat(area(mesh)).isCloseTo(70, withinPercentage(1e-6));
    }

    /** The tolerance is 1e-5 of the size. The second face meets a part of the first one's edge, and has an edge of 1e-4. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aGapIsClosedAndATinyEdgeAbsorbed(boolean quadrilaterals) {
        SurfaceMesh mesh = mesh(
                new Sheets()
                        .add(Sheets.flat(0, 4, 0, 4))
                        .add(
                                Sheets.flat(4, 8, 0, 4),
                                List.of(Sheets.polygon(4.000005, 1, 7, 1, 7, 2.9999, 6.9999, 3, 4.000005, 3))),
                1,
                quadrilaterals);
        assertThat(lengths(mesh).get(1)).isCloseTo(14 + 8, withinPercentage(0.01));
        assertThat(mesh.cells())
                .allMatch(cell -> IntStream.range(0, cell.size()).allMatch(k -> mesh.length(cell, k, k + 1) > 0.01));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void holesOfAnySizeStayOpenThroughBisection(int seed) {
        Random random = new Random(seed);
        double[] radii = {0.02 + 1.2 * random.nextDouble(), 0.02 + 0.1 * random.nextDouble()};
        Sheets plate = new Sheets()
                .add(
                        Sheets.flat(0, 8, 0, 4),
                        List.of(
                                Sheets.polygon(0, 0, 8, 0, 8, 4, 0, 4),
                                Sheets.circle(2, 1.3 + random.nextDouble(), -radii[0]),
                                Sheets.circle(4 + 3 * random.nextDouble(), 0.2 + random.nextDouble(), -radii[1])));
        SurfaceMesh mesh = mesh(plate, 1, false);
        for (int round = 0; round < 3; round++) {
            BitSet marked = new BitSet();
            random.ints(mesh.cells().size() / 5, 0, mesh.cells().size()).forEach(marked::set);
            mesh = mesh.bisected(marked);
        }
        for (SurfaceMesh each : List.of(mesh, mesh(plate, 1, true))) {
            assertThat(lengths(each)).containsOnlyKeys(1, 2);
            assertThat(lengths(each).get(1) - 24).isCloseTo(2 * Math.PI * (radii[0] + radii[1]), withinPercentage(2));
            assertThat(32 - area(each))
                    .isCloseTo(Math.PI * (radii[0] * radii[0] + radii[1] * radii[1]), withinPercentage(7));
        }
    }

    @Test
    void aTightBendGetsShorterSides() {
        SurfaceMesh mesh = mesh(new Sheets().add(Surfaces.cylinder(1, 0, Math.PI, 0, 20)), 2, true);
        assertThat(area(mesh)).isCloseTo(20 * Math.PI, withinPercentage(1));
    }
}
