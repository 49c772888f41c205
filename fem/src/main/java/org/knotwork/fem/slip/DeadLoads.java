package org.knotwork.fem.slip;

import static org.knotwork.fem.slip.CosseratLaw.TURN;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.fem.slip.Options.Variant;
import org.knotwork.fem.solid.SolidLoad;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.solvers.path.Sums;

/** The potential of the forces and couples (Blesgen and Amendola, eq. 7), which is zero at rest. */
final class DeadLoads {
    private final Variant variant;
    private final int width;
    private final int size;
    private final Map<Integer, double[]> forces = new TreeMap<>();
    private final List<CouplePoint> couples = new ArrayList<>();

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record CouplePoint(int[] points, double[] functions, Matrix3d density, int action) {}

    /** The loads must be dead ones. */
    DeadLoads(SplineBody body, List<SolidLoad> loads, List<Couple> couples, Variant variant) {
        this.variant = variant;
        width = CosseratLaw.width(variant);
        size = width * body.points();
        for (SolidLoad load : loads) {
            double[] sum = forces.computeIfAbsent(load.action(), absent -> new double[size]);
            body.integrate(load.zone(), (cell, sample, weight, normal) -> {
                Vector3dc force =
                        ((SolidLoad.Dead) load).force().apply(sample.point().position(), normal);

                int[] points = body.points(cell);
                for (int a = 0; a < points.length; a++) {
                    for (int i = 0; i < 3; i++) {
                        sum[width * points[a] + i] += weight * sample.functions()[4 * a] * force.get(i);
                    }
                }
            });
        }
        for (Couple couple : couples) {
            body.integrate(
                    couple.zone(),
                    (cell, sample, weight, normal) -> this.couples.add(new CouplePoint(
                            body.points(cell),
                            sample.functions(),
                            couple.density().scale(weight, new Matrix3d()),
                            couple.action())));
        }
    }

    /** Returns the potential at an unturned state, and adds its gradient. */
    double add(double[] state, double[] factors, double[] gradient) {
        double potential = 0;
        for (Map.Entry<Integer, double[]> entry : forces.entrySet()) {
            double factor = SolidProblem.factor(factors, entry.getKey());
            potential -= factor * Sums.dot(entry.getValue(), state);
            Sums.add(gradient, -factor, entry.getValue());
        }
        Rotation rotation = new Rotation(variant);
        Vector3d moment = new Vector3d();
        double[] values = new double[rotation.spins.length];
        for (CouplePoint couple : couples) {
            double factor = SolidProblem.factor(factors, couple.action);
            for (int j = 0; j < values.length; j++) {
                values[j] = 0;
                for (int a = 0; a < couple.points.length; a++) {
                    values[j] += couple.functions[4 * a] * state[width * couple.points[a] + TURN + j];
                }
            }
            rotation.set(values, 0, 1);
            potential -= factor * Rotation.dot(rotation.matrix.sub(new Matrix3d(), new Matrix3d()), couple.density);
            Rotation.moment(rotation.matrix, couple.density, moment).mul(factor);
            for (int j = 0; j < values.length; j++) {
                double force = moment.dot(rotation.spins[j]);
                for (int a = 0; a < couple.points.length; a++) {
                    gradient[width * couple.points[a] + TURN + j] -= couple.functions[4 * a] * force;
                }
            }
        }
        return potential;
    }
}
