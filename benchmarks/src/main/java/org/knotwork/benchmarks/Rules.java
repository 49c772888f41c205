package org.knotwork.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.knotwork.solvers.Workers;

/** The warm linear assembly of the roof by Greville's quadrature against Gauss's, for both theories. */
final class Rules {
    private static final int ROUNDS = 5;
    private static final int ELEMENTS = 48;

    /** What Zou, Hughes, Scott, Sauer and Savitha (2021) report for Reissner-Mindlin stiffness, by degree. */
    private static final Map<Integer, String> PRINTED = Map.of(2, "about 50%", 5, "over 90%", 6, "over 90%");

    private Rules() {}

    static void run(Roof roof) {
        Benchmarks.print(
                "%-17s %6s %8s %9s %7s %14s %10s %9s  %s",
                "theory", "degree", "Gauss, s", "Greville", "saving", "spread", "the paper", "energy", "rule used");
        try (Workers workers = Roof.allCores()) {
            for (String theory : List.of("kirchhoff-love", "reissner-mindlin")) {
                for (int degree = 2; degree <= 6; degree++) {
                    compare(roof, theory, degree, workers);
                }
            }
        }
    }

    private static void compare(Roof roof, String theory, int degree, Workers workers) {
        Function<String, Assembled> by = rule -> new Assembled(
                roof.read(
                        "shells.0.method",
                        theory,
                        "mesh",
                        "{degree: %d, elements: %d, quadrature: %s}".formatted(degree, ELEMENTS, rule)),
                workers);
        Assembled sample = by.apply("greville");
        double energy = sample.energy();
        double full = by.apply("gauss").energy();
        Benchmarks.check("the energy by Greville's rule", energy, full, 0.02);
        List<double[]> pairs = Stream.generate(
                        () -> new double[] {by.apply("gauss").linear, by.apply("greville").linear})
                .limit(ROUNDS)
                .toList();
        double[] savings = pairs.stream()
                .mapToDouble(pair -> 100 * (1 - pair[1] / pair[0]))
                .sorted()
                .toArray();
        Benchmarks.print(
                "%-17s %6d %8.3f %9.3f %6.0f%% %5.0f%% to %3.0f%% %10s %+8.3f%%  %s",
                theory,
                degree,
                Ratios.median(pairs.stream().mapToDouble(pair -> pair[0])),
                Ratios.median(pairs.stream().mapToDouble(pair -> pair[1])),
                savings[ROUNDS / 2],
                savings[0],
                savings[ROUNDS - 1],
                theory.startsWith("r") ? PRINTED.getOrDefault(degree, "") : "",
                100 * (energy / full - 1),
                sample.mesh.substring(sample.mesh.lastIndexOf(',') + 2));
    }
}
