package org.knotwork.fem.rubber;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A symmetric rule of degree 6 on the tetrahedron, with 42 points and positive weights. The vertices and the middles of the edges
 * are among them, so that an energy which bars inversion is felt where cells invert first. Their weights were chosen, and the other
 * numbers solve the nine moment equations.
 */
final class NodalRule {
    /** Each has the four barycentric coordinates, and then its share of the volume. */
    static final List<List<Double>> POINTS = points();

    private NodalRule() {}

    private static List<List<Double>> points() {
        List<List<Double>> points = new ArrayList<>();
        add(points, 0.001, 0, 0, 1);
        add(points, 0.004, 0, 0.5, 0.5);
        add(points, 0.044124111403730376, 0.32422099202879373);
        add(points, 0.04035110533444254, 0.2047676798019921);
        add(points, 0.04025294662138274, 0.0791924120440756, 0.29083942770691373);
        add(points, 0.012588647799226261, 0.12077104728830858, 0.0037752583190923234);
        return List.copyOf(points);
    }

    private static void add(List<List<Double>> points, double share, double thrice) {
        add(points, share, thrice, thrice);
    }

    private static void add(List<List<Double>> points, double share, double twice, double once) {
        add(points, share, twice, once, 1 - 2 * twice - once);
    }

    /** All different orders of (twice, twice, once, last). */
    private static void add(List<List<Double>> points, double share, double twice, double once, double last) {
        IntStream.range(0, 16)
                .filter(places -> places / 4 != places % 4)
                .mapToObj(places -> IntStream.range(0, 5)
                        .mapToObj(k -> k == 4 ? share : k == places / 4 ? once : k == places % 4 ? last : twice)
                        .toList())
                .distinct()
                .forEach(points::add);
    }
}
