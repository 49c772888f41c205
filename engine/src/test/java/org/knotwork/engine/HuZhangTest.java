package org.knotwork.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.knotwork.api.Summary;
import org.knotwork.core.analysis.Phases;
import org.knotwork.fem.mesh.Cell;
import org.knotwork.fem.mesh.SurfaceMesh;
import org.knotwork.fem.plate.HuZhangPlate;
import org.knotwork.fem.plate.HuZhangPlate.Variant;
import org.knotwork.fem.plate.PlateFields;
import org.knotwork.fem.plate.PlateProblem;
import org.knotwork.fem.plate.PlateSolver;
import org.knotwork.fem.shell.Lining;
import org.knotwork.fem.shell.Place;
import org.knotwork.nurbs.NurbsCurve;
import org.knotwork.nurbs.shape.Conics;
import org.knotwork.solvers.path.Sums;

/** The figures are closed forms, or recomputed from the equations of Sky, Neunteufel, Hale and Zilian. */
class HuZhangTest {
    private static double[] clamped(HuZhangPlate plate, ToDoubleFunction<Vector3dc> pressure) {
        PlateProblem problem = new PlateProblem(plate);
        problem.hold(0, Meshes.rim(plate.mesh(), any -> true), true, true, true);
        problem.addPressure(0, IntStream.range(0, plate.mesh().cells().size()).toArray(), pressure);
        return new PlateSolver(problem, Meshes.ALONE, Phases.UNWATCHED)
                .solve(new double[] {1}, List.of(), Meshes.ALONE)
                .state();
    }

    private static double[] values(PlateFields.Values at) {
        return new double[] {
            at.deflection(),
            at.rotation().x(),
            at.rotation().y(),
            at.moment().x(),
            at.moment().y(),
            at.moment().z(),
            at.moment().z(),
            at.shear().x(),
            at.shear().y()
        };
    }

    /** Relative, in the mean square: of the deflection, the rotation, the moment and the shear force. */
    private static double[] errors(HuZhangPlate plate, double[] state, Function<Vector3dc, double[]> exact) {
        int[] kinds = {0, 1, 1, 2, 2, 2, 2, 3, 3};
        double[][] sums = new double[2][4];
        PlateFields fields = new PlateFields(plate, state);
        for (int cell = 0; cell < plate.mesh().cells().size(); cell++) {
            for (Vector3d point : plate.shapes().rule(14)) {
                Place place = new Place(cell, new Vector2d(point.x, point.y));
                Vector3d[] frame = plate.frame(place);
                double area = point.z * frame[1].cross(frame[2]).length();
                double[] wanted = exact.apply(frame[0]);
                double[] found = values(fields.at(place));
                for (int k = 0; k < wanted.length; k++) {
                    sums[0][kinds[k]] += area * Math.pow(found[k] - wanted[k], 2);
                    sums[1][kinds[k]] += area * wanted[k] * wanted[k];
                }
            }
        }
        return IntStream.range(0, 4)
                .mapToDouble(k -> Math.sqrt(sums[0][k] / sums[1][k]))
                .toArray();
    }

    private static double[] slope(Function<Vector3dc, double[]> field, Vector3dc at, int axis) {
        Vector3d step = new Vector3d().setComponent(axis, 1e-4);
        return Sums.times(
                5e3,
                Sums.plus(field.apply(at.add(step, new Vector3d())), -1, field.apply(at.sub(step, new Vector3d()))));
    }

    private static double[] square(Variant variant, double thickness, int elements, int unknowns) {
        Lining lining = Meshes.lining(1, 0.3, thickness);
        HuZhangPlate plate = new HuZhangPlate(
                new Sheets().add(Sheets.flat(0, 1, 0, 1)).mesher(1, elements).triangles(),
                face -> lining,
                variant,
                3,
                true);
        assertThat(elements < 8 || elements > 8 || plate.unknowns() == unknowns)
                .as("%d unknowns", plate.unknowns())
                .isTrue();
        double cube = Math.pow(thickness, 3);
        Function<Vector3dc, double[]> moments = at -> {
            double[] byX = slope(near -> Meshes.square(near, thickness), at, 0);
            double[] byY = slope(near -> Meshes.square(near, thickness), at, 1);
            return Sums.times(
                    -cube / 10.92,
                    new double[] {byX[2] + 0.3 * byY[3], byY[3] + 0.3 * byX[2], 0.35 * (byY[2] + byX[3])});
        };
        return errors(plate, clamped(plate, at -> cube * Meshes.square(at, thickness)[0]), at -> {
            double[] own = Meshes.square(at, thickness);
            double[] m = moments.apply(at);
            double[] byX = slope(moments, at, 0);
            double[] byY = slope(moments, at, 1);
            return new double[] {own[1], own[2], own[3], m[0], m[1], m[2], m[2], byX[0] + byY[2], byX[2] + byY[1]};
        });
    }

    @ParameterizedTest
    @CsvSource({
        "TFSRM, 0.1, 4388, 5.414e-4, 5.189e-3, 4.278e-3, 2.058e-2",
                "TFSRM, 1e-5, 4388, 7.287e-4, 6.885e-3, 2.660e-2, 1.854e-1",
        "QFSRM, 0.1, 5923, 2.604e-3, 5.067e-3, 1.593e-3, 4.760e-3",
                "QFSRM, 1e-5, 5923, 2.232e-3, 5.060e-3, 1.437e-3, 6.226e-3"
    })
    void theClampedSquareHasThePapersErrors(
            Variant variant, double thickness, int unknowns, double w, double rotation, double moment, double shear) {
        double[] wanted = {w, rotation, moment, shear};
        double[] found = square(variant, thickness, 8, unknowns);
        assertThat(IntStream.range(0, 4).mapToDouble(k -> found[k] / wanted[k]).toArray())
                .containsExactly(new double[] {1, 1, 1, 1}, within(0.03));
    }

    @Test
    void onlyFourFieldsKeepTheirRatesOnAThinPlate() {
        double[][] errors = {
            square(Variant.QFSRM, 1e-5, 4, 0),
            square(Variant.QFSRM, 1e-5, 8, 5923),
            square(Variant.TFSRM, 1e-5, 8, 4388),
            square(Variant.TFSRM, 1e-5, 16, 0)
        };
        ToDoubleBiFunction<Integer, Integer> rate =
                (first, field) -> Math.log(errors[first][field] / errors[first + 1][field]) / Math.log(2);
        assertThat(rate.applyAsDouble(0, 2)).isGreaterThan(3.7);
        assertThat(rate.applyAsDouble(0, 3)).isGreaterThan(2.8);
        assertThat(rate.applyAsDouble(2, 2)).isCloseTo(2, within(0.2));
        assertThat(rate.applyAsDouble(2, 3)).isCloseTo(1, within(0.2));
    }

    /** Six sectors, which the mesher cuts into 6 inner and 18 outer triangles. */
    private static Sheets disc() {
        Sheets sectors = new Sheets();
        for (int k = 0; k < 6; k++) {
            NurbsCurve arc = Conics.ellipse(
                    new Vector3d(),
                    new Vector3d(1, 0, 0),
                    new Vector3d(0, 1, 0),
                    k * Math.PI / 3,
                    (k + 1) * Math.PI / 3);
            sectors.add(
                    Sheets.flat(-1, 1, -1, 1),
                    List.of(List.of(
                            NurbsCurve.line(new Vector3d(), arc.startPoint()),
                            arc,
                            NurbsCurve.line(arc.endPoint(), new Vector3d()))));
        }
        return sectors;
    }

    @ParameterizedTest
    @CsvSource({"TFSRM, false, 0.10, 0.13", "QFSRM, false, 0.10, 0.13", "TFSRM, true, 0, 0.005", "QFSRM, true, 0, 0.02"
    })
    void aDiscNeedsCurvedSides(Variant variant, boolean curved, double least, double most) {
        SurfaceMesh mesh = disc().mesher(0.6, 0).triangles();
        assertThat(Meshes.rim(mesh, any -> true)).hasSize(12);
        assertThat(mesh.cells()).hasSize(24);
        Lining lining = Meshes.lining(240, 0.3, 0.1);
        HuZhangPlate plate = new HuZhangPlate(mesh, face -> lining, variant, 3, curved);
        double bending = 0.24 / 10.92;
        double[] found = errors(plate, clamped(plate, at -> -1), at -> {
            double rest = 1 - at.lengthSquared();
            return new double[] {
                -rest * rest / (64 * bending) - rest * 0.0325,
                at.x() * rest / (16 * bending),
                at.y() * rest / (16 * bending)
            };
        });
        assertThat(found[0]).isBetween(least, most);
        assertThat(found[1]).isLessThan(curved ? 0.02 : 0.13);
    }

    /** Timoshenko's cantilever, askew to the axes: P / 8 D + P / 2 k G t under a pressure, and likewise for loads at its tip. */
    @ParameterizedTest
    @ValueSource(strings = {"tfsrm", "qfsrm"})
    void aStripWithFreeEdgesIsExact(String variant) {
        Summary summary = new Sheets()
                .add(Meshes.quad(0, 0, 0, 0.8, 0.6, 0, 0.5, 1, 0, -0.3, 0.4, 0))
                .run("""
                materials: {m: {E: 12000, nu: 0}}
                shells: {faces: all, thickness: 0.1, material: m, method: hu-zhang, variant: %s}
                supports: {edges: {near: [-0.15, 0.2, 0]}, fix: clamped}
                loads:
                  - {case: a, faces: all, pressure: -1e-3}
                  - {case: b, edges: {near: [0.65, 0.8, 0]}, lineLoad: [0, 0, 1e-3]}
                  - {case: c, edges: {near: [0.65, 0.8, 0]}, lineMoment: [0.6e-3, -0.8e-3, 0]}
                mesh: {degree: 5, elements: 2}
                probes: {at: [0.65, 0.8, 0], quantity: uz}
                """.formatted(variant));
        double[] tips = {1.0 / 8 + 1.0 / 1000, 1.0 / 3 + 1.0 / 500, 0.5};
        assertThat(IntStream.range(0, 3)
                        .mapToDouble(k -> 1e3 * summary.cases().get(k).probes().get("uz") / tips[k])
                        .toArray())
                .containsExactly(new double[] {1, 1, 1}, within(1e-8));
        assertThat(summary.reaction().z()).isCloseTo(-1e-3, within(1e-9));
        assertThat(summary.supports().get(0).moment().y()).isCloseTo(0.8 * 0.5e-3 * 2.5, within(1e-9));
    }

    /** A mesh of the clamped L, with the logarithms of its unknowns and of its estimate. */
    private record Level(SurfaceMesh mesh, double unknowns, double estimate) {}

    /** Every mesh of a refinement that has at most so many unknowns. */
    private static List<Level> refined(int most, BiFunction<SurfaceMesh, double[], SurfaceMesh> refinement) {
        SurfaceMesh mesh = new Sheets()
                .add(Sheets.flat(-1, 0, -1, 0))
                .add(Sheets.flat(0, 1, -1, 0))
                .add(Sheets.flat(-1, 0, 0, 1))
                .mesher(1, 1)
                .triangles();
        Lining lining = Meshes.lining(240, 0.3, 0.1);
        List<Level> levels = new ArrayList<>();
        while (true) {
            HuZhangPlate plate = new HuZhangPlate(mesh, face -> lining, Variant.TFSRM, 3, true);
            if (plate.unknowns() > most) {
                return levels;
            }
            double[] errors = new PlateFields(plate, clamped(plate, at -> -1)).errors();
            levels.add(new Level(
                    mesh,
                    Math.log(plate.unknowns()),
                    Math.log(Arrays.stream(errors).sum()) / 2));
            mesh = refinement.apply(mesh, errors);
        }
    }

    /** By least squares, since the estimate zigzags under bisection, and without the coarsest third of the meshes. */
    private static double rate(List<Level> all) {
        List<Level> levels = all.subList(all.size() / 3, all.size());
        double mean = levels.stream().mapToDouble(Level::unknowns).average().orElseThrow();
        return levels.stream()
                        .mapToDouble(at -> (at.unknowns - mean) * at.estimate)
                        .sum()
                / levels.stream()
                        .mapToDouble(at -> Math.pow(at.unknowns - mean, 2))
                        .sum();
    }

    /** The two refinements differ only in the triangles that they mark. */
    @Tag("long")
    @Tag("slow")
    @Test
    void refiningTheLsCornerRestoresTheRate() {
        List<Level> adapted = refined(30_000, (mesh, errors) -> mesh.bisected(PlateFields.worst(errors, 0.7)));
        assertThat(rate(adapted)).isLessThan(-1.3);
        assertThat(rate(refined(30_000, (mesh, errors) -> {
                    BitSet all = new BitSet();
                    all.set(0, errors.length);
                    return mesh.bisected(all);
                })))
                .isGreaterThan(-0.8);

        SurfaceMesh last = adapted.get(adapted.size() - 1).mesh;
        ToDoubleFunction<Cell> girth =
                cell -> last.length(cell, 0, 1) + last.length(cell, 1, 2) + last.length(cell, 2, 0);
        double least = last.cells().stream().mapToDouble(girth).min().orElseThrow();
        assertThat(last.cells())
                .filteredOn(cell -> girth.applyAsDouble(cell) < 1.001 * least)
                .anyMatch(cell -> IntStream.range(0, 3)
                        .anyMatch(k -> last.nodes().get(cell.node(k)).length() < 1e-12))
                .allMatch(cell -> last.nodes().get(cell.node(0)).length() < 2 * least);
    }

    /**
     * On triangles that are cut into four like them, the smooth part of the error hides the corner's up to 13,000 unknowns, with a
     * slope of -1. The corner's own is -0.30, half the exponent of a clamped wedge of 270 degrees.
     */
    @Tag("long")
    @Tag("slow")
    @Test
    void evenHalvingLosesTheRateLate() {
        List<Level> levels = refined(60_000, (mesh, errors) -> mesh.halved());
        assertThat(rate(levels.subList(3, 5))).isGreaterThan(-0.8);
    }
}
