package org.knotwork.engine;

import java.nio.file.Path;
import org.knotwork.api.Draft;
import org.knotwork.api.Knotwork;
import org.knotwork.api.Progress;
import org.knotwork.api.Result;
import org.knotwork.api.Summary;

/** Studies of solids on the geometries of the examples. */
final class Solids {
    static final Path FOLDER = Path.of(System.getProperty("knotwork.root"), "test-geometries/solids");
    static final Knotwork KNOTWORK = Knotwork.load();

    /** A bar of 1 x 1 x 4 on three mirror planes. */
    private static final String BAR = """
            geometry: square.step
            units: mm
            materials: {m: {E: 1000, nu: 0.25, density: 2e-9, alpha: 1e-3, conductivity: 3, specificHeat: 1.5e9}}
            solids: [{faces: all, extrude: 4, material: m}]
            supports: [{faces: [{x: 0}, {y: 0}, start], symmetry: true}]
            mesh: {size: 1}
            accuracy: off
            """;

    private Solids() {}

    /** The bar with some keys changed, each as "key=value". */
    static Draft bar(String... settings) {
        return with(KNOTWORK.draft(BAR, FOLDER.resolve("bar.yaml")), settings);
    }

    static Draft example(String name, String... settings) {
        return with(KNOTWORK.readDraft(FOLDER.resolve(name + ".yaml")), settings);
    }

    private static Draft with(Draft given, String... settings) {
        Draft draft = given;
        for (String setting : settings) {
            draft = draft.with(setting.split("=", 2)[0], setting.split("=", 2)[1]);
        }
        return draft;
    }

    static Result result(Draft draft) {
        return KNOTWORK.run(draft.check(), Progress.NONE);
    }

    static Summary summary(Draft draft) {
        return result(draft).summary();
    }

    static double[] values(Draft draft) {
        return summary(draft).probes().stream()
                .mapToDouble(probe -> probe.value())
                .toArray();
    }
}
