package org.knotwork.engine.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knotwork.api.Draft;
import org.knotwork.api.Knotwork;

/** A draft changes what it is asked to, and keeps the rest of its text. */
class DraftTest {
    private static final Knotwork KNOTWORK = Knotwork.load();
    private static final String TEXT = """
            # A roof.
            units: m   # not feet
            materials:
              Al 6061.T6: {E: 70 GPa, nu: 0.3}
            shells: {faces: '7', thickness: 2}

            supports:
              # The left end.
              - edges: {y: 0}   # the diaphragm
                fix: [x, z]
              - {point: [0,0,25],   fix: y}
            future: &kept {a: "x # y"}
            """;

    private static Draft draft() {
        return KNOTWORK.draft(TEXT, Path.of("roof.yaml"));
    }

    @Test
    void aChangeTouchesOnlyItsOwnLine() {
        assertThat(draft().with("supports.0.fix", "clamped").text())
                .isEqualTo(TEXT.replace(
                        "  - edges: {y: 0}   # the diaphragm\n    fix: [x, z]",
                        "  # the diaphragm\n  - {edges: {y: 0}, fix: clamped}"));
        assertThat(draft().with("supports.2", "{point: [1, 2, 3]}").text())
                .isEqualTo(TEXT.replace("future", "  - {point: [1, 2, 3]}\nfuture"));
        assertThat(draft().with("mesh.degree", "").text()).isEqualTo(TEXT);
    }

    @Test
    void keysFindNamesWithDotsAndEntriesThatStandAlone() {
        Draft changed = draft().with("materials.Al 6061.T6.nu", "0.33").with("SHELLS.0.thickness", "3 mm");

        assertThat(changed.keys("materials")).containsExactly("Al 6061.T6");
        assertThat(changed.value("materials.Al 6061.T6")).isEqualTo("{E: 70 GPa, nu: 0.33}");
        assertThat(changed.value("shells")).isEqualTo("[{faces: \"7\", thickness: 3 mm}]");
    }

    @Test
    void jsonStaysJson() {
        assertThat(KNOTWORK.draft("{\"units\": \"m\"}", Path.of("a.json"))
                        .with("mesh", "{size: 2 mm, degree: 3}")
                        .text())
                .isEqualTo("{\n  \"units\": \"m\",\n  \"mesh\": {\"size\": \"2 mm\", \"degree\": 3}\n}\n");
    }

    @Test
    void anAliasKeepsItsValueWhenItsAnchorChanges() {
        assertThat(KNOTWORK.draft("a: &x [1] # one\nb: *x\n", Path.of("a.yaml"))
                        .with("a.0", "2")
                        .text())
                .isEqualTo("# one\na: [2]\nb: [1]\n");
    }

    @Property(seed = "7", tries = 200)
    void anyEditsKeepTheCommentsAndAnyNameComesBack(@ForAll long seed, @ForAll String name) {
        Random random = new Random(seed);
        List<String> keys = List.of(
                "units",
                "supports.0",
                "supports.0.name",
                "shells.0.faces",
                "future.a",
                "loads.0.case",
                "materials.wood.E");
        Draft draft = draft();
        for (int i = 0; i < 5; i++) {
            String key = keys.get(random.nextInt(keys.size()));
            boolean entry = key.equals("supports.0");
            draft = draft.with(key, random.nextInt(4) == 0 ? "" : entry ? "{fix: x}" : Draft.quoted(name));
        }

        assertThat(draft.with("probes.0.name", Draft.quoted(name)).word("probes.0.name"))
                .isEqualTo(name.strip());
        assertThat(draft.text()).contains("# A roof.", "# not feet", "# The left end.", "# the diaphragm");
    }

    @Test
    void savingElsewhereKeepsItsFilesInReach(@TempDir Path folder) throws IOException {
        Draft saved = KNOTWORK.draft("geometry: part.step\nloads: {history: ramp.csv}\n", folder.resolve("a.yaml"))
                .save(folder.resolve("more/b.yaml"));

        assertThat(Files.readString(saved.file()))
                .isEqualTo("geometry: ../part.step\nloads:\n  - {history: ../ramp.csv}\n");
    }

    @Test
    void savingDoesNotReplaceTheGeometry(@TempDir Path folder) throws IOException {
        Path cad = Files.writeString(folder.resolve("part.step"), "ISO");

        assertThatThrownBy(() -> KNOTWORK.draft("geometry: part.step", folder.resolve("a.yaml"))
                        .save(cad))
                .hasMessageContaining("this is an input");
        assertThat(cad).hasContent("ISO");
    }
}
