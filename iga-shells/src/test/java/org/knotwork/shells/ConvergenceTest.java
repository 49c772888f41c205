package org.knotwork.shells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.knotwork.core.patch.QuadratureChoice.GAUSS;

import java.util.function.DoubleUnaryOperator;
import org.joml.Vector3d;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.knotwork.core.patch.Combination;
import org.knotwork.core.patch.QuadratureChoice;
import org.knotwork.core.patch.Shape.Derivative;
import org.knotwork.core.term.Axis;
import org.knotwork.nurbs.face.Side;
import org.knotwork.nurbs.quadrature.Gauss;
import org.knotwork.nurbs.quadrature.Rule;
import org.knotwork.nurbs.shape.Surfaces;

class ConvergenceTest {
    /** Errors of the deflection and of the moments, in the L2 norm. */
    private record Errors(double deflection, double moment) {}

    private interface PointAction {
        void at(double u, double v, double weight);
    }

    /** The deflection is f(x) f(y) on the unit square, so the load is D (f''''f + 2 f''f'' + f f''''). */
    private record Profile(DoubleUnaryOperator f, DoubleUnaryOperator second, DoubleUnaryOperator fourth) {
        double[] at(double x) {
            return new double[] {f.applyAsDouble(x), second.applyAsDouble(x), fourth.applyAsDouble(x)};
        }
    }

    private static final double K = Math.PI;
    private static final Profile HINGED =
            new Profile(x -> Math.sin(K * x), x -> -K * K * Math.sin(K * x), x -> Math.pow(K, 4) * Math.sin(K * x));
    private static final Profile CLAMPED = new Profile(
            x -> 1 - Math.cos(2 * K * x),
            x -> 4 * K * K * Math.cos(2 * K * x),
            x -> -16 * Math.pow(K, 4) * Math.cos(2 * K * x));

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5})
    void platesConvergeAtTheOptimalRates(int degree) {
        // For a fourth-order problem: p - 1 in the second derivatives, min(p + 1, 2 p - 2) in the deflection.
        for (Profile profile : new Profile[] {HINGED, CLAMPED}) {
            Errors coarse = plate(profile, degree, 16);
            Errors fine = plate(profile, degree, 32);
            assertThat(rate(coarse.deflection, fine.deflection))
                    .isCloseTo(Math.min(degree + 1, 2 * degree - 2), within(0.25));
            assertThat(rate(coarse.moment, fine.moment)).isCloseTo(degree - 1, within(0.25));
        }
    }

    private static Errors plate(Profile profile, int degree, int elements) {
        ShellSection section = ShellModel.section(0.01, 1e7, 0.3);
        ShellModel model = ShellModel.even(ShellModel.rectangle(1, 1), section, degree, elements, elements, GAUSS);
        for (Side side : Side.values()) {
            if (profile == CLAMPED) {
                model.clamp(side);
            } else {
                model.fix(side, Axis.values());
            }
        }
        integrate(model, (u, v, weight) -> {
            double[] x = profile.at(u);
            double[] y = profile.at(v);
            double load = section.bendingStiffness() * (x[2] * y[0] + 2 * x[1] * y[1] + x[0] * y[2]);
            Combination.of(model.patch, model.patch.at(u, v), Derivative.VALUE)
                    .load(model.structure.unknowns(), new Vector3d(0, 0, weight * load), model.forces());
        });
        model.solve();
        double[] squares = new double[2];
        integrate(model, (u, v, weight) -> {
            double[] x = profile.at(u);
            double[] y = profile.at(v);
            double moment = -section.bendingStiffness() * (x[1] * y[0] + 0.3 * x[0] * y[1]);
            squares[0] +=
                    weight * Math.pow(model.results.at(u, v).displacement().z() - x[0] * y[0], 2);
            squares[1] += weight * Math.pow(model.results.rawResultants(u, v)[3] - moment, 2);
        });
        return new Errors(Math.sqrt(squares[0]), Math.sqrt(squares[1]));
    }

    /** Zou et al. 2021, section 5.1: statics gives n = q cos(theta) and m = -q R cos(theta) for q = -0.1 t^3. */
    private static ShellModel quarterRing(
            double thickness, int degree, int elements, QuadratureChoice rule, boolean thick) {
        return ShellModel.even(
                        Surfaces.cylinder(10, 0, Math.PI / 2, 0, 1),
                        ShellModel.section(thickness, 1000, 0),
                        degree,
                        elements,
                        1,
                        rule,
                        thick)
                .clamp(Side.U_START)
                .lineLoad(Side.U_END, 0, -0.1 * Math.pow(thickness, 3), 0)
                .solve();
    }

    @ParameterizedTest
    @CsvSource({"GAUSS,false", "GREVILLE,false", "GAUSS,true", "GREVILLE,true"})
    void smoothingRemovesTheQuarterRingsOscillation(QuadratureChoice rule, boolean thick) {
        ShellModel ring = quarterRing(0.1, 3, 64, rule, thick);
        double q = -1e-4;
        double worstRaw = 0;
        double before = Double.POSITIVE_INFINITY;
        for (double u : ring.patch.surface().u().subdivided(8)) {
            ShellResults.Sample sample = ring.results.at(u, 0.5);
            double cosine = sample.position().x() / 10;
            double smoothed = sample.membraneForce().normal1() / q;
            assertThat(smoothed).isCloseTo(cosine, within(1e-3)).isLessThan(before + 1e-3);
            assertThat(sample.moment().normal1() / (-10 * q)).isCloseTo(cosine, within(1e-3));
            before = smoothed;
            worstRaw = Math.max(worstRaw, Math.abs(ring.results.rawResultants(u, 0.5)[0] / q - cosine));
        }
        assertThat(worstRaw).as("twenty times what smoothing may leave").isGreaterThan(0.02);
    }

    @ParameterizedTest
    @CsvSource({
        "GAUSS,3,0.1",
        "GREVILLE,3,0.1",
        "GAUSS,3,0.01",
        "GREVILLE,3,0.01",
        "GAUSS,3,0.001",
        "GREVILLE,3,0.001",
        "GAUSS,4,0.01",
        "GREVILLE,4,0.01",
        "GREVILLE,5,0.001"
    })
    void theQuarterRingsRawForceConvergesAtTheOptimalRate(QuadratureChoice rule, int degree, double thickness) {
        int elements = degree == 3 ? 128 : 32;
        for (boolean thick : new boolean[] {false, true}) {
            double rate = rate(
                    ringError(thickness, degree, elements, rule, thick),
                    ringError(thickness, degree, 2 * elements, rule, thick));
            assertThat(rate).as("with shear: " + thick).isGreaterThan(degree - 0.25);
        }
    }

    private static double ringError(double thickness, int degree, int elements, QuadratureChoice rule, boolean thick) {
        ShellModel ring = quarterRing(thickness, degree, elements, rule, thick);
        double[] square = new double[1];
        integrate(ring, (u, v, weight) -> {
            double exact = -0.1 * Math.pow(thickness, 3) * ring.patch.surface().point(u, v).x / 10;
            square[0] += weight * Math.pow(ring.results.rawResultants(u, v)[0] - exact, 2);
        });
        return Math.sqrt(square[0]);
    }

    private static void integrate(ShellModel model, PointAction action) {
        int points = model.patch.surface().u().degree() + 2;
        for (Rule inV : Gauss.rules(model.patch.surface().v(), points)) {
            for (Rule inU : Gauss.rules(model.patch.surface().u(), points)) {
                for (int q = 0; q < points * points; q++) {
                    action.at(
                            inU.point(q % points),
                            inV.point(q / points),
                            inU.weight(q % points) * inV.weight(q / points));
                }
            }
        }
    }

    private static double rate(double coarse, double fine) {
        return Math.log(coarse / fine) / Math.log(2);
    }
}
