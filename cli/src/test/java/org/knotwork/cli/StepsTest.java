package org.knotwork.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.knotwork.api.Knotwork;
import org.knotwork.api.Progress;

/** The files of runs that have steps or cases, and what is left of one that ends early. */
class StepsTest {
    private static final Path ROOF = Console.EXAMPLES.resolve("benchmarks/hinged-roof-thick.yaml");
    private static final String[] QUICK = {
        "--set=mesh={degree: 3, elements: 4}", "--set=probes={name: 'w, centre', at: [0, 0, 2540], quantity: uz}"
    };

    @TempDir
    Path folder;

    private Console run(Path study, String... more) {
        return Console.run(Stream.of(new Object[] {"run", study, "--json", "--out", folder}, more)
                .flatMap(Stream::of)
                .toArray());
    }

    private List<String> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> !name.startsWith("."))
                    .sorted()
                    .toList();
        }
    }

    private JsonNode assertKept() throws IOException {
        JsonNode summary =
                new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
        int steps = summary.get("steps").asInt();
        assertThat(steps).isPositive();
        assertThat(Files.readAllLines(folder.resolve("curve.csv"))).hasSize(steps + 2);
        assertThat(Files.readString(folder.resolve("steps.pvd")))
                .contains("step-0000.vtu", "step-%04d.vtu".formatted(steps));
        assertThat(files()).contains("curve.png", "result.png", "result.vtu", "step-%04d.vtu".formatted(steps));
        return summary;
    }

    /** The limit load is that of Sze, Liu and Lo (2004), 0.742 times 3000. */
    @Test
    void stepsOfTheLoadStopAtALimitPointAndAreKept() throws IOException {
        Console console = run(ROOF, QUICK[0], QUICK[1], "--set=analysis={type: nonlinear, control: load}");
        assertThat(console.status()).isEqualTo(3);
        assertThat(console.err())
                .containsPattern(
                        "stop converging at the load factor 0\\.5[89]\\d*, .* on face 1 near \\[.*arc-length.* kept in");
        JsonNode summary = assertKept();
        assertThat(summary.get("status").asText()).isEqualTo("failed");
        assertThat(files())
                .filteredOn(name -> name.startsWith("step-"))
                .hasSize(summary.get("steps").asInt() + 1);
    }

    @Tag("slow")
    @Test
    void byDefaultThePathGoesOnPastItAndSaysSo() throws IOException {
        Console console = run(ROOF, QUICK[0], QUICK[1], "--set=analysis={type: nonlinear}");
        assertThat(console.status()).isZero();
        assertThat(console.err()).contains("the load turns back at the factors 0.59");
        assertThat(assertKept().get("load").get(2).asDouble()).isCloseTo(-937.5, within(1e-9));
        assertThat(Files.readAllLines(folder.resolve("curve.csv")).get(0))
                .isEqualTo("step,loadFactor,largestDisplacement,strainEnergy,iterations,unstable,\"w, centre\"");
    }

    @Test
    void aLaterRunRemovesStaleFilesAndNoOthers() throws IOException {
        Files.writeString(folder.resolve("result-mine.png"), "");
        assertThat(run(Console.EXAMPLES.resolve("features/damped-foundation.yaml"), "--set=analysis.frames=3")
                        .status())
                .isZero();
        assertKept();
        assertThat(files()).filteredOn(name -> name.startsWith("step-")).hasSize(4);
        JsonNode cases = run(Console.EXAMPLES.resolve("features/heated-plate.yaml"), "--set=mesh.elements=2")
                .json()
                .get("cases");
        assertThat(cases.fieldNames()).toIterable().containsExactly("summer", "sun", "noon");
        assertThat(files())
                .containsExactly(
                        "report.html",
                        "result-mine.png",
                        "result-noon.png",
                        "result-noon.vtu",
                        "result-summer.png",
                        "result-summer.vtu",
                        "result-sun.png",
                        "result-sun.vtu",
                        "result.png",
                        "result.vtu",
                        "summary.json");
    }

    @Test
    void aHostCanWriteTheStepsAfterwards() throws IOException {
        Knotwork knotwork = Knotwork.load();
        knotwork.run(knotwork.readStudy(Console.EXAMPLES.resolve("benchmarks/end-shear.yaml"), Map.of()), Progress.NONE)
                .write(folder);
        assertKept();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void anInterruptedProcessKeepsItsStepsAndExitsWithThree(@TempDir Path logs)
            throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "run",
                        ROOF.toString(),
                        "--out=" + folder,
                        QUICK[0],
                        "--set=analysis.steps=10000")
                .redirectErrorStream(true)
                .redirectOutput(logs.resolve("log").toFile())
                .start();
        while (process.isAlive() && Files.notExists(folder.resolve("step-0002.vtu"))) {
            Thread.sleep(20);
        }
        process.destroy();
        assertThat(process.waitFor()).isEqualTo(3);
        assertThat(Files.readString(logs.resolve("log")))
                .containsPattern("interrupted at load factor 0\\.\\d+, .* on face 1 near .* kept in");
        assertKept();
    }
}
