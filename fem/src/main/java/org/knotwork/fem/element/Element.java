package org.knotwork.fem.element;

import org.knotwork.fem.cells.CellShape;

/**
 * Functions on a reference cell, each of which belongs to an entity. They are ordered by the dimension of that entity, then by the
 * entity, then by their place on it, which all cells at an entity must agree on. Immutable.
 */
public interface Element {
    CellShape shape();

    /** The highest degree of its polynomials: in all on a simplex, in each direction on a box. */
    int degree();

    /** How many functions each entity of a dimension has. */
    int perEntity(int dimension);

    /** The components of a value: 1, or 3 for a vector, whose last is zero in the plane. */
    default int width() {
        return 1;
    }

    default Piola piola() {
        return Piola.PLAIN;
    }

    /**
     * Overwrites the reference values at {@code function * width() + component}, and their three derivatives by the reference
     * coordinates from three times that.
     */
    void evaluate(double[] at, double[] values, double[] gradients);

    default int size() {
        return first(shape().dimension() + 1, 0);
    }

    /** The first function of an entity. */
    default int first(int dimension, int entity) {
        int first = entity == 0 ? 0 : entity * perEntity(dimension);
        for (int below = 0; below < dimension; below++) {
            first += shape().entities(below).length * perEntity(below);
        }
        return first;
    }

    default double[] values(double[] at) {
        double[] values = new double[size() * width()];
        evaluate(at, values, new double[3 * values.length]);
        return values;
    }

    default double[] gradients(double[] at) {
        double[] gradients = new double[3 * size() * width()];
        evaluate(at, new double[gradients.length / 3], gradients);
        return gradients;
    }
}
