package org.knotwork.engine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.api.Probe;
import org.knotwork.api.Progress;
import org.knotwork.api.Summary;
import org.knotwork.engine.model.Reuse;
import org.knotwork.engine.run.StudyRun;
import org.knotwork.engine.run.Watch;
import org.knotwork.engine.study.StudyReader;
import org.knotwork.fem.mesh.Fineness;
import org.knotwork.fem.mesh.Mesher;
import org.knotwork.importers.CadFile;
import org.knotwork.nurbs.NurbsCurve;
import org.knotwork.nurbs.NurbsSurface;
import org.knotwork.nurbs.build.Curves;
import org.knotwork.nurbs.face.Loop;
import org.knotwork.nurbs.face.Side;
import org.knotwork.nurbs.face.Trim;
import org.knotwork.nurbs.face.TrimmedFace;
import org.knotwork.nurbs.join.Joints;
import org.knotwork.nurbs.model.Edge;
import org.knotwork.nurbs.model.Face;
import org.knotwork.nurbs.model.FreeCurve;
import org.knotwork.nurbs.model.Model;
import org.knotwork.nurbs.model.Origin;
import org.knotwork.nurbs.shape.Conics;
import org.knotwork.nurbs.shape.Surfaces;

/** A model of curves, and of faces that share no edges, and a way to run studies on it. Lengths are in millimetres. */
final class Sheets {
    static final String STEEL = "materials: {steel: {E: 210000, nu: 0.3, density: 7.85e-9}}\n";

    /** With no Poisson effect a strip bends exactly as a beam. */
    static final String BEAM = "materials: {steel: {E: 12000, nu: 0, density: 1e-8}}\n";

    private final List<Face> faces = new ArrayList<>();
    private final List<Edge> edges = new ArrayList<>();
    private final List<FreeCurve> curves = new ArrayList<>();

    /** The parallelogram on a corner and two sides. */
    static NurbsSurface plane(double... xyz) {
        return Surfaces.plane(
                new Vector3d(xyz[0], xyz[1], xyz[2]),
                new Vector3d(xyz[3], xyz[4], xyz[5]),
                new Vector3d(xyz[6], xyz[7], xyz[8]));
    }

    /** A rectangle in z = 0 whose parameters are x and y. */
    static NurbsSurface flat(double fromX, double toX, double fromY, double toY) {
        return plane(fromX, fromY, 0, toX - fromX, 0, 0, 0, toY - fromY, 0).mapped(fromX, toX, fromY, toY);
    }

    /** The roof of Scordelis and Lo with its axis along z and its crown on x; v is z. */
    static NurbsSurface roof() {
        return Surfaces.cylinder(25, Math.toRadians(-40), Math.toRadians(40), 0, 50);
    }

    /** Takes u and v of each corner. */
    static List<NurbsCurve> polygon(double... uv) {
        return IntStream.range(0, uv.length / 2)
                .mapToObj(i -> NurbsCurve.line(
                        new Vector3d(uv[2 * i], uv[2 * i + 1], 0),
                        new Vector3d(uv[(2 * i + 2) % uv.length], uv[(2 * i + 3) % uv.length], 0)))
                .toList();
    }

    /** Anticlockwise for a positive radius, and as a hole for a negative one. */
    static List<NurbsCurve> circle(double u, double v, double radius) {
        return List.of(Conics.ellipse(
                new Vector3d(u, v, 0),
                new Vector3d(Math.abs(radius), 0, 0),
                new Vector3d(0, radius, 0),
                0,
                2 * Math.PI));
    }

    static List<NurbsCurve> sides(NurbsSurface surface) {
        return Stream.of(Side.values())
                .map(side -> side.parameterCurve(surface))
                .toList();
    }

    Sheets add(NurbsSurface surface) {
        return add(surface, List.of(sides(surface)));
    }

    Sheets add(NurbsSurface surface, List<List<NurbsCurve>> loops) {
        List<Loop> made = loops.stream()
                .map(loop -> new Loop(
                        loop.stream().map(curve -> trim(surface, curve)).toList()))
                .toList();
        faces.add(new Face(
                faces.size() + 1,
                "sheet" + (faces.size() + 1),
                "bspline",
                new TrimmedFace(surface, made),
                Origin.NONE));
        return this;
    }

    Sheets add(NurbsCurve curve) {
        curves.add(new FreeCurve(curves.size() + 1, "", curve, Origin.NONE));
        return this;
    }

    /** Adds one curve of straight pieces. Takes x, y and z of each corner. */
    Sheets line(double... xyz) {
        List<Vector3dc> corners = IntStream.range(0, xyz.length / 3)
                .<Vector3dc>mapToObj(i -> new Vector3d(xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]))
                .toList();
        return add(Curves.joined(IntStream.range(1, corners.size())
                .mapToObj(i -> NurbsCurve.line(corners.get(i - 1), corners.get(i)))
                .toList()));
    }

    private Trim trim(NurbsSurface surface, NurbsCurve curve) {
        NurbsCurve inSpace = Stream.of(Side.values())
                .filter(side -> side.holds(surface, curve))
                .map(side -> {
                    double start = curve.startPoint().get(side.running().ordinal());
                    double end = curve.endPoint().get(side.running().ordinal());
                    return side.curve(surface).part(Math.min(start, end), Math.max(start, end));
                })
                .findFirst()
                .orElseGet(() -> Curves.fitted(
                        t -> surface.point(curve.point(t).x, curve.point(t).y),
                        curve.knots().breaks(),
                        1e-7 * surface.controlBox().diagonal()));
        if (inSpace.controlBox().diagonal() < 1e-12 * surface.controlBox().diagonal()) {
            return new Trim(curve, Trim.Kind.POLE, Trim.NO_EDGE);
        }
        edges.add(new Edge(edges.size() + 1, "", inSpace));
        return new Trim(curve, Trim.Kind.BOUNDARY, edges.size());
    }

    /** With so many elements along each side of a face that has four; with none, of the size. */
    Mesher mesher(double size, int elements) {
        Model model = new Model(faces, edges, curves, 1e-7);
        return new Mesher(
                faces,
                Joints.find(model, faces, 1e-5 * size, () -> {}),
                List.of(),
                new Fineness(size, elements > 0 ? OptionalInt.of(elements) : OptionalInt.empty(), List.of(), List.of()),
                () -> {});
    }

    /** On the study's own mesh and no other. */
    Summary run(String study) {
        return estimate(study + "\naccuracy: off");
    }

    /** Takes a study without its geometry, and in millimetres unless it says otherwise. */
    Summary estimate(String study) {
        try {
            Path file = Files.createTempFile("study", ".yaml");
            try {
                Files.writeString(
                        file,
                        study + "\ngeometry: " + file.getFileName() + (study.contains("units:") ? "" : "\nunits: mm"));
                CadFile cad =
                        new CadFile("step", "mm", 1, new Model(faces, edges, curves, 1e-7), List.of(), List.of(), 0);
                return StudyRun.run(
                                StudyReader.read(file, Map.of()),
                                cad,
                                new Reuse(),
                                Optional.empty(),
                                new Watch(Progress.NONE))
                        .summary();
            } finally {
                Files.delete(file);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** The values of the study's probes. */
    double[] probes(String study) {
        return run(study).probes().stream().mapToDouble(Probe::value).toArray();
    }
}
