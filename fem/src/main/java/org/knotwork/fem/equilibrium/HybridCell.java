package org.knotwork.fem.equilibrium;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.CellPoint;
import org.knotwork.fem.cells.CellRule;
import org.knotwork.fem.solid.Hooke;
import org.knotwork.solvers.path.Sums;

/**
 * The form of Rognes, Kirby and Logg (2009, eq. 2.6) on one cell, solved for given outer unknowns. The stress is a part of zero mean
 * trace, plus its <em>mean</em> times the identity. The two are orthogonal in the compliance and the identity has no divergence, so
 * only the mean knows the bulk modulus of the whole cell, which may be infinite.
 */
final class HybridCell {
    private final HybridSpaces spaces;
    private final int cell;
    private final int axes;
    private final int size;
    private final Hooke hooke;
    private final DenseSaddle saddle;

    /** For each outer unknown before the pressure, the force on it from each unknown of the stress. */
    private final double[][] forces;

    private final double[] gains;
    private final double volume;

    /**
     * The weight of the divergence's square, which is added to the compliance to make that of an incompressible material definite.
     * It changes only the displacement, by this times the load.
     */
    final double augment;

    /** What acts inside a cell. */
    static final class Load {
        /** The work of the body force on each unknown of the displacement. */
        final double[] force;

        /** The work of each unknown of the stress on the free thermal strain. */
        final double[] strain;

        /** The volume that the cell would gain if it were free. */
        double growth;

        Load(HybridSpaces spaces) {
            force = new double[spaces.motions()];
            strain = new double[spaces.rows.size];
        }
    }

    /** A cell's inner unknowns; the rotation's are at {@code function * spins + spin}. */
    static final class Inner {
        final double[] stress;
        final double mean;
        final double[] displacement;
        final double[] rotation;

        Inner(double[] stress, double mean, double[] displacement, double[] rotation) {
            this.stress = stress;
            this.mean = mean;
            this.displacement = displacement;
            this.rotation = rotation;
        }
    }

    HybridCell(HybridSpaces spaces, int cell) {
        this.spaces = spaces;
        this.cell = cell;
        axes = spaces.axes;
        size = spaces.rows.size;
        hooke = spaces.problem.hooke(cell);
        gains = spaces.traces.gains(cell);
        volume = volume(spaces, cell);
        StressRows.Integrals integrals = spaces.rows.on(spaces.mesh, cell);
        double[] trace = integrals.moments[0].clone();
        for (int k = 1; k < 3 && spaces.peers; k++) {
            Sums.add(trace, 1, integrals.moments[k]);
        }
        List<double[]> constraints = divergences();
        double[][] compliance = integrals.products;
        double scale = 0;
        for (int k = 0; k < size; k++) {
            scale += compliance[k][k] / hooke.shear();
        }
        augment = scale
                / constraints.stream().mapToDouble(row -> Sums.dot(row, row)).sum();
        comply(compliance);
        for (int row = 0; row < size; row++) {
            Sums.add(compliance[row], trace[row] / (2 * axes * hooke.shear() * volume), trace);
            for (int k = row % axes; k < constraints.size(); k += axes) {
                Sums.add(compliance[row], augment * constraints.get(k)[row], constraints.get(k));
            }
        }
        forces = new double[spaces.numbering.offset(HybridSpaces.PRESSURE)][size];
        int[] facets = spaces.mesh.entities(cell, axes - 1);
        Traces traces = spaces.traces;
        List<double[]> skews = skews(integrals.moments);
        if (spaces.peers) {
            for (int k = 0; k < 3; k++) {
                forces[spaces.rotationAt(cell, k)] = Sums.times(-1 / spaces.lever(cell, k), skews.get(k));
            }
        } else {
            constraints.addAll(skews);
        }
        for (int index = 0; index <= axes; index++) {
            double sign = spaces.fluxes.outward(spaces.mesh, cell, index);
            for (int unknown = 0; unknown < traces.perFacet; unknown++) {
                forces[index * traces.perFacet + unknown] =
                        traction(index, traces.mode(unknown), traces.direction(facets[index], unknown), sign);
            }
            if (traces.reduced) {
                constraints.add(traction(index, 1, traces.tangent(facets[index]), 1));
            }
        }
        constraints.add(trace);
        saddle = new DenseSaddle(compliance, constraints);
    }

    static double volume(HybridSpaces spaces, int cell) {
        if (!spaces.mesh.isCurved(cell)) {
            return Math.abs(spaces.mesh.at(cell, new double[3]).determinant()) / (spaces.axes == 2 ? 2 : 6);
        }
        CellRule rule = spaces.rows.rule;
        double volume = 0;
        for (int index = 0; index < rule.size(); index++) {
            volume += rule.weight(index)
                    * Math.abs(spaces.mesh.at(cell, rule.point(index)).determinant());
        }
        return volume;
    }

    private List<double[]> divergences() {
        double sign =
                Math.signum(spaces.mesh.at(cell, spaces.mesh.shape().middle()).determinant());
        List<double[]> rows = new ArrayList<>();
        for (double[] reference : spaces.rows.divergences) {
            for (int axis = 0; axis < axes; axis++) {
                double[] row = new double[size];
                for (int i = 0; i < reference.length; i++) {
                    row[i * axes + axis] = sign * reference[i];
                }
                rows.add(row);
            }
        }
        return rows;
    }

    /** Turns the products of components into (stress : stress - share tr tr) / (2 shear). */
    private void comply(double[][] products) {
        double share = (1 - 2 * hooke.shear() / (axes * hooke.bulk())) / axes;
        for (int i = 0; i < size; i += axes) {
            for (int j = 0; j <= i; j += axes) {
                double whole = 0;
                for (int a = 0; a < axes; a++) {
                    whole += products[i + a][j + a];
                }
                for (int a = 0; a < axes; a++) {
                    for (int b = 0; b < axes && j + b <= i + a; b++) {
                        products[i + a][j + b] =
                                ((a == b ? whole : 0) - share * products[i + a][j + b]) / (2 * hooke.shear());
                    }
                }
            }
        }
    }

    /** The work of each unknown of the stress on each of the rotation. */
    private List<double[]> skews(double[][] moments) {
        List<double[]> rows = new ArrayList<>();
        for (double[] moment : moments) {
            for (int about = 3 - spaces.spins(); about < 3; about++) {
                int from = (about + 1) % 3;
                int to = (about + 2) % 3;
                double[] row = new double[size];
                for (int i = 0; i < size; i += axes) {
                    row[i + to] = moment[i + from];
                    row[i + from] = -moment[i + to];
                }
                rows.add(row);
            }
        }
        return rows;
    }

    /** A facet's unknowns of the stress are the moments of its traction against the modes. */
    private double[] traction(int index, int mode, Vector3dc direction, double sign) {
        double[] row = new double[size];
        for (int axis = 0; axis < axes; axis++) {
            row[(index * spaces.traces.modes + mode) * axes + axis] = sign * direction.get(axis);
        }
        return row;
    }

    /** The part of the bulk modulus that acts on the traces directly, which keeps their own block definite. */
    private double direct() {
        double bulk = hooke.bulk();
        return spaces.pressures ? Math.min(bulk / 2, hooke.shear()) : bulk;
    }

    /** The mean stress for a unit of a cell's pressure unknown. */
    static double pressureScale(HybridSpaces spaces, int cell) {
        return spaces.problem.material(cell).shear() / spaces.mesh.diameter(cell);
    }

    /** Writes the lower triangle of the matrix of the outer unknowns of statics. */
    void stiffness(double[] matrix, int stride) {
        double[][] roots = new double[forces.length][];
        double direct = direct() / volume;
        for (int row = 0; row < roots.length; row++) {
            roots[row] = forces[row].clone();
            saddle.condense(roots[row]);
            for (int column = 0; column <= row; column++) {
                matrix[row * stride + column] = DenseSaddle.dot(roots[row], roots[column])
                        + (row < gains.length ? direct * gains[row] * gains[column] : 0);
            }
        }
        if (spaces.pressures) {
            double scale = pressureScale(spaces, cell);
            int start = forces.length * stride;
            for (int column = 0; column < gains.length; column++) {
                matrix[start + column] = scale * gains[column];
            }
            matrix[start + forces.length] = -scale * scale * volume / (hooke.bulk() - direct());
        }
    }

    /** The forces of a stress on the outer unknowns of statics. */
    double[] tractions(Inner inner) {
        double[] local = new double[spaces.numbering.perCell()];
        for (int k = 0; k < forces.length; k++) {
            local[k] = Sums.dot(forces[k], inner.stress) + (k < gains.length ? gains[k] * inner.mean : 0);
        }
        return local;
    }

    /** The same, and for a pressure by how much the cell's volume disagrees with it. */
    double[] residual(double[] outer, Load load, Inner inner) {
        double[] local = tractions(inner);
        if (spaces.pressures) {
            double scale = pressureScale(spaces, cell);
            double squeeze = volume * scale * outer[forces.length] / (hooke.bulk() - direct());
            local[forces.length] = scale * (DenseSaddle.dot(gains, outer) - load.growth - squeeze);
        }
        return local;
    }

    /** The forces on the outer unknowns that stand for a load. */
    double[] condensed(Load load) {
        double[] rest = new double[spaces.numbering.perCell()];
        return Sums.times(-1, residual(rest, load, solve(rest, load)));
    }

    /** For each outer unknown before the pressure, the unloaded cell's displacement. */
    double[][] followers() {
        double[][] followers = new double[forces.length][];
        Arrays.setAll(followers, k -> Arrays.copyOf(saddle.condense(forces[k].clone()), spaces.motions()));
        return followers;
    }

    Inner solve(double[] outer, Load load) {
        double[] stress = Sums.times(-1, load.strain);
        for (int k = 0; k < forces.length; k++) {
            Sums.add(stress, outer[k], forces[k]);
        }
        double[] multipliers = saddle.solve(stress, Sums.times(-1, load.force));
        int motions = spaces.motions();
        double[] rotation = new double[spaces.spins() * spaces.rotation.size()];
        Arrays.setAll(
                rotation,
                k -> spaces.peers
                        ? outer[spaces.rotationAt(cell, k)] / spaces.lever(cell, k)
                        : multipliers[motions + k]);
        return new Inner(
                stress,
                direct() * (DenseSaddle.dot(gains, outer) - load.growth) / volume
                        + (spaces.pressures ? pressureScale(spaces, cell) * outer[forces.length] : 0),
                Sums.plus(Arrays.copyOf(multipliers, motions), -augment, load.force),
                rotation);
    }

    /** Adds the free thermal strain of a cell for some factors to its load. */
    static void warm(HybridSpaces spaces, int cell, double[] factors, Load load) {
        CellRule rule = spaces.rows.rule;
        double swelling = spaces.problem.hooke(cell).swelling();
        for (int index = 0; index < rule.size() && swelling != 0; index++) {
            CellPoint point = spaces.mesh.at(cell, rule.point(index));
            double strain = swelling
                    * spaces.problem.temperature(cell, point.position(), factors)
                    * rule.weight(index)
                    * Math.abs(point.determinant());
            Sums.add(load.strain, strain, spaces.rows.mapped(index, point));
            load.growth += spaces.axes * strain;
        }
    }
}
