package org.knotwork.core.analysis;

import org.knotwork.core.term.Assembler;
import org.knotwork.core.term.Conditions;
import org.knotwork.core.term.Term;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.direct.Ldlt;
import org.knotwork.solvers.direct.SingularMatrixException;
import org.knotwork.solvers.krylov.Fgmres;
import org.knotwork.solvers.krylov.Operator;
import org.knotwork.solvers.krylov.Stop;
import org.knotwork.solvers.path.Sums;
import org.knotwork.solvers.sparse.BlockPattern;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/**
 * The factorised tangent of a structure at a finite state. Loads that follow the state can make it unsymmetric: then its
 * symmetric part is factorised, and GMRES adds the rest.
 */
final class Tangent {
    /** A skew part that changes a solution by less than this share is left out. */
    private static final Stop SOLVED = new Stop(1e-6, 60);

    /** One that changes it by more than this share leaves the stability undecided. */
    private static final double MATTERS = 0.01;

    /** A director's change counts as a displacement of this share of the model, so that a mere twist is seen too. */
    private static final double LEVER = 0.03;

    /** About how often a nonlinear analysis factorises. */
    private static final int ITERATIONS = 100;

    private final Forces forces;
    private final Assembler assembler;
    private final SymmetricMatrix matrix;
    private final Ldlt factor;
    private final int[] displacements;
    private final double weight;
    private final int[] directors;
    private final Phases phases;
    private double[] state = {};
    private Conditions conditions = Conditions.UNLOADED;
    private boolean skewed;

    Tangent(Forces forces, BlockPattern pattern, Phases phases) {
        this.forces = forces;
        this.phases = phases;
        assembler = forces.linear ? forces.terms() : forces.withFollowers();
        matrix = new SymmetricMatrix(pattern);
        phases.begin(Phases.Phase.FACTOR);
        factor = DirectSolver.emptyFactor(pattern, forces.unknowns, forces.workers, forces.linear ? 1 : ITERATIONS);
        displacements = forces.unknowns.points().stream()
                .mapToInt(point -> forces.unknowns.offset(point.block()))
                .toArray();
        weight = 1 / (displacements.length * Math.pow(forces.structure.size(), 2));
        directors = forces.unknowns.directors().stream()
                .mapToInt(director -> forces.unknowns.offset(director.block()))
                .toArray();
    }

    /** Assembles, and returns the internal less the external forces. The caller may add to the {@link #matrix}. */
    double[] assemble(double[] at, Conditions under) {
        state = at.clone();
        conditions = Conditions.of(under.factors());
        double[] residual = assembler
                .sum(at, Term.Request.TANGENT, under, matrix, phases.begin(Phases.Phase.ASSEMBLE))
                .residual();
        return Sums.plus(residual, -1, forces.structure.loading().deadForces(under));
    }

    SymmetricMatrix matrix() {
        return matrix;
    }

    /** Returns false if the matrix is singular. */
    boolean factor() {
        matrix.fix(forces.fixed);
        try {
            factor.factor(matrix, phases.begin(Phases.Phase.FACTOR));
        } catch (SingularMatrixException singular) {
            return false;
        }
        phases.begin(Phases.Phase.SOLVE);
        if (!skewed
                && !forces.linear
                && unstable() > 0
                && !forces.structure.loading().followers().isEmpty()) {
            // A path that stays in a plane never stirs the skew part, though it may be what decides the stability.
            double[] soft = symmetricCorrection(forces.scattered());
            double[] image = turned(soft);
            skewed = dot(image, image) > MATTERS * MATTERS * dot(soft, soft);
        }
        return true;
    }

    /** The number of negative eigenvalues of the symmetric part. */
    int unstable() {
        return factor.negativePivots() - forces.unknowns.multipliers();
    }

    /** Whether the skew part has mattered in any solution so far. */
    boolean isSkewed() {
        return skewed;
    }

    /** As {@link #correction}, by the symmetric part alone. */
    double[] symmetricCorrection(double[] residual) {
        double[] change = forces.free(Sums.times(-1, residual));
        factor.solve(change);
        return change;
    }

    /** The change of the free unknowns that removes a residual. */
    double[] correction(double[] residual) {
        double[] plain = symmetricCorrection(residual);
        if (forces.linear || forces.structure.loading().followers().isEmpty() || !Double.isFinite(dot(plain, plain))) {
            return plain;
        }
        // Multipliers and directors have other units; all unknowns count alike in the iteration's norm all the same.
        double[] first = turned(plain);
        if (!(dot(first, first) > SOLVED.tolerance() * SOLVED.tolerance() * dot(plain, plain))) {
            return plain;
        }
        skewed |= dot(first, first) > MATTERS * MATTERS * dot(plain, plain);
        try {
            return Fgmres.cycle(
                            (x, y) -> System.arraycopy(Sums.plus(x, 1, turned(x)), 0, y, 0, y.length),
                            Operator.IDENTITY,
                            plain,
                            SOLVED,
                            Monitor.NONE)
                    .solution();
        } catch (ArithmeticException overflow) {
            return plain;
        }
    }

    private double[] turned(double[] direction) {
        double[] image = forces.skew(state, conditions, direction);
        factor.solve(image);
        return image;
    }

    /** The mean over the control points, in sizes of the model. */
    double dot(double[] first, double[] second) {
        return weight * dot(first, second, displacements)
                + LEVER * LEVER * dot(first, second, directors) / Math.max(1, directors.length);
    }

    private static double dot(double[] first, double[] second, int[] offsets) {
        double sum = 0;
        for (int at : offsets) {
            sum += first[at] * second[at] + first[at + 1] * second[at + 1] + first[at + 2] * second[at + 2];
        }
        return sum;
    }
}
