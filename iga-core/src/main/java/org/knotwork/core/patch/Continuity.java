package org.knotwork.core.patch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.knotwork.nurbs.Direction;
import org.knotwork.nurbs.DisjointSets;
import org.knotwork.nurbs.KnotVector;
import org.knotwork.nurbs.NurbsSurface;
import org.knotwork.nurbs.face.Side;
import org.knotwork.nurbs.face.TrimmedFace;
import org.knotwork.nurbs.outline.Outline;

/**
 * Where a surface is one body though its basis is not smooth: the seam of a closed surface, knots of full
 * multiplicity, and sides collapsed to a pole. It is found on the CAD surface and holds for every refinement of it.
 */
public final class Continuity {
    /** Two rows of weights are proportional within this share; files round weights to about eight digits. */
    private static final double SAME_WEIGHTS = 1e-6;

    /** A crease is inside a face that reaches this share of the domain beyond it, on both sides. */
    private static final double BEYOND = 1e-8;

    /** The whole lines whose two rows of control points are one. */
    private final List<Crease> rows = new ArrayList<>();

    private final List<Crease> creases = new ArrayList<>();
    private final List<Side> poles = new ArrayList<>();

    /** Two lines that are one in space and have the same parameter, with no smoothness of the basis between them. */
    public record Crease(ParameterLine first, ParameterLine second) {}

    /** Of a whole surface. Takes points within {@code tolerance} of each other for joined. */
    public Continuity(NurbsSurface surface, double tolerance) {
        this(surface, tolerance, Optional.empty());
    }

    /** Of a trimmed face: only what lies inside it, and no seam, which is a joint like any other. */
    public Continuity(TrimmedFace face, double tolerance) {
        this(face.surface(), tolerance, Optional.of(new Outline(face)));
    }

    private Continuity(NurbsSurface surface, double tolerance, Optional<Outline> outline) {
        for (Side side : Side.values()) {
            if (side.curve(surface).controlBox().diagonal() <= tolerance) {
                poles.add(side);
            }
        }
        for (Side side : List.of(Side.U_START, Side.V_START)) {
            ParameterLine start = ParameterLine.of(surface, side);
            if (poles.contains(side)
                    && poles.contains(side.opposite())
                    && side.curve(surface)
                                    .startPoint()
                                    .distance(side.opposite().curve(surface).startPoint())
                            <= tolerance) {
                throw new UnusableSurfaceException(
                        "has two poles in one point", side.curve(surface).startPoint());
            }
            Crease seam = new Crease(ParameterLine.of(surface, side.opposite()), start);
            if (outline.isEmpty()
                    && !poles.contains(side)
                    && mismatch(surface, seam, tolerance).isEmpty()) {
                rows.add(seam);
                creases.add(seam);
            }
            KnotVector across = surface.knots(side.running().other());
            double[] breaks = across.breaks();
            int[] multiplicities = across.multiplicities();
            for (int i = 1; i < breaks.length - 1; i++) {
                if (multiplicities[i] >= across.degree()) {
                    ParameterLine below = new ParameterLine(side.running(), breaks[i], true, start.from(), start.to());
                    ParameterLine above = new ParameterLine(side.running(), breaks[i], false, start.from(), start.to());
                    Crease crease = new Crease(below, above);
                    List<Crease> parts =
                            outline.map(loops -> inside(crease, loops)).orElse(List.of(crease));
                    Optional<Vector3d> open = mismatch(surface, crease, tolerance);
                    if (open.isPresent() && !parts.isEmpty()) {
                        throw new UnusableSurfaceException(
                                "has a break whose two sides do not match point for point", open.get());
                    }
                    if (open.isEmpty() && multiplicities[i] > across.degree()) {
                        rows.add(crease);
                    }
                    creases.addAll(parts);
                }
            }
        }
    }

    public List<Crease> creases() {
        return List.copyOf(creases);
    }

    public List<Side> poles() {
        return List.copyOf(poles);
    }

    /** Whether a side is joined to the opposite one. */
    public boolean isSeam(Side side) {
        return creases.stream()
                .anyMatch(c -> c.first.running() == side.running() && c.first.level() != c.second.level());
    }

    /** The stretches of a knot line that have the face on both sides. */
    private static List<Crease> inside(Crease crease, Outline outline) {
        ParameterLine line = crease.first;
        int along = line.running().ordinal();
        double[] ends = outline.arcs().stream()
                .filter(arc -> arc.start(1 - along) == line.level())
                .mapToDouble(arc -> arc.start(along))
                .sorted()
                .distinct()
                .toArray();
        double aside = BEYOND
                * (outline.lines(1 - along).end() - outline.lines(1 - along).start());
        List<Crease> parts = new ArrayList<>();
        for (int i = 1; i < ends.length; i++) {
            Vector2d middle = line.at((ends[i - 1] + ends[i]) / 2);
            if (ends[i] - ends[i - 1] > BEYOND * (line.to() - line.from())
                    && DoubleStream.of(-aside, aside)
                            .allMatch(
                                    step -> outline.contains(middle.x + along * step, middle.y + (1 - along) * step))) {
                boolean continues =
                        !parts.isEmpty() && parts.get(parts.size() - 1).first.to() == ends[i - 1];
                double from = continues ? parts.remove(parts.size() - 1).first.from() : ends[i - 1];
                parts.add(new Crease(line.between(from, ends[i]), crease.second.between(from, ends[i])));
            }
        }
        return parts;
    }

    /** A control point of the one side that is not the other's. */
    private static Optional<Vector3d> mismatch(NurbsSurface surface, Crease crease, double tolerance) {
        int[] first = row(surface, crease.first);
        int[] second = row(surface, crease.second);
        double ratio = weight(surface, first[0]) / weight(surface, second[0]);
        for (int i = 0; i < first.length; i++) {
            boolean sameWeight =
                    Math.abs(weight(surface, first[i]) / weight(surface, second[i]) / ratio - 1) <= SAME_WEIGHTS;
            if (!sameWeight || point(surface, first[i]).distance(point(surface, second[i])) > tolerance) {
                return Optional.of(point(surface, first[i]));
            }
        }
        return Optional.empty();
    }

    /**
     * For each control point, the one that stands for all those joined to it.
     *
     * @param surface the one that this was found on, or a refinement of it
     */
    int[] representatives(NurbsSurface surface) {
        int count = surface.u().size() * surface.v().size();
        DisjointSets joined = new DisjointSets(count);
        for (Crease crease : rows) {
            int[] first = row(surface, crease.first);
            int[] second = row(surface, crease.second);
            for (int i = 0; i < first.length; i++) {
                joined.join(first[i], second[i]);
            }
        }
        for (Side pole : poles) {
            int[] row = row(surface, ParameterLine.of(surface, pole));
            Arrays.stream(row).forEach(point -> joined.join(row[0], point));
        }
        return IntStream.range(0, count).map(joined::root).toArray();
    }

    /** The control points that are joined to others, and those next to a pole. */
    BitSet tiedPoints(NurbsSurface surface) {
        BitSet tied = new BitSet();
        for (Crease crease : rows) {
            Arrays.stream(row(surface, crease.first)).forEach(tied::set);
            Arrays.stream(row(surface, crease.second)).forEach(tied::set);
        }
        for (Side pole : poles) {
            int inward = (pole.running() == Direction.U ? surface.u().size() : 1) * (pole.atEnd() ? -1 : 1);
            for (int point : row(surface, ParameterLine.of(surface, pole))) {
                tied.set(point);
                tied.set(point + inward);
            }
        }
        return tied;
    }

    /** The surface with joined control points moved together, so that closing a gap bends no small element. */
    public NurbsSurface closed(NurbsSurface surface) {
        int[] representatives = representatives(surface);
        if (IntStream.range(0, representatives.length).allMatch(i -> representatives[i] == i)) {
            return surface;
        }
        double[] weights = new double[representatives.length];
        Arrays.setAll(weights, i -> weight(surface, i));
        List<Vector3d> points =
                Arrays.stream(representatives).mapToObj(i -> point(surface, i)).toList();
        return NurbsSurface.of(surface.u(), surface.v(), points, weights);
    }

    /** Stores a control point's weight after its representative's coordinates, and returns those. */
    static Vector3d put(NurbsSurface surface, int index, int representative, double[] net, int function) {
        Vector3d point = point(surface, representative);
        net[4 * function] = point.x;
        net[4 * function + 1] = point.y;
        net[4 * function + 2] = point.z;
        net[4 * function + 3] = weight(surface, index);
        return point;
    }

    /** The control points that alone make up a line on a side or on a knot of full multiplicity. */
    static int[] row(NurbsSurface surface, ParameterLine line) {
        KnotVector across = surface.knots(line.running().other());
        int index = line.fromBelow() ? across.spanBefore(line.level()) : across.span(line.level()) - across.degree();
        int[] row = new int[surface.knots(line.running()).size()];
        int width = surface.u().size();
        Arrays.setAll(row, i -> line.running() == Direction.U ? i + index * width : index + i * width);
        return row;
    }

    static Vector3d point(NurbsSurface surface, int index) {
        return surface.controlPoint(
                index % surface.u().size(), index / surface.u().size());
    }

    static double weight(NurbsSurface surface, int index) {
        return surface.weight(index % surface.u().size(), index / surface.u().size());
    }
}
