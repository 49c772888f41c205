package org.knotwork.engine.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.knotwork.core.constraint.Ground;
import org.knotwork.core.constraint.WeakConstraint;
import org.knotwork.core.term.Axis;
import org.knotwork.nurbs.DisjointSets;
import org.knotwork.rods.NodeSupport;
import org.knotwork.rods.Rod;
import org.knotwork.rods.RodNode;
import org.knotwork.rods.Rotations;
import org.knotwork.rods.Ties;

/**
 * Keeps straight rods between pins from spinning about themselves, which moves nothing and would leave the stiffness singular.
 * Each is tied to a neighbour as by a universal joint, or failing that to the ground. Without a torque such a tie has no force.
 */
final class Spins {
    /** Two directions are one within so many radians. */
    private static final double STRAIGHT = 1e-3;

    private final Rods rods;
    private final List<Bar> bars = new ArrayList<>();
    private final Map<Integer, Bar> barOf = new HashMap<>();

    /** Nodes that turn together, and lie on one line. */
    private static final class Bar {
        final Set<Wire> wires = new LinkedHashSet<>();
        final Set<RodNode> nodes = new LinkedHashSet<>();
        final Vector3d axis = new Vector3d();
        double stiffness;
        boolean held;

        /** The one that it spins with. */
        Bar leader = this;

        Bar root() {
            return leader.equals(this) ? this : leader.root();
        }
    }

    /** Ties to neighbours. It must come after the supports. */
    Spins(Rods rods) {
        this.rods = rods;
        DisjointSets together = new DisjointSets(rods.structure.unknowns().blockSizes().length);
        forEachElement((wire, ends) -> together.join(ends[0].triad(), ends[1].triad()));
        Map<Integer, Bar> groups = new LinkedHashMap<>();
        forEachElement((wire, ends) -> {
            Bar bar = groups.computeIfAbsent(together.root(ends[0].triad()), absent -> new Bar());
            bar.wires.add(wire);
            bar.nodes.addAll(List.of(ends));
            Stream.of(ends).forEach(node -> barOf.put(node.triad(), bar));
        });
        for (Bar bar : groups.values()) {
            bar.held = !isStraight(bar) || bar.nodes.stream().anyMatch(node -> rods.heldTriads.contains(node.triad()));
            bars.add(bar);
        }
        for (boolean across : isNodal() ? new boolean[0] : new boolean[] {true, false}) {
            rods.wiring.junctions.all().stream()
                    .filter(junction -> rods.nodes(junction).size() > 1)
                    .forEach(junction -> tie(junction, across));
        }
    }

    /** Those methods have no ties. */
    private boolean isNodal() {
        return rods.wires().stream().anyMatch(wire -> wire.entry().method().isNodal());
    }

    private void forEachElement(BiConsumer<Wire, RodNode[]> action) {
        for (Wire wire : rods.wires()) {
            if (rods.member(wire) instanceof Rod rod) {
                IntStream.range(0, rod.elements())
                        .forEach(element -> action.accept(
                                wire, new RodNode[] {rod.node(element, 0), rod.node(element, rod.degree())}));
            }
        }
    }

    /** By the curves, so that an imperfection does not count. */
    private static boolean isStraight(Bar bar) {
        Wire first = bar.wires.iterator().next();
        bar.axis.set(first.line.tangent(0));
        bar.stiffness = first.entry().section().against(3) / first.line.length();
        return bar.wires.stream()
                .allMatch(wire -> wire.line.turning(wire.line.length()) < STRAIGHT
                        && wire.line.kinks().isEmpty()
                        && wire.line.tangent(0).cross(bar.axis).length() < STRAIGHT);
    }

    private Bar bar(RodNode node) {
        return Objects.requireNonNull(barOf.get(node.triad()));
    }

    private void tie(Junctions.Junction junction, boolean across) {
        List<RodNode> nodes = rods.nodes(junction).stream()
                .filter(node -> barOf.containsKey(node.triad()))
                .toList();
        for (RodNode node : nodes) {
            Bar bar = bar(node);
            for (RodNode other : nodes) {
                Bar neighbour = bar(other);
                Vector3d normal = new Vector3d(bar.axis).cross(tangent(junction, neighbour));
                if (bar.root().held || bar.root().equals(neighbour.root()) || across != (normal.length() > 0.05)) {
                    continue;
                }
                Matrix3d axes =
                        Rotations.axes(bar.axis, across ? normal : Axis.values()[bar.axis.minComponent()].direction());
                Ties.keepAngle(
                        rods.structure,
                        node,
                        axes.getColumn(2, new Vector3d()),
                        other,
                        across ? tangent(junction, neighbour) : axes.getColumn(1, new Vector3d()),
                        bar.stiffness);
                bar.root().held = across;
                bar.root().leader = across ? bar.root() : neighbour.root();
            }
        }
    }

    private static Vector3d tangent(Junctions.Junction junction, Bar bar) {
        Wire.Site site = junction.sites.stream()
                .filter(one -> bar.wires.contains(one.wire()))
                .findFirst()
                .orElseThrow();
        return site.wire().line.tangent(site.distance());
    }

    /**
     * Ties what is left to the ground, unless a load twists it. It must come after the loads.
     *
     * @param mayMove whether the analysis takes a whole part that spins, as one of its rigid motions
     */
    void ground(boolean mayMove, Consumer<String> warnings) {
        Map<Bar, List<Bar>> loose = bars.stream()
                .filter(bar -> !bar.root().held)
                .collect(Collectors.groupingBy(Bar::root, LinkedHashMap::new, Collectors.toList()));
        int[] parts = loose.isEmpty() ? new int[0] : rods.structure.parts();
        Map<Integer, Long> sizes =
                Arrays.stream(parts).boxed().collect(Collectors.groupingBy(part -> part, Collectors.counting()));
        List<Wire> told = new ArrayList<>();
        loose.forEach((root, group) -> {
            Set<Wire> wires = group.stream().flatMap(bar -> bar.wires.stream()).collect(Collectors.toSet());
            RodNode node = root.nodes.iterator().next();
            Set<Integer> triads = wires.stream()
                    .map(rods::member)
                    .flatMap(member -> IntStream.range(0, member.breaks().length - 1)
                            .boxed()
                            .flatMap(element ->
                                    Arrays.stream(member.blocks(element)).boxed()))
                    .collect(Collectors.toSet());
            boolean whole = triads.size() + group.size() > sizes.getOrDefault(parts[node.point()], 0L);
            boolean twisted = rods.loads.stream()
                    .anyMatch(load -> triads.contains(load.node().triad())
                            && Math.abs(new Vector3d(load.lever())
                                            .cross(load.force())
                                            .add(load.moment())
                                            .dot(root.axis))
                                    > STRAIGHT
                                            * (load.moment().length()
                                                    + load.lever().length()
                                                            * load.force().length()));
            if (twisted || ((whole || isNodal()) && mayMove)) {
                return;
            }
            if (isNodal()) {
                Wire wire = root.wires.iterator().next();
                throw wire.refusal(
                        "is straight and free to spin about itself, which the method "
                                + wire.entry().method().keyword() + " cannot hold",
                        "Use cosserat, or clamp one end");
            }
            WeakConstraint spring = WeakConstraint.sprung(
                    WeakConstraint.Measure.ANGLE,
                    NodeSupport.about(node, root.axis, Ground.STILL),
                    100 * root.stiffness);
            if (whole) {
                rods.structure.restraint(Ground.STILL).add(spring);
                told.addAll(wires);
            } else {
                rods.structure.add(spring);
            }
        });
        if (!told.isEmpty()) {
            warnings.accept(
                    Wire.named(told)
                            + ": nothing stops this straight rod from spinning about itself, so its twist is held at one end. Add 'twist' to the 'fix' of the supports that hold it.");
        }
    }
}
