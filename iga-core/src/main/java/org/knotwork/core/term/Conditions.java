package org.knotwork.core.term;

import org.jspecify.annotations.Nullable;
import org.knotwork.solvers.path.Sums;

/**
 * What an analysis tells the terms besides the state.
 *
 * @param factors the size of each action, as {@link Loading} numbers them; zero for those beyond its end
 * @param other for a tangent, the iterate that a linear step led from. Stresses in the tangent are then extrapolated from
 *     there, which keeps the step's false stretching out of it (Magisano, Leonetti and Garcea 2017).
 */
public record Conditions(
        double[] factors,
        double @Nullable [] other,
        @Nullable Creep creep,
        @Nullable Step step) {
    public static final Conditions UNLOADED = of();

    /**
     * Damping in proportion to the stiffness, as rates times the damping's time. Their strains add to the elastic ones in
     * the stresses.
     *
     * @param stiffening the factor that this puts on the material's tangent
     */
    public record Creep(double[] ofState, double[] ofFactors, double stiffening) {}

    /**
     * A step in time that ends at the state, for the terms that {@link Term#averages average} over it.
     *
     * @param start the state that it sets out from
     * @param factors the actions' there
     * @param acceleration its mean
     */
    public record Step(double[] start, double[] factors, double[] acceleration, double duration) {}

    public Conditions(double[] factors, double @Nullable [] other, @Nullable Creep creep) {
        this(factors, other, creep, null);
    }

    public static Conditions of(double... factors) {
        return new Conditions(factors, null, null);
    }

    public Conditions with(double[] newOther) {
        return new Conditions(factors, newOther, creep, step);
    }

    public double factor(int action) {
        return action < factors.length ? factors[action] : 0;
    }

    public double stiffening() {
        return creep == null ? 1 : creep.stiffening;
    }

    /** With the factors' creep added to them, for a spring on a moving ground. */
    public Conditions crept() {
        return creep == null ? this : of(Sums.plus(factors, 1, creep.ofFactors));
    }
}
