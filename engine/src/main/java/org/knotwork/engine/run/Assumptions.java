package org.knotwork.engine.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.knotwork.engine.model.Wire;
import org.knotwork.engine.study.Dimension;
import org.knotwork.engine.study.Material;
import org.knotwork.engine.study.Place;
import org.knotwork.engine.study.Shell;
import org.knotwork.engine.study.StudyFile;
import org.knotwork.engine.study.UnitSystem;
import org.knotwork.engine.text.Words;
import org.knotwork.nurbs.model.Face;

/** What a run takes for granted, in words. */
final class Assumptions {
    private Assumptions() {}

    /** By topic, in order. */
    static Map<String, String> of(StudyRun run) {
        StudyFile study = run.study();
        UnitSystem units = study.units();
        Map<String, String> rows = new LinkedHashMap<>();
        rows.put(
                "Geometry",
                study.geometry().equals(study.file())
                        ? "Not from a file"
                        : String.valueOf(study.geometry().getFileName()));
        rows.put(
                "Units",
                Stream.of(Dimension.LENGTH, Dimension.MASS, Dimension.TIME, Dimension.FORCE, Dimension.STRESS)
                        .map(units::name)
                        .collect(Collectors.joining(", ")));
        rows.put("Analysis", analysis(study));
        Map<Place, List<Integer>> faces = new HashMap<>();
        BiConsumer<Shell, Face> note =
                (entry, face) -> faces.computeIfAbsent(entry.place(), absent -> new ArrayList<>())
                        .add(face.id());
        run.model().shells().all().forEach(shell -> note.accept(shell.entry(), shell.face()));
        run.model()
                .meshed()
                .ifPresent(meshed -> meshed.faces().forEach(face -> note.accept(meshed.entry(face.id()), face)));
        List<String> shells = study.shells().stream()
                .map(shell -> Words.named("face", faces.getOrDefault(shell.place(), List.of())) + ": "
                        + Words.number(shell.thickness()) + " " + units.keyword() + " of "
                        + Words.list(
                                shell.materials().stream()
                                        .map(Material::name)
                                        .distinct()
                                        .toList(),
                                "and") + ", "
                        + (shell.method() == Shell.Method.KIRCHHOFF_LOVE
                                ? "thin (Kirchhoff-Love)"
                                : "with shear (Reissner-Mindlin)"
                                        + (shell.method().isMeshed()
                                                ? ", by " + shell.method().keyword()
                                                : "")))
                .toList();
        if (!shells.isEmpty()) {
            rows.put("Shells", String.join("\n", shells) + "\nThe faces are mid-surfaces.");
        }
        if (!study.rods().isEmpty()) {
            rows.put(
                    "Rods",
                    run.model().rods().wires().stream()
                            .collect(Collectors.groupingBy(
                                    wire -> wire.entry().method().keyword()
                                            + wire.entry()
                                                    .material()
                                                    .map(material -> ", " + material.name())
                                                    .orElse("")
                                            + (wire.entry().pinned() ? ", pinned" : ""),
                                    LinkedHashMap::new,
                                    Collectors.toList()))
                            .entrySet()
                            .stream()
                            .map(kind -> Wire.named(kind.getValue()) + ": " + kind.getKey())
                            .collect(Collectors.joining("\n", "", "\nSections stay plane and warp freely.")));
        }
        rows.put(
                "Materials",
                study.analysis().iterates()
                                && study.wallMaterials()
                                        .anyMatch(material -> material.law().isPresent())
                        ? "Plastic or rubber where the study says so, with elastic transverse shear and no contact."
                        : "Linear elastic, with no yielding and no contact.");
        rows.put(
                "Joints",
                "Whatever comes within " + Words.number(run.model().joints().tolerance(), 3) + " " + units.keyword()
                        + " is joined.");
        return rows;
    }

    private static String analysis(StudyFile study) {
        String large = "with displacements and rotations of any size.";
        return switch (study.analysis().type()) {
            case STATIC ->
                "Static, " + (study.hasCables() ? large : "with small displacements. Buckling is not looked for.");
            case NONLINEAR -> "Static, " + large;
            case MODAL ->
                "Free vibration about the " + (study.analysis().preload().isPresent() ? "loaded" : "unloaded")
                        + " state.";
            case BUCKLING -> "Linear buckling of the perfect shape. A real shell buckles sooner.";
            case DYNAMIC -> "Motion in time, " + (study.analysis().iterates() ? large : "with small displacements.");
        };
    }
}
