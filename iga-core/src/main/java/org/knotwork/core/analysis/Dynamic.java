package org.knotwork.core.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.knotwork.core.term.Assembler;
import org.knotwork.core.term.Conditions;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.path.Equations;
import org.knotwork.solvers.path.GeneralisedAlpha;
import org.knotwork.solvers.path.Newton;
import org.knotwork.solvers.path.Sums;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/**
 * Motion in time by the generalised-alpha method, in the linear theory or the finite one. The structure needs no supports.
 *
 * <p>Rayleigh's damping of the stiffness acts on the rates of the strains, so that it does not slow a rigid rotation.
 */
public final class Dynamic implements Equations, TimeScheme {
    /** A step that does not converge is halved, up to so many times. */
    private static final int MOST_HALVINGS = 8;

    /** A starting velocity is made to suit the supports as if by a step this many times shorter. */
    private static final double INSTANT = 100;

    /** The matrix serves for the linear forces while its energy is this near to the terms' own. */
    private static final double SAME_ENERGY = 1e-6;

    private static final int CHECK_EVERY = 32;

    /** The share of the whole displacement that counts in Newton's tolerance, which keeps that above round-off. */
    private static final double TRAVELLED = 0.003;

    private final Forces forces;
    private final Plan plan;
    private final Phases phases;
    private final SymmetricMatrix mass;
    private final Tangent tangent;
    private @Nullable SymmetricMatrix stiffness;
    private @Nullable SymmetricMatrix viscosity;
    private final List<double[]> unitLoads = new ArrayList<>();
    private GeneralisedAlpha displacement;
    private GeneralisedAlpha momentum;
    private double[] external;
    private double work;
    private int iterations;

    /**
     * What to integrate.
     *
     * @param factors the size of each action at a time
     * @param massDamping Rayleigh's factor on the mass
     * @param stiffnessDamping and on the stiffness of shells and springs
     */
    public record Plan(
            boolean linear,
            double duration,
            int steps,
            double spectralRadius,
            double massDamping,
            double stiffnessDamping,
            DoubleFunction<double[]> factors) {}

    /**
     * The structure at one time.
     *
     * @param work that of the forces, pressures and moments so far
     * @param jolt the kinetic energy of the velocity's change in the last step
     * @param equilibrium worked out when it is asked for
     */
    public record Instant(
            int step,
            double time,
            double[] state,
            double kineticEnergy,
            double strainEnergy,
            double work,
            double jolt,
            int iterations,
            Supplier<Equilibrium> equilibrium) {}

    private record Motion(double[] state, double[] rate, double[] inertia) {}

    /** A step did not converge, however short. */
    public static final class Diverged extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final double[] trouble;

        public Diverged(double[] trouble) {
            super("Newton's method does not converge");
            this.trouble = trouble;
        }

        /** The last correction that was tried. */
        public double[] trouble() {
            return trouble;
        }
    }

    /** Takes the state and the velocity at time 0. The velocity is made to suit the supports. */
    public Dynamic(Structure structure, Plan plan, double[] start, double[] velocity, Workers workers, Phases phases) {
        this.plan = plan;
        this.phases = phases;
        Monitor assembling = phases.begin(Phases.Phase.ASSEMBLE);
        forces = new Forces(structure, plan.linear, workers);
        mass = forces.mass(forces.pattern(), start, assembling);
        tangent = new Tangent(forces, mass.pattern(), phases);
        double step = plan.duration / plan.steps;
        double[] state = start.clone();
        Conditions conditions = at(state, 0);
        double[] rate = admissible(state, conditions, velocity, INSTANT / step);
        external = forces.external(state, conditions);
        displacement = new GeneralisedAlpha(plan.spectralRadius, step, state, rate);
        double[] pushing = Sums.plus(
                external,
                -1,
                forces.internal(state, damped(0, rate), assembling).residual());
        Sums.add(pushing, -plan.massDamping, mass.times(rate));
        // Without mass there is no force of inertia, and a support's own unknowns start with none.
        double[] diagonal = mass.diagonal();
        Arrays.setAll(pushing, i -> diagonal[i] > 0 && !forces.fixed[i] ? pushing[i] : 0);
        momentum = new GeneralisedAlpha(plan.spectralRadius, step, mass.times(rate), pushing);
        if (plan.linear) {
            factorOnce();
        }
    }

    private double[] admissible(double[] state, Conditions conditions, double[] velocity, double slope) {
        if (Arrays.stream(velocity).allMatch(value -> value == 0)) {
            return velocity;
        }
        tangent.assemble(
                plan.linear ? new double[state.length] : state, plan.linear ? Conditions.UNLOADED : conditions);
        tangent.matrix().addScaled(slope * slope, mass);
        if (!tangent.factor()) {
            throw LinearStatic.illConditioned();
        }
        double[] rate = tangent.correction(Sums.times(-slope * slope, mass.times(velocity)));
        double[] diagonal = mass.diagonal();
        Arrays.setAll(rate, i -> diagonal[i] > 0 ? rate[i] : 0);
        return rate;
    }

    private void factorOnce() {
        double[] rest = new double[forces.fixed.length];
        tangent.assemble(rest, Conditions.UNLOADED);
        stiffness = tangent.matrix().copy();
        if (plan.stiffnessDamping > 0) {
            tangent.assemble(rest, new Conditions(new double[0], null, new Conditions.Creep(rest, new double[0], 2)));
            tangent.matrix().addScaled(-1, stiffness);
            viscosity = tangent.matrix().copy();
            tangent.matrix().addScaled(plan.stiffnessDamping * displacement.slope() - 1, viscosity);
            tangent.matrix().addScaled(1, stiffness);
        }
        if (!factorWithMass() || tangent.unstable() != 0) {
            throw LinearStatic.illConditioned();
        }
        for (int action = 0; action < plan.factors.apply(0).length; action++) {
            double[] unit = new double[action + 1];
            unit[action] = 1;
            unitLoads.add(forces.external(rest, Conditions.of(unit)));
        }
    }

    private boolean factorWithMass() {
        tangent.matrix().addScaled(displacement.slope() * (momentum.slope() + plan.massDamping), mass);
        return tangent.factor();
    }

    @Override
    public void run(Consumer<Instant> listener) {
        double step = plan.duration / plan.steps;
        for (int i = 0; i <= plan.steps; i++) {
            phases.begin(Phases.Phase.SOLVE);
            double[] rateBefore = displacement.rate();
            double[] momentumBefore = momentum.value();
            double time = plan.duration * i / plan.steps;
            iterations = 0;
            if (i > 0) {
                advance(time, step, 0);
            }
            double[] state = displacement.value();
            double[] factors = plan.factors.apply(time);
            Motion motion = new Motion(
                    state, displacement.rate(), Sums.plus(momentum.rate(), plan.massDamping, momentum.value()));
            listener.accept(new Instant(
                    i,
                    time,
                    state,
                    Sums.dot(displacement.rate(), momentum.value()) / 2,
                    strainEnergy(state, Conditions.of(factors), i % CHECK_EVERY == 1),
                    work,
                    Sums.dot(
                                    Sums.plus(displacement.rate(), -1, rateBefore),
                                    Sums.plus(momentum.value(), -1, momentumBefore))
                            / 2,
                    iterations,
                    () -> equilibrium(motion, time)));
        }
    }

    private double strainEnergy(double[] state, Conditions conditions, boolean check) {
        if (stiffness == null || forces.structure.loading().imposes()) {
            return forces.internal(state, conditions, Monitor.NONE).energy();
        }
        double quick = Sums.dot(state, stiffness.times(state)) / 2;
        double exact = check ? forces.internal(state, conditions, Monitor.NONE).energy() : quick;
        if (Math.abs(quick - exact) > SAME_ENERGY * (exact + Sums.dot(displacement.rate(), momentum.value()))) {
            stiffness = null;
        }
        return exact;
    }

    private Equilibrium equilibrium(Motion motion, double time) {
        Assembler.Sum internal = forces.internal(motion.state, damped(time, motion.rate), Monitor.NONE);
        Sums.add(internal.residual(), 1, motion.inertia);
        return forces.equilibrium(motion.state, plan.factors.apply(time), internal);
    }

    private void advance(double time, double step, int halvings) {
        double[] start = displacement.value();
        double[] next = start.clone();
        if (plan.linear) {
            Sums.add(next, 1, correction(residual(next, time)));
        } else {
            // The first step is linear from the last state. Its velocity alone would lead far astray in a stiff mode.
            Newton.Outcome outcome = Newton.solve(this, start, next, time);
            iterations += outcome.iterations();
            if (!outcome.converged()) {
                if (halvings == MOST_HALVINGS) {
                    throw new Diverged(outcome.correction());
                }
                restart(step / 2);
                advance(time - step / 2, step / 2, halvings + 1);
                advance(time, step / 2, halvings + 1);
                restart(step);
                return;
            }
            next = outcome.x();
            forces.commit(next, at(next, time));
        }
        double[] loads = loads(next, at(next, time));
        work += Sums.dot(Sums.plus(external, 1, loads), Sums.plus(next, -1, start)) / 2;
        external = loads;
        displacement.advance(next);
        momentum.advance(mass.times(displacement.rate()));
    }

    private void restart(double step) {
        displacement = new GeneralisedAlpha(plan.spectralRadius, step, displacement.value(), displacement.rate());
        momentum = new GeneralisedAlpha(plan.spectralRadius, step, momentum.value(), momentum.rate());
    }

    private Conditions at(double[] x, double time) {
        Conditions conditions = Conditions.of(plan.factors.apply(time));
        forces.structure.impose(x, conditions, plan.linear);
        return conditions;
    }

    private Conditions damped(double time, double[] rate) {
        double[] factors = plan.factors.apply(time);
        if (plan.stiffnessDamping == 0) {
            return Conditions.of(factors);
        }
        double moment = plan.duration / plan.steps / INSTANT;
        double[] growth =
                Sums.times(plan.stiffnessDamping / moment, Sums.plus(factors, -1, plan.factors.apply(time - moment)));
        double slope = displacement.slope();
        return new Conditions(
                factors,
                null,
                new Conditions.Creep(
                        Sums.times(plan.stiffnessDamping, rate), growth, 1 + plan.stiffnessDamping * slope));
    }

    private double[] loads(double[] x, Conditions conditions) {
        if (!plan.linear) {
            return forces.external(x, conditions);
        }
        double[] sum = new double[x.length];
        for (int action = 0; action < unitLoads.size(); action++) {
            Sums.add(sum, conditions.factor(action), unitLoads.get(action));
        }
        return sum;
    }

    private double[] withInertia(double[] residual, double[] rate) {
        double[] moving = mass.times(rate);
        Sums.add(residual, 1, momentum.rateAt(moving));
        Sums.add(residual, plan.massDamping, moving);
        return residual;
    }

    @Override
    public double[] residual(double[] x, double time) {
        Conditions conditions = at(x, time);
        double[] rate = displacement.rateAt(x);
        double[] internal;
        if (stiffness == null || forces.structure.loading().imposes()) {
            internal = forces.internal(x, damped(time, rate), Monitor.NONE).residual();
        } else {
            internal = stiffness.times(x);
            if (viscosity != null) {
                Sums.add(internal, plan.stiffnessDamping, viscosity.times(rate));
            }
        }
        return withInertia(Sums.plus(internal, -1, loads(x, conditions)), rate);
    }

    @Override
    public Optional<double[]> linearise(double[] x, double time, double[] before) {
        at(x, time);
        double[] rate = displacement.rateAt(x);
        double[] residual = tangent.assemble(x, damped(time, rate).with(before));
        return factorWithMass() ? Optional.of(withInertia(residual, rate)) : Optional.empty();
    }

    @Override
    public double[] correction(double[] residual) {
        return tangent.correction(residual);
    }

    @Override
    public double dot(double[] first, double[] second) {
        return tangent.dot(first, second);
    }

    /** Mostly the step's own length, since an error in that is one in the velocity. */
    @Override
    public double scale(double[] start, double[] x) {
        return length(Sums.plus(x, -1, start)) + TRAVELLED * length(x);
    }
}
