package org.knotwork.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.apache.commons.io.file.PathUtils;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual's commands run, its snippets are sound, and its links lead somewhere. */
class ManualTest {
    private static final Path ROOT = Console.EXAMPLES.getParent();
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+)\n(.*?)^```");
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?(e-?\\d+)?");

    @TempDir
    Path folder;

    static Stream<String> pages() {
        return Stream.concat(
                Stream.of("README.md"),
                Stream.of(ROOT.resolve("docs").toFile().list())
                        .filter(name -> name.endsWith(".md"))
                        .sorted()
                        .map(name -> "docs/" + name));
    }

    private static String text(String page) {
        return Assertions.contentOf(ROOT.resolve(page).toFile(), StandardCharsets.UTF_8);
    }

    private static List<String> blocks(String language) {
        List<String> found = pages().flatMap(page -> BLOCK.matcher(text(page)).results())
                .filter(block -> block.group(1).equals(language))
                .map(block -> block.group(2))
                .toList();
        assertThat(found).isNotEmpty();
        return found;
    }

    static Stream<String> pagesWithCommands() {
        return pages().filter(page -> text(page).contains("```sh\n"));
    }

    /** A block of YAML that begins with a file's name is that file. */
    @Tag("slow")
    @DisabledOnOs(OS.WINDOWS)
    @ParameterizedTest
    @MethodSource("pagesWithCommands")
    void itsCommandsRunAndPrintWhatItShows(String page) throws IOException {
        PathUtils.copyDirectory(Console.EXAMPLES, Files.createDirectory(folder.resolve("test-geometries")));
        String command = Console.command("-XX:TieredStopAtLevel=4").stream()
                .map(SlurmJob::quoted)
                .collect(Collectors.joining(" "));
        String printed = "";
        for (MatchResult block : BLOCK.matcher(text(page)).results().toList()) {
            Matcher file = Pattern.compile("# (\\S+\\.yaml)\n").matcher(block.group(2));
            if (block.group(1).equals("sh")) {
                Console console = Console.of(
                        new ProcessBuilder("sh", "-ec", "knotwork() { " + command + " \"$@\"; }\n" + block.group(2))
                                .directory(folder.toFile()));
                assertThat(console.status()).as(block.group(2) + console.err()).isZero();
                assertThat(console.err()).doesNotContain("warning:");
                printed = console.out();
            } else if (block.group(1).equals("text")) {
                for (String line : block.group(2).split("\n+")) {
                    requireShown(line, printed);
                }
            } else if (file.lookingAt()) {
                Files.writeString(folder.resolve(file.group(1)), block.group(2));
            }
        }
    }

    /** The words must be the same, and the first number nearly so. */
    private static void requireShown(String shown, String printed) {
        assertThat(printed.lines()).anySatisfy(line -> {
            assertThat(NUMBER.matcher(line).replaceAll("0"))
                    .isEqualToIgnoringWhitespace(NUMBER.matcher(shown).replaceAll("0"));
            assertThat(first(line)).isCloseTo(first(shown), withinPercentage(0.5));
        });
    }

    private static double first(String line) {
        return NUMBER.matcher(line)
                .results()
                .mapToDouble(number -> Double.parseDouble(number.group()))
                .findFirst()
                .orElse(1);
    }

    /** A snippet need not have the keys that a whole study must. */
    @Test
    void itsStudiesFitTheSchema() {
        JsonNode schema = Console.run("schema").json();
        ((ObjectNode) schema.get("else")).remove("required");
        JsonSchema partial = SchemaTest.of(schema);
        assertThat(blocks("yaml"))
                .allSatisfy(yaml -> assertThat(SchemaTest.faults(partial, yaml)).isEmpty());
    }

    @Test
    void itsJavaCompiles() throws IOException {
        for (String code : blocks("java")) {
            String imports = Stream.of(
                            "java.nio.file",
                            "java.util",
                            "java.util.stream",
                            "org.junit.jupiter.api",
                            "org.knotwork.api",
                            "org.knotwork.panel",
                            "org.knotwork.testing")
                    .map(name -> "import " + name + ".*;")
                    .collect(Collectors.joining());
            Path source = Files.writeString(
                    folder.resolve("Snippet.java"),
                    imports + "class Snippet {" + (code.startsWith("@") ? code : "void run(Host host) {" + code + "}")
                            + "}");
            ByteArrayOutputStream errors = new ByteArrayOutputStream();
            int status =
                    ToolProvider.getSystemJavaCompiler().run(null, errors, errors, "-proc:none", source.toString());
            assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();
        }
    }

    @Test
    void itsHostIsTheExample() {
        String source = text("example-host/src/main/java/org/knotwork/example/ExampleHost.java");
        assertThat(text("docs/api.md"))
                .containsIgnoringWhitespaces(
                        source.substring(source.indexOf("Knotwork knotwork"), source.indexOf("\n    }")));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void itsLinksLeadSomewhere(String page) {
        Pattern.compile("]\\(([^)#\\s]*)(?:#([^)]+))?\\)")
                .matcher(text(page))
                .results()
                .forEach(link -> {
                    Path target = link.group(1).isEmpty()
                            ? ROOT.resolve(page)
                            : ROOT.resolve(page).resolveSibling(link.group(1));
                    assertThat(target).exists();
                    if (link.group(2) != null) {
                        assertThat(text(target.toString())
                                        .lines()
                                        .filter(line -> line.startsWith("#"))
                                        .map(line -> line.toLowerCase(Locale.ROOT)
                                                .replaceAll("^#+ |[^\\w -]", "")
                                                .replace(' ', '-')))
                                .contains(link.group(2));
                    }
                });
        assertThat(page.equals("README.md") || text("README.md").contains("(" + page))
                .as("the README lists it")
                .isTrue();
    }
}
