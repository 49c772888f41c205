package org.knotwork.flow.body;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.knotwork.nurbs.floating.FloatingRow;
import org.knotwork.nurbs.floating.RowBasis;
import org.knotwork.nurbs.floating.RowEdits;
import org.knotwork.nurbs.floating.RowFit;
import org.knotwork.solvers.Workers;

/**
 * Keeps the spans of every row near the wanted length, by inserting and removing knots (section 2.4.3).
 *
 * <p>At a die's lip the material is stretched without end, and halving spans there would use up the digits of the parent
 * parameter. So a row whose parameter has become uneven is fitted anew, on a parameter that
 * goes with the length there.
 */
public final class Adaptation {
    /** Two spans are joined if together they are below this share of the wanted length, and of the turn in radians. */
    private static final double JOINED = 0.7;

    private static final double MOST_TURN = 0.3;

    /** The share of a layer's thickness by which the removal of a knot may move a row sideways. */
    private static final double MOST_SHIFT = 0.02;

    private static final double FORCED_SHIFT = 0.3;

    /** The ratio of the parameter's speeds at the two ends of a span above which a row is fitted anew. */
    private static final double MOST_UNEVEN = 2;

    /** The ratio of a row's fastest and slowest speeds above which all of it is evened. */
    private static final double WIDEST = 1e3;

    /** A tooth of the outline is a short leg of its control polygon that turns by more than these radians at its tip and at its root. */
    private static final double TIP = 0.9;

    private static final double ROOT = 0.5;

    private static final int SAMPLES = 8;
    private static final int MOST_PARTS = 32;

    private final Sizes sizes;
    private final List<Site> sides = new ArrayList<>();
    private FloatingRow row;
    private MaterialLine line;

    private Adaptation(Body body, Pairing pairing, int index, Sizes sizes) {
        this.sizes = sizes;
        row = body.row(index);
        line = body.lines().get(index);
        for (int side = pairing.firstSide(index); side <= pairing.lastSide(index); side++) {
            sides.add(new Site(body, pairing, index, side));
        }
    }

    /** The rows with other knots, and the material points as they were. */
    public static Body knots(Body body, Pairing pairing, Sizes sizes, Workers workers) {
        Adaptation[] rows = new Adaptation[body.layers() + 1];
        workers.forEach(rows.length, (index, worker) -> {
            rows[index] = new Adaptation(body, pairing, index, sizes);
            if (index % body.layers() == 0 && !body.isClosed()) {
                rows[index].iron(index == 0 ? 1 : -1);
            }
            rows[index].join();
            rows[index].split();
            rows[index].even();
        });
        return new Body(
                Arrays.stream(rows).map(one -> one.row).toList(),
                Arrays.stream(rows).map(one -> one.line).toList());
    }

    /** The length of a part of the row over what is wanted, or its turn over the most if that is more. */
    private double excess(double from, double to) {
        Vector2d start = row.point(from);
        Vector2d middle = row.point((from + to) / 2);
        Vector2d end = row.point(to);
        if (sizes.spares(middle)) {
            return 1;
        }
        double length = start.distance(middle) + middle.distance(end);
        double wanted = sizes.at(middle);
        double turn = 2 * Math.abs(end.sub(middle).angle(middle.sub(start)));
        return Math.max(length / wanted, Math.min(turn / MOST_TURN, length / sizes.finest()));
    }

    /**
     * Takes the sign of a turn round the fluid. A wrinkle that is smaller than a span leaves a lip, rolls over and shears the
     * layer under it without bound. So its tip is drawn in, as surface tension would do.
     */
    private void iron(int convex) {
        for (int i = 2; i + 2 < row.basis().size(); i++) {
            Vector2d tip = row.controlPoint(i);
            Vector2d before = row.controlPoint(i - 1);
            Vector2d after = row.controlPoint(i + 1);
            boolean rooted = (-convex * turn(i - 1) > ROOT && tip.distance(before) < sizes.finest())
                    || (-convex * turn(i + 1) > ROOT && tip.distance(after) < sizes.finest());
            if (rooted && convex * turn(i) > TIP && !sizes.spares(tip)) {
                tip.lerp(before.lerp(after, 0.5), 0.5);
                for (int axis : new int[] {FloatingRow.X, FloatingRow.Y}) {
                    double[] coefficients = row.channel(axis).clone();
                    coefficients[i] = tip.get(axis);
                    row = row.with(axis, coefficients);
                }
            }
        }
    }

    private double turn(int function) {
        return row.controlPoint(function)
                .sub(row.controlPoint(function - 1))
                .angle(row.controlPoint(function + 1).sub(row.controlPoint(function)));
    }

    private void split() {
        for (int span = 0; span < row.basis().spans(); span++) {
            while (excess(row.basis().knot(span), row.basis().knot(span + 1)) > 1) {
                row = RowEdits.inserted(
                        row, (row.basis().knot(span) + row.basis().knot(span + 1)) / 2);
            }
        }
    }

    private void join() {
        for (int index = 1;
                index < row.basis().spans() && row.basis().spans() > row.basis().leastSpans() + 1;
                index++) {
            RowBasis basis = row.basis();
            double excess = excess(basis.knot(index - 1), basis.knot(index + 1));
            if (excess < JOINED) {
                RowEdits.Removal removal = RowEdits.removed(row, index);
                double sideways =
                        Math.abs(Body.cross(row.tangent(basis.knot(index)).normalize(), removal.shift()));
                // Material that slips towards a corner piles up there. Its spans must go, although that rounds the
                // corner.
                boolean squeezed = row.point(basis.knot(index - 1)).distance(row.point(basis.knot(index + 1)))
                        < JOINED * sizes.finest();
                if (sideways < (squeezed ? FORCED_SHIFT : MOST_SHIFT * JOINED / excess) * thickness(basis.knot(index))
                        && ascends(removal.row(), index)) {
                    row = removal.row();
                }
            }
        }
    }

    private double thickness(double parameter) {
        double least = Double.POSITIVE_INFINITY;
        for (Site site : sides) {
            site.moveTo(line.near(parameter));
            least = Math.min(least, site.thickness());
        }
        return least;
    }

    /** Whether the levels and the control points round a removed break still run forwards. */
    private boolean ascends(FloatingRow coarser, int index) {
        Vector2d ahead = row.tangent(row.basis().knot(index));
        return IntStream.range(index, index + row.basis().degree())
                .allMatch(i -> coarser.coefficient(FloatingRow.LEVEL, i) > coarser.coefficient(FloatingRow.LEVEL, i - 1)
                        && coarser.controlPoint(i)
                                        .sub(coarser.controlPoint(i - 1))
                                        .dot(ahead)
                                > 0);
    }

    private double speed(int function) {
        return row.controlPoint(function).distance(row.controlPoint(function - 1))
                / (row.basis().greville(function) - row.basis().greville(function - 1));
    }

    private void even() {
        RowBasis basis = row.basis();
        boolean[] uneven = new boolean[basis.spans()];
        for (int i = 2; i < basis.spans() + basis.degree(); i++) {
            double ratio = speed(i) / speed(i - 1);
            if (Math.max(ratio, 1 / ratio) > MOST_UNEVEN && !sizes.spares(row.controlPoint(i - 1))) {
                Arrays.fill(uneven, Math.max(0, i - basis.degree() - 1), Math.min(uneven.length, i), true);
            }
        }
        if (IntStream.range(0, uneven.length).noneMatch(span -> uneven[span])) {
            return;
        }
        double[] parameters = MaterialLine.divided(basis, span -> SAMPLES);
        double[][] samples = Arrays.stream(parameters)
                .mapToObj(u -> Arrays.copyOf(row.at(u), Body.CHANNELS))
                .toArray(double[][]::new);
        double[] lengths = evened(parameters, uneven);
        row = RowFit.of(
                basis.on(IntStream.rangeClosed(0, basis.spans())
                        .mapToDouble(span -> lengths[SAMPLES * span])
                        .toArray()),
                lengths,
                samples);
        line = line.on(MaterialLine.divided(basis, span -> SAMPLES))
                .renamed(u -> lengths[Arrays.binarySearch(parameters, u)]);
    }

    /** A parameter that keeps its speed through the uneven spans. Elsewhere it is a multiple of the old one, so the fit is exact there. */
    private double[] evened(double[] parameters, boolean[] uneven) {
        double[] speeds =
                Arrays.stream(parameters).map(u -> row.tangent(u).length()).toArray();
        DoubleSummaryStatistics range = Arrays.stream(speeds).summaryStatistics();
        boolean whole = row.basis().isClosed() || range.getMax() > WIDEST * range.getMin();
        double[] evened = new double[parameters.length];
        double factor = speeds[0];
        for (int k = 1; k < evened.length; k++) {
            double before = factor;
            factor *= whole || uneven[(k - 1) / SAMPLES] ? speeds[k] / speeds[k - 1] : 1;
            evened[k] = evened[k - 1] + (before + factor) / 2 * (parameters[k] - parameters[k - 1]);
        }
        return evened;
    }

    /** Lengthens the rows back to where they enter, and gives the new material a stress for each row. */
    public static Body fed(Body body, List<Vector2dc> starts, List<double[]> stresses) {
        List<FloatingRow> rows = IntStream.rangeClosed(0, body.layers())
                .mapToObj(index -> RowEdits.extended(body.row(index), starts.get(index)))
                .toList();
        return new Body(
                rows,
                IntStream.rangeClosed(0, body.layers())
                        .mapToObj(index -> body.lines()
                                .get(index)
                                .preceded(rows.get(index).basis().start(), stresses.get(index)))
                        .toList());
    }

    /**
     * Gives each span at least so many spans of quadrature, and none that is longer than a span of the rows beside it. Eq. 51
     * provides those before the run, which an endless flow does not allow.
     */
    public static Body quadrature(Body body, int density, Workers workers) {
        double[][] levels = body.rows().stream()
                .map(row -> Arrays.stream(row.basis().breaks())
                        .map(u -> row.at(u)[FloatingRow.LEVEL])
                        .toArray())
                .toArray(double[][]::new);
        MaterialLine[] lines = new MaterialLine[levels.length];
        workers.forEach(
                lines.length,
                (index, worker) -> lines[index] = body.lines()
                        .get(index)
                        .on(MaterialLine.divided(body.row(index).basis(), span -> {
                            double from = levels[index][span];
                            double to = levels[index][span + 1];
                            double shortest = Math.min(
                                    shortest(levels[Math.max(0, index - 1)], from, to, body.isClosed()),
                                    shortest(levels[Math.min(body.layers(), index + 1)], from, to, body.isClosed()));
                            int parts = density;
                            while (parts < MOST_PARTS && parts * shortest < to - from) {
                                parts *= 2;
                            }
                            return parts;
                        })));
        return body.withLines(List.of(lines));
    }

    /** Of the spans that reach between two levels. */
    static double shortest(double[] levels, double from, double to, boolean closed) {
        double turns = closed ? Math.floor(from - levels[0]) : 0;
        double least = Double.POSITIVE_INFINITY;
        for (int span = RowBasis.interval(levels, from - turns);
                span + 1 < levels.length && levels[span] < to - turns;
                span++) {
            least = Math.min(least, levels[span + 1] - levels[span]);
        }
        return least;
    }
}
