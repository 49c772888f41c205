package org.knotwork.engine.run;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.knotwork.engine.model.Meshed;
import org.knotwork.engine.output.Facets;
import org.knotwork.shells.ShellResults;
import org.knotwork.solvers.Workers;

/** The cells of a mesh as triangles, on which its results are sampled for viewing. */
final class MeshFacets {
    private final Meshed meshed;
    private final Meshed.Skin skin;
    private final double[] points;

    MeshFacets(Meshed meshed) {
        this.meshed = meshed;
        skin = meshed.skin();
        points = vectors(meshed::position);
    }

    private double[] vectors(Function<Meshed.Point, Vector3d> of) {
        return skin.points().stream()
                .map(of)
                .flatMapToDouble(vector -> DoubleStream.of(vector.x, vector.y, vector.z))
                .toArray();
    }

    Facets withStresses(Snapshot snapshot, int plies, boolean strengths, Workers workers) {
        ShellResults.Sample[] samples = new ShellResults.Sample[skin.points().size()];
        IntConsumer sample = i -> samples[i] = snapshot.at(meshed, skin.points().get(i), workers);
        if (snapshot.of(meshed, workers).complete()) {
            workers.forRanges(
                    samples.length, (from, to) -> IntStream.range(from, to).forEach(sample));
        } else {
            IntStream.range(0, samples.length).peek(i -> workers.checkpoint()).forEach(sample);
        }
        return facets(FaceFacets.fields(samples, plies, strengths));
    }

    Facets withModes(List<double[]> modes) {
        return facets(IntStream.range(0, modes.size())
                .mapToObj(k -> new Facets.Field(
                        "mode" + (k + 1),
                        Facets.Field.VECTOR,
                        vectors(point -> meshed.displacement(point, modes.get(k)))))
                .toList());
    }

    private Facets facets(List<Facets.Field> fields) {
        return new Facets(
                points, skin.triangles(), skin.faces(), new int[skin.faces().length], skin.outlines(), fields);
    }
}
