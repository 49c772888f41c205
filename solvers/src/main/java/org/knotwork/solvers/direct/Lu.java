package org.knotwork.solvers.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.dense.Kernels;

/** The LU factors of an equilibrated matrix, and solves with them that are refined (Arioli, Demmel and Duff, 1989). */
final class Lu {
    private static final int MOST_REFINEMENTS = 6;

    /** A backward error that the rounding of the residual itself can cause. */
    private static final double ROUND_OFF = 2e-15;

    /** Unknowns below this share of the largest are not refined for their own sake. */
    private static final double NEGLIGIBLE = 1e-6;

    /** A matrix is singular if round-off alone changes a solution by this share. */
    private static final double UNCERTAIN = 0.03;

    /** A singular matrix gives so small a change too rarely to try again. */
    private static final double CERTAIN = 1e-7;

    private static final int TRIALS = 4;

    /** It is also singular if a solution is this much larger than its right-hand side. */
    private static final double MOST_GROWTH = 1e15;

    private final Equilibrated matrix;
    private final LuPanel[] panels;
    private final int tallest;

    private Lu(Equilibrated matrix, LuPanel[] panels) {
        this.matrix = matrix;
        this.panels = panels;
        tallest = Arrays.stream(panels)
                .mapToInt(panel -> panel.rows().length)
                .max()
                .orElse(0);
    }

    /** Empty if the matrix is singular. */
    static Optional<Lu> of(LuPlan plan, Equilibrated matrix, Kernels kernels, Workers workers) {
        int count = plan.shapes.length;
        LuPanel[][] panels = new LuPanel[count][];
        LuFront.Update[] updates = new LuFront.Update[count];
        IntConsumer eliminate = index -> {
            workers.checkpoint();
            List<LuFront.Update> below = new ArrayList<>();
            for (int child : plan.shapes[index].children()) {
                below.add(updates[child]);
                updates[child] = null;
            }
            LuFront front = new LuFront(plan, plan.shapes[index], matrix.entries, below);
            below.clear();
            panels[index] = front.eliminate(kernels, workers).toArray(new LuPanel[0]);
            updates[index] = front.remainder();
        };
        workers.forEach(plan.subtrees.size(), (subtree, worker) -> {
            int[] range = plan.subtrees.get(subtree);
            for (int index = range[0]; index <= range[1]; index++) {
                eliminate.accept(index);
            }
        });
        List<LuPanel> all = new ArrayList<>();
        int pivots = 0;
        for (int index = 0; index < count; index++) {
            if (panels[index] == null) {
                eliminate.accept(index);
            }
            for (LuPanel panel : panels[index]) {
                all.add(panel);
                pivots += panel.lower().length;
            }
        }
        return pivots < matrix.rowScales.length
                ? Optional.empty()
                : Optional.of(new Lu(matrix, all.toArray(new LuPanel[0]))).filter(Lu::isRegular);
    }

    /**
     * Round-off leaves a singular matrix with a tiny pivot whose size says little. But refining the solution for an
     * arbitrary right-hand side then changes it by about its own size.
     */
    private boolean isRegular() {
        SplittableRandom random = new SplittableRandom(1);
        double[] right = new double[matrix.rowScales.length];
        double[] residual = new double[right.length];
        for (int trial = 0; trial < TRIALS; trial++) {
            Arrays.setAll(right, i -> 2 * random.nextDouble() - 1);
            double[] solution = substitute(right.clone());
            double size = largest(solution);
            matrix.residual(right, solution, size, residual);
            double change = largest(substitute(residual)) / size;
            if (!(change < UNCERTAIN && size < MOST_GROWTH)) {
                return false;
            }
            if (change < CERTAIN && size * CERTAIN < 1) {
                break;
            }
        }
        return true;
    }

    double[] solve(double[] unscaled) {
        double[] right = new double[matrix.rowScales.length];
        if (unscaled.length != right.length) {
            throw new IllegalArgumentException("Expected " + right.length + " numbers, not " + unscaled.length);
        }
        for (int i = 0; i < right.length; i++) {
            right[i] = unscaled[i] * matrix.rowScales[i];
        }
        double[] solution = substitute(right.clone());
        double[] residual = new double[right.length];
        double floor = NEGLIGIBLE * largest(solution);
        double before = Double.POSITIVE_INFINITY;
        for (int pass = 0; pass < MOST_REFINEMENTS; pass++) {
            double error = matrix.residual(right, solution, floor, residual);
            if (!(error > ROUND_OFF && error < before / 2)) {
                break;
            }
            LuFront.subtract(solution, -1, substitute(residual), 0);
            before = error;
        }
        for (int i = 0; i < right.length; i++) {
            solution[i] *= matrix.columnScales[i];
        }
        return solution;
    }

    /** Overwrites the right-hand side. */
    private double[] substitute(double[] right) {
        double[] scratch = new double[tallest];
        for (LuPanel panel : panels) {
            panel.forward(right, scratch);
        }
        double[] solution = new double[right.length];
        for (int i = panels.length - 1; i >= 0; i--) {
            panels[i].backward(right, solution, scratch);
        }
        return solution;
    }

    private static double largest(double[] vector) {
        double largest = 0;
        for (double value : vector) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }
}
