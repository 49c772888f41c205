package org.knotwork.fem.rubber;

import static org.knotwork.fem.rubber.Spaces.FACES;
import static org.knotwork.fem.rubber.Spaces.MISMATCH;
import static org.knotwork.fem.rubber.Spaces.STRAIN_FUNCTIONS;
import static org.knotwork.fem.rubber.Spaces.STRESS;
import static org.knotwork.fem.rubber.StrainElement.INSIDE;
import static org.knotwork.fem.rubber.StrainElement.ON_EDGES;

import java.util.List;
import org.knotwork.core.analysis.Memory;
import org.knotwork.core.term.Assembler;
import org.knotwork.fem.element.Numbering;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.direct.Ldlt;
import org.knotwork.solvers.direct.SymbolicFactor;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/**
 * Solves the tangent's block for D and P, but for the material's stiffness, which is small beside the penalty. What is left is the
 * same for the three rows and for every state, and so is factorised once. The functions inside a cell are condensed.
 */
final class StressBlock {
    /** A cell's unknowns of one row are those of edges, of faces, and then the inner ones. */
    private static final int KEPT = ON_EDGES + FACES;

    private static final int ALL = KEPT + INSIDE;

    /** Condensing leaves the faces' block only semidefinite. This share more makes any order of elimination safe. */
    private static final double FIRMER = 1e-9;

    private final Spaces spaces;
    private final Numbering numbering;
    private final Ldlt factor;

    /** For each cell, the rows of its inner unknowns as each was eliminated, the last first. */
    private final double[][] eliminated;

    private final int[][] indices;
    private final double bytes;

    StressBlock(Spaces spaces, Workers workers, Monitor monitor) {
        this.spaces = spaces;
        numbering = new Numbering(
                spaces.mesh, new Numbering.Field(StrainElement.EDGES, 1), new Numbering.Field(Spaces.STRESSES, 1));
        eliminated = new double[spaces.mesh.cells()][];
        indices = new int[eliminated.length][];
        Assembler assembler = new Assembler(
                numbering.unknowns(),
                List.of(numbering.term(() -> (cell, state, request, out) -> condense(cell, out.tangent()))),
                workers);
        var pattern = assembler.pattern();
        SymbolicFactor symbolic = SymbolicFactor.analyse(pattern, numbering.late(), workers);
        bytes = symbolic.bytes();
        Memory.require(bytes + pattern.bytes(), spaces.numbering.size());
        SymmetricMatrix matrix = new SymmetricMatrix(pattern);
        assembler.tangent(new double[numbering.size()], matrix, Monitor.NONE);
        factor = new Ldlt(symbolic, workers, 1);
        factor.factor(matrix, monitor);
    }

    double bytes() {
        return bytes;
    }

    private static int place(int function) {
        return function < ON_EDGES ? function : function + FACES;
    }

    /** Where an unknown of the first row is among all of a cell's. */
    private static int whole(int place) {
        return place < ON_EDGES || place >= KEPT
                ? MISMATCH + 3 * (place < ON_EDGES ? place : place - FACES)
                : STRESS + 3 * (place - ON_EDGES);
    }

    private void condense(int cell, double[] kept) {
        double[] penalty = new double[STRAIN_FUNCTIONS * STRAIN_FUNCTIONS];
        spaces.penalty(cell, penalty);
        double[][] matrix = new double[ALL][ALL];
        for (int i = 0; i < STRAIN_FUNCTIONS; i++) {
            for (int j = 0; j < STRAIN_FUNCTIONS; j++) {
                matrix[place(i)][place(j)] = penalty[STRAIN_FUNCTIONS * i + j];
            }
            for (int face = 0; face < FACES; face++) {
                matrix[place(i)][ON_EDGES + face] = -spaces.pairing(cell, face, i);
                matrix[ON_EDGES + face][place(i)] = -spaces.pairing(cell, face, i);
            }
        }
        eliminated[cell] = new double[INSIDE * ALL];
        for (int pivot = ALL - 1; pivot >= KEPT; pivot--) {
            System.arraycopy(matrix[pivot], 0, eliminated[cell], ALL * (pivot - KEPT), ALL);
            for (int i = 0; i < pivot; i++) {
                for (int j = 0; j < pivot; j++) {
                    matrix[i][j] -= matrix[pivot][i] * matrix[pivot][j] / matrix[pivot][pivot];
                }
            }
        }
        for (int i = 0; i < KEPT; i++) {
            matrix[i][i] *= i < ON_EDGES ? 1 : 1 + FIRMER;
            System.arraycopy(matrix[i], 0, kept, KEPT * i, KEPT);
        }
        indices[cell] = numbering.indices(cell);
    }

    /** Overwrites the entries of D and P in a solution. The right-hand side is spent. */
    void solve(double[] side, double[] solution) {
        for (int row = 0; row < 3; row++) {
            double[] reduced = new double[numbering.size()];
            for (int cell = 0; cell < indices.length; cell++) {
                reduce(cell, row, side, reduced);
            }
            factor.solve(reduced);
            for (int cell = 0; cell < indices.length; cell++) {
                recover(cell, row, side, reduced, solution);
            }
        }
    }

    private void reduce(int cell, int row, double[] side, double[] reduced) {
        int[] all = spaces.indices(cell);
        for (int pivot = ALL - 1; pivot >= KEPT; pivot--) {
            int from = ALL * (pivot - KEPT);
            double share = side[all[whole(pivot) + row]] / eliminated[cell][from + pivot];
            for (int i = 0; i < pivot; i++) {
                side[all[whole(i) + row]] -= share * eliminated[cell][from + i];
            }
        }
        // The last cell at an edge or face leaves its final value.
        for (int i = 0; i < KEPT; i++) {
            reduced[indices[cell][i]] = side[all[whole(i) + row]];
        }
    }

    private void recover(int cell, int row, double[] side, double[] reduced, double[] solution) {
        int[] all = spaces.indices(cell);
        for (int i = 0; i < KEPT; i++) {
            solution[all[whole(i) + row]] = reduced[indices[cell][i]];
        }
        for (int pivot = KEPT; pivot < ALL; pivot++) {
            int from = ALL * (pivot - KEPT);
            double rest = side[all[whole(pivot) + row]];
            for (int i = 0; i < pivot; i++) {
                rest -= eliminated[cell][from + i] * solution[all[whole(i) + row]];
            }
            solution[all[whole(pivot) + row]] = rest / eliminated[cell][from + pivot];
        }
    }
}
