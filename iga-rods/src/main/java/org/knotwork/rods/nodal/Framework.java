package org.knotwork.rods.nodal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Quaterniond;
import org.joml.Quaterniondc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.knotwork.core.analysis.Equilibrium;
import org.knotwork.core.analysis.Forces;
import org.knotwork.core.analysis.Structure;
import org.knotwork.core.term.Assembler;
import org.knotwork.core.term.Axis;
import org.knotwork.core.term.Conditions;
import org.knotwork.core.term.Unknowns;
import org.knotwork.rods.NodeLoad;
import org.knotwork.rods.RodNode;
import org.knotwork.rods.Rotations;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.direct.Ldlt;
import org.knotwork.solvers.direct.SymbolicFactor;
import org.knotwork.solvers.path.Sums;
import org.knotwork.solvers.sparse.BlockPattern;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/**
 * All rods of a structure whose nodes carry rotations, with their supports and loads. Its own unknowns come in <em>slots</em>
 * of three, for a point's displacement or a node's turn. A configuration is a pose for each slot, of which one half counts.
 */
public final class Framework {
    private static final double DIFFERENCE = 1e-5;

    final Structure structure;
    final List<Element> elements;
    final boolean[] fixed;

    /** For each slot, its block in the structure. */
    final int[] blocks;

    /** For each slot, whether it is a turn. */
    final boolean[] turns;

    private final int[][] slotsOf;
    private final Map<Integer, Integer> slots = new HashMap<>();
    private final List<NodeLoad> loads;
    private final Workers workers;

    /** Takes a square matrix, row by row, on some slots. */
    interface Entries {
        void add(int[] slots, double[] matrix);
    }

    /** The structure must have all its supports and loads. */
    public Framework(Structure structure, List<NodalRod> rods, List<NodeLoad> loads, Workers workers) {
        this.structure = structure;
        this.loads = List.copyOf(loads);
        this.workers = workers;
        elements = rods.stream().flatMap(rod -> rod.elements.stream()).toList();
        blocks = ordered();
        IntStream.range(0, blocks.length).forEach(slot -> slots.put(blocks[slot], slot));
        slotsOf = elements.stream()
                .map(element -> Arrays.stream(blocksOf(element)).map(this::slot).toArray())
                .toArray(int[][]::new);
        turns = new boolean[blocks.length];
        for (int[] own : slotsOf) {
            IntStream.range(0, own.length).forEach(i -> turns[own[i]] = i % 2 == 1);
        }
        boolean[] held = structure.fixed();
        fixed = new boolean[3 * blocks.length];
        for (int i = 0; i < fixed.length; i++) {
            int block = blocks[i / 3];
            // A turn about one axis moves the next axis along the third.
            fixed[i] = turns[i / 3]
                    ? held[structure.unknowns().offset(block + (i + 1) % 3) + (i + 2) % 3]
                    : held[structure.unknowns().offset(block) + i % 3];
        }
    }

    private static int[] blocksOf(Element element) {
        return IntStream.range(0, element.size() / 3)
                .map(i -> i % 2 == 0
                        ? element.node(i / 2).point()
                        : element.node(i / 2).triad())
                .toArray();
    }

    /** Breadth first, which keeps the matrix in a band. */
    private int[] ordered() {
        Map<Integer, List<Element>> around = new HashMap<>();
        elements.forEach(element -> Arrays.stream(blocksOf(element))
                .forEach(block -> around.computeIfAbsent(block, absent -> new ArrayList<>())
                        .add(element)));
        List<Integer> order = new ArrayList<>();
        Set<Integer> seen = new HashSet<>();
        int done = 0;
        for (Element seed : elements) {
            Arrays.stream(blocksOf(seed)).filter(seen::add).forEach(order::add);
            while (done < order.size()) {
                around.getOrDefault(order.get(done++), List.of())
                        .forEach(element -> Arrays.stream(blocksOf(element))
                                .filter(seen::add)
                                .forEach(order::add));
            }
        }
        return order.stream().mapToInt(Integer::intValue).toArray();
    }

    int slot(int block) {
        return Objects.requireNonNull(slots.get(block));
    }

    int[] slots(int element) {
        return slotsOf[element];
    }

    BlockPattern pattern() {
        int[] sizes = new int[blocks.length];
        Arrays.fill(sizes, 3);
        BlockPattern.Builder builder = BlockPattern.builder(sizes);
        Arrays.stream(slotsOf).forEach(builder::connect);
        return builder.build();
    }

    Pose[] atRest() {
        Pose[] configuration = new Pose[blocks.length];
        Arrays.fill(configuration, new Pose(new Vector3d(), new Quaterniond()));
        return configuration;
    }

    static Vector3d vector(double[] values, int slot) {
        return new Vector3d(values[3 * slot], values[3 * slot + 1], values[3 * slot + 2]);
    }

    static void add(Vector3dc vector, int slot, double[] values) {
        for (int k = 0; k < 3; k++) {
            values[3 * slot + k] += vector.get(k);
        }
    }

    /** The exponential map (Sander 2009, eq. 27). */
    Pose[] moved(Pose[] configuration, double[] step) {
        Pose[] moved = new Pose[blocks.length];
        Arrays.setAll(
                moved,
                slot -> turns[slot]
                        ? new Pose(
                                configuration[slot].position(),
                                configuration[slot]
                                        .rotation()
                                        .mul(Rotations.exp(vector(step, slot)), new Quaterniond())
                                        .normalize())
                        : new Pose(
                                vector(step, slot).add(configuration[slot].position()),
                                configuration[slot].rotation()));
        return moved;
    }

    /** The step that takes what is fixed to where its supports are. */
    double[] toSupports(Pose[] configuration, Conditions conditions, boolean linear) {
        Unknowns unknowns = structure.unknowns();
        double[] state = new double[unknowns.size()];
        structure.impose(state, conditions, linear);
        double[] step = new double[fixed.length];
        for (int slot = 0; slot < blocks.length; slot++) {
            if (!turns[slot]) {
                add(unknowns.vector(state, blocks[slot]).sub(configuration[slot].position()), slot, step);
            } else if (fixed[3 * slot] && fixed[3 * slot + 1] && fixed[3 * slot + 2]) {
                Matrix3d turn = new RodNode(0, blocks[slot]).turn(unknowns, state);
                add(
                        linear
                                ? Rotations.axial(turn)
                                : Rotations.log(configuration[slot]
                                        .rotation()
                                        .conjugate(new Quaterniond())
                                        .mul(new Quaterniond().setFromNormalized(turn.add(new Matrix3d())))),
                        slot,
                        step);
            }
        }
        Arrays.setAll(step, i -> fixed[i] ? step[i] : 0);
        return step;
    }

    /** Whether a change of the actions turns a support so far that its nodes might follow the short way round. */
    boolean turnsFar(double[] change) {
        double[] step = toSupports(atRest(), Conditions.of(change), true);
        return IntStream.range(0, blocks.length)
                .anyMatch(slot -> turns[slot] && vector(step, slot).length() > 0.75 * Math.PI);
    }

    Pose[] poses(int element, Pose[] configuration) {
        int[] own = slotsOf[element];
        return elements.get(element)
                .poses(a -> new Pose(configuration[own[2 * a]].position(), configuration[own[2 * a + 1]].rotation()));
    }

    double[] gather(int element, double[] values) {
        int[] own = slotsOf[element];
        double[] local = new double[3 * own.length];
        Arrays.setAll(local, i -> values[3 * own[i / 3] + i % 3]);
        return local;
    }

    void scatter(int element, double[] local, double[] values) {
        for (int i = 0; i < local.length; i++) {
            values[3 * slotsOf[element][i / 3] + i % 3] += local[i];
        }
    }

    double strainEnergy(Pose[] configuration) {
        return IntStream.range(0, elements.size())
                .mapToDouble(e -> elements.get(e).energy(poses(e, configuration)))
                .sum();
    }

    /** The work of the loads since rest, if all are dead. */
    double work(Pose[] configuration, Conditions conditions) {
        return loads.stream()
                .mapToDouble(load -> conditions.factor(load.action())
                        * rotation(load, configuration)
                                .transform(new Vector3d(load.lever()))
                                .sub(load.lever())
                                .add(configuration[slot(load.node().point())].position())
                                .dot(load.force()))
                .sum();
    }

    boolean hasPotential() {
        return loads.stream().allMatch(NodeLoad::isDead);
    }

    private Quaterniondc rotation(NodeLoad load, Pose[] configuration) {
        return configuration[slot(load.node().triad())].rotation();
    }

    double[] external(Pose[] configuration, Conditions conditions) {
        double[] forces = new double[fixed.length];
        for (NodeLoad load : loads) {
            Vector3d[] both = act(load, rotation(load, configuration), conditions);
            add(both[0], slot(load.node().point()), forces);
            add(both[1], slot(load.node().triad()), forces);
        }
        return forces;
    }

    /** The force in the global axes, and the moment in the turned ones. */
    private static Vector3d[] act(NodeLoad load, Quaterniondc rotation, Conditions conditions) {
        Vector3d force = new Vector3d(load.force()).mul(conditions.factor(load.action()));
        Vector3d moment = new Vector3d(load.moment()).mul(conditions.factor(load.action()));
        return load.follows()
                ? new Vector3d[] {
                    rotation.transform(force, new Vector3d()), moment.add(new Vector3d(load.lever()).cross(force))
                }
                : new Vector3d[] {
                    force,
                    rotation.transformInverse(moment)
                            .add(new Vector3d(load.lever()).cross(rotation.transformInverse(force, new Vector3d())))
                };
    }

    /** The internal less the external forces. */
    double[] residual(Pose[] configuration, Conditions conditions) {
        double[] residual = Sums.times(-1, external(configuration, conditions));
        for (int e = 0; e < elements.size(); e++) {
            scatter(e, elements.get(e).forces(poses(e, configuration)), residual);
        }
        return residual;
    }

    /** Takes for each element the stresses of its geometric stiffness, or null for its own. */
    Element.Linearised[] linearise(Pose[] configuration, IntFunction<double @Nullable [][]> held) {
        Element.Linearised[] all = new Element.Linearised[elements.size()];
        workers.forEach(
                all.length, (e, worker) -> all[e] = elements.get(e).linearise(poses(e, configuration), held.apply(e)));
        return all;
    }

    /** The whole tangent, or one that is symmetric. */
    void assemble(
            Element.Linearised[] parts,
            Pose[] configuration,
            Conditions conditions,
            boolean symmetric,
            Entries entries) {
        IntStream.range(0, parts.length)
                .forEach(e -> entries.add(slotsOf[e], symmetric ? parts[e].symmetric() : parts[e].tangent()));
        for (NodeLoad load : loads) {
            if (load.isDead() && load.lever().length() == 0) {
                continue;
            }
            double[] matrix = new double[36];
            for (int j = 0; j < 6; j++) {
                double step = j % 2 == 0 ? DIFFERENCE : -DIFFERENCE;
                Vector3d[] both = act(
                        load,
                        rotation(load, configuration)
                                .mul(Rotations.exp(new Vector3d().setComponent(j / 2, step)), new Quaterniond()),
                        conditions);
                for (int i = 0; i < 6; i++) {
                    double value = -both[i / 3].get(i % 3) / (2 * step);
                    matrix[6 * i + 3 + j / 2] += symmetric ? value / 2 : value;
                    matrix[6 * (3 + j / 2) + i] += symmetric ? value / 2 : 0;
                }
            }
            entries.add(new int[] {slot(load.node().point()), slot(load.node().triad())}, matrix);
        }
    }

    /** The structure's state at a configuration. */
    double[] state(Pose[] configuration) {
        double[] state = new double[structure.unknowns().size()];
        for (int slot = 0; slot < blocks.length; slot++) {
            if (turns[slot]) {
                new RodNode(0, blocks[slot])
                        .put(
                                configuration[slot]
                                        .rotation()
                                        .get(new Matrix3d())
                                        .sub(new Matrix3d()),
                                structure.unknowns(),
                                state);
            } else {
                structure.unknowns().put(configuration[slot].position(), blocks[slot], state);
            }
        }
        return state;
    }

    /** The displacements and the small turns of a state of the linear theory. */
    double[] motion(double[] state) {
        Unknowns unknowns = structure.unknowns();
        double[] motion = new double[fixed.length];
        for (int slot = 0; slot < blocks.length; slot++) {
            add(
                    turns[slot]
                            ? Rotations.axial(new RodNode(0, blocks[slot]).turn(unknowns, state))
                            : unknowns.vector(state, blocks[slot]),
                    slot,
                    motion);
        }
        return motion;
    }

    /** Takes more masses, on the blocks of points. */
    SymmetricMatrix mass(Map<Integer, Double> masses) {
        SymmetricMatrix mass = new SymmetricMatrix(pattern());
        for (int e = 0; e < elements.size(); e++) {
            mass.add(slotsOf[e], elements.get(e).mass(), elements.get(e).size());
        }
        masses.forEach((block, more) ->
                IntStream.range(0, 3).forEach(k -> mass.addDiagonal(3 * slot(block) + k, more)));
        return mass;
    }

    /** For each slot a vector, and for a turn that vector crossed with each of the turned axes, times a factor. */
    double[] spread(double[] values, Pose[] configuration, double ofTurns) {
        double[] state = new double[structure.unknowns().size()];
        for (int slot = 0; slot < blocks.length; slot++) {
            for (int k = 0; k < (turns[slot] ? 3 : 1); k++) {
                Vector3d value = vector(values, slot);
                structure
                        .unknowns()
                        .put(
                                turns[slot]
                                        ? configuration[slot]
                                                .rotation()
                                                .transform(value.cross(Axis.values()[k].direction())
                                                        .mul(ofTurns))
                                        : value,
                                blocks[slot] + k,
                                state);
            }
        }
        return state;
    }

    /** Takes what the supports exert on each slot. */
    Equilibrium equilibrium(
            double[] state, Pose[] configuration, Conditions conditions, boolean linear, Assembler.Sum reactions) {
        Forces forces = new Forces(structure, linear, workers);
        return forces.equilibrium(
                state,
                conditions.factors(),
                new Assembler.Sum(
                        reactions.energy(),
                        Sums.plus(
                                spread(reactions.residual(), configuration, 0.5),
                                1,
                                forces.external(state, conditions))));
    }

    Equilibrium equilibrium(Pose[] configuration, Conditions conditions) {
        return equilibrium(
                state(configuration),
                configuration,
                conditions,
                false,
                new Assembler.Sum(strainEnergy(configuration), residual(configuration, conditions)));
    }

    /** Holds what is fixed in a matrix on the {@link #pattern}, and factorises it. */
    Ldlt factor(SymmetricMatrix matrix) {
        matrix.fix(fixed);
        Ldlt factor = new Ldlt(SymbolicFactor.analyse(matrix.pattern(), new boolean[blocks.length], workers), workers);
        factor.factor(matrix, Monitor.NONE);
        return factor;
    }

    Workers workers() {
        return workers;
    }

    /** The largest entry of a step, with displacements in sizes of the model. */
    double largest(double[] step, double size) {
        return IntStream.range(0, step.length)
                .mapToDouble(i -> Math.abs(step[i]) / (turns[i / 3] ? 1 : size))
                .max()
                .orElse(0);
    }
}
