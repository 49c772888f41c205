package org.knotwork.engine.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knotwork.api.Contour;
import org.knotwork.api.Draft;
import org.knotwork.api.Drawing;
import org.knotwork.api.Entity;
import org.knotwork.api.Result;
import org.knotwork.api.State;
import org.knotwork.api.Vector3;

/** What a host reads of a result. Expected values are those of a cantilever. */
class StatesTest {
    private static final String POST = "{curves: post, material: soft, section: {circle: {diameter: 6}}}";

    @Test
    void fieldsAtAPointAndOnTheDrawingAreTheBeams() {
        State state = Plates.run(Plates.cantilever(3)).mainState();
        double[] points = state.drawing().points();
        double[] sinking = state.contour("uz").values();

        assertThat(state.at(new Vector3(50, 3, 0)))
                .hasEntrySatisfying("uz", uz -> assertThat(uz).isCloseTo(-0.03125, within(1e-7)))
                .hasEntrySatisfying("vonMises", stress -> assertThat(stress).isCloseTo(0.09, within(1e-6)))
                .containsOnlyKeys(state.fields().keySet());
        for (int i = 0; i < sinking.length; i++) {
            assertThat(sinking[i])
                    .isCloseTo(-5e-8 * points[3 * i] * points[3 * i] * (300 - points[3 * i]), within(1e-6));
        }
        assertThat(state.contour("uz").colours()).contains(Contour.colour(0), Contour.colour(1));
        state.displacements()[2] = 99;
        assertThat(state.displacements()[2]).isLessThan(1);
    }

    @Test
    void aFieldOfRodsIsNoNumberOnAShell() {
        State state = Plates.run(Plates.cantilever(0)
                        .with("rods", POST)
                        .with("loads", "{point: [100, 5, 50], force: [0, 0, 0.001]}"))
                .mainState();
        Drawing drawing = state.drawing();
        double[] values = state.contour("axialForce").values();
        int[] triangles = drawing.triangles();

        assertThat(IntStream.range(0, triangles.length / 3))
                .allMatch(t -> drawing.owner(t).kind() == Entity.Kind.FACE
                        ? Double.isNaN(values[triangles[3 * t]])
                        : Math.abs(values[triangles[3 * t]] - 1e-3) < 1e-8);
        assertThat(state.at(new Vector3(100, 5, 30))).containsKey("axialForce").doesNotContainKey("m11");
        assertThat(state.at(new Vector3(20, 5, 0))).containsKey("m11").doesNotContainKey("axialForce");
    }

    @Test
    void stepsCasesAndModesAreStates() {
        Result path = Plates.run(Plates.cantilever(3).with("analysis", "{type: nonlinear, steps: 2}"));
        Result cases =
                Plates.run(Plates.cantilever(3).with("loads.0.case", "dead").with("combinations.twice.dead", "2"));
        Result modes = Plates.run(Plates.cantilever(3).with("probes", "").with("analysis", "{type: modal, modes: 2}"));
        Vector3 end = new Vector3(100, 5, 0);

        assertThat(path.states().stream()
                        .mapToDouble(state -> state.at(end).get("uz"))
                        .toArray())
                .containsExactly(new double[] {0, -0.05, -0.1}, within(1e-4));
        assertThat(path.curve().get(0).values()).containsExactly(0.0, 0.5, 1.0);
        assertThat(cases.states()).map(State::name).containsExactly("dead", "twice");
        assertThat(cases.states().get(1).contour("u").greatest()).isCloseTo(0.2, within(1e-6));
        // With a modal mass of 1, the end of a cantilever moves by 2 over the root of its mass.
        assertThat(modes.mainState().at(end).get("u")).isCloseTo(2 / Math.sqrt(1e-3), withinPercentage(0.5));
    }

    @Test
    void namesStayTextInTheReportAndTheCurve(@TempDir Path folder) throws IOException {
        String name = "=1+1</script><img src=x>";
        Plates.run(Plates.cantilever(3)
                        .with("analysis", "{type: nonlinear, steps: 1}")
                        .with("probes.0.name", Draft.quoted(name))
                        .with("supports.0.name", Draft.quoted(name)))
                .write(folder);

        assertThat(Files.readString(folder.resolve("report.html")))
                .doesNotContain("<img src=x", "http:", "https:")
                .contains(
                        "=1+1&lt;/script&gt;&lt;img src=x&gt;", "Reactions against loads", "Kirchhoff-Love", "Timings");
        assertThat(Files.readAllLines(folder.resolve("curve.csv")).get(0)).endsWith(",\"'" + name + "\"");
    }
}
