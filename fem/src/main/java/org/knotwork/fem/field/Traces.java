package org.knotwork.fem.field;

import java.util.Arrays;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.element.Element;
import org.knotwork.fem.element.Lagrange;

/** Polynomials on each facet that do not meet those of the others. A function's value counts only on its own facet. */
final class Traces implements Element {
    private final Lagrange whole;
    private final int[][] nodes;

    Traces(CellShape shape, int degree) {
        whole = Lagrange.discontinuous(shape, degree);
        nodes = new int[shape.facets().length][];
        Arrays.setAll(nodes, facet -> Conduction.nodesOn(whole, facet));
    }

    @Override
    public CellShape shape() {
        return whole.shape();
    }

    @Override
    public int degree() {
        return whole.degree();
    }

    @Override
    public int perEntity(int dimension) {
        return dimension == shape().dimension() - 1 ? nodes[0].length : 0;
    }

    @Override
    public void evaluate(double[] at, double[] values, double[] gradients) {
        double[] own = new double[whole.size()];
        double[] slopes = new double[3 * own.length];
        whole.evaluate(at, own, slopes);
        int function = 0;
        for (int[] ofFacet : nodes) {
            for (int node : ofFacet) {
                System.arraycopy(slopes, 3 * node, gradients, 3 * function, 3);
                values[function++] = own[node];
            }
        }
    }
}
