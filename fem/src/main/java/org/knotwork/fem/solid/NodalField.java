package org.knotwork.fem.solid;

import java.util.List;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.element.Lagrange;
import org.knotwork.fem.element.Numbering;

/** A continuous displacement that is the first field of a numbering: its values, supports and loads. */
public final class NodalField {
    private final Numbering numbering;
    private final CellMesh mesh;
    private final Lagrange element;
    private final int dimension;

    /** Hears of a node: its first unknown, and where it lies at rest. */
    @FunctionalInterface
    public interface Visitor {
        void visit(int first, Vector3dc position);
    }

    /** The numbering's first field must be a continuous {@link Lagrange} element, with a component for each dimension. */
    public NodalField(Numbering numbering) {
        this.numbering = numbering;
        mesh = numbering.mesh();
        element = (Lagrange) numbering.field(0).element();
        dimension = mesh.dimension();
    }

    public Lagrange element() {
        return element;
    }

    /** Visits the nodes in a zone and on its rim, each once. */
    public void nodes(Zone zone, Visitor visitor) {
        for (int below = 0; below <= zone.dimension() && element.perEntity(below) > 0; below++) {
            for (int entity : mesh.closure(zone, below).entities()) {
                CellMesh.Host host = mesh.host(below, entity);
                for (int k = 0; k < element.perEntity(below); k++) {
                    visitor.visit(
                            numbering.first(0, below, entity) + k * dimension,
                            mesh.at(host.cell(), element.node(element.first(below, host.index()) + k))
                                    .position());
                }
            }
        }
    }

    /** Each support's nodes follow its ground. A method may add its own. */
    public Holds holds(List<SolidSupport> supports) {
        Holds holds = new Holds(numbering.unknowns());
        for (int index = 0; index < supports.size(); index++) {
            SolidSupport support = supports.get(index);
            int number = index;
            nodes(support.zone(), (first, position) -> {
                Vector3dc ground = support.ground().apply(position);
                for (Vector3dc direction : support.directions()) {
                    holds.add(
                            first,
                            dimension,
                            position,
                            new Holds.Hold(direction, direction.dot(ground), support.action(), number));
                }
            });
        }
        return holds;
    }

    /** Adds a multiple of a load's forces at rest to a vector, by a rule of some degree. */
    public void add(SolidLoad load, double factor, int degree, double[] forces) {
        mesh.integrate(load.zone(), degree, station -> {
            Vector3dc force = load.density(station);
            double[] values = element.values(station.at());
            int[] indices = numbering.indices(station.cell());
            for (int i = 0; i < dimension * values.length; i++) {
                forces[indices[i]] += factor * station.weight() * values[i / dimension] * force.get(i % dimension);
            }
        });
    }

    /** The sum of nodal forces, with their levers as a state has moved them. */
    public Resultant resultant(double[] forces, double[] moved) {
        Resultant.Sum sum = new Resultant.Sum();
        nodes(
                mesh.all(dimension),
                (first, position) -> sum.add(vector(moved, first).add(position), vector(forces, first)));
        return sum.build();
    }

    /** The components of the node that starts at an entry. */
    public Vector3d vector(double[] vector, int first) {
        return new Vector3d(vector[first], vector[first + 1], dimension == 3 ? vector[first + 2] : 0);
    }

    /** From a cell's unknowns and the element's values at a point. */
    public Vector3d value(double[] local, double[] values) {
        Vector3d sum = new Vector3d();
        for (int node = 0; node < values.length; node++) {
            sum.fma(values[node], vector(local, dimension * node));
        }
        return sum;
    }

    /** From a cell's unknowns and the element's gradients by x, y and z. Column j is the derivative by x_j. */
    public Matrix3d gradient(double[] local, double[] gradients) {
        double[] sum = new double[9];
        for (int node = 0; node < element.size(); node++) {
            for (int j = 0; j < dimension; j++) {
                for (int i = 0; i < dimension; i++) {
                    sum[3 * j + i] += local[dimension * node + i] * gradients[3 * node + j];
                }
            }
        }
        return new Matrix3d().set(sum);
    }

    public Vector3d value(double[] state, int cell, double[] at) {
        return value(numbering.local(cell, state), element.values(at));
    }

    public Matrix3d gradient(double[] state, int cell, double[] at) {
        double[] gradients = element.gradients(at);
        mesh.at(cell, at).gradients(gradients, gradients);
        return gradient(numbering.local(cell, state), gradients);
    }
}
