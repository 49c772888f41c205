package org.knotwork.fem.equilibrium;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.core.term.Unknowns;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellPlace;
import org.knotwork.fem.solid.Holds;
import org.knotwork.fem.solid.Holds.Hold;
import org.knotwork.fem.solid.Resultant;
import org.knotwork.fem.solid.SolidLoad;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidState;
import org.knotwork.fem.solid.SolidSupport;
import org.knotwork.solvers.dense.SymmetricEigen;
import org.knotwork.solvers.path.Sums;

/**
 * The supports on vertices, and in a volume on edges. A stress of finite energy carries no force there, so they may do no more than
 * repeat a facet's support or take away, one for one, the rigid motions that the facets leave. The equations are solved with some
 * traces held in their place, and each body is then moved rigidly onto its <em>pins</em>.
 */
final class RigidPins {
    /** A motion or a pin whose squared effect is below this share of the largest has none. */
    private static final double FREE = 1e-13;

    /** A pin that takes less than this share of the loads takes only the error of their integrals. */
    private static final double IDLE = 1e-4;

    private static final String MEND = " Put the support on a side of some size, or choose a method of displacements.";

    private final HybridSpaces spaces;
    private final CellMesh mesh;
    private final int axes;

    /** All supports at the vertices that have pins, to find their displacements and any disagreement. */
    private final Holds corners;

    private final Map<Integer, Integer> nodes = new TreeMap<>();
    private final List<Pin> pins = new ArrayList<>();
    private final List<Body> loose = new ArrayList<>();

    private record Pin(int vertex, Vector3dc direction, int support) {}

    /** The matrix takes the displacements at the pins to the amounts of the free motions. */
    private record Body(int index, List<RigidMotion> motions, List<Pin> pins, DMatrixRMaj amounts) {}

    RigidPins(HybridSpaces spaces) {
        this.spaces = spaces;
        mesh = spaces.mesh;
        axes = spaces.axes;
        List<SolidSupport> supports = spaces.problem.supports();
        Unknowns unknowns = new Unknowns();
        supports.stream()
                .filter(support -> support.zone().dimension() < axes - 1)
                .flatMapToInt(support -> mesh.closure(support.zone(), 0).stream())
                .forEach(vertex -> nodes.computeIfAbsent(vertex, absent -> unknowns.offset(unknowns.addBlock(axes))));
        corners = new Holds(unknowns);
        Map<Integer, List<Vector3dc>> spans = new TreeMap<>();
        for (int dimension = axes - 1; dimension >= 0 && !nodes.isEmpty(); dimension--) {
            for (int index = 0; index < supports.size(); index++) {
                if (supports.get(index).zone().dimension() == dimension) {
                    add(supports.get(index), index, spans);
                }
            }
        }
    }

    private void add(SolidSupport support, int index, Map<Integer, List<Vector3dc>> spans) {
        for (int vertex : mesh.closure(support.zone(), 0).entities()) {
            Integer node = nodes.get(vertex);
            if (node == null) {
                continue;
            }
            Vector3dc position = mesh.points().get(vertex);
            List<Vector3dc> span = spans.computeIfAbsent(vertex, absent -> new ArrayList<>());
            for (Vector3dc direction : support.directions()) {
                double value = direction.dot(support.ground().apply(position));
                corners.add(node, axes, position, new Hold(direction, value, support.action(), index));
                if (FacetSupports.extend(span, direction) && support.zone().dimension() < axes - 1) {
                    pins.add(new Pin(vertex, span.get(span.size() - 1), index));
                }
            }
        }
    }

    static String place(Vector3dc position) {
        return String.format(Locale.ROOT, "(%.6g, %.6g, %.6g)", position.x(), position.y(), position.z());
    }

    private UnsolvableException refusal(Pin pin, String cause, String mend) {
        return new UnsolvableException("the support at " + place(mesh.points().get(pin.vertex)) + " " + cause
                + ", and a method of stresses can take no force at a point" + (axes == 3 ? " or along a line." : ".")
                + mend);
    }

    /** Throws unless all repeat supports of facets, as they must in vibration. */
    void requireNone() {
        if (!pins.isEmpty()) {
            throw refusal(
                    pins.get(0), "would be shaken by the modes", " Leave it out, since a free body needs none." + MEND);
        }
    }

    /** Of each body. */
    private List<List<Integer>> facets() {
        List<List<Integer>> facets = new ArrayList<>();
        IntStream.range(0, spaces.bodyCount()).forEach(body -> facets.add(new ArrayList<>()));
        IntStream.range(0, mesh.count(axes - 1))
                .forEach(facet -> facets.get(spaces.bodyOf(facet)).add(facet));
        return facets;
    }

    /** How many rigid motions the facets leave. */
    int freedoms(FacetSupports supports) {
        return facets().stream()
                .mapToInt(facets -> free(facets, supports).size())
                .sum();
    }

    /** Finds the motions that the facets leave, and adds holds that stop them. Throws unless the pins do just that. */
    void settle(FacetSupports supports, Holds holds) {
        List<List<Integer>> facets = facets();
        for (int body = 0; body < facets.size(); body++) {
            int index = body;
            List<RigidMotion> motions = free(facets.get(body), supports);
            List<Pin> own = pins.stream()
                    .filter(pin -> spaces.bodies[mesh.host(0, pin.vertex).cell()] == index)
                    .toList();
            List<double[]> basis = new ArrayList<>();
            DMatrixRMaj amounts = new DMatrixRMaj(motions.size(), motions.size());
            for (Pin pin : own) {
                double[] row = row(
                        motions,
                        motion -> motion.at(mesh.points().get(pin.vertex)).dot(pin.direction));
                double[] rest = beyond(basis, row);
                if (!(Sums.dot(rest, rest) > FREE)) {
                    throw refusal(pin, "does more than stop a rigid motion", MEND);
                }
                System.arraycopy(row, 0, amounts.data, basis.size() * row.length, row.length);
                basis.add(Sums.times(1 / Math.sqrt(Sums.dot(rest, rest)), rest));
            }
            if (own.size() < motions.size()) {
                throw new UnsolvableException("the part at "
                        + place(mesh.middle(axes - 1, facets.get(body).get(0)))
                        + " can move rigidly. A method of stresses joins parts only through whole sides of cells, and one such side"
                        + " may not stop a turn. Add a support, or use more elements on it.");
            }
            if (!motions.isEmpty()) {
                CommonOps_DDRM.invert(amounts);
                loose.add(new Body(body, motions, own, amounts));
                stop(facets.get(body), motions, holds);
            }
        }
    }

    private static double[] row(List<RigidMotion> motions, ToDoubleFunction<RigidMotion> effect) {
        return motions.stream().mapToDouble(effect).toArray();
    }

    private static double[] beyond(List<double[]> basis, double[] row) {
        double[] rest = row.clone();
        basis.forEach(unit -> Sums.add(rest, -Sums.dot(rest, unit), unit));
        return rest;
    }

    /** A basis of the motions that no held trace of a body feels, each of about unit size on it. */
    private List<RigidMotion> free(List<Integer> facets, FacetSupports supports) {
        Vector3dc centre = mesh.middle(axes - 1, facets.get(0));
        double reach = facets.stream()
                .mapToDouble(facet -> mesh.middle(axes - 1, facet).distance(centre))
                .max()
                .orElseThrow();
        List<RigidMotion> all = new ArrayList<>();
        SolidSupport.axes(axes).forEach(axis -> all.add(new RigidMotion(centre, axis, new Vector3d())));
        SolidSupport.axes(3)
                .subList(3 - spaces.spins(), 3)
                .forEach(axis -> all.add(new RigidMotion(centre, new Vector3d(), axis.div(reach, new Vector3d()))));
        int count = all.size();
        DMatrixRMaj gram = new DMatrixRMaj(count, count);
        for (int facet : facets) {
            FacetSupports.Held held = supports.held().get(facet);
            for (int k = 0; held != null && k < held.positions.length; k++) {
                int mode = k;
                for (Vector3dc direction : supports.directions(facet, held, mode)) {
                    DMatrixRMaj row = new DMatrixRMaj(row(
                            all, motion -> motion.on(mode, held.positions[mode]).dot(direction)));
                    CommonOps_DDRM.multAddTransB(row, row, gram);
                }
            }
        }
        SymmetricEigen eigen = SymmetricEigen.of(gram);
        List<RigidMotion> free = new ArrayList<>();
        for (int k = 0; k < count && eigen.values()[k] <= FREE * eigen.values()[count - 1]; k++) {
            RigidMotion motion = RigidMotion.NONE;
            for (int i = 0; i < count; i++) {
                motion = motion.plus(eigen.vectors().get(i, k), all.get(i));
            }
            free.add(motion);
        }
        return free;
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
            double[] work = new double[body.motions.size() + 1];
            for (SolidLoad load : given.loads()) {
                double factor = SolidProblem.factor(factors, load.action());
                given.mesh().integrate(load.zone(), 2 * spaces.degree + 4, station -> {
                    if (spaces.bodies[station.cell()] == body.index) {
                        Vector3d force = load.density(station).mul(factor * station.weight(), new Vector3d());
                        for (int k = 0; k < body.motions.size(); k++) {
                            work[k] +=
                                    body.motions.get(k).at(station.position()).dot(force);
                        }
                        work[work.length - 1] += force.length();
                    }
                });
            }
            double[] forces = forces(body, work);
            for (int k = 0; k < forces.length; k++) {
                if (Math.abs(forces[k]) > IDLE * work[work.length - 1]) {
                    throw refusal(body.pins.get(k), "would carry some of the loads", MEND);
                }
            }
        }
    }

    /** Those at the pins that undo some work on the free motions. */
    private static double[] forces(Body body, double[] work) {
        double[] forces = new double[body.pins.size()];
        for (int pin = 0; pin < forces.length; pin++) {
            for (int k = 0; k < forces.length; k++) {
                forces[pin] -= body.amounts.get(k, pin) * work[k];
            }
        }
        return forces;
    }

    /**
     * Adds to the forces on the traces what the pins exert, which is the little by which the loads as they act are out of balance.
     * Returns it by support.
     *
     * @param loads on each body
     */
    List<Resultant> balance(List<Resultant> loads, double[] forces) {
        Resultant.Sum[] sums = new Resultant.Sum[spaces.problem.supports().size()];
        Arrays.setAll(sums, support -> new Resultant.Sum());
        for (Body body : loose) {
            Resultant load = loads.get(body.index);
            double[] sizes = forces(
                    body,
                    row(
                            body.motions,
                            motion -> motion.at(new Vector3d()).dot(load.force())
                                    + motion.spin().dot(load.moment())));
            for (int k = 0; k < sizes.length; k++) {
                Pin pin = body.pins.get(k);
                CellMesh.Host host = mesh.host(0, pin.vertex);
                Vector3d force = pin.direction.mul(sizes[k], new Vector3d());
                sums[pin.support].add(mesh.points().get(pin.vertex), force);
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
        return Arrays.stream(sums).map(Resultant.Sum::build).toList();
    }

    /** For each body, the motion that takes a state onto its pins. Throws {@link Holds.Conflict}. */
    List<RigidMotion> corrections(SolidState state, double[] factors) {
        double[] turned = new double[axes * nodes.size()];
        corners.impose(turned, factors);
        double[] given = corners.unturned(turned);
        List<RigidMotion> corrections = new ArrayList<>(Collections.nCopies(spaces.bodyCount(), RigidMotion.NONE));
        for (Body body : loose) {
            for (int k = 0; k < body.pins.size(); k++) {
                Pin pin = body.pins.get(k);
                int node = nodes.getOrDefault(pin.vertex, 0);
                double gap = pin.direction.dot(given[node], given[node + 1], axes == 3 ? given[node + 2] : 0)
                        - CellPlace.nearest(mesh, mesh.points().get(pin.vertex)).stream()
                                .filter(place -> spaces.bodies[place.cell()] == body.index)
                                .mapToDouble(place -> state.displacement(place.cell(), place.at())
                                        .dot(pin.direction))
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
