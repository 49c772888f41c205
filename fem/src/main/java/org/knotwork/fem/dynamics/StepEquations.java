package org.knotwork.fem.dynamics;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.knotwork.fem.solid.Timeline;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.direct.UnsymmetricMatrix;
import org.knotwork.solvers.path.Sums;

/**
 * The balance of momentum over one time step, as a function of the turned change of the displacements (Hille, Betsch and
 * Franke, eq. 99). Loads take the mean of their factors at the two ends (eq. 51), and pressures act on the middle shape.
 */
final class StepEquations {
    /** The cells whose matrices wait to be added. */
    private static final int BATCH = 256;

    final Instant from;
    final double duration;

    /** The turned change of what is fixed. */
    final double[] imposed;

    private final Body body;
    private final Workers workers;
    private final double[] factors;

    /** Takes the time and the factors at the step's end. */
    StepEquations(Instant from, double time, double[] later, Workers workers) {
        this.from = from;
        this.workers = workers;
        body = from.body;
        duration = time - from.time;
        factors = Timeline.between(from.factors, later, 0.5);
        imposed = Sums.plus(body.ground(later), -1, body.ground(from.factors));
    }

    /** The loads of the step, for an unturned change. */
    double[] loads(double[] change) {
        return body.loads.forces(Sums.plus(from.displacements, 0.5, change), factors);
    }

    /** The turned forces that are out of balance. Where something is fixed, they are the step's mean reactions. */
    double[] residual(double[] turned) {
        return linearise(turned, turned, null);
    }

    /**
     * The same, with the material linearised as {@link CellStep} tells.
     *
     * @param matrix if wanted, is set to the tangent, with rows of the identity for what is fixed
     */
    double[] linearise(double[] turned, double[] turnedEarlier, @Nullable UnsymmetricMatrix matrix) {
        double[] change = body.holds.unturned(turned);
        double[] earlier = body.holds.unturned(turnedEarlier);
        double inertial = 2 / (duration * duration);
        double[] residual = Sums.times(inertial, body.inertia.times(Sums.plus(change, -duration, from.velocities)));
        Sums.add(residual, -1, loads(change));
        if (matrix != null) {
            matrix.clear();
            for (int i = 0; i < residual.length; i++) {
                matrix.add(i, i, body.fixed[i] ? 1 : 0);
            }
        }
        double[][] forces = new double[BATCH][];
        double[][] tangents = new double[BATCH][];
        for (int batch = 0; batch < body.indices.length; batch += BATCH) {
            int first = batch;
            int count = Math.min(BATCH, body.indices.length - first);
            workers.forEach(count, (i, worker) -> {
                int cell = first + i;
                double[] start = body.local(cell, from.displacements);
                double[] local = body.local(cell, change);
                CellStep step = new CellStep(body, cell, from.strains[cell], start, local, body.local(cell, earlier));
                forces[i] = step.forces();
                if (matrix != null) {
                    tangents[i] = step.tangent();
                    body.inertia.add(cell, inertial, tangents[i]);
                    body.loads.addTangent(cell, -0.5, Sums.plus(start, 0.5, local), factors, tangents[i]);
                    body.holds.turn(body.numbering.blocks(cell), tangents[i], local.length);
                }
            });
            for (int i = 0; i < count; i++) {
                body.scatter(first + i, forces[i], residual);
                if (matrix != null) {
                    int[] columns = body.indices[first + i];
                    int[] rows = new int[columns.length];
                    Arrays.setAll(rows, k -> body.fixed[columns[k]] ? -1 : columns[k]);
                    matrix.add(rows, columns, tangents[i]);
                }
            }
        }
        return body.holds.turned(residual);
    }

    /** What Newton's correction solves for. */
    double[] right(double[] turned, double[] residual) {
        double[] right = new double[turned.length];
        Arrays.setAll(right, i -> body.fixed[i] ? imposed[i] - turned[i] : -residual[i]);
        return right;
    }
}
