package org.knotwork.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code knotwork test} on a folder, and what it records. */
class RecordTest {
    @TempDir
    Path folder;

    @Test
    void itGoesOnPastABrokenStudyInTheOrderOfTheFiles() throws IOException {
        Plate.write(folder.resolve("a"), Plate.with("quantity: uz", "quantity: uz, expect: -0.5"));
        Plate.write(folder.resolve("b"), Plate.with("units: mm", "units: ["));
        Plate.write(folder.resolve("c"), Plate.with("quantity: uz", "quantity: uz, expect: " + Plate.DEFLECTION));
        Console console =
                Console.run("test", folder, "--jobs", 3, "--verbose", "--junit", folder.resolve("report.xml"));
        assertThat(console.status()).isEqualTo(2);
        assertThat(console.out())
                .containsSubsequence(
                        "FAIL",
                        "expected -0.5",
                        "got -0.526",
                        "5.2",
                        "%",
                        "FAIL",
                        "YAML is broken",
                        "pass",
                        "got -0.526")
                .contains("1 passed, 2 failed");
        assertThat(folder.resolve("report.xml")).content().contains("tests=\"3\"", "failures=\"1\"", "errors=\"1\"");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, false", "UTF-16, true", "windows-1252, true"})
    void onlyWhatIsMissingIsFilledInAndNothingElseMoves(String charset, boolean windows) throws IOException {
        String text = Plate.STUDY + """
                  - {name: known, at: [500, 500, 0], quantity: u,   expect: 0.5264}   # by the series
                  - name: held   # on the edge
                    at: [0, 500, 0]
                    quantity: uz   # nothing moves here

                # the end
                """;
        String saved = windows ? text.replace("\n", "\r\n") : text;
        Path study = Files.write(Plate.write(folder, ""), saved.getBytes(charset));
        assertThat(Console.run("test", study, "--record").status()).isZero();
        String after = Files.readString(study, Charset.forName(charset));
        assertThat(after)
                .containsPattern("quantity: uz, expect: -0\\.526\\d+, tolerance: 0.1%, recorded: true}")
                .containsPattern("expect: 0\\r?\\n");
        assertThat(after.replaceAll(", expect: -[^}]*|\r?\n    (expect|tolerance|recorded):.*", ""))
                .isEqualTo(saved);

        assertThat(Console.run("test", study, "--record").out()).contains("3 checks, 2 recorded", "1 passed");
        assertThat(study).hasBinaryContent(after.getBytes(charset));
        Files.write(study, after.replace("thickness: 5", "thickness: 4.99").getBytes(charset));
        Console changed = Console.run("test", study, "--record");
        assertThat(changed.status()).isEqualTo(1);
        assertThat(changed.out()).contains("centre").doesNotContain("known");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "probes: {at: [500, 500, 0], quantity: uz} # kept",
                "probes:\n  at: [500, 500, 0] # kept\n  quantity: uz",
                "probes: [{at: [500, 500, 0], quantity: uz, expect: , tolerance: 2%}] # kept",
                "Probes: # kept\n- quantity: uz\n  at:\n  - 500\n  - 500\n  - 0\n",
                "probes: [{name: a, at: &p [500, 500, 0], quantity: uz}, {name: b, quantity: uz, at: *p}] # kept"
            })
    void anyLayoutIsRecorded(String probes) throws IOException {
        Path study = Plate.write(folder, Plate.STUDY.substring(0, Plate.STUDY.indexOf("probes:")) + probes);
        assertThat(Console.run("test", study, "--record").status()).isZero();
        assertThat(study).content(StandardCharsets.UTF_8).contains("# Träger", "# kept");
        assertThat(Console.run("test", study, "--verbose").out()).contains("expected -0.526", "recorded", "1 passed");
    }

    @Test
    void aStudyInJsonStaysJson() throws IOException {
        Path study = Files.writeString(folder.resolve("bar.json"), """
                {"units": "mm", "rods": {"between": [[0, 0, 0], [100, 0, 0]], "section": {"stiffness": {"EA": 1e9, "EI": 1e6, "GJ": 1e6}}},
                 "supports": {"point": [0, 0, 0], "fix": "clamped"}, "loads": {"point": [100, 0, 0], "force": [0, 0, 3]},
                 "probes": [{"at": [100, 0, 0], "quantity": "uz"}]}""");
        assertThat(Console.run("test", study, "--record").status()).isZero();
        // P L^3 / 3EI
        assertThat(new ObjectMapper()
                        .readTree(study.toFile())
                        .at("/probes/0/expect")
                        .asDouble())
                .isCloseTo(1, within(1e-6));
    }

    @Test
    void aRunThatFailsRecordsNothing() throws IOException {
        String text = Plate.with("fix: clamped", "fix: z");
        assertThat(Console.run("test", Plate.write(folder, text), "--record").status())
                .isEqualTo(3);
        assertThat(Files.readString(folder.resolve("plate.yaml"))).isEqualTo(text);
    }
}
