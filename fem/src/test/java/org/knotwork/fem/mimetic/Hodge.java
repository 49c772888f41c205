package org.knotwork.fem.mimetic;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.ejml.data.DMatrixRMaj;
import org.knotwork.core.analysis.Memory;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.Zone;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.direct.Ldlt;
import org.knotwork.solvers.direct.SymbolicFactor;
import org.knotwork.solvers.path.Sums;
import org.knotwork.solvers.sparse.BlockPattern;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/**
 * The operations that follow from an inner product of cochains (Bochev and Hyman, section 4.2 and table 1), on the cochains that
 * vanish on some facets. It is for one caller at a time.
 */
final class Hodge {
    /** A dual that is below this share of its cells' terms is round-off. */
    private static final double NO_DUAL = 1e-10;

    private static final double SETTLED = 1e-13;

    private static final int MOST_ROUNDS = 10_000;

    private final Cochains cochains;
    private final CellMesh mesh;
    private final Reconstruction reconstruction;
    private final Workers workers;
    private final boolean[][] held;
    private final SymmetricMatrix[] inners;
    private final Ldlt[] factors;

    /** The three orthogonal parts of eq. 4.19. */
    public static final class Split {
        private final double[] exact;
        private final double[] harmonic;
        private final double[] coexact;

        private Split(double[] exact, double[] harmonic, double[] coexact) {
            this.exact = exact;
            this.harmonic = harmonic;
            this.coexact = coexact;
        }

        /** A coboundary. */
        public double[] exact() {
            return exact.clone();
        }

        /** In the Laplacian's kernel. */
        public double[] harmonic() {
            return harmonic.clone();
        }

        /** In the adjoint's range. */
        public double[] coexact() {
            return coexact.clone();
        }
    }

    /** Throws {@link UnsolvableException} if an inner product is not definite. */
    public Hodge(Cochains cochains, Reconstruction reconstruction, Zone vanishing, Workers workers) {
        this.cochains = cochains;
        this.reconstruction = reconstruction;
        this.workers = workers;
        mesh = cochains.mesh();
        held = new boolean[mesh.dimension() + 1][];
        inners = new SymmetricMatrix[held.length];
        factors = new Ldlt[held.length];
        for (int k = 0; k < held.length; k++) {
            int degree = k;
            held[degree] = new boolean[mesh.count(degree)];
            mesh.closure(vanishing, degree).stream().forEach(entity -> held[degree][entity] = true);
            inners[degree] = assemble(degree, cell -> reconstruction.inner(new Simplex(mesh, cell), degree));
            requirePositive(degree);
            factors[degree] = factor(degree, inners[degree].copy());
        }
    }

    private void requirePositive(int degree) {
        double[] diagonal = inners[degree].diagonal();
        for (int entity = 0; entity < diagonal.length; entity++) {
            double size = Math.pow(mesh.diameter(mesh.host(degree, entity).cell()), mesh.dimension() - 2 * degree);
            if (!held[degree][entity] && !(diagonal[entity] > NO_DUAL * size)) {
                throw new UnsolvableException(
                        "the mesh has a Voronoi dual without extent, or a collapsed cell. Use a Delaunay"
                                + " mesh without right angles that face each other, or the mimetic or Whitney reconstruction.");
            }
        }
    }

    private SymmetricMatrix assemble(int degree, IntFunction<DMatrixRMaj> locals) {
        int[] sizes = new int[mesh.count(degree)];
        Arrays.fill(sizes, 1);
        BlockPattern.Builder pattern = BlockPattern.builder(sizes);
        for (int cell = 0; cell < mesh.cells(); cell++) {
            pattern.connect(mesh.entities(cell, degree));
        }
        SymmetricMatrix matrix = new SymmetricMatrix(pattern.build());
        for (int cell = 0; cell < mesh.cells(); cell++) {
            workers.checkpoint();
            DMatrixRMaj local = locals.apply(cell);
            matrix.add(mesh.entities(cell, degree), local.data, local.numCols);
        }
        return matrix;
    }

    private Ldlt factor(int degree, SymmetricMatrix matrix) {
        matrix.fix(held[degree]);
        SymbolicFactor symbolic = SymbolicFactor.analyse(matrix.pattern(), new boolean[mesh.count(degree)], workers);
        Memory.require(symbolic.bytes(), mesh.count(degree));
        Ldlt factor = new Ldlt(symbolic, workers);
        factor.factor(matrix, Monitor.NONE);
        return factor;
    }

    /** Eq. 4.11. */
    public double inner(int degree, double[] first, double[] second) {
        return Sums.dot(first, inners[degree].times(second));
    }

    /** A copy that vanishes where it must. */
    public double[] restricted(int degree, double[] cochain) {
        double[] copy = new double[cochain.length];
        Arrays.setAll(copy, entity -> held[degree][entity] ? 0 : cochain[entity]);
        return copy;
    }

    /** Eq. 4.13: from a degree above zero to the one below. */
    public double[] adjoint(int degree, double[] cochain) {
        double[] result = weakAdjoint(degree, cochain);
        factors[degree - 1].solve(result);
        return result;
    }

    private double[] weakAdjoint(int degree, double[] cochain) {
        return restricted(degree - 1, cochains.boundary(degree, inners[degree].times(cochain)));
    }

    /** Eq. 4.14, with the sign that makes it positive. */
    public double[] laplacian(int degree, double[] cochain) {
        double[] sum = new double[cochain.length];
        if (degree < mesh.dimension()) {
            Sums.add(sum, 1, adjoint(degree + 1, cochains.coboundary(degree, cochain)));
        }
        if (degree > 0) {
            Sums.add(sum, 1, cochains.coboundary(degree - 1, adjoint(degree, cochain)));
        }
        return sum;
    }

    /** Theorem 4.1, for a cochain that vanishes where it must. Throws {@link UnsolvableException}. */
    public Split split(int degree, double[] cochain) {
        double[] exact = new double[cochain.length];
        double[] coexact = new double[cochain.length];
        if (degree > 0) {
            exact = cochains.coboundary(degree - 1, potential(degree - 1, cochain));
        }
        if (degree < mesh.dimension()) {
            coexact = potential(degree, cochains.coboundary(degree, cochain));
        }
        return new Split(exact, Sums.plus(Sums.plus(cochain, -1, exact), -1, coexact), coexact);
    }

    /**
     * The shortest cochain whose coboundary is nearest to a target. The equations are singular, so each round solves them with
     * some of the inner product added, which puts nothing into their kernel.
     */
    private double[] potential(int degree, double[] target) {
        double length = mesh.bounds().diagonal();
        SymmetricMatrix matrix = assemble(degree, cell -> reconstruction.stiffness(new Simplex(mesh, cell), degree));
        matrix.addScaled(1 / (length * length), inners[degree]);
        Ldlt factor = factor(degree, matrix);
        double[] potential = new double[mesh.count(degree)];
        double scale = Math.sqrt(inner(degree + 1, target, target));
        for (int round = 0; round < MOST_ROUNDS; round++) {
            workers.checkpoint();
            double[] step = weakAdjoint(degree + 1, Sums.plus(target, -1, cochains.coboundary(degree, potential)));
            factor.solve(step);
            Sums.add(potential, 1, step);
            double[] change = cochains.coboundary(degree, step);
            if (Math.sqrt(inner(degree + 1, change, change)) <= SETTLED * scale) {
                return potential;
            }
        }
        throw new UnsolvableException("the Hodge split does not settle. Look for necks and slivers in the mesh.");
    }
}
