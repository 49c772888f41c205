package org.knotwork.panel.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.knotwork.api.Draft;
import org.knotwork.api.Knotwork;

/** The forms reach all of every example, and change nothing by being shown. */
class FormsTest {
    private static final Knotwork KNOTWORK = Knotwork.load();

    static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of(System.getProperty("knotwork.root"), "test-geometries"))) {
            return files.filter(file -> file.toString().endsWith(".yaml"))
                    .sorted()
                    .toList();
        }
    }

    /** Copies an entry field by field into an empty one, as often as that brings new fields. */
    private static Draft retyped(Draft original, String entry) {
        Draft copy = original.with(entry, "{}");
        for (int pass = 0; pass < 5; pass++) {
            for (Field field : Forms.of(copy, entry)) {
                Field same = Forms.of(original, entry).stream()
                        .filter(own ->
                                own.key().equals(field.key()) && own.label().equals(field.label()))
                        .findFirst()
                        .orElse(field);
                copy = same.read(original).equals(same.read(copy)) ? copy : same.write(copy, same.read(original));
            }
        }
        return copy;
    }

    private static Map<String, String> leaves(Draft draft, String key) {
        Map<String, String> leaves = new TreeMap<>(draft.keys(key).isEmpty() ? Map.of(key, draft.word(key)) : Map.of());
        draft.keys(key).forEach(child -> leaves.putAll(leaves(draft, key + "." + child)));
        return leaves;
    }

    @ParameterizedTest
    @MethodSource("examples")
    void anExampleCanBeTypedIntoTheForms(Path file) {
        Draft original = KNOTWORK.readDraft(file);
        for (String entry : Stream.concat(
                        Stream.of("analysis", "mesh", "fluid", "inflow", "nozzle")
                                .filter(key -> !original.keys(key).isEmpty()),
                        Stream.of(
                                        "materials",
                                        "shells",
                                        "solids",
                                        "rods",
                                        "supports",
                                        "loads",
                                        "masses",
                                        "walls",
                                        "probes")
                                .flatMap(list -> Entries.items(original, list).limit(4)))
                .toList()) {
            assertThat(leaves(retyped(original, entry), entry)).isEqualTo(leaves(original, entry));
        }
    }

    @Test
    void anInflowMakesAFlowOfAStudyOfShells() {
        Draft shells = KNOTWORK.readDraft(
                Path.of(System.getProperty("knotwork.root"), "test-geometries/single/scordelis-lo.yaml"));
        Draft flow = Entries.add(shells, "inflow", Picks.NONE)
                .with("inflow", "{edges: 1, speed: 1}")
                .with("analysis.duration", "1");
        assertThat(flow.check().refines()).isFalse();
        assertThat(Forms.of(flow, "materials.melt")).map(Field::label).contains("Viscosity");
    }

    @Test
    void aSolidTakesThePlaceOfTheShells() {
        Draft shells = KNOTWORK.readDraft(
                Path.of(System.getProperty("knotwork.root"), "test-geometries/single/scordelis-lo.yaml"));
        Draft solid = Entries.add(shells, "solids", Picks.NONE).with("solids.0.extrude", "[0, 0, 1]");
        assertThat(solid.check().refines()).isTrue();
        assertThat(solid.value("supports")).isEqualTo(shells.value("supports"));
        assertThat(Forms.of(solid, "mesh")).map(Field::label).contains("Layers of the sweep");
    }

    @Test
    void aRenamedMaterialStaysInUse() {
        Draft draft = Entries.renamed(
                KNOTWORK.draft(
                        "materials: {a: {E: 1}, b: {E: 2}}\nshells: {plies: [{material: a}, {material: b}]}",
                        Path.of("a.yaml")),
                "materials.a",
                "oak 2.0");

        assertThat(draft.value(""))
                .isEqualTo(
                        "{materials: {oak 2.0: {E: 1}, b: {E: 2}}, shells: [{plies: [{material: oak 2.0}, {material: b}]}]}");
    }

    @Test
    void aFileThatAnotherProgramHasWrittenIsNoticed(@TempDir Path folder) throws IOException {
        Edits edits = new Edits(KNOTWORK.draft("units: m\n", folder.resolve("a.yaml")), false);
        edits.save(folder.resolve("a.yaml"));
        assertThat(edits.isOvertaken()).isFalse();

        Files.writeString(folder.resolve("a.yaml"), "units: mm\n");
        assertThat(edits.isOvertaken()).isTrue();
    }
}
