package org.knotwork.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.knotwork.api.Summary;

/** References are from Timoshenko and Gere (1961). */
class BucklingTest {
    /** Its pi^2 D / b^2 is 1. */
    private static final String PLATE = "materials: {steel: {E: %s, nu: 0.3, alpha: 1e-5, density: 1e-8}}\n"
                    .formatted(10.92e4 / (Math.PI * Math.PI * 0.010648))
            + """
            shells: {faces: all, thickness: 0.22, material: steel, method: %s}
            mesh: {degree: 4, size: 12}
            """;

    private static final String SLIDING =
            "supports: [{edges: boundary, fix: z}, {point: [0, 0, 0], fix: [x, y]}, {point: [100, 0, 0], fix: y}]\n";
    private static final String THIN = PLATE.formatted("kirchhoff-love");

    private static Sheets square() {
        return new Sheets().add(Sheets.flat(0, 100, 0, 100));
    }

    private static String pushed(double load) {
        return "loads: [{edges: {x: 0}, lineLoad: [%s, 0, 0]}, {edges: {x: 100}, lineLoad: [%s, 0, 0]}]\n"
                .formatted(load, -load);
    }

    private static void assertFactors(Summary summary, double percent, double... expected) {
        assertThat(summary.bucklingFactors()).hasSize(expected.length);
        IntStream.range(0, expected.length)
                .forEach(k ->
                        assertThat(summary.bucklingFactors().get(k)).isCloseTo(expected[k], withinPercentage(percent)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"kirchhoff-love", "reissner-mindlin"})
    void aPlateOfTrimmedFacesBucklesAsTheWholeOne(String method) {
        Sheets cut = new Sheets()
                .add(Sheets.flat(-2, 75, -3, 104), List.of(Sheets.polygon(0, 0, 30, 0, 70, 100, 0, 100)))
                .add(Sheets.flat(25, 101, -1, 102), List.of(Sheets.polygon(30, 0, 100, 0, 100, 100, 70, 100)));
        assertFactors(
                cut.run(PLATE.formatted(method) + SLIDING + pushed(1) + "analysis: {type: buckling}"),
                0.2,
                4,
                6.25,
                100.0 / 9,
                16);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1e9})
    void theSizeOfTheLoadDoesNotMatter(double load) {
        assertFactors(
                square().run(THIN + SLIDING + pushed(load) + "analysis: {type: buckling, modes: 1}"), 0.01, 4 / load);
    }

    @Test
    void tensionGivesNegativeFactorsAndSaysSo() {
        Summary summary = square().run(THIN + SLIDING + pushed(-1) + "analysis: {type: buckling, modes: 2}");
        assertFactors(summary, 0.01, -4, -6.25);
        assertThat(summary.warnings()).singleElement().asString().contains("loads reversed");
    }

    /** The converged coefficient is 9.3245; the book has 9.34. */
    @Test
    void shearGivesBothSigns() {
        assertFactors(square().run(THIN + SLIDING + """
                loads:
                  - {edges: {x: 0}, lineLoad: [0, -1, 0]}
                  - {edges: {x: 100}, lineLoad: [0, 1, 0]}
                  - {edges: {y: 0}, lineLoad: [-1, 0, 0]}
                  - {edges: {y: 100}, lineLoad: [1, 0, 0]}
                analysis: {type: buckling, modes: 2}
                """), 0.05, 9.3245, -9.3245);
    }

    /** Even compression n buckles the mode (m, k) at m^2 + k^2, and the count crosses the width of one block. */
    @Test
    void heatBucklesWithRepeatedFactors() {
        double warming = 0.7 / (10.92e4 / (Math.PI * Math.PI * 0.010648) * 0.22 * 1e-5);
        assertFactors(
                square().run(THIN.replace("size: 12", "size: 6")
                        + "supports: {edges: all, fix: pinned}\nloads: {faces: all, temperature: " + warming
                        + "}\nanalysis: {type: buckling, modes: 17}"),
                0.02,
                2,
                5,
                5,
                8,
                10,
                10,
                13,
                13,
                17,
                17,
                18,
                20,
                20,
                25,
                25,
                26,
                26);
    }

    /** A quarter of a square tube. Each wall buckles as a long simply supported plate, with k = 4. */
    @Test
    void theAutomaticMeshFindsTheLocalBucklesOfASlenderTube() {
        Sheets angle = new Sheets()
                .add(Sheets.plane(0, 0, 0, 1500, 0, 0, 0, 50, 0))
                .add(Sheets.plane(0, 0, 0, 0, 0, 50, 1500, 0, 0));
        Summary summary = angle.run(THIN.replaceFirst("mesh:.*", "") + """
                supports:
                  - {edges: {y: 50}, symmetry: y}
                  - {edges: {z: 50}, symmetry: z}
                  - {edges: {x: 0}, fix: x}
                  - {edges: [{x: 0, z: 0}, {x: 1500, z: 0}], fix: z}
                  - {edges: [{x: 0, y: 0}, {x: 1500, y: 0}], fix: y}
                loads: {edges: {x: 1500}, lineLoad: [-1, 0, 0]}
                analysis: {type: buckling, modes: 1}
                """);

        assertFactors(summary, 0.5, 4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"linear", "nonlinear"})
    void aPreloadLowersTheFrequencyUntilItBuckles(String preload) {
        String modal = "analysis: {type: modal, modes: 1, preload: " + preload + "}";
        double unloaded = square().run(THIN + SLIDING + "analysis: {type: modal, modes: 1}")
                .frequencies()
                .get(0);
        assertThat(square().run(THIN + SLIDING + pushed(3) + modal)
                        .frequencies()
                        .get(0))
                .isCloseTo(unloaded / 2, withinPercentage(0.02));
        assertThatThrownBy(() -> square().run(THIN + SLIDING + pushed(5) + modal))
                .hasMessageContaining("beyond buckling");
    }
}
