package org.knotwork.engine.host;

import java.nio.file.Path;
import java.util.List;
import org.knotwork.api.CadModel;
import org.knotwork.api.Draft;
import org.knotwork.api.Knotwork;
import org.knotwork.api.Progress;
import org.knotwork.api.Result;
import org.knotwork.api.Shapes;
import org.knotwork.api.SplineCurve;
import org.knotwork.api.SplineSurface;
import org.knotwork.api.Vector3;

/** A host's shapes and studies on them. */
final class Plates {
    static final Knotwork KNOTWORK = Knotwork.load();

    private Plates() {}

    /** In z = 0, with x and y for parameters. */
    static SplineSurface rectangle(double length, double width) {
        return new SplineSurface(
                1,
                1,
                List.of(0.0, 0.0, length, length),
                List.of(0.0, 0.0, width, width),
                List.of(
                        new Vector3(0, 0, 0),
                        new Vector3(length, 0, 0),
                        new Vector3(0, width, 0),
                        new Vector3(length, width, 0)),
                List.of());
    }

    /** A strip of 100 x 10 with EI = 10000, and a post of 50 on its end. */
    static CadModel strip() {
        return KNOTWORK.open(
                Shapes.in(1)
                        .face("strip", rectangle(100, 10))
                        .curve("post", SplineCurve.line(new Vector3(100, 5, 0), new Vector3(100, 5, 50)))
                        .build(),
                Progress.NONE);
    }

    /** Its end sinks by 1/30 for each unit of the force. */
    static Draft cantilever(double force) {
        return KNOTWORK.draft("""
                units: mm
                materials: {soft: {E: 12000, nu: 0, density: 1e-6}}
                shells: {faces: strip, thickness: 1, material: soft}
                supports: {edges: {x: 0}, fix: clamped}
                loads: {edges: {x: 100}, force: [0, 0, %s]}
                mesh: {degree: 3, elements: 2}
                probes: {at: [100, 5, 0], quantity: uz}
                """.formatted(-force / 1000), Path.of("strip.yaml"));
    }

    static Result run(Draft draft) {
        return KNOTWORK.run(draft.check(strip()), Progress.NONE);
    }
}
