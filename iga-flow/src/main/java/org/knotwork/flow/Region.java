package org.knotwork.flow;

import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.knotwork.flow.body.Body;
import org.knotwork.flow.bounds.Border;
import org.knotwork.flow.bounds.Course;
import org.knotwork.solvers.path.Sums;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

/**
 * The fluid's shape at the start. The rows run from one end to the other, with the first on their right.
 *
 * @param ends the start and the end, each from the first row to the last; none for a ring
 */
public record Region(Course first, Course last, List<Course> ends) {
    private static final int RUNGS = 600;
    private static final int VOTES = 40;

    public boolean isRing() {
        return ends.isEmpty();
    }

    public Course side(Border border) {
        return border == Border.FIRST_ROW
                ? first
                : border == Border.LAST_ROW ? last : ends.get(border == Border.START ? 0 : 1);
    }

    public List<Border> borders() {
        return List.of(Border.values()).subList(0, 2 + ends.size());
    }

    /** Whether the fluid is on the left of a wall, as its nearest parts see it. */
    public boolean isLeftOf(Course wall) {
        double vote = 0;
        for (Border border : borders()) {
            Course side = side(border);
            double inward = (border == Border.FIRST_ROW || border == Border.END ? 0.1 : -0.1) * narrowest();
            for (int k = 0; k < VOTES; k++) {
                Vector2d ahead = side.tangent((k + 0.5) / VOTES).mul(inward);
                Vector2d inside = side.at((k + 0.5) / VOTES).add(-ahead.y, ahead.x);
                double share = wall.nearest(inside);
                Vector2d offset = inside.sub(wall.at(share));
                vote += Body.cross(wall.tangent(share), offset) / Math.pow(offset.length() + Math.abs(inward), 4);
            }
        }
        return vote > 0;
    }

    /** The least distance between the two outer rows. */
    public double narrowest() {
        GeometryFactory factory = new GeometryFactory();
        return IndexedFacetDistance.distance(
                factory.createLineString(first.coordinates()), factory.createLineString(last.coordinates()));
    }

    /**
     * Pairs the two outer rows so that the rungs between them are short. For equal steps of the mean of the two shares of
     * their lengths, gives by how much the first is ahead of that mean.
     */
    double[] leads() {
        List<Vector2d> one = IntStream.rangeClosed(0, RUNGS)
                .mapToObj(k -> first.at((double) k / RUNGS))
                .toList();
        List<Vector2d> other = IntStream.rangeClosed(0, RUNGS)
                .mapToObj(k -> last.at((double) k / RUNGS))
                .toList();
        double[][] costs = new double[RUNGS + 1][RUNGS + 1];
        for (int i = 0; i <= RUNGS; i++) {
            for (int k = i == 0 ? 1 : 0; k <= RUNGS; k++) {
                double rung = one.get(i).distanceSquared(other.get(k));
                costs[i][k] = Math.min(
                        i > 0 ? costs[i - 1][k] + first.length() * rung : Double.MAX_VALUE,
                        k > 0 ? costs[i][k - 1] + last.length() * rung : Double.MAX_VALUE);
            }
        }
        double[] leads = new double[2 * RUNGS + 1];
        for (int i = RUNGS, k = RUNGS; i + k > 0; ) {
            leads[i + k] = (i - k) / (2.0 * RUNGS);
            double rung = one.get(i).distanceSquared(other.get(k));
            if (k == 0
                    || (i > 0 && costs[i - 1][k] + first.length() * rung <= costs[i][k - 1] + last.length() * rung)) {
                i--;
            } else {
                k--;
            }
        }
        // Smoothing spreads out the fans at corners, and shrinking keeps both rows moving.
        int reach = (int) Math.min(RUNGS / 8.0, 4 + 2 * RUNGS * narrowest() / (first.length() + last.length()));
        return Sums.times(0.98, smoothed(smoothed(leads, reach), reach));
    }

    /** Beyond the ends the values are mirrored with the other sign, which keeps them zero there. */
    private static double[] smoothed(double[] values, int reach) {
        int last = values.length - 1;
        return IntStream.rangeClosed(0, last)
                .mapToDouble(k -> IntStream.rangeClosed(k - reach, k + reach)
                        .mapToDouble(j -> j < 0 ? -values[-j] : j > last ? -values[2 * last - j] : values[j])
                        .average()
                        .orElseThrow())
                .toArray();
    }
}
