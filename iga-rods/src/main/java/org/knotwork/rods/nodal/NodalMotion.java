package org.knotwork.rods.nodal;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.knotwork.core.analysis.Dynamic;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.TimeScheme;
import org.knotwork.core.term.Assembler;
import org.knotwork.core.term.Conditions;
import org.knotwork.core.term.Unknowns;
import org.knotwork.rods.RodNode;
import org.knotwork.rods.Rotations;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.direct.Ldlt;
import org.knotwork.solvers.path.RungeKutta;
import org.knotwork.solvers.path.Sums;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/**
 * Dynamics of a {@link Framework} as ordinary differential equations with a constant mass (Eugster and Harsch 2023, eq. 51),
 * by an explicit method that chooses its own steps. Its value has each slot's displacement or rotation vector, then each one's
 * velocity or spin, and last the work of the loads.
 */
public final class NodalMotion implements TimeScheme, RungeKutta.Problem {
    private static final double TOLERANCE = 1e-8;

    /** The shortest step, as a share of the duration. */
    private static final double SHORTEST = 1e-12;

    private final Framework framework;
    private final Dynamic.Plan plan;
    private final SymmetricMatrix mass;
    private final Ldlt inverse;
    private final int count;
    private final Monitor monitor;
    private final RungeKutta integrator;

    /**
     * Only the plan's duration, steps and factors count. The supports must stand still.
     *
     * @param start a state of the structure, and {@code velocity} its rate
     * @param masses more of them, on the blocks of points
     */
    public NodalMotion(
            Framework framework,
            Dynamic.Plan plan,
            double[] start,
            double[] velocity,
            Map<Integer, Double> masses,
            Phases phases) {
        this.framework = framework;
        this.plan = plan;
        count = framework.fixed.length;
        mass = framework.mass(masses);
        inverse = framework.factor(mass.copy());
        monitor = phases.begin(Phases.Phase.SOLVE);
        Unknowns unknowns = framework.structure.unknowns();
        double[] value = new double[2 * count + 1];
        double[] scales = new double[value.length];
        double size = framework.structure.size();
        for (int slot = 0; slot < count / 3; slot++) {
            int block = framework.blocks[slot];
            Vector3d place = unknowns.vector(start, block);
            Vector3d rate = unknowns.vector(velocity, block);
            if (framework.turns[slot]) {
                RodNode node = new RodNode(0, block);
                Matrix3d rotation = node.turn(unknowns, start).add(new Matrix3d());
                place = Rotations.log(new Quaterniond().setFromNormalized(rotation));
                rate = Rotations.axial(rotation.transpose().mul(node.turn(unknowns, velocity)));
            }
            Framework.add(place, slot, value);
            Framework.add(rate, count / 3 + slot, value);
        }
        Arrays.setAll(value, i -> i >= count && i < 2 * count && framework.fixed[i - count] ? 0 : value[i]);
        Arrays.setAll(
                scales,
                i -> i == 2 * count
                        ? Double.POSITIVE_INFINITY
                        : (framework.turns[i % count / 3] ? 1 : size) / (i < count ? 1 : plan.duration()));
        integrator = new RungeKutta(this, value, scales, TOLERANCE);
    }

    private Pose[] configuration(double[] value) {
        return framework.moved(framework.atRest(), value);
    }

    private double[] velocities(double[] value) {
        return Arrays.copyOfRange(value, count, 2 * count);
    }

    /** All forces but those of the accelerations. */
    private double[] resisting(Pose[] configuration, double[] velocities, Conditions conditions) {
        double[] forces = framework.residual(configuration, conditions);
        for (int e = 0; e < framework.elements.size(); e++) {
            double[] local = new double[framework.elements.get(e).size()];
            framework.elements.get(e).addGyroscopic(framework.gather(e, velocities), local);
            framework.scatter(e, local, forces);
        }
        return forces;
    }

    private double[] accelerations(double[] resisting) {
        double[] accelerations = IntStream.range(0, count)
                .mapToDouble(i -> framework.fixed[i] ? 0 : -resisting[i])
                .toArray();
        inverse.solve(accelerations);
        return accelerations;
    }

    @Override
    public double[] rate(double time, double[] value) {
        Conditions conditions = Conditions.of(plan.factors().apply(time));
        Pose[] configuration = configuration(value);
        double[] velocities = velocities(value);
        double[] rate = new double[value.length];
        for (int slot = 0; slot < count / 3; slot++) {
            Vector3d own = Framework.vector(velocities, slot);
            Framework.add(
                    framework.turns[slot]
                            ? Rotations.inverseTangent(Framework.vector(value, slot))
                                    .transform(own)
                            : own,
                    slot,
                    rate);
        }
        System.arraycopy(accelerations(resisting(configuration, velocities, conditions)), 0, rate, count, count);
        rate[2 * count] = Sums.dot(velocities, framework.external(configuration, conditions));
        return rate;
    }

    @Override
    public void accept(double[] value) {
        monitor.progress(0);
        for (int slot = 0; slot < count / 3; slot++) {
            if (framework.turns[slot]) {
                Vector3d turn = Framework.vector(value, slot);
                Framework.add(Rotations.shortened(turn).sub(turn), slot, value);
            }
        }
    }

    @Override
    public void run(Consumer<Dynamic.Instant> listener) {
        for (int i = 0; i <= plan.steps(); i++) {
            double time = plan.duration() * i / plan.steps();
            int steps = integrator.advanceTo(time, SHORTEST * plan.duration());
            double[] value = integrator.value();
            Pose[] configuration = configuration(value);
            double[] velocities = velocities(value);
            if (steps < 0) {
                throw new Dynamic.Diverged(framework.spread(velocities, configuration, 1));
            }
            double[] state = framework.state(configuration);
            double energy = framework.strainEnergy(configuration);
            Conditions conditions = Conditions.of(plan.factors().apply(time));
            listener.accept(new Dynamic.Instant(
                    i,
                    time,
                    state,
                    Sums.dot(velocities, mass.times(velocities)) / 2,
                    energy,
                    value[2 * count],
                    0,
                    steps,
                    () -> {
                        double[] resisting = resisting(configuration, velocities, conditions);
                        return framework.equilibrium(
                                state,
                                configuration,
                                conditions,
                                false,
                                new Assembler.Sum(
                                        energy, Sums.plus(resisting, 1, mass.times(accelerations(resisting)))));
                    }));
        }
    }
}
