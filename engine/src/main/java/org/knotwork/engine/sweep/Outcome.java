package org.knotwork.engine.sweep;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.knotwork.api.BadInputException;
import org.knotwork.api.Estimate;
import org.knotwork.api.KnotworkException;
import org.knotwork.api.Probe;
import org.knotwork.api.Summary;
import org.knotwork.api.Sweep;
import org.knotwork.engine.output.Json;

/**
 * What has become of one point. It holds no time and no folder, so it is the same whenever and wherever it was solved.
 *
 * @param figures the values by the headings of their columns
 * @param plotted the headings of those that the study is about
 */
record Outcome(Sweep.Status status, String message, Map<String, Double> figures, List<String> plotted) {
    static final Outcome MISSING = new Outcome(Sweep.Status.MISSING, "", Map.of(), List.of());

    static Outcome of(Throwable thrown, UnaryOperator<String> placeless) {
        return new Outcome(
                thrown instanceof BadInputException ? Sweep.Status.BAD_INPUT : Sweep.Status.FAILED,
                placeless.apply(
                        thrown instanceof KnotworkException
                                ? String.valueOf(thrown.getMessage())
                                : "Knotwork met a fault of its own (" + thrown + "). Please report it with the input."),
                Map.of(),
                List.of());
    }

    static Outcome of(Summary summary, UnaryOperator<String> placeless) {
        Map<String, Double> figures = new LinkedHashMap<>();
        List<String> plotted = new ArrayList<>();
        for (Probe probe : summary.probes()) {
            String heading = add(figures, probe.name(), probe.unit(), probe.value(), probe.estimate());
            if (!probe.quantity().equals("mass")) {
                plotted.add(heading);
            }
        }
        List<String> own = new ArrayList<>();
        for (int mode = 1; mode <= summary.frequencies().size(); mode++) {
            double value = summary.frequencies().get(mode - 1);
            String heading = add(figures, "frequency" + mode, "Hz", value, summary.estimate("frequency" + mode));
            // The frequency of a rigid motion is round-off.
            if (value > 1e-3 * Collections.max(summary.frequencies())) {
                own.add(heading);
            }
        }
        for (int mode = 1; mode <= summary.bucklingFactors().size(); mode++) {
            String name = "bucklingFactor" + mode;
            own.add(add(figures, name, "", summary.bucklingFactors().get(mode - 1), summary.estimate(name)));
        }
        if (own.isEmpty() && summary.hasForces()) {
            own.add(add(
                    figures,
                    "largestDisplacement",
                    summary.units(),
                    summary.largestDisplacement(),
                    summary.estimate("u")));
        }
        summary.mass().ifPresent(mass -> add(figures, "mass", summary.massUnit(), mass, Estimate.NONE));
        add(figures, "unknowns", "", summary.unknowns(), Estimate.NONE);
        return new Outcome(
                Sweep.Status.OK,
                placeless.apply(String.join(" | ", summary.warnings())),
                figures,
                plotted.isEmpty() ? own : plotted);
    }

    private static String add(Map<String, Double> figures, String name, String unit, double value, Estimate estimate) {
        String suffix = unit.isEmpty() ? "" : " [" + unit + "]";
        figures.putIfAbsent(name + suffix, value);
        estimate.error().ifPresent(error -> figures.putIfAbsent(name + " error" + suffix, error));
        return name + suffix;
    }

    /** Whether it might have been another with the whole heap to itself. */
    boolean lackedMemory() {
        return message.contains("memory");
    }

    byte[] json() {
        return (new Json()
                                .with("status", status.name())
                                .with("message", message)
                                .with("figures", figures)
                                .with("plotted", plotted)
                                .text()
                        + "\n")
                .getBytes(StandardCharsets.UTF_8);
    }

    /** {@link #MISSING} for a file that is not there or is damaged. */
    static Outcome read(Path file) {
        try (JsonParser in = new JsonFactory().createParser(Files.readAllBytes(file))) {
            in.nextToken();
            Sweep.Status status = Sweep.Status.valueOf(member(in, "status").getText());
            String message = member(in, "message").getText();
            Map<String, Double> figures = new LinkedHashMap<>();
            for (member(in, "figures"); in.nextToken() == JsonToken.FIELD_NAME; ) {
                figures.put(in.currentName(), in.nextToken().isNumeric() ? in.getDoubleValue() : Double.NaN);
            }
            List<String> plotted = new ArrayList<>();
            for (member(in, "plotted"); in.nextToken() == JsonToken.VALUE_STRING; ) {
                plotted.add(in.getText());
            }
            return new Outcome(status, message, figures, plotted);
        } catch (IOException | IllegalArgumentException unusable) {
            return MISSING;
        }
    }

    private static JsonParser member(JsonParser in, String name) throws IOException {
        if (!name.equals(in.nextFieldName())) {
            throw new IOException("no " + name);
        }
        in.nextToken();
        return in;
    }
}
