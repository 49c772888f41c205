package org.knotwork.fem.field;

import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.element.Copies;
import org.knotwork.fem.element.Element;
import org.knotwork.fem.element.Orthogonal;
import org.knotwork.fem.element.Piola;
import org.knotwork.fem.form.Operand;

/**
 * Discontinuous scalars or vectors that are mapped as a curl or a divergence is, so that they hold those on curved cells too.
 *
 * @param plain the reference functions
 */
record Densities(Element plain) implements Element {
    /** For the curl or the divergence of a vector element. */
    static Densities holding(Operand derivative) {
        Element scalar = new Orthogonal(
                derivative.element().shape(), derivative.element().degree() - 1);
        return new Densities(derivative.width() == 1 ? scalar : new Copies(scalar));
    }

    @Override
    public CellShape shape() {
        return plain.shape();
    }

    @Override
    public int degree() {
        return plain.degree();
    }

    @Override
    public int perEntity(int dimension) {
        return plain.perEntity(dimension);
    }

    @Override
    public int width() {
        return plain.width();
    }

    @Override
    public Piola piola() {
        return Piola.CONTRAVARIANT;
    }

    @Override
    public void evaluate(double[] at, double[] values, double[] gradients) {
        plain.evaluate(at, values, gradients);
    }
}
