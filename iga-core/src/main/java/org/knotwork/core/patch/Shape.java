package org.knotwork.core.patch;

import java.util.Arrays;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.knotwork.nurbs.Direction;

/**
 * The rational functions of a patch that do not vanish at one point, with their derivatives and the surface's. It is
 * scratch space for one thread: moving it to another point overwrites what it returned before.
 *
 * <p>Moving is cheap, since nothing is worked out until it is asked for. Points that follow each other on a <em>line</em>
 * of constant u share their sums along u, here and in a {@link Jet}.
 */
public final class Shape {
    /** Which derivative by the parameters is meant. */
    public enum Derivative {
        VALUE,
        U,
        V,
        UU,
        UV,
        VV
    }

    /** The number of derivatives. */
    public static final int DERIVATIVES = 6;

    final Patch patch;
    final int widthU;
    final int widthV;

    /** Of the element's tensor-product functions. */
    final double[] weights;

    Layout.@Nullable Blend blend;

    // The B-splines of each direction at the point, then their first and second derivatives.
    double[] inU;
    double[] inV;

    // They count the moves to another line and to another point.
    int line;
    int point;

    // One over the weight function, and its derivatives over itself.
    private double inverse;
    private double rateU;
    private double rateV;
    private double rateUu;
    private double rateUv;
    private double rateVv;

    private final double[] lineWeights;
    private final double[] basisU;
    private final double[] basisV;
    private final Vector3d cross = new Vector3d();
    private final Vector3d tangent = new Vector3d();
    private double[][] products = {};
    private double[][] blended = {};
    private double[] points = {};
    private int[] unknowns = {};
    private @Nullable Jet surface;
    private boolean hasSurface;
    private int pointOfValues = -1;
    private int pointOfSlopes = -1;
    private int element = -1;
    private int spanU;
    private int spanV;
    private double lastU = Double.NaN;

    public Shape(Patch patch) {
        this.patch = patch;
        widthU = patch.surface().u().degree() + 1;
        widthV = patch.surface().v().degree() + 1;
        weights = new double[widthU * widthV];
        lineWeights = new double[3 * widthV];
        basisU = new double[3 * widthU];
        basisV = new double[3 * widthV];
        inU = basisU;
        inV = basisV;
    }

    public Shape moveTo(Location location) {
        enter(location.element());
        return moveTo(location.u(), location.v());
    }

    /** Within the element last entered. */
    Shape moveTo(double u, double v) {
        if (u != lastU) {
            patch.surface().u().evaluate(spanU, u, 2, basisU);
            enterLine(basisU);
            lastU = u;
        }
        patch.surface().v().evaluate(spanV, v, 2, basisV);
        enterPoint(basisV);
        return this;
    }

    /** The same with bases from a table. */
    void moveTo(double[] tabledU, double[] tabledV) {
        if (!same(tabledU, inU)) {
            enterLine(tabledU);
        }
        enterPoint(tabledV);
    }

    /** Whether a basis is the very row of a table that the other is. */
    @SuppressWarnings("ArrayEquals")
    boolean same(double[] basis, double @Nullable [] other) {
        return basis == other && basis != basisV;
    }

    void enter(int next) {
        if (next == element) {
            return;
        }
        element = next;
        spanU = patch.layout.spanU(element);
        spanV = patch.layout.spanV(element);
        double[] net = patch.layout.net();
        int[] own = patch.layout.functions(element);
        for (int a = 0; a < own.length; a++) {
            weights[a] = net[4 * own[a] + 3];
        }
        Layout.Blend found = patch.layout.blend(element);
        blend = found;
        unknowns = found == null ? own : found.functions();
        hasSurface = false;
        inU = basisU;
        lastU = Double.NaN;
    }

    private void enterLine(double[] basis) {
        inU = basis;
        lastU = Double.NaN;
        line++;
        for (int j = 0, a = 0; j < widthV; j++) {
            double sum = 0;
            double byU = 0;
            double byUu = 0;
            for (int i = 0; i < widthU; i++, a++) {
                sum += weights[a] * basis[i];
                byU += weights[a] * basis[widthU + i];
                byUu += weights[a] * basis[2 * widthU + i];
            }
            lineWeights[3 * j] = sum;
            lineWeights[3 * j + 1] = byU;
            lineWeights[3 * j + 2] = byUu;
        }
    }

    private void enterPoint(double[] basis) {
        inV = basis;
        point++;
        double w = 0;
        double wu = 0;
        double wv = 0;
        double wuu = 0;
        double wuv = 0;
        double wvv = 0;
        for (int j = 0; j < widthV; j++) {
            w += lineWeights[3 * j] * basis[j];
            wu += lineWeights[3 * j + 1] * basis[j];
            wuu += lineWeights[3 * j + 2] * basis[j];
            wv += lineWeights[3 * j] * basis[widthV + j];
            wuv += lineWeights[3 * j + 1] * basis[widthV + j];
            wvv += lineWeights[3 * j] * basis[2 * widthV + j];
        }
        inverse = 1 / w;
        rateU = wu * inverse;
        rateV = wv * inverse;
        rateUu = wuu * inverse;
        rateUv = wuv * inverse;
        rateVv = wvv * inverse;
    }

    /**
     * The quotient rule (Piegl and Tiller 1997, section 4.5): from the six derivatives of a weighted B-spline sum, so far
     * apart, to those of the rational one, in place.
     */
    void divide(double[] jet, int at, int step) {
        double value = jet[at] * inverse;
        double byU = jet[at + step] * inverse - value * rateU;
        double byV = jet[at + 2 * step] * inverse - value * rateV;
        jet[at] = value;
        jet[at + step] = byU;
        jet[at + 2 * step] = byV;
        jet[at + 3 * step] = jet[at + 3 * step] * inverse - 2 * byU * rateU - value * rateUu;
        jet[at + 4 * step] = jet[at + 4 * step] * inverse - byU * rateV - byV * rateU - value * rateUv;
        jet[at + 5 * step] = jet[at + 5 * step] * inverse - 2 * byV * rateV - value * rateVv;
    }

    /** Its transpose: from factors on the six derivatives of a field to those on its weighted B-spline sum's, in place. */
    public void pullBack(double[] factors, int at, int step) {
        double onUu = factors[at + 3 * step];
        double onUv = factors[at + 4 * step];
        double onVv = factors[at + 5 * step];
        double onU = factors[at + step] - 2 * rateU * onUu - rateV * onUv;
        double onV = factors[at + 2 * step] - rateU * onUv - 2 * rateV * onVv;
        factors[at] =
                inverse * (factors[at] - rateU * onU - rateV * onV - rateUu * onUu - rateUv * onUv - rateVv * onVv);
        factors[at + step] = inverse * onU;
        factors[at + 2 * step] = inverse * onV;
        factors[at + 3 * step] = inverse * onUu;
        factors[at + 4 * step] = inverse * onUv;
        factors[at + 5 * step] = inverse * onVv;
    }

    /** The same for the value and the two slopes alone, on so many sets of factors that lie side by side. */
    void pullBackSlopes(double[] factors, int start, int step, int count) {
        for (int at = start; at < start + count; at++) {
            double onU = factors[at + step] * inverse;
            double onV = factors[at + 2 * step] * inverse;
            factors[at] = inverse * factors[at] - rateU * onU - rateV * onV;
            factors[at + step] = onU;
            factors[at + 2 * step] = onV;
        }
    }

    /** A number that changes with every move. */
    public int stamp() {
        return point;
    }

    public int element() {
        return element;
    }

    /** Of the element's span. */
    public double spanLength(Direction direction) {
        return direction == Direction.U
                ? patch.surface().u().spanLength(spanU)
                : patch.surface().v().spanLength(spanV);
    }

    /** The number of the element's functions. */
    public int count() {
        return unknowns.length;
    }

    /** The first {@link #count} entries are the functions'. The caller must not change them. */
    public double[] functions(Derivative derivative) {
        if (pointOfValues != point) {
            pointOfValues = point;
            evaluateValues();
        }
        if (derivative != Derivative.VALUE && pointOfSlopes != point) {
            pointOfSlopes = point;
            evaluateDerivatives();
        }
        return (blend == null ? products : blended)[derivative.ordinal()];
    }

    private void evaluateValues() {
        if (products.length == 0) {
            products = new double[DERIVATIVES][patch.functionsPerElement()];
            blended = patch.isTrimmed() ? new double[DERIVATIVES][patch.functionsPerElement()] : products;
        }
        double[] values = products[0];
        for (int j = 0, a = 0; j < widthV; j++) {
            double factor = inV[j] * inverse;
            for (int i = 0; i < widthU; i++, a++) {
                values[a] = weights[a] * factor * inU[i];
            }
        }
        mix(0, 1);
    }

    private void evaluateDerivatives() {
        for (int j = 0, a = 0; j < widthV; j++) {
            for (int i = 0; i < widthU; i++, a++) {
                double n = weights[a] * inV[j] * inverse;
                double nv = weights[a] * inV[widthV + j] * inverse;
                double r = products[0][a];
                double ru = n * inU[widthU + i] - r * rateU;
                double rv = nv * inU[i] - r * rateV;

                products[1][a] = ru;
                products[2][a] = rv;
                products[3][a] = n * inU[2 * widthU + i] - 2 * ru * rateU - r * rateUu;
                products[4][a] = nv * inU[widthU + i] - ru * rateV - rv * rateU - r * rateUv;
                products[5][a] = weights[a] * inV[2 * widthV + j] * inverse * inU[i] - 2 * rv * rateV - r * rateVv;
            }
        }
        mix(1, DERIVATIVES);
    }

    private void mix(int from, int to) {
        if (blend == null) {
            return;
        }
        int[][] places = blend.places();
        double[][] factors = blend.factors();
        for (int d = from; d < to; d++) {
            Arrays.fill(blended[d], 0);
            for (int a = 0; a < places.length; a++) {
                for (int k = 0; k < places[a].length; k++) {
                    blended[d][places[a][k]] += factors[a][k] * products[d][a];
                }
            }
        }
    }

    /** A derivative of the vector field that has three coefficients for each function. At many points a {@link Jet} is faster. */
    public Vector3d field(Derivative derivative, double[] coefficients, Vector3d out) {
        // The functions sum to one, so only differences matter; far from the origin that saves digits.
        double[] factors = functions(derivative);
        double x = 0;
        double y = 0;
        double z = 0;
        for (int a = 1; a < unknowns.length; a++) {
            x += factors[a] * (coefficients[3 * a] - coefficients[0]);
            y += factors[a] * (coefficients[3 * a + 1] - coefficients[1]);
            z += factors[a] * (coefficients[3 * a + 2] - coefficients[2]);
        }
        out.set(x, y, z);
        return derivative == Derivative.VALUE ? out.add(coefficients[0], coefficients[1], coefficients[2]) : out;
    }

    /** A derivative of the undeformed surface. */
    public Vector3d surface(Derivative derivative, Vector3d out) {
        Jet known = surface;
        return (known != null && hasSurface ? known : loadSurface()).get(0, derivative, out);
    }

    private Jet loadSurface() {
        if (surface == null) {
            surface = new Jet(this, 1);
            points = new double[3 * patch.functionsPerElement()];
        }
        double[] net = patch.layout.net();
        for (int a = 0; a < unknowns.length; a++) {
            points[3 * a] = net[4 * unknowns[a]];
            points[3 * a + 1] = net[4 * unknowns[a] + 1];
            points[3 * a + 2] = net[4 * unknowns[a] + 2];
        }
        hasSurface = true;
        return surface.load(points);
    }

    public Vector3d surface(Derivative derivative) {
        return surface(derivative, new Vector3d());
    }

    /** The normal, as long as the area that a unit square of parameters covers. */
    public Vector3dc areaNormal() {
        return surface(Derivative.U, cross).cross(surface(Derivative.V, tangent));
    }
}
