package org.knotwork.solvers.eigen;

import static org.knotwork.solvers.dense.Kernels.TILE_LINES;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.dense.Kernels;
import org.knotwork.solvers.direct.Ldlt;

/**
 * The columns of a tall matrix, in panels of {@link #WIDTH} whose entries lie row by row: the layout that {@link
 * Ldlt#solveMany} and the kernels read. Unused columns and rows are zero. Sums are cut by the rows alone, so the threads
 * do not change a digit.
 */
final class Vectors {
    static final int WIDTH = Ldlt.MANY;

    private static final int SQUARE = WIDTH * WIDTH;

    /** Rows taken together, so that a panel's share of them stays in the cache. */
    private static final int STRETCH = 256;

    /** Rows worth a task of their own. */
    private static final int TASK_ROWS = 8 * STRETCH;

    private static final int MOST_TASKS = 16;

    private final Space space;
    private final List<double[]> panels = new ArrayList<>();
    private int count;

    /** The length of the columns, and who works on them. */
    record Space(int rows, Kernels kernels, Workers workers) {
        int tasks() {
            return Math.min(MOST_TASKS, 1 + rows / TASK_ROWS);
        }

        /** Shares out the rows in stretches. */
        void forEachStretch(StretchTask body) {
            long stretches = (rows + STRETCH - 1) / STRETCH;
            int tasks = tasks();
            workers.forEach(tasks, (task, worker) -> {
                for (int i = (int) (stretches * task / tasks); i < stretches * (task + 1) / tasks; i++) {
                    body.run(task, i * STRETCH, Math.min(rows, (i + 1) * STRETCH));
                }
            });
        }
    }

    /** Work on the rows [from, to). The stretches of one task come in order, from one thread. */
    interface StretchTask {
        void run(int task, int from, int to);
    }

    /** Columns of zeros. */
    Vectors(Space space, int count) {
        this.space = space;
        grow(count);
    }

    private void grow(int more) {
        count += more;
        while (panels.size() * WIDTH < count) {
            panels.add(new double[Math.multiplyExact(WIDTH, (space.rows + TILE_LINES - 1) / TILE_LINES * TILE_LINES)]);
        }
    }

    int count() {
        return count;
    }

    List<double[]> panels() {
        return panels;
    }

    double get(int row, int column) {
        return panels.get(column / WIDTH)[row * WIDTH + column % WIDTH];
    }

    void set(int row, int column, double value) {
        panels.get(column / WIDTH)[row * WIDTH + column % WIDTH] = value;
    }

    /** Copies the other's columns to the end. */
    void append(Vectors other) {
        int first = count;
        grow(other.count);
        int column = 0;
        while (column < other.count) {
            int source = column % WIDTH;
            int target = (first + column) % WIDTH;
            int length = Math.min(other.count - column, WIDTH - Math.max(source, target));
            double[] from = other.panels.get(column / WIDTH);
            double[] to = panels.get((first + column) / WIDTH);
            for (int row = 0; row < space.rows; row++) {
                System.arraycopy(from, row * WIDTH + source, to, row * WIDTH + target, length);
            }
            column += length;
        }
    }

    /** A copy of some columns, in the order given. */
    Vectors select(int[] columns) {
        Vectors chosen = new Vectors(space, columns.length);
        space.forEachStretch((task, from, to) -> {
            for (int k = 0; k < columns.length; k++) {
                for (int row = from; row < to; row++) {
                    chosen.set(row, k, get(row, columns[k]));
                }
            }
        });
        return chosen;
    }

    /** The transpose of these columns times the other's. */
    DMatrixRMaj dot(Vectors other) {
        int across = other.panels.size();
        double[][] sums = new double[space.tasks()][panels.size() * across * SQUARE];
        space.forEachStretch((task, from, to) -> {
            for (int pair = 0; pair < panels.size() * across; pair++) {
                double[] left = panels.get(pair / across);
                double[] right = other.panels.get(pair % across);
                for (int line = 0; line < WIDTH; line += TILE_LINES) {
                    int at = from * WIDTH;
                    space.kernels.addTile(
                            right, at, left, at + line, sums[task], pair * SQUARE + line * WIDTH, to - from);
                }
            }
        });
        DMatrixRMaj product = new DMatrixRMaj(count, other.count);
        for (double[] sum : sums) {
            for (int i = 0; i < count; i++) {
                for (int j = 0; j < other.count; j++) {
                    product.add(i, j, sum[place(i, j, across)]);
                }
            }
        }
        return product;
    }

    /** The combinations of these columns that the columns of a small matrix give. */
    Vectors times(DMatrixRMaj combinations) {
        Vectors product = new Vectors(space, combinations.numCols);
        product.add(1, this, combinations);
        return product;
    }

    /** Adds a multiple of combinations of the other's columns. */
    void add(double factor, Vectors other, DMatrixRMaj combinations) {
        int across = panels.size();
        double[] squares = new double[other.panels.size() * across * SQUARE];
        for (int i = 0; i < other.count; i++) {
            for (int j = 0; j < count; j++) {
                squares[place(i, j, across)] = factor * combinations.get(i, j);
            }
        }
        space.forEachStretch((task, from, to) -> {
            double[] scratch = new double[SQUARE];
            for (int pair = 0; pair < other.panels.size() * across; pair++) {
                double[] source = other.panels.get(pair / across);
                double[] target = panels.get(pair % across);
                for (int at = from * WIDTH; at < to * WIDTH; at += TILE_LINES * WIDTH) {
                    space.kernels.addTransposedTile(squares, pair * SQUARE, source, at, target, at, scratch);
                }
            }
        });
    }

    /** Where an entry of a small matrix lies when it is stored square by square, with so many squares in a row. */
    private static int place(int row, int column, int across) {
        return (row / WIDTH * across + column / WIDTH) * SQUARE + row % WIDTH * WIDTH + column % WIDTH;
    }
}
