package org.knotwork.api;

import java.util.List;

/**
 * One quantity at every step of a nonlinear or a dynamic analysis, or at every frame of a flow.
 *
 * @param name as in {@code curve.csv}
 * @param unit its name; empty for a plain number
 * @param values from step 0; not a number while the probe of a flow is outside the fluid
 */
public record Column(String name, String unit, List<Double> values) {
    /** Copies the list. */
    public Column {
        values = List.copyOf(values);
    }
}
