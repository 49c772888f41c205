package org.knotwork.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.knotwork.api.Probe;
import org.knotwork.api.Summary;
import org.knotwork.nurbs.NurbsCurve;
import org.knotwork.nurbs.shape.Conics;

/** What has no limit in the theory is named and left alone, and what has one is not. The exponents are those of Williams (1952). */
class SingularitiesTest {
    private static final Sheets SQUARE = new Sheets().add(Sheets.flat(0, 100, 0, 100));
    private static final String WALL = Sheets.STEEL + "shells: {faces: all, thickness: 2, material: steel}\n";

    private static void assertSingular(Probe probe, String... words) {
        assertThat(probe.estimate().error()).as(probe.name()).isEmpty();
        assertThat(probe.estimate().singularity().orElseThrow()).contains(words);
    }

    private static void assertConverges(Probe probe) {
        assertThat(probe.estimate().error().orElseThrow(() -> new AssertionError(probe)))
                .isLessThan(0.005 * Math.abs(probe.value()));
    }

    /** As one trimmed face, and as three squares whose own corners are all convex. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theInnerCornerOfABracket(boolean joined) {
        Sheets bracket = joined
                ? new Sheets()
                        .add(Sheets.flat(0, 40, 0, 40))
                        .add(Sheets.flat(40, 100, 0, 40))
                        .add(Sheets.flat(0, 40, 40, 100))
                : new Sheets()
                        .add(
                                Sheets.flat(0, 100, 0, 100),
                                List.of(Sheets.polygon(0, 0, 100, 0, 100, 40, 40, 40, 40, 100, 0, 100)));
        Summary summary = bracket.estimate(WALL + """
                supports: {edges: {y: 100}, fix: clamped}
                loads: {edges: {x: 100}, force: [0, -1000, 0]}
                probes: [{name: corner, at: [40, 40, 0], quantity: vonMises}, {at: [100, 20, 0], quantity: uy}]""");
        assertSingular(summary.probes().get(0), "re-entrant corner", "[40, 40, 0]");
        // CalculiX, as in the example l-bracket.
        ErrorsTest.assertCovers(summary.probes().get(1), -0.28012, 5);
        assertThat(summary.convergence().meshes()).as("not chased").hasSize(2);
        assertThat(summary.warnings()).singleElement().asString().contains("'corner': does not converge here");
    }

    @ParameterizedTest
    @ValueSource(strings = {"kirchhoff-love", "reissner-mindlin"})
    void underAPointLoad(String method) {
        Summary summary = SQUARE.estimate(
                Sheets.STEEL + "shells: {faces: all, thickness: 1, material: steel, method: " + method + "}\n" + """
                supports: {edges: boundary, fix: clamped}
                loads: {point: [50, 50, 0], force: [0, 0, 1]}
                probes:
                  - {name: stress, at: [50, 50, 0], quantity: vonMises}
                  - {name: under, at: [50, 50, 0], quantity: uz}
                  - {name: beside, at: [30, 50, 0], quantity: uz}
                mesh: {elements: 10}""");
        assertSingular(summary.probes().get(0), "a point load", "[50, 50, 0]");
        assertThat(summary.probes().get(2).estimate().error()).isPresent();
        if (method.equals("kirchhoff-love")) {
            assertThat(summary.probes().get(1).estimate().error()).isPresent();
        } else {
            assertSingular(summary.probes().get(1), "shear-flexible");
            summary.figures().forEach(figure -> assertSingular(figure, "shear-flexible"));
        }
    }

    /** Flamant's problem. */
    @Test
    void aSheetThatHangsOnPointsInItsPlane() {
        Summary summary = SQUARE.estimate(WALL + """
                supports: [{faces: all, fix: z}, {point: [0, 30, 0], fix: [x, y]}, {point: [0, 70, 0], fix: x}]
                loads: {edges: {x: 100}, force: [1000, 0, 0]}
                probes: [{at: [100, 50, 0], quantity: ux}, {at: [70, 50, 0], quantity: vonMises}]
                mesh: {elements: 8}""");
        assertSingular(summary.probes().get(0), "a point support");
        assertThat(summary.probes().get(1).estimate().error()).isPresent();
    }

    /** Where a clamp meets a free edge, a pull is singular only through Poisson's ratio. */
    @Test
    void theEndOfAClamp() {
        String study = """
                shells: {faces: all, thickness: 2, material: steel}
                supports: {edges: {x: 0}, fix: clamped}
                loads: {edges: {x: 100}, force: [1, 0, 0]}
                probes: [{name: end, at: [0, 0, 0], quantity: vonMises}, {at: [0, 50, 0], quantity: vonMises}]""";
        Summary summary = SQUARE.estimate(Sheets.STEEL + study);
        assertSingular(summary.probes().get(0), "the end of a support");
        assertConverges(summary.probes().get(1));
        assertConverges(SQUARE.estimate(Sheets.BEAM + study).probes().get(0));
    }

    /** The corner force of one wall's twisting is a point load in the plane of the other. */
    @Test
    void theFreeEndOfAFoldIsNotChased() {
        Summary summary = new Sheets()
                .add(Sheets.flat(0, 100, 0, 40))
                .add(Sheets.plane(0, 0, 0, 100, 0, 0, 0, 0, 40))
                .estimate(WALL + """
            supports: {edges: {x: 0}, fix: clamped}
            loads: {edges: {y: 40}, force: [0, 0, 1]}
            probes: {name: end, at: [100, 0, 0], quantity: vonMises}""");
        assertSingular(summary.probes().get(0), "the end of a joint");
        assertThat(summary.convergence().meshes()).hasSizeLessThan(5);
    }

    /** A coarse mesh climbs towards this peak as it would towards a singular one. Howland's factor is 3.14. */
    @Test
    void aHoleOnAPlaneOfSymmetryHasALimit() {
        List<NurbsCurve> outline = new ArrayList<>(
                Sheets.polygon(10, 0, 150, 0, 150, 50, 0, 50, 0, 10).subList(0, 4));
        outline.add(Conics.ellipse(new Vector3d(), new Vector3d(0, 10, 0), new Vector3d(10, 0, 0), 0, Math.PI / 2));
        Summary summary =
                new Sheets().add(Sheets.flat(0, 150, 0, 50), List.of(outline)).estimate(WALL + """
                supports: [{edges: {x: 0}, symmetry: x}, {edges: {y: 0}, symmetry: y}, {edges: {x: 150}, fix: z}]
                loads: {edges: {x: 150}, lineLoad: [200, 0, 0]}
                probes: {at: [0, 10, 0], quantity: vonMises}
                mesh: {degree: 3, elements: 6}""");
        ErrorsTest.assertCovers(summary.probes().get(0), 314, 3);
    }

    @Test
    void aDoubleModeHasNoEffectiveMassOfItsOwn() {
        Summary summary = SQUARE.estimate(WALL + """
                supports: {edges: boundary, fix: pinned}
                analysis: {type: modal, modes: 3}
                probes: [{quantity: effectiveMassZ, mode: 1}, {quantity: effectiveMassZ, mode: 2}]
                mesh: {elements: 6}""");
        assertConverges(summary.probes().get(0));
        assertSingular(summary.probes().get(1), "modes 2 and 3");
    }
}
