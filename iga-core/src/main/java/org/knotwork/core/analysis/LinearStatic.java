package org.knotwork.core.analysis;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.knotwork.core.term.Assembler;
import org.knotwork.core.term.Conditions;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.path.Sums;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/**
 * Small displacements: the tangent at zero, inverted once by a {@link LinearSolver} for any number of load cases.
 *
 * <p>A thin shell's matrix loses digits, because large displacements that stretch nothing meet a large membrane
 * stiffness. The terms' own residual goes by way of the strains and does not, so the solution is corrected with it
 * until it settles. One that does not settle is refused.
 */
public final class LinearStatic {
    /** The relative error that is left in the displacements when correcting stops. */
    private static final double SETTLED = 1e-11;

    /** The largest such error with which an answer is given. */
    private static final double TRUSTED = 1e-6;

    /** A displacement below this share of the model is round-off, as that of a heated plate that cannot move. */
    private static final double NOTHING = 1e-12;

    /** A neglected share above this is worked out with more care. */
    private static final double NOTICEABLE = 0.1;

    /** That ends when it changes by less than this share. */
    private static final double STEADY = 0.1;

    private static final int MOST_CORRECTIONS = 20;

    private final Forces forces;
    private final LinearSolver.Inverse inverse;
    private final Monitor solving;

    // The last solution, with its internal forces.
    private double[] lastState = {};
    private double[] lastFactors = {};
    private double[] lastForces = {};

    /** Throws {@link MechanismException} or {@link UnsolvableException} where there is no answer. */
    public LinearStatic(Structure structure, LinearSolver solver, Workers workers, Phases phases) {
        structure.requireHeld();
        Monitor assembling = phases.begin(Phases.Phase.ASSEMBLE);
        forces = new Forces(structure, true, workers);
        SymmetricMatrix stiffness = new SymmetricMatrix(forces.terms().pattern());
        forces.terms().tangent(new double[forces.fixed.length], stiffness, assembling);
        stiffness.fix(forces.fixed);
        inverse = solver.prepare(stiffness, forces.unknowns, workers, phases.begin(Phases.Phase.FACTOR));
        solving = phases.begin(Phases.Phase.SOLVE);
    }

    /** Takes the size of each action. Throws {@link UnsolvableException} if the answer cannot be trusted. */
    public Equilibrium solve(double... factors) {
        Conditions conditions = Conditions.of(factors);
        double[] state = new double[forces.fixed.length];
        double[] external = forces.external(state, conditions);
        forces.structure.impose(state, conditions, true);
        boolean imposes = forces.structure.loading().imposes();
        Assembler.Sum internal =
                imposes ? forces.internal(state, conditions, solving) : new Assembler.Sum(0, new double[state.length]);
        double floor = imposes ? NOTHING * forces.structure.size() : Double.MIN_NORMAL;
        double change = 1;
        double error = 1;
        for (int step = 0; step <= MOST_CORRECTIONS; step++) {
            double before = change;
            double[] correction = solved(Sums.plus(external, -1, internal.residual()));
            Sums.add(state, 1, correction);
            change = forces.unknowns.largestDisplacement(correction)
                    / Math.max(floor, forces.unknowns.largestDisplacement(state));
            internal = forces.internal(state, conditions, solving);
            // Corrections shrink by a steady factor, which foretells the next, until they reach round-off.
            error = change < before ? change * change / before : change;
            if (step > 0 && !(error > SETTLED && change < before)) {
                break;
            }
        }
        if (!(error <= TRUSTED) && !(error * forces.unknowns.largestDisplacement(state) < floor)) {
            throw illConditioned();
        }
        lastState = state.clone();
        lastFactors = factors.clone();
        lastForces = internal.residual();
        return forces.equilibrium(state, factors, internal);
    }

    /**
     * Looks for a mechanism within the structure, which {@link FreeMotions} cannot see and the loads may not stir. Under
     * forces in all directions the corrections of one never settle; then the last of them is returned.
     */
    public Optional<double[]> mechanism() {
        double[] loads = forces.scattered();
        double[] first = solved(loads.clone());
        double[] second = solved(
                Sums.plus(loads, -1, forces.terms().linear(first, solving).residual()));
        return Optional.of(second)
                .filter(change -> !(forces.unknowns.largestDisplacement(change)
                        < 0.3 * forces.unknowns.largestDisplacement(first)));
    }

    /** The state under some forces alone, to the digits that the matrix has. */
    public double[] influence(double[] loads) {
        return solved(loads.clone());
    }

    private double[] solved(double[] loads) {
        inverse.solve(forces.free(loads), solving);
        return loads;
    }

    /**
     * The terms of second and third order in the load that the linear theory leaves out, over the largest displacement.
     * They are found from the finite theory at a small share of the load.
     *
     * @param small a displacement that is surely small, such as a hundredth of a wall
     */
    public double neglected(Equilibrium solution, double small) {
        double largest = forces.unknowns.largestDisplacement(solution.state());
        if (largest < small) {
            return 0;
        }
        double share = small / largest;
        Forces finite = new Forces(forces.structure, false, forces.workers);
        double[] none = new double[forces.fixed.length];
        // A state in motion is not in equilibrium without its forces of inertia.
        Conditions full = Conditions.of(solution.factors());
        boolean known = Arrays.equals(solution.state(), lastState) && Arrays.equals(solution.factors(), lastFactors);
        double[] inertia = Sums.plus(
                forces.external(none, full),
                -1,
                known
                        ? lastForces
                        : forces.internal(solution.state(), full, solving).residual());
        double[] second = Sums.times(0.5, deviation(finite, solution, inertia, none, share, -share));
        ToDoubleFunction<double[]> size =
                found -> forces.unknowns.largestDisplacement(Sums.plus(second, 1 / share, Sums.plus(found, -1, second)))
                        / (share * share * largest);
        double[] found = deviation(finite, solution, inertia, second, share);
        // In a very slender structure the false stretch of one correction swamps the third order; the next removes it.
        double before = 0;
        double now = size.applyAsDouble(found);
        for (int i = 0; i < 2 && now > NOTICEABLE && Math.abs(before / now - 1) > STEADY; i++) {
            before = now;
            found = deviation(finite, solution, inertia, found, share);
            now = size.applyAsDouble(found);
        }
        return now;
    }

    /** How far the finite solution lies from the linear one after one correction of a guess, summed over some shares of the load. */
    private double[] deviation(
            Forces finite, Equilibrium solution, double[] inertia, double[] guess, double... shares) {
        double[] sum = new double[guess.length];
        double[] excess = new double[guess.length];
        for (double share : shares) {
            Conditions conditions = Conditions.of(Sums.times(share, solution.factors()));
            double[] linear = Sums.times(share, solution.state());
            double[] state = Sums.plus(linear, 1, guess);
            forces.structure.impose(state, conditions, false);
            Sums.add(excess, -1, Sums.plus(finite.unbalanced(state, conditions, solving), share, inertia));
            Sums.add(sum, 1, Sums.plus(state, -1, linear));
        }
        return Sums.plus(sum, 1, solved(excess));
    }

    public static UnsolvableException illConditioned() {
        return new UnsolvableException.Singular(
                "the stiffness is singular to working precision, so no answer can be trusted. Check"
                        + " the thickness against the model's size and unit, use fewer elements or Gauss quadrature, and"
                        + " look for knots that almost coincide in the CAD surface.");
    }
}
