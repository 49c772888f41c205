package org.knotwork.flow.body;

import java.util.List;
import org.joml.Vector2dc;

/**
 * The longest span that is wanted at each place: short at corners and ends of walls, and growing away from them.
 *
 * @param finest the length below which no span is split
 */
public record Sizes(double finest, double coarsest, List<Spot> spots) {
    /** Of the length with the distance. */
public static final double GROWTH = 0.35;

    /** A place with the length that is wanted there. */
    public record Spot(Vector2dc place, double size) {}

    public double at(Vector2dc place) {
        double size = coarsest;
        for (Spot spot : spots) {
            size = Math.min(size, spot.size + GROWTH * spot.place.distance(place));
        }
        return size;
    }
}
