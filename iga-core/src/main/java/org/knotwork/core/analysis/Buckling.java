package org.knotwork.core.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.knotwork.core.term.Conditions;
import org.knotwork.core.term.Term;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.eigen.BucklingSolver;
import org.knotwork.solvers.eigen.EigenException;
import org.knotwork.solvers.path.Sums;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/**
 * Linear buckling: the factors on a linear equilibrium at which the stiffness of its stresses and of the loads that follow
 * the state cancels the elastic one.
 */
public final class Buckling {
    /** Two factors are of one size within this share. */
    private static final double TIED = 1e-6;

    private Buckling() {}

    /**
     * One way to buckle.
     *
     * @param shape a state whose largest component of displacement is positive
     * @param skew how much of the loads' stiffness on it has no potential, and is left out
     */
    public record Mode(double factor, double[] shape, double skew) {}

    /**
     * By ascending size; fewer than asked for if there are no more. Where the loads buckle it just as soon when they are
     * reversed, as shear and bending do, the positive factor comes first.
     */
    public static List<Mode> solve(Structure structure, Equilibrium loaded, int modes, Workers workers, Phases phases) {
        return ordered(count -> smallest(structure, loaded, count, workers, phases), modes);
    }

    /** The same for a method that finds so many of the smallest by itself. */
    public static List<Mode> ordered(IntFunction<List<Mode>> smallest, int modes) {
        List<Mode> found = smallest.apply(modes);
        if (found.size() == modes
                && found.get(modes - 1).factor < 0
                && found.stream().noneMatch(mode -> Math.abs(mode.factor / found.get(modes - 1).factor + 1) < TIED)) {
            return ordered(smallest.apply(modes + 1), modes);
        }
        return ordered(found, modes);
    }

    private static List<Mode> ordered(List<Mode> found, int most) {
        return found.stream()
                .sorted(Comparator.comparingDouble(mode -> Math.abs(mode.factor) * (mode.factor < 0 ? 1 + TIED : 1)))
                .limit(most)
                .toList();
    }

    /** The shapes of two matrices. Throws {@link UnsolvableException} if they cannot be trusted. */
    public static List<double[]> smallest(
            SymmetricMatrix stiffness,
            SymmetricMatrix geometric,
            boolean[] fixed,
            boolean[] multipliers,
            int modes,
            Workers workers,
            Phases phases) {
        try {
            return new BucklingSolver(
                            stiffness, geometric, fixed, multipliers, workers, phases.begin(Phases.Phase.SOLVE))
                    .smallest(modes).stream().map(BucklingSolver.Mode::vector).toList();
        } catch (EigenException failure) {
            throw Modal.refusal(failure, "buckling factors");
        }
    }

    private static List<Mode> smallest(
            Structure structure, Equilibrium loaded, int modes, Workers workers, Phases phases) {
        Monitor assembling = phases.begin(Phases.Phase.ASSEMBLE);
        Forces forces = new Forces(structure, true, workers);
        Conditions conditions = Conditions.of(loaded.factors());
        double[] rest = new double[forces.fixed.length];
        SymmetricMatrix stiffness = new SymmetricMatrix(forces.pattern());
        Memory.require(
                Double.BYTES * (6.0 * stiffness.pattern().entries() + 25.0 * (modes + 20) * rest.length), rest.length);
        forces.terms().tangent(rest, stiffness, assembling);
        SymmetricMatrix geometric = new SymmetricMatrix(stiffness.pattern());
        forces.withFollowers().sum(loaded.state(), Term.Request.STRESS, conditions, geometric, assembling);
        List<Mode> polished = new ArrayList<>();
        for (double[] shape : smallest(
                stiffness, geometric, forces.fixed, forces.unknowns.multiplierBlocks(), modes, workers, phases)) {
            Modal.orient(forces.unknowns, shape);
            double[] pushed = geometric.times(shape);
            double[] skew = forces.skew(rest, conditions, shape);
            // Rayleigh's quotient with the terms' own energy has the digits that a thin shell's matrix loses.
            polished.add(new Mode(
                    -2 * forces.terms().linear(shape, Monitor.NONE).energy() / Sums.dot(shape, pushed),
                    shape,
                    Math.sqrt(Sums.dot(skew, skew) / Sums.dot(forces.free(pushed), pushed))));
        }
        return polished;
    }
}
