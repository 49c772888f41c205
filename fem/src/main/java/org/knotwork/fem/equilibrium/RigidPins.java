package org.knotwork.fem.equilibrium;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellPlace;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.solid.Holds;
import org.knotwork.fem.solid.Holds.Hold;
import org.knotwork.fem.solid.Pins;
import org.knotwork.fem.solid.Pins.Pin;
import org.knotwork.fem.solid.Resultant;
import org.knotwork.fem.solid.RigidMotion;
import org.knotwork.fem.solid.SolidLoad;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidState;
import org.knotwork.solvers.path.Sums;

/**
 * Lets the {@link Pins} take away, one for one, the rigid motions that the facets leave. The equations are solved with some traces held
 * in their place, and each body is then moved rigidly onto its pins.
 */
final class RigidPins {

    /** A pin that takes less than this share of the loads takes only the error of their integrals. */
    private static final double IDLE = 1e-4;

    private final HybridSpaces spaces;
    private final CellMesh mesh;
    private final int axes;

    private final Pins pins;
    private final List<Body> loose = new ArrayList<>();

    /** The matrix takes the displacements at the pins to the amounts of the free motions. */
    private record Body(int index, List<RigidMotion> motions, List<Pin> pins, DMatrixRMaj amounts) {}

    /** Finds the motions that the facets leave, and adds holds that stop them. Throws unless the pins do just that. */
    RigidPins(HybridSpaces spaces, FacetSupports supports, Holds holds) {
        this.spaces = spaces;
        mesh = spaces.mesh;
        axes = spaces.axes;
        pins = spaces.pins;
        for (int body = 0; body < spaces.bodyCount(); body++) {
            settle(body, supports.free(body), holds);
        }
    }

    private void settle(int body, List<RigidMotion> motions, Holds holds) {
        List<Pin> own = pins.all().stream()
                .filter(pin -> spaces.bodies[mesh.host(0, pin.vertex()).cell()] == body)
                .toList();
        List<double[]> basis = new ArrayList<>();
        DMatrixRMaj amounts = new DMatrixRMaj(motions.size(), motions.size());
        for (Pin pin : own) {
            double[] row = motions.stream()
                    .mapToDouble(
                            motion -> motion.at(mesh.points().get(pin.vertex())).dot(pin.direction()))
                    .toArray();
            double[] rest = row.clone();
            basis.forEach(unit -> Sums.add(rest, -Sums.dot(rest, unit), unit));
            if (!(Sums.dot(rest, rest) > RigidMotion.FREE)) {
                throw pins.redundant(pin);
            }
            System.arraycopy(row, 0, amounts.data, basis.size() * row.length, row.length);
            basis.add(Sums.times(1 / Math.sqrt(Sums.dot(rest, rest)), rest));
        }
        Zone cells = spaces.parts.get(body);
        if (own.size() < motions.size()) {
            throw new UnsolvableException(
                    "the part at " + mesh.place(axes, cells.entities().get(0))
                            + " can move rigidly. A method of stresses joins parts only through whole sides of cells, and one such side"
                            + " may not stop a turn. Add a support, or use more elements on it.");
        }
        if (!motions.isEmpty()) {
            CommonOps_DDRM.invert(amounts);
            loose.add(new Body(body, motions, own, amounts));
            stop(mesh.closure(cells, axes - 1).entities(), motions, holds);
        }
    }

    /** Holds the means of the facets that the motions move most, one direction for each. The loads leave those holds idle. */
    private void stop(List<Integer> facets, List<RigidMotion> motions, Holds holds) {
        List<RigidMotion> left = new ArrayList<>(motions);
        List<Vector3dc> middles =
                facets.stream().map(facet -> mesh.middle(axes - 1, facet)).toList();
        while (!left.isEmpty()) {
            RigidMotion motion = left.remove(0);
            Vector3dc middle = Collections.max(
                    middles,
                    (a, b) -> Double.compare(motion.at(a).length(), motion.at(b).length()));
            Vector3dc moved = motion.at(middle);
            int facet = facets.get(middles.indexOf(middle));
            holds.add(spaces.traces.first(facet), axes, middle, new Hold(moved.normalize(new Vector3d()), 0, 0, -1));
            left.replaceAll(other -> other.plus(-other.at(middle).dot(moved) / moved.lengthSquared(), motion));
        }
    }

    /** Throws if a pin would carry some of the loads of the problem as it was given. */
    void requireIdle(SolidProblem given, double[] factors) {
        for (Body body : loose) {
            Resultant.Sum sum = new Resultant.Sum();
            for (SolidLoad load : given.loads()) {
                double factor = SolidProblem.factor(factors, load.action());
                given.mesh().integrate(load.zone(), 2 * spaces.degree + 4, station -> {
                    if (factor != 0 && spaces.bodies[station.cell()] == body.index) {
                        sum.add(
                                station.position(),
                                load.density(station).mul(factor * station.weight(), new Vector3d()));
                    }
                });
            }
            Resultant load = sum.build();
            double[] forces = forces(body, load);
            for (int k = 0; k < forces.length; k++) {
                if (Math.abs(forces[k]) > IDLE * load.size()) {
                    throw pins.loaded(body.pins.get(k));
                }
            }
        }
    }

    /** Those at the pins that undo the work of a load in the free motions. */
    private static double[] forces(Body body, Resultant load) {
        double[] forces = new double[body.pins.size()];
        for (int pin = 0; pin < forces.length; pin++) {
            for (int k = 0; k < forces.length; k++) {
                forces[pin] -= body.amounts.get(k, pin) * body.motions.get(k).work(load);
            }
        }
        return forces;
    }

    /**
     * Adds to the forces on the traces what the pins exert, which is the little by which the loads as they act are out of balance.
     * Returns it by pin.
     *
     * @param loads on each body
     */
    ToDoubleFunction<Pin> balance(List<Resultant> loads, double[] forces) {
        Map<Pin, Double> exerted = new HashMap<>();
        for (Body body : loose) {
            double[] sizes = forces(body, loads.get(body.index));
            for (int k = 0; k < sizes.length; k++) {
                Pin pin = body.pins.get(k);
                CellMesh.Host host = mesh.host(0, pin.vertex());
                Vector3d force = pin.direction().mul(sizes[k], new Vector3d());
                exerted.put(pin, sizes[k]);
                // A linear field at a vertex is the sum of its means on the facets there, less axes - 1 times that on
                // the one opposite.
                for (int index = 0; index <= axes; index++) {
                    int first = spaces.traces.first(mesh.entities(host.cell(), axes - 1)[index]);
                    for (int axis = 0; axis < axes; axis++) {
                        forces[first + axis] += (index == axes - host.index() ? 1 - axes : 1) * force.get(axis);
                    }
                }
            }
        }
        return pin -> Objects.requireNonNull(exerted.get(pin));
    }

    /** For each body, the motion that takes a state onto its pins. Throws {@link Holds.Conflict}. */
    List<RigidMotion> corrections(SolidState state, double[] factors) {
        ToDoubleFunction<Pin> ground = pins.ground(factors);
        List<RigidMotion> corrections = new ArrayList<>(Collections.nCopies(spaces.bodyCount(), RigidMotion.NONE));
        for (Body body : loose) {
            for (int k = 0; k < body.pins.size(); k++) {
                Pin pin = body.pins.get(k);
                double gap = ground.applyAsDouble(pin)
                        - CellPlace.nearest(mesh, mesh.points().get(pin.vertex())).stream()
                                .filter(place -> spaces.bodies[place.cell()] == body.index)
                                .mapToDouble(place -> state.displacement(place.cell(), place.at())
                                        .dot(pin.direction()))
                                .average()
                                .orElseThrow();
                for (int i = 0; i < body.motions.size(); i++) {
                    corrections.set(
                            body.index,
                            corrections.get(body.index).plus(gap * body.amounts.get(i, k), body.motions.get(i)));
                }
            }
        }
        return corrections;
    }
}
