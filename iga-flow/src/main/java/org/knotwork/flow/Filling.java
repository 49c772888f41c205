package org.knotwork.flow;

import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.knotwork.flow.body.Body;
import org.knotwork.flow.body.Sizes;
import org.knotwork.flow.body.Threading;
import org.knotwork.flow.bounds.Course;
import org.knotwork.flow.bounds.Wall;
import org.knotwork.nurbs.floating.FloatingRow;

/** Lays rows into a region, at equal shares of the rungs between its two sides, and fits a spline to each. */
public final class Filling {
    private final Region region;
    private final Grain grain;
    private final Sizes sizes;
    private final double[] leads;

    private Filling(Region region, Grain grain, Sizes sizes) {
        this.region = region;
        this.grain = grain;
        this.sizes = sizes;
        leads = region.leads();
    }

    /** Takes whether new fluid is to enter at the start of the rows. */
    public static Body of(Region region, List<Wall> walls, boolean isFed, Grain grain, Fluid fluid) {
        List<Vector2dc> inflow =
                isFed ? List.of(region.first().start(), region.last().start()) : List.of();
        Filling filling = new Filling(
                region, grain, new Sizes(grain.finest(), grain.coarsest(), Upkeep.spots(walls, inflow, grain)));
        return Body.of(
                IntStream.rangeClosed(0, grain.layers())
                        .mapToObj(row -> filling.row((double) row / grain.layers()))
                        .toList(),
                grain.density(),
                fluid.remembers());
    }

    private Vector2d point(double level, double across) {
        double place = level * (leads.length - 1);
        int k = Math.min(leads.length - 2, (int) place);
        double lead = leads[k] + (place - k) * (leads[k + 1] - leads[k]);
        Vector2d point = region.first().at(level + lead).lerp(region.last().at(level - lead), across);
        for (int which = 0; which < region.ends().size(); which++) {
            // The bulge of an end fades within a few of its widths.
            Course end = region.ends().get(which);
            double reach = Math.min(
                    1,
                    4 * end.length() / (region.first().length() + region.last().length()));
            double left = Math.max(0, 1 - (which == 0 ? level : 1 - level) / reach);
            point.fma(left * left, end.at(across).sub(end.start().lerp(end.end(), across, new Vector2d())));
        }
        return point;
    }

    private FloatingRow row(double across) {
        int count = (int) Math.max(
                2000,
                Math.min(100_000, 4 * (region.first().length() + region.last().length()) / grain.finest()));
        Threading line = new Threading(
                level -> {
                    Vector2d point = point(level, across);
                    return new double[] {point.x, point.y, level, 0, 0};
                },
                IntStream.rangeClosed(0, count)
                        .mapToDouble(k -> (double) k / count)
                        .toArray());
        return grain.adapts()
                ? line.graded(grain.degree(), region.isRing(), sizes)
                : line.evenly(grain.degree(), region.isRing(), grain.elements());
    }
}
