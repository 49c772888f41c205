package org.knotwork.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.knotwork.api.AnalysisException;
import org.knotwork.api.Summary;

/** A strip of 100 by 10 by 1 with EI = 10,000 and EA = 120,000. The references are the formulas of beam theory. */
class LoadsAndSupportsTest {
    private static final Sheets STRIP = new Sheets().add(Sheets.flat(0, 100, 0, 10));
    private static final String WALL = Sheets.BEAM + "shells: {faces: all, thickness: 1, material: steel}\n";
    private static final String CANTILEVER = WALL + "supports: {edges: {x: 0}, fix: clamped}\n";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {faces: all, traction: [0, 0, -1e-4]}                 | uz | -1.25
            {faces: sheet1, pressure: 100 Pa}                     | uz | -1.25
            {faces: 1, force: [0, 0, -0.1]}                       | uz | -1.25
            {gravity: [0, 0, -10 m/s2]}                           | uz | -1.25
            {edges: {x: 100}, force: [0, 0, 0.03]}                | uz | 1
            {edges: {near: [99, 5, 0]}, lineLoad: [0, 0, 3 N/m]}  | u  | 1
            {edges: [{x: 100}, 2], force: [1.2 kN, 0, 0]}         | ux | 1
            {edges: {box: [[99, -1, -1], [101, 11, 1]]}, force: [120, 0, 0]} | vonMises | 12
            """)
    void eachLoadGivesTheBeamsAnswer(String load, String quantity, double expected) {
        Summary summary = STRIP.run(CANTILEVER + "loads: " + load + "\nprobes: {at: [100, 5, 0], quantity: " + quantity
                + "}\nmesh: {elements: 2}");
        assertThat(summary.probes().get(0).value()).isCloseTo(expected, withinPercentage(1e-6));
        assertThat(summary.reaction().z()).isCloseTo(-summary.load().z(), within(1e-10));
        assertThat(summary.warnings()).isEmpty();
    }

    @Test
    void aPointForceAndAPointMomentBendTheRootAsABeam() {
        String probe = "\nprobes: {at: [50, 5, 0], quantity: uz}";
        // P x^2 (3 L - x) / 6 EI, and -M x^2 / 2 EI.
        assertThat(STRIP.probes(CANTILEVER + "loads: {point: [100, 5, 0], force: [0, 0, 0.048]}" + probe)[0])
                .isCloseTo(0.5, withinPercentage(1e-3));
        Summary bent = STRIP.run(CANTILEVER + "loads: {point: [100, 5, 0], moment: [0, 2, 0]}" + probe);
        assertThat(bent.probes().get(0).value()).isCloseTo(-0.25, withinPercentage(1e-3));
        assertThat(bent.warnings()).singleElement().asString().contains("moment at a single point");
    }

    @Test
    void symmetryMakesHalfABeamOfTwiceTheSpan() {
        double[] values = STRIP.probes(WALL + """
                supports: [{edges: {x: 0}, fix: [y, z]}, {edges: {x: 100}, symmetry: x}]
                loads: {faces: all, traction: [0, 0, 1e-4]}
                probes: [{at: [100, 5, 0], quantity: uz}, {at: [100, 5, 0], quantity: vonMises}, {quantity: strainEnergy}, {quantity: mass}]
                """);
        // 5 q L^4 / 384 EI; q L^2 / 8 W; half of q^2 L^5 / 240 EI.
        assertThat(values).containsExactly(new double[] {25 / 12.0, 3, 1 / 15.0, 1e-5}, within(1e-7));
        assertThat(values[3]).isCloseTo(1e-5, withinPercentage(0.01));
    }

    @Test
    void aSupportOnAFaceHoldsAllOfIt() {
        Summary summary = STRIP.run(WALL + """
                supports: [{faces: all, fix: [y, z]}, {edges: {x: 0}, fix: [x]}]
                loads: {faces: all, traction: [2.4, 0, 5]}
                probes: {at: [100, 0, 0], quantity: u}
                """);
        // q L^2 / 2 EA.
        assertThat(summary.probes().get(0).value()).isCloseTo(1, within(1e-9));
        assertThat(summary.reaction().z()).isCloseTo(-5000, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {edges: boundary, fix: [x, z]}  | it can slide along y.
            {edges: {x: 0}, fix: pinned}    | it can turn about the line along y through [0, 5, 0].
            []                              | it can slide along x, y and z, and can turn about x, y and z.
            """)
    void aFreeMotionIsNamed(String supports, String words) {
        assertThatThrownBy(() -> STRIP.run(WALL + "supports: " + supports + "\nloads: {gravity: [0, 0, -1]}"))
                .isInstanceOf(AnalysisException.class)
                .hasMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            loads: []                                        | no load acts
            loads: {point: [100, 5, 0], force: [0, 0, 1]}    | holds for small ones only
            loads: {point: [100, 5, 7], force: [0, 0, 1e-3]} | lies 7 off the shells
            """)
    void aDoubtfulStudyGetsAWarning(String loads, String words) {
        assertThat(STRIP.run(CANTILEVER + "mesh: {elements: 2}\n" + loads).warnings())
                .singleElement()
                .asString()
                .contains(words);
    }

    @Test
    void aCantileverVibratesAsEulerAndBernoulliSay() {
        // (beta L)^2 sqrt(EI / m L^4) / 2 pi, with beta L = 1.8751040687 and 4.6940911330.
        double unit = Math.sqrt(1e4 / (1e-7 * 1e8)) / (2 * Math.PI);
        List<Double> frequencies =
                STRIP.run(CANTILEVER + "analysis: {type: modal, modes: 2}").frequencies();
        assertThat(frequencies).hasSize(2);
        assertThat(frequencies.get(0)).isCloseTo(unit * Math.pow(1.8751040687, 2), withinPercentage(1e-5));
        assertThat(frequencies.get(1)).isCloseTo(unit * Math.pow(4.6940911330, 2), withinPercentage(1e-5));
    }
}
