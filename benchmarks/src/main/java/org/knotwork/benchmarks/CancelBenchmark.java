package org.knotwork.benchmarks;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.knotwork.api.Knotwork;
import org.knotwork.api.Progress;
import org.knotwork.api.Study;

/** How long large runs go without asking whether they are cancelled, which is the longest that a cancellation can take. */
final class CancelBenchmark implements Progress {
    private final Map<String, Double> longest = new LinkedHashMap<>();
    private String phase = "import";
    private long asked = System.nanoTime();

    private CancelBenchmark() {}

    static void run(Path root, Path scratch) {
        Knotwork knotwork = Knotwork.load();
        for (String study : List.of(
                "single/scordelis-lo mesh={degree: 3, elements: 200}",
                "cad/pipe-tee mesh.halvings=1",
                "analyses/free-free-panel mesh.halvings=1",
                "analyses/plate-buckling mesh.elements=60",
                "analyses/pinched-hemisphere mesh.elements=16",
                "rods/helical-spring mesh.elements=10000")) {
            String[] parts = study.split("[ =]", 3);
            Study read = knotwork.readStudy(
                    root.resolve("test-geometries/" + parts[0] + ".yaml"), Map.of(parts[1], parts[2]));
            CancelBenchmark gaps = new CancelBenchmark();
            int unknowns = knotwork.run(read, scratch, gaps).unknowns();
            gaps.isCancelled();
            Benchmarks.print(
                    "%-28s %7d unknowns: %s",
                    parts[0],
                    unknowns,
                    gaps.longest.entrySet().stream()
                            .map(gap -> String.format(Locale.ROOT, "%s %.2f s", gap.getKey(), gap.getValue()))
                            .collect(Collectors.joining(", ")));
        }
    }

    @Override
    public void report(String name, double fraction) {
        phase = name;
    }

    @Override
    public boolean isCancelled() {
        long now = System.nanoTime();
        longest.merge(phase, (now - asked) / 1e9, Math::max);
        asked = now;
        return false;
    }
}
