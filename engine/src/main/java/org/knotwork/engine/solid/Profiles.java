package org.knotwork.engine.solid;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.knotwork.engine.select.Candidate;
import org.knotwork.engine.select.Geometry;
import org.knotwork.engine.select.Selector;
import org.knotwork.engine.study.SolidStudy;
import org.knotwork.engine.text.Words;
import org.knotwork.fem.body.Outline;
import org.knotwork.fem.mesh.Cell;
import org.knotwork.fem.mesh.Fineness;
import org.knotwork.fem.mesh.Mesher;
import org.knotwork.fem.mesh.SurfaceMesh;
import org.knotwork.fem.mesh.UnmeshableException;
import org.knotwork.importers.CadFile;
import org.knotwork.nurbs.join.Joints;
import org.knotwork.nurbs.measure.FaceArea;
import org.knotwork.nurbs.model.Edge;
import org.knotwork.nurbs.model.Face;

/** The meshes of the CAD faces that a study's solids are made from. */
final class Profiles {
    private final SolidStudy study;
    private final Geometry geometry;
    private final Runnable checkpoint;
    private final List<Set<Integer>> selected;
    private final List<Face> faces;
    private final Joints joints;
    private final double area;

    Profiles(SolidStudy study, CadFile file, Consumer<String> warnings, Runnable checkpoint) {
        this.study = study;
        this.checkpoint = checkpoint;
        file.warnings().forEach(warning -> warnings.accept(study.geometry() + ": " + warning));
        geometry = Geometry.of(file, Geometry.scale(file, study.units(), study.geometryUnit()));
        Selector selector = Selector.ofFaces(geometry, warnings);
        selected = study.solids().stream()
                .<Set<Integer>>map(solid -> selector.select(solid.selection()))
                .toList();
        faces = geometry.model().faces().stream()
                .filter(face -> selected.stream().anyMatch(ids -> ids.contains(face.id())))
                .toList();
        area = faces.stream()
                .mapToDouble(face -> FaceArea.of(face.geometry()).area())
                .sum();
        joints = Joints.find(
                geometry.model(),
                faces,
                study.joinTolerance()
                        .orElse(Joints.defaultTolerance(
                                geometry.model().resolution(), geometry.bounds().diagonal())),
                checkpoint);
        joints.overlaps().stream().findFirst().ifPresent(overlap -> {
            throw study.solids()
                    .get(0)
                    .place()
                    .refusal(
                            "some of its faces cover the same area",
                            "Select one of each pair; 'knotwork inspect FILE' names them");
        });
    }

    /** For each entry, the ids of its faces. */
    List<Set<Integer>> selected() {
        return selected;
    }

    List<Face> faces() {
        return faces;
    }

    double area() {
        return area;
    }

    List<String> edgeNames(int id) {
        return geometry.model().edges().stream()
                .filter(edge -> edge.id() == id && !edge.name().isEmpty())
                .map(Edge::name)
                .toList();
    }

    List<String> faceNames(int id) {
        return faces.stream()
                .filter(face -> face.id() == id)
                .findFirst()
                .map(face -> Candidate.of(face).names())
                .orElseThrow();
    }

    /** Of one halving less than none, the curves have longer sides too. */
    Outline outline(Fineness fineness, boolean boxes, int halvings) {
        try {
            Mesher mesher = new Mesher(faces, joints, List.of(), fineness, checkpoint);
            mesher.loosen(halvings < 0 ? 2 : 1);
            SurfaceMesh mesh = boxes ? mesher.quadrilaterals() : mesher.triangles();
            Set<Integer> meshed = mesh.cells().stream().map(Cell::face).collect(Collectors.toSet());
            faces.stream()
                    .filter(face -> !meshed.contains(face.id()))
                    .findFirst()
                    .ifPresent(lost -> {
                        throw new UnmeshableException(
                                lost.id(), lost.geometry().surface().controlPoint(0, 0));
                    });
            for (int i = 0; i < halvings; i++) {
                mesh = mesh.halved();
            }
            return new Outline(mesh, this::faceNames, this::edgeNames);
        } catch (UnmeshableException failed) {
            throw study.solids()
                    .get(0)
                    .place()
                    .refusal(
                            "face " + failed.face() + " cannot be meshed near "
                                    + Words.point(failed.place(), Math.sqrt(area)),
                            "Give a smaller 'mesh.size', or rebuild the face");
        }
    }
}
