package org.knotwork.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.knotwork.api.Summary;

/** Vibration and buckling of the rods that keep a rotation at each node, against Euler's and Bernoulli's cantilever. */
class NodalModesTest {
    private static final double EULER = Math.PI * Math.PI * 1e6 / 4e6;

    private static Summary cantilever(String method, String fix, String rest) {
        return new Sheets().line(0, 0, 0, 600, 800, 0).run("""
                rods: {curves: all, method: %s, section: {stiffness: {EA: 1e6, EI: 1e6, GJ: 5e5, mass: 1e-6}}}
                supports: %s
                """.formatted(method, fix) + rest);
    }

    private static Summary clamped(String method, String rest) {
        return cantilever(method, "{point: [0, 0, 0], fix: clamped}", rest);
    }

    @ParameterizedTest
    @ValueSource(strings = {"petrov-galerkin", "geodesic"})
    void itVibratesAndBuckles(String method) {
        Summary free = clamped(method, "analysis: {type: modal, modes: 2}");
        assertThat(free.frequencies().get(0)).isCloseTo(3.51602 / (2 * Math.PI), withinPercentage(0.05));
        assertThat(free.effectiveMasses().get(0).z()
                        + free.effectiveMasses().get(1).z())
                .isCloseTo(0.6131e-3, withinPercentage(0.1));

        String pushed = "loads: {point: [600, 800, 0], force: [-0.6, -0.8, 0]}\n";
        assertThat(clamped(method, pushed + "analysis: {type: buckling, modes: 1}")
                        .bucklingFactors()
                        .get(0))
                .isCloseTo(EULER, withinPercentage(0.05));
        // The square of the frequency falls about in proportion to the load.
        assertThat(clamped(method, pushed + "analysis: {type: modal, modes: 1, preload: linear}")
                        .frequencies()
                        .get(0))
                .isCloseTo(free.frequencies().get(0) * Math.sqrt(1 - 1 / EULER), withinPercentage(2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"petrov-galerkin", "geodesic"})
    void aStraightRodBetweenPinsIsRefusedByName(String method) {
        assertThatThrownBy(() -> cantilever(
                        method,
                        "[{point: [0, 0, 0], fix: pinned}, {point: [600, 800, 0], fix: pinned}]",
                        "loads: {curves: all, force: [0, 0, 1]}"))
                .hasMessageContainingAll("curve 1", "free to spin", "cosserat");
    }
}
