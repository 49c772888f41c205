package org.knotwork.fem.equilibrium;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;

import java.util.List;
import java.util.Locale;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.Phases;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.equilibrium.WeakSymmetrySolid.Variant;
import org.knotwork.fem.kit.Fields;
import org.knotwork.fem.material.SolidMaterial;
import org.knotwork.fem.solid.Extent;
import org.knotwork.fem.solid.Resultant;
import org.knotwork.fem.solid.SolidLoad;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidState;
import org.knotwork.fem.solid.SolidSupport;
import org.knotwork.solvers.Workers;

/** A weakly symmetric element, and what its tests share. */
record Weakly(Variant variant, CellShape shape, int degree) {
    static final String METHOD = "weak-symmetry";
    static final Weakly LOWEST = new Weakly(Variant.BDM, CellShape.TRIANGLE, 1);
    static final Weakly REDUCED = new Weakly(Variant.REDUCED, CellShape.TRIANGLE, 1);
    static final Weakly PEERS = new Weakly(Variant.PEERS, CellShape.TRIANGLE, 1);
    static final List<Weakly> PLANE = List.of(LOWEST, REDUCED, PEERS, triangles(2));
    static final List<Weakly> ALL = List.of(LOWEST, REDUCED, PEERS, triangles(2), tetrahedra(1), tetrahedra(2));

    static Weakly triangles(int degree) {
        return new Weakly(Variant.BDM, CellShape.TRIANGLE, degree);
    }

    static Weakly tetrahedra(int degree) {
        return new Weakly(Variant.BDM, CellShape.TETRAHEDRON, degree);
    }

    int axes() {
        return shape.dimension();
    }

    Extent extent() {
        return axes() == 2 ? Extent.PLANE_STRAIN : Extent.VOLUME;
    }

    WeakSymmetrySolid solid(SolidProblem problem) {
        return new WeakSymmetrySolid(problem, variant, degree);
    }

    /** With a factor of 1 if there are none. */
    WeakSymmetryState solve(SolidProblem problem, double... factors) {
        try (Workers workers = new Workers(1)) {
            return (WeakSymmetryState) solid(problem)
                    .factorise(workers, Phases.UNWATCHED)
                    .apply(factors.length == 0 ? new double[] {1} : factors);
        }
    }

    @Override
    public String toString() {
        return variant == Variant.BDM
                ? "BDM " + degree + (axes() == 3 ? ", tetrahedra" : "")
                : variant == Variant.PEERS ? "PEERS" : variant.toString().toLowerCase(Locale.ROOT);
    }

    /** Of forces and of moments over a length, as a share of the largest resultant. */
    static double imbalance(SolidState state, double length) {
        Resultant sum = state.reactions().stream().reduce(state.load(), Resultant::plus);
        return (sum.force().length() + sum.moment().length() / length) / sum.size();
    }

    /** Rognes, Kirby and Logg (2009), eq. 6.4, which keeps volumes and so serves any Lame constant. */
    static Vector3dc swirl(Vector3dc p) {
        return new Vector3d(-p.y() * sin(PI * p.x()), PI * p.y() * p.y() * cos(PI * p.x()) / 2, 0);
    }

    static SolidProblem swirling(CellMesh mesh, double lame) {
        return new SolidProblem(
                mesh,
                mesh.dimension() == 2 ? Extent.PLANE_STRAIN : Extent.VOLUME,
                List.of(SolidMaterial.ofLame(1, lame)),
                List.of(new SolidSupport(mesh.boundary(), SolidSupport.axes(mesh.dimension()), Weakly::swirl, 0)),
                List.of(new SolidLoad.Dead(
                        mesh.all(mesh.dimension()),
                        (p, normal) -> new Vector3d(
                                -PI * PI * p.y() * sin(PI * p.x()),
                                (PI * PI * PI * p.y() * p.y() / 2 - PI) * cos(PI * p.x()),
                                0),
                        0)));
    }

    static double stressError(CellMesh mesh, WeakSymmetryState state, int degree) {
        return Fields.norm(mesh, 2 * degree + 4, station -> {
            Vector3dc p = station.position();
            double normal = 2 * PI * p.y() * cos(PI * p.x());
            double shear = -(1 + PI * PI * p.y() * p.y() / 2) * sin(PI * p.x());
            Matrix3d gap = state.rawStress(station.cell(), station.at())
                    .sub(new Matrix3d(-normal, shear, 0, shear, normal, 0, 0, 0, 0));
            gap.m22 *= mesh.dimension() - 2;
            return Fields.square(gap);
        });
    }
}
