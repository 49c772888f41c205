package org.knotwork.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RatiosTest {
    /** The ratios are 1, 3 and 2, though the medians of the two figures are equal. */
    @ParameterizedTest
    @CsvSource({"2, met", "1.9, MISSED"})
    void theMedianOfThePairsRatiosIsJudged(double limit, String verdict) {
        Ratios ratios = new Ratios("time", limit);
        ratios.add(5, 5);
        ratios.add(3, 1);
        ratios.add(10, 5);

        assertThat(ratios.row()).containsPattern("2\\.00 +1\\.00 to 3\\.00").endsWith(verdict);
    }
}
