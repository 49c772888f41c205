package org.knotwork.fem.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.knotwork.fem.dynamics.PortHamiltonianSolid.Scheme;
import org.knotwork.fem.element.Tabulation;
import org.knotwork.fem.solid.NodalLoads;
import org.knotwork.fem.solid.SolidLoad;
import org.knotwork.fem.solid.SolidState;
import org.knotwork.fem.solid.Timeline;
import org.knotwork.solvers.path.Sums;

/**
 * A fully mixed scheme as the system E x' = J z + B u with E'z = grad H (Hille, Betsch and Franke, eqs. 86 to 88).
 * Between two states that are one uncut step apart it is that step's (eqs. 93 and 94).
 *
 * <p>The state x has the nodes' positions, their velocities, and then for each node of each cell's mixed element C, G and J.
 * A tensor's components are xx, yy, zz, and the root of two times yz, xz and xy. The inputs u are the nodal body forces, weight
 * too, and then the nodal tractions, to which the reactions of any supports must be added.
 */
final class PortSystem {
    private final Body body;
    private final Instant from;
    private final Instant to;
    private final Tabulation mixed;
    private final int nodal;
    private final int perCell;

    /** An entry of a sparse matrix. Those at one place add up. */
    record Entry(int row, int column, double value) {}

    private PortSystem(Instant from, Instant to) {
        this.from = from;
        this.to = to;
        body = from.body;
        mixed = new Tabulation(body.cells.mixed, body.cells.rule);
        nodal = body.size();
        perCell = Strains.SIZE * body.cells.mixed.size();
    }

    /** At one state of a run. */
    static PortSystem at(SolidState state) {
        return between(state, state);
    }

    /** Takes two states of one run of a fully mixed scheme. */
    static PortSystem between(SolidState first, SolidState second) {
        if (first instanceof Instant from
                && second instanceof Instant to
                && from.body.equals(to.body)
                && List.of(Scheme.FM_Q1Q0, Scheme.FM_Q2Q1).contains(from.body.scheme)) {
            return new PortSystem(from, to);
        }
        throw new IllegalArgumentException("Expected states of one run of a fully mixed scheme");
    }

    /** The length of x. */
    int size() {
        return 2 * nodal + perCell * body.indices.length;
    }

    private int place(int cell, int node) {
        return 2 * nodal + cell * perCell + node * Strains.SIZE;
    }

    /** The x of the later state. */
    double[] state() {
        double[] state = Arrays.copyOf(Sums.plus(body.positions, 1, to.displacements), size());
        System.arraycopy(to.velocities, 0, state, nodal, nodal);
        double[] rest = {1, 1, 1, 0, 0, 0, 1, 1, 1, 0, 0, 0, 1};
        for (int cell = 0; cell < body.indices.length; cell++) {
            for (int node = 0; node < body.cells.mixed.size(); node++) {
                double[] strains = body.cells.interpolate(to.strains[cell], body.cells.mixed.node(node));
                System.arraycopy(Sums.plus(rest, 1, strains), 0, state, place(cell, node), Strains.SIZE);
            }
        }
        return state;
    }

    /** The costate z: zeros, the mean velocities, and the multipliers (eq. 84). */
    double[] costate() {
        double[] costate = new double[size()];
        System.arraycopy(Sums.times(0.5, Sums.plus(from.velocities, 1, to.velocities)), 0, costate, nodal, nodal);
        for (int cell = 0; cell < body.indices.length; cell++) {
            double[][] slopes = new double[body.cells.rule.size()][3];
            for (int k = 0; k < 3; k++) {
                Invariant invariant = Invariant.ALL.get(k);
                for (int q = 0; q < slopes.length; q++) {
                    double start = invariant.of(from.strains[cell][q]);
                    double change = invariant.of(to.strains[cell][q]) - start;
                    slopes[q][k] = invariant
                            .meanSlope(body.problem.material(cell).rubber(), start, change)
                            .value();
                }
                body.cells.cell(cell).project(slopes, k);
            }
            for (int node = 0; node < body.cells.mixed.size(); node++) {
                double[] multipliers = body.cells.interpolate(slopes, body.cells.mixed.node(node));
                int first = place(cell, node);
                Arrays.fill(costate, first + Strains.C, first + Strains.C + 3, multipliers[0]);
                Arrays.fill(costate, first + Strains.G, first + Strains.G + 3, multipliers[1]);
                costate[first + Strains.J] = multipliers[2];
            }
        }
        return costate;
    }

    /** The inputs u from the loads. */
    double[] inputs() {
        double[] inputs = Arrays.copyOf(forces(true), 2 * nodal);
        System.arraycopy(forces(false), 0, inputs, nodal, nodal);
        return inputs;
    }

    private double[] forces(boolean inCells) {
        List<SolidLoad> loads = body.problem.loads().stream()
                .filter(load -> (load.zone().dimension() == 3) == inCells)
                .toList();
        int degree = 2 * body.scheme.degree() + 1;
        return new NodalLoads(loads, body.numbering, degree, degree + 2)
                .forces(middle(), Timeline.between(from.factors, to.factors, 0.5));
    }

    private double[] middle() {
        return Sums.times(0.5, Sums.plus(from.displacements, 1, to.displacements));
    }

    /** The symmetric matrix E. */
    List<Entry> descriptor() {
        List<Entry> entries = new ArrayList<>();
        for (int i = 0; i < nodal; i++) {
            entries.add(new Entry(i, i, 1));
        }
        int nodes = body.cells.mixed.size();
        for (int cell = 0; cell < body.indices.length; cell++) {
            int[] own = body.indices[cell];
            double[] mass = new double[own.length * own.length];
            body.inertia.add(cell, 1, mass);
            for (int i = 0; i < mass.length; i++) {
                add(entries, nodal + own[i / own.length], nodal + own[i % own.length], mass[i]);
            }
            double[] weights = body.cells.cell(cell).weights;
            for (int pair = 0; pair < nodes * nodes; pair++) {
                double sum = 0;
                for (int q = 0; q < weights.length; q++) {
                    sum += weights[q] * mixed.values(q)[pair / nodes] * mixed.values(q)[pair % nodes];
                }
                for (int k = 0; k < Strains.SIZE; k++) {
                    add(entries, place(cell, pair / nodes) + k, place(cell, pair % nodes) + k, sum);
                }
            }
        }
        return Collections.unmodifiableList(entries);
    }

    /** The skew matrix J. Its rows of momentum come from the stress (eq. 54), and its rows of strain from the rates (eq. 53). */
    List<Entry> structure() {
        List<Entry> entries = new ArrayList<>();
        for (int i = 0; i < nodal; i++) {
            entries.add(new Entry(i, nodal + i, 1));
            entries.add(new Entry(nodal + i, i, -1));
        }
        double[] middle = middle();
        for (int cell = 0; cell < body.indices.length; cell++) {
            int[] own = body.indices[cell];
            double[][] forces = new double[perCell][own.length];
            double[][] rates = new double[perCell][own.length];
            for (int q = 0; q < body.cells.rule.size(); q++) {
                addPoint(body.cells.cell(cell), q, body.local(cell, middle), forces, rates);
            }
            for (int k = 0; k < perCell; k++) {
                for (int i = 0; i < own.length; i++) {
                    add(entries, nodal + own[i], place(cell, 0) + k, -forces[k][i]);
                    add(entries, place(cell, 0) + k, nodal + own[i], rates[k][i]);
                }
            }
        }
        return Collections.unmodifiableList(entries);
    }

    private void addPoint(GaussCells.Cell cell, int q, double[] local, double[][] forces, double[][] rates) {
        double[] f = Tensors.plusIdentity(GaussCells.gradient(local, cell.gradients[q]));
        double[] c = Tensors.symmetricProduct(f, f);
        double[][] stresses = new double[Strains.SIZE][];
        for (int k = 0; k < 6; k++) {
            stresses[Strains.C + k] = Tensors.unit(k, 2);
            stresses[Strains.G + k] = Tensors.symmetricCross(Tensors.unit(k, 2), c);
        }
        stresses[Strains.J] = Sums.times(0.5 / Tensors.determinant(f), Tensors.symmetricCross(c, c));
        double[][] byEntry = new double[Strains.SIZE][9];
        for (int entry = 0; entry < 9; entry++) {
            double[] direction = new double[9];
            direction[entry] = 1;
            double[] changes = Strains.changes(f, direction);
            for (int k = 0; k < Strains.SIZE; k++) {
                byEntry[k][entry] = changes[k];
            }
        }
        for (int k = 0; k < perCell; k++) {
            double weight = cell.weights[q] * mixed.values(q)[k / Strains.SIZE];
            CellStep.addDivergence(
                    Tensors.times(f, stresses[k % Strains.SIZE]), 0, weight, cell.gradients[q], forces[k]);
            CellStep.addDivergence(byEntry[k % Strains.SIZE], 0, weight, cell.gradients[q], rates[k]);
        }
    }

    /** The matrix B. Its transpose times z is the outputs, whose product with the inputs is the power (eq. 97). */
    List<Entry> ports() {
        List<Entry> entries = new ArrayList<>();
        for (int i = 0; i < 2 * nodal; i++) {
            entries.add(new Entry(nodal + i % nodal, i, 1));
        }
        return Collections.unmodifiableList(entries);
    }

    private static void add(List<Entry> entries, int row, int column, double value) {
        if (value != 0) {
            entries.add(new Entry(row, column, value));
        }
    }
}
