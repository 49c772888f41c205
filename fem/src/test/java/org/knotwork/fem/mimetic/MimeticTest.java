package org.knotwork.fem.mimetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Test;
import org.knotwork.core.analysis.Phases;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.element.Lagrange;
import org.knotwork.fem.field.HeatFlow;
import org.knotwork.fem.field.HeatFlow.Scheme;
import org.knotwork.fem.field.HeatProblem;
import org.knotwork.fem.field.HeatProblem.Condition;
import org.knotwork.fem.field.HeatProblem.Conductor;
import org.knotwork.fem.field.HeatState;
import org.knotwork.fem.form.CellForm;
import org.knotwork.fem.form.Form;
import org.knotwork.fem.form.Operand;
import org.knotwork.fem.kit.Grids;
import org.knotwork.fem.kit.Grids.Diagonals;
import org.knotwork.fem.kit.Table;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.path.Sums;

class MimeticTest {
    private static final Workers ALONE = new Workers(1);
    private static final Zone NONE = new Zone(1, List.of());

    /** A rhombus of acute triangles. */
    private static CellMesh acute(int n) {
        return Grids.shuffled(
                Grids.mapped(
                        Grids.distorted(Grids.triangles(n, n, Diagonals.RISING), 0.08 / n, 3),
                        p -> new Vector3d(p.x() - p.y() / 2, p.y() * Math.sqrt(0.75), 0)),
                4);
    }

    private static CellMesh annulus() {
        return Grids.kept(acute(4), p -> p.distance(0.25, Math.sqrt(0.75) / 2, 0) > 0.2);
    }

    private static CellMesh cube(int n) {
        return Grids.shuffled(Grids.distorted(Grids.tetrahedra(n, n, n), 0.1 / n, 1), 2);
    }

    private static double[] noise(CellMesh mesh, int degree, long seed) {
        return new SplittableRandom(seed)
                .ints(mesh.count(degree), -9, 10)
                .asDoubleStream()
                .toArray();
    }

    private static double largest(double[] vector) {
        return Arrays.stream(vector).map(Math::abs).max().orElseThrow();
    }

    private static double gap(double[] first, double[] second) {
        return largest(Sums.plus(first, -1, second));
    }

    private static double[] unit(int size, int index) {
        double[] unit = new double[size];
        unit[index] = 1;
        return unit;
    }

    @Test
    void cochainsMimicForms() {
        CellMesh mesh = cube(2);
        Cochains cochains = new Cochains(mesh);
        List<UnaryOperator<Vector3dc>> forms = List.of(
                p -> new Vector3d(p.x() * p.y() * p.z(), 0, 0),
                p -> new Vector3d(p.y() * p.z() * p.z(), p.x(), p.y() * p.y()),
                p -> new Vector3d(p.x() * p.x(), p.y() * p.z(), p.x()));
        List<UnaryOperator<Vector3dc>> derivatives = List.of(
                p -> new Vector3d(p.y() * p.z(), p.x() * p.z(), p.x() * p.y()),
                p -> new Vector3d(2 * p.y(), 2 * p.y() * p.z(), 1 - p.z() * p.z()),
                p -> new Vector3d(2 * p.x() + p.z(), 0, 0));
        double twice = 0;
        double commuting = 0;
        double swapped = 0;
        double leibniz = 0;
        for (int k = 0; k < 3; k++) {
            double[] a = noise(mesh, k, k);
            double[] da = cochains.coboundary(k, a);
            twice = Math.max(twice, k < 2 ? largest(cochains.coboundary(k + 1, da)) : 0);
            commuting = Math.max(
                    commuting,
                    gap(
                            cochains.coboundary(k, cochains.reduce(k, 3, forms.get(k))),
                            cochains.reduce(k + 1, 3, derivatives.get(k))));
            for (int l = 0; k + l <= 3; l++) {
                double[] b = noise(mesh, l, 7 + l);
                double[] product = cochains.wedge(k, a, l, b);
                swapped = Math.max(swapped, gap(product, Sums.times(Math.pow(-1, k * l), cochains.wedge(l, b, k, a))));
                if (k + l < 3) {
                    double[] sum = Sums.plus(
                            cochains.wedge(k + 1, da, l, b),
                            Math.pow(-1, k),
                            cochains.wedge(k, a, l + 1, cochains.coboundary(l, b)));
                    leibniz = Math.max(leibniz, gap(cochains.coboundary(k + l, product), sum));
                }
            }
        }
        // Both are Whitney forms, so their reconstructions are themselves.
        UnaryOperator<Vector3dc> turning = p -> new Vector3d(1, -2, 3).cross(p).add(1, 0, 2);
        UnaryOperator<Vector3dc> spreading = p -> new Vector3d(p).mul(2).add(0, 1, -3);
        double[] product = cochains.wedge(1, cochains.reduce(1, 1, turning), 2, cochains.reduce(2, 1, spreading));
        try (Table rows =
                new Table("heat", "Cochains on tetrahedra", "Bochev and Hyman, section 4; the largest defect.")) {
            rows.near("D D", twice, 0, 0);
            rows.atMost("reduction commutes with the derivative (4.2)", commuting, 1e-14);
            rows.atMost(
                    "wedge is the reduced product (4.12)",
                    gap(
                            product,
                            cochains.reduce(
                                    3, 2, p -> new Vector3d(turning.apply(p).dot(spreading.apply(p)), 0, 0))),
                    1e-14);
            rows.atMost("wedge commutes up to its sign (4.20)", swapped, 1e-12);
            rows.atMost("product rule (4.21)", leibniz, 1e-12);
        }
    }

    @Test
    void innerProductsAreThoseOfThePaper() {
        Vector3dc[] corners = {new Vector3d(0.2, 0.1, 0), new Vector3d(0.5, 1.3, 0), new Vector3d(1.7, 0.4, 0)};
        CellMesh mesh = new CellMesh(CellShape.TRIANGLE, List.of(corners), List.of(new int[] {0, 1, 2}));
        Simplex cell = new Simplex(mesh, 0);
        double[] linear = new CellForm(Form.square(Operand.grad(Lagrange.continuous(mesh.shape(), 1)))).on(mesh, 0);
        // Edge k is opposite vertex 2 - k, and the middle one runs against the cycle.
        double[] lengths = new double[3];
        double[] angles = new double[3];
        for (int k = 0; k < 3; k++) {
            Vector3dc from = corners[(3 - k) % 3];
            Vector3dc to = corners[(4 - k) % 3];
            lengths[k] = from.distance(to) * (k == 1 ? -1 : 1);
            angles[k] = from.sub(corners[2 - k], new Vector3d()).angle(to.sub(corners[2 - k], new Vector3d()));
        }
        double[] covolume = new double[9];
        double[] mimetic = new double[9];
        for (int i = 0; i < 3; i++) {
            covolume[4 * i] = 0.5 / Math.tan(angles[i]);
            for (int j : new int[] {(i + 1) % 3, (i + 2) % 3}) {
                double angle = angles[3 - i - j];
                double share = cell.volume() / 3 / Math.pow(Math.sin(angle), 2);
                mimetic[4 * i] += share / (lengths[i] * lengths[i]);
                mimetic[3 * i + j] = share * Math.cos(angle) / (lengths[i] * lengths[j]);
            }
        }
        try (Table rows = new Table(
                "heat",
                "Inner products on a triangle",
                "Bochev and Hyman, section 6, and closed form; the largest difference.")) {
            rows.atMost("covolume, eq. 6.2", gap(Reconstruction.COVOLUME.inner(cell, 1).data, covolume), 1e-12);
            rows.atMost("mimetic, eq. 6.4", gap(Reconstruction.MIMETIC.inner(cell, 1).data, mimetic), 1e-12);
            for (Reconstruction reconstruction : Reconstruction.values()) {
                rows.atMost(
                        name(reconstruction) + ", D' M D against linear elements",
                        gap(reconstruction.stiffness(cell, 0).data, linear),
                        1e-12);
            }
        }
    }

    private static String name(Reconstruction reconstruction) {
        return reconstruction.name().toLowerCase(Locale.ROOT);
    }

    @Test
    void dualsFillATetrahedron() {
        CellMesh mesh = cube(2);
        Simplex cell = new Simplex(mesh, 7);
        for (int degree = 0; degree <= 3; degree++) {
            double sum = 0;
            for (int[] entity : mesh.shape().entities(degree)) {
                sum += cell.dual(entity) * cell.extent(entity).length();
            }
            assertThat(sum / cell.volume()).isCloseTo(degree % 3 == 0 ? 1 : 3, within(1e-12));
        }
    }

    private static int kernel(Hodge hodge, CellMesh mesh, int degree) {
        int size = mesh.count(degree);
        double[][] columns = IntStream.range(0, size)
                .mapToObj(k -> hodge.restricted(degree, unit(size, k)))
                .filter(column -> largest(column) > 0)
                .map(column -> hodge.laplacian(degree, column))
                .toArray(double[][]::new);
        return columns.length - MatrixFeatures_DDRM.rank(new DMatrixRMaj(columns), 1e-8);
    }

    /** The worst of the parts' cosines, and of what their derivatives should not have. */
    private static double splitDefect(Hodge hodge, Cochains cochains, int degree) {
        double[] whole = hodge.restricted(degree, noise(cochains.mesh(), degree, 5));
        Hodge.Split split = hodge.split(degree, whole);
        double[][] parts = {split.exact(), split.harmonic(), split.coexact()};
        double worst = 0;
        for (int k = 0; k < 3; k++) {
            assertThat(largest(parts[k])).isGreaterThan(1e-3);
            double product = hodge.inner(degree, parts[k], parts[(k + 1) % 3]);
            worst = Math.max(worst, Math.abs(product) / hodge.inner(degree, whole, whole));
        }
        for (int k = 0; k < 2; k++) {
            worst = Math.max(
                    worst,
                    largest(cochains.coboundary(degree, parts[k])) / largest(cochains.coboundary(degree, whole)));
            worst = Math.max(
                    worst, largest(hodge.adjoint(degree, parts[k + 1])) / largest(hodge.adjoint(degree, whole)));
        }
        return worst;
    }

    @Test
    void laplaciansSeeTheHoles() {
        CellMesh mesh = annulus();
        Cochains cochains = new Cochains(mesh);
        try (Table rows =
                new Table("heat", "Hodge theory of cochains", "Bochev and Hyman, theorem 4.1 and corollary 4.1.")) {
            for (Reconstruction reconstruction : Reconstruction.values()) {
                Hodge free = new Hodge(cochains, reconstruction, NONE, ALONE);
                Hodge held = new Hodge(cochains, reconstruction, mesh.boundary(), ALONE);
                for (int degree = 0; degree <= 2; degree++) {
                    rows.near(
                            name(reconstruction) + ", annulus, kernel of degree " + degree,
                            kernel(free, mesh, degree),
                            degree < 2 ? 1 : 0,
                            0);
                    assertThat(kernel(held, mesh, degree)).isEqualTo(degree > 0 ? 1 : 0);
                }
                rows.atMost(
                        name(reconstruction) + ", defect of the split",
                        Math.max(splitDefect(free, cochains, 1), splitDefect(held, cochains, 1)),
                        1e-10);
            }
            Cochains hollow =
                    new Cochains(Grids.kept(Grids.tetrahedra(3, 3, 3), p -> p.distance(0.5, 0.5, 0.5) > 0.15));
            rows.atMost(
                    "mimetic, split of fluxes round a void",
                    splitDefect(new Hodge(hollow, Reconstruction.MIMETIC, NONE, ALONE), hollow, 2),
                    1e-10);
        }
        assertThatThrownBy(() -> new Hodge(
                        new Cochains(Grids.triangles(2, 2, Diagonals.RISING)), Reconstruction.COVOLUME, NONE, ALONE))
                .hasMessageContaining("Voronoi dual without extent");
    }

    private static double source(Vector3dc p) {
        return 1 + 5 * p.x() * p.x() - p.y();
    }

    private static HeatState solve(CellMesh mesh, String scheme) {
        HeatProblem problem = new HeatProblem(
                mesh,
                List.of(new Conductor(1, 1)),
                List.of(new Condition(mesh.boundary(), p -> 0)),
                List.of(),
                List.of(new Condition(mesh.all(2), MimeticTest::source)),
                List.of());
        return new HeatFlow(problem, Scheme.valueOf(scheme), 1).solve(ALONE, Phases.UNWATCHED);
    }

    private static double[] atVertices(CellMesh mesh, HeatState state) {
        return IntStream.range(0, mesh.count(0))
                .mapToObj(vertex -> mesh.host(0, vertex))
                .mapToDouble(host -> state.temperature(host.cell(), mesh.shape().corner(host.index())))
                .toArray();
    }

    @Test
    void heatFlowSolvesTheSchemesAsTheyAreWritten() {
        CellMesh mesh = acute(3);
        Cochains cochains = new Cochains(mesh);
        double[] areas = cochains.reduce(2, 0, p -> new Vector3d(0, 0, 1));
        double[] sources = cochains.reduce(2, 2, p -> new Vector3d(0, 0, source(p)));
        try (Table rows = new Table(
                "heat",
                "Mimetic schemes against their equations",
                "Bochev and Hyman's eqs. 7.4 and 7.9 on cochains, the latter minimised as a whole; the largest difference.")) {
            for (Reconstruction reconstruction : Reconstruction.values()) {
                Hodge hodge = new Hodge(cochains, reconstruction, NONE, ALONE);
                Hodge held = new Hodge(cochains, reconstruction, mesh.boundary(), ALONE);
                double[] nodal = atVertices(mesh, solve(mesh, reconstruction.name()));
                double[] rest = Sums.plus(
                        hodge.laplacian(0, nodal), -1, cochains.reduce(0, 0, p -> new Vector3d(source(p), 0, 0)));
                double[] tested = new double[rest.length];
                Arrays.setAll(tested, k -> hodge.inner(0, rest, held.restricted(0, unit(rest.length, k))));
                rows.atMost(name(reconstruction) + ", vertices", largest(tested), 1e-10);
                HeatState state = solve(mesh, reconstruction.name() + "_CELLS");
                double[] cells = new double[areas.length];
                Arrays.setAll(
                        cells,
                        cell -> areas[cell]
                                * state.temperature(cell, mesh.shape().middle()));
                rows.atMost(name(reconstruction) + ", cells", gap(hodge.laplacian(2, cells), sources), 1e-10);
                rows.atMost(
                        name(reconstruction) + ", weak law",
                        weakLawGap(
                                cochains,
                                hodge,
                                sources,
                                solve(
                                        mesh,
                                        "WEAK_LAW"
                                                + (reconstruction == Reconstruction.WHITNEY
                                                        ? ""
                                                        : "_" + reconstruction))),
                        1e-10);
            }
        }
    }

    /** The unknowns are the temperatures, the fluxes, and the multipliers of the balance. */
    private static double weakLawGap(Cochains cochains, Hodge hodge, double[] sources, HeatState state) {
        CellMesh mesh = cochains.mesh();
        int vertices = mesh.count(0);
        int primal = vertices + mesh.count(1);
        double[] signs = Arrays.stream(cochains.reduce(2, 0, p -> new Vector3d(0, 0, 1)))
                .map(Math::signum)
                .toArray();
        Set<Integer> rim = Set.copyOf(mesh.closure(mesh.boundary(), 0).entities());
        double[][] gradients = new double[primal][mesh.count(1)];
        double[][] fluxes = new double[primal][mesh.count(1)];
        DMatrixRMaj matrix = new DMatrixRMaj(primal + mesh.cells(), primal + mesh.cells());
        for (int i = 0; i < primal; i++) {
            if (i >= vertices) {
                fluxes[i][i - vertices] = 1;
            } else if (rim.contains(i)) {
                matrix.set(i, i, 1);
            } else {
                gradients[i] = cochains.coboundary(0, unit(vertices, i));
            }
        }
        for (int i = 0; i < primal; i++) {
            for (int j = 0; j < primal; j++) {
                matrix.add(i, j, hodge.inner(1, gradients[i], gradients[j]) + hodge.inner(1, fluxes[i], fluxes[j]));
                if (i < vertices && j >= vertices && !rim.contains(i)) {
                    double cross = Sums.dot(signs, cochains.wedge(1, gradients[i], 1, fluxes[j]));
                    matrix.add(i, j, cross);
                    matrix.add(j, i, cross);
                }
            }
            double[] outflows = cochains.coboundary(1, fluxes[i]);
            for (int cell = 0; cell < outflows.length; cell++) {
                matrix.set(primal + cell, i, outflows[cell]);
                matrix.set(i, primal + cell, outflows[cell]);
            }
        }
        DMatrixRMaj right = new DMatrixRMaj(matrix.numRows, 1);
        System.arraycopy(sources, 0, right.data, primal, sources.length);
        DMatrixRMaj minimum = right.createLike();
        assertThat(CommonOps_DDRM.solve(matrix, right, minimum)).isTrue();
        double[] found = Arrays.copyOf(atVertices(mesh, state), primal);
        for (int edge = 0; edge < mesh.count(1); edge++) {
            CellMesh.Host host = mesh.host(1, edge);
            int[] ends = mesh.vertices(1, edge);
            found[vertices + edge] = state.flux(host.cell(), mesh.shape().middle(1, host.index()))
                    .cross(mesh.points().get(ends[1]).sub(mesh.points().get(ends[0]), new Vector3d()))
                    .z;
        }
        return gap(found, Arrays.copyOf(minimum.data, primal));
    }
}
