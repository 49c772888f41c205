package org.knotwork.fem.slip;

import java.util.function.UnaryOperator;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.Zone;

/** Prescribes the micro-rotation on whole sides, edges or corners of the volume, or in all of it. Elsewhere it is free. */
public sealed interface Turn {
    Zone zone();

    int action();

    /** The same rotation vector all over the zone. Zero holds the micro-rotation still. */
    static Turn by(Zone zone, Vector3dc rotation, int action) {
        return new Given(zone, position -> rotation, action);
    }

    /** The polar rotation of a ground, all of whose shear on the slip system is taken for slip. */
    static Turn polar(Zone zone, UnaryOperator<Vector3dc> ground, int action) {
        return new Polar(zone, ground, action);
    }

    /**
     * A rotation vector times the action's factor.
     *
     * @param rotation in radians by the right-hand rule, by the position at rest
     */
    record Given(Zone zone, UnaryOperator<Vector3dc> rotation, int action) implements Turn {}

    /**
     * The rotation in the polar decomposition of F inverse(F_p) (Blesgen and Amendola, section 5.2). As in the paper's
     * examples, the slip in F_p is the ground's shear m (H + transpose(H)) n.
     *
     * @param ground the displacement that gives F, for a factor of 1. It is differentiated across the zone too, and so is asked
     *     for just outside the body.
     */
    record Polar(Zone zone, UnaryOperator<Vector3dc> ground, int action) implements Turn {}
}
