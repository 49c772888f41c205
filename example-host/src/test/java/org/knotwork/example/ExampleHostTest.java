package org.knotwork.example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.knotwork.testing.StudyTests;

class ExampleHostTest {
    /** Timoshenko and Woinowsky-Krieger's clamped square plate: w = 0.001265 q a^4 / D, and 0.0513 q a^2 at the middle of a side. */
    @Test
    void itPrintsTheClampedPlatesAnswer() {
        PrintStream console = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
        try {
            ExampleHost.main(new String[0]);
        } finally {
            System.setOut(console);
        }
        String[] words = printed.toString(StandardCharsets.UTF_8).split("\\s+");

        assertThat(words).hasSize(6);
        assertThat(Double.parseDouble(words[1]))
                .isCloseTo(-0.001265 * 0.01 * 16e8 / (210000 * 8 / 10.92), withinPercentage(0.1));
        assertThat(Double.parseDouble(words[3])).isCloseTo(1.5 * 0.0513 * 400 * Math.sqrt(0.79), withinPercentage(0.5));
    }

    @TestFactory
    Stream<DynamicTest> studies() {
        return StudyTests.under(Path.of("src/test/studies"));
    }
}
