package org.knotwork.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.knotwork.api.CrossCheck;
import org.knotwork.api.Knotwork;
import org.knotwork.api.Probe;
import org.knotwork.api.Study;
import org.knotwork.api.Summary;
import org.knotwork.api.Vector3;
import org.knotwork.testing.internal.Verdict;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        description = "Solves a study, and writes summary.json, report.html, result.vtu and result.png.",
        footer = "%nExample: knotwork run roof.yaml --set shells.0.thickness=0.2")
final class RunCommand extends BaseCommand {

    @Parameters(paramLabel = "STUDY", description = "The study file.")
    private Path file = Path.of("");

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the results; by default NAME-results beside the study.")
    private @Nullable Path folder;

    @Option(names = "--json", description = "Print the summary as one JSON object in place of the table.")
    private boolean json;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Replace a value of the study, as in mesh.degree=4. May be repeated.")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Option(names = "--cross-check", description = "Solve it again by an independent method, and show both answers.")
    private boolean crossChecks;

    @Override
    public Integer call() {
        if (crossChecks) {
            settings.put("crossCheck", "true");
        }
        Knotwork knotwork = Knotwork.load();
        Study study = knotwork.readStudy(file, settings);
        Path results = folder != null ? folder : beside(file, "-results");
        Summary summary;
        try (ProgressLines progress = new ProgressLines(err())) {
            summary = knotwork.run(study, results, progress);
        }
        warn(summary.warnings());
        if (json) {
            out().println(summary.toJson());
        } else {
            print(summary, results, out());
        }
        summary.probes().stream()
                .filter(Probe::isMissed)
                .forEach(probe -> err().println("missed: " + Verdict.line(probe)));
        return summary.probes().stream().anyMatch(Probe::isMissed) ? Failure.MISSED : 0;
    }

    private void print(Summary summary, Path results, PrintWriter out) {
        out.println(file + ": " + summary.unknowns() + " unknowns; " + summary.mesh());
        summary.convergence()
                .reached()
                .ifPresent(any -> out.println(
                        "Estimated accuracy: " + summary.convergence().words()));
        out.println();
        if (!summary.probes().isEmpty()) {
            boolean expects = summary.probes().stream()
                    .anyMatch(probe -> probe.expectation().isPresent());
            Table probes = expects
                    ? new Table().row("probe", "quantity", "value", "error", "expected", "deviation")
                    : new Table().row("probe", "quantity", "value", "error");
            for (Probe probe : summary.probes()) {
                String value = Table.number(probe.value()) + " " + probe.unit();
                probe.expectation()
                        .ifPresentOrElse(
                                expected -> probes.row(
                                        probe.name(),
                                        probe.quantity(),
                                        value,
                                        Table.error(probe.estimate()),
                                        Table.number(expected.value()),
                                        Verdict.share(probe.value() - expected.value(), expected),
                                        probe.isMissed() ? "MISSED" : "ok"),
                                () -> probes.row(probe.name(), probe.quantity(), value, Table.error(probe.estimate())));
            }
            probes.print(out);
            out.println();
        }
        double size = Math.max(summary.load().length(), summary.reaction().length());
        Table totals = new Table();
        if (summary.hasForces()
                && (summary.frequencies().isEmpty() || !summary.supports().isEmpty())) {
            totals.row(
                    "largest displacement",
                    Table.number(summary.largestDisplacement()) + " " + summary.units(),
                    Table.error(summary.estimate("u")));
            summary.figures().stream()
                    .filter(figure -> figure.name().equals("strainEnergy"))
                    .forEach(energy -> totals.row(
                            "strain energy",
                            Table.number(energy.value()) + " " + energy.unit(),
                            Table.error(energy.estimate())));
            totals.row("load", Table.vector(summary.load(), size) + " " + summary.forceUnit())
                    .row("reaction", Table.vector(summary.reaction(), size) + " " + summary.forceUnit());
        }
        if (summary.steps() > 0) {
            totals.row(
                    "steps",
                    summary.steps()
                            + (summary.iterations() > 0 ? ", with " + summary.iterations() + " iterations" : ""));
        }
        for (int mode = 1; mode <= summary.frequencies().size(); mode++) {
            double mass = summary.mass().orElse(0);
            Vector3 effective = summary.effectiveMasses().get(mode - 1);
            totals.row(
                    "mode " + mode,
                    Table.number(summary.frequencies().get(mode - 1)) + " Hz",
                    Table.error(summary.estimate("frequency" + mode)),
                    !summary.hasForces()
                            ? ""
                            : String.format(
                                    Locale.ROOT,
                                    "effective mass %.1f%%, %.1f%%, %.1f%%",
                                    100 * effective.x() / mass,
                                    100 * effective.y() / mass,
                                    100 * effective.z() / mass));
        }
        for (int mode = 1; mode <= summary.bucklingFactors().size(); mode++) {
            totals.row(
                    "buckling factor " + mode,
                    Table.number(summary.bucklingFactors().get(mode - 1)),
                    Table.error(summary.estimate("bucklingFactor" + mode)));
        }
        summary.mass().ifPresent(mass -> totals.row("mass", Table.number(mass) + " " + summary.massUnit()));
        totals.print(out);
        out.println();
        printParts(summary, out);
        summary.crossCheck().ifPresent(check -> printCheck(check, out));
        double seconds = summary.seconds().values().stream()
                .mapToDouble(Double::doubleValue)
                .sum();
        out.println("Done in " + Table.number(seconds, 2) + " s. " + results
                + " holds report.html, summary.json, result.vtu and result.png"
                + (summary.steps() > 0
                        ? ", and " + (summary.isFlow() ? "flow.gif, " : "") + "curve.csv, curve.png and steps.pvd."
                        : summary.cases().isEmpty() ? "." : ", and the last two for each case."));
    }

    private static void printCheck(CrossCheck check, PrintWriter out) {
        out.println("Cross-check: " + check.unknowns() + " unknowns; " + check.mesh());
        Table pairs = new Table().row("", "value", "by " + check.method(), "its error", "difference");
        check.pairs()
                .forEach(pair -> pairs.row(
                        pair.label(),
                        Table.number(pair.value()) + " " + pair.unit(),
                        Table.number(pair.other()),
                        Table.error(pair.estimate()),
                        pair.words()));
        pairs.print(out);
        out.println();
    }

    private static void printParts(Summary summary, PrintWriter out) {
        if (!summary.supports().isEmpty()) {
            Table supports = new Table()
                    .row(
                            "support",
                            "force, " + summary.forceUnit(),
                            "moment, " + summary.forceUnit() + "*" + summary.units(),
                            "about");
            double force = summary.supports().stream()
                    .mapToDouble(support -> support.force().length())
                    .max()
                    .orElseThrow();
            double reach = summary.supports().stream()
                    .mapToDouble(support -> support.about().length())
                    .max()
                    .orElseThrow();
            double moment = summary.supports().stream()
                            .mapToDouble(support -> support.moment().length())
                            .max()
                            .orElseThrow()
                    + force * reach;
            summary.supports()
                    .forEach(support -> supports.row(
                            support.name(),
                            Table.vector(support.force(), force + moment / Math.max(reach, 1)),
                            Table.vector(support.moment(), moment),
                            Table.vector(support.about(), reach)));
            supports.print(out);
            out.println();
        }
        if (!summary.cases().isEmpty()) {
            Table cases =
                    new Table().row("case", "largest displacement, " + summary.units(), "load, " + summary.forceUnit());
            summary.cases()
                    .forEach(one -> cases.row(
                            one.name(),
                            Table.number(one.largestDisplacement()),
                            Table.vector(one.load(), one.load().length())));
            cases.print(out);
            out.println();
        }
    }
}
