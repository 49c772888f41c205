package org.knotwork.fem.dynamics;

import java.util.Arrays;
import org.knotwork.fem.material.Rubber;
import org.knotwork.solvers.path.Sums;

/**
 * The inner forces of one cell over a time step, with the mixed fields condensed (Hille, Betsch and Franke, eqs. 99 to 101).
 * It serves all schemes: each measure of strain is either projected on the cell's mixed fields, or left as it is at the points.
 */
final class CellStep {
    private final StressLaw law;
    private final GaussCells.Cell cell;
    private final int points;
    private final int measures;

    /** The measures from this one on are projected. The moduli couple none of them to an earlier one. */
    private final int firstMixed;

    private final Motion motion;

    /** The multipliers where the material was asked, and as its moduli carry them on to the changes. */
    private final double[][] asked;

    private final double[][] multipliers;
    private final double[][] moduli;

    /** The points' kinematics for one change of the displacements. */
    private final class Motion {
        private final double[][] middles = new double[points][];
        private final double[][] steps = new double[points][];
        private final double[][][] gradients = new double[points][][];
        private final double[][] changes = new double[points][measures];

        Motion(double[] start, double[] change) {
            for (int q = 0; q < points; q++) {
                steps[q] = GaussCells.gradient(change, cell.gradients[q]);
                middles[q] =
                        Tensors.plusIdentity(Sums.plus(GaussCells.gradient(start, cell.gradients[q]), 0.5, steps[q]));
                gradients[q] = law.gradients(middles[q]);
                for (int k = 0; k < measures; k++) {
                    changes[q][k] = law.change(k, middles[q], steps[q], gradients[q]);
                }
            }
        }

        double[][] rates(int q) {
            return law.rates(middles[q], steps[q], gradients[q]);
        }

        /** The changes of another motion, as far as they are linear about this one. */
        double[][] extrapolated(Motion other) {
            double[][] linear = new double[points][measures];
            for (int q = 0; q < points; q++) {
                double[][] rates = rates(q);
                double[] further = Sums.plus(other.steps[q], -1, steps[q]);
                for (int k = 0; k < measures; k++) {
                    linear[q][k] = changes[q][k] + Sums.dot(rates[k], further);
                }
            }
            return linear;
        }
    }

    /**
     * Takes the points' {@link Strains} and the cell's displacements at the start of the step, and the change of the latter.
     *
     * @param earlier the change itself for the true forces and tangent. For Newton's method it is the iterate before: the
     *     material is then linearised where that iterate's correction meant the strains to be, as if they were unknowns too.
     *     A correction that turns a cell also swells it by its square, which a stiff volume term would punish without measure.
     */
    CellStep(Body body, int index, double[][] before, double[] start, double[] change, double[] earlier) {
        law = body.law;
        cell = body.cells.cell(index);
        points = cell.weights.length;
        measures = law.measures();
        firstMixed = body.scheme.firstMixedMeasure();
        motion = new Motion(start, change);
        boolean exact = Arrays.equals(change, earlier);
        double[][] about = exact ? motion.changes : project(new Motion(start, earlier).extrapolated(motion));
        project(motion.changes);
        Rubber rubber = body.problem.material(index).rubber();
        asked = new double[points][measures];
        moduli = new double[points][measures * measures];
        multipliers = exact ? asked : new double[points][measures];
        for (int q = 0; q < points; q++) {
            law.respond(rubber, before[q], about[q], asked[q], moduli[q]);
            for (int k = 0; k < measures && !exact; k++) {
                multipliers[q][k] = asked[q][k];
                for (int l = 0; l < measures; l++) {
                    multipliers[q][k] += moduli[q][k * measures + l] * (motion.changes[q][l] - about[q][l]);
                }
            }
        }
        project(asked);
        if (!exact) {
            project(multipliers);
        }
    }

    private double[][] project(double[][] values) {
        for (int k = firstMixed; k < measures; k++) {
            cell.project(values, k);
        }
        return values;
    }

    /** At each point, for each of the law's measures. */
    double[][] multipliers() {
        return multipliers;
    }

    /** The first Piola-Kirchhoff stress. */
    static double[] stress(double[][] gradients, double[] multipliers) {
        double[] stress = new double[9];
        for (int k = 0; k < multipliers.length; k++) {
            Sums.add(stress, multipliers[k], gradients[k]);
        }
        return stress;
    }

    double[] forces() {
        double[] forces = new double[cell.gradients[0].length];
        for (int q = 0; q < points; q++) {
            addDivergence(stress(motion.gradients[q], multipliers[q]), 0, cell.weights[q], cell.gradients[q], forces);
        }
        return forces;
    }

    /** Adds a multiple of the general tensor that starts at an entry, times each node's gradient. */
    static void addDivergence(double[] tensor, int from, double factor, double[] gradients, double[] sum) {
        for (int i = 0; i < 3; i++) {
            double x = factor * tensor[from + 3 * i];
            double y = factor * tensor[from + 3 * i + 1];
            double z = factor * tensor[from + 3 * i + 2];
            for (int node = 0; node < gradients.length; node += 3) {
                sum[node + i] += x * gradients[node] + y * gradients[node + 1] + z * gradients[node + 2];
            }
        }
    }

    /** The forces' derivatives by the change of the displacements, row after row. It is not symmetric. */
    double[] tangent() {
        int size = cell.gradients[0].length;
        double[][] rows = new double[size][size];
        int count = (measures - firstMixed) * cell.basis.length;
        double[][] ofForces = new double[count][size];
        double[][] ofChanges = new double[count][size];
        double[][] lines = new double[9][size];
        for (int q = 0; q < points; q++) {
            double[][] rates = motion.rates(q);
            addPointwise(q, rates, lines, rows);
            for (int mode = 0; mode < count; mode++) {
                int k = firstMixed + mode / cell.basis.length;
                double weight = cell.weights[q] * cell.basis[mode % cell.basis.length][q];
                addDivergence(motion.gradients[q][k], 0, weight, cell.gradients[q], ofForces[mode]);
                addDivergence(rates[k], 0, weight, cell.gradients[q], ofChanges[mode]);
            }
        }
        for (int mode = 0; mode < count; mode++) {
            double[] ofMultiplier = new double[size];
            for (int other = 0; other < count; other++) {
                double modulus = mixedModulus(mode, other);
                if (modulus != 0) {
                    Sums.add(ofMultiplier, modulus, ofChanges[other]);
                }
            }
            for (int i = 0; i < size; i++) {
                Sums.add(rows[i], ofForces[mode][i], ofMultiplier);
            }
        }
        double[] tangent = new double[size * size];
        for (int i = 0; i < size; i++) {
            System.arraycopy(rows[i], 0, tangent, i * size, size);
        }
        return tangent;
    }

    /** Between two modes, each of which is a projected measure with a function of the basis. */
    private double mixedModulus(int mode, int other) {
        int functions = cell.basis.length;
        int entry = (firstMixed + mode / functions) * measures + firstMixed + other / functions;
        double[] first = cell.basis[mode % functions];
        double[] second = cell.basis[other % functions];
        double sum = 0;
        for (int q = 0; q < points; q++) {
            sum += cell.weights[q] * first[q] * second[q] * moduli[q][entry];
        }
        return sum;
    }

    /** The part of the tangent that one point has for itself: the geometric one, and that of the measures not projected. */
    private void addPointwise(int q, double[][] rates, double[][] lines, double[][] rows) {
        double[] local = law.curvature(motion.middles[q], Sums.times(0.5, asked[q]));
        for (int k = 0; k < firstMixed; k++) {
            double[] ofMultiplier = new double[9];
            for (int l = 0; l < firstMixed; l++) {
                Sums.add(ofMultiplier, moduli[q][k * measures + l], rates[l]);
            }
            for (int i = 0; i < 9; i++) {
                for (int j = 0; j < 9; j++) {
                    local[9 * i + j] += motion.gradients[q][k][i] * ofMultiplier[j];
                }
            }
        }
        double[] gradients = cell.gradients[q];
        for (int i = 0; i < 9; i++) {
            Sums.clear(lines[i], 0, rows.length);
            addDivergence(local, 9 * i, cell.weights[q], gradients, lines[i]);
        }
        for (int node = 0; node < rows.length; node += 3) {
            for (int i = 0; i < 3; i++) {
                addLines(rows[node + i], gradients, node, lines[3 * i], lines[3 * i + 1], lines[3 * i + 2]);
            }
        }
    }

    private static void addLines(double[] row, double[] factors, int from, double[] x, double[] y, double[] z) {
        double a = factors[from];
        double b = factors[from + 1];
        double c = factors[from + 2];
        for (int j = 0; j < row.length; j++) {
            row[j] += a * x[j] + b * y[j] + c * z[j];
        }
    }

    /** The points' {@link Strains} at the end of a step (eqs. 100 and 107). G and J that have rates are never set from C. */
    static double[][] advanced(Body body, int index, double[][] before, double[] start, double[] change) {
        GaussCells.Cell cell = body.cells.cell(index);
        double[] middle = Sums.plus(start, 0.5, change);
        double[][] strains = new double[before.length][];
        for (int q = 0; q < strains.length; q++) {
            strains[q] = Strains.changes(
                    Tensors.plusIdentity(GaussCells.gradient(middle, cell.gradients[q])),
                    GaussCells.gradient(change, cell.gradients[q]));
        }
        for (int k = body.scheme.firstMixedStrain(); k < Strains.SIZE; k++) {
            cell.project(strains, k);
        }
        for (int q = 0; q < strains.length; q++) {
            Sums.add(strains[q], 1, before[q]);
            if (!body.scheme.hasRates()) {
                strains[q] = Strains.of(Arrays.copyOf(strains[q], Strains.G));
            }
        }
        return strains;
    }
}
