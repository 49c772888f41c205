package org.knotwork.core.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.Phases.Phase;
import org.knotwork.core.term.Conditions;
import org.knotwork.core.term.Term;
import org.knotwork.core.term.Unknowns;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.eigen.EigenException;
import org.knotwork.solvers.eigen.EigenSolver;
import org.knotwork.solvers.eigen.Eigenpairs;
import org.knotwork.solvers.eigen.Pencil;
import org.knotwork.solvers.path.Sums;
import org.knotwork.solvers.sparse.BlockPattern;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/**
 * Free vibration about rest or an equilibrium: the lowest eigenpairs of the tangent there and the mass. The structure
 * needs no supports, and may be in several pieces.
 *
 * <p>As in {@link LinearStatic}, the matrix only leads the way. The frequencies come from the terms' own residual,
 * which goes by way of the strains, so a rigid mode's lies far below the first elastic one even on a very thin shell.
 */
public final class Modal {
    private Modal() {}

    /**
     * The answer.
     *
     * @param frequencies in cycles for each unit of time, ascending, those of rigid motions included
     * @param shapes a state for each frequency, with a modal mass of 1 and its largest displacement component positive
     * @param effectiveMasses of each mode, for a ground that shakes along each axis
     */
    public record Solution(double[] frequencies, List<double[]> shapes, List<Vector3dc> effectiveMasses) {}

    /**
     * Throws {@link UnsolvableException} where there is no answer that can be trusted. A linear preload adds the stiffness
     * of its stresses, and a finite one its shape as well.
     */
    public static Solution solve(
            Structure structure, Optional<Equilibrium> preload, int modes, Workers workers, Phases phases) {
        if (modes < 1) {
            throw new IllegalArgumentException("the number of modes must be at least 1, not " + modes);
        }
        if (structure.masses().isEmpty()) {
            throw new UnsolvableException("the model has no mass, so it cannot vibrate. Give its material a density.");
        }
        Pencil pencil = assemble(structure, preload, workers, phases.begin(Phase.ASSEMBLE));
        Eigenpairs pairs = lowest(pencil, modes, preload.isPresent(), workers, phases);
        List<double[]> shapes = List.of(pairs.vectors());
        shapes.forEach(shape -> orient(structure.unknowns(), shape));
        return new Solution(
                frequencies(pairs),
                shapes,
                shapes.stream()
                        .map(shape -> {
                            workers.checkpoint();
                            return effectiveMass(structure.unknowns(), pencil.mass(), shape);
                        })
                        .toList());
    }

    /** For a method that brings its own matrices. Throws as {@link #solve} does. */
    public static Eigenpairs lowest(Pencil pencil, int modes, boolean preloaded, Workers workers, Phases phases) {
        try {
            Monitor factoring = phases.begin(Phase.FACTOR);
            EigenSolver solver = new EigenSolver(pencil, workers);
            if (modes > solver.available()) {
                throw new UnsolvableException(modes + " modes were asked for, but this mesh with its supports has only "
                        + solver.available() + ". Ask for fewer modes, or use more elements.");
            }
            Memory.require(solver.bytes(modes), pencil.held().length);
            solver.factor(factoring);
            return solver.lowest(modes, phases.begin(Phase.SOLVE));
        } catch (EigenException failure) {
            if (preloaded && failure.reason() == EigenException.Reason.NOT_DEFINITE) {
                throw new UnsolvableException(
                        "the preload is beyond buckling, so the lowest mode grows and has no frequency. Find the limit with 'analysis: {type: buckling}', and stay below it.");
            }
            throw refusal(failure, "frequencies");
        }
    }

    public static double[] frequencies(Eigenpairs pairs) {
        return Arrays.stream(pairs.values())
                .map(value -> Math.sqrt(value) / (2 * Math.PI))
                .toArray();
    }

    private static Vector3dc effectiveMass(Unknowns unknowns, SymmetricMatrix mass, double[] shape) {
        Vector3d participation = unknowns.resultant(mass.times(shape));
        return participation.mul(participation);
    }

    private static Pencil assemble(
            Structure structure, Optional<Equilibrium> preload, Workers workers, Monitor monitor) {
        Forces forces = new Forces(structure, true, workers);
        BlockPattern pattern = forces.pattern();
        SymmetricMatrix stiffness = new SymmetricMatrix(pattern);
        UnaryOperator<double[]> exact = state -> new double[state.length];
        if (preload.map(Equilibrium::linear).orElse(true)) {
            forces.terms().tangent(new double[pattern.size()], stiffness, fraction -> monitor.progress(fraction / 2));
            exact = state -> forces.terms().linear(state, Monitor.NONE).residual();
        }
        if (preload.isPresent()) {
            Equilibrium loaded = preload.get();
            SymmetricMatrix more = new SymmetricMatrix(pattern);
            forces.withFollowers()
                    .sum(
                            loaded.state(),
                            loaded.linear() ? Term.Request.STRESS : Term.Request.TANGENT,
                            Conditions.of(loaded.factors()),
                            more,
                            monitor);
            stiffness.addScaled(1, more);
            UnaryOperator<double[]> elastic = exact;
            exact = state -> Sums.plus(more.times(state), 1, elastic.apply(state));
        }
        return new Pencil(
                stiffness,
                forces.mass(
                        pattern,
                        preload.filter(loaded -> !loaded.linear())
                                .map(Equilibrium::state)
                                .orElse(new double[pattern.size()]),
                        fraction -> monitor.progress((1 + fraction) / 2)),
                forces.fixed,
                forces.unknowns.multiplierBlocks(),
                exact);
    }

    static UnsolvableException refusal(EigenException failure, String values) {
        UnsolvableException refusal = new UnsolvableException(explain(failure.reason(), values));
        refusal.initCause(failure);
        return refusal;
    }

    /** An eigenvector's sign is arbitrary; a rule keeps it the same from one mesh to the next. */
    public static void orient(Unknowns unknowns, double[] shape) {
        double largest = 0;
        for (Unknowns.Point point : unknowns.points()) {
            for (int i = unknowns.offset(point.block()); i < unknowns.offset(point.block() + 1); i++) {
                largest = Math.abs(shape[i]) > Math.abs(largest) ? shape[i] : largest;
            }
        }
        if (largest < 0) {
            Arrays.setAll(shape, i -> -shape[i]);
        }
    }

    private static String explain(EigenException.Reason reason, String values) {
        String rounding = " Check the thickness against the model's size and unit, use fewer elements, and look for"
                + " slivers and for knots that almost coincide in the CAD surfaces.";
        return switch (reason) {
            case TOO_MANY ->
                "more modes were asked for than this mesh can resolve. Ask for fewer modes, or use more elements.";
            case NOT_DEFINITE ->
                "some motion has negative stiffness, or neither stiffness nor mass, so no " + values
                        + " can be trusted."
                        + " Use Gauss quadrature, give every material a density, and look for slivers in the CAD faces.";
            case CROWDED ->
                "hundreds of " + values + " lie too close together to tell which are the lowest. Ask for fewer modes."
                        + rounding;
            case MISCOUNTED -> "the check that no mode is missing failed, so the list cannot be trusted." + rounding;
            case ROUNDED -> "round-off swamps the lowest " + values + ", so none can be trusted." + rounding;
        };
    }
}
