package org.knotwork.panel;

import java.awt.Font;
import java.awt.Insets;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.swing.JScrollPane;
import javax.swing.JTabbedPane;
import javax.swing.JTable;
import javax.swing.JTextArea;
import javax.swing.table.DefaultTableCellRenderer;
import javax.swing.table.DefaultTableModel;
import org.knotwork.api.Estimate;
import org.knotwork.api.Result;
import org.knotwork.api.Summary;
import org.knotwork.panel.kit.Plain;
import org.knotwork.panel.study.Session;

/** The tabs under the view: the figures of the result, the messages, the curves, and the study's text. */
final class Findings extends JTabbedPane {
    private static final long serialVersionUID = 1;
    private static final int MESSAGES = 1;
    private static final int CURVES = 2;

    private final transient Session session;
    private final DefaultTableModel figures = new DefaultTableModel(new String[] {"Quantity", "Value", "Note"}, 0);
    private final JTextArea messages = Plain.paragraph("");
    private final CurveView curves = new CurveView();
    private final JTextArea text = new JTextArea();
    private transient Optional<Result> result = Optional.empty();
    private String written = "";

    Findings(Session session) {
        this.session = session;
        JTable table = new JTable(figures);
        table.setName("figures");
        table.setDefaultEditor(Object.class, null);
        table.setDefaultRenderer(Object.class, Plain.of(new DefaultTableCellRenderer()));
        messages.setName("messages");
        messages.setFocusable(true);
        messages.setMargin(new Insets(6, 8, 6, 8));
        text.setName("text");
        text.setFont(new Font(Font.MONOSPACED, Font.PLAIN, text.getFont().getSize()));
        text.addFocusListener(new FocusAdapter() {
            @Override
            public void focusLost(FocusEvent event) {
                commit();
            }
        });
        addTab("Results", new JScrollPane(table));
        addTab("Messages", new JScrollPane(messages));
        addTab("Curves", curves);
        addTab("Study text", new JScrollPane(text));
        setEnabledAt(CURVES, false);
    }

    /** Takes in what is typed in the study's text, and returns whether that is YAML. */
    boolean commit() {
        return text.getText().equals(written) || session.retype(text.getText());
    }

    void refresh() {
        if (!written.equals(session.draft().text())) {
            written = session.draft().text();
            if (!text.getText().equals(written)) {
                text.setText(written);
                text.setCaretPosition(0);
            }
        }
        List<String> lines = Stream.concat(
                        session.problem().map(problem -> "Error: " + problem.words()).stream(),
                        session.warnings().stream().map(warning -> "Warning: " + warning))
                .toList();
        if (!messages.getText().equals(String.join("\n\n", lines))) {
            messages.setText(String.join("\n\n", lines));
            messages.setCaretPosition(0);
        }
        setTitleAt(MESSAGES, lines.isEmpty() ? "Messages" : "Messages (" + lines.size() + ")");
        if (!result.equals(session.result())) {
            result = session.result();
            figures.setRowCount(0);
            result.map(Result::summary).ifPresent(this::list);
            curves.show(result.map(Result::curve).orElse(List.of()));
            setEnabledAt(CURVES, result.filter(now -> !now.curve().isEmpty()).isPresent());
            if (result.isPresent() || getSelectedIndex() == CURVES) {
                setSelectedIndex(getSelectedIndex() == CURVES && isEnabledAt(CURVES) ? CURVES : 0);
            }
        }
    }

    void showMessages() {
        setSelectedIndex(MESSAGES);
    }

    private void row(String... cells) {
        figures.addRow(cells);
    }

    private static String value(double value, String unit, Estimate estimate) {
        return (Plain.number(value, 6) + (estimate.error().isPresent() ? " " + estimate.words() : "") + " " + unit)
                        .strip()
                + (estimate.singularity().isPresent() ? ", " + estimate.words() : "");
    }

    private void list(Summary summary) {
        summary.probes()
                .forEach(probe -> row(
                        probe.name(),
                        value(probe.value(), probe.unit(), probe.estimate()),
                        probe.quantity()
                                + probe.expectation()
                                        .map(wanted -> (probe.isMissed() ? ", MISSES " : ", meets ")
                                                + Plain.number(wanted.value(), 6))
                                        .orElse("")));
        summary.crossCheck()
                .ifPresent(check -> check.pairs()
                        .forEach(pair -> row(
                                pair.label() + " by " + check.method(),
                                value(pair.other(), pair.unit(), pair.estimate()),
                                pair.words())));
        for (int i = 0; i < summary.frequencies().size(); i++) {
            row(
                    "Mode " + (i + 1),
                    value(summary.frequencies().get(i), "Hz", summary.estimate("frequency" + (i + 1))),
                    !summary.hasForces()
                            ? ""
                            : "effective mass "
                                    + Plain.vector(
                                            summary.effectiveMasses().get(i),
                                            1e4 * summary.mass().orElse(0),
                                            3) + " " + summary.massUnit());
        }
        for (int i = 0; i < summary.bucklingFactors().size(); i++) {
            row(
                    "Buckling factor " + (i + 1),
                    value(summary.bucklingFactors().get(i), "", summary.estimate("bucklingFactor" + (i + 1))),
                    "");
        }
        if (summary.hasForces()
                && (summary.frequencies().isEmpty() || !summary.supports().isEmpty())) {
            double size = summary.supports().stream()
                    .mapToDouble(support -> support.force().length())
                    .reduce(summary.load().length(), Math::max);
            row(
                    "Largest displacement",
                    value(summary.largestDisplacement(), summary.units(), summary.estimate("u")),
                    "");
            summary.figures().stream()
                    .filter(figure -> figure.name().equals("strainEnergy"))
                    .forEach(energy ->
                            row("Strain energy", value(energy.value(), energy.unit(), energy.estimate()), ""));
            row("All loads", Plain.vector(summary.load(), size, 6) + " " + summary.forceUnit(), "");
            row("All reactions", Plain.vector(summary.reaction(), size, 6) + " " + summary.forceUnit(), "");
            summary.supports()
                    .forEach(support -> row(
                            support.name(),
                            Plain.vector(support.force(), size, 6) + " " + summary.forceUnit(),
                            "moment "
                                    + Plain.vector(
                                            support.moment(),
                                            support.moment().length()
                                                    + size * support.about().length(),
                                            6)
                                    + " " + summary.forceUnit() + "*" + summary.units()));
        }
        summary.cases()
                .forEach(one -> one.probes()
                        .forEach((name, value) ->
                                row(name, value(value, "", one.estimate(name)), "in the case " + one.name())));
        summary.mass().ifPresent(mass -> row("Mass", Plain.number(mass, 6) + " " + summary.massUnit(), ""));
        summary.convergence()
                .reached()
                .ifPresent(any -> row(
                        "Estimated accuracy",
                        summary.convergence().words().replaceFirst(";.*", ""),
                        summary.convergence().words().replaceFirst(".*; ", "")));
        row("Unknowns", String.valueOf(summary.unknowns()), summary.mesh());
        row(
                "Time",
                Plain.number(
                                summary.seconds().values().stream()
                                        .mapToDouble(Double::doubleValue)
                                        .sum(),
                                2) + " s",
                "");
    }
}
