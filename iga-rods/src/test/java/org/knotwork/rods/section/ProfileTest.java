package org.knotwork.rods.section;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.joml.Vector2d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProfileTest {
    /** Saint-Venant's coefficients, to the digits that handbooks give: of the constant, and of the largest stress. */
    @ParameterizedTest
    @CsvSource({"1,0.1406,0.208", "2,0.2287,0.246", "10,0.3123,0.312"})
    void aRectangleTwistsAsSaintVenantFound(double ratio, double stiffness, double stress) {
        Profile profile = Profile.rectangle(1, ratio);
        assertThat(profile.torsion() / ratio).isCloseTo(stiffness, within(1e-4));
        assertThat(Math.sqrt(3) / profile.vonMises(new double[] {0, 0, 0, 1, 0, 0}) / ratio)
                .isCloseTo(stress, within(1e-3));
    }

    @Test
    void theWarpingOfAFullQuarterGivesTheSeries() {
        assertThat(Warping.torsionConstant(0.4, 1, 2, 2.5, (y, z) -> true))
                .isCloseTo(Profile.rectangle(2, 5).torsion(), withinPercentage(0.02));
    }

    /** Bredt's 4 A^2 t / s, and a third of each strip's b t^3. */
    @Test
    void thinWallsHaveTheirLimits() {
        Profile box = Profile.box(100.1, 200.1, 0.1);
        assertThat(box.torsion()).isCloseTo(4 * 4e8 * 0.1 / 600, withinPercentage(0.1));
        assertThat(box.vonMises(new double[] {0, 0, 0, 1, 0, 0}))
                .isCloseTo(Math.sqrt(3) / (2 * 2e4 * 0.1), withinPercentage(0.3));
        assertThat(Profile.beam(100, 200, 0.1, 0.2).torsion())
                .isCloseTo((200 * 0.008 + 200 * 0.001) / 3, withinPercentage(0.2));
    }

    @Test
    void aRoundSectionCombinesItsMoments() {
        double modulus = Math.PI * 1000 / 32;
        assertThat(Profile.tube(10, 5).vonMises(new double[] {0, 0, 0, 8, 3, 4}))
                .isCloseTo(Math.sqrt(25 + 0.75 * 64) / modulus, withinPercentage(1e-9));
    }

    /** Steiner's theorem, and the way back to the centroid. */
    @Test
    void anOffsetCouplesStretchAndBending() {
        RodSection rib = RodSection.of(Profile.rectangle(2, 6), 1, 1, 0, 0, new Vector2d(0, 5));
        double[] forces = RodSection.times(rib.onCurve(1), new double[] {0, 0, 0, 0, 1, 0});
        assertThat(forces).containsExactly(new double[] {60, 0, 0, 0, 36 + 300, 0}, within(1e-12));
        rib.moveToCentroid(forces);
        assertThat(forces[4]).isCloseTo(36, within(1e-12));
    }
}
