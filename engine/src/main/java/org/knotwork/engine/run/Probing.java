package org.knotwork.engine.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.knotwork.engine.model.Meshed;
import org.knotwork.engine.model.Rods;
import org.knotwork.engine.model.Shells;
import org.knotwork.engine.model.Wire;
import org.knotwork.engine.study.Dimension;
import org.knotwork.engine.study.Material;
import org.knotwork.engine.study.ProbeRequest;
import org.knotwork.engine.study.Quantity;
import org.knotwork.engine.study.Shell;
import org.knotwork.engine.study.Target;
import org.knotwork.engine.study.When;
import org.knotwork.engine.text.Words;
import org.knotwork.shells.ShellResults;
import org.knotwork.shells.ShellSection;

/** Reads a study's probes from states. Making it finds their points, and refuses those that cannot be read. */
final class Probing {
    private final StudyRun run;
    private final Map<ProbeRequest, List<Shells.Point>> points = new HashMap<>();
    private final Map<ProbeRequest, List<Rods.Point>> sections = new HashMap<>();
    private final Map<ProbeRequest, List<Meshed.Point>> onMesh = new HashMap<>();

    Probing(StudyRun run) {
        this(run, run.study().probes());
    }

    Probing(StudyRun run, List<ProbeRequest> probes) {
        this.run = run;
        probes.forEach(this::place);
    }

    private void place(ProbeRequest probe) {
        probe.at()
                .filter(at -> !points.containsKey(probe) && !onMesh.containsKey(probe) && !sections.containsKey(probe))
                .ifPresent(at -> place(probe, at));
    }

    /** Where a probe is read on shells: on a joint, on each face. */
    List<Shells.Point> points(ProbeRequest probe) {
        place(probe);
        return points.getOrDefault(probe, List.of());
    }

    /** The wall that a probe is read on first, if any. */
    Optional<ShellSection> wall(ProbeRequest probe) {
        return Stream.concat(
                        points(probe).stream().map(point -> point.on().entry()),
                        onMesh.getOrDefault(probe, List.of()).stream()
                                .map(point -> run.model().meshed().orElseThrow().entry(point.face())))
                .map(Shell::section)
                .findFirst();
    }

    /** The same on rods. */
    List<Rods.Point> sections(ProbeRequest probe) {
        place(probe);
        return sections.getOrDefault(probe, List.of());
    }

    /** On a rod, on a shell, or on both where they meet and the quantity is one of both. */
    private void place(ProbeRequest probe, Target.Point at) {
        Rods rods = run.model().rods();
        List<Quantity> read = Stream.concat(
                        Stream.of(probe.quantity()), probe.when().stream().map(When::watched))
                .toList();
        boolean ofRods = probe.curve() > 0 || read.stream().anyMatch(quantity -> quantity.kind() == Quantity.Kind.ROD);
        boolean ofShells = probe.face() > 0
                || read.stream()
                        .anyMatch(quantity -> quantity.kind() == Quantity.Kind.PLY
                                || (quantity.kind() == Quantity.Kind.STRESS && quantity != Quantity.VON_MISES));
        if ((ofRods && rods.wires().isEmpty())
                || (ofShells && run.study().shells().isEmpty())) {
            throw probe.place()
                    .refusal(
                            "this is read on a " + (ofRods && rods.wires().isEmpty() ? "rod" : "shell")
                                    + ", and the study has none",
                            "Ask for another quantity, such as u or vonMises");
        }
        Meshed meshed = run.model().meshed().orElse(null);
        boolean onShells = ofShells || (!ofRods && rods.leavesToShells(at));
        if (onShells && meshed != null) {
            onMesh.put(probe, find(probe, meshed.points(at), Meshed.Point::face, point -> meshed.entry(point.face())));
        } else if (onShells) {
            points.put(
                    probe,
                    find(
                            probe,
                            run.model().shells().points(at),
                            point -> point.on().face().id(),
                            point -> point.on().entry()));
        }
        if (ofRods || (!ofShells && rods.holds(at))) {
            sections.put(probe, findSections(probe, rods.points(at)));
        }
    }

    private static List<Rods.Point> findSections(ProbeRequest probe, List<Rods.Point> there) {
        List<Rods.Point> meant = there.stream()
                .filter(point -> probe.curve() == 0 || point.wire().id() == probe.curve())
                .toList();
        if (meant.isEmpty()) {
            throw probe.place()
                    .refusal(
                            "the point is not on curve " + probe.curve(),
                            "Name "
                                    + Wire.named(
                                            there.stream().map(Rods.Point::wire).toList()) + ", or move the point");
        }
        for (Rods.Point point : meant) {
            if (probe.quantity() == Quantity.VON_MISES && !point.on().section().hasStress()) {
                throw probe.place()
                        .refusal(
                                point.wire().name() + " has a stiffness but no shape, and so no stress",
                                "Ask for its forces, or give it a shape");
            }
        }
        return meant;
    }

    private static <T> List<T> find(
            ProbeRequest probe, List<T> there, Function<T, Integer> face, Function<T, Shell> wall) {
        List<T> meant = there.stream()
                .filter(point -> probe.face() == 0 || face.apply(point) == probe.face())
                .toList();
        if (meant.isEmpty()) {
            throw probe.place()
                    .refusal(
                            "the point is not on face " + probe.face(),
                            "Name "
                                    + Words.named(
                                            "face", there.stream().map(face).toList()) + ", or move the point");
        }
        if (probe.quantity().kind() == Quantity.Kind.PLY) {
            boolean index = probe.quantity() == Quantity.TSAI_WU;
            meant.stream()
                    .limit(index ? meant.size() : 1)
                    .forEach(point -> requirePly(probe, face.apply(point), wall.apply(point)));
        }
        return meant;
    }

    private static void requirePly(ProbeRequest probe, int face, Shell wall) {
        List<Material> plies = wall.materials();
        if (probe.ply() > plies.size()) {
            throw probe.place()
                    .refusal(
                            "the wall of face " + face + " has no ply " + probe.ply(),
                            "Count its " + plies.size() + " from 1, at the bottom");
        }
        List<Material> read = probe.ply() == 0 ? plies : List.of(plies.get(probe.ply() - 1));
        if (probe.quantity() == Quantity.TSAI_WU) {
            read.forEach(material -> material.requireStrength("the probe '" + probe.name() + "'"));
        }
    }

    /** Of a quantity of the state; another than the probe's own is read at the probe's point. */
    double value(ProbeRequest probe, Quantity quantity, Snapshot snapshot) {
        place(probe);
        List<Meshed.Point> there = onMesh.get(probe);
        boolean moves = quantity.kind() == Quantity.Kind.DISPLACEMENT || quantity.kind() == Quantity.Kind.POSITION;
        if (there == null
                || !quantity.isAtPoint()
                || quantity.kind() == Quantity.Kind.ROD
                || (moves && !sections(probe).isEmpty())) {
            return value(probe, quantity, snapshot, points(probe), sections(probe));
        }
        Meshed meshed = run.model().meshed().orElseThrow();
        if (moves) {
            return quantity.of(meshed.displacement(there.get(0), snapshot.state())
                    .fma(quantity.kind() == Quantity.Kind.POSITION ? 1 : 0, meshed.position(there.get(0))));
        }
        return there.stream()
                .limit(quantity == Quantity.VON_MISES || quantity == Quantity.TSAI_WU ? there.size() : 1)
                .mapToDouble(point -> stress(probe, snapshot.at(meshed, point, run.workers())))
                .reduce(
                        quantity == Quantity.VON_MISES && !sections(probe).isEmpty()
                                ? value(probe, quantity, snapshot, List.of(), sections(probe))
                                : Double.NEGATIVE_INFINITY,
                        Math::max);
    }

    /** The same at another point of a shell. */
    double value(ProbeRequest probe, Snapshot snapshot, Shells.Point point) {
        return value(probe, probe.quantity(), snapshot, List.of(point), List.of());
    }

    private double value(
            ProbeRequest probe, Quantity quantity, Snapshot snapshot, List<Shells.Point> there, List<Rods.Point> cuts) {
        return switch (quantity.kind()) {
            case DISPLACEMENT, POSITION -> {
                Vector3d moved = cuts.isEmpty()
                        ? there.get(0).displacement().at(run.model().structure().unknowns(), snapshot.state())
                        : cuts.get(0).station().moved(snapshot.state(), snapshot.isLinear());
                yield quantity.of(
                        quantity.kind() == Quantity.Kind.DISPLACEMENT
                                ? moved
                                : moved.add(
                                        cuts.isEmpty()
                                                ? there.get(0).position()
                                                : cuts.get(0).station().position()));
            }
            case ROD -> forces(cuts.get(0), snapshot)[Quantity.OF_RODS.indexOf(quantity)];
            case STRESS, PLY ->
                DoubleStream.concat(
                                there.stream()
                                        .limit(
                                                quantity == Quantity.VON_MISES || quantity == Quantity.TSAI_WU
                                                        ? there.size()
                                                        : 1)
                                        .mapToDouble(point -> stress(
                                                probe,
                                                snapshot.of(point.on(), run.workers())
                                                        .at(point.location()))),
                                cuts.stream()
                                        .filter(cut -> quantity == Quantity.VON_MISES)
                                        .mapToDouble(cut ->
                                                cut.on().section().profile().vonMises(forces(cut, snapshot))))
                        .max()
                        .orElseThrow();
            case REACTION ->
                quantity.of(probe.support()
                        .map(snapshot.equilibrium().reactions()::get)
                        .map(reaction ->
                                quantity.dimension() == Dimension.MOMENT ? reaction.moment() : reaction.force())
                        .orElse(snapshot.equilibrium().reaction()));
            case WHOLE, MODE ->
                quantity == Quantity.MASS
                        ? run.model().mass().orElseThrow()
                        : snapshot.equilibrium().strainEnergy();
        };
    }

    private static double[] forces(Rods.Point cut, Snapshot snapshot) {
        return snapshot.of(cut.on()).at(cut.station());
    }

    private static double stress(ProbeRequest probe, ShellResults.Sample sample) {
        boolean top = probe.side() == ProbeRequest.Side.TOP;
        ShellResults.PlyStress ply = probe.ply() == 0
                ? new ShellResults.PlyStress(sample.bottom(), sample.top(), sample.tsaiWu())
                : sample.plies().get(probe.ply() - 1);
        ShellResults.Tensor stress = top ? ply.top() : ply.bottom();
        return switch (probe.quantity()) {
            case N11 -> sample.membraneForce().normal1();
            case N22 -> sample.membraneForce().normal2();
            case N12 -> sample.membraneForce().shear();
            case M11 -> sample.moment().normal1();
            case M22 -> sample.moment().normal2();
            case M12 -> sample.moment().shear();
            case Q1 -> sample.shearForce().x();
            case Q2 -> sample.shearForce().y();
            case S11 -> stress.normal1();
            case S22 -> stress.normal2();
            case S12 -> stress.shear();
            case TSAI_WU -> ply.tsaiWu();
            default -> sample.vonMises();
        };
    }
}
