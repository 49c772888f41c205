package org.knotwork.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.knotwork.api.BadInputException;
import org.knotwork.api.Estimate;
import org.knotwork.api.Probe;
import org.knotwork.api.Summary;
import org.knotwork.nurbs.NurbsSurface;

/** Estimates against closed forms, and refinement to an accuracy. */
class ErrorsTest {
    /** A square of 100 with D = 1000, simply supported. */
    private static final Sheets SQUARE = new Sheets().add(Sheets.flat(0, 100, 0, 100));

    private static final String PLATE = Sheets.BEAM + """
            shells: {faces: all, thickness: 1, material: steel}
            supports: {edges: boundary, fix: pinned}
            """;

    private static final String POINT = PLATE + "loads: {point: [50, 50, 0], force: [0, 0, 0.001]}\n";
    private static final String CENTRE = "probes: {name: w, at: [50, 50, 0], quantity: uz}\n";

    /** Levy's series for P a^2 / D = 0.01 (Timoshenko and Woinowsky-Krieger 1959). */
    private static final double UNDER_POINT = 0.01
            / (2 * Math.pow(Math.PI, 3))
            * IntStream.range(0, 5000)
                    .mapToDouble(k -> 2 * k + 1)
                    .map(m -> (Math.tanh(m * Math.PI / 2) - m * Math.PI / 2 / Math.pow(Math.cosh(m * Math.PI / 2), 2))
                            / (m * m * m))
                    .sum();

    private static final String BAR = Sheets.BEAM
            + "rods: {between: [[0, 0, 0], [100, 0, 0]], material: steel, section: {circle: {diameter: 0.1}}}\n";

    /** A cantilever under its weight sinks by q L^4 / 8 EI, and by q L^2 / 2 GA in shear. A quadratic element is not exact. */
    @ParameterizedTest
    @CsvSource({"4, 300, 1", "2, 700, 2"})
    void onlyExactRodsNeedNoSecondMesh(int degree, int elements, int meshes) {
        Summary summary = new Sheets().estimate("""
                rods: {between: [[0, 0, 0], [10, 0, 0]], section: {stiffness: {EA: 1e3, GA: 1e3, EI: 1e3, GJ: 1e3}}}
                supports: {point: [0, 0, 0], fix: clamped}
                loads: {curves: all, lineLoad: [0, 0, 1e-3]}
                mesh: {degree: %d, elements: %d}
                probes: {at: [10, 0, 0], quantity: uz}
                """.formatted(degree, elements));
        assertThat(summary.convergence().meshes()).hasSize(meshes);
        assertThat(summary.probes().get(0).value())
                .isCloseTo(
                        1.3e-3,
                        within(summary.probes().get(0).estimate().error().orElseThrow()));
    }

    /** The estimate holds the truth, and is no more than so many times its distance. */
    static void assertCovers(Probe probe, double truth, double slack) {
        double error = Math.abs(probe.value() - truth);
        assertThat(probe.estimate().error().orElseThrow()).as(probe.name()).isBetween(error, slack * error);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{degree: 2, elements: 3}", "{degree: 3, elements: 8}", "{degree: 5, elements: 5}"})
    void aCoarseMeshKnowsHowFarOffItIs(String mesh) {
        Summary summary = SQUARE.estimate(POINT + CENTRE + "mesh: " + mesh);
        assertCovers(summary.probes().get(0), UNDER_POINT, 3);
        assertCovers(summary.figures().get(1), 0.001 * UNDER_POINT / 2, 3);
        assertThat(summary.convergence().asked()).isEmpty();
        assertThat(summary.warnings())
                .hasSize(summary.convergence().reached().orElseThrow() > 0.05 ? 1 : 0)
                .allMatch(warning -> warning.contains("add 'accuracy"));
    }

    @Test
    void aLargeMeshIsComparedWithCoarserOnes() {
        Summary summary = SQUARE.estimate(POINT + CENTRE + "mesh: {degree: 2, elements: 80}");
        assertThat(summary.convergence().meshes()).hasSize(3).allMatch(mesh -> mesh.unknowns() <= summary.unknowns());
        assertCovers(summary.probes().get(0), UNDER_POINT, 10);
    }

    /** Howland's factor is 3.14. Halving these elements changes the stress by 2%, and it is 67% off. */
    @Test
    void aHoleThatTheMeshCannotSeeStillCounts() {
        NurbsSurface strip = Sheets.flat(-200, 200, -50, 50);
        Summary summary = new Sheets()
                .add(strip, List.of(Sheets.sides(strip), Sheets.circle(0, 0, -10)))
                .estimate(Sheets.STEEL + """
                shells: {faces: all, thickness: 1, material: steel}
                supports: {edges: {x: -200}, fix: clamped}
                loads: {edges: {x: 200}, lineLoad: [100, 0, 0]}
                probes: {at: [0, 10, 0], quantity: vonMises}
                mesh: {degree: 5, elements: 4}""");
        assertCovers(summary.probes().get(0), 314, 3);
    }

    @Test
    void aCoarseMeshIsRefinedToTheAccuracyAndTowardsTheLoad() {
        Summary summary = SQUARE.estimate(POINT + CENTRE + "mesh: {elements: 4}\naccuracy: 0.01%");
        assertThat(summary.probes().get(0).value()).isCloseTo(UNDER_POINT, withinPercentage(0.01));
        assertThat(summary.convergence().reached().orElseThrow()).isLessThan(1e-4);
        // An even mesh with more than three times the unknowns does not get there.
        Summary even = SQUARE.run(POINT + CENTRE + "mesh: {elements: " + (int) Math.sqrt(summary.unknowns()) + "}");
        assertThat(even.probes().get(0).value()).isLessThan((1 - 1e-4) * UNDER_POINT);
    }

    @Test
    void theLimitGivesTheBestAnswerAndAWarning() {
        Summary summary = SQUARE.estimate(POINT + CENTRE + "mesh: {elements: 4, maxUnknowns: 400}\naccuracy: 0.01%");
        assertThat(summary.unknowns()).isBetween(250, 440);
        assertCovers(summary.probes().get(0), UNDER_POINT, 3);
        assertThat(summary.warnings())
                .singleElement()
                .asString()
                .contains("accuracy of 0.01% is not reached", "the probe 'w'", "mesh.maxUnknowns");
    }

    /**
     * A shear-flexible plate that is free to twist at its edges sags 0.86 t / a more than a thin one, by runs that resolve its layer
     * at t / a = 0.01 and 0.003. The thin one has 0.00406235 q a^4 / D (Timoshenko and Woinowsky-Krieger 1959).
     */
    @Test
    void aLayerOfShearCountsThoughTheMeshMissesIt() {
        Summary summary = SQUARE.estimate(Sheets.STEEL + CENTRE + """
            shells: {faces: all, thickness: 0.1, material: steel, method: reissner-mindlin}
            supports: {edges: boundary, fix: pinned}
            loads: {faces: all, traction: [0, 0, 1e-10]}""");
        double thin = 0.00406235 * 1e-2 * 12 * 0.91 / 210000 / 1e-3;
        assertCovers(summary.probes().get(0), thin * (1 + 0.86e-3), 3);
    }

    /** By symmetry, at a hinge, and where nothing stretches. */
    @Test
    void aProbeThatIsZeroIsJudgedByItsField() {
        Summary summary = SQUARE.estimate(PLATE + """
                loads: {faces: all, pressure: 1e-5}
                probes:
                  - {at: [50, 50, 0], quantity: m12}
                  - {at: [0, 37, 0], quantity: m11}
                  - {at: [20, 37, 0], quantity: n11}
                  - {at: [20, 37, 0], quantity: ux}
                  - {quantity: reactionX}
                accuracy: 0.1%""");
        assertThat(summary.warnings()).isEmpty();
        assertThat(summary.convergence().meshes()).hasSize(2);
        summary.probes()
                .forEach(probe -> assertThat(Math.abs(probe.value()))
                        .isLessThanOrEqualTo(probe.estimate().error().orElseThrow()));
    }

    @Test
    void aFreeExpansionIsNotRefined() {
        Summary summary = SQUARE.estimate("""
                materials: {steel: {E: 12000, nu: 0.3, alpha: 1e-5}}
                shells: {faces: all, thickness: 1, material: steel}
                supports: [{edges: {x: 0}, symmetry: x}, {edges: {y: 0}, symmetry: y}, {point: [0, 0, 0], fix: z}]
                loads: {faces: all, temperature: {top: 2, bottom: 1}}""");
        assertThat(summary.warnings()).isEmpty();
        assertThat(summary.convergence().meshes()).hasSize(2);
    }

    /** Navier: f = (pi / 2) (m^2 + n^2) sqrt(D / rho t) / a^2, less the 0.008% (m^2 + n^2) / 2 of the wall's rotary inertia. */
    @Test
    void withoutProbesTheModesAreTheTargets() {
        String study = PLATE + "analysis: {type: modal, modes: 3}\nmesh: {degree: 2, elements: 4}\n";
        DoubleUnaryOperator exact = waves -> Math.PI / 2 * waves * Math.sqrt(1e11) / 1e4;
        Summary coarse = SQUARE.estimate(study);
        assertCovers(coarse.figures().get(0), exact.applyAsDouble(2), 3);
        assertCovers(coarse.figures().get(2), exact.applyAsDouble(5), 3);
        Summary refined = SQUARE.estimate(study + "accuracy: 1%");
        assertThat(refined.frequencies().get(2)).isCloseTo(exact.applyAsDouble(5), withinPercentage(1));
        assertThat(refined.warnings()).isEmpty();
    }

    /** Euler's column, pi^2 E I / 4 L^2. */
    @Test
    void aRodIsRefinedForItsBucklingFactor() {
        String study = BAR + """
                supports: {point: [0, 0, 0], fix: clamped}
                loads: {point: [100, 0, 0], force: [-1e-6, 0, 0]}
                analysis: {type: buckling, modes: 1}
                mesh: {degree: 2, elements: 1}
                """;
        double euler = Math.pow(Math.PI, 3) * 12000 * 1e-4 / 64 / 4e4 / 1e-6;
        assertCovers(new Sheets().estimate(study).figures().get(0), euler, 3);
        assertThat(new Sheets()
                        .estimate(study + "accuracy: 0.01%")
                        .bucklingFactors()
                        .get(0))
                .isCloseTo(euler, withinPercentage(0.01));
    }

    /** A strip rolled into a half circle ends 2 L / pi above its root. */
    @Test
    void aNonlinearRunHasItsErrorAtFullLoad() {
        String study = Sheets.BEAM + """
                shells: {faces: all, thickness: 0.1, material: steel}
                supports: {edges: {x: 0}, fix: clamped}
                loads: {edges: {x: 10}, moment: [0, -1.2566370614359172, 0]}
                analysis: {type: nonlinear, steps: 5}
                probes: {at: [10, 0, 0], quantity: uz}
                mesh: {degree: 4, size: 4}
                """;
        Sheets strip = new Sheets().add(Sheets.flat(0, 10, 0, 4));
        assertCovers(strip.estimate(study).probes().get(0), 20 / Math.PI, 4);
    }

    /** A mass on a bar with next to none swings as v sin(w t) / w, with w^2 = E A / L m = 1. */
    @Test
    void aDynamicRunCountsItsTimeStep() {
        Summary summary = new Sheets().estimate(BAR + """
                supports: [{point: [0, 0, 0], fix: clamped}, {point: [100, 0, 0], fix: [y, z]}]
                masses: {point: [100, 0, 0], mass: 0.9424777960769379}
                analysis: {type: dynamic, duration: 3, steps: 20, velocity: [0.001, 0, 0]}
                probes: {at: [100, 0, 0], quantity: ux}
                accuracy: 0.1%""");
        assertCovers(summary.probes().get(0), 0.001 * Math.sin(3), 3);
        assertThat(summary.warnings()).singleElement().asString().contains("not reached", "timeStep");
    }

    @Test
    void eachLoadCaseHasItsOwnError() {
        Summary summary = SQUARE.estimate(PLATE + CENTRE + """
                loads: [{point: [50, 50, 0], force: [0, 0, 0.001], case: point}, {faces: all, pressure: 1e-7, case: even}]
                mesh: {degree: 3, elements: 8}""");
        Summary.LoadCase point = summary.cases().get(0);
        double error = point.estimate("w").error().orElseThrow();
        assertThat(error).isGreaterThan(Math.abs(point.probes().get("w") - UNDER_POINT));
        assertThat(summary.cases().get(1).estimate("w").error().orElseThrow()).isLessThan(error / 10);
    }

    @Test
    void estimatesCanBeSwitchedOff() {
        Summary summary = SQUARE.estimate(POINT + CENTRE + "mesh: {elements: 4}\naccuracy: off");
        assertThat(summary.probes().get(0).estimate()).isEqualTo(Estimate.NONE);
        assertThat(summary.convergence().meshes()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "0.005, a percentage such as 0.1%",
        "0%, accuracy",
        "-1%, accuracy",
        "1e-7%, from 0.001% to 50%",
        "fine, or off"
    })
    void anAccuracyIsAPercentage(String accuracy, String words) {
        assertThatThrownBy(() -> SQUARE.estimate(POINT + "accuracy: " + accuracy))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(words);
    }
}
