package org.knotwork.fem.symmetric;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.Phases;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.kit.Fields;
import org.knotwork.fem.material.SolidMaterial;
import org.knotwork.fem.solid.Extent;
import org.knotwork.fem.solid.Resultant;
import org.knotwork.fem.solid.SolidLoad;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidState;
import org.knotwork.fem.solid.SolidSupport;
import org.knotwork.fem.symmetric.ArnoldWintherSolid.Tractions;
import org.knotwork.solvers.Workers;

/** A closed form in plane strain, with the stress in the plane only. */
record Exact(
        SolidMaterial material,
        UnaryOperator<Vector3dc> displacement,
        Function<Vector3dc, Matrix3d> stress,
        UnaryOperator<Vector3dc> force) {
    static final String METHOD = "arnold-winther";
    static final Workers ALONE = new Workers(1);

    /** A displacement's derivative, so many times by x and by y. */
    @FunctionalInterface
    interface Jet {
        Vector3d at(Vector3dc p, int byX, int byY);
    }

    static Exact of(SolidMaterial material, Jet u) {
        double shear = material.shear();
        double lame = material.lame();
        return new Exact(
                material,
                p -> u.at(p, 0, 0),
                p -> {
                    Vector3d byX = u.at(p, 1, 0);
                    Vector3d byY = u.at(p, 0, 1);
                    double normal = lame * (byX.x + byY.y);
                    return plane(normal + 2 * shear * byX.x, normal + 2 * shear * byY.y, shear * (byX.y + byY.x));
                },
                p -> new Vector3d(u.at(p, 2, 0).x + u.at(p, 1, 1).y, u.at(p, 1, 1).x + u.at(p, 0, 2).y, 0)
                        .mul(-lame - shear)
                        .fma(-shear, u.at(p, 2, 0).add(u.at(p, 0, 2))));
    }

    static Matrix3d plane(double xx, double yy, double xy) {
        return new Matrix3d(xx, xy, 0, xy, yy, 0, 0, 0, 0);
    }

    /** From the components rr, tt and rt. */
    static Matrix3d polar(Vector3dc p, double radial, double hoop, double shear) {
        double angle = Math.atan2(p.y(), p.x());
        return new Matrix3d().rotationZ(angle).mul(plane(radial, hoop, shear)).rotateZ(-angle);
    }

    /** A derivative of the cosine of {@code rate * x + phase}. */
    static double cosine(double rate, double x, double phase, int order) {
        return Math.pow(rate, order) * Math.cos(rate * x + phase + order * Math.PI / 2);
    }

    SolidSupport held(Zone zone, List<Vector3dc> directions) {
        return new SolidSupport(zone, directions, displacement, 0);
    }

    /** The tractions act on the held edges too, where they leave the supports nothing to carry. */
    SolidProblem problem(CellMesh mesh, SolidSupport... supports) {
        return new SolidProblem(
                mesh,
                Extent.PLANE_STRAIN,
                List.of(material),
                List.of(supports),
                List.of(
                        new SolidLoad.Dead(mesh.all(2), (p, n) -> force.apply(p), 0),
                        new SolidLoad.Dead(
                                mesh.boundary(), (p, n) -> stress.apply(p).transform(new Vector3d(n)), 0)));
    }

    static SolidState solve(SolidProblem problem, Tractions tractions) {
        return new ArnoldWintherSolid(problem, tractions)
                .factorise(ALONE, Phases.UNWATCHED)
                .apply(new double[] {1});
    }

    static SolidState solve(SolidProblem problem) {
        return solve(problem, Tractions.FULL);
    }

    /** Relative, in the mean square. */
    double stressError(CellMesh mesh, SolidState state) {
        return Fields.norm(
                        mesh,
                        10,
                        s -> Fields.square(state.stress(s.cell(), s.at()).m22(0).sub(stress.apply(s.position()))))
                / Fields.norm(mesh, 10, s -> Fields.square(stress.apply(s.position())));
    }

    /** Absolute, in the mean square. */
    double displacementError(CellMesh mesh, SolidState state) {
        return Fields.norm(
                mesh, 8, s -> state.displacement(s.cell(), s.at()).distanceSquared(displacement.apply(s.position())));
    }

    /** What the reactions leave of the loads' force and moment, as a share of them. */
    static double imbalance(CellMesh mesh, SolidState state) {
        Vector3d force = new Vector3d(state.load().force());
        Vector3d moment = new Vector3d(state.load().moment());
        for (Resultant reaction : state.reactions()) {
            force.add(reaction.force());
            moment.add(reaction.moment());
        }
        double reach =
                mesh.points().stream().mapToDouble(Vector3dc::length).max().orElseThrow();
        return (force.length() + moment.length() / reach) / state.load().size();
    }
}
