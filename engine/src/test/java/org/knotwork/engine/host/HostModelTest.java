package org.knotwork.engine.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.knotwork.api.AnalysisException;
import org.knotwork.api.BadInputException;
import org.knotwork.api.CadModel;
import org.knotwork.api.Drawing;
import org.knotwork.api.Entity;
import org.knotwork.api.Preview;
import org.knotwork.api.Progress;
import org.knotwork.api.Shapes;
import org.knotwork.api.SplineCurve;
import org.knotwork.api.SplineSurface;
import org.knotwork.api.Summary;
import org.knotwork.api.Vector3;

/** Geometry from a host's memory, and studies shown on it. */
class HostModelTest {
    private static Shapes.Loop square(double from, double to, boolean inParameters) {
        List<Vector3> corners = List.of(
                new Vector3(from, from, 0), new Vector3(to, from, 0), new Vector3(to, to, 0), new Vector3(from, to, 0));
        return new Shapes.Loop(
                IntStream.range(0, 4)
                        .mapToObj(i -> SplineCurve.line(corners.get(i), corners.get((i + 1) % 4)))
                        .toList(),
                inParameters);
    }

    @ParameterizedTest
    @CsvSource({"true,false", "false,true"})
    void aTrimmedFaceHasItsAreaItsUnitAndItsSide(boolean inParameters, boolean reversed) {
        CadModel model = Plates.KNOTWORK.open(
                Shapes.in(10)
                        .face(new Shapes.Face(
                                "strip",
                                Plates.rectangle(10, 10),
                                List.of(square(4, 6, inParameters), square(0, 8, inParameters)),
                                reversed))
                        .build(),
                Progress.NONE);
        Summary summary = Plates.KNOTWORK
                .run(
                        Plates.cantilever(0)
                                .with("loads", "{faces: all, pressure: 1e-6}")
                                .with("probes", "")
                                .check(model),
                        Progress.NONE)
                .summary();

        assertThat(model.inspection().area()).isCloseTo(6000, within(1e-6));
        assertThat(summary.load().z()).isCloseTo(reversed ? 6e-3 : -6e-3, within(1e-10));
    }

    static Stream<SplineSurface> invalid() {
        SplineSurface good = Plates.rectangle(1, 1);
        return Stream.of(
                new SplineSurface(2, 1, good.knotsU(), good.knotsV(), good.points(), List.of()),
                new SplineSurface(1, 1, List.of(1.0, 1.0, 0.0, 0.0), good.knotsV(), good.points(), List.of()),
                new SplineSurface(1, 1, List.of(), good.knotsV(), good.points(), List.of()),
                new SplineSurface(
                        1, 1, good.knotsU(), good.knotsV(), good.points().subList(0, 3), List.of()),
                new SplineSurface(1, 1, good.knotsU(), good.knotsV(), good.points(), List.of(1.0, 1.0)),
                new SplineSurface(1, 1, good.knotsU(), good.knotsV(), good.points(), List.of(1.0, 1.0, 0.0, 1.0)),
                new SplineSurface(
                        1,
                        1,
                        good.knotsU(),
                        good.knotsV(),
                        Collections.nCopies(4, new Vector3(Double.NaN, 0, 0)),
                        List.of()));
    }

    @ParameterizedTest
    @MethodSource("invalid")
    void anInvalidFaceIsNamed(SplineSurface surface) {
        Shapes shapes =
                Shapes.in(1).face("", Plates.rectangle(1, 1)).face("", surface).build();

        assertThat(catchThrowableOfType(BadInputException.class, () -> Plates.KNOTWORK.open(shapes, Progress.NONE))
                        .entities())
                .containsExactly(new Entity(Entity.Kind.FACE, 2));
    }

    @Test
    void anErrorCarriesItsKeyOrItsEntities() {
        assertThat(catchThrowableOfType(
                                BadInputException.class,
                                () -> Plates.run(Plates.cantilever(1).with("shells.0.thickness", "-1")))
                        .key())
                .isEqualTo("shells.0.thickness");
        assertThat(catchThrowableOfType(
                                AnalysisException.class,
                                () -> Plates.run(
                                        Plates.cantilever(1)
                                                .with("supports", "")
                                                .with(
                                                        "rods",
                                                        "{between: [[0, 50, 0], [9, 50, 0]], material: soft, section: {circle: {diameter: 1}}}")))
                        .entities())
                .contains(new Entity(Entity.Kind.FACE, 1));
        assertThat(Entity.namedIn("/a/face 9.yaml: faces 1, 2 and 30 more, edge 4 or 5 and 'curve 6' on a surface 7."))
                .map(Entity::toString)
                .containsExactly("face 1", "face 2", "edge 4", "edge 5");
    }

    @Test
    void aPreviewFindsWhatItCanOfAnUnfinishedStudy() {
        CadModel model = Plates.strip();
        Preview preview = model.preview(Plates.cantilever(1)
                .with("units", "m")
                .with("shells.0.thickness", "")
                .with("rods", "{between: [[0, 0, 0], [0, 0, 1]]}")
                .with("loads.0.edges", "{x: 0.1}")
                .with("loads.1", "{faces: nothing}"));

        assertThat(preview.scale()).isEqualTo(1e-3);
        assertThat(preview.marks())
                .map(mark -> mark.key() + " " + mark.entities())
                .containsExactly(
                        "shells.0 [face 1]",
                        "rods.0 [curve 2]",
                        "supports.0 ["
                                + model.nearest(Entity.Kind.EDGE, new Vector3(0, 5, 0))
                                        .orElseThrow() + "]",
                        "loads.0 ["
                                + model.nearest(Entity.Kind.EDGE, new Vector3(100, 5, 0))
                                        .orElseThrow() + "]",
                        "loads.1 []",
                        "probes.0 []");
        assertThat(preview.marks().get(3).direction()).contains(new Vector3(0, 0, -1));
        assertThat(preview.drawing().lines())
                .filteredOn(line -> line.role() == Drawing.Role.FREE)
                .hasSize(4);
    }
}
