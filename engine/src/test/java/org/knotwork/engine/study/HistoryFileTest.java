package org.knotwork.engine.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each file says that the factor rises to 4 in 2 seconds. */
class HistoryFileTest {
    @TempDir
    Path folder;

    private History read(String text) throws IOException {
        Files.writeString(folder.resolve("h.csv"), text.replace('|', '\n'));
        return History.read(
                new Node.Scalar(new Place("a.yaml", 1, "history"), "h.csv", false),
                new Quantities(UnitSystem.METRE),
                folder.resolve("a.yaml"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0,0|2,4",
                "Run 3|time factor|0 0|2 4",
                "factor,time|0,0|4,2",
                "Time (ms);load|0;0|2000,0;4",
                "t [ms] f|0 0|2000 4"
            })
    void aHeadingSaysWhichColumnIsTheTimeAndItsUnit(String text) throws IOException {
        assertThat(read(text).at(1)).isCloseTo(2, within(1e-12));
    }

    @Test
    void aSpoiltFirstRowIsNoTitle() {
        assertThatThrownBy(() -> read("time,factor|NaN,0|1,2|2,4")).hasMessageContaining("h.csv:2: 'NaN' does not fit");
    }
}
