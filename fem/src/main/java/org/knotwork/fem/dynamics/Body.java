package org.knotwork.fem.dynamics;

import java.util.Arrays;
import org.joml.Vector3dc;
import org.knotwork.fem.dynamics.PortHamiltonianSolid.Scheme;
import org.knotwork.fem.element.Numbering;
import org.knotwork.fem.solid.Holds;
import org.knotwork.fem.solid.NodalField;
import org.knotwork.fem.solid.NodalLoads;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.solvers.Workers;

/** A problem as a scheme discretises it in space. Immutable, and its arrays are not to be changed. */
final class Body {
    final SolidProblem problem;
    final Scheme scheme;
    final StressLaw law;
    final Numbering numbering;
    final NodalField field;
    final GaussCells cells;
    final Holds holds;

    /** For each turned unknown. */
    final boolean[] fixed;

    /** Each cell's unknowns. */
    final int[][] indices;

    /** The nodes' coordinates at rest. */
    final double[] positions;

    final Inertia inertia;
    final NodalLoads loads;

    Body(SolidProblem problem, Scheme scheme, Numbering numbering, Workers workers) {
        this.problem = problem;
        this.scheme = scheme;
        this.numbering = numbering;
        law = scheme.law();
        field = new NodalField(numbering);
        cells = new GaussCells(problem.mesh(), field.element(), workers);
        holds = field.holds(problem.supports());
        fixed = holds.fixed();
        indices = new int[problem.mesh().cells()][];
        Arrays.setAll(indices, numbering::indices);
        double[] coordinates = new double[numbering.size()];
        field.nodes(problem.mesh().all(3), (first, position) -> set(coordinates, first, position));
        positions = coordinates;
        inertia = new Inertia(problem, cells, indices, holds);
        // In cells the rule is the mass's, so that a body under its own weight alone falls without strain.
        loads = new NodalLoads(problem.loads(), numbering, 2 * scheme.degree() + 1, 2 * scheme.degree() + 3);
    }

    static void set(double[] vector, int first, Vector3dc value) {
        for (int i = 0; i < 3; i++) {
            vector[first + i] = value.get(i);
        }
    }

    int size() {
        return positions.length;
    }

    double[] local(int cell, double[] vector) {
        int[] own = indices[cell];
        double[] local = new double[own.length];
        for (int i = 0; i < own.length; i++) {
            local[i] = vector[own[i]];
        }
        return local;
    }

    void scatter(int cell, double[] local, double[] vector) {
        int[] own = indices[cell];
        for (int i = 0; i < own.length; i++) {
            vector[own[i]] += local[i];
        }
    }

    /** The turned displacements of what is fixed, and zeros for the rest. */
    double[] ground(double[] factors) {
        double[] ground = new double[size()];
        holds.impose(ground, factors);
        return ground;
    }

    /** The largest magnitude; not a number if an entry is none. */
    static double largest(double[] vector) {
        double largest = 0;
        for (double value : vector) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }
}
