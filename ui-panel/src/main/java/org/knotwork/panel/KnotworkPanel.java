package org.knotwork.panel;

import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.Font;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JPopupMenu;
import javax.swing.JScrollPane;
import javax.swing.JSplitPane;
import javax.swing.JToolBar;
import javax.swing.KeyStroke;
import javax.swing.SwingUtilities;
import org.knotwork.api.Draft;
import org.knotwork.api.Host;
import org.knotwork.api.Knotwork;
import org.knotwork.api.Shapes;
import org.knotwork.panel.kit.Plain;
import org.knotwork.panel.study.Entries;
import org.knotwork.panel.study.FormView;
import org.knotwork.panel.study.Picks;
import org.knotwork.panel.study.Session;
import org.knotwork.panel.study.StudyTree;

/**
 * The whole of Knotwork as one component: pick, add supports and loads, run, and see the result. Like all of Swing it belongs to the
 * event thread. It takes the host's look and feel, and holds no thread while it is idle.
 */
public final class KnotworkPanel extends JPanel {
    /** The bound property that holds {@link #title()}. */
    public static final String TITLE = "knotwork.title";

    private static final long serialVersionUID = 1;

    private final transient Session session;
    private final transient Documents documents;
    private final transient Map<JButton, BooleanSupplier> enabled = new LinkedHashMap<>();
    private final ViewPane view;
    private final FormView form;
    private final StudyTree tree;
    private final Findings findings;
    private final StatusBar status;
    private String chosen = "";
    private boolean running;

    /** Starts a new study on the host's geometry, if it has any. */
    public KnotworkPanel(Knotwork knotwork, Host host) {
        super(new BorderLayout());
        session = new Session(knotwork, host);
        documents = new Documents(session, this);
        view = new ViewPane(session, host, this::refresh);
        form = new FormView(session, view::take, this::choose);
        tree = new StudyTree(session, key -> {
            form.commit();
            choose(key);
        });
        findings = new Findings(session);
        status = new StatusBar(session, this::reveal);
        int line = getFontMetrics(getFont()).getHeight();
        add(toolbar(), BorderLayout.PAGE_START);
        add(split(
                JSplitPane.HORIZONTAL_SPLIT,
                0,
                split(
                        JSplitPane.VERTICAL_SPLIT,
                        0.4,
                        sized(new JScrollPane(tree), 24 * line, 20 * line),
                        sized(new JScrollPane(form), 24 * line, 24 * line)),
                split(
                        JSplitPane.VERTICAL_SPLIT,
                        1,
                        sized(view, 52 * line, 32 * line),
                        sized(findings, 52 * line, 12 * line))));
        add(status, BorderLayout.PAGE_END);
        session.listen(this::refresh);
        session.begin(host.geometry().orElse(Shapes.NONE));
    }

    /** Opens a study, whose name ends in yaml, yml or json, or begins one on a CAD file. It asks before unsaved work is lost. */
    public void open(Path file) {
        if (commit() || documents.mayDiscardTyping()) {
            documents.open(file);
        }
    }

    /** Tells the panel that the host's geometry is another. The study is kept. A run looks for that too. */
    public void geometryChanged() {
        session.geometryChanged();
    }

    /** The study as it is now, for a host that keeps it in its own document. */
    public Draft study() {
        commit();
        return session.draft();
    }

    /** Replaces the study with one that the host has kept, as a step that can be undone. */
    public void setStudy(Draft study) {
        session.replace(study);
    }

    /** Offers to save unsaved work, and returns false if the user wants to go on. Otherwise it cancels any run. */
    public boolean mayClose() {
        boolean may = (commit() || documents.mayDiscardTyping()) && documents.mayDiscard();
        if (may) {
            session.cancel();
        }
        return may;
    }

    /** The name of the study's file, with a star while it has unsaved changes. */
    public String title() {
        return session.draft().file().getFileName() + (session.edits().isUnsaved() ? " *" : "");
    }

    @Override
    public void updateUI() {
        super.updateUI();
        SwingUtilities.invokeLater(this::refresh);
    }

    private JComponent sized(JComponent component, int width, int height) {
        component.setPreferredSize(new Dimension(width, height));
        component.setMinimumSize(new Dimension(
                Math.min(width, 18 * getFontMetrics(getFont()).getHeight()),
                6 * getFontMetrics(getFont()).getHeight()));
        return component;
    }

    private static JSplitPane split(int orientation, double weight, Component first, Component second) {
        JSplitPane pane = new JSplitPane(orientation, true, first, second);
        pane.setResizeWeight(weight);
        return pane;
    }

    private boolean commit() {
        return form.commit() && findings.commit();
    }

    private JToolBar toolbar() {
        JToolBar bar = new JToolBar();
        bar.setFloatable(false);
        String control = System.getProperty("os.name").startsWith("Mac") ? "meta " : "ctrl ";
        BooleanSupplier idle = () -> session.doing().isEmpty();
        bar.add(command("Open", "Open a CAD file or a study", control + "O", idle, documents::open));
        bar.add(command("Save", "Save the study", control + "S", () -> true, () -> documents.save(false)));
        bar.add(command(
                "Save as",
                "Save the study under another name",
                control + "shift S",
                () -> true,
                () -> documents.save(true)));
        bar.addSeparator();
        bar.add(command("Undo", "Undo", control + "Z", () -> session.edits().canUndo(), () -> session.step(true)));
        bar.add(command("Redo", "Redo", control + "Y", () -> session.edits().canRedo(), () -> session.step(false)));
        bar.addSeparator();
        for (String name : List.of("Shell", "Solid", "Rod", "Support", "Load", "Probe")) {
            bar.add(command(
                    "+ " + name,
                    "Add one on what is picked",
                    "",
                    () -> true,
                    () -> add(name.toLowerCase(Locale.ROOT) + "s", view.take())));
        }
        JPopupMenu more = new JPopupMenu();
        new TreeMap<>(Map.of(
                        "Material",
                        "materials",
                        "Point mass",
                        "masses",
                        "Hinge",
                        "hinges",
                        "Flow: fluid",
                        "fluid",
                        "Flow: inflow",
                        "inflow",
                        "Flow: wall",
                        "walls",
                        "Flow: path of the nozzle",
                        "nozzle",
                        "Combination of load cases",
                        "combinations"))
                .forEach((name, list) -> more.add(name).addActionListener(event -> add(list, view.take())));
        JButton others = command("+ More", "Add another kind of entry", "", () -> true, () -> {});
        others.addActionListener(event -> more.show(others, 0, others.getHeight()));
        bar.add(others);
        bar.addSeparator();
        JButton run = command("Run", "Solve the study", "F5", idle, () -> {
            running = true;
            session.run();
        });
        run.setFont(run.getFont().deriveFont(Font.BOLD));
        bar.add(run);
        bar.add(command("Cross-check", "Solve the study, and again by an independent method", "shift F5", idle, () -> {
            running = true;
            session.crossCheck();
        }));
        JButton cancel = Plain.button("Cancel", "Stop the work in hand", session::cancel);
        enabled.put(cancel, () -> !idle.getAsBoolean());
        bar.add(cancel);
        bar.add(command(
                "Write results",
                "Write the report and the files for ParaView",
                "",
                () -> idle.getAsBoolean() && session.result().isPresent(),
                documents::export));
        return bar;
    }

    /** It first takes in what is being typed. */
    private JButton command(String name, String tip, String keys, BooleanSupplier when, Runnable action) {
        JButton button = Plain.button(name, tip + (keys.isEmpty() ? "" : " (" + keys.replace(' ', '+') + ")"), () -> {
            if (commit()) {
                action.run();
            }
        });
        if (!keys.isEmpty()) {
            registerKeyboardAction(
                    event -> button.doClick(0), KeyStroke.getKeyStroke(keys), WHEN_ANCESTOR_OF_FOCUSED_COMPONENT);
        }
        enabled.put(button, when);
        return button;
    }

    private void add(String list, Picks picks) {
        String key = Entries.next(session.draft(), list);
        if (session.edit(draft -> Entries.add(draft, list, picks))) {
            choose(key);
        }
    }

    private void choose(String key) {
        chosen = key;
        refresh();
    }

    /** Goes to the form that has the fault, or else to the messages. */
    private void reveal() {
        session.problem().flatMap(tree::entryOf).ifPresentOrElse(this::choose, findings::showMessages);
    }

    private void refresh() {
        chosen = tree.show(chosen);
        form.show(chosen, view.picks());
        view.refresh(chosen);
        findings.refresh();
        status.refresh();
        enabled.forEach((button, when) -> button.setEnabled(when.getAsBoolean()));
        putClientProperty(TITLE, title());
        if (running && session.doing().isEmpty()) {
            running = false;
            if (session.problem().isPresent()) {
                reveal();
            }
        }
    }
}
