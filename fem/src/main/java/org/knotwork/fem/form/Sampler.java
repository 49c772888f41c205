package org.knotwork.fem.form;

import java.util.function.Function;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellPoint;
import org.knotwork.fem.cells.CellRule;

/** Integrates an operand against fields that no element holds, which are given as its components by position. Immutable. */
public final class Sampler {
    private final Operand operand;
    private final CellRule rule;
    private final double[][][] tables;

    /** With a rule of some degree. */
    public Sampler(Operand operand, int degree) {
        this.operand = operand;
        rule = CellRule.of(operand.element().shape(), degree);
        tables = operand.reference(rule);
    }

    /** The integral of each of a cell's functions times the field. */
    public double[] load(CellMesh mesh, int cell, Function<Vector3dc, double[]> field) {
        int parts = operand.parts();
        double[] load = new double[operand.element().size()];
        for (int index = 0; index < rule.size(); index++) {
            CellPoint point = mesh.at(cell, rule.point(index));
            double[] map = operand.map(point);
            double[] value = field.apply(point.position());
            for (int part = 0; part < parts; part++) {
                double pulled = 0;
                for (int component = 0; component < operand.width(); component++) {
                    pulled += value[component] * map[component * parts + part];
                }
                pulled *= rule.weight(index) * Math.abs(point.determinant());
                for (int function = 0; function < load.length; function++) {
                    load[function] += pulled * tables[index][part][function];
                }
            }
        }
        double[] signs = operand.signs(mesh, cell);
        for (int function = 0; signs != null && function < load.length; function++) {
            load[function] *= signs[function];
        }
        return load;
    }
}
