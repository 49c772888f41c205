package org.knotwork.fem.element;

import java.util.Arrays;
import org.knotwork.fem.cells.CellShape;

/** The product space of a scalar element along each axis, ordered as {@link Numbering} orders a field of so many components. */
public record Copies(Element scalar) implements Element {
    @Override
    public CellShape shape() {
        return scalar.shape();
    }

    @Override
    public int degree() {
        return scalar.degree();
    }

    @Override
    public int perEntity(int dimension) {
        return shape().dimension() * scalar.perEntity(dimension);
    }

    @Override
    public int width() {
        return 3;
    }

    @Override
    public void evaluate(double[] at, double[] values, double[] gradients) {
        int axes = shape().dimension();
        double[] own = new double[scalar.size()];
        double[] slopes = new double[3 * own.length];
        scalar.evaluate(at, own, slopes);
        Arrays.fill(values, 0, 3 * axes * own.length, 0);
        Arrays.fill(gradients, 0, 9 * axes * own.length, 0);
        for (int function = 0; function < axes * own.length; function++) {
            int entry = 3 * function + function % axes;
            values[entry] = own[function / axes];
            System.arraycopy(slopes, 3 * (function / axes), gradients, 3 * entry, 3);
        }
    }
}
