package org.knotwork.fem.cells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Test;
import org.knotwork.fem.kit.Grids;

class GradingTest {
    private static Vector3dc polar(Vector3dc p) {
        return new Vector3d(1 + p.x(), 0, 0).rotateZ(2 * p.y());
    }

    /** A sector of a ring with a notch, whose bore is concave but smooth. */
    private static CellMesh notched(CellMesh square) {
        return Grids.bent(
                Grids.shuffled(Grids.distorted(Grids.kept(square, p -> p.x() < 0.5 || p.y() < 0.5), 0.04, 1), 2),
                GradingTest::polar);
    }

    private static double worstShape(CellMesh mesh) {
        return IntStream.range(0, mesh.cells())
                .mapToDouble(cell ->
                        Math.abs(mesh.at(cell, mesh.shape().middle()).determinant()) / Math.pow(mesh.diameter(cell), 2))
                .min()
                .orElseThrow();
    }

    @Test
    void onlyTrueCornersAreFound() {
        for (CellMesh square : List.of(Grids.boxes(4, 4), Grids.of(CellShape.TRIANGLE, 4))) {
            assertThat(Grading.reentrantCorners(notched(square))).containsExactly(polar(new Vector3d(0.5, 0.5, 0)));
        }
    }

    @Test
    void anUntidyMeshIsGradedAndKeepsItsShape() {
        CellMesh coarse = notched(Grids.triangles(6, 6, Grids.Diagonals.ALTERNATING));
        List<Vector3dc> corners = List.of(polar(new Vector3d(0.5, 0.5, 0)), new Vector3d(1, 0, 0));
        Subdivision graded = Grading.towards(coarse, corners, 0.25, 0.7, 0.4);
        CellMesh mesh = graded.mesh();
        for (int cell = 0; cell < mesh.cells(); cell++) {
            for (Vector3dc corner : corners) {
                double distance = corner.distance(mesh.straight().middle(2, cell));
                assertThat(distance >= 0.4 || mesh.diameter(cell) <= 0.25 * Math.pow(distance / 0.4, 0.7))
                        .isTrue();
            }
        }
        assertThat(mesh.cells()).isBetween(2 * coarse.cells(), 1500);
        assertThat(graded.carry(coarse.boundary())).as("no hanging vertex").isEqualTo(mesh.boundary());
        assertThat(mesh.measure(mesh.all(2))).isCloseTo(coarse.measure(coarse.all(2)), within(1e-12));
        assertThat(worstShape(mesh)).isGreaterThan(worstShape(coarse) / 3);
    }

    @Test
    void aReachWithinOneCellStillGrades() {
        CellMesh square = Grids.of(CellShape.TRIANGLE, 1);
        List<Vector3dc> corner = List.of(new Vector3d());
        CellMesh mesh = Grading.towards(square, corner, 0.01, 0.99, 0.01).mesh();
        assertThat(IntStream.range(0, mesh.cells())
                        .mapToDouble(mesh::diameter)
                        .min()
                        .orElseThrow())
                .isBetween(1e-9, 2e-8);
        assertThat(Grading.towards(square, List.of(), 0.01, 0.5, 1).mesh().cells())
                .isEqualTo(2);
        assertThatIllegalArgumentException().isThrownBy(() -> Grading.towards(square, corner, 0.1, 1, 1));
    }
}
