package org.knotwork.engine.picture;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.knotwork.api.Drawing;
import org.knotwork.api.Entity;
import org.knotwork.engine.output.Sketched;
import org.knotwork.engine.picture.Lettering.Type;
import org.knotwork.nurbs.model.Model;

/**
 * A model with the ids of its faces, edges and curves. If one view hides any of them, the opposite view is drawn too,
 * beside or below it, whichever gives the larger picture. The key says how many ids are not shown, and why.
 */
public final class ModelPicture {
    private static final int WIDTH = 1800;
    private static final int HEIGHT = 1200;
    private static final int FOOT = 56;
    private static final Frame WHOLE = new Frame(0, Sheet.HEAD, WIDTH, HEIGHT - Sheet.HEAD - FOOT);

    /** Left free round the model for labels. */
    private static final int BORDER = 56;

    private final Model model;
    private final Scene scene;
    private final Canvas canvas = new Canvas(WIDTH, HEIGHT);
    private final List<List<Anchor>> anchors = new ArrayList<>();
    private final List<Panel> panels;
    private final Labels labels;
    private final Lettering lettering;

    private record Panel(Frame frame, Projection projection, ModelView view, List<List<Anchor>> anchors) {}

    ModelPicture(Model model, CompletableFuture<Lettering> loading) {
        this.model = model;
        scene = new Scene(model);
        panels = scene.mesh.points().length == 0 ? List.of() : choosePanels();
        lettering = loading.join();
        labels = new Labels(lettering, WIDTH);
        for (Panel panel : panels) {
            anchors.addAll(panel.anchors);
            labels.reserve(Sheet.triadIn(panel.frame));
        }
        labels.place(anchors);
    }

    public static byte[] png(Model model, String title) {
        return png(model, title, Map.of());
    }

    /** With the edges marked by their states, which are given by id. An edge without one is drawn like a joined one. */
    public static byte[] png(Model model, String title, Map<Integer, EdgeState> states) {
        return new ModelPicture(model, Lettering.load()).draw(title, states);
    }

    private List<Panel> choosePanels() {
        Panel single = panel(WHOLE, best(WHOLE).camera());
        if (single.anchors.size() == total(Kind.FACE) + total(Kind.EDGE) + total(Kind.CURVE)
                || model.faces().isEmpty()) {
            return List.of(single);
        }
        Frame left = new Frame(0, WHOLE.top(), WIDTH / 2, WHOLE.height());
        Frame upper = new Frame(0, WHOLE.top(), WIDTH, WHOLE.height() / 2);
        Viewpoints.Ranked beside = best(left);
        Viewpoints.Ranked above = best(upper);
        boolean stacked = above.merit() > beside.merit();
        Camera camera = (stacked ? above : beside).camera();
        Frame second = stacked
                ? new Frame(0, upper.bottom(), WIDTH, upper.height())
                : new Frame(left.right(), left.top(), left.width(), left.height());
        List<Panel> both = List.of(panel(stacked ? upper : left, camera), panel(second, camera.opposite()));
        long seenInBoth = both.stream()
                .flatMap(panel -> panel.anchors.stream())
                .map(thing -> List.of(thing.get(0).kind(), thing.get(0).id()))
                .distinct()
                .count();
        return seenInBoth > single.anchors.size() ? both : List.of(single);
    }

    private Viewpoints.Ranked best(Frame frame) {
        return Viewpoints.rank(scene.mesh, frame.inset(BORDER)).get(0);
    }

    private Panel panel(Frame frame, Camera camera) {
        Projection projection = Projection.fitting(camera, frame.inset(BORDER), scene.mesh.points());
        ModelView view = new ModelView(scene, projection, frame);
        return new Panel(frame, projection, view, view.anchors(model.faces()));
    }

    byte[] draw(String title, Map<Integer, EdgeState> states) {
        int[] tints = Scene.tints(model, ModelView.TINT_COUNT);
        for (Panel panel : panels) {
            Frame frame = panel.frame;
            panel.view.draw(canvas, tints, states);
            Sheet.triad(canvas, lettering, panel.projection.camera(), Sheet.triadIn(frame));
            if (frame.left() > 0) {
                canvas.fill(new Frame(frame.left(), frame.top() + 16, 1, frame.height() - 32), Colours.RULE);
            } else if (frame.top() > WHOLE.top()) {
                canvas.fill(new Frame(Sheet.MARGIN, frame.top(), WIDTH - 2 * Sheet.MARGIN, 1), Colours.RULE);
            }
        }
        labels.draw(canvas);
        Sheet.head(canvas, lettering, title, note());
        drawKey(states);
        return canvas.png();
    }

    List<Labels.Label> labels() {
        return labels.placed();
    }

    String note() {
        if (panels.isEmpty()) {
            return "The model has no faces and no curves.";
        }
        long seen = 0;
        long shown = 0;
        long total = 0;
        for (Kind kind : Kind.values()) {
            seen += anchors.stream()
                    .map(thing -> thing.get(0))
                    .filter(anchor -> anchor.kind() == kind)
                    .mapToInt(Anchor::id)
                    .distinct()
                    .count();
            shown += shown(kind);
            total += total(kind);
        }
        String views = panels.size() == 2 ? "Two opposite views. " : "";
        if (shown >= total) {
            return views + "Every id is shown.";
        }
        List<String> reasons = new ArrayList<>();
        if (total > seen) {
            reasons.add(total - seen + " hidden or too small to see");
        }
        if (seen > shown) {
            reasons.add(seen - shown + " with no room for a label");
        }
        return views + "Ids not shown: " + String.join(", ", reasons) + ".";
    }

    private void drawKey(Map<Integer, EdgeState> states) {
        int y = HEIGHT - FOOT / 2;
        double x = Sheet.MARGIN;
        canvas.fill(new Frame(Sheet.MARGIN, WHOLE.bottom(), WIDTH - 2 * Sheet.MARGIN, 1), Colours.RULE);
        for (Kind kind : List.of(Kind.FACE, Kind.EDGE, Kind.CURVE)) {
            if (total(kind) > 0) {
                Frame box = new Frame((int) x, y - Kind.HEIGHT / 2, kind.width(lettering, "id"), Kind.HEIGHT);
                kind.draw(canvas, lettering, "id", box);
                String text = kind.noun + ": " + shown(kind) + " of " + total(kind) + " labelled";
                lettering.write(canvas, text, Type.BODY, box.right() + 9, y, Colours.INK);
                x = box.right() + lettering.width(text, Type.BODY) + 54;
            }
        }
        for (EdgeState state : EdgeState.values()) {
            int count = Collections.frequency(states.values(), state);
            if (count > 0) {
                canvas.stroke(x, y, x + 30, y, state.thickness);
                canvas.paint(state.colour);
                String text = count + " " + state.words;
                lettering.write(canvas, text, Type.BODY, x + 39, y, Colours.INK);
                x += lettering.width(text, Type.BODY) + 75;
            }
        }
    }

    private int total(Kind kind) {
        return switch (kind) {
            case FACE -> model.faces().size();
            case EDGE -> model.edges().size();
            case CURVE -> model.curves().size();
        };
    }

    private long shown(Kind kind) {
        return labels().stream()
                .map(Labels.Label::anchor)
                .filter(anchor -> anchor.kind() == kind)
                .mapToInt(Anchor::id)
                .distinct()
                .count();
    }

    /** The same model for a host to draw. */
    public static Drawing drawing(Model model, Map<Integer, EdgeState> states) {
        Scene scene = new Scene(model);
        int[] faceOf = scene.faceOf;
        return new Sketched(
                scene.mesh.points(),
                scene.mesh.triangles(),
                triangle -> new Entity(
                        Entity.Kind.FACE, model.faces().get(faceOf[triangle]).id()),
                scene.lines.stream()
                        .<Drawing.Line>map(line -> new Sketched.Chain(
                                line.points(),
                                line.kind() == Kind.CURVE
                                        ? Drawing.Role.CURVE
                                        : line.seam()
                                                ? Drawing.Role.SEAM
                                                : Drawing.Role.valueOf(states.getOrDefault(line.id(), EdgeState.JOINED)
                                                        .name()),
                                Optional.of(new Entity(
                                                line.kind() == Kind.CURVE ? Entity.Kind.CURVE : Entity.Kind.EDGE,
                                                line.id()))
                                        .filter(entity -> entity.id() > 0)))
                        .toList());
    }
}
