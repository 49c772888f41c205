package org.knotwork.rods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.knotwork.core.analysis.Equilibrium;
import org.knotwork.core.analysis.LinearSolver;
import org.knotwork.core.analysis.LinearStatic;
import org.knotwork.core.analysis.NonlinearStatic;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.constraint.Ground;
import org.knotwork.core.kit.TermChecks;
import org.knotwork.core.term.Term;
import org.knotwork.rods.section.Profile;
import org.knotwork.rods.section.RodSection;

class CosseratTest {
    private static final RodSection RIB =
            RodSection.of(Profile.rectangle(2, 5), 1000, 400, 1, 0.01, new Vector2d(1, 3));

    private static Equilibrium nonlinear(RodModel model, int steps) {
        return RodModel.follow(
                new NonlinearStatic(model.structure, new double[] {1}, RodModel.WORKERS, Phases.UNWATCHED), steps);
    }

    @Test
    void theTermIsConsistentAndObjective() {
        RodModel model = new RodModel(RodModel.bend(), RIB, 3, 2, CosseratTerm::new);
        TermChecks checks = new TermChecks(
                model.structure.unknowns(), model.structure.terms().get(0));
        checks.ignoresRigidMotion(0.01);
        checks.extrapolationIsConsistent(0.01);
        model.rod.warm(0, 2);
        checks.derivativesAreConsistent(0.01);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLoadHasItsStiffness(boolean follows) {
        RodModel model = new RodModel(RodModel.bend(), RIB, 2, 1, CosseratTerm::new)
                .load(new Vector3d(1, 2, 3), new Vector3d(3, -1, 2), follows);
        new TermChecks(
                        model.structure.unknowns(),
                        model.structure.loading().followers().get(0))
                .loadStiffnessIsConsistent(0.2);
    }

    @Test
    void tiesAreConsistentAndObjective() {
        RodModel model = new RodModel(RodModel.bend(), RIB, 4, 1, CosseratTerm::new);
        List<RodNode> others =
                IntStream.range(0, 4).mapToObj(a -> model.rod.node(0, a)).toList();
        Ties.footing(
                model.structure,
                model.tip(),
                others.stream()
                        .map(node -> model.structure.unknowns().atRest(node.point()))
                        .toList(),
                others.stream().map(RodNode::displacement).toList(),
                10);
        Ties.keepAngle(
                model.structure, model.tip(), new Vector3d(0, 0.6, 0.8), others.get(1), new Vector3d(1, 0, 0), 10);
        for (Term tie : model.structure.terms().subList(1, 4)) {
            TermChecks checks = new TermChecks(model.structure.unknowns(), tie);
            checks.ignoresRigidMotion(0.05);
            checks.derivativesAreConsistent(0.05);
        }
    }

    @Test
    void theGeometryIsTheCurves() {
        Rod rod = new RodModel(RodModel.bend(), RIB, 3, 2, CosseratTerm::new).rod;
        assertThat(rod.shape(1, 0.37).position().distance(0, 100, 0)).isCloseTo(100, within(1e-12));
    }

    /** Castigliano: a force across the end of an arc of the angle a, in its plane. */
    @ParameterizedTest
    @CsvSource({"2,1e2", "2,1e4", "3,1e4", "4,1e2", "4,1e4"})
    void aThinArchDoesNotLockAndConvergesAtTwiceItsDegree(int degree, double slenderness) {
        double axial = slenderness * slenderness / 1e4;
        double[] errors = IntStream.of(1, 2)
                .mapToDouble(elements -> {
                    RodModel model = new RodModel(
                                    RodModel.bend(),
                                    RodModel.section(axial, axial, 1, 1),
                                    degree,
                                    elements,
                                    CosseratTerm::new)
                            .load(new Vector3d(-1, 1, 0).normalize(), new Vector3d(), false);
                    double energy = new LinearStatic(
                                    model.structure, LinearSolver.DIRECT, RodModel.WORKERS, Phases.UNWATCHED)
                            .solve(1)
                            .strainEnergy();
                    return Math.abs(2 * energy / (1e6 * (Math.PI / 8 - 0.25) + 25 * Math.PI / axial) - 1);
                })
                .toArray();
        assertThat(errors[1]).isLessThan(Math.pow(0.05, degree));
        assertThat(errors[0] / errors[1]).isGreaterThan(0.7 * Math.pow(4, degree));
    }

    /** The Cosserat equations integrated by shooting give these, for the example of Sander 2009. Its strains reach 13%. */
    @Test
    void itHasReissnersStrainsWhenTheyAreLarge() {
        RodModel model =
                new RodModel(RodModel.line(0, 0, 1), RodModel.section(1963, 755, 0.94, 1.23), 4, 8, CosseratTerm::new);
        model.hold(
                model.tip(),
                new Ground(0, new Vector3d(0.5, 0, -1), new Vector3d(Math.PI / 2, 0, 0), new Vector3d(0, 0, 1)));
        Equilibrium end = nonlinear(model, 20);
        assertThat(end.strainEnergy()).isCloseTo(15.854402, withinPercentage(0.005));
        assertThat(model.at(0.5, end).distance(0.25, 0.236299, 0.236299)).isLessThan(1e-5);
    }

    @Test
    void aMomentRollsItUpTwice() {
        RodModel model = new RodModel(
                        RodModel.line(10, 0, 0), RodModel.section(1e6, 1e6, 1, 1), 4, 16, CosseratTerm::new)
                .load(new Vector3d(), new Vector3d(0, 0, 0.4 * Math.PI), false);
        Equilibrium end = nonlinear(model, 20);
        assertThat(model.at(1, end).length()).isLessThan(1e-4);
        assertThat(model.at(0.25, end).y).isCloseTo(5 / Math.PI, withinPercentage(0.01));
    }

    /** On a helix the frame falls behind Frenet's by the torsion, which is the pitch over the square of the speed. */
    @Test
    void framesAreCarriedWithoutTwist() {
        Centreline helix = new Centreline(org.knotwork.nurbs.build.Curves.fitted(
                t -> new Vector3d(3 * Math.cos(t), 3 * Math.sin(t), 4 * t), new double[] {0, 3, 6}, 1e-10));
        Vector3dc up = helix.carried(new Vector3d(-1, 0, 0)).apply(20);
        Vector3d normal = helix.curvature(20).normalize();
        assertThat(helix.length()).isCloseTo(30, within(1e-8));
        assertThat(up.angleSigned(normal, helix.tangent(20)) + 2 * Math.PI).isCloseTo(20 * 4 / 25.0, within(1e-6));
    }

    @Test
    void theTangentMapsAreInverses() {
        for (double angle : new double[] {0, 1e-9, 0.049, 0.051, 3}) {
            Vector3d vector = new Vector3d(2, -3, 6).mul(angle / 7);
            assertThat(Rotations.tangent(vector)
                            .mul(Rotations.inverseTangent(vector))
                            .equals(new Matrix3d(), 1e-14))
                    .isTrue();
            assertThat(Rotations.log(Rotations.exp(vector)).distance(vector)).isLessThan(1e-14);
        }
    }
}
