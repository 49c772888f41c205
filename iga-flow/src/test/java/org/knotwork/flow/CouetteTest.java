package org.knotwork.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.knotwork.flow.body.Body;
import org.knotwork.nurbs.floating.FloatingRow;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.path.Sums;

/** Against the closed form of Taylor-Couette flow, in which alpha is 10 and beta -0.1 (eqs. 83 and 84). */
class CouetteTest {
    private static final Fluid NEWTONIAN = Fluid.newtonian(2);
    private static final Fluid OLDROYD = new Fluid(0.5, 1.5, 0.1);

    private static double velocityError(FlowFields fields) {
        return Cases.error(fields, site -> site.value(Body.VX), place -> -place.y * (10 - 0.1 / place.lengthSquared()));
    }

    private static FlowState run(FlowProblem problem, double time, Workers workers) {
        Stepper stepper = Cases.stepper(problem, workers);
        return Cases.until(stepper, stepper.start(Cases.ring(problem), time), time);
    }

    @Test
    void floatingRowsKeepTheProfileForTwoTurns() {
        FlowProblem problem = Cases.couette(NEWTONIAN, 24, 12, Cases.pace(Pace.Scheme.MIDPOINT, 0, true));
        Stepper stepper = Cases.stepper(problem, Cases.ONE);
        FlowState state = stepper.start(Cases.ring(problem), 1);
        for (int quarter = 1; quarter <= 8; quarter++) {
            state = Cases.until(stepper, state, quarter * Cases.TURN / 4);
            assertThat(velocityError(stepper.look(state))).isLessThan(1e-2);
        }
        assertThat(state.body().area()).isCloseTo(0.03 * Math.PI, withinPercentage(0.05));
        assertThat(state.counts().cuts()).isZero();
        // Layers that always leant one way would have carried the row next to the inner rim outwards.
        assertThat(state.body().row(11).point(0).length()).isCloseTo(0.1 + 0.1 / 12, within(0.03 * 0.1 / 12));
    }

    @Test
    void plainSplinesBreakDownInTheFirstTurn() {
        assertThatThrownBy(() -> run(
                        Cases.couette(NEWTONIAN, 24, 12, Cases.pace(Pace.Scheme.MIDPOINT, 0, false)),
                        Cases.TURN,
                        Cases.ONE))
                .isInstanceOf(Breakdown.class);
    }

    /** The pressure is 2 eta_p lambda beta^2 / r^4, less its mean of 7.5. The paper prints pi for eta_p. */
    @Test
    void thePolymerSqueezesTheInnerCylinder() {
        FlowProblem problem = Cases.couette(OLDROYD, 36, 24, Cases.pace(Pace.Scheme.MIDPOINT, 0, true));
        FlowFields fields = Cases.stepper(problem, Cases.ONE).look(run(problem, Cases.TURN, Cases.ONE));
        assertThat(Cases.error(fields, fields::pressure, place -> 0.003 / Math.pow(place.length(), 4) - 7.5))
                .isLessThan(0.05);
    }

    /** The outer rim turns as a rigid body, and the polymer's stress starts up. The order is read from three lengths of step. */
    @ParameterizedTest
    @CsvSource({"MIDPOINT, 2", "EULER, 1"})
    void theErrorFallsWithTheSchemesOrder(Pace.Scheme scheme, int order) {
        List<Body> bodies = DoubleStream.of(2e-3, 1e-3, 5e-4)
                .mapToObj(step -> run(Cases.couette(OLDROYD, 16, 6, Cases.pace(scheme, step, false)), 0.04, Cases.ONE)
                        .body())
                .toList();
        for (Function<Body, double[]> numbers : List.<Function<Body, double[]>>of(
                body -> body.gather(FloatingRow.X), body -> body.lines().get(3).stress())) {
            double[] first = Sums.plus(numbers.apply(bodies.get(0)), -1, numbers.apply(bodies.get(1)));
            double[] second = Sums.plus(numbers.apply(bodies.get(1)), -1, numbers.apply(bodies.get(2)));
            assertThat(Math.log(Sums.dot(first, first) / Sums.dot(second, second)) / Math.log(4))
                    .isCloseTo(order, within(0.2));
        }
    }

    /** Forward Euler is stable for steps below about twice 1 / (1 / lambda + eta_p / lambda eta_s), which is 0.6 ms here. */
    @Test
    void aStepThatWouldBeUnstableIsShortened() {
        FlowProblem problem =
                Cases.couette(new Fluid(0.5, 1.5, 1.2e-3), 16, 6, Cases.pace(Pace.Scheme.EULER, 0.01, true));
        FlowState state = run(problem, 0.05, Cases.ONE);
        assertThat(state.counts().steps()).isGreaterThan(80);
        assertThat(velocityError(Cases.stepper(problem, Cases.ONE).look(state))).isLessThan(1e-2);
    }

    @Test
    void theThreadsChangeNoDigit() {
        FlowProblem problem = Cases.couette(OLDROYD, 16, 8, Cases.pace(Pace.Scheme.MIDPOINT, 0, true));
        try (Workers three = new Workers(3)) {
            assertThat(run(problem, 0.1, three).body().gather(FloatingRow.X))
                    .isEqualTo(run(problem, 0.1, Cases.ONE).body().gather(FloatingRow.X));
        }
    }
}
