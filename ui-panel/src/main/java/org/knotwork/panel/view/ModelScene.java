package org.knotwork.panel.view;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.api.Draft;
import org.knotwork.api.Drawing;
import org.knotwork.api.Entity;
import org.knotwork.api.Preview;
import org.knotwork.api.Vector3;
import org.knotwork.panel.kit.Theme;
import org.knotwork.panel.study.Picks;

/** Draws a study on its model: the shells, the edges by their joints, the supports, loads and probes, and what is picked. */
public final class ModelScene {
    /** About the most signs of one entry, and of one face or edge. */
    private static final int FOR_ENTRY = 40;

    private static final int FOR_ONE = 7;
    private static final int MOST_NORMALS = 400;

    private final Wanted wanted;
    private final Drawing drawing;
    private final double[] points;
    private final int[] triangles;
    private final Map<Entity, List<Integer>> ofFace = new LinkedHashMap<>();
    private final Map<Entity, int[]> ofLine = new HashMap<>();
    private final List<Scene.Glyph> glyphs = new ArrayList<>();

    /**
     * All that the scene depends on.
     *
     * @param chosen the key of the entry in the form
     */
    public record Wanted(
            Preview preview,
            Draft draft,
            String chosen,
            Picks picks,
            List<Entity> faulty,
            boolean normals,
            Theme theme) {}

    private record Anchor(Vector3dc at, Vector3dc normal) {}

    private ModelScene(Wanted wanted) {
        this.wanted = wanted;
        drawing = wanted.preview.drawing();
        points = drawing.points();
        triangles = drawing.triangles();
        IntStream.range(0, triangles.length / 3)
                .forEach(t -> ofFace.computeIfAbsent(drawing.owner(t), absent -> new ArrayList<>())
                        .add(t));
        drawing.lines().forEach(line -> line.entity().ifPresent(entity -> ofLine.put(entity, line.points())));
    }

    public static Scene of(Wanted wanted) {
        return new ModelScene(wanted).scene();
    }

    private Set<Entity> marked(Predicate<String> key) {
        return wanted.preview.marks().stream()
                .filter(mark -> key.test(mark.key()))
                .flatMap(mark -> mark.entities().stream())
                .collect(Collectors.toSet());
    }

    private Scene scene() {
        Theme theme = wanted.theme;
        Set<Entity> used = marked(key -> key.matches("(shells|solids|rods|walls).*|fluid"));
        Map<Entity, Integer> lit = new HashMap<>();
        marked(wanted.chosen::equals).forEach(entity -> lit.put(entity, theme.chosen()));
        wanted.faulty.forEach(entity -> lit.put(entity, theme.error()));
        wanted.picks.entities().forEach(entity -> lit.put(entity, theme.picked()));
        int[] tints = new int[triangles.length / 3];
        ofFace.forEach((face, own) -> {
            int tint = used.contains(face) ? theme.shell() : theme.unused();
            int shown = lit.containsKey(face) ? Rasteriser.mix(tint, lit.get(face), 0.6) : tint;
            own.forEach(t -> tints[t] = shown);
        });
        List<Scene.Stroke> strokes = drawing.lines().stream()
                .map(line -> line.entity()
                        .map(lit::get)
                        .map(colour -> new Scene.Stroke(line.points(), colour, 4.5, line.entity()))
                        .orElseGet(() -> stroke(
                                line, line.entity().filter(used::contains).isPresent())))
                .sorted(Comparator.comparingDouble(Scene.Stroke::width))
                .toList();
        ofFace.keySet().stream()
                .limit(wanted.normals ? MOST_NORMALS : 0)
                .flatMap(face -> anchors(face, ofFace.size() > 30 ? 1 : 3).stream())
                .forEach(anchor ->
                        glyphs.add(new Scene.Glyph(Scene.Sign.NORMAL, anchor.at, anchor.normal, theme.curve(), "")));
        wanted.preview.marks().forEach(this::signs);
        wanted.picks
                .points()
                .forEach(point ->
                        glyphs.add(new Scene.Glyph(Scene.Sign.DOT, vector(point), new Vector3d(), theme.picked(), "")));
        return new Scene(drawing, points, new double[0], triangles, tints, new double[0], strokes, glyphs, theme);
    }

    private Scene.Stroke stroke(Drawing.Line line, boolean rod) {
        Theme theme = wanted.theme;
        int colour =
                switch (line.role()) {
                    case FREE -> theme.freeEdge();
                    case PARTLY_JOINED -> theme.partlyJoined();
                    case SEAM, CURVE -> theme.quiet();
                    case JOINED, OUTLINE -> theme.ink();
                };
        return new Scene.Stroke(
                line.points(),
                rod ? theme.curve() : colour,
                rod ? 3.5 : colour == theme.ink() || line.role() == Drawing.Role.SEAM ? 1 : 2,
                line.entity());
    }

    private static Vector3d vector(Vector3 vector) {
        return new Vector3d(vector.x(), vector.y(), vector.z());
    }

    private void signs(Preview.Mark mark) {
        Draft draft = wanted.draft;
        Theme theme = wanted.theme;
        String key = mark.key();
        List<Anchor> anchors = new ArrayList<>();
        int each = Math.max(
                1, Math.min(FOR_ONE, FOR_ENTRY / Math.max(1, mark.entities().size())));
        mark.entities().stream().limit(10L * FOR_ENTRY).forEach(entity -> anchors.addAll(anchors(entity, each)));
        mark.point().ifPresent(point -> anchors.add(new Anchor(vector(point), new Vector3d())));
        Vector3d direction = mark.direction().map(ModelScene::vector).orElse(new Vector3d());
        if (!draft.value(key + ".gravity").isEmpty()) {
            glyphs.add(new Scene.Glyph(
                    Scene.Sign.ARROW, Camera.FIRST.fitted(points).centre(), direction, theme.load(), "g"));
        }
        boolean pressure = !draft.word(key + ".pressure").matches("0?");
        double push = draft.word(key + ".pressure").startsWith("-") ? 1 : -1;
        boolean turning = !(draft.value(key + ".moment") + draft.value(key + ".lineMoment")).isEmpty();
        for (Anchor anchor : anchors) {
            Vector3dc along = pressure ? anchor.normal.mul(push, new Vector3d()) : direction;
            switch (key.split("\\.", -1)[0]) {
                case "inflow" -> glyphs.add(new Scene.Glyph(Scene.Sign.DOT, anchor.at, along, theme.load(), ""));
                case "supports", "walls" ->
                    glyphs.add(new Scene.Glyph(
                            draft.value(key + ".fix").contains("clamped") ? Scene.Sign.CLAMP : Scene.Sign.PIN,
                            anchor.at,
                            along,
                            theme.support(),
                            ""));
                case "loads" ->
                    glyphs.add(new Scene.Glyph(
                            along.length() == 0 ? Scene.Sign.DOT : turning ? Scene.Sign.DOUBLE_ARROW : Scene.Sign.ARROW,
                            anchor.at,
                            along,
                            theme.load(),
                            ""));
                case "probes" ->
                    glyphs.add(
                            new Scene.Glyph(Scene.Sign.RING, anchor.at, along, theme.ink(), draft.word(key + ".name")));
                case "masses" -> glyphs.add(new Scene.Glyph(Scene.Sign.DOT, anchor.at, along, theme.ink(), "mass"));
                case "hinges" -> glyphs.add(new Scene.Glyph(Scene.Sign.RING, anchor.at, along, theme.curve(), ""));
                default -> {}
            }
        }
    }

    /** Up to so many places, spread over a face or along a line. */
    private List<Anchor> anchors(Entity entity, int count) {
        List<Anchor> candidates = new ArrayList<>();
        int[] chain = ofLine.getOrDefault(entity, new int[0]);
        for (int i = 1; i < chain.length; i++) {
            for (int step = 0; step <= 12; step += chain.length > 12 ? 12 : 1) {
                candidates.add(new Anchor(
                        Scene.point(points, chain[i - 1]).lerp(Scene.point(points, chain[i]), step / 12.0),
                        new Vector3d()));
            }
        }
        List<Integer> own = ofFace.getOrDefault(entity, List.of());
        for (int i = 0; i < own.size(); i += 1 + own.size() / 2000) {
            int t = 3 * own.get(i);
            Vector3d a = Scene.point(points, triangles[t]);
            Vector3d b = Scene.point(points, triangles[t + 1]).sub(a);
            Vector3d c = Scene.point(points, triangles[t + 2]).sub(a);
            Vector3d normal = b.cross(c, new Vector3d()).normalize();
            for (int k = 0; k < (own.size() > 200 ? 1 : 4) && normal.isFinite(); k++) {
                candidates.add(new Anchor(
                        new Vector3d(a)
                                .fma(k == 0 ? 1 / 3.0 : k == 1 ? 0.66 : 0.17, b)
                                .fma(k == 0 ? 1 / 3.0 : k == 2 ? 0.66 : 0.17, c),
                        normal));
            }
        }
        return spread(candidates, count);
    }

    /** The one nearest to the middle, and then each time the one farthest from those before. */
    private static List<Anchor> spread(List<Anchor> candidates, int count) {
        Vector3d middle = new Vector3d();
        candidates.forEach(anchor -> middle.fma(1.0 / candidates.size(), anchor.at));
        List<Anchor> taken = new ArrayList<>();
        while (taken.size() < Math.min(count, candidates.size())) {
            taken.add(Collections.max(
                    candidates,
                    Comparator.comparingDouble(anchor -> taken.stream()
                            .mapToDouble(other -> other.at.distance(anchor.at))
                            .min()
                            .orElse(-anchor.at.distance(middle)))));
        }
        return taken;
    }
}
