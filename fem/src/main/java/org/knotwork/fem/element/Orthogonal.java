package org.knotwork.fem.element;

import org.knotwork.fem.cells.CellShape;

/** The discontinuous polynomials on a simplex in {@link Dubiner}'s basis, whose mass on a straight cell is its volume times 1. */
public final class Orthogonal implements Element {
    private final CellShape shape;
    private final int degree;
    private final Dubiner functions;

    public Orthogonal(CellShape shape, int degree) {
        if (degree < 0 || !shape.isSimplex()) {
            throw new IllegalArgumentException("no orthogonal element of degree " + degree + " on a " + shape);
        }
        this.shape = shape;
        this.degree = degree;
        functions = new Dubiner(shape.dimension(), degree);
    }

    @Override
    public CellShape shape() {
        return shape;
    }

    @Override
    public int degree() {
        return degree;
    }

    @Override
    public int size() {
        return functions.size();
    }

    @Override
    public int perEntity(int dimension) {
        return dimension == shape.dimension() ? size() : 0;
    }

    @Override
    public void evaluate(double[] at, double[] values, double[] gradients) {
        functions.evaluate(at, values, gradients);
    }
}
