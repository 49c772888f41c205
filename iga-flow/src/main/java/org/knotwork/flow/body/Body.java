package org.knotwork.flow.body;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.knotwork.nurbs.floating.FloatingRow;
import org.knotwork.nurbs.quadrature.Gauss;
import org.knotwork.solvers.path.Sums;

/**
 * The fluid at one instant. Row 0 is on the right of the way that the rows run. Beside its shape a row carries the last
 * velocity, from which the next step starts. The control points of all rows are numbered in one run, as <em>nodes</em>.
 * Immutable.
 */
public final class Body {
    public static final int VX = 3;
    public static final int VY = 4;
    public static final int CHANNELS = 5;

    private final List<FloatingRow> rows;
    private final List<MaterialLine> lines;
    private final int[] firstNodes;

    public Body(List<FloatingRow> rows, List<MaterialLine> lines) {
        this.rows = List.copyOf(rows);
        this.lines = List.copyOf(lines);
        firstNodes = new int[rows.size() + 1];
        for (int row = 0; row < rows.size(); row++) {
            firstNodes[row + 1] = firstNodes[row] + rows.get(row).basis().size();
        }
    }

    /** Free of stress, with so many spans of quadrature in each span of a row. */
    public static Body of(List<FloatingRow> rows, int density, boolean remembers) {
        return new Body(
                rows,
                rows.stream()
                        .map(row -> MaterialLine.of(row.basis(), density, remembers))
                        .toList());
    }

    public List<FloatingRow> rows() {
        return rows;
    }

    public FloatingRow row(int row) {
        return rows.get(row);
    }

    public List<MaterialLine> lines() {
        return lines;
    }

    /** One less than the rows, and so the number of the last. */
    public int layers() {
        return rows.size() - 1;
    }

    public int degree() {
        return rows.get(0).basis().degree();
    }

    public boolean isClosed() {
        return rows.get(0).basis().isClosed();
    }

    public int nodes() {
        return firstNodes[rows.size()];
    }

    public int node(int row, int function) {
        int size = firstNodes[row + 1] - firstNodes[row];
        return firstNodes[row] + (function < size ? function : function - size);
    }

    /** One coefficient for each node. */
    public double[] gather(int channel) {
        double[] all = new double[nodes()];
        for (int row = 0; row < rows.size(); row++) {
            System.arraycopy(
                    rows.get(row).channel(channel), 0, all, firstNodes[row], firstNodes[row + 1] - firstNodes[row]);
        }
        return all;
    }

    public Body with(int channel, double[] byNode) {
        return new Body(
                IntStream.range(0, rows.size())
                        .mapToObj(row -> rows.get(row)
                                .with(channel, Arrays.copyOfRange(byNode, firstNodes[row], firstNodes[row + 1])))
                        .toList(),
                lines);
    }

    public Body withLines(List<MaterialLine> others) {
        return new Body(rows, others);
    }

    /** Where its velocity takes it in some time (eq. 71). */
    public Body moved(double time) {
        return with(FloatingRow.X, Sums.plus(gather(FloatingRow.X), time, gather(VX)))
                .with(FloatingRow.Y, Sums.plus(gather(FloatingRow.Y), time, gather(VY)));
    }

    /** The greatest speed of a control point. */
    public double speed() {
        double[] x = gather(VX);
        double[] y = gather(VY);
        return Math.sqrt(IntStream.range(0, x.length)
                .mapToDouble(i -> x[i] * x[i] + y[i] * y[i])
                .max()
                .orElse(0));
    }

    /** Exact, by the integral round the outline. */
    public double area() {
        Vector2d origin = rows.get(0).controlPoint(0);
        double twice = sweep(rows.get(0), origin) - sweep(rows.get(layers()), origin);
        for (int row = 0; row < layers() && !isClosed(); row++) {
            twice += cross(end(row).sub(origin), end(row + 1).sub(origin))
                    - cross(
                            rows.get(row).controlPoint(0).sub(origin),
                            rows.get(row + 1).controlPoint(0).sub(origin));
        }
        return twice / 2;
    }

    /** The last point of an open row. */
    public Vector2d end(int row) {
        return rows.get(row).controlPoint(rows.get(row).basis().size() - 1);
    }

    /** The distance between the two outer rows, at their ends or their starts. */
    public double width(boolean atEnd) {
        return atEnd
                ? end(0).distance(end(layers()))
                : row(0).controlPoint(0).distance(row(layers()).controlPoint(0));
    }

    private static double sweep(FloatingRow row, Vector2dc origin) {
        double sum = 0;
        for (int span = 0; span < row.basis().spans(); span++) {
            sum += Gauss.rule(row.basis().degree())
                    .on(row.basis().knot(span), row.basis().knot(span + 1))
                    .integrate(u -> cross(row.point(u).sub(origin), row.tangent(u)));
        }
        return sum;
    }

    public static double cross(Vector2dc first, Vector2dc second) {
        return first.x() * second.y() - first.y() * second.x();
    }
}
