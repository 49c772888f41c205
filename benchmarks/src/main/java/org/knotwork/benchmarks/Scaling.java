package org.knotwork.benchmarks;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.direct.Ldlt;

/** Whole cold runs on more unknowns, on fewer cores, and on other files. They have no error estimate, so that their phases are those of one mesh. */
final class Scaling {
    private static final String OFF = "accuracy=off";
    private static final int ROUNDS = 3;
    private static final int MILLION = 575;
    private static final double MOST_GIGABYTES = 14;
    private static final List<String> PHASES = List.of("import", "discretize", "assemble", "factor", "solve", "output");

    private Scaling() {}

    static String phases(List<ColdRun> runs) {
        return PHASES.stream()
                .map(phase ->
                        String.format(Locale.ROOT, "%s %.2f", phase, ColdRun.median(runs, run -> run.number(phase))))
                .collect(Collectors.joining(", "));
    }

    private static List<ColdRun> rounds(Supplier<ColdRun> run) {
        return Stream.generate(run).limit(ROUNDS).toList();
    }

    private static void print(String what, List<ColdRun> runs) {
        Benchmarks.print(
                "%-20s %,9.0f unknowns %6.1f s %,7.0f MB   %s",
                what,
                runs.get(0).number("unknowns"),
                ColdRun.median(runs, ColdRun::seconds),
                ColdRun.median(runs, ColdRun::megabytes),
                phases(runs));
    }

    static void sizes(Roof roof) {
        for (int elements : new int[] {55, 128, 255}) {
            print(elements + " x " + elements, rounds(() -> roof.cold(List.of(), "mesh.elements=" + elements, OFF)));
        }
        try (Workers workers = Roof.allCores()) {
            new Assembled(roof.read("mesh.elements", MILLION), workers).write(roof.matrix());
        }
        Ratios time = new Ratios("a million unknowns: ordering and factorisation / CHOLMOD's", 1.5);
        Ratios memory = new Ratios("a million unknowns: peak memory in GB / its limit", 1);
        Ratios peerMemory = new Ratios("  the same / CHOLMOD's", Double.POSITIVE_INFINITY);
        print(MILLION + " x " + MILLION, rounds(() -> {
            ColdRun own = roof.cold(List.of(), "mesh.elements=" + MILLION, OFF);
            ColdRun peer = roof.cholmod(true);
            // CHOLMOD's solution is not corrected, and this matrix loses many digits.
            Benchmarks.check("the energy", own.number("strainEnergy"), peer.number("compliance") / 2, 1e-3);
            time.add(own.number("factor"), Targets.first(peer));
            memory.add(gigabytes(own), MOST_GIGABYTES);
            peerMemory.add(gigabytes(own), gigabytes(peer));
            return own;
        }));
        Ratios.head();
        Ratios.print(time, memory, peerMemory);
    }

    private static double gigabytes(ColdRun run) {
        return run.megabytes() * 1024 * 1024 / 1e9;
    }

    static void cores(Roof roof) {
        Ratios assembly = new Ratios("linear assembly, warm: one thread / two", Double.POSITIVE_INFINITY);
        Ratios ordering = new Ratios("ordering, warm", Double.POSITIVE_INFINITY);
        Ratios numeric = new Ratios("numeric factorisation, warm", Double.POSITIVE_INFINITY);
        Ratios whole = new Ratios("whole cold run: one core / two", Double.POSITIVE_INFINITY);
        warm(roof, 2);
        for (int round = 0; round < 2 * ROUNDS - 1; round++) {
            double[] one = warm(roof, 1);
            double[] two = warm(roof, 2);
            assembly.add(one[0], two[0]);
            ordering.add(one[1], two[1]);
            numeric.add(one[2], two[2]);
            Benchmarks.check("the energy on two threads", two[3], one[3], 0);
            whole.add(
                    roof.cold(List.of("taskset", "-c", "0"), OFF).seconds(),
                    roof.cold(List.of("taskset", "-c", "0,1"), OFF).seconds());
        }
        Ratios.head();
        Ratios.print(assembly, ordering, numeric, whole);
    }

    /** The three times, and the energy. */
    private static double[] warm(Roof roof, int threads) {
        try (Workers workers = new Workers(threads)) {
            Assembled model = new Assembled(roof.read(), workers);
            double ordering = Benchmarks.seconds(model::order);
            Ldlt factor = model.factor(model.order());
            return new double[] {
                model.linear,
                ordering,
                Benchmarks.seconds(() -> factor.factor(model.stiffness, Monitor.NONE)),
                model.energy(factor)
            };
        }
    }

    /** The starter study finds free vibrations. The lowest must be rigid motions, and the highest not. */
    static void phases(Roof roof, List<Path> files) {
        Path command = roof.root().resolve("knotwork");
        for (Path file : files) {
            Path study = roof.scratch().resolve(file.getFileName() + ".yaml");
            ColdRun.of(command, "init", file, "--out", study);
            List<ColdRun> runs = rounds(() -> ColdRun.of(command, "run", study, "--json", "--set", OFF));
            double[] frequencies = runs.get(0).numbers("frequencies");
            if (!(Math.abs(frequencies[5]) < 1e-3 * frequencies[frequencies.length - 1])) {
                throw new IllegalStateException(file + " has no six rigid motions: " + Arrays.toString(frequencies));
            }
            print(String.valueOf(file.getFileName()), runs);
        }
    }
}
