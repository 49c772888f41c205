package org.knotwork.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.knotwork.testing.internal.StudyFinder;

/** What each release under compatibility/ took and gave goes on working. Members and words may be added, and none may go. */
@Timeout(120)
class CompatibilityTest {
    static final Path OLDEST = Console.EXAMPLES.resolveSibling("compatibility/0.1");

    /** Members whose values go with the clock, the mesh or the wording; only their types stay. */
    private static final Pattern FREE = Pattern.compile(
            ".*/(seconds|mesh|unknowns|steps|iterations|convergence|warnings|message|version|text|drawing|displacements|values"
                    + "|colours|legend|magnification|reached|errors|\\w+Errors?)(/.*)?");

    @TempDir
    Path folder;

    static Stream<Path> releases() {
        return Stream.of(OLDEST.getParent().toFile().listFiles(File::isDirectory))
                .map(File::toPath)
                .sorted();
    }

    private static void requireKept(String path, JsonNode old, JsonNode now) {
        boolean free = FREE.matcher(path).matches();
        if (old.isNull()) {
            assertThat(now.isMissingNode()).as(path + " is gone").isFalse();
            return;
        }
        assertThat(now.getNodeType()).as(path).isEqualTo(old.getNodeType());
        if (old.isObject()) {
            old.properties()
                    .forEach(member ->
                            requireKept(path + "/" + member.getKey(), member.getValue(), now.path(member.getKey())));
        } else if (old.isArray()) {
            for (int i = 0; i < (free ? Math.min(old.size(), now.size()) : old.size()); i++) {
                requireKept(path + "/" + i, old.get(i), now.path(i));
            }
        } else if (old.isNumber() && !free) {
            assertThat(now.asDouble())
                    .as(path)
                    .isCloseTo(old.asDouble(), within(5e-3 * Math.abs(old.asDouble()) + 1e-4));
        } else if (!free) {
            assertThat(now).as(path).isEqualTo(old);
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void itsStudiesGiveItsSummaries(Path release) throws IOException {
        for (Path study : StudyFinder.under(List.of(release.resolve("studies")))) {
            String name = study.getFileName().toString().replace(".yaml", ".json");
            JsonNode old = new ObjectMapper()
                    .readTree(release.resolve("summaries").resolve(name).toFile());
            requireKept(name, old, Console.solve(study, folder.resolve(name)));
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void itsRequestsGetItsResponses(Path release) throws IOException {
        try (Talk talk = new Talk(folder)) {
            assertThat(talk.replay(release))
                    .isNotEmpty()
                    .allSatisfy(exchange -> requireKept(
                            exchange.at("/request/method").asText(), exchange.get("response"), exchange.get("now")));
            assertThat(talk.endure("{\"jsonrpc\": \"2.0\", \"id\": \"fuzz\", \"method\": \"shutdown\"}", Long.MAX_VALUE)
                            .get("result"))
                    .hasToString("true");
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void itsCommandsKeepTheirOptions(Path release) throws IOException {
        assertThat(Files.readAllLines(release.resolve("options.txt")))
                .isNotEmpty()
                .allSatisfy(line -> {
                    List<String> words = List.of(line.split(" "));
                    assertThat(Console.run(words.get(0), "--help").out().split("[^\\w-]+"))
                            .containsAll(words);
                });
    }

    @ParameterizedTest
    @MethodSource("releases")
    void itsKeysAndWordsStay(Path release) throws IOException {
        Set<String> old = vocabulary(
                        "",
                        new ObjectMapper()
                                .readTree(
                                        release.resolve("knotwork.schema.json").toFile()))
                .collect(Collectors.toSet());
        assertThat(old).contains("/shells/thickness", "/supports/fix=clamped");
        old.removeAll(vocabulary("", Console.run("schema").json()).toList());
        assertThat(old).isEmpty();
    }

    private static Stream<String> vocabulary(String key, JsonNode schema) {
        return Stream.of(
                        Stream.of(key),
                        schema.path("enum").valueStream().map(word -> key + "=" + word.asText()),
                        schema.path("properties")
                                .propertyStream()
                                .flatMap(member -> vocabulary(key + "/" + member.getKey(), member.getValue())),
                        schema.valueStream()
                                .filter(part -> part != schema.get("properties"))
                                .flatMap(part -> vocabulary(key, part)))
                .flatMap(Function.identity());
    }
}
