package org.knotwork.core.patch;

import org.joml.Vector3dc;
import org.knotwork.solvers.path.Sums;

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
        for (int field = 0; field < fields; field++) {
            for (int c = 0; c < 3; c++) {
                shape.pullBack(atPoint, Jet.SIZE * field + c, 3);
                spreadAlongV(shape.inV, shape.widthV, Jet.SIZE * field + c, 9 * field * shape.widthV + c);
            }
        }
        Sums.clear(atPoint, 0, atPoint.length);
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
        for (int row = 0; line >= 0 && row < fields * shape.widthV; row++) {
            spreadRow(shape.widthU, 9 * row, 3 * row * shape.widthU);
        }
        Sums.clear(onLine, 0, onLine.length);
        line = -1;
    }

    private void spreadRow(int width, int from, int to) {
        double x = onLine[from];
        double y = onLine[from + 1];
        double z = onLine[from + 2];
        double xu = onLine[from + 3];
        double yu = onLine[from + 4];
        double zu = onLine[from + 5];
        double xuu = onLine[from + 6];
        double yuu = onLine[from + 7];
        double zuu = onLine[from + 8];
        for (int i = 0, at = to; i < width; i++, at += 3) {
            double value = basisU[i];
            double slope = basisU[width + i];
            double bend = basisU[2 * width + i];
            onNet[at] += value * x + slope * xu + bend * xuu;
            onNet[at + 1] += value * y + slope * yu + bend * yuu;
            onNet[at + 2] += value * z + slope * zu + bend * zuu;
        }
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
        Sums.clear(onNet, 0, onNet.length);
    }

    private void addScaled(double factor, int from, double[] forces, int to) {
        forces[to] += factor * onNet[from];
        forces[to + 1] += factor * onNet[from + 1];
        forces[to + 2] += factor * onNet[from + 2];
    }
}
