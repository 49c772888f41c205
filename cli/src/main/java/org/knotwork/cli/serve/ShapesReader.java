package org.knotwork.cli.serve;

import java.util.List;
import org.knotwork.api.Shapes;
import org.knotwork.api.SplineCurve;
import org.knotwork.api.SplineSurface;

/** Reads faces and curves that a host sends from its memory. */
final class ShapesReader {
    private ShapesReader() {}

    static Shapes read(Params request) {
        Params all = request.group("shapes", "millimetresPerUnit", "resolution", "faces", "curves");
        Shapes.Builder shapes = Shapes.in(all.number("millimetresPerUnit"))
                .resolution(all.has("resolution") ? all.number("resolution") : 0);
        for (Params face : all.groups(
                "faces", "name", "degreeU", "degreeV", "knotsU", "knotsV", "points", "weights", "loops", "reversed")) {
            shapes.face(new Shapes.Face(
                    name(face),
                    new SplineSurface(
                            face.integer("degreeU"),
                            face.integer("degreeV"),
                            face.numbers("knotsU"),
                            face.numbers("knotsV"),
                            face.points("points"),
                            face.numbers("weights")),
                    face.groups("loops", "curves", "inParameters").stream()
                            .map(loop -> new Shapes.Loop(
                                    curves(loop).stream()
                                            .map(ShapesReader::curve)
                                            .toList(),
                                    loop.flag("inParameters")))
                            .toList(),
                    face.flag("reversed")));
        }
        curves(all).forEach(curve -> shapes.curve(name(curve), curve(curve)));
        return shapes.build();
    }

    private static List<Params> curves(Params owner) {
        return owner.groups("curves", "name", "degree", "knots", "points", "weights");
    }

    private static String name(Params item) {
        return item.has("name") ? item.text("name") : "";
    }

    private static SplineCurve curve(Params curve) {
        return new SplineCurve(
                curve.integer("degree"), curve.numbers("knots"), curve.points("points"), curve.numbers("weights"));
    }
}
