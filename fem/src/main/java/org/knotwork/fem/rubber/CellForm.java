package org.knotwork.fem.rubber;

import static org.knotwork.fem.rubber.Spaces.FACES;
import static org.knotwork.fem.rubber.Spaces.MISMATCH;
import static org.knotwork.fem.rubber.Spaces.NODES;
import static org.knotwork.fem.rubber.Spaces.PER_CELL;
import static org.knotwork.fem.rubber.Spaces.PRESSURE;
import static org.knotwork.fem.rubber.Spaces.STRAIN_FUNCTIONS;
import static org.knotwork.fem.rubber.Spaces.STRESS;

import java.util.Arrays;
import org.knotwork.fem.material.RubberPoint;
import org.knotwork.solvers.path.Sums;

/**
 * One cell's share of Faghih Shojaei and Yavari (2019), eqs. 3.14 and 3.15: the derivatives of the integral of W(grad U + D) + p
 * C(J) - P : D + alpha/2 D : D. It is scratch for one thread, which is first moved to a cell.
 */
final class CellForm {
    private final Spaces spaces;
    private final int points;
    private final RubberPoint rubber = new RubberPoint();
    private final double[] local = new double[PER_CELL];

    /** The derivative of reference coordinate k by x_j, at {@code 3 * k + j}. */
    private final double[] inverse = new double[9];

    /** The rows of K, of its change and of what it works with, by reference components as in {@link Spaces#table}. */
    private final double[][] strains;

    private final double[][] changes;
    private final double[][] works;
    private final double[] sums = new double[NODES + STRAIN_FUNCTIONS];
    private final double[] penalty = new double[STRAIN_FUNCTIONS * STRAIN_FUNCTIONS];
    private final double[] deformation = new double[9];
    private final double[] tensor = new double[9];
    private final double[] stress = new double[9];
    private final double[] tangent = new double[81];

    /** The tangent's integrals with the weights of vertices a and b, at {@code 4 * a + b} for b up to a. */
    private final double[][] moments = new double[16][81];

    /** The reference gradients of the nodes' functions at each vertex. */
    private final double[][] cornerSlopes = new double[4][];

    private int cell;
    private VolumeLaw law;

    /**
     * What a cell's residual shows besides.
     *
     * @param leastRatio the least J at the rule's points. Unless it is positive, nothing else has a meaning.
     * @param meanRatio the cell's volume over that at rest
     * @param compliance that of {@link VolumeLaw.Balance}, or zero
     * @param stressSquare the integral of the stress's square over the shear modulus
     */
    record Summary(double leastRatio, double meanRatio, double compliance, double energy, double stressSquare) {}

    CellForm(Spaces spaces) {
        this.spaces = spaces;
        points = spaces.shares.length;
        strains = new double[3][3 * points];
        changes = new double[3][3 * points];
        works = new double[3][3 * points];
        Arrays.setAll(cornerSlopes, vertex -> Spaces.DISPLACEMENTS.gradients(Spaces.SHAPE.corner(vertex)));
        law = spaces.law(0);
    }

    CellForm at(int next, double[] state) {
        cell = next;
        law = spaces.law(cell);
        spaces.gather(cell, state, local);
        for (int i = 0; i < 9; i++) {
            inverse[i] = spaces.map(cell).inverse().get(i % 3, i / 3);
        }
        interpolate(local, strains);
        return this;
    }

    private void interpolate(double[] unknowns, double[][] rows) {
        for (int row = 0; row < 3; row++) {
            Arrays.fill(rows[row], 0);
            for (int function = 0; function < sums.length; function++) {
                add(rows[row], unknowns[3 * function + row], spaces.table[function]);
            }
        }
    }

    private static void add(double[] sum, double factor, double[] more) {
        if (factor != 0) {
            Sums.add(sum, factor, more);
        }
    }

    private void read(double[][] rows, int point, double[] out) {
        for (int row = 0; row < 3; row++) {
            double a = rows[row][3 * point];
            double b = rows[row][3 * point + 1];
            double c = rows[row][3 * point + 2];
            for (int j = 0; j < 3; j++) {
                out[3 * row + j] = a * inverse[j] + b * inverse[3 + j] + c * inverse[6 + j];
            }
        }
    }

    /** The adjoint of {@link #read}, with the point's volume. */
    private void write(int point, double factor, double[] in) {
        double weight = factor * spaces.shares[point] * spaces.volume(cell);
        for (int row = 0; row < 3; row++) {
            for (int k = 0; k < 3; k++) {
                works[row][3 * point + k] = weight
                        * (in[3 * row] * inverse[3 * k]
                                + in[3 * row + 1] * inverse[3 * k + 1]
                                + in[3 * row + 2] * inverse[3 * k + 2]);
            }
        }
    }

    /** Overwrites the first entries with the work of what was written on each function. */
    private void integrate(double[] out, int functions) {
        for (int row = 0; row < 3; row++) {
            Arrays.fill(sums, 0);
            for (int k = 0; k < 3 * points; k++) {
                add(sums, works[row][k], spaces.transposed[k]);
            }
            for (int function = 0; function < functions; function++) {
                out[3 * function + row] = sums[function];
            }
        }
    }

    /** Moves the rubber to a point, and returns J. */
    private double visit(int point) {
        read(strains, point, deformation);
        deformation[0] += 1;
        deformation[4] += 1;
        deformation[8] += 1;
        double j = rubber.deform(deformation);
        rubber.respond(law.material().rubber(), law.atPoint(j, local[PRESSURE]));
        return j;
    }

    /** Overwrites the cell's part of the residual, without the loads. */
    Summary residual(double[] out) {
        double least = Double.POSITIVE_INFINITY;
        double ratio = 0;
        double mean = 0;
        double energy = 0;
        double square = 0;
        for (int point = 0; point < points; point++) {
            double j = visit(point);
            double share = spaces.shares[point];
            rubber.stress(stress);
            write(point, 1, stress);
            least = Math.min(least, j);
            ratio += share * j;
            mean += share * law.constraint().at(j).value();
            energy += share * (rubber.energy() + law.barrierEnergy(j));
            square += share * RubberPoint.dot(stress, stress);
        }
        integrate(out, sums.length);
        addConstantPart(local, out);
        VolumeLaw.Balance balance =
                law.hasPressure() ? law.balance(mean, local[PRESSURE]) : new VolumeLaw.Balance(0, 0, 0);
        double volume = spaces.volume(cell);
        out[PRESSURE] = volume * balance.gap();
        return new Summary(
                least,
                ratio,
                balance.compliance(),
                volume * (energy + balance.energy()),
                volume * square / law.material().shear());
    }

    /** Overwrites the product of the cell's whole tangent, eq. 3.17, with a change of its unknowns. */
    void times(double[] change, double compliance, double[] out) {
        interpolate(change, changes);
        double mean = 0;
        for (int point = 0; point < points; point++) {
            double j = visit(point);
            read(changes, point, tensor);
            rubber.change(tensor, stress);
            if (law.hasPressure()) {
                double slope = law.constraint().at(j).slope();
                add(stress, slope * change[PRESSURE], rubber.cofactor());
                mean += spaces.shares[point] * slope * RubberPoint.dot(rubber.cofactor(), tensor);
            }
            write(point, 1, stress);
        }
        integrate(out, sums.length);
        addConstantPart(change, out);
        out[PRESSURE] = spaces.volume(cell) * (mean - compliance * change[PRESSURE]);
    }

    /** The terms in alpha and P, which are linear. */
    private void addConstantPart(double[] unknowns, double[] out) {
        spaces.penalty(cell, penalty);
        Arrays.fill(out, STRESS, PRESSURE, 0);
        for (int i = 0; i < STRAIN_FUNCTIONS; i++) {
            for (int row = 0; row < 3; row++) {
                double sum = 0;
                for (int j = 0; j < STRAIN_FUNCTIONS; j++) {
                    sum += penalty[STRAIN_FUNCTIONS * i + j] * unknowns[MISMATCH + 3 * j + row];
                }
                for (int face = 0; face < FACES; face++) {
                    double pairing = spaces.pairing(cell, face, i);
                    sum -= pairing * unknowns[STRESS + 3 * face + row];
                    out[STRESS + 3 * face + row] -= pairing * unknowns[MISMATCH + 3 * i + row];
                }
                out[MISMATCH + 3 * i + row] += sum;
            }
        }
    }

    /**
     * Adds the lower triangle of the tangent's block for U, and overwrites the block that couples U to p. The gradient of a node's
     * function is linear, so ten moments of the material's tangent are all that the points need give.
     */
    void stiffness(double[] matrix, double[] coupling) {
        Arrays.stream(moments).forEach(moment -> Arrays.fill(moment, 0));
        for (int point = 0; point < points; point++) {
            double j = visit(point);
            rubber.tangent(tangent);
            double[] l = spaces.corners[point];
            double weight = spaces.shares[point] * spaces.volume(cell);
            for (int a = 0; a < 4; a++) {
                for (int b = 0; b <= a; b++) {
                    add(moments[4 * a + b], weight * l[a] * l[b], tangent);
                }
            }
            write(point, law.hasPressure() ? law.constraint().at(j).slope() : 0, rubber.cofactor());
        }
        integrate(coupling, NODES);
        double[][] slopes = new double[4][3 * NODES];
        for (int a = 0; a < 4; a++) {
            spaces.map(cell).gradients(cornerSlopes[a], slopes[a]);
        }
        for (int row = 0; row < MISMATCH; row++) {
            for (int b = 0; b < 4; b++) {
                contract(row, b, slopes);
                for (int column = 0; column <= row; column++) {
                    int k = 3 * (column % 3);
                    int node = column - column % 3;
                    matrix[MISMATCH * row + column] += stress[k] * slopes[b][node]
                            + stress[k + 1] * slopes[b][node + 1]
                            + stress[k + 2] * slopes[b][node + 2];
                }
            }
        }
    }

    /** Sets the stress to that of a unit of one unknown, integrated with the weight of a vertex. */
    private void contract(int unknown, int vertex, double[][] slopes) {
        Arrays.fill(stress, 0);
        for (int a = 0; a < 4; a++) {
            double[] moment = moments[4 * Math.max(a, vertex) + Math.min(a, vertex)];
            for (int j = 0; j < 3; j++) {
                double slope = slopes[a][unknown - unknown % 3 + j];
                int from = 9 * (3 * (unknown % 3) + j);
                for (int k = 0; k < 9 && slope != 0; k++) {
                    stress[k] += slope * moment[from + k];
                }
            }
        }
    }

    /** The linear field nearest to the material's Cauchy stress, by its tensors at the four vertices. */
    double[] cauchy() {
        double[] vertices = new double[36];
        for (int point = 0; point < points; point++) {
            double j = visit(point);
            rubber.stress(stress);
            for (int i = 0; i < 9; i++) {
                int row = i - i % 3;
                int column = 3 * (i % 3);
                double cauchy = (stress[row] * deformation[column]
                                + stress[row + 1] * deformation[column + 1]
                                + stress[row + 2] * deformation[column + 2])
                        / j;
                for (int a = 0; a < 4; a++) {
                    // 20 l - 4 is the dual of a vertex's weight l.
                    vertices[9 * a + i] += spaces.shares[point] * (20 * spaces.corners[point][a] - 4) * cauchy;
                }
            }
        }
        return vertices;
    }
}
