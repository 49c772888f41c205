package org.knotwork.fem.hodge;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.element.Element;
import org.knotwork.fem.element.Lagrange;
import org.knotwork.fem.element.Orthogonal;
import org.knotwork.fem.element.VectorElement;
import org.knotwork.fem.element.VectorElement.Family;
import org.knotwork.fem.element.VectorElement.Style;
import org.knotwork.fem.form.CellForm;
import org.knotwork.fem.form.Form;
import org.knotwork.fem.form.Operand;

/**
 * The elements of the forms of each order, each of which the derivative maps onto the closed forms of the next (Arnold, Falk and
 * Winther 2006, section 5). Two families at each inner order make four complexes in space, and two in the plane, each also turned by a
 * right angle. Immutable.
 */
final class DeRham {
    private final List<Element> elements;

    private DeRham(List<Element> elements) {
        this.elements = List.copyOf(elements);
    }

    /**
     * By moments on simplices. Boxes have only the lowest complex.
     *
     * @param last the degree of the discontinuous forms at the end, from 0
     * @param families of the inner orders: in space an H(curl) and an H(div) one, and in the plane either
     */
    public static DeRham of(CellShape shape, int last, Family... families) {
        return of(shape, last, shape.isSimplex() ? Style.MOMENTS : Style.OUTWARD, families);
    }

    public static DeRham of(CellShape shape, int last, Style style, Family... families) {
        if (families.length != shape.dimension() - 1
                || (families.length == 2 && (families[0].keepsFlux() || !families[1].keepsFlux()))
                || List.of(families).contains(Family.BDFM)) {
            throw new IllegalArgumentException("no complex on a " + shape + " has " + List.of(families));
        }
        List<Element> elements = new ArrayList<>();
        elements.add(shape.isSimplex() ? new Orthogonal(shape, last) : Lagrange.discontinuous(shape, last));
        int degree = last + 1;
        for (int order = families.length - 1; order >= 0; order--) {
            elements.add(0, VectorElement.of(families[order], shape, degree, style));
            // The closed forms of a full space reach its degree, and those of a trimmed one stay below.
            degree += families[order] == Family.BDM || families[order] == Family.NEDELEC_SECOND ? 1 : 0;
        }
        elements.add(0, Lagrange.continuous(shape, degree));
        return new DeRham(elements);
    }

    /** The order of the last forms. */
    public int dimension() {
        return elements.size() - 1;
    }

    public Element element(int order) {
        return elements.get(order);
    }

    /** The exterior derivative of the forms of an order below the last: grad, curl or div. */
    public Operand derivative(int order) {
        Element element = element(order);
        if (element instanceof VectorElement vector) {
            return vector.family().keepsFlux() ? Operand.div(element) : Operand.curl(element);
        }
        return element(order + 1) instanceof VectorElement next && next.family().keepsFlux()
                ? Operand.curl(element)
                : Operand.grad(element);
    }

    /** Makes the matrices of one derivative. */
    public Derivative matrices(int order) {
        return new Derivative(Operand.value(element(order + 1)), derivative(order));
    }

    /** The derivative from a cell's unknowns of one order to those of the next. Into the last order it is exact only on affine cells. */
    public static final class Derivative {
        private final CellForm mass;
        private final CellForm pairing;

        private Derivative(Operand next, Operand derivative) {
            mass = new CellForm(Form.square(next));
            pairing = new CellForm(Form.bilinear(next, derivative));
        }

        /** Row by row. */
        public double[] on(CellMesh mesh, int cell) {
            int rows = pairing.form().rows();
            DMatrixRMaj matrix = new DMatrixRMaj(rows, pairing.form().columns());
            CommonOps_DDRM.solve(
                    DMatrixRMaj.wrap(rows, rows, mass.on(mesh, cell)),
                    DMatrixRMaj.wrap(rows, matrix.numCols, pairing.on(mesh, cell)),
                    matrix);
            return matrix.data;
        }
    }
}
