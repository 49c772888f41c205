package org.knotwork.engine.solid;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.api.BadInputException;
import org.knotwork.engine.study.SolidEntry;
import org.knotwork.engine.study.SolidStudy;
import org.knotwork.fem.body.GmshFile;
import org.knotwork.fem.body.NamedMesh;
import org.knotwork.fem.body.Piece;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.Subdivision;

/** A study's Gmsh mesh. */
final class Meshes {
    private Meshes() {}

    /** The file has no unit, so it is in the study's unless that says otherwise. */
    static NamedMesh read(SolidStudy study, Runnable checkpoint) {
        NamedMesh read;
        try {
            read = GmshFile.read(study.geometry(), study.geometryUnit().orElse(1.0), checkpoint);
        } catch (GmshFile.Unreadable fault) {
            String file = study.geometry().toString();
            throw new BadInputException(
                    file + (fault.line > 0 ? ":" + fault.line : "") + ": " + fault.getMessage() + ". " + fault.mend
                            + ".",
                    file,
                    fault.line,
                    "");
        }
        boolean solid = read.mesh().dimension() == 3;
        if (solid != (study.shape() == SolidEntry.Shape.MESHED)) {
            throw study.solids()
                    .get(0)
                    .place()
                    .refusal(
                            "the mesh has " + (solid ? "volumes" : "no volumes"),
                            solid
                                    ? "Select them with 'volumes' alone"
                                    : "Mesh it in three dimensions, or select 'faces' and add plane, extrude or revolve");
        }
        return read.completed();
    }

    /** For each entry, the ids of its volumes or surfaces. */
    static List<Set<Integer>> selected(SolidStudy study, NamedMesh named, Consumer<String> warnings) {
        int dimension = named.mesh().dimension();
        Pieces pieces = new Pieces(dimension == 3 ? "volume" : "face", named, dimension, Frame.GLOBAL, warnings);
        return study.solids().stream()
                .map(solid ->
                        pieces.select(solid.selection()).stream().map(Piece::id).collect(Collectors.toSet()))
                .toList();
    }

    /** Of a surface mesh, with its largest component positive. */
    static Vector3dc normal(CellMesh mesh) {
        List<Vector3dc> corners =
                Arrays.stream(mesh.entities(0, 0)).mapToObj(mesh.points()::get).toList();
        Vector3d normal = corners.get(1)
                .sub(corners.get(0), new Vector3d())
                .cross(corners.get(2).sub(corners.get(0), new Vector3d()));
        return normal.length() == 0
                ? normal.set(0, 0, 1)
                : normal.normalize(Math.signum(normal.get(normal.maxComponent())));
    }

    /** In the shape that the method needs. */
    static NamedMesh halved(NamedMesh given, boolean boxes, int times) {
        NamedMesh named = given;
        for (int i = 0; i < times; i++) {
            named = named.on(Subdivision.halved(named.mesh()));
        }
        return named.mesh().shape().isSimplex() == boxes ? named.on(Subdivision.reshaped(named.mesh())) : named;
    }
}
