package org.knotwork.panel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Component;
import java.awt.Container;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JTable;
import javax.swing.JTree;
import javax.swing.SwingUtilities;
import javax.swing.plaf.basic.BasicHTML;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.knotwork.api.Contour;
import org.knotwork.api.Host;
import org.knotwork.api.Knotwork;
import org.knotwork.api.Shapes;
import org.knotwork.api.SplineCurve;
import org.knotwork.api.State;
import org.knotwork.api.Vector3;
import org.knotwork.engine.study.Selection;

/** The panel in a host, without a display. */
@Timeout(90)
class EmbeddedPanelTest {
    private static final Knotwork KNOTWORK = Knotwork.load();
    private static final String BAR = """
            units: mm
            materials: {'<html><b>steel': {E: 1, nu: 0}}
            rods: {curves: 1, section: {stiffness: {EA: 1e9, EI: 1e6, GJ: 1e6}}}
            supports: {point: [0, 0, 0], fix: clamped}
            loads: {point: [100, 0, 0], force: [0, 0, 3]}
            probes: {name: '<html><b>end', at: [100, 0, 0], quantity: uz}
            """;

    private final Cad host = new Cad();

    private static final class Cad implements Host {
        volatile double length = 100;
        volatile Optional<Double> shown = Optional.empty();

        @Override
        public Optional<Shapes> geometry() {
            return Optional.of(Shapes.in(1)
                    .curve("", SplineCurve.line(new Vector3(0, 0, 0), new Vector3(length, 0, 0)))
                    .build());
        }

        @Override
        public Selection selection() {
            return new Selection(List.of(), List.of(), List.of(new Vector3(7, 0, 0)), List.of());
        }

        @Override
        public void display(State state, Contour contour, double magnification, double millimetres) {
            shown = Optional.of(state.at(new Vector3(length, 0, 0)).get("uz"));
        }

        @Override
        public void clear() {
            shown = Optional.empty();
        }
    }

    private static <T> T onEvents(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, SwingUtilities::invokeLater).join();
    }

    private static void await(BooleanSupplier condition) throws InterruptedException {
        while (!onEvents(condition::getAsBoolean)) {
            Thread.sleep(10);
        }
    }

    private static Stream<Component> within(Component component) {
        return Stream.concat(
                Stream.of(component),
                component instanceof Container container
                        ? Stream.of(container.getComponents()).flatMap(EmbeddedPanelTest::within)
                        : Stream.empty());
    }

    private static <T> T named(KnotworkPanel panel, Class<T> type, String name) {
        return within(panel)
                .filter(one -> name.equals(one.getName()))
                .map(type::cast)
                .findFirst()
                .orElseThrow();
    }

    private static void press(KnotworkPanel panel, String name) throws InterruptedException {
        await(() -> named(panel, AbstractButton.class, name).isEnabled());
        SwingUtilities.invokeLater(
                () -> named(panel, AbstractButton.class, name).doClick(0));
    }

    private KnotworkPanel panel(Knotwork knotwork) {
        return onEvents(() -> {
            KnotworkPanel panel = new KnotworkPanel(knotwork, host);
            panel.setStudy(KNOTWORK.draft(BAR, Path.of("bar.yaml")));
            return panel;
        });
    }

    /** A cantilever of twice the length gives eight times as far. */
    @Test
    void aChangedDimensionNeedsNoNewSetUp() throws InterruptedException {
        KnotworkPanel panel = panel(KNOTWORK);
        press(panel, "Run");
        await(() -> host.shown.isPresent());
        assertThat(host.shown.orElseThrow()).isCloseTo(1, Assertions.within(1e-5));

        host.length = 200;
        SwingUtilities.invokeLater(panel::geometryChanged);
        await(() -> host.shown.isEmpty());
        press(panel, "Run");
        await(() -> host.shown.isPresent());

        assertThat(host.shown.orElseThrow()).isCloseTo(8, Assertions.within(1e-5));
        assertThat(onEvents(() -> named(panel, JTable.class, "figures").getValueAt(0, 1)))
                .asString()
                .matches("8 ± 0\\.0000\\d+ mm");
    }

    @Test
    void aCrossCheckIsListedAndLeavesTheStudy() throws InterruptedException {
        KnotworkPanel panel = panel(KNOTWORK);
        press(panel, "Cross-check");
        await(() -> host.shown.isPresent());

        JTable table = onEvents(() -> named(panel, JTable.class, "figures"));
        assertThat(onEvents(() -> table.getValueAt(1, 0))).asString().endsWith(" by petrov-galerkin");
        assertThat(onEvents(() -> table.getValueAt(1, 2))).asString().matches("[-+]0\\.00%");
        assertThat(onEvents(panel::study).text()).isEqualTo(BAR);
    }

    @Test
    void theHostsSelectionIsTaken() throws InterruptedException {
        KnotworkPanel panel = panel(KNOTWORK);
        press(panel, "+ Support");
        await(() -> named(panel, AbstractButton.class, "Run").isEnabled());
        press(panel, "From host");
        press(panel, "Use picked");

        assertThat(onEvents(panel::study).value("supports.1")).isEqualTo("{fix: clamped, curves: [1]}");
    }

    @Test
    void anEngineOutOfMemoryLeavesTheStudy() throws InterruptedException {
        KnotworkPanel panel = panel((Knotwork) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Knotwork.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("run")) {
                        throw new OutOfMemoryError();
                    }
                    return method.invoke(KNOTWORK, arguments);
                }));
        press(panel, "Run");
        await(() -> named(panel, JLabel.class, "status").getText().startsWith("Out of memory"));

        assertThat(onEvents(panel::study).text()).isEqualTo(BAR);
        assertThat(onEvents(() -> named(panel, JButton.class, "Run").isEnabled()))
                .isTrue();
    }

    @Test
    void noNameIsTakenForMarkup() throws InterruptedException {
        KnotworkPanel panel = panel(KNOTWORK);
        press(panel, "Run");
        await(() -> host.shown.isPresent());
        List<Component> labels = onEvents(() -> {
            JTree tree = named(panel, JTree.class, "tree");
            JTable table = named(panel, JTable.class, "figures");
            tree.setSelectionRow(4);
            JComboBox<?> materials = named(panel, JComboBox.class, "rods.0.material");
            return List.of(
                    tree.getCellRenderer()
                            .getTreeCellRendererComponent(
                                    tree, tree.getPathForRow(2).getLastPathComponent(), false, false, true, 2, false),
                    table.prepareRenderer(table.getCellRenderer(0, 0), 0, 0),
                    second(materials));
        });

        assertThat(labels)
                .map(JLabel.class::cast)
                .allMatch(label ->
                        label.getText().startsWith("<html>") && label.getClientProperty(BasicHTML.propertyKey) == null);
    }

    private static <T> Component second(JComboBox<T> box) {
        return box.getRenderer().getListCellRendererComponent(new JList<>(), box.getItemAt(1), 1, false, false);
    }
}
