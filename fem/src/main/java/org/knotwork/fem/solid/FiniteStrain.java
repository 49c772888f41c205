package org.knotwork.fem.solid;

import java.util.List;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.material.RubberPoint;
import org.knotwork.fem.material.SolidMaterial;

/** What the methods at finite strain ask of a problem, and of a step. */
public final class FiniteStrain {
    private FiniteStrain() {}

    /**
     * The same problem, whose loads and grounds refuse where they have no finite value: an iteration would take that for a
     * collapse of the body. Throws {@link UnsolvableException} for a change of temperature or a material without stiffness.
     *
     * @param method its name in a message
     */
    public static SolidProblem checked(SolidProblem problem, String method) {
        for (int cell = 0; cell < problem.mesh().cells(); cell++) {
            SolidMaterial material = problem.material(cell);
            if (!(material.shear() > 0 && 3 * material.lame() + 2 * material.shear() > 0)) {
                throw new UnsolvableException(
                        "a material has no stiffness in shear or in volume at rest. Check the signs of its constants.");
            }
        }
        List<SolidSupport> supports = problem.supports().stream()
                .map(support -> new SolidSupport(
                        support.zone(),
                        support.directions(),
                        at -> finite(support.ground().apply(at), "a support's displacement", at),
                        support.action()))
                .toList();
        List<SolidLoad> loads =
                problem.loads().stream().map(load -> checked(load, method)).toList();
        return new SolidProblem(problem.mesh(), problem.extent(), problem.materials(), supports, loads);
    }

    private static SolidLoad checked(SolidLoad load, String method) {
        if (load instanceof SolidLoad.Dead dead) {
            return new SolidLoad.Dead(
                    load.zone(), (at, normal) -> finite(dead.force().apply(at, normal), "a load", at), load.action());
        }
        if (load instanceof SolidLoad.Pressure pressure) {
            return new SolidLoad.Pressure(
                    load.zone(), at -> finite(pressure.pressure().applyAsDouble(at), "a pressure", at), load.action());
        }
        throw new UnsolvableException(
                method + " takes no change of temperature. Remove that load, or take a linear method.");
    }

    /** Returns the value, or throws {@link UnsolvableException} that names it as {@code what}. */
    public static Vector3dc finite(Vector3dc value, String what, Vector3dc position) {
        finite(value.x() + value.y() + value.z(), what, position);
        return value;
    }

    private static double finite(double value, String what, Vector3dc position) {
        if (!Double.isFinite(value)) {
            throw new UnsolvableException(
                    what + " has no finite value at " + Places.text(position) + ". Mend its formula.");
        }
        return value;
    }

    /**
     * Whether a point keeps a positive volume all the way from an upright deformation gradient to another, each by nine entries.
     * That volume is a cubic, whose Bernstein coefficients are asked. A look at the end alone would pass a point that has gone
     * through itself in two directions.
     */
    public static boolean staysUpright(double[] first, double[] last) {
        double[] both = new double[9];
        double[] cofactor = new double[9];
        RubberPoint.addCross(1, first, last, both);
        RubberPoint.addCross(0.5, last, last, cofactor);
        return RubberPoint.dot(both, first) > 0
                && RubberPoint.dot(both, last) > 0
                && RubberPoint.dot(cofactor, last) > 0;
    }
}
