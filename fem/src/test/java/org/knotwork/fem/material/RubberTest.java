package org.knotwork.fem.material;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;

class RubberTest {
    private static final Rubber MOONEY = new Rubber.MooneyRivlin(831.25, 166.25, 10000);
    private static final Rubber MODIFIED = new Rubber.ModifiedMooneyRivlin(42000, 84000, 1e5, 10);

    /** The closed forms for tables 2 and 3 of Hille, Betsch and Franke. */
    @Test
    void smallStrainsHaveTheirConstants() {
        assertThat(MOONEY.shear()).isEqualTo(1995);
        assertThat(MOONEY.lame()).isEqualTo(10665);
        assertThat(MODIFIED.shear()).isEqualTo(756000);
        assertThat(MODIFIED.lame()).isCloseTo(8.252e7, withinPercentage(1e-9));
    }

    @Test
    void restIsFreeOfStressAndSlopesAreDerivatives() {
        for (Rubber rubber : List.of(MOONEY, MODIFIED, new Rubber.NeoHookean(80, 4000))) {
            assertThat(2 * rubber.ofLines(3).slope()
                            + 4 * rubber.ofAreas(3).slope()
                            + rubber.ofVolume(1).slope())
                    .isCloseTo(0, within(1e-9));
            for (DoubleFunction<Rubber.Part> part :
                    List.<DoubleFunction<Rubber.Part>>of(rubber::ofLines, rubber::ofAreas, rubber::ofVolume)) {
                Rubber.Part above = part.apply(1.1 + 1e-6);
                Rubber.Part below = part.apply(1.1 - 1e-6);
                assertThat((above.value() - below.value()) / 2e-6)
                        .isCloseTo(part.apply(1.1).slope(), withinPercentage(1e-5));
                assertThat((above.slope() - below.slope()) / 2e-6)
                        .isCloseTo(part.apply(1.1).curvature(), withinPercentage(1e-5));
            }
        }
    }
}
