package org.knotwork.testing.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.knotwork.api.CancelledException;
import org.knotwork.api.Expectation;
import org.knotwork.api.Knotwork;
import org.knotwork.api.Probe;
import org.knotwork.api.Progress;
import org.knotwork.api.Study;
import org.knotwork.api.Summary;

/**
 * How one study did as a test.
 *
 * @param fault why it has no answer
 */
public record Verdict(
        Path study, List<Probe> probes, List<String> warnings, Optional<RuntimeException> fault, double seconds) {
    /** Takes whether missing expectations are to be recorded. Only a cancellation is thrown. */
    public static Verdict of(Knotwork knotwork, Path study, boolean records, Progress progress) {
        long start = System.nanoTime();
        try {
            Summary summary = records ? knotwork.record(study, progress) : run(knotwork, study, progress);
            return new Verdict(
                    study, summary.probes(), summary.warnings(), Optional.empty(), (System.nanoTime() - start) / 1e9);
        } catch (CancelledException interrupted) {
            throw interrupted;
        } catch (RuntimeException thrown) {
            return new Verdict(study, List.of(), List.of(), Optional.of(thrown), (System.nanoTime() - start) / 1e9);
        }
    }

    /** No expectation is about an estimate. */
    private static Summary run(Knotwork knotwork, Path study, Progress progress) {
        Study read = knotwork.readStudy(study, Map.of());
        return knotwork.run(read.refines() ? read : knotwork.readStudy(study, Map.of("accuracy", "off")), progress)
                .summary();
    }

    /** The probes with an expectation. */
    public List<Probe> checks() {
        return probes.stream().filter(probe -> probe.expectation().isPresent()).toList();
    }

    public List<String> misses() {
        return probes.stream().filter(Probe::isMissed).map(Verdict::line).toList();
    }

    /** Whether it might have been another with the whole heap to itself. */
    public boolean lackedMemory() {
        return Stream.concat(warnings.stream(), fault.stream().map(String::valueOf))
                .anyMatch(message -> message.contains("memory"));
    }

    /** Of a probe with an expectation. */
    public static String line(Probe probe) {
        Expectation expected = probe.expectation().orElseThrow();
        return probe.name() + ": expected " + Digits.of(expected.value(), 8)
                + (expected.recorded() ? " (recorded)" : "") + " within "
                + share(expected.tolerance(), expected) + ", got "
                + (Digits.of(probe.value(), 8) + " " + probe.unit()).strip()
                + ", off by " + share(probe.value() - expected.value(), expected);
    }

    /** A difference in percent of the expected value, or as it is where that is zero. */
    public static String share(double difference, Expectation expected) {
        return expected.value() == 0
                ? Digits.of(difference, 2)
                : Digits.of(100 * Math.abs(difference / expected.value()), 2) + "%";
    }
}
