package org.knotwork.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.commons.io.file.PathUtils;

/** What {@code benchmarks/run} starts. Its arguments are the project's folder and then the script's own. */
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] arguments) throws IOException {
        Path root = Path.of(arguments[0]);
        String which = arguments.length > 1 ? arguments[1] : "roof";
        Path scratch = Files.createTempDirectory("knotwork-benchmark");
        try {
            if (which.equals("roof")) {
                RoofBenchmark.run(root, scratch);
            } else if (which.equals("rod")) {
                new RodBenchmark(root, scratch).oneRod();
            } else if (which.equals("cancel")) {
                CancelBenchmark.run(root, scratch);
            } else if (which.equals("frame")) {
                new RodBenchmark(root, scratch).frame();
            } else if (which.equals("verification")) {
                Files.writeString(
                        root.resolve("docs/verification.md"), VerificationPage.of(root.resolve("test-geometries")));
            } else if (which.equals("large")) {
                ImportBenchmark.large(root, scratch);
            } else if (which.equals("inspect") && arguments.length == 3) {
                ImportBenchmark.folder(root, Path.of(arguments[2]));
            } else {
                throw new IllegalArgumentException(
                        "usage: benchmarks/run [roof | rod | frame | cancel | large | verification | inspect FOLDER]");
            }
        } finally {
            PathUtils.deleteDirectory(scratch);
        }
    }

    static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
