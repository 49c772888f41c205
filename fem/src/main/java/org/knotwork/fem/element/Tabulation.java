package org.knotwork.fem.element;

import java.util.Arrays;
import org.knotwork.fem.cells.CellRule;

/** An element's reference values and gradients at the points of a rule. The arrays are not to be changed. */
public final class Tabulation {
    private final double[][] values;
    private final double[][] gradients;

    public Tabulation(Element element, CellRule rule) {
        values = new double[rule.size()][element.size() * element.width()];
        gradients = new double[rule.size()][];
        Arrays.setAll(gradients, point -> new double[3 * values[point].length]);
        for (int point = 0; point < rule.size(); point++) {
            element.evaluate(rule.point(point), values[point], gradients[point]);
        }
    }

    public double[] values(int point) {
        return values[point];
    }

    public double[] gradients(int point) {
        return gradients[point];
    }
}
