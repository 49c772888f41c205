package org.knotwork.engine.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.knotwork.core.analysis.Memory;
import org.knotwork.core.patch.Patch;
import org.knotwork.engine.study.Analysis;
import org.knotwork.engine.study.ProbeRequest;
import org.knotwork.engine.study.RodEntry;
import org.knotwork.engine.study.StudyFile;
import org.knotwork.engine.study.Support;
import org.knotwork.engine.study.Target;
import org.knotwork.nurbs.KnotVector;
import org.knotwork.nurbs.outline.Bracket;
import org.knotwork.rods.cable.CableBasis;
import org.knotwork.solvers.path.Sums;

/** Chooses the degree and the elements of each wire, or takes what the study asks for. */
final class RodMeshing {
    private static final int DEGREE = 4;
    private static final int CABLE_DEGREE = 5;
    private static final int HIGHEST = 8;

    /** The radians that an element of degree 4 may turn through. */
    private static final double TURN = 0.4;

    /** The least number of such elements in a model that vibrates, buckles or bends far, and the number for each mode. */
    private static final int IN_MODEL = 16;

    private static final int FOR_MODE = 2;

    /** How many times as many elements each degree from 1 needs. */
    private static final int[] FINER = {32, 4, 2, 1};

    private static final int CABLE_ELEMENTS = 64;
    private static final double CABLE_TURN = 0.1;

    /** A cable's elements at a load or a clamp, as a share of its length, and how they grow with the distance from there. */
    private static final double CABLE_FOCUS = 2e-4;

    private static final double GROWTH = 0.4;

    /** The curve's own knots are left out where they would make an element shorter than this share of it. */
    private static final double CROWDED = 1e-4;

    /** About what an element of degree 1 takes in the matrix, its factor and its own data. */
    private static final double BYTES = 3000;

    private final StudyFile study;
    private final Wiring wiring;
    private final MeshPlan plan;
    private final Map<Wire, Integer> numbers = new HashMap<>();
    private final IntFunction<Patch> patches;
    private final Optional<Meshed> meshed;
    private final double total;
    private final double longest;
    private final Map<Wire, Double> beds = new HashMap<>();
    private final boolean linear;
    private double bytes;

    RodMeshing(StudyFile study, Wiring wiring, MeshPlan plan, IntFunction<Patch> patches, Optional<Meshed> meshed) {
        this.meshed = meshed;
        this.plan = plan;
        wiring.wires.all().forEach(wire -> numbers.put(wire, numbers.size()));
        this.study = study;
        this.wiring = wiring;
        this.patches = patches;
        linear = study.analysis().type() == Analysis.Type.STATIC && !study.hasCables();
        total = wiring.wires.all().stream()
                .mapToDouble(wire -> wire.line.length())
                .sum();
        longest = wiring.wires.all().stream()
                .mapToDouble(wire -> wire.line.length())
                .max()
                .orElse(0);
        for (Support support : study.supports()) {
            double stiffness = support.springs().alongAxes().length();
            if (stiffness > 0 && !(support.target() instanceof Target.Point) && wiring.isOnRod(support.target())) {
                wiring.wires
                        .select(support.target())
                        .forEach(wire -> beds.merge(
                                wire,
                                Math.pow(
                                        4
                                                * Math.min(
                                                        wire.entry().section().against(4),
                                                        wire.entry().section().against(5))
                                                / stiffness,
                                        0.25),
                                Math::min));
            }
        }
    }

    /** Such a rod has the nodes and the degree of the sides under it. Any other would be locked by their kinks. */
    boolean liesOnMesh(Wire wire) {
        return meshed.isPresent() && !wiring.seatsOf(wire).isEmpty();
    }

    int degree(Wire wire) {
        RodEntry entry = wire.entry();
        if (liesOnMesh(wire)) {
            return meshed.orElseThrow().hasQuadrilaterals()
                    ? 1
                    : meshed.orElseThrow().degree();
        }
        if (entry.isCable()) {
            return entry.hanging().discretisation() == CableBasis.Discretisation.SPLINE
                    ? study.mesh().degree().orElse(CABLE_DEGREE)
                    : 3;
        }
        return entry.method().isNodal()
                ? entry.nodal().degree()
                : study.mesh()
                        .degree()
                        .orElse(Math.max(
                                DEGREE,
                                Math.min(HIGHEST, wire.source.curve().knots().degree())));
    }

    /** For each unit of drawn length, where the study says. */
    private Optional<Double> asked(Wire wire, double length) {
        return wire.entry()
                .elements()
                .or(study.mesh()::elements)
                .map(count -> count / wire.line.length())
                .or(() -> study.mesh().size().map(size -> length / wire.line.length() / size));
    }

    /** Of a rod: its junctions, its curve's knots if its basis is the curve's, and what lies between. */
    double[] breaks(Wire wire) {
        NavigableSet<Double> marks = wiring.junctions.of(wire).navigableKeySet();
        NavigableSet<Double> fixed = new TreeSet<>(marks);
        double crowded = Math.max(10 * wiring.tolerance, CROWDED * wire.line.length());
        for (double knot : wire.entry().method().isNodal() ? List.<Double>of() : wire.line.knots()) {
            if (fixed.subSet(knot - crowded, knot + crowded).isEmpty()) {
                fixed.add(knot);
            }
        }
        Optional<Double> asked = asked(wire, wire.line.length());
        int finer = FINER[Math.min(FINER.length, degree(wire)) - 1];
        DoubleUnaryOperator seated = meshed.isPresent() ? s -> 0 : seated(wire);
        double[] breaks = divided(wire, fixed, seated, (from, to) -> {
            double stretch = Objects.requireNonNull(marks.ceiling(to)) - Objects.requireNonNull(marks.floor(from));
            double density = asked.orElseGet(() -> density(wire, stretch, finer));
            return List.of(s -> density * s, s -> asked.isPresent() ? 0 : finer * wire.line.turning(s) / TURN);
        });
        return liesOnMesh(wire) ? onMesh(wire, breaks, crowded) : breaks;
    }

    private double[] onMesh(Wire wire, double[] own, double crowded) {
        NavigableSet<Double> breaks = new TreeSet<>(wiring.junctions.of(wire).navigableKeySet());
        List<Seats.Seat> seats = wiring.seatsOf(wire);
        Stream.concat(
                        seats.stream().flatMap(seat -> meshed.orElseThrow().nodesUnder(seat).stream()),
                        Arrays.stream(own)
                                .boxed()
                                .filter(at -> seats.stream().noneMatch(seat -> at > seat.from() && at < seat.to())))
                .forEachOrdered(at -> {
                    if (breaks.subSet(at - crowded, at + crowded).isEmpty()) {
                        breaks.add(at);
                    }
                });
        return breaks.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** A straight member under even loads is exact with one element of degree 4. */
    private double density(Wire wire, double stretch, int finer) {
        Analysis analysis = study.analysis();
        double density = finer / Math.min(stretch, beds.getOrDefault(wire, stretch));
        if (linear) {
            return density;
        }
        int modes = Math.max(
                analysis.modes().orElse(0),
                study.probes().stream().mapToInt(ProbeRequest::mode).max().orElse(0));
        int inModel = Math.max(
                analysis.modes().isEmpty() && analysis.type() == Analysis.Type.MODAL ? 2 * IN_MODEL : IN_MODEL,
                FOR_MODE * modes);
        return Math.max(
                Math.max(density, Math.min(finer, 6) * inModel / total),
                Math.max(2, finer) / Math.max(stretch, longest / 10));
    }

    /** How many of a shell's elements a wire has passed over, up to a distance. */
    private DoubleUnaryOperator seated(Wire wire) {
        NavigableMap<Double, Double> counts = new TreeMap<>(Map.of(0.0, 0.0));
        for (Seats.Seat seat : wiring.seatsOf(wire)) {
            Patch patch = patches.apply(seat.face().id());
            Vector2dc before = seat.samples().firstEntry().getValue();
            for (Map.Entry<Double, Vector2dc> sample : seat.samples().entrySet()) {
                Vector2dc at = sample.getValue();
                double more = seat.crossesSeam(before, at)
                        ? 0
                        : patch.inElements(
                                patch.at((at.x() + before.x()) / 2, (at.y() + before.y()) / 2),
                                at.x() - before.x(),
                                at.y() - before.y());
                if (sample.getKey() > counts.lastKey()) {
                    counts.put(sample.getKey(), counts.lastEntry().getValue() + more);
                }
                before = at;
            }
        }
        return between(counts);
    }

    private static DoubleUnaryOperator between(NavigableMap<Double, Double> table) {
        return s -> {
            Map.Entry<Double, Double> low = Objects.requireNonNull(table.floorEntry(s));
            Map.Entry<Double, Double> high = table.higherEntry(s);
            return high == null
                    ? low.getValue()
                    : low.getValue()
                            + (high.getValue() - low.getValue()) * (s - low.getKey()) / (high.getKey() - low.getKey());
        };
    }

    /**
     * Each interval gets as many elements as the most that one of its rising measures asks, placed by their sum. That of a shell under
     * it is of a mesh which the plan has scaled already.
     */
    private double[] divided(
            Wire wire,
            NavigableSet<Double> fixed,
            DoubleUnaryOperator seated,
            BiFunction<Double, Double, List<DoubleUnaryOperator>> measures) {
        DoubleStream.Builder breaks = DoubleStream.builder().add(0);
        double from = 0;
        for (double to : fixed.tailSet(0.0, false)) {
            double start = from;
            List<DoubleUnaryOperator> own = Stream.concat(measures.apply(from, to).stream(), Stream.of(seated))
                    .toList();
            double[] asked = own.stream()
                    .mapToDouble(measure -> measure.applyAsDouble(to) - measure.applyAsDouble(start))
                    .toArray();
            double first = Math.max(
                            1,
                            Math.ceil(Arrays.stream(asked)
                                            .limit(asked.length - 1)
                                            .max()
                                            .orElseThrow()
                                    - 1e-3))
                    * (1 << study.mesh().halvings());
            double count = Math.max(
                    plan.elements(Objects.requireNonNull(numbers.get(wire)), (int) first),
                    Math.ceil(asked[asked.length - 1] - 1e-3));
            bytes += count * BYTES * Math.pow(degree(wire), 1.5);
            Memory.require(bytes, 12 * count * degree(wire));
            double all = Arrays.stream(asked).sum();
            DoubleUnaryOperator sum = s -> own.stream()
                    .mapToDouble(measure -> measure.applyAsDouble(s) - measure.applyAsDouble(start))
                    .sum();
            for (int i = 1; i < count; i++) {
                double wanted = all * i / count;
                breaks.add(
                        own.size() > 2 && asked[0] >= (1 - 1e-9) * all
                                ? from + (to - from) * i / count
                                : Bracket.root(
                                        s -> sum.applyAsDouble(s) - wanted,
                                        from,
                                        -wanted,
                                        to,
                                        all - wanted,
                                        1e-12 * all));
            }
            breaks.add(to);
            from = to;
        }
        return breaks.build().toArray();
    }

    /**
     * Of a cable, on its unstretched length. It keeps only one derivative at a junction, where its tension jumps.
     *
     * @param shapes that it is expected to take, by the drawn distance
     * @param clamped whether it is so at a distance
     */
    KnotVector knots(Wire wire, List<DoubleFunction<Vector3d>> shapes, DoublePredicate clamped) {
        RodEntry.Hanging hanging = wire.entry().hanging();
        double drawn = wire.line.length();
        double length = hanging.length().orElse(drawn);
        int degree = degree(wire);
        int continuity = hanging.discretisation() == CableBasis.Discretisation.SPLINE
                ? hanging.continuity().orElse(degree - 1)
                : 1;
        if (continuity >= degree) {
            throw wire.refusal(
                    "has splines of degree " + degree + ", which have no continuity of " + continuity,
                    "Write a lower one, or raise 'mesh.degree'");
        }
        NavigableSet<Double> marks = wiring.junctions.of(wire).navigableKeySet();
        List<DoubleUnaryOperator> measures = asked(wire, length)
                .map(density -> List.<DoubleUnaryOperator>of(s -> density * s, s -> 0))
                .orElseGet(() -> List.of(hung(
                        wire,
                        shapes,
                        marks.stream()
                                .filter(mark -> (mark > 0 && mark < drawn) || clamped.test(mark))
                                .toList())));
        double[] breaks = divided(wire, marks, s -> 0, (from, to) -> measures);
        return KnotVector.of(
                degree,
                Sums.times(length / drawn, breaks),
                Arrays.stream(breaks)
                        .mapToInt(at -> marks.contains(at) ? degree - 1 : degree - continuity)
                        .toArray());
    }

    private DoubleUnaryOperator hung(Wire wire, List<DoubleFunction<Vector3d>> shapes, List<Double> foci) {
        double length = wire.line.length();
        double finer = degree(wire) < CABLE_DEGREE ? 1 << (CABLE_DEGREE - degree(wire)) : 1;
        double least = Math.min(
                length / CABLE_ELEMENTS,
                Math.max(CABLE_FOCUS * length, 2 * wire.entry().section().radius()));
        NavigableMap<Double, Double> counts = new TreeMap<>(Map.of(0.0, 0.0));
        double size = least;
        for (double s = 0; s < length; ) {
            double at = Math.max(size / 4, Math.min(length - size / 4, s));
            double reach = size / 4;
            double bend = shapes.stream()
                    .mapToDouble(shape -> shape.apply(at)
                                    .sub(shape.apply(at - reach))
                                    .angle(shape.apply(at + reach).sub(shape.apply(at)))
                            / reach)
                    .filter(Double::isFinite)
                    .max()
                    .orElse(0);
            double near = foci.stream()
                    .mapToDouble(focus -> least + GROWTH * Math.abs(focus - at))
                    .min()
                    .orElse(length);
            size = Math.max(least, Math.min(Math.min(length / CABLE_ELEMENTS, near), CABLE_TURN / bend));
            s += size / 4;
            counts.put(s, counts.lastEntry().getValue() + finer / 4);
        }
        return between(counts);
    }
}
