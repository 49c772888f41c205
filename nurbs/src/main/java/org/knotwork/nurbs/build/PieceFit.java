package org.knotwork.nurbs.build;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.knotwork.nurbs.KnotVector;
import org.knotwork.nurbs.NurbsCurve;

/**
 * Follows a function with quintic Bezier pieces that interpolate at Chebyshev points. A piece that misses is split
 * where the function is likeliest to be rough. Each piece stands alone, so a kink or a jump spoils no other.
 */
final class PieceFit {
    private static final int DEGREE = 5;
    private static final KnotVector BEZIER = KnotVector.smooth(DEGREE, 0, 1);
    private static final double[] NODES =
            IntStream.rangeClosed(0, DEGREE).mapToDouble(PieceFit::chebyshev).toArray();

    /** No piece is shorter than this share of the domain. */
    private static final double SHORTEST = 1e-9;

    /** So many pieces beyond those that the breaks make double the tolerance: noise cannot be followed. */
    private static final int PATIENCE = 500;

    /** After that, every so many double it again. */
    private static final int HASTE = 25;

    private static final int MOST_DOUBLINGS = 20;

    private final DoubleFunction<Vector3d> function;
    private final ToDoubleBiFunction<Vector3d, Vector3d> gauge;
    private final Creases creases;
    private final Map<Double, Vector3d> known = new HashMap<>();
    private final List<Vector3d> points = new ArrayList<>();
    private final DoubleStream.Builder ends = DoubleStream.builder();
    private double error;

    /** The gauge gives the distance in space between two of the function's values. */
    PieceFit(DoubleFunction<Vector3d> function, ToDoubleBiFunction<Vector3d, Vector3d> gauge, Creases creases) {
        this.function = function;
        this.gauge = gauge;
        this.creases = creases;
    }

    private static double chebyshev(double index) {
        return (1 - Math.cos(Math.PI * index / DEGREE)) / 2;
    }

    /** The largest miss of the fit, or the largest jump of the function. */
    double error() {
        return error;
    }

    /** Fits once. The function is also checked in each span of the basis, so that no small feature is stepped over. */
    NurbsCurve fit(KnotVector basis, double tolerance) {
        double[] checks = basis.subdivided(2);
        NurbsCurve line = NurbsCurve.line(at(basis.start()), at(basis.end()));
        if (miss(line, basis.start(), basis.end(), checks, tolerance) <= tolerance) {
            return line.mapped(basis.start(), basis.end());
        }
        Deque<Double> ahead = new ArrayDeque<>();
        Arrays.stream(Samples.kinks(basis)).forEach(ahead::addLast);
        ahead.addLast(basis.end());
        double from = basis.start();
        ends.add(from);
        points.add(at(from));
        for (int splits = -checks.length; !ahead.isEmpty(); ) {
            double to = ahead.getFirst();
            int doublings = splits < PATIENCE ? 0 : 1 + (splits - PATIENCE) / HASTE;
            if (doublings > MOST_DOUBLINGS) {
                throw new BuildException("an edge is too rough to follow on its surface");
            }
            double allowed = Math.scalb(tolerance, doublings);
            NurbsCurve piece = interpolant(from, to);
            double miss = miss(piece, from, to, checks, allowed);
            if (!(miss <= allowed)) {
                if (to - from > SHORTEST * basis.length() + 64 * Math.ulp(to)) {
                    ahead.addFirst(creases.between(from, to));
                    splits++;
                    continue;
                }
                piece = NurbsCurve.line(at(from), at(to)).on(BEZIER);
                miss = gauge.applyAsDouble(at(from), piece.point(0.5));
            }
            error = Math.max(error, miss);
            for (int i = 1; i <= DEGREE; i++) {
                points.add(piece.controlPoint(i));
            }
            ends.add(to);
            from = ahead.removeFirst();
        }
        double[] breaks = ends.build().toArray();
        int[] multiplicities = new int[breaks.length];
        Arrays.fill(multiplicities, DEGREE);
        return NurbsCurve.polynomial(KnotVector.of(DEGREE, breaks, multiplicities), points);
    }

    private Vector3d at(double t) {
        return known.computeIfAbsent(t, function::apply);
    }

    private NurbsCurve interpolant(double from, double to) {
        double[] values = new double[3 * NODES.length];
        for (int i = 0; i <= DEGREE; i++) {
            SmoothFit.put(values, 3 * i, at(i == DEGREE ? to : from + (to - from) * NODES[i]));
        }
        SmoothFit.collocation(BEZIER, NODES).solve(values, 1, 3);
        return NurbsCurve.polynomial(BEZIER, SmoothFit.points(values));
    }

    /** Of a piece on 0 to 1; the search ends as soon as the miss is more than enough. */
    private double miss(NurbsCurve piece, double from, double to, double[] checks, double enough) {
        double miss = 0;
        for (int i = 0; i < DEGREE && miss <= enough; i++) {
            double share = chebyshev(i + 0.5);
            miss = Math.max(miss, gauge.applyAsDouble(piece.point(share), at(from + (to - from) * share)));
        }
        for (int i = Samples.step(checks, from) + 1; checks[i] < to && miss <= enough; i++) {
            miss = Math.max(miss, gauge.applyAsDouble(piece.point((checks[i] - from) / (to - from)), at(checks[i])));
        }
        return miss;
    }
}
