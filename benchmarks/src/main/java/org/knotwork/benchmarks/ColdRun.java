package org.knotwork.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A whole process, with its memory by GNU time.
 *
 * @param megabytes its peak resident memory
 */
record ColdRun(double seconds, double megabytes, String out) {
    /** Throws if the command fails. */
    static ColdRun of(Object... command) {
        try {
            Path report = Files.createTempFile("cold", ".txt");
            Path errors = Files.createTempFile("cold", ".err");
            List<String> words = Stream.concat(Stream.of("/usr/bin/time", "-f", "%M", "-o", report), Stream.of(command))
                    .map(Object::toString)
                    .toList();
            long start = System.nanoTime();
            Process process =
                    new ProcessBuilder(words).redirectError(errors.toFile()).start();
            process.getOutputStream().close();
            String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            int status = process.onExit().join().exitValue();
            double seconds = (System.nanoTime() - start) / 1e9;
            String figures = Files.readString(report).strip();
            String complaint = new String(Files.readAllBytes(errors), StandardCharsets.UTF_8);
            Files.delete(report);
            Files.delete(errors);
            if (status != 0) {
                throw new IllegalStateException(List.of(command) + " ended with " + status + ": " + complaint);
            }
            return new ColdRun(seconds, Double.parseDouble(figures) / 1024, out);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** The first number under a key of the JSON that it printed. */
    double number(String key) {
        Matcher found = Pattern.compile("\"" + key + "\": *([-+.\\deE]+)").matcher(out);
        if (!found.find()) {
            throw new IllegalStateException("no " + key + " in " + out);
        }
        return Double.parseDouble(found.group(1));
    }

    /** The list under a key. */
    double[] numbers(String key) {
        Matcher found = Pattern.compile("\"" + key + "\": *\\[([^\\]]*)]").matcher(out);
        if (!found.find()) {
            throw new IllegalStateException("no " + key + " in " + out);
        }
        return Pattern.compile(",")
                .splitAsStream(found.group(1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    static double median(List<ColdRun> runs, ToDoubleFunction<ColdRun> figure) {
        return Ratios.median(runs.stream().mapToDouble(figure));
    }
}
