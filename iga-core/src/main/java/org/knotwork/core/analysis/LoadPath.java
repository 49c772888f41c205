package org.knotwork.core.analysis;

import java.util.function.BiConsumer;
import org.knotwork.solvers.path.PathFollower;

/** A way to take a structure from no load to the full one, through finite states. */
public interface LoadPath {
    /** The state that it sets out from. */
    Equilibrium atRest();

    /**
     * Returns the equilibrium under the full load, or throws {@link PathFollower.Lost}.
     *
     * @param stations load factors that steps should end at
     * @param listener hears each converged step
     */
    Equilibrium solve(
            PathFollower.Control control,
            int steps,
            double[] stations,
            BiConsumer<PathFollower.Point, Equilibrium> listener);

    /** Whether the last step may be unstable, under loads for which a count of pivots cannot tell. */
    boolean isDoubtful();
}
