package org.knotwork.fem.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.knotwork.fem.dynamics.Examples.AT_REST;
import static org.knotwork.fem.dynamics.Examples.METHOD;
import static org.knotwork.fem.dynamics.Examples.PULSE;
import static org.knotwork.fem.dynamics.Examples.RUBBER;
import static org.knotwork.fem.dynamics.Examples.SOFT;
import static org.knotwork.fem.dynamics.Examples.STEADY;
import static org.knotwork.fem.dynamics.Examples.cuts;
import static org.knotwork.fem.dynamics.Examples.energy;
import static org.knotwork.fem.dynamics.Examples.figure;
import static org.knotwork.fem.dynamics.Examples.imbalance;
import static org.knotwork.fem.dynamics.Examples.last;
import static org.knotwork.fem.dynamics.Examples.position;
import static org.knotwork.fem.dynamics.Examples.problem;
import static org.knotwork.fem.dynamics.Examples.run;
import static org.knotwork.fem.dynamics.Examples.times;
import static org.knotwork.fem.dynamics.Examples.vector;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Test;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.dynamics.PortHamiltonianSolid.Scheme;
import org.knotwork.fem.kit.Fields;
import org.knotwork.fem.kit.Grids;
import org.knotwork.fem.kit.Table;
import org.knotwork.fem.material.Rubber;
import org.knotwork.fem.material.SolidMaterial;
import org.knotwork.fem.solid.Extent;
import org.knotwork.fem.solid.Resultant;
import org.knotwork.fem.solid.SolidLoad;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidState;
import org.knotwork.fem.solid.SolidSupport;
import org.knotwork.fem.solid.SteppedSolid.Step;
import org.knotwork.solvers.Workers;

/** Loads, supports, units and refusals, as a study brings them. */
class PortHamiltonianSolidTest {
    private static final List<Vector3dc> ALL = SolidSupport.axes(3);
    private static final double[] POINT = {0.2, 0.9, 0.4};

    @Test
    void aBodyOfTwoMaterialsFallsAndSpins() {
        CellMesh mesh = Grids.shuffled(
                Grids.bent(Grids.boxes(2, 1, 1), p -> new Vector3d(2 * p.x(), p.y() + p.x() * p.x() / 2, p.z()))
                        .withRegions(new int[] {0, 1}),
                1);
        CellMesh curved = mesh.curved(edge -> new Vector3d(mesh.middle(1, edge)).add(0.02, 0.01 * (edge % 3), 0));
        List<SolidLoad> weights = List.of(
                SolidLoad.Dead.even(curved.where(curved.all(3), p -> p.x() < 1.1), new Vector3d(0, 0, -10 * 100)),
                SolidLoad.Dead.even(curved.where(curved.all(3), p -> p.x() > 0.9), new Vector3d(0, 0, -10 * 225)));
        SolidProblem falling = new SolidProblem(curved, Extent.VOLUME, List.of(SOFT, RUBBER), List.of(), weights);
        for (Scheme scheme : List.of(Scheme.FM_Q1Q0, Scheme.RM_Q2Q1, Scheme.SD_Q1_EM)) {
            Step fallen = last(run(falling, scheme, AT_REST, new double[] {0.1, 0.3}, STEADY));
            assertThat(fallen.state().displacement(1, POINT).distance(0, 0, -0.45))
                    .isLessThan(1e-12);
            assertThat(fallen.state().extras(0, POINT).get("vz")).isCloseTo(-3, within(1e-11));
            assertThat(figure(fallen, "work")).isCloseTo(figure(fallen, "kineticEnergy"), within(1e-8));
            List<Step> spun = run(falling, scheme, p -> new Vector3d(-p.y(), p.x(), 0).mul(2), times(0.1, 5), STEADY);
            assertThat(figure(last(spun), "angularMomentumZ") / figure(spun.get(0), "angularMomentumZ"))
                    .isCloseTo(1, within(1e-11));
            assertThat(imbalance(spun)).isLessThan(1e-11);
        }
    }

    @Test
    void aSteelBarRingsAtATinyStrain() {
        double modulus = 2.1e11;
        double speed = Math.sqrt(modulus / 7850);
        double frequency = Math.PI / 2 * speed;
        double strain = 1e-8;
        double amplitude = strain * 2 / Math.PI;
        try (Table table = new Table(
                METHOD,
                "Steel bar in its first axial mode",
                "Closed form, at a strain of 1e-8 and a Poisson's ratio of 0, after a quarter period in 20 steps.")) {
            for (Scheme scheme : List.of(Scheme.RM_Q1Q0, Scheme.FM_Q2Q1, Scheme.SD_Q1_EM, Scheme.C_Q1Q0)) {
                CellMesh mesh = Grids.scaled(Grids.boxes(scheme.degree() == 1 ? 12 : 3, 1, 1), 1, 0.1, 0.1);
                List<Step> steps = run(
                        problem(
                                mesh,
                                SolidMaterial.of(modulus, 0).withDensity(7850),
                                List.of(SolidSupport.still(Grids.side(mesh, 0, 0), ALL)),
                                List.of()),
                        scheme,
                        p -> new Vector3d(amplitude * frequency * Math.sin(Math.PI / 2 * p.x()), 0, 0),
                        times(Math.PI / 2 / frequency / 20, 20),
                        STEADY);
                SolidState state = last(steps).state();
                double tip = Fields.displacement(mesh, state, 1, 0, 0).x;
                table.within(scheme.word() + ", tip over its amplitude", tip / amplitude, 1, 0.002);
                table.within(
                        scheme.word() + ", reaction in N",
                        state.reactions().get(0).force().x(),
                        -modulus * strain * 0.01,
                        0.002);
                table.atMost(scheme.word() + ", drift of energy", imbalance(steps), 1e-6);
            }
        }
    }

    @Test
    void aSlowPressureFollowsAShrinkingCube() {
        CellMesh mesh = Grids.shuffled(Grids.distorted(Grids.boxes(2, 2, 2), 0.1, 1), 2);
        double stretch = 0.8;
        double j = Math.pow(stretch, 3);
        double pressure = -((2 * 831.25 * stretch * stretch + 4 * 166.25 * Math.pow(stretch, 4)) / j
                + 10000 * (j - 1)
                - 2327.5 / j);
        List<SolidSupport> planes = IntStream.range(0, 3)
                .mapToObj(axis -> SolidSupport.still(Grids.side(mesh, axis, 0), List.of(ALL.get(axis))))
                .toList();
        List<SolidLoad> loads = IntStream.range(0, 3)
                .<SolidLoad>mapToObj(axis -> new SolidLoad.Pressure(Grids.side(mesh, axis, 1), p -> pressure, 0))
                .toList();
        try (Table table = new Table(METHOD, "Cube under a slowly rising follower pressure", "Closed form.")) {
            for (Scheme scheme : List.of(Scheme.FM_Q1Q0, Scheme.RD_Q1, Scheme.SD_Q1_EM)) {
                List<Step> steps = run(problem(mesh, SOFT, planes, loads), scheme, AT_REST, times(100, 30), time ->
                        new double[] {Math.pow(Math.sin(Math.PI * time / 6000), 2)});
                SolidState state = last(steps).state();
                String word = scheme.word();
                table.within(
                        word + ", side",
                        position(problem(mesh, SOFT, planes, loads), last(steps), 1, 1, 1).x,
                        stretch,
                        2e-4);
                table.within(word + ", stored J", state.extras(3, POINT).get("volumeRatio"), j, 5e-4);
                table.within(word + ", stress", state.stress(3, POINT).m11, -pressure, 1e-3);
                table.within(
                        word + ", reaction", state.reactions().get(2).force().z(), pressure * stretch * stretch, 1e-3);
                table.atMost(word + ", energy not explained by work", imbalance(steps), 1e-10);
            }
        }
    }

    @Test
    void simpleShearHasItsStress() {
        CellMesh mesh = Grids.shuffled(Grids.boxes(1, 1, 1), 3);
        SolidSupport sheared = new SolidSupport(mesh.boundary(), ALL, p -> new Vector3d(p.y(), 0, 0), 0);
        SolidProblem cube = problem(mesh, SolidMaterial.ofLame(2, 5).withDensity(1), List.of(sheared), List.of());
        for (Scheme scheme : Scheme.values()) {
            Matrix3d stress = last(run(cube, scheme, p -> new Vector3d(p.y() / 2, 0, 0), times(1, 1), time ->
                            new double[] {time / 2}))
                    .state()
                    .stress(0, POINT);
            assertThat(stress.get(new double[9]))
                    .as(scheme.word())
                    .containsExactly(new double[] {0.5, 1, 0, 1, 0, 0, 0, 0, 0}, within(1e-11));
        }
    }

    /** A block on a shaken clamp and an oblique roller, under every kind of load, turned and in some units. */
    private static SolidProblem shaken(Matrix3d turn, double length, double stress, long seed) {
        CellMesh flat = Grids.shuffled(Grids.boxes(2, 1, 1).withRegions(new int[] {0, 1}), seed);
        CellMesh mesh = Grids.bent(
                flat, p -> turn.transform(new Vector3d(2 * p.x(), p.y() + 0.2 * p.x() * p.x(), p.z()).mul(length)));
        UnaryOperator<Vector3dc> turned = vector -> turn.transform(new Vector3d(vector));
        double density = stress / (length * length);
        return new SolidProblem(
                mesh,
                Extent.VOLUME,
                List.of(
                        new SolidMaterial(new Rubber.MooneyRivlin(3 * stress, stress, 90 * stress), density, 0),
                        SolidMaterial.ofLame(4 * stress, 20 * stress).withDensity(2 * density)),
                List.of(
                        new SolidSupport(
                                Grids.side(flat, 0, 0), ALL, p -> turned.apply(new Vector3d(0, 0.2 * length, 0)), 1),
                        new SolidSupport(
                                flat.where(flat.all(1), p -> p.x() == 1 && p.z() == 0),
                                List.of(turned.apply(new Vector3d(0.6, 0, 0.8))),
                                p -> turned.apply(new Vector3d(0, 0, 0.1 * length)),
                                1)),
                List.of(
                        new SolidLoad.Pressure(Grids.side(flat, 1, 1), p -> 0.3 * stress, 0),
                        SolidLoad.Dead.even(mesh.all(3), turned.apply(new Vector3d(0, 0, -0.3 * stress / length))),
                        SolidLoad.Dead.even(
                                flat.where(flat.all(1), p -> p.x() == 1 && p.z() == 1),
                                turned.apply(new Vector3d(0.1 * stress * length, 0, 0))),
                        SolidLoad.Dead.even(
                                Grids.vertex(flat, 1, 1, 1),
                                turned.apply(new Vector3d(0, 0.02 * stress * length * length, 0)))));
    }

    private static double[] shaking(double time) {
        return new double[] {Math.sin(2 * time), 1 - Math.cos(3 * time)};
    }

    @Test
    void nothingDependsOnUnitsAxesOrNumbering() {
        Matrix3d turn = new Matrix3d().rotationXYZ(0.3, 1.1, -0.7);
        for (Scheme scheme : List.of(Scheme.RM_Q1Q0, Scheme.FM_Q2Q1)) {
            Step plain = last(run(
                    shaken(new Matrix3d(), 1, 1, 1),
                    scheme,
                    AT_REST,
                    times(0.2, 4),
                    PortHamiltonianSolidTest::shaking));
            for (double[] units : new double[][] {{1e3, 1e-6}, {1e-4, 1e9}}) {
                List<Step> steps = run(
                        shaken(turn, units[0], units[1], 2),
                        scheme,
                        AT_REST,
                        times(0.2, 4),
                        PortHamiltonianSolidTest::shaking);
                double force = units[1] * units[0] * units[0];
                assertThat(imbalance(steps)).isLessThan(1e-10);
                assertThat(energy(last(steps)) / (force * units[0] * energy(plain)))
                        .isCloseTo(1, within(1e-9));
                for (int support = 0; support < 2; support++) {
                    Vector3d expected = turn.transform(
                            new Vector3d(plain.state().reactions().get(support).force()));
                    assertThat(expected.mul(force)
                                    .distance(last(steps)
                                            .state()
                                            .reactions()
                                            .get(support)
                                            .force()))
                            .isLessThan(1e-7 * force);
                }
            }
        }
    }

    @Test
    void reactionsAndLoadsGiveTheRatesOfMomentum() {
        double step = 1e-4;
        double[] times = {0.1, 0.2, 0.3, 0.4, 0.4 + step, 0.4 + 2 * step};
        for (Scheme scheme : List.of(Scheme.RD_Q1, Scheme.RM_Q2Q1)) {
            List<Step> steps =
                    run(shaken(new Matrix3d(), 1, 1, 1), scheme, AT_REST, times, PortHamiltonianSolidTest::shaking);
            SolidState state = steps.get(5).state();
            Vector3d force = new Vector3d(state.load().force());
            Vector3d moment = new Vector3d(state.load().moment());
            for (Resultant reaction : state.reactions()) {
                force.add(reaction.force());
                moment.add(reaction.moment());
            }
            for (String name : List.of("momentum", "angularMomentum")) {
                Vector3d rate = vector(steps.get(6), name)
                        .sub(vector(steps.get(4), name))
                        .div(2 * step);
                assertThat(rate.distance(name.equals("momentum") ? force : moment))
                        .as(name)
                        .isLessThan(1e-3 * rate.length());
            }
        }
    }

    @Test
    void aSupportThatStopsIsStill() {
        CellMesh mesh = Grids.boxes(2, 1, 1);
        SolidSupport pulled = new SolidSupport(Grids.side(mesh, 0, 0), ALL, p -> new Vector3d(-0.1, 0, 0), 0);
        SolidProblem bar = problem(mesh, SOFT, List.of(pulled), List.of());
        List<Step> steps =
                run(bar, Scheme.RM_Q1Q0, AT_REST, times(0.125, 8), time -> new double[] {Math.min(time, 0.5)});
        for (Step step : steps) {
            assertThat(step.state().extras(0, new double[3]).get("vx"))
                    .isCloseTo(step.time() <= 0.5 ? -0.1 : 0, within(1e-12));
        }
        assertThat(imbalance(steps)).isLessThan(1e-10);
        assertThat(figure(last(steps), "work")).isEqualTo(figure(steps.get(5), "work"));
    }

    @Test
    void aStepThatFailsIsCut() {
        CellMesh mesh = Grids.boxes(1, 1, 1);
        List<SolidSupport> supports = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            supports.add(SolidSupport.still(Grids.side(mesh, axis, 0), List.of(ALL.get(axis))));
        }
        supports.add(new SolidSupport(Grids.side(mesh, 0, 1), List.of(ALL.get(0)), p -> new Vector3d(16, 0, 0), 0));
        SolidProblem cube = problem(mesh, SolidMaterial.ofLame(1, 1000).withDensity(1e-3), supports, List.of());
        List<Step> steps = run(cube, Scheme.RM_Q1Q0, AT_REST, times(0.5, 1), time -> new double[] {time});
        assertThat(position(cube, last(steps), 1, 1, 1).y).isBetween(0.0, 0.5);
        assertThat(steps).extracting(Step::time).containsExactly(0.0, 0.5);
        assertThat(cuts(steps)).isPositive();
        assertThat(imbalance(steps)).isLessThan(1e-9);
    }

    @Test
    void aCrushedCellIsNeverAccepted() {
        CellMesh mesh = Grids.boxes(1, 1, 1);
        SolidSupport corner = new SolidSupport(mesh.all(0), ALL, p -> new Vector3d(0, 0, -p.x() * p.y() * p.z()), 0);
        assertThatThrownBy(() -> run(
                        problem(mesh, SOFT, List.of(corner), List.of()), Scheme.RM_Q1Q0, AT_REST, times(0.7, 2), time ->
                                new double[] {time}))
                .isInstanceOf(UnsolvableException.class)
                .hasMessageContainingAll("at time 0.999", "inside out at (0.500000, 0.500000, 0.500000)");
    }

    @Test
    void threadsChangeNothingAndARunCanBeCancelled() {
        PortHamiltonianSolid solid = new PortHamiltonianSolid(Examples.block(), Scheme.RM_Q1Q0, AT_REST);
        List<Step> steps = new ArrayList<>();
        try (Workers three = new Workers(3)) {
            solid.run(times(1, 2), PULSE, steps::add, three, Phases.UNWATCHED);
        }
        Workers cancelled = new Workers(1, () -> {
            if (steps.size() == 6) {
                throw new CancellationException();
            }
        });
        assertThatThrownBy(() -> solid.run(times(1, 9), PULSE, steps::add, cancelled, Phases.UNWATCHED))
                .isInstanceOf(CancellationException.class);
        assertThat(steps.get(5).figures()).isEqualTo(steps.get(2).figures());
        assertThat(solid.unknowns()).isEqualTo(3 * 224);
    }

    @Test
    void refusals() {
        CellMesh cube = Grids.boxes(1, 1, 1);
        SolidProblem free = problem(cube, SOFT, List.of(), List.of());
        assertRefused(problem(Grids.tetrahedra(1, 1, 1), SOFT, List.of(), List.of()), "only hexahedra");
        assertRefused(problem(cube, SolidMaterial.of(1, 0.5).withDensity(1), List.of(), List.of()), "incompressible");
        assertRefused(problem(cube, SolidMaterial.of(-1, 0.3).withDensity(1), List.of(), List.of()), "no stiffness");
        assertRefused(problem(cube, SolidMaterial.of(1, 0.3), List.of(), List.of()), "density");
        assertRefused(
                problem(cube, SOFT, List.of(), List.of(new SolidLoad.Warming(cube.all(3), p -> 1, 0))), "temperature");
        CellMesh pair = Grids.boxes(2, 1, 1);
        SolidLoad inside = new SolidLoad.Pressure(pair.where(pair.all(2), p -> p.x() == 0.5), p -> 1, 0);
        assertRefused(problem(pair, SOFT, List.of(), List.of(inside)), "no outer face");
        SolidSupport lost = new SolidSupport(Grids.side(cube, 0, 0), ALL, p -> new Vector3d(Double.NaN), 0);
        assertRefused(problem(cube, SOFT, List.of(lost), List.of()), "displacement has no finite value at (");
        SolidSupport displaced = new SolidSupport(Grids.side(cube, 0, 0), ALL, p -> new Vector3d(0.1), 0);
        assertRefused(problem(cube, SOFT, List.of(displaced), List.of()), "displaced at time zero");
        SolidLoad undefined = SolidLoad.Dead.even(cube.all(3), new Vector3d(Double.NaN));
        assertRefused(problem(cube, SOFT, List.of(), List.of(undefined)), "a load has no finite value at (");
        assertThatThrownBy(() -> run(free, Scheme.RD_Q1, p -> new Vector3d(1 / p.x()), times(1, 1), STEADY))
                .hasMessageContaining("initial velocity");
        assertThatThrownBy(() -> run(free, Scheme.RD_Q1, AT_REST, times(1, 2), time -> new double[] {1 / (time - 2)}))
                .hasMessageContaining("not a finite number at time 2");
        assertThatThrownBy(() -> run(free, Scheme.RD_Q1, AT_REST, new double[] {1, 1}, STEADY))
                .isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> run(Examples.block(), Scheme.C_Q1Q0, AT_REST, times(0.5, 12), PULSE))
                .isInstanceOf(UnsolvableException.class)
                .hasMessageContaining("most of the strain is in hourglass modes");
    }

    private static void assertRefused(SolidProblem refused, String words) {
        assertThatThrownBy(() -> run(refused, Scheme.RM_Q1Q0, AT_REST, times(1, 1), STEADY))
                .isInstanceOf(UnsolvableException.class)
                .hasMessageContaining(words);
    }
}
