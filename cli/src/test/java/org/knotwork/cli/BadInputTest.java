package org.knotwork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each fault exits with 2, and its message has the place and the mend. */
class BadInputTest {
    private static final String STUDY = """
            format: 1
            geometry: roof.step
            units: m
            materials:
              concrete: {E: 4.32e8, nu: 0, density: 360}
            shells:
              - {faces: all, thickness: 0.25, material: concrete}
            supports:
              - {edges: {y: 0}, fix: clamped}
            loads:
              - {gravity: [0, 0, -1]}
            mesh: {elements: 2}
            probes:
              - {name: A, at: [0, 25, 25], quantity: uz}
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void copyGeometry() throws IOException {
        byte[] whole = Files.readAllBytes(Console.EXAMPLES.resolve("single/scordelis-lo.step"));
        Files.write(folder.resolve("roof.step"), whole);
        Files.write(folder.resolve("cut.step"), Arrays.copyOf(whole, whole.length / 2));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            thickness: 0.25 | thicknes: 0.25       | study.yaml:7 | the nearest valid key is 'thickness'
            supports:       | suports:             | study.yaml:8 | the nearest valid key is 'supports'
            nu: 0           | nu: 0, nu: 0.1       | study.yaml:5 | duplicate key 'nu'
            thickness: 0.25 | thickness: -0.25     | study.yaml:7 | must be positive
            thickness: 0.25 | thickness: 0,25      | study.yaml:7 | decimal point
            E: 4.32e8       | E: 210 kg            | study.yaml:5 | wrong dimension
            E: 4.32e8       | E: .nan              | study.yaml:5 | such as 210 GPa
            nu: 0           | nu: 0.7              | study.yaml:5 | at most 0.5
            , density: 360  | ""                   | study.yaml:5 | 'density' is missing
            {y: 0}          | {y: 7}               | study.yaml:9 | matches nothing
            {y: 0}          | 99                   | study.yaml:9 | Choose from 1, 2, 3 and 4
            faces: all      | faces: skin          | study.yaml:7 | no face is called 'skin'
            fix: clamped    | symmetry: x          | study.yaml:9 | does not lie in a plane of constant x
            fix: clamped    | fix: clamp           | study.yaml:9 | the nearest is 'clamped'
            roof.step       | rof.step             | study.yaml:2 | there is no file
            roof.step       | cut.step             | cut.step     | cut off
            units: m        | ""                   | study.yaml   | 'units' is missing
            format: 1       | format: 2            | study.yaml:1 | Use a newer Knotwork
            [0, 0, -1]      | [0, -1]              | study.yaml:11 | three components
            [0, 0, -1]}     | [0, 0, -1}           | study.yaml:11 | Check the brackets
            elements: 2     | degree: 9            | study.yaml:12 | from 2 to 8
            quantity: uz    | quantity: frequency  | study.yaml:14 | type: modal
            l: concrete     | l: concrete, penalty: 2 | study.yaml:7 | or use dg
            l: concrete     | l: concrete, angle: 45  | study.yaml:7 | needs a fibre direction
            l: concrete     | l: concrete, plies: [{thickness: 1}] | study.yaml:7 | for each of its plies
            E: 4.32e8, nu: 0 | E1: 2, E2: 1, nu12: 0, G12: 1 | study.yaml:7 | needs a fibre direction
            E: 4.32e8, nu: 0 | E1: 2, E2: 1, nu12: 2, G12: 1 | study.yaml:5 | below the root of E1 over E2
            nu: 0           | nu: 0, G12: 1        | study.yaml:5 | either isotropic or orthotropic
            gravity: [0, 0, -1] | faces: all, temperature: 5 | study.yaml:5 | 'alpha' is missing
            [0, 0, -1]}     | [0, 0, -1], history: [[0, 0], [1, 1]]} | study.yaml:11 | only a dynamic analysis
            [0, 0, -1]}     | [0, 0, -1], case: ../up} | study.yaml:11 | cannot name a case
            mesh: {elements: 2} | combinations: {all: {dead: 1}} | study.yaml:12 | there is no case 'dead'
            mesh: {elements: 2} | analysis: {type: dynamic} | study.yaml:12 | 'duration' is missing
            mesh: {elements: 2} | analysis: {type: nonlinear, modes: 2} | study.yaml:12 | no use for the key
            mesh: {elements: 2} | analysis: {type: buckling} | study.yaml:14 | Ask for bucklingFactor
            fix: clamped    | fix: z, spring: {z: 1} | study.yaml:9 | no effect on what is fixed
            fix: clamped    | rotation: [0, 0, 5]  | study.yaml:9 | turned only about itself
            quantity: uz    | quantity: tsaiWu     | study.yaml:5 | 'strength' is missing
            quantity: uz    | quantity: s11, ply: 2 | study.yaml:14 | has no ply 2
            quantity: uz    | quantity: uz, when: max | study.yaml:14 | has no steps
            """)
    void aFaultIsNamed(String good, String bad, String place, String words) throws IOException {
        assertThat(STUDY).contains(good);
        Console console = Console.run("run", Files.writeString(folder.resolve("study.yaml"), STUDY.replace(good, bad)));
        assertThat(console.status()).isEqualTo(2);
        assertThat(console.err())
                .contains(place, words)
                .doesNotContain("Exception")
                .hasLineCount(1);
        assertThat(folder.resolve("study-results")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            analysis.type=buckling                 | loads=                  | buckling needs a load
            analysis={type: dynamic, duration: 1}  | materials.concrete.density=0 | a dynamic analysis needs mass
            analysis={type: dynamic, duration: 1}  | loads.0.history=[[1, 0], [0, 1]] | the times do not ascend
            analysis={type: dynamic, duration: 1}  | loads.0.history=none.csv | there is no file
            analysis={type: dynamic, duration: 1}  | supports.0.displacement={z: 1} | would jump
            loads.0.case=dead                      | loads.1={faces: all, pressure: 1} | this one to none
            supports.1={edges: all, displacement: {z: 1}} | mesh.degree=3    | different displacements along z
            """)
    void settingsThatDoNotFitTogetherAreRefused(String first, String second, String words) throws IOException {
        Console console = Console.run(
                "run",
                Files.writeString(folder.resolve("study.yaml"), STUDY),
                "--set=probes=",
                "--set",
                first,
                "--set",
                second);
        assertThat(console.status()).isEqualTo(2);
        assertThat(console.err()).contains(words).hasLineCount(1);
        assertThat(folder.resolve("study-results")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aStudyAsWindowsSavesItGivesTheSameAnswer(String charset) throws IOException {
        JsonNode plain = Console.solve(Files.writeString(folder.resolve("plain.yaml"), STUDY), folder);
        Path saved =
                Files.write(folder.resolve("saved.yaml"), ("\ufeff" + STUDY.replace("\n", "\r\n")).getBytes(charset));
        assertThat(Console.solve(saved, folder).get("probes")).isEqualTo(plain.get("probes"));
    }

    @Test
    void anOutputFolderThatIsAFileIsRefused() throws IOException {
        Console console = Console.run(
                "run", Files.writeString(folder.resolve("study.yaml"), STUDY), "--out", folder.resolve("roof.step"));
        assertThat(console.status()).isEqualTo(2);
        assertThat(console.err()).contains("cannot be written");
    }
}
