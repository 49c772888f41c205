package org.knotwork.core.patch;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.constraint.Ground;
import org.knotwork.core.constraint.Hold;
import org.knotwork.core.term.Term.Request;
import org.knotwork.core.term.Unknowns;

/**
 * Springs between a whole patch and the ground, for each unit of its area. They keep their directions.
 *
 * @param alongAxes the stiffness along each global axis
 * @param alongNormal and along the undeformed normal
 */
public record Foundation(PatchQuadrature quadrature, Vector3dc alongAxes, double alongNormal, Ground ground)
        implements Hold, PatchTerm {

    private Matrix3d stiffness(Shape shape) {
        Vector3d n = new Vector3d(shape.areaNormal()).normalize().mul(Math.sqrt(alongNormal));
        return new Matrix3d(new Vector3d(n).mul(n.x), new Vector3d(n).mul(n.y), new Vector3d(n).mul(n.z))
                .add(new Matrix3d().scaling(alongAxes.x(), alongAxes.y(), alongAxes.z()));
    }

    @Override
    public double[] opening(int element, Unknowns unknowns, double[] motion, double lever) {
        double[] local = new double[3 * quadrature.patch().functionsPerElement()];
        unknowns.gather(blocks(element), motion, local);
        PatchQuadrature.Cursor cursor = quadrature.cursor();
        int points = cursor.enter(element);
        DoubleStream.Builder openings = DoubleStream.builder();
        for (int q : new int[] {0, points / 3, points - 1}) {
            Shape shape = cursor.shape(q);
            Vector3d moved = shape.field(Shape.Derivative.VALUE, local, new Vector3d());
            openings.add(Math.signum(alongNormal)
                    * moved.dot(shape.areaNormal())
                    / shape.areaNormal().length());
            IntStream.range(0, 3).forEach(k -> openings.add(Math.signum(alongAxes.get(k)) * moved.get(k)));
        }
        return openings.build().toArray();
    }

    @Override
    public Integrator integrator() {
        PatchQuadrature.Cursor cursor = quadrature.cursor();
        JetForces forces = new JetForces(cursor.shape(), 1);
        JetTangent tangent = new JetTangent(cursor.shape(), 1, 1);
        double[] hessian = new double[81];
        return (element, state, request, out) -> {
            for (int q = cursor.enter(element) - 1; q >= 0; q--) {
                Shape shape = cursor.shape(q);
                double area = cursor.weight(q) * shape.areaNormal().length();
                Matrix3d stiffness = stiffness(shape).scale(area);
                Vector3d moved = shape.field(Shape.Derivative.VALUE, state, new Vector3d());
                Ground.Drive under = ground.point(shape.surface(Shape.Derivative.VALUE));
                Vector3d stretch = new Vector3d(moved).sub(under.change(out.conditions(), request.isLinear()));
                Vector3d force = stiffness.transform(stretch, new Vector3d());
                out.addEnergy(force.dot(stretch) / 2);
                double[] creep = out.creep();
                if (creep != null) {
                    shape.field(Shape.Derivative.VALUE, creep, force)
                            .add(moved)
                            .sub(under.change(out.conditions().crept(), request.isLinear()));
                    stiffness.transform(force);
                }
                forces.add(Shape.Derivative.VALUE, force);
                forces.endPoint();
                if (request == Request.TANGENT) {
                    IntStream.range(0, 9)
                            .forEach(i -> hessian[9 * (i / 3) + i % 3] =
                                    out.conditions().stiffening() * stiffness.get(i / 3, i % 3));
                    tangent.add(hessian);
                }
            }
            forces.flush(out.residual());
            tangent.flush(out);
        };
    }
}
