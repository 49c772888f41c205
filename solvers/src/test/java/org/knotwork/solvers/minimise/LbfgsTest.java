package org.knotwork.solvers.minimise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.knotwork.solvers.krylov.Operator;
import org.knotwork.solvers.path.Sums;

class LbfgsTest {
    private static final Lbfgs.Objective ROSENBROCK = (x, gradient) -> {
        double off = x[1] - x[0] * x[0];
        gradient[0] = -400 * x[0] * off - 2 * (1 - x[0]);
        gradient[1] = 200 * off;
        return 100 * off * off + (1 - x[0]) * (1 - x[0]);
    };

    private static double[] times(double[][] matrix, double[] vector) {
        return Arrays.stream(matrix).mapToDouble(row -> Sums.dot(row, vector)).toArray();
    }

    /** Eq. 30 of Blesgen and Amendola, over the pairs that are remembered. */
    @Test
    void theTwoLoopsAreTheDenseUpdate() {
        Random random = new Random(1);
        int size = 9;
        double[] diagonal = random.doubles(size, 1, 3).toArray();
        Operator first = (x, y) -> Arrays.setAll(y, i -> diagonal[i] * x[i]);
        double[][] steps = new double[8][];
        double[][] changes = new double[8][];
        SecantPairs pairs = new SecantPairs(5);
        for (int k = 0; k < 8; k++) {
            steps[k] = random.doubles(size, -1, 1).toArray();
            changes[k] = Sums.plus(random.doubles(size, -0.5, 0.5).toArray(), 2, steps[k]);
            pairs.add(steps[k], changes[k]);
        }
        pairs.add(steps[0], Sums.times(-1, steps[0]));
        double[] vector = random.doubles(size).toArray();
        for (boolean scaled : new boolean[] {false, true}) {
            double[] image = new double[size];
            first.apply(changes[7], image);
            double scale = scaled ? Sums.dot(steps[7], changes[7]) / Sums.dot(changes[7], image) : 1;
            double[][] h = new double[size][size];
            for (int i = 0; i < size; i++) {
                h[i][i] = scale * diagonal[i];
            }
            for (int k = 3; k < 8; k++) {
                double[] s = steps[k];
                double[] hy = times(h, changes[k]);
                double ys = Sums.dot(changes[k], s);
                for (int i = 0; i < size; i++) {
                    Sums.add(h[i], ((Sums.dot(changes[k], hy) / ys + 1) * s[i] - hy[i]) / ys, s);
                    Sums.add(h[i], -s[i] / ys, hy);
                }
            }
            assertThat(pairs.times(vector, first, scaled)).containsExactly(times(h, vector), within(1e-12));
        }
    }

    @Test
    void everyStepDownRosenbrocksValleyMeetsWolfesConditions() {
        Lbfgs search = new Lbfgs(ROSENBROCK, new double[] {-1.2, 1}, new SecantPairs(5));
        while (search.value() > 1e-22) {
            double[] point = search.point();
            double[] gradient = search.gradient();
            double value = search.value();
            assertThat(search.step(Operator.IDENTITY, true)).isTrue();
            double[] step = Sums.plus(search.point(), -1, point);
            assertThat(search.value()).isLessThanOrEqualTo(value + 1e-4 * Sums.dot(step, gradient));
            assertThat(Math.abs(Sums.dot(step, search.gradient())))
                    .isLessThanOrEqualTo(-0.9 * Sums.dot(step, gradient));
            assertThat(search.iterations()).isLessThan(60);
        }
    }

    @Test
    void pairsThatAreHandedOnContinueTheSearch() {
        double[] start = {-1.2, 1};
        Lbfgs whole = new Lbfgs(ROSENBROCK, start, new SecantPairs(5));
        SecantPairs pairs = new SecantPairs(5);
        Lbfgs part = new Lbfgs(ROSENBROCK, start, pairs);
        for (int k = 0; k < 12; k++) {
            whole.step(Operator.IDENTITY, true);
            part.step(Operator.IDENTITY, true);
            part = new Lbfgs(ROSENBROCK, part.point(), pairs);
        }
        assertThat(part.point()).isEqualTo(whole.point());
    }

    @Test
    void itKeepsOutOfForbiddenPlacesAndSeesBelowTheRoundOff() {
        Lbfgs search = new Lbfgs(
                (x, gradient) -> {
                    gradient[0] = 10 - 1 / x[0];
                    return x[0] > 0 ? 1e6 + 10 * x[0] - Math.log(x[0]) : Double.POSITIVE_INFINITY;
                },
                new double[] {3},
                new SecantPairs(3));
        for (int k = 0; k < 30; k++) {
            search.step(Operator.IDENTITY, true);
        }
        assertThat(search.point()[0]).isCloseTo(0.1, within(1e-13));
    }

    @Test
    void itStaysWhereThereIsNoMinimum() {
        Lbfgs search = new Lbfgs(
                (x, gradient) -> {
                    gradient[0] = 1;
                    return x[0];
                },
                new double[1],
                new SecantPairs(3));
        assertThat(search.step(Operator.IDENTITY, true)).isFalse();
        assertThat(search.point()).containsExactly(0);
    }
}
