package org.knotwork.fem.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.knotwork.nurbs.quadrature.Gauss;
import org.knotwork.nurbs.quadrature.Rule;

/**
 * Quadrature on a reference cell or one of its entities, with positive weights. Simplices take Gauss's rule on a collapsed
 * box. It costs something to make, so keep it.
 */
public final class CellRule {
    private final double[][] points;
    private final double[] weights;

    private CellRule(double[][] points, double[] weights) {
        this.points = points;
        this.weights = weights;
    }

    /** Exact for a total degree on a simplex, and for that degree in each direction on a box. */
    public static CellRule of(CellShape shape, int degree) {
        return on(shape, shape.dimension(), 0, degree);
    }

    /** The points are in the cell's coordinates, and the weights in the entity's own: {@link CellShape#tangent}. */
    public static CellRule on(CellShape shape, int dimension, int entity, int degree) {
        CellRule own = shape.isSimplex() && dimension > 1 && degree <= 2
                ? symmetric(dimension, degree)
                : product(dimension, degree, shape.isSimplex());
        double[][] points = new double[own.size()][];
        for (int i = 0; i < points.length; i++) {
            points[i] = shape.corner(shape.entities(dimension)[entity][0]);
            for (int k = 0; k < dimension; k++) {
                double[] tangent = shape.tangent(dimension, entity, k);
                for (int axis = 0; axis < 3; axis++) {
                    points[i][axis] += own.points[i][k] * tangent[axis];
                }
            }
        }
        return new CellRule(points, own.weights);
    }

    /** The same for a simplex, but exact on each of the entity's barycentric parts, so that none straddles two dual cells. */
    public static CellRule barycentric(CellShape shape, int dimension, int entity, int degree) {
        CellRule own = product(dimension, degree, true);
        List<int[]> orders = orders(dimension + 1);
        int[] vertices = shape.entities(dimension)[entity];
        double[][] points = new double[orders.size() * own.size()][3];
        double[] weights = new double[points.length];
        for (int i = 0; i < points.length; i++) {
            // Corner k of a part is the centroid of the first k + 1 vertices in its order.
            double[] inPart = own.points[i % own.size()];
            double share = 0;
            for (int k = dimension; k >= 0; k--) {
                share += k == 0 ? 1 - Arrays.stream(inPart).sum() : inPart[k - 1] / (k + 1);
                double[] corner = shape.corner(vertices[orders.get(i / own.size())[k]]);
                for (int axis = 0; axis < 3; axis++) {
                    points[i][axis] += share * corner[axis];
                }
            }
            weights[i] = own.weights[i % own.size()] / orders.size();
        }
        return new CellRule(points, weights);
    }

    private static List<int[]> orders(int count) {
        if (count == 0) {
            return List.of(new int[0]);
        }
        List<int[]> orders = new ArrayList<>();
        for (int[] shorter : orders(count - 1)) {
            for (int place = 0; place < count; place++) {
                int[] order = Arrays.copyOf(shorter, count);
                order[count - 1] = order[place];
                order[place] = count - 1;
                orders.add(order);
            }
        }
        return orders;
    }

    /** The centroid, or a point towards each vertex (Hammer and Stroud 1956). */
    private static CellRule symmetric(int dimension, int degree) {
        int count = degree <= 1 ? 1 : dimension + 1;
        double low = (degree <= 1 ? 1 : 1 - 1 / Math.sqrt(dimension + 2)) / (dimension + 1);
        double[][] points = new double[count][dimension];
        for (int i = 0; i < count; i++) {
            int towards = i - 1;
            Arrays.setAll(points[i], k -> k == towards ? 1 - dimension * low : low);
        }
        double[] weights = new double[count];
        Arrays.fill(weights, (dimension == 2 ? 0.5 : 1.0 / 6) / count);
        return new CellRule(points, weights);
    }

    private static CellRule product(int dimension, int degree, boolean collapsed) {
        Rule[] lines = new Rule[dimension];
        Arrays.setAll(lines, k -> Gauss.rule((degree + (collapsed ? dimension - 1 - k : 0)) / 2 + 1));
        int count = Arrays.stream(lines).mapToInt(Rule::size).reduce(1, Math::multiplyExact);
        double[][] points = new double[count][dimension];
        double[] weights = new double[count];
        for (int i = 0; i < count; i++) {
            weights[i] = 1;
            double room = 1;
            int rest = i;
            for (int k = 0; k < dimension; k++) {
                int index = rest % lines[k].size();
                rest /= lines[k].size();
                points[i][k] = room * lines[k].point(index);
                weights[i] *= room * lines[k].weight(index);
                room -= collapsed ? points[i][k] : 0;
            }
        }
        return new CellRule(points, weights);
    }

    public int size() {
        return weights.length;
    }

    /** Not to be changed. */
    public double[] point(int index) {
        return points[index];
    }

    public double weight(int index) {
        return weights[index];
    }
}
