package org.knotwork.rods.section;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.knotwork.nurbs.BandMatrix;
import org.knotwork.nurbs.quadrature.Gauss;
import org.knotwork.nurbs.quadrature.Rule;

/**
 * Saint-Venant's torsion of a shape of rectangles with two axes of symmetry. The warping of a quarter is found with
 * bilinear elements, which are exact in a thin wall, on two grids; the constant is extrapolated from them.
 */
final class Warping {
    private static final int CELLS = 12;

    private final double[] y;
    private final double[] z;
    private final int cells;
    private final Filling filling;

    /** Which of the quarter's four rectangles hold material. */
    interface Filling {
        boolean holds(boolean outerY, boolean outerZ);
    }

    /** The slopes of an element's four functions at a point, and the point's place and weight. */
    private record Point(int[] nodes, double[] byY, double[] byZ, double y, double z, double weight) {}

    private Warping(double[] y, double[] z, int cells, Filling filling) {
        this.y = y;
        this.z = z;
        this.cells = cells;
        this.filling = filling;
    }

    /** The quarter is divided at the inner y and z. */
    static double torsionConstant(double innerY, double outerY, double innerZ, double outerZ, Filling filling) {
        double[] constants = IntStream.of(CELLS, 2 * CELLS)
                .mapToDouble(
                        cells -> new Warping(grid(innerY, outerY, cells), grid(innerZ, outerZ, cells), cells, filling)
                                .constant())
                .toArray();
        return (4 * constants[1] - constants[0]) / 3;
    }

    /** Fine at the corners. */
    private static double[] grid(double inner, double outer, int cells) {
        DoubleUnaryOperator graded = x -> x * x * x / (x * x * x + Math.pow(1 - x, 3));
        return IntStream.rangeClosed(0, 2 * cells)
                .mapToDouble(i -> i <= cells
                        ? inner * graded.applyAsDouble((double) i / cells)
                        : inner + (outer - inner) * graded.applyAsDouble((double) i / cells - 1))
                .toArray();
    }

    private double constant() {
        int side = y.length;
        BandMatrix matrix = new BandMatrix(side * side, side + 1);
        double[] warping = new double[side * side];
        boolean[] free = new boolean[warping.length];
        // The warping is odd in both axes, and so zero on them.
        IntPredicate inside = node -> node >= side && node % side > 0;
        List<Point> points = points();
        for (Point point : points) {
            for (int a = 0; a < 4; a++) {
                int row = point.nodes[a];
                free[row] = inside.test(row);
                warping[row] += free[row] ? point.weight * (point.byY[a] * point.z - point.byZ[a] * point.y) : 0;
                for (int b = 0; free[row] && b < 4; b++) {
                    matrix.add(
                            row,
                            point.nodes[b],
                            point.weight * (point.byY[a] * point.byY[b] + point.byZ[a] * point.byZ[b]));
                }
            }
        }
        IntStream.range(0, free.length).filter(node -> !free[node]).forEach(node -> matrix.add(node, node, 1));
        matrix.solve(warping, 1, 1);
        double constant = 0;
        for (Point point : points) {
            Vector2d shear = new Vector2d(-point.z, point.y);
            for (int a = 0; a < 4; a++) {
                shear.add(point.byY[a] * warping[point.nodes[a]], point.byZ[a] * warping[point.nodes[a]]);
            }
            constant += 4 * point.weight * shear.lengthSquared();
        }
        return constant;
    }

    private List<Point> points() {
        Rule rule = Gauss.rule(2);
        List<Point> points = new ArrayList<>();
        for (int j = 0; j < 2 * cells; j++) {
            for (int i = 0; i < 2 * cells; i++) {
                double wide = y[i + 1] - y[i];
                double high = z[j + 1] - z[j];
                int first = j * y.length + i;
                for (int q = 0; q < 4 && filling.holds(i >= cells, j >= cells); q++) {
                    double u = rule.point(q % 2);
                    double v = rule.point(q / 2);
                    points.add(new Point(
                            new int[] {first, first + 1, first + y.length, first + y.length + 1},
                            new double[] {(v - 1) / wide, (1 - v) / wide, -v / wide, v / wide},
                            new double[] {(u - 1) / high, -u / high, (1 - u) / high, u / high},
                            y[i] + u * wide,
                            z[j] + v * high,
                            wide * high / 4));
                }
            }
        }
        return points;
    }
}
