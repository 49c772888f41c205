package org.knotwork.fem.slip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.knotwork.fem.slip.Blocks.METHOD;
import static org.knotwork.fem.slip.Blocks.MIDDLE;
import static org.knotwork.fem.slip.Blocks.STIFF;
import static org.knotwork.fem.slip.Blocks.X;
import static org.knotwork.fem.slip.Blocks.Y;
import static org.knotwork.fem.slip.Blocks.Z;
import static org.knotwork.fem.slip.Blocks.box;
import static org.knotwork.fem.slip.Blocks.crystal;
import static org.knotwork.fem.slip.Blocks.last;
import static org.knotwork.fem.slip.Blocks.problem;
import static org.knotwork.fem.slip.Blocks.run;

import java.util.List;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.kit.Table;
import org.knotwork.fem.material.SolidMaterial;
import org.knotwork.fem.slip.Options.Variant;
import org.knotwork.fem.solid.Extent;
import org.knotwork.fem.solid.Resultant;
import org.knotwork.fem.solid.SolidLoad;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidState;
import org.knotwork.fem.solid.SolidSupport;
import org.knotwork.fem.solid.SteppedSolid.Step;
import org.knotwork.nurbs.NurbsVolume;
import org.knotwork.nurbs.shape.Surfaces;

/** As the engine calls it. */
class CosseratSolidTest {
    private static final List<Vector3dc> ALL = SolidSupport.axes(3);
    private static final double[] FAR_CORNER = {1, 1, 1};

    private static SolidSupport clamp(SplineBody body) {
        return SolidSupport.still(body.side(0, false), ALL);
    }

    /** A curved bar of two metals that yields, with every kind of support and load, in given units of length and stress. */
    private static CosseratSolid bar(double length, double stress, int along) {
        SplineBody body = new SplineBody(
                NurbsVolume.revolved(
                        Surfaces.plane(
                                new Vector3d(20 * length, 0, 0),
                                new Vector3d(10 * length, 0, 0),
                                new Vector3d(0, 0, 8 * length)),
                        new Vector3d(),
                        Z,
                        1.2),
                2,
                new int[] {1, 1, along});
        CellMesh mesh = body.mesh()
                .withRegions(
                        IntStream.range(0, along).map(cell -> 2 * cell / along).toArray());
        Zone rim = mesh.where(mesh.closure(body.side(2, true), 1), at -> at.z() < length);
        Zone corner = Zone.of(0, IntStream.of(mesh.count(0) - 1));
        SolidProblem problem = new SolidProblem(
                mesh,
                Extent.VOLUME,
                List.of(SolidMaterial.of(210e3 * stress, 0.3), SolidMaterial.of(70e3 * stress, 0.33)),
                List.of(
                        SolidSupport.still(body.side(2, false), ALL),
                        new SolidSupport(
                                rim, List.of(new Vector3d(0.6, 0, 0.8)), at -> new Vector3d(0, 0, 0.02 * at.x()), 0)),
                List.of(
                        SolidLoad.Dead.even(mesh.all(3), new Vector3d(0, stress / length, 0)),
                        new SolidLoad.Dead(
                                body.side(0, true), (at, normal) -> normal.mul(-9 * stress, new Vector3d()), 0),
                        SolidLoad.Dead.even(rim, new Vector3d(0, 20 * stress * length, 0)),
                        SolidLoad.Dead.even(corner, new Vector3d(99 * stress * length * length, 0, 0))));
        return new CosseratSolid(
                body,
                problem,
                new Crystal(
                        5e4 * stress,
                        2e4 * stress * length * length,
                        30 * stress,
                        2e3 * stress,
                        Y,
                        new Vector3d(1, 0, 1)),
                List.of(Turn.by(body.side(2, false), new Vector3d(), 0), Turn.by(corner, new Vector3d(0.01, 0, 0), 0)),
                List.of(Couple.of(body.side(1, true), new Vector3d(0, 0, 5 * stress * length), 0)),
                Options.DEFAULT);
    }

    @Test
    void reactionsBalanceAndUnitsDoNotMatter() {
        SolidState millimetres = last(run(bar(1, 1, 2), 0.5, 1, 0.2)).state();
        SolidState metres = last(run(bar(1e-3, 1e6, 2), 0.5, 1, 0.2)).state();
        assertThat(millimetres.extras(0, MIDDLE).get("hardening")).isLessThan(-1e-4);
        assertThat(metres.extras(0, MIDDLE).get("hardening"))
                .isCloseTo(millimetres.extras(0, MIDDLE).get("hardening"), withinPercentage(1e-4));
        assertThat(metres.displacement(1, FAR_CORNER).mul(1e3).distance(millimetres.displacement(1, FAR_CORNER)))
                .isLessThan(1e-7);
        Vector3d force = new Vector3d(millimetres.load().force());
        Vector3d moment = new Vector3d(millimetres.load().moment());
        for (Resultant reaction : millimetres.reactions()) {
            force.add(reaction.force());
            moment.add(reaction.moment());
        }
        assertThat(force.length()).isLessThan(1e-5 * millimetres.load().size());
        assertThat(moment.length())
                .isLessThan(1e-5 * millimetres.load().moment().length());
        assertThat(millimetres
                        .reactions()
                        .get(1)
                        .force()
                        .cross(0.6, 0, 0.8, new Vector3d())
                        .length())
                .isLessThan(1e-9);
    }

    @Test
    @Tag("long")
    void threadsDoNotChangeADigit() {
        CosseratSolid solid = bar(1, 1, 70);
        assertThat(last(run(solid, 3, 1, time -> new double[] {time})).figures())
                .isEqualTo(last(run(solid, 1, 1, time -> new double[] {time})).figures());
    }

    @Test
    void twoMaterialsStretchSideBySideHoweverSmallTheLoad() {
        SplineBody body = box(1, 2, 1, 1, 2, 1);
        SolidProblem problem = new SolidProblem(
                body.mesh().withRegions(new int[] {0, 1}),
                Extent.VOLUME,
                List.of(SolidMaterial.of(100, 0), SolidMaterial.of(300, 0)),
                List.of(clamp(body), new SolidSupport(body.side(0, true), ALL, at -> X, 0)),
                List.of());
        CosseratSolid solid = new CosseratSolid(
                body, problem, new Crystal(100, 1, 1e3, 0, Y, Z), List.of(), List.of(), Options.DEFAULT);
        for (double strain : new double[] {1e-9, 0.3}) {
            assertThat(last(run(solid, strain))
                            .state()
                            .reactions()
                            .get(1)
                            .force()
                            .x())
                    .isCloseTo(400 * strain, withinPercentage(1e-3));
        }
    }

    @Test
    void aCoupleTurnsTheLatticeAgainstTheCoupleModulus() {
        SplineBody body = box(1, 1, 1, 1, 1, 1);
        CosseratSolid solid = new CosseratSolid(
                body,
                problem(body, STIFF, List.of(SolidSupport.still(body.mesh().boundary(), ALL))),
                crystal(500, 0),
                List.of(),
                List.of(Couple.of(body.mesh().all(3), new Vector3d(1, 2, 3), 0)),
                Options.DEFAULT);
        SolidState state = last(run(solid, 1)).state();
        assertThat(state.extras(0, MIDDLE).get("microRotationY")).isCloseTo(2 / 8e4, withinPercentage(0.01));
        assertThat(state.load().moment().distance(1, 2, 3)).isLessThan(1e-6);
    }

    @Test
    void aRigidTurnCostsNothing() {
        SplineBody body =
                new SplineBody(NurbsVolume.thickened(Surfaces.cylinder(2, 0, 1, 0, 1), 0, 0.5), 2, new int[] {1, 1, 1});
        Vector3d axis = new Vector3d(0.1, 0.2, 1).normalize();
        Zone corner = Zone.of(0, IntStream.of(0));
        Vector3dc pivot = body.mesh().points().get(0);
        for (Variant variant : Variant.values()) {
            CosseratSolid solid = new CosseratSolid(
                    body,
                    problem(body, STIFF, List.of(SolidSupport.still(corner, ALL))),
                    crystal(5e3, 1e3),
                    List.of(Turn.by(body.side(0, false), axis, 0)),
                    List.of(),
                    Options.DEFAULT.withVariant(variant));
            SolidState state = last(run(solid, 4)).state();
            Vector3d arm = body.position(0, FAR_CORNER).sub(pivot);
            Vector3d expected = new Matrix3d()
                    .rotation(4, axis)
                    .transform(arm, new Vector3d())
                    .sub(arm);
            assertThat(state.displacement(0, FAR_CORNER).distance(expected)).isLessThan(1e-6);
            assertThat(state.strainEnergy()).isLessThan(1e-9);
            assertThat(state.extras(0, MIDDLE).get("microRotation")).isCloseTo(2 * Math.PI - 4, within(1e-6));
        }
    }

    @Test
    @Tag("long")
    void classicalLimits() {
        try (Table table = new Table(
                METHOD,
                "Classical limits",
                "Closed forms: Lamé's thick cylinder, and the elastica of Bisshopp and Drucker under P L² = 3 E I. The curvature modulus is negligible.")) {
            SplineBody ring = new SplineBody(
                    NurbsVolume.revolved(Surfaces.plane(X, X, Z), new Vector3d(), Z, Math.PI / 2), 2, new int[] {8, 1, 4
                    });
            SolidState state = last(run(
                            new CosseratSolid(
                                    ring,
                                    problem(
                                            ring,
                                            SolidMaterial.of(1e5, 0.3),
                                            List.of(
                                                    SolidSupport.still(ring.side(2, false), List.of(Y)),
                                                    SolidSupport.still(ring.side(2, true), List.of(X)),
                                                    SolidSupport.still(ring.side(1, false), List.of(Z)),
                                                    SolidSupport.still(ring.side(1, true), List.of(Z))),
                                            new SolidLoad.Dead(
                                                    ring.side(0, false),
                                                    (at, normal) -> normal.negate(new Vector3d()),
                                                    0)),
                                    crystal(500, 0),
                                    List.of(),
                                    List.of(),
                                    Options.DEFAULT),
                            1))
                    .state();
            table.within(
                    "cylinder: widening of the bore", state.displacement(0, new double[3]).x, 1.3 * 4.4 / 3e5, 1e-3);
            table.within("cylinder: hoop stress at the bore", state.stress(0, new double[3]).m11, 5 / 3.0, 0.01);
            SplineBody rod = box(50, 1, 1, 24, 1, 1);
            Step bent = last(run(
                    new CosseratSolid(
                            rod,
                            problem(
                                    rod,
                                    SolidMaterial.of(1e4, 0),
                                    List.of(clamp(rod)),
                                    SolidLoad.Dead.even(rod.side(0, true), Y)),
                            new Crystal(5e3, 1e-3, 1e4, 0, X, Y),
                            List.of(),
                            List.of(),
                            Options.DEFAULT),
                    0.5,
                    1));
            Vector3d tip = bent.state().displacement(23, new double[] {1, 0.5, 0.5});
            table.within("elastica: deflection over length", tip.y / 50, 0.60325, 5e-3);
            table.within("elastica: shortening over length", -tip.x / 50, 0.25442, 5e-3);
        }
    }

    private static void refused(String words, ThrowingCallable call) {
        assertThatThrownBy(call).isInstanceOf(UnsolvableException.class).hasMessageContaining(words);
    }

    private static CosseratSolid solid(SplineBody body, SolidProblem problem, Turn... turns) {
        return new CosseratSolid(body, problem, crystal(500, 0), List.of(turns), List.of(), Options.DEFAULT);
    }

    @Test
    void refusesWhatItCannotTake() {
        SplineBody body = box(1, 1, 1, 2, 1, 1);
        CellMesh mesh = body.mesh();
        List<SolidSupport> clamp = List.of(clamp(body));
        for (Zone zone : List.of(
                mesh.where(body.side(1, false), at -> at.x() < 0.6),
                mesh.where(mesh.all(2), at -> at.x() == 0.5),
                mesh.where(mesh.all(0), at -> at.x() == 0.5))) {
            refused("whole side", () -> solid(body, problem(body, STIFF, List.of(SolidSupport.still(zone, ALL)))));
            refused("whole side", () -> solid(body, problem(body, STIFF, clamp), Turn.by(zone, Z, 0)));
        }
        refused(
                "pressure",
                () -> solid(body, problem(body, STIFF, clamp, new SolidLoad.Pressure(body.side(0, true), at -> 1, 0))));
        refused(
                "temperature",
                () -> solid(body, problem(body, STIFF, clamp, new SolidLoad.Warming(mesh.all(3), at -> 1, 0))));
        refused("incompressible", () -> solid(body, problem(body, SolidMaterial.of(1, 0.5), clamp)));
        refused("no stiffness", () -> solid(body, problem(body, SolidMaterial.of(-1, 0.3), clamp)));
        refused("not a finite number at time", () -> run(solid(body, problem(body, STIFF, clamp)), Double.NaN));
        refused("slip plane", () -> new Crystal(1, 1, 1, 1, X, new Vector3d(1, 1, 0)));
        refused("slip plane", () -> new Crystal(1, 1, 1, 1, X, new Vector3d()));
        refused("couple modulus", () -> new Crystal(0, 1, 1, 1, X, Y));
        refused("passes", () -> Options.DEFAULT.withPasses(3));
        refused(
                "disagree",
                () -> run(
                        solid(
                                body,
                                problem(body, STIFF, clamp),
                                Turn.by(body.side(0, false), Z, 0),
                                Turn.by(body.side(1, false), X, 0)),
                        0.1));
        refused(
                "no finite value",
                () -> run(
                        solid(
                                body,
                                problem(
                                        body,
                                        STIFF,
                                        clamp,
                                        SolidLoad.Dead.even(body.side(0, true), new Vector3d(Double.NaN)))),
                        1));
    }

    @Test
    void aStepWithoutAnAnswerThrows() {
        SplineBody body = box(1, 1, 1, 1, 1, 1);
        refused(
                "inside out",
                () -> run(solid(body, Blocks.driven(body, STIFF, at -> new Vector3d(0, 0, -at.z()))), 1.2));
        refused(
                "Euler angles",
                () -> run(
                        new CosseratSolid(
                                body,
                                problem(body, STIFF, List.of(SolidSupport.still(Zone.of(0, IntStream.of(0)), ALL))),
                                crystal(5e3, 0),
                                List.of(Turn.by(body.mesh().all(3), Y, 0)),
                                List.of(),
                                Options.DEFAULT.withVariant(Variant.EULER_ANGLES)),
                        2));
    }

    /** Past zero, two stretches have a positive product again. */
    @Test
    void aBodyNeverPassesThroughItselfInTwoDirections() {
        SplineBody body = box(1, 1, 1, 1, 1, 1);
        CosseratSolid solid = solid(body, Blocks.driven(body, STIFF, at -> new Vector3d(-at.x(), -at.y(), 0)));
        refused("after time 0.66", () -> run(solid, 1.5));
        refused("inside out near (", () -> run(solid, 0.9, 1.2));
    }

    /** The block can only shear, and without hardening nothing stops it. */
    @Test
    @Tag("long")
    void aLoadAboveTheLimitThrows() {
        SplineBody body = box(1, 1, 1, 1, 1, 1);
        SolidProblem problem = problem(
                body,
                STIFF,
                List.of(
                        SolidSupport.still(body.side(1, false), ALL),
                        SolidSupport.still(body.mesh().all(3), List.of(Y, Z))),
                SolidLoad.Dead.even(body.side(1, true), X));
        assertThat(last(run(solid(body, problem), 400)).state().displacement(0, FAR_CORNER).x)
                .isLessThan(0.05);
        refused("after time 0.8", () -> run(solid(body, problem), 600));
    }
}
