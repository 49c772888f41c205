package org.knotwork.fem.symmetric;

import static org.knotwork.fem.symmetric.StressSpace.DISPLACEMENTS;

import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.Station;
import org.knotwork.fem.solid.Pins;
import org.knotwork.fem.solid.Resultant;
import org.knotwork.fem.solid.SolidLoad;
import org.knotwork.fem.solid.SolidProblem;

/** The right side and the prescribed tractions for some factors (Carstensen et al. 2008, section 2.4), and the reactions to them. */
final class MixedLoads {
    private static final int DEGREE = StressBasis.EDGE_DEGREE;

    /** A pin may carry this share of all forces, for loads that balance only as well as the mesh follows the shape. */
    private static final double IDLE = 1e-3;

    /** The share of a displacement below which a pin's stretch is round-off. */
    private static final double ROUND_OFF = 1e-10;

    final double[] forces;

    /** Zero where unknowns are free. */
    final double[] prescribed;

    final Resultant resultant;

    private final MixedForm form;
    private final StressSpace space;
    private final CellMesh mesh;
    private final double[] factors;
    private final ToDoubleFunction<Pins.Pin> pinned;

    MixedLoads(MixedForm form, double[] factors) {
        this.form = form;
        this.factors = factors;
        space = form.space;
        mesh = space.mesh;
        forces = new double[space.unknowns.size()];
        prescribed = new double[forces.length];
        resultant = space.problem.resultant(factors, DEGREE);
        pinned = space.supports.pins.ground(factors);
        for (SolidLoad load : space.problem.loads()) {
            double factor = SolidProblem.factor(factors, load.action());
            if (factor == 0) {
                continue;
            }
            if (load instanceof SolidLoad.Warming warming) {
                addSwelling(warming, factor);
            } else if (load.zone().dimension() == 2) {
                mesh.integrate(load.zone(), DEGREE, station -> addWeight(load, factor, station));
            } else {
                mesh.integrate(load.zone(), DEGREE, station -> addMoments(load, factor, station));
            }
        }
        for (int vertex = 0; vertex < mesh.count(0); vertex++) {
            Vector3dc position = mesh.points().get(vertex);
            double[] values = space.vertices[vertex].prescribed(condition ->
                    traction(condition.edge(), position, condition.normal()).dot(condition.direction()));
            System.arraycopy(values, 0, prescribed, space.first(0, vertex), values.length);
        }
        addGround();
    }

    private void addWeight(SolidLoad load, double factor, Station station) {
        double[] linear = new Triangle(mesh, station.cell()).linear(station.at());
        Vector3dc density = load.density(station);
        for (int k = 0; k < DISPLACEMENTS; k++) {
            forces[DISPLACEMENTS * station.cell() + k] +=
                    factor * station.weight() * linear[k / 2] * density.get(k % 2);
        }
    }

    private void addMoments(SolidLoad load, double factor, Station station) {
        Edge edge = space.supports.edge(station.entity());
        double outward = Math.signum(Edge.right(edge.tangent()).dot(station.normal()));
        Vector3d force = load.density(station).mul(outward * factor * station.weight(), new Vector3d());
        int first = space.first(1, station.entity());
        for (int moment = 0; moment < Edge.MOMENTS; moment++) {
            if (space.fixed[first + moment]) {
                prescribed[first + moment] +=
                        edge.weight(moment, station.position()).dot(force);
            }
        }
    }

    private void addSwelling(SolidLoad.Warming warming, double factor) {
        double[] trace = {1, 1, 0};
        for (int cell : warming.zone().entities()) {
            Triangle triangle = new Triangle(mesh, cell);
            double swelling = factor * space.problem.hooke(cell).swelling();
            double[] functional = new double[Triangle.COEFFICIENTS];
            var rule = form.rule(cell);
            for (int q = 0; q < rule.size(); q++) {
                var point = mesh.at(cell, rule.point(q));
                double strain = swelling * warming.rise().applyAsDouble(point.position());
                Triangle.add(
                        functional,
                        0,
                        Triangle.cubics(triangle.linear(rule.point(q))),
                        rule.weight(q) * Math.abs(point.determinant()) * strain,
                        trace);
            }
            form.scatter(cell, functional, forces);
        }
    }

    private void addGround() {
        List<Station> stations = space.supports.stations;
        double[] ground = space.supports.holds.given(factors);
        for (int node = 0; node < stations.size(); node++) {
            Station station = stations.get(node);
            double[] functional = new double[Triangle.COEFFICIENTS];
            Triangle.add(
                    functional,
                    0,
                    Triangle.cubics(new Triangle(mesh, station.cell()).linear(station.at())),
                    -station.weight(),
                    Triangle.traction(new Vector3d(ground[2 * node], ground[2 * node + 1], 0), station.normal()));
            form.scatter(station.cell(), functional, forces);
        }
        for (Pins.Pin pin : space.supports.pins.all()) {
            CellMesh.Host host = mesh.host(0, pin.vertex());
            for (int axis = 0; axis < 2; axis++) {
                forces[DISPLACEMENTS * host.cell() + 2 * host.index() + axis] += form.stiffness(pin)
                        * pinned.applyAsDouble(pin)
                        * pin.direction().get(axis);
            }
        }
    }

    /** Of all loads on an edge of the boundary. */
    private Vector3d traction(int edge, Vector3dc position, Vector3dc normal) {
        Vector3d sum = new Vector3d();
        for (SolidLoad load : space.problem.loads()) {
            double factor = SolidProblem.factor(factors, load.action());
            if (factor == 0
                    || load.zone().dimension() != 1
                    || Collections.binarySearch(load.zone().entities(), edge) < 0) {
                continue;
            }
            if (load instanceof SolidLoad.Dead dead) {
                sum.fma(factor, dead.force().apply(position, normal));
            } else if (load instanceof SolidLoad.Pressure pressure) {
                sum.fma(-factor * pressure.pressure().applyAsDouble(position), normal);
            }
        }
        // The moments would do without a load that is infinite at an end, but the vertex cannot.
        if (!sum.isFinite()) {
            throw new UnsolvableException("the load has no finite value at " + mesh.place(position)
                    + ". Give one that has, or prescribe only the tractions' moments.");
        }
        return sum;
    }

    /** From the tractions on the held edges and the stretch of the pins. Throws if a pin carries a force. */
    List<Resultant> reactions(double[] state, double[][] stresses) {
        Supports supports = space.supports;
        double[] exerted = new double[2 * supports.stations.size()];
        double all = resultant.size();
        int node = 0;
        for (Station station : supports.stations) {
            Vector3d force = Triangle.stress(
                            stresses[station.cell()], new Triangle(mesh, station.cell()).linear(station.at()))
                    .transform(new Vector3d(station.normal()))
                    .sub(traction(station.entity(), station.position(), station.normal()))
                    .mul(station.weight());
            all += force.length();
            exerted[2 * node] = force.x;
            exerted[2 * node++ + 1] = force.y;
        }
        double farthest = 0;
        for (int k = 0; k < DISPLACEMENTS * mesh.cells(); k++) {
            farthest = Math.max(farthest, Math.abs(state[k]));
        }
        ToDoubleFunction<Pins.Pin> springs = pin -> {
            CellMesh.Host host = mesh.host(0, pin.vertex());
            int first = DISPLACEMENTS * host.cell() + 2 * host.index();
            return form.stiffness(pin)
                    * (pinned.applyAsDouble(pin) - pin.direction().dot(state[first], state[first + 1], 0));
        };
        for (Pins.Pin pin : supports.pins.all()) {
            if (Math.abs(springs.applyAsDouble(pin)) > IDLE * all + ROUND_OFF * form.stiffness(pin) * farthest) {
                throw supports.pins.loaded(pin);
            }
        }
        return supports.pins.reactions(
                supports.holds.reactions(space.problem.supports().size(), exerted, new double[exerted.length]),
                springs);
    }
}
