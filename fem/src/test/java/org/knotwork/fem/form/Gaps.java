package org.knotwork.fem.form;

import java.util.function.Function;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellPoint;
import org.knotwork.fem.cells.CellRule;

/** Measures an operand against fields that are given as its components by position. */
public final class Gaps {
    private final Operand operand;
    private final CellRule rule;
    private final double[][][] tables;

    /** With a rule of some degree. */
    public Gaps(Operand operand, int degree) {
        this.operand = operand;
        rule = CellRule.of(operand.element().shape(), degree);
        tables = operand.reference(rule);
    }

    /** The integral over a cell of the square of the gap between the field and the operand with some unknowns. */
    public double squaredError(CellMesh mesh, int cell, double[] unknowns, Function<Vector3dc, double[]> field) {
        double[] signs = operand.signs(mesh, cell);
        double sum = 0;
        for (int index = 0; index < rule.size(); index++) {
            CellPoint point = mesh.at(cell, rule.point(index));
            double[] own = operand.combine(tables[index], point, signs, unknowns);
            double[] value = field.apply(point.position());
            for (int component = 0; component < own.length; component++) {
                double gap = own[component] - value[component];
                sum += rule.weight(index) * Math.abs(point.determinant()) * gap * gap;
            }
        }
        return sum;
    }
}
