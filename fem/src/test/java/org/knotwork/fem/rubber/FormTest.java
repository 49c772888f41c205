package org.knotwork.fem.rubber;

import static org.assertj.core.api.Assertions.assertThat;
import static org.knotwork.fem.rubber.Bodies.METHOD;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.kit.Grids;
import org.knotwork.fem.kit.Table;
import org.knotwork.fem.material.Rubber;
import org.knotwork.fem.material.SolidMaterial;
import org.knotwork.fem.rubber.CompatibleStrainSolid.Options;
import org.knotwork.fem.solid.SolidLoad;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidSupport;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.path.Sums;

class FormTest {
    private static final CellMesh CUBE = Grids.shuffled(
            Grids.mapped(Grids.tetrahedra(1, 1, 1), p -> new Vector3d(p).add(0, 0.3 * p.x(), 0.2 * p.x() * p.y())), 2);

    @Test
    void tangentsAreThoseOfDifferences() {
        double rigid = Double.POSITIVE_INFINITY;
        Rubber neoHookean = new Rubber.NeoHookean(1, rigid);
        Rubber modified = new Rubber.ModifiedMooneyRivlin(0.1, 0.05, 10, 2);
        try (Table table = new Table(
                METHOD,
                "Tangents against differences",
                "The largest relative difference in any field's equations, at a random state under a pressure that follows.")) {
            check(table, "compressible", new Rubber.NeoHookean(1, 3), Bodies.published(Constraint.VOLUME, 2));
            check(table, "incompressible, J - 1", neoHookean, Bodies.published(Constraint.VOLUME, 2));
            check(table, "incompressible, ln J", neoHookean, Bodies.published(Constraint.LOGARITHM, 2));
            check(
                    table,
                    "Mooney-Rivlin with the barrier",
                    new Rubber.MooneyRivlin(0.4, 0.1, rigid),
                    new Options(Constraint.VOLUME, 2));
            check(table, "modified Mooney-Rivlin", modified, Bodies.published(Constraint.VOLUME, 2));
            check(table, "the same with a pressure, J - 1", modified, new Options(Constraint.VOLUME, 2));
            check(table, "the same with a pressure, ln J", modified, new Options(Constraint.LOGARITHM, 2));
        }
    }

    private static void check(Table table, String label, Rubber rubber, Options options) {
        SolidLoad pressure = new SolidLoad.Pressure(Grids.side(CUBE, 0, 1), p -> 1 + p.y(), 0);
        Spaces spaces = new Spaces(Bodies.problem(CUBE, new SolidMaterial(rubber, 0, 0), List.of(), pressure), options);
        Equations equations = new Equations(spaces, new Workers(1));
        Random random = new Random(4);
        double[] state = random.doubles(spaces.numbering.size(), -0.01, 0.01).toArray();
        spaces.field.nodes(CUBE.all(3), (first, p) -> state[first] += 0.3 * p.y() + 0.1 * p.x());
        double[] factors = {0.7};
        // The pressure's equation is scaled by the compliance, whose own change counts only away from its root.
        Equations.Point first = equations.at(state, factors);
        for (int cell = 0; cell < CUBE.cells(); cell++) {
            int index = spaces.indices(cell)[Spaces.PRESSURE];
            double compliance = first.cells[cell].compliance();
            state[index] += compliance == 0 ? -2 : first.residual[index] / spaces.volume(cell) / compliance;
        }
        Equations.Point point = equations.at(state, factors);
        double[] change = random.doubles(state.length, -1, 1).toArray();
        double[] exact = point.times(change);
        double step = 1e-7;
        double[] error = Sums.plus(
                exact,
                -0.5 / step,
                Sums.plus(
                        equations.at(Sums.plus(state, step, change), factors).residual,
                        -1,
                        equations.at(Sums.plus(state, -step, change), factors).residual));
        int[] starts = {
            0,
            spaces.numbering.first(1, 1, 0),
            spaces.numbering.first(2, 2, 0),
            spaces.numbering.first(3, 3, 0),
            state.length
        };
        double worst = 0;
        for (int field = 0; field < (spaces.law(0).hasPressure() ? 4 : 3); field++) {
            worst = Math.max(
                    worst,
                    largest(error, starts[field], starts[field + 1])
                            / largest(exact, starts[field], starts[field + 1]));
        }
        table.atMost(label, worst, 1e-6);
        checkStiffness(spaces, point, change);
    }

    /** The matrix that is factorised is the same tangent's block. */
    private static void checkStiffness(Spaces spaces, Equations.Point point, double[] change) {
        int size = Spaces.MISMATCH;
        CellForm form = new CellForm(spaces).at(0, point.state);
        double[] matrix = new double[size * size];
        double[] coupling = new double[size];
        form.stiffness(matrix, coupling);
        double[] local = spaces.local(0, change);
        Arrays.fill(local, size, Spaces.PRESSURE, 0);
        double[] image = new double[Spaces.PER_CELL];
        form.times(local, 0, image);
        double scale = largest(image, 0, size);
        for (int i = 0; i < size; i++) {
            image[i] -= coupling[i] * local[Spaces.PRESSURE];
            for (int j = 0; j < size; j++) {
                image[i] -= matrix[size * Math.max(i, j) + Math.min(i, j)] * local[j];
            }
        }
        assertThat(largest(image, 0, size)).isLessThan(1e-12 * scale);
    }

    private static double largest(double[] vector, int from, int to) {
        return Arrays.stream(vector, from, to).map(Math::abs).max().orElseThrow();
    }

    @Test
    void theInnerFunctionsControlEveryStress() {
        CellMesh mesh = Grids.tetrahedra(2, 2, 2);
        Spaces spaces = new Spaces(Bodies.problem(mesh, Bodies.incompressible(1), List.of()), Options.DEFAULT);
        try (Table table = new Table(
                METHOD,
                "Rank of the stress's coupling on 48 tetrahedra",
                "Recomputed independently; not in the paper. There are 360 unknowns of P.")) {
            table.near("with the inner functions of K", 3 * rank(spaces, Spaces.STRAIN_FUNCTIONS), 360, 0);
            table.near("without them", 3 * rank(spaces, StrainElement.ON_EDGES), 336, 0);
        }
    }

    /** Of one row. The columns of U are sums of those of K, and add nothing. */
    private static int rank(Spaces spaces, int functions) {
        double[][] rows = new double[spaces.mesh.count(2)][spaces.numbering.size() / 3];
        for (int cell = 0; cell < spaces.mesh.cells(); cell++) {
            for (int face = 0; face < Spaces.FACES; face++) {
                for (int k = 0; k < functions; k++) {
                    rows[spaces.mesh.entities(cell, 2)[face]][spaces.indices(cell)[Spaces.MISMATCH + 3 * k] / 3] +=
                            spaces.pairing(cell, face, k);
                }
            }
        }
        List<double[]> basis = new ArrayList<>();
        for (double[] row : rows) {
            double length = Math.sqrt(Sums.dot(row, row));
            basis.forEach(unit -> Sums.add(row, -Sums.dot(unit, row), unit));
            double rest = Math.sqrt(Sums.dot(row, row));
            if (rest > 1e-8 * length) {
                basis.add(Sums.times(1 / rest, row));
            }
        }
        return basis.size();
    }

    /** With a small penalty K is far from grad U, so that a plain displacement element would fail this. */
    @Test
    void theFieldsSatisfyThePapersEquationsInItsOwnBases() {
        double alpha = 20;
        CellMesh mesh = Grids.shuffled(Grids.distorted(Grids.tetrahedra(2, 2, 2), 0.1, 1), 3);
        Vector3d weight = new Vector3d(0.1, 0, -0.2);
        SolidProblem problem = Bodies.problem(
                mesh,
                Bodies.incompressible(1),
                List.of(SolidSupport.still(Grids.side(mesh, 0, 0), Bodies.AXES)),
                SolidLoad.Dead.even(mesh.all(3), weight));
        CompatibleStrainState state = Bodies.solve(problem, Bodies.published(Constraint.LOGARITHM, alpha), 1);
        Spaces spaces = new Spaces(problem, Options.DEFAULT);
        Map<List<Integer>, Vector3d> sums = new HashMap<>();
        double[] logarithms = new double[mesh.cells()];
        double mismatch = 0;
        for (int cell = 0; cell < mesh.cells(); cell++) {
            for (List<Double> point : NodalRule.POINTS) {
                double[] at = {point.get(1), point.get(2), point.get(3)};
                double volume = point.get(4) * spaces.volume(cell);
                Matrix3d f = state.displacementGradient(cell, at).add(new Matrix3d());
                Matrix3d gap = state.displacementGradient(cell, at).sub(gradient(mesh, state, cell, at));
                Matrix3d traction = new Matrix3d(gap).scale(-alpha).add(state.firstPiola(cell, at));
                Matrix3d law = f.normal(new Matrix3d())
                        .scale(state.multiplier(cell))
                        .add(f)
                        .sub(traction);
                mismatch = Math.max(mismatch, largest(gap.get(new double[9]), 0, 9));
                logarithms[cell] += volume * Math.log(f.determinant());
                addWorks(mesh, cell, at, volume, List.of(traction, law, gap), weight, sums);
            }
        }
        try (Table table = new Table(
                METHOD,
                "The weak form, with a penalty of only 20",
                "Faghih Shojaei and Yavari (2019), eq. 3.14, integrated afresh from the four fields with the paper's functions.")) {
            table.atLeast("largest entry of K - grad U", mismatch, 1e-3);
            String[] names = {"equilibrium", "material law", "compatibility"};
            for (int k = 0; k < names.length; k++) {
                int equation = k;
                table.atMost(
                        "residual of " + names[k],
                        sums.entrySet().stream()
                                .filter(entry -> entry.getKey().get(0) == equation)
                                .mapToDouble(entry -> entry.getValue().length())
                                .max()
                                .orElseThrow(),
                        1e-9);
            }
            table.atMost("residual of incompressibility", largest(logarithms, 0, logarithms.length), 1e-9);
        }
    }

    /** Central differences are exact for a quadratic. */
    private static Matrix3d gradient(CellMesh mesh, CompatibleStrainState state, int cell, double[] at) {
        Matrix3d gradient = new Matrix3d();
        for (int k = 0; k < 3; k++) {
            double[] ahead = at.clone();
            double[] behind = at.clone();
            ahead[k] += 0.5;
            behind[k] -= 0.5;
            gradient.setColumn(k, state.displacement(cell, ahead).sub(state.displacement(cell, behind)));
        }
        return gradient.mul(mesh.at(cell, at).inverse());
    }

    /** Each test function is known by its equation and its vertices, and works with that equation's tensor. */
    private static void addWorks(
            CellMesh mesh,
            int cell,
            double[] at,
            double volume,
            List<Matrix3d> tensors,
            Vector3d weight,
            Map<List<Integer>, Vector3d> sums) {
        int[] v = mesh.entities(cell, 0);
        double[] l = new double[4];
        double[] slopes = new double[12];
        mesh.shape().weights(at, l, slopes);
        mesh.at(cell, at).gradients(slopes, slopes);
        Vector3d[] g = IntStream.range(0, 4)
                .mapToObj(k -> new Vector3d(slopes[3 * k], slopes[3 * k + 1], slopes[3 * k + 2]))
                .toArray(Vector3d[]::new);
        Map<List<Integer>, Vector3d> functions = new HashMap<>();
        for (int i = 0; i < 4; i++) {
            for (int j = 0; j < 4; j++) {
                if (i != j) {
                    functions.put(List.of(1, v[i], v[j]), new Vector3d(g[j]).mul(l[i]));
                }
                if (i <= j
                        && mesh.points().get(v[i]).x() + mesh.points().get(v[j]).x() > 0) {
                    functions.put(
                            List.of(0, v[i], v[j]), new Vector3d(g[j]).mul(l[i]).fma(l[j], g[i]));
                    sums.computeIfAbsent(List.of(0, v[i], v[j]), key -> new Vector3d())
                            .fma(-volume * l[i] * l[j], weight);
                }
            }
        }
        for (int i = 1; i < 4; i++) {
            functions.put(
                    List.of(1, -1, cell, i),
                    new Vector3d(g[i]).mul(l[0]).fma(-l[i], g[0]).mul(l[i % 3 + 1] * l[(i + 1) % 3 + 1]));
        }
        for (int[] face : mesh.shape().facets()) {
            Vector3d flux = new Vector3d();
            for (int k = 0; k < 3; k++) {
                flux.fma(l[face[k]], g[face[(k + 1) % 3]].cross(g[face[(k + 2) % 3]], new Vector3d()));
            }
            functions.put(List.of(2, v[face[0]], v[face[1]], v[face[2]]), flux);
        }
        functions.forEach((name, function) -> sums.computeIfAbsent(name, key -> new Vector3d())
                .fma(volume, tensors.get(name.get(0)).transform(function)));
    }

    @Test
    void theRuleIsExactToDegreeSix() {
        assertThat(NodalRule.POINTS)
                .hasSize(42)
                .allMatch(point -> point.stream().allMatch(entry -> entry >= 0));
        int[] factorials = {1, 1, 2, 6, 24, 120, 720};
        for (int a = 0; a <= 6; a++) {
            for (int b = 0; a + b <= 6; b++) {
                for (int c = 0; a + b + c <= 6; c++) {
                    int[] powers = {a, b, c, 6 - a - b - c};
                    double sum = 0;
                    for (List<Double> point : NodalRule.POINTS) {
                        double term = point.get(4) * 60480;
                        for (int k = 0; k < 4; k++) {
                            term *= Math.pow(point.get(k), powers[k]) / factorials[powers[k]];
                        }
                        sum += term;
                    }
                    assertThat(Math.abs(sum - 1)).isLessThan(1e-14);
                }
            }
        }
    }

    @Test
    void anInversionBetweenThePointsIsFound() {
        // Along the first edge J = (1 - 5 t) (1 - 4.9 t), which is negative between its roots.
        Matrix3d[] corners = {new Matrix3d(), new Matrix3d().scaling(-4, -3.9, 1), new Matrix3d(), new Matrix3d()};
        assertThat(Inversion.isPositive(corners, 18)).isFalse();
        corners[1] = new Matrix3d().rotationZ(2.8);
        assertThat(Inversion.isPositive(corners, 18)).isTrue();
    }
}
