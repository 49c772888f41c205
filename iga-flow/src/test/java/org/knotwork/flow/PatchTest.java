package org.knotwork.flow;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.joml.Vector2d;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.knotwork.flow.body.Body;
import org.knotwork.flow.bounds.Border;
import org.knotwork.flow.bounds.Drift;
import org.knotwork.flow.bounds.HeldSide;

/** The square of section 4.1 expands evenly. The printed errors are those of table 1, on other floated points. */
class PatchTest {
    private static double[] errors(int degree, int density) {
        Vector2d x = new Vector2d(1, 0);
        Vector2d y = new Vector2d(0, 1);
        Drift out = new Drift(new Vector2d(1, 1), 0);
        Stepper stepper = Cases.stepper(
                Cases.problem(
                        Fluid.newtonian(50),
                        List.of(
                                new HeldSide(Border.START, Optional.of(x), Drift.REST),
                                        new HeldSide(Border.END, Optional.of(x), out),
                                new HeldSide(Border.FIRST_ROW, Optional.of(y), Drift.REST),
                                        new HeldSide(Border.LAST_ROW, Optional.of(y), out)),
                        new Grain(degree, 4, 5 - degree, density, Pressures.Pair.NONE, 0.25, 0.25, 1),
                        Cases.pace(Pace.Scheme.EULER, 0, false)),
                Cases.ONE);
        FlowFields fields = stepper.look(stepper.start(Cases.square(degree, density, false), 1));
        return new double[] {
            Math.log10(Cases.error(fields, site -> site.value(Body.VX), Vector2d::x)),
            Math.log10(Cases.error(fields, site -> site.value(Body.VY), Vector2d::y))
        };
    }

    @ParameterizedTest
    @CsvSource({"1, -3.79, -3.04", "2, -4.80, -4.45", "3, -7.13, -6.18"})
    void theErrorsAreWithinADecadeOfThePapersAndFallWithTheDensity(int degree, double printedX, double printedY) {
        double[] usual = errors(degree, 2);
        double[] dense = errors(degree, 8);
        assertThat(usual[0]).isLessThan(printedX + 1);
        assertThat(usual[1]).isLessThan(printedY + 1);
        assertThat(dense[0]).isLessThan(usual[0] - 0.5);
        assertThat(dense[1]).isLessThan(usual[1] - 0.5);
    }
}
