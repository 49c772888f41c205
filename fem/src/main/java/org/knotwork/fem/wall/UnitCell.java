package org.knotwork.fem.wall;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.term.Assembler;
import org.knotwork.core.term.Conditions;
import org.knotwork.core.term.Contribution;
import org.knotwork.core.term.Term;
import org.knotwork.core.term.Term.Request;
import org.knotwork.core.term.Unknowns;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.direct.Ldlt;
import org.knotwork.solvers.direct.SymbolicFactor;
import org.knotwork.solvers.path.Sums;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/**
 * A wall that is a square array of cells, each with a ball of another material at its middle. Every point of the shell solves its own cell
 * of bricks. The displacements are those of the shell's strains plus a part that repeats from cell to cell, and top and bottom are free.
 * The transverse shear is elastic, with the mean modulus.
 */
public final class UnitCell implements Wall {
    private static final int IN_PLANE = 6;

    /** Of a brick: the three displacements of its eight corners, and the shell's strains. */
    private static final int WIDTH = 24 + IN_PLANE;

    private static final int MOST_ITERATIONS = 30;

    private final Vector3dc size;
    private final int count;
    private final Unknowns unknowns = new Unknowns();
    private final int[][] corners;
    private final SolidMises[] materials;
    private final double meanShear;
    private final Queue<Solver> idle = new ConcurrentLinkedQueue<>();
    private final double[] stiffness;

    /** By layer and point, the strains for each of a brick's unknowns. */
    private final double[][][][] slopes;

    /** The displacements of an elastic cell for each of the shell's strains. */
    private final double[][] influences;

    /** Takes the bricks along each edge of the cell. */
    public UnitCell(double spacing, double thickness, SolidMises matrix, double diameter, SolidMises ball, int count) {
        size = new Vector3d(spacing, spacing, thickness);
        this.count = count;
        IntStream.range(0, count * count * (count + 1)).forEach(node -> unknowns.addMultipliers(3));
        corners = new int[count * count * count][8];
        materials = new SolidMises[8 * corners.length];
        for (int k = 0; k < materials.length; k++) {
            int[] cell = {k / 8 % count, k / 8 / count % count, k / 8 / count / count};
            corners[k / 8][k % 8] = (cell[0] + (k & 1)) % count
                    + count * ((cell[1] + (k >> 1 & 1)) % count + count * (cell[2] + (k >> 2 & 1)));
            Vector3d place = signs(k).div(Math.sqrt(12))
                    .add(cell[0] + 0.5, cell[1] + 0.5, cell[2] + 0.5)
                    .div(count)
                    .sub(0.5, 0.5, 0.5)
                    .mul(size);
            materials[k] = place.length() < diameter / 2 ? ball : matrix;
        }
        meanShear = Arrays.stream(materials)
                .mapToDouble(material -> material.elastic().constants().g12())
                .average()
                .orElseThrow();
        slopes = IntStream.range(0, count)
                .mapToObj(layer -> slopes(layer, matrix.elastic().poissonsRatio()))
                .toArray(double[][][][]::new);
        Solver solver = new Solver();
        solver.sum(new double[STRAINS], new double[memory()], new double[unknowns.size()], true);
        influences = solver.influences();
        stiffness = solver.condensed(influences);
    }

    private static Vector3d signs(int corner) {
        return new Vector3d(2 * (corner & 1) - 1, (corner & 2) - 1, (corner >> 1 & 2) - 1);
    }

    /** The swelling is the brick's mean (Hughes 1980), which keeps a material that flows from locking. Bending thins a brick as it would the matrix. */
    private double[][][] slopes(int layer, double nu) {
        double[][][] all = new double[8][6][WIDTH];
        double[] mean = new double[WIDTH];
        for (int point = 0; point < 8; point++) {
            Vector3d at = signs(point).div(Math.sqrt(3));
            double[][] own = all[point];
            for (int i = 0; i < 24; i++) {
                Vector3d sign = signs(i / 3);
                Vector3d near = new Vector3d(sign).mul(at).add(1, 1, 1);
                Vector3d slope = new Vector3d(near.y * near.z, near.x * near.z, near.x * near.y)
                        .mul(sign)
                        .mul(count / 4.0)
                        .div(size);
                own[i % 3][i] = slope.get(i % 3);
                own[3 + i % 3][i] = slope.get((i + 1) % 3);
                own[3 + (i + 2) % 3][i] = slope.get((i + 2) % 3);
            }
            for (int k = 0; k < IN_PLANE; k++) {
                own[k % 3 == 2 ? 3 : k % 3][24 + k] = k < 3 ? 1 : size.z() * ((layer + (1 + at.z) / 2) / count - 0.5);
            }
            Arrays.fill(own[2], 27, 29, -nu / (1 - nu) * size.z() * at.z / (2 * count));
            IntStream.range(0, 3).forEach(row -> Sums.add(mean, 1.0 / 8, own[row]));
        }
        for (double[][] own : all) {
            double[] change = Sums.plus(Sums.plus(Sums.plus(mean, -1, own[0]), -1, own[1]), -1, own[2]);
            IntStream.range(0, 3).forEach(row -> Sums.add(own[row], 1.0 / 3, change));
        }
        return all;
    }

    @Override
    public double thickness() {
        return size.z();
    }

    @Override
    public double[] stiffness() {
        return stiffness;
    }

    /** That of each point, and then what flowing has added to the elastic displacements. */
    @Override
    public int memory() {
        return SolidMises.MEMORY * materials.length + unknowns.size();
    }

    /** Its stresses at the bottom and the top are the means over the outermost points. */
    @Override
    public Response respond(double[] strains, double[] before) {
        Solver solver = Objects.requireNonNullElseGet(idle.poll(), Solver::new);
        Response response = solver.solve(strains, before);
        idle.add(solver);
        return response;
    }

    /** The scratch space of one thread. */
    private final class Solver implements Term {
        private final Workers alone = new Workers(1, () -> {});
        private final Assembler assembler = new Assembler(unknowns, List.of(this), alone);
        private final SymmetricMatrix matrix = new SymmetricMatrix(assembler.pattern());
        private final Ldlt factor = new Ldlt(
                SymbolicFactor.analyse(matrix.pattern(), new boolean[unknowns.size() / 3], alone),
                alone,
                MOST_ITERATIONS);
        private double[] strains = {};
        private double[] after = {};
        private double[] resultants = {};
        private double[] surfaces = {};
        private double[] direct = {};
        private double[][] couplings = {};

        Response solve(double[] given, double[] before) {
            int kept = SolidMises.MEMORY * materials.length;
            double[] elastic = new double[unknowns.size()];
            IntStream.range(0, IN_PLANE).forEach(k -> Sums.add(elastic, given[k], influences[k]));
            double[] state = Sums.plus(elastic, 1, Arrays.copyOfRange(before, kept, before.length));
            Assembler.Sum sum = sum(given, before, state, false);
            boolean flows = !Arrays.equals(after, before);
            for (int iteration = 0; flows && iteration <= MOST_ITERATIONS; iteration++) {
                sum = sum(given, before, state, true);
                double[] step = correction(sum.residual());
                double gain = -Sums.dot(step, sum.residual());
                if (gain <= 1e-14 * sum.energy() || iteration == MOST_ITERATIONS) {
                    resultants[0] += gain <= 1e-10 * sum.energy() ? 0 : Double.NaN;
                    break;
                }
                // The energy is convex, so a shorter step lowers it.
                double share = 1;
                while (share > 1e-3
                        && gain > 1e-9 * sum.energy()
                        && sum(given, before, Sums.plus(state, share, step), false)
                                        .energy()
                                > sum.energy()) {
                    share /= 2;
                }
                Sums.add(state, share, step);
            }
            System.arraycopy(Sums.plus(state, -1, elastic), 0, after, kept, state.length);
            double[] tangent = flows ? condensed(influences()) : stiffness;
            IntStream.range(IN_PLANE, STRAINS).forEach(k -> resultants[k] = tangent[k * (STRAINS + 1)] * given[k]);
            return new Response(
                    sum.energy() + (resultants[6] * given[6] + resultants[7] * given[7]) / 2,
                    resultants,
                    tangent,
                    after,
                    surfaces);
        }

        Assembler.Sum sum(double[] given, double[] before, double[] state, boolean withMatrix) {
            strains = given;
            after = before.clone();
            resultants = new double[STRAINS];
            surfaces = new double[6];
            direct = new double[STRAINS * STRAINS];
            couplings = new double[IN_PLANE][withMatrix ? state.length : 0];
            Assembler.Sum sum = assembler.sum(
                    state,
                    withMatrix ? Request.TANGENT : Request.RESIDUAL,
                    Conditions.UNLOADED,
                    withMatrix ? matrix : null,
                    Monitor.NONE);
            if (withMatrix) {
                boolean[] fixed = new boolean[state.length];
                Arrays.fill(fixed, 0, 3, true);
                matrix.fix(fixed);
                factor.factor(matrix, Monitor.NONE);
            }
            return sum;
        }

        private double[] correction(double[] residual) {
            double[] step = Sums.times(-1, residual);
            Arrays.fill(step, 0, 3, 0);
            factor.solve(step);
            return step;
        }

        double[][] influences() {
            return Arrays.stream(couplings).map(this::correction).toArray(double[][]::new);
        }

        double[] condensed(double[][] moved) {
            double[] tangent = direct.clone();
            for (int k = 0; k < IN_PLANE * IN_PLANE; k++) {
                tangent[k / IN_PLANE * STRAINS + k % IN_PLANE] +=
                        Sums.dot(couplings[k / IN_PLANE], moved[k % IN_PLANE]);
            }
            IntStream.range(IN_PLANE, STRAINS)
                    .forEach(k -> tangent[k * (STRAINS + 1)] = 5.0 / 6 * meanShear * size.z());
            return tangent;
        }

        @Override
        public int elements() {
            return corners.length;
        }

        @Override
        public int[] blocks(int element) {
            return corners[element];
        }

        @Override
        public Integrator integrator() {
            return this::integrate;
        }

        private void integrate(int brick, double[] state, Request request, Contribution out) {
            double[] all = Arrays.copyOf(state, WIDTH);
            System.arraycopy(strains, 0, all, 24, IN_PLANE);
            double weight = size.z() / materials.length;
            int layer = brick / (count * count);
            double[] forces = new double[WIDTH];
            double[][] stiff = new double[request.hasMatrix() ? WIDTH : 0][WIDTH];
            double[] strain = new double[6];
            double[] stress = new double[6];
            double[] tangent = new double[36];
            for (int point = 0; point < 8; point++) {
                double[][] rows = slopes[layer][point];
                Arrays.setAll(strain, k -> Sums.dot(rows[k], all));
                out.addEnergy(weight
                        * materials[8 * brick + point].respond(
                                strain, after, SolidMises.MEMORY * (8 * brick + point), stress, tangent));
                for (int k = 0; k < 6; k++) {
                    Sums.add(forces, weight * stress[k], rows[k]);
                    double[] answer = new double[stiff.length];
                    for (int l = 0; l < 6 && stiff.length > 0; l++) {
                        Sums.add(answer, weight * tangent[6 * k + l], rows[l]);
                    }
                    for (int row = 0; row < stiff.length; row++) {
                        if (rows[k][row] != 0) {
                            Sums.add(stiff[row], rows[k][row], answer);
                        }
                    }
                }
                for (int k = 0; k < 3 && layer == (point < 4 ? 0 : count - 1); k++) {
                    surfaces[point / 4 * 3 + k] += stress[k == 2 ? 3 : k] / (4 * count * count);
                }
            }
            System.arraycopy(forces, 0, out.residual(), 0, 24);
            IntStream.range(0, IN_PLANE).forEach(k -> resultants[k] += forces[24 + k]);
            for (int row = 0; row < stiff.length; row++) {
                if (row < 24) {
                    System.arraycopy(stiff[row], 0, out.tangent(), row * out.stride(), 24);
                    continue;
                }
                unknowns.scatter(corners[brick], stiff[row], couplings[row - 24]);
                for (int k = 0; k < IN_PLANE; k++) {
                    direct[(row - 24) * STRAINS + k] += stiff[row][24 + k];
                }
            }
        }
    }
}
