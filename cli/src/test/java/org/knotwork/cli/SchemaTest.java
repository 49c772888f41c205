package org.knotwork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.knotwork.testing.internal.StudyFinder;

/** The schema in an independent validator. */
class SchemaTest {
    private static final JsonSchema SCHEMA = of(Console.run("schema").json());

    static JsonSchema of(JsonNode schema) {
        return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7).getSchema(schema);
    }

    static List<String> faults(JsonSchema schema, String yaml) {
        return schema.validate(yaml, InputFormat.YAML).stream()
                .map(Object::toString)
                .toList();
    }

    @Test
    void everyExampleFits() throws IOException {
        List<Path> studies =
                StudyFinder.under(List.of(Console.EXAMPLES, Console.EXAMPLES.resolveSibling("benchmarks/flow")));
        assertThat(studies).hasSizeGreaterThan(70);
        for (Path study : studies) {
            assertThat(faults(SCHEMA, Files.readString(study)))
                    .as(study.toString())
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            thickness:   | thicknes:
            fix: clamped | fix: glued
            degree: 5    | degree: 9
            units: mm    | ''
            [0, 0, -0.001] | [0, -0.001]
            E: 210000    | E: stiff
            quantity: uz | quantity: w
            """)
    void whatTheReaderRefusesDoesNotFit(String good, String bad, @TempDir Path folder) throws IOException {
        assertThat(faults(SCHEMA, Plate.with(good, bad))).isNotEmpty();
        assertThat(Console.run("run", Plate.write(folder, Plate.with(good, bad)))
                        .status())
                .isEqualTo(2);
    }

    @Test
    void initPointsItsStudyAtTheSchema(@TempDir Path folder) throws IOException {
        Console.run("init", Files.copy(Plate.CAD, folder.resolve("plate.step")));
        String study = Files.readString(folder.resolve("plate.yaml"));
        assertThat(study).startsWith("# yaml-language-server: $schema=knotwork.schema.json");
        assertThat(faults(
                        of(new ObjectMapper()
                                .readTree(folder.resolve("knotwork.schema.json").toFile())),
                        study))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"inspect", "init", "run", "test", "sweep", "panel", "serve", "schema", "completion"})
    void eachCommandHasAnExampleAndIsCompleted(String command) {
        assertThat(Console.run(command, "--help").out()).containsPattern("(?s)Example: .*knotwork\\s+" + command);
        assertThat(Console.run("completion").out()).contains("_picocli_knotwork_" + command + "()");
    }
}
