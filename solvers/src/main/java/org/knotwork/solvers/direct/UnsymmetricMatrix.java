package org.knotwork.solvers.direct;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.dense.Kernels;

/**
 * A sparse square matrix that is solved by a multifrontal LU with threshold pivoting, in a fill-reducing order. It may be
 * unsymmetric or indefinite, have zeros on its diagonal, and have rows and columns in any units.
 *
 * <p>To factorise one pattern many times, {@link #clear} the matrix and fill it again: the order is found anew only if
 * the pattern has grown. Results are the same to the bit for any number of threads. An instance is for one caller at a time.
 */
public final class UnsymmetricMatrix {
    private final Workers workers;

    /** For each row its columns, which ascend in the first {@link #lengths} places. */
    private final int[][] columns;

    private final double[][] values;
    private final int[] lengths;
    private @Nullable LuPlan plan;
    private double workSoFar;

    /** A matrix of zeros that is factorised on the caller's thread. */
    public UnsymmetricMatrix(int size) {
        this(size, new Workers(1));
    }

    /** The same for a team, whose checkpoint can cancel a factorisation. */
    public UnsymmetricMatrix(int size, Workers workers) {
        this.workers = workers;
        columns = new int[size][];
        values = new double[size][];
        lengths = new int[size];
        Arrays.fill(columns, new int[0]);
        Arrays.fill(values, new double[0]);
    }

    /** Adds to one entry. A zero does not enter the pattern. */
    public void add(int row, int column, double value) {
        if (value != 0) {
            int place = place(row, column);
            values[row][place] += value;
        }
    }

    /** Adds a dense square matrix, given row after row. Negative unknowns are left out, and zeros enter the pattern. */
    public void add(int[] unknowns, double[] dense) {
        add(unknowns, unknowns, dense);
    }

    /** The same for a matrix whose rows and columns differ. */
    public void add(int[] ofRows, int[] ofColumns, double[] dense) {
        if (dense.length < ofRows.length * ofColumns.length) {
            throw new IllegalArgumentException(
                    "Expected " + ofRows.length + " by " + ofColumns.length + " entries, not " + dense.length);
        }
        for (int i = 0; i < ofRows.length; i++) {
            int row = ofRows[i];
            int next = 0;
            for (int j = 0; row >= 0 && j < ofColumns.length; j++) {
                int column = ofColumns[j];
                if (column >= 0) {
                    int place = next < lengths[row] && columns[row][next] == column ? next : place(row, column);
                    values[row][place] += dense[i * ofColumns.length + j];
                    next = place + 1;
                }
            }
        }
    }

    /** Where an entry lies in its row, which is given one if it has none. */
    private int place(int row, int column) {
        int length = lengths[row];
        int found = Arrays.binarySearch(columns[row], 0, length, column);
        if (found >= 0) {
            return found;
        }
        Objects.checkIndex(column, lengths.length);
        if (length == columns[row].length) {
            columns[row] = Arrays.copyOf(columns[row], length + length / 2 + 12);
            values[row] = Arrays.copyOf(values[row], columns[row].length);
        }
        int place = -found - 1;
        System.arraycopy(columns[row], place, columns[row], place + 1, length - place);
        System.arraycopy(values[row], place, values[row], place + 1, length - place);
        columns[row][place] = column;
        values[row][place] = 0;
        lengths[row]++;
        plan = null;
        return place;
    }

    /** Sets all entries to zero and keeps the pattern. Earlier factors stay valid. */
    public void clear() {
        for (double[] row : values) {
            Arrays.fill(row, 0);
        }
    }

    /**
     * The memory of this matrix and one factorisation, if few pivots are delayed. It orders the pattern so far, which
     * {@link #factor} then need not do.
     */
    public long bytes() {
        return lengths.length == 0 ? 0 : plan().bytes(workers.threads());
    }

    private LuPlan plan() {
        if (plan == null) {
            plan = new LuPlan(columns, lengths, workers);
        }
        return plan;
    }

    /**
     * Returns what solves for a right-hand side, with iterative refinement; empty if the matrix is singular to working
     * precision or has an entry that is not finite. Any number of threads may solve at once.
     */
    public Optional<UnaryOperator<double[]>> factor() {
        if (lengths.length == 0) {
            return Optional.of(double[]::clone);
        }
        LuPlan ordered = plan();
        workSoFar += ordered.flops;
        double[] entries = new double[ordered.columns.length];
        for (int row = 0; row < lengths.length; row++) {
            System.arraycopy(values[row], 0, entries, ordered.starts[row], lengths[row]);
        }
        return Equilibrated.of(ordered.starts, ordered.columns, entries, workers)
                .flatMap(scaled -> Lu.of(ordered, scaled, Kernels.forWork(workSoFar), workers))
                .map(factors -> factors::solve);
    }
}
