package org.knotwork.flow.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.knotwork.flow.body.Body;
import org.knotwork.flow.body.MaterialLine;
import org.knotwork.nurbs.floating.FloatingRow;
import org.knotwork.nurbs.floating.RowBasis;

/**
 * The penalties that walls put on the outline at one instant (after eq. 60). Their factors follow from the mesh.
 *
 * <p>Across a wall the velocity is tied at the Greville points, one for each control point, so that a stiff penalty cannot
 * lock a row that slides round a bend. It is to close the gap, or undo the penetration, within a short time. Fluid that has
 * arrived stays on the wall under tension too; any other is only kept from arriving too fast. Along a wall, friction acts at the
 * material points.
 */
public final class WallContact {
    /** The length of slip that stands for none, and the gap that counts as touching, in thicknesses of a layer. */
    private static final double SLIP = 0.02;

    private static final double BAND = 0.1;
    private static final double STIFF = 1e6;

    /** The share of the usual rate at which a penetration or a gap within the band is closed. */
    private static final double GENTLE = 0.2;

    /** The cosine from which on the outline lies along a wall. An extrudate that only brushes the die's face does not stick. */
    private static final double ALONG = 0.8;

    private final Body body;
    private final Scene scene;
    private final double reach;
    private final List<Tie> ties = new ArrayList<>();
    private final List<Tie> stops = new ArrayList<>();
    private final List<Vector2dc> inDie = new ArrayList<>();
    private final List<Vector2dc> fronts = new ArrayList<>();

    /**
     * The walls at one instant.
     *
     * @param nozzle how far that has moved
     * @param layer the thickness of one in the narrowest place at the start
     * @param closing the time in which a gap is to be closed
     * @param lead how long the body has been moved with its last velocity
     * @param slidingEnds those near which the rows slide in a die
     */
    public record Scene(
            Walls walls,
            Vector2dc nozzle,
            Vector2dc nozzleVelocity,
            double layer,
            double closing,
            double lead,
            Set<Border> slidingEnds) {}

    /** A point of the outline, with the length that it stands for. */
    private record Touch(
            int[] nodes, double[] values, Vector2dc place, Vector2dc velocity, Vector2dc outward, double length) {}

    public WallContact(Body body, Scene scene, Set<Border> free) {
        this.body = body;
        this.scene = scene;
        reach = 2 * scene.layer + 2 * (body.speed() + scene.nozzleVelocity.length()) * (scene.closing + scene.lead);
        Set<Border> confined = EnumSet.of(Border.FIRST_ROW, Border.LAST_ROW);
        for (Border border : free) {
            int before = inDie.size();
            if (border.isRow()) {
                row(border);
            } else {
                end(border);
            }
            if (inDie.size() == before) {
                confined.remove(border);
            }
        }
        free.stream().filter(Border::isRow).forEach(border -> rub(border, confined.size() == 2));
    }

    /** The length of slip with which a wall holds a mesh's fluid. */
    public static double slip(Wall wall, double layer) {
        return Math.max(wall.slip(), SLIP * layer);
    }

    /** Those that hold whatever the velocity. */
    public List<Tie> ties() {
        return ties;
    }

    /** Those that hold only while they push. */
    public List<Tie> stops() {
        return stops;
    }

    /** The points of the rows that are on a wall which is no substrate. */
    public List<Vector2dc> inDie() {
        return inDie;
    }

    /** Where a row meets or leaves a wall. */
    public List<Vector2dc> fronts() {
        return fronts;
    }

    private Touch touch(Border border, double parameter, double weight) {
        FloatingRow row = body.row(border.row(body));
        int span = row.basis().span(parameter);
        double[] values = new double[body.degree() + 1];
        double[] slopes = new double[values.length];
        row.basis().evaluate(span, parameter, values, slopes, 0);
        Vector2d normal =
                new Vector2d(row.sum(FloatingRow.Y, span, slopes, 0), -row.sum(FloatingRow.X, span, slopes, 0));
        int[] nodes = new int[values.length];
        Arrays.setAll(nodes, r -> body.node(border.row(body), span + r));
        return new Touch(
                nodes,
                values,
                new Vector2d(row.sum(FloatingRow.X, span, values, 0), row.sum(FloatingRow.Y, span, values, 0)),
                new Vector2d(row.sum(Body.VX, span, values, 0), row.sum(Body.VY, span, values, 0)),
                new Vector2d(normal).normalize(border == Border.FIRST_ROW ? 1 : -1),
                weight * normal.length());
    }

    private void row(Border border) {
        RowBasis basis = body.row(border.row(body)).basis();
        boolean wasWet = false;
        for (int i = 0; i < basis.size(); i++) {
            Touch touch = touch(
                    border,
                    basis.within(basis.greville(i)),
                    (basis.knot(i + 1) - basis.knot(i - body.degree())) / (body.degree() + 1));
            Optional<Walls.Hit> wet = across(touch);
            wet.filter(hit -> !hit.wall().isSubstrate()).ifPresent(hit -> inDie.add(touch.place));
            if (i > 0 && wasWet != wet.isPresent()) {
                fronts.add(touch.place);
            }
            wasWet = wet.isPresent();
        }
    }

    /** Takes whether the fluid is in a die, which is between two walls or lines of symmetry. */
    private void rub(Border border, boolean isConfined) {

        MaterialLine line = body.lines().get(border.row(body));
        List<Touch> touches = IntStream.range(0, line.size())
                .mapToObj(k -> touch(border, line.parameter(k), line.weight(k)))
                .toList();
        double whole = touches.stream().mapToDouble(Touch::length).sum();
        double before = 0;
        for (Touch touch : touches) {
            double middle = before + touch.length / 2;
            along(touch, isConfined ? sliding(Border.START, middle) + sliding(Border.END, whole - middle) : 0);
            before += touch.length;
        }
    }

    private Tie closing(Touch touch, Walls.Hit hit) {
        Vector2dc normal = hit.normal();
        double own = hit.wall().isSubstrate() ? -scene.nozzleVelocity.dot(normal) : 0;
        double before = hit.gap() - scene.lead * (touch.velocity.dot(normal) - own);
        // A new knot brings a new point with a gap of its own, and closing that fast would jolt the flow.
        double slow = Math.max(-scene.layer, Math.min(BAND * scene.layer, before));
        return new Tie(
                touch.nodes,
                touch.values,
                touch.place,
                normal,
                STIFF * touch.length / scene.layer,
                own - (before - (1 - GENTLE) * slow) / (scene.closing + scene.lead));
    }

    /**
     * The slip that is added at a distance from an end of the rows. Without it a free end would roll over on to the wall, and a
     * piston scrape it, which rows cannot follow. The paper has such a ramp before its piston.
     */
    private double sliding(Border end, double distance) {
        if (!scene.slidingEnds.contains(end)) {
            return 0;
        }
        double width = body.width(end == Border.END);
        double ratio = Math.max(0, width / distance - 1);
        return 0.2 * width * ratio * ratio;
    }

    private void end(Border border) {
        List<int[]> functions = border.functions(body);
        List<Vector2d> places = functions.stream()
                .map(function -> body.row(function[0]).controlPoint(function[1]))
                .toList();
        for (int row = 0; row < places.size(); row++) {
            Vector2d across =
                    new Vector2d(places.get(Math.min(body.layers(), row + 1))).sub(places.get(Math.max(0, row - 1)));
            int function = functions.get(row)[1];
            Touch touch = new Touch(
                    new int[] {body.node(row, function)},
                    new double[] {1},
                    places.get(row),
                    new Vector2d(
                            body.row(row).coefficient(Body.VX, function),
                            body.row(row).coefficient(Body.VY, function)),
                    new Vector2d(across.y, -across.x).normalize(border == Border.END ? 1 : -1),
                    across.length() / 2);
            across(touch);
            along(touch, 0);
        }
    }

    private Vector2d velocity(Wall wall, Vector2dc place) {
        return wall.isSubstrate()
                ? wall.surface().at(place.add(scene.nozzle, new Vector2d())).sub(scene.nozzleVelocity)
                : wall.surface().at(place);
    }

    /** Returns the wall that the point is on. */
    private Optional<Walls.Hit> across(Touch touch) {
        double band = BAND * scene.layer;
        Walls.Hit hit = scene.walls
                .facing(touch.place, touch.outward, scene.nozzle, reach)
                .orElse(null);
        if (hit == null || hit.beyond() > Wall.CORNER * (band + Math.abs(hit.gap()))) {
            return Optional.empty();
        }
        boolean wet = hit.gap() < band && hit.facing() > ALONG;
        (wet ? ties : stops).add(closing(touch, hit));
        return wet ? Optional.of(hit) : Optional.empty();
    }

    private void along(Touch touch, double sliding) {
        double band = BAND * scene.layer;
        scene.walls
                .facing(touch.place, touch.outward, scene.nozzle, 2 * scene.layer)
                .filter(hit -> hit.facing() > ALONG)
                .ifPresent(hit -> {
                    double wetness =
                            Math.min(1, Math.max(0, 2 - hit.gap() / band)) * Math.max(0, 1 - hit.beyond() / band);
                    double grip = wetness
                            * touch.length
                            / (slip(hit.wall(), scene.layer) + (hit.wall().isSubstrate() ? 0 : sliding));
                    if (grip > 0) {
                        Vector2d tangent = new Vector2d(hit.normal()).perpendicular();
                        ties.add(new Tie(
                                touch.nodes,
                                touch.values,
                                touch.place,
                                tangent,
                                grip,
                                velocity(hit.wall(), touch.place).dot(tangent)));
                    }
                });
    }
}
