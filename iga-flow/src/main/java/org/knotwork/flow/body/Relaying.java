package org.knotwork.flow.body;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.knotwork.nurbs.floating.FloatingMap;
import org.knotwork.nurbs.floating.FloatingRow;
import org.knotwork.nurbs.floating.RowBasis;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.path.Sums;

/**
 * Lays the inner rows anew along the streamlines, and carries the stress over to them. The outline stays as it is.
 *
 * <p>The paper assumes that the rows keep in line with the flow. But in a shear flow any bump of a material line steepens and
 * breaks like a wave, as its crest outruns its foot. Only a streamline stays as it is. So each row is given the same share of the
 * flow through every rung, which is the line of one level across all rows.
 */
public final class Relaying {
    /** Where the flow through a layer is below this share of the mean speed, or runs backwards, it counts as that. */
    private static final double STAGNANT = 0.02;

    private static final int SMOOTHINGS = 32;

    private final Body body;
    private final List<FloatingMap> maps;
    private final double[] levels;

    /** The channels of each row on each rung. */
    private final double[][][] rungs;

    /** For each row and rung, where the row is to be among the old ones. */
    private final double[][] places;

    private Relaying(Body body, boolean keepsShares) {
        this.body = body;
        maps = body.rows().stream().map(FloatingMap::new).toList();
        levels = levels(body);
        rungs = Arrays.stream(levels).mapToObj(this::rung).toArray(double[][][]::new);
        double[][] flows = Arrays.stream(rungs).map(Relaying::flow).toArray(double[][]::new);
        double[] shares = new double[body.layers() + 1];
        Arrays.setAll(
                shares,
                row -> keepsShares
                        ? flows[0][row]
                        : Arrays.stream(flows)
                                .mapToDouble(flow -> flow[row])
                                .sorted()
                                .toArray()[flows.length / 2]);
        double[][] heights = Arrays.stream(rungs).map(Relaying::heights).toArray(double[][]::new);
        double[] indices = IntStream.range(0, shares.length).asDoubleStream().toArray();
        places = new double[shares.length][levels.length];
        for (int row = 0; row < shares.length; row++) {
            double share = shares[row];
            double[] wanted = smoothed(IntStream.range(0, levels.length)
                    .mapToDouble(k -> Threading.between(indices, heights[k], place(rungs[k], flows[k], share)))
                    .toArray());
            for (int k = 0; k < levels.length; k++) {
                double freedom =
                        body.isClosed() ? 1 : Math.min(freedom(k, levels.length - 1), keepsShares ? 1 : freedom(k, 0));
                places[row][k] = row + freedom * (Threading.between(heights[k], indices, wanted[k]) - row);
            }
        }
    }

    /**
     * Takes a body with its velocity.
     *
     * @param keepsShares whether the shares are those at the start of the rows, as for an inflow; else each is its median
     */
    public static Body of(Body body, Sizes sizes, int density, boolean keepsShares, Workers workers) {
        Relaying relaying = new Relaying(body, keepsShares);
        FloatingRow[] rows = body.rows().toArray(FloatingRow[]::new);
        workers.forEach(
                body.layers() - 1,
                (inner, worker) ->
                        rows[inner + 1] = new Threading(level -> relaying.channels(inner + 1, level), relaying.levels)
                                .graded(body.degree(), body.isClosed(), sizes));
        Body bare = Adaptation.quadrature(Body.of(List.of(rows), density, false), density, workers);
        MaterialLine[] lines = bare.lines().toArray(MaterialLine[]::new);
        workers.forEach(
                body.lines().get(0).stress().length > 0 ? rows.length : 0,
                (row, worker) -> lines[row] = relaying.stressed(row, rows[row], lines[row]));
        return bare.withLines(List.of(lines));
    }

    /** Several to the shortest span of any row. */
    private static double[] levels(Body body) {
        double[][] breaks = body.rows().stream()
                .map(row -> Arrays.stream(row.basis().breaks())
                        .map(u -> row.at(u)[FloatingRow.LEVEL])
                        .toArray())
                .toArray(double[][]::new);
        DoubleStream.Builder levels = DoubleStream.builder();
        for (double level = 0; level < 1; ) {
            double from = level;
            double step = Arrays.stream(breaks)
                            .mapToDouble(row -> Adaptation.shortest(row, from, from + 1e-9, body.isClosed()))
                            .min()
                            .orElseThrow()
                    / 4;
            levels.add(level);
            level += level + 1.5 * step < 1 ? step : 1;
        }
        return levels.add(1).build().toArray();
    }

    private double[][] rung(double level) {
        return IntStream.range(0, maps.size())
                .mapToObj(row -> body.row(row).at(maps.get(row).parameter(level)))
                .toArray(double[][]::new);
    }

    /** The share of a rung's length that lies below each row. */
    private static double[] heights(double[][] rung) {
        double[] heights = new double[rung.length];
        for (int row = 1; row < rung.length; row++) {
            heights[row] = heights[row - 1] + new Vector2d(rung[row]).distance(new Vector2d(rung[row - 1]));
        }
        return Sums.times(1 / heights[rung.length - 1], heights);
    }

    /** Over about two spans. A ripple of the velocity would otherwise be built into the rows. */
    private double[] smoothed(double[] values) {
        int last = values.length - 1;
        double[] smooth = values;
        for (int pass = 0; pass < SMOOTHINGS; pass++) {
            double[] before = smooth;
            smooth = IntStream.rangeClosed(0, last)
                    .mapToDouble(k -> k % last > 0
                            ? (before[k - 1] + 2 * before[k] + before[k + 1]) / 4
                            : body.isClosed() ? (before[last - 1] + 2 * before[k] + before[1]) / 4 : before[k])
                    .toArray();
        }
        return smooth;
    }

    private static double speed(double[][] rung, int layer, int row) {
        double x = rung[layer + 1][FloatingRow.X] - rung[layer][FloatingRow.X];
        double y = rung[layer + 1][FloatingRow.Y] - rung[layer][FloatingRow.Y];
        return rung[row][Body.VX] * y - rung[row][Body.VY] * x;
    }

    /** The share of the flow through a rung that passes below each row. */
    private static double[] flow(double[][] rung) {
        double[] through = IntStream.range(0, rung.length - 1)
                .mapToDouble(layer -> speed(rung, layer, layer) + speed(rung, layer, layer + 1))
                .toArray();
        double sign = Math.signum(Arrays.stream(through).sum());
        double least = STAGNANT * Arrays.stream(through).map(Math::abs).sum() / through.length + Double.MIN_NORMAL;
        double[] flow = new double[rung.length];
        for (int layer = 0; layer < through.length; layer++) {
            flow[layer + 1] = flow[layer] + Math.max(least, sign * through[layer]);
        }
        return Sums.times(1 / flow[through.length], flow);
    }

    /** The velocity is linear in a layer, so the flow is a parabola. */
    private static double place(double[][] rung, double[] flow, double share) {
        int layer = RowBasis.interval(flow, share);
        double part = Math.max(0, Math.min(1, (share - flow[layer]) / (flow[layer + 1] - flow[layer])));
        double below = Math.abs(speed(rung, layer, layer)) + Double.MIN_NORMAL;
        double slope = 2 * below / (below + Math.abs(speed(rung, layer, layer + 1)) + Double.MIN_NORMAL);
        return layer
                + (part == 0 ? 0 : 2 * part / (slope + Math.sqrt(Math.max(0, slope * slope + 4 * (1 - slope) * part))));
    }

    /** The rows keep their ends, which are corners of the outline. This rises from 0 there to 1 within their width. */
    private double freedom(int rung, int end) {
        Vector2d middle = new Vector2d(rungs[end][body.layers() / 2]);
        double width = new Vector2d(rungs[end][0]).distance(new Vector2d(rungs[end][body.layers()]));
        double share = Math.min(1, middle.distance(new Vector2d(rungs[rung][body.layers() / 2])) / width);
        return share * share * (3 - 2 * share);
    }

    private double[] channels(int row, double level) {
        double place = Threading.between(levels, places[row], level);
        int layer = Math.min(body.layers() - 1, (int) place);
        double[] below = body.row(layer).at(maps.get(layer).parameter(level));
        double[] above = body.row(layer + 1).at(maps.get(layer + 1).parameter(level));
        double[] channels = new double[Body.CHANNELS];
        Arrays.setAll(
                channels,
                channel -> channel == FloatingRow.LEVEL
                        ? level
                        : below[channel] + (place - layer) * (above[channel] - below[channel]));
        return channels;
    }

    private MaterialLine stressed(int row, FloatingRow laid, MaterialLine line) {
        double[] all = new double[MaterialLine.WIDTH * line.size()];
        for (int point = 0; point < line.size(); point++) {
            double level = laid.at(line.parameter(point))[FloatingRow.LEVEL];
            double place = Threading.between(levels, places[row], level - (body.isClosed() ? Math.floor(level) : 0));
            for (int side = Pairing.BELOW; side <= Pairing.ABOVE; side++) {
                // A row that has hardly moved keeps the stresses of its own two layers.
                int layer = Math.max(0, Math.min(body.layers() - 1, (int) Math.floor(place + (side - 0.5) / 2)));
                double share = Math.max(0, Math.min(1, place - layer));
                int at = MaterialLine.WIDTH * point + 3 * side;
                body.lines().get(layer).addStress(maps.get(layer).parameter(level), Pairing.ABOVE, 1 - share, all, at);
                body.lines()
                        .get(layer + 1)
                        .addStress(maps.get(layer + 1).parameter(level), Pairing.BELOW, share, all, at);
            }
        }
        return line.with(all);
    }
}
