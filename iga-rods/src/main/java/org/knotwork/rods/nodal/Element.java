package org.knotwork.rods.nodal;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.knotwork.core.term.Unknowns;
import org.knotwork.nurbs.quadrature.Gauss;
import org.knotwork.nurbs.quadrature.Rule;
import org.knotwork.rods.Lagrange;
import org.knotwork.rods.Rod;
import org.knotwork.rods.RodNode;
import org.knotwork.rods.Rotations;
import org.knotwork.rods.section.RodSection;
import org.knotwork.solvers.path.Sums;

/**
 * One element of a rod with a rotation at each node. Its unknowns are each node's displacement, and its turn from where it
 * is, in the axes that were the global ones at rest.
 */
final class Element {
    /** The step of the central differences, in radians and in lengths of the element. */
    private static final double DIFFERENCE = 1e-5;

    private static final int STRAINS = RodSection.STRAINS;

    final Rod rod;
    final int index;
    private final NodalRod.Scheme scheme;
    private final Pose[] rest;
    private final Point[] points;

    /** A quadrature point, with its cross-section at rest, the length that it stands for and its stiffness. */
    private record Point(double share, double weight, Interpolation.Cut rest, double speed, double[] stiffness) {}

    /**
     * The element at one configuration.
     *
     * @param changes the derivative of the stresses by each unknown
     * @param tangent row by row
     * @param symmetric the tangent that it would have if its test functions were variations of its shape
     */
    record Linearised(double[][] stresses, double[][][] changes, double[] tangent, double[] symmetric) {
        /** The stresses after a step, to first order. */
        double[][] after(double[] step) {
            double[][] sums = Arrays.stream(stresses).map(double[]::clone).toArray(double[][]::new);
            for (int j = 0; j < step.length; j++) {
                for (int q = 0; q < sums.length; q++) {
                    Sums.add(sums[q], step[j], changes[j][q]);
                }
            }
            return sums;
        }
    }

    Element(Rod rod, int index, NodalRod.Scheme scheme, int pointCount) {
        this.rod = rod;
        this.index = index;
        this.scheme = scheme;
        Unknowns unknowns = rod.structure().unknowns();
        rest = new Pose[rod.degree() + 1];
        Arrays.setAll(
                rest,
                a -> new Pose(
                        new Vector3d(unknowns.atRest(rod.node(index, a).point()))
                                .sub(unknowns.atRest(rod.node(index, 0).point())),
                        new Quaterniond().setFromNormalized(rod.axes(index, a)).normalize()));
        Rule rule = Gauss.rule(pointCount);
        points = new Point[pointCount];
        Arrays.setAll(points, q -> {
            Interpolation.Cut cut = scheme.interpolation().at(rest, rule.point(q));
            double speed = scheme.interpolation() == Interpolation.R12
                    ? rod.shape(index, rule.point(q)).speed()
                    : cut.tangent().length();
            return new Point(
                    rule.point(q),
                    rule.weight(q),
                    cut,
                    speed,
                    rod.section().onCurve(rod.shape(index, rule.point(q)).stretch()));
        });
    }

    int size() {
        return 6 * rest.length;
    }

    RodNode node(int a) {
        return rod.node(index, a);
    }

    /** Takes each node's displacement and its rotation from rest. Positions count from the first node's at rest. */
    Pose[] poses(IntFunction<Pose> moved) {
        Pose[] poses = new Pose[rest.length];
        Arrays.setAll(poses, a -> {
            Pose change = moved.apply(a);
            return new Pose(
                    new Vector3d(rest[a].position()).add(change.position()),
                    change.rotation().mul(rest[a].rotation(), new Quaterniond()));
        });
        return poses;
    }

    Vector3d moved(Pose[] poses, double share) {
        return scheme.interpolation()
                .at(poses, share)
                .position()
                .sub(scheme.interpolation().at(rest, share).position());
    }

    double[][] strains(Pose[] poses) {
        double[][] strains = new double[points.length][];
        Arrays.setAll(strains, q -> strains(q, scheme.interpolation().at(poses, points[q].share)));
        return strains;
    }

    private double[] strains(int q, Interpolation.Cut cut) {
        Point point = points[q];
        double[] strains = new double[STRAINS];
        for (int k = 0; k < 3; k++) {
            strains[k] = (cut.tangent().get(k) - point.rest.tangent().get(k)) / point.speed;
            strains[3 + k] = (cut.curvature().get(k) - point.rest.curvature().get(k)) / point.speed;
        }
        return strains;
    }

    double energy(Pose[] poses) {
        double[][] strains = strains(poses);
        return IntStream.range(0, points.length)
                .mapToDouble(q -> points[q].weight
                        * points[q].speed
                        * Sums.dot(strains[q], RodSection.times(points[q].stiffness, strains[q]))
                        / 2)
                .sum();
    }

    double[] forces(Pose[] poses) {
        double[] forces = new double[size()];
        for (int q = 0; q < points.length; q++) {
            Interpolation.Cut cut = scheme.interpolation().at(poses, points[q].share);
            addForces(q, cut, RodSection.times(points[q].stiffness, strains(q, cut)), forces);
        }
        return forces;
    }

    private void addForces(int q, Interpolation.Cut cut, double[] stresses, double[] forces) {
        Vector3d force = new Vector3d(stresses[0], stresses[1], stresses[2]);
        Vector3d moment = new Vector3d(stresses[3], stresses[4], stresses[5]);
        Vector3d couple = new Vector3d(force).cross(cut.tangent());
        double share = points[q].share;
        double[][] functions = Lagrange.lobatto(rest.length - 1).at(share);
        cut.axes().transform(force);
        for (int a = 0; a < rest.length; a++) {
            Vector3d turning = scheme.variational()
                    ? variation(a, share, cut.curvature(), couple, moment)
                    // Eugster and Harsch 2023, eq. 44.
                    : new Vector3d(moment)
                            .cross(cut.curvature())
                            .add(couple)
                            .mul(functions[0][a])
                            .fma(functions[1][a], moment);
            rest[a].rotation().transform(turning);
            for (int k = 0; k < 3; k++) {
                forces[6 * a + k] += points[q].weight * functions[1][a] * force.get(k);
                forces[6 * a + 3 + k] += points[q].weight * turning.get(k);
            }
        }
    }

    /** The energy's derivative by one node's turn, along a geodesic (Sander 2009, eq. 33). */
    private static Vector3d variation(int node, double share, Vector3dc turn, Vector3dc couple, Vector3dc moment) {
        Vector3d part = new Vector3d(turn).mul(share);
        Vector3d both = Rotations.tangent(part)
                .transformTranspose(new Vector3d(couple))
                .mul(share)
                .add(moment);
        return node == 1
                ? Rotations.inverseTangent(turn).transformTranspose(both)
                : Rotations.exp(part)
                        .transform(new Vector3d(couple))
                        .sub(Rotations.inverseTangent(turn).transform(both));
    }

    /** The poses with some of the unknowns changed. */
    Pose[] changed(Pose[] poses, double[] step) {
        Pose[] changed = poses.clone();
        Arrays.setAll(
                changed,
                a -> new Pose(
                        new Vector3d(poses[a].position()).add(step[6 * a], step[6 * a + 1], step[6 * a + 2]),
                        poses[a].rotation()
                                .mul(
                                        Rotations.exp(rest[a].rotation()
                                                .transformInverse(new Vector3d(
                                                        step[6 * a + 3], step[6 * a + 4], step[6 * a + 5]))),
                                        new Quaterniond())));
        return changed;
    }

    /**
     * Strains and test functions are differenced apart, so that the error of the stiff part does not swamp the soft one.
     *
     * @param held the stresses for the geometric part, if they are not the poses' own
     */
    Linearised linearise(Pose[] poses, double @Nullable [][] held) {
        int size = size();
        double[][] stresses = strains(poses);
        Arrays.setAll(stresses, q -> RodSection.times(points[q].stiffness, stresses[q]));
        double[][][] tests = new double[points.length][STRAINS][size];
        for (int q = 0; q < points.length; q++) {
            Interpolation.Cut cut = scheme.interpolation().at(poses, points[q].share);
            for (int k = 0; k < STRAINS; k++) {
                double[] unit = new double[STRAINS];
                unit[k] = 1;
                addForces(q, cut, unit, tests[q][k]);
            }
        }
        Linearised result = new Linearised(
                stresses, new double[size][points.length][], new double[size * size], new double[size * size]);
        for (int j = 0; j < size; j++) {
            addColumn(j, poses, held == null ? stresses : held, tests, result);
        }
        return result;
    }

    private void addColumn(int j, Pose[] poses, double[][] held, double[][][] tests, Linearised result) {
        int size = size();
        double[] step = new double[size];
        step[j] = DIFFERENCE * (j % 6 < 3 ? points[0].speed : 1);
        Pose[] ahead = changed(poses, step);
        Pose[] behind = changed(poses, Sums.times(-1, step));
        for (int q = 0; q < points.length; q++) {
            Point point = points[q];
            Interpolation.Cut after = scheme.interpolation().at(ahead, point.share);
            Interpolation.Cut before = scheme.interpolation().at(behind, point.share);
            double[] geometric = new double[size];
            addForces(q, after, Sums.times(0.5 / step[j], held[q]), geometric);
            addForces(q, before, Sums.times(-0.5 / step[j], held[q]), geometric);
            double[] change = RodSection.times(
                    point.stiffness, Sums.times(0.5 / step[j], Sums.plus(strains(q, after), -1, strains(q, before))));
            result.changes[j][q] = change;
            double[][] test = tests[q];
            double[] tested = RodSection.times(
                    point.stiffness,
                    IntStream.range(0, STRAINS)
                            .mapToDouble(k -> test[k][j] / (point.weight * point.speed))
                            .toArray());
            for (int i = 0; i < size; i++) {
                result.tangent[i * size + j] += geometric[i];
                result.symmetric[i * size + j] += geometric[i] / 2;
                result.symmetric[j * size + i] += geometric[i] / 2;
                for (int k = 0; k < STRAINS; k++) {
                    result.tangent[i * size + j] += test[k][i] * change[k];
                    result.symmetric[i * size + j] += test[k][i] * tested[k];
                }
            }
        }
    }

    /** The constant mass matrix, row by row (Eugster and Harsch 2023, eq. 47). */
    double[] mass() {
        int size = size();
        double[] matrix = new double[size * size];
        rod.integrate(index, (shape, length) -> {
            for (int a = 0; a < rest.length; a++) {
                for (int b = 0; b < rest.length; b++) {
                    double share = length * shape.functions()[a] * shape.functions()[b];
                    Matrix3d rotary = rest[a].rotation()
                            .get(new Matrix3d())
                            .scale(inertia())
                            .mul(rest[b].rotation().get(new Matrix3d()).transpose());
                    for (int i = 0; i < 9; i++) {
                        matrix[(6 * a + i / 3) * size + 6 * b + i % 3] +=
                                i / 3 == i % 3 ? share * rod.section().mass() : 0;
                        matrix[(6 * a + 3 + i / 3) * size + 6 * b + 3 + i % 3] += share * rotary.get(i % 3, i / 3);
                    }
                }
            }
        });
        return matrix;
    }

    private Vector3d inertia() {
        RodSection section = rod.section();
        return new Vector3d(section.inertiaY() + section.inertiaZ(), section.inertiaY(), section.inertiaZ());
    }

    /** Adds the gyroscopic moments (eq. 48) at the nodes' velocities and spins. */
    void addGyroscopic(double[] velocities, double[] forces) {
        Rule rule = Gauss.rule(2 * rest.length - 2);
        for (int q = 0; q < rule.size(); q++) {
            double[] functions = Lagrange.lobatto(rest.length - 1).at(rule.point(q))[0];
            Vector3d spin = new Vector3d();
            for (int a = 0; a < rest.length; a++) {
                spin.fma(
                        functions[a],
                        rest[a].rotation()
                                .transformInverse(new Vector3d(
                                        velocities[6 * a + 3], velocities[6 * a + 4], velocities[6 * a + 5])));
            }
            spin.cross(inertia().mul(spin)).mul(rule.weight(q) * points[0].speed);
            for (int a = 0; a < rest.length; a++) {
                Vector3d moment = rest[a].rotation().transform(new Vector3d(spin).mul(functions[a]));
                for (int k = 0; k < 3; k++) {
                    forces[6 * a + 3 + k] += moment.get(k);
                }
            }
        }
    }
}
