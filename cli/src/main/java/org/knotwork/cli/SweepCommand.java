package org.knotwork.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.knotwork.api.Draft;
import org.knotwork.api.Knotwork;
import org.knotwork.api.Sweep;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "sweep",
        description = {
            "Runs a study at every combination of some values, and writes sweep.csv and sweep.png.",
            "Points that the folder already has are not solved again."
        },
        footer = "%nExample: knotwork sweep roof.yaml --vary shells.0.thickness=0.1..0.3/5")
final class SweepCommand extends BaseCommand {
    private static final int MOST_SHOWN = 10;

    @Parameters(index = "0", paramLabel = "STUDY", description = "The study file.")
    private Path file = Path.of("");

    @Option(
            names = "--vary",
            paramLabel = "KEY=VALUES",
            description =
                    "A list such as 1,2,5, or a range: 2..5 in whole steps, 1..3:0.5 by step, 1..3/20 by count, 1..100/9/log. May be repeated.")
    private Map<String, String> values = new LinkedHashMap<>();

    @Option(names = "--geometry", paramLabel = "FILE", arity = "1..*", description = "CAD files to take in turn.")
    private List<Path> geometries = new ArrayList<>();

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Replace a value at all points. May be repeated.")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the results; by default NAME-sweep beside the study.")
    private @Nullable Path folder;

    @CommandLine.Mixin
    private Jobs jobs = new Jobs();

    @Option(
            names = "--shard",
            paramLabel = "K/N",
            description = "Solve only the K-th of N shares of the points, and write no table.")
    private @Nullable String shard;

    @Option(names = "--merge", description = "Solve nothing, and write the table from the points in the folder.")
    private boolean merges;

    @Option(
            names = "--slurm",
            paramLabel = "N",
            description = "Solve nothing, and write a Slurm job array of N shards with its merge.")
    private @Nullable Integer slurm;

    @Override
    public Integer call() {
        if ((shard == null ? 0 : 1) + (merges ? 1 : 0) + (slurm == null ? 0 : 1) > 1) {
            throw wrong("Give at most one of --shard, --merge and --slurm");
        }
        if (!geometries.isEmpty()) {
            values.put(
                    "geometry",
                    geometries.stream().map(this::fromStudy).map(Draft::quoted).collect(Collectors.joining(", ")));
        }
        Sweep sweep = Knotwork.load().sweep(file, settings, values);
        Path results = folder != null ? folder : beside(file, "-sweep");
        if (slurm != null) {
            if (slurm < 1 || slurm > sweep.size()) {
                throw wrong("--slurm must be from 1 to the " + sweep.size() + " points, not " + slurm);
            }
            Path script = SlurmJob.write(results, arguments(results), slurm);
            out().println(sweep.size() + " points in " + slurm + " shards. Submit them with: sh "
                    + SlurmJob.quoted(script.toString()));
            return 0;
        }
        if (!merges) {
            int[] share = share();
            int solved;
            try (ProgressLines progress = new ProgressLines(err())) {
                solved = sweep.solve(results, share[0] - 1, share[1], jobs.of(this), progress);
            }
            out().println("Worked on " + solved + " of the " + sweep.size() + " points.");
        }
        return shard != null ? 0 : report(sweep.merge(results), results);
    }

    /** Links are followed, because ".." leaves a folder by its real parent. */
    private String fromStudy(Path cad) {
        Path named = cad.toAbsolutePath();
        try {
            Path base = file.toAbsolutePath().resolveSibling("").toRealPath();
            Path real = named.resolveSibling("").toRealPath().resolve(String.valueOf(named.getFileName()));
            named = Objects.equals(base.getRoot(), real.getRoot()) ? base.relativize(real) : real;
        } catch (IOException absent) {
            return named.toString();
        }
        return named.toString().replace(File.separatorChar, '/');
    }

    private int[] share() {
        Matcher parts = Pattern.compile("([1-9]\\d{0,8})/([1-9]\\d{0,8})").matcher(shard == null ? "1/1" : shard);
        if (!parts.matches() || Integer.parseInt(parts.group(1)) > Integer.parseInt(parts.group(2))) {
            throw wrong("--shard must be as in 2/8, which is the second of eight, not " + shard);
        }
        return new int[] {Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2))};
    }

    /** The same sweep from any folder. */
    private List<String> arguments(Path results) {
        List<String> all = new ArrayList<>(
                List.of("sweep", file.toAbsolutePath().toString(), "--out=" + results.toAbsolutePath()));
        settings.forEach((key, value) -> all.add("--set=" + key + "=" + value));
        values.forEach((key, value) -> all.add("--vary=" + key + "=" + value));
        return all;
    }

    private int report(List<Sweep.Row> rows, Path results) {
        List<Sweep.Row> lacking =
                rows.stream().filter(row -> row.status() != Sweep.Status.OK).toList();
        lacking.stream()
                .limit(MOST_SHOWN)
                .forEach(row -> err().println("error: at " + row.settings() + ": "
                        + (row.status() == Sweep.Status.MISSING
                                ? "not solved yet. Run its shard, or the sweep without --merge."
                                : row.message())));
        List<Sweep.Row> warned = rows.stream()
                .filter(row -> row.status() == Sweep.Status.OK && !row.message().isEmpty())
                .toList();
        if (!warned.isEmpty()) {
            warn(List.of(warned.size() + " of the points have warnings, which are in the table. The first is at "
                    + warned.get(0).settings() + ": " + warned.get(0).message()));
        }
        out().println((rows.size() - lacking.size()) + " solved, " + lacking.size() + " without an answer. " + results
                + " holds sweep.csv and sweep.png.");
        return lacking.stream()
                .mapToInt(row -> row.status() == Sweep.Status.BAD_INPUT ? Failure.BAD_INPUT : Failure.FAILED)
                .max()
                .orElse(0);
    }
}
