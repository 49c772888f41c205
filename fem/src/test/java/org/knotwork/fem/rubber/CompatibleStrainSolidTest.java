package org.knotwork.fem.rubber;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.knotwork.fem.rubber.Bodies.AXES;
import static org.knotwork.fem.rubber.Bodies.METHOD;
import static org.knotwork.fem.rubber.Bodies.incompressible;
import static org.knotwork.fem.rubber.Bodies.moved;
import static org.knotwork.fem.rubber.Bodies.roller;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.kit.Fields;
import org.knotwork.fem.kit.Grids;
import org.knotwork.fem.kit.Table;
import org.knotwork.fem.material.Rubber;
import org.knotwork.fem.material.SolidMaterial;
import org.knotwork.fem.rubber.CompatibleStrainSolid.Options;
import org.knotwork.fem.solid.Extent;
import org.knotwork.fem.solid.Resultant;
import org.knotwork.fem.solid.SolidLoad;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidState;
import org.knotwork.fem.solid.SolidSupport;
import org.knotwork.fem.solid.SteppedSolid.Step;
import org.knotwork.solvers.Workers;

class CompatibleStrainSolidTest {
    private static final CellMesh CUBE = Grids.shuffled(Grids.tetrahedra(1, 1, 1), 1);
    private static final List<SolidSupport> ROLLERS =
            List.of(roller(CUBE, 0, 0), roller(CUBE, 1, 0), roller(CUBE, 2, 0));
    private static final double[] MIDDLE = CUBE.shape().middle();

    private static double energy(Rubber rubber, double x, double y, double z) {
        return rubber.ofLines(x * x + y * y + z * z).value()
                + rubber.ofAreas(x * x * y * y + y * y * z * z + z * z * x * x).value()
                + rubber.ofVolume(x * y * z).value();
    }

    @Test
    void everyRubberTakesAnEvenStrainUnderPressuresThatFollow() {
        strainEvenly(new Rubber.MooneyRivlin(0.3, 0.2, 10), 0.85, 0.8, 0.75);
        for (Rubber rubber : List.of(
                new Rubber.NeoHookean(1, 2),
                new Rubber.NeoHookean(1, 40),
                new Rubber.MooneyRivlin(0.3, 0.2, 1),
                new Rubber.MooneyRivlin(0.3, 0.2, 50),
                new Rubber.ModifiedMooneyRivlin(0.1, 0.05, 3, 2))) {
            strainEvenly(rubber, 1.3, 0.9, 0.8);
        }
    }

    private static void strainEvenly(Rubber rubber, double x, double y, double z) {
        double h = 1e-6;
        double[] cauchy = {
            (energy(rubber, x + h, y, z) - energy(rubber, x - h, y, z)) / (2 * h * y * z),
            (energy(rubber, x, y + h, z) - energy(rubber, x, y - h, z)) / (2 * h * x * z),
            (energy(rubber, x, y, z + h) - energy(rubber, x, y, z - h)) / (2 * h * x * y)
        };
        SolidLoad[] loads = new SolidLoad[3];
        for (int axis = 0; axis < 3; axis++) {
            double pressure = -cauchy[axis];
            loads[axis] = new SolidLoad.Pressure(Grids.side(CUBE, axis, 1), p -> pressure, 0);
        }
        SolidState state =
                Bodies.solve(Bodies.problem(CUBE, new SolidMaterial(rubber, 0, 0), ROLLERS, loads), Options.DEFAULT, 1);
        assertThat(Fields.displacement(CUBE, state, 1, 1, 1).distance(x - 1, y - 1, z - 1))
                .as("%s", rubber)
                .isLessThan(1e-7);
        assertThat(state.stress(2, MIDDLE).equals(new Matrix3d().scaling(cauchy[0], cauchy[1], cauchy[2]), 1e-7))
                .isTrue();
        assertThat(state.extras(2, MIDDLE).get("pressure"))
                .isCloseTo(-(cauchy[0] + cauchy[1] + cauchy[2]) / 3, within(1e-7));
        assertThat(state.extras(2, MIDDLE).get("volumeRatio")).isCloseTo(x * y * z, within(1e-7));
        assertThat(state.strainEnergy()).isCloseTo(energy(rubber, x, y, z), within(1e-7));
        assertThat(state.load().force().x()).isCloseTo(cauchy[0] * y * z, within(1e-7));
        assertThat(Bodies.imbalance(state)).isLessThan(1e-8);
    }

    /** Steel on rubber, with every kind of load and support, in some units and turned some way. */
    private static SolidProblem bearing(double length, double stress, Matrix3d turn) {
        CellMesh cube = Bodies.divided(Grids.shuffled(Grids.tetrahedra(1, 2, 2), 5), p -> p.z() > 0.5);
        List<Vector3dc> axes = AXES.stream()
                .<Vector3dc>map(axis -> turn.transform(axis, new Vector3d()))
                .toList();
        Vector3dc down = axes.get(2).mul(-stress, new Vector3d());
        return new SolidProblem(
                Grids.mapped(cube, p -> turn.transform(p, new Vector3d()).mul(length)),
                Extent.VOLUME,
                List.of(
                        new SolidMaterial(
                                new Rubber.MooneyRivlin(0.4 * stress, 0.1 * stress, Double.POSITIVE_INFINITY), 0, 0),
                        SolidMaterial.of(2e5 * stress, 0.3)),
                List.of(
                        SolidSupport.still(Grids.side(cube, 2, 0), axes),
                        SolidSupport.still(Grids.side(cube, 1, 0), axes.subList(1, 2)),
                        new SolidSupport(
                                cube.where(cube.all(1), p -> p.x() == 0 && p.z() == 1),
                                axes.subList(0, 1),
                                p -> axes.get(0).mul(0.2 * length, new Vector3d()),
                                0)),
                List.of(
                        new SolidLoad.Pressure(Grids.side(cube, 2, 1), p -> 0.5 * stress, 0),
                        SolidLoad.Dead.even(cube.all(3), down.mul(0.1 / length, new Vector3d())),
                        SolidLoad.Dead.even(
                                Grids.vertex(cube, 0, 1, 1), down.mul(0.05 * length * length, new Vector3d()))));
    }

    @Test
    void unitsDirectionsAndThreadsChangeNothing() {
        Matrix3d turn = new Matrix3d().rotationXYZ(0.3, 0.7, -1.1);
        SolidProblem plain = bearing(1, 1, new Matrix3d());
        Step step = Bodies.steps(plain, Options.DEFAULT, 1).get(1);
        SolidState state = step.state();
        SolidState other = Bodies.solve(bearing(1e-3, 1e6, turn), Options.DEFAULT, 1);
        SolidState shared = Bodies.steps(plain, Options.DEFAULT, 1, 3).get(1).state();
        assertThat(step.iterations()).isLessThan(12);
        for (int cell = 0; cell < plain.mesh().cells(); cell++) {
            assertThat(turn.transform(state.displacement(cell, MIDDLE))
                            .distance(other.displacement(cell, MIDDLE).mul(1e3)))
                    .isLessThan(1e-8);
            assertThat(SolidMaterial.vonMises(other.stress(cell, MIDDLE)) / 1e6)
                    .isCloseTo(SolidMaterial.vonMises(state.stress(cell, MIDDLE)), within(1e-6));
            assertThat(shared.stress(cell, MIDDLE)).isEqualTo(state.stress(cell, MIDDLE));
        }
        Vector3d moment = new Vector3d(other.load().moment());
        other.reactions().stream().map(Resultant::moment).forEach(moment::add);
        assertThat(moment.length()).isLessThan(1e-5 * other.load().moment().length());
        assertThat(Bodies.imbalance(other)).isLessThan(1e-8);
    }

    @Test
    void actionsMayStartLoadedJumpAndEnd() {
        SolidProblem problem = Bodies.problem(
                CUBE, incompressible(1), ROLLERS, new SolidLoad.Dead(Grids.side(CUBE, 2, 1), (p, normal) -> normal, 1));
        List<Step> steps = new ArrayList<>();
        double[] pulls = {1.75, 1.75, 0.8 - 1 / 0.64, 0, 3e-9};
        new CompatibleStrainSolid(problem, Options.DEFAULT)
                .run(
                        new double[] {1, 2, 3, 4},
                        time -> new double[] {0, pulls[(int) time]},
                        steps::add,
                        new Workers(1),
                        Phases.UNWATCHED);
        assertThat(steps).extracting(Step::time).containsExactly(0.0, 1.0, 2.0, 3.0, 4.0);
        assertThat(steps.stream()
                        .mapToDouble(step -> Fields.displacement(CUBE, step.state(), 1, 1, 1).z)
                        .toArray())
                .containsExactly(new double[] {1, 1, -0.2, 0, 1e-9}, within(1e-8));
        assertThat(Fields.displacement(CUBE, steps.get(4).state(), 1, 1, 1).z).isCloseTo(1e-9, withinPercentage(0.01));
    }

    @Test
    void aRigidShiftAndAnEvenPressureStrainNothing() {
        SolidState shifted = Bodies.solve(
                Bodies.problem(
                        CUBE, SolidMaterial.of(1, 0.49999), List.of(moved(Grids.side(CUBE, 0, 0), AXES, 30, 2, 1))),
                Options.DEFAULT,
                1);
        assertThat(Fields.displacement(CUBE, shifted, 1, 1, 1).distance(30, 2, 1))
                .isLessThan(1e-10);
        SolidState pressed = Bodies.solve(
                Bodies.problem(CUBE, incompressible(1), ROLLERS, new SolidLoad.Pressure(CUBE.boundary(), p -> 50, 0)),
                Options.DEFAULT,
                1);
        assertThat(Fields.displacement(CUBE, pressed, 1, 1, 1).length()).isLessThan(1e-8);
        assertThat(pressed.extras(0, MIDDLE).get("pressure")).isCloseTo(50, within(1e-6));
    }

    @Test
    void aCellWhoseNodesAreAllHeldHasItsNeighboursPressure() {
        CellMesh mesh = Grids.tetrahedra(2, 2, 2);
        UnaryOperator<Vector3dc> ground = p -> new Vector3d(p).mul(-0.2, -0.2, 0.5625);
        List<SolidSupport> supports = Stream.of(
                        mesh.where(mesh.all(2), p -> p.get(p.maxComponent()) < 0.6),
                        Grids.side(mesh, 2, 0),
                        Grids.side(mesh, 2, 1))
                .map(zone -> new SolidSupport(zone, AXES, ground, 0))
                .toList();
        CompatibleStrainState state =
                Bodies.solve(Bodies.problem(mesh, incompressible(1), supports), Options.DEFAULT, 1);
        for (int cell = 0; cell < mesh.cells(); cell++) {
            assertThat(state.multiplier(cell)).isCloseTo(-0.64, within(1e-4));
        }
    }

    private static SolidProblem strut(SolidMaterial material, Vector3d force) {
        CellMesh mesh = Grids.scaled(Grids.tetrahedra(20, 1, 2), 40, 2, 1);
        return Bodies.problem(
                mesh,
                material,
                // The root is free to change its section, as a beam's is.
                List.of(
                        roller(mesh, 0, 0),
                        SolidSupport.still(Grids.vertex(mesh, 0, 0, 0.5), AXES.subList(1, 3)),
                        SolidSupport.still(Grids.vertex(mesh, 0, 2, 0.5), AXES.subList(2, 3))),
                SolidLoad.Dead.even(Grids.side(mesh, 0, 40), force.mul(material.youngsModulus() / 6 / 1600 / 2)));
    }

    @Test
    @Tag("long")
    void aSlenderStrutBendsAndBuckles() {
        try (Table table = new Table(
                METHOD,
                "Cantilever of 40 x 2 x 1, in one step",
                "The elastica in closed form, and Euler's load. The force is given in EI / L^2.")) {
            for (double ratio : new double[] {0.3, 0.5}) {
                SolidProblem bent = strut(SolidMaterial.of(2e11, ratio), new Vector3d(0, 0, 2));
                table.within(
                        "deflection over length, force 2 across, Poisson's ratio " + ratio,
                        Fields.displacement(bent.mesh(), Bodies.solve(bent, Options.DEFAULT, 1), 40, 1, 0.5).z / 40,
                        0.49346,
                        0.02);
            }
            for (double share : new double[] {0.9, 1.1}) {
                SolidProblem pushed = strut(SolidMaterial.of(1, 0), new Vector3d(-share * Math.PI * Math.PI / 4, 0, 0));
                Step step = Bodies.steps(pushed, Options.DEFAULT, 1).get(1);
                table.near(
                        "unstable modes at " + share + " of Euler's load",
                        step.figures().get("unstableModes"),
                        share < 1 ? 0 : 1,
                        0);
            }
            // At 1.15172 of Euler's load the tip has turned by 60 degrees.
            SolidProblem crooked =
                    strut(SolidMaterial.of(1, 0), new Vector3d(-1.15172 * Math.PI * Math.PI / 4, 0, 0.005));
            table.within(
                    "deflection over length beyond Euler's load, with a slight push across",
                    Fields.displacement(crooked.mesh(), Bodies.solve(crooked, Options.DEFAULT, 1), 40, 1, 0.5).z / 40,
                    0.5932,
                    0.02);
        }
    }

    private static void refused(ThrowingCallable call, String... words) {
        assertThatThrownBy(call).isInstanceOf(UnsolvableException.class).hasMessageContainingAll(words);
    }

    private static void refused(SolidProblem problem, String... words) {
        refused(() -> Bodies.solve(problem, Options.DEFAULT, 1), words);
    }

    @Test
    void refusesWhatItCannotDo() {
        refused(() -> new Options(Constraint.VOLUME, 0), "penalty must be above zero");
        refused(() -> new Options(Constraint.VOLUME, 1e6, 0.6, 5), "Poisson's ratio");
        refused(() -> new Options(Constraint.VOLUME, 1e6, 0.45, -1), "barrier");
        SolidMaterial rubber = incompressible(1);
        refused(Bodies.problem(Grids.boxes(1, 1, 1), rubber, List.of()), "tetrahedra");
        refused(Bodies.problem(CUBE, rubber, ROLLERS, new SolidLoad.Warming(CUBE.all(3), p -> 1, 0)), "temperature");
        refused(Bodies.problem(CUBE, rubber, ROLLERS, new SolidLoad.Pressure(CUBE.all(2), p -> 1, 0)), "outer face");
        refused(Bodies.problem(CUBE, SolidMaterial.of(-1, 0.3), ROLLERS), "no stiffness");
        for (SolidLoad load : List.of(
                new SolidLoad.Pressure(Grids.side(CUBE, 0, 1), p -> Math.sqrt(p.y() - 0.5), 0),
                SolidLoad.Dead.even(CUBE.all(3), new Vector3d(Double.POSITIVE_INFINITY)))) {
            refused(Bodies.problem(CUBE, rubber, ROLLERS, load), "no finite value at (");
        }
        List<SolidSupport> box = new ArrayList<>(ROLLERS);
        box.addAll(List.of(
                roller(CUBE, 0, 1),
                roller(CUBE, 1, 1),
                moved(Grids.side(CUBE, 2, 1), AXES.subList(2, 3), 0, 0, -0.01)));
        refused(Bodies.problem(CUBE, rubber, box), "confine", "bulk modulus");
        // With a bulk modulus the same box has an answer.
        assertThat(Bodies.solve(Bodies.problem(CUBE, SolidMaterial.ofLame(1, 1000), box), Options.DEFAULT, 1)
                        .stress(0, MIDDLE)
                        .m00)
                .isCloseTo(1000 * Math.log(0.99) / 0.99, within(1e-7));
    }

    @Test
    void aLimitLoadAndACrushedBodyAreRefusedWithTimeAndPlace() {
        List<SolidSupport> box = new ArrayList<>(ROLLERS);
        box.addAll(List.of(roller(CUBE, 0, 1), roller(CUBE, 1, 1)));
        // The even tension that it bears, (stretch^2 - 1 + ln J) / J, stays below 0.8.
        refused(
                Bodies.problem(
                        CUBE, SolidMaterial.ofLame(1, 1), ROLLERS, new SolidLoad.Pressure(CUBE.boundary(), p -> -2, 0)),
                "limit load",
                "beyond time 0.",
                "near (");
        box.add(moved(Grids.side(CUBE, 2, 1), AXES.subList(2, 3), 0, 0, -1.25));
        refused(Bodies.problem(CUBE, SolidMaterial.ofLame(1, 1), box), "inside out", "beyond time 0.79", "near (");
    }
}
