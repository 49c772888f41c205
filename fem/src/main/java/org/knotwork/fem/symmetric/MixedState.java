package org.knotwork.fem.symmetric;

import static org.knotwork.fem.symmetric.StressSpace.DISPLACEMENTS;

import java.util.Arrays;
import java.util.List;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.knotwork.fem.cells.CellPoint;
import org.knotwork.fem.cells.CellRule;
import org.knotwork.fem.solid.Hooke;
import org.knotwork.fem.solid.Resultant;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidState;
import org.knotwork.solvers.Workers;

/** Cubic stresses, and linear displacements that jump from cell to cell. */
final class MixedState implements SolidState {
    private final SolidProblem problem;
    private final double[] factors;
    private final double[] displacements;
    private final double[][] stresses;
    private final Resultant load;
    private final List<Resultant> reactions;
    private final double energy;

    MixedState(MixedForm form, double[] state, double[] factors, MixedLoads loads, Workers workers) {
        problem = form.space.problem;
        this.factors = factors.clone();
        displacements = Arrays.copyOf(state, DISPLACEMENTS * problem.mesh().cells());
        stresses = form.stresses(state);
        load = loads.resultant;
        reactions = loads.reactions(state, stresses);
        double[] energies = new double[stresses.length];
        workers.forEach(energies.length, (cell, worker) -> energies[cell] = energy(cell, form.rule(cell)));
        energy = Arrays.stream(energies).sum();
    }

    private double energy(int cell, CellRule rule) {
        Triangle triangle = new Triangle(problem.mesh(), cell);
        Hooke hooke = problem.hooke(cell);
        double sum = 0;
        for (int q = 0; q < rule.size(); q++) {
            CellPoint point = problem.mesh().at(cell, rule.point(q));
            Matrix3d stress = hooke.completed(
                    Triangle.stress(stresses[cell], triangle.linear(rule.point(q))),
                    problem.temperature(cell, point.position(), factors));
            sum += rule.weight(q) * Math.abs(point.determinant()) * hooke.energy(stress);
        }
        return sum;
    }

    @Override
    public Vector3d displacement(int cell, double[] at) {
        double[] linear = new Triangle(problem.mesh(), cell).linear(at);
        Vector3d sum = new Vector3d();
        for (int k = 0; k < 3; k++) {
            int first = DISPLACEMENTS * cell + 2 * k;
            sum.add(linear[k] * displacements[first], linear[k] * displacements[first + 1], 0);
        }
        return sum;
    }

    @Override
    public Matrix3d stress(int cell, double[] at) {
        return problem.hooke(cell)
                .completed(
                        Triangle.stress(stresses[cell], new Triangle(problem.mesh(), cell).linear(at)),
                        problem.temperature(cell, problem.mesh().at(cell, at).position(), factors));
    }

    @Override
    public double strainEnergy() {
        return energy;
    }

    @Override
    public Resultant load() {
        return load;
    }

    @Override
    public List<Resultant> reactions() {
        return reactions;
    }
}
