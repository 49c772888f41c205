package org.knotwork.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.DirectSolver;
import org.knotwork.core.analysis.Equilibrium;
import org.knotwork.core.analysis.LinearStatic;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.Structure;
import org.knotwork.core.material.IsotropicMaterial;
import org.knotwork.core.term.Assembler;
import org.knotwork.fem.mesh.SurfaceMesh;
import org.knotwork.fem.shell.Lining;
import org.knotwork.fem.wall.ElasticWall;
import org.knotwork.nurbs.KnotVector;
import org.knotwork.nurbs.NurbsSurface;
import org.knotwork.shells.ShellSection;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;

/** What the tests of the methods on meshes share. */
final class Meshes {
    static final Workers ALONE = new Workers(1, () -> {});

    private Meshes() {}

    static Lining lining(double modulus, double nu, double thickness) {
        return new Lining(
                new ElasticWall(thickness, new ShellSection(thickness, new IsotropicMaterial(modulus, nu)).matrix()),
                0,
                0,
                Optional.of(new Vector3d(1, 0, 0)));
    }

    /** The bilinear face on four corners, given anticlockwise by x, y and z. */
    static NurbsSurface quad(double... xyz) {
        KnotVector line = KnotVector.uniform(1, 1, 0, 1);
        return NurbsSurface.polynomial(
                line,
                line,
                IntStream.of(0, 1, 3, 2)
                        .mapToObj(k -> new Vector3d(xyz[3 * k], xyz[3 * k + 1], xyz[3 * k + 2]))
                        .toList());
    }

    /** Those on the outline whose middle passes a test. */
    static List<SurfaceMesh.Side> rim(SurfaceMesh mesh, Predicate<Vector3dc> wanted) {
        return mesh.edges().values().stream()
                .filter(sides -> sides.size() == 1)
                .map(sides -> sides.get(0))
                .filter(side -> wanted.test(mesh.cells()
                        .get(side.cell())
                        .border(side.index())
                        .orElseThrow()
                        .point(0.5)))
                .toList();
    }

    /** Of the stiffness at rest, ascending. */
    static double[] eigenvalues(Structure structure) {
        int size = structure.unknowns().size();
        Assembler assembler = new Assembler(structure.unknowns(), structure.terms(), ALONE);
        double[][] columns = new double[size][];
        Arrays.setAll(
                columns,
                k -> assembler
                        .linear(
                                IntStream.range(0, size)
                                        .mapToDouble(i -> i == k ? 1 : 0)
                                        .toArray(),
                                Monitor.NONE)
                        .residual());
        var decomposition = DecompositionFactory_DDRM.eig(size, false, true);
        decomposition.decompose(new DMatrixRMaj(columns));
        return IntStream.range(0, size)
                .mapToDouble(k -> decomposition.getEigenvalue(k).real)
                .sorted()
                .toArray();
    }

    static long zeros(double[] eigenvalues) {
        return Arrays.stream(eigenvalues)
                .filter(value -> Math.abs(value) < 1e-12 * eigenvalues[eigenvalues.length - 1])
                .count();
    }

    static Equilibrium solve(Structure structure) {
        return new LinearStatic(structure, new DirectSolver(), ALONE, Phases.UNWATCHED).solve(1);
    }

    /** The clamped unit square with a known solution of Sky et al., for E = 1 and nu = 0.3: the pressure over t^3, w, and the two rotations. */
    static double[] square(Vector3dc at, double thickness) {
        double[] x = powers(at.x());
        double[] y = powers(at.y());
        return new double[] {
            100 / 10.92 * 12 * (y[1] * x[0] * (2 * y[2] + x[1] * y[0]) + x[1] * y[0] * (2 * x[2] + y[1] * x[0])),
            100 * (x[3] * y[3] / 3 - 2 * thickness * thickness / 3.5 * (y[3] * x[1] * x[0] + x[3] * y[1] * y[0])),
            100 * y[3] * x[2] * (2 * at.x() - 1),
            100 * x[3] * y[2] * (2 * at.y() - 1)
        };
    }

    private static double[] powers(double x) {
        double p = x * (x - 1);
        return new double[] {5 * p + 1, p, p * p, p * p * p};
    }
}
