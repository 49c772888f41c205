package org.knotwork.fem.dynamics;

import java.util.Arrays;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.solid.Holds;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.krylov.ConjugateGradients;
import org.knotwork.solvers.krylov.Outcome;
import org.knotwork.solvers.krylov.Stop;
import org.knotwork.solvers.path.Sums;

/** The consistent mass, cell by cell. Immutable. */
final class Inertia {
    /** Scaled by its diagonal, a mass matrix has a condition that does not grow with the mesh. */
    private static final Stop STOP = new Stop(1e-13, 1000);

    private static final double SPOILT = 1e-9;

    private final int[][] indices;
    private final Holds holds;
    private final boolean[] fixed;
    private final int nodes;

    /** For each cell, between each two of its nodes. */
    private final double[][] masses;

    private final double[] diagonal;

    Inertia(SolidProblem problem, GaussCells cells, int[][] indices, Holds holds) {
        this.indices = indices;
        this.holds = holds;
        fixed = holds.fixed();
        nodes = cells.table.values(0).length;
        masses = new double[indices.length][nodes * nodes];
        diagonal = new double[fixed.length];
        for (int cell = 0; cell < masses.length; cell++) {
            for (int q = 0; q < cells.rule.size(); q++) {
                double mass = problem.material(cell).density() * cells.cell(cell).weights[q];
                double[] values = cells.table.values(q);
                for (int a = 0; a < nodes; a++) {
                    for (int b = 0; b < nodes; b++) {
                        masses[cell][a * nodes + b] += mass * (values[a] * values[b]);
                    }
                }
            }
            for (int i = 0; i < 3 * nodes; i++) {
                diagonal[indices[cell][i]] += masses[cell][i / 3 * (nodes + 1)];
            }
        }
    }

    /** Adds a multiple of a cell's mass to its square matrix. */
    void add(int cell, double factor, double[] matrix) {
        for (int row = 0; row < 3 * nodes; row++) {
            for (int b = 0; b < nodes; b++) {
                matrix[3 * (row * nodes + b) + row % 3] += factor * masses[cell][row / 3 * nodes + b];
            }
        }
    }

    /** Of an unturned vector. */
    double[] times(double[] vector) {
        double[] product = new double[vector.length];
        for (int cell = 0; cell < masses.length; cell++) {
            int[] own = indices[cell];
            for (int a = 0; a < nodes; a++) {
                int row = own[3 * a];
                for (int b = 0; b < nodes; b++) {
                    double mass = masses[cell][a * nodes + b];
                    int column = own[3 * b];
                    product[row] += mass * vector[column];
                    product[row + 1] += mass * vector[column + 1];
                    product[row + 2] += mass * vector[column + 2];
                }
            }
        }
        return product;
    }

    /**
     * The unturned accelerations under unturned forces, or the velocities after such impulses.
     *
     * @param given the turned ones of what is fixed, and zeros for the rest
     */
    double[] respond(double[] forces, double[] given) {
        double[] right = holds.turned(Sums.plus(forces, -1, times(holds.unturned(given))));
        Arrays.setAll(right, i -> fixed[i] ? 0 : right[i]);
        double size = Body.largest(right);
        if (size == 0) {
            return holds.unturned(given);
        }
        Outcome outcome = ConjugateGradients.solve(
                (x, y) -> {
                    double[] product = holds.turned(times(holds.unturned(x)));
                    Arrays.setAll(y, i -> fixed[i] ? 0 : product[i]);
                },
                (x, y) -> Arrays.setAll(y, i -> x[i] / diagonal[i]),
                Sums.times(1 / size, right),
                STOP,
                Monitor.NONE);
        if (!(outcome.residual() < SPOILT)) {
            throw new UnsolvableException(
                    "the mass is singular to working precision. Look for collapsed cells, and for densities that are many orders apart.");
        }
        return holds.unturned(Sums.plus(given, size, outcome.solution()));
    }
}
