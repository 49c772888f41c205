package org.knotwork.fem.solid;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.element.Numbering;
import org.knotwork.solvers.path.Sums;

/** Loads as forces on the nodes of a volume at finite strain: dead ones, and pressures that follow. Immutable. */
public final class NodalLoads {
    private final Numbering numbering;
    private final FollowerPressure follower;

    /** By action. */
    private final Map<Integer, double[]> dead = new TreeMap<>();

    /** By cell. */
    private final Map<Integer, List<Pressed>> pressed = new TreeMap<>();

    private record Pressed(SolidLoad.Pressure load, int facet) {}

    /**
     * Throws {@link UnsolvableException}.
     *
     * @param numbering of a {@link NodalField} alone. A state may have further unknowns after these.
     * @param inCells the degree of the rule for dead loads in cells
     * @param outside that on facets and edges
     */
    public NodalLoads(List<SolidLoad> loads, Numbering numbering, int inCells, int outside) {
        this.numbering = numbering;
        NodalField field = new NodalField(numbering);
        follower = new FollowerPressure(numbering.mesh(), field);
        for (SolidLoad load : loads) {
            if (load instanceof SolidLoad.Pressure pressure) {
                press(pressure);
            } else {
                double[] forces = dead.computeIfAbsent(load.action(), action -> new double[numbering.size()]);
                field.add(load, 1, load.zone().dimension() == 3 ? inCells : outside, forces);
            }
        }
    }

    private void press(SolidLoad.Pressure load) {
        for (int facet : load.zone().entities()) {
            if (load.zone().dimension() != 2 || numbering.mesh().across(facet).isPresent()) {
                throw new UnsolvableException(
                        "a pressure acts on something that is no outer face of the body. Put it on outer faces, or give a force instead.");
            }
            pressed.computeIfAbsent(follower.cell(facet), cell -> new ArrayList<>())
                    .add(new Pressed(load, facet));
        }
    }

    /** All forces at an unturned state. */
    public double[] forces(double[] state, double[] factors) {
        double[] forces = new double[numbering.size()];
        dead.forEach((action, unit) -> Sums.add(forces, SolidProblem.factor(factors, action), unit));
        pressed.forEach((cell, facets) -> {
            double[] local = numbering.local(cell, state);
            double[] sum = new double[local.length];
            for (Pressed each : facets) {
                follower.add(
                        each.load, each.facet, SolidProblem.factor(factors, each.load.action()), local, sum, null, 0);
            }
            numbering.scatter(cell, sum, forces);
        });
        return forces;
    }

    /** Whether the forces on a cell depend on its displacements. */
    public boolean follows(int cell) {
        return pressed.containsKey(cell);
    }

    /** Adds a multiple of their derivatives by those to the cell's square matrix, row after row. They are not symmetric. */
    public void addTangent(int cell, double multiple, double[] local, double[] factors, double[] tangent) {
        for (Pressed each : pressed.getOrDefault(cell, List.of())) {
            double factor = multiple * SolidProblem.factor(factors, each.load.action());
            follower.add(each.load, each.facet, factor, local, new double[local.length], tangent, local.length);
        }
    }
}
