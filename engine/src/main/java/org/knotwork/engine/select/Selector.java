package org.knotwork.engine.select;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.knotwork.api.BadInputException;
import org.knotwork.core.term.Axis;
import org.knotwork.engine.study.Selection;
import org.knotwork.engine.text.Spelling;
import org.knotwork.engine.text.Words;
import org.knotwork.importers.Loss;
import org.knotwork.nurbs.Box;
import org.knotwork.nurbs.model.Edge;
import org.knotwork.nurbs.model.Face;
import org.knotwork.nurbs.model.FreeCurve;

/** Finds the ids that a selection means among faces, edges or curves. One that matches nothing is refused with a hint. */
public final class Selector {
    /** Coordinates are typed with a few digits, so they match within this share of the model's diagonal. */
    private static final double TYPED = 1e-5;

    /** An item is still selected by a point this far away, as a share of the diagonal, but with a warning. */
    private static final double FAR = 0.25;

    private static final String SEE = "'knotwork inspect FILE --png OUT' shows the ids";

    private final String noun;
    private final List<Candidate> candidates;
    private final IntFunction<Object> labels;
    private final List<Loss> losses;
    private final Consumer<String> warnings;
    private final Box bounds;
    private final double tolerance;

    private Selector(
            String noun, List<Candidate> candidates, List<Loss> losses, double resolution, Consumer<String> warnings) {
        this(noun, candidates, id -> id, losses, resolution, warnings);
    }

    private Selector(
            String noun,
            List<Candidate> candidates,
            IntFunction<Object> labels,
            List<Loss> losses,
            double resolution,
            Consumer<String> warnings) {
        this.labels = labels;
        this.noun = noun;
        this.candidates = candidates;
        this.losses = losses;
        this.warnings = warnings;
        bounds = candidates.stream().map(Candidate::bounds).reduce(Box.EMPTY, Box::union);
        tolerance = Math.max(TYPED * bounds.diagonal(), Math.min(resolution, 10 * TYPED * bounds.diagonal()));
    }

    /** Among all faces. A selection that might have meant a lost face is refused. */
    public static Selector ofFaces(Geometry geometry, Consumer<String> warnings) {
        List<Loss> lost = geometry.losses().stream()
                .filter(loss -> loss.kind() != Loss.Kind.CURVE)
                .toList();
        return new Selector(
                "face",
                geometry.model().faces().stream().map(Candidate::of).toList(),
                lost,
                geometry.model().resolution(),
                warnings);
    }

    /** Among the edges of some faces. */
    public static Selector ofEdges(Geometry geometry, List<Face> faces, Consumer<String> warnings) {
        Set<Integer> used = new TreeSet<>();
        faces.forEach(face -> face.geometry().trims().forEach(trim -> used.add(trim.edge())));
        List<Edge> edges = geometry.model().edges().stream()
                .filter(edge -> used.contains(edge.id()))
                .toList();
        return new Selector(
                "edge",
                edges.stream().map(Candidate::of).toList(),
                List.of(),
                geometry.model().resolution(),
                warnings);
    }

    /** Among some curves. A selection that might have meant a lost curve is refused. */
    public static Selector ofCurves(Geometry geometry, List<FreeCurve> curves, Consumer<String> warnings) {
        return new Selector(
                "curve",
                curves.stream().map(Candidate::of).toList(),
                geometry.losses().stream()
                        .filter(loss -> loss.kind() == Loss.Kind.CURVE)
                        .toList(),
                geometry.model().resolution(),
                warnings);
    }

    /** Among the pieces of a mesh, by position alone. Messages call them by their labels. */
    public static Selector ofPieces(
            String noun,
            List<Candidate> pieces,
            IntFunction<Object> labels,
            double resolution,
            Consumer<String> warnings) {
        return new Selector(noun, pieces, labels, List.of(), resolution, warnings);
    }

    /** The box round some of the items. */
    public Box bounds(Set<Integer> ids) {
        return candidates.stream()
                .filter(item -> ids.contains(item.id()))
                .map(Candidate::bounds)
                .reduce(Box.EMPTY, Box::union);
    }

    /** Whether some items lie in one plane across an axis. */
    public boolean isFlat(Set<Integer> ids, Axis axis) {
        Box box = bounds(ids);
        return box.max().get(axis.ordinal()) - box.min().get(axis.ordinal()) <= 2 * tolerance;
    }

    /** The selections that a union is made of, or the selection itself. */
    public static List<Selection> parts(Selection selection) {
        return selection instanceof Selection.Union union
                ? union.parts().stream().flatMap(part -> parts(part).stream()).toList()
                : List.of(selection);
    }

    /** At least one id. {@link Selection.Boundary} gives all: which stretches of them are free is not known here. */
    public SortedSet<Integer> select(Selection selection) {
        SortedSet<Integer> ids = new TreeSet<>();
        for (Selection part : parts(selection)) {
            List<Candidate> matched = part instanceof Selection.Near near ? nearest(near) : matching(part);
            if (matched.isEmpty()) {
                throw nothing(part);
            }
            matched.forEach(item -> ids.add(item.id()));
        }
        return ids;
    }

    private List<Candidate> matching(Selection selection) {
        refuseLost(selection, loss -> {
            if (selection instanceof Selection.Id id) {
                return loss.id() == id.id();
            }
            boolean placed =
                    !loss.bounds().isEmpty() && (loss.kind() == Loss.Kind.FACE || loss.kind() == Loss.Kind.CURVE);
            boolean elsewhere = !loss.bounds().isEmpty()
                    && selection instanceof Selection.InBox in
                    && !touches(in.box(), loss.bounds());
            return placed || selection instanceof Selection.Name
                    ? matches(selection, loss.id(), loss.names(), loss.bounds())
                    : !elsewhere;
        });
        return candidates.stream()
                .filter(item -> matches(selection, item.id(), item.names(), item.bounds()))
                .toList();
    }

    private boolean matches(Selection selection, int id, List<String> names, Box box) {
        if (selection instanceof Selection.Id wanted) {
            return wanted.id() == id;
        }
        if (selection instanceof Selection.Name wanted) {
            return names.contains(wanted.name());
        }
        if (selection instanceof Selection.InPlanes planes) {
            return offPlanes(planes.coordinates(), box) <= tolerance;
        }
        return !(selection instanceof Selection.InBox in) || overhang(in.box(), box) <= tolerance;
    }

    private static double offPlanes(Map<Axis, Double> planes, Box box) {
        double off = 0;
        for (Map.Entry<Axis, Double> plane : planes.entrySet()) {
            int axis = plane.getKey().ordinal();
            off = Math.max(
                    off,
                    Math.max(
                            box.max().get(axis) - plane.getValue(),
                            plane.getValue() - box.min().get(axis)));
        }
        return off;
    }

    private static double overhang(Box outer, Box inner) {
        return Math.max(outer.distance(inner.min()), outer.distance(inner.max()));
    }

    private static boolean touches(Box first, Box second) {
        Box both = first.union(second);
        for (int axis = 0; axis < 3; axis++) {
            double sizes = first.max().get(axis)
                    - first.min().get(axis)
                    + second.max().get(axis)
                    - second.min().get(axis);
            if (both.max().get(axis) - both.min().get(axis) > sizes) {
                return false;
            }
        }
        return true;
    }

    private List<Candidate> nearest(Selection.Near near) {
        List<Candidate> byBox = new ArrayList<>(candidates);
        byBox.sort(Comparator.comparingDouble(item -> item.bounds().distance(near.point())));
        record Found(Candidate item, double distance) {}
        List<Found> found = new ArrayList<>();
        double least = Double.POSITIVE_INFINITY;
        for (Candidate item : byBox) {
            if (item.bounds().distance(near.point()) <= least + tolerance) {
                found.add(new Found(item, item.distance().applyAsDouble(near.point())));
                least = Math.min(least, found.get(found.size() - 1).distance);
            }
        }
        double reach = least + tolerance;
        refuseLost(near, loss -> loss.bounds().isEmpty() || loss.bounds().distance(near.point()) <= reach);
        List<Candidate> tied = found.stream()
                .filter(one -> one.distance <= reach)
                .map(Found::item)
                .sorted(Comparator.comparingInt(Candidate::id))
                .toList();
        if (tied.isEmpty()) {
            return tied;
        }
        Candidate first = tied.get(0);
        // The twin edges of two unsewn faces are one edge to the user.
        if (tied.stream()
                .anyMatch(other ->
                        Math.max(overhang(first.bounds(), other.bounds()), overhang(other.bounds(), first.bounds()))
                                > 100 * tolerance)) {
            warnings.accept(near.place()
                    .says(Words.named(
                                    noun,
                                    tied.stream()
                                            .map(one -> labels.apply(one.id()))
                                            .toList()) + " are equally near, and " + labels.apply(first.id())
                            + " is taken. Move the point towards the middle of the one you mean."));
        }
        if (least > FAR * bounds.diagonal()) {
            warnings.accept(near.place()
                    .says("the nearest " + noun + " is " + Words.number(least) + " away. Check the point; " + span()
                            + "."));
        }
        return List.of(first);
    }

    private void refuseLost(Selection selection, Predicate<Loss> mightMean) {
        losses.stream().filter(mightMean).findFirst().ifPresent(loss -> {
            throw selection
                    .place()
                    .refusal(
                            "this may include "
                                    + (loss.kind() == Loss.Kind.FACE
                                            ? "face " + loss.id()
                                            : loss.kind() == Loss.Kind.CURVE ? "a curve" : "a body")
                                    + ", which could not be read: " + loss.reason(),
                            "Export the model again, or select the " + noun + "s that you need by id");
        });
    }

    private BadInputException nothing(Selection selection) {
        String none =
                "the selection matches nothing: no " + noun + (noun.equals("edge") ? " of the study's faces" : "");
        if (candidates.isEmpty()) {
            return selection
                    .place()
                    .refusal(
                            "the CAD file has no " + noun + "s",
                            noun.equals("curve")
                                    ? "Export the rods' centre lines, or select 'edges'"
                                    : "Export surfaces or solids, not only curves");
        }
        if (selection instanceof Selection.Id id) {
            return selection
                    .place()
                    .refusal(
                            none + " has the id " + id.id(),
                            "Choose from "
                                    + Words.list(
                                            candidates.stream()
                                                    .map(Candidate::id)
                                                    .toList(),
                                            "and") + "; " + SEE);
        }
        if (selection instanceof Selection.Name name) {
            Set<String> names = new TreeSet<>(noun.equals("edge") ? List.of("all", "boundary") : List.of("all"));
            candidates.forEach(item -> names.addAll(item.names()));
            return selection
                    .place()
                    .refusal(
                            none + " is called '" + name.name() + "'; the nearest name is '"
                                    + Spelling.nearest(name.name(), names) + "'",
                            "'knotwork inspect FILE' lists the names");
        }
        boolean inPlane = selection instanceof Selection.InPlanes;
        ToDoubleFunction<Candidate> off = item -> selection instanceof Selection.InPlanes planes
                ? offPlanes(planes.coordinates(), item.bounds())
                : overhang(((Selection.InBox) selection).box(), item.bounds());
        Candidate closest =
                candidates.stream().min(Comparator.comparingDouble(off)).orElseThrow();
        return selection
                .place()
                .refusal(
                        none + " lies wholly in that " + (inPlane ? "plane" : "box") + ". The closest is " + noun + " "
                                + labels.apply(closest.id()) + ", from " + corners(closest.bounds()),
                        "Check the coordinates and their unit; " + span());
    }

    private String span() {
        return "the " + noun + "s reach from " + corners(bounds);
    }

    private String corners(Box box) {
        return Words.point(box.min(), bounds.diagonal()) + " to " + Words.point(box.max(), bounds.diagonal());
    }
}
