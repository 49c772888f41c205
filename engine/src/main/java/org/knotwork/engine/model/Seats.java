package org.knotwork.engine.model;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.knotwork.nurbs.KnotVector;
import org.knotwork.nurbs.NurbsCurve;
import org.knotwork.nurbs.NurbsSurface;
import org.knotwork.nurbs.join.Strand;
import org.knotwork.nurbs.model.Face;
import org.knotwork.nurbs.project.SurfaceProjector;

/** Finds where wires lie on shells, and where they only touch one. */
final class Seats {
    /** A wire is sampled at least so many times along its length, or across a face that it lies on. */
    private static final int STEPS = 240;

    private static final int HALVINGS = 40;

    /** Parameters that jump by this share of their domain have crossed a seam. */
    private static final double SEAM = 0.4;

    private final Sites sites;
    private final double tolerance;
    private final List<Seat> seats = new ArrayList<>();
    private final List<Wire.Site> touches = new ArrayList<>();

    /** A stretch of a wire on one face, by the face's parameters at ascending distances. */
    record Seat(Wire wire, Face face, NavigableMap<Double, Vector2dc> samples) {
        double from() {
            return samples.firstKey();
        }

        double to() {
            return samples.lastKey();
        }

        boolean crossesSeam(Vector2dc before, Vector2dc after) {
            NurbsSurface surface = face.geometry().surface();
            return Math.abs(after.x() - before.x()) > SEAM * surface.u().length()
                    || Math.abs(after.y() - before.y()) > SEAM * surface.v().length();
        }

        /** In the face's parameter plane, between its seams. */
        List<Strand> strands() {
            List<List<Vector3d>> runs = new ArrayList<>();
            Vector2dc before = null;
            for (Vector2dc at : samples.values()) {
                if (before == null || crossesSeam(before, at)) {
                    runs.add(new ArrayList<>());
                }
                runs.get(runs.size() - 1).add(new Vector3d(at, 0));
                before = at;
            }
            return runs.stream()
                    .filter(run -> run.size() > 1)
                    .map(run -> new Strand(
                            face.id(),
                            NurbsCurve.polynomial(KnotVector.uniform(1, run.size() - 1, 0, 1), run),
                            0,
                            1,
                            Strand.INSIDE))
                    .toList();
        }
    }

    Seats(List<Wire> wires, Sites sites, double tolerance, Runnable checkpoint) {
        this.sites = sites;
        this.tolerance = tolerance;
        for (Wire wire : sites.hasShells() ? wires : List.<Wire>of()) {
            checkpoint.run();
            if (wire.entry().isCable()) {
                DoubleStream.of(0, wire.line.length())
                        .filter(end -> gap(wire, end) <= tolerance)
                        .forEach(end -> touches.add(new Wire.Site(wire, end, 0)));
            } else if (wire.face > 0) {
                Seat seat = new Seat(wire, sites.face(wire.face), new TreeMap<>());
                IntStream.rangeClosed(0, STEPS).forEach(i -> sample(seat, wire.line.length() * i / STEPS));
                seats.add(seat);
            } else {
                sort(march(wire));
            }
        }
    }

    List<Seat> seats() {
        return seats;
    }

    /** Where a wire ends on a shell, or passes through one. */
    List<Wire.Site> touches() {
        return touches;
    }

    /** The stretches that have the face on both sides. */
    List<Strand> ribs() {
        return seats.stream()
                .flatMap(seat -> seat.strands().stream())
                .filter(sites::isInland)
                .toList();
    }

    private double gap(Wire wire, double distance) {
        return sites.nearest(wire.line.point(distance)).gap();
    }

    private boolean isOn(Seat seat, double distance) {
        return sites.foot(seat.face.id(), seat.wire.line.point(distance)).distance() <= tolerance;
    }

    private void sample(Seat seat, double distance) {
        SurfaceProjector.Foot foot = sites.foot(seat.face.id(), seat.wire.line.point(distance));
        seat.samples.put(distance, new Vector2d(foot.u(), foot.v()));
    }

    /** Away from the shells, a step is as long as the gap to them. A seat keeps to its face for as long as it can. */
    private List<Seat> march(Wire wire) {
        double length = wire.line.length();
        List<Seat> found = new ArrayList<>();
        Seat open = null;
        double[] places = {0, 0, 0};
        double[] gaps = {0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
        for (double at = 0; ; ) {
            places = new double[] {places[1], places[2], at};
            if (open != null && !isOn(open, at)) {
                sample(open, lastOn(open, places[1], at));
                open = null;
            }
            Sites.Near near = open == null ? sites.nearest(wire.line.point(at)) : null;
            gaps = new double[] {gaps[1], gaps[2], near == null ? 0 : near.gap()};
            if (near != null && near.gap() <= tolerance) {
                open = new Seat(wire, sites.face(near.spots().get(0).face()), new TreeMap<>());
                found.add(open);
                sample(open, lastOn(open, at, places[1]));
            } else if (gaps[1] > tolerance && gaps[1] <= gaps[0] && gaps[1] < gaps[2] && gaps[1] < at - places[0]) {
                addIfTouching(wire, places[0], at);
            }
            if (open != null) {
                sample(open, at);
            }
            if (at == length) {
                return found;
            }
            double across = open == null
                    ? length
                    : Math.min(
                            length, open.face.geometry().surface().controlBox().diagonal());
            at = Math.min(length, at + Math.max(gaps[2], across / STEPS));
        }
    }

    /** By bisection, from a distance that is on the seat's face towards another. */
    private double lastOn(Seat seat, double on, double towards) {
        double good = on;
        double bad = towards;
        if (isOn(seat, towards)) {
            return towards;
        }
        for (int i = 0; i < HALVINGS && Math.abs(bad - good) > 1e-3 * tolerance; i++) {
            double middle = (good + bad) / 2;
            boolean stays = isOn(seat, middle);
            good = stays ? middle : good;
            bad = stays ? bad : middle;
        }
        return good;
    }

    private void addIfTouching(Wire wire, double from, double to) {
        double low = from;
        double high = to;
        for (int i = 0; i < 2 * HALVINGS && high - low > 1e-3 * tolerance; i++) {
            double third = (high - low) / 3;
            boolean early = gap(wire, low + third) < gap(wire, high - third);
            high -= early ? third : 0;
            low += early ? 0 : third;
        }
        if (gap(wire, low) <= tolerance) {
            touches.add(new Wire.Site(wire, low, 0));
        }
    }

    /** A row of seats that is shorter than the section is wide, and than half its wire, is a touch. */
    private void sort(List<Seat> found) {
        for (int first = 0, end; first < found.size(); first = end) {
            end = first + 1;
            while (end < found.size()
                    && found.get(end).from() <= found.get(end - 1).to() + Junctions.GRAIN * tolerance) {
                end++;
            }
            Wire wire = found.get(first).wire;
            double from = found.get(first).from();
            double to = found.get(end - 1).to();
            if (to - from
                    < Math.min(
                            wire.line.length() / 2,
                            Math.max(wire.entry().section().radius(), 100 * tolerance))) {
                touches.add(new Wire.Site(wire, from == 0 ? 0 : to == wire.line.length() ? to : (from + to) / 2, 0));
            } else {
                seats.addAll(found.subList(first, end));
            }
        }
    }
}
