package org.knotwork.fem.element;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.CellRule;
import org.knotwork.fem.cells.CellShape;

/** The degrees of freedom of one entity of a reference cell, each a weighted sum of a vector's values at some points. */
final class Functionals {
    final double[][] points;

    /** For each degree of freedom, three to a point. */
    final double[][] weights;

    private Functionals(double[][] points, double[][] weights) {
        this.points = points;
        this.weights = weights;
    }

    /**
     * The moments of the components along some directions against the members of a span of a degree (Arnold, Falk and Winther
     * 2006, eqs. 5.1 and 5.2). Mirrored, an edge's polynomials run from its second vertex.
     */
    static Functionals moments(
            Entity entity,
            List<Vector3dc> directions,
            List<double[]> tests,
            int degree,
            int exactness,
            boolean mirrored) {
        if (tests.isEmpty()) {
            return new Functionals(new double[0][], new double[0][]);
        }
        int dimension = entity.dimension;
        CellRule rule = CellRule.on(entity.shape, dimension, entity.index, exactness);
        // The first entity lies along the first axes, so its points are any entity's in its own coordinates.
        CellRule own = CellRule.on(entity.shape, dimension, 0, exactness);
        Dubiner polynomials = new Dubiner(dimension, degree);
        double[][] points = new double[rule.size()][];
        double[][] weights = new double[tests.size()][3 * rule.size()];
        for (int point = 0; point < points.length; point++) {
            points[point] = rule.point(point);
            double[] values = polynomials.values(mirrored ? new double[] {1 - own.point(point)[0]} : own.point(point));
            for (int k = 0; k < weights.length; k++) {
                double[] test = tests.get(k);
                for (int direction = 0; direction < directions.size(); direction++) {
                    double sum = 0;
                    for (int i = 0; i < values.length; i++) {
                        sum += test[direction * values.length + i] * values[i];
                    }
                    for (int axis = 0; axis < 3; axis++) {
                        weights[k][3 * point + axis] += rule.weight(point)
                                * sum
                                * directions.get(direction).get(axis);
                    }
                }
            }
        }
        return new Functionals(points, weights);
    }

    /** The components at the inner lattice that fixes a degree on an edge or a triangle, times the entity's size. */
    static Functionals traces(Entity entity, List<Vector3dc> directions, int degree) {
        int dimension = entity.dimension;
        List<double[]> points = new ArrayList<>();
        for (int second = 0; second <= (dimension == 2 ? degree : 0); second++) {
            for (int first = 0; first + second <= degree; first++) {
                Vector3d at = new Vector3d(entity.shape.corner(entity.shape.entities(dimension)[entity.index][0]));
                for (int k = 0; k < dimension; k++) {
                    at.fma((1.0 + (k == 0 ? first : second)) / (degree + dimension + 1), entity.tangent(k));
                }
                points.add(new double[] {at.x, at.y, at.z});
            }
        }
        int count = directions.size();
        double[][] weights = new double[count * points.size()][3 * points.size()];
        for (int k = 0; k < weights.length; k++) {
            for (int axis = 0; axis < 3; axis++) {
                weights[k][3 * (k / count) + axis] = directions.get(k % count).get(axis) / dimension;
            }
        }
        return new Functionals(points.toArray(double[][]::new), weights);
    }

    /** An entity of a reference cell. */
    record Entity(CellShape shape, int dimension, int index) {
        Vector3d tangent(int k) {
            return new Vector3d(shape.tangent(dimension, index, k));
        }

        /** Of a facet, by the order of its vertices. */
        Vector3d normal() {
            return tangent(0).cross(dimension == 1 ? new Vector3d(0, 0, 1) : tangent(1));
        }
    }

    int size() {
        return weights.length;
    }

    /** A row for each, of its values on a scalar element's functions along each axis in turn. */
    List<double[]> on(Element scalar) {
        int count = scalar.size();
        int axes = scalar.shape().dimension();
        double[][] rows = new double[weights.length][axes * count];
        for (int point = 0; point < points.length; point++) {
            double[] values = scalar.values(points[point]);
            for (int k = 0; k < rows.length; k++) {
                for (int axis = 0; axis < axes; axis++) {
                    double weight = weights[k][3 * point + axis];
                    for (int i = 0; i < count && weight != 0; i++) {
                        rows[k][axis * count + i] += weight * values[i];
                    }
                }
            }
        }
        return Arrays.asList(rows);
    }
}
