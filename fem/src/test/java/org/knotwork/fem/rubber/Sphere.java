package org.knotwork.fem.rubber;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.joml.Matrix3d;
import org.joml.Matrix3dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.Station;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.kit.Fields;
import org.knotwork.fem.kit.Grids;
import org.knotwork.fem.solid.SolidLoad;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidSupport;

/**
 * A 48th of an incompressible hollow sphere of radii 0.5 and 1 and a shear modulus of 1, with the closed form of Faghih Shojaei and
 * Yavari (2019), eq. 4.1.
 *
 * @param stretch that of the cavity
 */
record Sphere(CellMesh mesh, double stretch) {
    static Sphere of(int n, double stretch) {
        CellMesh wedge = Grids.kept(Grids.tetrahedra(n, n, n), p -> p.x() > p.y());
        return new Sphere(Grids.mapped(wedge, p -> new Vector3d(p.x(), p.y(), 1).normalize((1 + p.z()) / 2)), stretch);
    }

    Zone cavity() {
        return mesh.where(mesh.boundary(), p -> p.length() < 0.5 + 1e-9);
    }

    private List<SolidSupport> planes() {
        List<SolidSupport> supports = new ArrayList<>();
        for (Vector3d normal : List.of(new Vector3d(0, 1, 0), new Vector3d(1, -1, 0), new Vector3d(1, 0, -1))) {
            supports.add(SolidSupport.still(
                    mesh.where(mesh.boundary(), p -> Math.abs(p.dot(normal)) < 1e-9), List.of(normal.normalize())));
        }
        return supports;
    }

    /** The cavity's wall is moved. */
    SolidProblem stretched() {
        List<SolidSupport> supports = planes();
        supports.add(new SolidSupport(cavity(), Bodies.AXES, this::displacement, 0));
        return Bodies.problem(mesh, Bodies.incompressible(1), supports);
    }

    SolidProblem inflated(double pressure) {
        return Bodies.problem(
                mesh, Bodies.incompressible(1), planes(), new SolidLoad.Pressure(cavity(), p -> pressure, 0));
    }

    private double radius(double atRest) {
        return Math.cbrt(Math.pow(atRest, 3) + (Math.pow(stretch, 3) - 1) / 8);
    }

    private double g(double atRest) {
        return atRest
                * (3 * Math.pow(radius(atRest), 3) + (Math.pow(stretch, 3) - 1) / 8)
                / Math.pow(radius(atRest), 4);
    }

    double multiplier(double atRest) {
        return -Math.pow(radius(1), -4) + (g(atRest) - g(1)) / 2;
    }

    double cavityPressure() {
        return -multiplier(0.5) - Math.pow(stretch, -4);
    }

    Vector3d displacement(Vector3dc p) {
        return new Vector3d(p).mul(radius(p.length()) / p.length() - 1);
    }

    Matrix3d deformation(Vector3dc p) {
        double hoop = radius(p.length()) / p.length();
        Vector3d n = p.normalize(new Vector3d());
        return new Matrix3d(n.mul(n.x, new Vector3d()), n.mul(n.y, new Vector3d()), n.mul(n.z, new Vector3d()))
                .scale(1 / (hoop * hoop) - hoop)
                .add(new Matrix3d().scaling(hoop));
    }

    Matrix3d piola(Vector3dc p) {
        return deformation(p).cofactor().scale(multiplier(p.length())).add(deformation(p));
    }

    Matrix3d cauchy(Vector3dc p) {
        return piola(p).mul(deformation(p).transpose());
    }

    /** Relative, in L2. */
    double error(Function<Station, Matrix3d> found, Function<Vector3dc, Matrix3dc> exact) {
        return Fields.norm(mesh, 7, s -> Fields.square(found.apply(s).sub(exact.apply(s.position()))))
                / Fields.norm(mesh, 7, s -> Fields.square(exact.apply(s.position())));
    }

    /** Those of U, K, P and p, then of the Cauchy stress as reported and as P gives it. */
    double[] errors(CompatibleStrainState state) {
        return new double[] {
            error(
                    s -> new Matrix3d().scaling(state.displacement(s.cell(), s.at())),
                    p -> new Matrix3d().scaling(displacement(p))),
            error(
                    s -> state.displacementGradient(s.cell(), s.at()),
                    p -> deformation(p).sub(new Matrix3d())),
            error(s -> state.firstPiola(s.cell(), s.at()), this::piola),
            error(
                    s -> new Matrix3d().scaling(state.multiplier(s.cell())),
                    p -> new Matrix3d().scaling(multiplier(p.length()))),
            error(s -> state.stress(s.cell(), s.at()), this::cauchy),
            error(
                    s -> {
                        Matrix3d f =
                                state.displacementGradient(s.cell(), s.at()).add(new Matrix3d());
                        return state.firstPiola(s.cell(), s.at())
                                .scale(1 / f.determinant())
                                .mul(f.transpose());
                    },
                    this::cauchy)
        };
    }
}
