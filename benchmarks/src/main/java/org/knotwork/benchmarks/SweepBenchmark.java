package org.knotwork.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A sweep of the roof's thickness, beside cold runs of its points. */
final class SweepBenchmark {
    private static final int POINTS = 200;
    private static final int ROUNDS = 3;
    private static final int STRIDE = 20;
    private static final String KEY = "shells.0.thickness";

    private SweepBenchmark() {}

    /** Each round sweeps afresh, and then runs every twentieth point cold, which stands for the others. */
    static void run(Path root, Path scratch) throws IOException {
        Path knotwork = root.resolve("knotwork");
        Path study = root.resolve("test-geometries/single/scordelis-lo.yaml");
        String probe = "--set=probes={name: A, at: [16.06969, 25, 19.151111], quantity: uz}";
        Ratios ratios = new Ratios("A sweep of " + POINTS + " thicknesses / as many cold runs", 0.1);
        for (int round = 0; round < ROUNDS; round++) {
            Path folder = scratch.resolve("sweep-" + round);
            double swept = ColdRun.of(
                            knotwork, "sweep", study, probe, "--vary=" + KEY + "=0.1..0.5/" + POINTS, "--out", folder)
                    .seconds();
            List<String> rows = Files.readAllLines(folder.resolve("sweep.csv"));
            double cold = 0;
            for (int point = round * STRIDE / ROUNDS; point < POINTS; point += STRIDE) {
                String[] cells = rows.get(1 + point).split(",", -1);
                ColdRun run = ColdRun.of(
                        knotwork,
                        "run",
                        study,
                        probe,
                        "--set=" + KEY + "=" + cells[0],
                        "--json",
                        "--out",
                        scratch.resolve("out"));
                Benchmarks.check("the swept deflection", Double.parseDouble(cells[2]), run.number("A"), 1e-8);
                cold += run.seconds();
            }
            ratios.add(swept, cold * STRIDE);
        }
        Ratios.head();
        Ratios.print(ratios);
    }
}
