package org.knotwork.fem.enriched;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.element.Numbering;
import org.knotwork.fem.enriched.EnrichedSolid.Variant;
import org.knotwork.fem.kit.Fields;
import org.knotwork.fem.kit.Grids;
import org.knotwork.fem.kit.Statics;
import org.knotwork.fem.kit.Table;
import org.knotwork.fem.material.SolidMaterial;
import org.knotwork.fem.solid.CellSystem;
import org.knotwork.fem.solid.Elasticity;
import org.knotwork.fem.solid.Extent;
import org.knotwork.fem.solid.Holds;
import org.knotwork.fem.solid.Hooke;
import org.knotwork.fem.solid.SolidLoad;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidState;
import org.knotwork.fem.solid.SolidSupport;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.dense.SymmetricEigen;
import org.knotwork.solvers.sparse.SymmetricMatrix;

class EnrichedSolidTest {
    private static final String METHOD = "enriched-q1";

    /** The L2 errors of the displacement, of the stress within the mesh's dimensions, and of lame times the dilation. */
    private static double[] errors(
            SolidProblem problem,
            SolidState state,
            UnaryOperator<Vector3dc> exact,
            Function<Vector3dc, Matrix3d> gradient) {
        Hooke hooke = problem.hooke(0);
        double[] squares = new double[3];
        problem.mesh().integrate(problem.mesh().all(problem.mesh().dimension()), 7, station -> {
            Matrix3d slopes = gradient.apply(station.position());
            Matrix3d gap = stress(hooke, slopes).sub(state.stress(station.cell(), station.at()));
            gap.m22 = problem.extent() == Extent.VOLUME ? gap.m22 : 0;
            double dilation = state.extras(station.cell(), station.at()).get("dilation") - trace(slopes);
            squares[0] += station.weight()
                    * state.displacement(station.cell(), station.at()).distanceSquared(exact.apply(station.position()));
            squares[1] += station.weight() * Fields.square(gap);
            squares[2] += station.weight() * Math.pow(hooke.lame() * dilation, 2);
        });
        return Arrays.stream(squares).map(Math::sqrt).toArray();
    }

    private static double trace(Matrix3d matrix) {
        return matrix.m00 + matrix.m11 + matrix.m22;
    }

    private static Matrix3d stress(Hooke hooke, Matrix3d gradient) {
        return hooke.stress(gradient, trace(gradient), 0);
    }

    private static double[] square(double lame, int n, Variant variant) {
        UnaryOperator<Vector3dc> exact = p -> new Vector3d(
                Math.sin(p.x()) * Math.sin(p.y()) + p.x() / lame, Math.cos(p.x()) * Math.cos(p.y()) + p.y() / lame, 0);
        Function<Vector3dc, Matrix3d> gradient = p -> {
            double normal = Math.cos(p.x()) * Math.sin(p.y());
            double shear = Math.sin(p.x()) * Math.cos(p.y());
            return new Matrix3d(1 / lame + normal, -shear, 0, shear, 1 / lame - normal, 0, 0, 0, 0);
        };
        CellMesh mesh = Grids.boxes(n, n);
        Zone right = Grids.side(mesh, 0, 1);
        Zone rest = Zone.of(
                1, mesh.boundary().stream().filter(edge -> !right.entities().contains(edge)));
        SolidProblem problem = new SolidProblem(
                mesh,
                Extent.PLANE_STRAIN,
                List.of(SolidMaterial.ofLame(0.5, lame)),
                List.of(new SolidSupport(rest, SolidSupport.axes(2), exact, 0)),
                List.of(
                        new SolidLoad.Dead(
                                mesh.all(2), (p, normal) -> new Vector3d(exact.apply(p)).fma(-1 / lame, p), 0),
                        new SolidLoad.Dead(right, (p, normal) -> new Vector3d(2 + gradient.apply(p).m00, 0, 0), 0)));
        return errors(problem, Statics.solve(new EnrichedSolid(problem, variant)), exact, gradient);
    }

    private static String label(double lame, int n) {
        return String.format(Locale.ROOT, "λ = %,.0f, n = %d: ", lame, n);
    }

    @Test
    void theSquare() {
        double[][] rows = {
            {1, 8, 2.3044e-3, 3.6811e-2, 1.0862e-3, 1.4261e-3, 3.6081e-2},
            {1, 16, 5.7523e-4, 1.8212e-2, 3.0293e-4, 3.5657e-4, 1.8042e-2},
            {1e6, 8, 2.5437e-3, 3.7236e-2, 3.9230e-3, 1.4263e-3, 3.6081e-2},
            {1e6, 16, 6.3700e-4, 1.8283e-2, 1.1226e-3, 3.5658e-4, 1.8042e-2}
        };
        String[] names = {"displacement", "stress", "λ × dilation"};
        double force = 0.776758;
        try (Table zero = new Table(
                        METHOD,
                        "Square with zero bubbles on the supports",
                        "Harper et al. (2020), table 2. L2 errors over the norm of the body force.");
                Table matched = new Table(
                        METHOD,
                        "Square with bubbles that match the flux",
                        "Recomputed independently; not in the paper. L2 errors over the norm of the body force.")) {
            for (double[] row : rows) {
                int n = (int) row[1];
                double[] errors = square(row[0], n, Variant.ZERO_BUBBLES);
                for (int k = 0; k < 3; k++) {
                    zero.within(label(row[0], n) + names[k], errors[k] / force, row[2 + k], 0.002);
                }
                errors = square(row[0], n, Variant.ENRICHED);
                for (int k = 0; k < 2; k++) {
                    matched.within(label(row[0], n) + names[k], errors[k] / force, row[5 + k], 0.002);
                }
            }
        }
    }

    @Test
    void plainCellsLock() {
        try (Table table = new Table(METHOD, "Square without bubbles", "Harper et al. (2020), table 1. L2 errors.")) {
            double[] errors = square(1, 8, Variant.PLAIN);
            table.within(label(1, 8) + "displacement", errors[0], 2.1169e-3, 0.002);
            table.within(label(1, 8) + "stress", errors[1], 6.5673e-2, 0.002);
            double[] locked = {4.7193e-3, 3.7879e-3, 3.6288e-3};
            for (int k = 0; k < 3; k++) {
                table.within(
                        label(1e6, 8 << k) + "displacement", square(1e6, 8 << k, Variant.PLAIN)[0], locked[k], 0.002);
            }
        }
    }

    @Test
    @Tag("long")
    void cooksMembrane() {
        CellMesh unit = Grids.boxes(32, 32);
        CellMesh mesh = Grids.mapped(unit, Grids::cook);
        try (Table table = new Table(
                METHOD,
                "Cook's membrane",
                "Recomputed independently; not in the paper. Deflections on 32 × 32 cells.")) {
            for (double[] row : new double[][] {
                {0.33, 22.645, 21.556, 22.301}, {0.49, 19.690, 18.721, 17.988}, {0.4999, 19.456, 18.497, 7.083}
            }) {
                SolidProblem problem = new SolidProblem(
                        mesh,
                        Extent.PLANE_STRAIN,
                        List.of(SolidMaterial.of(1, row[0])),
                        List.of(SolidSupport.still(Grids.side(unit, 0, 0), SolidSupport.axes(2))),
                        List.of(SolidLoad.Dead.even(Grids.side(unit, 0, 1), new Vector3d(0, 1.0 / 16, 0))));
                SolidState state = Statics.solve(new EnrichedSolid(problem, Variant.ENRICHED));
                SolidState plain = Statics.solve(new EnrichedSolid(problem, Variant.PLAIN));
                String label = "ν = " + row[0] + ": ";
                table.within(label + "corner", Fields.displacement(mesh, state, 48, 60, 0).y, row[1], 0.002);
                table.within(label + "middle", Fields.displacement(mesh, state, 48, 52, 0).y, row[2], 0.002);
                table.within(label + "corner, plain", Fields.displacement(mesh, plain, 48, 60, 0).y, row[3], 0.002);
                Vector3dc squeezed = mesh.middle(
                        2,
                        Collections.min(
                                mesh.all(2).entities(),
                                Comparator.comparing(
                                        cell -> state.extras(cell, mesh.shape().middle())
                                                .get("dilation"))));
                assertThat(squeezed.distance(0, 44, 0)).isLessThan(1.5);
            }
        }
    }

    @Test
    @Tag("long")
    void theBeam() {
        try (Table table = new Table(METHOD, "Beam in pure bending", "Harper et al. (2020), table 4.")) {
            for (double[] row : new double[][] {
                {0.4, 4, 1.5241e-2, 0.90535, 3.8519},
                {0.4, 8, 3.7399e-3, 0.45553, 4.4211},
                {0.49999, 4, 1.7020e-2, 1.1392, 3.8787},
                {0.49999, 8, 4.1565e-3, 0.57035, 4.4336}
            }) {
                int n = (int) row[1];
                CellMesh mesh = Grids.scaled(Grids.boxes(10 * n, n), 10, 1, 1);
                SolidProblem problem = new SolidProblem(
                        mesh,
                        Extent.PLANE_STRAIN,
                        List.of(SolidMaterial.of(1000, row[0])),
                        List.of(
                                Statics.rollers(mesh, 1).get(0),
                                SolidSupport.still(Grids.vertex(mesh, 0, 0, 0), SolidSupport.axes(2)),
                                SolidSupport.still(Grids.vertex(mesh, 0, 1, 0), SolidSupport.axes(2))),
                        List.of(new SolidLoad.Pressure(Grids.side(mesh, 0, 10), p -> 5 - 10 * p.y(), 0)));
                SolidState state = Statics.solve(new EnrichedSolid(problem, Variant.ENRICHED));
                double a = (1 - row[0] * row[0]) / 200;
                double b = a * row[0] / (1 - row[0]);
                double[] errors = errors(
                        problem,
                        state,
                        p -> new Vector3d(a * p.x() * (2 * p.y() - 1), b * p.y() * (1 - p.y()) - a * p.x() * p.x(), 0),
                        p -> new Matrix3d(
                                a * (2 * p.y() - 1),
                                -2 * a * p.x(),
                                0,
                                2 * a * p.x(),
                                b * (1 - 2 * p.y()),
                                0,
                                0,
                                0,
                                0));
                double[] means = new double[mesh.cells()];
                mesh.integrate(
                        mesh.all(2),
                        3,
                        s -> means[s.cell()] += n * n * s.weight() * state.stress(s.cell(), s.at()).m00);
                String label = "ν = " + row[0] + ", n = " + n + ": ";
                table.within(label + "L2 error of displacement", errors[0], row[2], 0.02);
                table.within(label + "L2 error of stress", errors[1], row[3], 0.002);
                table.within(
                        label + "largest mean stress of a cell",
                        Arrays.stream(means).max().orElseThrow(),
                        row[4],
                        0.002);
            }
        }
    }

    /** Harper et al. (2020), eq. 57. */
    private static Vector3dc sector(Vector3dc p) {
        double a = 3 * Math.PI * p.x();
        double b = 3 * Math.PI * p.y();
        double c = 3 * Math.PI * p.z();
        return new Vector3d(
                        1 + p.x() + 0.02 * Math.sin(a) * Math.cos(b) * Math.cos(c),
                        0,
                        p.z() + 0.02 * Math.cos(a) * Math.cos(b) * Math.sin(c))
                .rotateZ(Math.PI / 2 * p.y() + 0.02 * Math.cos(a) * Math.sin(b) * Math.cos(c));
    }

    private static double[] sector(double lame, int n) {
        CellMesh mesh = Grids.mapped(Grids.boxes(n, n, n), EnrichedSolidTest::sector);
        UnaryOperator<Vector3dc> exact =
                p -> new Vector3d(p).mul(p.z(), p.z(), -p.z()).fma(1 / lame, new Vector3d(p).mul(p));
        Vector3d force = new Vector3d(-2 - 4 / lame).add(0, 0, 2);
        SolidProblem problem = new SolidProblem(
                mesh,
                Extent.VOLUME,
                List.of(SolidMaterial.ofLame(1, lame)),
                List.of(new SolidSupport(mesh.boundary(), SolidSupport.axes(3), exact, 0)),
                List.of(SolidLoad.Dead.even(mesh.all(3), force)));
        double[] errors = errors(
                problem,
                Statics.solve(new EnrichedSolid(problem, Variant.ENRICHED)),
                exact,
                p -> new Matrix3d(p.z(), 0, 0, 0, p.z(), 0, p.x(), p.y(), -2 * p.z())
                        .add(new Matrix3d().scaling(p).scale(2 / lame)));
        double norm = force.length() * Math.sqrt(mesh.measure(mesh.all(3)));
        return new double[] {errors[0], errors[1] / norm, errors[2] / norm};
    }

    private static void sector(int n, double[] soft, double[] stiff) {
        String[] names = {"displacement", "stress", "λ × dilation"};
        try (Table table = new Table(
                METHOD,
                "Distorted sector of " + n * n * n + " hexahedra",
                "Harper et al. (2020), table 5. L2 errors, those of stress and dilation over the norm of the body force. The paper maps its bubbles by Piola's rule.")) {
            double[][] errors = {sector(1, n), sector(1e3, n), sector(1e6, n)};
            for (int k = 0; k < 3; k++) {
                table.within("λ = 1: " + names[k], errors[0][k], soft[k], 0.04);
                table.within("λ = 1,000: " + names[k], errors[1][k], stiff[k], 0.04);
                table.within("λ = 1,000,000 against 1,000: " + names[k], errors[2][k] / errors[1][k], 1, 0.01);
            }
        }
    }

    @Test
    void theCoarseSector() {
        sector(4, new double[] {8.7462e-2, 0.11379, 3.3496e-2}, new double[] {1.7364e-2, 0.19304, 0.11127});
    }

    @Test
    @Tag("long")
    void theFineSector() {
        sector(8, new double[] {2.3135e-2, 5.5831e-2, 1.7069e-2}, new double[] {4.5972e-3, 9.9476e-2, 5.6893e-2});
    }

    private static SolidProblem unloaded(CellMesh mesh, List<SolidSupport> supports) {
        Extent extent = mesh.dimension() == 3 ? Extent.VOLUME : Extent.PLANE_STRAIN;
        return new SolidProblem(mesh, extent, List.of(SolidMaterial.of(1, 0.3)), supports, List.of());
    }

    private static long zeroEigenvalues(CellShape shape) {
        Random random = new Random(4);
        CellMesh mesh = Grids.mapped(
                Grids.of(shape, 1),
                p -> new Vector3d(p)
                        .fma(
                                0.3,
                                new Vector3d(
                                        random.nextDouble(),
                                        random.nextDouble(),
                                        (shape.dimension() - 2) * random.nextDouble())));
        Elasticity form = new EnrichedSolid(unloaded(mesh, List.of()), Variant.ENRICHED).form();
        Numbering numbering = form.space().numbering();
        DMatrixRMaj dense = new DMatrixRMaj(numbering.size(), numbering.size());
        try (Workers workers = new Workers(1)) {
            SymmetricMatrix matrix = CellSystem.assemble(
                    numbering, form.stiffness(), new Holds(numbering.unknowns()), workers, Monitor.NONE);
            Arrays.setAll(dense.data, i -> matrix.get(i / dense.numCols, i % dense.numCols));
        }
        return Arrays.stream(SymmetricEigen.of(dense).values())
                .filter(value -> value < 1e-6)
                .count();
    }

    @Test
    void theElementIsSound() {
        try (Table table = new Table(METHOD, "Distorted cells", "Closed form.")) {
            for (CellShape shape : List.of(CellShape.QUADRILATERAL, CellShape.HEXAHEDRON)) {
                String label = shape.name().toLowerCase(Locale.ROOT) + ": ";
                table.near(label + "motions without energy", zeroEigenvalues(shape), 3 * (shape.dimension() - 1), 0);
                CellMesh mesh = Grids.shuffled(Grids.distorted(Grids.of(shape, 3), 0.08, 1), 2);
                Matrix3d slopes = new Matrix3d(1, 2, 3, -4, 5, 6, 7, -8, 9);
                UnaryOperator<Vector3dc> exact =
                        p -> slopes.transform(p, new Vector3d()).mul(1, 1, shape.dimension() - 2);
                SolidSupport support =
                        new SolidSupport(mesh.boundary(), SolidSupport.axes(shape.dimension()), exact, 0);
                SolidState state = Statics.solve(new EnrichedSolid(unloaded(mesh, List.of(support)), Variant.ENRICHED));
                table.atMost(
                        label + "error of a linear field, bubbles included",
                        Fields.norm(
                                mesh,
                                5,
                                s -> state.displacement(s.cell(), s.at()).distanceSquared(exact.apply(s.position()))),
                        1e-10);
            }
            table.near(
                    "unknowns of 5 × 5 cells",
                    new EnrichedSolid(unloaded(Grids.boxes(5, 5), List.of()), Variant.ENRICHED).unknowns(),
                    2 * 6 * 6 + 2 * 5 * 6,
                    0);
        }
    }

    /** Two supports with their own actions hold one slanted side, and between them prescribe a parabola along its normal. */
    @Test
    void supportsShareABubble() {
        CellMesh unit = Grids.boxes(1, 1);
        CellMesh mesh = Grids.mapped(unit, p -> new Vector3d(p).rotateZ(0.5));
        Vector3d normal = new Vector3d(1, 0, 0).rotateZ(0.5);
        UnaryOperator<Vector3dc> ground = p -> new Vector3d(normal).mul(p.lengthSquared() - p.length());
        Zone side = Grids.side(unit, 0, 0);
        List<SolidSupport> supports = List.of(
                new SolidSupport(side, List.of(new Vector3d(1, 0, 0)), ground, 0),
                new SolidSupport(
                        side, List.of(new Vector3d(0.6, 0.8, 0)), p -> new Vector3d(ground.apply(p)).mul(2), 1));
        SolidState state = Statics.solve(new EnrichedSolid(unloaded(mesh, supports), Variant.ENRICHED), 4, 2);
        assertThat(state.displacement(0, new double[] {0, 0.5, 0}).add(normal).length())
                .isLessThan(1e-12);
    }

    @Test
    void aCollapsedSideIsRefused() {
        CellMesh mesh = Grids.mapped(Grids.boxes(1, 1), p -> new Vector3d(p).mul(1, p.x(), 1));
        assertThatThrownBy(() -> new EnrichedSolid(unloaded(mesh, List.of()), Variant.ENRICHED))
                .isInstanceOf(UnsolvableException.class)
                .hasMessageContaining("collapsed");
    }
}
