package org.knotwork.core.patch;

import java.util.Arrays;
import org.joml.Vector3d;

/**
 * Vector fields on an element, with their derivatives wherever a {@link Shape} stands. The sums along u are made once for
 * each line, so a point costs in proportion to the degree and not to its square. Scratch space for one thread.
 */
public final class Jet {
    /** The numbers of one field at a point: component c of derivative d is the (3 d + c)-th. */
    public static final int SIZE = 3 * Shape.DERIVATIVES;

    private final Shape shape;
    private final int fields;

    /** Weighted coefficients of the tensor-product functions, less the origin. */
    private final double[] net;

    /** Each field's first coefficient. The functions sum to one, so only differences matter, which saves digits. */
    private final double[] origins;

    /** For each field and function of v, the sums along u with their two derivatives. */
    private final double[] sums;

    private final double[] values;
    private boolean constant = true;
    private int line = -1;
    private int point = -1;

    /** All fields are zero until others are loaded. */
    public Jet(Shape shape, int fields) {
        this.shape = shape;
        this.fields = fields;
        net = new double[3 * fields * shape.weights.length];
        origins = new double[3 * fields];
        sums = new double[9 * fields * shape.widthV];
        values = new double[SIZE * fields];
    }

    /** Takes three coefficients for each function of the element that the shape is in, field after field. */
    public Jet load(double[] coefficients) {
        Layout.Blend blend = shape.blend;
        double size = 0;
        for (int field = 0, at = 0; field < fields; field++) {
            int first = 3 * field * shape.count();
            System.arraycopy(coefficients, first, origins, 3 * field, 3);
            double x = coefficients[first];
            double y = coefficients[first + 1];
            double z = coefficients[first + 2];
            for (int a = 0; a < shape.weights.length; a++, at += 3) {
                double weight = shape.weights[a];
                if (blend == null) {
                    net[at] = weight * (coefficients[first + 3 * a] - x);
                    net[at + 1] = weight * (coefficients[first + 3 * a + 1] - y);
                    net[at + 2] = weight * (coefficients[first + 3 * a + 2] - z);
                } else {
                    for (int c = 0; c < 3; c++) {
                        net[at + c] = weight * extended(blend.places()[a], blend.factors()[a], coefficients, first + c);
                    }
                }
                size += Math.abs(net[at]) + Math.abs(net[at + 1]) + Math.abs(net[at + 2]);
            }
        }
        constant = size == 0;
        Arrays.fill(values, 0);
        line = -1;
        point = -1;
        return this;
    }

    private static double extended(int[] places, double[] factors, double[] coefficients, int first) {
        double sum = 0;
        for (int k = 0; k < places.length; k++) {
            sum += factors[k] * (coefficients[first + 3 * places[k]] - coefficients[first]);
        }
        return sum;
    }

    public Vector3d get(int field, Shape.Derivative derivative, Vector3d out) {
        if (point != shape.point) {
            evaluate();
        }
        int at = SIZE * field + 3 * derivative.ordinal();
        out.x = values[at];
        out.y = values[at + 1];
        out.z = values[at + 2];
        return out;
    }

    private void evaluate() {
        point = shape.point;
        if (!constant && line != shape.line) {
            line = shape.line;
            sumAlongU(shape.inU, shape.widthU);
        }
        for (int field = 0; field < fields; field++) {
            for (int c = 0, at = SIZE * field; c < 3; c++, at++) {
                if (constant) {
                    values[at] = origins[3 * field + c];
                } else {
                    sumAlongV(shape.inV, shape.widthV, 9 * field * shape.widthV + c, at);
                    shape.divide(values, at, 3);
                    values[at] += origins[3 * field + c];
                }
            }
        }
    }

    private void sumAlongU(double[] basis, int width) {
        for (int row = 0; row < fields * shape.widthV; row++) {
            sumRow(basis, width, 3 * row * width, 9 * row);
        }
    }

    private void sumRow(double[] basis, int width, int from, int to) {
        double x = 0;
        double y = 0;
        double z = 0;
        double xu = 0;
        double yu = 0;
        double zu = 0;
        double xuu = 0;
        double yuu = 0;
        double zuu = 0;
        for (int i = 0, at = from; i < width; i++, at += 3) {
            double value = basis[i];
            double slope = basis[width + i];
            double bend = basis[2 * width + i];
            x += value * net[at];
            xu += slope * net[at];
            xuu += bend * net[at];
            y += value * net[at + 1];
            yu += slope * net[at + 1];
            yuu += bend * net[at + 1];
            z += value * net[at + 2];
            zu += slope * net[at + 2];
            zuu += bend * net[at + 2];
        }
        sums[to] = x;
        sums[to + 1] = y;
        sums[to + 2] = z;
        sums[to + 3] = xu;
        sums[to + 4] = yu;
        sums[to + 5] = zu;
        sums[to + 6] = xuu;
        sums[to + 7] = yuu;
        sums[to + 8] = zuu;
    }

    private void sumAlongV(double[] basis, int width, int from, int to) {
        double value = 0;
        double byU = 0;
        double byV = 0;
        double byUu = 0;
        double byUv = 0;
        double byVv = 0;
        for (int j = 0, at = from; j < width; j++, at += 9) {
            value += basis[j] * sums[at];
            byU += basis[j] * sums[at + 3];
            byUu += basis[j] * sums[at + 6];
            byV += basis[width + j] * sums[at];
            byUv += basis[width + j] * sums[at + 3];
            byVv += basis[2 * width + j] * sums[at];
        }
        values[to] = value;
        values[to + 3] = byU;
        values[to + 6] = byV;
        values[to + 9] = byUu;
        values[to + 12] = byUv;
        values[to + 15] = byVv;
    }
}
