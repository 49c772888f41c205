package org.knotwork.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.knotwork.api.AnalysisException;
import org.knotwork.api.BadInputException;
import org.knotwork.api.Column;
import org.knotwork.api.Draft;
import org.knotwork.api.Knotwork;
import org.knotwork.api.Probe;
import org.knotwork.api.Progress;
import org.knotwork.api.Result;
import org.knotwork.api.Shapes;
import org.knotwork.api.SplineCurve;
import org.knotwork.api.SplineSurface;
import org.knotwork.api.State;
import org.knotwork.api.Vector3;

/** Flows on shapes from memory, through the API. */
class FlowsTest {
    private static final Knotwork KNOTWORK = Knotwork.load();
    private static final double[] SLIT = {0, 0, 6, 0, 6, 1, 0, 1};
    private static final String STUDY = """
            units: mm
            materials: {melt: {viscosity: 1}}
            fluid: {faces: all, material: melt}
            inflow: {edges: {near: [0, 0.5, 0]}, speed: 1}
            walls: [{curves: all}]
            mesh: {layers: 8}
            accuracy: off
            analysis: {type: flow, duration: 0.3, frames: 2}
            """;

    private static Vector3 flat(double x, double y) {
        return new Vector3(x, y, 0);
    }

    private static Shapes.Loop loop(BiFunction<Double, Double, Vector3> place, double... xy) {
        return new Shapes.Loop(
                IntStream.range(0, xy.length / 2)
                        .mapToObj(k -> SplineCurve.line(
                                place.apply(xy[2 * k], xy[2 * k + 1]),
                                place.apply(xy[(2 * k + 2) % xy.length], xy[(2 * k + 3) % xy.length])))
                        .toList(),
                false);
    }

    /** A polygon, and walls at y = 0 and at a height from x = -1 to 9. */
    private static Shapes.Builder shapes(BiFunction<Double, Double, Vector3> place, double top, double[]... loops) {
        List<Double> knots = List.of(0.0, 0.0, 1.0, 1.0);
        SplineSurface plane = new SplineSurface(
                1,
                1,
                knots,
                knots,
                List.of(place.apply(-9.0, -9.0), place.apply(9.0, -9.0), place.apply(-9.0, 9.0), place.apply(9.0, 9.0)),
                List.of());
        return Shapes.in(1)
                .face(new Shapes.Face(
                        "", plane, Stream.of(loops).map(xy -> loop(place, xy)).toList(), false))
                .curve("low", SplineCurve.line(place.apply(-1.0, 0.0), place.apply(9.0, 0.0)))
                .curve("high", SplineCurve.line(place.apply(-1.0, top), place.apply(9.0, top)));
    }

    private static Result run(Shapes.Builder shapes, String... keysAndValues) {
        Draft draft = KNOTWORK.draft(STUDY, Path.of("flow.yaml"));
        for (int k = 0; k < keysAndValues.length; k += 2) {
            draft = draft.with(keysAndValues[k], keysAndValues[k + 1]);
        }
        return KNOTWORK.run(draft.check(KNOTWORK.open(shapes.build(), Progress.NONE)), Progress.NONE);
    }

    private static Result slit(String... keysAndValues) {
        return run(shapes(FlowsTest::flat, 1, SLIT), keysAndValues);
    }

    private static double[] values(Result result) {
        return result.summary().probes().stream().mapToDouble(Probe::value).toArray();
    }

    /** Poiseuille: the peak is 1.5 U and the pressure falls by 12 eta U / h^2. */
    @Test
    void aSlitHasItsParabolaAndTheErrorsCoverTheMesh() {
        Result result = slit(
                "accuracy",
                "",
                "mesh.layers",
                "16",
                "probes",
                "[{quantity: vx, at: [2, 0.5, 0]}, {name: a, quantity: pressure, at: [1, 0.5, 0]}, {name: b, quantity: pressure, at: [3, 0.5, 0]}, {quantity: area}, {quantity: feedForce}]");
        double[] values = values(result);
        assertThat(values[0])
                .isCloseTo(
                        1.5,
                        within(result.summary()
                                .probes()
                                .get(0)
                                .estimate()
                                .error()
                                .orElseThrow()))
                .isCloseTo(1.5, withinPercentage(0.5));
        assertThat(values[1] - values[2]).isCloseTo(24, withinPercentage(1));
        assertThat(values[3])
                .isCloseTo(
                        6.3,
                        within(result.summary()
                                .probes()
                                .get(3)
                                .estimate()
                                .error()
                                .orElseThrow()))
                .isCloseTo(6.3, withinPercentage(0.01));
        assertThat(values[4])
                .as("the pressure at the inflow")
                .isCloseTo(1.5 * values[1] - 0.5 * values[2], withinPercentage(0.1));
        assertThat(result.summary().isFlow()).isTrue();
        assertThat(result.summary().warnings()).isEmpty();
    }

    /** The two principal stresses of a steady shear g differ by 2 eta g sqrt(1 + (lambda g)^2); at a quarter of the height g is 3. */
    @Test
    void thePolymerEntersAndFlowsWithTheStressOfItsShear() {
        State last = slit(
                        "materials.melt",
                        "{solventViscosity: 0.2, polymerViscosity: 1, relaxationTime: 0.1}",
                        "analysis.duration",
                        "1",
                        "mesh.layers",
                        "12")
                .mainState();
        for (double x : new double[] {0.1, 2}) {
            assertThat(last.at(flat(x, 0.25)).get("polymerStress")).isCloseTo(6 * Math.sqrt(1.09), withinPercentage(2));
        }
    }

    @Test
    void thePlaneMayLieAnyhow() {
        double level = values(slit("probes", "{quantity: v, at: [2, 0.25, 0]}"))[0];
        BiFunction<Double, Double, Vector3> tilted = (x, y) -> new Vector3(5 - 0.6 * y, 0.8 * y, -x);
        assertThat(values(run(
                        shapes(tilted, 1, SLIT),
                        "inflow.edges",
                        "{z: 0}",
                        "probes",
                        "{quantity: vz, at: [4.85, 0.2, -2]}"))[0])
                .isCloseTo(-level, withinPercentage(0.01));
    }

    /** Couette's straight line, which is in the space. */
    @Test
    void aMovingNozzleShearsTheFluidAgainstTheSubstrate() {
        Result result = slit(
                "inflow",
                "",
                "fluid.along",
                "{y: 0}",
                "walls",
                "[{curves: low, substrate: true}, {curves: high}]",
                "nozzle.path",
                "[[0, 7, 0, 0], [0.3, 7.3, 0, 0]]",
                "probes",
                "{quantity: vx, at: [3, 0.25, 0]}");
        assertThat(values(result)[0]).isCloseTo(0.25, withinPercentage(3));
    }

    @Test
    void theStatesAreTheFrames() {
        Result result = slit("analysis.duration", "1", "probes", "{quantity: vx, at: [6.5, 0.5, 0]}");
        assertThat(result.states()).map(State::name).containsExactly("time 0 s", "time 0.5 s", "time 1 s");
        assertThat(result.curve()).map(Column::name).containsExactly("time", "timeStep", "area", "feedForce", "vx");
        assertThat(result.curve().get(4).values().get(0)).isNaN();
        State last = result.mainState();
        assertThat(last.fields()).containsOnlyKeys("v", "vx", "vy", "pressure", "shearRate");
        assertThat(last.contour("v").values()).hasSize(last.drawing().points().length / 3);
        assertThat(last.contour("v").greatest())
                .as("the peak of eight straight pieces with the parabola's area")
                .isCloseTo(1.5 * 64 / 63, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "materials.melt.viscosity | -5 | must be positive",
                "materials.melt | {solventViscosity: 1, polymerViscosity: -1, relaxationTime: 1} | must not be negative",
                "materials.melt.relaxationTime | 1 | either Newtonian or Oldroyd-B",
                "materials.melt.viscosity | 5 Pa | measures a force per area, not a viscosity",
                "shells | {faces: all} | a flow has no shells",
                "analysis.type | static | a study with a fluid is a flow",
                "analysis.floating | false | new fluid needs new knots",
                "analysis.timeStep | 1e-12 | more than 10000000 steps",
                "mesh.layers | 7 | their number is even",
                "mesh.size | 1e-6 | control points",
                "inflow | '' | nothing drives the flow",
                "inflow.edges | [{x: 0}, {y: 0}] | one straight side",
                "inflow.history | [[0, 1], [1, -1]] | cannot be drawn back",
                "nozzle.path | [[0, 0, 0, 0], [1, 1, 0, 0]] | substrate: true",
                "walls.0.velocity | [0, 1, 0] | only along itself",
                "walls.0.velocity | [0, 0, 1] | leaves the plane",
                "walls.1 | {edges: {y: 0}, symmetry: x} | do not lie across that axis",
                "loads | {gravity: [0, -1 g, 0]} | 'density' is missing",
                "probes | {quantity: strandHeight, at: [1, 0, 0]} | counts from a substrate",
                "probes | {quantity: area, when: {time: 2}} | the run ends at 0.3 s"
            })
    void aWrongStudyIsRefusedWithItsMend(String key, String value, String words) {
        assertThatThrownBy(() -> slit(key, value))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("flow.yaml")
                .hasMessageContaining(words);
    }

    @Test
    void aWrongFaceIsRefusedWithThePlace() {
        assertThatThrownBy(() -> run(shapes(FlowsTest::flat, 1, new double[] {0, 0, 6, 0, 0, 1})))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("face 1 is neither four-sided nor a ring", "3 corners", "[6, 0, 0]");
        assertThatThrownBy(() -> run(shapes(FlowsTest::flat, 1, new double[] {0, 0, 6, 0, 6, 0.5, 3, 0.5, 3, 1, 0, 1})))
                .hasMessageContainingAll("5 corners", "chamfer");
        assertThatThrownBy(
                        () -> run(shapes(FlowsTest::flat, 1, SLIT, new double[] {1, 0.2, 2, 0.2, 2, 0.8}, new double[] {
                            3, 0.2, 4, 0.2, 4, 0.8
                        })))
                .hasMessageContaining("2 holes");
        assertThatThrownBy(() -> run(shapes(FlowsTest::flat, 0.9, SLIT)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("the fluid starts inside this wall", "0.9, 0]", "Trim face 1");
        List<Double> knots = List.of(0.0, 0.0, 1.0, 1.0);
        assertThatThrownBy(() -> run(Shapes.in(1)
                        .face(
                                "",
                                new SplineSurface(
                                        1,
                                        1,
                                        knots,
                                        knots,
                                        List.of(flat(0, 0), flat(6, 0), flat(0, 1), new Vector3(6, 1, 0.1)),
                                        List.of()))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("face 1 is not planar", "flat section");
    }

    @Test
    void whatCannotBeAnsweredIsSaid() {
        assertThatThrownBy(() -> slit("probes", "{name: far, quantity: v, at: [8, 0.5, 0]}"))
                .isInstanceOf(AnalysisException.class)
                .hasMessageContainingAll("'far' cannot be read", "not in the fluid");
        assertThatThrownBy(() -> slit(
                        "inflow",
                        "",
                        "fluid.along",
                        "{y: 0}",
                        "walls.0.slip",
                        "free",
                        "materials.melt.density",
                        "1",
                        "loads",
                        "{gravity: [1, 0, 0]}"))
                .isInstanceOf(AnalysisException.class)
                .hasMessageContaining("nothing holds the fluid");
        assertThat(slit("materials.melt.density", "10").summary().warnings())
                .singleElement()
                .asString()
                .contains("Reynolds number");
    }
}
