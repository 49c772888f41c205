package org.knotwork.fem.enriched;

import java.util.Arrays;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.element.Element;

/** A function for each facet of a box, which is 1 at its middle and 0 on the others (Harper et al. (2020), eqs. 7 and 14). */
final class Bubbles implements Element {
    private final CellShape shape;
    private final double[][] middles;

    Bubbles(CellShape shape) {
        this.shape = shape;
        middles = new double[shape.facets().length][];
        Arrays.setAll(middles, facet -> shape.middle(shape.dimension() - 1, facet));
    }

    @Override
    public CellShape shape() {
        return shape;
    }

    @Override
    public int degree() {
        return 2;
    }

    @Override
    public int perEntity(int dimension) {
        return dimension == shape.dimension() - 1 ? 1 : 0;
    }

    @Override
    public void evaluate(double[] at, double[] values, double[] gradients) {
        for (int facet = 0; facet < middles.length; facet++) {
            double value = 1;
            Arrays.fill(gradients, 3 * facet, 3 * facet + 3, 0);
            for (int axis = 0; axis < shape.dimension(); axis++) {
                double side = 2 * middles[facet][axis] - 1;
                double x = at[axis];
                double factor = side == 0 ? 4 * x * (1 - x) : 0.5 + side * (x - 0.5);
                for (int before = 0; before < axis; before++) {
                    gradients[3 * facet + before] *= factor;
                }
                gradients[3 * facet + axis] = value * (side == 0 ? 4 - 8 * x : side);
                value *= factor;
            }
            values[facet] = value;
        }
    }
}
