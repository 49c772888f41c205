package org.knotwork.fem.shell;

import java.util.ArrayList;
import java.util.List;
import org.joml.Matrix3dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.constraint.Ground;
import org.knotwork.core.constraint.Hold;
import org.knotwork.core.patch.Combination;
import org.knotwork.core.term.Term.Request;
import org.knotwork.core.term.Unknowns;

/** Linear springs between sums of displacements and a ground. With velocities for a state, they are masses. */
final class PointSprings implements Hold {
    private final Ground ground;
    private final List<Row> rows = new ArrayList<>();

    private record Row(Combination moved, Vector3dc place, Matrix3dc stiffness) {}

    PointSprings(Ground ground) {
        this.ground = ground;
    }

    void add(Combination moved, Vector3dc place, Matrix3dc stiffness) {
        rows.add(new Row(moved, place, stiffness));
    }

    @Override
    public int elements() {
        return rows.size();
    }

    @Override
    public int[] blocks(int element) {
        return rows.get(element).moved.blocks();
    }

    @Override
    public double[] opening(int element, Unknowns unknowns, double[] motion, double lever) {
        Row row = rows.get(element);
        Vector3d force = row.stiffness
                .transform(row.moved.at(unknowns, motion))
                .div(row.stiffness.m00() + row.stiffness.m11() + row.stiffness.m22());
        return new double[] {force.x, force.y, force.z};
    }

    @Override
    public Integrator integrator() {
        return (element, state, request, out) -> {
            Row row = rows.get(element);
            double[] factors = row.moved.factors();
            double[] creep = out.creep();
            Vector3d stretch = ground.point(row.place)
                    .change(out.conditions().crept(), request.isLinear())
                    .negate();
            for (int i = 0; i < 3 * factors.length; i++) {
                stretch.setComponent(
                        i % 3, stretch.get(i % 3) + factors[i / 3] * (state[i] + (creep == null ? 0 : creep[i])));
            }
            Vector3d force = row.stiffness.transform(stretch, new Vector3d());
            out.addEnergy(force.dot(stretch) / 2);
            for (int i = 0; i < 3 * factors.length; i++) {
                out.residual()[i] += factors[i / 3] * force.get(i % 3);
                for (int j = 0; request == Request.TANGENT && j <= i; j++) {
                    out.tangent()[i * out.stride() + j] += out.conditions().stiffening()
                            * factors[i / 3]
                            * factors[j / 3]
                            * row.stiffness.get(i % 3, j % 3);
                }
            }
        };
    }
}
