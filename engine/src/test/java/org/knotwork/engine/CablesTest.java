package org.knotwork.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.knotwork.api.Probe;
import org.knotwork.api.Progress;

/** Cables that find their own shapes. Expected values are from the statics of a flexible string. */
class CablesTest {
    private static String cable(String ends, String rest) {
        return "units: m\nloads: [{gravity: [0, 0, -10]}" + rest + "\nrods: {method: cable, between: " + ends
                + ", section: {stiffness: {EA: 1e8, EI: 1e-3, mass: 1, diameter: 0.01}}}\n";
    }

    @Test
    void aFreeEndFallsUnderItsAnchor() {
        double[] probes = new Sheets().probes(cable("[[0, 0, 0], [10, 0, 0]]", """
                ]
                supports: {point: [0, 0, 0], fix: pinned}
                probes: [{at: [10, 0, 0], quantity: z}, {at: [5, 0, 0], quantity: axialForce}]"""));

        assertThat(probes).containsExactly(new double[] {-10, 50}, within(1e-3));
    }

    /** A uniform cable in a uniform wind is straight: its weight across it, 10 sin a, equals the drag, 20/3 cos^2 a. */
    @Test
    void aPendantLeansInTheWind() {
        double[] probes = new Sheets().probes(cable("[[0, 0, 0], [0, 0, -10]]", """
                , {curves: all, wind: {velocity: [10, 0, 0], density: 10, drag: 1.33333333}}]
                supports: {point: [0, 0, 0], fix: pinned}
                probes: {at: [0, 0, -10], quantity: x}"""));

        assertThat(probes[0]).isCloseTo(5, withinPercentage(0.01));
    }

    /** Two straight halves of 5, stretched to 5.0025, over a span of 8, with a weight far above their own. */
    @Test
    void aWeightPullsACableIntoAVee() {
        double[] probes = new Sheets().probes(cable("[[0, 0, 0], [8, 0, 0]], length: 10", """
                , {point: [4, 0, 0], force: [0, 0, -60000]}]
                supports: [{point: [0, 0, 0], fix: pinned}, {point: [8, 0, 0], fix: pinned}]
                probes: [{at: [4, 0, 0], quantity: z}, {at: [2, 0, 0], quantity: axialForce}]"""));

        assertThat(probes[0]).isCloseTo(-3.00417, withinPercentage(0.1));
        assertThat(probes[1]).isCloseTo(30025 * 5.0025 / 3.00417, withinPercentage(0.1));
    }

    /** With H = V = 400 and w = 10, 40 hangs: it rises by 40 (sqrt 2 - 1) over 40 asinh 1. */
    @Test
    void aLineLiftsOffTheSeabed() {
        double[] probes = new Sheets().probes(cable("[[0, 0, 0], [100, 0, 0]]", """
                , {point: [100, 0, 0], force: [400, 0, 400]}]
                supports: [{point: [0, 0, 0], fix: pinned}, {curves: all, seabed: {level: 0}}]
                probes: [{at: [100, 0, 0], quantity: x}, {at: [100, 0, 0], quantity: z}]"""));

        assertThat(probes[0]).isCloseTo(60 + 40 * Math.log(1 + Math.sqrt(2)), withinPercentage(0.1));
        assertThat(probes[1]).isCloseTo(40 * (Math.sqrt(2) - 1), withinPercentage(0.5));
    }

    /** The mooring line of the examples in still water comes to rest on the elastic catenary that starts on the seabed. */
    @Test
    @Tag("long")
    @Tag("slow")
    void aMooringLineSettlesOnItsCatenary() {
        List<Probe> probes = new Engine()
                .run(
                        new Engine()
                                .readStudy(
                                        Path.of(
                                                System.getProperty("knotwork.root"),
                                                "test-geometries/papers/mooring-line.yaml"),
                                        Map.of(
                                                "loads.2.current.velocity",
                                                "[0, 0, 0]",
                                                "analysis.duration",
                                                "120",
                                                "analysis.timeStep",
                                                "0.04")),
                        Progress.NONE)
                .summary()
                .probes();

        assertThat(probes.get(0).value()).isCloseTo(613.133, withinPercentage(1));
        assertThat(probes.get(1).value()).isCloseTo(96.191, withinPercentage(1));
    }
}
