package org.knotwork.shells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.knotwork.core.analysis.Structure;
import org.knotwork.core.patch.Continuity;
import org.knotwork.core.patch.Directors;
import org.knotwork.core.patch.Jet;
import org.knotwork.core.patch.JetForces;
import org.knotwork.core.patch.JetTangent;
import org.knotwork.core.patch.Patch;
import org.knotwork.core.patch.PatchQuadrature;
import org.knotwork.core.patch.QuadratureChoice;
import org.knotwork.core.patch.Shape;
import org.knotwork.core.term.Assembler;
import org.knotwork.core.term.Contribution;
import org.knotwork.core.term.Term;
import org.knotwork.nurbs.NurbsCurve;
import org.knotwork.nurbs.NurbsSurface;
import org.knotwork.nurbs.cell.CutGrid;
import org.knotwork.nurbs.face.Loop;
import org.knotwork.nurbs.face.Trim;
import org.knotwork.nurbs.face.TrimmedFace;
import org.knotwork.nurbs.shape.Surfaces;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.path.Sums;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/** The fast assembly against sums over each two functions at each point. */
class SumFactorisationTest {
    private static final double SAME = 1e-11;

    /** Unknowns of other patches, enough for the Vector API's kernels to be chosen. */
    private static final int BYSTANDERS = 40_000;

    private final Structure structure = new Structure();
    private final Random random = new Random(1);

    /** A sheared torus, whole or cut along a slanting line that leaves slivers. */
    private Patch patch(int degreeU, int degreeV, boolean trimmed, boolean large) {
        NurbsSurface given = Surfaces.torus(3, 1, 0, 1.2, 0.5, 2)
                .transformed(new Matrix4d().m10(0.3).m21(-0.2))
                .mapped(0, 1, 0, 1);
        NurbsSurface surface =
                given.on(given.u().refined(degreeU, 0.2, 0.45, 0.7), given.v().refined(degreeV, 0.3, 0.65));
        Continuity continuity = new Continuity(given, 1e-9);
        Vector3d[] corners = {new Vector3d(), new Vector3d(1, 0, 0), new Vector3d(1, 0.24, 0), new Vector3d(0, 0.68, 0)
        };
        Loop loop = new Loop(IntStream.range(0, 4)
                .mapToObj(i -> new Trim(NurbsCurve.line(corners[i], corners[(i + 1) % 4]), Trim.Kind.BOUNDARY, i + 1))
                .toList());
        CutGrid grid = new CutGrid(
                new TrimmedFace(given, List.of(loop)),
                surface.u().breaks(),
                surface.v().breaks());
        Patch patch = trimmed
                ? new Patch(surface, grid, continuity, structure.unknowns())
                : new Patch(surface, continuity, structure.unknowns());
        if (trimmed) {
            long reached = grid.pieces().stream()
                    .flatMap(piece -> IntStream.range(0, (degreeU + 1) * (degreeV + 1))
                            .mapToObj(
                                    a -> List.of(piece.column() + a % (degreeU + 1), piece.row() + a / (degreeU + 1))))
                    .distinct()
                    .count();
            assertThat((long) patch.allBlocks().length)
                    .as("some functions are extended")
                    .isLessThan(reached);
        }
        IntStream.range(0, large ? BYSTANDERS : 0)
                .forEach(i -> structure.unknowns().addPoint(new Vector3d()));
        return patch;
    }

    private void assertSame(Term fast, Term plain) {
        double[] state =
                random.doubles(structure.unknowns().size(), -0.02, 0.02).toArray();
        Assembler assembler = new Assembler(structure.unknowns(), List.of(fast), new Workers(1));
        SymmetricMatrix found = new SymmetricMatrix(assembler.pattern());
        SymmetricMatrix expected = found.copy();
        Assembler.Sum reference = new Assembler(structure.unknowns(), List.of(plain), new Workers(1))
                .tangent(state, expected, Monitor.NONE);
        // The second pass reads the geometry that the first has kept.
        for (int pass = 0; pass < 2; pass++) {
            Assembler.Sum sum = assembler.tangent(state, found, Monitor.NONE);
            found.addScaled(-1, expected);
            assertThat(largest(found)).isLessThan(SAME * largest(expected));
            assertThat(largest(Sums.plus(sum.residual(), -1, reference.residual())))
                    .isLessThan(SAME * largest(reference.residual()));
            assertThat(sum.energy()).isCloseTo(reference.energy(), within(SAME * Math.abs(reference.energy())));
        }
    }

    private static double largest(SymmetricMatrix matrix) {
        DoubleStream.Builder entries = DoubleStream.builder();
        matrix.forEachEntry((row, column, value) -> entries.add(value));
        return largest(entries.build().toArray());
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({
        "2,2,GAUSS,false,true",
        "3,3,GREVILLE,false,true",
        "3,5,GAUSS,false,false",
        "6,2,GAUSS,false,true",
        "2,9,GAUSS,false,true",
        "3,3,GAUSS,true,false",
        "4,3,GAUSS,true,true"
    })
    void theShellIsThatOfThePlainFormulas(
            int degreeU, int degreeV, QuadratureChoice rule, boolean trimmed, boolean large) {
        PatchQuadrature quadrature = rule.on(
                        patch(degreeU, degreeV, trimmed, large), KirchhoffLoveShell.ORDER, note -> {})
                .quadrature();
        new KirchhoffLoveShell(structure, quadrature, ShellModel.section(0.3, 1000, 0.3));

        assertSame(structure.terms().get(0), new PlainShell(quadrature, 0.3, 1000, 0.3));
    }

    /** As the Reissner-Mindlin shell uses them: two fields, with their values and slopes. */
    @ParameterizedTest
    @CsvSource({"2,3,false,false", "5,5,false,true", "3,2,true,true"})
    void twoFieldsAreSummedAsByPlainLoops(int degreeU, int degreeV, boolean trimmed, boolean large) {
        Patch patch = patch(degreeU, degreeV, trimmed, large);
        Directors directors = new Directors(patch, new Workers(1));
        double[] square = random.doubles(18 * 18, -1, 1).toArray();
        double[] hessian = IntStream.range(0, 18 * 18)
                .mapToDouble(i -> square[i] + square[i % 18 * 18 + i / 18])
                .toArray();

        assertSame(new Quadratic(directors, hessian, true), new Quadratic(directors, hessian, false));
    }

    /** The term whose stiffness is the same matrix at every point. */
    private record Quadratic(Directors directors, double[] hessian, boolean fast) implements Term {
        @Override
        public int elements() {
            return directors.patch().elements();
        }

        @Override
        public int[] blocks(int element) {
            return directors.bothBlocks(element);
        }

        @Override
        public Integrator integrator() {
            PatchQuadrature.Cursor cursor =
                    PatchQuadrature.gauss(directors.patch()).cursor();
            Jet jet = new Jet(cursor.shape(), 2);
            JetForces forces = new JetForces(cursor.shape(), 2);
            JetTangent tangent = new JetTangent(cursor.shape(), 2, 1);
            return (element, state, request, out) -> {
                int points = cursor.enter(element);
                jet.load(state);
                for (int q = 0; q < points; q++) {
                    Shape shape = cursor.shape(q);
                    double[] weighted = Sums.times(cursor.weight(q), hessian);
                    if (fast) {
                        addFast(weighted, jet, forces, tangent);
                    } else {
                        addPlain(weighted, shape, state, out);
                    }
                }
                forces.flush(out.residual());
                tangent.flush(out);
            };
        }

        private static void addFast(double[] weighted, Jet jet, JetForces forces, JetTangent tangent) {
            double[] values = IntStream.range(0, 18)
                    .mapToDouble(i -> jet.get(i / 9, Shape.Derivative.values()[i / 3 % 3], new Vector3d())
                            .get(i % 3))
                    .toArray();
            double[] pulls = IntStream.range(0, 18)
                    .mapToDouble(i -> Sums.dot(values, Arrays.copyOfRange(weighted, 18 * i, 18 * i + 18)))
                    .toArray();
            IntStream.range(0, 6)
                    .forEach(k -> forces.add(k / 3, k % 3, pulls[3 * k], pulls[3 * k + 1], pulls[3 * k + 2]));
            forces.endPoint();
            tangent.add(weighted);
        }

        private static void addPlain(double[] weighted, Shape shape, double[] state, Contribution out) {
            int each = 3 * shape.count();
            double[][] functions =
                    Stream.of(Shape.Derivative.values()).map(shape::functions).toArray(double[][]::new);
            for (int row = 0; row < 2 * each; row++) {
                for (int column = 0; column < 2 * each; column++) {
                    double entry = 0;
                    for (int k = 0; k < 9; k++) {
                        entry += functions[k / 3][row % each / 3]
                                * functions[k % 3][column % each / 3]
                                * weighted[
                                        18 * (9 * (row / each) + 3 * (k / 3) + row % 3)
                                                + 9 * (column / each)
                                                + 3 * (k % 3)
                                                + column % 3];
                    }
                    out.residual()[row] += entry * state[column];
                    out.tangent()[row * out.stride() + column] += entry;
                }
            }
        }
    }
}
