package org.knotwork.flow.body;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.knotwork.nurbs.floating.FloatingRow;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.direct.Ldlt;
import org.knotwork.solvers.krylov.Fgmres;
import org.knotwork.solvers.krylov.Operator;
import org.knotwork.solvers.krylov.Stop;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/**
 * Floats the rows so that the level is a harmonic function of the place (section 2.4.2), which takes the shear out of the
 * layers. No control point and no material point moves.
 *
 * <p>Newton's method solves eq. 46. Its tangent is unsymmetric, and is inverted by GMRES with the Laplacian of the starting
 * basis as the preconditioner. A step that would bring two regulation points much closer is shortened. If that does not do, or
 * the map folds, it is shortened further round that place alone, so that a crushed corner does not keep the rest from floating.
 */
public final class Regulation {
    private static final int MOST_ITERATIONS = 8;
    private static final double LEAST_DAMPING = 0.2;
    private static final int MOST_SHORTENINGS = 8;
    private static final double KEPT_SHARE = 0.15;
    private static final Stop INNER = new Stop(1e-2, 20);

    /** A step below this share of the distance to the next regulation point is the last. */
    private static final double SETTLED = 0.01;

    private final double reach;
    private final Workers workers;
    private final KeptSystem system;

    /** A body with the pairing that belongs to it. */
    public record Paired(Body body, Pairing pairing) {}

    /** The tangent of some points with the same nodes, by rows. */
    private record Block(int[] nodes, double[] tangent) {}

    /** Takes the radius within which a step is shortened. */
    public Regulation(double reach, Workers workers) {
        this.reach = reach;
        this.workers = workers;
        system = new KeptSystem(workers);
    }

    /** Returns the start if no step leads to a map without a fold. */
    public Paired of(Paired start) {
        boolean[] fixed = fixed(start.body);
        Ldlt laplacian = laplacian(start, fixed);
        double[] shares = new double[fixed.length];
        Arrays.fill(shares, 1);
        Paired now = start;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            Paired before = now;
            now = stepped(before, newton(before, fixed, laplacian), shares).orElse(before);
            if (!(moved(before.body, now.body) > SETTLED)) {
                break;
            }
        }
        return now;
    }

    /** Takes the share of the step for each node, and lowers it where need be. */
    private Optional<Paired> stepped(Paired from, double[] step, double[] shares) {
        double[] levels = from.body.gather(FloatingRow.LEVEL);
        double[] x = from.body.gather(FloatingRow.X);
        double[] y = from.body.gather(FloatingRow.Y);
        for (int shortening = 0; shortening < MOST_SHORTENINGS; shortening++) {
            double[] trial = new double[levels.length];
            Arrays.setAll(trial, i -> levels[i] + shares[i] * step[i]);
            double damping = Math.max(
                    LEAST_DAMPING,
                    Math.min(1, (1 - 2 * KEPT_SHARE) / closing(from.body, from.body.with(FloatingRow.LEVEL, trial))));
            Arrays.setAll(trial, i -> levels[i] + damping * shares[i] * step[i]);
            Body next = from.body.with(FloatingRow.LEVEL, trial);
            List<Vector2dc> troubles = crowded(from.body, next);
            if (troubles.isEmpty()) {
                Pairing pairing = from.pairing.floated(next, workers);
                troubles = Health.of(next, pairing, workers).folds();
                if (troubles.isEmpty()) {
                    return Optional.of(new Paired(next, pairing));
                }
            }
            for (int i = 0; i < shares.length; i++) {
                double least = 1;
                for (Vector2dc trouble : troubles) {
                    least = Math.min(least, trouble.distanceSquared(x[i], y[i]) / (reach * reach));
                }
                shares[i] *= 1 - 0.75 * (1 - least) * (1 - least);
            }
        }
        return Optional.empty();
    }

    /** The ends of open rows (eq. 44). A ring may turn as a whole, so one point of it is held. */
    private static boolean[] fixed(Body body) {
        boolean[] fixed = new boolean[body.nodes()];
        fixed[0] = true;
        for (int row = 0; row <= body.layers() && !body.isClosed(); row++) {
            fixed[body.node(row, 0)] = true;
            fixed[body.node(row, body.row(row).basis().size() - 1)] = true;
        }
        return fixed;
    }

    private static double distance(FloatingRow row, int function) {
        return row.coefficient(FloatingRow.LEVEL, function) - row.coefficient(FloatingRow.LEVEL, function - 1);
    }

    /** The functions of a row that have one before them. */
    private static IntStream later(FloatingRow row) {
        return IntStream.range(row.basis().isClosed() ? 0 : 1, row.basis().size());
    }

    /** The greatest share of their distance by which two regulation points have come closer. */
    private static double closing(Body before, Body after) {
        return IntStream.rangeClosed(0, before.layers())
                .mapToDouble(row -> later(before.row(row))
                        .mapToDouble(i -> 1 - distance(after.row(row), i) / distance(before.row(row), i))
                        .reduce(Double.MIN_NORMAL, Math::max))
                .max()
                .orElseThrow();
    }

    /** Where two regulation points have come too close. */
    private static List<Vector2dc> crowded(Body before, Body after) {
        return IntStream.rangeClosed(0, before.layers())
                .boxed()
                .flatMap(row -> later(before.row(row))
                        .filter(i -> !(distance(after.row(row), i) > KEPT_SHARE * distance(before.row(row), i)))
                        .<Vector2dc>mapToObj(before.row(row)::controlPoint))
                .toList();
    }

    /** The most that a regulation point has moved, as a share of the distance to the one before it. */
    private static double moved(Body before, Body after) {
        return IntStream.rangeClosed(0, before.layers())
                .mapToDouble(row -> later(before.row(row))
                        .mapToDouble(i -> Math.abs(after.row(row).coefficient(FloatingRow.LEVEL, i)
                                        - before.row(row).coefficient(FloatingRow.LEVEL, i))
                                / distance(before.row(row), i))
                        .max()
                        .orElse(0))
                .max()
                .orElse(0);
    }

    private List<Block> blocks(Paired at, BiConsumer<Site, double[]> point) {
        List<List<Block>> rows = IntStream.rangeClosed(0, at.body.layers())
                .<List<Block>>mapToObj(row -> new ArrayList<>())
                .toList();
        Site.sweep(at.body, at.pairing, workers, site -> {
            double[] tangent = {};
            while (site.next()) {
                if (site.hasEntered()) {
                    tangent = new double[site.nodes.length * site.nodes.length];
                    rows.get(site.row).add(new Block(site.nodes.clone(), tangent));
                }
                point.accept(site, tangent);
            }
        });
        return rows.stream().flatMap(List::stream).toList();
    }

    private Ldlt laplacian(Paired at, boolean[] fixed) {
        List<Block> blocks = blocks(at, (site, tangent) -> {
            double area = Math.abs(site.area());
            for (int i = 0; i < site.nodes.length; i++) {
                for (int k = 0; k <= i; k++) {
                    tangent[i * site.nodes.length + k] +=
                            area * (site.gradientX[i] * site.gradientX[k] + site.gradientY[i] * site.gradientY[k]);
                }
            }
        });
        int[] sizes = new int[fixed.length];
        Arrays.fill(sizes, 1);
        SymmetricMatrix matrix = system.matrix(
                at.body, sizes, sizes.length, blocks.stream().map(Block::nodes).toList());
        blocks.forEach(block -> matrix.add(block.nodes, block.tangent, block.nodes.length));
        matrix.fix(fixed);
        return system.factor(matrix);
    }

    private double[] newton(Paired at, boolean[] fixed, Ldlt laplacian) {
        double[] residual = new double[fixed.length];
        List<Block> blocks = blocks(at, (site, tangent) -> linearise(site, residual, tangent));
        Arrays.setAll(residual, i -> fixed[i] ? 0 : -residual[i]);
        Operator tangent = (x, y) -> {
            Arrays.fill(y, 0);
            for (Block block : blocks) {
                for (int i = 0, size = block.nodes.length; i < size; i++) {
                    double sum = 0;
                    for (int k = 0; k < size; k++) {
                        sum += block.tangent[i * size + k] * x[block.nodes[k]];
                    }
                    y[block.nodes[i]] += fixed[block.nodes[i]] ? 0 : sum;
                }
            }
        };
        Operator inverse = (x, y) -> {
            System.arraycopy(x, 0, y, 0, x.length);
            laplacian.solve(y);
        };
        return Fgmres.cycle(tangent, inverse, residual, INNER, Monitor.NONE).solution();
    }

    /**
     * The level does not change along the step d to the partner. With its slope a along the tangent t, a function whose changes
     * along the two are f and g adds {@code a (f d.d - g t.d) / det} to its equation. A change of the levels changes a, and slides
     * the partner along its row.
     */
    private static void linearise(Site site, double[] residual, double[] tangent) {
        int order = site.nodes.length / 2;
        int at = order * site.point();
        Vector2d t = site.tangent();
        Vector2d d = site.step();
        double slideX = site.sign() * site.partner(FloatingRow.X, site.partners.slopes);
        double slideY = site.sign() * site.partner(FloatingRow.Y, site.partners.slopes);
        double slope = site.slope(FloatingRow.LEVEL);
        double perLevel = 1 / site.partner(FloatingRow.LEVEL, site.partners.slopes);
        double weight = site.parentWeight() / Math.abs(site.determinant());
        double opening = (t.x * slideY - t.y * slideX) / site.determinant();
        for (int i = 0; i < 2 * order; i++) {
            double f = i < order ? site.own.slopes[at + i] : 0;
            double g = site.sign() * (i < order ? -site.own.values[at + i] : site.partners.values[at + i - order]);
            double gSlid = i < order ? 0 : site.sign() * site.partners.slopes[at + i - order];
            double share = weight * (f * d.dot(d) - g * t.dot(d));
            double slid = slope
                    * perLevel
                    * (weight
                                    * (2 * f * (d.x * slideX + d.y * slideY)
                                            - g * (t.x * slideX + t.y * slideY)
                                            - gSlid * t.dot(d))
                            - share * opening);
            residual[site.nodes[i]] += slope * share;
            for (int k = 0; k < order; k++) {
                tangent[2 * order * i + k] += share * site.own.slopes[at + k] + slid * site.own.values[at + k];
                tangent[2 * order * i + order + k] -= slid * site.partners.values[at + k];
            }
        }
    }
}
