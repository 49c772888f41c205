package org.knotwork.rods;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** Lagrange's polynomials on some points between 0 and 1. */
public final class Lagrange {
    private static final Map<Integer, Lagrange> LOBATTO = new ConcurrentHashMap<>();

    private final double[] points;

    public Lagrange(double[] points) {
        this.points = points;
    }

    /** On the ends and the extremes of Legendre's polynomial. Up to degree 2 those are evenly spaced. */
    public static Lagrange lobatto(int degree) {
        return LOBATTO.computeIfAbsent(
                degree,
                absent -> new Lagrange(IntStream.rangeClosed(0, degree)
                        .mapToDouble(i -> lobattoPoint(degree, i))
                        .toArray()));
    }

    private static double lobattoPoint(int degree, int index) {
        double x = -Math.cos(Math.PI * index / degree);
        for (int step = 0; step < 20 && index > 0 && index < degree; step++) {
            double lower = 1;
            double value = x;
            for (int n = 2; n <= degree; n++) {
                double next = ((2 * n - 1) * x * value - (n - 1) * lower) / n;
                lower = value;
                value = next;
            }
            x -= (x * value - lower) / ((degree + 1) * value);
        }
        return (1 + x) / 2;
    }

    public double point(int index) {
        return points[index];
    }

    /** The values, and then the derivatives. */
    public double[][] at(double x) {
        double[][] functions = new double[2][points.length];
        for (int a = 0; a < points.length; a++) {
            double value = 1;
            double slope = 0;
            for (int b = 0; b < points.length; b++) {
                if (b != a) {
                    slope = (slope * (x - points[b]) + value) / (points[a] - points[b]);
                    value *= (x - points[b]) / (points[a] - points[b]);
                }
            }
            functions[0][a] = value;
            functions[1][a] = slope;
        }
        return functions;
    }
}
