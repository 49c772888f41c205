package org.knotwork.panel.study;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.knotwork.api.CadModel;
import org.knotwork.api.Entity;
import org.knotwork.api.Host;
import org.knotwork.api.Vector3;
import org.knotwork.panel.kit.Plain;

/** What is picked: faces, edges or curves of one kind, or else points in the study's units. */
public record Picks(List<Entity> entities, List<Vector3> points) {
    public static final Picks NONE = new Picks(List.of(), List.of());
    static final int DIGITS = 8;

    public boolean isEmpty() {
        return entities.isEmpty() && points.isEmpty();
    }

    /** With the others too, or without those of them that it has. */
    public Picks toggled(Picks other) {
        return new Picks(toggled(entities, other.entities), toggled(points, other.points));
    }

    private static <T> List<T> toggled(List<T> own, List<T> other) {
        return Stream.concat(own.stream(), other.stream())
                .filter(one -> own.contains(one) != other.contains(one))
                .toList();
    }

    /** The first kind that the host has picked any of. */
    public static Picks of(Host.Selection selection, CadModel model, double scale) {
        List<List<Vector3>> kinds = List.of(selection.onFaces(), selection.onEdges(), selection.onCurves());
        for (Entity.Kind kind : Entity.Kind.values()) {
            if (!kinds.get(kind.ordinal()).isEmpty()) {
                return new Picks(
                        kinds.get(kind.ordinal()).stream()
                                .flatMap(point -> model.nearest(kind, point).stream())
                                .distinct()
                                .toList(),
                        List.of());
            }
        }
        return new Picks(
                List.of(),
                selection.points().stream()
                        .map(at -> new Vector3(scale * at.x(), scale * at.y(), scale * at.z()))
                        .toList());
    }

    /** The study's key for such; there must be some. */
    String key() {
        return entities.isEmpty() ? "point" : entities.get(0).kind().key();
    }

    /** The ids, or the last point. */
    String value() {
        return entities.isEmpty()
                ? point(points.size() - 1)
                : entities.stream().map(Entity::id).sorted().toList().toString();
    }

    String point(int index) {
        return Plain.vector(points.get(index), points.get(index).length(), DIGITS);
    }

    /** For a person; empty if nothing is picked. */
    public String names() {
        return Stream.concat(
                        entities.stream().map(Entity::toString),
                        points.stream().map(point -> Plain.vector(point, point.length(), 5)))
                .collect(Collectors.joining(", "));
    }
}
