package org.knotwork.fem.symmetric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.Grading;
import org.knotwork.solvers.dense.SymmetricEigen;
import org.knotwork.solvers.path.Sums;

/**
 * The stresses at a vertex: one for each <em>sector</em> of like cells round it, since the stress along a border of materials
 * jumps. The tractions on the boundary and across such borders bind them, in the sense of least squares (Carstensen et al. 2008,
 * section 2.4). The unknowns are components along the singular vectors of these conditions, and the bound ones are prescribed.
 *
 * <p>Two edges that turn by less than {@link Grading#SMOOTH} leave a small singular value, which is dropped. So a point of a curve
 * keeps the stress along it free, as a point of a straight side does, and only a true corner has all three components bound.
 */
final class Vertex {
    /** The square of the singular value for the stress along a boundary that turns by just that angle. */
    private static final double WEAKEST = 2 * Math.pow(Math.sin(Grading.SMOOTH / 2), 2);

    private static final double ROOT_HALF = Math.sqrt(0.5);

    private final int size;
    private final List<Condition> conditions;
    private final double[] squares;

    /** By column, with the shear times the root of 2, so that lengths do not depend on the axes. */
    private final DMatrixRMaj axes;

    /**
     * A traction along a direction at one end of an edge.
     *
     * @param other the sector across the edge, whose traction is the same; -1 on the boundary, where it is the load
     */
    record Condition(int edge, int sector, int other, Vector3dc normal, Vector3dc direction) {}

    Vertex(int sectors, List<Condition> conditions) {
        size = 3 * sectors;
        this.conditions = new ArrayList<>(conditions);
        if (conditions.isEmpty()) {
            squares = new double[size];
            axes = CommonOps_DDRM.identity(size);
            return;
        }
        DMatrixRMaj rows = new DMatrixRMaj(conditions.stream().map(this::row).toArray(double[][]::new));
        SymmetricEigen eigen = SymmetricEigen.of(CommonOps_DDRM.multTransA(rows, rows, null));
        squares = eigen.values();
        axes = eigen.vectors();
    }

    private double[] row(Condition condition) {
        double[] traction = Triangle.traction(condition.direction, condition.normal);
        traction[2] *= ROOT_HALF;
        double[] row = new double[size];
        for (int k = 0; k < 3; k++) {
            if (condition.other < 0) {
                row[3 * condition.sector + k] = traction[k];
            } else {
                row[3 * condition.sector + k] += ROOT_HALF * traction[k];
                row[3 * condition.other + k] -= ROOT_HALF * traction[k];
            }
        }
        return row;
    }

    int size() {
        return size;
    }

    boolean isBound(int unknown) {
        return squares[unknown] > WEAKEST;
    }

    /** What an unknown gives to the component xx, yy or xy in a sector. */
    double share(int sector, int component, int unknown) {
        return axes.get(3 * sector + component, unknown) * (component == 2 ? ROOT_HALF : 1);
    }

    /** The bound unknowns, and zero for the others, from the load in each condition on the boundary. */
    double[] prescribed(ToDoubleFunction<Condition> load) {
        double[] sum = new double[size];
        for (Condition condition : conditions) {
            if (condition.other < 0) {
                Sums.add(sum, load.applyAsDouble(condition), row(condition));
            }
        }
        double[] values = CommonOps_DDRM.multTransA(axes, DMatrixRMaj.wrap(size, 1, sum), null).data;
        Arrays.setAll(values, k -> isBound(k) ? values[k] / squares[k] : 0);
        return values;
    }
}
