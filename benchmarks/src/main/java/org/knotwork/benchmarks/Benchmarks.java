package org.knotwork.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/** What {@code benchmarks/run} starts. Its arguments are the project's folder and then the script's own. */
public final class Benchmarks {
    private static final List<String> SHELL_PARTS = List.of("targets", "sizes", "cores", "rules", "phases");

    private Benchmarks() {}

    public static void main(String[] arguments) throws IOException {
        Path root = Path.of(arguments[0]);
        String which = arguments.length > 1 ? arguments[1] : "shells";
        List<Path> files = Stream.of(arguments).skip(2).map(Path::of).toList();
        Path scratch = Files.createTempDirectory("knotwork-benchmark");
        try {
            if (which.equals("shells") || SHELL_PARTS.contains(which)) {
                for (String part : which.equals("shells") ? SHELL_PARTS : List.of(which)) {
                    shells(part, new Roof(root, scratch), files);
                }
            } else if (which.equals("rod")) {
                new RodBenchmark(root, scratch).oneRod();
            } else if (which.equals("sweep")) {
                SweepBenchmark.run(root, scratch);
            } else if (which.equals("meshes")) {
                new MeshBenchmark(root).run();
            } else if (which.equals("tensors")) {
                TensorBenchmark.run();
            } else if (which.equals("cancel")) {
                CancelBenchmark.run(root, scratch);
            } else if (which.equals("frame")) {
                new RodBenchmark(root, scratch).frame();
            } else if (which.equals("verification")) {
                Files.writeString(
                        root.resolve("docs/verification.md"), VerificationPage.of(root.resolve("test-geometries")));
            } else if (which.equals("effectivity")) {
                EffectivityPage.write(root);
            } else if (which.equals("solid")) {
                new SolidBenchmark(root, scratch).run(files);
            } else if (which.equals("solids")) {
                SolidsPage.write(root);
            } else if (which.equals("flow")) {
                FlowPage.write(root);
            } else if (which.equals("large")) {
                ImportBenchmark.large(root, scratch);
            } else if (which.equals("inspect") && arguments.length == 3) {
                ImportBenchmark.folder(root, Path.of(arguments[2]));
            } else {
                throw new IllegalArgumentException("no such benchmark; the head of benchmarks/run lists them");
            }
        } finally {
            PathUtils.deleteDirectory(scratch);
        }
    }

    private static void shells(String part, Roof roof, List<Path> files) throws IOException {
        switch (part) {
            case "targets" -> {
                Ratios.head();
                new Targets(roof).run();
                new SmallRoof(roof).run();
            }
            case "sizes" -> Scaling.sizes(roof);
            case "cores" -> Scaling.cores(roof);
            case "rules" -> Rules.run(roof);
            default -> Scaling.phases(roof, files);
        }
        print("");
    }

    /** Throws unless a figure is within a share of what it should be. */
    static void check(String what, double found, double expected, double share) {
        if (!(Math.abs(found / expected - 1) <= share)) {
            throw new IllegalStateException(what + " is " + found + ", and not " + expected);
        }
    }

    static double seconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }

    static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
