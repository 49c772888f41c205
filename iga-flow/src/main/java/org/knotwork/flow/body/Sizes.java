package org.knotwork.flow.body;

import java.util.List;
import java.util.stream.Stream;
import org.joml.Vector2dc;

/**
 * The longest span that is wanted at each place: short at corners and ends of walls, and growing away from them.
 *
 * @param finest the length below which no span is split
 * @param spared places round which the knots are to stay as they are
 */
public record Sizes(double finest, double coarsest, List<Spot> spots, List<Vector2dc> spared) {
    /** Of the length with the distance. */
    public static final double GROWTH = 0.35;

    /** A place with the length that is wanted there. */
    public record Spot(Vector2dc place, double size) {}

    public Sizes(double finest, double coarsest, List<Spot> spots) {
        this(finest, coarsest, spots, List.of());
    }

    public Sizes sparing(List<Vector2dc> places) {
        return new Sizes(
                finest,
                coarsest,
                spots,
                Stream.concat(spared.stream(), places.stream()).toList());
    }

    boolean spares(Vector2dc place) {
        return spared.stream().anyMatch(one -> one.distance(place) < coarsest);
    }

    public double at(Vector2dc place) {
        double size = coarsest;
        for (Spot spot : spots) {
            size = Math.min(size, spot.size + GROWTH * spot.place.distance(place));
        }
        return size;
    }
}
