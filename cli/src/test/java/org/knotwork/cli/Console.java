package org.knotwork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One command, run in this JVM. */
record Console(int status, String out, String err) {
    static final Path EXAMPLES = Path.of(System.getProperty("knotwork.root"), "test-geometries");

    static Console run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Stream.of(arguments).map(Object::toString).toArray(String[]::new));
        return new Console(status, out.toString(), err.toString());
    }

    /** The words that start the command in a JVM of its own. The options are apart by blanks. */
    static List<String> command(String options, Object... arguments) {
        return Stream.of(
                        Stream.of(
                                Path.of(System.getProperty("java.home"), "bin", "java"),
                                "-XX:TieredStopAtLevel=1",
                                "-XX:-UsePerfData"),
                        Stream.of(options.split(" ")).filter(option -> !option.isEmpty()),
                        Stream.of("-cp", System.getProperty("java.class.path"), Main.class.getName()),
                        Stream.of(arguments))
                .flatMap(words -> words.map(Object::toString))
                .toList();
    }

    /** Runs a process to its end. */
    static Console of(ProcessBuilder builder) throws IOException {
        Process process = builder.start();
        process.getOutputStream().close();
        CompletableFuture<String> err = CompletableFuture.supplyAsync(
                () -> process.errorReader(StandardCharsets.UTF_8).lines().collect(Collectors.joining("\n")),
                task -> new Thread(task).start());
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Console(process.onExit().join().exitValue(), out, err.join());
    }

    /** Kills the command without warning as soon as something has come about, which must be before it ends. */
    static void killWhen(BooleanSupplier reached, Object... arguments) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command("", arguments))
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            while (!reached.getAsBoolean()) {
                assertThat(process.waitFor(5, TimeUnit.MILLISECONDS))
                        .as("it ended by itself")
                        .isFalse();
            }
        } finally {
            process.destroyForcibly().waitFor();
        }
    }

    /** Fails unless standard output is one JSON value and nothing else. */
    JsonNode json() {
        try {
            return new ObjectMapper()
                    .enable(com.fasterxml.jackson.databind.DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(out);
        } catch (IOException broken) {
            throw new UncheckedIOException(broken);
        }
    }

    /** The summary of a run that must succeed. */
    static JsonNode solve(Path study, Path folder, String... settings) {
        Console console = run(Stream.concat(
                        Stream.of("run", study, "--json", "--out", folder),
                        Stream.of(settings).map(setting -> "--set=" + setting))
                .toArray());
        assertThat(console.status).as(console.err).isZero();
        return console.json();
    }
}
