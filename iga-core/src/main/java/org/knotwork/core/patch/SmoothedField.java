package org.knotwork.core.patch;

import java.util.function.Function;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;

/**
 * The L2 projection of a field on the splines one degree lower and once less smooth than a patch's (Zou, Hughes, Scott,
 * Sauer and Savitha 2021, eqs. 63 and 64). It removes the oscillation of raw stresses. The integral is over the
 * parameter plane, at the analysis's own points.
 */
public interface SmoothedField {
    /** The raw field, for one thread. */
    interface Source {
        /** Called once the shape is in a new element. */
        void enter();

        /** The components at the shape's point, which stands for some area of the parameter plane. */
        double[] at(double weight);
    }

    static SmoothedField of(
            PatchQuadrature analysis,
            int components,
            Function<Shape, Source> sources,
            Workers workers,
            Monitor monitor) {
        return analysis.patch().layout instanceof CutLayout cut
                ? new CutProjection(analysis, cut.grid, components, sources, workers, monitor)
                : new TensorProjection(analysis, components, sources, workers, monitor);
    }

    double[] at(Location location);
}
