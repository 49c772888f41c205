package org.knotwork.engine.model;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.Structure;
import org.knotwork.core.constraint.WeakConstraint;
import org.knotwork.core.patch.Anchor;
import org.knotwork.core.patch.Combination;
import org.knotwork.nurbs.project.SurfaceProjector;
import org.knotwork.rods.Rod;
import org.knotwork.rods.RodNode;
import org.knotwork.rods.Rotations;
import org.knotwork.rods.Ties;
import org.knotwork.rods.section.Profile;

/** Joins rods to the shells that they lie on or touch. The rod follows the shell, so it cannot lock it. */
final class ShellTies {
    /** The points of the ring that spreads a rod's foot over a shell. */
    private static final int RING = 24;

    private final Rods rods;
    private final Anchors anchors;
    private final Structure structure;
    private final Map<RodNode, Seated> seated = new LinkedHashMap<>();
    private final Set<Integer> points = new HashSet<>();

    /** Finds the points of the shells. One under a rod is on a side of a mesh's cell, which is quicker to find. */
    interface Anchors {
        Anchor at(Spot spot, boolean underRod);
    }

    /** A node of a rod that lies on a face. */
    record Seated(RodNode node, Wire wire, int face, Vector3dc position) {}

    ShellTies(Rods rods, Anchors anchors, Consumer<String> warnings) {
        this.rods = rods;
        this.anchors = anchors;
        structure = rods.structure;
        rods.wiring.seats.seats().forEach(this::lay);
        Set<Junctions.Junction> done = new HashSet<>();
        for (Wire.Site touch : rods.wiring.seats.touches()) {
            Junctions.Junction junction = rods.wiring.junctions.at(touch.wire(), touch.distance());
            if (done.add(junction) && rods.nodes(junction).stream().noneMatch(node -> points.contains(node.point()))) {
                stand(junction, warnings);
            }
        }
    }

    Collection<Seated> seated() {
        return seated.values();
    }

    /** Each node moves with the shell and twists with its fibre. How it bends is left to its own shear, as a web's is. */
    private void lay(Seats.Seat seat) {
        Wire wire = seat.wire();
        Rod rod = (Rod) rods.member(wire);
        double grain = Junctions.GRAIN * rods.wiring.tolerance;
        for (int element = rod.element(seat.from() - grain); element <= rod.element(seat.to() + grain); element++) {
            for (int a = 0; a <= rod.degree(); a++) {
                double distance = rod.distance(element, a);
                RodNode node = rod.node(element, a);
                if (distance < seat.from() - grain || distance > seat.to() + grain || seated.containsKey(node)) {
                    continue;
                }
                Vector3d position = wire.line.point(distance);
                SurfaceProjector.Foot foot = rods.wiring.sites.foot(seat.face().id(), position);
                Anchor under = anchors.at(new Spot(seat.face().id(), new Vector2d(foot.u(), foot.v())), true);
                seated.put(node, new Seated(node, wire, seat.face().id(), position));
                if (points.add(node.point())) {
                    Vector3d link = new Vector3d(under.position())
                            .sub(structure.unknowns().atRest(node.point()));
                    Ties.pin(
                            structure,
                            node.displacement(link),
                            under.displacement(),
                            under.stiffness(WeakConstraint.Measure.LENGTH));
                }
                Vector3d across = rod.axes(element, a)
                        .getColumn(0, new Vector3d())
                        .cross(under.fibre())
                        .normalize();
                if (!wire.entry().pinned()) {
                    rods.heldTriads.add(node.triad());
                    structure.add(Ties.rigid(
                            structure,
                            WeakConstraint.Measure.ANGLE,
                            List.of(under.lean(node.turning(across), across)),
                            under.stiffness(WeakConstraint.Measure.ANGLE)));
                }
            }
        }
    }

    /** A rigid foot acts on a ring with its section's radius of gyration, since a shell takes no moment at a point. */
    private void stand(Junctions.Junction junction, Consumer<String> warnings) {
        Sites sites = rods.wiring.sites;
        Sites.Near near = sites.nearest(junction.sites.get(0).position());
        Anchor centre = anchors.at(near.spots().get(0), false);
        double stiffness = centre.stiffness(WeakConstraint.Measure.LENGTH);
        Optional<Wire> widest = junction.sites.stream()
                .map(Wire.Site::wire)
                .filter(wire -> !junction.hinge
                        && !wire.entry().pinned()
                        && !wire.entry().isCable())
                .max(Comparator.comparingDouble(wire -> wire.entry().section().radius()));
        if (widest.isEmpty()) {
            Combination end = rods.nodes(junction).stream()
                    .findFirst()
                    .map(node -> node.displacement(new Vector3d(centre.position())
                            .sub(structure.unknowns().atRest(node.point()))))
                    .orElseGet(() -> rods.displacement(junction));
            Ties.pin(structure, end, centre.displacement(), stiffness);
            return;
        }
        Profile profile = widest.get().entry().section().profile();
        double radius = Math.sqrt((profile.inertiaY() + profile.inertiaZ()) / profile.area());
        // The ring starts along the face's own parameters, so that it turns with the model.
        Spot spot = near.spots().get(0);
        Vector3d[][] slopes = sites.face(spot.face())
                .geometry()
                .surface()
                .derivatives(spot.parameters().x(), spot.parameters().y(), 1);
        Matrix3d axes = Rotations.axes(
                centre.fibre(), slopes[1][0].length() > 1e-6 * slopes[0][1].length() ? slopes[1][0] : slopes[0][1]);
        List<Anchor> ring = IntStream.range(0, RING)
                .mapToObj(i -> axes.transform(new Vector3d(0, radius, 0).rotateX(2 * Math.PI * i / RING))
                        .add(near.place()))
                .map(point -> anchors.at(sites.nearest(point).spots().get(0), false))
                .toList();
        RodNode node = rods.rigidNode(junction).orElseThrow();
        rods.heldTriads.add(node.triad());
        Ties.footing(
                structure,
                node,
                ring.stream().map(Anchor::position).toList(),
                ring.stream().map(Anchor::displacement).toList(),
                stiffness);
        if (centre.elementSize() > 2 * radius) {
            warnings.accept(widest.get().name() + " stands on elements of face "
                    + near.spots().get(0).face()
                    + " that are wider than its section, so the joint is too stiff in bending. Use smaller elements.");
        }
    }
}
