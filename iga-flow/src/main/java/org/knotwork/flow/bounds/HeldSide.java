package org.knotwork.flow.bounds;

import java.util.Optional;
import java.util.stream.Stream;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.knotwork.flow.body.Body;

/**
 * A whole side whose velocity is prescribed.
 *
 * @param direction the one component that is, as on a line of symmetry; empty for both
 */
public record HeldSide(Border border, Optional<Vector2dc> direction, Drift drift) {
    /** A rigid motion is linear in the place, so the control points' velocities give it exactly. */
    public Stream<Tie> ties(Body body) {
        return border.functions(body).stream().flatMap(function -> {
            Vector2d velocity = drift.at(body.row(function[0]).controlPoint(function[1]));
            return direction
                    .map(one -> Stream.of(Tie.rigid(body, function, one, velocity)))
                    .orElseGet(() -> Tie.both(body, function, velocity));
        });
    }
}
