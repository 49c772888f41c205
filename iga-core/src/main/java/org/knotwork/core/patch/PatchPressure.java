package org.knotwork.core.patch;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.term.Contribution;
import org.knotwork.core.term.Term.Request;

/**
 * A pressure on the deformed patch, positive against its normal. Each point keeps its own, or has that of a liquid, which
 * grows with the depth below a level and is zero above.
 *
 * @param gradient zero, or the liquid's weight for a unit of volume, pointing down
 * @param level a point of the liquid's surface
 * @param size the pressure by the undeformed position; for a liquid 1 if it is on the side of the normal, and otherwise -1
 */
public record PatchPressure(
        PatchQuadrature quadrature, int action, ToDoubleFunction<Vector3dc> size, Vector3dc gradient, Vector3dc level)
        implements PatchTerm {
    public static PatchPressure carried(Patch patch, int action, ToDoubleFunction<Vector3dc> pressure) {
        return new PatchPressure(PatchQuadrature.gauss(patch), action, pressure, new Vector3d(), new Vector3d());
    }

    private static final List<Shape.Derivative> SLOPES =
            List.of(Shape.Derivative.VALUE, Shape.Derivative.U, Shape.Derivative.V);

    @Override
    public Integrator integrator() {
        return new Points();
    }

    private final class Points implements Integrator {
        private final PatchQuadrature.Cursor cursor = quadrature.cursor();
        private final Shape shape = cursor.shape();
        private final Jet moved = new Jet(shape, 1);
        private final JetForces forces = new JetForces(shape, 1);
        private final JetTangent tangent = new JetTangent(shape, 1, 1);
        private final Vector3d work = new Vector3d();
        private final Vector3d[] vectors = {new Vector3d(), new Vector3d(), new Vector3d()};

        /** The derivatives of the force by the place and the two tangents, row by row. */
        private final double[] slopes = new double[27];

        private final double[] symmetric = new double[81];

        @Override
        public void integrate(int element, double[] state, Request request, Contribution out) {
            double factor = out.conditions().factor(action);
            if (factor == 0) {
                return;
            }
            int points = cursor.enter(element);
            moved.load(state);
            for (int q = 0; q < points; q++) {
                cursor.shape(q);
                for (int k = 0; k < 3; k++) {
                    shape.surface(SLOPES.get(k), vectors[k]);
                }
                double own = factor * size.applyAsDouble(vectors[0]);
                for (int k = 0; k < 3 && !request.isLinear(); k++) {
                    vectors[k].add(moved.get(0, SLOPES.get(k), work));
                }
                double depth = gradient.lengthSquared() == 0
                        ? 1
                        : vectors[0].sub(level).dot(gradient);
                if (depth > 0) {
                    addPoint(own * cursor.weight(q), depth, request, out);
                    forces.endPoint();
                }
            }
            forces.flush(out.residual());
            tangent.flush(out);
        }

        private void addPoint(double weight, double depth, Request request, Contribution out) {
            Vector3d normal = vectors[1].cross(vectors[2], new Vector3d());
            if (request != Request.SKEW) {
                forces.add(Shape.Derivative.VALUE, work.set(normal).mul(weight * depth));
            }
            if (request == Request.LINEAR || request == Request.RESIDUAL) {
                return;
            }
            for (int i = 0; i < 3; i++) {
                int next = (i + 1) % 3;
                int last = (i + 2) % 3;
                for (int j = 0; j < 3; j++) {
                    slopes[9 * i + j] = weight * normal.get(i) * gradient.get(j);
                }
                slopes[9 * i + 3 + next] = weight * depth * vectors[2].get(last);
                slopes[9 * i + 3 + last] = -weight * depth * vectors[2].get(next);
                slopes[9 * i + 6 + next] = -weight * depth * vectors[1].get(last);
                slopes[9 * i + 6 + last] = weight * depth * vectors[1].get(next);
            }
            double[] direction = out.other();
            if (request == Request.SKEW && direction != null) {
                addSkew(direction);
                return;
            }
            Arrays.fill(symmetric, 0);
            for (int i = 0; i < slopes.length; i++) {
                symmetric[i] += slopes[i] / 2;
                symmetric[9 * (i % 9) + i / 9] += slopes[i] / 2;
            }
            tangent.add(symmetric);
        }

        private void addSkew(double[] direction) {
            Vector3d along = shape.field(Shape.Derivative.VALUE, direction, new Vector3d());
            for (int k = 0; k < 3; k++) {
                Matrix3d block = new Matrix3d();
                for (int i = 0; i < 9; i++) {
                    block.setRowColumn(i / 3, i % 3, slopes[9 * (i / 3) + 3 * k + i % 3] / 2);
                }
                Shape.Derivative derivative = SLOPES.get(k);
                forces.add(Shape.Derivative.VALUE, block.transform(shape.field(derivative, direction, work)));
                forces.add(derivative, block.transformTranspose(along, work).negate());
            }
        }
    }
}
