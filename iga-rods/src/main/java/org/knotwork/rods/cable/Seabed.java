package org.knotwork.rods.cable;

import org.joml.Vector3dc;
import org.knotwork.core.constraint.Hold;
import org.knotwork.core.term.Conditions;
import org.knotwork.core.term.Unknowns;

/**
 * A level floor without friction, as a barrier whose energy is the reciprocal of the distance to it (section 6.4). The barrier
 * lies a gap below the level, and carries the given weight exactly at the level. Its energy counts as no strain energy.
 *
 * @param up of unit length
 * @param weight for each unit of length
 */
public record Seabed(Cable cable, Vector3dc up, double level, double gap, double weight) implements Hold, OnCable {
    /** Nearer than this share of the gap the barrier goes on as a spring, so that no iterate is out of bounds. */
    private static final double NEAREST = 0.25;

    @Override
    public double[] opening(int element, Unknowns unknowns, double[] motion, double lever) {
        return new double[] {unknowns.vector(motion, blocks(element)[0]).dot(up)};
    }

    /** In gaps. */
    private double distance(Cable.Point point, double[] local) {
        return 1 + (point.at(0, local).dot(up) - level) / gap;
    }

    /** The energy and its first two derivatives. */
    private static double[] barrier(double distance) {
        double at = Math.max(NEAREST, distance);
        double beyond = distance - at;
        double second = 2 / (at * at * at);
        return new double[] {
            1 / at - beyond / (at * at) + second * beyond * beyond / 2, -1 / (at * at) + second * beyond, second
        };
    }

    @Override
    public Integrator integrator() {
        return (element, state, request, out) -> {
            Conditions.Step step = out.conditions().step();
            double[] start = step == null ? state : out.local(step.start());
            for (Cable.Point point : cable.points(element)) {
                double now = distance(point, state);
                double before = distance(point, start);
                double[] middle = barrier((now + before) / 2);
                double slope = middle[1];
                double stiffness = middle[2];
                // The force over a step is the change of the energy over the way, so an impact neither gains nor loses
                // any.
                if (Math.abs(now - before) > 1e-3 * Math.max(NEAREST, now)) {
                    slope = (barrier(now)[0] - barrier(before)[0]) / (now - before);
                    stiffness = 2 * (barrier(now)[1] - slope) / (now - before);
                }
                double[] functions = point.functions()[0];
                for (int i = 0; i < 3 * functions.length; i++) {
                    double test = weight * point.length() * functions[i / 3] * up.get(i % 3);
                    out.residual()[i] += (step == null ? 1 : 2) * slope * test;
                    for (int j = 0; request.hasMatrix() && j <= i; j++) {
                        out.tangent()[i * out.stride() + j] +=
                                stiffness / gap * test * functions[j / 3] * up.get(j % 3);
                    }
                }
            }
        };
    }
}
