package org.knotwork.fem.rotation;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.kit.Fields;
import org.knotwork.fem.kit.Grids;
import org.knotwork.fem.kit.Grids.Diagonals;
import org.knotwork.fem.kit.Statics;
import org.knotwork.fem.kit.Table;
import org.knotwork.fem.material.SolidMaterial;
import org.knotwork.fem.rotation.Manufactured.Norms;
import org.knotwork.fem.rotation.RotationPressureSolid.Variant;
import org.knotwork.fem.solid.Extent;
import org.knotwork.fem.solid.LinearSolid;
import org.knotwork.fem.solid.SolidLoad;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidState;
import org.knotwork.fem.solid.SolidSupport;

class RotationPressureSolidTest {
    static final String METHOD = "rotation-pressure";

    private static final Manufactured WAVE = new Manufactured(
            p -> new Vector3d(
                    p.x() * (1 - p.x()) * cos(PI * p.x()) * sin(2 * PI * p.y()),
                    sin(PI * p.x()) * cos(PI * p.y()) * p.y() * p.y() * (1 - p.y()),
                    0),
            SolidMaterial.ofLame(50, 5000));

    private static SolidState solve(SolidProblem problem, int degree, Variant variant) {
        return Statics.solve(new RotationPressureSolid(problem, degree, variant));
    }

    private static CellMesh alternating(int n) {
        return Grids.triangles(n, n, Diagonals.ALTERNATING);
    }

    private static Norms errors(Manufactured field, CellMesh mesh, Zone held, int degree, Variant variant) {
        return field.errors(mesh, solve(field.problem(mesh, held), degree, variant), 2 * degree + 2);
    }

    private static Norms square(Manufactured field, int n, int degree, Variant variant) {
        CellMesh mesh = alternating(n);
        return errors(field, mesh, mesh.boundary(), degree, variant);
    }

    private static void square(Table table, int degree, int n, int unknowns, Norms printed) {
        CellMesh mesh = alternating(n);
        String label = "degree " + degree + ", n = " + n + ": ";
        LinearSolid solid =
                new RotationPressureSolid(WAVE.problem(mesh, mesh.boundary()), degree, Variant.SADDLE_POINT);
        Norms errors = WAVE.errors(mesh, Statics.solve(solid), 2 * degree + 2);
        table.near(label + "unknowns", solid.unknowns(), unknowns, 0);
        table.within(label + "L2 error of displacement", errors.displacement(), printed.displacement(), 0.15);
        table.within(label + "H error of displacement", errors.energy(), printed.energy(), 0.015);
        table.within(label + "L2 error of rotation", errors.rotation(), printed.rotation(), 0.015);
        table.within(label + "L2 error of pressure", errors.pressure(), printed.pressure(), 0.015);
    }

    @Test
    void theCoarseSquare() {
        try (Table table = new Table(METHOD, "Clamped square", "Anaya et al. (2018), table 5.1.")) {
            square(table, 1, 17, 1804, new Norms(0.002630, 0.06008, 0.01247, 0.05877));
        }
    }

    @Test
    @Tag("long")
    void theFineSquare() {
        try (Table table = new Table(METHOD, "Clamped square, refined", "Anaya et al. (2018), table 5.1.")) {
            square(table, 1, 33, 6668, new Norms(0.000661, 0.03000, 0.00649, 0.02929));
            square(table, 2, 17, 5918, new Norms(0.000138, 0.00349, 0.00114, 0.00330));
            Norms coarse = square(WAVE, 17, 1, Variant.FINITE_VOLUME);
            Norms fine = square(WAVE, 33, 1, Variant.FINITE_VOLUME);
            ToDoubleFunction<ToDoubleFunction<Norms>> order =
                    norm -> Math.log(norm.applyAsDouble(coarse) / norm.applyAsDouble(fine)) / Math.log(33.0 / 17);
            table.near(
                    "finite volumes: order of displacement in L2", order.applyAsDouble(Norms::displacement), 2, 0.15);
            table.near("finite volumes: order of displacement in H", order.applyAsDouble(Norms::energy), 1, 0.1);
            table.near("finite volumes: order of rotation", order.applyAsDouble(Norms::rotation), 1, 0.1);
            table.near("finite volumes: order of pressure", order.applyAsDouble(Norms::pressure), 1, 0.1);
        }
    }

    @Test
    @Tag("long")
    void theSquareNearsIncompressibility() {
        try (Table table = new Table(
                METHOD,
                "Clamped square as ν nears 0.5",
                "Anaya et al. (2018), table 5.3, with degree 1. The error for n = 33 is recomputed independently.")) {
            CellMesh mesh = alternating(65);
            for (double[] row : new double[][] {
                {0.33333, 6.3467, 23.115, 13.076, 19.061, 0.01127}, {0.49999, 11.925, 35.022, 0.21214, 35.021, 0.00726}
            }) {
                SolidMaterial material = SolidMaterial.of(1e4, row[0]);
                double scale = 100 * (material.lame() + material.shear());
                SolidProblem problem = new SolidProblem(
                        mesh,
                        Extent.PLANE_STRAIN,
                        List.of(material),
                        List.of(SolidSupport.still(mesh.boundary(), SolidSupport.axes(2))),
                        List.of(new SolidLoad.Dead(
                                mesh.all(2), (p, none) -> new Vector3d(cos(p.x()), cos(p.y()), 0).mul(scale), 0)));
                Norms norms = Manufactured.norms(problem, solve(problem, 1, Variant.CONDENSED));
                String label = "ν = " + row[0] + ", n = 65: ";
                table.within(label + "L2 norm of displacement", norms.displacement(), row[1], 0.01);
                table.within(label + "H norm of displacement", norms.energy(), row[2], 0.01);
                table.within(label + "L2 norm of rotation", norms.rotation(), row[3], 0.01);
                table.within(label + "L2 norm of pressure", norms.pressure(), row[4], 0.01);
                Norms errors = square(new Manufactured(WAVE.exact(), material), 129, 1, Variant.CONDENSED);
                table.within("ν = " + row[0] + ", n = 129: H error", errors.energy(), row[5], 0.01);
            }
            Manufactured stiff = new Manufactured(WAVE.exact(), SolidMaterial.of(1e4, 0.49999));
            table.within(
                    "ν = 0.49999, n = 33: H error",
                    square(stiff, 33, 1, Variant.CONDENSED).energy(),
                    0.02926,
                    0.01);
        }
    }

    @Test
    void theBeamUnderACouple() {
        CellMesh mesh = Grids.scaled(Grids.triangles(10, 2, Diagonals.ALTERNATING), 10, 2, 1);
        try (Table table = new Table(METHOD, "Beam under a couple", "Closed form. Degree 2 on 10 × 2 squares.")) {
            for (double[] row : new double[][] {{0.49, 10.138}, {0.4999, 10.003}}) {
                double ratio = row[0];
                double a = 200 * (1 - ratio * ratio) / 3000;
                Manufactured field = new Manufactured(
                        p -> new Vector3d(
                                2 * a * p.x() * (1 - p.y()),
                                a * (p.x() * p.x() + ratio / (1 - ratio) * p.y() * (p.y() - 2)),
                                0),
                        SolidMaterial.of(1500, ratio));
                SolidProblem problem = new SolidProblem(
                        mesh,
                        Extent.PLANE_STRAIN,
                        List.of(field.material()),
                        List.of(
                                Statics.rollers(mesh, 1).get(0),
                                SolidSupport.still(Grids.vertex(mesh, 0, 0, 0), SolidSupport.axes(2))),
                        List.of(new SolidLoad.Pressure(Grids.side(mesh, 0, 10), p -> 200 * (p.y() - 1), 0)));
                for (Variant variant : List.of(Variant.CONDENSED, Variant.SADDLE_POINT)) {
                    SolidState state = solve(problem, 2, variant);
                    table.atMost(
                            "ν = " + ratio + ", " + variant.word() + ": relative L2 error",
                            field.errors(mesh, state, 4).displacement() / row[1],
                            1e-6);
                    Vector3dc middle = mesh.middle(2, 7);
                    Map<String, Double> extras = state.extras(7, mesh.shape().middle());
                    assertThat(extras.keySet()).containsExactly("rotation", "dilation");
                    assertThat(extras.get("rotation")).isCloseTo(2 * a * middle.x(), within(1e-7));
                    assertThat(extras.get("dilation"))
                            .isCloseTo(2 * a * (1 - middle.y()) * (1 - 2 * ratio) / (1 - ratio), within(1e-10));
                }
            }
        }
    }

    private static SolidProblem cantilever(int n) {
        CellMesh mesh = Grids.scaled(Grids.tetrahedra(5 * n, n, n), 2.5, 0.5, 0.5);
        return new SolidProblem(
                mesh,
                Extent.VOLUME,
                List.of(SolidMaterial.of(1000, 0.3)),
                List.of(SolidSupport.still(Grids.side(mesh, 0, 0), SolidSupport.axes(3))),
                List.of(SolidLoad.Dead.even(mesh.all(3), new Vector3d(0, 0, -1.96))));
    }

    @Test
    @Tag("long")
    void theCantilever() {
        try (Table table = new Table(
                METHOD,
                "Cantilever under its weight",
                "Anaya et al. (2018), table 5.6, for degree 1. The deflections are recomputed independently.")) {
            for (double[] row : new double[][] {{2, 1257, 0.1015, 0.1017, 0.1015}, {4, 9255, 0.1528, 0.1559, 0.1558}}) {
                SolidProblem problem = cantilever((int) row[0]);
                LinearSolid solid = new RotationPressureSolid(problem, 1, Variant.SADDLE_POINT);
                Norms norms = Manufactured.norms(problem, Statics.solve(solid));
                String label = problem.mesh().cells() + " cells: ";
                table.near(label + "unknowns", solid.unknowns(), row[1], 0);
                table.within(label + "L2 norm of displacement", norms.displacement(), row[2], 0.005);
                table.within(label + "H norm of displacement", norms.energy(), row[3], 0.005);
                table.within(label + "L2 norm of rotation", norms.rotation(), row[4], 0.005);
            }
            for (int degree = 2; degree <= 3; degree++) {
                SolidProblem problem = cantilever(degree == 2 ? 4 : 2);
                table.within(
                        problem.mesh().cells() + " cells of degree " + degree + ": deflection",
                        Fields.displacement(problem.mesh(), solve(problem, degree, Variant.CONDENSED), 2.5, 0.25, 0.25)
                                .z,
                        degree == 2 ? -0.46862 : -0.46870,
                        0.002);
            }
        }
    }

    private static double cook(Extent extent, SolidMaterial material, double load, int degree, Diagonals diagonals) {
        CellMesh unit = Grids.triangles(32, 32, diagonals);
        CellMesh mesh = Grids.mapped(unit, Grids::cook);
        SolidProblem problem = new SolidProblem(
                mesh,
                extent,
                List.of(material),
                List.of(SolidSupport.still(Grids.side(unit, 0, 0), SolidSupport.axes(2))),
                List.of(SolidLoad.Dead.even(Grids.side(unit, 0, 1), new Vector3d(0, load / 16, 0))));
        return Fields.displacement(mesh, solve(problem, degree, Variant.CONDENSED), 48, 52, 0).y;
    }

    @Test
    @Tag("long")
    void cooksMembrane() {
        try (Table table = new Table(
                METHOD,
                "Cook's membrane",
                "Anaya et al. (2018), test 4, for plane stress; the rest is recomputed independently. The loaded side's middle, on 32 × 32 squares. The last row shows degree 1 locking.")) {
            SolidMaterial soft = SolidMaterial.of(1, 1.0 / 3);
            SolidMaterial rubber = SolidMaterial.of(250, 0.4999);
            Extent strain = Extent.PLANE_STRAIN;
            Diagonals both = Diagonals.ALTERNATING;
            table.within("plane stress, ν = 1/3, degree 2", cook(Extent.PLANE_STRESS, soft, 1, 2, both), 23.92, 0.005);
            table.within("plane strain, ν = 1/3, degree 2", cook(strain, soft, 1, 2, both), 21.50, 0.005);
            table.within("ν = 0.4999, degree 2", cook(strain, rubber, 100, 2, both), 7.390, 0.005);
            table.within(
                    "ν = 0.4999, degree 1, alternating diagonals", cook(strain, rubber, 100, 1, both), 7.233, 0.005);
            table.within(
                    "ν = 0.4999, degree 1, rising diagonals",
                    cook(strain, rubber, 100, 1, Diagonals.RISING),
                    2.297,
                    0.005);
        }
    }

    /** The unit square less a central hole of radius 0.3, in n rings of 8 n squares. */
    private static CellMesh holed(int n) {
        List<Vector3dc> points = new ArrayList<>();
        List<int[]> cells = new ArrayList<>();
        int round = 8 * n;
        for (int i = 0; i < round * (n + 1); i++) {
            int ring = i / round;
            Vector3d ray = new Vector3d(1, 0, 0).rotateZ(2 * PI * i / round);
            double outer = 0.5 / Math.max(Math.abs(ray.x), Math.abs(ray.y));
            points.add(ray.mul(0.3 + (outer - 0.3) * ring / n).add(0.5, 0.5, 0));
            int next = ring * round + (i + 1) % round;
            boolean rising = (i + ring) % 2 == 0;
            if (ring < n) {
                cells.add(new int[] {i, next, (rising ? next : i) + round});
                cells.add(new int[] {rising ? i : next, i + round, next + round});
            }
        }
        return new CellMesh(CellShape.TRIANGLE, points, cells);
    }

    @Test
    @Tag("long")
    void shapesThatAreNotConvex() {
        Manufactured field = new Manufactured(
                p -> new Vector3d(
                        sin(PI * p.x()) * sin(PI * p.y()) * cos(PI * p.z()),
                        -p.x() * cos(PI * p.x()) * cos(PI * p.y()) * sin(PI * p.z()),
                        p.x() * p.y() * sin(PI * p.x()) * cos(PI * p.y()) * cos(PI * p.z())),
                WAVE.material());
        try (Table table = new Table(
                METHOD,
                "L-shaped block, and square with a loaded hole",
                "Anaya et al. (2018), tests 1B and 5, on meshes of our own. Errors of degree 1 in the H norm.")) {
            converges(table, "block", n -> {
                CellMesh mesh = Grids.kept(
                        Grids.scaled(Grids.tetrahedra(8 * n, 6 * n, 2 * n), 2, 1.5, 0.5),
                        p -> p.x() < 1 || p.y() < 0.5);
                return errors(field, mesh, mesh.boundary(), 1, Variant.CONDENSED);
            });
            for (Variant variant : List.of(Variant.SADDLE_POINT, Variant.FINITE_VOLUME)) {
                converges(table, "hole, " + variant.word(), n -> {
                    CellMesh mesh = holed(6 * n);
                    return errors(
                            WAVE, mesh, mesh.where(mesh.boundary(), p -> p.distance(0.5, 0.5, 0) > 0.4), 1, variant);
                });
            }
        }
    }

    private static void converges(Table table, String label, IntFunction<Norms> errorsOfFineness) {
        double[] errors = new double[3];
        for (int level = 0; level < 3; level++) {
            errors[level] = errorsOfFineness.apply(1 << level).energy();
            table.report(label + ": mesh " + (level + 1), errors[level]);
        }
        table.near(label + ": last order", Fields.rate(errors[1], errors[2]), 1, 0.15);
    }

    @Test
    void aDegreeThatAVariantLacksIsRefused() {
        SolidProblem problem = cantilever(1);
        assertThatThrownBy(() -> solve(problem, 4, Variant.CONDENSED)).hasMessageContaining("1, 2 or 3");
        assertThatThrownBy(() -> solve(problem, 2, Variant.FINITE_VOLUME)).hasMessageContaining("only degree 1");
    }
}
