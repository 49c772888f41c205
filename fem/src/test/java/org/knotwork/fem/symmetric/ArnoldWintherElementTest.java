package org.knotwork.fem.symmetric;

import static org.knotwork.fem.symmetric.Exact.METHOD;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Test;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellRule;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.kit.Fields;
import org.knotwork.fem.kit.Grids;
import org.knotwork.fem.kit.Table;
import org.knotwork.fem.material.SolidMaterial;
import org.knotwork.fem.solid.Extent;
import org.knotwork.fem.solid.SolidLoad;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidState;
import org.knotwork.fem.solid.SolidSupport;

/** What holds to round-off. */
class ArnoldWintherElementTest {
    private static final CellShape SHAPE = CellShape.TRIANGLE;
    private static final CellRule INSIDE = CellRule.of(SHAPE, 3);

    /** By differences of five points, which are exact for a cubic. */
    private static Vector3d divergence(CellMesh mesh, int cell, Function<double[], Matrix3d> stress, double[] at) {
        Vector3d sum = new Vector3d();
        for (int axis = 0; axis < 2; axis++) {
            Vector3d gradient = mesh.at(cell, at).inverse().getRow(axis, new Vector3d());
            for (int step : new int[] {-2, -1, 1, 2}) {
                double[] near = at.clone();
                near[axis] += step / 4.0;
                sum.fma(
                        Math.abs(step) == 1 ? step * 8.0 / 3 : -step / 6.0,
                        stress.apply(near).transform(new Vector3d(gradient)));
            }
        }
        return sum;
    }

    /** The paper's degrees of freedom, as its section 2.2 words them. */
    private static double[] functionals(CellMesh mesh, Function<double[], Matrix3d> stress) {
        double[] values = new double[24];
        for (int k = 0; k < 3; k++) {
            addComponents(values, 3 * k, 1, stress.apply(SHAPE.corner(k)));
            int[] ends = SHAPE.entities(1)[k];
            Vector3d tangent =
                    new Vector3d(mesh.points().get(ends[1])).sub(mesh.points().get(ends[0]));
            CellRule rule = CellRule.on(SHAPE, 1, k, 4);
            for (int q = 0; q < rule.size(); q++) {
                Vector3d traction =
                        stress.apply(rule.point(q)).transform(new Vector3d(tangent.y, -tangent.x, 0).normalize());
                double lever = SHAPE.weights(rule.point(q))[ends[1]] - 0.5;
                for (int m = 0; m < 4; m++) {
                    values[9 + 4 * k + m] +=
                            rule.weight(q) * (m < 2 ? 1 : lever) * (m % 2 == 0 ? traction.x : -traction.y);
                }
            }
        }
        IntStream.range(0, INSIDE.size())
                .forEach(q -> addComponents(values, 21, 2 * INSIDE.weight(q), stress.apply(INSIDE.point(q))));
        return values;
    }

    private static void addComponents(double[] values, int first, double weight, Matrix3d stress) {
        values[first] += weight * stress.m00;
        values[first + 1] += weight * stress.m11;
        values[first + 2] += weight * stress.m01;
    }

    @Test
    void theBasisIsDualAndItsDivergenceLinear() {
        Random random = new Random(14);
        double dual = 0;
        double bent = 0;
        for (int trial = 0; trial < 20; trial++) {
            double size = Math.pow(10, random.nextInt(-6, 6));
            CellMesh mesh = new CellMesh(
                    SHAPE,
                    IntStream.range(0, 3)
                            .mapToObj(k -> new Vector3d(random.nextDouble(), random.nextDouble(), 0).mul(size))
                            .toList(),
                    List.of(new int[] {0, 1, 2}));
            DMatrixRMaj basis = StressBasis.of(mesh, 0, edge -> Edge.of(mesh, edge, new Vector3d(1, 0, 0), false));
            for (int function = 0; function < 24; function++) {
                double[] coefficients = CommonOps_DDRM.extractColumn(basis, function, null).data;
                Function<double[], Matrix3d> stress = at -> Triangle.stress(coefficients, SHAPE.weights(at));
                double[] values = functionals(mesh, stress);
                for (int k = 0; k < 24; k++) {
                    dual = Math.max(dual, Math.abs(values[k] - (k == function ? 1 : 0)));
                }
                double[] at = {random.nextDouble(), random.nextDouble(), 0};
                Vector3d rest = divergence(mesh, 0, stress, at);
                double scale = 0;
                for (int k = 0; k < 3; k++) {
                    Vector3d corner = divergence(mesh, 0, stress, SHAPE.corner(k));
                    rest.fma(-SHAPE.weights(at)[k], corner);
                    scale = Math.max(scale, corner.length());
                }
                bent = Math.max(bent, rest.length() / Math.max(scale, 1 / mesh.diameter(0)));
            }
        }
        try (Table table = new Table(METHOD, "The basis", "Closed form, on 20 random triangles of all sizes.")) {
            table.atMost("degrees of freedom less the identity", dual, 1e-10);
            table.atMost("divergence less its linear part, relative", bent, 1e-10);
        }
    }

    private static CellMesh untidy() {
        return Grids.shuffled(Grids.distorted(Grids.triangles(4, 4, Grids.Diagonals.ALTERNATING), 0.07, 3), 4);
    }

    private static double power(double x, int exponent, int order) {
        return order == 0 ? Math.pow(x, exponent) : exponent == 0 ? 0 : exponent * power(x, exponent - 1, order - 1);
    }

    @Test
    void aCubicDisplacementHasItsStress() {
        double[] factors = new Random(5).doubles(32, -1, 1).toArray();
        try (Table table = new Table(
                METHOD,
                "Patch test",
                "Closed form: a cubic displacement on a distorted, shuffled and turned square, with a clamp, a roller and tractions.")) {
            for (double[] units : new double[][] {{1, 1}, {1e-3, 2e11}, {1e4, 1e-3}}) {
                double size = units[0];
                Exact exact = Exact.of(SolidMaterial.of(units[1], 0.3), (p, i, j) -> {
                    Vector3d sum = new Vector3d();
                    IntStream.range(0, 16)
                            .filter(k -> k / 4 + k % 4 <= 3)
                            .forEach(k -> sum.fma(
                                    power(p.x() / size, k / 4, i) * power(p.y() / size, k % 4, j),
                                    new Vector3d(factors[k], factors[16 + k], 0)));
                    return sum.mul(Math.pow(size, 1 - i - j));
                });
                CellMesh square = untidy();
                CellMesh mesh =
                        Grids.mapped(square, p -> new Vector3d(p).rotateZ(0.4).mul(size));
                SolidState state = Exact.solve(exact.problem(
                        mesh,
                        exact.held(Grids.side(square, 0, 0), SolidSupport.axes(2)),
                        exact.held(Grids.side(square, 1, 1), List.of(new Vector3d(0, 1, 0).rotateZ(0.4)))));
                table.atMost("stress error, side " + size + ", E = " + units[1], exact.stressError(mesh, state), 1e-9);
            }
        }
    }

    @Test
    void theStressIsInEquilibrium() {
        CellMesh mesh = untidy();
        Function<Vector3dc, Vector3d> force = p -> new Vector3d(Math.pow(p.x() - p.y(), 4), p.x() * p.y() - 1, 0);
        SolidState state = Exact.solve(new SolidProblem(
                mesh,
                Extent.PLANE_STRESS,
                List.of(SolidMaterial.of(70, 0.5)),
                List.of(SolidSupport.still(Grids.side(mesh, 0, 0), SolidSupport.axes(2))),
                List.of(new SolidLoad.Dead(mesh.all(2), (p, n) -> force.apply(p), 0))));
        double[] jump = {0};
        mesh.integrate(
                mesh.all(1),
                7,
                s -> mesh.across(s.entity()).ifPresent(other -> {
                    Vector3d at = mesh.at(other.cell(), new double[3])
                            .inverse()
                            .transform(new Vector3d(s.position())
                                    .sub(mesh.points().get(mesh.entities(other.cell(), 0)[0])));
                    Matrix3d step = state.stress(s.cell(), s.at())
                            .sub(state.stress(other.cell(), new double[] {at.x, at.y, 0}));
                    jump[0] = Math.max(
                            jump[0], step.transform(new Vector3d(s.normal())).length());
                }));
        CellRule rule = CellRule.of(SHAPE, 6);
        double residual = Fields.norm(mesh, 4, s -> {
            Vector3d sum = divergence(mesh, s.cell(), at -> state.stress(s.cell(), at), s.at());
            for (int q = 0; q < rule.size(); q++) {
                // The kernel of the projection on linear functions.
                double kernel =
                        24 * new Vector3d(SHAPE.weights(s.at())).dot(new Vector3d(SHAPE.weights(rule.point(q)))) - 6;
                sum.fma(
                        kernel * rule.weight(q),
                        force.apply(mesh.at(s.cell(), rule.point(q)).position()));
            }
            return sum.lengthSquared();
        });
        try (Table table =
                new Table(METHOD, "Equilibrium", "Closed form; relative, on a distorted and shuffled mesh.")) {
            table.atMost(
                    "jump of the traction",
                    jump[0] / Fields.norm(mesh, 6, s -> Fields.square(state.stress(s.cell(), s.at()))),
                    1e-9);
            table.atMost(
                    "divergence plus the load's linear part",
                    residual
                            / Fields.norm(
                                    mesh, 8, s -> force.apply(s.position()).lengthSquared()),
                    1e-9);
            table.atMost("imbalance of the reactions", Exact.imbalance(mesh, state), 1e-9);
        }
    }
}
