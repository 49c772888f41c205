package org.knotwork.engine.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.knotwork.engine.model.FaceShell;
import org.knotwork.engine.study.Place;
import org.knotwork.engine.study.RodEntry;
import org.knotwork.engine.text.Words;
import org.knotwork.nurbs.Box;
import org.knotwork.nurbs.face.TrimmedFace;

/** Warns of a wall or a section that is too stout for its faces or its curves to be a shell or a rod. */
final class Proportions {
    private Proportions() {}

    static void check(StudyRun run) {
        String unit = " " + run.study().units().keyword();
        Map<Place, List<FaceShell>> walls = run.model().shells().all().stream()
                .collect(Collectors.groupingBy(face -> face.entry().place(), LinkedHashMap::new, Collectors.toList()));
        walls.forEach((place, faces) -> {
            // A narrow face among others is no fault, and neither are faces that lie far apart.
            double width = Math.max(
                    faces.stream().mapToDouble(FaceShell::area).sum()
                            / run.model().diagonal(),
                    faces.stream()
                            .mapToDouble(face -> face.area() / extent(face))
                            .max()
                            .orElseThrow());
            double thickness = faces.get(0).entry().thickness();
            if (thickness > width) {
                run.warnings()
                        .add(place.says("the wall is " + Words.number(thickness, 3) + unit
                                + " thick, and its faces are only about " + Words.number(width, 2) + unit
                                + " wide. Check the thickness, 'units' and 'geometryUnit'."));
            }
        });
        for (RodEntry rod : run.study().rods()) {
            double width = 2 * rod.section().radius();
            if (rod.section().hasStress() && width > run.model().diagonal()) {
                run.warnings()
                        .add(rod.place()
                                .says("the section is " + Words.number(width, 3) + unit
                                        + " across, and the whole model only "
                                        + Words.number(run.model().diagonal(), 3) + unit
                                        + ". Check the section, 'units' and 'geometryUnit'."));
            }
        }
    }

    private static double extent(FaceShell face) {
        Box.Builder box = new Box.Builder();
        TrimmedFace geometry = face.face().geometry();
        geometry.trims().stream()
                .flatMap(trim -> Stream.of(
                        trim.curve().startPoint(),
                        trim.curve()
                                .point((trim.curve().knots().start()
                                                + trim.curve().knots().end())
                                        / 2)))
                .forEach(place -> box.add(geometry.surface().point(place.x, place.y)));
        return Math.max(box.build().diagonal(), Math.sqrt(face.area()));
    }
}
