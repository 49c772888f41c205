package org.knotwork.panel.kit;

import java.awt.Dimension;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JTextArea;
import org.knotwork.api.Vector3;

/** Components that show any text as it is. Swing would take a name that begins with an html tag for markup. */
public final class Plain {
    private Plain() {}

    public static <T extends JComponent> T of(T component) {
        component.putClientProperty("html.disable", true);
        return component;
    }

    public static JLabel label(String text) {
        JLabel label = of(new JLabel());
        label.setText(text);
        return label;
    }

    /** Several lines that wrap, and look like a label. */
    public static JTextArea paragraph(String text) {
        JTextArea area = new JTextArea(text);
        area.setEditable(false);
        area.setFocusable(false);
        area.setOpaque(false);
        area.setLineWrap(true);
        area.setWrapStyleWord(true);
        area.setBorder(null);
        area.setMinimumSize(new Dimension(0, 0));
        return area;
    }

    public static JComboBox<String> choices(String name, List<String> items) {
        JComboBox<String> box = new JComboBox<>();
        box.setName(name);
        box.setRenderer(of(new DefaultListCellRenderer()));
        box.setMaximumRowCount(20);
        items.forEach(box::addItem);
        return box;
    }

    public static JButton button(String text, String tip, Runnable action) {
        JButton button = new JButton(text);
        button.setName(text);
        button.setToolTipText(tip);
        button.addActionListener(event -> action.run());
        return button;
    }

    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return String.valueOf(value);
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        return value == 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7)
                ? rounded.toPlainString()
                : rounded.toString().toLowerCase(Locale.ROOT).replace("+", "");
    }

    /** A component that is round-off beside a size shows as 0. */
    public static String vector(Vector3 vector, double size, int digits) {
        return DoubleStream.of(vector.x(), vector.y(), vector.z())
                .mapToObj(value -> number(Math.abs(value) < 1e-8 * size ? 0 : value, digits))
                .collect(Collectors.joining(", ", "[", "]"));
    }
}
