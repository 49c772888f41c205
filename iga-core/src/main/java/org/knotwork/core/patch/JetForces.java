package org.knotwork.core.patch;

import java.util.Arrays;
import org.joml.Vector3dc;

/**
 * The transpose of a {@link Jet}: it sums forces on the fields' derivatives at the points of an element into forces on
 * its control points. Scratch space for one thread.
 */
public final class JetForces {
    private final Shape shape;
    private final int fields;
    private final double[] atPoint;
    private final double[] onLine;
    private final double[] onNet;
    private final double[] basisU;
    private int line = -1;

    public JetForces(Shape shape, int fields) {
        this.shape = shape;
        this.fields = fields;
        atPoint = new double[Jet.SIZE * fields];
        onLine = new double[9 * fields * shape.widthV];
        onNet = new double[3 * fields * shape.weights.length];
        basisU = new double[3 * shape.widthU];
    }

    /** Adds a force on one derivative at the shape's point. */
    public void add(int field, int derivative, double x, double y, double z) {
        int at = Jet.SIZE * field + 3 * derivative;
        atPoint[at] += x;
        atPoint[at + 1] += y;
        atPoint[at + 2] += z;
    }

    public void add(Shape.Derivative derivative, Vector3dc force) {
        add(0, derivative.ordinal(), force.x(), force.y(), force.z());
    }

    /** Must follow a point's forces, before the shape moves on. */
    public void endPoint() {
        if (line != shape.line) {
            endLine();
            line = shape.line;
            System.arraycopy(shape.inU, 0, basisU, 0, basisU.length);
        }
        for (int k = 0; k < 3 * fields; k++) {
            int at = Jet.SIZE * (k / 3) + k % 3;
            shape.pullBack(atPoint, at, 3);
            spreadAlongV(shape.inV, shape.widthV, at, 9 * (k / 3) * shape.widthV + k % 3);
        }
        Arrays.fill(atPoint, 0);
    }

    private void spreadAlongV(double[] basis, int width, int from, int to) {
        double onValue = atPoint[from];
        double onU = atPoint[from + 3];
        double onV = atPoint[from + 6];
        double onUu = atPoint[from + 9];
        double onUv = atPoint[from + 12];
        double onVv = atPoint[from + 15];
        for (int j = 0, at = to; j < width; j++, at += 9) {
            double value = basis[j];
            double slope = basis[width + j];
            onLine[at] += value * onValue + slope * onV + basis[2 * width + j] * onVv;
            onLine[at + 3] += value * onU + slope * onUv;
            onLine[at + 6] += value * onUu;
        }
    }

    private void endLine() {
        int width = shape.widthU;
        for (int k = 0; line >= 0 && k < 3 * fields * shape.widthV; k++) {
            int from = 9 * (k / 3) + k % 3;
            double onValue = onLine[from];
            double onU = onLine[from + 3];
            double onUu = onLine[from + 6];
            for (int i = 0, at = 3 * (k / 3) * width + k % 3; i < width; i++, at += 3) {
                onNet[at] += basisU[i] * onValue + basisU[width + i] * onU + basisU[2 * width + i] * onUu;
            }
        }
        Arrays.fill(onLine, 0);
        line = -1;
    }

    /** Ends an element, and adds its forces: three for each function, field after field. */
    public void flush(double[] forces) {
        if (line < 0) {
            return;
        }
        endLine();
        Layout.Blend blend = shape.blend;
        for (int field = 0, from = 0; field < fields; field++) {
            int first = field * shape.count();
            for (int a = 0; a < shape.weights.length; a++, from += 3) {
                if (blend == null) {
                    addScaled(shape.weights[a], from, forces, 3 * (first + a));
                    continue;
                }
                for (int k = 0; k < blend.places()[a].length; k++) {
                    addScaled(
                            shape.weights[a] * blend.factors()[a][k], from, forces, 3 * (first + blend.places()[a][k]));
                }
            }
        }
        Arrays.fill(onNet, 0);
    }

    private void addScaled(double factor, int from, double[] forces, int to) {
        forces[to] += factor * onNet[from];
        forces[to + 1] += factor * onNet[from + 1];
        forces[to + 2] += factor * onNet[from + 2];
    }
}
