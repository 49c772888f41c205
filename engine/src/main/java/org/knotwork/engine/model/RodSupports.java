package org.knotwork.engine.model;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.Restraint;
import org.knotwork.core.constraint.Gap;
import org.knotwork.core.constraint.WeakConstraint;
import org.knotwork.core.patch.Combination;
import org.knotwork.core.term.Axis;
import org.knotwork.core.term.Conditions;
import org.knotwork.engine.study.StudyFile;
import org.knotwork.engine.study.Support;
import org.knotwork.engine.study.Target;
import org.knotwork.nurbs.KnotVector;
import org.knotwork.nurbs.NurbsCurve;
import org.knotwork.nurbs.join.Strand;
import org.knotwork.nurbs.project.CurveProjector;
import org.knotwork.nurbs.quadrature.Gauss;
import org.knotwork.rods.NodeSupport;
import org.knotwork.rods.Rod;
import org.knotwork.rods.RodNode;
import org.knotwork.rods.Ties;
import org.knotwork.rods.cable.Cable;
import org.knotwork.rods.cable.Seabed;

/** Puts a study's supports on its rods and cables. */
record RodSupports(StudyFile study, Rods rods, ShellTies ties) {
    /** A seabed's barrier lies this share of the cable's length below it, or its diameter if that is more. */
    private static final double GAP = 1e-4;

    /** Makes the restraint of a support from the middle and the corners of what it holds. */
    interface Restraints {
        Restraint of(Vector3dc middle, Stream<Vector3d> corners);
    }

    void add(Support support, Restraints restraints) {
        if (support.target() instanceof Target.Point point) {
            Junctions.Junction junction = rods.wiring.at(point);
            Vector3d place = junction.sites.get(0).position();
            atPoint(support, junction, restraints.of(place, Stream.of(place)));
            return;
        }
        List<Wire> wires = rods.wiring.wires.select(support.target());
        Vector3d middle = new Vector3d();
        double total = wires.stream().mapToDouble(wire -> wire.line.length()).sum();
        for (Wire wire : wires) {
            Gauss.rules(KnotVector.smooth(1, wire.line.vertices()), 2)
                    .forEach(rule -> IntStream.range(0, 2)
                            .forEach(q -> middle.fma(rule.weight(q) / total, wire.line.point(rule.point(q)))));
        }
        Restraint restraint = restraints.of(
                middle,
                wires.stream().flatMap(wire -> Stream.of(wire.line.point(0), wire.line.point(wire.line.length()))));
        wires.forEach(wire -> along(support, wire, restraint));
    }

    private void atPoint(Support support, Junctions.Junction junction, Restraint restraint) {
        if (support.seabed().isPresent()) {
            throw support.place().refusal("a seabed lies under whole cables", "Select them with 'curves'");
        }
        List<RodNode> nodes = rods.nodes(junction);
        Wire.Site first = junction.sites.get(0);
        Combination moved = rods.displacement(junction);
        Function<Axis, Gap> gap = axis ->
                Gap.component(moved, axis.direction(), restraint.ground().point(first.position()));
        if (nodes.isEmpty()
                && first.distance() > 0
                && first.distance() < first.wire().line.length()) {
            restraint.add(Ties.rigid(
                    rods.structure,
                    WeakConstraint.Measure.LENGTH,
                    support.held().stream().map(gap).toList(),
                    rods.stiffness(first.wire())));
        } else {
            int block = nodes.isEmpty()
                    ? ((Cable) rods.member(first.wire())).basis().endBlock(first.distance() == 0)
                    : nodes.get(0).point();
            support.held().forEach(axis -> restraint.fix(new int[] {block}, axis));
        }
        Supports.sprung(support)
                .forEach(axis -> restraint.add(WeakConstraint.sprung(
                        WeakConstraint.Measure.LENGTH,
                        gap.apply(axis),
                        support.springs().alongAxes().get(axis.ordinal()))));
        for (RodNode node : nodes) {
            Wire.Site site = junction.sites.stream()
                    .filter(one -> !one.wire().entry().isCable())
                    .findFirst()
                    .orElseThrow();
            holdRotations(support, new NodeSupport(rods.structure, node, restraint), site);
            Stream.of(Axis.values())
                    .filter(axis -> support.springs().rotation() > 0)
                    .forEach(axis -> new NodeSupport(rods.structure, node, restraint)
                            .addRotationSpring(
                                    axis.direction(), support.springs().rotation()));
        }
        if (nodes.isEmpty()) {
            if (support.rotations().size() == 1
                    || support.turns().twist()
                    || support.springs().rotation() > 0) {
                throw support.place()
                        .refusal(
                                "the method cable has no twist to hold, and no spring on a rotation",
                                "Write pinned or clamped, or use cosserat, which has them");
            }
            junction.sites.stream()
                    .filter(site -> !support.rotations().isEmpty())
                    .forEach(site -> ((Cable) rods.member(site.wire())).clamp(site.distance(), restraint));
        }
    }

    private void holdRotations(Support support, NodeSupport holding, Wire.Site site) {
        Set<Axis> axes = support.rotations();
        double stiffness =
                site.wire().entry().section().against(3) / site.wire().line.length();
        if (axes.size() > 1) {
            holding.holdRotations(axes);
        } else {
            axes.forEach(axis -> holding.holdRotation(axis.direction(), stiffness));
        }
        Vector3d tangent = site.wire().line.tangent(site.distance());
        double held = axes.stream()
                .mapToDouble(axis -> Math.pow(axis.direction().dot(tangent), 2))
                .sum();
        if (support.turns().twist() && held < 1 - 1e-9) {
            holding.holdRotation(tangent, stiffness);
        }
        if (held > 1e-6 || support.turns().twist() || support.springs().rotation() > 0) {
            rods.heldTriads.add(holding.node().triad());
        }
    }

    private void along(Support support, Wire wire, Restraint restraint) {
        if (rods.member(wire) instanceof Cable cable) {
            if (support.isElastic() || support.turns().any() || support.kind() == Support.Kind.ROTATION_HELD) {
                throw support.place()
                        .refusal(
                                "along a cable only displacements can be fixed, and " + wire.name() + " is one",
                                "Use cosserat, which has springs and rotations");
            }
            support.seabed().ifPresent(floor -> restraint.add(seabed(floor, wire, cable)));
            IntStream.range(0, cable.breaks().length - 1)
                    .forEach(element -> support.held().forEach(axis -> restraint.fix(cable.blocks(element), axis)));
            return;
        }
        if (support.seabed().isPresent()) {
            throw support.place()
                    .refusal(
                            "the method " + wire.entry().method().keyword() + " of " + wire.name() + " has no seabed",
                            "Use cable, which has it");
        }
        Rod rod = (Rod) rods.member(wire);
        Set<RodNode> done = new HashSet<>();
        for (int element = 0; element < rod.elements(); element++) {
            double[] shares = support.isElastic() ? rod.shares(element, false) : new double[rod.degree() + 1];
            for (int a = 0; a <= rod.degree(); a++) {
                NodeSupport holding = new NodeSupport(rods.structure, rod.node(element, a), restraint);
                double length = shares[a];
                if (done.add(holding.node())) {
                    holding.fix(support.held());
                    holdRotations(support, holding, new Wire.Site(wire, rod.distance(element, a), 0));
                }
                Supports.sprung(support)
                        .forEach(axis -> holding.addSpring(
                                axis, length * support.springs().alongAxes().get(axis.ordinal())));
                if (support.springs().rotation() > 0) {
                    holding.addRotationSpring(
                            rod.axes(element, a).getColumn(0, new Vector3d()),
                            length * support.springs().rotation());
                }
            }
        }
    }

    private Seabed seabed(Support.Floor floor, Wire wire, Cable cable) {
        Vector3dc up = StudyFile.up(study.gravity());
        double[] full = DoubleStream.generate(() -> 1)
                .limit(study.cases().main().length)
                .toArray();
        double dry = cable.section().mass() * study.gravity().length();
        double weight = Math.max(
                0.01 * dry,
                -rods.start.spread(wire, cable.length(), Conditions.of(full)).dot(up));
        return new Seabed(
                cable,
                up,
                floor.level(),
                floor.gap().orElse(Math.max(2 * cable.section().radius(), GAP * cable.length())),
                weight);
    }

    /** What holds a shell's rotation along some edges also holds that of the rods which lie on it there. */
    void onEdges(Support support, List<Strand> strands, Restraint restraint) {
        if (support.kind() == Support.Kind.FREE_TO_TURN || ties.seated().isEmpty()) {
            return;
        }
        List<NurbsCurve> edges = strands.stream()
                .map(strand -> rods.wiring.sites.curve(strand).curve())
                .toList();
        List<CurveProjector> projectors =
                edges.stream().map(CurveProjector::new).toList();
        for (ShellTies.Seated seated : ties.seated()) {
            for (int i = 0; i < edges.size() && !seated.wire().entry().pinned(); i++) {
                CurveProjector.Foot foot = projectors.get(i).project(seated.position());
                if (foot.distance() > (Junctions.GRAIN + 1) * rods.wiring.tolerance) {
                    continue;
                }
                NodeSupport holding = new NodeSupport(rods.structure, seated.node(), restraint);
                Vector3d tangent =
                        edges.get(i).derivatives(foot.parameter(), 1)[1].normalize();
                if (support.kind() == Support.Kind.SYMMETRY || support.held().size() == Axis.values().length) {
                    holding.holdRotations(support.rotations());
                } else if (new Vector3d(tangent)
                                .cross(seated.wire()
                                        .line
                                        .tangent(seated.wire()
                                                .nearest(seated.position())
                                                .distance()))
                                .length()
                        > 0.05) {
                    holding.holdRotation(
                            tangent,
                            seated.wire().entry().section().against(3)
                                    / seated.wire().line.length());
                }
                break;
            }
        }
    }

    /** The same for a whole face. */
    void onFace(Support support, int face, Restraint restraint) {
        ties.seated().stream()
                .filter(seated -> support.kind() == Support.Kind.ROTATION_HELD
                        && seated.face() == face
                        && !seated.wire().entry().pinned())
                .forEach(seated ->
                        new NodeSupport(rods.structure, seated.node(), restraint).holdRotations(support.rotations()));
    }
}
