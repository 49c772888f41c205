package org.knotwork.rods;

import java.util.Map;
import java.util.TreeMap;
import org.knotwork.core.analysis.Structure;
import org.knotwork.core.term.Conditions;

/** The free stretch that each action's temperature gives a member. */
public final class Warmth {
    private final Map<Integer, Double> stretches = new TreeMap<>();

    public void add(Structure structure, int action, double stretch) {
        stretches.merge(action, stretch, Double::sum);
        structure.loading().impose();
    }

    public double stretch(Conditions conditions) {
        double sum = 0;
        for (Map.Entry<Integer, Double> entry : stretches.entrySet()) {
            sum += entry.getValue() * conditions.factor(entry.getKey());
        }
        return sum;
    }
}
