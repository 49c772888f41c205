package org.knotwork.rods.nodal;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.knotwork.core.analysis.Equilibrium;
import org.knotwork.core.analysis.LinearStatic;
import org.knotwork.core.analysis.LoadSteps;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.term.Assembler;
import org.knotwork.core.term.Conditions;
import org.knotwork.solvers.direct.SingularMatrixException;
import org.knotwork.solvers.direct.UnsymmetricMatrix;
import org.knotwork.solvers.path.Sums;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/**
 * Statics of a {@link Framework} by Newton's method with its unsymmetric tangent (Eugster and Harsch 2023, eq. 52). Each step
 * turns the nodes from where they are, so no angle is singular. Stresses in the tangent are extrapolated from the iterate before.
 */
public final class NodalNewton extends LoadSteps {
    private static final double CONVERGED = 1e-11;

    /** Below this, corrections that have stopped shrinking are round-off. */
    private static final double ROUND_OFF = 1e-7;

    /** A step is cut if a correction turns a node by more radians than this. */
    private static final double WILD = 1.5;

    private static final int MOST_ITERATIONS = 25;

    private final Framework framework;
    private final double[] full;
    private final Phases phases;
    private final double size;
    private final UnsymmetricMatrix matrix;
    private Pose[] configuration;

    /** Takes the full size of each action. Throws {@link MechanismException} if the structure is free to move. */
    public NodalNewton(Framework framework, double[] full, Phases phases) {
        framework.structure.requireHeld();
        this.framework = framework;
        this.full = full;
        this.phases = phases;
        size = framework.structure.size();
        matrix = new UnsymmetricMatrix(framework.fixed.length);
        configuration = framework.atRest();
    }

    /** The linear theory's equilibrium, by the size of each action. Throws as the constructor does. */
    public static Function<double[], Equilibrium> linear(Framework framework, Phases phases) {
        NodalNewton newton = new NodalNewton(framework, new double[0], phases);
        Pose[] rest = framework.atRest();
        phases.begin(Phases.Phase.ASSEMBLE);
        Element.Linearised[] parts = framework.linearise(rest, element -> null);
        UnaryOperator<double[]> inverse =
                newton.factor(parts, rest, Conditions.UNLOADED).orElseThrow(LinearStatic::illConditioned);
        return factors -> {
            Conditions conditions = Conditions.of(factors);
            double[] external = framework.external(rest, conditions);
            double[] imposed = framework.toSupports(rest, conditions, true);
            double[] motion = new double[external.length];
            double[] internal = new double[external.length];
            for (int pass = 0; pass < 3; pass++) {
                double[] step =
                        inverse.apply(newton.right(Sums.plus(internal, -1, external), Sums.plus(imposed, -1, motion)));
                Sums.add(motion, 1, step);
                if (pass == 2
                        && !(framework.largest(step, newton.size) <= 1e-4 * framework.largest(motion, newton.size))) {
                    throw LinearStatic.illConditioned();
                }
                internal = newton.product(parts, motion);
            }
            return framework.equilibrium(
                    framework.spread(motion, rest, 1),
                    rest,
                    conditions,
                    true,
                    new Assembler.Sum(Sums.dot(motion, internal) / 2, Sums.plus(internal, -1, external)));
        };
    }

    private double[] product(Element.Linearised[] parts, double[] motion) {
        double[] product = new double[motion.length];
        for (int e = 0; e < parts.length; e++) {
            double[] local = framework.gather(e, motion);
            double[] tangent = parts[e].tangent();
            double[] forces = new double[local.length];
            IntStream.range(0, tangent.length)
                    .forEach(i -> forces[i / local.length] += tangent[i] * local[i % local.length]);
            framework.scatter(e, forces, product);
        }
        return product;
    }

    /** The rows of what is fixed say how far it moves. */
    private double[] right(double[] residual, double[] imposed) {
        return IntStream.range(0, residual.length)
                .mapToDouble(i -> framework.fixed[i] ? imposed[i] : -residual[i])
                .toArray();
    }

    private Optional<UnaryOperator<double[]>> factor(Element.Linearised[] parts, Pose[] at, Conditions conditions) {
        boolean[] fixed = framework.fixed;
        matrix.clear();
        IntStream.range(0, fixed.length).filter(i -> fixed[i]).forEach(i -> matrix.add(i, i, 1));
        framework.assemble(parts, at, conditions, false, (slots, values) -> {
            int[] columns = new int[3 * slots.length];
            int[] rows = new int[columns.length];
            for (int i = 0; i < columns.length; i++) {
                columns[i] = 3 * slots[i / 3] + i % 3;
                rows[i] = fixed[columns[i]] ? -1 : columns[i];
            }
            matrix.add(rows, columns, values);
        });
        phases.begin(Phases.Phase.FACTOR).progress(0);
        return matrix.factor();
    }

    private Conditions under(double load) {
        return Conditions.of(Sums.times(load, full));
    }

    @Override
    protected Attempt advance(double from, double to) {
        Conditions conditions = under(to);
        Pose[] at = configuration;
        double[][][] held = new double[framework.elements.size()][][];
        double[] step = new double[framework.fixed.length];
        double before = Double.POSITIVE_INFINITY;
        int iterations = 0;
        while (!framework.turnsFar(Sums.times(to - from, full)) && iterations++ < MOST_ITERATIONS) {
            phases.begin(Phases.Phase.ASSEMBLE).progress(0);
            Element.Linearised[] parts = framework.linearise(at, element -> held[element]);
            Optional<UnaryOperator<double[]>> inverse = factor(parts, at, conditions);
            if (inverse.isEmpty()) {
                break;
            }
            step = inverse.get()
                    .apply(right(framework.residual(at, conditions), framework.toSupports(at, conditions, false)));
            double largest = framework.largest(step, size);
            if (!(largest < WILD)) {
                break;
            }
            at = framework.moved(at, step);
            if (largest < CONVERGED || (largest < ROUND_OFF && largest > before / 2)) {
                configuration = at;
                return new Attempt(true, iterations, unstable(parts, conditions), !framework.hasPotential(), step);
            }
            before = largest;
            for (int e = 0; e < held.length; e++) {
                held[e] = parts[e].after(framework.gather(e, step));
            }
        }
        return new Attempt(false, iterations, 0, false, framework.spread(step, at, 1));
    }

    private int unstable(Element.Linearised[] parts, Conditions conditions) {
        SymmetricMatrix symmetric = new SymmetricMatrix(framework.pattern());
        framework.assemble(
                parts,
                configuration,
                conditions,
                true,
                (slots, values) -> symmetric.add(slots, values, 3 * slots.length));
        try {
            return framework.factor(symmetric).negativePivots();
        } catch (SingularMatrixException singular) {
            return 1;
        }
    }

    @Override
    protected Equilibrium equilibrium(double reached) {
        return framework.equilibrium(configuration, under(reached));
    }
}
