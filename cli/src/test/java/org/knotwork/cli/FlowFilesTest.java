package org.knotwork.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knotwork.api.CancelledException;
import org.knotwork.api.Draft;
import org.knotwork.api.Knotwork;
import org.knotwork.api.Probe;
import org.knotwork.api.Progress;
import org.knotwork.api.Summary;

/** The files of a flow, and what is left of one that ends early. */
class FlowFilesTest {
    private static final Path PRINT = Console.EXAMPLES.resolve("flow/print.yaml");
    private static final Map<String, String> BRIEF = Map.of(
            "analysis.duration",
            "0.4",
            "analysis.frames",
            "4",
            "probes.0.at",
            "[0, 0, 0]",
            "probes.0.expect",
            "",
            "probes.1.expect",
            "",
            "accuracy",
            "off");

    @TempDir
    Path folder;

    private static Summary run(Path folder, Map<String, String> settings, double cancelAt) {
        Knotwork knotwork = Knotwork.load();
        Draft draft = knotwork.readDraft(PRINT);
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            draft = draft.with(setting.getKey(), setting.getValue());
        }
        return knotwork.run(draft.check(), folder, new Progress() {
            private volatile double reached;

            @Override
            public void report(String phase, double fraction) {
                reached = phase.equals("solve") ? fraction : reached;
            }

            @Override
            public boolean isCancelled() {
                return reached > cancelAt;
            }
        });
    }

    @Tag("slow")
    @Test
    void aResumedRunEndsWithTheSameNumbersAndFiles(@TempDir Path unbroken) throws IOException {
        Summary whole = run(unbroken, BRIEF, 2);
        for (double share : new double[] {0.3, 0.7}) {
            assertThatThrownBy(() -> run(folder, BRIEF, share))
                    .isInstanceOf(CancelledException.class)
                    .hasMessageContainingAll("interrupted at", "goes on from there");
        }
        Summary resumed = run(folder, BRIEF, 2);
        assertThat(resumed.warnings()).singleElement().asString().contains("resumed at 0.28");
        assertThat(resumed.probes()).isEqualTo(whole.probes());
        assertThat(resumed.steps()).isEqualTo(whole.steps());
        for (String name : List.of("curve.csv", "steps.pvd", "step-0001.vtu", "step-0004.vtu", "flow.gif")) {
            assertThat(folder.resolve(name)).hasSameBinaryContentAs(unbroken.resolve(name));
        }
        assertThat(folder.resolve("checkpoint.bin")).doesNotExist();
        assertAnimated(5);
    }

    /** The last frame is the still picture, but for its fewer colours. */
    private void assertAnimated(int frames) throws IOException {
        ImageReader reader = ImageIO.getImageReadersByFormatName("gif").next();
        reader.setInput(ImageIO.createImageInputStream(
                new ByteArrayInputStream(Files.readAllBytes(folder.resolve("flow.gif")))));
        assertThat(reader.getNumImages(true)).isEqualTo(frames);
        BufferedImage last = reader.read(frames - 1);
        BufferedImage still = ImageIO.read(folder.resolve("result.png").toFile());
        int width = still.getWidth();
        assertThat(IntStream.range(0, width * still.getHeight())
                        .map(k -> Math.abs((last.getRGB(k % width, k / width) >> 8 & 255)
                                - (still.getRGB(k % width, k / width) >> 8 & 255)))
                        .average()
                        .orElseThrow())
                .isLessThan(1);
    }

    @Test
    void aCheckpointOfAnotherStudyOrADamagedOneIsNotUsed() throws IOException {
        assertThatThrownBy(() -> run(folder, BRIEF, 0.1)).isInstanceOf(CancelledException.class);
        byte[] saved = Files.readAllBytes(folder.resolve("checkpoint.bin"));
        Map<String, String> other = new HashMap<>(BRIEF);
        other.put("analysis.duration", "0.01");
        other.put("probes.0.at", "[-0.5, 0, 0]");
        assertThat(run(folder, other, 2).warnings()).singleElement().asString().contains("has changed since", "afresh");
        saved[saved.length / 2] ^= 1;
        Files.write(folder.resolve("checkpoint.bin"), saved);
        assertThat(run(folder, other, 2).warnings()).singleElement().asString().contains("damaged", "afresh");
    }

    @Test
    void aMapThatFoldsEndsTheRunAndItsFramesAreKept() throws IOException {
        Console console = Console.run(
                "run",
                Console.EXAMPLES.resolve("flow/couette.yaml"),
                "--out",
                folder,
                "--set=analysis.floating=false",
                "--set=mesh={layers: 8, elements: 16}");
        assertThat(console.status()).isEqualTo(3);
        assertThat(console.err())
                .containsPattern("at 0\\.\\d+ s near \\[.*floating: false.* frames so far are kept in");
        JsonNode summary =
                new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
        assertThat(summary.get("status").asText()).isEqualTo("failed");
        assertThat(summary.get("warnings").toString()).contains("not to be trusted");
        int frames = summary.get("flow").get("frames").asInt();
        assertThat(frames).isGreaterThan(2);
        assertThat(folder.resolve("step-%04d.vtu".formatted(frames - 1))).exists();
        assertAnimated(frames);
    }

    @Test
    void aNozzlesPathMayBeAFile() throws IOException {
        Path path = Files.writeString(folder.resolve("path.csv"), "time;x;y;z\r\n0;0;0;0\r\n2;4,8;0;0\r\n");
        Map<String, String> settings = new HashMap<>(BRIEF);
        settings.putAll(Map.of("analysis.duration", "0.02", "probes.0.at", "[-0.5, 0, 0]"));
        List<Probe> listed = run(folder, settings, 2).probes();
        settings.put("nozzle.path", Draft.quoted(path.toString()));
        assertThat(run(folder, settings, 2).probes()).isEqualTo(listed);
    }

    @Test
    void theProgressTellsTheTimeThatIsLeft() {
        StringWriter text = new StringWriter();
        long[] millis = {0};
        ProgressLines lines = new ProgressLines(new PrintWriter(text), false, () -> millis[0]);
        // As after a resumption, it begins half way.
        lines.report("solve", 0.5);
        millis[0] = 30_000;
        lines.report("solve", 0.55);
        assertThat(text.toString()).startsWith("solve 55%, about 4 min left");
    }
}
