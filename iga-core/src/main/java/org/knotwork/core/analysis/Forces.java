package org.knotwork.core.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.knotwork.core.constraint.Ground;
import org.knotwork.core.term.Assembler;
import org.knotwork.core.term.Conditions;
import org.knotwork.core.term.Term;
import org.knotwork.core.term.Unknowns;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.path.Sums;
import org.knotwork.solvers.sparse.BlockPattern;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/** The forces in a structure, in the linear theory or at finite states. */
public final class Forces {
    final Structure structure;
    final Unknowns unknowns;
    final boolean[] fixed;
    final boolean linear;
    final Workers workers;
    private final Assembler terms;
    private final Assembler followers;
    private final List<Assembler> supports;

    public Forces(Structure structure, boolean linear, Workers workers) {
        this.structure = structure;
        this.linear = linear;
        this.workers = workers;
        unknowns = structure.unknowns();
        fixed = structure.fixed();
        terms = new Assembler(unknowns, structure.terms(), workers);
        followers = new Assembler(unknowns, structure.loading().followers(), workers);
        supports = structure.restraints().stream()
                .map(restraint -> new Assembler(unknowns, restraint.holds, workers))
                .toList();
    }

    /** The terms without the loads. */
    Assembler terms() {
        return terms;
    }

    /** The terms with the loads that follow the state. */
    Assembler withFollowers() {
        return new Assembler(
                unknowns, joined(structure.terms(), structure.loading().followers()), workers);
    }

    /** A pattern that also holds the loads and the masses. */
    BlockPattern pattern() {
        return new Assembler(
                        unknowns,
                        joined(joined(structure.terms(), structure.loading().followers()), structure.masses()),
                        workers)
                .pattern();
    }

    private static List<Term> joined(List<Term> first, List<Term> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    /** The state matters only to the mass of a fluid that a cable carries along. */
    SymmetricMatrix mass(BlockPattern pattern, double[] state, Monitor monitor) {
        SymmetricMatrix mass = new SymmetricMatrix(pattern);
        new Assembler(unknowns, structure.masses(), workers).tangent(state, mass, monitor);
        return mass;
    }

    /** Tells the terms of a converged step. */
    void commit(double[] state, Conditions conditions) {
        if (!linear) {
            structure.terms().forEach(term -> term.commit(state, conditions, workers));
        }
    }

    Assembler.Sum internal(double[] state, Conditions conditions, Monitor monitor) {
        return terms.sum(state, request(), conditions, null, monitor);
    }

    public double[] external(double[] state, Conditions conditions) {
        return Sums.plus(
                structure.loading().deadForces(conditions),
                -1,
                followers.sum(state, request(), conditions, null, Monitor.NONE).residual());
    }

    /** The internal less the external forces. */
    double[] unbalanced(double[] state, Conditions conditions, Monitor monitor) {
        return Sums.plus(internal(state, conditions, monitor).residual(), -1, external(state, conditions));
    }

    /** The loads that do not average over a step in time, and perhaps such terms too. */
    Assembler unaveraged(boolean withTerms) {
        return new Assembler(
                unknowns,
                joined(
                                withTerms ? structure.terms() : List.of(),
                                structure.loading().followers())
                        .stream()
                        .filter(term -> !term.averages())
                        .toList(),
                workers);
    }

    /** The skew part of the loads' tangent times a direction, without the fixed unknowns' rows. */
    double[] skew(double[] state, Conditions conditions, double[] direction) {
        return free(followers
                .sum(state, Term.Request.SKEW, conditions.with(direction), null, Monitor.NONE)
                .residual());
    }

    private Term.Request request() {
        return linear ? Term.Request.LINEAR : Term.Request.RESIDUAL;
    }

    /** Forces on all points in all directions, the same each time. */
    double[] scattered() {
        Random random = new Random(1);
        double[] loads = new double[fixed.length];
        unknowns.points()
                .forEach(point ->
                        unknowns.put(new Vector3d(random.doubles(3, -1, 1).toArray()), point.block(), loads));
        return loads;
    }

    /** Clears the entries of the fixed unknowns, and returns the same array. */
    double[] free(double[] forces) {
        for (int i = 0; i < forces.length; i++) {
            forces[i] = fixed[i] ? 0 : forces[i];
        }
        return forces;
    }

    /** Takes the internal forces with any of inertia and damping. Supports that fix the same unknown share its force. */
    public Equilibrium equilibrium(double[] state, double[] factors, Assembler.Sum internal) {
        Conditions conditions = Conditions.of(factors);
        double[] external = external(state, conditions);
        double[] shape = linear ? new double[state.length] : state;
        List<Restraint> restraints = structure.restraints();
        int[] sharers = new int[state.length];
        restraints.forEach(restraint -> restraint.fixed.stream().forEach(i -> sharers[i]++));
        List<Equilibrium.Reaction> reactions = new ArrayList<>();
        double[] sparse = new double[state.length];
        for (Restraint restraint : restraints) {
            // A frame may have hundreds of supports that fix a few unknowns each.
            boolean plain = restraint.holds.isEmpty();
            Unknowns touched = plain ? unknowns.among(restraint.fixed.stream()) : unknowns;
            double[] forces = plain
                    ? sparse
                    : Sums.times(
                            -1,
                            supports.get(reactions.size())
                                    .sum(state, request(), conditions, null, Monitor.NONE)
                                    .residual());
            restraint.fixed.stream().forEach(i -> forces[i] += (internal.residual()[i] - external[i]) / sharers[i]);
            Ground ground = restraint.ground();
            Vector3d centre =
                    new Vector3d(ground.centre()).fma(linear ? 0 : conditions.factor(ground.action()), ground.shift());
            reactions.add(new Equilibrium.Reaction(
                    touched.resultant(forces), touched.moment(forces, shape, centre), size(touched, forces)));
            restraint.fixed.stream().forEach(i -> sparse[i] = 0);
        }
        return new Equilibrium(
                state,
                factors,
                linear,
                internal.energy(),
                unknowns.resultant(external),
                size(unknowns, external),
                reactions);
    }

    private static double size(Unknowns unknowns, double[] forces) {
        return unknowns.points().stream()
                .mapToDouble(point -> unknowns.vector(forces, point.block()).length())
                .sum();
    }
}
