package org.knotwork.flow;

import org.joml.Vector2d;
import org.joml.Vector2dc;

/** A step of a flow cannot be taken. */
public final class Breakdown extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Why not. */
    public enum Cause {
        /** Two rows have crossed, or one has doubled back. */
        FOLD,
        /** The velocity grows or swings however short the step is. */
        UNSTABLE,
        /** Nothing keeps the fluid from moving as a whole. */
        LOOSE
    }

    private final Cause cause;
    private final double x;
    private final double y;

    Breakdown(Cause cause, Vector2dc place) {
        super(cause + " at " + place.x() + ", " + place.y());
        this.cause = cause;
        x = place.x();
        y = place.y();
    }

    public Cause why() {
        return cause;
    }

    /** In the nozzle's frame. */
    public Vector2d place() {
        return new Vector2d(x, y);
    }
}
