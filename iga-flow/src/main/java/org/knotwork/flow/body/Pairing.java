package org.knotwork.flow.body;

import java.util.Arrays;
import java.util.List;
import org.knotwork.nurbs.floating.FloatingMap;
import org.knotwork.nurbs.floating.FloatingRow;
import org.knotwork.solvers.Workers;

/**
 * The basis at every material point, and at its <em>partners</em>: the points of equal level on the rows below and above
 * (eq. 25). It holds for as long as the knots and the levels do, however the body moves.
 */
public final class Pairing {
    public static final int BELOW = 0;
    public static final int ABOVE = 1;

    private final Samples[] own;
    private final Samples[][] partners;

    public Pairing(Body body, Workers workers) {
        this(body, own(body, workers), workers);
    }

    private Pairing(Body body, Samples[] own, Workers workers) {
        this.own = own;
        partners = new Samples[own.length][2];
        List<FloatingMap> maps = body.rows().stream().map(FloatingMap::new).toList();
        workers.forEach(own.length, (row, worker) -> {
            double[] levels = new double[own[row].spans.length];
            for (int k = 0; k < levels.length; k++) {
                levels[k] = body.row(row)
                        .sum(FloatingRow.LEVEL, own[row].spans[k], own[row].values, k * (body.degree() + 1));
            }
            for (int side = firstSide(row); side <= lastSide(row); side++) {
                int other = neighbour(row, side);
                FloatingMap map = maps.get(other);
                double[] parameters = new double[levels.length];
                Arrays.setAll(parameters, k -> map.parameter(levels[k]));
                partners[row][side] = new Samples(body.row(other).basis(), parameters);
            }
        });
    }

    private static Samples[] own(Body body, Workers workers) {
        Samples[] own = new Samples[body.layers() + 1];
        workers.forEach(own.length, (row, worker) -> {
            MaterialLine line = body.lines().get(row);
            double[] parameters = new double[line.size()];
            Arrays.setAll(parameters, line::parameter);
            own[row] = new Samples(body.row(row).basis(), parameters);
        });
        return own;
    }

    /** For the same knots with other levels. */
    Pairing floated(Body body, Workers workers) {
        return new Pairing(body, own, workers);
    }

    public static int neighbour(int row, int side) {
        return row + 2 * side - 1;
    }

    public int firstSide(int row) {
        return row == 0 ? ABOVE : BELOW;
    }

    public int lastSide(int row) {
        return row == own.length - 1 ? BELOW : ABOVE;
    }

    public Samples own(int row) {
        return own[row];
    }

    public Samples partners(int row, int side) {
        return partners[row][side];
    }
}
