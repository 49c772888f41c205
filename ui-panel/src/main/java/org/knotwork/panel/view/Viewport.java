package org.knotwork.panel.view;

import java.awt.Color;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.RenderingHints;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.api.Contour;
import org.knotwork.api.Entity;
import org.knotwork.api.Vector3;
import org.knotwork.panel.kit.Latest;
import org.knotwork.panel.kit.Theme;
import org.knotwork.panel.study.Picks;

/** The view. A drag turns it, a drag with Shift or another button moves it, the wheel zooms, and a click picks. */
public final class Viewport extends JPanel {
    private static final long serialVersionUID = 1;

    /** The pointer may slip so far in a click. */
    private static final int SLIP = 4;

    private final transient Latest drawing;
    private final transient Listener listener;
    private final Timer rest = new Timer(150, event -> redraw(false));
    private transient Optional<Scene> scene = Optional.empty();
    private transient Optional<Contour> contour = Optional.empty();
    private transient Optional<Picture> picture = Optional.empty();
    private transient Optional<Entity.Kind> picking = Optional.of(Entity.Kind.FACE);
    private transient Camera camera = Camera.FIRST;
    private double factor;
    private String title = "";
    private String readout = "";

    /** Hears the pointer. */
    public interface Listener {
        /** A click on the model, which may have hit nothing. */
        void picked(Picks picks, boolean adding);

        /** The point at rest of a result under the pointer. */
        void over(Optional<Vector3> point);
    }

    public Viewport(Listener listener, Consumer<Throwable> failed) {
        this.listener = listener;
        drawing = new Latest(failed);
        rest.setRepeats(false);
        setName("view");
        setFocusable(true);
        Pointer pointer = new Pointer();
        addMouseListener(pointer);
        addMouseMotionListener(pointer);
        addMouseWheelListener(pointer);
        addComponentListener(new ComponentAdapter() {
            @Override
            public void componentResized(ComponentEvent event) {
                redraw(true);
            }
        });
    }

    /** A scene of another size or place than the view's is fitted. */
    public void show(Optional<Scene> next, Optional<Contour> legend, String words) {
        Optional<Camera> before = scene.map(last -> camera.fitted(last.points()));
        scene = next;
        contour = legend;
        title = words;
        readout = "";
        next.map(now -> camera.fitted(now.points()))
                .filter(fitted -> before.filter(last -> Math.abs(Math.log(last.reach() / fitted.reach())) < 0.4
                                && last.centre().distance(fitted.centre()) < 0.4 * fitted.reach())
                        .isEmpty())
                .ifPresent(fitted -> camera = fitted);
        redraw(false);
    }

    /** Takes the factor on the displacements, and whether another will follow at once. */
    public void deform(double by, boolean moving) {
        factor = by;
        redraw(moving);
    }

    /** No kind picks points. */
    public void pick(Optional<Entity.Kind> kind) {
        picking = kind;
    }

    public void say(String words) {
        readout = words;
        getAccessibleContext().setAccessibleDescription(words);
        repaint();
    }

    public void look(double yaw, double pitch) {
        camera = camera.turned(yaw, pitch);
        fit();
    }

    /** With the shape at rest and the deformed one. */
    public void fit() {
        scene.ifPresent(now -> camera = camera.fitted(DoubleStream.concat(
                        Arrays.stream(now.points()),
                        IntStream.range(0, now.moves().length)
                                .mapToDouble(i -> now.points()[i] + factor * now.moves()[i]))
                .toArray()));
        redraw(false);
    }

    /** Where a point of the model at rest is drawn, once it is. */
    public Optional<Point2D> locate(Vector3 point) {
        return picture.filter(drawn -> drawn.camera().equals(camera))
                .map(drawn -> drawn.onto()
                        .transformPosition(new Vector3d(point.x(), point.y(), point.z()))
                        .div(drawn.ratio()))
                .map(at -> new Point2D.Double(at.x, at.y));
    }

    private double screenRatio() {
        return getGraphicsConfiguration() == null
                ? 1
                : getGraphicsConfiguration().getDefaultTransform().getScaleX();
    }

    /** At rest there are four pixels for each of a plain screen's. */
    private void redraw(boolean moving) {
        if (moving) {
            rest.restart();
        }
        if (scene.isEmpty() || getWidth() <= 0 || getHeight() <= 0) {
            picture = Optional.empty();
            repaint();
            return;
        }
        Scene now = scene.get();
        Camera from = camera;
        double by = factor;
        int width = getWidth();
        int height = getHeight();
        double ratio = moving ? 1 : Math.max(2, screenRatio());
        drawing.submit(() -> Rasteriser.draw(now, from, by, width, height, ratio), drawn -> {
            picture = scene.map(any -> drawn);
            repaint();
        });
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        Graphics2D pen = (Graphics2D) graphics.create();
        Theme theme = Theme.current();
        pen.setColor(new Color(theme.paper()));
        pen.fillRect(0, 0, getWidth(), getHeight());
        pen.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        Overlay overlay = new Overlay(pen, theme, getWidth(), getHeight());
        picture.ifPresent(drawn -> {
            pen.drawImage(drawn.image(), AffineTransform.getScaleInstance(1 / drawn.ratio(), 1 / drawn.ratio()), null);
            overlay.glyphs(drawn);
            overlay.axes(drawn.camera());
            // A legend is only ever beside its own colours.
            if (drawn.scene().equals(scene.orElse(null))) {
                contour.ifPresentOrElse(overlay::legend, overlay::key);
            }
        });
        overlay.caption(title, 0);
        overlay.caption(readout, title.isEmpty() ? 0 : 1);
        pen.dispose();
    }

    private static Vector3 vector(Vector3dc point) {
        return new Vector3(point.x(), point.y(), point.z());
    }

    private Picks under(Picture drawn, int x, int y) {
        if (picking.isEmpty()) {
            return new Picks(
                    List.of(), drawn.point(x, y).map(Viewport::vector).stream().toList());
        }
        Entity.Kind kind = picking.get();
        return new Picks(
                (kind == Entity.Kind.FACE
                                ? drawn.face(x, y)
                                : drawn.line(x, y, entity -> entity.kind() == kind, false)
                                        .flatMap(Picture.Foot::entity))
                        .stream().toList(),
                List.of());
    }

    private final class Pointer extends MouseAdapter {
        private Point last = new Point();
        private boolean dragged;

        @Override
        public void mousePressed(MouseEvent event) {
            requestFocusInWindow();
            last = event.getPoint();
            dragged = false;
        }

        @Override
        public void mouseDragged(MouseEvent event) {
            dragged |= last.distance(event.getPoint()) > SLIP;
            if (dragged) {
                double x = event.getX() - last.x;
                double y = event.getY() - last.y;
                camera = SwingUtilities.isLeftMouseButton(event) && !event.isShiftDown()
                        ? camera.turned(camera.yaw() - x / 150, camera.pitch() + y / 150)
                        : camera.panned(x, y, getWidth(), getHeight());
                last = event.getPoint();
                redraw(true);
            }
        }

        @Override
        public void mouseReleased(MouseEvent event) {
            picture.filter(drawn -> !dragged && SwingUtilities.isLeftMouseButton(event))
                    .ifPresent(drawn -> {
                        if (contour.isEmpty()) {
                            listener.picked(
                                    under(drawn, event.getX(), event.getY()),
                                    event.isControlDown() || event.isShiftDown() || event.isMetaDown());
                        }
                    });
        }

        @Override
        public void mouseMoved(MouseEvent event) {
            picture.ifPresent(drawn -> {
                if (contour.isPresent()) {
                    listener.over(drawn.surface(event.getX(), event.getY()).map(Viewport::vector));
                } else {
                    say(under(drawn, event.getX(), event.getY()).names());
                }
            });
        }

        @Override
        public void mouseExited(MouseEvent event) {
            say("");
        }

        @Override
        public void mouseWheelMoved(MouseWheelEvent event) {
            double by = Math.pow(1.15, event.getPreciseWheelRotation());
            double whole = scene.map(now -> camera.fitted(now.points()).reach()).orElse(1.0);
            if (by < 1 ? camera.reach() > 1e-4 * whole : camera.reach() < 20 * whole) {
                camera = camera.zoomed(by, event.getX(), event.getY(), getWidth(), getHeight());
                redraw(true);
            }
        }
    }
}
