package org.knotwork.fem.rotation;

import java.util.Arrays;
import org.knotwork.core.term.Term;
import org.knotwork.fem.cells.CellRule;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.solid.DisplacementSpace;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.path.Sums;

/**
 * The barycentric control volumes round the vertices, as the test functions of the finite volume element scheme (Anaya et al. (2018),
 * eq. 4.3 and section 4.2). The fluxes through them give the finite elements' matrix (lemma 4.1), so only loads and mass differ.
 */
final class DualCells {
    private static final int DEGREE = 2;

    private final DisplacementSpace space;
    private final CellShape shape;

    DualCells(DisplacementSpace space) {
        this.space = space;
        shape = space.mesh().shape();
    }

    /** 1 for the vertex whose control volume holds a point, and 0 for the others. */
    private double[] indicators(double[] at) {
        double[] weights = shape.weights(at);
        double largest = Arrays.stream(weights).max().orElseThrow();
        Arrays.setAll(weights, vertex -> weights[vertex] == largest ? 1 : 0);
        return weights;
    }

    /** The load in each control volume acts at its vertex, and the resultant has those levers. */
    DisplacementSpace.Loading loading(SolidProblem problem, double[] factors, Workers workers) {
        double[] forces = space.loading(
                        problem,
                        factors,
                        (dimension, entity) -> CellRule.barycentric(shape, dimension, entity, DEGREE),
                        this::indicators,
                        workers)
                .forces();
        return new DisplacementSpace.Loading(forces, space.nodal().resultant(forces, new double[forces.length]));
    }

    /** The momentum in each control volume. */
    Term mass(SolidProblem problem) {
        int dimension = shape.dimension();
        CellRule rule = CellRule.barycentric(shape, dimension, 0, 1);
        double[] shares = new double[shape.vertices()];
        for (int q = 0; q < rule.size(); q++) {
            Sums.add(shares, rule.weight(q) * indicators(rule.point(q))[0], shape.weights(rule.point(q)));
        }
        int size = space.spreadSize();
        return space.term((cell, matrix) -> {
            double density = problem.material(cell).density()
                    * Math.abs(space.mesh().at(cell, rule.point(0)).determinant());
            for (int row = 0; row < size; row++) {
                for (int column = row % dimension; column <= row; column += dimension) {
                    matrix[row * size + column] += density * shares[row == column ? 0 : 1];
                }
            }
        });
    }
}
