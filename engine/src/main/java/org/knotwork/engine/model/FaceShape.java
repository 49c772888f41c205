package org.knotwork.engine.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.knotwork.core.mesh.Refit;
import org.knotwork.core.mesh.Ruler;
import org.knotwork.core.mesh.Rulers;
import org.knotwork.core.patch.Continuity;
import org.knotwork.core.patch.Folds;
import org.knotwork.core.patch.Kinks;
import org.knotwork.core.patch.ParameterLine;
import org.knotwork.core.patch.Patch;
import org.knotwork.core.patch.Track;
import org.knotwork.core.patch.UnusableSurfaceException;
import org.knotwork.engine.study.Shell;
import org.knotwork.nurbs.Box;
import org.knotwork.nurbs.Direction;
import org.knotwork.nurbs.KnotVector;
import org.knotwork.nurbs.NurbsCurve;
import org.knotwork.nurbs.NurbsSurface;
import org.knotwork.nurbs.cell.CutGrid;
import org.knotwork.nurbs.face.Loop;
import org.knotwork.nurbs.face.Trim;
import org.knotwork.nurbs.face.TrimmedFace;
import org.knotwork.nurbs.join.Strand;
import org.knotwork.nurbs.model.Face;

/**
 * A face made ready for a spline space: its degrees, a surface with the knots that it needs, and room to kink where
 * another face stands on it. There a parameter line becomes a knot of full multiplicity, and any other curve a slit whose
 * two lips are both in the joint.
 */
public final class FaceShape {
    /** A refitted surface stays within this share of the wall's thickness, and within the joins' tolerance. */
    private static final double REFIT = 0.01;

    /** A curve is a parameter line, and that a knot line, within this share of the domain. */
    private static final double STRAIGHT = 1e-9;

    /** Widths in thicknesses below which a face is cubic across, and below which it keeps its own degree. */
    private static final double NARROW = 3;

    private static final double SLIVER = 0.1;

    /** A side is a point, or lies on the opposite one, within no more than this share of the face's width. */
    private static final double COLLAPSED = 0.05;

    /** An island with less than this share of a face's area is an accident of its trims, and no part. */
    private static final double CRUMB = 1e-6;

    private final Face face;
    private final Shell entry;
    private final int[] degrees = new int[2];

    /** A narrow strip's. */
    private final int[] highest = new int[2];

    private final double refitted;
    private final Map<Strand, ParameterLine> feet = new HashMap<>();
    private final Map<Strand, Integer> slits = new HashMap<>();
    private final TrimmedFace geometry;
    private final Continuity continuity;
    private final Rulers rulers;

    /** Takes the strands of joints that lie inside the face, and those of rods, which get a knot if they follow a parameter line. */
    FaceShape(Face face, Shell entry, int degree, List<Strand> inside, List<Strand> ribs, double tolerance) {
        this.face = face;
        this.entry = entry;
        NurbsSurface given = face.geometry().surface();
        Folds.refuse(face.geometry());
        Rulers measured = new Rulers(given);
        for (Direction direction : Direction.values()) {
            // Bending across a strip much narrower than its wall is thick is stiffer than a matrix can hold.
            double width = measured.along(direction).length() / entry.thickness();
            boolean strip = 10 * width < measured.along(direction.other()).length() / entry.thickness();
            highest[direction.ordinal()] = !strip || width >= NARROW ? Integer.MAX_VALUE : width >= SLIVER ? 3 : 1;
            degrees[direction.ordinal()] = Math.max(
                    Math.min(degree, highest[direction.ordinal()]),
                    given.knots(direction).degree());
        }
        double allowed = Math.min(tolerance, REFIT * entry.thickness());
        NurbsSurface surface = Refit.of(given, degrees[0], degrees[1], allowed);
        refitted = surface == given ? 0 : allowed;
        List<Loop> loops = new ArrayList<>(face.geometry().loops());
        for (Strand strand : inside) {
            Optional<ParameterLine> foot =
                    foot(surface, strand, Math.max(tolerance, SLIVER * entry.thickness() / 2), tolerance);
            if (foot.isPresent()) {
                feet.put(strand, foot.get());
                surface = creased(surface, foot.get());
            } else {
                slits.put(
                        strand,
                        loops.stream().mapToInt(loop -> loop.trims().size()).sum());
                NurbsCurve lip = strand.curve().part(strand.from(), strand.to());
                loops.add(new Loop(Stream.of(lip, lip.reversed())
                        .map(curve -> new Trim(curve, Trim.Kind.BOUNDARY, Trim.NO_EDGE))
                        .toList()));
            }
        }
        for (Strand rib : ribs) {
            Optional<ParameterLine> foot =
                    foot(surface, rib, Math.max(tolerance, SLIVER * entry.thickness() / 2), tolerance);
            surface = foot.isPresent() ? creased(surface, foot.get()) : surface;
        }
        surface = entry.method() == Shell.Method.REISSNER_MINDLIN ? Kinks.opened(surface) : surface;
        measured = measured.on(surface);
        continuity = continuity(new TrimmedFace(surface, loops), measured, tolerance);
        geometry = new TrimmedFace(continuity.closed(surface), loops);
        rulers = measured.on(geometry.surface());
    }

    /** Completes "it", if a face cannot carry a shell. */
    public static Optional<String> whyUnusable(Face face, double tolerance) {
        try {
            Folds.refuse(face.geometry());
            continuity(face.geometry(), new Rulers(face.geometry().surface()), tolerance);
            return Optional.empty();
        } catch (UnusableSurfaceException unusable) {
            return Optional.ofNullable(unusable.getMessage());
        }
    }

    private static Continuity continuity(TrimmedFace face, Rulers rulers, double joinTolerance) {
        // The short sides of a sliver are no poles, and its long ones no seam.
        double narrowest = Math.min(
                rulers.along(Direction.U).length(), rulers.along(Direction.V).length());
        double tolerance = Math.min(joinTolerance, COLLAPSED * narrowest);
        return face.isTrimmed() ? new Continuity(face, tolerance) : new Continuity(face.surface(), tolerance);
    }

    /** The parameter line that a strand stays within the tolerance of, moved on to a knot that is within reach. */
    private static Optional<ParameterLine> foot(NurbsSurface surface, Strand strand, double reach, double tolerance) {
        Box box = strand.curve().part(strand.from(), strand.to()).controlBox();
        for (Direction running : Direction.values()) {
            int across = running.other().ordinal();
            Ruler ruler = new Ruler(surface, running.other());
            if (ruler.distanceAt(box.max().get(across))
                            - ruler.distanceAt(box.min().get(across))
                    <= tolerance) {
                double middle = box.centre().get(across);
                double knot = nearestKnot(ruler.knots(), middle);
                double level = Math.abs(ruler.distanceAt(knot) - ruler.distanceAt(middle)) <= reach ? knot : middle;
                return Optional.of(line(
                        surface, strand, running, level, level > ruler.knots().start()));
            }
        }
        return Optional.empty();
    }

    private static double nearestKnot(KnotVector knots, double parameter) {
        int span = knots.span(parameter);
        return parameter - knots.knot(span) < knots.knot(span + 1) - parameter
                ? knots.knot(span)
                : knots.knot(span + 1);
    }

    private static double snapped(KnotVector knots, double parameter) {
        double knot = nearestKnot(knots, parameter);
        return Math.abs(knot - parameter) <= STRAIGHT * knots.length() ? knot : knots.clamp(parameter);
    }

    private static ParameterLine line(
            NurbsSurface surface, Strand strand, Direction running, double level, boolean fromBelow) {
        double start = snapped(
                surface.knots(running), strand.curve().point(strand.from()).get(running.ordinal()));
        double end = snapped(
                surface.knots(running), strand.curve().point(strand.to()).get(running.ordinal()));
        return new ParameterLine(running, level, fromBelow, Math.min(start, end), Math.max(start, end));
    }

    private static boolean ascends(Strand strand, Direction running) {
        return strand.curve().point(strand.to()).get(running.ordinal())
                > strand.curve().point(strand.from()).get(running.ordinal());
    }

    private static NurbsSurface creased(NurbsSurface surface, ParameterLine line) {
        KnotVector across = surface.knots(line.running().other());
        long have = Arrays.stream(across.knots())
                .filter(knot -> knot == line.level())
                .count();
        KnotVector more = across.inserted(DoubleStream.generate(line::level)
                .limit(Math.max(0, across.degree() - have))
                .toArray());
        return line.running() == Direction.U ? surface.on(surface.u(), more) : surface.on(more, surface.v());
    }

    Face face() {
        return face;
    }

    Shell entry() {
        return entry;
    }

    /** The face with its slits, on the surface that is refined. */
    TrimmedFace geometry() {
        return geometry;
    }

    /** Of that surface. */
    Ruler ruler(Direction direction) {
        return rulers.along(direction);
    }

    Rulers rulers() {
        return rulers;
    }

    /** About how many unknowns a control point of the surface brings: only some reach the face, and a director has three more. */
    double unknownsPerPoint() {
        NurbsSurface surface = geometry.surface();
        double twice = 0;
        for (Trim trim : geometry.trims()) {
            Vector3d before = trim.curve().startPoint();
            for (double t : trim.curve().knots().subdivided(2)) {
                Vector3d after = trim.curve().point(t);
                twice += (before.x - after.x) * (before.y + after.y);
                before = after;
            }
        }
        return (entry.method() == Shell.Method.REISSNER_MINDLIN ? 6 : 3)
                * Math.min(
                        1,
                        Math.sqrt(Math.abs(twice)
                                / 2
                                / surface.u().length()
                                / surface.v().length()));
    }

    int degree(Direction direction) {
        return degrees[direction.ordinal()];
    }

    /** What it would be if at least some degree were asked for. */
    int raised(Direction direction, int least) {
        return Math.max(degree(direction), Math.min(least, highest[direction.ordinal()]));
    }

    /** How far the surface may be from the CAD file's; 0 where it is that one. */
    double refitted() {
        return refitted;
    }

    /** Whether a strand lies on the second side of a seam whose control points are those of the first. */
    boolean isSewn(Strand strand) {
        return !strand.isInside()
                && geometry.sideOf(geometry.trims().get(strand.trim()))
                        .filter(side -> side.atEnd() && continuity.isSeam(side))
                        .isPresent();
    }

    Optional<CutGrid> grid(NurbsSurface refined, Reuse reuse) {
        double[] linesU = refined.u().breaks();
        double[] linesV = refined.v().breaks();
        return geometry.isTrimmed()
                ? Optional.of(
                        reuse.grid(face, slits, linesU, linesV, () -> new CutGrid(geometry, linesU, linesV, CRUMB)))
                : Optional.empty();
    }

    Continuity continuity() {
        return continuity;
    }

    /** A strand on a patch of this face, in the strand's direction: one track, or the two lips of a slit. */
    List<Track> tracks(Patch patch, Strand strand) {
        Integer slit = slits.get(strand);
        if (slit != null) {
            NurbsCurve lip = geometry.trims().get(slit).curve();
            double from = lip.knots().start();
            double to = lip.knots().end();
            return List.of(
                    Track.onTrim(patch, slit, lip, from, to),
                    Track.onTrim(patch, slit + 1, geometry.trims().get(slit + 1).curve(), from, to)
                            .reversed());
        }
        return List.of(Optional.ofNullable(feet.get(strand))
                .or(() -> straight(patch.surface(), strand))
                .map(line -> ascends(strand, line.running())
                        ? Track.of(patch, line)
                        : Track.of(patch, line).reversed())
                .map(track -> feet.containsKey(strand) ? track.inside() : track)
                .orElseGet(() -> Track.onTrim(patch, strand.trim(), strand.curve(), strand.from(), strand.to())));
    }

    private static Optional<ParameterLine> straight(NurbsSurface surface, Strand strand) {
        Box box = strand.curve().controlBox();
        for (Direction running : Direction.values()) {
            int across = running.other().ordinal();
            KnotVector knots = surface.knots(running.other());
            if (box.max().get(across) - box.min().get(across) <= STRAIGHT * knots.length()) {
                // The face is on the left.
                boolean fromBelow = ascends(strand, running) == (running == Direction.V);
                return Optional.of(line(
                        surface, strand, running, snapped(knots, box.centre().get(across)), fromBelow));
            }
        }
        return Optional.empty();
    }
}
