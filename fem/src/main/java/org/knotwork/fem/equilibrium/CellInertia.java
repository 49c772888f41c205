package org.knotwork.fem.equilibrium;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.knotwork.fem.form.CellForm;
import org.knotwork.solvers.dense.SymmetricEigen;
import org.knotwork.solvers.path.Sums;

/**
 * A vibrating cell. Its displacement is that of statics plus its own flexibility H times the forces of inertia. With the outer
 * unknowns y in u = u(traces) + sqrt(H) y, the mixed eigenproblem is exactly a semi-definite stiffness and mass. Nothing inverts H,
 * which is singular if the material is incompressible.
 */
final class CellInertia {
    /** A flexibility below this share of the cell's scale is the round-off of a zero. */
    private static final double RIGID = 1e-12;

    private final HybridSpaces spaces;
    private final HybridCell cell;
    private final double[] mass;

    /** For each outer unknown, the displacement. */
    private final double[][] shapes;

    /** Takes the mass form of the displacement's element. */
    CellInertia(HybridSpaces spaces, int index, CellForm masses) {
        this.spaces = spaces;
        cell = new HybridCell(spaces, index);
        mass = Sums.times(spaces.problem.material(index).density(), masses.on(spaces.mesh, index));
        int motions = spaces.motions();
        int statics = spaces.numbering.perCell();
        double[][] flexibility = new double[motions][];
        for (int k = 0; k < motions; k++) {
            HybridCell.Load unit = new HybridCell.Load(spaces);
            unit.force[k] = 1 / cell.augment;
            flexibility[k] = cell.solve(new double[statics], unit).displacement;
        }
        SymmetricEigen eigen = SymmetricEigen.of(new DMatrixRMaj(flexibility));
        shapes = new double[statics + motions][motions];
        double[][] followers = cell.followers();
        System.arraycopy(followers, 0, shapes, 0, followers.length);
        for (int k = 0; k < motions; k++) {
            int column = k;
            double root = eigen.values()[k] > RIGID ? Math.sqrt(eigen.values()[k]) : 0;
            Arrays.setAll(shapes[statics + k], i -> root * eigen.vectors().get(i, column));
        }
    }

    static void stiffness(HybridSpaces spaces, int index, double[] matrix, int stride) {
        HybridCell cell = new HybridCell(spaces, index);
        cell.stiffness(matrix, stride);
        for (int k = spaces.numbering.perCell(); k < stride; k++) {
            matrix[k * stride + k] = 1 / cell.augment;
        }
    }

    private double[] momentum(double[] displacement) {
        int axes = spaces.axes;
        int count = displacement.length / axes;
        double[] momentum = new double[displacement.length];
        for (int i = 0; i < momentum.length; i++) {
            for (int j = 0; j < count; j++) {
                momentum[i] += mass[i / axes * count + j] * displacement[j * axes + i % axes];
            }
        }
        return momentum;
    }

    /** Writes the lower triangle. */
    void mass(double[] matrix, int stride) {
        for (int row = 0; row < shapes.length; row++) {
            double[] momentum = momentum(shapes[row]);
            for (int column = 0; column <= row; column++) {
                matrix[row * stride + column] = Sums.dot(momentum, shapes[column]);
            }
        }
    }

    /** The inner unknowns of a mode with an eigenvalue. */
    HybridCell.Inner solve(double[] outer, double eigenvalue) {
        double[] displacement = new double[spaces.motions()];
        for (int k = 0; k < shapes.length; k++) {
            Sums.add(displacement, outer[k], shapes[k]);
        }
        HybridCell.Load load = new HybridCell.Load(spaces);
        Sums.add(load.force, eigenvalue, momentum(displacement));
        return cell.solve(outer, load);
    }

    double[] tractions(HybridCell.Inner inner) {
        return cell.tractions(inner);
    }
}
