package org.knotwork.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(300)
class SweepTest {
    @TempDir
    Path folder;

    private Path study;

    @BeforeEach
    void write() throws IOException {
        study = Plate.write(folder, Plate.STUDY + "accuracy: off\n");
    }

    private Object[] arguments(String out, String words) {
        return Stream.concat(Stream.of("sweep", study, "--out", folder.resolve(out)), Stream.of(words.split(" ")))
                .toArray();
    }

    private Console sweep(String out, String words) {
        return Console.run(arguments(out, words));
    }

    private List<String> column(String out, String heading) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve(out).resolve("sweep.csv"));
        int index = List.of(lines.get(0).split(",")).indexOf(heading);
        assertThat(index).as(lines.get(0)).isNotNegative();
        return lines.stream().skip(1).map(line -> line.split(",", -1)[index]).toList();
    }

    @Test
    void aDeflectionGoesWithTheLoadAndAgainstTheCubeOfTheThickness() throws IOException {
        assertThat(sweep("a", "--vary=shells.0.thickness=2..4 --vary=loads.0.traction.2=-1kPa,-3kPa")
                        .status())
                .isZero();
        List<String> found = column("a", "centre [mm]");
        assertThat(found).hasSize(6);
        for (int row = 0; row < 6; row++) {
            assertThat(Double.parseDouble(found.get(row)))
                    .isCloseTo(
                            Plate.DEFLECTION * Math.pow(5.0 / (2 + row / 2), 3) * (1 + 2 * (row % 2)),
                            withinPercentage(0.05));
        }
        assertThat(ImageIO.read(folder.resolve("a/sweep.png").toFile()).getWidth())
                .isGreaterThan(400);
    }

    @Test
    void aCoarserCompanionLeavesTheValueAndCoversItsError() throws IOException {
        study = Plate.write(folder, Plate.with("mesh: {degree: 5, elements: 4}\n", ""));
        assertThat(sweep("a", "--vary=shells.0.thickness=5").status()).isZero();
        JsonNode run = Console.solve(study, folder.resolve("run"));
        assertThat(Double.parseDouble(column("a", "centre [mm]").get(0)))
                .isCloseTo(run.at("/probes/centre").asDouble(), withinPercentage(1e-7));
        assertThat(Double.parseDouble(column("a", "centre error [mm]").get(0)))
                .isBetween(0.999 * run.at("/errors/centre").asDouble(), 1e-3 * -Plate.DEFLECTION);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1..2:0.5      | 1;1.5;2
            3..1/3        | 3;2;1
            1..100/3/log  | 1;10;100
            1mm..2mm/2,7  | 1 mm;2 mm;7
            [4,5]         | 4;5
            """)
    void formsOfARange(String range, String values) throws IOException {
        assertThat(sweep("a", "--merge --vary=shells.0.thickness=" + range).status())
                .isEqualTo(3);
        assertThat(column("a", "shells.0.thickness")).containsExactly(values.split(";"));
        assertThat(column("a", "status")).containsOnly("missing");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --jobs=1                                 | nothing varies
            --vary=shells.0.thicknes=1,2             | nearest valid key is 'thickness'
            --vary=shells.0.thickness=1..2:0.3       | steps do not lead
            --vary=shells.0.thickness=1..1e9         | 100000 points
            --vary=shells.0.thickness=0..1/3/log     | cannot reach or cross zero
            --vary=shells.0.thickness=0,5,0,6        | decimal comma
            --vary=shells.0.thickness=1,2 --shard=3/2 | second of eight
            """)
    void aWrongSweepIsRefusedBeforeAnyWork(String words, String cause) {
        Console console = sweep("a", words);
        assertThat(console.status()).isEqualTo(2);
        assertThat(console.err()).contains(cause);
        assertThat(folder.resolve("a")).doesNotExist();
    }

    @Test
    void aFailedPointIsRecordedAndTheOthersGoOn() throws IOException {
        assertThat(sweep("a", "--vary=supports.0.fix=z,glued,clamped").status()).isEqualTo(3);
        assertThat(column("a", "status")).containsExactly("failed", "bad-input", "ok");
        assertThat(folder.resolve("a/sweep.csv")).content().contains("'glued'", "free");
    }

    @Test
    void onlyWhatHasChangedIsSolvedAgain() throws IOException {
        Files.copy(Plate.CAD, folder.resolve("other.step"));
        String words = "--geometry " + folder.resolve("plate.step") + " " + folder.resolve("other.step")
                + " --vary=shells.0.thickness=4,5";
        assertThat(sweep("a", words).out()).contains("Worked on 4 of the 4");
        assertThat(sweep("a", words + ",6").out()).contains("Worked on 2 of the 6");
        Files.writeString(study, "# A remark changes nothing.\n" + Files.readString(study));
        assertThat(sweep("a", words).out()).contains("Worked on 0 of the 4");
        // The same plate in metres, so the probe is near its corner.
        Files.writeString(
                folder.resolve("other.step"), Files.readString(Plate.CAD).replace(".MILLI.", "$"));
        assertThat(sweep("a", words).out()).contains("Worked on 2 of the 4");
        assertThat(column("a", "geometry")).containsExactly("plate.step", "plate.step", "other.step", "other.step");
        assertThat(Double.parseDouble(column("a", "mass [t]").get(3)))
                .isCloseTo(1e6 * Plate.MASS, withinPercentage(1e-6));
        assertThat(sweep("a", words + " --set=materials.steel.nu=0.2").out()).contains("Worked on 4 of the 4");
    }

    @Tag("slow")
    @Test
    void aSweepThatIsKilledHalfWayEndsWithTheTableOfAnUnbrokenOne() throws IOException, InterruptedException {
        String words = "--vary=shells.0.thickness=1..10/200";
        File points = folder.resolve("killed/points").toFile();
        Console.killWhen(() -> points.exists() && points.list().length >= 100, arguments("killed", words));
        assertThat(folder.resolve("killed/sweep.csv")).doesNotExist();
        assertThat(sweep("killed", words).out())
                .containsPattern("Worked on (\\d\\d|10[012]) of the 200")
                .contains("200 solved");
        sweep("whole", words + " --jobs=1");
        assertThat(folder.resolve("killed/sweep.csv")).hasSameBinaryContentAs(folder.resolve("whole/sweep.csv"));
    }

    @Test
    void shardsMergeIntoTheSameTable() throws IOException {
        String words = "--vary=shells.0.thickness=1..5";
        sweep("a", words + " --shard=2/2");
        assertThat(sweep("a", words + " --merge").err()).contains("not solved yet");
        assertThat(column("a", "status")).containsExactly("missing", "ok", "missing", "ok", "missing");
        sweep("a", words + " --shard=1/2");
        assertThat(sweep("a", words + " --merge").status()).isZero();
        sweep("whole", words);
        assertThat(folder.resolve("a/sweep.csv")).hasSameBinaryContentAs(folder.resolve("whole/sweep.csv"));
    }

    /** Runs the scripts as Slurm does. */
    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theScriptsForSlurmSolveAndMerge() throws IOException {
        assertThat(sweep("it's", "--vary=shells.0.thickness=4..6 --slurm=2").status())
                .isZero();
        Path launcher = Files.writeString(
                folder.resolve("knotwork"),
                Console.command("").stream()
                        .map(SlurmJob::quoted)
                        .collect(Collectors.joining(" ", "#!/bin/sh\nexec ", " \"$@\"")));
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
        ProcessBuilder shell = new ProcessBuilder(
                        "sh",
                        "-ec",
                        "sh -n submit.sh; for k in 1 2; do SLURM_ARRAY_TASK_ID=$k sh shards.sbatch; done; sh merge.sbatch")
                .directory(folder.resolve("it's").toFile());
        shell.environment().merge("PATH", folder + ":", (path, first) -> first + path);
        assertThat(Console.of(shell).out()).containsSubsequence("Worked on 2", "Worked on 1", "3 solved");
        assertThat(folder.resolve("it's/shards.sbatch")).content().contains("--array=1-2");
    }
}
