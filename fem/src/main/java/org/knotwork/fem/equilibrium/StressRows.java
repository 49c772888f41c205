package org.knotwork.fem.equilibrium;

import java.util.Arrays;
import org.joml.Vector3d;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellPoint;
import org.knotwork.fem.cells.CellRule;
import org.knotwork.fem.element.Element;
import org.knotwork.fem.element.Tabulation;
import org.knotwork.fem.form.CellForm;
import org.knotwork.fem.form.Form;
import org.knotwork.fem.form.Operand;
import org.knotwork.solvers.path.Sums;

/**
 * The integrals of the rows of a stress, whose unknown {@code function * axes + row} is an H(div) function in one row. Straight
 * cells take reference tensors, and curved ones get all integrals from one pass over a rule.
 */
final class StressRows {
    final Element element;
    final int axes;
    final int size;
    final CellRule rule;

    /** For each function of the displacement, its integral with each divergence, on a cell of positive determinant. */
    final double[][] divergences;

    private final Element rotation;
    private final Tabulation values;
    private final Tabulation rotations;
    private final CellForm[][] products;
    private final CellForm[] moments;

    /** The integrals on a cell, whose columns are {@code function * axes + component}. */
    static final class Integrals {
        /** The lower triangle of the products of two components. */
        final double[][] products;

        /** A row for each function of the rotation. */
        final double[][] moments;

        Integrals(int size, int rotations) {
            products = new double[size][];
            Arrays.setAll(products, row -> new double[row + 1]);
            moments = new double[rotations][size];
        }
    }

    StressRows(Element element, Element displacement, Element rotation) {
        this.element = element;
        this.rotation = rotation;
        axes = element.shape().dimension();
        size = axes * element.size();
        rule = CellRule.of(element.shape(), 2 * element.degree() + 2);
        values = new Tabulation(element, rule);
        rotations = new Tabulation(rotation, rule);
        double[] all = CellForm.onReference(Form.bilinear(Operand.value(displacement), Operand.div(element)));
        divergences = new double[displacement.size()][];
        Arrays.setAll(divergences, k -> Arrays.copyOfRange(all, k * element.size(), (k + 1) * element.size()));
        Operand value = Operand.value(element);
        products = new CellForm[axes][];
        moments = new CellForm[axes];
        for (int a = 0; a < axes; a++) {
            moments[a] = new CellForm(Form.bilinear(Operand.value(rotation), unit(axes, a), value));
            products[a] = new CellForm[a + 1];
            for (int b = 0; b <= a; b++) {
                products[a][b] = new CellForm(Form.bilinear(value, unit(axes * axes, a * axes + b), value));
            }
        }
    }

    private static double[] unit(int length, int index) {
        double[] unit = new double[length];
        unit[index] = 1;
        return unit;
    }

    /** The components of all functions in space, at a point of the rule. */
    double[] mapped(int index, CellPoint point) {
        return mapped(values.values(index), point);
    }

    double[] mapped(double[] reference, CellPoint point) {
        double[] mapped = new double[size];
        Vector3d vector = new Vector3d();
        for (int i = 0; i < size / axes; i++) {
            element.piola().map(point, vector.set(reference[3 * i], reference[3 * i + 1], reference[3 * i + 2]));
            for (int a = 0; a < axes; a++) {
                mapped[i * axes + a] = vector.get(a);
            }
        }
        return mapped;
    }

    Integrals on(CellMesh mesh, int cell) {
        Integrals integrals = new Integrals(size, rotation.size());
        if (mesh.isCurved(cell)) {
            sum(mesh, cell, integrals);
            return integrals;
        }
        int count = size / axes;
        for (int a = 0; a < axes; a++) {
            double[] first = moments[a].on(mesh, cell);
            for (int k = 0; k < integrals.moments.length; k++) {
                for (int i = 0; i < count; i++) {
                    integrals.moments[k][i * axes + a] = first[k * count + i];
                }
            }
            for (int b = 0; b <= a; b++) {
                double[] block = products[a][b].on(mesh, cell);
                for (int i = 0; i < count; i++) {
                    for (int j = 0; j < count; j++) {
                        int row = i * axes + a;
                        int column = j * axes + b;
                        integrals.products[Math.max(row, column)][Math.min(row, column)] = block[i * count + j];
                    }
                }
            }
        }
        return integrals;
    }

    private void sum(CellMesh mesh, int cell, Integrals integrals) {
        for (int index = 0; index < rule.size(); index++) {
            CellPoint point = mesh.at(cell, rule.point(index));
            double weight = rule.weight(index) * Math.abs(point.determinant());
            double[] mapped = mapped(index, point);
            for (int row = 0; row < size; row++) {
                Sums.add(integrals.products[row], weight * mapped[row], mapped);
            }
            for (int k = 0; k < integrals.moments.length; k++) {
                Sums.add(integrals.moments[k], weight * rotations.values(index)[k], mapped);
            }
        }
    }
}
