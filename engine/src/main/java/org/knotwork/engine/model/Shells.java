package org.knotwork.engine.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.joml.Vector3dc;
import org.knotwork.core.patch.Anchor;
import org.knotwork.core.patch.Bundles;
import org.knotwork.core.patch.Combination;
import org.knotwork.core.patch.Location;
import org.knotwork.core.patch.Patch;
import org.knotwork.core.patch.Track;
import org.knotwork.engine.select.Walls;
import org.knotwork.engine.study.Selection;
import org.knotwork.engine.study.Target;
import org.knotwork.nurbs.join.Strand;
import org.knotwork.shells.Attachment;

/** The shells of a study, by face, and the study's targets on them. */
public final class Shells {
    private final Map<Integer, FaceShell> byId = new TreeMap<>();
    private final Map<Patch, FaceShell> byPatch = new HashMap<>();
    private final Walls walls;
    private final Sites sites;

    /** A point of one shell. */
    public record Point(FaceShell on, Location location) {
        public Combination displacement() {
            return new Attachment(on.shell(), location).displacement();
        }

        public Vector3dc position() {
            return new Attachment(on.shell(), location).position();
        }
    }

    Shells(List<FaceShell> shells, Walls walls, Sites sites) {
        this.walls = walls;
        this.sites = sites;
        for (FaceShell shell : shells) {
            byId.put(shell.face().id(), shell);
            byPatch.put(shell.patch(), shell);
        }
    }

    /** By ascending id. */
    public List<FaceShell> all() {
        return List.copyOf(byId.values());
    }

    FaceShell withId(int id) {
        return Objects.requireNonNull(byId.get(id));
    }

    public FaceShell under(Track track) {
        return Objects.requireNonNull(byPatch.get(track.patch()));
    }

    List<FaceShell> faces(Selection selection) {
        List<FaceShell> faces = walls.select(selection).stream()
                .filter(byId::containsKey)
                .map(this::withId)
                .toList();
        if (faces.isEmpty()) {
            throw selection
                    .place()
                    .refusal("the selection matches nothing but slivers, which are left out", "Select a wider face");
        }
        return faces;
    }

    /** The selected edges, each stretch once, and chained where one runs on smoothly into the next. */
    List<Track> tracks(Selection selection) {
        return Bundles.chained(
                        sites.strands(selection).stream().map(this::tracks).toList())
                .stream()
                .map(bundle -> bundle.get(0))
                .toList();
    }

    List<Track> tracks(Strand strand) {
        FaceShell shell = withId(strand.face());
        return shell.shape().tracks(shell.patch(), strand);
    }

    Anchor anchor(Spot spot) {
        FaceShell face = withId(spot.face());
        return new Attachment(
                face.shell(),
                face.patch().at(spot.parameters().x(), spot.parameters().y()));
    }

    /** The nearest point; on a joint, that of each face there. */
    public List<Point> points(Target.Point point) {
        return sites.spots(point).stream()
                .map(spot -> new Point(
                        withId(spot.face()),
                        withId(spot.face())
                                .patch()
                                .at(spot.parameters().x(), spot.parameters().y())))
                .toList();
    }

    static double length(List<Track> tracks) {
        return tracks.stream()
                .flatMap(track -> track.quadrature().stream())
                .mapToDouble(Track.Station::length)
                .sum();
    }

    Sites sites() {
        return sites;
    }
}
