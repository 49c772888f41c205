package org.knotwork.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.knotwork.api.AnalysisException;
import org.knotwork.api.BadInputException;

/** What is wrong with a rod is named, with its curve. */
class BadRodsTest {
    private static final String HELD = "supports: {point: [0, 0, 0], fix: clamped}\nloads: {gravity: [0, 0, -1]}\n";

    private static Sheets bar() {
        return new Sheets().line(0, 0, 0, 100, 0, 0);
    }

    private static String study(String rod) {
        return Sheets.STEEL + HELD + "rods: {curves: all, material: steel, " + rod + "}\n";
    }

    private static void assertRefused(Sheets model, String study, String... words) {
        assertThatThrownBy(() -> model.run(study))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(words);
    }

    @Test
    void anUpAlongTheTangent() {
        assertRefused(
                bar().line(100, 0, 0, 100, 0, 50),
                study("section: {rectangle: {width: 1, height: 2}}, up: [0, 0, 1]"),
                "curve 2 starts along 'up'");
    }

    @Test
    void aRectangleNeedsAnUpButASquareDoesNot() {
        assertRefused(bar(), study("section: {rectangle: {width: 1, height: 2}}"), "curve 1 needs 'up'");
        assertThat(bar().run(study("section: {rectangle: {width: 2, height: 2}}"))
                        .mass()
                        .orElseThrow())
                .isCloseTo(400 * 7.85e-9, withinPercentage(1e-6));
    }

    @Test
    void aCurveOfZeroLength() {
        assertRefused(
                bar().line(5, 0, 0, 5, 0, 0), study("section: {circle: {diameter: 2}}"), "curve 2 has zero length");
    }

    @Test
    void aSectionTooLargeForItsBend() {
        assertRefused(
                bar().add(Sheets.circle(105, 0, 5).get(0)),
                study("section: {circle: {diameter: 11}}"),
                "curve 2 bends with a radius of 5",
                "too large for the curvature");
    }

    @Test
    void aLooseRodIsNamedWithItsGap() {
        assertThatThrownBy(() -> bar().line(60, 3, 0, 60, 50, 0).run(study("section: {circle: {diameter: 2}}")))
                .isInstanceOf(AnalysisException.class)
                .hasMessageContainingAll("curve 2", "nearest gap is 3 mm", "curve 1 at [60, 0, 0]");
    }

    @Test
    void anEndWithinAnotherSectionGetsAWarning() {
        assertThat(bar().line(60, 0.5, 0, 60, 50, 0)
                        .run(
                                study("section: {circle: {diameter: 2}}")
                                        .replace(
                                                "supports: {point: [0, 0, 0], fix: clamped}",
                                                "supports: [{point: [0, 0, 0], fix: clamped}, {point: [60, 50, 0], fix: clamped}]"))
                        .warnings())
                .anyMatch(warning -> warning.contains("curve 2 ends 0.5 from curve 1"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "geodesic | type: modal, preload: nonlinear | cosserat or cable",
                "geodesic | type: dynamic, duration: 1 | cosserat, petrov-galerkin or cable",
                "petrov-galerkin | type: nonlinear, control: arc-length | cosserat",
                "cable | type: buckling | cosserat"
            })
    void aMethodThatLacksAnAnalysisNamesOneThatHasIt(String method, String analysis, String others) {
        assertRefused(
                bar(),
                study("section: {circle: {diameter: 2}}, method: " + method) + "analysis: {" + analysis + "}",
                "the method " + method + " has no",
                "Use " + others + ",");
    }
}
