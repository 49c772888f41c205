package org.knotwork.nurbs.floating;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.joml.Vector2d;
import org.knotwork.nurbs.KnotVector;

/** Properties of floating B-splines on random knots, points and levels. */
class FloatingRowTest {
    private static FloatingRow row(Random random, int degree, boolean closed) {
        double[] breaks = ascending(random, degree + 4 + random.nextInt(5), 3);
        RowBasis basis = new RowBasis(degree, closed, breaks);
        double turned = closed ? 4 * random.nextDouble() - 2 : 0;
        double[] levels = Arrays.stream(ascending(random, basis.size() + (closed ? 1 : 0), 1))
                .limit(basis.size())
                .map(level -> level + turned)
                .toArray();
        return new FloatingRow(
                basis,
                random.doubles(basis.size()).toArray(),
                random.doubles(basis.size()).toArray(),
                levels);
    }

    private static double[] ascending(Random random, int count, double end) {
        double[] sums = new double[count];
        for (int k = 1; k < count; k++) {
            sums[k] = sums[k - 1] + 0.2 + random.nextDouble();
        }
        return Arrays.stream(sums).map(sum -> end * sum / sums[count - 1]).toArray();
    }

    private static FloatingRow any(Random random) {
        return row(random, 1 + random.nextInt(4), random.nextBoolean());
    }

    private static void assertSame(FloatingRow row, FloatingRow other, double from, double tolerance) {
        for (double u = from; u <= 3; u += 0.07) {
            assertThat(Arrays.copyOf(other.at(u), 3)).containsExactly(Arrays.copyOf(row.at(u), 3), within(tolerance));
        }
    }

    @Property(seed = "1", tries = 100)
    void anOpenBasisIsTheUsualOne(@ForAll long seed) {
        Random random = new Random(seed);
        RowBasis basis = row(random, 1 + random.nextInt(4), false).basis();
        KnotVector usual = KnotVector.smooth(basis.degree(), basis.breaks());
        double u = 3 * random.nextDouble();
        double[] values = new double[basis.degree() + 1];
        double[] slopes = new double[values.length];
        basis.evaluate(basis.span(u), u, values, slopes, 0);
        assertThat(DoubleStream.concat(Arrays.stream(values), Arrays.stream(slopes))
                        .toArray())
                .containsExactly(usual.evaluate(usual.span(u), u, 1), within(1e-11));
    }

    /** With the regulation points as coefficients, the level itself is reproduced (Hille, Kumar and De Lorenzis 2023, appendix A). */
    @Property(seed = "2", tries = 200)
    void theBasisSumsToOneAndReproducesLinearFieldsForAnyFloating(@ForAll long seed) {
        Random random = new Random(seed);
        int degree = 1 + random.nextInt(4);
        boolean closed = random.nextBoolean();
        List<FloatingRow> rows =
                Stream.generate(() -> row(random, degree, closed)).limit(4).toList();
        FloatingSurface surface = new FloatingSurface(rows);
        double level = random.nextDouble();
        double across = 3 * random.nextDouble();
        List<FloatingSurface.Value> basis = surface.basis(level, across);
        assertThat(basis.stream().mapToDouble(FloatingSurface.Value::value).sum())
                .isCloseTo(1, within(1e-12));
        assertThat(basis.stream().mapToDouble(one -> one.value() * one.row()).sum())
                .isCloseTo(across, within(1e-12));
        assertThat(basis.stream()
                        .mapToDouble(one -> one.value()
                                * (2
                                        + new Vector2d(3, -5)
                                                .dot(rows.get(one.row()).controlPoint(one.function()))))
                        .sum())
                .isCloseTo(2 + new Vector2d(3, -5).dot(surface.point(level, across)), within(1e-12));
        assertThat(rows)
                .allSatisfy(row -> assertThat(Math.IEEEremainder(
                                row.at(new FloatingMap(row).parameter(level))[FloatingRow.LEVEL] - level, 1))
                        .isCloseTo(0, within(1e-12)));
    }

    @Property(seed = "3", tries = 200)
    void aKnotComesAndGoesWithoutATrace(@ForAll long seed) {
        Random random = new Random(seed);
        FloatingRow row = any(random);
        int span = random.nextInt(row.basis().spans());
        FloatingRow finer = RowEdits.inserted(
                row,
                row.basis().knot(span)
                        + (0.2 + 0.6 * random.nextDouble())
                                * (row.basis().knot(span + 1) - row.basis().knot(span)));
        assertThat(finer.basis().size()).isEqualTo(row.basis().size() + 1);
        assertSame(row, finer, 0, 1e-12);
        assertSame(row, RowEdits.removed(finer, span + 1).row(), 0, 1e-12);
    }

    @Property(seed = "4", tries = 200)
    void aRemovalMovesTheRowNoFurtherThanItSays(@ForAll long seed) {
        Random random = new Random(seed);
        FloatingRow row = any(random);
        RowEdits.Removal removal =
                RowEdits.removed(row, 1 + random.nextInt(row.basis().spans() - 1));
        for (double u = 0; u <= 3; u += 0.03) {
            assertThat(removal.row().point(u).distance(row.point(u)))
                    .isLessThan(removal.shift().length() + 1e-12);
        }
    }

    @Property(seed = "5", tries = 50)
    void aRowThatIsCutShortIsExtendedToWhatItWas(@ForAll long seed) {
        Random random = new Random(seed);
        RowBasis basis = row(random, 2 + random.nextInt(3), false).basis();
        double[] x =
                IntStream.range(0, basis.size()).mapToDouble(basis::greville).toArray();
        FloatingRow straight = new FloatingRow(
                basis, x, Arrays.stream(x).map(value -> 2 * value).toArray(), x);
        FloatingRow longer = RowEdits.extended(straight, new Vector2d(-0.1, -0.2));
        assertThat(longer.basis().start()).isCloseTo(-0.1, within(1e-12));
        for (double u = -0.1; u < 3; u += 0.1) {
            assertThat(longer.point(u).distance(u, 2 * u)).isLessThan(1e-12);
        }
    }

    @Property(seed = "6", tries = 50)
    void aFitFindsTheRowOfItsSamples(@ForAll long seed) {
        FloatingRow row = any(new Random(seed));
        double[] parameters =
                IntStream.rangeClosed(0, 200).mapToDouble(k -> 3 * k / 200.0).toArray();
        FloatingRow fitted = RowFit.of(
                row.basis(),
                parameters,
                Arrays.stream(parameters)
                        .mapToObj(u -> Arrays.copyOf(row.at(u), 3))
                        .toArray(double[][]::new));
        assertThat(fitted.channel(FloatingRow.X)).containsExactly(row.channel(FloatingRow.X), within(1e-9));
        assertThat(fitted.channel(FloatingRow.LEVEL)).isSorted();
    }
}
