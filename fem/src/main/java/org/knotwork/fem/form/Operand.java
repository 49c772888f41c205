package org.knotwork.fem.form;

import java.util.Arrays;
import org.joml.Matrix3dc;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellPoint;
import org.knotwork.fem.cells.CellRule;
import org.knotwork.fem.element.Element;
import org.knotwork.fem.element.Piola;
import org.knotwork.fem.element.VectorElement;

/**
 * An element's functions, or a derivative of them. In space it is a matrix of the cell's map times a few <em>parts</em> on the
 * reference cell. That holds on curved cells too, since each Piola map commutes with its own derivative.
 */
public final class Operand {
    private final Element element;
    private final Operator operator;
    private final int axes;
    private final int width;
    private final int parts;
    private final Piola map;

    /** For a derivative of plain vectors, how each of its components takes from their gradient, row by row. */
    private final double @Nullable [][] selection;

    private final @Nullable VectorElement flipped;

    /** In the plane the curl of a vector is a scalar, and that of a scalar is (d/dy, -d/dx). */
    public enum Operator {
        VALUE,
        GRAD,
        DIV,
        CURL
    }

    public Operand(Element element, Operator operator) {
        this.element = element;
        this.operator = operator;
        axes = element.shape().dimension();
        boolean scalar = element.width() == 1;
        Piola own = element.piola();
        boolean exists = operator == Operator.VALUE
                || switch (own) {
                    case PLAIN -> !scalar || operator == Operator.GRAD || (operator == Operator.CURL && axes == 2);
                    case COVARIANT -> operator == Operator.CURL;
                    case CONTRAVARIANT, OUTWARD -> operator == Operator.DIV;
                };
        if (!exists) {
            throw new IllegalArgumentException("the element's space has no " + operator);
        }
        width = switch (operator) {
            case VALUE -> scalar ? 1 : axes;
            case GRAD -> scalar ? axes : axes * axes;
            case DIV -> 1;
            case CURL -> scalar ? 2 : 2 * axes - 3;
        };
        map = switch (operator) {
            case VALUE, DIV -> own;
            case GRAD -> Piola.COVARIANT;
            case CURL -> Piola.CONTRAVARIANT;
        };
        boolean copies = !scalar && own == Piola.PLAIN && operator != Operator.VALUE;
        selection = copies ? selection() : null;
        parts = copies ? axes * axes : width;
        flipped = element instanceof VectorElement vector && vector.style() == VectorElement.Style.OUTWARD
                ? vector
                : null;
    }

    public static Operand value(Element element) {
        return new Operand(element, Operator.VALUE);
    }

    public static Operand grad(Element element) {
        return new Operand(element, Operator.GRAD);
    }

    public static Operand div(Element element) {
        return new Operand(element, Operator.DIV);
    }

    public static Operand curl(Element element) {
        return new Operand(element, Operator.CURL);
    }

    private double[][] selection() {
        double[][] rows = new double[width][axes * axes];
        for (int k = 0; k < axes * axes; k++) {
            double[] gradient = new double[9];
            gradient[3 * (k / axes) + k % axes] = 1;
            for (int component = 0; component < width; component++) {
                rows[component][k] = derivative(gradient, 0, component);
            }
        }
        return rows;
    }

    private double derivative(double[] gradients, int start, int component) {
        if (operator == Operator.GRAD) {
            return gradients[start + 3 * (component / axes) + component % axes];
        }
        if (operator == Operator.DIV) {
            return gradients[start] + gradients[start + 4] + gradients[start + 8];
        }
        if (element.width() == 1) {
            return component == 0 ? gradients[start + 1] : -gradients[start];
        }
        int next = axes == 2 ? 0 : (component + 1) % 3;
        int last = (next + 1) % 3;
        return gradients[start + 3 * last + next] - gradients[start + 3 * next + last];
    }

    public Element element() {
        return element;
    }

    public Operator operator() {
        return operator;
    }

    /** Its components in space: a vector has one for each of the mesh's axes. */
    public int width() {
        return width;
    }

    int parts() {
        return parts;
    }

    /** Of its polynomials, as a rule counts them. */
    int degree() {
        return Math.max(
                0,
                element.degree()
                        - (operator != Operator.VALUE && element.shape().isSimplex() ? 1 : 0));
    }

    boolean matches(Operand other) {
        return element.equals(other.element) && operator == other.operator;
    }

    /** Each part of each function at a reference point. */
    double[][] reference(double[] at) {
        int size = element.size();
        int stride = element.width();
        double[] values = new double[size * stride];
        double[] gradients = new double[3 * values.length];
        element.evaluate(at, values, gradients);
        double[][] table = new double[parts][size];
        for (int part = 0; part < parts; part++) {
            for (int function = 0; function < size; function++) {
                int start = 3 * stride * function;
                table[part][function] = operator == Operator.VALUE
                        ? values[stride * function + part]
                        : selection == null
                                ? derivative(gradients, start, part)
                                : gradients[start + 3 * (part / axes) + part % axes];
            }
        }
        return table;
    }

    double[][][] reference(CellRule rule) {
        double[][][] tables = new double[rule.size()][][];
        Arrays.setAll(tables, point -> reference(rule.point(point)));
        return tables;
    }

    /** The matrix from parts to components, row by row. */
    double[] map(CellPoint point) {
        double[] matrix = new double[width * parts];
        if (selection != null) {
            for (int entry = 0; entry < matrix.length; entry++) {
                int part = entry % parts;
                for (int axis = 0; axis < axes; axis++) {
                    matrix[entry] += selection[entry / parts][part / axes * axes + axis]
                            * point.inverse().get(axis, part % axes);
                }
            }
        } else if (map == Piola.PLAIN) {
            for (int k = 0; k < width; k++) {
                matrix[k * width + k] = 1;
            }
        } else if (map == Piola.COVARIANT) {
            copy(point.inverse(), true, 1, matrix);
        } else {
            double scale = 1 / (map == Piola.OUTWARD ? Math.abs(point.determinant()) : point.determinant());
            if (width == 1) {
                matrix[0] = scale;
            } else {
                copy(point.jacobian(), false, scale, matrix);
            }
        }
        return matrix;
    }

    private void copy(Matrix3dc from, boolean transposed, double scale, double[] matrix) {
        int down = transposed ? 1 : axes;
        int along = transposed ? axes : 1;
        matrix[0] = scale * from.m00();
        matrix[down] = scale * from.m01();
        matrix[along] = scale * from.m10();
        matrix[down + along] = scale * from.m11();
        if (axes == 3) {
            matrix[2 * down] = scale * from.m02();
            matrix[2 * down + along] = scale * from.m12();
            matrix[2 * along] = scale * from.m20();
            matrix[2 * along + down] = scale * from.m21();
            matrix[8] = scale * from.m22();
        }
    }

    /** Null where no function ever changes its sign. */
    double @Nullable [] signs(CellMesh mesh, int cell) {
        return flipped == null ? null : flipped.signs(mesh, cell);
    }

    /** Its components at a reference point of a cell, for that cell's unknowns. */
    public double[] at(CellMesh mesh, int cell, double[] at, double[] unknowns) {
        return combine(reference(at), mesh.at(cell, at), signs(mesh, cell), unknowns);
    }

    /** The same as a vector; a scalar is its x. */
    public Vector3d vectorAt(CellMesh mesh, int cell, double[] at, double[] unknowns) {
        return new Vector3d(Arrays.copyOf(at(mesh, cell, at, unknowns), 3));
    }

    double[] combine(double[][] table, CellPoint point, double @Nullable [] signs, double[] unknowns) {
        double[] matrix = map(point);
        double[] value = new double[width];
        for (int part = 0; part < parts; part++) {
            double sum = 0;
            for (int function = 0; function < table[part].length; function++) {
                sum += table[part][function] * unknowns[function] * (signs == null ? 1 : signs[function]);
            }
            for (int component = 0; component < width; component++) {
                value[component] += matrix[component * parts + part] * sum;
            }
        }
        return value;
    }
}
