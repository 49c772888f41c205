package org.knotwork.panel.study;

import java.awt.Color;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Rectangle;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.Scrollable;
import org.knotwork.api.Draft;
import org.knotwork.panel.kit.Plain;
import org.knotwork.panel.kit.Theme;

/** The form of one entry of the study. */
public final class FormView extends JPanel implements Scrollable {
    private static final long serialVersionUID = 1;

    private final transient Session session;
    private final transient Supplier<Picks> take;
    private final transient Consumer<String> choose;
    private final JTextArea error = Plain.paragraph("");
    private final JButton aim;
    private transient List<FieldView> views = List.of();

    private String entry = "";
    private String units = "";
    private int row;

    /** Takes what gives the picks and clears them, and what shows another entry. */
    public FormView(Session session, Supplier<Picks> take, Consumer<String> choose) {
        super(new GridBagLayout());
        this.session = session;
        this.take = take;
        this.choose = choose;
        setBorder(BorderFactory.createEmptyBorder(6, 10, 6, 10));
        error.setName("entry error");
        aim = Plain.button("Use picked", "Let this entry act on what is picked in the view", this::aim);
    }

    private void aim() {
        if (commit()) {
            Picks taken = take.get();
            session.edit(draft -> Entries.aimed(draft, entry, taken));
        }
    }

    /** Takes in what is being typed, and returns whether all of that was accepted. */
    public boolean commit() {
        return views.stream().allMatch(FieldView::commit);
    }

    public void show(String key, Picks picks) {
        Draft draft = session.draft();
        List<Field> fields = Forms.of(draft, key);

        if (!key.equals(entry)
                || !units.equals(draft.word("units"))
                || !fields.equals(views.stream().map(view -> view.field).toList())) {
            entry = key;
            units = draft.word("units");
            build(fields, draft);
        }
        aim.setEnabled(Entries.suits(entry, picks));
        Optional<Problem> problem = session.problem()
                .map(found -> draft.value(entry).equals(draft.value(entry.replaceFirst("\\.0$", "")))
                                && entry.endsWith(".0")
                                && !found.isUnder(entry)
                        ? alone(found)
                        : found);
        Optional<FieldView> culprit = problem.flatMap(found -> views.stream()
                .filter(view -> view.field.type() != Field.Type.VARIANT
                        && found.isUnder(view.field.key())
                        && (view.field.type() != Field.Type.TITLE || found.key().equals(entry)))
                .max(Comparator.comparingInt(view -> view.field.key().length())));
        for (FieldView view : views) {
            view.show(draft);
            view.mark(culprit.equals(Optional.of(view)) ? problem.orElseThrow().message() : "");
        }
        error.setText(problem.filter(found -> culprit.isEmpty() && found.isUnder(entry))
                .map(Problem::message)
                .orElse(""));
        error.setForeground(new Color(Theme.current().error()));
        error.setVisible(!error.getText().isEmpty());
        revalidate();
    }

    /** An entry that stands alone has no number in the engine's keys. */
    private Problem alone(Problem found) {
        String list = entry.substring(0, entry.length() - 2);
        return found.isUnder(list)
                ? new Problem(found.message(), entry + found.key().substring(list.length()), found.entities())
                : found;
    }

    private boolean apply(Field field, UnaryOperator<Draft> change) {
        String group = entry.split("\\.", -1)[0];
        List<String> before = session.draft().keys(group);
        boolean taken = session.edit(
                field.key().equals("analysis.type") ? change.andThen(FormView::withoutForeignKeys)::apply : change);
        if (taken && field.type() == Field.Type.TITLE) {
            session.draft().keys(group).stream()
                    .filter(name -> !before.contains(name))
                    .forEach(name -> choose.accept(group + "." + name));
        }
        return taken;
    }

    /** The settings of the type before would be refused. */
    private static Draft withoutForeignKeys(Draft draft) {
        List<String> own =
                Forms.of(draft.with("analysis", "{type: " + draft.value("analysis.type") + "}"), "analysis").stream()
                        .map(Field::key)
                        .toList();
        Draft kept = draft;
        for (String key : Entries.items(draft, "analysis")
                .filter(key -> !own.contains(key))
                .toList()) {
            kept = kept.with(key, "");
        }
        return kept;
    }

    private void build(List<Field> fields, Draft draft) {
        Optional<String> focused = views.stream()
                .flatMap(view -> Stream.of(view.boxes.getComponents()))
                .filter(Component::hasFocus)
                .map(Component::getName)
                .findFirst();
        views.forEach(FieldView::retire);
        views = fields.stream()
                .map(field -> new FieldView(field, change -> apply(field, change)))
                .toList();
        removeAll();
        row = 0;
        wide(error);
        for (FieldView view : views) {
            JLabel label = Plain.label(view.field.label());
            label.setLabelFor(view.boxes.getComponent(0));
            add(label, cell(0, 1, 0));
            add(view.boxes, cell(1, 1, 1));
            add(Plain.label(view.field.unitIn(draft)), cell(2, GridBagConstraints.REMAINDER, 0));
            wide(view.error);
        }
        if (entry.contains(".") || FlowForms.SINGLE.contains(entry)) {
            JPanel buttons = new JPanel(new FlowLayout(FlowLayout.LEADING, 0, 6));
            if (Entries.LISTS.contains(entry.split("\\.", -1)[0]) || entry.matches("fluid|inflow")) {
                buttons.add(aim);
                buttons.add(Box.createHorizontalStrut(6));
            }
            buttons.add(Plain.button("Remove", "Remove this entry", () -> session.edit(now -> now.with(entry, ""))));
            wide(buttons);
        }
        wide(Plain.paragraph(
                entry.isEmpty()
                        ? "A plain number is in the study's units, and is not converted when they change. Any value may carry its own, as in 210 GPa."
                        : fields.isEmpty() ? "Pick in the view, and add an entry with the buttons above it." : ""));
        GridBagConstraints rest = cell(0, GridBagConstraints.REMAINDER, 1);
        rest.weighty = 1;
        add(new JPanel(), rest);
        focused.ifPresent(name -> views.stream()
                .flatMap(view -> Stream.of(view.boxes.getComponents()))
                .filter(box -> name.equals(box.getName()))
                .forEach(Component::requestFocusInWindow));
        repaint();
    }

    private void wide(JComponent component) {
        row++;
        add(component, cell(0, GridBagConstraints.REMAINDER, 0));
        row++;
    }

    private GridBagConstraints cell(int column, int width, double weight) {
        return new GridBagConstraints(
                column,
                row,
                width,
                1,
                weight,
                0,
                GridBagConstraints.LINE_START,
                GridBagConstraints.HORIZONTAL,
                new Insets(2, column == 0 ? 0 : 6, 2, 0),
                0,
                0);
    }

    @Override
    public Dimension getPreferredScrollableViewportSize() {
        return getPreferredSize();
    }

    @Override
    public int getScrollableUnitIncrement(Rectangle visible, int orientation, int direction) {
        return getFontMetrics(getFont()).getHeight();
    }

    @Override
    public int getScrollableBlockIncrement(Rectangle visible, int orientation, int direction) {
        return visible.height;
    }

    @Override
    public boolean getScrollableTracksViewportWidth() {
        return true;
    }

    @Override
    public boolean getScrollableTracksViewportHeight() {
        return false;
    }
}
