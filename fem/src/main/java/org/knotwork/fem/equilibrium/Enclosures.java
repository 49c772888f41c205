package org.knotwork.fem.equilibrium;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.solid.Holds;

/**
 * The incompressible parts whose whole boundary is held along its normal. Nothing fixes their pressure, so one cell's is held while
 * solving and the mean trace of the stress is then made zero, which is its limit as Poisson's ratio nears 1/2.
 */
final class Enclosures {
    /** A change of volume below this share of what the ground and the warming could make is the error of their integrals. */
    private static final double BALANCED = 1e-6;

    private final HybridSpaces spaces;
    private final List<List<Integer>> parts;

    /** Adds to the holds. */
    Enclosures(HybridSpaces spaces, FacetSupports supports, Holds holds) {
        this.spaces = spaces;
        parts = spaces.pressures
                ? spaces.problem.enclosed(supports::seals).stream()
                        .map(Zone::entities)
                        .toList()
                : List.of();
        parts.forEach(part -> holds.add(pressure(part.get(0)), spaces.mesh.middle(spaces.axes, part.get(0)), 0, 0));
    }

    private int pressure(int cell) {
        return spaces.numbering.first(HybridSpaces.PRESSURE, spaces.axes, cell);
    }

    /** Throws if the given traces or the warming change the volume of a part, and spreads the round-off of that evenly over the cells' loads. */
    void balance(double[] given, IntFunction<HybridCell.Load> loads) {
        int perFacet = spaces.traces.perFacet;
        for (List<Integer> part : parts) {
            double excess = 0;
            double scale = 0;
            for (int cell : part) {
                double[] gains = spaces.traces.gains(cell);
                double[] local = spaces.numbering.local(cell, given);
                excess += DenseSaddle.dot(gains, local) - loads.apply(cell).growth;
                scale += Math.abs(loads.apply(cell).growth);
                for (int first = 0; first < gains.length; first += perFacet) {
                    scale += length(gains, first, perFacet) * length(local, first, perFacet);
                }
            }
            if (Math.abs(excess) > BALANCED * scale) {
                throw new UnsolvableException("the incompressible material at "
                        + spaces.mesh.place(spaces.axes, part.get(0))
                        + " is held all round, yet its supports or its warming change its volume."
                        + " Leave a side free, or take Poisson's ratio below 0.5.");
            }
            double strain = excess / volume(part);
            part.forEach(cell -> loads.apply(cell).growth += strain * HybridCell.volume(spaces, cell));
        }
    }

    private static double length(double[] vector, int first, int count) {
        return Math.sqrt(Arrays.stream(vector, first, first + count)
                .map(entry -> entry * entry)
                .sum());
    }

    private double volume(List<Integer> part) {
        return part.stream()
                .mapToDouble(cell -> HybridCell.volume(spaces, cell))
                .sum();
    }

    /** Shifts each part's pressures in the outer unknowns to a mean of zero. */
    void centre(double[] state) {
        for (List<Integer> part : parts) {
            double mean = part.stream()
                            .mapToDouble(cell -> HybridCell.volume(spaces, cell)
                                    * HybridCell.pressureScale(spaces, cell)
                                    * state[pressure(cell)])
                            .sum()
                    / volume(part);
            part.forEach(cell -> state[pressure(cell)] -= mean / HybridCell.pressureScale(spaces, cell));
        }
    }
}
