package org.knotwork.panel.study;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knotwork.api.CadModel;
import org.knotwork.api.Draft;
import org.knotwork.api.Inspection;
import org.knotwork.api.Preview;
import org.knotwork.api.Vector3;
import org.knotwork.panel.kit.Plain;

/**
 * Takes a study from one version of a model to the next. Ids stay as they are; a point on the end of an edge or a curve follows it.
 *
 * @param scale the study's units in a millimetre
 */
record Carryover(CadModel before, CadModel after, double scale) {
    private static List<Object> topology(Inspection model) {
        return List.of(
                model.faces().stream()
                        .map(face -> List.of(face.id(), face.surface(), face.edges()))
                        .toList(),
                model.edges().size(),
                model.curves().size());
    }

    private boolean isAlike() {
        return topology(before.inspection()).equals(topology(after.inspection()));
    }

    private List<Vector3> ends(CadModel model) {
        return Stream.concat(model.inspection().edges().stream(), model.inspection().curves().stream())
                .flatMap(curve -> Stream.of(curve.start(), curve.end()))
                .map(end -> new Vector3(scale * end.x(), scale * end.y(), scale * end.z()))
                .toList();
    }

    Draft apply(Draft draft) {
        List<Vector3> from = ends(before);
        List<Vector3> to = ends(after);
        double size = from.stream().mapToDouble(Vector3::length).max().orElse(0);
        Draft moved = draft;
        for (Preview.Mark mark : isAlike() ? before.preview(draft).marks() : List.<Preview.Mark>of()) {
            String key = mark.key()
                    + (mark.key().startsWith("hinges") ? "" : mark.key().startsWith("probes") ? ".at" : ".point");
            OptionalInt end = IntStream.range(0, mark.point().isPresent() ? from.size() : 0)
                    .filter(i -> distance(from.get(i), mark.point().orElseThrow()) <= 1e-6 * size)
                    .findFirst();
            if (end.isPresent() && !from.get(end.getAsInt()).equals(to.get(end.getAsInt()))) {
                moved = moved.with(key, Plain.vector(to.get(end.getAsInt()), size, Picks.DIGITS));
            }
        }
        return moved;
    }

    private static double distance(Vector3 a, Vector3 b) {
        return new Vector3(a.x() - b.x(), a.y() - b.y(), a.z() - b.z()).length();
    }

    List<String> notes() {
        return List.of(
                isAlike()
                        ? "The geometry has changed. Points on corners have moved with it, and other points have stayed."
                        : "The geometry now has other faces, edges or curves, so an id may mean another one. Check every selection.");
    }
}
