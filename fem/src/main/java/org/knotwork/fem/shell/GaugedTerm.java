package org.knotwork.fem.shell;

import java.util.Arrays;
import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.knotwork.core.term.Contribution;
import org.knotwork.core.term.Term;
import org.knotwork.core.term.Term.Request;
import org.knotwork.fem.wall.Wall;
import org.knotwork.solvers.path.Sums;

/** A term whose elements are sums of {@link Gauge}s. */
abstract class GaugedTerm implements Term {
    /** The same array at each call. */
    abstract Nodal[] vectors(int element);

    abstract List<Gauge> gauges(int element);

    @Override
    public final int[] blocks(int element) {
        Nodal[] vectors = vectors(element);
        int[] blocks = new int[2 * vectors.length];
        int count = 0;
        for (Nodal vector : vectors) {
            System.arraycopy(vector.blocks, 0, blocks, count, vector.blocks.length);
            count += vector.blocks.length;
        }
        return Arrays.copyOf(blocks, count);
    }

    @Override
    public final Integrator integrator() {
        return (element, state, request, out) -> new Sum(vectors(element), state, request, out).add(gauges(element));
    }

    /** The nodal vectors at a state. In the linear theory they change along their slopes at rest. */
    static final class Pose {
        final int[] starts;
        final Vector3dc[] rests;
        final Vector3dc[] changes;
        final Nodal.Moved[] moved;
        final double[] about;

        Pose(Nodal[] vectors, double[] state, boolean linear) {
            starts = new int[vectors.length + 1];
            rests = new Vector3dc[vectors.length];
            changes = new Vector3dc[vectors.length];
            moved = new Nodal.Moved[vectors.length];
            about = linear ? new double[state.length] : state;
            for (int i = 0; i < vectors.length; i++) {
                starts[i + 1] = starts[i] + 3 * vectors[i].blocks.length;
                rests[i] = vectors[i].rest;
                moved[i] = vectors[i].at(about, starts[i]);
                changes[i] = linear ? moved[i].along(state, starts[i]) : moved[i].change();
            }
        }

        Vector3dc[] along(double[] step) {
            Vector3dc[] all = new Vector3dc[moved.length];
            Arrays.setAll(all, i -> moved[i].along(step, starts[i]));
            return all;
        }
    }

    /** One element's gauges, summed on its nodal vectors and then taken to its unknowns. */
    private static final class Sum {
        private final Nodal[] vectors;
        private final Request request;
        private final Contribution out;
        private final Pose pose;
        private final int size;
        private final double[] forces;

        /** Those that the tangent's geometric part is made with. */
        private final double[] stressing;

        private final double[] matrix;
        private final @Nullable Pose before;
        private final Vector3dc[] step;

        Sum(Nodal[] vectors, double[] state, Request request, Contribution out) {
            this.vectors = vectors;
            this.request = request;
            this.out = out;
            pose = new Pose(vectors, state, request.isLinear());
            size = 3 * vectors.length;
            forces = new double[size];
            stressing = new double[size];
            matrix = new double[request.hasMatrix() ? size * size : 0];
            double[] other = request == Request.TANGENT ? out.other() : null;
            before = other == null ? null : new Pose(vectors, other, false);
            int count = pose.starts[vectors.length];
            step = before == null
                    ? pose.changes
                    : before.along(Sums.plus(Arrays.copyOf(state, count), -1, Arrays.copyOf(before.about, count)));
        }

        void add(List<Gauge> gauges) {
            gauges.forEach(this::add);
            for (int i = 0; i < vectors.length; i++) {
                pull(i, forces, 3 * i, 1, out.residual(), pose.starts[i], 1);
            }
            if (!request.hasMatrix()) {
                return;
            }
            int count = pose.starts[vectors.length];
            double[] half = new double[size * count];
            for (int row = 0; row < size; row++) {
                for (int j = 0; j < vectors.length; j++) {
                    pull(j, matrix, row * size + 3 * j, 1, half, row * count + pose.starts[j], 1);
                }
            }
            for (int i = 0; i < vectors.length; i++) {
                for (int column = 0; column < pose.starts[i + 1]; column++) {
                    pull(
                            i,
                            half,
                            3 * i * count + column,
                            count,
                            out.tangent(),
                            pose.starts[i] * out.stride() + column,
                            out.stride());
                }
                vectors[i].addCurvature(
                        pose.about,
                        pose.starts[i],
                        new Vector3d(stressing[3 * i], stressing[3 * i + 1], stressing[3 * i + 2]),
                        out);
            }
        }

        /** Adds a force on a nodal vector as those on its unknowns. Each array has a start and a stride. */
        private void pull(int vector, double[] from, int at, int stride, double[] to, int start, int step) {
            double[] slopes = pose.moved[vector].slopes();
            int width = 3 * vectors[vector].blocks.length;
            for (int k = 0; k < width; k++) {
                to[start + k * step] += slopes == null
                        ? from[at + k * stride]
                        : slopes[k] * from[at]
                                + slopes[width + k] * from[at + stride]
                                + slopes[2 * width + k] * from[at + 2 * stride];
            }
        }

        private void add(Gauge gauge) {
            double[] rest = gauge.gather(pose.rests);
            double[] change = gauge.gather(pose.changes);
            double[][] slopes = gauge.slopes(request.isLinear() ? rest : Sums.plus(rest, 1, change));
            double[] strains = request.isLinear() ? Gauge.times(slopes, change) : gauge.strains(rest, change, false);
            Wall.Response response = gauge.law.respond(strains, out.conditions().crept(), request.isLinear());
            out.addEnergy(gauge.weight * response.energy());
            double[] creep = out.creep();
            double[] stresses = creep == null
                    ? response.resultants()
                    : Sums.plus(
                            response.resultants(),
                            1,
                            Wall.Response.times(
                                    response.tangent(), Gauge.times(slopes, gauge.gather(pose.along(creep)))));
            spread(gauge, slopes, stresses, forces);
            if (!request.hasMatrix()) {
                return;
            }
            if (before != null) {
                // These are the stresses that a mixed element keeps from one iteration to the next.
                double[] earlier = gauge.gather(before.changes);
                double[] foreseen = Sums.plus(
                        gauge.strains(rest, earlier, false),
                        1,
                        Gauge.times(gauge.slopes(Sums.plus(rest, 1, earlier)), gauge.gather(step)));
                stresses = Sums.plus(
                        stresses,
                        out.conditions().stiffening(),
                        Wall.Response.times(response.tangent(), Sums.plus(foreseen, -1, strains)));
            }
            spread(gauge, slopes, stresses, stressing);
            expand(gauge, stiffness(gauge, slopes, response.tangent(), stresses));
        }

        private static void spread(Gauge gauge, double[][] slopes, double[] stresses, double[] onto) {
            double[] onFields = new double[slopes[0].length];
            for (int k = 0; k < stresses.length; k++) {
                Sums.add(onFields, gauge.weight * stresses[k], slopes[k]);
            }
            for (int f = 0; f < gauge.fields.length; f++) {
                for (int i = 0; i < gauge.fields[f].length; i++) {
                    for (int axis = 0; axis < 3; axis++) {
                        onto[3 * i + axis] += gauge.fields[f][i] * onFields[3 * f + axis];
                    }
                }
            }
        }

        /** Between the fields. */
        private double[][] stiffness(Gauge gauge, double[][] slopes, double[] tangent, double[] stresses) {
            int width = slopes[0].length;
            double[][] between = new double[width][width];
            for (int k = 0; k < slopes.length; k++) {
                double[] answer = new double[width];
                for (int l = 0; l < slopes.length && request == Request.TANGENT; l++) {
                    if (tangent[k * slopes.length + l] != 0) {
                        Sums.add(
                                answer,
                                gauge.weight * out.conditions().stiffening() * tangent[k * slopes.length + l],
                                slopes[l]);
                    }
                }
                for (int row = 0; row < width; row++) {
                    if (slopes[k][row] != 0) {
                        Sums.add(between[row], slopes[k][row], answer);
                    }
                }
                for (int entry : gauge.products.length > 0 ? gauge.entries()[k] : new int[0]) {
                    int f = entry >> Byte.SIZE;
                    int g = entry & 0xff;
                    double share = gauge.weight * stresses[k] * gauge.products[k][f * gauge.fields.length + g];
                    for (int axis = 0; axis < 3; axis++) {
                        between[3 * f + axis][3 * g + axis] += share;
                    }
                }
            }
            return between;
        }

        private void expand(Gauge gauge, double[][] between) {
            double[] line = new double[size];
            for (int row = 0; row < between.length; row++) {
                Arrays.fill(line, 0);
                for (int g = 0; g < gauge.fields.length; g++) {
                    for (int j = 0; j < vectors.length; j++) {
                        double factor = gauge.fields[g][j];
                        if (factor == 0) {
                            continue;
                        }
                        line[3 * j] += factor * between[row][3 * g];
                        line[3 * j + 1] += factor * between[row][3 * g + 1];
                        line[3 * j + 2] += factor * between[row][3 * g + 2];
                    }
                }
                for (int i = 0; i < vectors.length; i++) {
                    double factor = gauge.fields[row / 3][i];
                    for (int column = 0, at = (3 * i + row % 3) * size; factor != 0 && column < size; column++) {
                        matrix[at + column] += factor * line[column];
                    }
                }
            }
        }
    }
}
