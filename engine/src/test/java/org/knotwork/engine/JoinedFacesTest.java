package org.knotwork.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.knotwork.api.AnalysisException;
import org.knotwork.api.Summary;
import org.knotwork.nurbs.NurbsSurface;

/** Strips 10 wide and 1 thick, with EI = 10,000 and EA = 120,000. The references are the formulas of beam theory. */
class JoinedFacesTest {
    private static final String WALL = Sheets.BEAM + "shells: {faces: all, thickness: 1, material: steel}\n";
    private static final String CANTILEVER = WALL + """
            supports: {edges: {x: 0}, fix: clamped}
            loads: {edges: {x: 100}, force: [0, 0, 0.03]}
            probes: {at: [100, 5, 0], quantity: uz}
            """;

    private static Sheets withGap(double gap) {
        return new Sheets().add(Sheets.flat(0, 50, 0, 10)).add(Sheets.flat(50 + gap, 100, 0, 10));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            projected                           | 1e-4
            {exponent: p, crossPoints: false}   | 1e-3
            penalty                             | 1e-2
            scaled-penalty                      | 0.1
            """)
    void everyCouplingJoinsAStrip(String coupling, double percent) {
        assertThat(withGap(0).probes(CANTILEVER + "mesh: {degree: 3, elements: 4}\ncoupling: " + coupling)[0])
                .isCloseTo(1, withinPercentage(percent));
    }

    @Test
    void aGapWithinTheToleranceIsARigidLink() {
        // The beam less the bending of the gap: P (50^3 - 49.9^3) / 3 EI.
        assertThat(withGap(0.1).probes(CANTILEVER + "joinTolerance: 0.15")[0]).isCloseTo(1 - 748.501e-6, within(1e-6));
    }

    @Test
    void aLoosePartIsNamedWithTheToleranceThatWouldJoinIt() {
        assertThatThrownBy(() -> withGap(0.1).run(CANTILEVER))
                .isInstanceOf(AnalysisException.class)
                .hasMessageContainingAll("2 parts", "face 2 is free to move", "0.1 ", "joinTolerance");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.09, 0.01, 2e-3, 7e-4, 1e-5})
    void aSliverBetweenTwoFacesCostsNoAccuracy(double width) {
        Summary summary = withGap(width).add(Sheets.flat(50, 50 + width, 0, 10)).run(CANTILEVER);
        // A sliver that cannot bend across lacks its own share of the compliance: 0.75 % for each unit of width.
        assertThat(summary.probes().get(0).value()).isCloseTo(1, withinPercentage(0.1));
    }

    @Test
    void threeFacesOnOneEdgeShareTheMoment() {
        Sheets tee = withGap(0).add(Sheets.plane(50, 0, 0, 0, 10, 0, 0, 0, 20));
        assertPost(tee);
    }

    @Test
    void aPostOnTheInsideOfAFaceDoesSoToo() {
        assertPost(new Sheets().add(Sheets.flat(0, 100, 0, 10)).add(Sheets.plane(50, 0, 0, 0, 10, 0, 0, 0, 20)));
    }

    @Test
    void soDoesOneThatStandsAskewToTheParameters() {
        NurbsSurface sheared = Sheets.plane(-10, 0, 0, 110, 0, 0, 10, 10, 0).mapped(-10, 100, 0, 10);
        assertPost(new Sheets()
                .add(sheared, List.of(Sheets.polygon(0, 0, 100, 0, 90, 10, -10, 10)))
                .add(Sheets.plane(50, 0, 0, 0, 10, 0, 0, 0, 20)));
    }

    /** A post of 20 on the middle of a simply supported span of 100, pushed sideways at its top. */
    private static void assertPost(Sheets model) {
        Summary summary = model.run(WALL + """
                supports: [{edges: {x: 0}, fix: pinned}, {edges: {x: 100}, fix: [z]}]
                loads: {edges: {z: 20}, force: [1, 0, 0]}
                mesh: {degree: 4, elements: 5}
                probes: {at: [50, 5, 20], quantity: ux}
                """);
        // P h^3 / 3 EI + P h^2 L / 12 EI + P L / 2 EA.
        assertThat(summary.probes().get(0).value()).isCloseTo(0.8 / 3 + 1 / 3.0 + 1 / 2400.0, withinPercentage(1e-3));
        assertThat(summary.warnings()).isEmpty();
    }

    @Test
    void aLoadOrASupportOnAJointActsOnce() {
        Summary summary = withGap(0).run(WALL + """
                supports: {edges: {x: 0}, fix: clamped}
                loads: {edges: {x: 50}, lineLoad: [0, 0, 0.024]}
                mesh: {elements: 2}
                probes: {at: [50, 5, 0], quantity: uz}
                """);
        assertThat(summary.load().z()).isCloseTo(0.24, within(1e-12));
        assertThat(summary.probes().get(0).value()).isCloseTo(1, within(1e-6));
    }

    @Test
    void eachLoosePartHasSixRigidModes() {
        Summary summary = withGap(5).run(WALL + "analysis: {type: modal}\nmesh: {elements: 4}");
        // 4.7300407^2 sqrt(EI / m L^4) / 2 pi for the free strip of 50.
        assertThat(summary.frequencies().get(11)).isLessThan(1e-4);
        assertThat(summary.frequencies().get(12))
                .isCloseTo(Math.pow(4.7300407, 2) * Math.sqrt(16000) / (2 * Math.PI), withinPercentage(0.01));
        assertThat(summary.warnings()).anyMatch(warning -> warning.contains("2 parts"));
    }

    @Test
    void aJointThatTheMeshCannotCloseIsReported() {
        // The plain penalty ignores the thickness, so it is far too soft for this strip.
        Summary summary = withGap(0).run(Sheets.BEAM + """
                shells: {faces: all, thickness: 1e4, material: steel}
                supports: {edges: {x: 0}, fix: clamped}
                loads: {edges: {x: 100}, force: [1, 0, 0]}
                mesh: {degree: 2, elements: 2}
                coupling: {method: penalty, crossPoints: false}
                """);
        assertThat(summary.warnings()).anyMatch(warning -> warning.contains("the joint of faces 1 and 2 opens by"));
    }
}
