package org.knotwork.fem.equilibrium;

import java.util.Arrays;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.element.Element;
import org.knotwork.fem.element.Piola;

/** A row of the PEERS stress: the lowest Raviart-Thomas triangle and the curl of the cubic bubble (Arnold, Brezzi and Douglas 1984). */
record PeersRows(Element lowest) implements Element {
    @Override
    public CellShape shape() {
        return CellShape.TRIANGLE;
    }

    @Override
    public int degree() {
        return 2;
    }

    @Override
    public int perEntity(int dimension) {
        return dimension == 0 ? 0 : 1;
    }

    @Override
    public int width() {
        return 3;
    }

    @Override
    public Piola piola() {
        return Piola.CONTRAVARIANT;
    }

    @Override
    public void evaluate(double[] at, double[] values, double[] gradients) {
        lowest.evaluate(at, values, gradients);
        double x = at[0];
        double y = at[1];
        values[9] = x * (1 - x - 2 * y);
        values[10] = -y * (1 - 2 * x - y);
        values[11] = 0;
        Arrays.fill(gradients, 27, 36, 0);
        gradients[27] = 1 - 2 * x - 2 * y;
        gradients[28] = -2 * x;
        gradients[30] = 2 * y;
        gradients[31] = -gradients[27];
    }
}
