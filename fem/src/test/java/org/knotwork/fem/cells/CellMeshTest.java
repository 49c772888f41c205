package org.knotwork.fem.cells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.knotwork.fem.kit.Grids;

class CellMeshTest {
    /** A quadratic map whose determinant is 1 + x. */
    private static Vector3dc bend(Vector3dc p) {
        return new Vector3d(p.x() + p.x() * p.x() / 2, p.y() + 0.3 * p.x() * p.x(), p.z());
    }

    private static double factorial(int n) {
        return n < 2 ? 1 : n * factorial(n - 1);
    }

    @ParameterizedTest
    @EnumSource
    void rulesIntegrateTheirDegree(CellShape shape) {
        for (int degree = 0; degree < 10; degree++) {
            CellRule rule = CellRule.of(shape, degree);
            for (int a = 0; a <= degree; a++) {
                int b = degree - a;
                int last = shape.dimension() - 1;
                double sum = 0;
                for (int i = 0; i < rule.size(); i++) {
                    sum += rule.weight(i) * Math.pow(rule.point(i)[0], a) * Math.pow(rule.point(i)[last], b);
                }
                // Dirichlet's integral on a simplex.
                assertThat(sum)
                        .isCloseTo(
                                shape.isSimplex()
                                        ? factorial(a) * factorial(b) / factorial(degree + shape.dimension())
                                        : 1.0 / ((a + 1) * (b + 1)),
                                within(1e-14));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aBallHasEulersCharacteristicAndGaussTheoremHolds(CellShape shape) {
        CellMesh mesh = Grids.bent(Grids.shuffled(Grids.of(shape, 3), 1), CellMeshTest::bend);
        int d = shape.dimension();
        assertThat(IntStream.rangeClosed(0, d)
                        .map(k -> (k % 2 == 0 ? 1 : -1) * mesh.count(k))
                        .sum())
                .isEqualTo(1);
        assertThat(mesh.measure(mesh.all(d))).isCloseTo(1.5, within(1e-13));
        double[] flux = {0};
        mesh.integrate(
                mesh.boundary(), 5, s -> flux[0] += s.weight() * s.normal().dot(s.position()));
        assertThat(flux[0]).isCloseTo(1.5 * d, within(1e-12));
    }

    @ParameterizedTest
    @EnumSource
    void halvingKeepsShapeAndZones(CellShape shape) {
        CellMesh mesh = Grids.bent(Grids.shuffled(Grids.of(shape, 2), 2), CellMeshTest::bend);
        Subdivision halved = Subdivision.halved(mesh);
        CellMesh fine = halved.mesh();
        int d = shape.dimension();
        assertThat(fine.cells()).isEqualTo(mesh.cells() << d);
        assertThat(fine.measure(fine.all(d))).isCloseTo(1.5, within(1e-13));
        assertThat(halved.carry(mesh.boundary())).isEqualTo(fine.boundary());
        assertThat(halved.carry(Grids.side(mesh, 0, 0))).isEqualTo(Grids.side(fine, 0, 0));
        assertThat(halved.carry(mesh.all(d))).isEqualTo(fine.all(d));
    }

    @ParameterizedTest
    @EnumSource
    void findsPointsInsideAndOutside(CellShape shape) {
        CellMesh mesh = Grids.bent(Grids.shuffled(Grids.of(shape, 3), 3), CellMeshTest::bend);
        double z = shape.dimension() == 3 ? 0.41 : 0;
        assertThat(CellPlace.nearest(mesh, bend(new Vector3d(0.52, 0.77, z))))
                .singleElement()
                .satisfies(place -> assertThat(place.distance()).isLessThan(1e-12));
        assertThat(CellPlace.nearest(mesh, new Vector3d(-0.25, 0.45, z)).get(0).distance())
                .isCloseTo(0.25, within(1e-12));
    }

    @Test
    void cellsThatMeetInAPointAreApart() {
        CellMesh whole = Grids.boxes(2, 2);
        assertThat(whole.parts()).containsExactly(0, 0, 0, 0);
        assertThat(Zone.grouped(2, whole.parts(facet -> whole.middle(1, facet).x() != 0.5)))
                .containsExactly(new Zone(2, List.of(0, 2)), new Zone(2, List.of(1, 3)));
        assertThat(Grids.kept(whole, p -> (p.x() < 0.5) == (p.y() < 0.5)).parts())
                .containsExactly(0, 1);
    }
}
