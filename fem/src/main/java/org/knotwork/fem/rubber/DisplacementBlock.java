package org.knotwork.fem.rubber;

import static org.knotwork.fem.rubber.Spaces.MISMATCH;
import static org.knotwork.fem.rubber.Spaces.PRESSURE;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.knotwork.core.analysis.Memory;
import org.knotwork.core.term.Assembler;
import org.knotwork.core.term.Term;
import org.knotwork.fem.solid.Holds;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.direct.Ldlt;
import org.knotwork.solvers.direct.SingularMatrixException;
import org.knotwork.solvers.direct.SymbolicFactor;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/**
 * Solves the symmetric part of the tangent's block for U and p. Through D a cell's volume yields by about p / alpha, even if it is
 * incompressible. With that compliance p is condensed, and the matrix left is definite wherever the body is stable.
 */
final class DisplacementBlock {
    /** A bulk modulus of more shear moduli than this would cost the factor too many digits. */
    private static final double STIFFEST = 1e8;

    private static final int USES = 20;

    private final Spaces spaces;
    private final Holds holds;
    private final boolean[] fixed;
    private final Assembler assembler;
    private final SymmetricMatrix matrix;
    private final Ldlt factor;

    /** For each cell, the forces of a unit of p, and the p of a unit of lost volume. */
    private final double[][] couplings;

    private final double[] bulks;
    private Equations.Point point;
    private boolean factored;

    /** Takes the bytes that other factors need. There is no factor yet. */
    DisplacementBlock(Equations equations, Equations.Point start, Holds holds, double otherBytes) {
        spaces = equations.spaces;
        this.holds = holds;
        point = start;
        fixed = holds.fixed();
        couplings = new double[spaces.mesh.cells()][MISMATCH];
        bulks = new double[couplings.length];
        Term term = spaces.displacements.term(() -> {
            CellForm form = new CellForm(spaces);
            return (cell, state, request, out) -> condense(form, cell, out.tangent());
        });
        assembler = new Assembler(spaces.displacements.unknowns(), List.of(holds.turned(term)), equations.workers);
        var pattern = assembler.pattern();
        SymbolicFactor symbolic = SymbolicFactor.analyse(pattern, spaces.displacements.late(), equations.workers);
        Memory.require(otherBytes + symbolic.bytes() + pattern.bytes(), spaces.numbering.size());
        matrix = new SymmetricMatrix(pattern);
        factor = new Ldlt(symbolic, equations.workers, USES);
    }

    private void condense(CellForm form, int cell, double[] local) {
        double[] coupling = couplings[cell];
        form.at(cell, point.state).stiffness(local, coupling);
        VolumeLaw law = spaces.law(cell);
        double compliance = point.cells[cell].compliance()
                + 1 / Math.min(spaces.alpha(cell), STIFFEST * law.material().shear());
        bulks[cell] = law.hasPressure() ? 1 / (compliance * spaces.volume(cell)) : 0;
        double @Nullable [] load = point.following(cell);
        for (int i = 0; i < MISMATCH; i++) {
            for (int j = 0; j <= i; j++) {
                local[MISMATCH * i + j] += bulks[cell] * coupling[i] * coupling[j]
                        - (load == null ? 0 : (load[MISMATCH * i + j] + load[MISMATCH * j + i]) / 2);
            }
        }
    }

    /** Factorises at a point, unless that was the last. Returns whether there is a factor. */
    boolean factor(Equations.Point next) {
        if (!isAt(next)) {
            point = next;
            factored = false;
            assembler.tangent(new double[fixed.length], matrix, Monitor.NONE);
            matrix.fix(fixed);
            try {
                factor.factor(matrix, Monitor.NONE);
            } catch (SingularMatrixException singular) {
                return false;
            }
            factored = true;
        }
        return true;
    }

    @SuppressWarnings("ReferenceEquality")
    boolean isAt(Equations.Point other) {
        return factored && point == other;
    }

    /** How many independent small motions would release energy. */
    int unstableModes() {
        return factor.negativePivots();
    }

    /** A new change of U and p, with zeros for D and P. */
    double[] solve(double[] side) {
        double[] reduced = Arrays.copyOf(side, fixed.length);
        for (int cell = 0; cell < bulks.length; cell++) {
            int[] indices = spaces.indices(cell);
            double pressure = bulks[cell] * side[indices[PRESSURE]];
            for (int i = 0; i < MISMATCH; i++) {
                reduced[indices[i]] += pressure * couplings[cell][i];
            }
        }
        double[] turned = holds.turned(reduced);
        Arrays.setAll(turned, i -> fixed[i] ? 0 : turned[i]);
        factor.solve(turned);
        double[] solution = Arrays.copyOf(holds.unturned(turned), side.length);
        for (int cell = 0; cell < bulks.length; cell++) {
            int[] indices = spaces.indices(cell);
            double gained = -side[indices[PRESSURE]];
            for (int i = 0; i < MISMATCH; i++) {
                gained += couplings[cell][i] * solution[indices[i]];
            }
            solution[indices[PRESSURE]] = bulks[cell] * gained;
        }
        return solution;
    }
}
