package org.knotwork.fem.hodge;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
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
import org.knotwork.core.term.Term;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellPlace;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.element.Numbering;
import org.knotwork.fem.element.VectorElement.Family;
import org.knotwork.fem.element.VectorElement.Style;
import org.knotwork.fem.form.CellForm;
import org.knotwork.fem.form.Form;
import org.knotwork.fem.form.Gaps;
import org.knotwork.fem.form.Operand;
import org.knotwork.fem.form.Sampler;
import org.knotwork.fem.kit.Fields;
import org.knotwork.fem.kit.Grids;
import org.knotwork.fem.kit.Table;
import org.knotwork.fem.solid.CellSystem;
import org.knotwork.fem.solid.Holds;
import org.knotwork.solvers.Workers;

class HodgeLaplacianTest {
    private static final String METHOD = "weak-symmetry";
    private static final List<String> NORMS = List.of("curl u in L2", "curl u in H(curl)", "u in L2", "u in H(div)");

    private static final List<Pair> PAIRS = List.of(
            new Pair("NED0 × RT0", 0, Family.RAVIART_THOMAS, List.of(0.85, 0.85, 0.85, 0.85)),
            new Pair("NED1 × BDM1", 0, Family.BDM, List.of(1.56, 1.60, 1.55, 0.56)),
            new Pair("NED1 × RT1", 1, Family.RAVIART_THOMAS, List.of(1.57, 1.57, 1.58, 1.58)),
            new Pair("NED2 × BDM2", 1, Family.BDM, List.of(2.60, 2.59, 2.57, 1.57)),
            new Pair("NED2 × RT2", 2, Family.RAVIART_THOMAS, List.of(2.58, 2.56, 2.57, 2.57)));

    /** Spaces for s and u, with the least rate in each norm. */
    private record Pair(String name, int last, Family fluxes, List<Double> asked) {
        DeRham complex() {
            return DeRham.of(CellShape.TETRAHEDRON, last, Family.NEDELEC, fluxes);
        }

        String label(int norm) {
            return name + ": " + NORMS.get(norm);
        }
    }

    private static HodgeLaplacian.Solution solve(
            CellMesh mesh, DeRham complex, int order, Function<Vector3dc, double[]> source) {
        try (Workers workers = new Workers(1)) {
            return new HodgeLaplacian(mesh, complex, order, workers, Phases.UNWATCHED).solve(source);
        }
    }

    private static double error(
            CellMesh mesh, Operand operand, IntFunction<double[]> unknowns, Function<Vector3dc, double[]> exact) {
        Gaps gaps = new Gaps(operand, 2 * operand.element().degree() + 3);
        return Math.sqrt(IntStream.range(0, mesh.cells())
                .mapToDouble(cell -> gaps.squaredError(mesh, cell, unknowns.apply(cell), exact))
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
    private static double[] errors(DeRham complex, CellMesh mesh) {
        var solution = solve(mesh, complex, 2, p -> vector(3, i -> -u(p, i, 0, 0) - u(p, i, 1, 1) - u(p, i, 2, 2)));
        return vector(4, norm -> error(complex, mesh, norm, norm < 2 ? solution::codifferential : solution::form));
    }

    /** In turn s, its curl, u and its divergence. */
    private static Function<Vector3dc, double[]> exact(int field) {
        return switch (field) {
            case 0 -> p -> vector(3, i -> u(p, i + 2, i + 1) - u(p, i + 1, i + 2));
            case 1 ->
                p -> vector(
                        3,
                        i -> u(p, i + 1, i, i + 1)
                                + u(p, i + 2, i, i + 2)
                                - u(p, i, i + 1, i + 1)
                                - u(p, i, i + 2, i + 2));
            case 2 -> p -> vector(3, i -> u(p, i));
            default -> p -> new double[] {u(p, 0, 0) + u(p, 1, 1) + u(p, 2, 2)};
        };
    }

    private static Operand operand(DeRham complex, int field) {
        return field % 2 == 0 ? Operand.value(complex.element(1 + field / 2)) : complex.derivative(1 + field / 2);
    }

    /** The fields whose squares make up one of the {@link #NORMS}. */
    private static int[] fields(int norm) {
        return IntStream.rangeClosed(norm - norm % 2, norm).toArray();
    }

    private static double error(DeRham complex, CellMesh mesh, int norm, IntFunction<double[]> unknowns) {
        return Arrays.stream(fields(norm))
                .mapToDouble(field -> error(mesh, operand(complex, field), unknowns, exact(field)))
                .reduce(0, Math::hypot);
    }

    /** The least error that the space allows in a norm: that of the projection in it, which knows nothing of the Laplacian. */
    private static double least(DeRham complex, CellMesh mesh, int norm) {
        Numbering numbering = new Numbering(mesh, new Numbering.Field(complex.element(1 + norm / 2), 1));
        List<CellForm> forms = new ArrayList<>();
        double[] side = new double[numbering.size()];
        for (int field : fields(norm)) {
            Operand operand = operand(complex, field);
            forms.add(new CellForm(Form.square(operand)));
            Sampler sampler = new Sampler(operand, 2 * operand.element().degree() + 3);
            IntStream.range(0, mesh.cells())
                    .forEach(cell -> numbering.scatter(cell, sampler.load(mesh, cell, exact(field)), side));
        }
        Term gram = numbering.term(() -> (cell, state, request, out) -> forms.forEach(form -> {
            double[] matrix = form.on(mesh, cell);
            IntStream.range(0, matrix.length).forEach(k -> out.tangent()[k] += matrix[k]);
        }));
        try (Workers workers = new Workers(1)) {
            double[] nearest = new CellSystem(
                            numbering, gram, new Holds(numbering.unknowns()), workers, Phases.UNWATCHED)
                    .solve(side, new double[0]);
            return error(complex, mesh, norm, cell -> numbering.local(cell, nearest));
        }
    }

    private static CellMesh inSix(int n) {
        return Grids.tetrahedra(n, n, n);
    }

    /** A regular tetrahedron and four corners in each small cube, which is the mirror image of its neighbours. */
    private static CellMesh inFive(int n) {
        CellMesh boxes = Grids.boxes(n, n, n);
        List<int[]> cells = new ArrayList<>();
        for (int box = 0; box < boxes.cells(); box++) {
            int[] corners = boxes.entities(box, 0);
            int mirror = box % n % 2 + 2 * (box / n % n % 2) + 4 * (box / n / n % 2);
            for (int[] cell : new int[][] {{0, 3, 5, 6}, {0, 1, 3, 5}, {0, 2, 3, 6}, {0, 4, 5, 6}, {3, 5, 6, 7}}) {
                cells.add(Arrays.stream(cell)
                        .map(corner -> corners[corner ^ mirror])
                        .toArray());
            }
        }
        return new CellMesh(CellShape.TETRAHEDRON, boxes.points(), cells);
    }

    private static void rates(Table table, Pair pair, CellMesh coarse, CellMesh fine) {
        double[] before = errors(pair.complex(), coarse);
        double[] after = errors(pair.complex(), fine);
        for (int norm = 0; norm < 4; norm++) {
            table.atLeast(pair.label(norm), Fields.rate(before[norm], after[norm]), pair.asked.get(norm));
        }
    }

    @Test
    @Tag("long")
    void convergesInCurlAndDiv() {
        try (Table table = new Table(
                METHOD,
                "Rates of the curl-div Laplacian",
                "Rognes, Kirby and Logg (2009), table 6.3, less 0.4 for the coarse meshes here, which have six tetrahedra to a cube: "
                        + "n = 4 to 8, and 2 to 4 for NED2.")) {
            for (Pair pair : PAIRS) {
                int n = pair.name.startsWith("NED2") ? 2 : 4;
                rates(table, pair, inSix(n), inSix(2 * n));
            }
        }
    }

    @Test
    @Tag("long")
    void convergesFromTheCoarsestMeshInFives() {
        try (Table table = new Table(
                METHOD,
                "Rates of the curl-div Laplacian with five tetrahedra to a cube",
                "The same limits, for n = 2 to 4; the paper does not give its meshes. This cut meets them for NED1, and is in turn too"
                        + " coarse for some of NED2. The bound on the ratio is not from the paper.")) {
            List<CellMesh> meshes = List.of(inFive(2), inFive(4));
            PAIRS.subList(1, 3).forEach(pair -> rates(table, pair, meshes.get(0), meshes.get(1)));
            PAIRS.subList(3, 5).forEach(pair -> againstTheBest(table, pair, meshes));
        }
    }

    @Test
    @Tag("long")
    void isNearlyTheBestThatTheCoarsestMeshAllows() {
        try (Table table = new Table(
                METHOD,
                "Rates of the curl-div Laplacian on the coarsest meshes",
                "With six tetrahedra to a cube, NED1 misses some of those limits for n = 2 to 4. So does the best approximation of the exact"
                        + " fields in the same spaces and norms, so the cause is the mesh. The bound on the ratio is not from the paper.")) {
            List<CellMesh> meshes = List.of(inSix(2), inSix(4));
            for (Pair pair : PAIRS.subList(1, 3)) {
                againstTheBest(table, pair, meshes);
            }
        }
    }

    /** For two meshes on which some rates are missed. The errors must be near the least possible, and those must miss too. */
    private static void againstTheBest(Table table, Pair pair, List<CellMesh> meshes) {
        DeRham complex = pair.complex();
        List<double[]> errors =
                meshes.stream().map(mesh -> errors(complex, mesh)).toList();
        double worst = 0;
        for (int k = 0; k < 4; k++) {
            int norm = k;
            double[] best = vector(2, level -> least(complex, meshes.get(level), norm));
            double[] ratios = vector(2, level -> errors.get(level)[norm] / best[level]);
            assertThat(Math.min(ratios[0], ratios[1])).isGreaterThanOrEqualTo(1);
            worst = Math.max(worst, Math.max(ratios[0], ratios[1]));
            double rate = Fields.rate(errors.get(0)[norm], errors.get(1)[norm]);
            double asked = pair.asked.get(norm);
            if (rate >= asked) {
                table.report(pair.label(norm), rate);
            } else {
                table.missed(pair.label(norm), rate, "≥ " + asked);
                table.atMost("the same for the best approximation", Fields.rate(best[0], best[1]), asked);
            }
        }
        table.atMost(pair.name + ": largest ratio of an error to the least possible", worst, 1.5);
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
