package org.knotwork.panel;

import java.awt.Dimension;
import java.awt.FlowLayout;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.DefaultComboBoxModel;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;
import javax.swing.Timer;
import org.knotwork.api.Contour;
import org.knotwork.api.Host;
import org.knotwork.api.Result;
import org.knotwork.api.State;
import org.knotwork.api.Vector3;
import org.knotwork.panel.kit.Latest;
import org.knotwork.panel.kit.Plain;
import org.knotwork.panel.kit.Theme;
import org.knotwork.panel.view.Scene;
import org.knotwork.panel.view.Viewport;

/** Chooses what is shown of a result: the step or mode, the field, the deformation and its animation. */
final class ResultBar extends JPanel {
    private static final long serialVersionUID = 1;

    /** The slider's marks for the state's own magnification, and at its end. */
    private static final int USUAL = 20;

    private static final int MOST = 60;
    private static final double SWING_SECONDS = 1.6;

    private final Viewport view;
    private final transient Latest work;
    private final transient Latest reading;
    private final transient Host host;
    private final JComboBox<String> states = Plain.choices("state", List.of());
    private final JSlider step = new JSlider();
    private final JComboBox<String> fields = Plain.choices("field", List.of());
    private final JSlider scale = new JSlider(0, MOST, USUAL);
    private final JCheckBox real = new JCheckBox("True scale");
    private final JCheckBox animate = new JCheckBox("Animate");
    private final JLabel factor = new JLabel();
    private final Timer swing = new Timer(40, event -> tick());
    private transient Optional<Result> result = Optional.empty();
    private transient Optional<Shown> shown = Optional.empty();
    private transient Theme theme = Theme.current();
    private boolean active;
    private boolean filling;
    private double millimetres = 1;

    private record Shown(Result of, State state, Contour contour, Scene scene, double magnification) {}

    ResultBar(Viewport view, Host host, Consumer<Throwable> failed) {
        super(new FlowLayout(FlowLayout.LEADING, 8, 2));
        this.view = view;
        this.host = host;
        work = new Latest(failed);
        reading = new Latest(failed);
        step.setName("step");
        scale.setName("scale");
        animate.setName("Animate");
        scale.setToolTipText("The factor on the displacements");
        for (JSlider slider : List.of(step, scale)) {
            slider.setPreferredSize(
                    new Dimension(8 * getFontMetrics(getFont()).getHeight(), slider.getPreferredSize().height));
        }
        Stream.of(states, step, fields, scale, factor, real, animate).forEach(this::add);
        step.addChangeListener(event -> {
            if (!filling) {
                states.setSelectedIndex(step.getValue());
            }
        });
        states.addActionListener(event -> choose());
        fields.addActionListener(event -> choose());
        scale.addChangeListener(event -> deform());
        real.addActionListener(event -> deform());
        animate.addActionListener(event -> deform());
    }

    /** Takes the length of the study's unit, and whether the view is the result's. */
    void show(Optional<Result> next, double unit, boolean visible) {
        boolean fresh = !next.equals(result);
        boolean again = visible && (!active || !theme.equals(Theme.current()));
        result = next;
        millimetres = unit;
        active = visible;
        theme = Theme.current();
        setVisible(visible);
        if (fresh) {
            shown = Optional.empty();
            next.ifPresentOrElse(this::fill, host::clear);
        }
        if (fresh || again) {
            choose();
        }
        if (!visible) {
            swing.stop();
        }
    }

    private void fill(Result now) {
        filling = true;
        Object field = fields.getSelectedItem();
        states.setModel(new DefaultComboBoxModel<>(
                now.states().stream().map(State::name).toArray(String[]::new)));
        states.setSelectedIndex(now.states().indexOf(now.mainState()));
        fields.setModel(
                new DefaultComboBoxModel<>(now.mainState().fields().keySet().toArray(String[]::new)));
        fields.setSelectedItem(field == null ? "u" : field);
        step.setMaximum(now.states().size() - 1);
        step.setVisible(now.states().size() > 1);
        real.setVisible(!now.mainState().isMode());
        filling = false;
    }

    private void choose() {
        if (filling || result.isEmpty()) {
            return;
        }
        Result now = result.get();
        State state = now.states().get(states.getSelectedIndex());
        String field = String.valueOf(fields.getSelectedItem());
        Theme colours = theme;
        // Steps share one magnification, or they would all look alike.
        Optional<Double> kept = shown.filter(any -> !now.curve().isEmpty()).map(Shown::magnification);
        filling = true;
        step.setValue(states.getSelectedIndex());
        filling = false;
        work.submit(
                () -> {
                    double magnification =
                            kept.orElseGet(() -> now.curve().isEmpty() ? state.magnification() : common(now));
                    Contour contour = state.contour(field);
                    return new Shown(now, state, contour, Scene.of(state, contour, colours), magnification);
                },
                made -> {
                    if (result.equals(Optional.of(made.of))) {
                        boolean first = shown.isEmpty();
                        shown = Optional.of(made);
                        if (active) {
                            view.show(Optional.of(made.scene), Optional.of(made.contour), made.state.name());
                        }
                        deform();
                        if (first && active && magnification(made) == 1) {
                            view.fit();
                        }
                    }
                });
    }

    /** The least among a few of the steps, since a vibration may end near rest. */
    private static double common(Result steps) {
        int last = steps.states().size() - 1;
        return IntStream.rangeClosed(1, 3)
                .map(k -> (last * k + 2) / 3)
                .distinct()
                .mapToDouble(i -> steps.states().get(i).magnification())
                .min()
                .orElseThrow();
    }

    private double magnification(Shown now) {
        return real.isSelected() && !now.state.isMode() ? 1 : now.magnification * scale.getValue() / USUAL;
    }

    private void deform() {
        shown.ifPresent(now -> {
            scale.setEnabled(!real.isSelected() || now.state.isMode());
            factor.setText(now.state.isMode() ? "" : "\u00d7 " + Plain.number(magnification(now), 3));
            if (active) {
                view.deform(magnification(now), scale.getValueIsAdjusting());
            }
            if (active && animate.isSelected()) {
                swing.setDelay(now.of.curve().isEmpty() ? 40 : 200);
                swing.start();
            } else {
                swing.stop();
            }
            if (!scale.getValueIsAdjusting()) {
                host.display(now.state, now.contour, magnification(now), millimetres);
            }
        });
    }

    /** A mode swings, an equilibrium grows and shrinks, and steps follow one another. */
    private void tick() {
        shown.ifPresent(now -> {
            double phase = Math.sin(2 * Math.PI * System.nanoTime() / 1e9 / SWING_SECONDS);
            if (!isShowing()) {
                swing.stop();
            } else if (now.of.curve().isEmpty()) {
                view.deform(magnification(now) * (now.state.isMode() ? phase : (1 + phase) / 2), true);
            } else if (now.state.equals(now.of.states().get(step.getValue()))) {
                step.setValue((step.getValue() + 1) % (step.getMaximum() + 1));
            }
        });
    }

    /** Says the value at a point of the model. */
    void read(Optional<Vector3> point) {
        shown.ifPresent(now -> reading.submit(
                () -> point.flatMap(at -> Optional.ofNullable(now.state.at(at).get(now.contour.field()))
                                .map(value -> now.contour.field() + " = "
                                        + (Plain.number(value, 5) + " " + now.contour.unit()).strip() + " at "
                                        + Plain.vector(at, 1e3 * at.length(), 4)))
                        .orElse(""),
                words -> view.say(active && shown.equals(Optional.of(now)) ? words : "")));
    }
}
