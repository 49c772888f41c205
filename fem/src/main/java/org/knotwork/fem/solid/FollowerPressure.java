package org.knotwork.fem.solid;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellPoint;
import org.knotwork.fem.cells.CellRule;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.element.Lagrange;
import org.knotwork.fem.element.Tabulation;

/**
 * A pressure on the facets of a volume's boundary as a {@link NodalField} has moved them: the force -p (g1 x g2) on a unit of a
 * facet's own coordinates, with their tangents g1 and g2. Immutable.
 */
public final class FollowerPressure {
    private final CellMesh mesh;
    private final NodalField field;
    private final CellRule[] rules;
    private final Tabulation[] tables;

    /** For each of a cell's facets, the element's functions that do not vanish on it. */
    private final int[][] nodes;

    /** The mesh is the field's. The rule is exact for an even pressure. */
    public FollowerPressure(CellMesh mesh, NodalField field) {
        CellShape shape = mesh.shape();
        if (shape.dimension() != 3) {
            throw new IllegalArgumentException("a " + shape + " has no faces for a pressure to follow");
        }
        this.mesh = mesh;
        this.field = field;
        Lagrange element = field.element();
        int degree = element.degree() + 2 * Math.max(2, element.degree()) - 1;
        rules = new CellRule[shape.facets().length];
        Arrays.setAll(rules, k -> CellRule.on(shape, 2, k, degree));
        tables = new Tabulation[rules.length];
        Arrays.setAll(tables, k -> new Tabulation(element, rules[k]));
        nodes = new int[rules.length][];
        Arrays.setAll(nodes, k -> {
            Vector3d middle = new Vector3d(shape.middle(2, k));
            Vector3d normal = new Vector3d(shape.normal(k));
            return IntStream.range(0, element.size())
                    .filter(node -> Math.abs(
                                    new Vector3d(element.node(node)).sub(middle).dot(normal))
                            < 1e-9)
                    .toArray();
        });
    }

    /** The cell whose unknowns a facet's forces belong to. */
    public int cell(int facet) {
        return mesh.host(2, facet).cell();
    }

    /**
     * Adds a multiple of a load's forces on one facet of its zone, and of their derivatives. A residual of inner less outer
     * forces takes the negative of the load's factor.
     *
     * @param local the unknowns of the facet's {@link #cell}, which start with the displacements
     * @param forces in the same order
     * @param tangent if wanted, the derivative of force i by unknown j at {@code i * stride + j}; it is not symmetric
     */
    public void add(
            SolidLoad.Pressure load,
            int facet,
            double factor,
            double[] local,
            double[] forces,
            double @Nullable [] tangent,
            int stride) {
        CellMesh.Host host = mesh.host(2, facet);
        int side = host.index();
        Vector3d first = new Vector3d(mesh.shape().tangent(2, side, 0));
        Vector3d second = new Vector3d(mesh.shape().tangent(2, side, 1));
        double turn = first.cross(second, new Vector3d())
                .dot(new Vector3d(mesh.shape().normal(side)));
        for (int q = 0; q < rules[side].size(); q++) {
            CellPoint point = mesh.at(host.cell(), rules[side].point(q));
            double[] values = tables[side].values(q);
            double[] slopes = tables[side].gradients(q);
            Vector3d along = point.jacobian().transform(first, new Vector3d());
            Vector3d across = point.jacobian().transform(second, new Vector3d());
            for (int node : nodes[side]) {
                Vector3d moved = field.vector(local, 3 * node);
                along.fma(slope(slopes, node, first), moved);
                across.fma(slope(slopes, node, second), moved);
            }
            double push = -factor
                    * Math.signum(turn * point.determinant())
                    * rules[side].weight(q)
                    * load.pressure().applyAsDouble(point.position());
            Vector3d area = along.cross(across, new Vector3d());
            for (int node : nodes[side]) {
                for (int i = 0; i < 3; i++) {
                    forces[3 * node + i] += push * values[node] * area.get(i);
                }
                if (tangent != null) {
                    // Moving this node by d changes the area by lever x d.
                    Vector3d lever = new Vector3d(along)
                            .mul(slope(slopes, node, second))
                            .fma(-slope(slopes, node, first), across);
                    for (int row : nodes[side]) {
                        addCross(lever, push * values[row], tangent, 3 * (row * stride + node), stride);
                    }
                }
            }
        }
    }

    private static double slope(double[] gradients, int node, Vector3d direction) {
        return direction.dot(gradients[3 * node], gradients[3 * node + 1], gradients[3 * node + 2]);
    }

    private static void addCross(Vector3d lever, double factor, double[] matrix, int corner, int stride) {
        for (int i = 0; i < 3; i++) {
            double entry = factor * lever.get((i + 2) % 3);
            matrix[corner + i * stride + (i + 1) % 3] -= entry;
            matrix[corner + (i + 1) % 3 * stride + i] += entry;
        }
    }
}
