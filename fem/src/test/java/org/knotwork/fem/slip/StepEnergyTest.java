package org.knotwork.fem.slip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.knotwork.fem.slip.Blocks.METHOD;
import static org.knotwork.fem.slip.Blocks.STIFF;
import static org.knotwork.fem.slip.Blocks.X;
import static org.knotwork.fem.slip.Blocks.Y;
import static org.knotwork.fem.slip.Blocks.Z;
import static org.knotwork.fem.slip.CosseratExamplesTest.NAMES;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.knotwork.fem.kit.Table;
import org.knotwork.fem.slip.Options.Variant;
import org.knotwork.fem.solid.SolidLoad;
import org.knotwork.fem.solid.SolidSupport;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.direct.Ldlt;
import org.knotwork.solvers.direct.SymbolicFactor;
import org.knotwork.solvers.path.Sums;
import org.knotwork.solvers.sparse.SymmetricMatrix;

class StepEnergyTest {
    private static final double[] FACTORS = {1};

    private final Random random = new Random(5);

    private static StepEnergy energy(Variant variant, Workers workers) {
        SplineBody body = Blocks.box(1, 2, 1.5, 1, 1, 1);
        return new StepEnergy(
                new CosseratSolid(
                                body,
                                Blocks.problem(
                                        body,
                                        STIFF,
                                        List.of(SolidSupport.still(
                                                body.side(0, false), List.of(new Vector3d(0.6, 0, 0.8)))),
                                        SolidLoad.Dead.even(body.side(1, true), new Vector3d(300, -200, 100))),
                                new Crystal(2e4, 900, 500, 1000, new Vector3d(1, 2, 2), new Vector3d(2, 1, -2)),
                                List.of(),
                                List.of(new Couple(
                                        body.side(2, true), new Matrix3d(1, 2, 3, -4, 5, 6, 7, 8, -9).scale(99), 0)),
                                Options.DEFAULT.withVariant(variant).withSmoothing(Options.Smoothing.HUBER, 0.05))
                        .model(workers),
                workers);
    }

    private double[] disturbed(CosseratModel model, double[] state) {
        double[] result = state.clone();
        Arrays.setAll(result, k -> state[k] + (k % model.width < 3 ? 0.05 : 0.4) * (random.nextDouble() - 0.3));
        return result;
    }

    @Test
    void gradientAndCurvature() {
        try (Workers workers = new Workers(1);
                Table table = new Table(
                        METHOD,
                        "Gradient and curvature",
                        "Central differences at a random state with yield, hardening, forces and couples; and the closed form for a rotation about z by x/2.")) {
            for (Variant variant : Variant.values()) {
                StepEnergy energy = energy(variant, workers);
                energy.history.commit(disturbed(energy.model, energy.model.rest()));
                double[] state = disturbed(energy.model, energy.model.rest());
                double[] gradient = new double[state.length];
                energy.evaluate(state, FACTORS, gradient);
                double[] error = new double[state.length];
                for (int k = 0; k < state.length; k++) {
                    double[] step = new double[state.length];
                    step[k] = 1e-6;
                    double ahead = energy.evaluate(Sums.plus(state, 1, step), FACTORS, new double[state.length]);
                    double behind = energy.evaluate(Sums.plus(state, -1, step), FACTORS, new double[state.length]);
                    error[k] = (ahead - behind) / 2e-6 - gradient[k];
                }
                table.atMost(
                        NAMES.get(variant) + ": relative error of the gradient",
                        Math.sqrt(Sums.dot(error, error) / Sums.dot(gradient, gradient)),
                        1e-6);
            }
            for (Variant variant : Variant.values()) {
                table.within(
                        NAMES.get(variant) + ": curvature energy over μ₂, 10 cells",
                        twisted(variant, 1, workers) - twisted(variant, 0, workers),
                        variant == Variant.SIMPLIFIED_QUATERNIONS ? 0.125 : 0.5,
                        0.01);
            }
        }
    }

    private static double twisted(Variant variant, double modulus, Workers workers) {
        SplineBody body = Blocks.box(1, 1, 1, 10, 1, 1);
        CosseratModel model = new CosseratSolid(
                        body,
                        Blocks.problem(body, STIFF, List.of()),
                        new Crystal(1, modulus, 0, 0, X, Y),
                        List.of(new Turn.Given(body.mesh().all(3), at -> Z.mul(at.x() / 2, new Vector3d()), 0)),
                        List.of(),
                        Options.DEFAULT.withVariant(variant))
                .model(workers);
        return new StepEnergy(model, workers)
                .inner(model.prescribed.imposed(model.rest(), FACTORS))
                .energy();
    }

    /** Eq. 5 by differences of R, about all axes at once, which eq. 39 would miss. */
    @Test
    void theCurvatureIsTheGradientOfTheRotation() {
        for (Variant variant : List.of(Variant.EULER_ANGLES, Variant.QUATERNIONS)) {
            Rotation rotation = new Rotation(variant);
            double[] fields = random.doubles(16).toArray();
            double expected = 0;
            for (int axis = 1; axis < 4; axis++) {
                Matrix3d difference = new Matrix3d().zero();
                for (int sign = -1; sign <= 1; sign += 2) {
                    rotation.set(
                            Sums.plus(
                                    Arrays.copyOf(fields, 13),
                                    sign * 1e-6,
                                    Arrays.copyOfRange(fields, axis, axis + 13)),
                            0,
                            4);
                    difference.add(rotation.matrix.scale(sign / 2e-6, new Matrix3d()));
                }
                expected += Rotation.dot(difference, difference);
            }
            rotation.set(fields, 0, 4);
            assertThat(rotation.curvature(1, fields, 0, new double[16]) / expected)
                    .isBetween(1 - 1e-8, 1 + 1e-8);
        }
    }

    @Test
    void eulerAnglesTurnBackwardsAboutZThenYThenX() {
        Rotation rotation = new Rotation(Variant.EULER_ANGLES);
        double[] angles = {4, -0.7, 0.4};
        rotation.set(angles, 0, 1);
        assertThat(rotation.matrix.equals(
                        new Matrix3d().rotateX(-0.4).rotateY(0.7).rotateZ(-4), 1e-12))
                .isTrue();
        assertThat(rotation.nearest(rotation.matrix)).containsExactly(angles, within(1e-12));
    }

    /** Turned rigidly and slipped, the body is free of stress, so the preconditioner is the Hessian. */
    @Test
    void theStiffnessIsTheHessianWhereThereIsNoStress() {
        for (Variant variant : Variant.values()) {
            try (Workers workers = new Workers(1)) {
                StepEnergy energy = energy(variant, workers);
                CosseratModel model = energy.model;
                Matrix3d turn = new Matrix3d().rotationXYZ(0.3, -0.5, 0.8);
                double[] parameters = new Rotation(variant).nearest(turn);
                double[] rigid = new double[model.size()];
                for (int point = 0; point < model.body.points(); point++) {
                    Vector3d at = new Vector3d(model.body.control(point));
                    turn.transform(at.fma(0.3 * at.dot(model.crystal.normal()), model.crystal.direction()))
                            .sub(model.body.control(point));
                    System.arraycopy(new double[] {at.x, at.y, at.z}, 0, rigid, model.width * point, 3);
                    System.arraycopy(parameters, 0, rigid, model.width * point + 3, parameters.length);
                    rigid[model.slip(point)] = 0.3;
                }
                double[] state = model.prescribed.holds.turned(rigid);
                SymmetricMatrix matrix = new SymmetricMatrix(energy.assembler.pattern());
                energy.assembler.tangent(state, matrix, Monitor.NONE);
                double[] way = random.doubles(state.length, -1, 1).toArray();
                double[] change = Sums.plus(
                        energy.inner(Sums.plus(state, 1e-6, way)).residual(),
                        -1,
                        energy.inner(Sums.plus(state, -1e-6, way)).residual());
                double[] error = Sums.plus(change, -2e-6, matrix.times(way));
                assertThat(Math.sqrt(Sums.dot(error, error) / Sums.dot(change, change)))
                        .isLessThan(1e-7);
            }
        }
    }

    @Test
    void zIsPositiveDefinite() {
        SplineBody body = Blocks.box(5, 1, 2, 3, 2, 2);
        try (Workers workers = new Workers(1)) {
            for (CosseratModel model : List.of(
                    Blocks.bending(body, Options.DEFAULT).model(workers), energy(Variant.QUATERNIONS, workers).model)) {
                SymmetricMatrix z = Laplacian.plain(model, workers).matrix;
                Ldlt factor = new Ldlt(
                        SymbolicFactor.analyse(z.pattern(), new boolean[model.body.points()], workers), workers);
                factor.factor(z, Monitor.NONE);
                assertThat(factor.negativePivots()).isZero();
                double[] ones = new double[model.body.points()];
                Arrays.fill(ones, 1);
                assertThat(Sums.dot(ones, z.times(ones))).isGreaterThan(0.1);
            }
        }
    }
}
