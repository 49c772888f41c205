package org.knotwork.fem.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.field.HeatFlow.Scheme;
import org.knotwork.fem.field.HeatProblem.Condition;
import org.knotwork.fem.field.HeatProblem.Conductor;
import org.knotwork.fem.field.HeatProblem.Film;
import org.knotwork.fem.kit.Fields;
import org.knotwork.fem.kit.Grids;
import org.knotwork.fem.kit.Grids.Diagonals;
import org.knotwork.fem.kit.Table;
import org.knotwork.fem.mimetic.Reconstruction;
import org.knotwork.fem.mimetic.Simplex;
import org.knotwork.solvers.Workers;

class HeatFlowTest {
    private static final Workers ALONE = new Workers(1);
    private static final List<Conductor> UNIT = List.of(new Conductor(1, 1));
    private static final double PI = Math.PI;

    private static HeatState solve(HeatProblem problem, Scheme scheme, int degree) {
        return new HeatFlow(problem, scheme, degree).solve(ALONE, Phases.UNWATCHED);
    }

    private static List<Condition> on(Zone zone, ToDoubleFunction<Vector3dc> value) {
        return List.of(new Condition(zone, value));
    }

    private static double bump(Vector3dc p) {
        return 100 * Math.sin(PI * p.x()) * Math.sin(PI * p.y());
    }

    private static Vector3d bumpFlux(Vector3dc p) {
        return new Vector3d(Math.cos(PI * p.x()) * Math.sin(PI * p.y()), Math.sin(PI * p.x()) * Math.cos(PI * p.y()), 0)
                .mul(-100 * PI);
    }

    /** Those of the flux and the temperature. */
    private static double[] bumpErrors(CellMesh mesh, Scheme scheme, int degree) {
        HeatState state = solve(
                new HeatProblem(
                        mesh,
                        UNIT,
                        on(mesh.boundary(), HeatFlowTest::bump),
                        List.of(),
                        on(mesh.all(mesh.dimension()), p -> 2 * PI * PI * bump(p)),
                        List.of()),
                scheme,
                degree);
        return new double[] {
            Fields.norm(
                    mesh, 2 * degree + 3, s -> state.flux(s.cell(), s.at()).distanceSquared(bumpFlux(s.position()))),
            Fields.norm(
                    mesh, 2 * degree + 3, s -> Math.pow(state.temperature(s.cell(), s.at()) - bump(s.position()), 2))
        };
    }

    private static CellMesh square(int n) {
        return Grids.triangles(n, n, Diagonals.RISING);
    }

    /** A rhombus of acute triangles. */
    private static CellMesh acute(int n) {
        return Grids.mapped(
                Grids.distorted(square(n), 0.08 / n, 3),
                p -> new Vector3d(p.x() - p.y() / 2, p.y() * Math.sqrt(0.75), 0));
    }

    @Test
    void meetsTheMixedPoissonTable() {
        double[][] table = {{25.164, 4.7795, 6.5174}, {12.589, 1.2080, 3.2690}, {6.2954, 0.30292, 1.6358}};
        try (Table rows = new Table(
                "heat",
                "Mixed Poisson problem, L2 errors",
                "Rognes, Kirby and Logg (2009), section 6.1; the errors are recomputed independently, not in the paper.")) {
            for (int level = 0; level < 3; level++) {
                int n = 8 << level;
                double[] lowest = bumpErrors(square(n), Scheme.RAVIART_THOMAS, 1);
                rows.within("RT0 flux, n = " + n, lowest[0], table[level][0], 0.005);
                rows.within("BDM1 flux, n = " + n, bumpErrors(square(n), Scheme.BDM, 1)[0], table[level][1], 0.005);
                rows.within("RT0 temperature, n = " + n, lowest[1], table[level][2], 0.005);
            }
        }
    }

    private static double[] rates(IntFunction<CellMesh> meshes, int n, Scheme scheme, int degree) {
        double[] coarse = bumpErrors(meshes.apply(n), scheme, degree);
        double[] fine = bumpErrors(meshes.apply(2 * n), scheme, degree);
        return new double[] {Fields.rate(coarse[0], fine[0]), Fields.rate(coarse[1], fine[1])};
    }

    @Test
    @Tag("long")
    void convergesAtHigherDegrees() {
        try (Table rows = new Table(
                "heat",
                "Mixed Poisson problem, rates of the flux",
                "Rognes, Kirby and Logg (2009), section 6.1; n = 8 to 16.")) {
            for (int r = 2; r <= 3; r++) {
                rows.near("RT" + (r - 1), rates(HeatFlowTest::square, 8, Scheme.RAVIART_THOMAS, r)[0], r, 0.15);
                rows.near("BDM" + r, rates(HeatFlowTest::square, 8, Scheme.BDM, r)[0], r + 1, 0.15);
            }
            rows.near("BDFM2", rates(HeatFlowTest::square, 8, Scheme.BDFM, 2)[0], 2, 0.15);
            for (Scheme scheme : List.of(Scheme.RAVIART_THOMAS, Scheme.BDM, Scheme.BDFM, Scheme.LAGRANGE)) {
                rows.atMost(
                        scheme.word() + ", degree 7, n = 4, relative error",
                        bumpErrors(square(4), scheme, 7)[0] / (100 * PI / Math.sqrt(2)),
                        1e-5);
            }
        }
    }

    @Test
    @Tag("long")
    void directAndWeakSchemesConverge() {
        try (Table rows = new Table(
                "heat",
                "Mimetic schemes, rates on acute triangles",
                "Closed form, n = 8 to 16; the schemes are Bochev and Hyman's eqs. 7.3 and 7.9.")) {
            for (Scheme scheme : Scheme.values()) {
                if (scheme.highestDegree(2) == 1) {
                    double[] rates = rates(HeatFlowTest::acute, 8, scheme, 1);
                    rows.atLeast(scheme.word() + ", flux", rates[0], 0.9);
                    rows.atLeast(
                            scheme.word() + ", temperature",
                            rates[1],
                            scheme.word().endsWith("cells") ? 0.9 : 1.8);
                }
            }
        }
    }

    @Test
    void directWhitneyIsConforming() {
        try (Table rows = new Table(
                "heat",
                "Direct Whitney schemes against finite elements",
                "Bochev and Hyman, theorem 7.1; largest difference.")) {
            for (CellShape shape : List.of(CellShape.TRIANGLE, CellShape.TETRAHEDRON)) {
                CellMesh mesh = Grids.shuffled(Grids.distorted(Grids.of(shape, 3), 0.06, 1), 2);
                HeatProblem problem = new HeatProblem(
                        mesh,
                        UNIT,
                        on(Grids.side(mesh, 0, 0), p -> Math.sin(3 * p.y())),
                        List.of(),
                        on(mesh.all(mesh.dimension()), p -> 1 + 3 * p.x() - p.y()),
                        List.of());
                String name = shape.name().toLowerCase(Locale.ROOT);
                rows.atMost(name + ", vertices", gap(problem, Scheme.WHITNEY, Scheme.LAGRANGE), 1e-10);
                rows.atMost(name + ", cells", gap(problem, Scheme.WHITNEY_CELLS, Scheme.RAVIART_THOMAS), 1e-10);
                assertThat(gap(problem, Scheme.MIMETIC_CELLS, Scheme.RAVIART_THOMAS))
                        .isGreaterThan(1e-3);
            }
        }
    }

    private static double gap(HeatProblem problem, Scheme first, Scheme second) {
        HeatState one = solve(problem, first, 1);
        HeatState other = solve(problem, second, 1);
        double[] at = {0.1, 0.3, problem.mesh().dimension() == 3 ? 0.2 : 0};
        return IntStream.range(0, problem.mesh().cells())
                .mapToDouble(cell -> Math.abs(one.temperature(cell, at) - other.temperature(cell, at))
                        + one.flux(cell, at).distance(other.flux(cell, at)))
                .max()
                .orElseThrow();
    }

    /** Two layers along x, of a size; the first is held or heated, and the second has a film. */
    private static HeatProblem wall(CellShape shape, double size, double contrast, boolean heated) {
        CellMesh unit = Grids.shuffled(Grids.of(shape, 2), 5);
        CellMesh mesh = Grids.mapped(unit, p -> new Vector3d(p).mul(size))
                .withRegions(IntStream.range(0, unit.cells())
                        .map(cell -> unit.middle(unit.dimension(), cell).x() < 0.5 ? 0 : 1)
                        .toArray());
        Zone near = Grids.side(unit, 0, 0);
        return new HeatProblem(
                mesh,
                List.of(new Conductor(contrast * size, 0), new Conductor(size, 0)),
                heated ? List.of() : on(near, p -> 293 + 7 * (0.5 / contrast + 0.75)),
                heated ? on(near, p -> 7) : List.of(),
                List.of(),
                List.of(new Film(Grids.side(unit, 0, 1), 4, 293)));
    }

    @Test
    void passesHeatThroughALayeredWallExactly() {
        try (Table rows = new Table(
                "heat",
                "Wall of two layers with a film",
                "Closed form. The worst relative error of all schemes that are not covolumes on cells, in two units of length.")) {
            for (CellShape shape : List.of(CellShape.TRIANGLE, CellShape.TETRAHEDRON)) {
                double worst = 0;
                for (Scheme scheme : Scheme.values()) {
                    if (scheme.word().contains("covolume") && (scheme != Scheme.COVOLUME || shape.dimension() == 3)) {
                        continue;
                    }
                    int degree = Math.min(2, scheme.highestDegree(3));
                    worst = Math.max(worst, wallError(shape, 1e-4, 5, false, scheme, 1));
                    worst = Math.max(worst, wallError(shape, 1e3, 1e-2, true, scheme, degree));
                }
                rows.atMost(shape.name().toLowerCase(Locale.ROOT), worst, 1e-10);
            }
            rows.atMost(
                    "conductivities 1e8 apart",
                    wallError(CellShape.TETRAHEDRON, 1, 1e8, true, Scheme.RAVIART_THOMAS, 1),
                    1e-3);
        }
    }

    private static double wallError(
            CellShape shape, double size, double contrast, boolean heated, Scheme scheme, int degree) {
        HeatProblem problem = wall(shape, size, contrast, heated);
        HeatState state = solve(problem, scheme, degree);
        double heat = 7 * Math.pow(size, shape.dimension() - 1);
        double worst = Math.abs(state.filmInflows().get(0) / heat + 1)
                + Math.abs((heated ? state.supplied() : state.inflows().get(0)) / heat - 1);
        for (int cell = 0; cell < problem.mesh().cells(); cell++) {
            double x = problem.mesh().middle(shape.dimension(), cell).x() / size;
            double rise = 7 * (0.25 + Math.min(0.5, 1 - x) + Math.max(0, 0.5 - x) / contrast);
            worst = Math.max(worst, state.flux(cell, shape.middle()).distance(7, 0, 0) / 7);
            worst = Math.max(worst, Math.abs((state.temperature(cell, shape.middle()) - 293) / rise - 1));
        }
        return worst;
    }

    @Test
    void followsACurvedPipe() {
        try (Table rows = new Table(
                "heat",
                "Quarter of a pipe with a film, on curved cells",
                "Closed form: the heat through the bore, at degree 2.")) {
            double exact = PI / 2 * 80 / (Math.log(2) / 3 + 1 / (5.0 * 2));
            for (CellMesh unit : List.of(square(4), Grids.tetrahedra(4, 4, 1))) {
                CellMesh plain = Grids.shuffled(unit, 4);
                CellMesh mesh = Grids.bent(
                        plain,
                        p -> new Vector3d(
                                (1 + p.x()) * Math.cos(PI / 2 * p.y()), (1 + p.x()) * Math.sin(PI / 2 * p.y()), p.z()));
                HeatProblem problem = new HeatProblem(
                        mesh,
                        List.of(new Conductor(3, 0)),
                        on(Grids.side(plain, 0, 0), p -> 100),
                        List.of(),
                        List.of(),
                        List.of(new Film(Grids.side(plain, 0, 1), 5, 20)));
                for (Scheme scheme : List.of(Scheme.RAVIART_THOMAS, Scheme.BDM, Scheme.BDFM, Scheme.LAGRANGE)) {
                    HeatState state = solve(problem, scheme, 2);
                    rows.within(
                            scheme.word() + ", " + mesh.dimension() + "D",
                            state.inflows().get(0),
                            exact,
                            5e-4);
                    assertThat(state.filmInflows().get(0))
                            .isCloseTo(-state.inflows().get(0), within(1e-10 * exact));
                    assertThat(state.flux(5, mesh.shape().middle()).length()
                                    * Math.hypot(
                                            mesh.middle(mesh.dimension(), 5).x(),
                                            mesh.middle(mesh.dimension(), 5).y()))
                            .isCloseTo(exact * 2 / PI, within(0.02 * exact));
                }
            }
        }
    }

    @Test
    void sharesHeatBetweenTemperaturesThatMeet() {
        CellMesh mesh = Grids.shuffled(Grids.distorted(square(3), 0.05, 1), 1);
        ToDoubleFunction<Vector3dc> field = p -> 2 * p.x() - 5 * p.y() + p.x() * p.x();
        List<Condition> sides = IntStream.range(0, 4)
                .mapToObj(k -> new Condition(Grids.side(mesh, k / 2, k % 2), field))
                .toList();
        for (Scheme scheme : List.of(Scheme.LAGRANGE, Scheme.RAVIART_THOMAS)) {
            HeatState state = solve(
                    new HeatProblem(mesh, UNIT, sides, List.of(), on(mesh.all(2), p -> -2), List.of()), scheme, 2);
            assertThat(state.inflows().stream().mapToDouble(Double::doubleValue).toArray())
                    .containsExactly(new double[] {-2, 4, 5, -5}, within(1e-11));
            assertThat(state.supplied()).isCloseTo(-2, within(1e-12));
        }
    }

    @Test
    void covolumesTakeObtuseDelaunayCells() {
        CellMesh unit = Grids.distorted(square(6), 0.04, 9);
        CellMesh mesh = Grids.mapped(unit, p -> new Vector3d(p.x() - p.y() / 2, p.y() * 0.87, 0));
        assertThat(IntStream.range(0, mesh.cells()))
                .anyMatch(cell ->
                        CommonOps_DDRM.elementMin(Reconstruction.COVOLUME.inner(new Simplex(mesh, cell), 1)) < 0);
        HeatState state = solve(
                new HeatProblem(
                        mesh,
                        UNIT,
                        on(Grids.side(unit, 0, 0), p -> p.x()),
                        on(Grids.side(unit, 0, 1), p -> 0.87 / Math.hypot(0.87, 0.5)),
                        List.of(),
                        List.of()),
                Scheme.COVOLUME_CELLS,
                1);
        for (int cell = 0; cell < mesh.cells(); cell++) {
            assertThat(state.flux(cell, mesh.shape().middle()).distance(-1, 0, 0))
                    .isLessThan(1e-11);
        }
    }

    @Test
    void warmsASlabByItsModes() {
        CellMesh mesh = Grids.mapped(Grids.triangles(16, 1, Diagonals.RISING), p -> new Vector3d(p.x(), p.y() / 16, 0));
        HeatProblem problem = new HeatProblem(
                mesh,
                List.of(new Conductor(2, 8)),
                on(Grids.side(mesh, 0, 0), p -> 50),
                List.of(),
                on(mesh.all(2), p -> 40),
                List.of());
        double x = mesh.middle(2, 20).x();
        double temperature = 50 + 20 * (x - x * x / 2);
        double inflow = -40;
        for (int k = 1; k < 40; k += 2) {
            double wave = k * PI / 2;
            double amount = -(2 * 30 / wave + 2 * 20 / Math.pow(wave, 3)) * Math.exp(-wave * wave / 4 * 0.4);
            temperature += amount * Math.sin(wave * x);
            inflow -= 2 * amount * wave;
        }
        try (Table rows = new Table(
                "heat",
                "Slab that is warmed from one side and within",
                "Closed form, against five modes of Boffi's eq. 4.12.")) {
            for (Scheme scheme : List.of(Scheme.LAGRANGE, Scheme.RAVIART_THOMAS, Scheme.MIMETIC, Scheme.WEAK_LAW)) {
                int degree = Math.min(3, scheme.highestDegree(2));
                double share = degree == 1 ? 5e-3 : 1e-5;
                HeatHistory history =
                        new HeatFlow(problem, scheme, degree).history(p -> 20, 5, ALONE, Phases.UNWATCHED);
                HeatState state = history.at(0.4);
                rows.within(scheme.word() + ", slowest rate", history.rates().get(0), PI * PI / 16, share);
                rows.within(
                        scheme.word() + ", temperature",
                        state.temperature(20, mesh.shape().middle()),
                        temperature,
                        share);
                rows.within(
                        scheme.word() + ", heat through the side",
                        16 * state.inflows().get(0),
                        inflow,
                        share);
                assertThat(history.neglected(0.4)).isBetween(0.0, 1e-7);
            }
        }
    }

    @Test
    void coolsThroughAFilm() {
        CellMesh mesh = Grids.shuffled(Grids.tetrahedra(3, 1, 1), 2);
        // With this coefficient the slowest mode is the cosine of pi x / 4.
        HeatProblem problem = new HeatProblem(
                mesh, UNIT, List.of(), List.of(), List.of(), List.of(new Film(Grids.side(mesh, 0, 1), PI / 4, 10)));
        HeatState state = new HeatFlow(problem, Scheme.BDM, 2)
                .history(p -> 10 + Math.cos(PI / 4 * p.x()), 3, ALONE, Phases.UNWATCHED)
                .at(2);
        assertThat(state.filmInflows().get(0))
                .isCloseTo(-PI / 4 * Math.sqrt(0.5) * Math.exp(-PI * PI / 8), within(1e-5));
    }

    @Test
    void givesTheSameBitsOnAnyThreads() {
        HeatFlow flow = new HeatFlow(wall(CellShape.TETRAHEDRON, 1, 3, false), Scheme.BDM, 1);
        try (Workers team = new Workers(3)) {
            assertThat(flow.solve(team, Phases.UNWATCHED).inflows())
                    .isEqualTo(flow.solve(ALONE, Phases.UNWATCHED).inflows());
        }
    }

    private static void refuses(String cause, HeatProblem problem, Scheme scheme, int degree) {
        assertThatThrownBy(() -> new HeatFlow(problem, scheme, degree).history(p -> 0, 1, ALONE, Phases.UNWATCHED))
                .isInstanceOf(UnsolvableException.class)
                .hasMessageContaining(cause);
    }

    private static HeatProblem held(CellMesh mesh, List<Conductor> conductors, List<Condition> temperatures) {
        return new HeatProblem(mesh, conductors, temperatures, List.of(), List.of(), List.of());
    }

    @Test
    void refusesWhatItCannotSolve() {
        CellMesh mesh = square(3);
        List<Condition> rim = on(mesh.boundary(), p -> 1);
        CellMesh apart = Grids.kept(mesh, p -> Math.abs(p.x() - 0.5) > 1.0 / 6);
        refuses("no temperature and no film", held(apart, UNIT, on(Grids.side(apart, 0, 0), p -> 1)), Scheme.BDM, 1);
        refuses("conductivity", held(mesh, List.of(new Conductor(0, 1)), rim), Scheme.BDM, 1);
        refuses("capacity", held(mesh, List.of(new Conductor(1, 0)), rim), Scheme.BDM, 1);
        refuses("needs edges", held(mesh, UNIT, on(Grids.vertex(mesh, 0, 0, 0), p -> 1)), Scheme.LAGRANGE, 1);
        refuses("two temperatures", held(mesh, UNIT, List.of(rim.get(0), rim.get(0))), Scheme.LAGRANGE, 1);
        refuses("not a finite number", held(mesh, UNIT, on(mesh.boundary(), p -> 1 / p.x())), Scheme.LAGRANGE, 1);
        refuses("Take degree 1", held(mesh, UNIT, rim), Scheme.MIMETIC, 2);
        refuses("Delaunay", held(mesh, UNIT, rim), Scheme.COVOLUME_CELLS, 1);
        refuses("only for triangles", wall(CellShape.TETRAHEDRON, 1, 1, true), Scheme.COVOLUME, 1);
        refuses("triangles or tetrahedra", held(Grids.boxes(2, 2), UNIT, List.of()), Scheme.LAGRANGE, 1);
        assertThatThrownBy(() -> solve(wall(CellShape.TRIANGLE, 1, 1e17, true), Scheme.LAGRANGE, 2))
                .hasMessageContaining("singular");
    }
}
