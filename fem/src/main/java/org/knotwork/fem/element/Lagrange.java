package org.knotwork.fem.element;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.knotwork.fem.cells.CellShape;

/** The polynomials that are 1 at one node of an even lattice and 0 at the others, by Silvester's (1969) products. */
public final class Lagrange implements Element {
    private final CellShape shape;
    private final int degree;
    private final boolean continuous;

    /** For each function, how many steps its node is along each of the linear {@link #factors}. */
    private final int[][] steps;

    private final int[] perEntity;

    private Lagrange(CellShape shape, int degree, boolean continuous) {
        this.shape = shape;
        this.degree = degree;
        this.continuous = continuous;
        perEntity = new int[shape.dimension() + 1];
        List<int[]> nodes = new ArrayList<>();
        for (int dimension = 0; dimension <= shape.dimension() && degree > 0; dimension++) {
            int before = nodes.size();
            for (int entity = 0; entity < shape.entities(dimension).length; entity++) {
                addNodes(dimension, entity, nodes);
            }
            perEntity[dimension] = (nodes.size() - before) / shape.entities(dimension).length;
        }
        steps = degree == 0 ? new int[1][factors()] : nodes.toArray(int[][]::new);
    }

    /** Of degree 1 or more; on boxes at most 2, since neighbours may see a shared entity turned. */
    public static Lagrange continuous(CellShape shape, int degree) {
        if (degree < 1 || (degree > 2 && !shape.isSimplex())) {
            throw new IllegalArgumentException("no continuous element of degree " + degree + " on a " + shape);
        }
        return new Lagrange(shape, degree, true);
    }

    /** The same functions, from degree 0, all of which belong to the cell. */
    public static Lagrange discontinuous(CellShape shape, int degree) {
        return new Lagrange(shape, degree, false);
    }

    /** A simplex has x, y, z and one less their sum; a box has x, y, z and one less each of them. */
    private int factors() {
        return shape.isSimplex() ? shape.dimension() + 1 : 2 * shape.dimension();
    }

    private void addNodes(int dimension, int entity, List<int[]> nodes) {
        int axes = shape.dimension();
        for (int index = 0; index < Math.pow(degree - 1, dimension); index++) {
            double[] at = shape.corner(shape.entities(dimension)[entity][0]);
            Arrays.setAll(at, k -> degree * at[k]);
            int rest = index;
            int sum = 0;
            for (int k = 0; k < dimension; k++) {
                int step = 1 + rest % (degree - 1);
                double[] tangent = shape.tangent(dimension, entity, k);
                Arrays.setAll(at, i -> at[i] + step * tangent[i]);
                rest /= degree - 1;
                sum += step;
            }
            if (!shape.isSimplex() || sum < degree) {
                int[] node = new int[factors()];
                Arrays.setAll(node, k ->
                        (int) (k < axes ? at[k] : degree - (shape.isSimplex() ? at[0] + at[1] + at[2] : at[k - axes])));
                nodes.add(node);
            }
        }
    }

    /** The reference point of a function. */
    public double[] node(int function) {
        double[] at = new double[3];
        Arrays.setAll(at, k -> k < shape.dimension() ? (double) steps[function][k] / degree : 0);
        return degree == 0 ? shape.middle() : at;
    }

    @Override
    public CellShape shape() {
        return shape;
    }

    @Override
    public int degree() {
        return degree;
    }

    @Override
    public int size() {
        return steps.length;
    }

    @Override
    public int perEntity(int dimension) {
        return continuous ? perEntity[dimension] : dimension == shape.dimension() ? steps.length : 0;
    }

    @Override
    public void evaluate(double[] at, double[] values, double[] gradients) {
        int axes = shape.dimension();
        int row = degree + 1;
        double[] products = new double[factors() * row];
        double[] slopes = new double[products.length];
        for (int k = 0; k < factors(); k++) {
            double linear =
                    k < axes ? at[k] : 1 - (shape.isSimplex() ? at[0] + at[1] + (axes == 3 ? at[2] : 0) : at[k - axes]);
            products[k * row] = 1;
            for (int step = 0; step < degree; step++) {
                double next = (degree * linear - step) / (step + 1);
                int i = k * row + step;
                products[i + 1] = products[i] * next;
                slopes[i + 1] = slopes[i] * next + products[i] * degree / (step + 1);
            }
        }
        for (int function = 0; function < steps.length; function++) {
            double value = 1;
            Arrays.fill(gradients, 3 * function, 3 * function + 3, 0);
            for (int k = 0; k < steps[function].length; k++) {
                int i = k * row + steps[function][k];
                for (int axis = 0; axis < axes; axis++) {
                    double rate = k == axis ? 1 : k >= axes && (shape.isSimplex() || k - axes == axis) ? -1 : 0;
                    gradients[3 * function + axis] =
                            gradients[3 * function + axis] * products[i] + value * slopes[i] * rate;
                }
                value *= products[i];
            }
            values[function] = value;
        }
    }
}
