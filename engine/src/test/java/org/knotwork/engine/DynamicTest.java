package org.knotwork.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.knotwork.api.Probe;
import org.knotwork.api.Summary;

/** A simply supported strip, whose first mode is a sine. */
class DynamicTest {
    /** For a length of 100, a thickness of 1 and {@link Sheets#BEAM}, in radians for each second. */
    private static final double OMEGA = Math.pow(Math.PI / 100, 2) * Math.sqrt(1000 / 1e-8);

    private static final double PERIOD = 2 * Math.PI / OMEGA;

    private static double[] run(String method, String rest) {
        return summary(method, rest).probes().stream().mapToDouble(Probe::value).toArray();
    }

    private static Summary summary(String method, String rest) {
        // The trims make the supports weak, so their multipliers take part.
        return new Sheets()
                .add(Sheets.flat(-2, 103, -1, 11), List.of(Sheets.polygon(0, 0, 100, 0, 100, 10, 0, 10)))
                .run(Sheets.BEAM + """
                shells: {faces: all, thickness: 1, material: steel, method: %s}
                supports: [{edges: {x: 0}, fix: pinned}, {edges: {x: 100}, fix: [y, z]}]
                mesh: {degree: 4, size: 13}
                """.formatted(method) + rest);
    }

    private static final String RELEASED = "loads: {faces: all, pressure: -1e-4, history: [[0, 1], [1e-9, 0]]}\n";
    private static final String MIDDLE = "probes: {at: [50, 5, 0], quantity: uz}\n";

    @ParameterizedTest
    @ValueSource(strings = {"kirchhoff-love", "reissner-mindlin"})
    void undampedMotionKeepsItsEnergy(String method) {
        String study = """
                analysis: {type: dynamic, duration: %s, steps: 300, velocity: [0, 0, 1]%s}
                probes:
                  - {name: start, quantity: kineticEnergy, when: {time: 0}}
                  - {quantity: kineticEnergy}
                  - {quantity: strainEnergy}
                """;
        double[] exact = run(method, study.formatted(3.1 * PERIOD, ", spectralRadius: 1"));
        assertThat(exact[1] + exact[2]).isCloseTo(exact[0], withinPercentage(1e-5));
        // The supports take the share of the mass next to them.
        assertThat(exact[0]).isBetween(0.95 * 0.5e-5, 0.5e-5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.9, 0.3})
    void theErrorFallsWithTheSquareOfTheStep(double radius) {
        String ramp = IntStream.rangeClosed(0, 640)
                .mapToObj(i -> "[" + PERIOD * i / 640 + ", " + Math.pow(Math.sin(Math.PI * i / 640), 4) + "]")
                .toList()
                .toString();
        double[] ends = IntStream.of(80, 160, 320)
                .mapToDouble(steps -> run(
                        "kirchhoff-love",
                        MIDDLE + "loads: {faces: all, pressure: -1e-4, history: " + ramp + "}\n"
                                + "analysis: {type: dynamic, duration: %s, steps: %d, spectralRadius: %s}"
                                        .formatted(PERIOD, steps, radius))[0])
                .toArray();
        assertThat((ends[0] - ends[1]) / (ends[1] - ends[2])).isCloseTo(4, within(0.3));
    }

    @ParameterizedTest
    @CsvSource({
        "kirchhoff-love,false,mass",
        "kirchhoff-love,false,stiffness",
        "kirchhoff-love,true,stiffness",
        "reissner-mindlin,true,stiffness"
    })
    void rayleighDampingGivesItsDecrement(String method, boolean nonlinear, String kind) {
        double ratio = 0.05;
        double[] peaks = run(
                method,
                RELEASED
                        + """
                analysis: {type: dynamic, nonlinear: %s, start: static, duration: %s, steps: 100, damping: {%s: %s}}
                probes: [{name: start, at: [50, 5, 0], quantity: uz, when: max}, {at: [50, 5, 0], quantity: uz, when: min}]
                """.formatted(
                                        nonlinear,
                                        0.6 * PERIOD,
                                        kind,
                                        kind.equals("mass") ? 2 * ratio * OMEGA : 2 * ratio / OMEGA));
        assertThat(peaks[0]).isCloseTo(5e-4 * 1e8 / (384 * 1000), withinPercentage(0.05));
        assertThat(-peaks[1] / peaks[0])
                .isCloseTo(Math.exp(-Math.PI * ratio / Math.sqrt(1 - ratio * ratio)), withinPercentage(0.5));
    }

    /** Galileo's fall, with the reactions of no support. */
    @Test
    void aFreeModelFalls() {
        Summary summary = new Sheets().add(Sheets.flat(0, 100, 0, 10)).run(Sheets.BEAM + MIDDLE + """
                shells: {faces: all, thickness: 1, material: steel}
                masses: {point: [100, 0, 0], mass: 1e-3}
                loads: {gravity: [0, 0, -9810]}
                mesh: {elements: 2}
                analysis: {type: dynamic, duration: 2, steps: 10, velocity: [0, 0, 1000]}
                """);
        assertThat(summary.probes().get(0).value()).isCloseTo(2000 - 2 * 9810, withinPercentage(0.01));
        assertThat(summary.warnings()).isEmpty();
    }

    @Test
    void stepsThatAreTooLongGetAWarning() {
        String study = "loads: {faces: all, pressure: 1e-5%s}\nanalysis: {type: dynamic, duration: " + 3 * PERIOD
                + ", steps: %d}";
        assertThat(summary("kirchhoff-love", study.formatted("", 20)).warnings())
                .singleElement()
                .asString()
                .contains("too long", "timeStep");
        assertThat(summary("kirchhoff-love", study.formatted("", 100)).warnings())
                .isEmpty();
        assertThat(summary("kirchhoff-love", study.formatted(", history: [[0, 0], [1e-6, 1], [2e-6, 0]]", 100))
                        .warnings())
                .anyMatch(warning -> warning.contains("miss this history by up to 100%"));
    }
}
