package org.knotwork.rods.nodal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix3d;
import org.joml.Quaterniond;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.knotwork.core.analysis.Dynamic;
import org.knotwork.core.analysis.Equilibrium;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.Structure;
import org.knotwork.core.constraint.Ground;
import org.knotwork.core.term.Axis;
import org.knotwork.rods.Centreline;
import org.knotwork.rods.NodeLoad;
import org.knotwork.rods.NodeSupport;
import org.knotwork.rods.Rod;
import org.knotwork.rods.RodLayout;
import org.knotwork.rods.RodModel;
import org.knotwork.rods.Rotations;
import org.knotwork.rods.section.RodSection;
import org.knotwork.solvers.path.RungeKutta;
import org.knotwork.solvers.path.Sums;

/** The examples of Eugster and Harsch 2023, section 5. The errors are from an independent program of these elements. */
class PetrovGalerkinTest {
    private static final double LENGTH = 1000;
    private static final int SAMPLES = 100;

    /** The cantilever at slenderness 100, at each sample. */
    private static final Pose[] EXACT = integrated();

    private static RodSection square(double slenderness) {
        double side = LENGTH / slenderness;
        return RodModel.section(side * side, side * side / 2, Math.pow(side, 4) / 12, Math.pow(side, 4) / 12);
    }

    private static NodalModel cantilever(
            double slenderness, Interpolation interpolation, int degree, boolean reduced, int nodes) {
        RodSection section = square(slenderness);
        NodalModel rod = new NodalModel(
                RodModel.line(LENGTH, 0, 0),
                section,
                degree,
                (nodes - 1) / degree,
                new NodalRod.Scheme(interpolation, false, reduced));
        double moment = Math.PI * section.against(4) / (2 * LENGTH);
        rod.model.load(new Vector3d(0, 0, moment / LENGTH), new Vector3d(0, 0, moment), true);
        return rod;
    }

    /** Force and moment are known at the tip in its own axes, so the equations are integrated back from there. */
    private static Pose[] integrated() {
        RodSection section = square(100);
        double moment = Math.PI * section.against(4) / (2 * LENGTH);
        RungeKutta back = new RungeKutta(
                new RungeKutta.Problem() {
                    @Override
                    public double[] rate(double s, double[] y) {
                        Vector3d n = Framework.vector(y, 0);
                        Vector3d m = Framework.vector(y, 1);
                        Vector3d gamma = new Vector3d(n)
                                .div(section.against(0), section.against(1), section.against(2))
                                .add(1, 0, 0);
                        Vector3d kappa = new Vector3d(m).div(section.against(4));
                        double[] rate = new double[12];
                        Framework.add(new Vector3d(kappa).cross(n), 0, rate);
                        Framework.add(new Vector3d(kappa).cross(m).add(new Vector3d(gamma).cross(n)), 1, rate);
                        Framework.add(
                                Rotations.exp(Framework.vector(y, 3))
                                        .transform(gamma)
                                        .negate(),
                                2,
                                rate);
                        Framework.add(
                                Rotations.inverseTangent(Framework.vector(y, 3))
                                        .transform(kappa)
                                        .negate(),
                                3,
                                rate);
                        return rate;
                    }

                    @Override
                    public void accept(double[] y) {}
                },
                new double[] {0, 0, moment / LENGTH, 0, 0, moment, 0, 0, 0, 0, 0, 0},
                DoubleStream.generate(() -> 1e-3).limit(12).toArray(),
                1e-12);
        Pose[] poses = new Pose[SAMPLES];
        for (int i = 0; i < SAMPLES; i++) {
            back.advanceTo(LENGTH * i / (SAMPLES - 1), 1e-9);
            poses[SAMPLES - 1 - i] =
                    new Pose(Framework.vector(back.value(), 2), Rotations.exp(Framework.vector(back.value(), 3)));
        }
        Quaterniond toRoot = poses[0].rotation().conjugate(new Quaterniond());
        return Stream.of(poses)
                .map(pose -> new Pose(
                        toRoot.transform(new Vector3d(pose.position()).sub(poses[0].position())),
                        toRoot.mul(pose.rotation(), new Quaterniond())))
                .toArray(Pose[]::new);
    }

    /** Eq. 53. */
    private static double error(NodalModel rod, Interpolation interpolation, Equilibrium end) {
        double sum = 0;
        for (int i = 0; i < SAMPLES; i++) {
            double share = i / (SAMPLES - 1.0);
            Matrix3d back = rod.rotation(share, interpolation, end).transpose();
            Vector3d apart = back.transform(new Vector3d(EXACT[i].position()).sub(rod.model.at(share, end)));
            Vector3d turn = Rotations.log(new Quaterniond()
                    .setFromNormalized(back.mul(EXACT[i].rotation().get(new Matrix3d())))
                    .normalize());
            sum += Rotations.inverseTangent(turn).transformTranspose(apart).lengthSquared() + turn.lengthSquared();
        }
        return Math.sqrt(sum) / SAMPLES;
    }

    @ParameterizedTest
    @CsvSource({
        "R12,1,true,0.5535,0.1367,0.03406,1.981,2",
        "R12,2,true,0.03306,0.004006,0.000497,0.00895,3",
        "R3_SO3,1,true,0.2246,0.05616,0.01404,0.6915,2",
        "SE3,1,true,0.1069,0.02671,0.006678,0.4347,2",
        "SE3,1,false,0.09789,0.02445,0.00611,0.3845,2",
        "R12,1,false,42.75,40.96,35.06,799.5,0",
        "R3_SO3,1,false,42.75,40.96,35.06,799.5,0"
    })
    void eachElementHasItsErrors(
            Interpolation interpolation,
            int degree,
            boolean reduced,
            double nine,
            double seventeen,
            double thirtyThree,
            double atTip,
            int order) {
        double[] errors = IntStream.of(9, 17, 33)
                .mapToDouble(nodes -> {
                    NodalModel rod = cantilever(100, interpolation, degree, reduced, nodes);
                    Equilibrium end = rod.newton(5);
                    if (nodes == 17) {
                        assertThat(rod.model.at(1, end).distance(EXACT[SAMPLES - 1].position()))
                                .isCloseTo(atTip, withinPercentage(2));
                    }
                    return error(rod, interpolation, end);
                })
                .toArray();
        double[] expected = {nine, seventeen, thirtyThree};
        for (int i = 0; i < 3; i++) {
            assertThat(errors[i]).isCloseTo(expected[i], withinPercentage(2));
            if (order > 0 && i > 0) {
                assertThat(Math.log(errors[i - 1] / errors[i]) / Math.log(2)).isCloseTo(order, within(0.1));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "10,533.2828,588.9914,373.4837",
        "1e2,534.5509,589.7677,371.3988",
        "1e3,534.5636,589.7755,371.3779",
        "1e4,534.5637,589.7756,371.3777"
    })
    void theQuadraticElementHoldsAtAnySlenderness(double slenderness, double x, double y, double z) {
        NodalModel rod = cantilever(slenderness, Interpolation.R12, 2, true, 33);
        assertThat(rod.model.at(1, rod.newton(5)).distance(x, y, z)).isLessThan(2e-3);
    }

    @ParameterizedTest
    @CsvSource({"SE3,1", "R3_SO3,1", "R12,1", "R12,2"})
    void fullIntegrationLocksAllButTheScrew(Interpolation interpolation, int degree) {
        NodalModel rod = cantilever(1e3, interpolation, degree, false, 17);
        double error = rod.model.at(1, rod.newton(5)).distance(534.5636, 589.7755, 371.3779);
        if (interpolation == Interpolation.SE3) {
            assertThat(error).isCloseTo(0.3845, withinPercentage(2));
        } else {
            assertThat(error).isGreaterThan(500);
        }
    }

    @Test
    void fourScrewsCloseACircle() {
        NodalModel rod = new NodalModel(
                RodModel.line(LENGTH, 0, 0), square(100), 1, 4, new NodalRod.Scheme(Interpolation.SE3, false, false));
        rod.model.load(
                new Vector3d(), new Vector3d(0, 0, 2 * Math.PI * square(100).against(4) / LENGTH), true);
        assertThat(rod.model.at(1, rod.newton(10)).length()).isLessThan(1e-8 * LENGTH);
    }

    @ParameterizedTest
    @CsvSource({"SE3,1", "R3_SO3,1", "R12,1", "R12,2"})
    void noRigidMotionChangesAStrain(Interpolation interpolation, int degree) {
        NodalModel rod = new NodalModel(
                RodModel.bend(), square(100), degree, 2, new NodalRod.Scheme(interpolation, false, false));
        Framework framework = rod.framework();
        double[][] strains = Stream.of(rod.strainedAndMoved())
                .map(at -> framework.elements.get(1).strains(framework.poses(1, at))[0])
                .toArray(double[][]::new);
        assertThat(Sums.dot(strains[0], strains[0])).isGreaterThan(1e-3);
        assertThat(strains[1]).containsExactly(strains[0], within(1e-10));
    }

    @Test
    void theBendHoldsWithSixteenElements() {
        NodalModel rod = new NodalModel(
                RodModel.bend(),
                RodModel.section(1e7, 5e6, 1e7 / 12, 1e7 / 12),
                2,
                16,
                new NodalRod.Scheme(Interpolation.R12, false, true));
        rod.model.load(new Vector3d(0, 0, 600), new Vector3d(), false);
        assertThat(rod.model.at(1, rod.newton(3)).distance(47.150, 15.685, 53.475))
                .isLessThan(0.01);
    }

    /** A rigid top precesses steadily, and has the energy 7804.156. This one turns fifty times about itself. */
    @Test
    void theStiffTopStaysByTheRigidOneAndKeepsItsEnergy() {
        Structure structure = new Structure();
        double area = Math.PI * 0.01;
        double inertia = area * 0.01 / 4;
        RodSection section = RodSection.given(
                RodSection.diagonal(
                        210e6 * area,
                        78.75e6 * area,
                        78.75e6 * area,
                        157.5e6 * inertia,
                        210e6 * inertia,
                        210e6 * inertia),
                8000 * area,
                OptionalDouble.empty(),
                0,
                new Vector2d());
        List<NodeLoad> loads = new ArrayList<>();
        List<NodalRod> laws = new ArrayList<>();
        Rod rod = new Rod(
                structure,
                new RodLayout(
                        structure.unknowns(),
                        new Centreline(RodModel.line(0.5, 0, 0)),
                        new double[] {0, 0.5},
                        2,
                        false,
                        Map.of()),
                section,
                s -> new Vector3d(0, 0, 1),
                loads::add,
                own -> {
                    laws.add(new NodalRod(own, new NodalRod.Scheme(Interpolation.R12, false, true)));
                    return laws.get(0);
                });
        new NodeSupport(structure, rod.node(0, 0), structure.restraint(Ground.STILL)).fix(List.of(Axis.values()));
        rod.addWeight(0, new Vector3d(0, 0, -9.81));
        double precession = 9.81 * 0.5 / (50 * Math.PI * 0.01);
        double[] rest = new double[structure.unknowns().size()];
        NodalMotion motion = new NodalMotion(
                new Framework(structure, laws, loads, RodModel.WORKERS),
                new Dynamic.Plan(false, 2 * Math.PI / precession, 1000, 1, 0, 0, time -> new double[] {1}),
                rest,
                structure
                        .unknowns()
                        .rigid(new Vector3d(), new Vector3d(50 * Math.PI, 0, precession), new Vector3d(), rest),
                Map.of(),
                Phases.UNWATCHED);
        double[] farthest = {0};
        motion.run(now -> {
            Vector3d tip = structure
                    .unknowns()
                    .vector(now.state(), rod.node(0, 2).point())
                    .add(0.5, 0, 0);
            farthest[0] = Math.max(farthest[0], tip.distance(new Vector3d(0.5, 0, 0).rotateZ(precession * now.time())));
            assertThat(now.kineticEnergy() + now.strainEnergy() - now.work())
                    .isCloseTo(7804.156, withinPercentage(1e-4));
        });
        assertThat(farthest[0]).isBetween(3e-4, 1e-3);
        double[] turned = new double[37];
        turned[3] = 1.5 * Math.PI;
        motion.accept(turned);
        assertThat(turned[3]).isCloseTo(-Math.PI / 2, within(1e-14));
    }
}
