package org.knotwork.shells;

import java.util.Optional;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.knotwork.core.mesh.Ruler;
import org.knotwork.core.mesh.Rulers;
import org.knotwork.core.mesh.SizeField;
import org.knotwork.nurbs.Direction;
import org.knotwork.nurbs.KnotVector;
import org.knotwork.nurbs.NurbsCurve;
import org.knotwork.nurbs.NurbsSurface;
import org.knotwork.nurbs.face.Loop;
import org.knotwork.nurbs.face.Side;
import org.knotwork.nurbs.face.Trim;
import org.knotwork.nurbs.face.TrimmedFace;

/**
 * Sizes the elements of one face from its shape, its thickness, its trims, its neighbours, and where it is held and
 * loaded. A knot runs across the whole face, so each direction has one {@link SizeField}.
 *
 * <p>A curved shell bends in layers about {@code sqrt(R t)} wide, for the radius R and the thickness t: along its
 * edges, along jumps of its curvature, and round concentrated forces. Elements start at a fraction of that width there
 * and grow inwards, to a size that still follows the turning of the surface and does not lock.
 */
public final class AutomaticMesh {
    /** High enough not to lock in a thin shell on a mesh of moderate size. */
    public static final int DEGREE = 5;

    /** Elements across the shorter side of a flat face, the most along the longer, and the least on a small face. */
    private static final double ACROSS = 12;

    private static final double MOST_ALONG = 96;
    private static final double LEAST_ACROSS = 3;

    /** The most that the surface turns in one element, in radians, and that its parametrisation stretches. */
    private static final double TURN = 0.2;

    private static final double STRETCH = 0.5;

    /** Sizes in widths of a bending layer: inside a face, at a side, at a trim, and at a concentrated force. */
    private static final double INSIDE = 4;

    private static final double AT_EDGE = 0.4;
    private static final double AT_TRIM = 0.8;
    private static final double AT_POINT = 0.05;

    /** For buckles: the size in layers, of which a half wave has 1.7, and in widths of a long face. */
    private static final double IN_BUCKLE = 1.3;

    private static final double BUCKLE_WIDTH = 0.6;

    /** The most elements along a face that buckles. */
    private static final double MOST_BUCKLES = 300;

    /** The size in a layer of shear, in thicknesses. */
    private static final double IN_SHEAR_LAYER = 0.75;

    /** The size at a hole, in its radii. */
    private static final double AT_HOLE = 0.25;

    /** Sizes as shares of the plain one, for the singular stresses of a corner, an inner corner and a point. */
    private static final double CORNER_SHARE = 0.15;

    private static final double NOTCH_SHARE = 0.06;
    private static final double POINT_SHARE = 0.02;

    /** The least angle between two trims, in radians, that makes a corner. */
    private static final double KINK = 0.35;

    /** The least share of a direction's length that an element has: for the shape's sake, and at a focus. */
    private static final double LEAST_SHARE = 1.0 / 400;

    private static final double LEAST_FOCUS_SHARE = 1.0 / 4000;

    /** A side that is shorter than this share of the surface is a pole. */
    private static final double POLE = 1e-6;

    /** How many points of a curve are looked at. */
    private static final int SAMPLES = 48;

    private final NurbsSurface surface;
    private final double thickness;
    private final double scale;
    private final boolean buckles;

    /** Among several faces, no element is made much smaller than the wall is thick, except at a hole or a point. */
    private final double least;

    private final Ruler[] rulers;
    private final double[] plain = new double[2];
    private final SizeField[] fields = new SizeField[2];

    /**
     * Takes the size that suffices for a flat face among the model's others, or 0 for a face that is the whole model, and
     * whether the elements must be small enough for buckles.
     */
    public AutomaticMesh(Rulers measured, double thickness, int degree, double modelSize, boolean buckles) {
        this.buckles = buckles;
        surface = measured.surface();
        this.thickness = thickness;
        // A lower degree, where a study asks for one, needs more elements for the same error.
        scale = degree >= DEGREE ? 1 : degree == 4 ? 0.75 : degree == 3 ? 0.4 : 0.2;
        least = Math.min(thickness, CORNER_SHARE * modelSize);
        rulers = new Ruler[] {measured.along(Direction.U), measured.along(Direction.V)};
        for (Direction direction : Direction.values()) {
            int d = direction.ordinal();
            double length = rulers[d].length();
            plain[d] = Math.max(
                    modelSize, Math.max(Math.min(length, rulers[1 - d].length()) / ACROSS, length / MOST_ALONG));
            fields[d] = new SizeField(rulers[d], distance -> scale * size(d, distance));
            KnotVector own = rulers[d].knots();
            double[] breaks = own.breaks();
            int[] multiplicities = own.multiplicities();
            for (int i = 1; i < breaks.length - 1; i++) {
                if (multiplicities[i] >= own.degree() - 1) {
                    focus(d, breaks[i], 1, 2 * AT_EDGE, least);
                }
            }
        }
    }

    private double size(int d, double distance) {
        Ruler ruler = rulers[d];
        double followsShape = Math.min(TURN / ruler.turning(distance), STRETCH / ruler.stretching(distance));
        double inside = Math.max(INSIDE * layer(d, distance), ruler.length() / MOST_ALONG);
        double size = Math.min(Math.min(plain[d], ruler.length() / LEAST_ACROSS), inside);
        if (buckles) {
            double wave = Math.min(IN_BUCKLE * layer(d, distance), BUCKLE_WIDTH * rulers[1 - d].length());
            // A strip of a few thicknesses yields before it buckles on its own.
            size = Math.min(size, Math.max(Math.max(wave, 5 * thickness), ruler.length() / MOST_BUCKLES));
        }
        return Math.max(least, Math.min(size, Math.max(followsShape, LEAST_SHARE * ruler.length())));
    }

    /** Infinite on a plane. */
    private double layer(int d, double distance) {
        return Math.max(thickness, Math.sqrt(thickness / rulers[d].curvature(distance)));
    }

    private void focus(int d, double parameter, double share, double layers, double floor) {
        double distance = rulers[d].distanceAt(parameter);
        double size = Math.max(floor, Math.min(share * plain[d], layers * layer(d, distance)));
        fields[d].focus(distance, Math.max(scale * size, LEAST_FOCUS_SHARE * rulers[d].length()));
    }

    /** The face ends at a side of the domain. A pole has no bending layer, and its elements are narrow enough. */
    public void addSide(Side side) {
        if (side.curve(surface).controlBox().diagonal()
                > POLE * surface.controlBox().diagonal()) {
            focus(side.running().other().ordinal(), side.level(surface), CORNER_SHARE, AT_EDGE, least);
        }
    }

    /** A wall that yields to shear has a second layer along its edges, about as wide as it is thick. Only those on a side can be followed. */
    public void addShearLayers(TrimmedFace face) {
        face.trims().stream()
                .filter(trim -> trim.kind() == Trim.Kind.BOUNDARY)
                .flatMap(trim -> face.sideOf(trim).stream())
                .forEach(side -> {
                    int d = side.running().other().ordinal();
                    fields[d].focus(
                            rulers[d].distanceAt(side.level(surface)),
                            Math.max(IN_SHEAR_LAYER * thickness, LEAST_FOCUS_SHARE * rulers[d].length()));
                });
    }

    /** A concentrated load or support. */
    public void addPoint(Vector2dc at) {
        IntStream.range(0, 2).forEach(d -> focus(d, at.get(d), POINT_SHARE, AT_POINT, 0));
    }

    /** An inner corner, or the end of a joint or a support in the middle of an edge or a face. */
    public void addNotch(Vector2dc at) {
        IntStream.range(0, 2).forEach(d -> focus(d, at.get(d), NOTCH_SHARE, AT_EDGE, least));
    }

    /** All edges of a face on this surface. */
    public void addOutline(TrimmedFace face) {
        for (Loop loop : face.loops()) {
            NurbsCurve before = loop.trims().get(loop.trims().size() - 1).curve();
            for (Trim trim : loop.trims()) {
                NurbsCurve curve = trim.curve();
                Optional<Side> side = face.sideOf(trim);
                if (trim.kind() != Trim.Kind.POLE) {
                    side.ifPresentOrElse(
                            this::addSide,
                            () -> addCurve(
                                    curve, curve.knots().start(), curve.knots().end()));
                }
                Vector3d[] end = surface.frame(before, before.knots().end());
                Vector3d[] start = surface.frame(curve, curve.knots().start());
                if (face.isTrimmed() && end[1].angleSigned(start[1], start[2]) < -KINK) {
                    addNotch(new Vector2d(curve.startPoint().x, curve.startPoint().y));
                }
                before = curve;
            }
        }
    }

    /** A trim, or a joint inside the face: its bending layer, and where it turns away from the face, its radius. */
    public void addCurve(NurbsCurve curve, double from, double to) {
        Vector3d[] before = surface.frame(curve, from);
        for (int i = 1; i <= SAMPLES; i++) {
            double t = from + (to - from) * i / SAMPLES;
            Vector3d[] after = surface.frame(curve, t);
            Vector3d middle = curve.point(t - (to - from) / SAMPLES / 2);
            Vector3d[][] at = surface.derivatives(middle.x, middle.y, 1);
            double hollow = -before[1].angleSigned(after[1], after[2])
                    * Math.abs(
                            new Vector3d(before[1]).cross(after[1]).normalize().dot(after[2]));
            double hole = hollow > 0 ? AT_HOLE * before[0].distance(after[0]) / hollow : Double.POSITIVE_INFINITY;
            for (int d = 0; d < 2; d++) {
                Vector3d running = at[1 - d][d];
                double distance = rulers[d].distanceAt(middle.get(d));
                double across =
                        new Vector3d(running).normalize().cross(after[1]).length();
                double bending = Math.max(
                        AT_TRIM * layer(d, distance) / across, Math.max(least, rulers[d].length() / MOST_ALONG));
                double size = Math.min(
                        bending, Math.max(hole, thickness / 4) * rulers[d].speed(middle.get(d)) / running.length());
                if (size > 0) {
                    fields[d].focus(distance, Math.max(scale * size, LEAST_FOCUS_SHARE * rulers[d].length()));
                }
            }
            before = after;
        }
    }

    /** For each direction: how fast a curve of the parameter plane advances on the ruler, for a unit of its length. */
    private double[] rates(Vector3d[] plane) {
        Vector3d[][] at = surface.derivatives(plane[0].x, plane[0].y, 1);
        double speed = at[1][0].mul(plane[1].x).fma(plane[1].y, at[0][1]).length();
        return IntStream.range(0, 2)
                .mapToDouble(d -> speed > 0 ? Math.abs(plane[1].get(d)) * rulers[d].speed(plane[0].get(d)) / speed : 0)
                .toArray();
    }

    /** The length of a curve within one element, as things stand. */
    public double sizeAlong(NurbsCurve curve, double t) {
        Vector3d[] plane = curve.derivatives(t, 1);
        double[] rates = rates(plane);
        return IntStream.range(0, 2)
                .mapToDouble(d -> fields[d].at(rulers[d].distanceAt(plane[0].get(d))) / rates[d])
                .min()
                .orElseThrow();
    }

    /** Asks for no more than that length of a curve in one element. */
    public void limitAlong(NurbsCurve curve, double t, double size) {
        Vector3d[] plane = curve.derivatives(t, 1);
        double[] rates = rates(plane);
        int d = rates[0] > rates[1] ? 0 : 1;
        if (rates[d] > 0) {
            fields[d].focus(
                    rulers[d].distanceAt(plane[0].get(d)),
                    Math.max(size * rates[d], LEAST_FOCUS_SHARE * rulers[d].length()));
        }
    }

    /** The knots to add to u and to v, for elements so many times as large as wanted. */
    public double[][] knots(double coarseness) {
        return new double[][] {fields[0].knots(coarseness), fields[1].knots(coarseness)};
    }
}
