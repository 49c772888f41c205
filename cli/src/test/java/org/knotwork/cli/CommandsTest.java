package org.knotwork.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandsTest {
    private static final Path ROOF = Console.EXAMPLES.resolve("single/scordelis-lo.yaml");

    @TempDir
    Path folder;

    @Test
    void runPrintsATableAndWritesFourWholeFiles() throws IOException {
        Console console = Console.run("run", ROOF, "--out", folder, "--set", "mesh.elements=8");
        assertThat(console.status()).isZero();
        assertThat(console.out()).containsPattern("A +uz +-0.3005\\d* m");
        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder("summary.json", "report.html", "result.vtu", "result.png");
        BufferedImage picture = ImageIO.read(folder.resolve("result.png").toFile());
        assertThat(IntStream.range(0, picture.getWidth())
                        .map(x -> picture.getRGB(x, picture.getHeight() / 2))
                        .distinct()
                        .count())
                .isGreaterThan(20);
    }

    @Test
    void theJsonIsTheSavedSummary() throws IOException {
        JsonNode summary = Console.solve(ROOF, folder, "mesh.degree=3", "mesh.elements=16", "mesh.quadrature=gauss");
        assertThat(summary)
                .isEqualTo(new ObjectMapper()
                        .readTree(folder.resolve("summary.json").toFile()));
        assertThat(summary.get("status").asText()).isEqualTo("ok");
        assertThat(summary.get("unknowns").asInt()).isEqualTo(3 * 19 * 19);
        // By an independent isogeometric solver on the same mesh.
        assertThat(summary.at("/probes/A").asDouble()).isCloseTo(-0.3005842, within(2e-7));
        assertThat(summary.at("/reaction/2").asDouble())
                .isCloseTo(90 * 50 * 25 * Math.toRadians(80), withinPercentage(1e-6));
        assertThat(summary.get("seconds").fieldNames())
                .toIterable()
                .containsExactly("import", "discretize", "assemble", "factor", "solve", "output");
    }

    @Test
    void halvingsMultiplyTheElements() {
        assertThat(Console.solve(ROOF, folder, "mesh={elements: 3, halvings: 2}")
                        .get("mesh")
                        .asText())
                .contains("12 x 12 elements");
    }

    @Test
    void aMissedExpectationExitsWithOneAndStillWrites() {
        Console console =
                Console.run("run", ROOF, "--out", folder, "--set", "mesh.elements=8", "--set", "probes.0.expect=-0.4");
        assertThat(console.status()).isEqualTo(1);
        assertThat(console.err()).contains("missed: A: expected -0.4");
        assertThat(folder.resolve("summary.json")).exists();
    }

    @Test
    void aMechanismExitsWithThreeAndWritesNothing() {
        Console console = Console.run("run", ROOF, "--json", "--out", folder, "--set", "supports.2=");
        assertThat(console.status()).isEqualTo(3);
        assertThat(console.json().get("message").asText()).contains("can slide along y");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aMeshBeyondAnyMemoryIsRefusedAtOnce() {
        Console console = Console.run("run", ROOF, "--out", folder, "--set", "mesh.size=1e-4");
        assertThat(console.status()).isEqualTo(3);
        assertThat(console.err()).contains("GB of memory");
    }

    @Test
    void testCountsPassesAndFailuresAndWritesJunit() throws IOException {
        String study = Files.readString(ROOF)
                        .replace(
                                "scordelis-lo.step",
                                Console.EXAMPLES
                                        .resolve("single/scordelis-lo.step")
                                        .toString())
                + "mesh: {elements: 6}\n";
        Files.writeString(folder.resolve("good.yaml"), study);
        Files.writeString(folder.resolve("wrong.yaml"), study.replace("-0.3006", "-0.4"));
        Console console = Console.run("test", folder, "--junit", folder.resolve("report.xml"));
        assertThat(console.status()).isEqualTo(1);
        assertThat(console.out().lines()).last().isEqualTo("1 passed, 1 failed");
        assertThat(Files.readString(folder.resolve("report.xml"))).contains("tests=\"2\" failures=\"1\" errors=\"0\"");
    }

    @Test
    void inspectReportsMillimetresAndDrawsIds() {
        Console console = Console.run(
                "inspect",
                Console.EXAMPLES.resolve("cad/clamped-circular-plate.igs"),
                "--json",
                "--png",
                folder.resolve("ids.png"));
        assertThat(console.json().get("unit").asText()).isEqualTo("in");
        assertThat(console.json().get("area").asDouble()).isCloseTo(Math.PI * 254 * 254, withinPercentage(1e-4));
        assertThat(console.json().at("/faces/0/trimmed").asBoolean()).isTrue();
        assertThat(folder.resolve("ids.png")).isNotEmptyFile();
    }

    @Test
    void initWritesAStudyThatRunsAndKeepsAnEditedOne() throws IOException {
        Path cad = Files.copy(Console.EXAMPLES.resolve("cad/t-beam.step"), folder.resolve("it's a #beam.STEP"));
        Path study = folder.resolve("it's a #beam.yaml");
        assertThat(Console.run("init", cad).out()).isEqualTo(Files.readString(study));
        JsonNode frequencies = Console.solve(study, folder, "mesh.elements=3").get("frequencies");
        assertThat(frequencies.get(5).asDouble())
                .isLessThan(1e-4 * frequencies.get(6).asDouble());

        String held = Files.readString(study)
                .replace("analysis: {type: modal}", "")
                .replaceAll("(?m)^# (supports:|loads:|  - )", "$1")
                .replace("# - {name", "- {name");
        Files.writeString(study, held);
        assertThat(Console.solve(study, folder, "mesh.elements=3")
                        .at("/reaction/2")
                        .asDouble())
                .isCloseTo(2e5 * 7.85e-6 * 9.81, withinPercentage(1e-4));
        assertThat(Console.run("init", cad).status()).isEqualTo(2);
        assertThat(study).hasContent(held);
    }

    @Test
    void initPointsToGeometryUnitForAnUnlikelySize() throws IOException {
        String metres =
                Files.readString(Console.EXAMPLES.resolve("cad/t-beam.step")).replace(".MILLI.", "$");
        Console console = Console.run("init", Files.writeString(folder.resolve("huge.step"), metres));
        assertThat(console.err()).contains("geometryUnit: mm");
        JsonNode summary = Console.solve(
                folder.resolve("huge.yaml"), folder, "geometryUnit=mm", "shells.0.thickness=1 mm", "mesh.elements=2");
        assertThat(summary.get("mass").asDouble()).isCloseTo(0.2 * 7.85, withinPercentage(1e-6));
    }

    @Test
    void aMisspeltCommandGetsTheNearest() {
        Console console = Console.run("inspekt", "part.step");
        assertThat(console.status()).isEqualTo(2);
        assertThat(console.err()).contains("Did you mean 'inspect'?");
    }
}
