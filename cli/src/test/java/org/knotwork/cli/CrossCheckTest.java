package org.knotwork.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The second opinion, and what the methods on meshes refuse. */
class CrossCheckTest {
    private static final String MESHED = "shells.0.method=hu-washizu";

    @TempDir
    Path folder;

    private JsonNode solve(String study, String... settings) {
        return Console.solve(Console.EXAMPLES.resolve(study + ".yaml"), folder, settings);
    }

    /** The roof sinks by 0.3006 without shear, and by 0.3024 with it (MacNeal and Harder 1985). */
    @Tag("slow")
    @Test
    void bothAnswersStandInTheTableTheSummaryAndTheReport() throws IOException {
        Console console = Console.run(
                "run", Console.EXAMPLES.resolve("cad/roof-skew-cuts.yaml"), "--cross-check", "--out", folder);
        JsonNode summary =
                new ObjectMapper().readTree(folder.resolve("summary.json").toFile());

        assertThat(console.out()).contains("by hu-washizu");
        assertThat(Files.readString(folder.resolve("report.html"))).contains("Cross-check on ");
        assertThat(summary.at("/crossCheck/probes/A").asDouble()).isBetween(-0.3035, -0.2995);
        assertThat(summary.at("/crossCheck/agrees").asBoolean()).isTrue();
        assertThat(summary.get("warnings")).isEmpty();
    }

    /** The plain penalty depends on the units. In millimetres it leaves the joints of so thick a roof half hinged. */
    @Tag("slow")
    @Test
    void aLoosenedJointRaisesTheWarning() throws IOException {
        Files.copy(Console.EXAMPLES.resolve("cad/roof-skew-cuts.igs"), folder.resolve("roof.igs"));
        Path study = Files.writeString(folder.resolve("roof.yaml"), """
                geometry: roof.igs
                units: mm
                materials: {concrete: {E: 30000, nu: 0}}
                shells: {faces: all, thickness: 1000, material: concrete}
                supports: {edges: {y: 0}, fix: clamped}
                loads: {faces: all, traction: [0, 0, -0.001]}
                accuracy: 1%
                crossCheck: true
                """);
        JsonNode loose = Console.solve(study, folder.resolve("out"), "coupling=penalty");
        JsonNode tight = Console.solve(study, folder.resolve("out"));

        assertThat(loose.get("warnings").toString()).contains("the cross-check disagrees");
        assertThat(tight.at("/crossCheck/agrees").asBoolean()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"bend-45", "ring-frequencies", "lateral-buckling"})
    void rodsAreCheckedByAnotherRodMethod(String study) {
        JsonNode summary = solve("rods/" + study, "crossCheck=true");

        assertThat(summary.at("/crossCheck/method").asText()).isEqualTo("petrov-galerkin");
        assertThat(summary.at("/crossCheck/agrees").asBoolean()).isTrue();
    }

    @Test
    void aCheckThatFailsLeavesTheResult() {
        JsonNode summary = solve(
                "meshes/channel",
                "crossCheck=true",
                "materials.elastic.yield=5e3",
                "analysis={type: nonlinear, steps: 1}",
                "accuracy=off");

        assertThat(summary.has("crossCheck")).isFalse();
        assertThat(summary.get("warnings").toString()).contains("there is no cross-check", "kink");
        assertThat(summary.get("missed")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "single/scordelis-lo | shells.0.method=hu-zhang | is curved or lies in another | hu-washizu",
                "meshes/channel | shells.0.method=dg | there is a kink | hu-washizu",
                "meshes/channel | mesh.degree=3 | have four nodes | use dg",
                "meshes/plastic-strip | shells.0.method=kirchhoff-love | only linear walls | hu-washizu",
                "meshes/twisted-beam-step | shells.0.method=dg | needs lumped masses | hu-washizu"
            })
    void aMethodThatCannotTakeTheModelNamesOneThatCan(String study, String setting, String cause, String mend) {
        Console console =
                Console.run("run", Console.EXAMPLES.resolve(study + ".yaml"), "--out", folder, "--set", setting);

        assertThat(console.status()).isEqualTo(2);
        assertThat(console.err()).contains(study.replaceFirst(".*/", "") + ".yaml", cause, mend);
    }

    /** The studies expect the values of Sze, Liu and Lo (2004) within 2%, all along the path. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"slit-plate, 0.4", "hemisphere, 0.4"})
    void theQuadrilateralFollowsLargeRotations(String study, String size) {
        assertThat(solve("benchmarks/" + study, MESHED, "mesh.size=" + size, "accuracy=off")
                        .get("missed"))
                .isEmpty();
    }

    @Test
    void anElasticAnswerDoesNotDependOnTheSteps() {
        double[] lifts = Stream.of(5, 20)
                .map(steps -> solve(
                        "benchmarks/slit-plate",
                        MESHED,
                        "accuracy=off",
                        "analysis.steps=" + steps,
                        "probes={name: B, at: [10, -0.0018, 0], quantity: uz}"))
                .mapToDouble(summary -> summary.at("/probes/B").asDouble())
                .toArray();

        assertThat(lifts[0]).isCloseTo(lifts[1], withinPercentage(1e-4));
    }

    @Test
    void bothSchemesPeakAlike() {
        double explicit = solve("meshes/twisted-beam-step").at("/probes/peak").asDouble();

        assertThat(solve("meshes/twisted-beam-step", "analysis.scheme=implicit")
                        .at("/probes/peak")
                        .asDouble())
                .isCloseTo(explicit, withinPercentage(2));
    }
}
