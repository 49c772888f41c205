package org.knotwork.fem.field;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.Memory;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.element.Numbering;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.direct.Ldlt;
import org.knotwork.solvers.direct.SingularMatrixException;
import org.knotwork.solvers.direct.SymbolicFactor;
import org.knotwork.solvers.eigen.Eigenpairs;
import org.knotwork.solvers.eigen.Pencil;
import org.knotwork.solvers.path.Sums;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/** A scheme's equations for a problem, with their steady solution. */
final class HeatEquations {
    private static final int ROUNDS = 30;

    /** A correction below this share of the largest temperature ends the iterative refinement. */
    private static final double SETTLED = 1e-14;

    /** One that stays above this share spoils the answer. */
    private static final double SPOILT = 1e-9;

    private final HeatProblem problem;
    private final Conduction scheme;
    private final Numbering numbering;
    private final Assembly assembly;
    private final HeatLoads loads;
    private final SymmetricMatrix conduction;

    /** Assembles. Throws {@link UnsolvableException}, as all here do. */
    HeatEquations(HeatProblem problem, Conduction scheme, int degree, Workers workers, Monitor monitor) {
        this.problem = problem;
        this.scheme = scheme;
        numbering = scheme.numbering();
        assembly = new Assembly(numbering.unknowns(), problem.mesh().cells(), numbering::blocks, 2, workers);
        loads = new HeatLoads(problem, scheme, degree, workers);
        conduction = assembly.sum(
                cell -> Sums.times(problem.conductor(cell).conductivity(), scheme.conduction(cell)), monitor);
    }

    private SymmetricMatrix withFilms() {
        SymmetricMatrix matrix = conduction.copy();
        loads.addFilms(matrix);
        return matrix;
    }

    /** The matrix times a state, by differences: a good conductor's round-off then makes no heat, however warm it is. */
    private double[] conducted(double[] state) {
        double[] outflows = new double[state.length];
        conduction.forEachEntry((row, column, value) -> {
            double flow = value * (state[column] - state[row]);
            outflows[row] += flow;
            outflows[column] -= flow;
        });
        return outflows;
    }

    double[] steady(Workers workers, Monitor monitor) {
        boolean[] held = loads.held();
        SymmetricMatrix matrix = withFilms();
        matrix.fix(held);
        SymbolicFactor symbolic = SymbolicFactor.analyse(matrix.pattern(), numbering.late(), workers);
        Memory.require(symbolic.bytes() + 2.0 * matrix.pattern().bytes(), held.length);
        Ldlt factor = new Ldlt(symbolic, workers);
        try {
            factor.factor(matrix, monitor);
        } catch (SingularMatrixException singular) {
            throw singular();
        }
        double[] state = loads.start();
        double change = Double.POSITIVE_INFINITY;
        boolean gains = true;
        for (int round = 0; round < ROUNDS && gains; round++) {
            workers.checkpoint();
            double[] step = Sums.plus(loads.heat(state), -1, conducted(state));
            Arrays.setAll(step, i -> held[i] ? 0 : step[i]);
            factor.solve(step);
            Sums.add(state, 1, step);
            double before = change;
            change = largest(step) / Math.max(Double.MIN_NORMAL, largest(state));
            gains = change > SETTLED && change < before / 2;
        }
        if (!(change <= SPOILT) || factor.negativePivots() > 0) {
            throw singular();
        }
        return state;
    }

    private static double largest(double[] vector) {
        return Arrays.stream(vector).map(Math::abs).max().orElse(0);
    }

    private static UnsolvableException singular() {
        return new UnsolvableException(
                "the equations of heat flow are singular to working precision. Lower the contrast"
                        + " between the conductivities, raise the film coefficients, and look for slivers in the mesh.");
    }

    /** Takes the heat that each unknown is storing in a unit of time. */
    HeatState state(double[] temperatures, double[] storing, Workers workers) {
        double[][] fluxes = new double[problem.mesh().cells()][];
        workers.forRanges(fluxes.length, (from, to) -> {
            for (int cell = from; cell < to; cell++) {
                double[] local = numbering.local(cell, temperatures);
                double level = local[0];
                Arrays.setAll(local, k -> local[k] - level);
                fluxes[cell] = Sums.times(problem.conductor(cell).conductivity(), scheme.fluxUnknowns(cell, local));
            }
        });
        double[] reactions = Sums.plus(Sums.plus(conducted(temperatures), 1, storing), -1, loads.heat(temperatures));
        return new Solved(
                scheme,
                temperatures,
                fluxes,
                loads.inflows(reactions, (cell, at) -> scheme.flux(cell, at, fluxes[cell])),
                loads.filmInflows(temperatures),
                loads.supplied());
    }

    private record Solved(
            Conduction scheme,
            double[] temperatures,
            double[][] fluxes,
            List<Double> inflows,
            List<Double> filmInflows,
            double supplied)
            implements HeatState {
        @Override
        public double temperature(int cell, double[] at) {
            double[] values = scheme.numbering().field(0).element().values(at);
            return Sums.dot(values, Arrays.copyOf(scheme.numbering().local(cell, temperatures), values.length));
        }

        @Override
        public Vector3d flux(int cell, double[] at) {
            return scheme.flux(cell, at, fluxes[cell]);
        }
    }

    /** With constant data, the integral in Boffi's eq. 4.12 over all the modes is the steady state less its decaying parts. */
    HeatHistory history(
            double[] steady, ToDoubleFunction<Vector3dc> initial, int count, Workers workers, Monitor monitor) {
        SymmetricMatrix capacity = assembly.sum(
                cell -> Sums.times(problem.conductor(cell).capacity(), scheme.capacity(cell)), Monitor.NONE);
        double[] gap = Sums.plus(loads.stored(initial), -1, capacity.times(steady));
        SymmetricMatrix films = assembly.zeros();
        loads.addFilms(films);
        Pencil pencil = new Pencil(
                withFilms(),
                capacity,
                loads.held(),
                numbering.late(),
                state -> Sums.plus(conducted(state), 1, films.times(state)));
        Eigenpairs modes = Spectrum.lowest(pencil, count, workers, Monitor.NONE, () -> monitor);
        return new HeatHistory() {
            @Override
            public List<Double> rates() {
                return Arrays.stream(modes.values()).boxed().toList();
            }

            @Override
            public HeatState at(double time) {
                if (!(time >= 0)) {
                    throw new UnsolvableException("the time " + time + " is before the start. Take one from 0 on.");
                }
                double[] state = steady.clone();
                double[] rate = new double[state.length];
                for (int k = 0; k < count; k++) {
                    double amount = Sums.dot(modes.vectors()[k], gap) * Math.exp(-modes.values()[k] * time);
                    Sums.add(state, amount, modes.vectors()[k]);
                    Sums.add(rate, -modes.values()[k] * amount, modes.vectors()[k]);
                }
                return state(state, capacity.times(rate), workers);
            }
        };
    }
}
