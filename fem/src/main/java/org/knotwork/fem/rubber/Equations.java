package org.knotwork.fem.rubber;

import static org.knotwork.fem.rubber.Spaces.MISMATCH;
import static org.knotwork.fem.rubber.Spaces.PER_CELL;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.knotwork.solvers.Workers;

/** The residual of all four fields and its exact tangent, which is applied and never stored. For one caller at a time. */
final class Equations {
    final Spaces spaces;

    final Workers workers;
    private final CellForm[] forms;

    /** Each cell's part of a sum, which is then made in a fixed order. */
    private final double[][] parts;

    /** The equations at one state. Nothing here is turned for oblique supports, and nothing is to be changed. */
    final class Point {
        final double[] state;
        final double[] factors;
        final CellForm.Summary[] cells;
        final double[] forces;

        /** The inner less the outer forces, the supports' included. */
        final double[] residual;

        private final double[] @Nullable [] following;

        private Point(double[] state, double[] factors) {
            this.state = state;
            this.factors = factors;
            cells = new CellForm.Summary[parts.length];
            following = new double[parts.length][];
            workers.forEach(parts.length, (cell, worker) -> {
                cells[cell] = forms[worker].at(cell, state).residual(parts[cell]);
                if (spaces.loads.follows(cell)) {
                    double[] tangent = new double[MISMATCH * MISMATCH];
                    spaces.loads.addTangent(cell, 1, spaces.displacements.local(cell, state), factors, tangent);
                    following[cell] = tangent;
                }
            });
            residual = sum();
            forces = spaces.loads.forces(state, factors);
            for (int i = 0; i < forces.length; i++) {
                residual[i] -= forces[i];
            }
        }

        /** The derivative of the pressures' forces on a cell, if it has some. */
        double @Nullable [] following(int cell) {
            return following[cell];
        }

        /** The tangent times a change of the state. */
        double[] times(double[] change) {
            workers.forEach(parts.length, (cell, worker) -> {
                double[] local = spaces.local(cell, change);
                forms[worker].at(cell, state).times(local, cells[cell].compliance(), parts[cell]);
                double[] load = following[cell];
                for (int i = 0; load != null && i < load.length; i++) {
                    parts[cell][i / MISMATCH] -= load[i] * local[i % MISMATCH];
                }
            });
            return sum();
        }

        /** The cell that is nearest to being inverted. */
        int mostCrushed() {
            return IntStream.range(0, cells.length)
                    .boxed()
                    .min(Comparator.comparingDouble(cell -> cells[cell].leastRatio()))
                    .orElseThrow();
        }
    }

    Equations(Spaces spaces, Workers workers) {
        this.spaces = spaces;

        this.workers = workers;
        forms = new CellForm[workers.threads()];
        Arrays.setAll(forms, worker -> new CellForm(spaces));
        parts = new double[spaces.mesh.cells()][PER_CELL];
    }

    Point at(double[] state, double[] factors) {
        return new Point(state, factors);
    }

    /** {@link CellForm#cauchy} of each cell. */
    double[][] cauchy(double[] state) {
        double[][] stresses = new double[parts.length][];
        workers.forEach(parts.length, (cell, worker) -> {
            stresses[cell] = forms[worker].at(cell, state).cauchy();
        });
        return stresses;
    }

    private double[] sum() {
        double[] sum = new double[spaces.numbering.size()];
        for (int cell = 0; cell < parts.length; cell++) {
            int[] indices = spaces.indices(cell);
            for (int i = 0; i < PER_CELL; i++) {
                sum[indices[i]] += parts[cell][i];
            }
        }
        return sum;
    }
}
