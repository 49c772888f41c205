package org.knotwork.fem.solid;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.core.term.Term;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellPoint;
import org.knotwork.fem.cells.CellRule;
import org.knotwork.fem.element.Lagrange;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.path.Sums;

/**
 * The energy of linear elasticity in displacements, shear |e|^2 + lame/2 (P tr e)^2. P projects, cell by cell, onto the
 * polynomials of some degree, and e is the strain less the swelling. That the swelling is projected too keeps the pressure
 * right in a material that is nearly incompressible.
 */
public final class Elasticity {
    private final SolidProblem problem;
    private final DisplacementSpace space;
    private final CellMesh mesh;
    private final int dimension;
    private final @Nullable Lagrange dilations;
    private final Tabulated straight;
    private final Tabulated curved;

    /** A rule with the reference gradients of the displacement's functions and the values of the dilation's. */
    private final class Tabulated {
        private final CellRule rule;
        private final double[][] gradients;
        private final double[][] values;

        Tabulated(int degree) {
            rule = CellRule.of(mesh.shape(), degree);
            gradients = new double[rule.size()][];
            values = new double[rule.size()][];
            for (int q = 0; q < rule.size(); q++) {
                gradients[q] = space.gradients(rule.point(q));
                values[q] = dilations == null ? new double[0] : dilations.values(rule.point(q));
            }
        }
    }

    /** One cell at its quadrature points. Its arrays are not to be changed. */
    public final class Sampled {
        private final int cell;
        private final Tabulated table;
        private final double[] weights;
        private final double[][] slopes;

        private Sampled(int cell) {
            this.cell = cell;
            table = mesh.isCurved(cell) ? curved : straight;
            boolean affine = isAffine(cell);
            weights = new double[table.rule.size()];
            slopes = new double[space.spreadSize()][weights.length];
            double[] physical = new double[table.gradients[0].length];
            CellPoint point = mesh.at(cell, table.rule.point(0));
            for (int q = 0; q < weights.length; q++) {
                point = q == 0 || affine ? point : mesh.at(cell, table.rule.point(q));
                weights[q] = table.rule.weight(q) * Math.abs(point.determinant());
                point.gradients(table.gradients[q], physical);
                for (int function = 0; 3 * function < physical.length; function++) {
                    for (int i = 0; i < dimension; i++) {
                        slopes[dimension * function + i][q] = physical[3 * function + i];
                    }
                }
            }
        }

        /** The volume that each point stands for. */
        public double[] weights() {
            return weights;
        }

        /** At {@code dimension * function + i}, that function's derivative by x_i at each point. */
        public double[][] slopes() {
            return slopes;
        }

        /** The dilation's functions at each point. */
        public double[][] dilations() {
            return table.values;
        }

        public Projection projection() {
            return new Projection(table.values, weights);
        }

        /** P of some values at the points. */
        double[] projected(double[] samples) {
            return dilations == null ? samples : projection().fitted(samples);
        }

        double[] temperatures(double[] factors) {
            double[] rises = new double[weights.length];
            Arrays.setAll(
                    rises,
                    q -> problem.temperature(
                            cell, mesh.at(cell, table.rule.point(q)).position(), factors));
            return rises;
        }

        /** The derivative of component i of a spread displacement by x_j, at each point. */
        double[] derivative(double[] spread, int i, int j) {
            double[] sum = new double[weights.length];
            for (int first = 0; first < spread.length; first += dimension) {
                Sums.add(sum, spread[first + i], slopes[first + j]);
            }
            return sum;
        }

        double[] divergence(double[] spread) {
            double[] sum = new double[weights.length];
            for (int entry = 0; entry < spread.length; entry++) {
                Sums.add(sum, spread[entry], slopes[entry]);
            }
            return sum;
        }

        /** Some values at the points times their weights. */
        public double[] weighted(double[] samples) {
            double[] result = new double[samples.length];
            for (int q = 0; q < result.length; q++) {
                result[q] = weights[q] * samples[q];
            }
            return result;
        }
    }

    /**
     * Throws {@link UnsolvableException} if a material is incompressible.
     *
     * @param problem on the space's mesh
     * @param dilations the range of P, or none for the dilation as it is. On a simplex it must hold the derivatives of the space.
     * @param straightDegree of the rule on cells with straight edges
     */
    public Elasticity(
            SolidProblem problem,
            DisplacementSpace space,
            @Nullable Lagrange dilations,
            int straightDegree,
            int curvedDegree) {
        this.problem = problem;
        this.space = space;
        this.dilations = dilations;
        mesh = space.mesh();
        dimension = mesh.dimension();
        for (int cell = 0; cell < mesh.cells(); cell++) {
            if (Double.isInfinite(problem.hooke(cell).lame())) {
                throw new UnsolvableException(
                        "this method cannot take a Poisson's ratio of exactly 0.5. Take 0.4999, at which a material is 5,000 times as stiff in volume as in shear.");
            }
        }
        straight = new Tabulated(straightDegree);
        curved = new Tabulated(curvedDegree);
    }

    public SolidProblem problem() {
        return problem;
    }

    public DisplacementSpace space() {
        return space;
    }

    @Nullable
    Lagrange dilations() {
        return dilations;
    }

    private boolean isAffine(int cell) {
        return mesh.shape().isSimplex() && !mesh.isCurved(cell);
    }

    /** Whether P leaves the divergence of each of a cell's functions as it is. */
    boolean keepsDivergence(int cell) {
        return dilations == null || isAffine(cell);
    }

    public Sampled sampled(int cell) {
        return new Sampled(cell);
    }

    /** A term that gives only its tangent. */
    public Term stiffness() {
        return space.term(this::addStiffness);
    }

    private void addStiffness(int cell, double[] matrix) {
        Sampled sampled = new Sampled(cell);
        Hooke hooke = problem.hooke(cell);
        double[][] slopes = sampled.slopes;
        int size = slopes.length;
        boolean kept = keepsDivergence(cell);
        double lame = kept ? hooke.lame() : 0;
        double[][] weighted = new double[dimension][];
        double[] products = new double[9];
        for (int row = 0; row < size; row += dimension) {
            for (int i = 0; i < dimension; i++) {
                weighted[i] = sampled.weighted(slopes[row + i]);
            }
            for (int column = 0; column <= row; column += dimension) {
                multiply(weighted, slopes, column, products);
                addBlock(products, hooke.shear(), lame, matrix, row * size + column, size);
            }
        }
        if (!kept) {
            Projection projection = sampled.projection();
            double[][] moments = new double[size][];
            for (int row = 0; row < size; row++) {
                moments[row] = projection.moments(slopes[row]);
                for (int column = 0; column <= row; column++) {
                    matrix[row * size + column] += hooke.lame() * Sums.dot(moments[row], moments[column]);
                }
            }
        }
    }

    /** The integrals of one function's derivative by x_i times another's by x_j, at 3 i + j. */
    private void multiply(double[][] weighted, double[][] slopes, int column, double[] products) {
        for (int i = 0; i < dimension; i++) {
            for (int j = 0; j < dimension; j++) {
                products[3 * i + j] = Sums.dot(weighted[i], slopes[column + j]);
            }
        }
    }

    private void addBlock(double[] products, double shear, double lame, double[] matrix, int corner, int stride) {
        double trace = products[0] + products[4] + products[8];
        for (int i = 0; i < dimension; i++) {
            for (int j = 0; j < dimension; j++) {
                matrix[corner + i * stride + j] += lame * products[3 * i + j] + shear * products[3 * j + i];
            }
            matrix[corner + i * stride + i] += shear * trace;
        }
    }

    /** Adds the forces with which warmed cells push on the unknowns. */
    public void addSwelling(double[] factors, double[] forces, Workers workers) {
        if (!problem.isWarmed()) {
            return;
        }
        double[][] pushes = new double[mesh.cells()][];
        workers.forRanges(mesh.cells(), (from, to) -> {
            for (int cell = from; cell < to; cell++) {
                pushes[cell] = push(cell, factors);
            }
        });
        for (int cell = 0; cell < pushes.length; cell++) {
            space.scatter(cell, pushes[cell], forces);
        }
    }

    private double[] push(int cell, double[] factors) {
        Sampled sampled = new Sampled(cell);
        Hooke hooke = problem.hooke(cell);
        double[] rises = sampled.temperatures(factors);
        double[] pressures = sampled.weighted(
                Sums.plus(Sums.times(2 * hooke.shear(), rises), dimension * hooke.lame(), sampled.projected(rises)));
        double[] push = new double[space.spreadSize()];
        Arrays.setAll(push, entry -> hooke.swelling() * Sums.dot(pressures, sampled.slopes[entry]));
        return push;
    }
}
