package org.knotwork.flow.bounds;

import org.joml.Vector2d;
import org.joml.Vector2dc;

/**
 * The velocity of a rigid body in the plane.
 *
 * @param velocity at the origin
 * @param spin in radians per second, anticlockwise
 */
public record Drift(Vector2dc velocity, double spin) {
    public static final Drift REST = new Drift(new Vector2d(), 0);

    public static Drift about(Vector2dc centre, double spin) {
        return new Drift(new Vector2d(spin * centre.y(), -spin * centre.x()), spin);
    }

    public Vector2d at(Vector2dc place) {
        return new Vector2d(-spin * place.y(), spin * place.x()).add(velocity);
    }
}
