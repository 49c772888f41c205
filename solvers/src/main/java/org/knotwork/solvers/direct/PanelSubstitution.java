package org.knotwork.solvers.direct;

import static org.knotwork.solvers.direct.Front.PANEL;
import static org.knotwork.solvers.direct.Front.STRIP;

import java.util.Arrays;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.dense.Kernels;
import org.knotwork.solvers.sparse.BlockPattern;

/**
 * {@link Substitution} for {@link Front#PANEL} right-hand sides at once, in tile products. Each row of a front has a
 * line of that many numbers. The tile can only add, so a line is negated as soon as it is known.
 */
final class PanelSubstitution {
    private final BlockPattern pattern;
    private final FrontValues[] values;
    private final Schedule schedule;
    private final Kernels kernels;

    private final int longest;

    PanelSubstitution(BlockPattern pattern, FrontValues[] values, Schedule schedule, Kernels kernels) {
        this.pattern = pattern;
        this.values = values;
        this.schedule = schedule;
        this.kernels = kernels;

        longest = Arrays.stream(values)
                .mapToInt(own -> own.front.panels() * PANEL * PANEL)
                .max()
                .orElse(0);
    }

    void solve(double[] global, Workers workers) {
        Front[][] subtrees = schedule.subtrees;
        double[][] updates = new double[values.length][];
        double[][] lines = new double[workers.threads()][longest];
        workers.forEach(subtrees.length, (task, worker) -> {
            for (Front front : subtrees[task]) {
                ascend(values[front.index], global, lines[worker], updates);
            }
        });
        for (Front front : schedule.top) {
            ascend(values[front.index], global, lines[0], updates);
        }
        descend(schedule.top, global, lines[0]);
        workers.forEach(subtrees.length, (task, worker) -> descend(subtrees[task], global, lines[worker]));
    }

    private void ascend(FrontValues own, double[] global, double[] x, double[][] updates) {
        Front front = own.front;
        loadPivots(own, global, x);
        for (int i = 0; i < front.children.length; i++) {
            int[] rows = front.childRows[i];
            double[] update = updates[front.children[i].index];
            for (int r = 0; r < rows.length; r++) {
                addLine(1, update, r, x, rows[r]);
            }
            updates[front.children[i].index] = new double[0];
        }
        for (int row = 0; row < front.height; row += STRIP) {
            int start = own.factorRow(row);
            kernels.addTile(x, 0, own.factor, start, x, row * PANEL, Math.min(row, front.pivots));
            int end = Math.min(row + STRIP, front.pivots);
            for (int known = row; known < end; known++) {
                scaleLine(-1, x, known, x, known);
                for (int r = known + 1; r < end; r++) {
                    addLine(own.factor[start + known * PANEL + r - row], x, known, x, r);
                }
            }
        }
        for (int i = 0; i < front.pivots; i++) {
            scaleLine(-1 / own.pivots[i], x, i, global, own.unknowns[i]);
        }
        updates[front.index] = Arrays.copyOfRange(x, front.split * PANEL, front.height * PANEL);
    }

    private void descend(Front[] fronts, double[] global, double[] x) {
        double[] scratch = new double[PANEL * PANEL];
        for (int index = fronts.length - 1; index >= 0; index--) {
            FrontValues own = values[fronts[index].index];
            loadPivots(own, global, x);
            loadKnown(own.front, global, x);
            for (int row = (own.front.panels() - 1) * PANEL; row >= 0; row -= PANEL) {
                descendPanel(own, row, x, scratch);
            }
            for (int i = 0; i < own.unknowns.length; i++) {
                scaleLine(-1, x, i, global, own.unknowns[i]);
            }
        }
    }

    private void descendPanel(FrontValues own, int row, double[] x, double[] scratch) {
        Front front = own.front;
        int start = own.factorRow(row);
        for (int known = Math.min(row + PANEL, front.height) - 1; known >= row && row < front.pivots; known--) {
            if (known < front.pivots) {
                scaleLine(-1, x, known, x, known);
            }
            for (int column = row; column < Math.min(known, front.pivots); column++) {
                addLine(own.factor[start + column * PANEL + known - row], x, known, x, column);
            }
        }
        for (int column = 0; column < Math.min(row, front.split); column += STRIP) {
            kernels.addTransposedTile(x, row * PANEL, own.factor, start + column * PANEL, x, column * PANEL, scratch);
        }
    }

    /** Also clears the front's other lines. */
    private static void loadPivots(FrontValues own, double[] global, double[] x) {
        for (int i = 0; i < own.unknowns.length; i++) {
            System.arraycopy(global, own.unknowns[i] * PANEL, x, i * PANEL, PANEL);
        }
        Arrays.fill(x, own.unknowns.length * PANEL, own.front.panels() * PANEL * PANEL, 0);
    }

    private void loadKnown(Front front, double[] global, double[] x) {
        int row = front.split;
        for (int i = front.pivotBlocks; i < front.blocks.length; i++) {
            int block = front.blocks[i];
            for (int unknown = pattern.offset(block); unknown < pattern.offset(block + 1); unknown++) {
                scaleLine(-1, global, unknown, x, row++);
            }
        }
    }

    private static void addLine(double factor, double[] source, int from, double[] target, int to) {
        for (int i = 0; i < PANEL; i++) {
            target[to * PANEL + i] += factor * source[from * PANEL + i];
        }
    }

    private static void scaleLine(double factor, double[] source, int from, double[] target, int to) {
        for (int i = 0; i < PANEL; i++) {
            target[to * PANEL + i] = factor * source[from * PANEL + i];
        }
    }
}
