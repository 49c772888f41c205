package org.knotwork.core.kit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.knotwork.core.term.Assembler;
import org.knotwork.core.term.Conditions;
import org.knotwork.core.term.Term;
import org.knotwork.core.term.Unknowns;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.path.Sums;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/** What every {@link Term} must satisfy, whatever it stands for. */
public final class TermChecks {
    private static final double STEP = 1e-6;

    private final Unknowns unknowns;
    private final Assembler assembler;
    private final Random random = new Random(1);

    public TermChecks(Unknowns unknowns, Term term) {
        this.unknowns = unknowns;
        assembler = new Assembler(unknowns, List.of(term), new Workers(1));
    }

    private Assembler.Sum finite(double[] state, Conditions conditions) {
        return assembler.sum(state, Term.Request.RESIDUAL, conditions, null, Monitor.NONE);
    }

    private double[] product(double[] state, Term.Request request, Conditions conditions, double[] direction) {
        SymmetricMatrix matrix = new SymmetricMatrix(assembler.pattern());
        assembler.sum(state, request, conditions, matrix, Monitor.NONE);
        double[] product = new double[state.length];
        matrix.multiply(direction, product);
        return product;
    }

    private static double[] slope(double[] ahead, double[] behind) {
        return Sums.times(0.5 / STEP, plus(ahead, -1, behind));
    }

    /** At a large rotation with strain on top and action 0 under way. */
    public void tangentIsConsistent(double strained) {
        double[] rest = new double[unknowns.size()];
        double[] state = plus(rigidlyMoved(rest), strained, randomState());
        double[] direction = randomState();
        Conditions loaded = Conditions.of(0.7);
        Assembler.Sum ahead = finite(plus(state, STEP, direction), loaded);
        Assembler.Sum behind = finite(plus(state, -STEP, direction), loaded);
        double slope = dot(finite(state, loaded).residual(), direction);
        assertThat(Math.abs((ahead.energy() - behind.energy()) / (2 * STEP) / slope - 1))
                .isLessThan(1e-6);
        assertClose(
                slope(ahead.residual(), behind.residual()),
                product(state, Term.Request.TANGENT, loaded, direction),
                1e-7);
    }

    /** The same, and in the linear theory of a term that is free of stress at rest. */
    public void derivativesAreConsistent(double strained) {
        tangentIsConsistent(strained);
        double[] rest = new double[unknowns.size()];
        double[] direction = randomState();
        assertClose(
                assembler.linear(direction, Monitor.NONE).residual(),
                product(rest, Term.Request.TANGENT, Conditions.UNLOADED, direction),
                1e-12);
        assertClose(
                slope(
                        finite(plus(rest, STEP, direction), Conditions.of(STEP)).residual(),
                        finite(plus(rest, -STEP, direction), Conditions.of(-STEP))
                                .residual()),
                assembler
                        .sum(direction, Term.Request.LINEAR, Conditions.of(1), null, Monitor.NONE)
                        .residual(),
                1e-6);
    }

    /** Of a load: its symmetric and its skew part add up to the derivative of its forces. */
    public void loadStiffnessIsConsistent(double strained) {
        double[] state = plus(new double[unknowns.size()], strained, randomState());
        double[] direction = randomState();
        Conditions loaded = Conditions.of(0.7);
        double[] skew = assembler
                .sum(state, Term.Request.SKEW, loaded.with(direction), null, Monitor.NONE)
                .residual();
        assertClose(
                slope(
                        finite(plus(state, STEP, direction), loaded).residual(),
                        finite(plus(state, -STEP, direction), loaded).residual()),
                plus(product(state, Term.Request.TANGENT, loaded, direction), 1, skew),
                1e-7);
    }

    /** Of a shell: stresses that are extrapolated over a step err by its square, and from rest give the stress stiffness. */
    public void extrapolationIsConsistent(double strained) {
        double[] state = plus(rigidlyMoved(new double[unknowns.size()]), strained, randomState());
        double[] direction = randomState();
        assertClose(
                product(
                        state,
                        Term.Request.TANGENT,
                        Conditions.of(0.7).with(plus(state, STEP, randomState())),
                        direction),
                product(state, Term.Request.TANGENT, Conditions.of(0.7), direction),
                1e-9);
        // A small rigid rotation turns the forces of a stress with it, and this is all that the stress stiffness does
        // to it.
        double[] small = randomState();
        Vector3d spin = new Vector3d(0.3, -0.5, 0.8);
        double[] forces = assembler.linear(small, Monitor.NONE).residual();
        double[] turned = new double[forces.length];
        Stream.concat(unknowns.points().stream(), unknowns.directors().stream())
                .forEach(point -> unknowns.put(
                        spin.cross(unknowns.vector(forces, point.block()), new Vector3d()), point.block(), turned));
        assertClose(
                product(
                        small,
                        Term.Request.STRESS,
                        Conditions.UNLOADED,
                        unknowns.rigid(new Vector3d(), spin, new Vector3d(), new double[forces.length])),
                turned,
                1e-10);
    }

    public void ignoresRigidMotion(double strained) {
        // Multipliers stay zero: those that are components of a force would have to turn as well.
        double[] state = new double[unknowns.size()];
        Stream.concat(unknowns.points().stream(), unknowns.directors().stream())
                .forEach(point -> unknowns.scatter(
                        new int[] {point.block()},
                        random.doubles(3, -strained, strained).toArray(),
                        state));
        double energy = finite(state, Conditions.UNLOADED).energy();
        assertThat(Math.abs(finite(rigidlyMoved(state), Conditions.UNLOADED).energy() / energy - 1))
                .isLessThan(1e-10);
        double unstrained = finite(rigidlyMoved(new double[state.length]), Conditions.UNLOADED)
                .energy();
        assertThat(Math.abs(unstrained / energy)).isLessThan(1e-20);
    }

    private double[] rigidlyMoved(double[] state) {
        Matrix4d motion = new Matrix4d().translate(3, -1, 2).rotateXYZ(1.1, -2.3, 0.7);
        double[] moved = state.clone();
        for (Unknowns.Point point : unknowns.points()) {
            int at = unknowns.offset(point.block());
            Vector3d position = new Vector3d(point.position()).add(state[at], state[at + 1], state[at + 2]);
            motion.transformPosition(position).sub(point.position());
            IntStream.range(0, 3).forEach(axis -> moved[at + axis] = position.get(axis));
        }
        unknowns.directors()
                .forEach(director -> unknowns.put(
                        motion.transformDirection(
                                        unknowns.vector(state, director.block()).add(director.position()))
                                .sub(director.position()),
                        director.block(),
                        moved));
        return moved;
    }

    private double[] randomState() {
        return random.doubles(unknowns.size(), -1, 1).toArray();
    }

    private static void assertClose(double[] actual, double[] expected, double relative) {
        double[] difference = plus(actual, -1, expected);
        assertThat(Math.sqrt(dot(difference, difference) / dot(expected, expected)))
                .isLessThan(relative);
    }

    private static double[] plus(double[] first, double factor, double[] second) {
        double[] sum = new double[first.length];
        Arrays.setAll(sum, i -> first[i] + factor * second[i]);
        return sum;
    }

    private static double dot(double[] first, double[] second) {
        return IntStream.range(0, first.length)
                .mapToDouble(i -> first[i] * second[i])
                .sum();
    }
}
