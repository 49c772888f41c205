package org.knotwork.fem.plate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.joml.Matrix2d;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.knotwork.solvers.path.Sums;

/** A plate's fields at one place, each as a row of factors on its cell's unknowns. */
final class PlatePoint {
    /** The area that a unit of the reference triangle covers. */
    final double area;

    /** Components 11, 22 and 12. */
    final double[][] moment;

    /** Of the moments. */
    final double[][] divergence;

    final double[] deflection;

    /** With three fields, of the deflection. */
    final double[][] slope;

    /** With four: the rotation, and the shear force with its divergence. */
    final double[][] rotation;

    final double[][] shear;

    /** The functions of the lower degree. */
    final double[] lower;

    /** Takes the cell's nodes in the plane, and for each side its tangent at each node. */
    PlatePoint(PlateSpaces spaces, Vector2dc[] nodes, Vector2dc[][] tangents, Vector2dc at) {
        double[][] functions = spaces.high.at(at);
        lower = spaces.low.at(at)[0];
        Matrix2d map = new Matrix2d(sum(functions[1], nodes), sum(functions[2], nodes));
        area = Math.abs(map.determinant());
        Matrix2d inverse = map.invert(new Matrix2d()).transpose();
        double[][] gradients = {
            Sums.plus(Sums.times(inverse.m00, functions[1]), inverse.m10, functions[2]),
            Sums.plus(Sums.times(inverse.m01, functions[1]), inverse.m11, functions[2])
        };
        moment = new double[3][spaces.size];
        divergence = new double[2][spaces.size];
        for (int k = 0; k < spaces.deflections; k++) {
            int side = spaces.sideOf[k / 3];
            Vector2d tangent = side < 0 ? new Vector2d() : sum(functions[0], tangents[side]);
            Vector3d tensor = side < 0 ? new Vector3d().setComponent(k % 3, 1) : tensor(k % 3, tangent, tangent);
            for (int axis = 0; axis < 2; axis++) {
                Vector3d change = new Vector3d(tensor).mul(gradients[axis][k / 3]);
                if (side >= 0) {
                    change.fma(2 * functions[0][k / 3], tensor(k % 3, tangent, sum(gradients[axis], tangents[side])));
                }
                divergence[axis][k] += change.get(axis);
                divergence[1 - axis][k] += change.z;
            }
            for (int component = 0; component < 3; component++) {
                moment[component][k] = functions[0][k / 3] * tensor.get(component);
            }
        }
        deflection = placed(spaces.fourFields ? lower : functions[0], spaces.deflections, spaces.size);
        slope = Arrays.stream(gradients)
                .filter(row -> !spaces.fourFields)
                .map(row -> placed(row, spaces.deflections, spaces.size))
                .toArray(double[][]::new);
        rotation = IntStream.range(0, spaces.fourFields ? 2 : 0)
                .mapToObj(k -> placed(lower, spaces.rotations + k * lower.length, spaces.size))
                .toArray(double[][]::new);
        double[][] raw = spaces.fourFields ? spaces.fluxes.at(at) : new double[0][];
        shear = IntStream.range(0, raw.length)
                .mapToObj(k -> k == 2 ? raw[2] : Sums.plus(Sums.times(map.get(0, k), raw[0]), map.get(1, k), raw[1]))
                .map(row -> placed(Sums.times(1 / area, row), spaces.shears, spaces.size))
                .toArray(double[][]::new);
    }

    private static double[] placed(double[] values, int from, int size) {
        double[] row = new double[size];
        System.arraycopy(values, 0, row, from, values.length);
        return row;
    }

    static Vector2d sum(double[] factors, Vector2dc[] vectors) {
        Vector2d sum = new Vector2d();
        IntStream.range(0, factors.length).forEach(a -> sum.fma(factors[a], vectors[a]));
        return sum;
    }

    /** The symmetric form of two tangents that gives a side's tensor across it, its mixed one, or that along it. */
    private static Vector3d tensor(int kind, Vector2dc first, Vector2dc second) {
        double xx = first.x() * second.x();
        double yy = first.y() * second.y();
        double xy = (first.x() * second.y() + first.y() * second.x()) / 2;
        return kind == 0
                ? new Vector3d(yy, xx, -xy)
                : kind == 1 ? new Vector3d(2 * xy, -2 * xy, yy - xx) : new Vector3d(xx, yy, xy);
    }

    /** The component of the moment between two directions. */
    double[] between(Vector2dc first, Vector2dc second) {
        return Sums.plus(
                Sums.plus(Sums.times(first.x() * second.x(), moment[0]), first.y() * second.y(), moment[1]),
                first.x() * second.y() + first.y() * second.x(),
                moment[2]);
    }
}
