package org.knotwork.fem.hodge;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellPlace;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.element.VectorElement.Family;
import org.knotwork.fem.element.VectorElement.Style;
import org.knotwork.fem.form.Operand;
import org.knotwork.fem.form.Sampler;
import org.knotwork.fem.kit.Fields;
import org.knotwork.fem.kit.Grids;
import org.knotwork.fem.kit.Table;
import org.knotwork.solvers.Workers;

class HodgeLaplacianTest {
    private static final String METHOD = "weak-symmetry";
    private static final List<String> NORMS = List.of("curl u in L2", "curl u in H(curl)", "u in L2", "u in H(div)");

    private static HodgeLaplacian.Solution solve(
            CellMesh mesh, DeRham complex, int order, Function<Vector3dc, double[]> source) {
        try (Workers workers = new Workers(1)) {
            return new HodgeLaplacian(mesh, complex, order, workers, Phases.UNWATCHED).solve(source);
        }
    }

    private static double error(
            CellMesh mesh, Operand operand, IntFunction<double[]> unknowns, Function<Vector3dc, double[]> exact) {
        Sampler sampler = new Sampler(operand, 2 * operand.element().degree() + 3);
        return Math.sqrt(IntStream.range(0, mesh.cells())
                .mapToDouble(cell -> sampler.squaredError(mesh, cell, unknowns.apply(cell), exact))
                .sum());
    }

    private static double[] vector(int axes, IntToDoubleFunction component) {
        return IntStream.range(0, axes).mapToDouble(component).toArray();
    }

    /** A component of Rognes, Kirby and Logg's eq. 6.2, derived along up to two axes, which count modulo 3. */
    private static double u(Vector3dc p, int component, int... by) {
        double product = 1;
        for (int axis = 0; axis < 3; axis++) {
            int times = 0;
            for (int other : by) {
                times += other % 3 == axis ? 1 : 0;
            }
            double x = p.get(axis);
            product *= axis != component % 3
                    ? Math.pow(PI, times) * Math.sin(PI * (x + times / 2.0))
                    : times == 0
                            ? x * x * (x - 1) * (x - 1)
                            : times == 1 ? 2 * x * (x - 1) * (2 * x - 1) : 12 * x * (x - 1) + 2;
        }
        return product;
    }

    /** Of s in L2 and H(curl), and of u in L2 and H(div). */
    private static double[] errors(DeRham complex, int n) {
        CellMesh mesh = Grids.of(complex.element(0).shape(), n);
        var solution = solve(mesh, complex, 2, p -> vector(3, i -> -u(p, i, 0, 0) - u(p, i, 1, 1) - u(p, i, 2, 2)));
        double curl = error(
                mesh,
                Operand.value(complex.element(1)),
                solution::codifferential,
                p -> vector(3, i -> u(p, i + 2, i + 1) - u(p, i + 1, i + 2)));
        double twice = error(
                mesh,
                complex.derivative(1),
                solution::codifferential,
                p -> vector(
                        3,
                        i -> u(p, i + 1, i, i + 1)
                                + u(p, i + 2, i, i + 2)
                                - u(p, i, i + 1, i + 1)
                                - u(p, i, i + 2, i + 2)));
        double own = error(mesh, Operand.value(complex.element(2)), solution::form, p -> vector(3, i -> u(p, i)));
        double div = error(
                mesh, complex.derivative(2), solution::form, p -> new double[] {u(p, 0, 0) + u(p, 1, 1) + u(p, 2, 2)});
        return new double[] {curl, Math.hypot(curl, twice), own, Math.hypot(own, div)};
    }

    /** Returns the errors on the coarser mesh. */
    private static double[] rates(Table table, String pair, DeRham complex, int n, double... least) {
        double[] coarse = errors(complex, n);
        double[] fine = errors(complex, 2 * n);
        for (int k = 0; k < 4; k++) {
            table.atLeast(pair + ": " + NORMS.get(k), Fields.rate(coarse[k], fine[k]), least[k]);
        }
        return coarse;
    }

    private static void secondOrder(Table table, String pair, DeRham complex, double... least) {
        double[] middle = rates(table, pair, complex, 4, least);
        double[] coarsest = errors(complex, 2);
        for (int k = 0; k < 4; k++) {
            double rate = Fields.rate(coarsest[k], middle[k]);
            if (rate < least[k]) {
                table.missed(pair + ": " + NORMS.get(k) + ", n = 2 to 4", rate, "≥ " + least[k]);
            }
        }
    }

    @Test
    @Tag("long")
    void convergesInCurlAndDiv() {
        CellShape shape = CellShape.TETRAHEDRON;
        try (Table table = new Table(
                METHOD,
                "Rates of the curl-div Laplacian",
                "Rognes, Kirby and Logg (2009), table 6.3, less 0.4 for the coarse meshes here: "
                        + "n = 4 to 8, and 2 to 4 for NED2. For NED1 the mesh of n = 2 is too coarse to show the rates.")) {
            rates(
                    table,
                    "NED0 × RT0",
                    DeRham.of(shape, 0, Family.NEDELEC, Family.RAVIART_THOMAS),
                    4,
                    0.85,
                    0.85,
                    0.85,
                    0.85);
            secondOrder(table, "NED1 × BDM1", DeRham.of(shape, 0, Family.NEDELEC, Family.BDM), 1.56, 1.60, 1.55, 0.56);
            secondOrder(
                    table,
                    "NED1 × RT1",
                    DeRham.of(shape, 1, Family.NEDELEC, Family.RAVIART_THOMAS),
                    1.57,
                    1.57,
                    1.58,
                    1.58);
            rates(table, "NED2 × BDM2", DeRham.of(shape, 1, Family.NEDELEC, Family.BDM), 2, 2.60, 2.59, 2.57, 1.57);
            rates(
                    table,
                    "NED2 × RT2",
                    DeRham.of(shape, 2, Family.NEDELEC, Family.RAVIART_THOMAS),
                    2,
                    2.58,
                    2.56,
                    2.57,
                    2.57);
        }
    }

    private static DeRham lowest(CellShape shape, int last, Style style, boolean flux) {
        return shape.dimension() == 3
                ? DeRham.of(shape, last, style, Family.NEDELEC, Family.RAVIART_THOMAS)
                : DeRham.of(shape, last, style, flux ? Family.RAVIART_THOMAS : Family.NEDELEC);
    }

    /** A product of cosines or of sines, or its gradient: each order's eigenform for its natural conditions. */
    private static double[] wave(Vector3dc p, int axes, int order) {
        boolean scalar = order == 0 || order == axes;
        return vector(
                scalar ? 1 : axes,
                component -> IntStream.range(0, axes)
                        .mapToDouble(k -> (order > 1 ? 1 : 0) == (!scalar && k == component ? 1 : 0)
                                ? Math.cos(PI * p.get(k))
                                : Math.sin(PI * p.get(k)))
                        .reduce(1, (a, b) -> a * b));
    }

    private static double rate(CellShape shape, int order, int n) {
        int axes = shape.dimension();
        DeRham complex = lowest(shape, 0, shape.isSimplex() ? Style.MOMENTS : Style.OUTWARD, false);
        double[] errors = new double[2];
        for (int level = 0; level < 2; level++) {
            CellMesh mesh = Grids.shuffled(Grids.of(shape, n << level), 1);
            var solution = solve(
                    mesh,
                    complex,
                    order,
                    p -> Arrays.stream(wave(p, axes, order))
                            .map(value -> axes * PI * PI * value)
                            .toArray());
            errors[level] =
                    error(mesh, Operand.value(complex.element(order)), solution::form, p -> wave(p, axes, order));
        }
        return Fields.rate(errors[0], errors[1]);
    }

    private static void orders(String title, CellShape... shapes) {
        try (Table table = new Table(
                METHOD,
                title,
                "Closed form: the L2 rate of the lowest complex from n = 4 to 8, for products of sines and cosines. Order 1 is the"
                        + " gradient of the cosines, in eq. 2.4 of Rognes, Kirby and Logg (2009).")) {
            for (CellShape shape : shapes) {
                for (int order = 0; order <= shape.dimension(); order++) {
                    table.atLeast(
                            shape.toString().toLowerCase(Locale.ROOT) + ", order " + order,
                            rate(shape, order, 4),
                            order == 0 ? 1.5 : 0.85);
                }
            }
        }
    }

    @Test
    void convergesAtEveryOrderInThePlane() {
        orders("Hodge Laplacians on a square", CellShape.TRIANGLE, CellShape.QUADRILATERAL);
    }

    @Test
    @Tag("long")
    void convergesAtEveryOrderInSpace() {
        orders("Hodge Laplacians on a cube", CellShape.TETRAHEDRON, CellShape.HEXAHEDRON);
    }

    /** The largest relative gap between the forms on a mesh and on the same numbered at random. */
    private static double renumbered(CellMesh mesh, DeRham first, DeRham second, int order) {
        CellMesh shuffled = Grids.shuffled(mesh, 7);
        Function<Vector3dc, double[]> source =
                p -> new double[] {1 + p.y() * p.y(), p.x() * p.y() - p.z(), p.x() * p.z()};
        var one = solve(mesh, first, order, source);
        var other = solve(shuffled, second, order, source);
        Operand own = Operand.value(first.element(order));
        Operand turned = Operand.value(second.element(order));
        double[] at = {0.1, 0.3, 0.4 * (mesh.dimension() - 2)};
        double gap = 0;
        double size = 0;
        for (int cell = 0; cell < mesh.cells(); cell++) {
            Vector3d value = own.vectorAt(mesh, cell, at, one.form(cell));
            double[] there =
                    CellPlace.in(shuffled, cell, mesh.at(cell, at).position()).at();
            gap = Math.max(gap, value.distance(turned.vectorAt(shuffled, cell, there, other.form(cell))));
            size = Math.max(size, value.length());
        }
        return gap / size;
    }

    @Test
    @Tag("long")
    void doesNotDependOnTheNumbering() {
        try (Table table = new Table(
                METHOD,
                "Solutions under renumbering",
                "Rognes, Kirby and Logg (2009), section 5: the largest relative change of the vector Laplacians' solutions on a distorted"
                        + " mesh, with moments, point traces, and the flipped signs of section 5.3; degrees 1 to 3, and 1 on boxes.")) {
            for (CellShape shape : CellShape.values()) {
                CellMesh mesh = Grids.distorted(Grids.of(shape, shape.dimension() == 2 ? 3 : 2), 0.08, 1);
                List<Style> styles = shape.isSimplex() ? List.of(Style.values()) : List.of(Style.OUTWARD);
                double worst = 0;
                for (int last = 0; last < (shape.isSimplex() ? 3 : 1); last++) {
                    for (Style style : styles) {
                        for (boolean flux : new boolean[] {false, true}) {
                            worst = Math.max(
                                    worst,
                                    renumbered(
                                            mesh,
                                            lowest(shape, last, styles.get(0), flux),
                                            lowest(shape, last, style, flux),
                                            flux ? shape.dimension() - 1 : 1));
                        }
                    }
                }
                table.atMost(shape.toString().toLowerCase(Locale.ROOT), worst, 1e-9);
            }
        }
    }

    @Test
    void refusesARegionWithHarmonicForms() {
        CellMesh ring = Grids.kept(
                Grids.distorted(Grids.of(CellShape.TRIANGLE, 3), 0.05, 1), p -> p.distance(0.5, 0.5, 0) > 0.15);
        assertThatThrownBy(() ->
                        solve(ring, DeRham.of(ring.shape(), 0, Family.NEDELEC), 1, p -> new double[] {p.y(), 0}))
                .isInstanceOf(UnsolvableException.class)
                .hasMessageContaining("hole");
    }
}
