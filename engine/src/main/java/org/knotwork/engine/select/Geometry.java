package org.knotwork.engine.select;

import java.util.List;
import java.util.Optional;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.knotwork.engine.study.Dimension;
import org.knotwork.engine.study.UnitSystem;
import org.knotwork.importers.CadFile;
import org.knotwork.importers.Loss;
import org.knotwork.nurbs.Box;
import org.knotwork.nurbs.face.TrimmedFace;
import org.knotwork.nurbs.measure.FaceLocator;
import org.knotwork.nurbs.model.Edge;
import org.knotwork.nurbs.model.Face;
import org.knotwork.nurbs.model.FreeCurve;
import org.knotwork.nurbs.model.Model;

/** The faces, edges and curves of a CAD file, and what was lost of it, in a study's unit of length. */
public record Geometry(Model model, List<Loss> losses) {

    /** How many of a study's units a millimetre of the file is. */
    public static double scale(CadFile file, UnitSystem units, Optional<Double> geometryUnit) {
        return geometryUnit.map(unit -> unit / file.millimetresPerUnit()).orElse(1e-3 / units.inSi(Dimension.LENGTH));
    }

    public static Geometry of(CadFile file, double scale) {
        Matrix4dc scaling = new Matrix4d().scaling(scale);
        Model model = file.model();
        return new Geometry(
                new Model(
                        model.faces().stream()
                                .map(face -> scaled(face, scaling))
                                .toList(),
                        model.edges().stream()
                                .map(edge -> new Edge(
                                        edge.id(), edge.name(), edge.curve().transformed(scaling)))
                                .toList(),
                        model.curves().stream()
                                .map(curve -> new FreeCurve(
                                        curve.id(), curve.name(), curve.curve().transformed(scaling), curve.origin()))
                                .toList(),
                        model.resolution() * scale),
                file.losses().stream().map(loss -> scaled(loss, scale)).toList());
    }

    /** The box round all faces. */
    public Box bounds() {
        return model.faces().stream()
                .map(face -> new FaceLocator(face.geometry()).bounds())
                .reduce(Box.EMPTY, Box::union);
    }

    private static Face scaled(Face face, Matrix4dc scaling) {
        TrimmedFace geometry = new TrimmedFace(
                face.geometry().surface().transformed(scaling), face.geometry().loops());
        return new Face(face.id(), face.name(), face.surface(), geometry, face.origin());
    }

    private static Loss scaled(Loss loss, double scale) {
        Box bounds = new Box(
                loss.bounds().min().mul(scale, new Vector3d()),
                loss.bounds().max().mul(scale, new Vector3d()));
        return new Loss(loss.kind(), loss.id(), loss.names(), loss.reason(), bounds);
    }
}
