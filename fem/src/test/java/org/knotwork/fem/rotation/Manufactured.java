package org.knotwork.fem.rotation;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.kit.Fields;
import org.knotwork.fem.material.SolidMaterial;
import org.knotwork.fem.solid.Deformation;
import org.knotwork.fem.solid.ElasticState;
import org.knotwork.fem.solid.Extent;
import org.knotwork.fem.solid.SolidLoad;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidState;
import org.knotwork.fem.solid.SolidSupport;

/** A smooth displacement on a body of about unit size, with the loads that it needs by central differences. */
record Manufactured(UnaryOperator<Vector3dc> exact, SolidMaterial material) {
    private static final double STEP = 1e-4;

    /** The paper's norms: L2 of the displacement, H of it, and L2 of the scaled rotation and of the pressure. */
    record Norms(double displacement, double energy, double rotation, double pressure) {}

    private static Vector3d derivative(UnaryOperator<Vector3dc> field, Vector3dc p, int axis) {
        Vector3d step = new Vector3d().setComponent(axis, STEP);
        return new Vector3d(field.apply(new Vector3d(p).add(step)))
                .sub(field.apply(new Vector3d(p).sub(step)))
                .div(2 * STEP);
    }

    private Matrix3d gradient(Vector3dc p) {
        return new Matrix3d(derivative(exact, p, 0), derivative(exact, p, 1), derivative(exact, p, 2));
    }

    Vector3dc traction(Vector3dc p, Vector3dc normal) {
        Matrix3d gradient = gradient(p);
        return gradient.transpose(new Matrix3d())
                .add(gradient)
                .transform(normal, new Vector3d())
                .mul(material.shear())
                .fma(material.lame() * (gradient.m00 + gradient.m11 + gradient.m22), normal);
    }

    /** Held on some facets, and under the exact traction on the others. */
    SolidProblem problem(CellMesh mesh, Zone held) {
        List<Vector3dc> axes = SolidSupport.axes(mesh.dimension());
        Zone rest = Zone.of(
                held.dimension(),
                mesh.boundary().stream().filter(facet -> !held.entities().contains(facet)));
        BinaryOperator<Vector3dc> weight = (p, none) -> {
            Vector3d force = new Vector3d();
            axes.forEach(axis -> force.sub(derivative(q -> traction(q, axis), p, axis.maxComponent())));
            return force;
        };
        return new SolidProblem(
                mesh,
                mesh.dimension() == 3 ? Extent.VOLUME : Extent.PLANE_STRAIN,
                List.of(material),
                List.of(new SolidSupport(held, axes, exact, 0)),
                List.of(
                        new SolidLoad.Dead(mesh.all(mesh.dimension()), weight, 0),
                        new SolidLoad.Dead(rest, this::traction, 0)));
    }

    /** Of a state itself. */
    static Norms norms(SolidProblem problem, SolidState state) {
        return new Manufactured(p -> new Vector3d(), problem.material(0)).errors(problem.mesh(), state, 2);
    }

    Norms errors(CellMesh mesh, SolidState state, int degree) {
        double eta = material.shear() / (material.lame() + material.shear());
        Deformation deformation = ((ElasticState) state).deformation();
        double[] squares = new double[3];
        mesh.integrate(mesh.all(mesh.dimension()), degree, s -> {
            Matrix3d gap = gradient(s.position()).sub(deformation.gradient(s.cell(), s.at()));
            squares[0] += s.weight() * state.displacement(s.cell(), s.at()).distanceSquared(exact.apply(s.position()));
            squares[1] += s.weight()
                    * eta
                    * Fields.square(gap.transpose(new Matrix3d()).sub(gap))
                    / 2;
            squares[2] += s.weight() * Math.pow(gap.m00 + gap.m11 + gap.m22, 2);
        });
        return new Norms(
                Math.sqrt(squares[0]),
                Math.sqrt(squares[1] + squares[2]),
                Math.sqrt(squares[1]),
                Math.sqrt(squares[2]));
    }
}
