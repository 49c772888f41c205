package org.knotwork.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knotwork.api.BadInputException;

class StudyTestsTest {
    /** A cantilever's end moves by P L^3 / 3EI = 1. */
    private static final String BAR = """
            units: mm
            rods: {between: [[0, 0, 0], [100, 0, 0]], section: {stiffness: {EA: 1e9, EI: 1e6, GJ: 1e6}}}
            supports: {point: [0, 0, 0], fix: clamped}
            loads: {point: [100, 0, 0], force: [0, 0, 3]}
            probes: {at: [100, 0, 0], quantity: uz, expect: 1}
            """;

    @Test
    void eachStudyIsATestThatPassesFailsOrErrsByItself(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("a.yaml"), BAR);
        Files.writeString(folder.resolve("b.yml"), BAR.replace("expect: 1", "expect: 2"));
        Files.writeString(Files.createDirectory(folder.resolve("c")).resolve("c.yaml"), BAR.replace("rods", "rod"));
        Files.writeString(Files.createDirectory(folder.resolve(".github")).resolve("ci.yaml"), "on: push");
        List<DynamicTest> tests = StudyTests.under(folder).toList();
        assertThat(tests).hasSize(3);
        assertThatCode(tests.get(0).getExecutable()::execute).doesNotThrowAnyException();
        assertThatThrownBy(tests.get(1).getExecutable()::execute)
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("b.yml", "expected 2", "got 1", "50");
        assertThatThrownBy(tests.get(2).getExecutable()::execute)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("c.yaml:2");
    }

    @Test
    void aFolderWithoutStudiesIsNoSuccess(@TempDir Path folder) {
        assertThatThrownBy(() -> StudyTests.under(folder)).isInstanceOf(BadInputException.class);
    }
}
