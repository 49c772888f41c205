package org.knotwork.engine.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.Structure;
import org.knotwork.core.patch.Combination;
import org.knotwork.core.term.Conditions;
import org.knotwork.engine.study.PointMass;
import org.knotwork.engine.study.RodEntry;
import org.knotwork.engine.study.StudyFile;
import org.knotwork.engine.study.Target;
import org.knotwork.engine.text.Words;
import org.knotwork.nurbs.KnotVector;
import org.knotwork.rods.CosseratTerm;
import org.knotwork.rods.Member;
import org.knotwork.rods.NodeLoad;
import org.knotwork.rods.Rod;
import org.knotwork.rods.RodLayout;
import org.knotwork.rods.RodNode;
import org.knotwork.rods.Ties;
import org.knotwork.rods.cable.Cable;
import org.knotwork.rods.cable.CableBasis;
import org.knotwork.rods.nodal.Framework;
import org.knotwork.rods.nodal.NodalRod;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;

/** The rods and cables of a study within its structure, and the study's targets on them. */
public final class Rods {
    private static final int EXACT_DEGREE = 4;

    final Wiring wiring;
    final Structure structure;
    final CableStart start;

    /** The rotations that a support or a shell holds. */
    final Set<Integer> heldTriads = new HashSet<>();

    /** Those that can twist a rod; for a method with a solver of its own, all. */
    final List<NodeLoad> loads = new ArrayList<>();

    private final StudyFile study;
    private final RodMeshing meshing;
    private final Map<Wire, RodLayout> layouts = new LinkedHashMap<>();
    private final Map<Wire, Member> members = new LinkedHashMap<>();
    private final List<NodalRod> nodal = new ArrayList<>();
    private final Map<Junctions.Junction, Map<Object, RodNode>> nodes = new LinkedHashMap<>();

    /** A cross-section of one rod. */
    public record Point(Wire wire, Member on, Member.Station station) {}

    /** Adds the rods' nodes, which an imperfection may still move. */
    Rods(StudyFile study, Wiring wiring, Structure structure, RodMeshing meshing) {
        this.study = study;
        this.wiring = wiring;
        this.structure = structure;
        start = new CableStart(study, wiring);
        this.meshing = meshing;
        for (Wire wire : wiring.wires.all()) {
            if (!wire.entry().isCable()) {
                layouts.put(wire, layout(wire));
            }
        }
    }

    private RodLayout layout(Wire wire) {
        double[] breaks = meshing.breaks(wire);
        Map<Integer, RodNode> given = new TreeMap<>();
        wiring.junctions.of(wire).forEach((distance, junction) -> {
            int at = Arrays.binarySearch(breaks, distance);
            for (int end = Math.max(0, 2 * at - 1); end <= Math.min(2 * at, 2 * breaks.length - 3); end++) {
                given.put(
                        end,
                        node(
                                junction,
                                junction.hinge
                                        ? List.of(wire, end)
                                        : wire.entry().pinned() ? wire : junction));
            }
        });
        return new RodLayout(
                structure.unknowns(),
                wire.line,
                breaks,
                meshing.degree(wire),
                !wire.entry().method().isNodal() && !meshing.liesOnMesh(wire),
                given);
    }

    /** Whatever has the same owner at a junction turns together. */
    private RodNode node(Junctions.Junction junction, Object owner) {
        Map<Object, RodNode> there = nodes.computeIfAbsent(junction, absent -> new LinkedHashMap<>());
        Optional<RodNode> any = there.values().stream().findFirst();
        return there.computeIfAbsent(
                owner,
                absent -> any.map(other -> RodNode.pinnedTo(structure.unknowns(), other.point()))
                        .orElseGet(() -> RodNode.at(
                                structure.unknowns(), junction.sites.get(0).position())));
    }

    /** Adds their energy, and pins the cables to what they meet. */
    void build(Monitor monitor) {
        for (Wire wire : wiring.wires.all()) {
            RodEntry entry = wire.entry();
            RodLayout layout = layouts.get(wire);
            Consumer<NodeLoad> heard = load -> {
                if (entry.method().isNodal()
                        || load.moment().length() + load.lever().length() > 0) {
                    loads.add(load);
                }
            };
            members.put(
                    wire,
                    layout == null
                            ? cable(wire)
                            : new Rod(
                                    structure,
                                    layout,
                                    entry.section(),
                                    wiring.up(wire),
                                    heard,
                                    rod -> law(entry, rod)));
            monitor.progress(0.5);
        }
        for (Junctions.Junction junction : wiring.junctions.all()) {
            List<Wire.Site> cables = junction.sites.stream()
                    .filter(site -> site.wire().entry().isCable())
                    .toList();
            for (Wire.Site site : cables.subList(nodes(junction).isEmpty() ? 1 : 0, cables.size())) {
                Ties.pin(structure, displacement(site), displacement(junction), stiffness(site.wire()));
            }
        }
    }

    private Rod.Law law(RodEntry entry, Rod rod) {
        if (!entry.method().isNodal()) {
            return new CosseratTerm(rod);
        }
        nodal.add(new NodalRod(rod, entry.nodal().scheme()));
        return nodal.get(nodal.size() - 1);
    }

    private Cable cable(Wire wire) {
        RodEntry.Hanging hanging = wire.entry().hanging();
        DoublePredicate clamped = distance -> start.isClamped(wiring.junctions.at(wire, distance));
        KnotVector knots = meshing.knots(
                wire,
                List.of(start.shape(
                        wire,
                        study.stages().isEmpty()
                                ? study.cases().main()
                                : study.stages().at(1))),
                clamped);
        int[] vanishing = DoubleStream.of(0, wire.line.length())
                .mapToInt(end -> !hanging.removesOutliers()
                                || start.held(wiring.junctions.at(wire, end), Conditions.UNLOADED)
                                        .isEmpty()
                        ? 0
                        : clamped.test(end) ? 4 : 2)
                .toArray();
        CableBasis basis = new CableBasis(
                structure.unknowns(),
                knots,
                hanging.discretisation(),
                vanishing,
                s -> wire.line.point(s * wire.line.length() / knots.end()));
        return new Cable(structure, basis, wire.line, wire.entry().section(), wiring.up(wire));
    }

    /** About that of one element along itself, for scaling a constraint. */
    double stiffness(Wire wire) {
        return wire.entry().section().against(0) * (member(wire).breaks().length - 1) / wire.line.length();
    }

    public List<Wire> wires() {
        return wiring.wires.all();
    }

    public Member member(Wire wire) {
        return Objects.requireNonNull(members.get(wire));
    }

    /** The distances at which a rod's forces may jump, its ends included. */
    public NavigableSet<Double> marks(Wire wire) {
        return Collections.unmodifiableNavigableSet(wiring.junctions.of(wire).navigableKeySet());
    }

    /** One for each rotation there; none where only cables meet. */
    List<RodNode> nodes(Junctions.Junction junction) {
        return List.copyOf(nodes.getOrDefault(junction, Map.of()).values());
    }

    /** That of the rods which are joined rigidly there, or the only one. */
    Optional<RodNode> rigidNode(Junctions.Junction junction) {
        return Optional.ofNullable(nodes.getOrDefault(junction, Map.of()).get(junction))
                .or(() -> nodes(junction).stream()
                        .findFirst()
                        .filter(only -> nodes(junction).size() == 1));
    }

    Combination displacement(Junctions.Junction junction) {
        return nodes(junction).stream()
                .findFirst()
                .map(RodNode::displacement)
                .orElseGet(() -> displacement(junction.sites.get(0)));
    }

    private Combination displacement(Wire.Site site) {
        Member member = member(site.wire());
        return member.station(member.element(site.distance()), site.distance()).displacement();
    }

    /** Whether nothing acts on a rod at single nodes between its junctions, as the ties to a shell do. */
    public boolean isSmooth(Wire wire) {
        return wiring.seatsOf(wire).isEmpty();
    }

    /** Whether the linear theory's answer is a polynomial that their elements hold, as on straight members under even loads. */
    public boolean areExact() {
        return !wiring.sites.hasShells()
                && study.supports().stream()
                        .noneMatch(support -> support.isElastic() && !(support.target() instanceof Target.Point))
                && wires().stream()
                        .allMatch(wire -> wire.entry().method() == RodEntry.Method.COSSERAT
                                && !wire.isEdge()
                                && member(wire).degree() >= EXACT_DEGREE
                                && wire.line.curve().knots().size() == 2
                                && !wire.line.curve().isRational());
    }

    /** Whether some rods can turn against others. */
    public boolean hasPins() {
        return nodes.values().stream().anyMatch(there -> there.size() > 1)
                || (wiring.sites.hasShells()
                        && wires().stream().anyMatch(wire -> wire.entry().pinned()));
    }

    /** Whether a rod is as near to a point as any shell. */
    public boolean holds(Target.Point point) {
        return wiring.isOnRod(point);
    }

    /** Whether a shell is as near to a point as any rod. */
    public boolean leavesToShells(Target.Point point) {
        return wiring.sites.hasShells()
                && wiring.wires
                        .nearest(point.position())
                        .filter(site -> site.gap() + wiring.tolerance
                                < wiring.sites.nearest(point.position()).gap())
                        .isEmpty();
    }

    /** The nearest cross-section; on a junction, that of each rod there by ascending id, and of each side. There must be rods. */
    public List<Point> points(Target.Point point) {
        Wire.Site nearest = wiring.site(point);
        NavigableMap<Double, Junctions.Junction> marks = wiring.junctions.of(nearest.wire());
        double grain = Junctions.GRAIN * wiring.tolerance;
        List<Point> points = new ArrayList<>();
        for (Wire.Site site : marks.subMap(nearest.distance() - grain, nearest.distance() + grain).values().stream()
                .findFirst()
                .map(junction -> junction.sites)
                .orElse(List.of(nearest))) {
            Member member = member(site.wire());
            IntStream.of(member.element(site.distance()), member.element(site.distance() - grain))
                    .distinct()
                    .forEach(element ->
                            points.add(new Point(site.wire(), member, member.station(element, site.distance()))));
        }
        return points;
    }

    /** A state in which each cable hangs about as it will under some sizes of the actions, or if none are given lies as drawn. */
    public double[] guess(Optional<double[]> factors) {
        double[] state = new double[structure.unknowns().size()];
        members.forEach((wire, member) -> {
            if (member instanceof Cable cable) {
                DoubleFunction<Vector3d> shape =
                        factors.map(sizes -> start.shape(wire, sizes)).orElse(wire.line::point);
                cable.basis().follow(s -> shape.apply(Math.min(1, s / cable.length()) * wire.line.length()), state);
            }
        });
        return state;
    }

    /** For the methods that have solvers of their own. */
    public Framework framework(Workers workers) {
        return new Framework(structure, nodal, loads, workers);
    }

    /** The study's point masses, by the block of their point. */
    public Map<Integer, Double> pointMasses() {
        return study.masses().stream()
                .collect(Collectors.toMap(
                        mass -> nodes(wiring.at(mass.point())).get(0).point(), PointMass::mass, Double::sum));
    }

    /** Where some wires come nearest to any other or to a shell that is wanted, in words; empty if there is nothing else. */
    public String nearestGap(Set<Wire> own, Set<Integer> ownFaces, double size) {
        record Gap(double width, String words, Vector3dc place) {}
        List<Gap> gaps = new ArrayList<>();
        for (Wire wire : wires()) {
            boolean mine = own.contains(wire);
            for (double distance : DoubleStream.concat(
                            Arrays.stream(wire.line.vertices()),
                            IntStream.range(1, mine ? 16 : 1).mapToDouble(i -> wire.line.length() * i / 16))
                    .toArray()) {
                Vector3d point = wire.line.point(distance);
                wiring.wires
                        .nearest(point, other -> own.contains(other) != mine)
                        .map(site -> closest(site, wire))
                        .ifPresent(pair -> gaps.add(new Gap(
                                pair[1].gap(),
                                pair[mine ? 1 : 0].wire().name() + " and "
                                        + pair[mine ? 0 : 1].wire().name(),
                                pair[1].position())));
                Optional.of(point)
                        .filter(any -> wiring.sites.hasShells())
                        .map(wiring.sites::nearest)
                        .filter(near -> ownFaces.contains(near.spots().get(0).face()) != mine)
                        .ifPresent(near -> gaps.add(new Gap(
                                near.gap(),
                                wire.name() + " and face " + near.spots().get(0).face(),
                                point)));
            }
        }
        return gaps.stream()
                .min(Comparator.comparingDouble(Gap::width))
                .map(gap -> "Its nearest gap is " + Words.number(gap.width, 3) + " "
                        + study.units().keyword() + ", between " + gap.words + " at " + Words.point(gap.place, size)
                        + "; a joinTolerance above that would close it.")
                .orElse("");
    }

    /** By projecting to and fro: the place on the site's wire, and that on the other. */
    private static Wire.Site[] closest(Wire.Site site, Wire other) {
        Wire.Site[] pair = {site, other.nearest(site.position())};
        for (int i = 0; i < 4; i++) {
            pair[0] = site.wire().nearest(pair[1].position());
            pair[1] = other.nearest(pair[0].position());
        }
        return pair;
    }

    /** The discretisation in words. */
    String mesh() {
        IntSummaryStatistics degrees =
                members.values().stream().mapToInt(Member::degree).summaryStatistics();
        return members.values().stream()
                        .mapToInt(member -> member.breaks().length - 1)
                        .sum() + " rod elements of degree " + degrees.getMin()
                + (degrees.getMax() > degrees.getMin() ? " to " + degrees.getMax() : "")
                + (members.size() > 1 ? " on " + members.size() + " curves" : "");
    }
}
