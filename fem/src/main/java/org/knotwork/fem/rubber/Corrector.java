package org.knotwork.fem.rubber;

import static org.knotwork.fem.rubber.Spaces.MISMATCH;
import static org.knotwork.fem.rubber.Spaces.PRESSURE;
import static org.knotwork.fem.rubber.Spaces.STRAIN_FUNCTIONS;
import static org.knotwork.fem.rubber.Spaces.STRESS;

import java.util.Arrays;
import java.util.Optional;
import org.knotwork.fem.solid.Holds;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.krylov.Fgmres;
import org.knotwork.solvers.krylov.Outcome;
import org.knotwork.solvers.krylov.Stop;
import org.knotwork.solvers.path.Sums;

/**
 * Solves Newton's linear equations for all four fields, by GMRES. A Gauss-Seidel sweep over the {@link DisplacementBlock} and the
 * {@link StressBlock} preconditions it, and misses only terms of the order of the stiffness over alpha and the skew part of
 * pressures that follow. One or two iterations are usual.
 */
final class Corrector {
    private final Spaces spaces;
    private final Holds holds;
    private final boolean[] fixed;
    private final StressBlock stresses;
    final DisplacementBlock displacements;

    /** They make each residual the root of an energy: that of the stress which it amounts to. */
    private final double[] weights;

    Corrector(Equations equations, Equations.Point start, Holds holds, Monitor monitor) {
        spaces = equations.spaces;
        this.holds = holds;
        fixed = holds.fixed();
        stresses = new StressBlock(spaces, equations.workers, monitor);
        displacements = new DisplacementBlock(equations, start, holds, stresses.bytes());
        weights = new double[spaces.numbering.size()];
        for (int cell = 0; cell < spaces.mesh.cells(); cell++) {
            addScales(cell);
        }
        Arrays.setAll(weights, i -> 1 / Math.sqrt(weights[i]));
    }

    /** Adds, for each equation, the square of a residual that is worth a unit of energy. */
    private void addScales(int cell) {
        double[] penalty = new double[STRAIN_FUNCTIONS * STRAIN_FUNCTIONS];
        spaces.penalty(cell, penalty);
        double shear = spaces.law(cell).material().shear();
        double share = shear / spaces.alpha(cell);
        int[] indices = spaces.indices(cell);
        for (int i = 0; i < 3 * STRAIN_FUNCTIONS; i++) {
            double diagonal = penalty[(STRAIN_FUNCTIONS + 1) * (i / 3)];
            weights[indices[MISMATCH + i]] += share * diagonal;
            for (int face = 0; face < Spaces.FACES; face++) {
                weights[indices[STRESS + 3 * face + i % 3]] +=
                        share * Math.pow(spaces.pairing(cell, face, i / 3), 2) / diagonal;
            }
        }
        for (int i = 0; i < MISMATCH; i++) {
            weights[indices[i]] += shear * spaces.volume(cell) / Math.pow(spaces.mesh.diameter(cell), 2) * 4;
        }
        weights[indices[PRESSURE]] = spaces.volume(cell) / shear;
    }

    /** A residual's weighted entries, turned, and without those that supports take. */
    private double[] weighted(double[] residual) {
        double[] turned = holds.turned(residual);
        Arrays.setAll(turned, i -> i < fixed.length && fixed[i] ? 0 : weights[i] * turned[i]);
        return turned;
    }

    /** The root of an energy. */
    double length(double[] residual) {
        double[] weighted = weighted(residual);
        return Math.sqrt(Sums.dot(weighted, weighted));
    }

    /** The change that removes a residual and moves no support, by a point's tangent and the last factor. */
    Optional<double[]> solve(Equations.Point point, double[] residual, Stop stop) {
        try {
            Outcome outcome = Fgmres.cycle(
                    (x, y) -> System.arraycopy(weighted(point.times(x)), 0, y, 0, y.length),
                    (x, y) -> System.arraycopy(sweep(point, x), 0, y, 0, y.length),
                    weighted(Sums.times(-1, residual)),
                    stop,
                    Monitor.NONE);
            return outcome.converged() ? Optional.of(outcome.solution()) : Optional.empty();
        } catch (ArithmeticException notFinite) {
            return Optional.empty();
        }
    }

    private double[] sweep(Equations.Point point, double[] weighted) {
        double[] turned = new double[weighted.length];
        Arrays.setAll(turned, i -> weighted[i] / weights[i]);
        double[] side = holds.unturned(turned);
        double[] change = displacements.solve(side);
        Sums.add(side, -1, point.times(change));
        stresses.solve(side, change);
        return change;
    }
}
