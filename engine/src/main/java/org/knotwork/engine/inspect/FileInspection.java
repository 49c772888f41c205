package org.knotwork.engine.inspect;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.joml.Vector3dc;
import org.knotwork.api.Drawing;
import org.knotwork.api.Inspection;
import org.knotwork.api.Vector3;
import org.knotwork.engine.output.Json;
import org.knotwork.engine.output.WholeFiles;
import org.knotwork.engine.picture.ModelPicture;
import org.knotwork.importers.CadFile;
import org.knotwork.nurbs.NurbsCurve;
import org.knotwork.nurbs.face.Trim;
import org.knotwork.nurbs.join.Joints;
import org.knotwork.nurbs.measure.CurveMeasure;
import org.knotwork.nurbs.measure.ModelMeasure;
import org.knotwork.nurbs.model.Face;

/** A CAD file, read, measured and searched for joints. */
public final class FileInspection implements Inspection {
    private final Path path;
    private final CadFile file;
    private final ModelMeasure measure;
    private final Joints joints;
    private final List<String> warnings;
    private final List<Face> faces = new ArrayList<>();

    private record FaceFacts(
            int id,
            String name,
            List<String> groups,
            String surface,
            boolean trimmed,
            double area,
            List<Integer> edges,
            int part,
            String colour)
            implements Face {}

    private record CurveFacts(int id, String name, List<String> groups, NurbsCurve curve) implements Curve {
        @Override
        public double length() {
            return CurveMeasure.length(curve);
        }

        @Override
        public Vector3 start() {
            return vector(curve.startPoint());
        }

        @Override
        public Vector3 end() {
            return vector(curve.endPoint());
        }
    }

    /** The checkpoint may throw, to cancel. */
    public FileInspection(Path path, CadFile file, Runnable checkpoint) {
        this.path = path;
        this.file = file;
        measure = ModelMeasure.of(file.model());
        double tolerance = Joints.defaultTolerance(
                file.model().resolution(), measure.bounds().diagonal());
        joints = Joints.find(file.model(), file.model().faces(), tolerance, checkpoint);
        warnings = new ArrayList<>(file.warnings());
        warnings.addAll(new JointWarnings(joints, "mm").ofFile());
        Map<Integer, Integer> partOf = new HashMap<>();
        List<List<Integer>> parts = joints.parts();
        for (int i = 0; i < parts.size(); i++) {
            for (int id : parts.get(i)) {
                partOf.put(id, i + 1);
            }
        }
        for (var face : file.model().faces()) {
            faces.add(new FaceFacts(
                    face.id(),
                    face.name(),
                    face.origin().groups(),
                    face.surface(),
                    face.geometry().isTrimmed(),
                    measure.faces().get(faces.size()).area(),
                    face.geometry().trims().stream()
                            .map(Trim::edge)
                            .filter(id -> id != Trim.NO_EDGE)
                            .distinct()
                            .toList(),
                    partOf.getOrDefault(face.id(), 0),
                    face.origin().colour()));
        }
    }

    /** The API's form of a vector. */
    public static Vector3 vector(Vector3dc vector) {
        return new Vector3(vector.x(), vector.y(), vector.z());
    }

    @Override
    public String format() {
        return file.format();
    }

    @Override
    public String unit() {
        return file.unit();
    }

    @Override
    public double area() {
        return measure.area();
    }

    @Override
    public Vector3 centroid() {
        return vector(measure.centroid());
    }

    @Override
    public Vector3 lowCorner() {
        return measure.bounds().isEmpty() ? centroid() : vector(measure.bounds().min());
    }

    @Override
    public Vector3 highCorner() {
        return measure.bounds().isEmpty() ? centroid() : vector(measure.bounds().max());
    }

    @Override
    public double curveLength() {
        return measure.curveLength();
    }

    @Override
    public int parts() {
        return joints.parts().size();
    }

    @Override
    public int interfaces() {
        return joints.interfaces();
    }

    @Override
    public double joinTolerance() {
        return joints.tolerance();
    }

    @Override
    public List<Face> faces() {
        return List.copyOf(faces);
    }

    @Override
    public List<Curve> edges() {
        return file.model().edges().stream()
                .<Curve>map(edge -> new CurveFacts(edge.id(), edge.name(), List.of(), edge.curve()))
                .toList();
    }

    @Override
    public List<Curve> curves() {
        return file.model().curves().stream()
                .<Curve>map(curve ->
                        new CurveFacts(curve.id(), curve.name(), curve.origin().groups(), curve.curve()))
                .toList();
    }

    @Override
    public int annotations() {
        return file.annotations();
    }

    @Override
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public String toJson() {
        return new Json()
                .with("format", format())
                .with("unit", unit())
                .with("area", area())
                .with("centroid", centroid())
                .with("bounds", List.of(lowCorner(), highCorner()))
                .with("curveLength", curveLength())
                .with("parts", parts())
                .with("interfaces", interfaces())
                .with("joinTolerance", joinTolerance())
                .with(
                        "faces",
                        faces.stream().map(face -> json((FaceFacts) face)).toList())
                .with("edges", edges().stream().map(FileInspection::json).toList())
                .with(
                        "curves",
                        curves().stream()
                                .map(curve -> json(curve).with("groups", curve.groups()))
                                .toList())
                .with("annotations", annotations())
                .with("warnings", warnings())
                .text();
    }

    private static Json json(FaceFacts face) {
        return new Json()
                .with("id", face.id)
                .with("name", face.name)
                .with("surface", face.surface)
                .with("trimmed", face.trimmed)
                .with("area", face.area)
                .with("edges", face.edges)
                .with("part", face.part)
                .with("groups", face.groups)
                .with("colour", face.colour);
    }

    private static Json json(Curve curve) {
        return new Json()
                .with("id", curve.id())
                .with("name", curve.name())
                .with("length", curve.length())
                .with("start", curve.start())
                .with("end", curve.end());
    }

    @Override
    public void writePicture(Path picture) {
        try (WholeFiles files = new WholeFiles(List.of(path))) {
            files.add(
                    picture, ModelPicture.png(file.model(), String.valueOf(path.getFileName()), EdgeStates.of(joints)));
            files.commit();
        }
    }

    /** In millimetres. */
    public Drawing drawing() {
        return ModelPicture.drawing(file.model(), EdgeStates.of(joints));
    }
}
