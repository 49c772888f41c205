package org.knotwork.fem.rubber;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.knotwork.fem.rubber.Bodies.METHOD;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellPlace;
import org.knotwork.fem.kit.Fields;
import org.knotwork.fem.kit.Grids;
import org.knotwork.fem.kit.Table;
import org.knotwork.fem.rubber.CompatibleStrainSolid.Options;
import org.knotwork.fem.solid.Holds;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.krylov.Stop;
import org.knotwork.solvers.path.Sums;

class SphereTest {
    private static final Options PUBLISHED = Bodies.published(Constraint.VOLUME, 1e6);
    private static final String[] FIELDS = {"U", "K", "P", "p"};

    private record Solved(CompatibleStrainState state, double leastRatio) {}

    /** By undamped Newton from the closed form, as the references were found. A run would not accept the inverted corners. */
    private static Solved published(Sphere sphere) {
        Spaces spaces = new Spaces(sphere.stretched(), PUBLISHED);
        Holds holds = spaces.field.holds(spaces.problem.supports());
        double[] state = spaces.atRest();
        spaces.field.nodes(sphere.mesh().all(3), (first, position) -> {
            for (int k = 0; k < 3; k++) {
                state[first + k] = sphere.displacement(position).get(k);
            }
        });
        for (int cell = 0; cell < sphere.mesh().cells(); cell++) {
            state[spaces.indices(cell)[Spaces.PRESSURE]] =
                    sphere.multiplier(sphere.mesh().middle(3, cell).length());
        }
        Equations equations = new Equations(spaces, new Workers(1));
        Equations.Point point = equations.at(state, new double[] {1});
        Corrector corrector = new Corrector(equations, point, holds, Monitor.NONE);
        for (int iteration = 0; corrector.length(point.residual) > 1e-11; iteration++) {
            assertThat(iteration).isLessThan(12);
            corrector.displacements.factor(point);
            double[] change =
                    corrector.solve(point, point.residual, new Stop(1e-6, 50)).orElseThrow();
            point = equations.at(Sums.plus(point.state, 1, change), point.factors);
        }
        return new Solved(
                new CompatibleStrainState(equations, point, holds), point.cells[point.mostCrushed()].leastRatio());
    }

    private static double[] rows(Table table, int n, int unknowns, double... references) {
        Sphere sphere = Sphere.of(n, 3);
        Solved solved = published(sphere);
        double[] errors = sphere.errors(solved.state);
        table.near(
                "n = " + n + ", unknowns",
                new CompatibleStrainSolid(sphere.stretched(), PUBLISHED).unknowns(),
                unknowns,
                0);
        for (int k = 0; k < FIELDS.length; k++) {
            table.within("n = " + n + ", error of " + FIELDS[k], errors[k], references[k], 0.03);
        }
        table.report("n = " + n + ", least J", solved.leastRatio);
        return errors;
    }

    @Test
    void theCoarsestMeshHasTheRecomputedErrors() {
        try (Table table = new Table(
                METHOD,
                "Hollow sphere, cavity stretched threefold, on 24 tetrahedra",
                "Faghih Shojaei and Yavari (2019), example 1, as published. The relative L2 errors were recomputed independently.")) {
            rows(table, 2, 999, 1.333e-2, 0.1071, 0.3429, 0.1748);
        }
    }

    @Test
    @Tag("long")
    void thePublishedFormHasTheRecomputedErrors() {
        try (Table table = new Table(
                METHOD,
                "Hollow sphere, cavity stretched threefold, as published",
                "Faghih Shojaei and Yavari (2019), example 1. The relative L2 errors were recomputed independently, and are not in the paper. These solutions have a negative J in the corners of some cells, so a run refuses them; the default form, with its barrier, has none.")) {
            double[] coarse = rows(table, 2, 999, 1.333e-2, 0.1071, 0.3429, 0.1748);
            rows(table, 3, 2928, 5.920e-3, 0.06464, 0.2354, 0.1169);
            double[] fine = rows(table, 4, 6459, 3.336e-3, 0.04651, 0.1818, 0.08991);
            for (int k = 0; k < FIELDS.length; k++) {
                table.atLeast("rate of " + FIELDS[k], Fields.rate(coarse[k], fine[k]), k == 0 ? 1.8 : 0.85);
            }
        }
    }

    @Test
    void aRunNeverAcceptsAnInvertedCell() {
        assertThatThrownBy(() -> Bodies.solve(Sphere.of(1, 3).stretched(), PUBLISHED, 1))
                .isInstanceOf(UnsolvableException.class)
                .hasMessageContainingAll("inside out", "near (", "beyond time");
    }

    @Test
    void strainAndStressAreCompatibleAcrossFaces() {
        Sphere sphere = new Sphere(Grids.shuffled(Sphere.of(2, 3).mesh(), 11), 3);
        try (Table table = new Table(METHOD, "Continuity on the sphere, numbered at random", "By construction.")) {
            continuity(table, "as published", sphere.mesh(), published(sphere).state);
            continuity(table, "default", sphere.mesh(), Bodies.solve(sphere.stretched(), Options.DEFAULT, 1));
        }
    }

    private static void continuity(Table table, String form, CellMesh mesh, CompatibleStrainState state) {
        double[] jumps = new double[2];
        mesh.integrate(
                mesh.all(2),
                3,
                s -> mesh.across(s.entity()).ifPresent(other -> {
                    double[] there =
                            CellPlace.in(mesh, other.cell(), s.position()).at();
                    Matrix3d strain = state.displacementGradient(s.cell(), s.at());
                    Matrix3d stress = state.firstPiola(s.cell(), s.at());
                    Matrix3d strainJump =
                            state.displacementGradient(other.cell(), there).sub(strain);
                    Matrix3d stressJump = state.firstPiola(other.cell(), there).sub(stress);
                    for (int row = 0; row < 3; row++) {
                        double along = strainJump
                                .getRow(row, new Vector3d())
                                .cross(s.normal())
                                .length();
                        double across = stressJump.getRow(row, new Vector3d()).dot(s.normal());
                        jumps[0] = Math.max(jumps[0], along / Math.sqrt(Fields.square(strain)));
                        jumps[1] = Math.max(jumps[1], Math.abs(across) / Math.sqrt(Fields.square(stress)));
                    }
                }));
        double[] gained = new double[mesh.cells()];
        double[] volumes = new double[mesh.cells()];
        mesh.integrate(mesh.all(3), 9, s -> {
            Matrix3d f = state.displacementGradient(s.cell(), s.at()).add(new Matrix3d());
            gained[s.cell()] += s.weight() * (f.determinant() - 1);
            volumes[s.cell()] += s.weight();
        });
        table.atMost(form + ", jump of K t", jumps[0], 1e-10);
        table.atMost(form + ", jump of P n", jumps[1], 1e-10);
        table.atMost(
                form + ", a cell's mean of J - 1",
                IntStream.range(0, gained.length)
                        .mapToDouble(cell -> Math.abs(gained[cell] / volumes[cell]))
                        .max()
                        .orElseThrow(),
                1e-9);
    }

    @Test
    @Tag("long")
    void theDefaultFormConverges() {
        try (Table table = new Table(
                METHOD,
                "Hollow sphere, cavity stretched threefold, default form",
                "Closed form; relative L2 errors. On these meshes the raw p keeps a pattern that alternates from cell to cell, and P follows it. The reported stress is averaged, and is free of it.")) {
            Sphere coarse = Sphere.of(4, 3);
            Sphere fine = Sphere.of(8, 3);
            double[] before = coarse.errors(Bodies.solve(coarse.stretched(), Options.DEFAULT, 1));
            double[] after = fine.errors(Bodies.solve(fine.stretched(), Options.DEFAULT, 1));
            String[] names = {"U", "K", "P", "p", "the reported stress", "the stress from P"};
            for (int k = 0; k < names.length; k++) {
                table.report("n = 4, error of " + names[k], before[k]);
                table.report("n = 8, error of " + names[k], after[k]);
            }
            table.atLeast("rate of U", Fields.rate(before[0], after[0]), 1.8);
            table.atLeast("rate of K", Fields.rate(before[1], after[1]), 0.85);
            table.atLeast("rate of the reported stress", Fields.rate(before[4], after[4]), 0.85);
            for (int k = 2; k < 4; k++) {
                table.missed("rate of " + names[k], Fields.rate(before[k], after[k]), "≥ 0.85");
            }
            double[] plain = fine.errors(published(fine).state);
            table.report("n = 8 as published, error of P", plain[2]);
            table.report("n = 8 as published, error of p", plain[3]);
        }
    }

    @Test
    @Tag("long")
    void aPressureInflatesItUpToALimit() {
        Sphere sphere = Sphere.of(4, 1.25);
        double limit = IntStream.range(100, 300)
                .mapToDouble(k -> new Sphere(sphere.mesh(), k / 100.0).cavityPressure())
                .max()
                .orElseThrow();
        try (Table table = new Table(METHOD, "Hollow sphere under a pressure that follows", "Closed form; n = 4.")) {
            table.within(
                    "the closed form's pressure at a stretch of 3",
                    Sphere.of(1, 3).cavityPressure(),
                    0.634507,
                    1e-6);
            var state = Bodies.solve(sphere.inflated(sphere.cavityPressure()), Options.DEFAULT, 1);
            table.within(
                    "growth of the cavity's radius",
                    Fields.displacement(sphere.mesh(), state, 0, 0, 0.5).z,
                    0.125,
                    0.03);
            table.atMost("imbalance of forces", Bodies.imbalance(state), 1e-8);
            assertThatThrownBy(() -> Bodies.solve(sphere.inflated(1), Options.DEFAULT, 2))
                    .isInstanceOfSatisfying(UnsolvableException.class, refusal -> {
                        Matcher time = Pattern.compile("beyond time (\\S+) .*limit load")
                                .matcher(refusal.getMessage());
                        assertThat(time.find()).as(refusal.getMessage()).isTrue();
                        table.within(
                                "limit pressure, from the refusal", Double.parseDouble(time.group(1)), limit, 0.02);
                    });
        }
    }
}
