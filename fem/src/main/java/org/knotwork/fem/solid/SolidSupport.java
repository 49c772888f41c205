package org.knotwork.fem.solid;

import java.util.List;
import java.util.function.UnaryOperator;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.Zone;

/**
 * Makes vertices, edges or facets follow a ground along some directions.
 *
 * @param directions of unit length and at right angles; in a plane, in that plane
 * @param ground its displacement by the position at rest, for a factor of 1 on its action
 */
public record SolidSupport(Zone zone, List<Vector3dc> directions, UnaryOperator<Vector3dc> ground, int action) {
    /** The first two or all three coordinate axes. */
    public static List<Vector3dc> axes(int dimension) {
        return List.<Vector3dc>of(new Vector3d(1, 0, 0), new Vector3d(0, 1, 0), new Vector3d(0, 0, 1))
                .subList(0, dimension);
    }

    /** On a ground that stands still. */
    public static SolidSupport still(Zone zone, List<Vector3dc> directions) {
        return new SolidSupport(zone, directions, position -> new Vector3d(), 0);
    }
}
