package org.knotwork.fem.slip;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.material.SolidMaterial;
import org.knotwork.fem.solid.Extent;
import org.knotwork.fem.solid.SolidLoad;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SteppedSolid;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.path.Sums;

/**
 * Finite-strain Cosserat plasticity with one slip system (Blesgen and Amendola). The displacement, the micro-rotation and the slip
 * are splines on the exact volume, and each step minimises eq. 13 by L-BFGS. Time only orders the steps: there is no inertia. Of
 * a material it takes Lame's constants.
 *
 * <p>A state's extras are "slip", "hardening" (kappa, which is minus the accumulated slip), "microRotation" (an angle up to half
 * a turn) and "microRotationX", "Y" and "Z". A step's figures are "energy" (eq. 13, of its last part if it was cut), "penalty",
 * "predictorIterations" and "correctorIterations". The stress is not symmetric where couples act.
 */
public final class CosseratSolid implements SteppedSolid {
    private final SplineBody body;
    private final SolidProblem problem;
    private final Crystal crystal;
    private final List<Couple> couples;
    private final Options options;
    private final Prescribed prescribed;

    /** The problem is on the body's mesh, which may have been given regions. Throws {@link UnsolvableException}. */
    public CosseratSolid(SplineBody body, SolidProblem problem, Crystal crystal, List<Turn> turns, Options options) {
        this(body, problem, crystal, turns, List.of(), options);
    }

    /** The same with loads on the micro-rotation. */
    public CosseratSolid(
            SplineBody body,
            SolidProblem problem,
            Crystal crystal,
            List<Turn> turns,
            List<Couple> couples,
            Options options) {
        if (problem.extent() != Extent.VOLUME
                || !problem.mesh().points().equals(body.mesh().points())) {
            throw new IllegalArgumentException("the problem is not on the body's mesh");
        }
        for (SolidLoad load : problem.loads()) {
            if (load instanceof SolidLoad.Pressure) {
                throw new UnsolvableException(
                        "Cosserat plasticity takes no pressure that follows the surface. Give it as a load that keeps its direction.");
            }
            if (load instanceof SolidLoad.Warming) {
                throw new UnsolvableException(
                        "Cosserat plasticity takes no temperature. Leave it out, or use a linear method.");
            }
        }
        if (problem.materials().stream().anyMatch(SolidMaterial::isIncompressible)) {
            throw new UnsolvableException(
                    "Cosserat plasticity takes no incompressible material. Give a Poisson's ratio below 0.5.");
        }
        this.body = body;
        this.problem = problem;
        this.crystal = crystal;
        this.couples = List.copyOf(couples);
        this.options = options;
        prescribed = new Prescribed(body, problem.supports(), turns, crystal, options.variant());
    }

    @Override
    public int unknowns() {
        return prescribed.unknowns.size();
    }

    CosseratModel model(Workers workers) {
        return new CosseratModel(body, problem, crystal, prescribed, couples, options, workers);
    }

    /** Factors that are not zero at time zero are reached in proportion. */
    @Override
    public void run(
            double[] times, DoubleFunction<double[]> factors, Consumer<Step> listener, Workers workers, Phases phases) {
        Loading loading = new Loading(model(workers), workers, phases);
        Monitor monitor = phases.begin(Phases.Phase.SOLVE);
        listener.accept(loading.reach(0, 0, share -> Sums.times(share, factors.apply(0))));
        for (int k = 0; k < times.length; k++) {
            double from = k == 0 ? 0 : times[k - 1];
            double to = times[k];
            listener.accept(loading.reach(
                    from, to, share -> factors.apply(share == 1 ? to : from + share * (to - from))));
            monitor.progress((k + 1.0) / times.length);
        }
    }
}
