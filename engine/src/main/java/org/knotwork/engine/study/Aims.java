package org.knotwork.engine.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.api.BadInputException;

/** What the entries of a draft act on, as far as that can be read. */
public final class Aims {
    private static final Map<String, Dimension> VECTORS = Map.of(
            "force",
            Dimension.FORCE,
            "traction",
            Dimension.STRESS,
            "lineLoad",
            Dimension.LINE_LOAD,
            "moment",
            Dimension.MOMENT,
            "lineMoment",
            Dimension.FORCE,
            "gravity",
            Dimension.ACCELERATION,
            "wind.velocity",
            Dimension.VELOCITY,
            "current.velocity",
            Dimension.VELOCITY);

    private final StudyDraft draft;
    private final UnitSystem units;
    private final TargetReader targets;
    private final List<List<Vector3dc>> lines = new ArrayList<>();
    private final List<Aim> all = new ArrayList<>();

    /**
     * One entry.
     *
     * @param line its number among the lines between points, from 1; else 0
     */
    public record Aim(String key, Optional<Target> target, int line, Optional<Vector3dc> direction) {}

    public Aims(StudyDraft draft) {
        this.draft = draft;
        units = read("units", node -> node.choice(UnitSystem.values(), UnitSystem::keyword))
                .orElse(UnitSystem.MILLIMETRE);
        targets = new TargetReader(new Quantities(units));
        for (String list : StudyDraft.LISTS) {
            draft.keys(list).forEach(item -> all.add(aim(list + "." + item)));
        }
        Stream.of("fluid", "inflow").filter(key -> draft.node(key).isPresent()).forEach(key -> all.add(aim(key)));
    }

    private <T> Optional<T> read(String key, Function<Node, T> reader) {
        try {
            return draft.node(key).map(reader);
        } catch (BadInputException unfinished) {
            return Optional.empty();
        }
    }

    /** The sides of such a solid are none of the CAD faces. */
    private boolean isSwept() {
        return draft.node("solids.0").isPresent()
                && draft.node("solids.0.plane").isEmpty();
    }

    private Aim aim(String key) {
        Optional<List<Vector3dc>> line = read(
                        key + ".between",
                        ends -> ends.asList().stream()
                                .map(end -> targets.point(end).position())
                                .toList())
                .filter(ends -> ends.size() == 2);
        line.ifPresent(lines::add);
        return new Aim(
                key,
                this.<Target>read(key + ".faces", node -> new Target.Faces(targets.selection(node, false)))
                        .filter(any -> key.startsWith("solids.") || !isSwept())
                        .or(() -> read(key + ".edges", node -> new Target.Edges(targets.selection(node, true))))
                        .or(() -> read(key + ".curves", node -> new Target.Curves(targets.selection(node, false))))
                        .or(() -> read(key + ".point", targets::point))
                        .or(() -> read(key + ".at", targets::point))
                        .or(() -> read(key, targets::point)),
                line.isPresent() ? lines.size() : 0,
                VECTORS.entrySet().stream()
                        .flatMap(kind -> read(
                                key + "." + kind.getKey(),
                                node -> targets.quantities().direction(node, kind.getValue()))
                                .stream())
                        .findFirst()
                        .map(vector -> vector.normalize(new Vector3d())));
    }

    public UnitSystem units() {
        return units;
    }

    public Optional<Double> geometryUnit() {
        return read("geometryUnit", node -> targets.quantities().unit(node, node.text(""), Dimension.LENGTH));
    }

    /** The two ends of each. */
    public List<List<Vector3dc>> lines() {
        return lines;
    }

    public List<Aim> all() {
        return all;
    }
}
