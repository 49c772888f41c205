package org.knotwork.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.knotwork.api.Summary;
import org.knotwork.nurbs.KnotVector;
import org.knotwork.nurbs.NurbsCurve;
import org.knotwork.nurbs.shape.Surfaces;

/** Reissner-Mindlin faces with trims, kinks and joints. References are Timoshenko's beams unless a test names another. */
class ThickShellsTest {
    private static final String THICK =
            "shells: {faces: all, thickness: 3, material: steel, method: reissner-mindlin}\n";

    /** Of a strip 10 wide and 3 thick, of {@link Sheets#BEAM}. */
    private static final double EI = 12000 * 10 * 27 / 12.0;

    private static final double GA = 6000 * 30 * 5 / 6.0;

    private static Sheets cutStrip() {
        return new Sheets()
                .add(Sheets.flat(-1, 14, -1, 11), List.of(Sheets.polygon(0, 0, 8, 0, 13, 10, 0, 10)))
                .add(Sheets.flat(7, 21, -2, 11), List.of(Sheets.polygon(8, 0, 20, 0, 20, 10, 13, 10)));
    }

    @Test
    void shearPassesASkewJointOfTrimmedFaces() {
        double[] values = cutStrip().probes(Sheets.BEAM + THICK + """
                supports: {edges: {x: 0}, fix: clamped}
                loads: {edges: {x: 20}, force: [0, 0, 1]}
                mesh: {degree: 4, size: 2.5}
                probes: [{at: [20, 0, 0], quantity: uz}, {at: [4, 5, 0], quantity: q1}]
                """);
        assertThat(values[0]).isCloseTo(8000 / (3 * EI) + 20 / GA, withinPercentage(0.01));
        assertThat(values[1]).isCloseTo(0.1, withinPercentage(0.5));
    }

    @Test
    void theTwistingMomentPassesAJointAlongAStrip() {
        String study = Sheets.BEAM + THICK + """
                supports: {edges: {x: 0}, fix: clamped}
                loads: {edges: {x: 40}, moment: [1, 0, 0]}
                mesh: {degree: 4, size: 2}
                probes: [{name: a, at: [30, 0, 0], quantity: uz}, {name: b, at: [20, 0, 0], quantity: uz}]
                """;
        double[] halves = new Sheets()
                .add(Sheets.flat(0, 40, 0, 4))
                .add(Sheets.flat(0, 40, 4, 10).transposed())
                .probes(study);
        double[] whole = new Sheets().add(Sheets.flat(0, 40, 0, 10)).probes(study);
        assertThat(halves[0]).isCloseTo(whole[0], withinPercentage(0.02));
        // Reissner's torsion constant, b t^3 / 3 (1 - tanh(k) / k) with k = sqrt(10) b / 2 t.
        double k = Math.sqrt(10) * 10 / 6;
        assertThat((whole[1] - whole[0]) / 5).isCloseTo(10 / (6000 * 90 * (1 - Math.tanh(k) / k)), withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRightAngleIsRigidBetweenFacesAndInsideOne(boolean oneFace) {
        NurbsCurve profile = NurbsCurve.polynomial(
                KnotVector.uniform(1, 2, 0, 1),
                List.of(new Vector3d(), new Vector3d(0, 0, 20), new Vector3d(20, 0, 20)));
        Sheets frame = oneFace
                ? new Sheets().add(Surfaces.extrusion(profile, new Vector3d(0, 1, 0), 0, 10))
                : new Sheets()
                        .add(Sheets.plane(0, 0, 0, 0, 0, 20, 0, 10, 0))
                        .add(Sheets.plane(0, 0, 20, 0, 10, 0, 20, 0, 0));
        Summary summary = frame.run(Sheets.BEAM + THICK + """
                supports: {edges: {z: 0}, fix: clamped}
                loads: {edges: {x: 20}, force: [0, 0, 1]}
                mesh: {degree: 3, elements: 4}
                probes: {at: [20, 3, 20], quantity: uz}
                """);
        assertThat(summary.probes().get(0).value())
                .isCloseTo(8000 * 4 / (3 * EI) + 20 / GA + 20 / (12000.0 * 30), withinPercentage(0.001));
        assertThat(summary.supports().get(0).moment().y()).isCloseTo(20, withinPercentage(1e-6));
        assertThat(summary.warnings()).isEmpty();
    }

    @Test
    void theTwoTheoriesJoin() {
        double[] tip = new Sheets()
                .add(Sheets.flat(0, 8, 0, 10))
                .add(Sheets.flat(8, 20, 0, 10))
                .probes(Sheets.BEAM + """
                shells:
                  - {faces: 1, thickness: 3, material: steel, method: reissner-mindlin}
                  - {faces: 2, thickness: 3, material: steel}
                supports: {edges: {x: 0}, fix: clamped}
                loads: {edges: {x: 20}, force: [0, 0, 1]}
                mesh: {degree: 3, size: 3}
                probes: {at: [20, 0, 0], quantity: uz}
                """);
        assertThat(tip[0]).isCloseTo(8000 / (3 * EI) + 8 / GA, withinPercentage(0.001));
    }

    @Test
    void aThickStripVibratesWithShearAndRotaryInertia() {
        List<Double> frequencies = new Sheets()
                .add(Sheets.flat(0, 20, 0, 4))
                .run(Sheets.BEAM + THICK + """
                supports: [{edges: [{x: 0}, {x: 20}], fix: pinned}, {edges: [{y: 0}, {y: 4}], symmetry: y}]
                mesh: {degree: 5, size: 4}
                analysis: {type: modal, modes: 1}
                """)
                .frequencies();
        double k2 = Math.pow(Math.PI / 20, 2);
        double mass = 30e-8;
        double inertia = mass * 9 / 12;
        double half = (mass * (EI * k2 + GA) + inertia * GA * k2) / 2;
        double squared = (half - Math.sqrt(half * half - mass * inertia * EI * GA * k2 * k2)) / (mass * inertia);
        assertThat(frequencies.get(0)).isCloseTo(Math.sqrt(squared) / (2 * Math.PI), withinPercentage(0.001));
    }

    @Test
    void trimmedFacesHaveSixRigidModes() {
        List<Double> frequencies = cutStrip()
                .run(Sheets.BEAM + THICK + "mesh: {degree: 3, size: 3}\nanalysis: {type: modal, modes: 7}")
                .frequencies();
        assertThat(frequencies.get(5)).isLessThan(1e-5 * frequencies.get(6));
    }

    /** The series of Taylor and Govindjee (2004) for a central force, w = 0.005612 P a^2 / D. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-5})
    void theAutomaticMeshDoesNotLock(double thickness) {
        double[] centre = new Sheets()
                .add(Sheets.flat(0, 1, 0, 1))
                .probes(Sheets.STEEL
                        + THICK.replace("3", "" + thickness)
                        + """
                supports: {edges: all, fix: clamped}
                loads: {point: [0.5, 0.5, 0], force: [0, 0, %s]}
                probes: {at: [0.5, 0.5, 0], quantity: uz}
                """.formatted(1e-9 * 210000 * Math.pow(thickness, 3) / 10.92));
        assertThat(centre[0]).isCloseTo(0.005612e-9, withinPercentage(0.05));
    }

    /** The estimate is an upper bound on what Reissner-Mindlin theory adds to the energy. */
    @Test
    void aKirchhoffLoveFaceThatIsTooThickGetsAWarning() {
        String study = Sheets.STEEL
                + "shells: {faces: all, thickness: %s, material: steel}\nsupports: {edges: all, fix: clamped}\nloads: {faces: all, pressure: 0.01}";
        Sheets plate = new Sheets().add(Sheets.flat(0, 100, 0, 100));
        String energy = "\nprobes: {quantity: strainEnergy}";
        Summary thin = plate.run(study.formatted(10) + energy);
        double softer = 100
                * (plate.probes(study.formatted("10, method: reissner-mindlin") + energy)[0]
                                / thin.probes().get(0).value()
                        - 1);
        assertThat(thin.warnings()).singleElement().asString().contains("face 1: too thick", "reissner-mindlin");
        assertThat(Double.parseDouble(thin.warnings().get(0).replaceAll(".*up to (.*)% softer.*", "$1")))
                .isBetween(softer, 1.25 * softer);
        assertThat(plate.run(study.formatted(2)).warnings()).isEmpty();
    }
}
