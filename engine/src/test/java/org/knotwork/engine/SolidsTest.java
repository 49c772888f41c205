package org.knotwork.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.knotwork.engine.Solids.bar;
import static org.knotwork.engine.Solids.example;
import static org.knotwork.engine.Solids.summary;
import static org.knotwork.engine.Solids.values;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.knotwork.api.Draft;
import org.knotwork.api.Probe;
import org.knotwork.api.Progress;
import org.knotwork.api.Result;
import org.knotwork.api.Summary;
import org.knotwork.api.Vector3;

/** Solids through the API. Every expected value is a closed form: a bar's, Lame's, or Pappus's for a volume. */
class SolidsTest {
    private static final String TIP =
            "probes=[{quantity: uz, at: [1, 1, 4]}, {quantity: ux, at: [1, 1, 4]}, {quantity: szz, at: [0.3, 0.6, 2]}]";

    @ParameterizedTest
    @ValueSource(strings = {"enriched-q1", "rotation-pressure", "weak-symmetry"})
    void aBarStretchesAndSwells(String method) {
        Summary summary = summary(bar(
                "solids.0.method=" + method,
                "loads=[{faces: end, force: [0, 0, 5], case: pull}, {temperature: 2, case: heat}]",
                "combinations={both: {pull: 2, heat: -1}}",
                TIP));
        assertThat(summary.cases().get(0).probes().values().stream()
                        .mapToDouble(v -> v)
                        .toArray())
                .containsExactly(new double[] {0.02, -0.00125, 5}, within(1e-9));
        assertThat(summary.cases().get(2).probes().values().stream()
                        .mapToDouble(v -> v)
                        .toArray())
                .containsExactly(new double[] {0.032, -0.0045, 10}, within(1e-9));
        assertThat(summary.reaction().z()).isCloseTo(-5, within(1e-9));
        assertThat(summary.mass().orElseThrow()).isCloseTo(8e-9, within(1e-20));
        assertThat(summary.warnings()).isEmpty();
    }

    @Test
    void stackedMaterialsAddTheirStretches() {
        assertThat(values(bar(
                        "materials={a: {E: 1000, nu: 0}, b: {E: 250, nu: 0}}",
                        "solids=[{faces: all, extrude: [0, 0, 3], material: a}, {faces: 1, extrude: [0, 0, -1], start: -4, material: b}]",
                        "loads=[{faces: {z: 4}, pressure: -1}]",
                        TIP)))
                .containsExactly(new double[] {0.007, 0, 1}, within(1e-10));
    }

    /** M = 1 on a unit square gives 6 at its edge. */
    @Test
    void aMomentBendsABar() {
        assertThat(values(bar(
                        "materials.m.nu=0",
                        "supports=[{faces: start, fix: clamped, name: root}]",
                        "loads=[{faces: end, moment: [1, 0, 0]}]",
                        "probes=[{quantity: szz, at: [0.5, 1, 2]}, {quantity: uy, at: [0.5, 0.5, 4]}, {quantity: reactionMomentX, support: root},"
                                + " {quantity: minPrincipal, at: [0.5, 0, 2]}]")))
                .containsExactly(new double[] {6, -0.096, -1, -6}, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"stress, 0.001, 0", "strain, 0.0009375, 0.25"})
    void aSectionHasItsThickness(String plane, double stretch, double across) {
        assertThat(
                        values(
                                bar(
                                        "solids=[{faces: all, plane: " + plane + ", thickness: 3, material: m}]",
                                        "materials.m.density=2",
                                        "supports=[{edges: {x: 0}, fix: [x, z]}, {point: [0, 0, 0], fix: [y]}]",
                                        "loads=[{edges: {x: 1}, lineLoad: [3, 0, 0]}]",
                                        "probes=[{quantity: ux, at: [1, 1, 0]}, {quantity: szz, at: [1, 1, 0]}, {quantity: reactionX}, {quantity: mass}]")))
                .containsExactly(new double[] {stretch, across, -3, 6}, within(1e-10));
    }

    /** The unit square stands in the plane y = 2, as a dam's section does. */
    @Test
    void aSectionMayLieInAnyPlane(@TempDir Path folder) throws IOException {
        Path mesh = Files.writeString(folder.resolve("wall.msh"), """
                $MeshFormat
                2.2 0 8
                $EndMeshFormat
                $Nodes
                4
                1 0 2 0
                2 1 2 0
                3 1 2 1
                4 0 2 1
                $EndNodes
                $Elements
                1
                1 3 2 7 1 1 2 3 4
                $EndElements
                """);
        Summary summary = summary(
                bar(
                        "geometry=" + Draft.quoted(mesh.toString()),
                        "mesh=",
                        "materials.m={E: 1000, nu: 0, density: 2}",
                        "solids=[{faces: '7', plane: strain, material: m}]",
                        "supports=[{edges: {z: 0}, fix: clamped}]",
                        "loads=[{gravity: [0, 0, -10]}, {edges: {x: 0}, hydrostatic: {density: 6, gravity: [0, 0, -1], level: [0, 0, 1]}, case: water}]",
                        "loads.0.case=weight",
                        "probes=[{quantity: uz, at: [1, 2, 1], case: weight}, {quantity: szz, at: [0.5, 2, 0.25], case: weight}]"));
        assertThat(summary.probes().get(0).value()).isCloseTo(-0.01, within(1e-10));
        assertThat(summary.probes().get(1).value()).isCloseTo(-15, within(1e-8));
        assertThat(summary.reaction().x()).isCloseTo(-3, within(1e-9));
        assertThat(summary.supports().get(0).moment().y()).isCloseTo(-1, within(1e-9));
    }

    /** A whole shaft touches its axis, where hexahedra would collapse. Under an even pressure it shrinks by p (1 - 2 nu) / E. */
    @ParameterizedTest
    @ValueSource(strings = {"enriched-q1", "rotation-pressure"})
    void aFullTurnClosesRoundItsAxis(String method) {
        Summary summary = summary(bar(
                "solids=[{faces: all, revolve: {axis: y}, material: m, method: " + method + "}]",
                "supports=[{edges: {y: 0}, fix: [y]}, {point: [0, 0, 0], fix: [x, z]}, {point: [1, 0, 0], fix: [z]}]",
                "loads=[{faces: walls, pressure: 4}]",
                "probes=[{quantity: uz, at: [0, 1, 0.5]}, {quantity: pressure, at: [0, 0.5, 0]}]"));
        assertThat(summary.probes().get(0).value()).isCloseTo(-0.001, withinPercentage(0.5));
        assertThat(summary.probes().get(1).value()).isCloseTo(4, withinPercentage(1e-4));
        assertThat(summary.mass().orElseThrow()).isCloseTo(2e-9 * Math.PI, withinPercentage(0.05));
    }

    /** A quarter turn backwards about y takes the square to x = -1 and z from 1 to 2, where its end is pressed along x. */
    @Test
    void aSweepMayRunBackwards() {
        Summary summary = summary(bar(
                "solids=[{faces: all, revolve: {axis: y, through: [-1, 0, 0], angle: -90}, material: m}]",
                "supports=[{faces: start, fix: clamped}]",
                "loads=[{faces: end, pressure: 1}]"));
        assertThat(summary.supports().get(0).about().x()).isCloseTo(0.5, within(1e-9));
        assertThat(summary.supports().get(0).moment().y()).isCloseTo(-1.5, within(1e-6));
        assertThat(summary.load().x()).isCloseTo(1, within(1e-9));
    }

    /** Straight cells have less of a round side than the CAD face has. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            extrude: 1, method: enriched-q1                     | 1 | {}
            extrude: 1                                          | 1 | {}
            extrude: 1                                          | 2 | {}
            extrude: 1, method: weak-symmetry                   | 1 | {}
            extrude: 1, method: weak-symmetry                   | 2 | {}
            plane: strain, method: weak-symmetry                | 1 | {}
            plane: strain, method: weak-symmetry, variant: peers | 1 | {}
            plane: strain, method: arnold-winther               | 3 | {}
            extrude: 1, method: compatible-strain               | 2 | {type: nonlinear, steps: 1}
            extrude: 1, method: cosserat-plasticity             | 2 | {type: nonlinear, steps: 1}
            extrude: 1, variant: rm-q1q0                        | 1 | {type: dynamic, duration: 1, steps: 1}
            """)
    void aTotalOnARoundSideIsWhole(String solid, int degree, String analysis) {
        Summary summary = summary(bar(
                "geometry=quarter-ring.step",
                "materials.m.slip={direction: [1, 0, 0], normal: [0, 1, 0], coupleModulus: 400, curvatureModulus: 1, yield: 100}",
                "solids=[{faces: all, material: m, " + solid + "}]",
                "supports=[{edges: {y: 0}, fix: clamped}]",
                "loads=[{edges: {near: [1.4, 1.4, 0]}, force: [0.01, 0, 0]}]",
                "mesh.degree=" + degree,
                "analysis=" + analysis));
        assertThat(summary.load().x()).isCloseTo(0.01, withinPercentage(1e-4));
    }

    /** A thickened face is pressed from the side of its normal, as a shell is: here the outside of a quarter tube. */
    @Test
    void aThickenedFaceKeepsItsSide() {
        Summary summary = summary(example("thickened-tube", "loads=[{faces: 1, pressure: 1}]", "accuracy=off"));
        assertThat(summary.load().x()).isCloseTo(-120 * 300, withinPercentage(1e-4));
    }

    /** With a limit that rules out a finer mesh. The 303.7 is that of arnold-winther in holed-strip.yaml. */
    @Test
    void aCoarserMeshSeesTheErrorAtAHole() {
        Probe peak = summary(example(
                        "holed-strip",
                        "solids.0.method=rotation-pressure",
                        "mesh={size: 10, degree: 2, maxUnknowns: 100}"))
                .probes()
                .get(0);
        assertThat(peak.estimate().error().orElseThrow()).isGreaterThan(Math.abs(peak.value() - 303.7));
    }

    /** The first mode along a bar with nu = 0 has c / (4 L), and 8 / pi^2 of the mass. */
    @Test
    void aBarVibrates() {
        Summary summary = summary(bar("materials.m={E: 1000, nu: 0, density: 2}", "analysis={type: modal, modes: 1}"));
        assertThat(summary.frequencies().get(0)).isCloseTo(Math.sqrt(500) / 16, withinPercentage(0.01));
        assertThat(summary.effectiveMasses().get(0).z()).isCloseTo(64 / (Math.PI * Math.PI), withinPercentage(0.05));
    }

    /** Steady: q L^2 / (2 k) at the insulated end. Later: the first sine decays with k pi^2 / (4 L^2 rho c). */
    @Test
    void heatFlowsAlongABar() {
        String[] cold = {
            "supports=[{faces: start, temperature: 0, name: cold}]",
            "mesh.degree=3",
            "probes=[{quantity: temperature, at: [1, 1, 4]}, {quantity: heatFlow, support: cold}]"
        };
        assertThat(values(bar(cold).with("analysis", "{type: heat}").with("loads", "[{heatSource: 3}]")))
                .containsExactly(new double[] {8, -12}, within(1e-8));
        assertThat(values(bar(cold)
                        .with("analysis", "{type: heat, time: 4, initial: 1, profile: sin(pi*z/8), modes: 4}"))[0])
                .isCloseTo(Math.exp(-Math.PI * Math.PI / 16), withinPercentage(0.1));
    }

    @Test
    void theErrorsCoverTheTruthAndASecondMethodAgrees() {
        Summary summary = summary(example("thick-cylinder", "accuracy=3%", "crossCheck=true"));
        assertThat(summary.mesh()).startsWith("enriched-q1 (chosen for a nearly incompressible material)");
        assertThat(summary.probes())
                .allSatisfy(probe -> assertThat(Math.abs(probe.value()
                                - probe.expectation().orElseThrow().value()))
                        .isLessThan(probe.estimate().error().orElseThrow()));
        assertThat(summary.crossCheck().orElseThrow().method()).isEqualTo("weak-symmetry");
        assertThat(summary.crossCheck().orElseThrow().agrees()).isTrue();
    }

    @Test
    void cornersAndPointLoadsHaveNoLimit() {
        Summary summary = summary(
                bar(
                        "geometry=l-block.step",
                        "solids=[{faces: all, plane: stress, material: m}]",
                        "supports=[{edges: {y: 10}, fix: clamped}]",
                        "loads=[{point: [6, 0, 0], force: [0, -0.1, 0]}]",
                        "accuracy=",
                        "probes=[{quantity: vonMises, at: [3, 3, 0]}, {quantity: uy, at: [6, 0, 0]}, {quantity: syy, at: [0, 6, 0]}]"));
        assertThat(summary.probes().get(0).estimate().singularity().orElseThrow())
                .contains("re-entrant corner, at [3, 3, 0]");
        assertThat(summary.probes().get(1).estimate().singularity().orElseThrow())
                .contains("force on a point");
        assertThat(summary.probes().get(2).estimate().error()).isPresent();
    }

    @ParameterizedTest
    @ValueSource(strings = {"stretched-layers", "hardening-crystal", "twisted-column"})
    void theFiniteStrainsHaveStepsAndFiles(String name, @TempDir Path folder) {
        Result result = Solids.result(example(name, "accuracy=off"));
        assertThat(result.summary().probes()).noneMatch(Probe::isMissed);
        assertThat(result.states()).hasSize(result.summary().steps() + 1);
        assertThat(result.mainState().at(new Vector3(0.5, 0.5, 0.9))).containsKeys("u", "vonMises");
        result.write(folder, Progress.NONE);
        assertThat(folder.toFile().list())
                .contains("report.html", "result.png", "cells.vtu", "curve.csv", "steps.pvd", "step-0001.vtu");
    }

    /** CalculiX's figures are those of 'benchmarks/run solid' on this file, which also refines. This keeps the first mesh. */
    @Tag("corpus")
    @Test
    void anExtrudedPlateWithAHoleAgreesWithCalculix() {
        Summary summary = summary(bar(
                "geometry=" + Draft.quoted(System.getProperty("knotwork.corpus") + "/plate_with_hole.stp"),
                "materials.m={E: 210000, nu: 0.3, density: 7.85e-9}",
                "solids.0.extrude=[0, 0, 1000]",
                "supports=[{faces: {x: -16000}, fix: clamped}]",
                "loads=[{gravity: [1e6, 0, -1e4]}]",
                "mesh=",
                "probes=[{quantity: sxx, at: [-5984.105, 1014.713, 1000]}]"));
        assertThat(summary.largestDisplacement()).isCloseTo(440.009, withinPercentage(2));
        assertThat(summary.probes().get(0).value()).isCloseTo(251.211, withinPercentage(2));
    }
}
