package org.knotwork.engine.model;

import java.util.Comparator;
import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.engine.study.Analysis;
import org.knotwork.engine.study.Load;
import org.knotwork.engine.study.StudyFile;
import org.knotwork.rods.Member;
import org.knotwork.rods.NodeLoad;
import org.knotwork.rods.Rod;
import org.knotwork.rods.cable.Cable;
import org.knotwork.rods.cable.Immersion;

/** Adds a study's loads to its rods and cables. */
record RodLoads(StudyFile study, Rods rods) {
    /** Returns whether the load acts on rods alone. */
    boolean add(Load.Entry entry) {
        Load load = entry.load();
        int action = entry.action();
        Wiring wiring = rods.wiring;
        if (load instanceof Load.Gravity gravity) {
            rods.wires().forEach(wire -> rods.member(wire).addWeight(action, gravity.acceleration()));
            return false;
        }
        if (load instanceof Load.LineLoad line && wiring.isOnRod(line.along())) {
            List<Wire> wires = wiring.wires.select(line.along());
            Vector3d force = new Vector3d(line.load()).div(line.total() ? length(wires) : 1);
            wires.forEach(wire -> rods.member(wire).addLineLoad(action, force));
        } else if (load instanceof Load.LineMoment line && wiring.isOnRod(line.along())) {
            List<Wire> wires = wiring.wires.select(line.along());
            Vector3d moment = new Vector3d(line.moment()).div(line.total() ? length(wires) : 1);
            wires.forEach(wire ->
                    as(Rod.class, wire, entry, "moment along it", "cosserat").addLineMoment(action, moment));
        } else if (load instanceof Load.RodTemperature heat) {
            for (Wire wire : wiring.wires.select(heat.along())) {
                wire.entry()
                        .material()
                        .orElseThrow(
                                () -> wire.refusal("has no material, and a temperature needs its 'alpha'", "Name one"))
                        .requireExpansion();
                rods.member(wire).warm(action, heat.rise());
            }
        } else if (load instanceof Load.Immersed immersed) {
            for (Wire wire : wiring.wires.select(immersed.along())) {
                Immersion immersion = new Immersion(
                        as(Cable.class, wire, entry, "wind, current or buoyancy", "cable"),
                        action,
                        immersed.underGravity().apply(study.gravity()));
                rods.structure.loading().add(immersion);
                if (study.analysis().type() == Analysis.Type.MODAL) {
                    rods.structure.addMass(immersion.addedMass());
                }
            }
        } else if (load instanceof Load.PointForce force && wiring.isOnRod(force.point())) {
            atPoint(entry, wiring.at(force.point()), force.force(), new Vector3d(), force.follows());
        } else if (load instanceof Load.PointMoment moment && wiring.isOnRod(moment.point())) {
            atPoint(entry, wiring.at(moment.point()), new Vector3d(), moment.moment(), moment.follows());
        } else {
            return false;
        }
        return true;
    }

    private static double length(List<Wire> wires) {
        return wires.stream()
                .mapToDouble(wire -> wire.entry().hanging().length().orElse(wire.line.length()))
                .sum();
    }

    private <T extends Member> T as(Class<T> kind, Wire wire, Load.Entry entry, String what, String other) {
        if (!kind.isInstance(rods.member(wire))) {
            throw entry.place()
                    .refusal(
                            "the method " + wire.entry().method().keyword() + " of " + wire.name() + " has no " + what,
                            "Use " + other + ", which has it");
        }
        return kind.cast(rods.member(wire));
    }

    private void atPoint(
            Load.Entry entry, Junctions.Junction junction, Vector3dc force, Vector3dc moment, boolean follows) {
        boolean turns = follows || moment.length() > 0;
        Wire.Site site = junction.sites.stream()
                .min(Comparator.comparing(one -> one.wire().entry().isCable()))
                .orElseThrow();
        if (turns
                && (site.wire().entry().isCable()
                        ? junction.sites.size() > 1
                        : rods.rigidNode(junction).isEmpty())) {
            throw entry.place()
                    .refusal(
                            "the rods are pinned at this point, so it is not clear which of them this turns with",
                            "Move it a little along the one that you mean");
        }
        if (follows || !site.wire().entry().isCable()) {
            as(Rod.class, site.wire(), entry, "load that follows it", "cosserat")
                    .add(new NodeLoad(
                            rods.rigidNode(junction)
                                    .orElseGet(() -> rods.nodes(junction).get(0)),
                            entry.action(),
                            force,
                            moment,
                            new Vector3d(),
                            follows));
        } else if (turns) {
            if (Math.abs(site.wire().line.tangent(site.distance()).dot(moment)) > 1e-3 * moment.length()) {
                throw entry.place()
                        .refusal(
                                "this twists " + site.wire().name() + ", and the method cable has no torsion",
                                "Use cosserat, which has it");
            }
            ((Cable) rods.member(site.wire())).addMoment(entry.action(), site.distance(), moment);
        } else {
            rods.displacement(junction)
                    .load(
                            rods.structure.unknowns(),
                            force,
                            rods.structure.loading().forces(entry.action()));
        }
    }
}
