package org.knotwork.fem.shell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.joml.Matrix3dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.constraint.Ground;
import org.knotwork.core.constraint.Hold;
import org.knotwork.core.patch.Combination;
import org.knotwork.core.term.Conditions;
import org.knotwork.core.term.Term.Request;
import org.knotwork.core.term.Unknowns;
import org.knotwork.solvers.path.Sums;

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

    private Vector3d stretch(Row row, double[] state, Conditions conditions, boolean linear) {
        Vector3d stretch = ground.point(row.place).change(conditions, linear).negate();
        double[] factors = row.moved.factors();
        for (int a = 0; a < factors.length; a++) {
            stretch.add(factors[a] * state[3 * a], factors[a] * state[3 * a + 1], factors[a] * state[3 * a + 2]);
        }
        return stretch;
    }

    @Override
    public Integrator integrator() {
        return (element, state, request, out) -> {
            Row row = rows.get(element);
            double[] factors = row.moved.factors();
            double[] creep = out.creep();
            Vector3d stretch = stretch(row, state, out.conditions(), request.isLinear());
            out.addEnergy(row.stiffness.transform(stretch, new Vector3d()).dot(stretch) / 2);
            Vector3d force = row.stiffness.transform(
                    creep == null
                            ? stretch
                            : stretch(
                                    row,
                                    Sums.plus(
                                            Arrays.copyOf(state, 3 * factors.length),
                                            1,
                                            Arrays.copyOf(creep, 3 * factors.length)),
                                    out.conditions().crept(),
                                    request.isLinear()));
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
