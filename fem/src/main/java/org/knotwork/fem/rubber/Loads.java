package org.knotwork.fem.rubber;

import static org.knotwork.fem.rubber.Spaces.MISMATCH;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.solid.FollowerPressure;
import org.knotwork.fem.solid.SolidLoad;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.solvers.path.Sums;

/** The outer forces on the nodes. Immutable. */
final class Loads {
    private static final int DEGREE = 6;

    private final Spaces spaces;
    private final FollowerPressure follower;

    /** The forces that keep their size and direction, by action. */
    private final Map<Integer, double[]> dead = new TreeMap<>();

    private final Map<Integer, List<Pressed>> pressed = new HashMap<>();

    private record Pressed(SolidLoad.Pressure load, int facet) {}

    /** Throws {@link UnsolvableException}. */
    Loads(Spaces spaces) {
        this.spaces = spaces;
        follower = new FollowerPressure(spaces.mesh, spaces.field);
        for (SolidLoad load : spaces.problem.loads()) {
            if (load instanceof SolidLoad.Warming) {
                throw new UnsolvableException(
                        "the compatible-strain method takes no change of temperature. Remove it, or use a linear analysis.");
            } else if (load instanceof SolidLoad.Pressure pressure) {
                press(pressure);
            } else {
                double[] forces =
                        dead.computeIfAbsent(load.action(), action -> new double[spaces.displacements.size()]);
                spaces.field.add(load, 1, DEGREE, forces);
            }
        }
    }

    private void press(SolidLoad.Pressure load) {
        for (int facet : load.zone().entities()) {
            if (load.zone().dimension() != 2 || spaces.mesh.across(facet).isPresent()) {
                throw new UnsolvableException(
                        "a pressure acts on something that is no outer face of the body. Put it on outer faces, or give a force instead.");
            }
            pressed.computeIfAbsent(follower.cell(facet), cell -> new ArrayList<>())
                    .add(new Pressed(load, facet));
        }
    }

    /** All forces at a state, for the unknowns of U. */
    double[] forces(double[] state, double[] factors) {
        double[] forces = new double[spaces.displacements.size()];
        dead.forEach((action, unit) -> Sums.add(forces, SolidProblem.factor(factors, action), unit));
        for (int cell = 0; cell < spaces.mesh.cells(); cell++) {
            if (isPressed(cell)) {
                double[] local = new double[MISMATCH];
                add(cell, state, factors, local, null);
                spaces.displacements.scatter(cell, local, forces);
            }
        }
        return forces;
    }

    boolean isPressed(int cell) {
        return pressed.containsKey(cell);
    }

    /** The derivative of the forces on a cell's faces by its displacements. */
    double[] tangent(int cell, double[] state, double[] factors) {
        double[] tangent = new double[MISMATCH * MISMATCH];
        add(cell, state, factors, new double[MISMATCH], tangent);
        return tangent;
    }

    private void add(int cell, double[] state, double[] factors, double[] forces, double @Nullable [] tangent) {
        double[] local = spaces.local(cell, state);
        for (Pressed each : pressed.getOrDefault(cell, List.of())) {
            double factor = SolidProblem.factor(factors, each.load.action());
            follower.add(each.load, each.facet, factor, local, forces, tangent, MISMATCH);
        }
    }
}
