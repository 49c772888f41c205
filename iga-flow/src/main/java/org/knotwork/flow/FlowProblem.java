package org.knotwork.flow;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import org.joml.Vector2dc;
import org.knotwork.flow.body.Body;
import org.knotwork.flow.bounds.Border;
import org.knotwork.flow.bounds.Feed;
import org.knotwork.flow.bounds.HeldSide;
import org.knotwork.flow.bounds.Walls;

/**
 * All that is given of a flow but the fluid's shape. It is solved in the frame of the nozzle, which changes nothing without
 * inertia.
 *
 * @param weight the force on a unit of volume
 * @param nozzle how far that has moved at each time, with all walls but the substrates
 */
public record FlowProblem(
        Fluid fluid,
        Vector2dc weight,
        Walls walls,
        List<HeldSide> held,
        Optional<Feed> feed,
        DoubleFunction<Vector2dc> nozzle,
        Grain grain,
        Pace pace) {
    /** The sides that may touch walls. */
    Set<Border> free(Body body) {
        Set<Border> free =
                body.isClosed() ? EnumSet.of(Border.FIRST_ROW, Border.LAST_ROW) : EnumSet.allOf(Border.class);
        held.forEach(side -> free.remove(side.border()));
        feed.ifPresent(present -> free.remove(Border.START));
        return free;
    }

    /** Whether new fluid enters. */
    Optional<Feed> source() {
        return feed.filter(one -> !one.isPiston());
    }
}
