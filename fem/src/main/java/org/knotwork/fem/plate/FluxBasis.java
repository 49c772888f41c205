package org.knotwork.fem.plate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.knotwork.fem.shell.Basis;
import org.knotwork.nurbs.quadrature.Gauss;
import org.knotwork.nurbs.quadrature.Rule;
import org.knotwork.solvers.path.Sums;

/** Raviart and Thomas's vectors of some degree on the unit triangle. The first have a unit of flux at one Gauss point of one side each. */
final class FluxBasis {
    final int perSide;
    final int size;
    final Rule line;
    private final Basis scalars;
    private final DMatrixRMaj dual;

    FluxBasis(int degree) {
        perSide = degree + 1;
        size = perSide * (degree + 3);
        line = Gauss.rule(perSide).on(0, 1);
        scalars = Basis.triangle(degree);
        dual = new DMatrixRMaj(size, size);
        for (int row = 0; row < 3 * perSide; row++) {
            Vector2d run = scalars.corner(row / perSide + 1).sub(scalars.corner(row / perSide));
            double[][] raw = raw(scalars.onSide(row / perSide, line.point(row % perSide)));
            System.arraycopy(Sums.plus(Sums.times(run.y, raw[0]), -run.x, raw[1]), 0, dual.data, row * size, size);
        }
        Basis lower = Basis.triangle(degree - 1);
        for (Vector3d point : scalars.rule(2 * degree)) {
            double[][] raw = raw(new Vector2d(point.x, point.y));
            double[] tests = lower.at(new Vector2d(point.x, point.y))[0];
            for (int k = 0; k < 2 * tests.length * size; k++) {
                dual.data[3 * perSide * size + k] +=
                        point.z * tests.length * tests[k / size / 2] * raw[k / size % 2][k % size];
            }
        }
        CommonOps_DDRM.invert(dual);
    }

    /** Any basis of the space. */
    private double[][] raw(Vector2dc at) {
        double[][] functions = scalars.at(at);
        double[][] raw = new double[3][size];
        int count = scalars.size();
        for (int k = 0; k < 2 * count; k++) {
            raw[k / count][k] = functions[0][k % count];
            raw[2][k] = functions[1 + k / count][k % count];
        }
        int[] highest = scalars.side(1);
        for (int k = 0; k < perSide; k++) {
            int a = highest[k];
            raw[0][2 * count + k] = at.x() * functions[0][a];
            raw[1][2 * count + k] = at.y() * functions[0][a];
            raw[2][2 * count + k] = 2 * functions[0][a] + at.x() * functions[1][a] + at.y() * functions[2][a];
        }
        return raw;
    }

    /** The two components and the divergence of each function. */
    double[][] at(Vector2dc at) {
        double[] all = CommonOps_DDRM.mult(new DMatrixRMaj(raw(at)), dual, null).data;
        return IntStream.range(0, 3)
                .mapToObj(k -> Arrays.copyOfRange(all, k * size, (k + 1) * size))
                .toArray(double[][]::new);
    }
}
