package org.knotwork.engine.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Matrix3dc;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.engine.output.Facets;
import org.knotwork.solvers.path.Sums;

/** Triangles on the real surface of a rod between two junctions, and a line along its centroids. */
final class RodFacets {

    private final RodRun run;
    private final List<Vertex> vertices = new ArrayList<>();
    private final int[] triangles;
    private final int[] axis;

    /** A point of a section, by its lever from the curve at rest. */
    private record Vertex(int station, Vector3dc lever) {}

    /** Takes a factor on the section's size. */
    RodFacets(RodRun run, SectionSkin skin, double widening) {
        this.run = run;
        int count = run.stations().size();
        int ring = skin.corners().size();
        IntStream.Builder all = IntStream.builder();
        for (int i = 0; i < count; i++) {
            for (Vector2dc corner : skin.corners()) {
                add(i, corner, widening);
            }
            int start = (i - 1) * ring;
            for (int[] side : i == 0 ? List.<int[]>of() : skin.sides()) {
                IntStream.of(side[0], side[1], ring + side[1], side[0], ring + side[1], ring + side[0])
                        .forEach(corner -> all.add(start + corner));
            }
        }
        for (int k = 0; k < 2 * skin.cap().size(); k++) {
            boolean first = k < skin.cap().size();
            all.add(add(
                    first ? 0 : count - 1,
                    skin.cap()
                            .get(
                                    first
                                            ? skin.cap().size() - 1 - k
                                            : k - skin.cap().size()),
                    widening));
        }
        triangles = all.build().toArray();
        axis = IntStream.range(0, count).map(i -> add(i, new Vector2d(), 1)).toArray();
    }

    private int add(int station, Vector2dc corner, double widening) {
        Vector2d place =
                new Vector2d(corner).mul(widening).add(run.member().section().offset());
        vertices.add(
                new Vertex(station, run.stations().get(station).axes().transform(new Vector3d(0, place.x, place.y))));
        return vertices.size() - 1;
    }

    private double[] vectors(Function<Vertex, Vector3dc> of) {
        double[] values = new double[3 * vertices.size()];
        for (int i = 0; i < vertices.size(); i++) {
            Vector3dc vector = of.apply(vertices.get(i));
            values[3 * i] = vector.x();
            values[3 * i + 1] = vector.y();
            values[3 * i + 2] = vector.z();
        }
        return values;
    }

    /** At each point, by its distance along the wire. */
    double[] values(DoubleUnaryOperator of) {
        return vertices.stream()
                .mapToDouble(vertex -> of.applyAsDouble(run.distances()[vertex.station]))
                .toArray();
    }

    private double[] moved(List<RodRun.Motion> motions) {
        return vectors(vertex -> motions.get(vertex.station).of(vertex.lever));
    }

    private Facets facets(double[] shift, List<Facets.Field> fields) {
        int[] curves = new int[triangles.length / 3];
        Arrays.fill(curves, run.id());
        double[] points = vectors(
                vertex -> new Vector3d(run.stations().get(vertex.station).position()).add(vertex.lever));
        return new Facets(
                Sums.plus(points, 1, shift), triangles, new int[curves.length], curves, List.of(axis), fields);
    }

    /** Takes the forces at each section. */
    Facets withForces(double[] state, boolean linear, List<double[]> forces) {
        List<RodRun.Motion> motions = run.motions(state, linear);
        List<Matrix3dc> axes = IntStream.range(0, motions.size())
                .mapToObj(i -> linear
                        ? run.stations().get(i).axes()
                        : motions.get(i).turned(run.stations().get(i).axes()))
                .toList();
        double[] stresses = forces.stream().mapToDouble(run::vonMises).toArray();
        return facets(
                new double[3 * vertices.size()],
                List.of(
                        new Facets.Field(FaceFacets.DISPLACEMENT, Facets.Field.VECTOR, moved(motions)),
                        new Facets.Field(
                                "vonMises",
                                List.of(),
                                vertices.stream()
                                        .mapToDouble(vertex -> stresses[vertex.station])
                                        .toArray()),
                        new Facets.Field(
                                "rodForce",
                                List.of("axial", "shearY", "shearZ"),
                                vectors(vertex -> new Vector3d(forces.get(vertex.station)))),
                        new Facets.Field(
                                "rodMoment",
                                List.of("torque", "momentY", "momentZ"),
                                vectors(vertex -> new Vector3d(Arrays.copyOfRange(forces.get(vertex.station), 3, 6)))),
                        new Facets.Field(
                                "axis1",
                                Facets.Field.VECTOR,
                                vectors(vertex -> axes.get(vertex.station).getColumn(0, new Vector3d()))),
                        new Facets.Field(
                                "normal",
                                Facets.Field.VECTOR,
                                vectors(vertex -> axes.get(vertex.station).getColumn(2, new Vector3d())))));
    }

    /** With a field for each mode shape. A cable is drawn in the state that they are about. */
    Facets withModes(List<double[]> modes, Optional<double[]> about) {
        Optional<double[]> base = about.filter(state -> run.wire().entry().isCable());
        double[] shift = base.map(state -> moved(run.motions(state, false))).orElse(new double[3 * vertices.size()]);
        List<Facets.Field> fields = new ArrayList<>();
        for (double[] mode : modes) {
            List<RodRun.Motion> motions = run.wire().entry().isCable()
                    ? run.stations().stream()
                            .map(station -> new RodRun.Motion(station.moved(mode, true), new Matrix3d().zero()))
                            .toList()
                    : run.motions(mode, true);
            fields.add(new Facets.Field("mode" + (fields.size() + 1), Facets.Field.VECTOR, moved(motions)));
        }
        return facets(shift, fields);
    }
}
