package org.knotwork.api;

import java.util.List;

/**
 * One quantity at every step of a nonlinear or a dynamic analysis.
 *
 * @param name as in {@code curve.csv}
 * @param unit its name; empty for a plain number
 * @param values from step 0
 */
public record Column(String name, String unit, List<Double> values) {
    /** Copies the list. */
    public Column {
        values = List.copyOf(values);
    }
}
