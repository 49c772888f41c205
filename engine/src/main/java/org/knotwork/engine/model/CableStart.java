package org.knotwork.engine.model;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.term.Axis;
import org.knotwork.core.term.Conditions;
import org.knotwork.engine.study.Load;
import org.knotwork.engine.study.PointMass;
import org.knotwork.engine.study.StudyFile;
import org.knotwork.engine.study.Support;
import org.knotwork.engine.study.Target;
import org.knotwork.rods.cable.Catenary;
import org.knotwork.rods.section.RodSection;

/** Guesses how a study's cables hang: as catenaries between the points that hold them, and along their pull beyond those. */
record CableStart(StudyFile study, Wiring wiring) {
    /** A cable without load is bent as if by this share of its axial stiffness. */
    private static final double TRIFLE = 1e-9;

    /** A clamped cable hangs like a string once its pull times the square of its length is this many times its EI. */
    private static final double LIMP = 100;

    /** The pieces in which a loose end is followed. */
    private static final int PIECES = 1000;

    /** The position by the drawn distance, under some sizes of the actions. */
    DoubleFunction<Vector3d> shape(Wire wire, double[] factors) {
        Conditions conditions = Conditions.of(factors);
        double ratio = wire.entry().hanging().length().orElse(wire.line.length()) / wire.line.length();
        NavigableMap<Double, Vector3d> held = new TreeMap<>();
        wiring.junctions
                .of(wire)
                .forEach((distance, junction) -> held(junction, conditions)
                        .ifPresent(shift -> held.put(distance, shift.add(wire.line.point(distance)))));
        Vector3d load = load(wire, ratio * wire.line.length(), conditions);
        double axial = wire.entry().section().against(0);
        NavigableMap<Double, DoubleFunction<Vector3d>> spans = new TreeMap<>();
        held.forEach((from, start) -> Optional.ofNullable(held.higherEntry(from))
                .ifPresent(end -> {
                    double length = ratio * (end.getKey() - from);
                    Vector3d pull = load.length() > 0
                            ? load
                            : new Vector3d(wiring.up(wire).apply(from)).mul(-TRIFLE * axial / length);
                    DoubleFunction<Vector3d> hanging =
                            Catenary.between(start, end.getValue(), length, pull, axial, floor(wire, start, pull));
                    boolean taut = load.length() == 0 && length <= (1 + 1e-9) * start.distance(end.getValue());
                    spans.put(
                            from,
                            s -> taut
                                    ? new Vector3d(start).lerp(end.getValue(), ratio * (s - from) / length)
                                    : hanging.apply(ratio * (s - from)));
                }));
        Map.Entry<Double, Vector3d> start = Map.entry(0.0, wire.line.point(0));
        DoubleFunction<Vector3d> before = loose(wire, held.isEmpty() ? start : held.firstEntry(), 0, conditions);
        DoubleFunction<Vector3d> after =
                loose(wire, held.isEmpty() ? start : held.lastEntry(), wire.line.length(), conditions);
        return s -> {
            if (!spans.isEmpty() && s >= held.firstKey() && s <= held.lastKey()) {
                return Objects.requireNonNull(spans.floorEntry(s)).getValue().apply(s);
            }
            return (!held.isEmpty() && s < held.firstKey() ? before : after).apply(s);
        };
    }

    /** From a held point to an end. Its statics are known, unless it is stiff or partly held; then it lies as drawn. */
    private DoubleFunction<Vector3d> loose(
            Wire wire, Map.Entry<Double, Vector3d> anchor, double end, Conditions conditions) {
        double length = wire.entry().hanging().length().orElse(wire.line.length());
        double ratio = length / wire.line.length();
        double from = anchor.getKey();
        double piece = ratio * Math.abs(end - from) / PIECES;
        Vector3d spread = spread(wire, length, conditions);
        NavigableMap<Double, Vector3d> forces = new TreeMap<>();
        boolean guided = false;
        for (Map.Entry<Double, Junctions.Junction> mark :
                wiring.junctions.of(wire).entrySet()) {
            if ((mark.getKey() - from) * (end - from) > 0) {
                guided |= supportsAt(mark.getValue()).findAny().isPresent();
                forces.put(
                        (mark.getKey() - from) / (end - from),
                        atPoints(point -> wiring.at(point).equals(mark.getValue()), conditions));
            }
        }
        DoubleFunction<Vector3d> pull = share -> forces.tailMap(share).values().stream()
                .reduce(new Vector3d(spread).mul((1 - share) * PIECES * piece), Vector3d::add);
        RodSection section = wire.entry().section();
        double limpness = pull.apply(0).length() * Math.pow(PIECES * piece, 2) / section.against(4);
        if (guided || !(limpness > (isClamped(wiring.junctions.at(wire, from)) ? LIMP : 0))) {
            return s -> wire.line.point(s).sub(wire.line.point(from)).mul(ratio).add(anchor.getValue());
        }
        Vector3dc up = StudyFile.up(study.gravity());
        Vector3d[] points = new Vector3d[PIECES + 1];
        points[0] = anchor.getValue();
        Vector3d level = wire.line.point(end).sub(wire.line.point(from));
        double floor = floor(wire, points[0], spread);
        for (int i = 1; i <= PIECES; i++) {
            Vector3d tension = pull.apply((i - 0.5) / PIECES);
            if (tension.dot(up) < 0 && points[0].dot(up) - points[i - 1].dot(up) >= floor - piece / 2) {
                tension.fma(-tension.dot(up), up);
            }
            Vector3d ahead = tension.length() > TRIFLE * pull.apply(0).length() ? tension : level;
            points[i] = new Vector3d(points[i - 1])
                    .fma(piece * (1 + tension.length() / section.against(0)) / ahead.length(), ahead);
        }
        return s -> {
            double at = PIECES * (s - from) / (end - from);
            int i = Math.max(0, Math.min(PIECES - 1, (int) at));
            return new Vector3d(points[i]).lerp(points[i + 1], at - i);
        };
    }

    private Stream<Support> supportsAt(Junctions.Junction junction) {
        return study.supports().stream()
                .filter(support -> support.target() instanceof Target.Point point
                        && wiring.isOnRod(point)
                        && wiring.at(point).equals(junction));
    }

    /** Whether a support or a moment acts on the direction of a cable there. */
    boolean isClamped(Junctions.Junction junction) {
        return supportsAt(junction).anyMatch(support -> !support.rotations().isEmpty())
                || study.loads().stream()
                        .anyMatch(entry -> entry.load() instanceof Load.PointMoment moment
                                && wiring.isOnRod(moment.point())
                                && wiring.at(moment.point()).equals(junction));
    }

    /** How far it has moved, if it holds a cable. */
    Optional<Vector3d> held(Junctions.Junction junction, Conditions conditions) {
        List<Support> supports = supportsAt(junction).toList();
        Vector3d place = junction.sites.get(0).position();
        Vector3d shift = new Vector3d();
        supports.forEach(support ->
                shift.add(Supports.ground(support, place).point(place).change(conditions, false)));
        boolean fixed = supports.stream()
                                .flatMap(support -> support.held().stream())
                                .distinct()
                                .count()
                        == Axis.values().length
                || supports.stream().anyMatch(Support::isElastic);
        return Optional.of(shift)
                .filter(moved -> fixed || junction.sites.size() > 1 || (junction.attached && supports.isEmpty()));
    }

    /** The mean for each unit of length, of all loads that do not depend on the cable's direction. */
    private Vector3d load(Wire wire, double length, Conditions conditions) {
        return spread(wire, length, conditions)
                .fma(
                        1 / length,
                        atPoints(
                                point -> wiring.site(point).wire().equals(wire)
                                        && held(wiring.at(point), conditions).isEmpty(),
                                conditions));
    }

    /** The sum of the forces and weights at some points of the rods. */
    private Vector3d atPoints(Predicate<Target.Point> wanted, Conditions conditions) {
        double masses = study.masses().stream()
                .filter(more -> wiring.isOnRod(more.point()) && wanted.test(more.point()))
                .mapToDouble(PointMass::mass)
                .sum();
        Vector3d sum = new Vector3d();
        for (Load.Entry entry : study.loads()) {
            double factor = conditions.factor(entry.action());
            if (entry.load() instanceof Load.Gravity gravity) {
                sum.fma(factor * masses, gravity.acceleration());
            } else if (entry.load() instanceof Load.PointForce force
                    && wiring.isOnRod(force.point())
                    && wanted.test(force.point())) {
                sum.fma(factor, force.force());
            }
        }
        return sum;
    }

    /** Those of them that are spread along it. */
    Vector3d spread(Wire wire, double length, Conditions conditions) {
        RodSection section = wire.entry().section();
        Vector3d sum = new Vector3d();
        for (Load.Entry entry : study.loads()) {
            double factor = conditions.factor(entry.action());
            if (entry.load() instanceof Load.Gravity gravity) {
                sum.fma(factor * section.mass(), gravity.acceleration());
            } else if (entry.load() instanceof Load.LineLoad line && selects(line.along(), wire)) {
                sum.fma(line.total() ? factor / length : factor, line.load());
            } else if (entry.load() instanceof Load.Immersed fluid && selects(fluid.along(), wire)) {
                sum.fma(
                        factor * Math.PI * section.radius() * section.radius(),
                        fluid.underGravity().apply(study.gravity()).lift());
            }
        }
        return sum;
    }

    private boolean selects(Target target, Wire wire) {
        return wiring.isOnRod(target) && wiring.wires.select(target).contains(wire);
    }

    /** How far below a point the wire's seabed lies, if the load pulls it straight there. */
    private double floor(Wire wire, Vector3dc point, Vector3dc load) {
        Vector3dc up = StudyFile.up(study.gravity());
        return study.supports().stream()
                .filter(support -> support.seabed().isPresent()
                        && selects(support.target(), wire)
                        && load.dot(up) < -0.999 * load.length())
                .mapToDouble(support ->
                        point.dot(up) - support.seabed().orElseThrow().level())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
