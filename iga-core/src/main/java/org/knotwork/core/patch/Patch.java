package org.knotwork.core.patch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.knotwork.core.term.Unknowns;
import org.knotwork.nurbs.Direction;
import org.knotwork.nurbs.KnotVector;
import org.knotwork.nurbs.NurbsSurface;
import org.knotwork.nurbs.cell.CutGrid;
import org.knotwork.nurbs.cell.Piece;
import org.knotwork.nurbs.face.Side;
import org.knotwork.solvers.Workers;

/**
 * The displacements of one face, in its surface's own refined NURBS basis, so that every rigid motion is among them.
 * Control points that its {@link Continuity} joins share one block of unknowns.
 */
public final class Patch {
    /** Parameter lines give no normal where they span less than this share of what they do in the element's middle. */
    private static final double NO_AREA = 1e-7;

    /** How far towards its element's middle a point without a normal is moved to get one. */
    private static final double NUDGE = 1e-3;

    /** Tangents are sound where they span this share of what they do in the element's middle. */
    private static final double SOUND_AREA = 0.1;

    final Layout layout;
    private final NurbsSurface surface;
    private final Continuity continuity;
    private final Unknowns unknowns;
    private final int mostFunctions;

    /** A pole, and the control points next to it. */
    public record Pole(Unknowns.Point tip, List<Unknowns.Point> ring) {}

    /** On the whole surface. */
    public Patch(NurbsSurface surface, Continuity continuity, Unknowns unknowns) {
        this(surface, continuity, unknowns, new WholeLayout(surface, continuity, unknowns));
    }

    /** On the part of the surface that a grid of its knot lines covers. */
    public Patch(NurbsSurface surface, CutGrid grid, Continuity continuity, Unknowns unknowns) {
        this(surface, continuity, unknowns, new CutLayout(surface, grid, continuity, unknowns));
    }

    private Patch(NurbsSurface surface, Continuity continuity, Unknowns unknowns, Layout layout) {
        this.surface = surface;
        this.continuity = continuity;
        this.unknowns = unknowns;
        this.layout = layout;
        int most = (surface.u().degree() + 1) * (surface.v().degree() + 1);
        for (int element = 0; element < layout.elements(); element++) {
            Layout.Blend blend = layout.blend(element);
            most = blend == null ? most : Math.max(most, blend.functions().length);
        }
        mostFunctions = most;
    }

    public NurbsSurface surface() {
        return surface;
    }

    public Continuity continuity() {
        return continuity;
    }

    public Unknowns unknowns() {
        return unknowns;
    }

    public boolean isTrimmed() {
        return layout instanceof CutLayout;
    }

    /** Whether an element is all of its span. */
    public boolean isWhole(int element) {
        return !(layout instanceof CutLayout cut) || cut.piece(element).isWhole();
    }

    public int elements() {
        return layout.elements();
    }

    /** The spans in one direction, whether the face reaches them or not. */
    public int elements(Direction direction) {
        return surface.knots(direction).spans().length;
    }

    int span(int element, Direction direction) {
        return direction == Direction.U ? layout.spanU(element) : layout.spanV(element);
    }

    public double spanLength(int element, Direction direction) {
        return surface.knots(direction).spanLength(span(element, direction));
    }

    /** Of an element's span, which may lie outside the face. */
    public Location middle(int element) {
        return towardsMiddle(new Location(0, 0, element), 1);
    }

    /** The most functions that any element has. */
    public int functionsPerElement() {
        return mostFunctions;
    }

    /** The location of some parameters, which may lie just outside the face. */
    public Location at(double u, double v) {
        return new Location(u, v, layout.elementAt(u, v));
    }

    /** The functions that are an element's unknowns, in the order of a {@link Shape}. */
    int[] functions(int element) {
        Layout.Blend blend = layout.blend(element);
        return blend == null ? layout.functions(element) : blend.functions();
    }

    /** The blocks of an element's functions, in the order of a {@link Shape}. */
    public int[] blocks(int element) {
        int[] blocks = functions(element).clone();
        for (int a = 0; a < blocks.length; a++) {
            blocks[a] = layout.block(blocks[a]);
        }
        return blocks;
    }

    public int[] blocks(Location location) {
        return blocks(location.element());
    }

    /** A block may stand twice. */
    public int[] allBlocks() {
        return IntStream.range(0, layout.net().length / 4)
                .map(layout::block)
                .filter(block -> block >= 0)
                .toArray();
    }

    /** The blocks that alone move a line and nothing else of its row, if there are such. */
    public Optional<int[]> blocksOn(ParameterLine line) {
        return isTrimmed() || !line.isWholeRow(surface)
                ? Optional.empty()
                : Optional.of(Arrays.stream(Continuity.row(surface, line))
                        .map(layout::block)
                        .toArray());
    }

    /** Those that the face's elements reach. */
    public List<Pole> poles() {
        List<Pole> poles = new ArrayList<>();
        int width = surface.u().degree() + 1;
        for (Side side : continuity.poles()) {
            Direction inward = side.running().other();
            KnotVector across = surface.knots(inward);
            int span = across.span(side.level(surface));
            int step = inward == Direction.U ? 1 : width;
            int first = side.atEnd() ? step * across.degree() : 0;
            Map<Unknowns.Point, Set<Unknowns.Point>> rings = new LinkedHashMap<>();
            IntStream.range(0, elements())
                    .filter(element -> span(element, inward) == span)
                    .mapToObj(layout::functions)
                    .forEach(functions -> {
                        for (int k = 0; k <= surface.knots(side.running()).degree(); k++) {
                            int a = first + k * (inward == Direction.U ? width : 1);
                            rings.computeIfAbsent(point(functions[a]), absent -> new LinkedHashSet<>())
                                    .add(point(functions[side.atEnd() ? a - step : a + step]));
                        }
                    });
            rings.forEach((tip, ring) -> poles.add(new Pole(tip, List.copyOf(ring))));
        }
        return poles;
    }

    Unknowns.Point point(int function) {
        double[] net = layout.net();
        return new Unknowns.Point(
                layout.block(function), new Vector3d(net[4 * function], net[4 * function + 1], net[4 * function + 2]));
    }

    /** Makes a displaced shape the one at rest. It must come before anything is built on the patch. */
    public void displace(double[] state) {
        double[] net = layout.net();
        for (int function = 0; function < net.length / 4; function++) {
            for (int k = 0; k < 3 && layout.block(function) >= 0; k++) {
                net[4 * function + k] += state[unknowns.offset(layout.block(function)) + k];
            }
        }
    }

    /** Works out the rules of the cut elements on all threads, which spares their first user the wait. */
    public void prepare(Workers workers) {
        if (layout instanceof CutLayout cut) {
            List<Piece> pieces =
                    cut.grid.pieces().stream().filter(piece -> !piece.isWhole()).toList();
            workers.forEach(
                    pieces.size(), (index, worker) -> cut.rule(pieces.get(index).index()));
        }
    }

    /** False at a pole, and wherever else the parameter lines stop or run together. */
    public boolean hasNormal(Location at) {
        double area = shapeAt(at).areaNormal().length();
        return area > NO_AREA * shapeAt(towardsMiddle(at, 1)).areaNormal().length();
    }

    /** The location itself if it has a normal, as all but those on a side have, or else one close by. */
    public Location withNormal(Location at) {
        boolean inside = at.u() > surface.u().start()
                && at.u() < surface.u().end()
                && at.v() > surface.v().start()
                && at.v() < surface.v().end();
        return inside || hasNormal(at) ? at : towardsMiddle(at, NUDGE);
    }

    /** The location itself, or where its parameter lines nearly stop or run together, one well inside its span. */
    public Location withSoundTangents(Location at) {
        return shapeAt(at).areaNormal().length()
                        > SOUND_AREA
                                * shapeAt(middle(at.element())).areaNormal().length()
                ? at
                : towardsMiddle(at, 0.5);
    }

    /** The location a share of the way to the middle of its span. */
    private Location towardsMiddle(Location at, double share) {
        int spanU = layout.spanU(at.element());
        int spanV = layout.spanV(at.element());
        double middleU = surface.u().knot(spanU) + surface.u().spanLength(spanU) / 2;
        double middleV = surface.v().knot(spanV) + surface.v().spanLength(spanV) / 2;
        return new Location(at.u() + share * (middleU - at.u()), at.v() + share * (middleV - at.v()), at.element());
    }

    /** A step in the parameters from a location, in sizes of its span: the larger of the two shares. */
    public double inElements(Location at, double stepU, double stepV) {
        return Math.max(
                Math.abs(stepU) / surface.u().spanLength(layout.spanU(at.element())),
                Math.abs(stepV) / surface.v().spanLength(layout.spanV(at.element())));
    }

    /** The shorter side of the span round a location, in space. */
    public double elementSize(Location at) {
        Shape middle = shapeAt(towardsMiddle(at, 1));
        return Math.min(
                middle.surface(Shape.Derivative.U).length() / inElements(at, 1, 0),
                middle.surface(Shape.Derivative.V).length() / inElements(at, 0, 1));
    }

    /** The functions at one point, in a shape of their own. */
    public Shape shapeAt(Location location) {
        return new Shape(this).moveTo(location);
    }
}
