package org.knotwork.core.constraint;

/**
 * A number with its first and second derivatives by a few variables: forward automatic differentiation. It lets a
 * constraint be written as its formula. Too slow for an integral over a surface; cheap enough along a line.
 */
public final class Dual {
    private static final double[] NONE = {};

    final double value;
    final double[] gradient;
    /** Empty where second derivatives are not wanted. */
    final double[] hessian;

    private Dual(double value, int variables, boolean second) {
        this.value = value;
        gradient = new double[variables];
        hessian = second ? new double[variables * variables] : NONE;
    }

    static Dual variable(double value, int index, int variables, boolean second) {
        Dual variable = new Dual(value, variables, second);
        variable.gradient[index] = 1;
        return variable;
    }

    public double value() {
        return value;
    }

    public double slope(int variable) {
        return gradient[variable];
    }

    /** The second derivative, where those were wanted. */
    public double curvature(int first, int second) {
        return hessian[first * gradient.length + second];
    }

    /** A constant with as many variables as this. */
    public Dual constant(double constant) {
        return new Dual(constant, gradient.length, hessian.length > 0);
    }

    /** This plus a multiple of another. */
    public Dual plus(double factor, Dual other) {
        return combined(value + factor * other.value, 1, other, factor);
    }

    public Dual plus(Dual other) {
        return plus(1, other);
    }

    public Dual minus(Dual other) {
        return plus(-1, other);
    }

    public Dual times(double factor) {
        return combined(factor * value, factor, this, 0);
    }

    public Dual times(Dual other) {
        Dual product = combined(value * other.value, other.value, other, value);
        product.addSymmetric(1, gradient, other.gradient);
        return product;
    }

    /** One over the square root. */
    public Dual inverseRoot() {
        double root = 1 / Math.sqrt(value);
        Dual result = combined(root, -0.5 * root / value, this, 0);
        result.addSymmetric(0.375 * root / (value * value), gradient, gradient);
        return result;
    }

    /** The angle, of less than a half turn either way, that has this sine and some cosine. */
    public Dual angle(Dual cosine) {
        Dual inverse = cosine.plus(constant(1)).inverseRoot();
        Dual tangent = times(inverse).times(inverse);
        double slope = 2 / (1 + tangent.value * tangent.value);
        Dual result = tangent.combined(2 * Math.atan(tangent.value), slope, tangent, 0);
        result.addSymmetric(-slope * slope * tangent.value / 2, tangent.gradient, tangent.gradient);
        return result;
    }

    private Dual combined(double newValue, double own, Dual other, double others) {
        Dual result = constant(newValue);
        for (int i = 0; i < gradient.length; i++) {
            result.gradient[i] = own * gradient[i] + others * other.gradient[i];
        }
        for (int i = 0; i < hessian.length; i++) {
            result.hessian[i] = own * hessian[i] + others * other.hessian[i];
        }
        return result;
    }

    private void addSymmetric(double factor, double[] first, double[] second) {
        int count = hessian.length > 0 ? gradient.length : 0;
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                hessian[i * count + j] += factor * (first[i] * second[j] + second[i] * first[j]);
            }
        }
    }
}
