package org.knotwork.engine.host;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.knotwork.api.BadInputException;
import org.knotwork.api.Shapes;
import org.knotwork.api.SplineCurve;
import org.knotwork.api.SplineSurface;
import org.knotwork.api.Vector3;
import org.knotwork.engine.text.Words;
import org.knotwork.importers.CadFile;
import org.knotwork.nurbs.Box;
import org.knotwork.nurbs.KnotVector;
import org.knotwork.nurbs.NurbsCurve;
import org.knotwork.nurbs.NurbsSurface;
import org.knotwork.nurbs.build.Boundary;
import org.knotwork.nurbs.build.BuiltFace;
import org.knotwork.nurbs.build.Carrier;
import org.knotwork.nurbs.build.EdgeUse;
import org.knotwork.nurbs.build.FaceBuilder;
import org.knotwork.nurbs.build.ModelBuilder;
import org.knotwork.nurbs.build.SourceLoop;
import org.knotwork.nurbs.model.Origin;

/** Builds a host's faces and curves as the readers build those of a file. Whatever is not valid is refused. */
public final class MemoryReader {
    /** What messages call the shapes. */
    public static final String NAME = "the host's model";

    private static final double RESOLUTION = 1e-7;

    private MemoryReader() {}

    public static CadFile read(Shapes shapes, Runnable checkpoint) {
        double unit = shapes.millimetresPerUnit();
        if (!(unit > 0 && Double.isFinite(unit) && shapes.resolution() >= 0 && Double.isFinite(shapes.resolution()))) {
            throw new BadInputException(
                    NAME + ": the unit must be positive, and the resolution not negative.", NAME, 0, "");
        }
        Box.Builder box = new Box.Builder();
        Stream.concat(
                        shapes.faces().stream().map(face -> face.surface().points()),
                        shapes.curves().stream().map(curve -> curve.curve().points()))
                .flatMap(points -> points(points).stream())
                .filter(Vector3d::isFinite)
                .forEach(box::add);
        double resolution = shapes.resolution() > 0
                ? shapes.resolution()
                : RESOLUTION * box.build().diagonal();
        ModelBuilder model = new ModelBuilder();
        ModelBuilder.Instance placed = naming("the unit", () -> model.instance(new Matrix4d().scaling(unit)));
        List<String> warnings = new ArrayList<>();
        for (int i = 0; i < shapes.faces().size(); i++) {
            checkpoint.run();
            Shapes.Face face = shapes.faces().get(i);
            String name = "face " + (i + 1);
            BuiltFace built = naming(name, () -> face(face, resolution));
            built.repairs().stream()
                    .filter(repair -> repair.kind().isWorthWarning())
                    .forEach(repair -> warnings.add(NAME + ": " + name + ": "
                            + repair.kind().describe(Words.number(unit * repair.size(), 2) + " mm") + "."));
            naming(name, () -> {
                placed.addFace(built, face.name(), "bspline", Origin.NONE);
                return built;
            });
        }
        for (int i = 0; i < shapes.curves().size(); i++) {
            Shapes.Curve curve = shapes.curves().get(i);
            naming("curve " + (i + 1), () -> {
                placed.addCurve(curve(curve.curve()), curve.name(), Origin.NONE);
                return curve;
            });
        }
        return new CadFile(
                "memory",
                unit == 1 ? "mm" : unit == 1000 ? "m" : unit == 25.4 ? "in" : Words.number(unit) + " mm",
                unit,
                model.build(unit * resolution),
                warnings,
                List.of(),
                0);
    }

    private static <T> T naming(String name, Supplier<T> work) {
        try {
            return work.get();
        } catch (IllegalArgumentException invalid) {
            throw new BadInputException(
                    NAME + ": " + name + " cannot be used: " + invalid.getMessage()
                            + ". Check its degrees, knots, points, weights and loops.",
                    NAME,
                    0,
                    "");
        }
    }

    private static BuiltFace face(Shapes.Face face, double resolution) {
        SplineSurface surface = face.surface();
        Carrier carrier = Carrier.spline(NurbsSurface.of(
                new KnotVector(surface.degreeU(), numbers(surface.knotsU())),
                new KnotVector(surface.degreeV(), numbers(surface.knotsV())),
                points(surface.points()),
                weights(surface.weights(), surface.points())));
        List<SourceLoop> loops = face.loops().stream()
                .map(loop -> SourceLoop.of(loop.curves().stream()
                        .map(MemoryReader::curve)
                        .map(curve -> loop.inParameters() ? EdgeUse.inParameters(curve) : EdgeUse.inSpace(curve))
                        .toList()))
                .toList();
        return FaceBuilder.build(
                face.reversed() ? carrier.reversed() : carrier,
                loops.isEmpty() ? Boundary.WHOLE : Boundary.undirected(loops),
                resolution);
    }

    private static NurbsCurve curve(SplineCurve curve) {
        return NurbsCurve.of(
                new KnotVector(curve.degree(), numbers(curve.knots())),
                points(curve.points()),
                weights(curve.weights(), curve.points()));
    }

    private static double[] weights(List<Double> given, List<Vector3> points) {
        return numbers(given.isEmpty() ? Collections.nCopies(points.size(), 1.0) : given);
    }

    private static double[] numbers(List<Double> numbers) {
        return numbers.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private static List<Vector3d> points(List<Vector3> points) {
        return points.stream()
                .map(point -> new Vector3d(point.x(), point.y(), point.z()))
                .toList();
    }
}
