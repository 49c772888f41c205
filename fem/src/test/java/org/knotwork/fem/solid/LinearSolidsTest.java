package org.knotwork.fem.solid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.knotwork.fem.cells.CellShape.HEXAHEDRON;
import static org.knotwork.fem.cells.CellShape.QUADRILATERAL;
import static org.knotwork.fem.cells.CellShape.TETRAHEDRON;
import static org.knotwork.fem.cells.CellShape.TRIANGLE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.cells.Station;
import org.knotwork.fem.enriched.EnrichedSolid;
import org.knotwork.fem.kit.Fields;
import org.knotwork.fem.kit.Grids;
import org.knotwork.fem.kit.Statics;
import org.knotwork.fem.material.SolidMaterial;
import org.knotwork.fem.rotation.RotationPressureSolid;
import org.knotwork.solvers.Workers;

/** The methods in displacements as the engine calls them: shuffled, curved, turned, in several materials and other units. */
class LinearSolidsTest {
    private static final double[] ONE = {1};

    enum Method {
        QUADRILATERALS(QUADRILATERAL, 1, "enriched"),
        HEXAHEDRA(HEXAHEDRON, 1, "enriched"),
        PLAIN_QUADRILATERALS(QUADRILATERAL, 1, "plain"),
        CUBIC_TRIANGLES(TRIANGLE, 3, "condensed"),
        QUADRATIC_TETRAHEDRA(TETRAHEDRON, 2, "condensed"),
        CUBIC_TETRAHEDRA(TETRAHEDRON, 3, "condensed"),
        MIXED_TRIANGLES(TRIANGLE, 2, "saddle-point"),
        MIXED_TETRAHEDRA(TETRAHEDRON, 2, "saddle-point"),
        CONTROL_AREAS(TRIANGLE, 1, "finite-volume"),
        CONTROL_VOLUMES(TETRAHEDRON, 1, "finite-volume");

        private final CellShape shape;
        private final int degree;
        private final String word;

        Method(CellShape shape, int degree, String word) {
            this.shape = shape;
            this.degree = degree;
            this.word = word;
        }

        LinearSolid of(SolidProblem problem) {
            return shape.isSimplex()
                    ? new RotationPressureSolid(
                            problem,
                            degree,
                            named(RotationPressureSolid.Variant.values(), RotationPressureSolid.Variant::word))
                    : new EnrichedSolid(problem, named(EnrichedSolid.Variant.values(), EnrichedSolid.Variant::word));
        }

        private <V> V named(V[] variants, Function<V, String> words) {
            return Arrays.stream(variants)
                    .filter(variant -> words.apply(variant).equals(word))
                    .findFirst()
                    .orElseThrow();
        }

        Extent extent() {
            return shape.dimension() == 3 ? Extent.VOLUME : Extent.PLANE_STRAIN;
        }

        /** The unit square or cube, whose halves in x are regions 0 and 1. */
        CellMesh mesh() {
            CellMesh mesh = Grids.shuffled(shape == TETRAHEDRON ? Grids.tetrahedra(2, 1, 1) : Grids.of(shape, 2), 1);
            return mesh.withRegions(IntStream.range(0, mesh.cells())
                    .map(cell -> mesh.middle(mesh.dimension(), cell).x() < 0.5 ? 0 : 1)
                    .toArray());
        }
    }

    /** Bends the cells, but keeps the planes of the unit cube and that between the regions. */
    private static Vector3dc warp(Vector3dc p) {
        return new Vector3d(p)
                .add(
                        0.3 * p.x() * (1 - p.x()) * (1 - 2 * p.x()) * (0.3 + p.y()),
                        0.3 * p.y() * (1 - p.y()) * (0.2 + p.x() * p.x() - p.z()),
                        0.3 * p.z() * (1 - p.z()) * (p.x() - p.y() * p.y()));
    }

    private static Matrix3d turn(int dimension) {
        return dimension == 2 ? new Matrix3d().rotationZ(0.6) : new Matrix3d().rotationXYZ(0.4, -0.7, 0.6);
    }

    private static SolidState solve(Method method, SolidProblem problem, double... factors) {
        return Statics.solve(method.of(problem), factors);
    }

    private static void everywhere(CellMesh mesh, Consumer<Station> check) {
        mesh.integrate(mesh.all(mesh.dimension()), 2, check);
    }

    /**
     * Two materials in a row, in metres and pascals, that narrow alike under a pull. Oblique rollers hold three sides, and the
     * first of them moves.
     */
    @ParameterizedTest
    @EnumSource
    void aTurnedBarOfTwoMaterialsIsExact(Method method) {
        CellMesh unit = method.mesh();
        int dimension = unit.dimension();
        Matrix3d turn = turn(dimension);
        double length = 0.01;
        CellMesh bent =
                Grids.bent(unit, p -> turn.transform(new Vector3d(warp(p))).mul(length));
        CellMesh mesh = method.degree == 1 ? bent.straight() : bent;
        Vector3d along = turn.getColumn(0, new Vector3d());
        List<SolidSupport> supports = new ArrayList<>();
        for (int axis = 0; axis < dimension; axis++) {
            Vector3d ground = new Vector3d(along).mul(1e-6);
            supports.add(new SolidSupport(
                    Grids.side(unit, axis, 0), List.of(turn.getColumn(axis, new Vector3d())), p -> ground, 1));
        }
        SolidProblem problem = new SolidProblem(
                mesh,
                dimension == 3 ? Extent.VOLUME : Extent.PLANE_STRESS,
                List.of(SolidMaterial.of(2e11, 0.4), SolidMaterial.of(1e11, 0.2)),
                supports,
                List.of(new SolidLoad.Pressure(Grids.side(unit, 0, 1), p -> -5e7, 0)));
        SolidState state = solve(method, problem, 2, 3);
        everywhere(mesh, station -> {
            Vector3d p = turn.transformTranspose(new Vector3d(station.position()));
            double stretch = 3e-6 + 5e-4 * p.x + 5e-4 * Math.max(0, p.x - length / 2);
            Vector3d exact = turn.transform(new Vector3d(stretch, -2e-4 * p.y, -2e-4 * p.z));
            assertThat(state.displacement(station.cell(), station.at()).distance(exact))
                    .isLessThan(1e-15);
            Matrix3d stress = state.stress(station.cell(), station.at());
            assertThat(stress.transform(new Vector3d(along)).dot(along)).isCloseTo(1e8, within(0.1));
            assertThat(SolidMaterial.vonMises(stress)).isCloseTo(1e8, within(0.1));
        });
        double force = 1e8 * Math.pow(length, dimension - 1);
        assertThat(state.strainEnergy() / (force * 7.5e-4 * length / 2)).isCloseTo(1, within(1e-9));
        Resultant reaction = state.reactions().get(0);
        Vector3d middle =
                turn.transform(new Vector3d(0, 0.5, dimension == 3 ? 0.5 : 0)).mul(length);
        assertThat(new Vector3d(reaction.force()).fma(force, along).length()).isLessThan(1e-9 * force);
        assertThat(middle.cross(along).mul(force).add(reaction.moment()).length())
                .isLessThan(1e-9 * force * length);
        assertThat(state.reactions().get(1).size()).isLessThan(1e-9 * force);
    }

    private static SolidProblem loadedEveryWay(Method method) {
        CellMesh unit = method.mesh();
        int dimension = unit.dimension();
        CellMesh mesh = Grids.bent(
                unit, p -> new Vector3d(p).add(0.1 * p.y() * p.y(), 0.2 * p.x() * p.x(), 0.1 * p.x() * p.x() * p.z()));
        List<SolidLoad> loads = new ArrayList<>();
        for (int ofZone = 0; ofZone <= dimension; ofZone++) {
            loads.add(new SolidLoad.Dead(
                    unit.where(unit.all(ofZone), p -> p.x() > 0.4),
                    (p, normal) -> new Vector3d(p.y(), 1 - p.x(), p.z()),
                    0));
        }
        loads.add(new SolidLoad.Pressure(Grids.side(unit, 1, 1), Vector3dc::x, 0));
        loads.add(new SolidLoad.Warming(unit.all(dimension), p -> p.y() * p.x(), 0));
        return new SolidProblem(
                mesh,
                method.extent(),
                List.of(SolidMaterial.of(100, 0.49).withExpansion(0.01), SolidMaterial.of(300, 0.1)),
                List.of(
                        SolidSupport.still(Grids.side(unit, 0, 0), SolidSupport.axes(dimension)),
                        new SolidSupport(
                                Grids.side(unit, 1, 0),
                                List.of(new Vector3d(0.6, 0.8, 0)),
                                p -> new Vector3d(0, 0.01 * p.x() * p.x(), 0),
                                0),
                        SolidSupport.still(Grids.vertex(unit, 1, 1, 0), List.of(new Vector3d(0.8, -0.6, 0)))),
                loads);
    }

    @ParameterizedTest
    @EnumSource
    void reactionsBalanceLoadsOfEveryKind(Method method) {
        SolidState state = solve(method, loadedEveryWay(method), ONE);
        Vector3d force = new Vector3d(state.load().force());
        Vector3d moment = new Vector3d(state.load().moment());
        assertThat(force.length()).isGreaterThan(1);
        for (Resultant reaction : state.reactions()) {
            force.add(reaction.force());
            moment.add(reaction.moment());
        }
        assertThat(force.length() + moment.length()).isLessThan(1e-10);
        assertThat(state.reactions().get(1).force().dot(0.8, -0.6, 0)).isCloseTo(0, within(1e-12));
    }

    @Test
    void theThreadCountChangesNoDigit() {
        CellMesh mesh = Grids.distorted(Grids.boxes(12, 12), 0.02, 3);
        LinearSolid solid = Method.QUADRILATERALS.of(new SolidProblem(
                mesh,
                Extent.PLANE_STRAIN,
                List.of(SolidMaterial.of(1, 0.3).withExpansion(1)),
                List.of(SolidSupport.still(Grids.side(mesh, 0, 0), SolidSupport.axes(2))),
                List.of(new SolidLoad.Warming(mesh.all(2), Vector3dc::y, 0))));
        try (Workers three = new Workers(3)) {
            assertThat(solid.factorise(three, Phases.UNWATCHED).apply(ONE).strainEnergy())
                    .isEqualTo(Statics.solve(solid, ONE).strainEnergy());
        }
    }

    /** In plane strain the stress across the plane remains, and its energy. */
    @ParameterizedTest
    @EnumSource
    void rubberSwellsFreely(Method method) {
        CellMesh unit = method.mesh();
        int dimension = unit.dimension();
        CellMesh mesh = Grids.bent(unit, LinearSolidsTest::warp);
        SolidMaterial rubber = SolidMaterial.of(5, 0.49999).withExpansion(1e-3);
        SolidState state = solve(
                method,
                new SolidProblem(
                        mesh,
                        method.extent(),
                        List.of(rubber, rubber),
                        Statics.rollers(unit, dimension),
                        List.of(new SolidLoad.Warming(unit.all(dimension), p -> 10, 0))),
                2);
        everywhere(method.degree == 1 ? mesh.straight() : mesh, station -> {
            Vector3d exact = new Vector3d(station.position()).mul(dimension == 3 ? 0.02 : 0.02 * 1.49999);
            assertThat(state.displacement(station.cell(), station.at()).distance(exact))
                    .isLessThan(1e-10);
            Matrix3d stress = state.stress(station.cell(), station.at());
            stress.m22 += dimension == 3 ? 0 : 0.1;
            assertThat(Math.sqrt(Fields.square(stress))).isLessThan(1e-8);
        });
        assertThat(state.strainEnergy()).isCloseTo(dimension == 3 ? 0 : 1e-3, within(1e-12));
    }

    /** A temperature that is linear in space leaves a free body without stress. Clamped, it would give 100. */
    @ParameterizedTest
    @EnumSource(names = {"QUADRILATERALS", "CUBIC_TRIANGLES", "MIXED_TRIANGLES"})
    void unevenWarmingOfRubberGivesNoFalsePressure(Method method) {
        CellMesh mesh = Grids.of(method.shape, method.degree == 1 ? 8 : 2);
        SolidState state = solve(
                method,
                new SolidProblem(
                        mesh,
                        Extent.PLANE_STRAIN,
                        List.of(SolidMaterial.of(1, 0.49999).withExpansion(2e-3)),
                        List.of(
                                SolidSupport.still(Grids.side(mesh, 0, 0), List.of(new Vector3d(1, 0, 0))),
                                SolidSupport.still(Grids.vertex(mesh, 0, 0, 0), SolidSupport.axes(2))),
                        List.of(new SolidLoad.Warming(mesh.all(2), Vector3dc::y, 0))),
                ONE);
        everywhere(mesh, station -> {
            Matrix3d stress = state.stress(station.cell(), station.at());
            assertThat(Math.abs(stress.m00) + Math.abs(stress.m11)).isLessThan(method.degree == 1 ? 3e-4 : 1e-10);
        });
        assertThat(Fields.displacement(mesh, state, 1, 0, 0).y / -1.5e-3).isCloseTo(1, within(0.01));
    }

    /** Without contraction a bar has the modes of a rod, and it is turned so that its rollers are oblique. */
    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "CUBIC_TETRAHEDRA")
    void aGuidedBarRingsAsARod(Method method) {
        int dimension = method.shape.dimension();
        int along = method.degree == 1 ? 16 : 4;
        CellMesh unit =
                switch (method.shape) {
                    case TRIANGLE -> Grids.triangles(along, 1, Grids.Diagonals.ALTERNATING);
                    case QUADRILATERAL -> Grids.boxes(along, 1);
                    case TETRAHEDRON -> Grids.tetrahedra(along, 1, 1);
                    case HEXAHEDRON -> Grids.boxes(along, 1, 1);
                };
        Matrix3d turn = turn(dimension);
        CellMesh mesh = Grids.mapped(unit, p -> turn.transform(new Vector3d(p).mul(1000, 50, 50)));
        List<SolidSupport> supports = IntStream.range(0, dimension)
                .mapToObj(axis ->
                        SolidSupport.still(Grids.side(unit, axis, 0), List.of(turn.getColumn(axis, new Vector3d()))))
                .toList();
        LinearSolid solid = method.of(new SolidProblem(
                mesh, method.extent(), List.of(SolidMaterial.of(2e5, 0).withDensity(8e-9)), supports, List.of()));
        LinearSolid.Mode mode = Statics.modes(solid, 2).get(0);
        assertThat(mode.frequency()).isCloseTo(1250, within(1.0));
        Vector3d tip = turn.transform(new Vector3d(1000, 0, 0));
        double mass = 8e-9 * 1000 * Math.pow(50, dimension - 1);
        assertThat(Fields.displacement(mesh, mode.shape(), tip.x, tip.y, tip.z).length() / Math.sqrt(2 / mass))
                .isCloseTo(1, within(0.003));
        assertThat(mode.shape().strainEnergy() / (Math.pow(2 * Math.PI * 1250, 2) / 2))
                .isCloseTo(1, within(0.002));
    }

    @ParameterizedTest
    @EnumSource(names = {"QUADRILATERALS", "HEXAHEDRA", "CUBIC_TRIANGLES", "QUADRATIC_TETRAHEDRA"})
    void aFreeBodyOfRubberHasItsRigidModes(Method method) {
        SolidMaterial rubber = SolidMaterial.of(5, 0.4999).withDensity(1e-9);
        CellMesh mesh = Grids.bent(method.mesh(), LinearSolidsTest::warp);
        int rigid = mesh.dimension() == 2 ? 3 : 6;
        List<LinearSolid.Mode> modes = Statics.modes(
                method.of(new SolidProblem(mesh, method.extent(), List.of(rubber, rubber), List.of(), List.of())),
                rigid + 1);
        assertThat(modes.get(rigid).frequency()).isBetween(1e4, 1e5);
        assertThat(modes.get(rigid - 1).frequency()).isLessThan(10);
    }

    @ParameterizedTest
    @EnumSource(names = {"QUADRILATERALS", "MIXED_TRIANGLES"})
    void whatCannotBeSolvedIsRefused(Method method) {
        CellMesh mesh = method.mesh().withRegions(new int[method.mesh().cells()]);
        List<SolidMaterial> rubber = List.of(SolidMaterial.of(1, 0.5));
        assertThatThrownBy(() -> method.of(new SolidProblem(mesh, Extent.PLANE_STRAIN, rubber, List.of(), List.of())))
                .isInstanceOf(UnsolvableException.class)
                .hasMessageContaining("0.4999");
        SolidProblem sheet = new SolidProblem(
                mesh,
                Extent.PLANE_STRESS,
                rubber,
                Statics.rollers(mesh, 2),
                List.of(new SolidLoad.Pressure(Grids.side(mesh, 0, 1), p -> 1, 0)));
        assertThat(Fields.displacement(mesh, solve(method, sheet, ONE), 1, 1, 0).distance(-1, 0.5, 0))
                .isLessThan(1e-12);
        assertThatThrownBy(() -> Statics.modes(method.of(sheet), 1)).hasMessageContaining("density");
        Method other = method.shape.isSimplex() ? Method.QUADRILATERALS : Method.MIXED_TRIANGLES;
        assertThatThrownBy(() -> other.of(sheet)).isInstanceOf(UnsolvableException.class);
    }
}
