package org.knotwork.fem.rubber;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.knotwork.fem.solid.Holds;
import org.knotwork.solvers.krylov.Stop;
import org.knotwork.solvers.path.Sums;

/**
 * Newton's method for one step of the load (Faghih Shojaei and Yavari 2019, section 3.4). As in an interior-point method, a
 * correction is shortened until it takes no cell more than part of the way to inversion.
 */
final class Newton {
    /** The residual over the stress, both as roots of energies. */
    private static final double CONVERGED = 1e-9;

    /** A correction below this share of the body's size and displacement is round-off. */
    private static final double NOTHING = 1e-13;

    /** After a correction below this share of the step, the factor is tried again. */
    private static final double CLOSE = 0.02;

    /** A correction leaves each cell at least this share of its least J. */
    private static final double KEPT = 0.2;

    private static final double SHORTEST = 1.0 / 64;
    private static final int MOST_ITERATIONS = 20;
    private static final Stop ON_NEW_FACTOR = new Stop(1e-4, 60);
    private static final Stop ON_OLD_FACTOR = new Stop(1e-4, 6);

    private final Equations equations;
    private final Corrector corrector;
    private final Holds holds;
    private final Equations.Point start;
    private final double[] factors;
    private final double size;
    private Equations.Point point;
    private int iterations;
    private int trouble;

    /** How a step ends. */
    enum Ending {
        CONVERGED,
        INVERTS,
        DIVERGES
    }

    Newton(Equations equations, Corrector corrector, Holds holds, Equations.Point start, double[] factors) {
        this.equations = equations;
        this.corrector = corrector;
        this.holds = holds;
        this.start = start;
        this.factors = factors;
        size = equations.spaces.mesh.bounds().diagonal();
        point = equations.at(start.state, factors);
    }

    /** The last iterate. */
    Equations.Point point() {
        return point;
    }

    int iterations() {
        return iterations;
    }

    /** The cell where a step failed. */
    int trouble() {
        return trouble;
    }

    Ending run() {
        double[] lag = lag();
        boolean arrived = largest(lag) <= NOTHING * largest(start.state);
        double predicted = 0;
        double last = Double.POSITIVE_INFINITY;
        double before = Double.POSITIVE_INFINITY;
        for (; ; iterations++) {
            double left = corrector.length(point.residual);
            boolean stagnant = last <= NOTHING * (size + largest(point.state)) && left > before / 10;
            if (arrived && (left <= CONVERGED * stress() || stagnant)) {
                return checked();
            }
            double[] residual = arrived ? point.residual : Sums.plus(point.residual, 1, point.times(lag));
            Optional<double[]> found = iterations == MOST_ITERATIONS
                    ? Optional.empty()
                    : correction(residual, last <= CLOSE * predicted || last <= NOTHING * size);
            if (found.isEmpty()) {
                return Ending.DIVERGES;
            }
            double[] change = arrived ? found.get() : Sums.plus(found.get(), 1, lag);
            last = largest(change);
            before = left;
            predicted = iterations == 0 ? last : predicted;
            trouble = farthest(change);
            // On a smooth path the corrections are small beside the prediction. Large ones lead to another branch.
            if (largest(Sums.plus(Sums.plus(point.state, 1, change), -1, start.state)) > 2 * predicted + 1e-6 * size) {
                return Ending.DIVERGES;
            }
            double share = move(change);
            if (share < SHORTEST) {
                return Ending.INVERTS;
            }
            arrived |= share == 1;
            lag = Sums.times(1 - share, lag);
        }
    }

    /** What the supports have still to move. */
    private double[] lag() {
        double[] turned = holds.turned(point.state);
        double[] target = turned.clone();
        holds.impose(target, factors);
        return holds.unturned(Sums.plus(target, -1, turned));
    }

    private Optional<double[]> correction(double[] residual, boolean close) {
        DisplacementBlock block = corrector.displacements;
        if (iterations == 0) {
            return block.factor(start) ? corrector.solve(point, residual, ON_NEW_FACTOR) : Optional.empty();
        }
        Optional<double[]> cheap = close ? corrector.solve(point, residual, ON_OLD_FACTOR) : Optional.empty();
        return cheap.isEmpty() && block.factor(point) ? corrector.solve(point, residual, ON_NEW_FACTOR) : cheap;
    }

    /** Takes as much of a correction as is safe, and returns that share. */
    private double move(double[] change) {
        double share = 1;
        for (; share >= SHORTEST; share /= 2) {
            Equations.Point next = equations.at(Sums.plus(point.state, share, change), factors);
            int crushed = IntStream.range(0, next.cells.length)
                    .filter(cell -> !(next.cells[cell].leastRatio() > KEPT * point.cells[cell].leastRatio()))
                    .findFirst()
                    .orElse(-1);
            if (crushed < 0) {
                point = next;
                break;
            }
            trouble = crushed;
        }
        return share;
    }

    private Ending checked() {
        boolean[] inverted = new boolean[point.cells.length];
        equations.workers.forEach(inverted.length, (cell, worker) -> {
            inverted[cell] = Inversion.inverts(equations.spaces, cell, point.state);
        });
        for (int cell = 0; cell < inverted.length; cell++) {
            if (inverted[cell]) {
                trouble = cell;
                return Ending.INVERTS;
            }
        }
        return Ending.CONVERGED;
    }

    private double stress() {
        return Math.sqrt(Arrays.stream(point.cells)
                .mapToDouble(CellForm.Summary::stressSquare)
                .sum());
    }

    /** Of the displacements. */
    private double largest(double[] change) {
        return Arrays.stream(change, 0, equations.spaces.displacements.size())
                .map(Math::abs)
                .max()
                .orElse(0);
    }

    private int farthest(double[] change) {
        double most = largest(change);
        return IntStream.range(0, point.cells.length)
                .filter(cell -> Arrays.stream(equations.spaces.indices(cell), 0, Spaces.MISMATCH)
                        .anyMatch(index -> Math.abs(change[index]) == most))
                .findFirst()
                .orElse(0);
    }
}
