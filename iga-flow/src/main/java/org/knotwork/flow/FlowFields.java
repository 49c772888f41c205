package org.knotwork.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.knotwork.flow.body.Body;
import org.knotwork.flow.body.Health;
import org.knotwork.flow.body.MaterialLine;
import org.knotwork.flow.body.Pairing;
import org.knotwork.flow.body.Site;
import org.knotwork.flow.bounds.Border;
import org.knotwork.flow.bounds.Course;
import org.knotwork.nurbs.floating.FloatingMap;
import org.knotwork.nurbs.floating.FloatingRow;
import org.knotwork.nurbs.floating.FloatingSurface;

/**
 * The fields of a flow at one time. Places and velocities are in the frame of the substrate, in which the nozzle moves. In a
 * closed cell the pressure's mean is zero.
 */
public final class FlowFields {
    /** The numbers of a point of {@link #rows}. */
    public enum Value {
        X,
        Y,
        LEVEL,
        VX,
        VY,
        PRESSURE,
        SHEAR_RATE,
        /** The difference of the polymer's two principal stresses. */
        POLYMER_STRESS
    }

    public static final int VALUES = Value.values().length;

    private final FlowProblem problem;
    private final Body body;
    private final Pairing pairing;
    private final Instant.Answer answer;
    private final Vector2dc nozzle;
    private final FloatingSurface surface;
    private final double meanPressure;
    private final double skew;

    FlowFields(FlowProblem problem, double time, Pairing pairing, Instant.Answer answer, double skew) {
        this.skew = skew;
        this.problem = problem;
        this.pairing = pairing;
        this.answer = answer;
        body = answer.body();
        nozzle = problem.nozzle().apply(time);
        surface = new FloatingSurface(body.rows());
        double[] sum = {0};
        if (answer.isEnclosed()) {
            forEachSite(site -> sum[0] += site.area() * rawPressure(site));
        }
        meanPressure = sum[0] / body.area();
    }

    /** In the nozzle's frame, with the velocity of this instant. */
    public Body body() {
        return body;
    }

    /** As {@link Health#skew}. */
    public double skew() {
        return skew;
    }

    /** How far the nozzle has moved. */
    public Vector2dc nozzle() {
        return nozzle;
    }

    public void forEachSite(Consumer<Site> visitor) {
        for (int row = 0; row <= body.layers(); row++) {
            for (int side = pairing.firstSide(row); side <= pairing.lastSide(row); side++) {
                for (Site site = new Site(body, pairing, row, side); site.next(); ) {
                    visitor.accept(site);
                }
            }
        }
    }

    private double rawPressure(Site site) {
        return answer.solution()
                .pressures()
                .at(site.row, site.point(), answer.solution().unknowns());
    }

    public double pressure(Site site) {
        return rawPressure(site) - meanPressure;
    }

    /** With which the inflow pushes, for a unit of depth. */
    public double feedForce() {
        return answer.feedForce();
    }

    /** For each row, the {@link Value}s of its ends and of one material point in each span of quadrature. */
    public List<double[]> rows() {
        return IntStream.rangeClosed(0, body.layers()).mapToObj(this::row).toList();
    }

    private double[] row(int row) {
        int order = body.degree() + 1;
        int count = body.lines().get(row).size() / order;
        int ends = body.isClosed() ? 0 : 1;
        double[] all = new double[VALUES * (count + 2 * ends)];
        double[] l = new double[4];
        double[] stress = new double[3];
        double share = 1.0 / (pairing.lastSide(row) - pairing.firstSide(row) + 1);
        for (int side = pairing.firstSide(row); side <= pairing.lastSide(row); side++) {
            Site site = new Site(body, pairing, row, side);
            for (int k = -ends; k < count + ends; k++) {
                site.moveTo(Math.max(0, Math.min(order * count - 1, order * k + order / 2)));
                int at = VALUES * (k + ends);
                double[] channels = body.row(row)
                        .at(
                                k < 0
                                        ? body.row(row).basis().start()
                                        : k == count ? body.row(row).basis().end() : site.own.parameters[site.point()]);
                System.arraycopy(inFrame(channels), 0, all, at, Body.CHANNELS);
                site.velocityGradient(l);
                if (problem.fluid().remembers()) {
                    body.lines().get(row).stress(site.point(), side, stress);
                }
                all[at + Value.PRESSURE.ordinal()] = pressure(site);
                all[at + Value.SHEAR_RATE.ordinal()] += share * Math.hypot(l[0] - l[3], l[1] + l[2]);
                all[at + Value.POLYMER_STRESS.ordinal()] += share * Math.hypot(stress[0] - stress[1], 2 * stress[2]);
            }
        }
        return all;
    }

    private double[] inFrame(double[] channels) {
        channels[FloatingRow.X] += nozzle.x();
        channels[FloatingRow.Y] += nozzle.y();
        channels[Body.VX] += answer.travel().x();
        channels[Body.VY] += answer.travel().y();
        return channels;
    }

    /** The first five {@link Value}s and the pressure at a place; empty if that is not within a tenth of a layer of the fluid. */
    public Optional<double[]> at(Vector2dc place) {
        Vector2d wanted = place.sub(nozzle, new Vector2d());
        double[] best = {Double.POSITIVE_INFINITY, 0, 0};
        forEachSite(site -> {
            double distance =
                    site.position().fma(site.sign() / 4.0, site.step()).distance(wanted);
            if (distance < best[0]) {
                System.arraycopy(
                        new double[] {distance, site.value(FloatingRow.LEVEL), site.row + site.sign() / 4.0},
                        0,
                        best,
                        0,
                        3);
            }
        });
        double level = best[1];
        double across = best[2];
        for (int iteration = 0; iteration < 40; iteration++) {
            Vector2d point = surface.point(level, across);
            double nudge = level > 0.5 ? -1e-8 : 1e-8;
            int below = Math.min(body.layers() - 1, (int) across);
            Vector2d along = surface.point(level + nudge, across).sub(point).div(nudge);
            Vector2d step = surface.point(level, below + 1).sub(surface.point(level, below));
            Vector2d miss = new Vector2d(wanted).sub(point);
            level += Body.cross(miss, step) / Body.cross(along, step);
            level = body.isClosed() ? level : Math.max(0, Math.min(1, level));
            across = Math.max(
                    0,
                    Math.min(
                            body.layers(),
                            across + Math.max(-1, Math.min(1, Body.cross(along, miss) / Body.cross(along, step)))));
        }
        return surface.point(level, across).distance(wanted)
                        < 0.1 * problem.grain().layer()
                ? Optional.of(at(level, across))
                : Optional.empty();
    }

    private double[] at(double level, double across) {
        double[] sum = new double[Body.CHANNELS + 1];
        for (FloatingSurface.Value one : surface.basis(level, across)) {
            for (int channel = 0; channel < Body.CHANNELS; channel++) {
                sum[channel] += one.value() * body.row(one.row()).coefficient(channel, one.function());
            }
        }
        int below = 2 * Math.min(body.layers() / 2 - 1, (int) across / 2);
        Vector2d point = surface.point(level, across);
        double[] distances = {
            point.distance(surface.point(level, below + 2)), point.distance(surface.point(level, below))
        };
        for (int k = 0; k < 2; k++) {
            double parameter = new FloatingMap(body.row(below + 2 * k)).parameter(level);
            sum[Body.CHANNELS] += distances[k]
                    / (distances[0] + distances[1])
                    * answer.solution()
                            .pressures()
                            .along(below + 2 * k, parameter, answer.solution().unknowns());
        }
        sum[Body.CHANNELS] -= meanPressure;
        return inFrame(sum);
    }

    /** One of the two outer rows. */
    public Course side(Border border) {
        FloatingRow row = body.row(border.row(body));
        return new Course(Arrays.stream(MaterialLine.divided(row.basis(), span -> 8))
                .mapToObj(u -> row.point(u).add(nozzle))
                .toList());
    }

    /** The width of the fluid across a place; empty beyond its ends. */
    public OptionalDouble width(Vector2dc place) {
        Course first = side(Border.FIRST_ROW);
        Course last = side(Border.LAST_ROW);
        boolean beside = body.isClosed()
                || Stream.of(first, last)
                        .map(side -> side.nearest(place))
                        .allMatch(share -> share > 0 && share < 1 - 1e-12);
        return beside ? OptionalDouble.of(first.foot(place).distance(last.foot(place))) : OptionalDouble.empty();
    }

    /** The least width of the fluid where it is on a wall that is no substrate; empty if it is on none. */
    public OptionalDouble opening() {
        Course first = side(Border.FIRST_ROW);
        Course last = side(Border.LAST_ROW);
        return answer.contact().inDie().stream()
                .map(place -> place.add(nozzle, new Vector2d()))
                .mapToDouble(place -> Math.max(first.distance(place), last.distance(place)))
                .min();
    }

    /** The loops round the fluid, with the fluid on their left. */
    public List<Course> outline() {
        Course first = side(Border.FIRST_ROW);
        Course last = side(Border.LAST_ROW).reversed();
        if (body.isClosed()) {
            return List.of(first, last);
        }
        List<Vector2dc> loop = new ArrayList<>(first.points());
        IntStream.range(1, body.layers()).forEach(row -> loop.add(body.end(row).add(nozzle)));
        loop.addAll(last.points());
        IntStream.rangeClosed(1, body.layers())
                .forEach(row ->
                        loop.add(body.row(body.layers() - row).controlPoint(0).add(nozzle)));
        return List.of(new Course(loop));
    }
}
