package org.knotwork.shells;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.joml.Matrix2d;
import org.joml.Vector3d;
import org.knotwork.core.patch.PatchQuadrature;
import org.knotwork.core.patch.PatchTerm;
import org.knotwork.core.patch.Shape;
import org.knotwork.core.patch.Shape.Derivative;
import org.knotwork.core.term.Contribution;

/**
 * An isotropic Kirchhoff-Love shell as Kiendl, Bletzinger, Linhard and Wüchner (2009) write it: in curvilinear components, with
 * the strains differentiated by each two unknowns in turn. It is slow and plain, and shares only the functions with the product.
 */
record PlainShell(PatchQuadrature quadrature, double thickness, double modulus, double poissonsRatio)
        implements PatchTerm {
    private static final Derivative[] SLOPES = {Derivative.U, Derivative.V};
    private static final Derivative[][] BENDS = {{Derivative.UU, Derivative.UV}, {Derivative.UV, Derivative.VV}};

    /** A surface at a point, or its change with one unknown. */
    private record Vectors(Vector3d[] a, Vector3d[][] bends) {
        Vectors(Function<Derivative, Vector3d> of) {
            this(
                    Stream.of(SLOPES).map(of).toArray(Vector3d[]::new),
                    Stream.of(BENDS)
                            .map(row -> Stream.of(row).map(of).toArray(Vector3d[]::new))
                            .toArray(Vector3d[][]::new));
        }

        Vector3d cross(Vectors other) {
            return a[0].cross(other.a[1], new Vector3d());
        }
    }

    @Override
    public Integrator integrator() {
        PatchQuadrature.Cursor cursor = quadrature.cursor();
        return (element, state, request, out) -> {
            for (int q = cursor.enter(element) - 1; q >= 0; q--) {
                add(cursor.shape(q), cursor.weight(q), state, out);
            }
        };
    }

    private static Matrix2d tensor(ToDoubleBiFunction<Integer, Integer> entry) {
        return new Matrix2d(
                entry.applyAsDouble(0, 0),
                entry.applyAsDouble(0, 1),
                entry.applyAsDouble(1, 0),
                entry.applyAsDouble(1, 1));
    }

    private static double dot(Matrix2d first, Matrix2d second) {
        return first.m00 * second.m00 + first.m01 * second.m01 + first.m10 * second.m10 + first.m11 * second.m11;
    }

    /** Plane stress, with the inverse metric. */
    private Matrix2d stress(Matrix2d inverse, Matrix2d strain, double factor) {
        Matrix2d raised = new Matrix2d(inverse).mul(strain).mul(inverse);
        return tensor((i, j) -> factor
                * modulus
                / (1 + poissonsRatio)
                * (raised.get(i, j) + poissonsRatio / (1 - poissonsRatio) * dot(inverse, strain) * inverse.get(i, j)));
    }

    private void add(Shape shape, double weight, double[] state, Contribution out) {
        Vectors rest = new Vectors(shape::surface);
        Vectors now = new Vectors(by -> shape.field(by, state, new Vector3d()).add(shape.surface(by)));
        Vector3d restNormal = rest.cross(rest).normalize();
        Vector3d n = now.cross(now).normalize();
        double area = now.cross(now).length();
        Matrix2d inverse = tensor((i, j) -> rest.a[i].dot(rest.a[j])).invert();
        double stretching = weight * rest.cross(rest).length() * thickness;
        double bending = stretching * thickness * thickness / 12;
        Matrix2d strain = tensor((i, j) -> (now.a[i].dot(now.a[j]) - rest.a[i].dot(rest.a[j])) / 2);
        Matrix2d curvature = tensor((i, j) -> rest.bends[i][j].dot(restNormal) - now.bends[i][j].dot(n));
        Matrix2d force = stress(inverse, strain, stretching);
        Matrix2d moment = stress(inverse, curvature, bending);
        out.addEnergy((dot(force, strain) + dot(moment, curvature)) / 2);

        record Change(Vectors of, Vector3d cross, Vector3d normal, Matrix2d strain, Matrix2d curvature) {}
        List<Change> changes = new ArrayList<>();
        for (int unknown = 0; unknown < 3 * shape.count(); unknown++) {
            int r = unknown;
            Vectors of = new Vectors(by -> new Vector3d().setComponent(r % 3, shape.functions(by)[r / 3]));
            Vector3d cross = of.cross(now).add(now.cross(of));
            Vector3d normal = new Vector3d(cross).fma(-cross.dot(n), n).div(area);
            changes.add(new Change(
                    of,
                    cross,
                    normal,
                    tensor((i, j) -> (of.a[i].dot(now.a[j]) + now.a[i].dot(of.a[j])) / 2),
                    tensor((i, j) -> -of.bends[i][j].dot(n) - now.bends[i][j].dot(normal))));
        }
        for (int row = 0; row < changes.size(); row++) {
            Change r = changes.get(row);
            out.residual()[row] += dot(force, r.strain) + dot(moment, r.curvature);
            Matrix2d forceChange = stress(inverse, r.strain, stretching);
            Matrix2d momentChange = stress(inverse, r.curvature, bending);
            for (int column = 0; column <= row; column++) {
                Change s = changes.get(column);
                Vector3d cross = r.of.cross(s.of).add(s.of.cross(r.of));
                Vector3d normal = new Vector3d(cross)
                        .fma(-s.cross.dot(n), r.normal)
                        .fma(-r.cross.dot(n), s.normal)
                        .fma(-r.cross.dot(s.normal) - cross.dot(n), n)
                        .div(area);
                out.tangent()[row * out.stride() + column] += dot(forceChange, s.strain)
                        + dot(momentChange, s.curvature)
                        + dot(force, tensor((i, j) -> r.of.a[i].dot(s.of.a[j])))
                        - dot(
                                moment,
                                tensor((i, j) -> r.of.bends[i][j].dot(s.normal)
                                        + s.of.bends[i][j].dot(r.normal)
                                        + now.bends[i][j].dot(normal)));
            }
        }
    }
}
