package org.knotwork.cli;

import java.awt.AWTException;
import java.awt.Component;
import java.awt.Container;
import java.awt.Point;
import java.awt.Robot;
import java.awt.Window;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.awt.geom.Point2D;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;

/** Works on the windows of this JVM with the real mouse and keyboard. */
final class Hands {
    private final Robot robot = new Robot();

    Hands() throws AWTException {
        robot.setAutoDelay(8);
        robot.setAutoWaitForIdle(true);
    }

    /** Asks on the event thread until there is an answer. */
    <T> T await(Supplier<Optional<T>> question) {
        while (!Thread.currentThread().isInterrupted()) {
            Optional<T> answer = CompletableFuture.supplyAsync(question, SwingUtilities::invokeLater)
                    .join();
            if (answer.isPresent()) {
                return answer.get();
            }
            robot.delay(30);
        }
        throw new AssertionError("there was no answer");
    }

    private static Stream<Component> within(Component component) {
        return Stream.concat(
                Stream.of(component),
                component instanceof Container container
                        ? Stream.of(container.getComponents()).flatMap(Hands::within)
                        : Stream.empty());
    }

    <T extends Component> T find(Class<T> type, Predicate<T> wanted) {
        return await(() -> Stream.of(Window.getWindows())
                .flatMap(Hands::within)
                .filter(one -> one.isShowing() && one.getWidth() > 0 && type.isInstance(one))
                .map(type::cast)
                .filter(wanted)
                .findFirst());
    }

    <T extends Component> T named(Class<T> type, String name) {
        return find(type, one -> name.equals(one.getName()));
    }

    void move(Component on, Point2D at) {
        robot.mouseMove(
                on.getLocationOnScreen().x + (int) Math.round(at.getX()),
                on.getLocationOnScreen().y + (int) Math.round(at.getY()));
    }

    void click(Component on, Point2D at, int... held) {
        move(on, at);
        IntStream.of(held).forEach(robot::keyPress);
        robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
        robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
        IntStream.of(held).forEach(robot::keyRelease);
    }

    void click(Component on) {
        click(on, new Point(on.getWidth() / 2, on.getHeight() / 2));
    }

    void press(String text) {
        click(find(AbstractButton.class, button -> text.equals(button.getText()) && button.isEnabled()));
    }

    void drag(Component on, Point from, Point to) {
        move(on, from);
        robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
        move(on, to);
        robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
    }

    void wheel(int notches) {
        robot.mouseWheel(notches);
    }

    void keys(int... together) {
        IntStream.of(together).forEach(robot::keyPress);
        IntStream.of(together).forEach(robot::keyRelease);
    }

    /** Replaces a field's text with lower-case letters, digits and plain signs. */
    void type(JTextField field, String text) {
        click(field);
        await(() -> Optional.of(field).filter(Component::hasFocus));
        keys(KeyEvent.VK_CONTROL, KeyEvent.VK_A);
        text.chars().map(KeyEvent::getExtendedKeyCodeForChar).forEach(this::keys);
        keys(KeyEvent.VK_ENTER);
    }

    void type(String name, String text) {
        type(named(JTextField.class, name), text);
    }
}
