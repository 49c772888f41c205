package org.knotwork.fem.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.field.CavityProblem.Medium;
import org.knotwork.fem.form.Operand;
import org.knotwork.fem.kit.Fields;
import org.knotwork.fem.kit.Grids;
import org.knotwork.fem.kit.Grids.Diagonals;
import org.knotwork.fem.kit.Table;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.eigen.Pencil;

class CavityTest {
    private static final Workers ALONE = new Workers(1);
    private static final List<Medium> EMPTY = List.of(new Medium(1, 1));
    private static final double PI = Math.PI;

    private static CavityProblem closed(CellMesh mesh) {
        return new CavityProblem(mesh, EMPTY, new Zone(mesh.dimension() - 1, List.of()), Optional.empty());
    }

    private static CavityProblem periodic(CellMesh mesh, List<Medium> media, double x, double y, double z) {
        return new CavityProblem(
                mesh, media, new Zone(mesh.dimension() - 1, List.of()), Optional.of(new Vector3d(x, y, z)));
    }

    private static List<CavityMode> modes(CavityProblem problem, Cavity.Form form, int degree, int count) {
        return new Cavity(problem, form, degree).modes(count, ALONE, Phases.UNWATCHED);
    }

    private static double[] values(CavityProblem problem, Cavity.Form form, int degree, int count) {
        return modes(problem, form, degree, count).stream()
                .mapToDouble(CavityMode::eigenvalue)
                .toArray();
    }

    private static double gap(double[] values, double... references) {
        assertThat(values).hasSameSizeAs(references);
        return IntStream.range(0, values.length)
                .mapToDouble(k -> Math.abs(values[k] / references[k] - 1))
                .max()
                .orElseThrow();
    }

    private static CellMesh crissCross(int n) {
        return Grids.scaled(Grids.triangles(n, n, Diagonals.CRISS_CROSS), PI, PI, 1);
    }

    @Test
    void edgeElementsHaveNoFalseModes() {
        CellMesh mesh = crissCross(16);
        double[] values = values(closed(mesh), Cavity.Form.GALERKIN, 1, 20);
        double[] listed = {1.00027, 1.00027, 1.99786, 4.00425, 4.00425, 4.99381, 4.99381, 7.96567};
        try (Table rows = new Table(
                "cavity",
                "Square cavity on a criss-cross mesh",
                "Rognes, Kirby and Logg (2009), section 6.2; the values are recomputed independently, not in the paper.")) {
            Pencil pencil = Pencils.edges(mesh, mesh.boundary(), 1);
            rows.near("free unknowns", Pencils.free(pencil).length, 1504, 0);
            rows.near("zero eigenvalues", Pencils.countBelow(pencil, 1e-8), 481, 0);
            for (int k = 0; k < listed.length; k++) {
                rows.near("eigenvalue " + (k + 1), values[k], listed[k], 2e-5);
            }
            rows.near("eigenvalue 20", values[19], 19.89951, 2e-5);
            rows.near(
                    "eigenvalues in (5.1, 7.9)",
                    Arrays.stream(values).filter(v -> v > 5.1 && v < 7.9).count(),
                    0,
                    0);
            double[] nodal = Pencils.lowest(Pencils.nodal(mesh, Operand.Operator.CURL), 18);
            rows.near("nodal elements, false eigenvalue 8", nodal[7], 5.98074, 2e-5);
            rows.near("nodal elements, false eigenvalue 16", nodal[15], 14.71658, 2e-5);
            rows.near("nodal elements, false eigenvalue 17", nodal[16], 14.71658, 2e-5);
        }
    }

    @Test
    @Tag("long")
    void aStablePairHasAFalseMode() {
        double[][] table = {
            {1.00428, 1.00428, 2.01711, 4.06804, 4.06804, 5.10634, 5.10634, 5.92293, 8.27128, 9.34085, 9.34085},
            {1.00190, 1.00190, 2.00761, 4.03037, 4.03037, 5.04748, 5.04748, 5.96578, 8.12151, 9.15309, 9.15309},
            {1.00107, 1.00107, 2.00428, 4.01710, 4.01710, 5.02674, 5.02674, 5.98074, 8.06845, 9.08640, 9.08640},
            {1.00068, 1.00069, 2.00274, 4.01095, 4.01095, 5.01712, 5.01712, 5.98767, 8.04383, 9.05537, 9.05537}
        };
        int[] unknowns = {254, 574, 1022, 1598};
        try (Table rows = new Table(
                "cavity",
                "False mode of nodal vectors",
                "Boffi, Compatible discretizations for eigenvalue problems, table 1.")) {
            for (int level = 0; level < table.length; level++) {
                int n = 8 + 4 * level;
                Pencil pencil = Pencils.nodal(crissCross(n), Operand.Operator.DIV);
                double[] values = Pencils.lowest(pencil, 11);
                double[] printed = table[level];
                assertThat(Pencils.free(pencil)).hasSize(unknowns[level]);
                rows.near("n = " + n + ", the false eigenvalue", values[7], printed[7], 2e-5);
                rows.atMost(
                        "n = " + n + ", worst difference of all 11",
                        IntStream.range(0, 11)
                                .mapToDouble(k -> Math.abs(values[k] - printed[k]))
                                .max()
                                .orElseThrow(),
                        2e-5);
            }
            List<AcousticMode> modes = new AcousticCavity(closed(crissCross(16)), Cavity.Form.DISPLACEMENT, 1)
                    .modes(8, ALONE, Phases.UNWATCHED);
            rows.atMost("RT0, n = 16, eigenvalue 7", modes.get(6).eigenvalue(), 5.1);
            rows.atLeast("RT0, n = 16, eigenvalue 8", modes.get(7).eigenvalue(), 7.9);
        }
    }

    private static boolean outside(double x) {
        return Math.abs(x - 0.5) > 1.0 / 6;
    }

    @Test
    @Tag("long")
    void theFormsAgreeRoundHolesAndVoids() {
        CellMesh cube = Grids.distorted(Grids.tetrahedra(3, 3, 3), 0.02, 1);
        CellMesh ring = Grids.kept(Grids.triangles(3, 3, Diagonals.CRISS_CROSS), p -> outside(p.x()) || outside(p.y()));
        CellMesh hollow = Grids.kept(cube, p -> outside(p.x()) || outside(p.y()) || outside(p.z()));
        CellMesh pierced = Grids.kept(cube, p -> outside(p.x()) || outside(p.y()));
        CellMesh apart = Grids.kept(Grids.triangles(3, 3, Diagonals.RISING), p -> outside(p.x()));
        try (Table rows = new Table(
                "cavity",
                "Three forms against a dense solver",
                "Boffi's eqs. 4.7 to 4.9, which share their eigenvalues by his theorem 4.1; the worst relative difference of six.")) {
            rows.atMost("coaxial section", formsGap(ring, false, 2, 1e-6), 1e-8);
            rows.atMost("two pieces with magnetic walls", formsGap(apart, true, 2, 1), 1e-8);
            rows.atMost("cube with a void", formsGap(hollow, false, 1, 1e5), 1e-8);
            rows.atMost("pierced cube with magnetic walls", formsGap(pierced, true, 1, 1e-3), 1e-8);
        }
    }

    private static double formsGap(CellMesh unit, boolean magnetic, int degree, double size) {
        Zone none = new Zone(unit.dimension() - 1, List.of());
        double[] reference = Arrays.stream(
                        Pencils.dense(Pencils.edges(unit, magnetic ? none : unit.boundary(), degree)))
                .filter(value -> value > 1e-6)
                .limit(6)
                .map(value -> value / (6 * size * size))
                .toArray();
        CellMesh mesh = Grids.shuffled(Grids.scaled(unit, size, size, size), 3);
        CavityProblem problem =
                new CavityProblem(mesh, List.of(new Medium(3, 2)), magnetic ? mesh.boundary() : none, Optional.empty());
        return Arrays.stream(Cavity.Form.values())
                .mapToDouble(form -> gap(values(problem, form, degree, 6), reference))
                .max()
                .orElseThrow();
    }

    /** Of the permittivity times the field's square, or of the curl's square over the permeability. */
    private static double energy(CavityProblem problem, CavityMode mode, boolean magnetic) {
        return Math.pow(
                Fields.norm(problem.mesh(), 6, s -> {
                    Medium medium = problem.media().get(problem.mesh().region(s.cell()));
                    return Stream.of(mode, mode.imaginary())
                            .mapToDouble(part -> magnetic
                                    ? part.curl(s.cell(), s.at()).lengthSquared() / medium.permeability()
                                    : part.field(s.cell(), s.at()).lengthSquared() * medium.permittivity())
                            .sum();
                }),
                2);
    }

    @Test
    void findsTheBandsOfALayeredMedium() {
        CellMesh plain = Grids.shuffled(Grids.scaled(Grids.triangles(6, 1, Diagonals.CRISS_CROSS), 1, 0.1, 1), 8);
        CellMesh mesh = plain.withRegions(IntStream.range(0, plain.cells())
                .map(cell -> plain.middle(2, cell).x() < 0.5 ? 0 : 1)
                .toArray());
        CavityProblem problem = periodic(mesh, List.of(new Medium(1, 1), new Medium(8, 0.5)), 2, 0, 0);
        try (Table rows = new Table(
                "cavity",
                "Bloch waves across two layers",
                "Closed form: the cosine of the turn in one period, here of 2, from each band's eigenvalue at degree 3.")) {
            for (Cavity.Form form : Cavity.Form.values()) {
                List<CavityMode> modes = modes(problem, form, 3, 2);
                assertThat(modes.get(1).eigenvalue())
                        .isGreaterThan(2 * modes.get(0).eigenvalue());
                for (CavityMode mode : modes) {
                    double k = Math.sqrt(mode.eigenvalue());
                    double cosine = Math.cos(k / 2) * Math.cos(k) - 2.125 * Math.sin(k / 2) * Math.sin(k);
                    rows.near(form.word() + ", band " + (modes.indexOf(mode) + 1), cosine, Math.cos(2), 1e-4);
                    assertThat(energy(problem, mode, false)).isCloseTo(1, within(1e-7));
                    assertThat(energy(problem, mode, true) / mode.eigenvalue()).isCloseTo(1, within(1e-7));
                }
            }
        }
    }

    @Test
    void aBlochWaveTurnsForwards() {
        CellMesh mesh = Grids.shuffled(Grids.triangles(3, 3, Diagonals.ALTERNATING), 1);
        CavityMode mode = modes(periodic(mesh, EMPTY, 0.6, 0.8, 0), Cavity.Form.GALERKIN, 3, 1)
                .get(0);
        double[] at = {0.1, 0.3, 0};
        Vector3dc across = new Vector3d(-0.8, 0.6, 0);
        IntToDoubleFunction phase = cell -> Math.atan2(
                        mode.imaginary().field(cell, at).dot(across),
                        mode.field(cell, at).dot(across))
                - mesh.at(cell, at).position().dot(0.6, 0.8, 0);
        for (int cell = 1; cell < mesh.cells(); cell++) {
            assertThat(Math.IEEEremainder(phase.applyAsDouble(cell) - phase.applyAsDouble(0), 2 * PI))
                    .isCloseTo(0, within(1e-3));
        }
    }

    @Test
    @Tag("long")
    void findsThePlaneWavesOfAnEmptyCell() {
        CellMesh mesh = Grids.shuffled(Grids.tetrahedra(3, 3, 3), 6);
        try (Table rows =
                new Table("cavity", "Empty periodic cube", "Closed form, for Boffi's eq. 4.11 on 162 tetrahedra.")) {
            double[] lowest = values(periodic(mesh, EMPTY, 1, 0, 0), Cavity.Form.GALERKIN, 1, 3);
            rows.within("wave vector (1, 0, 0), degree 1, eigenvalue 1", lowest[0], 1, 0.02);
            rows.within("eigenvalue 2", lowest[1], 1, 0.02);
            rows.atLeast("eigenvalue 3", lowest[2], 20);
            double next = Math.pow(2 * PI - 2, 2) + 1.25;
            for (Cavity.Form form : Cavity.Form.values()) {
                double[] oblique = values(periodic(mesh, EMPTY, 1, -2, 0.5), form, 2, 4);
                rows.atMost(
                        form.word() + ", (1, -2, 0.5), degree 2, worst of four",
                        gap(oblique, 5.25, 5.25, next, next),
                        0.02);
                rows.within(
                        form.word() + ", (0.003, 0, 0)",
                        values(periodic(mesh, EMPTY, 0.003, 0, 0), form, 2, 3)[1],
                        9e-6,
                        1e-5);
                rows.within(
                        form.word() + ", (0, 0, 0)",
                        values(periodic(mesh, EMPTY, 0, 0, 0), form, 2, 1)[0],
                        4 * PI * PI,
                        0.03);
                rows.within(
                        form.word() + ", (pi, 0, 0)",
                        values(periodic(mesh, EMPTY, PI, 0, 0), form, 2, 4)[3],
                        PI * PI,
                        0.01);
            }
        }
    }

    /** The square or cube of side 2 about the origin onto the unit disc, or a cylinder of height 1, by rays. */
    private static CellMesh round(CellMesh unit) {
        UnaryOperator<Vector3dc> map = p -> {
            Vector3d q = new Vector3d(2 * p.x() - 1, 2 * p.y() - 1, 0);
            return q.mul(Math.max(Math.abs(q.x), Math.abs(q.y)) / Math.max(1e-300, q.length()))
                    .add(0, 0, p.z());
        };
        CellMesh straight = Grids.mapped(unit, map);
        Set<Integer> rim = Set.copyOf(unit.closure(unit.boundary(), 1).entities());
        return straight.curved(edge -> {
            Vector3dc middle = unit.middle(1, edge);
            boolean mantle = Math.max(Math.abs(middle.x() - 0.5), Math.abs(middle.y() - 0.5)) > 0.5 - 1e-9;
            Vector3d chord = new Vector3d(straight.middle(1, edge));
            double radius = Math.hypot(chord.x, chord.y);
            return rim.contains(edge) && mantle ? chord.mul(1 / radius, 1 / radius, 1) : chord;
        });
    }

    @Test
    @Tag("long")
    void followsACurvedWall() {
        CellMesh disc = round(Grids.shuffled(Grids.triangles(4, 4, Diagonals.ALTERNATING), 2));
        double first = Math.pow(1.8411837813, 2);
        try (Table rows =
                new Table("cavity", "Disc of 32 cells, degree 3", "Closed form: the zeros of Bessel functions.")) {
            for (Cavity.Form form : Cavity.Form.values()) {
                rows.within("electric, " + form.word(), values(closed(disc), form, 3, 2)[1], first, 5e-4);
            }
            CavityProblem open =
                    new CavityProblem(disc, List.of(new Medium(4, 0.25)), disc.boundary(), Optional.empty());
            for (Cavity.Form form : List.of(Cavity.Form.GALERKIN, Cavity.Form.DISPLACEMENT)) {
                AcousticMode rigid = new AcousticCavity(closed(disc), form, 3)
                        .modes(1, ALONE, Phases.UNWATCHED)
                        .get(0);
                AcousticMode mode = new AcousticCavity(open, form, 3)
                        .modes(1, ALONE, Phases.UNWATCHED)
                        .get(0);
                rows.within("sound, rigid rim, " + form.word(), rigid.eigenvalue(), first, 5e-4);
                rows.within("sound, open rim, " + form.word(), mode.eigenvalue(), Math.pow(2.4048255577, 2), 5e-4);
                assertThat(Fields.norm(disc, 8, s -> 4 * Math.pow(mode.pressure(s.cell(), s.at()), 2)))
                        .isCloseTo(1, within(1e-6));
                // The integral of p x . grad p is minus that of p squared, in the plane and with no pressure on the
                // rim.
                assertThat(Fields.norm(
                                disc,
                                8,
                                s -> -4
                                        * mode.pressure(s.cell(), s.at())
                                        * mode.gradient(s.cell(), s.at()).dot(s.position())))
                        .isCloseTo(1, within(1e-2));
            }
        }
    }

    @Test
    @Tag("long")
    void findsTheModesOfBoxesAndCylinders() {
        try (Table rows =
                new Table("cavity", "Cavities in space", "Closed form; the worst relative error of the lowest five.")) {
            double two = 2 * PI * PI;
            for (int degree = 2; degree <= 4; degree++) {
                int n = degree == 2 ? 4 : 2;
                CavityProblem cube = closed(Grids.shuffled(Grids.tetrahedra(n, n, n), degree));
                for (Cavity.Form form : Cavity.Form.values()) {
                    rows.atMost(
                            "cube, " + n + "³ boxes, degree " + degree + ", " + form.word(),
                            gap(values(cube, form, degree, 5), two, two, two, 1.5 * two, 1.5 * two),
                            degree < 4 ? 0.01 : 0.001);
                }
            }
            double te = Math.pow(1.8411837813, 2) + PI * PI;
            double tm = Math.pow(3.8317059702, 2);
            CavityProblem cylinder = closed(round(Grids.shuffled(Grids.tetrahedra(4, 4, 2), 1)));
            for (Cavity.Form form : Cavity.Form.values()) {
                rows.atMost(
                        "cylinder, curved cells, degree 3, " + form.word(),
                        gap(values(cylinder, form, 3, 5), Math.pow(2.4048255577, 2), te, te, tm, tm),
                        0.002);
            }
        }
    }

    @Test
    @Tag("long")
    void takesGradedMeshesContrastsAndHighDegrees() {
        CellMesh square = Grids.scaled(Grids.triangles(2, 2, Diagonals.ALTERNATING), PI, PI, 1);
        CellMesh corner = Grids.mapped(
                Grids.kept(Grids.triangles(24, 24, Diagonals.ALTERNATING), p -> p.x() < 0.5 || p.y() < 0.5), p -> {
                    Vector3d q = new Vector3d(2 * p.x() - 1, 2 * p.y() - 1, 0);
                    return q.mul(Math.pow(Math.max(Math.abs(q.x), Math.abs(q.y)), 2));
                });
        CellMesh strip = Grids.scaled(Grids.triangles(40, 1, Diagonals.CRISS_CROSS), 1, 0.01, 1);
        CellMesh filled = strip.withRegions(IntStream.range(0, strip.cells())
                .map(cell -> strip.middle(2, cell).x() < 0.5 ? 0 : 1)
                .toArray());
        CavityProblem layered = new CavityProblem(
                filled, List.of(new Medium(1, 1), new Medium(1e3, 1e-3)), new Zone(1, List.of()), Optional.empty());
        for (Cavity.Form form : Cavity.Form.values()) {
            assertThat(gap(values(closed(square), form, 6, 3), 1, 1, 2)).isLessThan(1e-8);
            // Dauge's benchmark for the L-shaped domain, whose first mode is singular.
            assertThat(gap(values(closed(corner), form, 3, 4), 1.47562182, 3.53403137, PI * PI, PI * PI))
                    .isLessThan(2e-4);
            assertThat(gap(values(layered, form, 3, 3), PI * PI, 4 * PI * PI, 9 * PI * PI))
                    .isLessThan(1e-6);
        }
    }

    @Test
    @Tag("long")
    void theFormsAgreeOnCrystalsAndSlivers() {
        UnaryOperator<Vector3dc> wavy = p -> new Vector3d(
                p.x() + 0.04 * Math.sin(2 * PI * p.x()) * Math.cos(2 * PI * p.y()),
                p.y() + 0.05 * Math.sin(2 * PI * p.y()),
                p.z());
        for (CellMesh whole : List.of(Grids.triangles(3, 3, Diagonals.CRISS_CROSS), Grids.tetrahedra(3, 3, 1))) {
            CellMesh holed = Grids.kept(whole, p -> outside(p.x()) || outside(p.y()));
            double z = whole.dimension() == 3 ? 0.4 : 0;
            double[] reference = values(periodic(Grids.bent(holed, wavy), EMPTY, 1, 2, z), Cavity.Form.GALERKIN, 2, 5);
            CellMesh mesh = Grids.bent(Grids.shuffled(holed, 1), wavy);
            for (Cavity.Form form : Cavity.Form.values()) {
                // The rule on a curved cell is not exact, and turns with the numbering.
                assertThat(gap(values(periodic(mesh, EMPTY, 1 + 2 * PI, 2, z), form, 2, 5), reference))
                        .isLessThan(1e-4);
            }
        }
        CellMesh flat = Grids.scaled(Grids.distorted(Grids.tetrahedra(3, 3, 3), 0.09, 2), 1, 1, 1e-3);
        CellMesh slivers = Grids.mapped(
                Grids.tetrahedra(3, 3, 3),
                p -> new Vector3d(p.x(), p.y(), Math.abs(p.z() - 2.0 / 3) < 0.1 ? 0.3334 : p.z()));
        // One vertex comes up to the face across from it, which leaves a single cap among sound cells.
        CellMesh capped = Grids.mapped(
                Grids.tetrahedra(3, 3, 3),
                p -> p.distance(1.0 / 3, 1.0 / 3, 1.0 / 3) < 0.01 ? new Vector3d(p).add(0.16665, -0.16665, 0) : p);
        for (CellMesh mesh : List.of(flat, slivers, capped)) {
            double[] reference = Arrays.stream(Pencils.dense(Pencils.edges(mesh, mesh.boundary(), 1)))
                    .skip(8)
                    .limit(60)
                    .toArray();
            for (Cavity.Form form : Cavity.Form.values()) {
                assertThat(gap(values(closed(mesh), form, 1, 60), reference)).isLessThan(1e-7);
            }
        }
    }

    @Test
    void givesAllTheModesOfASmallMeshAndNoMore() {
        CellMesh mesh = Grids.distorted(Grids.triangles(3, 3, Diagonals.RISING), 0.05, 1);
        double[] all = Arrays.stream(Pencils.dense(Pencils.edges(mesh, mesh.boundary(), 1)))
                .filter(value -> value > 1e-6)
                .toArray();
        for (Cavity.Form form : Cavity.Form.values()) {
            assertThat(gap(values(closed(mesh), form, 1, all.length), all)).isLessThan(1e-9);
            assertThatThrownBy(() -> values(closed(mesh), form, 1, all.length + 1))
                    .isInstanceOf(UnsolvableException.class)
                    .hasMessageContaining("fewer modes");
        }
        try (Workers team = new Workers(3)) {
            assertThat(new Cavity(closed(mesh), Cavity.Form.GALERKIN, 2)
                            .modes(2, team, Phases.UNWATCHED)
                            .get(1)
                            .eigenvalue())
                    .isEqualTo(values(closed(mesh), Cavity.Form.GALERKIN, 2, 2)[1]);
        }
    }

    private static void refuses(String cause, CavityProblem problem) {
        assertThatThrownBy(() -> modes(problem, Cavity.Form.GALERKIN, 1, 1))
                .isInstanceOf(UnsolvableException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void refusesWhatItCannotSolve() {
        CellMesh mesh = Grids.triangles(4, 4, Diagonals.RISING);
        refuses(
                "meshed alike",
                periodic(Grids.mapped(mesh, p -> new Vector3d(p.x(), Math.pow(p.y(), 1 + p.x()), 0)), EMPTY, 1, 0, 0));
        refuses("meshed alike", periodic(round(mesh), EMPTY, 1, 0, 0));
        refuses("meshed alike", periodic(Grids.kept(mesh, p -> p.x() < 0.75 || p.y() < 0.75), EMPTY, 1, 0, 0));
        refuses("leaves the plane", periodic(mesh, EMPTY, 1, 0, 1));
        refuses("exactly zero", periodic(mesh, EMPTY, 1e-7, 0, 0));
        refuses("periodic side", new CavityProblem(mesh, EMPTY, mesh.boundary(), Optional.of(new Vector3d())));
        refuses("not a piece of the boundary", new CavityProblem(mesh, EMPTY, mesh.all(1), Optional.empty()));
        refuses("permeability", periodic(mesh, List.of(new Medium(1, -1)), 1, 0, 0));
        refuses("triangles or tetrahedra", closed(Grids.boxes(2, 2)));
        assertThatThrownBy(() -> new AcousticCavity(closed(mesh), Cavity.Form.EQUILIBRIUM, 1))
                .hasMessageContaining("no 'equilibrium' form");
    }
}
