package org.knotwork.core.mesh;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.knotwork.nurbs.KnotVector;

/**
 * One direction of a surface as a mesh divides it: a degree, and the knots that are added to the surface's own. The caller must
 * not change the array.
 */
public record Division(KnotVector own, int degree, double[] added) {
    /** Below this degree a thin shell locks, so none is lowered to it. */
    private static final int LEAST_LOWERED = 3;

    /** Degree 1 is kept only across a sliver, where a knot would be a hinge. */
    public Division {
        added = degree < 2 ? new double[0] : added;
    }

    public KnotVector knots() {
        return own.refined(degree, added);
    }

    /** The ends of the elements. */
    public double[] breaks() {
        return DoubleStream.concat(Arrays.stream(own.breaks()), Arrays.stream(added))
                .sorted()
                .distinct()
                .toArray();
    }

    public Division withDegree(int other) {
        return new Division(own, other, added);
    }

    /**
     * With so many times the elements, graded alike. The surface's own knots stay, so a span of a single element cannot be
     * coarsened. So that its error still shows, the degree falls, or if it cannot, that span is halved.
     */
    public Division scaled(double factor) {
        double[] breaks = breaks();
        int[] places = Arrays.stream(own.breaks())
                .mapToInt(at -> Arrays.binarySearch(breaks, at))
                .toArray();
        boolean lowered = factor < 1
                && degree > Math.max(own.degree(), LEAST_LOWERED)
                && IntStream.range(1, places.length).anyMatch(span -> places[span] - places[span - 1] == 1);
        DoubleStream.Builder knots = DoubleStream.builder();
        for (int span = 1; span < places.length; span++) {
            int had = places[span] - places[span - 1];
            int count = lowered && had == 1 ? 1 : scaled(had, factor);
            for (int i = 1; i < count; i++) {
                int element = places[span - 1] + i * had / count;
                knots.add(breaks[element] + (breaks[element + 1] - breaks[element]) * (i * had % count) / count);
            }
        }
        return new Division(own, lowered ? degree - 1 : degree, knots.build().toArray());
    }

    /** A number of elements times a factor. Unless that is 1 the number changes, and a single element becomes two. */
    public static int scaled(int count, double factor) {
        int rounded = (int) Math.round(count * factor);
        return factor == 1
                ? count
                : factor > 1 || count == 1 ? Math.max(count + 1, rounded) : Math.max(1, Math.min(count - 1, rounded));
    }

    /** With elements that are everywhere as short as the shorter of this one's and another's of the same surface. */
    public Division atLeast(Division other) {
        double[] mine = breaks();
        double[] others = other.breaks();
        double[] all = DoubleStream.concat(Arrays.stream(mine), Arrays.stream(others))
                .sorted()
                .distinct()
                .toArray();
        double[] counts = new double[all.length];
        for (int i = 1; i < all.length; i++) {
            counts[i] = counts[i - 1]
                    + (all[i] - all[i - 1]) / Math.min(length(mine, all[i - 1]), length(others, all[i - 1]));
        }
        if (counts[all.length - 1] < mine.length - 0.5) {
            return this;
        }
        double[] ends = Arrays.stream(own.breaks())
                .map(at -> counts[Arrays.binarySearch(all, at)])
                .toArray();
        return new Division(
                own,
                degree,
                IntStream.range(1, ends.length)
                        .boxed()
                        .flatMapToDouble(span -> {
                            double wanted = ends[span] - ends[span - 1];
                            int count = (int) Math.ceil(wanted - Spacing.TIE);
                            return IntStream.range(1, count)
                                    .mapToDouble(
                                            i -> Ruler.interpolate(counts, all, ends[span - 1] + wanted * i / count));
                        })
                        .toArray());
    }

    private static double length(double[] breaks, double at) {
        int element = Ruler.step(breaks, at);
        return breaks[element + 1] - breaks[element];
    }

    /** Takes the number of equal pieces for each element. */
    public Division split(int[] pieces) {
        double[] breaks = breaks();
        DoubleStream more = IntStream.range(0, pieces.length)
                .boxed()
                .flatMapToDouble(element -> IntStream.range(1, pieces[element])
                        .mapToDouble(
                                i -> breaks[element] + (breaks[element + 1] - breaks[element]) * i / pieces[element]));
        return new Division(
                own,
                degree,
                DoubleStream.concat(Arrays.stream(added), more).sorted().toArray());
    }
}
