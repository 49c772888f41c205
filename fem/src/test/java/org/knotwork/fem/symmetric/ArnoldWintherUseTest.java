package org.knotwork.fem.symmetric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.knotwork.fem.symmetric.Exact.ALONE;
import static org.knotwork.fem.symmetric.Exact.METHOD;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.cells.Grading;
import org.knotwork.fem.cells.Station;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.kit.Fields;
import org.knotwork.fem.kit.Grids;
import org.knotwork.fem.kit.Table;
import org.knotwork.fem.material.SolidMaterial;
import org.knotwork.fem.solid.Extent;
import org.knotwork.fem.solid.Holds;
import org.knotwork.fem.solid.LinearSolid;
import org.knotwork.fem.solid.SolidLoad;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidState;
import org.knotwork.fem.solid.SolidSupport;
import org.knotwork.fem.symmetric.ArnoldWintherSolid.Tractions;
import org.knotwork.solvers.Workers;

/** Problems as a study brings them. */
class ArnoldWintherUseTest {
    private static final Vector3dc X = new Vector3d(1, 0, 0);
    private static final Vector3dc Y = new Vector3d(0, 1, 0);
    private static final List<Vector3dc> BOTH = SolidSupport.axes(2);
    private static final SolidMaterial PLAIN = SolidMaterial.of(200, 0.25);
    private static final CellMesh SQUARE = Grids.shuffled(Grids.of(CellShape.TRIANGLE, 4), 1);

    private static SolidProblem problem(
            CellMesh mesh, SolidMaterial material, List<SolidSupport> supports, SolidLoad... loads) {
        return new SolidProblem(mesh, Extent.PLANE_STRAIN, List.of(material), supports, List.of(loads));
    }

    private static SolidSupport roller(CellMesh mesh, int axis, double value) {
        return SolidSupport.still(Grids.side(mesh, axis, value), List.of(BOTH.get(axis)));
    }

    private static CellMesh inTwo(CellMesh mesh, Predicate<Vector3dc> second) {
        return mesh.withRegions(IntStream.range(0, mesh.cells())
                .map(cell -> second.test(mesh.middle(2, cell)) ? 1 : 0)
                .toArray());
    }

    private static double error(CellMesh mesh, SolidState state, Function<Station, Matrix3d> exact) {
        return Fields.norm(
                        mesh,
                        6,
                        s -> Fields.square(state.stress(s.cell(), s.at()).sub(exact.apply(s))))
                / Fields.norm(mesh, 6, s -> Fields.square(exact.apply(s)));
    }

    private static List<LinearSolid.Mode> modes(SolidProblem problem, int count) {
        return new ArnoldWintherSolid(problem, Tractions.FULL).modes(count, ALONE, Phases.UNWATCHED);
    }

    @Test
    void theStressJumpsAlongABorder() {
        try (Table table =
                new Table(METHOD, "Two materials, and warmth", "Closed forms; relative errors of the stress.")) {
            CellMesh layers = inTwo(SQUARE, p -> p.y() > 0.5);
            CellMesh turned = Grids.mapped(layers, p -> new Vector3d(p).rotateZ(0.5));
            Vector3d along = new Vector3d(X).rotateZ(0.5);
            SolidState stretched = Exact.solve(new SolidProblem(
                    turned,
                    Extent.PLANE_STRESS,
                    List.of(SolidMaterial.of(2e5, 0.3), SolidMaterial.of(2, 0.5)),
                    List.of(
                            SolidSupport.still(Grids.side(layers, 0, 0), List.of(along)),
                            SolidSupport.still(Grids.side(layers, 1, 0), List.of(Edge.right(along))),
                            new SolidSupport(Grids.side(layers, 0, 1), List.of(along), p -> along, 0)),
                    List.of()));
            table.atMost(
                    "steel and rubber, stretched on oblique rollers",
                    Fields.norm(
                            turned,
                            6,
                            s -> Fields.square(stretched
                                    .stress(s.cell(), s.at())
                                    .scale(turned.region(s.cell()) == 0 ? 5e-6 : 0.5)
                                    .sub(Exact.polar(along, 1, 0, 0)))),
                    1e-8);
            table.within("their reaction", stretched.reactions().get(2).force().dot(along), 100_001, 1e-9);

            Zone upper = layers.where(layers.all(2), p -> p.y() > 0.49);
            for (Extent extent : List.of(Extent.PLANE_STRESS, Extent.PLANE_STRAIN)) {
                SolidState warmed = Exact.solve(new SolidProblem(
                        SQUARE,
                        extent,
                        List.of(SolidMaterial.of(200, 0.5).withExpansion(1e-3)),
                        List.of(roller(SQUARE, 0, 0), roller(SQUARE, 0, 1), roller(SQUARE, 1, 0)),
                        List.of(new SolidLoad.Warming(upper, p -> 10 * p.y(), 0))));
                boolean thin = extent == Extent.PLANE_STRESS;
                table.atMost(
                        "one half warmed between walls, ν = 0.5, plane " + (thin ? "stress" : "strain"),
                        error(
                                SQUARE,
                                warmed,
                                s -> new Matrix3d()
                                        .scaling(thin ? -2 : -4, 0, thin ? 0 : -4)
                                        .scale(layers.region(s.cell())
                                                * s.position().y())),
                        1e-9);
            }
        }
    }

    /** In each ring u = a r + b / r. The inner one is incompressible, so that its a is zero. */
    @Test
    void aLinedPipeOnLinesOfSymmetry() {
        CellMesh mesh = inTwo(Grids.mapped(ArnoldWintherPaperTest.ring(4), p -> p), p -> p.length() > 1.5);
        CellMesh curved = ArnoldWintherPaperTest.ring(4)
                .withRegions(IntStream.range(0, mesh.cells()).map(mesh::region).toArray());
        SolidState state = Exact.solve(new SolidProblem(
                curved,
                Extent.PLANE_STRAIN,
                List.of(SolidMaterial.of(3, 0.5), SolidMaterial.ofLame(10, 10)),
                List.of(roller(mesh, 0, 0), roller(mesh, 1, 0)),
                List.of(new SolidLoad.Pressure(mesh.where(mesh.boundary(), p -> p.length() < 1.001), p -> 1, 0))));
        // For b = 1 in the outer ring, whose free rim asks for a = 1/8.
        double inner = 1 + 2.25 / 8;
        double mean = 5 - 20 / 2.25 + 2 * inner / 2.25;
        double scale = 1 / (2 * inner - mean);
        try (Table table =
                new Table(METHOD, "Lined pipe", "Lamé's closed form for two rings, on 64 curved triangles.")) {
            table.atMost(
                    "stress error",
                    error(curved, state, s -> {
                        boolean outer = curved.region(s.cell()) == 1;
                        double even = outer ? 5 : mean;
                        double odd = (outer ? 20 : 2 * inner) / s.position().lengthSquared();
                        return Exact.polar(s.position(), even - odd, even + odd, 0)
                                .m22(outer ? even / 2 : even)
                                .scale(scale);
                    }),
                    0.005);
            table.within("reaction on a cut", state.reactions().get(0).force().x(), -1, 1e-9);
            table.atMost("imbalance of the reactions", Exact.imbalance(curved, state), 1e-9);
        }
    }

    /** Four moments cannot bind all of a curve's traction, so even a constant stress is only approached. */
    @Test
    void aCurvedEdgeMayBeHeldAlongOneAxis() {
        try (Table table = new Table(
                METHOD, "Curved edge held along one axis", "Closed form: a constant stress in a quarter ring.")) {
            double fine = slidingError(8);
            table.report("stress error on 256 triangles", fine);
            table.atLeast("its rate", Fields.rate(slidingError(4), fine), 2);
        }
    }

    private static double slidingError(int cells) {
        CellMesh mesh = ArnoldWintherPaperTest.ring(cells);
        Exact even = Exact.of(
                PLAIN,
                (p, i, j) -> new Matrix3d(1, 2, 0, -0.5, 0.3, 0, 0, 0, 0)
                        .transform(i + j == 0 ? new Vector3d(p) : new Vector3d(i, j, 0).mul(i + j == 1 ? 1 : 0)));
        Zone rim = mesh.where(mesh.boundary(), p -> p.length() > 1.999);
        SolidState state = Exact.solve(problem(
                mesh,
                PLAIN,
                List.of(even.held(rim, List.of(X)), even.held(Grids.side(mesh, 1, 0), BOTH)),
                new SolidLoad.Dead(
                        mesh.boundary(), (p, n) -> even.stress().apply(p).transform(new Vector3d(n)), 0),
                new SolidLoad.Dead(
                        rim,
                        (p, n) -> even.stress()
                                .apply(p)
                                .transform(new Vector3d(n))
                                .mul(-1, 0, 0),
                        0)));
        assertThat(Exact.imbalance(mesh, state)).isLessThan(1e-6);
        return even.stressError(mesh, state);
    }

    @Test
    void pointsMayStopRigidMotions() {
        Zone origin = Grids.vertex(SQUARE, 0, 0, 0);
        SolidLoad pull = new SolidLoad.Pressure(Grids.side(SQUARE, 0, 1), p -> -1, 0);
        SolidLoad back = new SolidLoad.Pressure(Grids.side(SQUARE, 0, 0), p -> -1, 0);
        SolidSupport lifted = new SolidSupport(origin, BOTH, p -> new Vector3d(0, 0.1, 0), 0);
        SolidSupport second = new SolidSupport(Grids.vertex(SQUARE, 1, 0, 0), List.of(Y), lifted.ground(), 0);
        for (SolidProblem problem : List.of(
                problem(SQUARE, PLAIN, List.of(lifted, second), pull, back),
                problem(SQUARE, PLAIN, List.of(lifted, roller(SQUARE, 0, 0)), pull))) {
            SolidState state = Exact.solve(problem);
            assertThat(error(SQUARE, state, s -> new Matrix3d().scaling(1, 0, 0.25)))
                    .isLessThan(1e-9);
            assertThat(Fields.displacement(SQUARE, state, 1, 1, 0).distance(0.9375 / 200, 0.1 - 0.3125 / 200, 0))
                    .isLessThan(1e-10);
            assertThat(state.reactions().get(0).size()).isLessThan(1e-9);
        }
        SolidState swollen = Exact.solve(problem(
                SQUARE,
                PLAIN.withExpansion(0.01),
                List.of(lifted, second),
                new SolidLoad.Warming(SQUARE.all(2), p -> 1, 0)));
        assertThat(Fields.displacement(SQUARE, swollen, 1, 1, 0).distance(0.0125, 0.1125, 0))
                .isLessThan(1e-10);
        refused(problem(SQUARE, PLAIN, List.of(lifted, second), pull), "would carry a force");
        refused(
                problem(
                        SQUARE,
                        PLAIN,
                        List.of(lifted, new SolidSupport(second.zone(), BOTH, lifted.ground(), 0)),
                        pull,
                        back),
                "would carry a force");
    }

    private static void refused(SolidProblem problem, String words) {
        assertThatThrownBy(() -> Exact.solve(problem))
                .isInstanceOf(UnsolvableException.class)
                .hasMessageContaining(words);
    }

    @Test
    void whatItCannotTakeIsRefused() {
        List<SolidSupport> clamp = List.of(SolidSupport.still(Grids.side(SQUARE, 0, 0), BOTH));
        Zone inner = SQUARE.where(SQUARE.all(1), p -> p.x() == 0.5);
        SolidLoad weight = SolidLoad.Dead.even(SQUARE.all(2), Y);
        refused(
                problem(SQUARE, PLAIN, clamp, SolidLoad.Dead.even(Grids.vertex(SQUARE, 1, 1, 0), Y)),
                "acts on a point");
        refused(problem(SQUARE, PLAIN, clamp, SolidLoad.Dead.even(inner, Y)), "load on the inner edge");
        refused(problem(SQUARE, PLAIN, List.of(SolidSupport.still(inner, BOTH))), "support on the inner edge");
        refused(problem(SQUARE, PLAIN, List.of(SolidSupport.still(SQUARE.all(2), BOTH))), "holds whole cells");
        refused(problem(Grids.boxes(2, 2), PLAIN, List.of()), "only triangles");
        refused(problem(Grids.kept(SQUARE, p -> p.x() < 0.5 == p.y() < 0.5), PLAIN, List.of()), "just the point");
        refused(problem(SQUARE, PLAIN, List.of(roller(SQUARE, 0, 0)), weight), "move as a whole");
        refused(
                problem(
                        SQUARE,
                        SolidMaterial.of(1, 0.5),
                        List.of(clamp.get(0), roller(SQUARE, 0, 1), roller(SQUARE, 1, 0), roller(SQUARE, 1, 1))),
                "nothing decides its pressure");
        assertThatThrownBy(() -> modes(problem(SQUARE, PLAIN, clamp), 1)).hasMessageContaining("no mass");
        List<SolidSupport> pin = List.of(SolidSupport.still(Grids.vertex(SQUARE, 0, 0, 0), BOTH));
        assertThatThrownBy(() -> modes(problem(SQUARE, PLAIN.withDensity(1), pin), 1))
                .hasMessageContaining("in vibration");
        assertThatThrownBy(() -> Exact.solve(problem(
                        SQUARE,
                        PLAIN,
                        List.of(clamp.get(0), new SolidSupport(Grids.side(SQUARE, 1, 0), BOTH, p -> X, 0)))))
                .isInstanceOf(Holds.Conflict.class);
    }

    @Test
    void actionsAddUpOnAnyNumberOfThreads() {
        CellMesh mesh = Grids.shuffled(Grids.of(CellShape.TRIANGLE, 6), 2);
        SolidProblem problem = problem(
                mesh,
                PLAIN,
                List.of(new SolidSupport(Grids.side(mesh, 0, 0), BOTH, p -> new Vector3d(0, p.y() / 100, 0), 1)),
                new SolidLoad.Pressure(Grids.side(mesh, 1, 1), Vector3dc::x, 0),
                new SolidLoad.Dead(Grids.side(mesh, 0, 0), (p, n) -> X, 0));
        var alone = new ArnoldWintherSolid(problem, Tractions.FULL).factorise(ALONE, Phases.UNWATCHED);
        double[] at = {0.2, 0.3, 0};
        SolidState sum = alone.apply(new double[] {2, -3});
        Matrix3d parts = alone.apply(new double[] {2})
                .stress(9, at)
                .add(alone.apply(new double[] {0, -3}).stress(9, at));
        assertThat(Fields.square(parts.sub(sum.stress(9, at)))).isLessThan(1e-20);
        assertThat(Exact.imbalance(mesh, sum)).isLessThan(1e-10);
        assertThat(alone.apply(new double[0]).strainEnergy()).isZero();
        try (Workers team = new Workers(3)) {
            assertThat(new ArnoldWintherSolid(problem, Tractions.FULL)
                            .factorise(team, Phases.UNWATCHED)
                            .apply(new double[] {2, -3})
                            .stress(9, at))
                    .isEqualTo(sum.stress(9, at));
        }
    }

    /** Lamé's mode of a free square is a pure shear wave, whatever Poisson's ratio. */
    @Test
    void aSquareVibrates() {
        try (Table table = new Table(METHOD, "Modes of a square", "Closed forms, on 32 triangles.")) {
            List<LinearSolid.Mode> sliding = modes(
                    problem(
                            SQUARE,
                            SolidMaterial.ofLame(4, 28).withDensity(4),
                            List.of(
                                    roller(SQUARE, 0, 0),
                                    roller(SQUARE, 0, 1),
                                    roller(SQUARE, 1, 0),
                                    roller(SQUARE, 1, 1))),
                    4);
            double[] waves = {2, 5, 5, 8};
            for (int k = 0; k < 4; k++) {
                table.within(
                        "on rollers: frequency " + (k + 1), sliding.get(k).frequency(), Math.sqrt(waves[k]) / 2, 0.02);
            }
            SolidState first = sliding.get(0).shape();
            table.within(
                    "modal mass",
                    4
                            * Math.pow(
                                    Fields.norm(
                                            SQUARE,
                                            2,
                                            s -> first.displacement(s.cell(), s.at())
                                                    .lengthSquared()),
                                    2),
                    1,
                    1e-9);
            table.within(
                    "twice the energy",
                    2 * first.strainEnergy(),
                    Math.pow(2 * Math.PI * sliding.get(0).frequency(), 2),
                    1e-8);
            List<LinearSolid.Mode> free =
                    modes(problem(SQUARE, SolidMaterial.of(3, 0.5).withDensity(1), List.of()), 6);
            table.atMost("free, ν = 0.5: third frequency", free.get(2).frequency(), 1e-5);
            table.atLeast("free, ν = 0.5: fourth frequency", free.get(3).frequency(), 0.5);
            table.atMost(
                    "free, ν = 0.5: distance from Lamé's mode",
                    free.stream()
                            .mapToDouble(mode -> Math.abs(mode.frequency() * Math.sqrt(2) - 1))
                            .min()
                            .orElseThrow(),
                    0.002);
        }
    }

    @Tag("long")
    @Test
    void aSlenderCantileverKeepsItsDigits() {
        try (Table table = new Table(METHOD, "Slender cantilever", "Closed forms of beam theory; steel, in metres.")) {
            for (int length : new int[] {100, 1000}) {
                CellMesh mesh =
                        Grids.scaled(Grids.triangles(length, 2, Grids.Diagonals.RISING), length * 1e-3, 1e-3, 1);
                SolidProblem problem = problem(
                        mesh,
                        SolidMaterial.of(2e11, 0).withDensity(8000),
                        List.of(SolidSupport.still(Grids.side(mesh, 0, 0), BOTH)),
                        SolidLoad.Dead.even(Grids.side(mesh, 0, length * 1e-3), new Vector3d(0, 1e3, 0)));
                SolidState state = Exact.solve(problem);
                table.within(
                        length + " depths long: deflection",
                        Fields.displacement(mesh, state, length * 1e-3, 5e-4, 0).y,
                        2e-11 * Math.pow(length, 3),
                        2e-4);
                assertThat(Exact.imbalance(mesh, state)).isCloseTo(0, within(1e-8));
                table.within(
                        length + " depths long: first frequency",
                        modes(problem, 3).get(0).frequency(),
                        3.5160153 / (2 * Math.PI) * 5 / Math.sqrt(12) / Math.pow(length * 1e-3, 2),
                        2e-4);
            }
        }
    }

    @Tag("long")
    @Test
    void aSteeplyGradedMeshIsSolved() {
        CellMesh even = Grids.kept(Grids.of(CellShape.TRIANGLE, 16), p -> p.x() < 0.5 || p.y() < 0.5);
        double[] frequencies = new double[2];
        for (int k = 0; k < 2; k++) {
            CellMesh mesh = Grading.towards(even, Grading.reentrantCorners(even), 0.09, k == 0 ? 0.7 : 0.9, 0.3)
                    .mesh();
            SolidProblem problem = problem(
                    mesh,
                    SolidMaterial.of(3, 0.5).withDensity(1),
                    List.of(SolidSupport.still(Grids.side(mesh, 1, 1), BOTH)),
                    SolidLoad.Dead.even(Grids.side(mesh, 0, 1), Y));
            assertThat(Exact.imbalance(mesh, Exact.solve(problem))).isLessThan(1e-9);
            frequencies[k] = modes(problem, 3).get(0).frequency();
        }
        assertThat(frequencies[1] / frequencies[0]).isCloseTo(1, within(1e-4));
    }

    /** Squeezed with no way out but its own compressibility, where the system is nearest to singular. */
    @Test
    void aConfinedRubberTakesItsPressure() {
        SolidMaterial rubber = SolidMaterial.of(3, 0.4999999);
        SolidState state = Exact.solve(problem(
                SQUARE,
                rubber,
                List.of(new SolidSupport(SQUARE.boundary(), BOTH, p -> new Vector3d(-p.x(), 0, 0), 0))));
        double across = -rubber.lame();
        assertThat(error(SQUARE, state, s -> new Matrix3d().scaling(across - 2 * rubber.shear(), across, across)))
                .isLessThan(1e-7);
    }
}
