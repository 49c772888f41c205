package org.knotwork.engine.host;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.joml.Vector3dc;
import org.knotwork.api.BadInputException;
import org.knotwork.api.Drawing;
import org.knotwork.api.Entity;
import org.knotwork.api.Preview;
import org.knotwork.api.Vector3;
import org.knotwork.engine.inspect.FileInspection;
import org.knotwork.engine.output.Sketched;
import org.knotwork.engine.select.Geometry;
import org.knotwork.engine.select.Selector;
import org.knotwork.engine.study.Aims;
import org.knotwork.engine.study.Selection;
import org.knotwork.engine.study.Target;
import org.knotwork.importers.CadFile;
import org.knotwork.nurbs.NurbsCurve;
import org.knotwork.nurbs.model.FreeCurve;
import org.knotwork.nurbs.model.Origin;
import org.knotwork.solvers.path.Sums;

/** A model in a study's unit, with that study's lines between points, on which its entries are found. */
final class Stage {
    private static final Consumer<String> UNHEARD = warning -> {};

    private final double scale;
    private final List<List<Vector3dc>> lines;
    private final int lastCurve;
    private final Geometry geometry;
    private final Drawing drawing;
    private final Selector faces;
    private final Selector curves;
    private final Map<List<Entity>, Selector> edges = new HashMap<>();

    private record Shown(Drawing drawing, double scale, List<Preview.Mark> marks) implements Preview {}

    private record Marked(String key, List<Entity> entities, Optional<Vector3> point, Optional<Vector3> direction)
            implements Preview.Mark {}

    Stage(CadFile file, Drawing inMillimetres, double scale, List<List<Vector3dc>> lines) {
        this.scale = scale;
        this.lines = lines;
        geometry = new Geometry(Geometry.of(file, scale).model(), List.of());
        List<FreeCurve> all = new ArrayList<>(geometry.model().curves());
        lastCurve = all.stream().mapToInt(FreeCurve::id).max().orElse(0);
        double[] own = Sums.times(scale, inMillimetres.points());
        double[] points = Arrays.copyOf(own, own.length + 6 * lines.size());
        List<Drawing.Line> chains = new ArrayList<>(inMillimetres.lines());
        for (int i = 0; i < lines.size(); i++) {
            int first = own.length / 3 + 2 * i;
            for (int k = 0; k < 6; k++) {
                points[3 * first + k] = lines.get(i).get(k / 3).get(k % 3);
            }
            all.add(new FreeCurve(
                    lastCurve + i + 1,
                    "",
                    NurbsCurve.line(lines.get(i).get(0), lines.get(i).get(1)),
                    Origin.NONE));
            chains.add(new Sketched.Chain(
                    new int[] {first, first + 1},
                    Drawing.Role.CURVE,
                    Optional.of(new Entity(Entity.Kind.CURVE, lastCurve + i + 1))));
        }
        drawing = new Sketched(points, inMillimetres.triangles(), inMillimetres::owner, List.copyOf(chains));
        faces = Selector.ofFaces(geometry, UNHEARD);
        curves = Selector.ofCurves(geometry, all, UNHEARD);
    }

    boolean isOf(double otherScale, List<List<Vector3dc>> otherLines) {
        return scale == otherScale && lines.equals(otherLines);
    }

    /** The shells and solids come first, because only their edges can be selected. */
    Preview preview(List<Aims.Aim> aims) {
        List<Entity> walls = new ArrayList<>();
        List<Preview.Mark> marks = new ArrayList<>();
        for (Aims.Aim aim : aims) {
            Target target = aim.target().orElse(null);
            List<Entity> entities = aim.line() > 0
                    ? List.of(new Entity(Entity.Kind.CURVE, lastCurve + aim.line()))
                    : target instanceof Target.Faces on
                            ? select(Entity.Kind.FACE, on.selection(), walls)
                            : target instanceof Target.Edges on
                                    ? select(Entity.Kind.EDGE, on.selection(), walls)
                                    : target instanceof Target.Curves on
                                            ? select(Entity.Kind.CURVE, on.selection(), walls)
                                            : List.of();
            if (aim.key().startsWith("shells.") || aim.key().startsWith("solids.")) {
                walls.addAll(entities);
            } else if (target instanceof Target.Faces on
                    && on.selection() instanceof Selection.All
                    && !walls.isEmpty()) {
                entities = List.copyOf(walls);
            }
            marks.add(new Marked(
                    aim.key(),
                    entities,
                    target instanceof Target.Point point
                            ? Optional.of(FileInspection.vector(point.position()))
                            : Optional.empty(),
                    aim.direction().map(FileInspection::vector)));
        }
        return new Shown(drawing, scale, List.copyOf(marks));
    }

    /** None, if a run would refuse the selection. */
    List<Entity> select(Entity.Kind kind, Selection selection, List<Entity> walls) {
        Selector selector = kind == Entity.Kind.FACE ? faces : kind == Entity.Kind.CURVE ? curves : edges(walls);
        try {
            return Selector.parts(selection).stream()
                    .flatMap(part -> {
                        Stream<Entity> all = selector.select(part).stream().map(id -> new Entity(kind, id));
                        return part instanceof Selection.Boundary ? all.filter(free()::contains) : all;
                    })
                    .distinct()
                    .toList();
        } catch (BadInputException nothing) {
            return List.of();
        }
    }

    private Set<Entity> free() {
        return drawing.lines().stream()
                .filter(line -> line.role() == Drawing.Role.FREE || line.role() == Drawing.Role.PARTLY_JOINED)
                .flatMap(line -> line.entity().stream())
                .collect(Collectors.toSet());
    }

    private Selector edges(List<Entity> walls) {
        edges.keySet().removeIf(known -> !known.equals(walls));
        Set<Integer> ids = walls.stream().map(Entity::id).collect(Collectors.toSet());
        return edges.computeIfAbsent(
                List.copyOf(walls),
                absent -> Selector.ofEdges(
                        geometry,
                        geometry.model().faces().stream()
                                .filter(face -> ids.isEmpty() || ids.contains(face.id()))
                                .toList(),
                        UNHEARD));
    }
}
