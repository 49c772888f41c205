package org.knotwork.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.Function;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.knotwork.nurbs.Direction;
import org.knotwork.nurbs.NurbsSurface;
import org.knotwork.nurbs.shape.Surfaces;

/** The answer on one mesh does not depend on where the model lies, its units or its parameters. */
class InvarianceTest {
    private static final NurbsSurface PANEL = Surfaces.torus(300, 100, 0, 0.9, 0.2, 1.3);

    private static double[] answer(NurbsSurface surface, Matrix4dc placement, String units, String mesh) {
        Function<Vector3d, String> at = point -> written(placement.transformPosition(point), " mm");
        return new Sheets()
                .add(surface.transformed(placement))
                .probes("units: " + units + "\nmesh: " + mesh
                        + """

                materials: {steel: {E: 210 GPa, nu: 0.3, density: 7850 kg/m3}}
                shells: {faces: all, thickness: 2 mm, material: steel}
                supports: {edges: {near: %s}, fix: clamped}
                loads: [{gravity: %s}, {point: %s, force: %s}]
                probes: [{at: %s, quantity: u}, {at: %s, quantity: vonMises}]
                """.formatted(
                                        at.apply(PANEL.point(0, 0.7)),
                                        written(placement.transformDirection(new Vector3d(1, 2, -9)), " m/s2"),
                                        at.apply(PANEL.point(0.7, 0.5)),
                                        written(placement.transformDirection(new Vector3d(3, -1, 2)), " N"),
                                        at.apply(PANEL.point(0.9, 1.3)),
                                        at.apply(PANEL.point(0.3, 0.8))));
    }

    private static String written(Vector3d vector, String unit) {
        return List.of(vector.x + unit, vector.y + unit, vector.z + unit).toString();
    }

    private static void assertSame(double[] actual, double[] expected) {
        assertThat(actual[0]).isCloseTo(expected[0], withinPercentage(1e-4));
        assertThat(actual[1]).isCloseTo(expected[1], withinPercentage(1e-4));
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"{degree: 3, elements: 7}", "{degree: 5, size: 40 mm, quadrature: greville}", "{}"})
    void placementUnitsAndParametersChangeNothing(String mesh) {
        Matrix4d still = new Matrix4d();
        double[] plain = answer(PANEL, still, "mm", mesh);
        assertSame(
                answer(PANEL, new Matrix4d().translate(4e4, -7e3, 900).rotateXYZ(0.4, -1.9, 2.6), "mm", mesh), plain);
        assertSame(answer(PANEL.transposed(), still, "mm", mesh), plain);
        assertSame(answer(PANEL.reversed(Direction.U).mapped(-3, 500, 0, 1e-3), still, "mm", mesh), plain);
        assertSame(answer(PANEL, still, "m", mesh), new double[] {plain[0] / 1e3, plain[1] * 1e6});
        assertSame(answer(PANEL, still, "in", mesh), new double[] {plain[0] / 25.4, plain[1] * 145.03773773});
    }
}
