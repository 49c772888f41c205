package org.knotwork.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.knotwork.api.Summary;
import org.knotwork.engine.study.StudyFile;
import org.knotwork.engine.study.StudyReader;
import org.knotwork.shells.AutomaticMesh;

/** The values that ever smaller elements give the probes of a study. They take long, and are kept in a folder of the build. */
record References(Path folder) {
    /** The most unknowns, times the iterations of a run, for which the elements are halved twice. */
    private static final double TWICE = 15_000;

    /** Beam theory: the deflection over L^3 / 3 E I + L^2 / k b. */
    private static final double SETTLED = -2 / (64e6 / 3 / 4.48e7 + 16e4 / 2e6);

    /** Closed forms, for the studies in which the finest elements have their bending stiffness limited and so drift off. */
    private static final Map<String, Map<String, Double>> EXACT = Map.of(
            // Membrane theory: p R^2 (1 - nu) / 2 E t .
            "sphere-pressure",
            Map.of("pole", 4e-3 / 3, "seam", 4e-3 / 3, "between", 4e-3 / 3),
            "settlement",
            Map.of("force", SETTLED, "moment", 400 * SETTLED, "bending", -5 * SETTLED, "shear", SETTLED / 40));

    /** Takes the summary of the study's own mesh. */
    Map<String, Double> of(Path study, Summary own) throws IOException {
        String name = String.valueOf(study.getFileName()).replace(".yaml", "");
        Path kept = folder.resolve(name + ".txt");
        if (Files.notExists(kept)) {
            Files.createDirectories(folder);
            Files.write(
                    kept,
                    finer(study, own).probes().stream()
                            .map(probe -> probe.value() + " " + probe.name())
                            .toList());
        }
        Map<String, Double> values = new HashMap<>();
        Files.readAllLines(kept)
                .forEach(line -> values.put(line.split(" ", 2)[1], Double.valueOf(line.split(" ", 2)[0])));
        values.putAll(EXACT.getOrDefault(name, Map.of()));
        // A rigid motion has no frequency.
        own.probes().stream()
                .filter(probe -> probe.quantity().equals("frequency")
                        && probe.expectation()
                                .filter(wanted -> wanted.value() == 0)
                                .isPresent())
                .forEach(probe -> values.put(probe.name(), 0.0));
        return values;
    }

    /** With a quarter of the elements' size and of the time step; for a large model, with half of it and a higher degree. */
    private static Summary finer(Path file, Summary own) throws IOException {
        StudyFile study = StudyReader.read(file, Map.of());
        boolean twice = own.unknowns() * (1 + own.iterations() / (study.shells().isEmpty() ? 200.0 : 5)) < TWICE;
        Map<String, String> settings = new HashMap<>(Map.of(
                "accuracy", "off", "mesh.halvings", String.valueOf(study.mesh().halvings() + (twice ? 2 : 1))));
        if (!twice && !study.shells().isEmpty() && own.iterations() == 0) {
            settings.put("mesh.degree", String.valueOf(study.mesh().degree().orElse(AutomaticMesh.DEGREE) + 1));
        }
        boolean byLength = Files.readString(file).contains("timeStep");
        study.analysis().timing().ifPresent(timing -> {
            int steps = (twice ? 4 : 2) * timing.steps();
            settings.put(
                    byLength ? "analysis.timeStep" : "analysis.steps",
                    byLength ? String.valueOf(timing.duration() / steps) : String.valueOf(steps));
        });
        return EffectivityPage.run(file, settings);
    }
}
