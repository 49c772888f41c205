package org.knotwork.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.assertj.core.util.Throwables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knotwork.api.BadInputException;
import org.knotwork.api.CancelledException;
import org.knotwork.api.Knotwork;
import org.knotwork.api.KnotworkException;
import org.knotwork.api.Progress;
import org.knotwork.api.Shapes;
import org.knotwork.api.Study;

/**
 * Spoilt input gets an answer or a refusal, and never a hang or a fault of Knotwork's own. A case depends on its number alone.
 * The properties fuzz.seconds and fuzz.first make a long run, which also solves the studies for a moment, and repeat a case.
 */
class FuzzTest {
    private static final long SECONDS = Long.getLong("fuzz.seconds", 0);
    private static final int FIRST = Integer.getInteger("fuzz.first", 0);
    private static final Duration HANG = Duration.ofSeconds(60);
    private static final long MOMENT_NANOS = 300_000_000;
    private static final Path KEPT = Path.of("target", "fuzz");

    private final Knotwork knotwork = Knotwork.load();

    @TempDir
    Path folder;

    private interface Trial {
        /** Writes its input to the file before it uses it. */
        void run(Random random, Path input) throws Exception;
    }

    private void fuzz(String kind, int fewest, Trial trial) throws IOException {
        List<String> faults = new ArrayList<>();
        long end = System.nanoTime() + SECONDS * 1_000_000_000;
        int refused = 0;
        int number = FIRST;
        for (; SECONDS == 0 ? number < FIRST + fewest : System.nanoTime() < end; number++) {
            Random random = new Random(new SplittableRandom(number).nextLong());
            Path input = folder.resolve("input." + kind);
            try {
                assertTimeoutPreemptively(HANG, () -> trial.run(random, input));
            } catch (KnotworkException refusal) {
                refused++;
            } catch (Exception | AssertionError | VirtualMachineError fault) {
                Path kept = Files.createDirectories(KEPT).resolve(number + "." + kind);
                Files.copy(input, kept, StandardCopyOption.REPLACE_EXISTING);
                Files.writeString(Path.of(kept + ".txt"), Throwables.getStackTrace(fault));
                faults.add(kept + ": " + fault);
            }
        }
        System.out.println(
                kind + ": " + (number - FIRST) + " cases, " + refused + " refused, " + faults.size() + " faults");
        assertThat(faults).isEmpty();
        assertThat(refused).as("both outcomes occur").isStrictlyBetween(0, number - FIRST);
    }

    private static List<Path> examples(String suffix) throws IOException {
        try (Stream<Path> files = Files.walk(Console.EXAMPLES)) {
            return files.filter(file -> file.toString().endsWith(suffix))
                    .sorted()
                    .toList();
        }
    }

    private static List<String> texts(List<Path> files) throws IOException {
        List<String> texts = new ArrayList<>();
        for (Path file : files) {
            texts.add(Files.readString(file, StandardCharsets.ISO_8859_1).replaceAll("(?m)^# .*\n", ""));
        }
        return texts;
    }

    @Test
    void studies() throws IOException {
        List<Path> files = examples(".yaml");
        List<String> texts = texts(files);
        Mutations mutations = new Mutations(texts, false);
        PathUtils.copyDirectory(Console.EXAMPLES, folder);
        fuzz("yaml", 600, (random, input) -> {
            int sample = random.nextInt(files.size());
            Files.writeString(input, mutations.of(texts.get(sample), random), StandardCharsets.ISO_8859_1);
            Path beside = folder.resolve(Console.EXAMPLES.relativize(files.get(sample)));
            Study study = knotwork.readStudy(Files.copy(input, beside, StandardCopyOption.REPLACE_EXISTING), Map.of());
            if (SECONDS > 0) {
                solveForAMoment(study);
            }
        });
    }

    private void solveForAMoment(Study study) {
        long end = System.nanoTime() + MOMENT_NANOS;
        try {
            knotwork.run(study, new Progress() {
                @Override
                public void report(String phase, double fraction) {}

                @Override
                public boolean isCancelled() {
                    return System.nanoTime() > end;
                }
            });
        } catch (CancelledException expected) {
            // So far it has gone well.
        }
    }

    private void cad(String kind) throws IOException {
        List<String> texts = texts(examples("." + kind));
        Mutations mutations = new Mutations(texts, kind.equals("igs"));
        fuzz(kind, 150, (random, input) -> {
            Files.writeString(input, mutations.of(Mutations.any(texts, random), random), StandardCharsets.ISO_8859_1);
            knotwork.open(Shapes.of(input), Progress.NONE).inspection();
        });
    }

    @Test
    void step() throws IOException {
        cad("step");
    }

    @Test
    void iges() throws IOException {
        cad("igs");
    }

    @Test
    void aStrayControlPointIsReportedAndNotFollowedForEver() throws IOException {
        String text = Files.readString(Console.EXAMPLES.resolve("cad/roof-skew-cuts.igs"));
        Path file = Files.writeString(
                folder.resolve("stray.igs"),
                text.replace(
                        "-16.069690242,50.,19.151111078,-1.998328573E-15",
                        "       999999,50.,19.151111078,-1.998328573E-15"));
        assertThat(assertTimeoutPreemptively(HANG, () -> Console.run("inspect", file))
                        .err())
                .contains("off their surface");
    }

    @Test
    void aCoordinateThatOverflowsEndsToo() throws IOException {
        String text = Files.readString(Console.EXAMPLES.resolve("single/freeform-cantilever.step"));
        Path file = Files.writeString(folder.resolve("far.step"), text.replace("(220.,170.,30.)", "(220.,-1e308,30.)"));
        assertThat(assertTimeoutPreemptively(HANG, () -> Console.run("inspect", file))
                        .err())
                .containsPattern("(warning|error): ")
                .doesNotContain("fault of its own");
    }

    /** The kept requests that write no file, against one server in a folder of its own. */
    @Test
    void serve() throws IOException {
        try (Talk talk = new Talk(folder)) {
            List<String> requests = talk.replay(CompatibilityTest.OLDEST).stream()
                    .map(exchange -> exchange.get("request"))
                    .filter(request -> !request.path("params").has("out")
                            && !request.get("method").asText().matches("init|release|shutdown"))
                    .map(request -> request.toString().replace("\"id\":" + request.get("id") + ",", ""))
                    .toList();
            Mutations mutations = new Mutations(requests, false);
            fuzz("jsonl", 200, (random, input) -> {
                String line =
                        mutations.of(Mutations.any(requests, random), random).replaceFirst("\\{", "{\"id\":\"fuzz\",");
                Files.writeString(input, line, StandardCharsets.ISO_8859_1);
                JsonNode error = talk.endure(line, MOMENT_NANOS).path("error");
                if (!error.isMissingNode()) {
                    throw new BadInputException(error.toString(), "", 0, "");
                }
            });
        }
    }
}
