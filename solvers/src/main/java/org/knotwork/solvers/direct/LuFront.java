package org.knotwork.solvers.direct;

import static org.knotwork.solvers.dense.Kernels.TILE_LENGTH;
import static org.knotwork.solvers.dense.Kernels.TILE_LINES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.knotwork.solvers.TooLargeException;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.dense.Kernels;

/**
 * One frontal matrix of an LU factorisation (Duff and Reid, 1984). Its first rows and columns are fully summed, and pivots
 * are sought among them. A column with no pivot that is large enough is delayed: it goes to the parent, with a row.
 */
final class LuFront {
    /** The most pivots that are applied to the rest in one product. */
    static final int PANEL = 32;

    /** A pivot is at least this share of the largest entry of its column. */
    private static final double THRESHOLD = 0.02;

    /** The square of this fits an array. */
    private static final int MOST_ROWS = 46_000;

    /** With fewer rows, packing for the kernels costs more than it gains. */
    private static final int PACKED_HEIGHT = 20;

    /** The columns that one thread updates at a time. */
    private static final int SHARE = 8 * TILE_LENGTH;

    private final int height;
    private final int summed;

    /** The distance between columns, with room for a tile that overhangs. */
    private final int stride;

    private final double[] values;
    private final int[] rows;
    private final int[] columns;
    private int done;

    /** What a front leaves to its parent, column after column. The delayed rows and columns come first. */
    record Update(int[] delayedRows, int[] delayedColumns, double[] values) {}

    /** Sums the matrix's entries and the children's updates. Delayed unknowns go between the front's pivots and the rest. */
    LuFront(LuPlan plan, LuPlan.Shape shape, double[] entries, List<Update> updates) {
        int delayed = 0;
        for (Update update : updates) {
            delayed += update.delayedRows.length;
        }
        int own = shape.pivots();
        summed = own + delayed;
        height = shape.unknowns().length + delayed;
        requireHeight(height);
        int overhang = height > PACKED_HEIGHT ? TILE_LENGTH : 0;
        stride = height + overhang;
        values = new double[stride * (height + 1)];
        rows = Arrays.copyOf(shape.unknowns(), height);
        System.arraycopy(shape.unknowns(), own, rows, summed, height - summed);
        columns = rows.clone();
        int[] sources = shape.entries();
        int[] places = shape.places();
        for (int i = 0; i < sources.length; i++) {
            int row = places[i] & Character.MAX_VALUE;
            int column = places[i] >>> Character.SIZE;
            values[(column < own ? column : column + delayed) * stride + (row < own ? row : row + delayed)] =
                    entries[sources[i]];
        }
        int next = own;
        for (int child = 0; child < updates.size(); child++) {
            add(updates.get(child), plan.shapes[shape.children()[child]].inParent(), own, next);
            next += updates.get(child).delayedRows.length;
        }
    }

    static void requireHeight(int height) {
        if (height > MOST_ROWS) {
            throw new TooLargeException(
                    "a part of the matrix's factors has more than 2^31 entries. Use fewer elements or a lower degree.");
        }
    }

    private void add(Update update, int[] inParent, int own, int firstDelayed) {
        int delayed = update.delayedRows.length;
        System.arraycopy(update.delayedRows, 0, rows, firstDelayed, delayed);
        System.arraycopy(update.delayedColumns, 0, columns, firstDelayed, delayed);
        int[] places = new int[delayed + inParent.length];
        for (int i = 0; i < places.length; i++) {
            places[i] = i < delayed ? firstDelayed + i : inParent[i - delayed];
            places[i] += i >= delayed && places[i] >= own ? summed - own : 0;
        }
        double[] from = update.values;
        for (int j = 0; j < places.length; j++) {
            int start = places[j] * stride;
            int source = j * places.length;
            for (int i = 0; i < places.length; i++) {
                values[start + places[i]] += from[source + i];
            }
        }
    }

    /** Takes all the pivots that it can. Columns that failed are tried again as long as others succeed. */
    List<LuPanel> eliminate(Kernels kernels, Workers workers) {
        List<LuPanel> panels = new ArrayList<>();
        double[][] lower = new double[Math.min(PANEL, summed)][];
        int count = 0;
        int before;
        do {
            before = done + count;
            for (int candidate = before; candidate < summed; candidate++) {
                count += pivot(candidate, lower, count) ? 1 : 0;
                if (count == PANEL) {
                    panels.add(finish(lower.clone(), kernels, workers));
                    count = 0;
                }
            }
        } while (done + count > before && done + count < summed);
        if (count > 0) {
            panels.add(finish(Arrays.copyOf(lower, count), kernels, workers));
        }
        return panels;
    }

    /** Brings a copy of a column up to date with the panel so far, and makes it the panel's next if it has a pivot. */
    private boolean pivot(int candidate, double[][] lower, int count) {
        double[] column = Arrays.copyOfRange(values, candidate * stride + done, candidate * stride + height);
        for (int k = 0; k < count; k++) {
            subtract(column, column[k], lower[k], k + 1);
        }
        int best = count;
        double size = 0;
        for (int i = count; i < summed - done; i++) {
            if (Math.abs(column[i]) > size) {
                size = Math.abs(column[i]);
                best = i;
            }
        }
        for (int i = summed - done; i < column.length; i++) {
            if (THRESHOLD * Math.abs(column[i]) > size) {
                return false;
            }
        }
        if (size < Double.MIN_NORMAL) {
            return false;
        }
        lower[count] = column;
        int place = done + count;
        if (candidate != place) {
            System.arraycopy(values, place * stride + done, values, candidate * stride + done, height - done);
            swap(columns, place, candidate);
        }
        if (best != count) {
            swap(rows, place, done + best);
            for (int k = 0; k <= count; k++) {
                swap(lower[k], count, best);
            }
            for (int j = place + 1; j < height; j++) {
                swap(values, j * stride + place, j * stride + done + best);
            }
        }
        double inverse = 1 / column[count];
        for (int i = count + 1; i < column.length; i++) {
            column[i] *= inverse;
        }
        return true;
    }

    /** Finds the panel's rows of U, and updates the rest of the front. */
    private LuPanel finish(double[][] lower, Kernels kernels, Workers workers) {
        int count = lower.length;
        int first = done + count;
        int rest = height - first;
        double[][] upper = new double[count][];
        for (int k = 0; k < count; k++) {
            double[] row = new double[rest];
            for (int j = 0; j < rest; j++) {
                row[j] = values[(first + j) * stride + done + k];
            }
            for (int earlier = 0; earlier < k; earlier++) {
                subtract(row, lower[earlier][k], upper[earlier], 0);
            }
            upper[k] = row;
        }
        if (rest > PACKED_HEIGHT) {
            updateByTiles(pack(lower, count, -1), pack(upper, 0, 1), count, kernels, workers);
        } else {
            update(lower, upper);
        }
        LuPanel panel = new LuPanel(
                Arrays.copyOfRange(rows, done, height), Arrays.copyOfRange(columns, done, height), lower, upper);
        done = first;
        return panel;
    }

    private void update(double[][] lower, double[][] upper) {
        int count = lower.length;
        for (int k = 0; k < count; k++) {
            double[] column = lower[k];
            for (int j = 0; j < upper[k].length; j++) {
                double factor = upper[k][j];
                int start = (done + count + j) * stride + done;
                for (int i = count; factor != 0 && i < column.length; i++) {
                    values[start + i] -= factor * column[i];
                }
            }
        }
    }

    private void updateByTiles(double[] lower, double[] upper, int depth, Kernels kernels, Workers workers) {
        int first = done + depth;
        int rest = height - first;
        workers.forEach((rest + SHARE - 1) / SHARE, (share, worker) -> {
            for (int j = share * SHARE; j < Math.min(rest, (share + 1) * SHARE); j += TILE_LINES) {
                int from = j / TILE_LENGTH * TILE_LENGTH * depth + j % TILE_LENGTH;
                int lines = Math.min(TILE_LINES, rest - j);
                int start = (first + j) * stride + first;
                for (int i = 0; i < rest; i += TILE_LENGTH) {
                    kernels.multiply(lower, i * depth, upper, from, depth, lines, true, values, start + i, stride);
                }
            }
        });
    }

    /** The lines from a place on, in the kernels' layout and padded with zeros. */
    private static double[] pack(double[][] lines, int from, double sign) {
        int length = lines[0].length - from;
        double[] packed = new double[(length + TILE_LENGTH - 1) / TILE_LENGTH * TILE_LENGTH * lines.length];
        for (int k = 0; k < lines.length; k++) {
            double[] line = lines[k];
            for (int tile = 0; tile < length; tile += TILE_LENGTH) {
                int start = tile * lines.length + k * TILE_LENGTH;
                for (int i = 0, end = Math.min(TILE_LENGTH, length - tile); i < end; i++) {
                    packed[start + i] = sign * line[from + tile + i];
                }
            }
        }
        return packed;
    }

    /** What is left after {@link #eliminate}. */
    Update remainder() {
        int rest = height - done;
        double[] left = new double[rest * rest];
        for (int j = 0; j < rest; j++) {
            System.arraycopy(values, (done + j) * stride + done, left, j * rest, rest);
        }
        return new Update(Arrays.copyOfRange(rows, done, summed), Arrays.copyOfRange(columns, done, summed), left);
    }

    /** Both arrays have the same index, which lets the compiler use vector instructions. */
    static void subtract(double[] target, double factor, double[] line, int from) {
        if (factor != 0) {
            for (int i = from; i < line.length; i++) {
                target[i] -= factor * line[i];
            }
        }
    }

    private static void swap(int[] array, int i, int j) {
        int kept = array[i];
        array[i] = array[j];
        array[j] = kept;
    }

    private static void swap(double[] array, int i, int j) {
        double kept = array[i];
        array[i] = array[j];
        array[j] = kept;
    }
}
