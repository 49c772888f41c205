package org.knotwork.core.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.knotwork.nurbs.BandMatrix;
import org.knotwork.nurbs.Direction;
import org.knotwork.nurbs.KnotVector;
import org.knotwork.nurbs.NurbsSurface;
import org.knotwork.nurbs.quadrature.Gauss;
import org.knotwork.nurbs.quadrature.Rule;

/**
 * Leaves out the knots that a surface does not need. A fitted surface may have hundreds, or two that almost coincide;
 * kept, they would multiply the unknowns or spoil the matrix. The surface is projected on smoother splines of the
 * analysis's degree, with its parameters and its corners as they are, and knots are put back until it fits.
 */
public final class Refit {
    /** A direction with no more spans than this keeps them. */
    private static final int FEW = 16;

    /** Knots nearer than this share of the length in space almost coincide. */
    private static final double CROWDED = 1e-4;

    /** A fit is worth its inexactness if it leaves no more than this share of the functions. */
    private static final double WORTHWHILE = 0.8;

    private final NurbsSurface surface;
    private final int degree;

    /** Four homogeneous coordinates for each row of control points. */
    private final int width;

    private final List<Sample> samples = new ArrayList<>();
    private final double[] breaks;
    private final int[] most;

    private record Sample(double parameter, double weight, double[] rows) {}

    private Refit(NurbsSurface surface, int degree) {
        this.surface = surface;
        this.degree = degree;
        width = 4 * surface.v().size();

        KnotVector exact = surface.u().elevated(degree);
        double[] all = exact.breaks();
        int[] multiplicities = exact.multiplicities();
        TreeMap<Double, Integer> apart = new TreeMap<>(Map.of(exact.start(), degree, exact.end(), degree));
        if (all.length > 2) {
            keepApart(all, multiplicities, apart);
        }
        breaks = apart.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        most = apart.values().stream().mapToInt(Integer::intValue).toArray();
    }

    private void keepApart(double[] all, int[] multiplicities, TreeMap<Double, Integer> apart) {
        Ruler ruler = new Ruler(surface, Direction.U);
        for (int i = 1; i < all.length - 1; i++) {
            double before = apart.lowerKey(all[i]);
            if (ruler.distanceAt(all[i]) - ruler.distanceAt(before) < CROWDED * ruler.length()) {
                apart.merge(before, multiplicities[i], (first, second) -> Math.min(degree, first + second));
            } else if (ruler.distanceAt(all[i]) < (1 - CROWDED) * ruler.length()) {
                apart.put(all[i], Math.min(degree, multiplicities[i]));
            }
        }
    }

    /** The surface itself, or one that stays within the tolerance of it. No degree may be below the surface's own. */
    public static NurbsSurface of(NurbsSurface surface, int degreeU, int degreeV, double tolerance) {
        NurbsSurface alongU = new Refit(surface, degreeU).fitted(tolerance / 2).orElse(surface);
        return new Refit(alongU.transposed(), degreeV)
                .fitted(tolerance / 2)
                .map(NurbsSurface::transposed)
                .orElse(alongU);
    }

    private Optional<NurbsSurface> fitted(double tolerance) {
        boolean crowded = breaks.length < surface.u().breaks().length;
        if (!crowded && breaks.length <= FEW + 1) {
            return Optional.empty();
        }
        for (Rule rule : Gauss.rules(surface.u(), degree + 1)) {
            IntStream.range(0, rule.size())
                    .forEach(q -> samples.add(new Sample(rule.point(q), rule.weight(q), rowsAt(rule.point(q)))));
        }
        int[] kept = new int[breaks.length];
        kept[0] = degree;
        kept[kept.length - 1] = degree;
        while (true) {
            int[] used =
                    IntStream.range(0, kept.length).filter(i -> kept[i] > 0).toArray();
            KnotVector knots = KnotVector.of(
                    degree,
                    Arrays.stream(used).mapToDouble(i -> breaks[i]).toArray(),
                    Arrays.stream(used).map(i -> kept[i]).toArray());
            if (!crowded
                    && knots.size() > WORTHWHILE * surface.u().elevated(degree).size()) {
                return Optional.empty();
            }
            double[] net = projected(knots);
            int[] spans = knots.spans();
            int[] missed = samples.stream()
                    .filter(sample -> !(error(knots, net, sample) <= tolerance))
                    .mapToInt(sample -> Arrays.binarySearch(spans, knots.span(sample.parameter)))
                    .distinct()
                    .toArray();
            if (missed.length == 0) {
                return toSurface(knots, net);
            }
            int before = Arrays.stream(kept).sum();
            Arrays.stream(missed).forEach(span -> putBack(kept, used[span], used[span + 1]));
            if (Arrays.stream(kept).sum() == before) {
                return Optional.empty();
            }
        }
    }

    /** The knot nearest to the middle of a span; where it has none left, one more at each end. */
    private void putBack(int[] kept, int from, int to) {
        double middle = (breaks[from] + breaks[to]) / 2;
        IntStream.range(from + 1, to)
                .boxed()
                .min(Comparator.comparingDouble(i -> Math.abs(breaks[i] - middle)))
                .ifPresentOrElse(i -> kept[i] = 1, () -> {
                    kept[from] = Math.min(most[from], kept[from] + 1);
                    kept[to] = Math.min(most[to], kept[to] + 1);
                });
    }

    private double[] rowsAt(double parameter) {
        int span = surface.u().span(parameter);
        double[] basis = surface.u().evaluate(span, parameter, 0);
        double[] rows = new double[width];
        for (int j = 0; j < surface.v().size(); j++) {
            for (int k = 0, i = span - surface.u().degree(); k < basis.length; k++, i++) {
                double share = basis[k] * surface.weight(i, j);
                Vector3d point = surface.controlPoint(i, j);
                rows[4 * j] += share * point.x;
                rows[4 * j + 1] += share * point.y;
                rows[4 * j + 2] += share * point.z;
                rows[4 * j + 3] += share;
            }
        }
        return rows;
    }

    /** The L2 projection with both ends held, so that seams and poles stay closed. */
    private double[] projected(KnotVector knots) {
        int last = knots.size() - 1;
        BandMatrix gram = new BandMatrix(knots.size(), degree);
        double[] net = new double[knots.size() * width];
        for (Sample sample : samples) {
            int first = knots.span(sample.parameter) - degree;
            double[] basis = knots.evaluate(first + degree, sample.parameter, 0);
            for (int i = Math.max(1, first); i <= Math.min(last - 1, first + degree); i++) {
                double share = sample.weight * basis[i - first];
                for (int k = 0; k <= degree; k++) {
                    gram.add(i, first + k, share * basis[k]);
                }
                for (int k = 0; k < width; k++) {
                    net[i * width + k] += share * sample.rows[k];
                }
            }
        }
        gram.add(0, 0, 1);
        gram.add(last, last, 1);
        System.arraycopy(rowsAt(knots.start()), 0, net, 0, width);
        System.arraycopy(rowsAt(knots.end()), 0, net, last * width, width);
        gram.solve(net, 1, width);
        return net;
    }

    private double error(KnotVector knots, double[] net, Sample sample) {
        int first = knots.span(sample.parameter) - degree;
        double[] basis = knots.evaluate(first + degree, sample.parameter, 0);
        double[] rows = new double[width];
        for (int i = 0; i <= degree; i++) {
            for (int k = 0; k < width; k++) {
                rows[k] += basis[i] * net[(first + i) * width + k];
            }
        }
        double error = 0;
        for (int at = 0; at < width; at += 4) {
            error = Math.max(error, point(rows, at).distance(point(sample.rows, at)));
        }
        return error;
    }

    private static Vector3d point(double[] homogeneous, int at) {
        return new Vector3d(homogeneous[at], homogeneous[at + 1], homogeneous[at + 2]).div(homogeneous[at + 3]);
    }

    private Optional<NurbsSurface> toSurface(KnotVector knots, double[] net) {
        int[] places = IntStream.range(0, net.length / 4)
                .map(i -> i % knots.size() * width + 4 * (i / knots.size()))
                .toArray();
        double[] weights = Arrays.stream(places).mapToDouble(at -> net[at + 3]).toArray();
        return Arrays.stream(weights).allMatch(weight -> weight > 0)
                ? Optional.of(NurbsSurface.of(
                        knots,
                        surface.v(),
                        Arrays.stream(places).mapToObj(at -> point(net, at)).toList(),
                        weights))
                : Optional.empty();
    }
}
