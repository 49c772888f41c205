package org.knotwork.rods;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.knotwork.core.term.Conditions;
import org.knotwork.core.term.Contribution;
import org.knotwork.core.term.Term;
import org.knotwork.solvers.path.Sums;

/**
 * An energy at one point whose strains are sums of dot products of a few vectors, each of which is linear in the unknowns.
 * No rigid motion changes such a strain, and its second derivatives are constant. The caller fills in the arrays; an instance
 * is scratch space for one thread.
 */
public final class Products {
    /** For each vector, the place of its first block among the element's. */
    public final int[] first;

    /** For each vector, its factor on each block from the first on. */
    public final double[][] functions;

    /** Three components for each vector. */
    public final double[] atRest;

    /** For each strain, its factor on the change of each product. */
    public final double[][] shares;

    private final int[] pairs;
    private final double[] changes;
    private final double[] pull;
    private final double[] strains;
    private final double[] stresses;
    private final double[] more;
    private final double[] moduli;
    private final double[][] rows;
    private final double[] line;

    /** Stresses from strains. */
    public interface Law {
        /** Fills in the stresses and their derivatives, row by row, and returns the energy. */
        double respond(double[] strains, Conditions conditions, double[] stresses, double[] moduli);
    }

    /**
     * An element's unknowns at the state and, where the analysis has them, at the iterate before, the start of a step in time
     * and its middle.
     */
    public record States(double[] now, double @Nullable [] before, double @Nullable [] start, double[] middle) {
        /** From what a term is given, each passed through a map. */
        public static States of(double[] state, int size, Contribution out, UnaryOperator<double[]> map) {
            double[] now = Arrays.copyOf(state, size);
            Conditions.Step step = out.conditions().step();
            double[] start = step == null ? null : Arrays.copyOf(out.local(step.start()), size);
            double[] other = out.other();
            return new States(
                    map.apply(now),
                    other == null ? null : map.apply(Arrays.copyOf(other, size)),
                    start == null ? null : map.apply(start),
                    map.apply(start == null ? now : Sums.times(0.5, Sums.plus(now, 1, start))));
        }
    }

    /** Takes two vectors' numbers for each product, and the most blocks of an element. */
    public Products(int vectors, int[] pairs, int strainCount, int blocks) {
        this.pairs = pairs;
        first = new int[vectors];
        functions = new double[vectors][];
        atRest = new double[3 * vectors];
        shares = new double[strainCount][pairs.length / 2];
        changes = new double[3 * vectors];
        pull = new double[3 * vectors];
        strains = new double[strainCount];
        stresses = new double[strainCount];
        more = new double[strainCount];
        moduli = new double[strainCount * strainCount];
        rows = new double[strainCount][3 * blocks];
        line = new double[3 * blocks];
    }

    private void gather(double[] state) {
        Arrays.fill(changes, 0);
        for (int i = 0; i < changes.length; i++) {
            double[] own = functions[i / 3];
            for (int a = 0, at = 3 * first[i / 3] + i % 3; a < own.length; a++, at += 3) {
                changes[i] += own[a] * state[at];
            }
        }
    }

    /** Adds multiples of the strains' parts of first and of second order. Neither is a difference of large numbers. */
    private void addStrains(double[] state, double firstOrder, double secondOrder, double[] sum) {
        gather(state);
        for (int p = 0; p < pairs.length / 2; p++) {
            double change = 0;
            for (int c = 0, i = 3 * pairs[2 * p], j = 3 * pairs[2 * p + 1]; c < 3; c++, i++, j++) {
                change += firstOrder * (atRest[i] * changes[j] + changes[i] * atRest[j])
                        + secondOrder * changes[i] * changes[j];
            }
            for (int k = 0; k < sum.length; k++) {
                sum[k] += shares[k][p] * change;
            }
        }
    }

    public double[] strains(double[] state, boolean linear) {
        double[] sum = new double[strains.length];
        addStrains(state, 1, linear ? 0 : 1, sum);
        return sum;
    }

    /** Leaves the vectors themselves in {@link #changes}. */
    private void moveTo(double[] state, boolean linear) {
        gather(state);
        for (int i = 0; i < changes.length; i++) {
            changes[i] = atRest[i] + (linear ? 0 : changes[i]);
        }
    }

    /** Adds a multiple of one strain's derivative by the vectors. */
    private void addPull(int strain, double factor) {
        for (int p = 0; p < pairs.length / 2; p++) {
            double share = factor * shares[strain][p];
            for (int c = 0; c < 3 && share != 0; c++) {
                pull[3 * pairs[2 * p] + c] += share * changes[3 * pairs[2 * p + 1] + c];
                pull[3 * pairs[2 * p + 1] + c] += share * changes[3 * pairs[2 * p] + c];
            }
        }
    }

    /** Moves the pull on the vectors to the unknowns, and clears it. */
    private void spreadPull(double[] sum) {
        for (int i = 0; i < pull.length; i++) {
            double[] own = functions[i / 3];
            for (int a = 0, at = 3 * first[i / 3] + i % 3; a < own.length && pull[i] != 0; a++, at += 3) {
                sum[at] += own[a] * pull[i];
            }
            pull[i] = 0;
        }
    }

    /** Adds the point to an element, for the length that it stands for. */
    public void add(States states, Term.Request request, Law law, double length, Contribution out) {
        int size = states.now.length;
        Conditions conditions = out.conditions();
        Arrays.fill(strains, 0);
        addStrains(states.now, 1, request.isLinear() ? 0 : 1, strains);
        out.addEnergy(length * law.respond(strains, conditions, stresses, moduli));
        moveTo(states.middle, request.isLinear());
        double[] creep = out.creep();
        for (int k = 0; k < rows.length && (creep != null || request == Term.Request.TANGENT); k++) {
            Arrays.fill(rows[k], 0, size, 0);
            addPull(k, 1);
            spreadPull(rows[k]);
        }
        if (creep != null) {
            for (int k = 0; k < strains.length; k++) {
                for (int i = 0; i < size; i++) {
                    strains[k] += rows[k][i] * creep[i];
                }
            }
            law.respond(strains, conditions.crept(), stresses, moduli);
        }
        if (request == Term.Request.TANGENT) {
            addMaterial(length * conditions.stiffening(), size, out);
        }
        Arrays.fill(more, 0);
        Conditions.Step step = conditions.step();
        if (states.start != null && step != null) {
            law.respond(strains(states.start, false), Conditions.of(step.factors()), more, moduli);
            moveTo(states.middle, request.isLinear());
        }
        for (int k = 0; k < strains.length; k++) {
            addPull(k, length * (stresses[k] + more[k]));
        }
        spreadPull(out.residual());
        if (request.hasMatrix()) {
            if (states.before != null) {
                addStrains(Sums.plus(states.now, -1, states.before), 0, -1, strains);
                law.respond(strains, conditions.crept(), stresses, moduli);
            }
            Sums.add(stresses, 1, more);
            addGeometric(states.start == null ? length : length / 2, out);
        }
    }

    private void addMaterial(double length, int size, Contribution out) {
        double[] tangent = out.tangent();
        for (int k = 0; k < rows.length; k++) {
            Arrays.fill(line, 0, size, 0);
            for (int l = 0; l < rows.length; l++) {
                double modulus = length * moduli[k * rows.length + l];
                for (int i = 0; modulus != 0 && i < size; i++) {
                    line[i] += modulus * rows[l][i];
                }
            }
            for (int i = 0; i < size; i++) {
                double slope = rows[k][i];
                for (int j = 0, at = i * out.stride(); slope != 0 && j <= i; j++) {
                    tangent[at + j] += slope * line[j];
                }
            }
        }
    }

    private void addGeometric(double length, Contribution out) {
        double[] tangent = out.tangent();
        for (int p = 0; p < pairs.length / 2; p++) {
            double stress = 0;
            for (int k = 0; k < stresses.length; k++) {
                stress += length * stresses[k] * shares[k][p];
            }
            double[] left = functions[pairs[2 * p]];
            double[] right = functions[pairs[2 * p + 1]];
            for (int a = 0; stress != 0 && a < left.length; a++) {
                for (int b = 0; b < right.length; b++) {
                    int row = 3 * (first[pairs[2 * p]] + a);
                    int column = 3 * (first[pairs[2 * p + 1]] + b);
                    double value = (row == column ? 2 : 1) * stress * left[a] * right[b];
                    for (int c = 0; c < 3; c++) {
                        tangent[(Math.max(row, column) + c) * out.stride() + Math.min(row, column) + c] += value;
                    }
                }
            }
        }
    }
}
