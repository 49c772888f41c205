package org.knotwork.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The scripts that run a sweep as a Slurm job array, on nodes that share its files. */
final class SlurmJob {
    private static final String MARK = "Written by knotwork sweep";

    private static final String SHARDS = """
            #!/bin/sh
            # %s. Each task of the array solves one shard.
            #SBATCH --job-name=knotwork-sweep
            #SBATCH --array=1-%d
            #SBATCH --output=shard-%%a.log
            # Java would take all cores of the node for its own.
            export KNOTWORK_JAVA_OPTS="-XX:ActiveProcessorCount=${SLURM_CPUS_PER_TASK:-1} ${KNOTWORK_JAVA_OPTS:-}"
            exec %s --shard="$SLURM_ARRAY_TASK_ID/%d"
            """;

    private static final String MERGE = """
            #!/bin/sh
            # %s. It makes the table from what the shards have left.
            #SBATCH --job-name=knotwork-merge
            #SBATCH --output=merge.log
            exec %s --merge
            """;

    private static final String SUBMIT = """
            #!/bin/sh
            # %s. Arguments go to sbatch, as in --cpus-per-task=4 --mem=8G --time=60.
            set -eu
            cd %s
            shards=$(sbatch --parsable "$@" shards.sbatch)
            echo "Submitted the shards as job $shards"
            sbatch "$@" --dependency="afterany:${shards%%%%;*}" merge.sbatch
            """;

    private SlurmJob() {}

    /** Takes the arguments of the sweep, and returns the script that submits it. */
    static Path write(Path folder, List<String> arguments, int shards) {
        String command = Stream.concat(
                        Stream.of(System.getProperty("knotwork.launcher", "knotwork")), arguments.stream())
                .map(SlurmJob::quoted)
                .collect(Collectors.joining(" "));
        WholeFile.write(
                folder.resolve("shards.sbatch"),
                String.format(Locale.ROOT, SHARDS, MARK, shards, command, shards),
                MARK);
        WholeFile.write(folder.resolve("merge.sbatch"), String.format(Locale.ROOT, MERGE, MARK, command), MARK);
        Path submit = folder.resolve("submit.sh");
        WholeFile.write(
                submit,
                String.format(
                        Locale.ROOT,
                        SUBMIT,
                        MARK,
                        quoted(folder.toAbsolutePath().toString())),
                MARK);
        return submit;
    }

    /** For the shell. */
    static String quoted(String word) {
        return word.matches("[\\w./=,:+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
