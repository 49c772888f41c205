package org.knotwork.solvers.direct;

import static org.knotwork.solvers.direct.Front.PANEL;
import static org.knotwork.solvers.direct.FrontElimination.BAND;
import static org.knotwork.solvers.direct.FrontElimination.STAGE;

import java.util.Arrays;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.dense.Kernels;
import org.knotwork.solvers.sparse.BlockPattern;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/**
 * The supernodal multifrontal factorisation A = L D L' (Duff and Reid, 1983; Liu, 1992), with unit triangular L and
 * diagonal D of either sign.
 *
 * <p>There is no pivot search: the order is the symbolic phase's. That is stable for definite matrices and serves
 * quasi-definite ones (Vanderbei, 1995); for others {@link #weakestPivot} tells whether a pivot came near zero. The
 * factor's memory is taken at construction and reused. Results are the same to the bit for any number of threads. An instance
 * is for one caller at a time.
 */
public final class Ldlt {
    /** The number of right-hand sides that {@link #solveMany} takes. */
    public static final int MANY = PANEL;

    /** Fronts with fewer rows are over before a second thread has woken. */
    private static final int SHARED_HEIGHT = 4 * BAND;

    /** A smaller system is solved before a second thread has woken. */
    private static final int SHARED_UNKNOWNS = 2000;

    private final SymbolicFactor symbolic;
    private Workers workers;
    private final Workers alone = new Workers(1);
    private final Schedule schedule;
    private final FrontValues[] values;
    private final FrontElimination[] eliminations;
    private final int[][] rowsOfBlocks;
    private final double[][] workerStacks;
    private final double[] sharedStack;
    private final Substitution substitution;
    private final PanelSubstitution panelSubstitution;
    private final double work;
    private boolean factored;
    private int negativePivots;
    private WeakestPivot weakestPivot = new WeakestPivot(-1, Double.POSITIVE_INFINITY);

    /** Takes the memory that {@link SymbolicFactor#bytes} announces. */
    public Ldlt(SymbolicFactor symbolic, Workers workers) {
        this(symbolic, workers, 1);
    }

    /** The same for about so many factorisations, which may repay the warming of the faster kernels. */
    public Ldlt(SymbolicFactor symbolic, Workers workers, int uses) {
        this(symbolic, workers, Kernels.forWork(uses * symbolic.flops()));
    }

    Ldlt(SymbolicFactor symbolic, Workers workers, Kernels kernels) {
        this.symbolic = symbolic;
        this.workers = workers;
        int threads = workers.threads();
        Schedule plan = new Schedule(symbolic.fronts, threads);
        schedule = plan;
        // Fresh pages are slow to touch, so the threads share that too.
        double[][] arrays = new double[1 + threads + plan.slabSizes.length][];
        workers.forEach(arrays.length, (i, worker) -> {
            long stackSize = i == 0 ? plan.sharedStackSize : plan.workerStackSize;
            arrays[i] = Schedule.allocate(i <= threads ? stackSize : plan.slabSizes[i - 1 - threads]);
        });
        sharedStack = arrays[0];
        workerStacks = Arrays.copyOfRange(arrays, 1, 1 + threads);
        double[][] slabs = Arrays.copyOfRange(arrays, 1 + threads, arrays.length);
        eliminations = new FrontElimination[threads];
        rowsOfBlocks = new int[threads][symbolic.pattern.blocks()];
        for (int worker = 0; worker < threads; worker++) {
            eliminations[worker] = new FrontElimination(kernels);
        }
        values = new FrontValues[symbolic.fronts.length];
        double sum = 0;
        for (Front front : symbolic.fronts) {
            int index = front.index;
            values[index] = new FrontValues(
                    front,
                    front.pivotUnknowns(symbolic.pattern),
                    slabs[plan.slabOf[index]],
                    plan.factorStarts[index],
                    plan.updateStarts[index]);
            sum += front.work();
        }
        work = sum;
        substitution = new Substitution(values, plan);
        panelSubstitution = new PanelSubstitution(symbolic.pattern, values, plan, kernels);
    }

    /** Hands the later work to another team, if that is as large as the first. Returns whether it is. */
    public boolean passTo(Workers team) {
        workers = team.threads() == workers.threads() ? team : workers;
        return team.threads() == workers.threads();
    }

    /**
     * Factorises a matrix of the analysed pattern, which it leaves as it is. After a failure or a cancellation there
     * is no factor until a later call succeeds.
     *
     * @throws SingularMatrixException if a pivot is zero or not finite
     */
    public void factor(SymmetricMatrix matrix, Monitor monitor) {
        factored = false;
        if (!symbolic.pattern.matches(matrix.pattern())) {
            throw new IllegalArgumentException("The matrix does not have the pattern that was analysed");
        }
        monitor.progress(0);
        Progress progress = new Progress(monitor, work);
        workers.forEach(schedule.subtrees.length, (task, worker) -> {
            try {
                for (Front front : schedule.subtrees[task]) {
                    compute(front, matrix, alone, worker, progress);
                }
            } catch (RuntimeException failure) {
                throw progress.fail(failure);
            }
        });
        for (Front front : schedule.top) {
            compute(front, matrix, front.height < SHARED_HEIGHT ? alone : workers, 0, progress);
        }
        inspectPivots(matrix.diagonal());
        monitor.progress(1);
        factored = true;
    }

    /** Assembles and eliminates a front, with a team whose workers use the scratch from {@code owner} on. */
    private void compute(Front front, SymmetricMatrix matrix, Workers team, int owner, Progress progress) {
        FrontValues own = values[front.index];
        own.update = schedule.shared[front.index] ? sharedStack : workerStacks[owner];
        int end = front.panels() * PANEL;
        forEachBand(team, 0, end, (from, to, worker) -> FrontAssembly.gatherChildren(own, values, from, to));
        FrontAssembly.addMatrix(own, matrix, rowsOfBlocks[owner]);
        for (int first = 0; first < front.split; first += STAGE) {
            int stage = first;
            int next = Math.min(stage + STAGE, front.split);
            int below = (next + PANEL - 1) / PANEL * PANEL;
            eliminations[owner].factorRows(own, stage, stage, below);
            forEachBand(
                    team,
                    below,
                    end,
                    (from, to, worker) -> eliminations[owner + worker].factorRows(own, stage, from, to));
            int rest = next / PANEL * PANEL;
            double stageWork = FrontTree.work(front.pivots - stage, front.height - front.split)
                    - (next < front.split ? FrontTree.work(front.pivots - next, front.height - front.split) : 0);
            forEachBand(team, rest, end, (from, to, worker) -> {
                eliminations[owner + worker].updateRows(own, stage, from, to);
                progress.advance(stageWork * (to - from) / (end - rest));
            });
        }
    }

    /** The longest rows go first, which evens out the threads' ends. */
    private static void forEachBand(Workers team, int from, int to, BandTask task) {
        team.forEach((to - from + BAND - 1) / BAND, (band, worker) -> {
            int end = to - band * BAND;
            task.run(Math.max(from, end - BAND), end, worker);
        });
    }

    private void inspectPivots(double[] diagonal) {
        BlockPattern pattern = symbolic.pattern;
        int negative = 0;
        int weakest = -1;
        double smallest = Double.POSITIVE_INFINITY;
        for (FrontValues own : values) {
            for (int i = 0; i < own.unknowns.length; i++) {
                int unknown = own.unknowns[i];
                negative += own.pivots[i] < 0 ? 1 : 0;
                double ratio = Math.abs(own.pivots[i] / diagonal[unknown]);
                if (ratio < smallest && !symbolic.multiplierBlocks[pattern.blockOf(unknown)]) {
                    smallest = ratio;
                    weakest = unknown;
                }
            }
        }
        negativePivots = negative;
        weakestPivot = new WeakestPivot(weakest, smallest);
    }

    /** Overwrites a right-hand side with the solution. */
    public void solve(double[] rightHandSideInSolutionOut) {
        requireFactor();
        if (rightHandSideInSolutionOut.length != symbolic.pattern.size()) {
            throw new IllegalArgumentException(
                    "Expected " + symbolic.pattern.size() + " unknowns, not " + rightHandSideInSolutionOut.length);
        }
        substitution.solve(
                rightHandSideInSolutionOut, rightHandSideInSolutionOut.length < SHARED_UNKNOWNS ? alone : workers);
    }

    /**
     * Overwrites {@link #MANY} right-hand sides with their solutions, reading the factor once for all. Unknown i of
     * side j is at {@code i * MANY + j}; what follows the last unknown is left alone.
     */
    public void solveMany(double[] rightHandSidesInSolutionsOut) {
        requireFactor();
        if (rightHandSidesInSolutionsOut.length / MANY < symbolic.pattern.size()) {
            throw new IllegalArgumentException("Expected " + MANY + " entries for each of " + symbolic.pattern.size()
                    + " unknowns, not " + rightHandSidesInSolutionsOut.length + " in all");
        }
        panelSubstitution.solve(rightHandSidesInSolutionsOut, workers);
    }

    /** The number of negative pivots, which by Sylvester's law of inertia is that of negative eigenvalues. */
    public int negativePivots() {
        requireFactor();
        return negativePivots;
    }

    public WeakestPivot weakestPivot() {
        requireFactor();
        return weakestPivot;
    }

    private void requireFactor() {
        if (!factored) {
            throw new IllegalStateException("There is no factor: the last factorisation failed, or none was made");
        }
    }

    private interface BandTask {
        void run(int from, int to, int worker);
    }
}
