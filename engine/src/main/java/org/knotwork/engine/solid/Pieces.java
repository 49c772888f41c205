package org.knotwork.engine.solid;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3dc;
import org.knotwork.api.BadInputException;
import org.knotwork.engine.select.Candidate;
import org.knotwork.engine.select.Selector;
import org.knotwork.engine.study.Selection;
import org.knotwork.engine.text.Words;
import org.knotwork.fem.body.NamedMesh;
import org.knotwork.fem.body.Piece;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellPlace;
import org.knotwork.fem.cells.Zone;
import org.knotwork.nurbs.Box;

/**
 * Finds what a selection means among the pieces of a mesh.
 *
 * @param heir the side of a swept solid that a face's id and names pass to
 */
record Pieces(String noun, CellMesh mesh, Frame frame, List<Piece> all, Piece.Role heir, Consumer<String> warnings) {
    private static final Map<String, Piece.Role> ROLES =
            Map.of("start", Piece.Role.START, "end", Piece.Role.END, "walls", Piece.Role.WALL);

    /** Those of a dimension, in a mesh that is not swept. */
    Pieces(String noun, NamedMesh named, int dimension, Frame frame, Consumer<String> warnings) {
        this(noun, named.mesh(), frame, named.pieces(dimension), Piece.Role.ITSELF, warnings);
    }

    /** At least one. {@link Selection.Boundary} gives all. */
    List<Piece> select(Selection selection) {
        return Selector.parts(selection).stream()
                .flatMap(part -> matching(part).stream())
                .distinct()
                .toList();
    }

    private List<Piece> matching(Selection part) {
        if (all.isEmpty()) {
            throw part.place()
                    .refusal("the mesh has no " + noun + "s", "Put them in a physical group in Gmsh, or select faces");
        }
        if (part instanceof Selection.All || part instanceof Selection.Boundary) {
            return all;
        }
        if (part instanceof Selection.Id || part instanceof Selection.Name) {
            List<Piece> found = all.stream()
                    .filter(piece -> part instanceof Selection.Name name
                            ? names(piece).contains(name.name())
                            : isOwn(piece) && piece.id() == ((Selection.Id) part).id())
                    .toList();
            if (found.isEmpty()) {
                throw nothing(part);
            }
            return found;
        }
        List<Candidate> candidates =
                IntStream.range(0, all.size()).mapToObj(this::candidate).toList();
        return Selector.ofPieces(noun, candidates, index -> label(all.get(index)), Double.MAX_VALUE, warnings)
                .select(part)
                .stream()
                .map(all::get)
                .toList();
    }

    private boolean isOwn(Piece piece) {
        return piece.id() > 0 && (piece.role() == Piece.Role.ITSELF || piece.role() == heir);
    }

    private List<String> names(Piece piece) {
        return Stream.concat(
                        piece.names().stream().filter(any -> isOwn(piece)),
                        ROLES.keySet().stream().filter(word -> ROLES.get(word) == piece.role()))
                .toList();
    }

    private static String label(Piece piece) {
        return switch (piece.role()) {
            case ITSELF -> piece.id() > 0 ? String.valueOf(piece.id()) : "'without a number'";
            case START -> "'start of " + piece.id() + "'";
            case END -> "'end of " + piece.id() + "'";
            case WALL -> "'wall of edge " + piece.id() + "'";
        };
    }

    private BadInputException nothing(Selection part) {
        Set<String> known = new TreeSet<>(List.of("all"));
        all.forEach(piece -> known.addAll(names(piece)));
        List<Integer> ids = all.stream()
                .filter(this::isOwn)
                .map(Piece::id)
                .distinct()
                .sorted()
                .toList();
        return part.place()
                .refusal(
                        "the selection matches nothing: no " + noun + " of the solid "
                                + (part instanceof Selection.Name name
                                        ? "is called '" + name.name() + "'"
                                        : "has the id " + ((Selection.Id) part).id()),
                        "Choose from " + Words.list(known, "and")
                                + (ids.isEmpty() ? "" : ", or the ids " + Words.list(ids, "and")));
    }

    private Candidate candidate(int index) {
        Zone zone = all.get(index).zone();
        Box.Builder box = new Box.Builder();
        for (int dimension = 0; dimension < 2; dimension++) {
            for (int entity : mesh.closure(zone, dimension).entities()) {
                box.add(frame.global(mesh.middle(dimension, entity)));
            }
        }
        return new Candidate(index, List.of(), box.build(), point -> distance(zone, frame.local(point)));
    }

    private double distance(Zone zone, Vector3dc point) {
        double reach = mesh.closure(zone, 0).stream()
                .mapToDouble(vertex -> mesh.points().get(vertex).distance(point))
                .min()
                .orElseThrow();
        return zone.stream()
                .mapToObj(entity -> mesh.host(zone.dimension(), entity))
                .filter(host ->
                        mesh.points().get(mesh.entities(host.cell(), 0)[0]).distance(point)
                                <= reach + 1.5 * mesh.diameter(host.cell()))
                .mapToDouble(host ->
                        CellPlace.in(mesh, zone.dimension(), host, point).distance())
                .reduce(reach, Math::min);
    }
}
