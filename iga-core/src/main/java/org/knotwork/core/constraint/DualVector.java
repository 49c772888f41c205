package org.knotwork.core.constraint;

import org.joml.Vector3dc;

/** A vector in space whose components carry their derivatives. */
public record DualVector(Dual x, Dual y, Dual z) {
    /** Vectors whose components are the variables. */
    public static DualVector[] variables(double[] values, boolean second) {
        DualVector[] vectors = new DualVector[values.length / 3];
        for (int k = 0, at = 0; k < vectors.length; k++, at += 3) {
            vectors[k] = new DualVector(
                    Dual.variable(values[at], at, values.length, second),
                    Dual.variable(values[at + 1], at + 1, values.length, second),
                    Dual.variable(values[at + 2], at + 2, values.length, second));
        }
        return vectors;
    }

    public Dual component(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    /** A constant with as many variables as this. */
    public DualVector constant(Vector3dc constant) {
        return new DualVector(x.constant(constant.x()), x.constant(constant.y()), x.constant(constant.z()));
    }

    public DualVector plus(Vector3dc constant) {
        DualVector other = constant(constant);
        return new DualVector(x.plus(other.x), y.plus(other.y), z.plus(other.z));
    }

    /** This plus a multiple of another. */
    public DualVector plus(double factor, DualVector other) {
        return new DualVector(x.plus(factor, other.x), y.plus(factor, other.y), z.plus(factor, other.z));
    }

    public DualVector times(double factor) {
        return new DualVector(x.times(factor), y.times(factor), z.times(factor));
    }

    public Dual dot(Vector3dc constant) {
        return x.times(constant.x()).plus(constant.y(), y).plus(constant.z(), z);
    }

    public Dual dot(DualVector other) {
        return x.times(other.x).plus(y.times(other.y)).plus(z.times(other.z));
    }

    public DualVector cross(DualVector other) {
        return new DualVector(
                y.times(other.z).minus(z.times(other.y)),
                z.times(other.x).minus(x.times(other.z)),
                x.times(other.y).minus(y.times(other.x)));
    }

    public DualVector times(Dual factor) {
        return new DualVector(x.times(factor), y.times(factor), z.times(factor));
    }

    public DualVector normalized() {
        return times(dot(this).inverseRoot());
    }
}
