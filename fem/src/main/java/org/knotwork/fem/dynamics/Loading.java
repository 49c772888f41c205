package org.knotwork.fem.dynamics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.knotwork.fem.element.Numbering;
import org.knotwork.fem.solid.FollowerPressure;
import org.knotwork.fem.solid.NodalField;
import org.knotwork.fem.solid.SolidLoad;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.solvers.path.Sums;

/** The loads as nodal forces, which are the inputs of the ports. Immutable. */
final class Loading {
    private final Numbering numbering;
    private final FollowerPressure follower;

    /** The dead loads by their actions: those in cells, and the rest. */
    private final Map<Integer, double[]> inCells = new TreeMap<>();

    private final Map<Integer, double[]> outside = new TreeMap<>();
    private final List<Pressed> pressed = new ArrayList<>();
    private final Map<Integer, List<Pressed>> pressedByCell = new HashMap<>();

    private record Pressed(SolidLoad.Pressure load, int facet) {}

    Loading(SolidProblem problem, Numbering numbering, NodalField field) {
        this.numbering = numbering;
        follower = new FollowerPressure(problem.mesh(), field);
        for (SolidLoad load : problem.loads()) {
            if (load instanceof SolidLoad.Pressure pressure) {
                load.zone().stream().forEach(facet -> pressed.add(new Pressed(pressure, facet)));
            } else {
                double[] forces = (load.zone().dimension() == 3 ? inCells : outside)
                        .computeIfAbsent(load.action(), action -> new double[numbering.size()]);
                // In cells the rule is the mass's, so that a body under its own weight alone falls without strain.
                field.add(load, 1, 2 * field.element().degree() + (load.zone().dimension() == 3 ? 1 : 3), forces);
            }
        }
        for (Pressed one : pressed) {
            pressedByCell
                    .computeIfAbsent(follower.cell(one.facet), cell -> new ArrayList<>())
                    .add(one);
        }
    }

    /** All of them, on a body with some displacements. */
    double[] forces(double[] factors, double[] displacements) {
        return Sums.plus(bodyForces(factors), 1, tractions(factors, displacements));
    }

    double[] bodyForces(double[] factors) {
        return sum(inCells, factors);
    }

    /** Those on facets, edges and vertices. */
    double[] tractions(double[] factors, double[] displacements) {
        double[] forces = sum(outside, factors);
        for (Pressed one : pressed) {
            int cell = follower.cell(one.facet);
            double[] local = new double[numbering.perCell()];
            double factor = SolidProblem.factor(factors, one.load.action());
            follower.add(one.load, one.facet, factor, numbering.local(cell, displacements), local, null, 0);
            numbering.scatter(cell, local, forces);
        }
        return forces;
    }

    private double[] sum(Map<Integer, double[]> byAction, double[] factors) {
        double[] sum = new double[numbering.size()];
        byAction.forEach((action, forces) -> Sums.add(sum, SolidProblem.factor(factors, action), forces));
        return sum;
    }

    /** Adds a multiple of the derivatives of the pressures on a cell by its displacements. */
    void addTangent(int cell, double multiple, double[] factors, double[] local, double[] tangent) {
        for (Pressed one : pressedByCell.getOrDefault(cell, List.of())) {
            double factor = multiple * SolidProblem.factor(factors, one.load.action());
            follower.add(one.load, one.facet, factor, local, new double[local.length], tangent, local.length);
        }
    }
}
