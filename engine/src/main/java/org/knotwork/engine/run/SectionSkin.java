package org.knotwork.engine.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.joml.Vector2dc;
import org.knotwork.rods.section.Profile;

/**
 * The surface of a section that is swept along a rod.
 *
 * @param corners of one ring, about the centroid; one with a sharp edge stands twice, so that the edge is shaded as such
 * @param sides pairs of corners between which the surface runs, with the material on the left
 * @param cap the corners of the triangles that close an end, which look along the rod
 */
record SectionSkin(List<Vector2dc> corners, List<int[]> sides, List<Vector2dc> cap) {
    /** A plain one has half as many sides, is not hollow, and has open ends. */
    static SectionSkin of(Profile profile, boolean plain) {
        List<List<Vector2dc>> outlines = profile.outlines().stream()
                .limit(plain ? 1 : 2)
                .map(outline -> IntStream.range(0, outline.size())
                        .filter(i -> i % 2 == 0 || !(plain && profile.round()))
                        .mapToObj(outline::get)
                        .toList())
                .toList();
        List<Vector2dc> corners = new ArrayList<>();
        List<int[]> sides = new ArrayList<>();
        for (List<Vector2dc> outline : outlines) {
            int first = corners.size();
            for (int i = 0; i < outline.size(); i++) {
                int next = (i + 1) % outline.size();
                sides.add(new int[] {corners.size(), profile.round() ? first + next : corners.size() + 1});
                corners.addAll(profile.round() ? List.of(outline.get(i)) : List.of(outline.get(i), outline.get(next)));
            }
        }
        return new SectionSkin(corners, sides, plain ? List.of() : cap(outlines));
    }

    /** Strips between the outline and its hole, or between the outline's two halves. */
    private static List<Vector2dc> cap(List<List<Vector2dc>> outlines) {
        List<Vector2dc> outer = outlines.get(0);
        int count = outer.size();
        IntFunction<Vector2dc> opposite = i -> outlines.size() == 1
                ? outer.get(count - 1 - i)
                : outlines.get(1).stream()
                        .min(Comparator.comparingDouble(outer.get(i)::distance))
                        .orElseThrow();
        List<Vector2dc> cap = new ArrayList<>();
        for (int i = 0; i < (outlines.size() == 1 ? count / 2 - 1 : count); i++) {
            int next = (i + 1) % count;
            if (outlines.size() > 1 || outer.get(i).y() != outer.get(next).y()) {
                cap.addAll(List.of(
                        outer.get(i),
                        outer.get(next),
                        opposite.apply(next),
                        outer.get(i),
                        opposite.apply(next),
                        opposite.apply(i)));
            }
        }
        return cap;
    }
}
