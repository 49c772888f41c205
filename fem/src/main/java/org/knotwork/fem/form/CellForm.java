package org.knotwork.fem.form;

import java.util.Arrays;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellPoint;
import org.knotwork.fem.cells.CellShape;

/**
 * Computes a form cell by cell, as a new array: a matrix row by row, whose rows are the test functions, or at arity 1 a vector. No
 * function is evaluated after construction, which costs something. Immutable, so all threads may share one.
 */
public final class CellForm {
    /** A box is affine if its vertices are off a parallelepiped's by less than this share of its size. */
    private static final double AFFINE = 1e-13;

    private final Form form;
    private final ReferenceTensor tensor;
    private final Quadrature straight;
    private final Quadrature curved;
    private final double[] middle;

    public CellForm(Form form) {
        this.form = form;
        CellShape shape = form.test().element().shape();
        tensor = new ReferenceTensor(form);
        straight = new Quadrature(form, form.degree());
        // Two degrees for a quadratic cell's two Jacobians, and two for the division by its determinant.
        curved = new Quadrature(form, form.degree() + 4);
        middle = shape.middle();
    }

    /** The matrix of a bilinear form without weights on the reference cell, with no sign flipped. */
    public static double[] onReference(Form form) {
        ReferenceTensor tensor = new ReferenceTensor(form);
        double[] matrix = new double[tensor.rows * tensor.columns];
        tensor.contract(new CellPoint(new Vector3d(), new Matrix3d(), new Matrix3d(), 1), new double[0][], matrix);
        return matrix;
    }

    public Form form() {
        return form;
    }

    /** The multiplications of one contraction, after zeros and symmetry. */
    public long products() {
        return tensor.products();
    }

    /** Whether a cell's Jacobian is the same throughout. */
    public static boolean isAffine(CellMesh mesh, int cell) {
        if (mesh.isCurved(cell) || mesh.shape().isSimplex()) {
            return !mesh.isCurved(cell);
        }
        int[] vertices = mesh.entities(cell, 0);
        Vector3dc origin = mesh.points().get(vertices[0]);
        double reach = AFFINE * origin.distance(mesh.points().get(vertices[vertices.length - 1]));
        for (int vertex = 3; vertex < vertices.length; vertex++) {
            int step = Integer.lowestOneBit(vertex);
            Vector3d gap = new Vector3d(mesh.points().get(vertices[vertex]))
                    .sub(mesh.points().get(vertices[vertex - step]))
                    .sub(mesh.points().get(vertices[step]).sub(origin, new Vector3d()));
            if (gap.length() > reach) {
                return false;
            }
        }
        return true;
    }

    /** By the reference tensor if the cell is affine, and otherwise by quadrature. {@link Form} lists the coefficients. */
    public double[] on(CellMesh mesh, int cell, double[]... coefficients) {
        return isAffine(mesh, cell) ? contracted(mesh, cell, coefficients) : byQuadrature(mesh, cell, coefficients);
    }

    /** Only for an affine cell. */
    public double[] byTensor(CellMesh mesh, int cell, double[]... coefficients) {
        if (!isAffine(mesh, cell)) {
            throw new IllegalArgumentException(
                    "cell " + cell + " is not affine, so one geometry tensor does not serve it");
        }
        return contracted(mesh, cell, coefficients);
    }

    private double[] contracted(CellMesh mesh, int cell, double[][] coefficients) {
        double[] matrix = new double[tensor.rows * tensor.columns];
        tensor.contract(mesh.at(cell, middle), weights(coefficients), matrix);
        return finished(mesh, cell, matrix, coefficients);
    }

    /** On an affine cell by the least rule that is exact. */
    public double[] byQuadrature(CellMesh mesh, int cell, double[]... coefficients) {
        double[] matrix = new double[tensor.rows * tensor.columns];
        if (isAffine(mesh, cell)) {
            straight.sum(mesh.at(cell, middle), weights(coefficients), matrix);
        } else {
            curved.sum(point -> mesh.at(cell, curved.rule.point(point)), weights(coefficients), matrix);
        }
        return finished(mesh, cell, matrix, coefficients);
    }

    private double[][] weights(double[][] coefficients) {
        int sources = 2 - form.arity();
        boolean fits = coefficients.length == sources + form.weights().size();
        for (int k = 0; k < coefficients.length && fits; k++) {
            fits = coefficients[k].length
                    == (k < sources
                            ? tensor.columns
                            : form.weights().get(k - sources).size());
        }
        if (!fits) {
            throw new IllegalArgumentException("the coefficients are not those of the form's known fields");
        }
        return sources == 0 ? coefficients : Arrays.copyOfRange(coefficients, 1, coefficients.length);
    }

    /** Flips signs (Rognes, Kirby and Logg 2009, section 5.3), and at arity 1 contracts with the source. */
    private double[] finished(CellMesh mesh, int cell, double[] matrix, double[][] coefficients) {
        int columns = tensor.columns;
        double[] down = form.test().signs(mesh, cell);
        double[] along = form.other().signs(mesh, cell);
        for (int entry = 0; (down != null || along != null) && entry < matrix.length; entry++) {
            matrix[entry] *= (down == null ? 1 : down[entry / columns]) * (along == null ? 1 : along[entry % columns]);
        }
        if (form.arity() == 2) {
            return matrix;
        }
        double[] vector = new double[tensor.rows];
        for (int row = 0; row < vector.length; row++) {
            for (int column = 0; column < columns; column++) {
                vector[row] += matrix[row * columns + column] * coefficients[0][column];
            }
        }
        return vector;
    }
}
