package org.knotwork.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option for how many studies are solved at once. */
final class Jobs {
    /** Each study uses all cores in its larger loops, so more would gain little. */
    private static final int MOST_USUAL = 8;

    private static final long BYTES_EACH = 1_500_000_000L;
    private static final int MOST = 1024;

    @Option(
            names = "--jobs",
            paramLabel = "N",
            description = "How many to solve at once; by default one for each core, up to 8 and as memory allows.")
    private @Nullable Integer count;

    int of(BaseCommand command) {
        if (count != null && (count < 1 || count > MOST)) {
            throw command.wrong("--jobs must be from 1 to " + MOST + ", not " + count);
        }
        Runtime runtime = Runtime.getRuntime();
        return count != null
                ? count
                : (int) Math.max(
                        1,
                        Math.min(
                                Math.min(MOST_USUAL, runtime.availableProcessors()), runtime.maxMemory() / BYTES_EACH));
    }
}
