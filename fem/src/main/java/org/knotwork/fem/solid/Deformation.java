package org.knotwork.fem.solid;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.knotwork.fem.element.Lagrange;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.path.Sums;

/** The fields of one state of an {@link Elasticity}. Any thread may read it. */
public final class Deformation {
    private final Elasticity form;
    private final SolidProblem problem;
    private final DisplacementSpace space;
    private final int dimension;
    private final double[] state;
    private final double[] factors;
    private final boolean warmed;

    /** For each cell that was asked for, the coefficients of the projected dilation and temperature. */
    private final AtomicReferenceArray<double[][]> projections;

    /** Keeps the state, which is not to be changed. The factors are those of the warming. */
    public Deformation(Elasticity form, double[] state, double[] factors) {
        this.form = form;
        this.state = state;
        this.factors = factors.clone();
        problem = form.problem();
        space = form.space();
        dimension = space.mesh().dimension();
        warmed = problem.isWarmed() && Arrays.stream(factors).anyMatch(factor -> factor != 0);
        projections = new AtomicReferenceArray<>(space.mesh().cells());
    }

    public Vector3d displacement(int cell, double[] at) {
        return space.nodal().value(space.spread(cell, state), space.values(at));
    }

    /** Column j is the derivative by x_j. */
    public Matrix3d gradient(int cell, double[] at) {
        double[] gradients = space.gradients(at);
        space.mesh().at(cell, at).gradients(gradients, gradients);
        double[] spread = space.spread(cell, state);
        double[] sum = new double[9];
        for (int function = 0; 3 * function < gradients.length; function++) {
            for (int j = 0; j < dimension; j++) {
                for (int i = 0; i < dimension; i++) {
                    sum[3 * j + i] += spread[dimension * function + i] * gradients[3 * function + j];
                }
            }
        }
        return new Matrix3d().set(sum);
    }

    /** The projected divergence, within the mesh's dimensions. */
    public double dilation(int cell, double[] at) {
        return dilation(cell, at, gradient(cell, at));
    }

    private double dilation(int cell, double[] at, Matrix3d gradient) {
        Lagrange range = form.dilations();
        return range == null || form.keepsDivergence(cell)
                ? gradient.m00 + gradient.m11 + gradient.m22
                : Sums.dot(projections(cell)[0], range.values(at));
    }

    private double[][] projections(int cell) {
        double[][] known = projections.get(cell);
        if (known == null) {
            Elasticity.Sampled sampled = form.sampled(cell);
            Projection projection = sampled.projection();
            known = new double[][] {
                projection.coefficients(sampled.divergence(space.spread(cell, state))),
                warmed ? projection.coefficients(sampled.temperatures(factors)) : new double[0]
            };
            projections.set(cell, known);
        }
        return known;
    }

    public Matrix3d stress(int cell, double[] at) {
        Hooke hooke = problem.hooke(cell);
        Matrix3d gradient = gradient(cell, at);
        double dilation = dilation(cell, at, gradient);
        double rise =
                warmed ? problem.temperature(cell, space.mesh().at(cell, at).position(), factors) : 0;
        Lagrange range = form.dilations();
        if (warmed && range != null) {
            dilation += dimension * hooke.swelling() * (rise - Sums.dot(projections(cell)[1], range.values(at)));
        }
        return hooke.stress(gradient, dilation, rise);
    }

    /** The elastic energy, given the inner forces of the state. */
    public double energy(double[] inner, Workers workers) {
        if (!warmed) {
            return Sums.dot(state, inner) / 2;
        }
        double[] energies = new double[space.mesh().cells()];
        workers.forRanges(energies.length, (from, to) -> {
            for (int cell = from; cell < to; cell++) {
                energies[cell] = energy(cell);
            }
        });
        return Arrays.stream(energies).sum();
    }

    private double energy(int cell) {
        Elasticity.Sampled sampled = form.sampled(cell);
        Hooke hooke = problem.hooke(cell);
        double[] spread = space.spread(cell, state);
        double[] rises = sampled.temperatures(factors);
        double[] squeeze =
                sampled.projected(Sums.plus(sampled.divergence(spread), -dimension * hooke.swelling(), rises));
        double energy = hooke.lame() / 2 * Sums.dot(squeeze, sampled.weighted(squeeze));
        for (int i = 0; i < dimension; i++) {
            for (int j = 0; j <= i; j++) {
                double[] strain = i == j
                        ? Sums.plus(sampled.derivative(spread, i, i), -hooke.swelling(), rises)
                        : Sums.plus(sampled.derivative(spread, i, j), 1, sampled.derivative(spread, j, i));
                energy += hooke.shear() / (i == j ? 1 : 2) * Sums.dot(strain, sampled.weighted(strain));
            }
        }
        if (problem.extent() == Extent.PLANE_STRAIN) {
            double[] across = Sums.times(hooke.material().expansion(), rises);
            energy += hooke.material().youngsModulus() / 2 * Sums.dot(across, sampled.weighted(across));
        }
        return energy;
    }
}
