package org.knotwork.fem.slip;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.material.SolidMaterial;
import org.knotwork.fem.solid.Extent;
import org.knotwork.fem.solid.FiniteStrain;
import org.knotwork.fem.solid.SolidLoad;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SteppedSolid;
import org.knotwork.fem.solid.Timeline;
import org.knotwork.solvers.Workers;

/**
 * Finite-strain Cosserat plasticity with one slip system (Blesgen and Amendola). The displacement, the micro-rotation and the slip
 * are splines on the exact volume, and each step minimises eq. 13 by L-BFGS. Time only orders the steps: there is no inertia. Of
 * a material it takes Lame's constants. Stability is not examined: a strut that is perfectly straight stays so beyond its
 * buckling load.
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
        if (problem.loads().stream().anyMatch(SolidLoad.Pressure.class::isInstance)) {
            throw new UnsolvableException(
                    "Cosserat plasticity takes no pressure that follows the surface. Give it as a load that keeps its direction.");
        }
        if (problem.materials().stream().anyMatch(SolidMaterial::isIncompressible)) {
            throw new UnsolvableException(
                    "Cosserat plasticity takes no incompressible material. Give a Poisson's ratio below 0.5.");
        }
        this.body = body;
        this.problem = FiniteStrain.checked(problem, "Cosserat plasticity");
        this.crystal = crystal;
        this.couples = List.copyOf(couples);
        this.options = options;
        prescribed = new Prescribed(body, this.problem.supports(), turns, crystal, options.variant());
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
        Timeline timeline = new Timeline(times, factors);
        Loading loading = new Loading(model(workers), workers, phases);
        timeline.follow((from, to) -> loading.reach(from, to, timeline), listener, phases.begin(Phases.Phase.SOLVE));
    }
}
