package org.knotwork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Earlier results, inputs and the user's own files outlive whatever happens to a run. */
@Timeout(120)
class WholeOutputTest {
    @TempDir
    Path folder;

    private Map<String, String> contents(Path results) throws IOException {
        Map<String, String> all = new TreeMap<>();
        for (File file : results.toFile().listFiles(File::isFile)) {
            all.put(
                    file.getName(),
                    Files.size(file.toPath()) + " " + Arrays.hashCode(Files.readAllBytes(file.toPath())));
        }
        return all;
    }

    /** A limit on the size of files fails a write half way, as a full disk does. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void aFullDiskLeavesTheEarlierResults() throws IOException {
        Path study = Plate.write(folder, Plate.STUDY);
        Path results = folder.resolve("out");
        Console.solve(study, results);
        Map<String, String> before = contents(results);
        ProcessBuilder shell = new ProcessBuilder("sh", "-c", "ulimit -f 40; exec \"$@\"", "sh");
        shell.command().addAll(Console.command("", "run", study, "--out", results, "--set=shells.0.thickness=6"));
        Console console = Console.of(shell);
        assertThat(console.status()).isEqualTo(2);
        assertThat(console.err()).contains(results.toString(), "cannot be written");
        assertThat(contents(results)).hasSize(4).isEqualTo(before);
    }

    @Test
    void aKillAmongTheStepsLeavesTheEarlierResults() throws IOException, InterruptedException {
        Path study = Plate.write(folder, Plate.STUDY + "accuracy: off\nanalysis: {type: nonlinear, steps: 3}");
        Path results = folder.resolve("out");
        Console.solve(study, results);
        Map<String, String> before = contents(results);
        Console.killWhen(
                () -> Files.exists(results.resolve("unfinished/step-0005.vtu")),
                "run",
                study,
                "--out",
                results,
                "--set=analysis.steps=9000");
        assertThat(contents(results)).isEqualTo(before);

        Console.solve(study, results, "analysis.steps=2");
        assertThat(contents(results)).containsKey("step-0002.vtu").doesNotContainKeys("step-0003.vtu", "step-0005.vtu");
        assertThat(results.resolve("unfinished/step-0005.vtu")).doesNotExist();
    }

    @Test
    void noCommandReplacesItsInput() throws IOException {
        Path study = Plate.write(folder, Plate.STUDY);
        Path cad = folder.resolve("plate.step");
        Path named = Files.copy(study, folder.resolve("summary.json"));
        Map<String, String> before = contents(folder);
        assertThat(Stream.of(
                        Console.run("run", named, "--out", folder),
                        Console.run("inspect", cad, "--png", cad),
                        Console.run("init", cad, "--out", cad),
                        Console.run("test", study, "--junit", study),
                        Console.run("test", study, "--junit", cad)))
                .allSatisfy(console ->
                        assertThat(console.status()).as(console.err()).isEqualTo(2));
        assertThat(contents(folder)).isEqualTo(before);
    }
}
