package org.knotwork.rods.cable;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.term.Contribution;
import org.knotwork.core.term.Term.Request;
import org.knotwork.rods.Products;
import org.knotwork.solvers.path.Sums;

/**
 * The energy of a cable, {@code EA (|t| - 1)^2 / 2 + EI |d x d'|^2 / 2} for the tangent t and its direction d (eqs. 3 and 4). It
 * is written in the three dot products of t and its derivative.
 */
record CableTerm(Cable cable) implements OnCable {
    private static final int[] PAIRS = {0, 0, 0, 1, 1, 1};

    /** An extrapolated square of the stretch is kept above this. */
    private static final double LEAST = 0.01;

    @Override
    public Integrator integrator() {
        Products products = new Products(2, PAIRS, 3, 2 * (cable.degree() + 1));
        IntStream.range(0, 3).forEach(k -> products.shares[k][k] = 1);
        boolean projected = cable.basis.discretisation == CableBasis.Discretisation.NULL_SPACE;
        return (element, state, request, out) -> {
            int size = 3 * blocks(element).length;
            Products.States states = Products.States.of(
                    state, size, out, projected ? local -> normalised(element, local) : UnaryOperator.identity());
            for (Cable.Point point : cable.points(element)) {
                for (int i = 0; i < 6; i++) {
                    products.functions[i / 3] = point.functions()[1 + i / 3];
                    products.atRest[i] = point.atRest()[1 + i / 3].get(i % 3);
                }
                products.add(states, request, law(point), point.length(), out);
            }
            if (projected) {
                double[] middle = Products.States.of(state, size, out, UnaryOperator.identity())
                        .middle();
                IntStream.of(0, 1).forEach(end -> project(director(element, end, middle), 6 * end + 3, request, out));
            }
        };
    }

    private Products.Law law(Cable.Point point) {
        double axial = cable.section().against(0);
        double bending = cable.section().against(4);
        Vector3dc tangent = point.atRest()[1];
        Vector3dc second = point.atRest()[2];
        return (strains, conditions, stresses, moduli) -> {
            double a = Math.max(LEAST, tangent.lengthSquared() + strains[0]);
            double b = tangent.dot(second) + strains[1];
            double c = second.lengthSquared() + strains[2];
            double root = Math.sqrt(a);
            double free = 1 + cable.warmth.stretch(conditions);
            double over = bending / (a * a);
            stresses[0] = axial * (root - free) / (2 * root) + over * (b * b / a - c / 2);
            stresses[1] = -over * b;
            stresses[2] = over * a / 2;
            Arrays.fill(moduli, 0);
            moduli[0] = axial * free / (4 * a * root) + over * (c - 3 * b * b / a) / a;
            moduli[1] = 2 * over * b / a;
            moduli[2] = -over / 2;
            moduli[3] = moduli[1];
            moduli[4] = -over;
            moduli[6] = moduli[2];
            return (axial * (root - free) * (root - free) + over * (c * a - b * b)) / 2;
        };
    }

    private Vector3d director(int element, int end, double[] local) {
        return new Vector3d(local[6 * end + 3], local[6 * end + 4], local[6 * end + 5])
                .add(cable.basis.director(element + end).position());
    }

    /** The unknowns with both directors put on the unit sphere. */
    private double[] normalised(int element, double[] local) {
        double[] mapped = local.clone();
        for (int end = 0; end < 2; end++) {
            Vector3d change = director(element, end, local)
                    .normalize()
                    .sub(cable.basis.director(element + end).position());
            for (int k = 0; k < 3; k++) {
                mapped[6 * end + 3 + k] = change.get(k);
            }
        }
        return mapped;
    }

    /** Keeps of a director's forces the part in the null space of its constraint (eq. 21), with the derivative of that. */
    private static void project(Vector3d director, int at, Request request, Contribution out) {
        int size = 12;
        double length = director.length();
        Vector3d d = director.div(length);
        Vector3d force = new Vector3d(out.residual()[at], out.residual()[at + 1], out.residual()[at + 2]);
        double along = force.dot(d);
        force.fma(-along, d);
        double[][] map = new double[size][size];
        for (int i = 0; i < size * size; i++) {
            int row = i / size - at;
            int column = i % size - at;
            boolean own = row >= 0 && row < 3 && column >= 0 && column < 3;
            map[i / size][i % size] =
                    own ? ((row == column ? 1 : 0) - d.get(row) * d.get(column)) / length : row == column ? 1 : 0;
        }
        IntStream.range(0, 3).forEach(k -> out.residual()[at + k] = force.get(k) / length);
        if (request != Request.TANGENT) {
            return;
        }
        double[] tangent = out.tangent();
        double[][] half = new double[size][size];
        for (int i = 0; i < size * size; i++) {
            Sums.add(
                    half[i / size],
                    tangent[Math.max(i / size, i % size) * out.stride() + Math.min(i / size, i % size)],
                    map[i % size]);
        }
        for (int i = 0; i < size; i++) {
            double[] row = new double[size];
            for (int k = 0; k < size; k++) {
                Sums.add(row, map[i][k], half[k]);
            }
            System.arraycopy(row, 0, tangent, i * out.stride(), i + 1);
        }
        double share = out.conditions().step() == null ? 1 : 0.5;
        for (int i = 0; i < 9; i++) {
            tangent[(at + i / 3) * out.stride() + at + i % 3] -= share
                    / length
                    * (along * map[at + i / 3][at + i % 3]
                            + (force.get(i / 3) * d.get(i % 3) + d.get(i / 3) * force.get(i % 3)) / length);
        }
    }
}
