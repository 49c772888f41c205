package org.knotwork.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.knotwork.api.AnalysisException;
import org.knotwork.api.Summary;

/** Rods that meet. Expected values are those of beam theory without shear, as the section has none to speak of. */
class RodJointsTest {
    private static final double EI = 1e6;
    private static final String SECTION = "section: {stiffness: {EA: 1e11, EI: 1e6, GJ: 5e5, mass: 1e-6}}";
    private static final String RODS = "rods: {curves: all, " + SECTION + "}\n";

    private static void assertClose(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, withinPercentage(0.001));
    }

    static Stream<Sheets> elbows() {
        return Stream.of(
                new Sheets().line(0, 0, 0, 100, 0, 0).line(100, 50, 0, 100, 0, 0),
                new Sheets().line(0, 0, 0, 100, 0, 0, 100, 50, 0),
                new Sheets().line(0, 0, 0, 170, 0, 0).line(100, 0, 0, 100, 50, 0),
                new Sheets().line(0, 0, 0, 170, 0, 0).line(100, -30, 0, 100, 50, 0));
    }

    /** End to end, a kink, an end on the inside and a crossing: both arms bend, and the first twists. */
    @ParameterizedTest
    @MethodSource("elbows")
    void anElbowCarriesBendingAndTorsion(Sheets model) {
        double[] probes = model.probes(RODS + """
                supports: {point: [0, 0, 0], fix: clamped}
                loads: {point: [100, 50, 0], force: [0, 0, 1]}
                probes: [{at: [100, 50, 0], quantity: uz}, {at: [50, 0, 0], quantity: torque}]
                """);

        assertClose(probes[0], (1e6 + 125e3) / 3 / EI + 2500 * 100 / 5e5);
        assertClose(probes[1], 50);
    }

    @ParameterizedTest
    @MethodSource("elbows")
    void aJointHoldsThroughThreeQuartersOfATurn(Sheets model) {
        Summary summary = model.run(RODS + """
                supports: {point: [0, 0, 0], fix: clamped}
                loads: {point: [100, 50, 0], moment: [0, 0, %s]}
                analysis: {type: nonlinear}
                probes: [{at: [100, 50, 0], quantity: x}, {at: [100, 50, 0], quantity: y}]
                """.formatted(Math.PI * EI / 100));

        // A half circle, a right angle and a quarter circle.
        assertThat(summary.probes().get(0).value()).isCloseTo(100 / Math.PI, within(1e-3));
        assertThat(summary.probes().get(1).value()).isCloseTo(100 / Math.PI, within(1e-3));
    }

    /** Timoshenko's pinched ring: (pi / 4 - 2 / pi) P R^3 / EI. */
    @Test
    void aClosedCurveIsJoinedToItself() {
        double[] probes = new Sheets().add(Sheets.circle(0, 0, 100).get(0)).probes(RODS + """
                supports: {point: [0, -100, 0], fix: clamped}
                loads: {point: [0, 100, 0], force: [0, 1, 0]}
                probes: {at: [0, 100, 0], quantity: uy}
                """);

        assertClose(probes[0], (Math.PI / 4 - 2 / Math.PI) * 1e6 / EI);
    }

    private static Sheets portal() {
        return new Sheets()
                .line(0, 0, 0, 0, 0, 100)
                .line(200, 0, 0, 200, 0, 100)
                .line(0, 0, 100, 200, 0, 100);
    }

    private static String linked(String feet) {
        return "rods: [{curves: [1, 2], %s}, {curves: 3, joints: pinned, %s}]\n".formatted(SECTION, SECTION)
                + "supports: [{point: [0, 0, 0], fix: %s}, {point: [200, 0, 0], fix: %s}]\n".formatted(feet, feet)
                + "loads: {point: [0, 0, 100], force: [2, 0, 0]}\nprobes: {at: [200, 0, 100], quantity: ux}\n";
    }

    @Test
    void aPinnedLinkSharesALoadBetweenTwoCantilevers() {
        assertClose(portal().probes(linked("clamped"))[0], 1e6 / 3 / EI);
    }

    @Test
    void aLinkageIsRefused() {
        assertThatThrownBy(() -> portal().run(linked("[pinned, rx, rz]")))
                .isInstanceOf(AnalysisException.class)
                .hasMessageContaining("mechanism");
    }

    /** Euler's cantilever, and its deflection with a bow of its own mode at half that load. */
    @Test
    void aColumnOfTwoCurvesBucklesAndMagnifiesAnImperfection() {
        Sheets column = new Sheets().line(0, 0, 0, 0, 0, 40).line(0, 0, 100, 0, 0, 40);
        double euler = Math.PI * Math.PI * EI / 4e4;
        String study = RODS + "supports: {point: [0, 0, 0], fix: clamped}\n"
                + "loads: {point: [0, 0, 100], force: [0, 0, " + -euler / 2 + "]}\n";

        assertClose(
                column.run(study + "analysis: {type: buckling}")
                        .bucklingFactors()
                        .get(0),
                2);
        assertThat(column.probes(study + """
                        analysis: {type: nonlinear, imperfection: {amplitude: 0.01}}
                        probes: {at: [0, 0, 100], quantity: u}
                        """)[0]).isCloseTo(0.01, withinPercentage(0.01));
    }

    /** A guyed mast: the slack guy carries nothing, so the other takes the load by statics. */
    @Test
    void aGuyGoesSlack() {
        double[] probes = new Sheets()
                .line(0, 0, 0, 0, 0, 40)
                .line(-30, 0, 0, 0, 0, 40)
                .line(30, 0, 0, 0, 0, 40)
                .probes("""
                rods:
                  - {curves: 1, section: {stiffness: {EA: 1e9, EI: 1e9, GJ: 1e9, mass: 1e-9}}}
                  - {curves: [2, 3], method: cable, section: {stiffness: {EA: 1e7, EI: 1e-3, mass: 1e-6}}}
                supports:
                  - {point: [0, 0, 0], fix: [pinned, rx, rz]}
                  - {point: [-30, 0, 0], fix: pinned}
                  - {point: [30, 0, 0], fix: pinned}
                loads: [{gravity: [0, 0, -9810]}, {point: [0, 0, 40], force: [600, 0, 0]}]
                probes: [{at: [-15, 0, 20], quantity: axialForce}, {name: lee, at: [15, 0, 20], quantity: axialForce}]
                """);

        assertThat(probes[1]).isBetween(0.0, 10.0);
        assertThat(probes[0] - probes[1]).isCloseTo(1000, withinPercentage(0.1));
    }
}
