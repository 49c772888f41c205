package org.knotwork.engine.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.knotwork.nurbs.join.CurveTouches;

/** The places on wires that must be ends of elements, and which of them are one point. */
final class Junctions {
    /** Places on one wire that are nearer than so many tolerances are one. */
    static final double GRAIN = 3;

    private static final int MOST_TOLD = 3;

    private final double tolerance;
    private final Map<Wire, NavigableMap<Double, Junction>> marks = new LinkedHashMap<>();

    /** A point where something happens to rods: they end, kink, meet, or are held or loaded. */
    static final class Junction {
        final List<Wire.Site> sites = new ArrayList<>();

        /** Whether no moment passes here, not even along one curve. */
        boolean hinge;

        /** Whether a shell touches it, or a support holds it. */
        boolean attached;
    }

    Junctions(List<Wire> wires, Seats seats, double tolerance, Consumer<String> warnings, Runnable checkpoint) {
        this.tolerance = tolerance;
        for (Wire wire : wires) {
            marks.put(wire, new TreeMap<>());
            at(wire, 0);
            at(wire, wire.line.length());
            (wire.entry().isCable() ? List.<Double>of() : wire.line.kinks()).forEach(kink -> at(wire, kink));
        }
        CurveTouches search =
                new CurveTouches(wires.stream().map(wire -> wire.source.curve()).toList(), tolerance, checkpoint);
        for (CurveTouches.Touch touch : search.touches()) {
            Wire first = wires.get(touch.first());
            Wire second = wires.get(touch.second());
            double onFirst = first.line.distance(touch.onFirst());
            double onSecond = second.line.distance(touch.onSecond());
            // A cable with a length of its own does not run where it is drawn.
            boolean slack = Stream.of(first, second)
                    .anyMatch(wire -> wire.entry().hanging().length().isPresent());
            if (!slack || isEnd(first, onFirst) || isEnd(second, onSecond)) {
                join(at(first, onFirst), at(second, onSecond));
            }
        }
        seats.touches().forEach(touch -> at(touch.wire(), touch.distance()).attached = true);
        for (Seats.Seat seat : seats.seats()) {
            at(seat.wire(), seat.from()).attached = true;
            at(seat.wire(), seat.to()).attached = true;
        }
        List<String> pairs = search.overlaps().stream()
                .map(overlap -> Wire.named(List.of(wires.get(overlap.first()), wires.get(overlap.second()))))
                .distinct()
                .toList();
        if (!pairs.isEmpty()) {
            warnings.accept(
                    String.join("; ", pairs.subList(0, Math.min(MOST_TOLD, pairs.size())))
                            + (pairs.size() > MOST_TOLD ? "; and " + (pairs.size() - MOST_TOLD) + " more pairs" : "")
                            + ": these run along each other, so that stretch has two rods, joined only at its ends. Leave one out if it is a duplicate.");
        }
    }

    private boolean isEnd(Wire wire, double distance) {
        return Math.min(distance, wire.line.length() - distance) <= GRAIN * tolerance;
    }

    /** The one that is there, or a new one. */
    Junction at(Wire wire, double distance) {
        NavigableMap<Double, Junction> own = of(wire);
        return Stream.of(own.floorKey(distance), own.ceilingKey(distance))
                .filter(known -> known != null && Math.abs(known - distance) <= GRAIN * tolerance)
                .min(Comparator.comparingDouble(known -> Math.abs(known - distance)))
                .map(own::get)
                .orElseGet(() -> {
                    Junction junction = new Junction();
                    junction.sites.add(new Wire.Site(wire, distance, 0));
                    own.put(distance, junction);
                    return junction;
                });
    }

    private void join(Junction kept, Junction other) {
        if (!kept.equals(other)) {
            other.sites.forEach(site -> of(site.wire()).put(site.distance(), kept));
            kept.sites.addAll(other.sites);
            kept.sites.sort(Comparator.comparing((Wire.Site site) -> site.wire().isEdge())
                    .thenComparingInt(site -> site.wire().id())
                    .thenComparingDouble(Wire.Site::distance));
        }
    }

    /** By distance, both ends included. */
    NavigableMap<Double, Junction> of(Wire wire) {
        return Objects.requireNonNull(marks.get(wire));
    }

    List<Junction> all() {
        return marks.values().stream()
                .flatMap(own -> own.values().stream())
                .distinct()
                .toList();
    }
}
