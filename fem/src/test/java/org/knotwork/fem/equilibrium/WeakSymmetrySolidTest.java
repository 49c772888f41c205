package org.knotwork.fem.equilibrium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.joml.Matrix3d;
import org.joml.Matrix3dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.cells.Station;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.equilibrium.WeakSymmetrySolid.Variant;
import org.knotwork.fem.kit.Fields;
import org.knotwork.fem.kit.Grids;
import org.knotwork.fem.kit.Table;
import org.knotwork.fem.material.SolidMaterial;
import org.knotwork.fem.solid.Extent;
import org.knotwork.fem.solid.Holds;
import org.knotwork.fem.solid.SolidLoad;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidState;
import org.knotwork.fem.solid.SolidSupport;
import org.knotwork.solvers.Workers;

class WeakSymmetrySolidTest {
    private static final List<Vector3dc> AXES = SolidSupport.axes(3);
    private static final SolidMaterial STEEL = SolidMaterial.of(200, 0.3);

    private static CellMesh rough(Weakly element) {
        return Grids.shuffled(
                element.axes() == 2
                        ? Grids.distorted(Grids.of(element.shape(), 4), 0.05, 1)
                        : Grids.tetrahedra(2, 1, 1),
                2);
    }

    private static Vector3dc bend(Vector3dc p) {
        return new Vector3d(p).add(0.15 * p.y() * p.y(), 0.2 * p.x() * p.x(), 0.1 * p.x() * p.z());
    }

    private static SolidProblem problem(
            Weakly element, CellMesh mesh, SolidMaterial material, List<SolidSupport> supports, SolidLoad... loads) {
        return new SolidProblem(mesh, element.extent(), List.of(material), supports, List.of(loads));
    }

    private static double error(CellMesh mesh, SolidState state, Function<Station, Matrix3dc> stress) {
        return Fields.norm(
                mesh, 2, s -> Fields.square(state.stress(s.cell(), s.at()).sub(stress.apply(s))));
    }

    private static double shift(CellMesh mesh, SolidState state, UnaryOperator<Vector3dc> exact) {
        return Fields.norm(
                mesh, 2, s -> state.displacement(s.cell(), s.at()).distanceSquared(exact.apply(s.position())));
    }

    private static List<SolidSupport> rollers(CellMesh mesh) {
        return IntStream.range(0, mesh.dimension())
                .mapToObj(axis -> SolidSupport.still(Grids.side(mesh, axis, 0), List.of(AXES.get(axis))))
                .toList();
    }

    @Test
    void givesConstantStressesExactly() {
        try (Table table = new Table(
                Weakly.METHOD,
                "Constant stress",
                "Closed form: the largest error on a bent mesh numbered at random, moved on one side and loaded on the others, at"
                        + " Poisson's ratios of 0.3 and 0.5.")) {
            for (Weakly element : Weakly.ALL) {
                CellMesh flat = rough(element);
                CellMesh mesh = Grids.bent(flat, WeakSymmetrySolidTest::bend);
                Matrix3d gradient = element.axes() == 2
                        ? new Matrix3d(1, 2, 0, -0.5, -1, 0, 0, 0, 0)
                        : new Matrix3d(1, 2, 0.3, -0.5, -3, 0.7, 1, 0.1, 2);
                Zone held = Grids.side(flat, 0, 0);
                Zone rest = Zone.of(
                        held.dimension(),
                        flat.boundary().stream()
                                .filter(facet -> !held.entities().contains(facet)));
                double worst = 0;
                for (double ratio : new double[] {0.3, 0.5}) {
                    SolidMaterial material = SolidMaterial.of(2 + 2 * ratio, ratio);
                    Matrix3d stress = gradient.transpose(new Matrix3d())
                            .add(gradient)
                            .add(new Matrix3d().scale(ratio == 0.5 ? 3 : 0));
                    WeakSymmetryState state = element.solve(problem(
                            element,
                            mesh,
                            material,
                            List.of(new SolidSupport(
                                    held,
                                    AXES.subList(0, element.axes()),
                                    p -> gradient.transform(p, new Vector3d()),
                                    0)),
                            new SolidLoad.Dead(rest, (p, normal) -> stress.transform(normal, new Vector3d()), 0)));
                    worst = Math.max(worst, error(mesh, state, s -> stress));
                    assertThat(state.rotation(1, mesh.shape().middle()).z).isCloseTo(1.25, within(1e-9));
                    assertThat(Weakly.imbalance(state, 1)).isLessThan(1e-11);
                }
                table.atMost(element.toString(), worst, 1e-10);
            }
        }
    }

    /** Two layers in shear, whose rotations differ, on slanting rollers or a moving ground, in metres and pascals. */
    @Test
    @Tag("long")
    void shearsTwoMaterialsInOtherUnits() {
        double length = 1e-4;
        for (Weakly element : Weakly.ALL) {
            CellMesh unit =
                    Grids.shuffled(element.axes() == 2 ? Grids.of(element.shape(), 4) : Grids.tetrahedra(2, 1, 1), 1);
            Matrix3d turn =
                    element.axes() == 2 ? new Matrix3d().rotationZ(0.4) : new Matrix3d().rotationXYZ(0.3, 0.5, 0.4);
            CellMesh mesh = Grids.mapped(
                            unit, p -> turn.transform(p, new Vector3d()).mul(length))
                    .withRegions(IntStream.range(0, unit.cells())
                            .map(cell -> unit.middle(unit.dimension(), cell).x() < 0.5 ? 0 : 1)
                            .toArray());
            List<SolidMaterial> materials =
                    List.of(SolidMaterial.ofLame(8e10, 1e11), SolidMaterial.ofLame(1e6, Double.POSITIVE_INFINITY));
            Matrix3d stress = new Matrix3d(turn)
                    .mul(new Matrix3d(0, 1e3, 0, 1e3, 0, 0, 0, 0, 0))
                    .mul(turn.transpose(new Matrix3d()));
            UnaryOperator<Vector3dc> exact = p -> {
                double x = turn.transformTranspose(p, new Vector3d()).x;
                return turn.transform(new Vector3d(
                        1e-3 * length, 1e3 * (Math.min(x, length / 2) / 8e10 + Math.max(0, x - length / 2) / 1e6), 0));
            };
            Vector3dc slant = turn.transform(new Vector3d(0.6, 0.8, 0));
            WeakSymmetryState state = element.solve(
                    new SolidProblem(
                            mesh,
                            element.extent(),
                            materials,
                            List.of(
                                    new SolidSupport(Grids.side(unit, 0, 0), AXES.subList(0, element.axes()), exact, 1),
                                    new SolidSupport(Grids.side(unit, 1, 1), List.of(slant), exact, 1)),
                            List.of(new SolidLoad.Dead(
                                    unit.boundary(),
                                    (p, normal) -> stress.transform(normal, new Vector3d())
                                            .mul(2),
                                    0))),
                    0.5,
                    1);
            double root = Math.pow(length, element.axes() / 2.0);
            assertThat(error(mesh, state, s -> stress) / root).as("%s", element).isLessThan(1e-6 * 1e3);
            assertThat(shift(mesh, state, exact) / root).as("%s", element).isLessThan(1e-9 * length);
            assertThat(state.strainEnergy())
                    .isCloseTo(root * root * 1e6 / 4 * (1 / 8e10 + 1 / 1e6), withinPercentage(1e-5));
        }
    }

    @Test
    void balancesUnevenLoadsAndGivesTheirWork() {
        for (Weakly element : Weakly.ALL) {
            CellMesh flat = rough(element);
            CellMesh mesh = Grids.bent(flat, WeakSymmetrySolidTest::bend);
            int axes = element.axes();
            Zone inner = flat.where(flat.all(axes - 1), p -> p.x() > 0.4);
            SolidProblem problem = problem(
                    element,
                    mesh,
                    STEEL,
                    List.of(
                            SolidSupport.still(Grids.side(flat, 0, 0), AXES.subList(0, axes)),
                            SolidSupport.still(Grids.side(flat, 1, 0), List.of(new Vector3d(0.6, 0.8, 0)))),
                    new SolidLoad.Pressure(Grids.side(flat, 1, 1), p -> 1 + p.x() * p.x(), 0),
                    SolidLoad.Dead.even(inner, new Vector3d(0.1, 0, 0)),
                    new SolidLoad.Dead(mesh.all(axes), (p, normal) -> new Vector3d(p.y(), -p.x(), p.z()), 0));
            WeakSymmetryState state = element.solve(problem);
            assertThat(Weakly.imbalance(state, 1)).as("%s", element).isLessThan(1e-11);
            var asked = problem.resultant(new double[] {1}, 8);
            assertThat(state.load().force().distance(asked.force())).isLessThan(0.03 * asked.size());
            assertThat(state.load().moment().distance(asked.moment())).isLessThan(0.03 * asked.size());
            assertThat(state.reactions()
                            .get(1)
                            .force()
                            .cross(0.6, 0.8, 0, new Vector3d())
                            .length())
                    .isLessThan(1e-12);
            WeakSymmetryState weighed = element.solve(problem(
                    element,
                    flat,
                    STEEL,
                    problem.supports(),
                    SolidLoad.Dead.even(flat.all(axes), new Vector3d(0, 1, 0))));
            double[] work = {0};
            flat.integrate(flat.all(axes), 3, s -> work[0] += s.weight() * weighed.displacement(s.cell(), s.at()).y);
            assertThat(weighed.strainEnergy()).isCloseTo(work[0] / 2, withinPercentage(1e-7));
        }
    }

    @Test
    @Tag("long")
    void swellsWithoutStressUnlessHeld() {
        for (Weakly element : Weakly.ALL) {
            CellMesh mesh = rough(element);
            for (Extent extent :
                    element.axes() == 2 ? List.of(Extent.PLANE_STRAIN, Extent.PLANE_STRESS) : List.of(Extent.VOLUME)) {
                for (double ratio : new double[] {0.3, 0.5}) {
                    SolidLoad warming = new SolidLoad.Warming(mesh.all(element.axes()), p -> 5, 0);
                    List<SolidMaterial> material =
                            List.of(SolidMaterial.of(10, ratio).withExpansion(0.02));
                    List<SolidSupport> supports = new ArrayList<>(rollers(mesh));
                    supports.add(SolidSupport.still(Grids.side(mesh, 0, 1), AXES.subList(0, 1)));
                    WeakSymmetryState state =
                            element.solve(new SolidProblem(mesh, extent, material, supports, List.of(warming)));
                    boolean strain = extent == Extent.PLANE_STRAIN;
                    double stress = -1 / (strain ? 1 - ratio : 1);
                    double across = 0.1 * (1 - ratio * stress * (strain ? 2 : 1));
                    assertThat(error(mesh, state, s -> new Matrix3d().scaling(stress, 0, strain ? stress : 0)))
                            .isLessThan(1e-10);
                    assertThat(shift(mesh, state, p -> new Vector3d(p).mul(0, across, across)))
                            .isLessThan(1e-10);
                }
            }
        }
        // A linear temperature strains a free body compatibly.
        Weakly element = Weakly.triangles(2);
        CellMesh mesh = rough(element);
        WeakSymmetryState state = element.solve(new SolidProblem(
                mesh,
                Extent.PLANE_STRESS,
                List.of(STEEL.withExpansion(1)),
                pins(mesh),
                List.of(new SolidLoad.Warming(mesh.all(2), Vector3dc::x, 0))));
        assertThat(error(mesh, state, s -> new Matrix3d().zero())).isLessThan(1e-9);
        assertThat(shift(mesh, state, p -> new Vector3d((p.x() * p.x() - p.y() * p.y()) / 2, p.x() * p.y(), 0)))
                .isLessThan(1e-10);
    }

    /** Those that only stop the rigid motions. */
    private static List<SolidSupport> pins(CellMesh mesh) {
        int axes = mesh.dimension();
        return List.of(
                        SolidSupport.still(Grids.vertex(mesh, 0, 0, 0), AXES.subList(0, axes)),
                        SolidSupport.still(Grids.vertex(mesh, 1, 0, 0), AXES.subList(1, axes)),
                        SolidSupport.still(Grids.vertex(mesh, 0, 1, 0), AXES.subList(2, 3)))
                .subList(0, axes);
    }

    @Test
    void honoursVerticesThatOnlyStopRigidMotions() {
        for (Weakly element : Weakly.ALL) {
            CellMesh mesh = rough(element);
            int axes = element.axes();
            SolidMaterial material = SolidMaterial.of(1, 0);
            SolidLoad right = new SolidLoad.Pressure(Grids.side(mesh, 0, 1), p -> -1, 0);
            SolidLoad left = new SolidLoad.Pressure(Grids.side(mesh, 0, 0), p -> -1, 0);
            WeakSymmetryState free = element.solve(problem(element, mesh, material, pins(mesh), left, right));
            assertThat(shift(mesh, free, p -> new Vector3d(p.x(), 0, 0)))
                    .as("%s", element)
                    .isLessThan(1e-10);
            UnaryOperator<Vector3dc> ground = p -> new Vector3d(p.x(), 2, 0);
            List<SolidSupport> supports = new ArrayList<>(rollers(mesh));
            supports.set(1, new SolidSupport(Grids.vertex(mesh, 0, 1, 0), AXES.subList(0, axes), ground, 0));
            WeakSymmetryState rolled = element.solve(problem(element, mesh, material, supports, right));
            assertThat(shift(mesh, rolled, ground)).as("%s", element).isLessThan(1e-10);
            assertThat(rolled.reactions().get(0).force().x()).isCloseTo(-1, within(1e-10));
            // These balance, but not quite as the lowest spaces feel them.
            WeakSymmetryState uneven = element.solve(problem(
                    element,
                    mesh,
                    material,
                    pins(mesh),
                    new SolidLoad.Dead(mesh.all(axes), (p, normal) -> new Vector3d(2 * p.y(), 0, 0), 0),
                    new SolidLoad.Pressure(Grids.side(mesh, 0, 1), p -> 2 * p.y(), 0)));
            assertThat(Weakly.imbalance(uneven, 1)).isLessThan(1e-11);
            assertThat(Fields.displacement(mesh, uneven, 0, 0, 0).length()).isLessThan(1e-12);
        }
    }

    /** The normal of a slanting side is held by two supports between them, each with its own ground and action. */
    @Test
    void followsTwoSupportsOfOneSide() {
        CellMesh unit = Grids.shuffled(Grids.of(CellShape.TRIANGLE, 2), 1);
        CellMesh mesh = Grids.mapped(unit, p -> new Vector3d(p).rotateZ(0.5));
        List<SolidSupport> supports = List.of(
                new SolidSupport(unit.boundary(), AXES.subList(0, 1), p -> new Vector3d(p.x(), 0, 0), 0),
                new SolidSupport(unit.boundary(), AXES.subList(1, 2), p -> new Vector3d(0, p.y(), 0), 1));
        for (Weakly element : Weakly.PLANE) {
            WeakSymmetryState state = element.solve(problem(element, mesh, SolidMaterial.of(1, 0), supports), 2, -1);
            assertThat(error(mesh, state, s -> new Matrix3d().scaling(2, -1, 0)))
                    .as("%s", element)
                    .isLessThan(1e-11);
        }
        // Forces along x on a side along x have no moment about a point of that side.
        Zone side = Grids.side(unit, 1, 0);
        List<SolidSupport> clamp = List.of(
                SolidSupport.still(side, List.of(new Vector3d(0.6, 0.8, 0))),
                SolidSupport.still(side, AXES.subList(0, 1)));
        WeakSymmetryState bent = Weakly.REDUCED.solve(
                problem(Weakly.REDUCED, unit, STEEL, clamp, SolidLoad.Dead.even(Grids.side(unit, 1, 1), AXES.get(0))));
        assertThat(bent.reactions().get(0).moment().z()).isCloseTo(1, within(1e-11));
        assertThat(bent.reactions().get(1).moment().z()).isCloseTo(0, within(1e-11));
    }

    @Test
    void takesAHeldLineOnlyWhereAFaceHoldsItToo() {
        Weakly element = Weakly.tetrahedra(1);
        CellMesh cube = Grids.tetrahedra(1, 1, 1);
        List<SolidSupport> supports = new ArrayList<>(List.of(
                SolidSupport.still(Grids.side(cube, 0, 0), AXES), SolidSupport.still(Grids.side(cube, 0, 1), AXES)));
        SolidLoad weight = SolidLoad.Dead.even(cube.all(3), AXES.get(1));
        double energy =
                element.solve(problem(element, cube, STEEL, supports, weight)).strainEnergy();
        supports.add(SolidSupport.still(cube.closure(Grids.side(cube, 0, 0), 1), AXES));
        assertThat(element.solve(problem(element, cube, STEEL, supports, weight))
                        .strainEnergy())
                .isEqualTo(energy);
        supports.add(SolidSupport.still(cube.where(cube.all(1), p -> p.y() + p.z() == 0), AXES));
        refuses(
                () -> element.solve(problem(element, cube, STEEL, supports, weight)),
                "(0.500000, 0.00000, 0.00000) holds a line");
    }

    @Test
    void holdsInnerFacets() {
        for (Weakly element : Weakly.ALL) {
            CellMesh mesh = element.axes() == 2 ? Grids.of(element.shape(), 2) : rough(element);
            Zone middle = mesh.where(mesh.all(element.axes() - 1), p -> p.x() == 0.5);
            WeakSymmetryState state = element.solve(problem(
                    element,
                    mesh,
                    SolidMaterial.of(1, 0),
                    List.of(SolidSupport.still(middle, AXES.subList(0, element.axes()))),
                    new SolidLoad.Pressure(Grids.side(mesh, 0, 1), p -> 1, 0)));
            assertThat(shift(mesh, state, p -> new Vector3d(Math.min(0, 0.5 - p.x()), 0, 0)))
                    .isLessThan(1e-11);
            assertThat(state.reactions().get(0).force().x()).isCloseTo(1, within(1e-11));
        }
    }

    @Test
    void givesAnEnclosedPartThePressureOfItsLimit() {
        for (Weakly element : Weakly.ALL) {
            CellMesh mesh = rough(element);
            int axes = element.axes();
            List<SolidSupport> walls = new ArrayList<>(rollers(mesh));
            IntStream.range(0, axes)
                    .forEach(axis -> walls.add(SolidSupport.still(Grids.side(mesh, axis, 1), List.of(AXES.get(axis)))));
            SolidLoad weight = SolidLoad.Dead.even(mesh.all(axes), new Vector3d(0, -1, 0));
            WeakSymmetryState limit = element.solve(problem(element, mesh, SolidMaterial.of(1, 0.5), walls, weight));
            WeakSymmetryState near =
                    element.solve(problem(element, mesh, SolidMaterial.of(1, 0.4999999), walls, weight));
            assertThat(error(mesh, limit, s -> near.stress(s.cell(), s.at())))
                    .as("%s", element)
                    .isLessThan(1e-5);
            assertThat(limit.reactions().get(1).force().y())
                    .isCloseTo(near.reactions().get(1).force().y(), within(1e-5));
            assertThat(Weakly.imbalance(limit, 1)).isLessThan(1e-11);
            SolidLoad warming = new SolidLoad.Warming(mesh.all(axes), p -> 1, 0);
            refuses(
                    () -> element.solve(
                            problem(element, mesh, SolidMaterial.of(1, 0.5).withExpansion(1e-5), walls, warming)),
                    "held all round");
        }
    }

    private static void refuses(ThrowingCallable call, String words) {
        assertThatThrownBy(call).isInstanceOf(UnsolvableException.class).hasMessageContaining(words);
    }

    @Test
    void refusesWhatItCannotTake() {
        Weakly element = Weakly.LOWEST;
        CellMesh mesh = rough(element);
        CellMesh cube = Grids.tetrahedra(1, 1, 1);
        Vector3dc down = new Vector3d(0, -1, 0);
        SolidLoad weight = SolidLoad.Dead.even(mesh.all(2), down);
        refuses(() -> element.solve(problem(element, Grids.boxes(2, 2), STEEL, List.of())), "triangles");
        refuses(
                () -> new Weakly(Variant.PEERS, CellShape.TRIANGLE, 2).solve(problem(element, mesh, STEEL, List.of())),
                "degree 1");
        refuses(() -> Weakly.REDUCED.solve(problem(Weakly.tetrahedra(1), cube, STEEL, List.of())), "only on triangles");
        refuses(
                () -> element.solve(problem(
                        element, mesh, STEEL, rollers(mesh), SolidLoad.Dead.even(Grids.vertex(mesh, 1, 1, 0), down))),
                "(1.00000, 1.00000) of the section acts on a point");
        refuses(
                () -> element.solve(problem(
                        Weakly.tetrahedra(1), cube, STEEL, rollers(cube), SolidLoad.Dead.even(cube.all(1), down))),
                "along a line");
        refuses(() -> element.solve(problem(element, mesh, STEEL, pins(mesh), weight)), "would carry");
        refuses(
                () -> element.solve(problem(element, mesh, STEEL, rollers(mesh).subList(0, 1), weight)),
                "can move rigidly");
        List<SolidSupport> propped = new ArrayList<>(rollers(mesh));
        propped.add(SolidSupport.still(Grids.vertex(mesh, 1, 1, 0), AXES.subList(1, 2)));
        refuses(() -> element.solve(problem(element, mesh, STEEL, propped, weight)), "more than stop");
        propped.set(2, new SolidSupport(Grids.vertex(mesh, 0, 0, 0), AXES.subList(1, 2), p -> down, 0));
        assertThatThrownBy(() -> element.solve(problem(element, mesh, STEEL, propped, weight)))
                .isInstanceOf(Holds.Conflict.class);
        CellMesh hinged = Grids.kept(Grids.of(element.shape(), 4), p -> (p.x() < 0.5) == (p.y() < 0.5));
        for (Weakly plane : Weakly.PLANE) {
            refuses(() -> plane.solve(problem(plane, hinged, STEEL, rollers(hinged))), "can move rigidly");
        }
    }

    @Test
    @Tag("long")
    void bendsASlenderStripOrRefuses() {
        Weakly element = Weakly.triangles(2);
        CellMesh unit = Grids.shuffled(Grids.triangles(800, 2, Grids.Diagonals.RISING), 1);
        List<SolidSupport> clamp = List.of(SolidSupport.still(Grids.side(unit, 0, 0), AXES.subList(0, 2)));
        SolidLoad tip = SolidLoad.Dead.even(Grids.side(unit, 0, 1), AXES.get(1));
        for (double ratio : new double[] {0, 0.5}) {
            WeakSymmetryState state = element.solve(
                    problem(element, Grids.scaled(unit, 1000, 1, 1), SolidMaterial.of(1, ratio), clamp, tip));
            assertThat(state.strainEnergy())
                    .isCloseTo(2e9 * (1 - ratio * ratio), withinPercentage(ratio == 0 ? 1e-4 : 0.1));
            assertThat(Weakly.imbalance(state, 1000)).isLessThan(1e-8);
        }
        refuses(() -> element.solve(problem(element, Grids.scaled(unit, 1e5, 1, 1), STEEL, clamp, tip)), "round-off");
    }

    @Test
    @Tag("long")
    void staysAtRestWhereTheWallsTakeAllStress() {
        for (Weakly element : Weakly.ALL) {
            CellMesh mesh = rough(element);
            List<SolidSupport> walls = List.of(SolidSupport.still(mesh.boundary(), AXES.subList(0, element.axes())));
            SolidLoad warming = new SolidLoad.Warming(mesh.all(element.axes()), p -> 1, 0);
            SolidProblem problem =
                    problem(element, mesh, SolidMaterial.of(1, 0.25).withExpansion(1), walls, warming);
            assertThat(error(mesh, element.solve(problem), s -> new Matrix3d().scaling(-2)))
                    .isLessThan(1e-11);
            assertThat(element.solve(problem, 0).strainEnergy()).isZero();
        }
    }

    @Test
    void givesTheSameDigitsOnAnyThreads() {
        CellMesh mesh = Grids.of(CellShape.TRIANGLE, 8);
        SolidProblem problem = Weakly.swirling(mesh, 1e5);
        try (Workers workers = new Workers(3)) {
            assertThat(Weakly.PEERS
                            .solid(problem)
                            .factorise(workers, Phases.UNWATCHED)
                            .apply(new double[] {1})
                            .strainEnergy())
                    .isEqualTo(Weakly.PEERS.solve(problem).strainEnergy());
        }
    }

    @Test
    @Tag("long")
    void solvesLamesCylinder() {
        try (Table table = new Table(
                Weakly.METHOD,
                "Thick cylinder at a Poisson's ratio of 0.5",
                "Closed form: radii 1 and 2 under a unit pressure, as a sector of 30 degrees between planes of symmetry, 16 cells"
                        + " through the wall at degree 1 and 4 at degree 2.")) {
            for (Weakly element : Weakly.ALL) {
                int n = element.degree() == 1 ? 16 : 4;
                CellMesh flat = Grids.shuffled(
                        element.axes() == 2
                                ? Grids.triangles(n, n, Grids.Diagonals.ALTERNATING)
                                : Grids.tetrahedra(n, n, 1),
                        1);
                CellMesh mesh =
                        Grids.bent(flat, p -> new Vector3d(1 + p.x(), 0, p.z() / n).rotateZ(p.y() * Math.PI / 6));
                List<SolidSupport> supports = new ArrayList<>(rollers(flat).subList(1, element.axes()));
                supports.add(SolidSupport.still(
                        Grids.side(flat, 1, 1), List.of(new Vector3d(0, 1, 0).rotateZ(Math.PI / 6))));
                supports.add(SolidSupport.still(Grids.side(flat, 2, 1), AXES.subList(2, element.axes() == 3 ? 3 : 2)));
                WeakSymmetryState state = element.solve(problem(
                        element,
                        mesh,
                        SolidMaterial.of(1, 0.5),
                        supports,
                        new SolidLoad.Pressure(Grids.side(flat, 0, 0), p -> 1, 0)));
                Vector3d bore = new Vector3d(1, 0, 0).rotateZ(Math.PI / 12);
                table.within(
                        element + ": widening",
                        Fields.displacement(mesh, state, bore.x, bore.y, 0).dot(bore),
                        2,
                        0.01);
                table.within(
                        element + ": energy", state.strainEnergy() * (element.axes() == 3 ? n : 1), Math.PI / 6, 0.002);
            }
        }
    }
}
