package org.knotwork.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Window;
import java.awt.event.KeyEvent;
import java.awt.event.WindowEvent;
import java.awt.geom.Point2D;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JTable;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.JTree;
import javax.swing.SwingUtilities;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.knotwork.api.Vector3;
import org.knotwork.panel.view.Viewport;

/** The command {@code panel}, used as an engineer would. */
@Tag("window")
@Timeout(180)
class WindowTest {
    private Hands hands;
    private Viewport view;

    private Point2D at(double x, double y, double z) {
        return hands.await(() -> view.locate(new Vector3(x, y, z)));
    }

    private String said(String wanted) {
        return hands.await(() -> Optional.ofNullable(view.getAccessibleContext().getAccessibleDescription())
                .filter(words -> words.matches(wanted)));
    }

    private void pick(double x, double y, double z, String name, int... held) {
        hands.move(view, at(x, y, z));
        said(name);
        hands.click(view, at(x, y, z), held);
    }

    private void row(String start) {
        JTree tree = hands.named(JTree.class, "tree");
        Rectangle bounds = hands.await(() -> IntStream.range(0, tree.getRowCount())
                .filter(i ->
                        tree.getPathForRow(i).getLastPathComponent().toString().startsWith(start))
                .mapToObj(tree::getRowBounds)
                .findFirst());
        hands.click(tree, new Point(bounds.x + 10, bounds.y + 6));
    }

    private void status(String start) {
        hands.find(
                JLabel.class,
                label -> "status".equals(label.getName()) && label.getText().startsWith(start));
    }

    /** The reference is that of bent-bracket.yaml, whose Young's modulus is typed in. */
    @Test
    void aBracketIsSetUpSolvedAndSaved(@TempDir Path folder) throws Exception {
        Path cad = Files.copy(Console.EXAMPLES.resolve("cad/bent-bracket.step"), folder.resolve("bracket.step"));
        hands = new Hands();
        CompletableFuture<Console> command =
                CompletableFuture.supplyAsync(() -> Console.run("panel", cad), task -> new Thread(task).start());
        view = hands.named(Viewport.class, "view");
        status("shells.0.thickness");
        row("steel, faces");
        hands.type("shells.0.thickness", "-1");
        hands.find(
                JTextArea.class,
                error -> "shells.0.thickness error".equals(error.getName())
                        && error.getText().startsWith("must be positive"));
        hands.type("shells.0.thickness", "0.03");
        row("steel");
        hands.type("materials.steel.E", "2.9e7");

        Point2D corner = at(0, 0, 0);
        hands.drag(view, new Point(60, 60), new Point(200, 90));
        hands.move(view, new Point(view.getWidth() / 2, view.getHeight() / 2));
        hands.wheel(1);
        assertThat(at(0, 0, 0).distance(corner)).isGreaterThan(20);
        hands.press("Edges");
        pick(1.2, 0.5, 0, "edge 5");
        pick(1.2, 1.5, 0, "edge 6", KeyEvent.VK_CONTROL);
        hands.press("+ Support");
        pick(3.5, 1, 2.55, "edge 13");
        hands.press("+ Load");
        hands.type("loads.0.force.0", "0.2");
        hands.type("loads.0.force.1", "0.2");
        hands.type("loads.0.force.2", "9");
        hands.keys(KeyEvent.VK_CONTROL, KeyEvent.VK_Z);
        hands.press("Points");
        pick(3.5, 0, 3, "\\[3.5, 0, 3]");
        hands.press("+ Probe");
        hands.click(hands.named(JComboBox.class, "probes.0.quantity"));
        hands.keys(KeyEvent.VK_DOWN);
        hands.keys(KeyEvent.VK_ENTER);
        hands.keys(KeyEvent.VK_F5);
        status("Solved");

        JTable figures = hands.named(JTable.class, "figures");
        double deflection = Double.parseDouble(
                hands.await(() -> Optional.of(figures.getValueAt(0, 1).toString()))
                        .replaceFirst(" ± [\\d.]+ in$", ""));
        assertThat(deflection).isCloseTo(0.02734, withinPercentage(2));
        hands.find(JLabel.class, label -> String.valueOf(label.getText()).startsWith("\u00d7"));
        AtomicInteger nudges = new AtomicInteger();
        while (!hands.await(() ->
                        Optional.of(String.valueOf(view.getAccessibleContext().getAccessibleDescription())))
                .matches("u = 0\\.00\\d+ in at .*")) {
            hands.move(view, at(2.6, 1 + 0.05 * (nudges.incrementAndGet() % 2), 0));
        }

        Window window = SwingUtilities.getWindowAncestor(view);
        SwingUtilities.invokeLater(() -> window.dispatchEvent(new WindowEvent(window, WindowEvent.WINDOW_CLOSING)));
        hands.click(hands.find(
                JButton.class,
                button -> "Save".equals(button.getText())
                        && !SwingUtilities.isDescendingFrom(button, view.getRootPane())));
        hands.type(hands.find(JTextField.class, name -> name.getText().equals("bracket.yaml")), "mine");

        assertThat(command.get().status()).isZero();
        assertThat(Console.solve(folder.resolve("mine.yaml"), folder.resolve("out"))
                        .at("/probes/P1")
                        .asDouble())
                .isCloseTo(deflection, within(5e-8));
    }
}
