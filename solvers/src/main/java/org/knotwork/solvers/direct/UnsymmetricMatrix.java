package org.knotwork.solvers.direct;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/**
 * A sparse matrix that is solved by EJML's LU with row pivoting. The columns keep their order, so the caller must number the
 * unknowns with neighbours close together.
 */
public final class UnsymmetricMatrix {
    private final DMatrixSparseTriplet entries;
    private final double[] largest;

    public UnsymmetricMatrix(int size) {
        entries = new DMatrixSparseTriplet(size, size, 16 * size);
        largest = new double[size];
    }

    public void add(int row, int column, double value) {
        if (value != 0) {
            entries.addItem(row, column, value);
            largest[row] = Math.max(largest[row], Math.abs(value));
        }
    }

    /** Returns what solves for a right-hand side; empty if the matrix is singular. */
    public Optional<UnaryOperator<double[]>> factor() {
        int size = largest.length;
        DMatrixSparseCSC matrix = DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
        CommonOps_DSCC.duplicatesAdd(matrix, null);
        // Rows of forces and of moments have different units, which must not choose the pivots.
        for (int i = 0; i < matrix.nz_length; i++) {
            matrix.nz_values[i] /= largest[matrix.nz_rows[i]];
        }
        LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver = LinearSolverFactory_DSCC.lu(FillReducing.NONE);
        if (!solver.setA(matrix)) {
            return Optional.empty();
        }
        return Optional.of(right -> {
            DMatrixRMaj scaled = new DMatrixRMaj(size, 1);
            Arrays.setAll(scaled.data, row -> right[row] / largest[row]);
            DMatrixRMaj solution = new DMatrixRMaj(size, 1);
            solver.solve(scaled, solution);
            return solution.data;
        });
    }
}
