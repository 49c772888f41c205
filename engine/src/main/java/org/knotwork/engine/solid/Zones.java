package org.knotwork.engine.solid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.joml.Vector4d;
import org.knotwork.engine.select.Selector;
import org.knotwork.engine.study.Place;
import org.knotwork.engine.study.Selection;
import org.knotwork.engine.study.SolidAction;
import org.knotwork.engine.study.SolidEntry;
import org.knotwork.engine.study.SolidStudy;
import org.knotwork.engine.study.Target;
import org.knotwork.fem.body.NamedMesh;
import org.knotwork.fem.body.Piece;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.Zone;

/** Where a study's supports and loads are on one mesh. */
record Zones(SolidStudy study, Body body, Consumer<String> warnings) {
    /** A point that moves to a vertex by more than this share of the model gets a warning. */
    private static final double MOVED = 2e-3;

    private CellMesh mesh() {
        return body.mesh();
    }

    Zone of(Target target) {
        List<Zone> parts = parts(target);
        return Zone.of(parts.get(0).dimension(), parts.stream().flatMapToInt(Zone::stream));
    }

    Zone of(SolidAction load) {
        return load.target().map(this::of).orElseGet(() -> within(load.material()));
    }

    /** Piece by piece. */
    List<Zone> parts(Target target) {
        if (target instanceof Target.Point point) {
            return List.of(vertex(point));
        }
        if (target instanceof Target.Faces faces) {
            // A pressure on a thickened face then pushes as it does on a shell.
            Piece.Role heir = study.shape() == SolidEntry.Shape.THICKENED ? Piece.Role.END : Piece.Role.START;
            return new Pieces("face", mesh(), body.frame(), body.named().pieces(2), heir, warnings)
                    .select(faces.selection()).stream().map(Piece::zone).toList();
        }
        Selection selection = ((Target.Edges) target).selection();
        List<Zone> zones = new ArrayList<>();
        for (Selection part : Selector.parts(selection)) {
            edges(part).stream()
                    .flatMap(edge -> body.profile().isPresent() ? walls(edge) : Stream.of(edge.zone()))
                    .map(zone -> part instanceof Selection.Boundary ? outside(zone) : zone)
                    .filter(zone -> !zone.isEmpty())
                    .forEach(zones::add);
        }
        if (zones.isEmpty()) {
            throw selection
                    .place()
                    .refusal(
                            "these edges sweep no face of the solid: they lie inside it or on its axis",
                            "Select others");
        }
        return zones;
    }

    private List<Piece> edges(Selection selection) {
        NamedMesh named = body.profile().orElse(body.named());
        return new Pieces("edge", named, 1, body.frame(), warnings).select(selection);
    }

    private Stream<Zone> walls(Piece edge) {
        return body.named().pieces(2).stream()
                .filter(wall -> wall.role() == Piece.Role.WALL && wall.id() == edge.id())
                .map(Piece::zone);
    }

    /** Of the edges themselves, and not of what they sweep. */
    double length(Target.Edges target) {
        if (body.profile().isEmpty()) {
            return mesh().measure(of(target));
        }
        return body.profile()
                .get()
                .mesh()
                .measure(Zone.of(
                        1,
                        edges(target.selection()).stream()
                                .filter(edge -> walls(edge).findAny().isPresent())
                                .flatMapToInt(edge -> edge.zone().stream())));
    }

    private Zone outside(Zone zone) {
        return zone.dimension() == mesh().dimension() - 1
                ? Zone.of(
                        zone.dimension(),
                        zone.stream().filter(facet -> mesh().across(facet).isEmpty()))
                : zone;
    }

    /** The same for what must act on the boundary. Edges or faces inside are passed over, if there are others. */
    Zone onBoundary(Target target, Place place, String what) {
        Zone zone = outside(of(target));
        if (zone.dimension() != mesh().dimension() - 1 || zone.isEmpty()) {
            throw place.refusal(
                    what + " acts on the boundary, and this is not on it",
                    mesh().dimension() == 2
                            ? "Select outer 'edges' of the section"
                            : "Select outer 'faces' of the solid");
        }
        return zone;
    }

    /** The cells of a material, or all. */
    Zone within(Optional<String> material) {
        return Zone.of(mesh().dimension(), IntStream.range(0, mesh().cells()).filter(cell -> isOf(cell, material)));
    }

    boolean isOf(int cell, Optional<String> material) {
        return material.map(study.solids().get(mesh().region(cell)).material().name()::equals)
                .orElse(true);
    }

    private Zone vertex(Target.Point point) {
        Vector3dc local = body.frame().local(point.position());
        int nearest = mesh().all(0).entities().stream()
                .min(Comparator.comparingDouble(
                        vertex -> mesh().points().get(vertex).distance(local)))
                .orElseThrow();
        if (mesh().points().get(nearest).distance(local) > MOVED * body.diagonal()) {
            warnings.accept(point.place()
                    .says("this acts at the nearest vertex of the mesh, "
                            + body.words(mesh().points().get(nearest))
                            + ". For the place itself, split an edge there."));
        }
        return new Zone(0, List.of(nearest));
    }

    /** The centroid, in the mesh's coordinates. */
    static Vector3d centre(CellMesh mesh, Zone zone) {
        Vector4d sum = new Vector4d(0, 0, 0, 0);
        mesh.integrate(zone, 3, station -> sum.fma(station.weight(), new Vector4d(station.position(), 1)));
        return new Vector3d(sum.x, sum.y, sum.z).div(sum.w);
    }
}
