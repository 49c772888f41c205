package org.knotwork.rods.nodal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.joml.Matrix3d;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.knotwork.core.analysis.Equilibrium;
import org.knotwork.core.constraint.Ground;
import org.knotwork.core.term.Conditions;
import org.knotwork.rods.RodModel;
import org.knotwork.rods.Rotations;
import org.knotwork.rods.section.Profile;
import org.knotwork.rods.section.RodSection;
import org.knotwork.solvers.minimise.TrustRegion;
import org.knotwork.solvers.path.PathFollower;
import org.knotwork.solvers.path.Sums;

/** The example of Sander 2009, section 7. Its values are from an independent program of this element, and from shooting. */
class GeodesicTest {
    private static final NodalRod.Scheme MIDPOINT = new NodalRod.Scheme(Interpolation.R3_SO3, true, true);

    private static NodalModel held(int elements, NodalRod.Scheme scheme, Vector3dc shift, Vector3dc rotation) {
        NodalModel rod =
                new NodalModel(RodModel.line(0, 0, 1), RodModel.section(1963, 755, 0.94, 1.23), 1, elements, scheme);
        rod.model.hold(rod.model.tip(), new Ground(0, shift, rotation, new Vector3d(0, 0, 1)));
        return rod;
    }

    private static NodalModel example(int elements, NodalRod.Scheme scheme) {
        return held(elements, scheme, new Vector3d(0.5, 0, -1), new Vector3d(Math.PI / 2, 0, 0));
    }

    private static Equilibrium solve(NodalModel rod) {
        return RodModel.follow(rod.minimum(TrustRegion.Norm.MAX), 1);
    }

    @ParameterizedTest
    @CsvSource({"4,19.619295,0.256509", "16,16.033695,0.237344", "64,15.865449,0.236364"})
    void bothNormsFindTheMinimumFromTheStraightRod(int elements, double energy, double middle) {
        for (TrustRegion.Norm norm : TrustRegion.Norm.values()) {
            NodalModel rod = example(elements, MIDPOINT);
            Equilibrium end = RodModel.follow(rod.minimum(norm), 1);
            assertThat(end.strainEnergy()).isCloseTo(energy, withinPercentage(1e-4));
            assertThat(rod.model.at(0.5, end).distance(0.25, middle, middle)).isLessThan(1e-5);
        }
    }

    @Test
    void itTendsToTheSolutionOfTheEquations() {
        Equilibrium fine = solve(example(256, MIDPOINT));
        assertThat((4 * fine.strainEnergy() - solve(example(128, MIDPOINT)).strainEnergy()) / 3)
                .isCloseTo(15.85440, within(2e-5));
        Equilibrium.Reaction root = fine.reactions().get(0);
        assertThat(root.force().distance(20.36249, -10.54556, 10.54556)
                        / root.force().length())
                .isLessThan(1e-3);
        assertThat(root.moment().distance(4.42135, -2.09868, -3.17410)
                        / root.moment().length())
                .isLessThan(1e-3);
    }

    @Tag("slow")
    @Test
    void theOrdersAreTwoTwoAndOne() {
        int samples = 1024;
        NodalModel finest = example(samples, MIDPOINT);
        Equilibrium exact = solve(finest);
        double[] before = null;
        for (int elements = 16; elements <= 128; elements *= 2) {
            NodalModel rod = example(elements, MIDPOINT);
            Equilibrium end = solve(rod);
            double[] errors = new double[3];
            Vector3d[] last = {new Vector3d(), new Vector3d()};
            for (int i = 1; i <= samples; i++) {
                double share = (double) i / samples;
                Matrix3d apart = finest.rotation(share, Interpolation.R3_SO3, exact)
                        .transpose()
                        .mul(rod.rotation(share, Interpolation.R3_SO3, end));
                Vector3d[] off = {rod.model.at(share, end).sub(finest.model.at(share, exact)), Rotations.axial(apart)};
                double squared = off[0].lengthSquared() + off[1].lengthSquared();
                errors[0] = Math.max(errors[0], squared);
                errors[1] += squared;
                errors[2] += off[0].distanceSquared(last[0]) + off[1].distanceSquared(last[1]);
                last = off;
            }
            for (int k = 0; before != null && k < 3; k++) {
                assertThat(Math.log(before[k] / errors[k]) / Math.log(4))
                        .isCloseTo(k < 2 ? 2 : 1, within(k < 2 ? 0.1 : 0.05));
            }
            before = errors;
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(ints = {4, 8, 16, 32, 64, 128, 256, 512, 1024})
    void theSolverDescendsAndEndsFast(int elements) {
        NodalMinimum solver = example(elements, MIDPOINT).minimum(TrustRegion.Norm.MAX);
        List<Integer> counts = new ArrayList<>();
        solver.solve(PathFollower.Control.LOAD, 1, new double[0], (point, state) -> counts.add(point.iterations()));
        assertThat(counts).singleElement().matches(count -> count <= 70);
        List<TrustRegion.Iteration> accepted = solver.history().stream()
                .filter(TrustRegion.Iteration::accepted)
                .toList();
        for (int i = 1; i < accepted.size(); i++) {
            assertThat(accepted.get(i).value()).isLessThan(accepted.get(i - 1).value() * (1 + 1e-12));
        }
        assertThat(accepted.stream().filter(step -> step.correction() < 1e-3 && step.correction() > 1e-9))
                .hasSizeLessThan(5);
    }

    @Test
    void twoPointsLock() {
        assertThat(solve(example(16, new NodalRod.Scheme(Interpolation.R3_SO3, true, false)))
                        .strainEnergy())
                .isCloseTo(18.0305, within(1e-3));
    }

    /** Half of EA times the square of the stretch, and of GJ times that of the twist. */
    @ParameterizedTest
    @ValueSource(ints = {1, 7})
    void stretchAndTwistAreExact(int elements) {
        assertThat(solve(held(elements, MIDPOINT, new Vector3d(0, 0, 0.01), new Vector3d(0, 0, 1)))
                        .strainEnergy())
                .isCloseTo(0.56815, within(1e-10));
    }

    @Test
    void theEnergyIsObjectiveAndHasNoHistory() {
        NodalModel rod = example(8, MIDPOINT);
        Pose[][] both = rod.strainedAndMoved();
        assertThat(rod.framework().strainEnergy(both[1]))
                .isCloseTo(rod.framework().strainEnergy(both[0]), withinPercentage(1e-9));
        assertThat(RodModel.follow(rod.minimum(TrustRegion.Norm.MAX), 10).state())
                .containsExactly(solve(rod).state(), within(1e-8));
    }

    @Test
    void theGradientIsTheEnergys() {
        NodalModel rod = new NodalModel(
                RodModel.bend(),
                RodSection.of(Profile.rectangle(2, 5), 1000, 400, 1, 0, new Vector2d(1, 3)),
                1,
                4,
                MIDPOINT);
        Framework framework = rod.framework();
        Pose[] at = rod.strainedAndMoved()[1];
        double[] direction =
                new Random(2).doubles(framework.fixed.length, -1, 1).toArray();
        double slope = (framework.strainEnergy(framework.moved(at, Sums.times(1e-6, direction)))
                        - framework.strainEnergy(framework.moved(at, Sums.times(-1e-6, direction))))
                / 2e-6;
        assertThat(Sums.dot(framework.residual(at, Conditions.UNLOADED), direction))
                .isCloseTo(slope, withinPercentage(1e-4));
    }

    @Test
    void aCurvedRodIsFreeOfStressAndBendsOutOfItsPlane() {
        NodalModel rod =
                new NodalModel(RodModel.bend(), RodModel.section(1e7, 5e6, 1e7 / 12, 1e7 / 12), 1, 64, MIDPOINT);
        assertThat(solve(rod).strainEnergy()).isLessThan(1e-18);
        rod.model.load(new Vector3d(0, 0, 600), new Vector3d(), false);
        assertThat(rod.model.at(1, solve(rod)).distance(47.150, 15.685, 53.475)).isLessThan(0.05);
    }
}
