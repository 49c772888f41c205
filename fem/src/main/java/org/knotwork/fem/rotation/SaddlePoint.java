package org.knotwork.fem.rotation;

import java.util.Arrays;
import java.util.Map;
import org.joml.Vector3d;
import org.knotwork.core.term.Contribution;
import org.knotwork.core.term.Term;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellPoint;
import org.knotwork.fem.cells.CellRule;
import org.knotwork.fem.element.Lagrange;
import org.knotwork.fem.element.Numbering;
import org.knotwork.fem.element.Tabulation;
import org.knotwork.fem.solid.Elasticity;
import org.knotwork.fem.solid.Hooke;
import org.knotwork.fem.solid.Projection;
import org.knotwork.solvers.path.Sums;

/**
 * The mixed equations with the rotation and the pressure among their unknowns (Anaya et al. (2018), eqs. 3.10 to 3.12 and 5.1). They
 * are multiplied by -(lame + shear), and the unknowns are curl u and p = -div u. The displacement's unknowns come first, and
 * are numbered as in its own space.
 *
 * <p>Two additions make them right beyond the paper's case. The boundary form acts on each side of a facet between regions,
 * with that side's shear modulus. And a curved cell keeps the shear energy of what the two polynomials miss of its curl and
 * divergence, without which its energy could be negative.
 */
final class SaddlePoint {
    private final Elasticity form;
    private final CellMesh mesh;
    private final int dimension;
    private final Lagrange element;
    private final Numbering numbering;
    private final CellRule[] facetRules;
    private final Tabulation[] facetTables;

    /** The components of the curl: that about z, and in a volume all three. */
    private final int curls;

    SaddlePoint(Elasticity form, Lagrange element) {
        this.form = form;
        this.element = element;
        mesh = form.space().mesh();
        dimension = mesh.dimension();
        curls = dimension == 2 ? 1 : 3;
        Lagrange nodal = form.space().nodal().element();
        // The displacement's own block is zero inside the body, so it is the one to be eliminated late.
        numbering = new Numbering(
                mesh, new Numbering.Field(nodal, dimension, true), new Numbering.Field(element, curls + 1));
        facetRules = new CellRule[dimension + 1];
        Arrays.setAll(facetRules, facet -> CellRule.on(mesh.shape(), dimension - 1, facet, 2 * nodal.degree()));
        facetTables = new Tabulation[facetRules.length];
        Arrays.setAll(facetTables, facet -> new Tabulation(nodal, facetRules[facet]));
    }

    Numbering numbering() {
        return numbering;
    }

    Term term() {
        return numbering.term(() -> (cell, state, request, out) -> {
            Hooke hooke = form.problem().hooke(cell);
            Elasticity.Sampled sampled = form.sampled(cell);
            for (int part = 0; part <= curls; part++) {
                double[][] operator = operator(sampled.slopes(), part);
                couple(sampled, operator, part, part < curls ? hooke.shear() : hooke.lame() + 2 * hooke.shear(), out);
                if (mesh.isCurved(cell)) {
                    addRemainder(sampled, operator, (part < curls ? 1 : 2) * hooke.shear(), out);
                }
            }
            for (int facet = 0; facet <= dimension; facet++) {
                if (boundsRegion(mesh.entities(cell, dimension - 1)[facet])) {
                    addBoundary(cell, facet, hooke.shear(), out);
                }
            }
        });
    }

    /** A component of the curl, or after those the negative divergence, of each of a cell's displacements at each point. */
    private double[][] operator(double[][] slopes, int part) {
        int axis = dimension == 2 ? 2 : part;
        double[][] operator = new double[slopes.length][];
        for (int entry = 0; entry < slopes.length; entry++) {
            int i = entry % dimension;
            if (part == curls) {
                operator[entry] = Sums.times(-1, slopes[entry]);
            } else if (i == axis) {
                operator[entry] = new double[slopes[entry].length];
            } else {
                operator[entry] = Sums.times(i == (axis + 2) % 3 ? 1 : -1, slopes[entry - i + 3 - axis - i]);
            }
        }
        return operator;
    }

    /** The forms a and b for one scalar unknown. */
    private void couple(Elasticity.Sampled sampled, double[][] operator, int part, double modulus, Contribution out) {
        double[][] values = sampled.dilations();
        for (int function = 0; function < element.size(); function++) {
            int row = (operator.length + function * (curls + 1) + part) * out.stride();
            for (int q = 0; q < values.length; q++) {
                double test = modulus * sampled.weights()[q] * values[q][function];
                for (int entry = 0; entry < operator.length; entry++) {
                    out.tangent()[row + entry] += test * operator[entry][q];
                }
                for (int other = 0; other <= function; other++) {
                    out.tangent()[row + operator.length + other * (curls + 1) + part] -= test * values[q][other];
                }
            }
        }
    }

    private static void addRemainder(
            Elasticity.Sampled sampled, double[][] operator, double modulus, Contribution out) {
        Projection projection = sampled.projection();
        double[][] rests = new double[operator.length][];
        for (int row = 0; row < operator.length; row++) {
            rests[row] = Sums.plus(operator[row], -1, projection.fitted(operator[row]));
            double[] weighted = sampled.weighted(rests[row]);
            for (int column = 0; column <= row; column++) {
                out.tangent()[row * out.stride() + column] += modulus * Sums.dot(weighted, rests[column]);
            }
        }
    }

    private boolean boundsRegion(int facet) {
        int region = mesh.region(mesh.host(dimension - 1, facet).cell());
        return mesh.across(facet)
                .map(other -> mesh.region(other.cell()) != region)
                .orElse(true);
    }

    /**
     * The form c, with the gradient of eq. 3.12 transposed: 2 shear (n_i du_i/dx_j - n_j div u) v_j. It is symmetric over a
     * closed surface, so each facet adds its symmetric part. Supported facets count too, for the sake of their reactions.
     */
    private void addBoundary(int cell, int facet, double shear, Contribution out) {
        CellRule rule = facetRules[facet];
        int size = form.space().spreadSize();
        double[] slopes = new double[3 * size / dimension];
        for (int q = 0; q < rule.size(); q++) {
            CellPoint point = mesh.at(cell, rule.point(q));
            Vector3d area = point.area(mesh.shape(), facet).mul(shear * rule.weight(q));
            point.gradients(facetTables[facet].gradients(q), slopes);
            double[] values = facetTables[facet].values(q);
            for (int row = 0; row < size; row++) {
                int a = row / dimension;
                int j = row % dimension;
                for (int column = 0; column <= row; column++) {
                    int b = column / dimension;
                    int i = column % dimension;
                    out.tangent()[row * out.stride() + column] += values[a]
                                    * (area.get(i) * slopes[3 * b + j] - area.get(j) * slopes[3 * b + i])
                            + values[b] * (area.get(j) * slopes[3 * a + i] - area.get(i) * slopes[3 * a + j]);
                }
            }
        }
    }

    /** The rotation and the dilation, from their own unknowns. */
    Map<String, Double> extras(double[] state, int cell, double[] at) {
        double[] values = element.values(at);
        int first = numbering.first(1, dimension, cell);
        double[] parts = new double[curls + 1];
        for (int i = 0; i < parts.length * values.length; i++) {
            parts[i % parts.length] += values[i / parts.length] * state[first + i];
        }
        return RotationPressureSolid.extras(dimension == 2 ? parts[0] : new Vector3d(parts).length(), -parts[curls]);
    }
}
