package org.knotwork.example;

import java.nio.file.Path;
import java.util.List;
import org.knotwork.api.CadModel;
import org.knotwork.api.Job;
import org.knotwork.api.Knotwork;
import org.knotwork.api.Progress;
import org.knotwork.api.Result;
import org.knotwork.api.Shapes;
import org.knotwork.api.SplineSurface;
import org.knotwork.api.State;
import org.knotwork.api.Study;
import org.knotwork.api.Vector3;

/** Builds a plate in memory, clamps it, presses on it, and reads the answer. */
public final class ExampleHost {
    private ExampleHost() {}

    public static void main(String[] arguments) {
        Knotwork knotwork = Knotwork.load();

        List<Double> knots = List.of(0.0, 0.0, 1.0, 1.0);
        List<Vector3> corners =
                List.of(new Vector3(0, 0, 0), new Vector3(200, 0, 0), new Vector3(0, 200, 0), new Vector3(200, 200, 0));
        Shapes shapes = Shapes.in(1)
                .face("plate", new SplineSurface(1, 1, knots, knots, corners, List.of()))
                .build();
        CadModel model = knotwork.open(shapes, Progress.NONE);

        Study study = knotwork.draft("units: mm", Path.of("plate.yaml"))
                .with("materials.steel", "{E: 210 GPa, nu: 0.3}")
                .with("shells.0", "{faces: plate, thickness: 2, material: steel}")
                .with("supports.0", "{edges: boundary, fix: clamped}")
                .with("loads.0", "{faces: all, pressure: 10 kPa}")
                .check(model);

        Job<Result> job = knotwork.start(study, Progress.NONE);
        State state = job.await().mainState();

        System.out.println("deflection " + state.at(new Vector3(100, 100, 0)).get("uz"));
        System.out.println("stress " + state.contour("vonMises").greatest());
        System.out.println("triangles " + state.drawing().triangles().length / 3);
    }
}
