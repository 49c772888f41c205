package org.knotwork.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.knotwork.api.BadInputException;

/** Loads that vary over their faces. */
class ProfileTest {
    private static double[] strip(String method, String load) {
        return new Sheets().add(Sheets.flat(0, 10, 0, 1)).probes(Sheets.BEAM + """
                shells: {faces: all, thickness: 0.1, material: steel, method: %s}
                supports: {edges: {x: 0}, fix: clamped}
                loads: {faces: all, %s}
                mesh: {size: 0.25}
                probes: [{at: [10, 0.5, 0], quantity: uz}, {quantity: reactionZ}]
                """.formatted(method, load));
    }

    /** A cantilever under a load that grows to q at its tip sinks by 11 q L^4 / 120 EI. */
    @ParameterizedTest
    @CsvSource({"kirchhoff-love", "reissner-mindlin", "hu-washizu", "dg", "hu-zhang"})
    void aTriangularLoadBendsAStrip(String method) {
        for (String load : new String[] {"pressure: 1e-4", "traction: [0, 0, -1e-4]"}) {
            double[] found = strip(method, load + ", profile: x/10");
            assertThat(found[0]).isCloseTo(-11.0 / 120, withinPercentage(0.1));
            assertThat(found[1]).isCloseTo(5e-4, withinPercentage(1e-3));
        }
    }

    /** Each with its integral over the strip. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2 | 20",
                "-X**2 | -333.333333",
                "2^3^2 * 1e-2 | 51.2",
                "sin(pi*y) | 6.366198",
                "max(0, x - 5) + min(1, 2) | 22.5",
                "tan(atan2(y, 2)) | 2.5"
            })
    void aFormulaMeansWhatItDoesOnPaper(String formula, double total) {
        assertThat(strip("kirchhoff-love", "pressure: 1e-6, profile: '" + formula + "'")[1])
                .isCloseTo(1e-6 * total, withinPercentage(1e-3));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "pressure: 1, profile: r^2 | cannot be read",
                "pressure: 1, profile: 2 x | lacks an operator",
                "pressure: 1, profile: (x + 1 | cannot be read",
                "pressure: 1, profile: '0,5*x' | profile",
                "pressure: 1, profile: sqrt(5 - x) | has no value at",
                "traction: [0, 0, 1], profile: 1/z | has no value at",
                "force: [0, 0, 1], profile: x | only a traction or a pressure"
            })
    void aBadFormulaIsRefused(String load, String words) {
        assertThatThrownBy(() -> strip("kirchhoff-love", load))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("profile", words);
    }
}
