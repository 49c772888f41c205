package org.knotwork.solvers.eigen;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/**
 * The problem K x = lambda M x. The solver changes nothing of it.
 *
 * @param stiffness K: positive semi-definite but for the multipliers, whose own block is negative definite
 * @param mass M, on the same pattern: positive semi-definite, however badly conditioned, and zero for multipliers
 * @param held for each unknown, whether it is kept at zero
 * @param multiplierBlocks for each block, whether it holds Lagrange multipliers
 * @param forces gives K x as exactly as the caller can. The eigenvalues are those of this product: the matrix, whose
 *     rounding can swamp the lowest of them, only serves to find the vectors.
 * @param kernel present if only the eigenvalues above zero are wanted
 * @param constraining whether each multiplier takes a motion away. The stresses of a mixed form take none.
 */
public record Pencil(
        SymmetricMatrix stiffness,
        SymmetricMatrix mass,
        boolean[] held,
        boolean[] multiplierBlocks,
        UnaryOperator<double[]> forces,
        Optional<Kernel> kernel,
        boolean constraining) {
    /** With multipliers that are those of constraints. */
    public Pencil(
            SymmetricMatrix stiffness,
            SymmetricMatrix mass,
            boolean[] held,
            boolean[] multiplierBlocks,
            UnaryOperator<double[]> forces,
            Optional<Kernel> kernel) {
        this(stiffness, mass, held, multiplierBlocks, forces, kernel, true);
    }

    /** With its zero eigenvalues. */
    public Pencil(
            SymmetricMatrix stiffness,
            SymmetricMatrix mass,
            boolean[] held,
            boolean[] multiplierBlocks,
            UnaryOperator<double[]> forces) {
        this(stiffness, mass, held, multiplierBlocks, forces, Optional.empty());
    }

    public Pencil {
        if (!stiffness.pattern().matches(mass.pattern())) {
            throw new IllegalArgumentException("Stiffness and mass have different patterns");
        }
        if (held.length != stiffness.pattern().size()
                || multiplierBlocks.length != stiffness.pattern().blocks()) {
            throw new IllegalArgumentException(
                    "Expected a held flag for each unknown and a multiplier flag for each block");
        }
    }
}
