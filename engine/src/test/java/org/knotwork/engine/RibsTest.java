package org.knotwork.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.knotwork.api.Summary;
import org.knotwork.nurbs.shape.Surfaces;

/** Rods on shells. */
class RibsTest {
    private static final String PLATE = Sheets.STEEL + "shells: {faces: all, thickness: 2, material: steel}\n";

    private static Sheets plate() {
        return new Sheets().add(Sheets.flat(0, 400, 0, 200));
    }

    /** The face of the rib starts at the plate's mid-surface, so both ribs reach from there to a height of 20. */
    @ParameterizedTest
    @ValueSource(strings = {"0, 100, 0, 400, 0, 0", "0, 40, 0, 400, 110, 0"})
    void anOffsetRibIsAsStiffAsAFace(String foot) {
        double[] at =
                Stream.of(foot.split(",")).mapToDouble(Double::parseDouble).toArray();
        String rest = """
                supports: {edges: {x: 0}, fix: clamped}
                loads: {faces: 1, traction: [0, 0, -1e-4]}
                probes: [{at: [400, %s, 0], quantity: uz}, {name: corner, at: [400, 0, 0], quantity: uz}]
                """.formatted(at[1] + at[4]);
        double[] asFace = plate().add(Sheets.plane(at[0], at[1], 0, at[3], at[4], 0, 0, 0, 20))
                .probes(PLATE + rest);
        double[] asRod = plate().line(at[0], at[1], 0, at[3], at[1] + at[4], 0)
                .probes(
                        PLATE + rest
                                + "rods: {curves: all, material: steel, section: {rectangle: {width: 2, height: 20}}, up: normal, offset: 10}");

        assertThat(asRod[0]).isCloseTo(asFace[0], withinPercentage(3));
        assertThat(asRod[1]).isCloseTo(asFace[1], withinPercentage(3));
    }

    /** A strip and its rib, which have EI = 12000 * (20 * 1 / 12 + 2 * 8 / 12), and a post on its end. */
    static Summary strip(String method, String mesh, String rest) {
        return new Sheets()
                .add(Sheets.flat(0, 200, 0, 20))
                .line(0, 10, 0, 200, 10, 0)
                .run(Sheets.BEAM + """
                shells: {faces: all, thickness: 1, material: steel, method: %s}
                rods: {curves: all, material: steel, section: {rectangle: {width: 2, height: 2}}, up: normal}
                supports: {edges: {x: 0}, fix: clamped}
                mesh: {%s}
                """.formatted(method, mesh) + rest);
    }

    private static Summary strip(String theory, String rest) {
        return strip(theory, "degree: 4, size: 20", rest);
    }

    private static final double EI = 36000;
    private static final double MASS = 24e-8;

    @ParameterizedTest
    @ValueSource(strings = {"kirchhoff-love", "reissner-mindlin"})
    void aRibbedStripRollsUpToAHalfCircle(String theory) {
        Summary summary = strip(theory, """
                loads: [{edges: {x: 200}, moment: [0, %s, 0]}, {point: [200, 10, 0], moment: [0, %s, 0]}]
                analysis: {type: nonlinear, steps: 4}
                probes: [{at: [200, 10, 0], quantity: x}, {at: [200, 10, 0], quantity: z}]
                """.formatted(-Math.PI * 20000 / 200, -Math.PI * 16000 / 200));

        assertThat(summary.probes().get(0).value()).isCloseTo(0, within(0.1));
        assertThat(summary.probes().get(1).value()).isCloseTo(400 / Math.PI, within(0.1));
    }

    /** The cantilever's first frequency and Euler load, and twice the static deflection under a sudden load. */
    @Test
    void aRibbedStripVibratesAndBucklesAsOneBeam() {
        double frequency = 3.51602 / (2 * Math.PI) * Math.sqrt(EI / MASS) / 4e4;

        assertThat(strip("kirchhoff-love", "analysis: {type: modal, modes: 1}")
                        .frequencies()
                        .get(0))
                .isCloseTo(frequency, withinPercentage(0.2));
        assertThat(strip(
                                "kirchhoff-love",
                                "loads: {edges: {x: 200}, force: [-1, 0, 0]}\nanalysis: {type: buckling, modes: 1}")
                        .bucklingFactors()
                        .get(0))
                .isCloseTo(Math.PI * Math.PI * EI / 16e4, withinPercentage(0.2));
        assertThat(strip("kirchhoff-love", """
                        loads: {gravity: [0, 0, 1]}
                        analysis: {type: dynamic, duration: %s, steps: 60}
                        probes: {at: [200, 10, 0], quantity: uz, when: max}
                        """.formatted(0.7 / frequency))
                        .probes()
                        .get(0)
                        .value())
                .isCloseTo(2 * MASS * 16e8 / 8 / EI, withinPercentage(2));
    }

    /** A ring on a long cylinder under pressure. Reference: the edge solution of Timoshenko and Woinowsky-Krieger. */
    @Test
    void aRingHoldsACylinderIn() {
        double[] probes = new Sheets()
                .add(Surfaces.cylinder(100, 0, 2 * Math.PI, -100, 100))
                .add(Sheets.circle(0, 0, 100).get(0))
                .probes(Sheets.BEAM + """
                        shells: {faces: all, thickness: 1, material: steel}
                        rods: {curves: all, material: steel, section: {rectangle: {width: 4, height: 4}}, up: normal}
                        supports: {edges: {z: -100}, fix: pinned}
                        loads: {faces: all, pressure: -0.01}
                        probes: {at: [0, 100, 0], quantity: u}
                        """);
        double wall = 2 / Math.pow(3e-4, 0.25);

        assertThat(probes[0]).isCloseTo(0.01 * 1e4 / 12000 * wall / (wall + 16), withinPercentage(0.5));
    }

    /** The faces only lend their edges: a square frame on two clamped corners, whose sides are two cantilevers. */
    @Test
    void edgesAreRodsWithoutShells() {
        double[] probes = plate().probes("""
                rods: {edges: all, section: {stiffness: {EA: 1e11, EI: 1e6, GJ: 1e6}}}
                supports: [{point: [0, 0, 0], fix: clamped}, {point: [0, 200, 0], fix: clamped}]
                loads: [{point: [400, 0, 0], force: [0, 0, 0.01]}, {point: [400, 200, 0], force: [0, 0, 0.01]}]
                probes: {at: [400, 100, 0], quantity: uz}
                """);

        assertThat(probes[0]).isCloseTo(0.64 / 3, withinPercentage(0.001));
    }
}
