package org.knotwork.fem.solid;

import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.solvers.Workers;

/** A problem as a finite-strain method discretises it: followed through time, real or not, from time zero. */
public interface SteppedSolid {
    /** Before supports. */
    int unknowns();

    /**
     * The listener hears time zero and then each of the times, which ascend. A step that fails or inverts a cell is cut, and its
     * parts are not heard. Throws {@link UnsolvableException}, with the time and the place, where cutting does not help.
     *
     * @param factors those on the actions, by time
     */
    void run(double[] times, DoubleFunction<double[]> factors, Consumer<Step> listener, Workers workers, Phases phases);

    /**
     * A converged state, which stays as it is when the run goes on.
     *
     * @param iterations since the one before
     * @param figures what else the method knows of the whole body, such as "kineticEnergy", always in the same order
     */
    record Step(double time, int iterations, SolidState state, Map<String, Double> figures) {}
}
