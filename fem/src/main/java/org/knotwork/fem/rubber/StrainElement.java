package org.knotwork.fem.rubber;

import java.util.Arrays;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.element.Element;
import org.knotwork.fem.element.Piola;
import org.knotwork.fem.element.VectorElement;

/**
 * A row of the displacement gradient: Nedelec's linear functions of the second kind, and the three cubic functions of the first
 * kind that belong to the cell (Faghih Shojaei and Yavari 2019, eq. 3.13).
 */
final class StrainElement implements Element {
    static final Element EDGES = VectorElement.of(VectorElement.Family.NEDELEC_SECOND, CellShape.TETRAHEDRON, 1);
    static final int ON_EDGES = 12;
    static final int INSIDE = 3;

    @Override
    public CellShape shape() {
        return CellShape.TETRAHEDRON;
    }

    @Override
    public int degree() {
        return 3;
    }

    @Override
    public int perEntity(int dimension) {
        return dimension == 3 ? INSIDE : EDGES.perEntity(dimension);
    }

    @Override
    public int width() {
        return 3;
    }

    @Override
    public Piola piola() {
        return Piola.COVARIANT;
    }

    @Override
    public void evaluate(double[] at, double[] values, double[] gradients) {
        System.arraycopy(EDGES.values(at), 0, values, 0, 3 * ON_EDGES);
        System.arraycopy(EDGES.gradients(at), 0, gradients, 0, 9 * ON_EDGES);
        Arrays.fill(values, 3 * ON_EDGES, 3 * size(), 0);
        Arrays.fill(gradients, 9 * ON_EDGES, 9 * size(), 0);
        double[] l = new double[4];
        double[] slopes = new double[12];
        shape().weights(at, l, slopes);
        // l_j l_k (l_0 grad l_i - l_i grad l_0) has two terms, each a vertex's gradient times the other three weights.
        for (int function = 0; function < INSIDE; function++) {
            for (int vertex : new int[] {0, function + 1}) {
                int a = (vertex + 1) % 4;
                int b = (vertex + 2) % 4;
                int c = (vertex + 3) % 4;
                for (int k = 0; k < 3; k++) {
                    double direction = (vertex == 0 ? -1 : 1) * slopes[3 * vertex + k];
                    int entry = 3 * (ON_EDGES + function) + k;
                    values[entry] += direction * l[a] * l[b] * l[c];
                    for (int axis = 0; axis < 3; axis++) {
                        gradients[3 * entry + axis] += direction
                                * (slopes[3 * a + axis] * l[b] * l[c]
                                        + l[a] * slopes[3 * b + axis] * l[c]
                                        + l[a] * l[b] * slopes[3 * c + axis]);
                    }
                }
            }
        }
    }
}
