package org.knotwork.engine.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.knotwork.engine.select.Geometry;
import org.knotwork.engine.select.Selector;
import org.knotwork.engine.study.RodEntry;
import org.knotwork.engine.study.Selection;
import org.knotwork.engine.study.Target;
import org.knotwork.engine.text.Words;
import org.knotwork.nurbs.Box;
import org.knotwork.nurbs.NurbsCurve;
import org.knotwork.nurbs.measure.CurveMeasure;
import org.knotwork.nurbs.model.FreeCurve;
import org.knotwork.nurbs.model.Origin;

/** The curves and edges that a study makes rods of. Supports and loads select among these. */
final class Wires {
    /** A host may ask for any number of points. */
    private static final int REMEMBERED = 50_000;

    private final Geometry geometry;
    private final Consumer<String> warnings;
    private final List<Wire> all = new ArrayList<>();
    private final Map<List<Object>, Wire> byName = new HashMap<>();
    private final Map<Vector3dc, Optional<Wire.Site>> nearest = new HashMap<>();
    private @Nullable Selector edges;
    private @Nullable Selector own;

    /** Takes the free curves and the lines between points. Edges follow, once the shells' joints are known. */
    Wires(Geometry geometry, List<RodEntry> entries, Consumer<String> warnings) {
        this.geometry = geometry;
        this.warnings = warnings;
        Map<Integer, FreeCurve> curves =
                geometry.model().curves().stream().collect(Collectors.toMap(FreeCurve::id, curve -> curve));
        int last = curves.keySet().stream().max(Integer::compare).orElse(0);
        Selector selector = null;
        for (RodEntry entry : entries) {
            if (entry.along().isEmpty()) {
                add(new Wire(
                        new FreeCurve(
                                ++last,
                                "",
                                NurbsCurve.line(
                                        entry.between().get(0), entry.between().get(1)),
                                Origin.NONE),
                        false,
                        0,
                        entry));
            } else if (entry.along().get() instanceof Target.Curves target) {
                selector = selector == null
                        ? Selector.ofCurves(geometry, geometry.model().curves(), warnings)
                        : selector;
                selector.select(target.selection())
                        .forEach(id -> add(new Wire(Objects.requireNonNull(curves.get(id)), false, 0, entry)));
            }
        }
    }

    private void add(Wire wire) {
        Wire before = byName.putIfAbsent(List.of(wire.isEdge(), wire.id()), wire);
        if (before != null && !before.entry().place().equals(wire.entry().place())) {
            throw wire.refusal(
                    "already has a section, from " + before.entry().place().key(), "Select each in one entry only");
        }
        all.add(wire);
    }

    /** Each stretch of an edge once, though two faces may have it. */
    void addEdges(List<RodEntry> entries, Sites sites) {
        for (RodEntry entry : entries) {
            if (entry.along().orElse(null) instanceof Target.Edges target) {
                sites.strands(target.selection())
                        .forEach(strand ->
                                add(new Wire(sites.curve(strand), true, sites.hasShells() ? strand.face() : 0, entry)));
                edges = sites.edges();
            }
        }
    }

    /** Refuses those that are no longer than the tolerance. */
    void requireLength(double tolerance) {
        for (Wire wire : all) {
            if (wire.line.length() <= Wire.shortest(tolerance)) {
                throw wire.refusal(
                        wire.line.length() == 0
                                ? "has zero length"
                                : "is only " + Words.number(wire.line.length(), 3)
                                        + " long, which within the joinTolerance is zero length",
                        "Leave it out of the selection"
                                + (wire.line.length() == 0 ? "" : ", or give a smaller joinTolerance"));
            }
        }
    }

    List<Wire> all() {
        return all;
    }

    Box bounds() {
        return all.stream()
                .map(wire -> CurveMeasure.bounds(wire.source.curve()))
                .reduce(Box.EMPTY, Box::union);
    }

    /** At least one. */
    List<Wire> select(Target target) {
        boolean ofEdges = target instanceof Target.Edges;
        Selection selection = ofEdges ? ((Target.Edges) target).selection() : ((Target.Curves) target).selection();
        if (all.isEmpty()) {
            throw selection
                    .place()
                    .refusal(
                            "this acts on rods, and the study has none",
                            "Select " + (ofEdges ? "faces" : "edges") + ", or add an entry to 'rods'");
        }
        if (!ofEdges && selection instanceof Selection.All) {
            return all;
        }
        if (!ofEdges && own == null) {
            own = Selector.ofCurves(
                    new Geometry(geometry.model(), List.of()),
                    all.stream()
                            .filter(wire -> !wire.isEdge())
                            .map(wire -> wire.source)
                            .toList(),
                    warnings);
        }
        Selector selector = ofEdges ? edges : own;
        Set<Integer> ids = selector == null ? Set.of() : selector.select(selection);
        List<Wire> selected = all.stream()
                .filter(wire -> wire.isEdge() == ofEdges && ids.contains(wire.id()))
                .toList();
        if (selected.isEmpty()) {
            throw selection
                    .place()
                    .refusal(
                            "this selects no edge that an entry of 'rods' does",
                            "Select one that is a rod, or write 'curves'");
        }
        return selected;
    }

    /** Empty if there are no wires. */
    Optional<Wire.Site> nearest(Vector3dc point) {
        if (nearest.size() > REMEMBERED) {
            nearest.clear();
        }
        return nearest.computeIfAbsent(point, absent -> nearest(point, wire -> true));
    }

    Optional<Wire.Site> nearest(Vector3dc point, Predicate<Wire> wanted) {
        Optional<Wire.Site> first = all.stream()
                .filter(wanted)
                .min(Comparator.comparingDouble(wire -> wire.box.distance(point)))
                .map(wire -> wire.nearest(point));
        return first.map(guess -> all.stream()
                .filter(wire -> wire.box.distance(point) <= guess.gap() && wanted.test(wire))
                .map(wire -> wire.nearest(point))
                .min(Comparator.comparingDouble(Wire.Site::gap))
                .orElse(guess));
    }
}
