package org.knotwork.engine.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.knotwork.api.Convergence;
import org.knotwork.api.CrossCheck;
import org.knotwork.api.Summary;
import org.knotwork.api.Vector3;
import org.knotwork.engine.text.Words;

/** Writes {@code report.html}. It needs no other file and no network, and every name in it is escaped. */
public final class Report {
    /** The run's pictures that it takes in, with their headings. */
    public static final Map<String, String> PICTURES =
            Map.of("curve.png", "Curves", "result.rods.png", "Forces in the rods");

    /** Of a longer table, the rest is left to the summary. */
    private static final int MOST_ROWS = 200;

    private static final int MOST_PLOTS = 48;

    private final StringBuilder page = new StringBuilder();
    private final Summary summary;

    private Report(Summary summary) {
        this.summary = summary;
    }

    /** What a report says of the study: its title, its assumptions by topic, and its text with any settings. */
    public record Subject(String title, Map<String, String> assumptions, String study) {}

    public static byte[] html(
            Subject subject, Summary summary, Optional<String> failure, String scene, Map<String, byte[]> pictures) {
        Report report = new Report(summary);
        StringBuilder page = report.page;
        page.append("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n")
                .append("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n")
                .append(
                        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n")
                .append("<link rel=\"icon\" href=\"data:,\">\n<title>")
                .append(escaped(subject.title))
                .append("</title>\n<style>\n")
                .append(resource("report.css"))
                .append("</style>\n</head>\n<body>\n<h1>")
                .append(escaped(subject.title))
                .append("</h1>\n");
        failure.ifPresent(
                message -> report.note("failed", "The run did not finish, and this is its last step. " + message));
        summary.warnings().forEach(warning -> report.note("warning", warning));
        if (summary.warnings().isEmpty()) {
            report.note("quiet", "No warnings.");
        }
        String viewer = summary.isFlow() ? "player" : "viewer";
        page.append(resource(viewer + ".html"));
        report.results();
        summary.crossCheck().ifPresent(report::crossCheck);
        report.errors(scene.contains(ReportScene.MAPPED));
        report.balance();
        pictures.forEach((name, png) -> page.append("<h2>")
                .append(PICTURES.get(name))
                .append("</h2>\n<img alt=\"")
                .append(PICTURES.get(name))
                .append("\" src=\"data:image/png;base64,")
                .append(Base64.getEncoder().encodeToString(png))
                .append("\">\n"));
        report.model(subject);
        page.append("<script id=\"scene\" type=\"application/json\">")
                .append(scene.replace("<", "\\u003c"))
                .append("</script>\n<script>\n")
                .append(resource(viewer + ".js"))
                .append("</script>\n</body>\n</html>\n");
        return page.toString().getBytes(StandardCharsets.UTF_8);
    }

    private void note(String kind, String text) {
        page.append("<p class=\"")
                .append(kind)
                .append("\">")
                .append(escaped(text))
                .append("</p>\n");
    }

    private void results() {
        table(
                "Probes",
                List.of("probe", "quantity", "value", "error", "expected", ""),
                summary.probes().stream()
                        .map(probe -> List.of(
                                probe.name(),
                                probe.quantity(),
                                Words.number(probe.value()) + " " + probe.unit(),
                                probe.estimate().words(),
                                probe.expectation()
                                        .map(wanted -> Words.number(wanted.value()) + " ± "
                                                + Words.number(wanted.tolerance(), 2))
                                        .orElse(""),
                                probe.isMissed()
                                        ? "MISSED"
                                        : probe.expectation().isPresent() ? "ok" : "")));
        table(
                "Modes",
                List.of(
                        "mode",
                        "frequency, Hz",
                        "error",
                        summary.hasForces() ? "effective mass along x, y and z, %" : ""),
                IntStream.range(0, summary.frequencies().size())
                        .mapToObj(mode -> List.of(
                                String.valueOf(mode + 1),
                                Words.number(summary.frequencies().get(mode)),
                                summary.estimate("frequency" + (mode + 1)).words(),
                                components(summary.effectiveMasses().get(mode))
                                        .filter(any -> summary.hasForces())
                                        .mapToObj(mass -> String.format(
                                                Locale.ROOT,
                                                "%.1f",
                                                100 * mass / summary.mass().orElseThrow()))
                                        .collect(Collectors.joining(", ")))));
        table(
                "Buckling",
                List.of("mode", "factor on the loads", "error"),
                IntStream.range(0, summary.bucklingFactors().size())
                        .mapToObj(mode -> List.of(
                                String.valueOf(mode + 1),
                                Words.number(summary.bucklingFactors().get(mode)),
                                summary.estimate("bucklingFactor" + (mode + 1)).words())));
        table(
                "The whole model",
                List.of("", "value", "error"),
                summary.figures().stream()
                        .filter(figure -> summary.frequencies().isEmpty()
                                && summary.bucklingFactors().isEmpty())
                        .map(figure -> List.of(
                                figure.name().equals("u")
                                        ? "largest displacement"
                                        : figure.name().equals("temperature") ? "highest temperature" : "strain energy",
                                Words.number(figure.value()) + " " + figure.unit(),
                                figure.estimate().words())));
        table(
                "Load cases",
                List.of("case", "largest displacement, " + summary.units(), "load, " + summary.forceUnit(), "probes"),
                summary.cases().stream()
                        .map(one -> List.of(
                                one.name(),
                                Words.number(one.largestDisplacement()),
                                vector(one.load(), one.load().length()),
                                one.probes().entrySet().stream()
                                        .map(probe -> probe.getKey() + ": " + Words.number(probe.getValue()) + " "
                                                + one.estimate(probe.getKey()).words())
                                        .collect(Collectors.joining("\n")))));
    }

    private void crossCheck(CrossCheck check) {
        table(
                "Cross-check on " + check.mesh(),
                List.of("", "value", "by " + check.method(), "its error", "difference"),
                check.pairs().stream()
                        .map(pair -> List.of(
                                pair.label(),
                                Words.number(pair.value()) + " " + pair.unit(),
                                Words.number(pair.other()) + " " + pair.unit(),
                                pair.estimate().words(),
                                pair.words())));
    }

    private void errors(boolean mapped) {
        Convergence convergence = summary.convergence();
        if (convergence.meshes().size() < 2) {
            return;
        }
        page.append("<h2>Discretisation error</h2>\n");
        if (convergence.reached().isPresent()) {
            note("plain", "Estimated accuracy: " + convergence.words() + ".");
        }
        if (summary.isFlow()) {
            note(
                    "quiet",
                    "It comes from a second run with half the layers and twice the time step. It does not cover the plane model, the walls' law or the material.");
        } else {
            note("quiet", "It does not cover the theory, the supports, the geometry or the material.");
        }
        if (mapped) {
            note("quiet", "The map shows where the stresses of two meshes differ, in percent of the mean stress.");
            page.append("<canvas id=\"map\" role=\"img\" aria-label=\"Where the error sits\"></canvas>\n");
        }
        note("quiet", "Each dot below is a mesh. The large one is the answer, and the band its error.");
        page.append("<div class=\"plots\">\n");
        (summary.probes().isEmpty() ? summary.figures() : summary.probes())
                .stream()
                        .limit(MOST_PLOTS)
                        .forEach(probe -> page.append("<figure><figcaption>")
                                .append(escaped(probe.name() + ": " + Words.number(probe.value()) + " " + probe.unit()
                                        + (probe.estimate().singularity().isPresent() ? ", " : " ")
                                        + probe.estimate().words()))
                                .append("</figcaption>\n")
                                .append(ConvergencePlot.svg(probe, summary.unknowns(), convergence.meshes()))
                                .append("</figure>\n"));
        page.append("</div>\n");
    }

    private void balance() {
        if (summary.supports().isEmpty() && summary.load().length() == 0) {
            return;
        }
        Vector3 load = summary.load();
        Vector3 reaction = summary.reaction();
        double force = summary.supports().stream()
                .mapToDouble(support -> support.force().length())
                .reduce(load.length(), Math::max);
        double reach = summary.supports().stream()
                .mapToDouble(support -> support.about().length())
                .reduce(1, Math::max);
        double moment = summary.supports().stream()
                .mapToDouble(support -> support.moment().length())
                .reduce(force * reach, Math::max);
        table(
                "Reactions against loads",
                List.of(
                        "",
                        "force, " + summary.forceUnit(),
                        "moment, " + summary.forceUnit() + "*" + summary.units(),
                        "about"),
                Stream.concat(
                        Stream.of(
                                List.of("all loads", vector(load, force), "", ""),
                                List.of("all reactions", vector(reaction, force), "", ""),
                                List.of(
                                        "their sum",
                                        vector(
                                                new Vector3(
                                                        load.x() + reaction.x(),
                                                        load.y() + reaction.y(),
                                                        load.z() + reaction.z()),
                                                force),
                                        "",
                                        "")),
                        summary.supports().stream()
                                .map(support -> List.of(
                                        support.name(),
                                        vector(support.force(), moment / reach),
                                        vector(support.moment(), moment),
                                        vector(support.about(), reach)))));
    }

    private void model(Subject subject) {
        Map<String, String> rows = new LinkedHashMap<>(subject.assumptions);
        rows.put("Discretisation", summary.unknowns() + " unknowns; " + summary.mesh());
        summary.mass().ifPresent(mass -> rows.put("Mass", Words.number(mass) + " " + summary.massUnit()));
        table(
                "Model and assumptions",
                List.of(),
                rows.entrySet().stream().map(row -> List.of(row.getKey(), row.getValue())));
        page.append("<h2>Study</h2>\n<pre>").append(escaped(subject.study)).append("</pre>\n");
        table(
                "Timings, s",
                List.copyOf(summary.seconds().keySet()),
                Stream.of(summary.seconds().values().stream()
                        .map(time -> String.format(Locale.ROOT, "%.2f", time))
                        .toList()));
    }

    private void table(String heading, List<String> columns, Stream<List<String>> content) {
        List<List<String>> rows = content.toList();
        if (rows.isEmpty()) {
            return;
        }
        page.append("<h2>").append(heading).append("</h2>\n<table>\n");
        row("th", columns);
        rows.stream().limit(MOST_ROWS).forEach(cells -> row("td", cells));
        page.append("</table>\n");
        if (rows.size() > MOST_ROWS) {
            note("quiet", "summary.json has " + (rows.size() - MOST_ROWS) + " more.");
        }
    }

    private void row(String tag, List<String> cells) {
        page.append(cells.stream()
                .map(cell -> "<" + tag + ">" + escaped(cell) + "</" + tag + ">")
                .collect(Collectors.joining("", "<tr>", "</tr>\n")));
    }

    private static DoubleStream components(Vector3 vector) {
        return DoubleStream.of(vector.x(), vector.y(), vector.z());
    }

    private static String vector(Vector3 vector, double size) {
        return Words.point(new Vector3d(components(vector).toArray()), size);
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }
}
