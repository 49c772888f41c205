package org.knotwork.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.knotwork.api.CrossCheck;
import org.knotwork.api.Summary;
import org.knotwork.nurbs.face.Side;
import org.knotwork.nurbs.shape.Surfaces;

/** Rods on the methods on meshes, and what those methods call singular. */
class MeshJointsTest {
    /** Of the strip and its rib together. */
    private static final double EI = 12000 * (20 / 12.0 + 16 / 12.0);

    private static Summary strip(String method, String rest) {
        return RibsTest.strip(method, method.equals("dg") ? "size: 20" : "size: 5", rest);
    }

    /** The rib takes its share of the moment by its EI, and the mass on it has weight. */
    @ParameterizedTest
    @ValueSource(strings = {"hu-washizu", "dg"})
    void aRibbedStripIsOneCantilever(String method) {
        Summary summary = strip(method, """
                masses: {point: [200, 10, 0], mass: 1}
                loads: {gravity: [0, 0, 1e-3]}
                probes: [{at: [200, 0, 0], quantity: uz}, {at: [102.5, 10, 0], quantity: momentY}]
                """);
        assertThat(summary.probes().get(0).value()).isCloseTo(1e-3 * 8e6 / 3 / EI, withinPercentage(0.3));
        assertThat(Math.abs(summary.probes().get(1).value())).isCloseTo(0.0975 * 16000 / EI, withinPercentage(1));
        assertThat(strip(method, "analysis: {type: modal, modes: 1}")
                        .frequencies()
                        .get(0))
                .isCloseTo(3.51602 / (2 * Math.PI) * Math.sqrt(EI / 24e-8) / 4e4, withinPercentage(0.3));
    }

    @Test
    void itRollsUpToAHalfCircle() {
        assertThat(strip("hu-washizu", """
                        loads: [{edges: {x: 200}, moment: [0, %s, 0]}, {point: [200, 10, 0], moment: [0, %s, 0]}]
                        analysis: {type: nonlinear, steps: 4}
                        probes: {at: [200, 10, 0], quantity: z}
                        """.formatted(-Math.PI * 100, -Math.PI * 80))
                        .probes()
                        .get(0)
                        .value())
                .isCloseTo(400 / Math.PI, withinPercentage(0.3));
    }

    /** Each method is the other's reference. The ring crosses the seam, and a stringer crosses the ring. */
    @Tag("slow")
    @Test
    void curvedAndCrossingRibsAgreeWithTheSplines() {
        CrossCheck check = new Sheets()
                .add(Surfaces.cylinder(20, 0, 2 * Math.PI, 0, 40))
                .add(Side.V_END.curve(Surfaces.cylinder(20, 0.5, 0.5 + 2 * Math.PI, 0, 25)))
                .line(0, 20, 0, 0, 20, 40)
                .estimate(Sheets.STEEL + """
                        shells: {faces: all, thickness: 0.5, material: steel}
                        rods: {curves: all, material: steel, section: {circle: {diameter: 2}}}
                        supports: {edges: {z: 0}, fix: clamped}
                        loads: {faces: all, pressure: 0.1, profile: x*y/400}
                        probes: {at: [14.142, 14.142, 40], quantity: u}
                        accuracy: 2%
                        crossCheck: true
                        """)
                .crossCheck()
                .orElseThrow();
        assertThat(check.pairs().get(0).other()).isCloseTo(check.pairs().get(0).value(), withinPercentage(1.5));
    }

    @Tag("slow")
    @Test
    void aPointForceIsCalledSingularAndIsStillCrossChecked() {
        String study = Sheets.STEEL + """
                supports: {edges: boundary, fix: clamped}
                loads: {point: [50, 50, 0], force: [0, 0, 10]}
                probes: [{name: under, at: [50, 50, 0], quantity: uz}, {name: stress, at: [50, 50, 0], quantity: vonMises},
                  {name: beside, at: [25, 50, 0], quantity: uz}]
                shells: {faces: all, thickness: 1, material: steel, method: hu-washizu}
                mesh: {elements: 12}
                crossCheck: true
                """;
        Summary summary = new Sheets().add(Sheets.flat(0, 100, 0, 100)).estimate(study);
        assertThat(summary.probes().stream()
                        .map(probe -> probe.estimate().singularity().isPresent()))
                .containsExactly(true, true, false);
        assertThat(summary.crossCheck().orElseThrow().pairs().stream().limit(3).map(CrossCheck.Pair::verdict))
                .isEqualTo(List.of(CrossCheck.Verdict.AGREES, CrossCheck.Verdict.SINGULAR, CrossCheck.Verdict.AGREES));
    }
}
