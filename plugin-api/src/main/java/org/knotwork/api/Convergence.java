package org.knotwork.api;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * The meshes that a run has solved, and how accurate its answer is.
 *
 * @param asked the share of each target's size that its error should stay below; empty if the mesh was to stay as it is
 * @param reached the largest such share among the targets; empty without estimates
 * @param meshes by ascending size
 */
public record Convergence(OptionalDouble asked, OptionalDouble reached, List<Mesh> meshes) {
    /** Of a run without estimates. */
    public static final Convergence NONE = new Convergence(OptionalDouble.empty(), OptionalDouble.empty(), List.of());

    /** Copies the list. */
    public Convergence {
        meshes = List.copyOf(meshes);
    }

    /**
     * One of them.
     *
     * @param values of the probes by name; without any, of the {@link Summary#figures()}
     */
    public record Mesh(int unknowns, Map<String, Double> values) {
        /** Copies the map. */
        public Mesh {
            values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
        }
    }

    /** As in "0.031%, of 0.5% asked; 3 meshes of up to 9150 unknowns"; empty without estimates. */
    public String words() {
        return reached.isEmpty()
                ? ""
                : percent(reached.getAsDouble())
                        + (asked.isPresent() ? ", of " + percent(asked.getAsDouble()) + " asked; " : "; ")
                        + meshes.size() + " meshes of up to " + meshes.get(meshes.size() - 1).unknowns + " unknowns";
    }

    private static String percent(double share) {
        return share < 1e-8
                ? "below 0.000001%"
                : new BigDecimal(100 * share, new MathContext(2))
                                .stripTrailingZeros()
                                .toPlainString() + "%";
    }
}
