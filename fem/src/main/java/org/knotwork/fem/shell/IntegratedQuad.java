package org.knotwork.fem.shell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.joml.Vector3d;
import org.knotwork.fem.wall.Wall;
import org.knotwork.solvers.path.Sums;

/**
 * The mixed quadrilateral with its wall asked at every point. The further fields of strain are those of the least energy, found by
 * Newton's method with a line search, since the tangent of a plastic wall jumps.
 */
final class IntegratedQuad {
    private static final int SEEN = Wall.STRAINS + Quad.VARYING;
    private static final int MOST_ITERATIONS = 30;
    private static final double SHORTEST_STEP = 1e-3;

    /** Of the energy, what a further step would gain at the end. */
    private static final double SETTLED = 1e-12;

    private final int size;
    private final double[] weights;

    /** By point and field, its three strains from the one that {@link #first} names. */
    private final double[][] fields;

    private final int[] first;

    /** The answer of a wall at one of the points. */
    interface Walls {
        Wall.Response at(int point, double[] strains);
    }

    /** The element at some amounts of all its fields, with the force on each. */
    record State(double[] amounts, double energy, double[] forces, List<Wall.Response> answers) {}

    IntegratedQuad(Quad quad, List<Vector3d> rule, int modes) {
        size = SEEN + modes;
        weights = new double[rule.size()];
        fields = new double[rule.size()][3 * size];
        first = new int[size];
        for (int a = 0; a < size; a++) {
            double[] column = a < Wall.STRAINS ? new double[Wall.STRAINS] : quad.column(a - Wall.STRAINS, false);
            first[a] = Math.min(Wall.STRAINS - 3, (a < Wall.STRAINS ? a : Quad.strain(a - Wall.STRAINS)) / 3 * 3);
            if (a < Wall.STRAINS) {
                column[a] = 1;
            }
            for (int q = 0; q < rule.size(); q++) {
                Vector3d point = rule.get(q);
                double jacobian = quad.jacobian(point.x, point.y);
                weights[q] = point.z * jacobian / quad.area();
                // Over the Jacobian, the further fields do no work on an even stress.
                double factor = a < Wall.STRAINS
                        ? 1
                        : quad.function(a - Wall.STRAINS, point.x, point.y)
                                * (a < SEEN ? 1 : quad.jacobian(0, 0) / jacobian);
                for (int k = 0; k < 3; k++) {
                    fields[q][3 * a + k] = factor * column[first[a] + k];
                }
            }
        }
    }

    /** Takes the strains that the nodes give, and a guess of all amounts, or none. */
    State settle(double[] strains, double[] guess, Walls walls) {
        double[] amounts = Arrays.copyOf(guess, size);
        System.arraycopy(strains, 0, amounts, 0, SEEN);
        State state = at(amounts, walls);
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double[] step = step(state);
            double slope = Sums.dot(step, state.forces);
            if (!(-slope > SETTLED * state.energy)) {
                break;
            }
            State next = at(Sums.plus(state.amounts, 1, step), walls);
            // The energy is convex, so it falls up to where its slope changes sign.
            for (double share = 1; share > SHORTEST_STEP && Sums.dot(step, next.forces) > -0.3 * slope; ) {
                share *= Math.max(0.1, slope / (slope - Sums.dot(step, next.forces)));
                next = at(Sums.plus(state.amounts, share, step), walls);
            }
            state = next;
        }
        return state;
    }

    /** With the further fields condensed. It spoils the state's forces. */
    Wall.Response response(State state) {
        double[] tangent = Quad.condensed(matrix(state, 0), state.forces, SEEN);
        return new Wall.Response(
                state.energy, Arrays.copyOf(state.forces, SEEN), tangent, new double[0], new double[0]);
    }

    private double[] step(State state) {
        int count = size - SEEN;
        double[] matrix = matrix(state, SEEN);
        double[] forces = Arrays.copyOfRange(state.forces, SEEN, size);
        Quad.condensed(matrix, forces, 0);
        double[] step = new double[size];
        for (int row = 0; row < count; row++) {
            double sum = forces[row];
            for (int column = 0; column < row; column++) {
                sum += matrix[row * count + column] * step[SEEN + column];
            }
            step[SEEN + row] = -sum / matrix[row * count + row];
        }
        return step;
    }

    private State at(double[] amounts, Walls walls) {
        double[] forces = new double[size];
        List<Wall.Response> answers = new ArrayList<>();
        double energy = 0;
        for (int q = 0; q < weights.length; q++) {
            double[] strains = new double[Wall.STRAINS];
            for (int k = 0; k < 3 * size; k++) {
                strains[first[k / 3] + k % 3] += amounts[k / 3] * fields[q][k];
            }
            answers.add(walls.at(q, strains));
            energy += weights[q] * answers.get(q).energy();
            for (int a = 0; a < size; a++) {
                forces[a] += weights[q] * dot(fields[q], a, answers.get(q).resultants(), 0);
            }
        }
        return new State(amounts, energy, forces, answers);
    }

    /** The tangent between the fields from one on. */
    private double[] matrix(State state, int from) {
        int count = size - from;
        double[] matrix = new double[count * count];
        double[] image = new double[Wall.STRAINS];
        for (int q = 0; q < weights.length; q++) {
            for (int a = from; a < size; a++) {
                for (int row = 0; row < Wall.STRAINS; row++) {
                    image[row] =
                            weights[q] * dot(fields[q], a, state.answers.get(q).tangent(), row * Wall.STRAINS);
                }
                for (int b = from; b <= a; b++) {
                    matrix[(a - from) * count + b - from] += dot(fields[q], b, image, 0);
                }
            }
        }
        for (int a = 0; a < count; a++) {
            for (int b = 0; b < a; b++) {
                matrix[b * count + a] = matrix[a * count + b];
            }
        }
        return matrix;
    }

    private double dot(double[] own, int field, double[] values, int start) {
        int at = start + first[field];
        return own[3 * field] * values[at] + own[3 * field + 1] * values[at + 1] + own[3 * field + 2] * values[at + 2];
    }
}
