package org.knotwork.fem.plate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.joml.Matrix2d;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.knotwork.fem.mesh.SurfaceMesh;
import org.knotwork.solvers.path.Sums;

/** The moments of Sky et al. (2023) on one triangle with three curved sides. */
class PlatePointTest {
    private static final UnaryOperator<Vector2dc> MAP = at ->
            new Vector2d(2 * at.x() + 0.3 * at.y() + 0.2 * at.y() * at.y(), at.y() + 0.25 * at.x() * (at.x() - at.y()));

    private static Matrix2d slopes(Vector2dc at) {
        return new Matrix2d(2, 0.25 * (2 * at.x() - at.y()), 0.3 + 0.4 * at.y(), 1 - 0.25 * at.x());
    }

    private static PlatePoint point(PlateSpaces spaces, Vector2dc at) {
        List<Vector2d> places = IntStream.range(0, spaces.high.size())
                .mapToObj(spaces.high::node)
                .toList();
        Vector2dc[][] tangents = new Vector2dc[3][];
        Arrays.setAll(
                tangents,
                side -> places.stream()
                        .map(place -> slopes(place)
                                .transform(spaces.high.corner(side + 1).sub(spaces.high.corner(side))))
                        .toArray(Vector2dc[]::new));
        return new PlatePoint(spaces, places.stream().map(MAP).toArray(Vector2dc[]::new), tangents, at);
    }

    private static PlateSpaces spaces(int degree) {
        return new PlateSpaces(new SurfaceMesh(List.of(), List.of()), degree, false);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5, 6, 7})
    void theFunctionsAreIndependent(int degree) {
        PlateSpaces spaces = spaces(degree);
        double[][] rows = spaces.high.rule(2 * degree).stream()
                .flatMap(at -> Arrays.stream(point(spaces, new Vector2d(at.x, at.y)).moment))
                .toArray(double[][]::new);
        assertThat(MatrixFeatures_DDRM.rank(new DMatrixRMaj(rows), 1e-6))
                .isEqualTo(3 * (degree + 1) * (degree + 2) / 2);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5, 6, 7})
    void theDivergenceIsThatOfDifferences(int degree) {
        PlateSpaces spaces = spaces(degree);
        Vector2d at = new Vector2d(0.27, 0.41);
        double[][] sums = new double[2][spaces.size];
        for (int axis = 0; axis < 2; axis++) {
            Vector2d step = slopes(at).invert().transform(new Vector2d().setComponent(axis, 1e-6));
            for (int sign : new int[] {1, -1}) {
                double[][] moment = point(spaces, at.fma(sign, step, new Vector2d())).moment;
                Sums.add(sums[axis], sign * 5e5, moment[axis]);
                Sums.add(sums[1 - axis], sign * 5e5, moment[2]);
            }
        }
        for (int axis = 0; axis < 2; axis++) {
            assertThat(point(spaces, at).divergence[axis]).containsExactly(sums[axis], within(1e-6));
        }
    }
}
