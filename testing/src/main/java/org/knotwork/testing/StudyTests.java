package org.knotwork.testing;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.DynamicTest;
import org.knotwork.api.Knotwork;
import org.knotwork.api.Progress;
import org.knotwork.testing.internal.StudyFinder;
import org.knotwork.testing.internal.Verdict;

/**
 * Turns folders of studies into dynamic tests of JUnit 5.
 *
 * <pre>
 * &#64;TestFactory
 * Stream&lt;DynamicTest&gt; studies() {
 *     return StudyTests.under(Path.of("src/test/studies"));
 * }
 * </pre>
 */
public final class StudyTests {
    private StudyTests() {}

    /**
     * One test for each study that {@code knotwork test} would find. A missed {@code expect} is a failure, and a study that
     * cannot be run is an error.
     *
     * @throws org.knotwork.api.BadInputException if a path has no study
     */
    public static Stream<DynamicTest> under(Path... paths) {
        Knotwork knotwork = Knotwork.load();
        return StudyFinder.under(List.of(paths)).stream()
                .map(study -> DynamicTest.dynamicTest(
                        study.toString(),
                        study.toUri(),
                        () -> require(Verdict.of(knotwork, study, false, Progress.NONE))));
    }

    private static void require(Verdict verdict) {
        if (verdict.fault().isPresent()) {
            throw verdict.fault().get();
        }
        if (!verdict.misses().isEmpty()) {
            Assertions.fail(Stream.of(List.of(verdict.study().toString()), verdict.misses(), verdict.warnings())
                    .flatMap(List::stream)
                    .collect(Collectors.joining("\n")));
        }
    }
}
