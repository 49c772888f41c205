package org.knotwork.fem.symmetric;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.joml.Vector3d;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellPoint;
import org.knotwork.fem.cells.CellRule;
import org.knotwork.fem.cells.CellShape;

/**
 * The 24 cubic stresses with a linear divergence that are dual to a triangle's values at the vertices, moments on the edges and
 * means, in that order (Carstensen et al. 2008, (2.5) and (2.6)). No Piola map keeps these, so each triangle has its own.
 */
final class StressBasis {
    static final int SIZE = 24;
    static final int FIRST_MOMENT = 9;
    static final int FIRST_MEAN = 21;

    /** Exact for the moments on a parabola. */
    static final int EDGE_DEGREE = 9;

    private static final CellShape SHAPE = CellShape.TRIANGLE;
    private static final int WIDTH = Triangle.COEFFICIENTS;

    private static final CellRule[] RULES = IntStream.range(0, 3)
            .mapToObj(side -> CellRule.on(SHAPE, 1, side, EDGE_DEGREE))
            .toArray(CellRule[]::new);

    private static final double[] MEANS = {1.0 / 3, 1.0 / 3, 1.0 / 3, 1.0 / 12, 1.0 / 12, 1.0 / 12, 0, 0, 0, 1.0 / 60};

    private StressBasis() {}

    /** Each function's coefficients, as a column. */
    static DMatrixRMaj of(CellMesh mesh, int cell, IntFunction<Edge> edges) {
        Triangle triangle = new Triangle(mesh, cell);
        DMatrixRMaj functionals = new DMatrixRMaj(WIDTH, WIDTH);
        for (int k = 0; k < FIRST_MOMENT; k++) {
            functionals.set(k, k, 1);
        }
        for (int k = 0; k < WIDTH; k++) {
            functionals.set(FIRST_MEAN + k % 3, k, MEANS[k / 3]);
        }
        for (int side = 0; side < 3; side++) {
            Edge edge = edges.apply(mesh.entities(cell, 1)[side]);
            CellRule rule = RULES[side];
            for (int q = 0; q < rule.size(); q++) {
                CellPoint point = mesh.at(cell, rule.point(q));
                Vector3d area = Edge.right(point.along(SHAPE.tangent(1, side, 0)));
                double[] cubics = Triangle.cubics(triangle.linear(rule.point(q)));
                for (int moment = 0; moment < Edge.MOMENTS; moment++) {
                    Triangle.add(
                            functionals.data,
                            (FIRST_MOMENT + Edge.MOMENTS * side + moment) * WIDTH,
                            cubics,
                            rule.weight(q),
                            Triangle.traction(edge.weight(moment, point.position()), area));
                }
            }
            requireLinearDivergence(triangle, side, functionals);
        }
        if (!CommonOps_DDRM.invert(functionals)
                || !Arrays.stream(functionals.data).allMatch(Double::isFinite)) {
            throw new UnsolvableException("the triangle at " + mesh.place(2, cell)
                    + " is too distorted for arnold-winther. Use smaller elements there.");
        }
        return CommonOps_DDRM.extract(functionals, 0, WIDTH, 0, SIZE);
    }

    /** A quadratic is linear if its second difference along each chord is zero. */
    private static void requireLinearDivergence(Triangle triangle, int side, DMatrixRMaj functionals) {
        int[] ends = SHAPE.entities(1)[side];
        for (int step = 0; step <= 2; step++) {
            double[] linear = new double[3];
            linear[ends[0]] = 1 - step / 2.0;
            linear[ends[1]] = step / 2.0;
            double[][] rows = triangle.divergence(linear);
            for (int k = 0; k < 2 * WIDTH; k++) {
                functionals.data[(SIZE + 2 * side) * WIDTH + k] +=
                        (step == 1 ? -2 : 1) * triangle.diameter * rows[k / WIDTH][k % WIDTH];
            }
        }
    }
}
