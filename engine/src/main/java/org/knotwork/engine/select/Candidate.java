package org.knotwork.engine.select;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.joml.Vector3dc;
import org.knotwork.nurbs.Box;
import org.knotwork.nurbs.measure.CurveMeasure;
import org.knotwork.nurbs.measure.FaceLocator;
import org.knotwork.nurbs.model.Edge;
import org.knotwork.nurbs.model.Face;
import org.knotwork.nurbs.model.FreeCurve;
import org.knotwork.nurbs.model.Origin;
import org.knotwork.nurbs.project.CurveProjector;

/**
 * A face, an edge or a curve, as a selection sees it.
 *
 * @param names its own and those of its groups
 */
public record Candidate(int id, List<String> names, Box bounds, ToDoubleFunction<Vector3dc> distance) {
    public static Candidate of(Face face) {
        FaceLocator locator = new FaceLocator(face.geometry());
        return new Candidate(
                face.id(),
                names(face.name(), face.origin()),
                locator.bounds(),
                point -> locator.nearest(point).distance());
    }

    public static Candidate of(Edge edge) {
        return of(new FreeCurve(edge.id(), edge.name(), edge.curve(), Origin.NONE));
    }

    static Candidate of(FreeCurve curve) {
        return new Candidate(
                curve.id(),
                names(curve.name(), curve.origin()),
                CurveMeasure.bounds(curve.curve()),
                point -> new CurveProjector(curve.curve()).project(point).distance());
    }

    private static List<String> names(String own, Origin origin) {
        return Stream.concat(Stream.of(own), origin.groups().stream())
                .filter(name -> !name.isEmpty())
                .toList();
    }
}
