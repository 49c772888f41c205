package org.knotwork.rods;

import java.util.function.IntFunction;
import org.knotwork.core.term.Term;
import org.knotwork.core.term.Term.Request;

/**
 * A mass that is the same along all three axes. With velocities for a state, its energy is the kinetic energy.
 *
 * @param matrixOf for each element, an entry for each pair of its blocks
 */
public record Inertia(int elements, IntFunction<int[]> blocksOf, IntFunction<double[]> matrixOf) implements Term {
    @Override
    public int[] blocks(int element) {
        return blocksOf.apply(element);
    }

    @Override
    public Integrator integrator() {
        return (element, state, request, out) -> {
            double[] matrix = matrixOf.apply(element);
            int count = blocks(element).length;
            for (int row = 0; row < 3 * count; row++) {
                for (int column = row % 3; column < 3 * count; column += 3) {
                    double mass = matrix[row / 3 * count + column / 3];
                    out.residual()[row] += mass * state[column];
                    out.addEnergy(state[row] * mass * state[column] / 2);
                    if (request == Request.TANGENT) {
                        out.tangent()[row * out.stride() + column] += mass;
                    }
                }
            }
        };
    }
}
