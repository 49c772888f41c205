package org.knotwork.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Input as people really save it gives the plate's deflection, or a message with the cause and the line. */
class SavedFormsTest {
    @TempDir
    Path folder;

    private JsonNode requireThePlate(Path study) {
        JsonNode summary = Console.solve(study, folder.resolve("out"), "accuracy=off");
        assertThat(summary.at("/probes/centre").asDouble()).isCloseTo(Plate.DEFLECTION, withinPercentage(0.05));
        assertThat(summary.get("mass").asDouble()).isCloseTo(Plate.MASS, withinPercentage(1e-6));
        assertThat(summary.get("warnings")).isEmpty();
        return summary;
    }

    private static String ended(String text, String ends) {
        return text.replace("\n", Map.of("LF", "\n", "CRLF", "\r\n", "CR", "\r").get(ends));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false, LF",
        "UTF-8, true, CRLF",
        "UTF-8, false, CR",
        "UTF-16LE, true, CRLF",
        "UTF-16BE, true, LF",
        "UTF-16LE, false, LF",
        "UTF-16BE, false, CRLF",
        "windows-1252, false, CRLF"
    })
    void anyEncodingAndLineEnd(String charset, boolean marked, String ends) throws IOException {
        String text = Plate.with("210000", "2.1e5 N/mm²", "probes:", "probes:\n  - {name: Höhe, quantity: mass}");
        Path study =
                Files.write(Plate.write(folder, ""), ((marked ? "\ufeff" : "") + ended(text, ends)).getBytes(charset));
        assertThat(requireThePlate(study).get("probes").has("Höhe")).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            210000             | 210GPa
            210000             | 210 GPa
            210000             | 210\u00a0GPa
            210000             | 2.1e5 N/mm²
            210000             | 2.1E+11 N/m^2
            7.85e-9            | 7850 kg/m^3
            7.85e-9            | 7850kg/m³
            7.85e-9            | 7.85 g/cm3
            -0.001             | \u22121 kPa
            units: mm          | UNITS: MM
            faces: all, thick  | Faces: ALL, Thick
            boundary, fix: clamped | Boundary, FIX: Clamped
            quantity: uz       | Quantity: UZ
            units: mm          | 'units:\tmm\t# after tabs'
            """)
    void anySpelling(String plain, String other) throws IOException {
        requireThePlate(Plate.write(folder, Plate.with(plain, other)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "new parts/the plate.step",
                "new parts\\the plate.step",
                "\"new parts\\the plate.step\"",
                "\"new parts\\\\the plate.step\"",
                "'.\\New Parts\\THE PLATE.STEP'"
            })
    void anyWayToNameTheGeometry(String name) throws IOException {
        Files.copy(
                Plate.CAD, Files.createDirectories(folder.resolve("new parts")).resolve("the plate.step"));
        requireThePlate(Files.writeString(folder.resolve("my study.yaml"), Plate.with("plate.step", name)));
    }

    /** The shell makes the names, because this JVM's own locale may have no accents. */
    @ParameterizedTest
    @DisabledOnOs(OS.WINDOWS)
    @ValueSource(strings = {"tr -Duser.country=TR", "de -Duser.country=DE", "ar -Duser.country=EG"})
    void anyLocaleAndAccentsInPaths(String locale) throws IOException {
        Plate.write(folder, Plate.with("plate.step", "pie\u0300ce.step", "units:", "UNITS:", "fix:", "FIX:"));
        Files.writeString(folder.resolve("script"), """
                mkdir 'études 1' && mv plate.step 'études 1/pièce.step' && mv plate.yaml 'études 1/é.yaml' &&
                "$@" run 'études 1/é.yaml' && cat 'études 1/é-results/summary.json'
                status=$?
                rm -r 'études 1'
                exit $status
                """);
        ProcessBuilder shell = new ProcessBuilder("sh", "script").directory(folder.toFile());
        shell.command().addAll(Console.command("-Duser.language=" + locale));
        shell.environment().put("LC_ALL", "C.UTF-8");
        Console console = Console.of(shell);
        assertThat(console.status()).as(console.err()).isZero();
        assertThat(console.out()).containsPattern("centre +uz +-0\\.526").contains("\"centre\": -0.526");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            thickness: 5       | thickness: 2,5     | 8  | decimal comma
            thickness: 5       | thickness: "2,5 mm" | 8 | decimal comma
            nu: 0.3            | nu: 0,3            | 6  | decimal comma
            -0.001             | -0,001             | 12 | decimal
            units: mm          | `units: mm\\njoinTolerance: 0,1` | 5 | decimal comma
            `  steel:`         | `\tsteel:`         | 6  | a tab indents
            `  - {edges`       | `\t- {edges`       | 10 | a tab indents
            plate.step         | “plate.step”       | 3  | curly quotes
            name: centre       | name: ‘centre’     | 15 | curly quotes
            units: mm          | „units“: mm        | 4  | curly quotes
            format: 1          | format: 2          | 2  | Use a newer Knotwork
            format: 1          | `format: 2\\nfuture: 1` | 2 | Use a newer Knotwork
            """)
    void aSlipIsNamedWithItsLine(String good, String bad, int line, String cause) throws IOException {
        Console console = Console.run("run", Plate.write(folder, Plate.with(good, bad.replace("\\n", "\n"))));
        assertThat(console.status()).isEqualTo(2);
        assertThat(console.err()).contains("plate.yaml:" + line + ":", cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            210000       | 210        | 6 | is far from the 210 GPa
            210000       | 2.1e8      | 6 | is far from the 210 GPa
            7.85e-9      | 7850       | 6 | is far from the 7850 kg/m3
            thickness: 5 | thickness: 5 m | 8 | faces are only about
            'faces: all, traction: [0, 0, -0.001]' | 'gravity: [0, 0, -9.81]' | 12 | the earth's gravity in m/s2
            """)
    void anAbsurdValueGivesAWarning(String good, String bad, int line, String words) throws IOException {
        assertThat(Console.solve(Plate.write(folder, Plate.with(good, bad)), folder.resolve("out"), "accuracy=off")
                        .get("warnings"))
                .anySatisfy(warning -> assertThat(warning.asText()).contains("plate.yaml:" + line, words));
    }

    @ParameterizedTest
    @ValueSource(strings = {"210", "2.1e8"})
    void aMaterialWithoutATellingNameIsJudgedByItself(String modulus) throws IOException {
        Path study = Plate.write(folder, Plate.with("steel", "m1", "210000", modulus));
        assertThat(Console.solve(study, folder.resolve("out"), "accuracy=off")
                        .get("warnings")
                        .toString())
                .contains("no material has");
    }

    /** The roof is 50 m long, and an arc of 80 degrees with a radius of 25 m. */
    @ParameterizedTest
    @CsvSource({
        "UTF-8, true, CRLF",
        "UTF-8, false, CR",
        "UTF-16LE, true, CRLF",
        "UTF-16BE, true, LF",
        "windows-1252, false, LF"
    })
    void cadFilesLikewise(String charset, boolean marked, String ends) throws IOException {
        for (String name : List.of("scordelis-lo.step", "scordelis-lo-iges.igs")) {
            String text = Files.readString(Console.EXAMPLES.resolve("single/" + name))
                    .replace("\r", "")
                    .replaceAll("(?m) +$", "")
                    .replaceFirst("ADVANCED_FACE\\('[^']*'", "ADVANCED_FACE('Dächer'");
            Path file =
                    Files.write(folder.resolve(name), ((marked ? "\ufeff" : "") + ended(text, ends)).getBytes(charset));
            JsonNode found = Console.run("inspect", file, "--json").json();
            assertThat(found.get("area").asDouble())
                    .isCloseTo(50e3 * 25e3 * Math.toRadians(80), withinPercentage(1e-4));
            assertThat(found.get("warnings")).isEmpty();
            assertThat(found.at("/faces/0/name").asText().equals("Dächer")).isEqualTo(name.endsWith("step"));
        }
    }

    static Stream<Arguments> pastALimit() {
        String laughs = IntStream.range(1, 10)
                .mapToObj(level -> "a" + level + ": &a" + level + " [" + ("*a" + (level - 1) + ", ").repeat(9) + "]\n")
                .collect(Collectors.joining("", "a0: &a0 1\n", ""));
        return Stream.of(
                Arguments.of("4 MB", Plate.STUDY + "# a remark\n".repeat(400_000)),
                Arguments.of("32 levels", Plate.with("boundary", "[".repeat(100_000) + "1" + "]".repeat(100_000))),
                Arguments.of("aliases included", laughs + Plate.STUDY),
                Arguments.of("from 2 to 8", Plate.with("degree: 5", "degree: 9")),
                Arguments.of("from 1 to 1000000", Plate.with("elements: 4", "elements: 1000001")),
                Arguments.of("to 1000", Plate.STUDY + "analysis: {type: modal, modes: 1001}"),
                Arguments.of("to 10000", Plate.STUDY + "analysis: {type: nonlinear, steps: 10001}"),
                Arguments.of("to 1000000", Plate.STUDY + "analysis: {type: dynamic, duration: 1, steps: 1000001}"),
                Arguments.of("1000000", Plate.STUDY + "analysis: {type: dynamic, duration: 1, timeStep: 1e-9}"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource
    void pastALimit(String limit, String text) throws IOException {
        Console console = Console.run("run", Plate.write(folder, text));
        assertThat(console.status()).isEqualTo(2);
        assertThat(console.err().replace(",", "")).contains("plate.yaml", limit);
    }
}
