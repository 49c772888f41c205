package org.knotwork.engine.flow;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.knotwork.engine.output.Facets;
import org.knotwork.engine.picture.FlowPicture;
import org.knotwork.engine.study.Dimension;
import org.knotwork.engine.study.UnitSystem;
import org.knotwork.engine.text.Words;
import org.knotwork.flow.FlowFields;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;

/** A frame as points with fields. */
record FlowView(FlowModel model, FlowFrame frame) {
    String name() {
        return "time " + Words.number(frame.time(), 4) + " s";
    }

    /** With their units. A component of the velocity across the plane is left out. */
    Map<String, String> fields() {
        UnitSystem units = model.study().units();
        Map<String, String> fields = new LinkedHashMap<>(Map.of("v", units.name(Dimension.VELOCITY)));
        IntStream.range(0, 3)
                .filter(axis -> Math.abs(model.face().plane().normal().get(axis)) < 1 - 1e-9)
                .forEach(axis -> fields.put("v" + "xyz".charAt(axis), units.name(Dimension.VELOCITY)));
        fields.put("pressure", units.name(Dimension.STRESS));
        fields.put("shearRate", "1/s");
        if (model.problem().fluid().remembers()) {
            fields.put("polymerStress", units.name(Dimension.STRESS));
        }
        return fields;
    }

    double[] field(String name) {
        if (!fields().containsKey(name)) {
            throw new IllegalArgumentException("there is no field '" + name + "'");
        }
        return switch (name) {
            case "pressure" -> frame.values(FlowFields.Value.PRESSURE);
            case "shearRate" -> frame.values(FlowFields.Value.SHEAR_RATE);
            case "polymerStress" -> frame.values(FlowFields.Value.POLYMER_STRESS);
            default ->
                velocities()
                        .mapToDouble(
                                velocity -> name.equals("v") ? velocity.length() : velocity.get(name.charAt(1) - 'x'))
                        .toArray();
        };
    }

    private Stream<Vector2d> pairs(FlowFields.Value first, FlowFields.Value second) {
        double[] x = frame.values(first);
        double[] y = frame.values(second);
        return IntStream.range(0, x.length).mapToObj(k -> new Vector2d(x[k], y[k]));
    }

    private Stream<Vector3d> velocities() {
        return pairs(FlowFields.Value.VX, FlowFields.Value.VY)
                .map(flat -> model.face().plane().vector(flat.x, flat.y));
    }

    List<Vector2d> places() {
        return pairs(FlowFields.Value.X, FlowFields.Value.Y).toList();
    }

    double[] inSpace(Stream<? extends Vector2dc> places) {
        return coordinates(places.map(place -> model.face().plane().point(place.x(), place.y())));
    }

    private static double[] coordinates(Stream<Vector3d> vectors) {
        return vectors.flatMapToDouble(vector -> DoubleStream.of(vector.x, vector.y, vector.z))
                .toArray();
    }

    Facets facets() {
        int[] triangles = frame.triangles();
        int[] faces = new int[triangles.length / 3];
        Arrays.fill(faces, model.face().id());
        return new Facets(
                inSpace(places().stream()),
                triangles,
                faces,
                new int[faces.length],
                frame.chains(),
                Stream.concat(
                                Stream.of(new Facets.Field("velocity", Facets.Field.VECTOR, coordinates(velocities()))),
                                fields().keySet().stream()
                                        .filter(name -> !name.startsWith("v"))
                                        .map(name -> new Facets.Field(name, List.of(), field(name))))
                        .toList());
    }

    /** The parts of the walls in a window. */
    List<List<Vector2d>> walls(Envelope window) {
        GeometryFactory factory = new GeometryFactory();
        return model.walls(frame.nozzle())
                .map(course -> factory.createLineString(course.coordinates()).intersection(factory.toGeometry(window)))
                .flatMap(parts -> IntStream.range(0, parts.getNumGeometries()).mapToObj(parts::getGeometryN))
                .map(part -> Arrays.stream(part.getCoordinates())
                        .map(point -> new Vector2d(point.x, point.y))
                        .toList())
                .filter(chain -> chain.size() > 1)
                .toList();
    }

    FlowPicture.Shot shot(Envelope window) {
        return new FlowPicture.Shot(name(), places(), frame.triangles(), frame.chains(), walls(window), this::field);
    }
}
