package org.knotwork.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Studies on real files, from the folder in the property knotwork.corpus. */
@Tag("corpus")
class CorpusStudiesTest {
    private static final String OFF = "accuracy=off";

    @TempDir
    Path folder;

    private static Path file(String name) {
        return Path.of(System.getProperty("knotwork.corpus"), name).toAbsolutePath();
    }

    @Test
    void aCurvedPlateCarriesItsWeight() throws IOException {
        Path study = Files.writeString(folder.resolve("plate.yaml"), """
                geometry: '%s'
                units: mm
                materials: {steel: {E: 210 GPa, nu: 0.3, density: 7850 kg/m3}}
                shells: {faces: all, thickness: 0.02, material: steel}
                supports: {edges: {z: 9.5}, fix: clamped}
                loads: {gravity: [3 m/s2, -4 m/s2, -8 m/s2]}
                """.formatted(file("curved_plate.stp")));
        JsonNode coarse = Console.solve(study, folder);
        double area = Console.run("inspect", file("curved_plate.stp"), "--json")
                .json()
                .get("area")
                .asDouble();
        double[] gravity = {3, -4, -8};
        for (int axis = 0; axis < 3; axis++) {
            assertThat(coarse.get("reaction").get(axis).asDouble())
                    .isCloseTo(-7.85e-6 * 0.02 * area * gravity[axis], withinPercentage(1e-6));
        }
        assertThat(Console.solve(study, folder, "mesh.halvings=1", OFF)
                        .get("largestDisplacement")
                        .asDouble())
                .isCloseTo(coarse.get("largestDisplacement").asDouble(), withinPercentage(0.5))
                .isCloseTo(
                        coarse.get("largestDisplacement").asDouble(),
                        within(coarse.get("largestDisplacementError").asDouble()));
    }

    private Path starter(String name) {
        Path study = folder.resolve("free.yaml");
        assertThat(Console.run("init", file(name), "--out", study).status()).isZero();
        return study;
    }

    /** The frequencies are those of CalculiX, on the manual's page of real files. */
    @ParameterizedTest
    @CsvSource({"arch.igs, 539.315, 2227.78", "hat_section.igs, 32.1251, 173.180"})
    void aFreeModelVibratesAsInCalculix(String name, double first, double fourth) {
        JsonNode found =
                Console.solve(starter(name), folder, "analysis.modes=10", OFF).get("frequencies");
        assertThat(found.get(5).asDouble()).isLessThan(1e-3 * first);
        assertThat(found.get(6).asDouble()).isCloseTo(first, withinPercentage(0.1));
        assertThat(found.get(9).asDouble()).isCloseTo(fourth, withinPercentage(0.1));
    }

    @Test
    void theCrossCheckOfAFreeModelAgrees() {
        crossCheck("t_beam.igs");
    }

    @Tag("long")
    @ParameterizedTest
    @ValueSource(strings = {"arch.igs", "hat_section.igs", "kvlcc2_hull.igs"})
    void crossCheck(String name) {
        JsonNode check = Console.solve(starter(name), folder, "crossCheck=true").get("crossCheck");
        assertThat(check.get("agrees").asBoolean()).isTrue();
        assertThat(check.get("pairs"))
                .filteredOn(pair -> pair.get("name").asText().matches("frequency ([7-9]|1\\d)"))
                .hasSize(6)
                .allMatch(pair -> Math.abs(pair.get("difference").asDouble())
                        < 0.03 * pair.get("value").asDouble());
    }

    /** Splitting their cells folds some, at a sharp trailing edge and on a skewed surface. */
    @ParameterizedTest
    @ValueSource(strings = {"t106_cascade.stp", "kvlcc2_hull.igs"})
    void anAwkwardModelIsMeshed(String name) {
        JsonNode found = Console.solve(starter(name), folder, "shells.0.method=hu-washizu", "analysis.modes=7", OFF)
                .get("frequencies");
        assertThat(found.get(5).asDouble()).isLessThan(1e-3 * found.get(6).asDouble());
    }

    @Tag("long")
    @ParameterizedTest
    @ValueSource(strings = {"arch.igs", "t_beam.igs", "sunglasses_lens.igs", "hat_section.igs"})
    void aFreeModelHasSixRigidModesAndSettledFrequencies(String name) {
        assertThat(Console.run("inspect", file(name), "--json")
                        .json()
                        .get("parts")
                        .asInt())
                .isEqualTo(1);
        Path study = folder.resolve("free.yaml");
        assertThat(Console.run("init", file(name), "--out", study).status()).isZero();
        JsonNode summary = Console.solve(study, folder, "analysis.modes=10");
        JsonNode coarse = summary.get("frequencies");
        JsonNode fine = Console.solve(study, folder, "analysis.modes=10", "mesh.halvings=1", OFF)
                .get("frequencies");
        assertThat(coarse.get(5).asDouble()).isLessThan(1e-3 * coarse.get(6).asDouble());
        for (int mode = 6; mode < 10; mode++) {
            assertThat(coarse.get(mode).asDouble())
                    .isCloseTo(fine.get(mode).asDouble(), withinPercentage(1))
                    .isCloseTo(
                            fine.get(mode).asDouble(),
                            within(summary.get("frequencyErrors").get(mode).asDouble()));
        }
    }

    @Test
    void aFaceWithACuspIsSolvedWithShearAndNamed() {
        Path study = folder.resolve("cusp.yaml");
        assertThat(Console.run("init", file("sample_140_offset.igs"), "--out", study)
                        .status())
                .isZero();
        JsonNode thick = Console.solve(study, folder, "shells.0.method=reissner-mindlin", OFF);
        assertThat(thick.get("frequencies").get(6).asDouble())
                .isCloseTo(
                        Console.solve(study, folder, OFF)
                                .get("frequencies")
                                .get(6)
                                .asDouble(),
                        withinPercentage(0.5));
        assertThat(thick.get("warnings").toString()).contains("face 1: the parameter lines run together");
    }

    @ParameterizedTest
    @ValueSource(strings = {"chassis_frame.igs", "piping_with_beams.igs", "splined_tubes.igs", "curved_beam.stp"})
    void aFileOfCurvesIsOnePieceWithSixRigidModes(String name) {
        Path study = folder.resolve("free.yaml");
        assertThat(Console.run("init", file(name), "--out", study).status()).isZero();
        JsonNode frequencies = Console.solve(study, folder).get("frequencies");

        assertThat(frequencies.get(5).asDouble())
                .isLessThan(1e-3 * frequencies.get(6).asDouble());
        assertThat(Console.solve(study, folder, "mesh.halvings=1", OFF)
                        .get("frequencies")
                        .get(6)
                        .asDouble())
                .isCloseTo(frequencies.get(6).asDouble(), withinPercentage(0.1));
    }
}
