package org.knotwork.panel.view;

import java.util.List;
import java.util.Optional;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.api.Contour;
import org.knotwork.api.Drawing;
import org.knotwork.api.Entity;
import org.knotwork.api.State;
import org.knotwork.panel.kit.Theme;

/**
 * What is to be drawn. Nothing changes its arrays.
 *
 * @param moves of each point; none for a model at rest
 * @param tints the colour of each triangle, unless there are shares
 * @param shares of the legend at each point; none without a contour
 */
public record Scene(
        Drawing drawing,
        double[] points,
        double[] moves,
        int[] triangles,
        int[] tints,
        double[] shares,
        List<Stroke> strokes,
        List<Glyph> glyphs,
        Theme theme) {
    /** A line, whose width is in the screen's units. */
    record Stroke(int[] points, int colour, double width, Optional<Entity> entity) {}

    /** A sign at a point. The direction may be zero. */
    record Glyph(Sign sign, Vector3dc at, Vector3dc direction, int colour, String label) {}

    enum Sign {
        CLAMP,
        PIN,
        ARROW,
        DOUBLE_ARROW,
        NORMAL,
        DOT,
        RING
    }

    static Vector3d point(double[] points, int index) {
        return new Vector3d(points[3 * index], points[3 * index + 1], points[3 * index + 2]);
    }

    /** A state with a contour. It asks the engine, so it is not for the event thread. */
    public static Scene of(State state, Contour contour, Theme theme) {
        Drawing drawing = state.drawing();
        return new Scene(
                drawing,
                drawing.points(),
                state.displacements(),
                drawing.triangles(),
                new int[0],
                contour.shares(),
                drawing.lines().stream()
                        .map(line -> new Stroke(line.points(), 0x1c2430, 1, Optional.empty()))
                        .toList(),
                List.of(),
                theme);
    }
}
