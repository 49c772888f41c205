package org.knotwork.rods.cable;

import org.joml.Matrix3d;
import org.joml.Matrix3dc;
import org.joml.Vector3d;
import org.knotwork.core.term.Conditions;
import org.knotwork.core.term.Contribution;
import org.knotwork.core.term.Term;
import org.knotwork.core.term.Term.Request;

/**
 * The forces of a fluid on a cable: buoyancy, and Morison's drag on the relative velocity and inertia across the cable. The
 * action's factor scales the buoyancy and the fluid's velocity.
 */
public record Immersion(Cable cable, int action, Fluid fluid) implements OnCable {
    private static final double DIFFERENCE = 1e-6;

    /** The surface is spread over at least this share of an element, or its quadrature points would pass it with a jolt. */
    private static final double BLURRED = 0.25;

    @Override
    public Integrator integrator() {
        return this::integrate;
    }

    /** The fluid that the cable carries along, as a mass for small vibrations about the state that it is assembled at. */
    public Term addedMass() {
        return new Term() {
            @Override
            public int elements() {
                return Immersion.this.elements();
            }

            @Override
            public int[] blocks(int element) {
                return cable.blocks(element);
            }

            @Override
            public Integrator integrator() {
                return (element, state, request, out) -> {
                    for (Cable.Point point : cable.points(element)) {
                        Vector3d[] motion = {point.at(0, state), point.at(1, state), new Vector3d(), new Vector3d()};
                        addMatrix(point, 0, derivative(element, motion, 3, 1, 0), Request.TANGENT, out);
                    }
                };
            }
        };
    }

    /** For each unit of length, from the position, the tangent, the velocity and the acceleration. */
    private Vector3d force(int element, Vector3d[] motion, double factor) {
        double diameter = 2 * cable.section().radius();
        double volume = Math.PI * diameter * diameter / 4;
        Vector3d d = new Vector3d(motion[1]).normalize();
        Vector3d across = new Vector3d(fluid.velocity())
                .mul(factor * fluid.profile().applyAsDouble(motion[0].dot(fluid.up())))
                .sub(motion[2]);
        double along = across.dot(d);
        across.fma(-along, d);
        double pressure = fluid.density() * diameter / 2 * motion[1].length();
        return across.mul(pressure * fluid.drag() * across.length())
                .fma(pressure * Math.PI * fluid.friction() * along * Math.abs(along), d)
                .fma(-fluid.addedMass() * fluid.density() * volume, new Vector3d(motion[3]).fma(-motion[3].dot(d), d))
                .fma(factor * volume, fluid.lift())
                .mul(fluid.wetted(motion[0], Math.max(diameter, BLURRED * cable.basis.length(element))));
    }

    /** Of the force by one part of the motion, by differences over a step. */
    private Matrix3d derivative(int element, Vector3d[] motion, int part, double step, double factor) {
        Matrix3d matrix = new Matrix3d();
        for (int k = 0; k < 3; k++) {
            Vector3d[] moved = motion.clone();
            moved[part] = new Vector3d().setComponent(k, step).add(motion[part]);
            Vector3d ahead = force(element, moved, factor);
            moved[part].setComponent(k, motion[part].get(k) - step);
            matrix.setColumn(k, ahead.sub(force(element, moved, factor)).div(2 * step));
        }
        return matrix;
    }

    private void integrate(int element, double[] state, Request request, Contribution out) {
        int size = 3 * blocks(element).length;
        Conditions.Step step = out.conditions().step();
        double factor = out.conditions().factor(action);
        factor = step == null ? factor : (factor + Conditions.of(step.factors()).factor(action)) / 2;
        if (step == null && factor == 0) {
            return;
        }
        double[] start = step == null ? state : out.local(step.start());
        double[] acceleration = step == null ? new double[size] : out.local(step.acceleration());
        double reach = DIFFERENCE * cable.basis.length(element);
        for (Cable.Point point : cable.points(element)) {
            Vector3d[] motion = {
                point.at(0, state).lerp(point.at(0, start), 0.5),
                point.at(1, state).lerp(point.at(1, start), 0.5),
                point.at(0, state).sub(point.at(0, start)).div(step == null ? 1 : step.duration()),
                point.at(0, acceleration).sub(point.atRest()[0])
            };
            if (request.hasMatrix() || request == Request.SKEW) {
                Matrix3d byPosition = derivative(element, motion, 0, reach, factor);
                if (step != null) {
                    double time = step.duration();
                    byPosition
                            .add(derivative(element, motion, 2, reach / time, factor)
                                    .scale(2 / time))
                            .add(derivative(element, motion, 3, 1, factor).scale(4 / (time * time)));
                }
                addMatrix(point, 0, byPosition, request, out);
                addMatrix(point, 1, derivative(element, motion, 1, DIFFERENCE, factor), request, out);
            }
            Vector3d force = force(element, motion, factor).mul((step == null ? 1 : 2) * point.length());
            for (int i = 0; i < size && request != Request.SKEW; i++) {
                out.residual()[i] -= point.functions()[0][i / 3] * force.get(i % 3);
            }
        }
    }

    /** From the force's derivative by one derivative of the shape: the tangent's symmetric part, or its skew part's product. */
    private static void addMatrix(
            Cable.Point point, int order, Matrix3dc derivative, Request request, Contribution out) {
        double[] tests = point.functions()[0];
        double[] other = out.other();
        for (int i = 0; i < 3 * tests.length; i++) {
            for (int j = 0; j < 3 * tests.length; j++) {
                double half = -point.length()
                        * tests[i / 3]
                        * derivative.get(j % 3, i % 3)
                        * point.functions()[order][j / 3]
                        / 2;
                if (request != Request.SKEW) {
                    out.tangent()[Math.max(i, j) * out.stride() + Math.min(i, j)] += i == j ? 2 * half : half;
                } else if (other != null) {
                    out.residual()[i] += half * other[j];
                    out.residual()[j] -= half * other[i];
                }
            }
        }
    }
}
