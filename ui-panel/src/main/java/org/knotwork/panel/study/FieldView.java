package org.knotwork.panel.study;

import java.awt.Color;
import java.awt.GridLayout;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import org.jspecify.annotations.Nullable;
import org.knotwork.api.Draft;
import org.knotwork.panel.kit.Plain;
import org.knotwork.panel.kit.Theme;

/** The boxes of one field, and its error. A value is taken on Enter, and when the focus leaves it. */
final class FieldView {
    final Field field;
    final JPanel boxes = new JPanel(new GridLayout(1, 0, 3, 0));
    final JTextArea error = Plain.paragraph("");
    private final List<JTextField> texts = new ArrayList<>();
    private final Predicate<UnaryOperator<Draft>> edit;
    private @Nullable JComboBox<String> choice;
    private List<String> shown = List.of();
    private boolean showing;

    /** Takes what applies a change, and says whether that was taken. */
    FieldView(Field field, Predicate<UnaryOperator<Draft>> edit) {
        this.field = field;
        this.edit = edit;
        error.setName(field.key() + " error");
        if (!field.choices().isEmpty()) {
            choice = choice();
            boxes.add(choice);
            return;
        }
        for (int k = 0; k < (field.type() == Field.Type.VECTOR ? 3 : 1); k++) {
            JTextField text = new JTextField(2);
            text.setName(field.key() + (field.type() == Field.Type.VECTOR ? "." + k : ""));
            text.getAccessibleContext().setAccessibleName(field.label());
            text.putClientProperty(
                    "JTextField.placeholderText",
                    field.type() == Field.Type.VECTOR ? "xyz".substring(k, k + 1) : field.hint());
            text.setToolTipText(field.hint().isEmpty() ? null : field.hint());
            text.addActionListener(event -> commit());
            text.addFocusListener(new FocusAdapter() {
                @Override
                public void focusGained(FocusEvent event) {
                    text.selectAll();
                }

                @Override
                public void focusLost(FocusEvent event) {
                    commit();
                }
            });
            texts.add(text);
            boxes.add(text);
        }
    }

    private JComboBox<String> choice() {
        JComboBox<String> box = Plain.choices(
                field.type() == Field.Type.VARIANT ? field.label() : field.key(),
                List.copyOf(field.choices().keySet()));
        DefaultListCellRenderer plain = Plain.of(new DefaultListCellRenderer());
        box.setRenderer((list, value, index, selected, focused) -> plain.getListCellRendererComponent(
                list,
                value == null || value.isEmpty() ? (field.hint().isEmpty() ? " " : "(" + field.hint() + ")") : value,
                index,
                selected,
                focused));
        box.setPrototypeDisplayValue("xxxx");
        box.putClientProperty("JComboBox.isTableCellEditor", true);
        box.addActionListener(event -> commit());
        return box;
    }

    private List<String> typed() {
        return choice == null
                ? texts.stream().map(JTextField::getText).toList()
                : List.of(Objects.toString(choice.getSelectedItem(), ""));
    }

    /** Returns false if what is typed was refused; it then stays in its box. */
    boolean commit() {
        List<String> typed = typed();
        if (showing || typed.equals(shown)) {
            return true;
        }
        List<String> before = shown;
        shown = typed;
        boolean taken = edit.test(draft -> field.write(draft, typed));
        shown = taken ? shown : before;
        return taken;
    }

    /** Leaves alone what is being typed. */
    void show(Draft draft) {
        List<String> values = field.read(draft);
        if (values.equals(shown)) {
            return;
        }
        showing = true;
        IntStream.range(0, texts.size()).forEach(k -> {
            texts.get(k).setText(values.get(k));
            texts.get(k).setCaretPosition(0);
            if (texts.get(k).hasFocus()) {
                texts.get(k).selectAll();
            }
        });
        if (choice != null) {
            choice.getModel().setSelectedItem(values.get(0));
        }
        shown = values;
        showing = false;
    }

    /** An empty message is none. */
    void mark(String message) {
        error.setText(message);
        error.setForeground(new Color(Theme.current().error()));
        error.setVisible(!message.isEmpty());
        Stream.of(boxes.getComponents())
                .forEach(box ->
                        ((JComponent) box).putClientProperty("JComponent.outline", message.isEmpty() ? null : "error"));
    }

    /** It is no longer on the form, so a late loss of focus must not write to what now has its key. */
    void retire() {
        showing = true;
    }
}
